package prims

import (
	"aplrepl/arrays"
	"aplrepl/format"
	"aplrepl/internal/depth"
	"aplrepl/prims/internal/call"
)

// An Operator is a primitive operator.
type Operator struct{ row *call.Operator }

// LookupOperator returns the primitive operator that is typed as symbol, such as "¨" or "∘.".
func LookupOperator(symbol string) (op Operator, found bool) {
	for _, family := range operatorTable {
		for i := range *family {
			if row := &(*family)[i]; row.Symbol() == symbol {
				return Operator{row}, true
			}
		}
	}
	return Operator{}, false
}

// Dyadic reports whether op takes a right operand.
func (op Operator) Dyadic() bool { return op.row.Right != 0 }

// Derive returns the function that op makes of its operands. A monadic operator ignores right.
func (op Operator) Derive(left, right Operand) Function {
	op.check(left, op.row.Left, "left")
	if op.Dyadic() {
		op.check(right, op.row.Right, "right")
	}
	f := &call.Derived{
		Operator: op.row, Left: left, Right: right,
		Axis: arrays.None(), Height: HeightOver(left.Function, right.Function),
	}
	if op.row.Short != nil {
		f.Short = op.row.Short(f)
	}
	return f
}

func (op Operator) check(operand Operand, accepted call.Accepts, side string) {
	switch {
	case operand.Function == nil && accepted&call.Arrays == 0:
		panic(arrays.SyntaxError.Errorf("the %s operand of %s must be a function, but is %v", side, op.row.Symbol(), operand.Array))
	case operand.Function != nil && accepted&call.Functions == 0:
		panic(arrays.SyntaxError.Errorf("the %s operand of %s must be an array, but is a function", side, op.row.Symbol()))
	}
}

// Train returns the fork (f g h), or the atop (g h) if f's Array is None.
func Train(f Operand, g, h Function) Function {
	return &call.Train{Left: f, Middle: g, Right: h, Height: HeightOver(f.Function, g, h)}
}

// WithAxis returns f[axis], and pins axis.
func WithAxis(f Function, axis arrays.Value) Function {
	switch f := f.(type) {
	case *call.Primitive:
		return &call.Axed{Primitive: f, Axis: axis.Pin()}
	case *call.Derived:
		if f.Operator.TakesAxis && f.Axis.IsNone() {
			return f.Along(axis.Pin())
		}
	}
	panic(arrays.SyntaxError.Errorf("this function takes no axis; only some primitives, reduce and scan do"))
}

// A Defined is a function that is made outside this package.
type Defined interface {
	Function
	// Height is 0, or for one that has operands, what [HeightOver] gave for them.
	Height() int
	// Outline describes the function for display.
	Outline() format.Function
}

// HeightOver returns the levels of operators in a function that is made of
// these parts, which may be nil. The limit on it bounds all recursion on functions.
func HeightOver(parts ...Function) int {
	height := 0
	for _, part := range parts {
		switch part := part.(type) {
		case *call.Derived:
			height = max(height, part.Height)
		case *call.Train:
			height = max(height, part.Height)
		case Defined:
			height = max(height, part.Height())
		}
	}
	if height >= depth.Function {
		panic(arrays.LimitError.Errorf("derived functions nest at most %v deep", depth.Function))
	}
	return height + 1
}
