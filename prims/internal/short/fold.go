package short

// The operators, where their operands are scalar primitives.

import (
	"math/bits"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// scalarOf returns the scalar function that f is, or nil.
func scalarOf(f call.Function) *call.Scalar {
	if p, ok := f.(*call.Primitive); ok {
		return p.Scalar
	}
	return nil
}

// folds reports whether an operation is one of + × ⌊ ⌈.
func folds(op kernels.Op) bool {
	return (1<<kernels.Add|1<<kernels.Multiply|1<<kernels.Min|1<<kernels.Max)>>op&1 != 0
}

// Reduce returns the ways of f/ or f⌿.
//
//go:noinline
func Reduce(d *call.Derived) call.Ways {
	operand, commuted := d.Left.Function, false
	if inner, ok := operand.(*call.Derived); ok && inner.Operator.Glyph == '⍨' {
		operand, commuted = inner.Left.Function, true
	}
	f, first := scalarOf(operand), d.Operator.Glyph == '⌿'
	if f == nil {
		return call.Ways{}
	}
	ways := call.Ways{Dyadic: func(c *call.Context, x, y arrays.Value) arrays.Value { return pairwise(c, f, commuted, x, y) }}
	if commuted {
		return ways
	}
	ways.Monadic = func(c *call.Context, _, y arrays.Value) arrays.Value {
		switch b := y.Header(); {
		case isVector(b, most) && b.Kind == arrays.Bit:
			return reduceWord(f, wordOf(b), ones(b.Count))
		case !isArray(b, most) || b.Kind > arrays.Float || b.Kind != arrays.Bit && !folds(f.Op):
			return decline()
		case b.Rank == 1:
			return reduceVector(c, f.Op, b)
		case first:
			return reduceLines(c, f, b, linesOf(b, true), shapeOf(b)[1:])
		default:
			return reduceLines(c, f, b, linesOf(b, false), shapeOf(b)[:b.Rank-1])
		}
	}
	return ways
}

// linesOf has a row for each vector along the first axis of y, or else the last.
func linesOf(y *head, first bool) stride {
	switch {
	case y.Rank == 1:
		return stride{1, 0, y.Count, 1}
	case first:
		cell := arrays.Size(shapeOf(y)[1:])
		return stride{cell, 1, y.Dims[0], cell}
	}
	length := y.Dims[y.Rank-1]
	return stride{arrays.Size(shapeOf(y)[:y.Rank-1]), length, length, 1}
}

// The truth tables of ∧ ∨ and ≠.
const and, or, unequal = 0b1000, 0b1110, 0b0110

// reduceWord reduces the bits of word for which line has a one. The others are 0.
func reduceWord(f *call.Scalar, word, line uint64) arrays.Value {
	switch {
	case f.Op == kernels.Add:
		return arrays.Int(bits.OnesCount64(word))
	case f.Truth == and:
		return arrays.Bool(word == line)
	case f.Truth == or:
		return arrays.Bool(word != 0)
	case f.Truth == unequal:
		return arrays.Int(bits.OnesCount64(word) & 1)
	}
	return decline()
}

// reduceVector goes from first to last, as [kernels.Fold] does for a single result.
func reduceVector(c *call.Context, op kernels.Op, y *head) arrays.Value {
	var total [1]int
	whole := stride{1, 0, y.Count, 1}
	switch {
	case y.Kind == arrays.Float || op == kernels.Multiply:
		var total [1]float64
		if !foldFloats(op, total[:], sideOf(y).floats(&call.Rooms(c)[0], y.Count), 0, whole) {
			return decline()
		}
		return arrays.Number(total[0])
	case y.Kind == arrays.Int8:
		foldIntegers[int8](op, total[:], y.Data, whole)
	case y.Kind == arrays.Int16:
		foldIntegers[int16](op, total[:], y.Data, whole)
	default:
		foldIntegers[int32](op, total[:], y.Data, whole)
	}
	return arrays.Int(total[0])
}

// reduceLines reduces each row of a stride. Floats go from last to first, as in [kernels.Fold].
func reduceLines(c *call.Context, f *call.Scalar, y *head, lines stride, shape []int) arrays.Value {
	switch totals := totalsIn(c, lines.rows); {
	case y.Kind == arrays.Bit:
		return reduceBitLines(c, f, wordOf(y), lines, shape)
	case lines.rows == 1:
	case y.Kind == arrays.Float:
		z, last := c.New(arrays.Float, shape...), (lines.columns-1)*lines.across
		if lines.across = -lines.across; foldFloats(f.Op, slice[float64](z.Header().Data, -1, lines.rows), y.Data, last, lines) {
			return z
		}
		c.Release(z)
	case f.Op == kernels.Multiply:
	case y.Kind == arrays.Int8:
		foldIntegers[int8](f.Op, totals, y.Data, lines)
		return arrayOf(c, totals, shape...)
	default:
		foldIntegers[int32](f.Op, totals, unsafe.Pointer(&integers(listIn(c, 0), y)[0]), lines)
		return arrayOf(c, totals, shape...)
	}
	return decline()
}

func reduceBitLines(c *call.Context, f *call.Scalar, word uint64, lines stride, shape []int) arrays.Value {
	var line, truths uint64
	for i := range lines.columns {
		line |= 1 << (i * lines.across & 63)
	}
	totals := totalsIn(c, lines.rows)
	for row := range totals {
		total, ok := reduceWord(f, word>>(row*lines.down&63)&line, line).Float()
		if !ok {
			return decline()
		}
		totals[row], truths = int(total), truths|uint64(int(total))<<(row&63)
	}
	if f.Op == kernels.Add {
		return arrayOf(c, totals, shape...)
	}
	return withWord(c.New(arrays.Bit, shape...), truths)
}

func foldIntegers[T int8 | int16 | int32](op kernels.Op, totals []int, y unsafe.Pointer, lines stride) {
	for row := range totals {
		i := row * lines.down
		total, end := int(*at[T](y, i)), i+lines.columns*lines.across
		switch i += lines.across; op {
		case kernels.Add:
			for ; i != end; i += lines.across {
				total += int(*at[T](y, i))
			}
		case kernels.Min:
			for ; i != end; i += lines.across {
				total = min(total, int(*at[T](y, i)))
			}
		default:
			for ; i != end; i += lines.across {
				total = max(total, int(*at[T](y, i)))
			}
		}
		totals[row] = total
	}
}

// foldFloats starts at the first-th element, and reports whether all the totals are finite.
func foldFloats(op kernels.Op, totals []float64, y unsafe.Pointer, first int, lines stride) bool {
	var sum float64
	for row := range totals {
		i := first + row*lines.down
		total, end := *at[float64](y, i), i+lines.columns*lines.across
		switch i += lines.across; op {
		case kernels.Add:
			for ; i != end; i += lines.across {
				total += *at[float64](y, i)
			}
		case kernels.Multiply:
			for ; i != end; i += lines.across {
				total *= *at[float64](y, i)
			}
			total = float64(total) + 0
		case kernels.Min:
			for ; i != end; i += lines.across {
				total = min(total, *at[float64](y, i))
			}
		default:
			for ; i != end; i += lines.across {
				total = max(total, *at[float64](y, i))
			}
		}
		totals[row], sum = total, sum+total
	}
	return finite(sum)
}

// pairwise is 2 f/Y and ¯2 f/Y.
func pairwise(c *call.Context, f *call.Scalar, commuted bool, x, y arrays.Value) arrays.Value {
	n, ok := arg.Exact(x)
	b := y.Header()
	if !ok || max(n, -n) != 2 || !isVector(b, longest) || b.Count == 1 || widthOf(b) == 0 {
		return decline()
	}
	left, right := sideOf(b), sideOf(b)
	if right.data = unsafe.Add(b.Data, widthOf(b)); commuted != (n < 0) {
		left, right = right, left
	}
	return combine(c, f, left, right, &head{Rank: 1, Count: b.Count - 1})
}

// Outer returns the way of ∘.f, for two vectors.
func Outer(d *call.Derived) call.Ways {
	f := scalarOf(d.Left.Function)
	if f == nil {
		return call.Ways{}
	}
	return call.Ways{Dyadic: func(c *call.Context, x, y arrays.Value) arrays.Value { return outer(c, f, x.Header(), y.Header()) }}
}

func outer(c *call.Context, f *call.Scalar, x, y *head) arrays.Value {
	if !isVector(x, most) || !isVector(y, most) || x.Count*y.Count > 2*most || widthOf(x) == 0 || widthOf(y) == 0 || c.Inner.Lifting.Report != nil {
		return decline()
	}
	left := side{unsafe.Pointer(&call.Rooms(c)[2]), x.Kind, -1}
	right := side{unsafe.Pointer(&call.Rooms(c)[3]), y.Kind, -1}
	spread(left.data, sideOf(x), stride{x.Count, 1, y.Count, 0})
	spread(right.data, sideOf(y), stride{x.Count, 0, y.Count, 1})
	return combine(c, f, left, right, &head{Rank: 2, Count: x.Count * y.Count, Dims: &[arrays.MaxRank]int{x.Count, y.Count}})
}

// Inner returns the way of f.g, for two vectors. Floats go from last to first, as they do in a few terms of any product.
//
//go:noinline
func Inner(d *call.Derived) call.Ways {
	f, g := scalarOf(d.Left.Function), scalarOf(d.Right.Function)
	if f == nil || g == nil || f.Op == kernels.Multiply {
		return call.Ways{}
	}
	return call.Ways{Dyadic: func(c *call.Context, x, y arrays.Value) arrays.Value {
		a, b, total := x.Header(), y.Header(), decline()
		if !isVector(a, most) || !isVector(b, most) || a.Count != b.Count {
			return total
		}
		terms := combine(c, g, sideOf(a), sideOf(b), a)
		switch h := terms.Header(); {
		case terms.IsNone() || h.Kind > arrays.Float:
		case h.Kind == arrays.Bit:
			total = reduceWord(f, wordOf(h), ones(h.Count))
		case !folds(f.Op):
		case h.Kind < arrays.Float:
			total = reduceVector(c, f.Op, h)
		case h.Count <= few:
			if sum := call.Rooms(c)[0][:1]; foldFloats(f.Op, sum, h.Data, h.Count-1, stride{1, 0, h.Count, -1}) {
				total = arrays.Number(sum[0])
			}
		}
		c.Release(terms)
		return total
	}}
}

// Commute returns the ways of f⍨.
func Commute(d *call.Derived) call.Ways {
	way := call.WayOf(d.Left.Function, false)
	if way == nil {
		return call.Ways{}
	}
	return call.Ways{
		Monadic: func(c *call.Context, _, y arrays.Value) arrays.Value { return way(c, y, y) },
		Dyadic:  func(c *call.Context, x, y arrays.Value) arrays.Value { return way(c, y, x) },
	}
}
