package call

import "aplrepl/arrays"

// OuterProduct stands for ∘. where a single glyph is needed. It is never typed.
const OuterProduct = '\uE000'

// An Operand is a function or else an array, which is pinned.
type Operand struct {
	Function Function
	Array    arrays.Value
}

// Accepts says what an operator takes on one side.
type Accepts uint8

// An operator that accepts nothing on its right is monadic.
const (
	Functions Accepts = 1 << iota
	Arrays
)

// An Operator is a row of the table of operators.
type Operator struct {
	Doc
	Left, Right Accepts
	TakesAxis   bool
	// Apply is the derived function f. It borrows x, which may be None, and y,
	// and returns a result that it owns, which need not be settled.
	Apply func(c *Context, f *Derived, x, y arrays.Value) arrays.Value
	// Overwriting stands in for Apply when the caller is done with y, which is Sole. If it
	// changes y it returns that, with no holder added. An error leaves y as it was.
	Overwriting func(c *Context, f *Derived, x, y arrays.Value) arrays.Value
	// Tail is for a derived function that ends by calling an operand once. It
	// does all before that call, and returns the call. If it declines, Apply runs.
	Tail func(c *Context, f *Derived, x, y arrays.Value) (last Pending, ok bool)
	// Short returns the Ways of the derived function f, which has no axis.
	Short func(f *Derived) Ways
	// Final returns the operand whose results are f's own, and so may be shy, or nil.
	Final func(f *Derived) Function
}

// A Derived is a primitive operator with its operands. The operand of ∘. is Left.
type Derived struct {
	Operator    *Operator
	Left, Right Operand
	Axis        arrays.Value // pinned, or None
	Height      int          // levels of operators and trains, this one included
	Short       Ways
	rewriting
}

// Along returns f with an axis, and so with none of the short cuts that assume it has none.
func (f *Derived) Along(axis arrays.Value) *Derived {
	return &Derived{Operator: f.Operator, Left: f.Left, Right: f.Right, Axis: axis, Height: f.Height}
}

// Call implements [Function].
func (f *Derived) Call(c *Context, x, y arrays.Value) arrays.Value {
	if c.Watcher != nil && f.Left.isPrimitive() && f.Right.isPrimitive() {
		return watched(c, f, f.apply, x, y)
	}
	return f.apply(c, x, y)
}

// Consume implements [Consumer].
func (f *Derived) Consume(c *Context, x, y arrays.Value) (result arrays.Value) {
	switch {
	case c.Watcher != nil:
		result = f.Call(c, x, y)
	case f.Operator.Overwriting != nil && y.Sole():
		c.Depth += OperatorDepth
		result = Own(c, f.Operator.Overwriting(c, f, x, y), arrays.None(), y)
		c.Depth -= OperatorDepth
	default:
		result = f.apply(c, x, y)
	}
	c.Release(x)
	c.Release(y)
	return result
}

func (o Operand) isPrimitive() bool { return o.Function == nil || Glyph(o.Function) != 0 }

func (f *Derived) apply(c *Context, x, y arrays.Value) arrays.Value {
	c.Poll()
	result := f.Short.try(c, x, y)
	if !result.IsNone() {
		return result
	}
	c.Depth += OperatorDepth
	if f.Operator.Tail == nil {
		result = f.Operator.Apply(c, f, x, y)
	} else if last, ok := f.Tail(c, x, y); ok {
		result = Consume(c, last.Function, last.X, last.Y)
	} else {
		result = f.Operator.Apply(c, f, x, y)
	}
	c.Depth -= OperatorDepth
	return Stored(c, c.Settle(result))
}

// OperatorDepth is what one level of operator or train adds to [Context.Depth].
const OperatorDepth = 4

// Symbol returns the operator as it is typed.
func (o *Operator) Symbol() string {
	if o.Glyph == OuterProduct {
		return "∘."
	}
	return string(o.Glyph)
}

// An Optional is a function that takes options by ⍠.
type Optional interface {
	// WithOptions returns the function with these options, which are pinned, over any that it has.
	WithOptions(c *Context, options arrays.Value) Function
}
