package fold

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/scalar"
)

// reduceWindows is X f/Y: it reduces each run of |X neighbours, backward if X is negative.
func reduceWindows(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	width := arg.Int(x, "the left argument of a reduction")
	backward := width < 0
	width = max(width, -width)
	if y.Rank() == 0 {
		if width == 1 {
			return y.Retain()
		}
		y = c.Reshaped(y, 1)
	}
	axis := axisOf(c, f, y.Rank())
	var dims [arrays.MaxRank]int
	shape := append(dims[:0], y.Shape()...)
	if width > shape[axis]+1 {
		panic(arrays.LengthError.Errorf("a window of %v is too wide for an axis of length %v", x.At(0), shape[axis]))
	}
	shape[axis] += 1 - width
	g := operandOf(f.Left.Function)
	switch {
	case arrays.Size(shape) == 0:
		return c.NewLike(y, shape...)
	case width == 0:
		return c.Filled(g.identity(c, c.Fill(y)), shape...)
	case width == 1:
		return y.Retain()
	}
	l := linesOf(y, axis)
	reduce, perCell := g.between, shape[axis]*l.inner
	switch glyph := call.Glyph(g.Function); {
	case g.pervades() && y.Kind() != arrays.Nested:
		if result, ok := g.slideShort(c, y, width, backward, shape); ok {
			return result
		}
		if g.scalar == scalar.Plus && y.Kind() == arrays.Bit { // once, and not for each place in the window
			y = c.Convert(y, arrays.Int8)
			defer c.Release(y)
		}
		// Windows that straddle two lines can do no harm, and to drop them afterwards takes only one copy.
		if l.outer > 1 && shape[axis] > width && Regroups(g.scalar, y) {
			flat := g.slide(c, y, lines{1, l.outer * l.length, l.inner}, width, backward)
			defer c.Release(flat)
			return slab(c, flat, l, 0, shape[axis], shape)
		}
		flat := g.slide(c, y, l, width, backward)
		if len(shape) == 1 {
			return flat
		}
		defer c.Release(flat)
		return c.Reshaped(flat, shape...)
	case glyph != ',' && glyph != '⍪':
		if result, ok := g.across(c, y, l, width, backward, shape); ok {
			return result
		}
	case y.Rank() == 1 && plain(y.Kind()) && !backward:
		windows := c.NewLike(y, shape[0], width)
		defer c.Release(windows)
		move.Rows(c.Heap, move.Place{Array: windows, Stride: width}, move.Place{Array: y, Stride: 1}, shape[0], width)
		return rows(c, windows, shape)
	default:
		reduce = g.catenate
	}
	return tabulate(c, shape, func(i int) arrays.Value {
		first := i/perCell*l.length*l.inner + i%perCell
		if backward {
			return reduce(c, y, first+(width-1)*l.inner, -l.inner, width)
		}
		return reduce(c, y, first, l.inner, width)
	})
}

// slide reduces all the windows at once, by combining shifted copies of y. It
// returns their ravel, which the caller owns.
func (f operand) slide(c *call.Context, y arrays.Value, l lines, width int, backward bool) arrays.Value {
	windows := l.length + 1 - width
	count := l.outer * windows * l.inner
	shifted := func(v arrays.Value, length, by int) scalar.Source {
		if l.outer == 1 {
			return scalar.Part(v, by*l.inner, count)
		}
		return scalar.Spent(slab(c, v, lines{l.outer, length, l.inner}, by, windows, []int{count}))
	}
	place := func(k int) scalar.Source {
		if backward {
			k = width - 1 - k
		}
		return shifted(y, l.length, k)
	}
	if half := width / 2; half >= 2 && Regroups(f.scalar, y) {
		halves, length := f.slide(c, y, l, half, false), l.length+1-half
		total := f.combine(c, shifted(halves, length, 0), shifted(halves, length, half), count)
		c.Release(halves)
		if width%2 == 1 {
			total = f.combine(c, scalar.Spent(total), shifted(y, l.length, width-1), count)
		}
		return total
	}
	total := f.combine(c, place(width-2), place(width-1), count)
	for k := width - 3; k >= 0; k-- {
		total = f.combine(c, place(k), scalar.Spent(total), count)
	}
	return total
}

// Regroups reports whether f gives one answer for elements of y in any order and grouping.
func Regroups(f *scalar.Function, y arrays.Value) bool {
	switch f {
	case scalar.Maximum, scalar.Minimum:
		return true
	case scalar.Plus:
		return y.Kind() < arrays.Float
	case scalar.And, scalar.Or, scalar.Equal, scalar.NotEqual:
		return y.Kind() == arrays.Bit
	}
	return false
}
