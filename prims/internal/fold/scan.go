package fold

// Each item of a scan is the reduction of the items up to it, which in general
// takes quadratic time. It takes linear time for an associative function, which
// can carry on from the item before, and for - and the comparisons.

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/scalar"
)

// Scan is f\ and f⍀.
func Scan(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	if !x.IsNone() {
		panic(arrays.SyntaxError.Errorf("a scan takes no left argument"))
	}
	axis := axisOf(c, f, y.Rank())
	if y.Len() <= 1 || y.Shape()[axis] == 1 {
		return y.Retain()
	}
	return operandOf(f.Left.Function).scan(c, y, linesOf(y, axis))
}

func (f operand) scan(c *call.Context, y arrays.Value, l lines) arrays.Value {
	if f.scalar != nil && y.Kind() != arrays.Nested {
		if result, ok := f.scanSimple(c, y, l); ok {
			return result
		}
	}
	if f.scalar != nil && foldKernel(f.scalar) != 0 && y.Rank() == 1 && y.Kind() == arrays.Nested {
		if result, ok := f.scanPoints(c, y); ok {
			return result
		}
	}
	if f.associates(y) {
		return scanLines(c, y, l, func(_ int, previous, item arrays.Value) arrays.Value { return f.apply(c, previous, item) })
	}
	return tabulate(c, y.Shape(), func(i int) arrays.Value {
		place := i / l.inner % l.length
		return f.between(c, y, i-place*l.inner, l.inner, place+1)
	})
}

// scanPoints scans short real items of one shape as a simple array.
func (f operand) scanPoints(c *call.Context, y arrays.Value) (result arrays.Value, ok bool) {
	cells, l, ok := stack(c, y)
	defer c.Release(cells)
	if !ok || !isReal(cells) {
		return result, false
	}
	return c.Cells(scanByKernel(c, foldKernel(f.scalar), cells, l), 1), true
}

// associates reports whether the grouping of y's items makes no difference to f, rounding aside.
func (f operand) associates(y arrays.Value) bool {
	switch call.Glyph(f.Function) {
	case '+', '×', '⌈', '⌊', '∧', '∨', '⊣', '⊢':
		return true
	case ',', '⍪':
		for i := range y.Len() {
			if y.At(i).Rank() > 1 {
				return false
			}
		}
		return true
	}
	return false
}

// scanLines goes down each line in turn. The first result is the first item,
// and next gives the one for each later index of the ravel.
func scanLines(c *call.Context, y arrays.Value, l lines, next func(i int, previous, item arrays.Value) arrays.Value) arrays.Value {
	result := c.New(arrays.Nested, y.Shape()...)
	for line := range l.outer * l.inner {
		i := l.start(line)
		result.Set(i, y.At(i))
		for range l.length - 1 {
			c.Poll()
			i += l.inner
			result.Set(i, next(i, result.At(i-l.inner), y.At(i)))
		}
	}
	return c.Settle(result)
}

func (f operand) scanSimple(c *call.Context, y arrays.Value, l lines) (result arrays.Value, ok bool) {
	op := foldKernel(f.scalar)
	if op == 0 && isReal(y) {
		y = c.Narrow(y) // in case it is Boolean
		defer c.Release(y)
	}
	switch t, onBits := truth(f.scalar.Truth), f.scalar.Truth != 0 && y.Kind() == arrays.Bit; {
	case onBits && l.inner == 1:
		return scanBits(c, t, y, l.length), true
	case onBits:
		return scanBitColumns(c, t, y, l), true
	case op != 0 && isReal(y):
		return scanByKernel(c, op, y, l), true
	case f.scalar == scalar.Minus && isReal(y):
		signs := c.Ints(1, -1)
		if l.outer > 1 && l.length%2 == 1 {
			signs = tabulate(c, []int{l.length}, func(i int) arrays.Value { return arrays.Int(1 - i%2*2) })
		}
		terms := scalar.Times.Combine(c, scalar.Whole(signs).Spread(l.inner), scalar.Whole(y), y.Shape()...)
		defer c.Release(terms)
		return scanByKernel(c, kernels.Add, terms, l), true
	case f.scalar.Op >= kernels.Equal:
		return f.scanTruths(c, y, l), true
	}
	return result, false
}

// scanTruths is for a function whose results are Boolean. Only the last two
// items of each reduction need to be looked at, if we keep what all those
// before them would make of a 0 and of a 1.
func (f operand) scanTruths(c *call.Context, y arrays.Value, l lines) arrays.Value {
	var outcomes [2]arrays.Value
	through := func(x, right arrays.Value) arrays.Value {
		bit, _ := f.apply(c, x, right).Float()
		return outcomes[int(bit)]
	}
	place := 0
	return scanLines(c, y, l, func(i int, _, item arrays.Value) arrays.Value {
		if place == 0 {
			place, outcomes = l.length-1, [2]arrays.Value{arrays.Int(0), arrays.Int(1)}
		}
		place--
		before := y.At(i - l.inner)
		result := through(before, item)
		if place > 0 {
			outcomes = [2]arrays.Value{through(before, arrays.Int(0)), through(before, arrays.Int(1))}
		}
		return result
	})
}

// scanByKernel works in integers until they overflow, and from there in floats.
func scanByKernel(c *call.Context, op kernels.Op, y arrays.Value, l lines) arrays.Value {
	// The kernels need long lines or else wide cells.
	switch {
	case op == kernels.Add && y.Kind() == arrays.Bit && l.length == y.Len() && l.length < 1<<31:
		return countUp(c, y)
	case l.short(y):
		wide := lines{1, l.length, l.outer * l.inner}
		return scanTransposed(c, op, y, l, wide, lines{l.length, l.outer, l.inner}, 1, 0, 2)
	case 1 < l.inner && l.inner < wideCell && l.length >= 64:
		long := lines{l.outer * l.inner, l.length, 1}
		return scanTransposed(c, op, y, l, long, lines{l.outer, l.inner, l.length}, 0, 2, 1)
	}
	kind := max(y.Kind(), arrays.Int8)
	switch op {
	case kernels.Add:
		kind = max(kind, arrays.Int32)
	case kernels.Multiply:
		kind = arrays.Float
	}
	result, done := c.New(kind, y.Shape()...), 0
	switch kind {
	case arrays.Int8:
		done = scanAs[int8](c, op, result, y, l, 0)
	case arrays.Int16:
		done = scanAs[int16](c, op, result, y, l, 0)
	case arrays.Int32:
		if done = scanAs[int32](c, op, result, y, l, 0); done < y.Len() {
			wider := c.New(arrays.Float, y.Shape()...)
			c.Copy(wider, 0, result, 0, done)
			c.Release(result)
			result = wider
		}
	}
	if done < y.Len() && scanAs[float64](c, op, result, y, l, done) < y.Len() {
		panic(tooLarge(op))
	}
	return result
}

// countUp is +\ along the whole of the Bit array y.
func countUp(c *call.Context, y arrays.Value) arrays.Value {
	result, words := c.New(arrays.Int32, y.Shape()...), arrays.Elements[uint64](y)
	var carry int32
	for counts := range slices.Chunk(arrays.Buffer[int32](result), betweenPolls) {
		c.Poll()
		kernels.RunningCount(counts, words, carry)
		carry, words = counts[len(counts)-1], words[len(counts)/64:]
	}
	return result
}

// scanTransposed exchanges two of the axes of l, which makes them those of
// moved, scans along the lines given, and changes back.
func scanTransposed(c *call.Context, op kernels.Op, y arrays.Value, l, along, moved lines, places ...int) arrays.Value {
	there := l.transposed(c, y, places...)
	scanned := scanByKernel(c, op, there, along)
	c.Release(there)
	defer c.Release(scanned)
	return moved.transposed(c, scanned, places...)
}

// scanAs scans from the given element on, and returns where it had to stop.
func scanAs[T kernels.Number](c *call.Context, op kernels.Op, result, y arrays.Value, l lines, at int) int {
	block := 2048 // converted elements are scanned while they are in the cache
	dst, src := arrays.Elements[T](result), arrays.Elements[T](result)
	if y.Kind() == result.Kind() {
		src, block = arrays.Elements[T](y), betweenPolls
	}
	size := l.length * l.inner
	for start := at - at%size; at < len(dst); {
		c.Poll()
		end := min(at+block, len(dst))
		if y.Kind() != result.Kind() {
			c.Copy(result, at, y, at, end-at)
		}
		for at < end {
			if at == start+size {
				start = at
			}
			stop := min(end, start+size)
			switch {
			case l.inner == 1 && at == start:
				at += kernels.Scan(op, dst[at:stop], src[at:], startOf(op, src[at]))
			case l.inner == 1:
				at += kernels.Scan(op, dst[at:stop], src[at:], dst[at-1])
			case at < start+l.inner:
				stop = min(stop, start+l.inner)
				at += copy(dst[at:stop], src[at:])
			default:
				stop = min(stop, at+l.inner)
				at += kernels.Combine(op, dst[at:stop], dst[at-l.inner:stop-l.inner], src[at:stop], 0)
			}
			if at < stop {
				return at
			}
		}
	}
	return at
}

// startOf returns a carry that leaves first as it is.
func startOf[T kernels.Number](op kernels.Op, first T) T {
	switch op {
	case kernels.Add:
		return 0
	case kernels.Multiply:
		return 1
	}
	return first
}
