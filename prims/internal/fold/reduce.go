package fold

// Reduce puts a function between the items along an axis. In order of preference:
//
//   - ⊣ and ⊢ select, and catenation copies each item once.
//   - Many short lines are transposed into a few wide cells.
//   - Booleans go a word at a time (bits.go).
//   - + × ⌈ ⌊ have kernels, unless the cells are very wide.
//   - Any scalar function combines wide cells whole.
//   - Points, and other short items of one shape, are reduced as a simple array.
//   - Any operand that can be lifted takes many lines at once (across.go).
//   - Everything else goes an item at a time.

import (
	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/scalar"
)

// Reduce is f/ and f⌿, with or without a left argument.
func Reduce(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	if !x.IsNone() {
		return reduceWindows(c, f, x, y)
	}
	g := operandOf(f.Left.Function)
	if y.Rank() == 1 && y.Len() > 1 && g.scalar != nil && f.Axis.IsNone() {
		// The commonest case, which on a short vector would mostly be spent choosing.
		switch op, kind := foldKernel(g.scalar), y.Kind(); {
		case kind == arrays.Bit && g.scalar.Truth != 0:
			return arrays.Int(truth(g.scalar.Truth).reduce(c, arrays.Elements[uint64](y), 0, y.Len()))
		case kind == arrays.Bit && op == kernels.Add:
			return arrays.Int(countOnes(c, arrays.Elements[uint64](y), 0, y.Len()))
		case op != 0 && kind <= arrays.Float:
			return reduceByKernel(c, op, y, lines{1, y.Len(), 1}, nil)
		}
	}
	axis := axisOf(c, f, y.Rank())
	if y.Rank() == 0 {
		return y.Retain()
	}
	if y.Rank() == 1 && y.Len() > 0 {
		return g.reduce(c, y, lines{1, y.Len(), 1}, nil)
	}
	var dims [arrays.MaxRank]int
	shape := append(append(dims[:0], y.Shape()[:axis]...), y.Shape()[axis+1:]...)
	switch {
	case arrays.Size(shape) == 0:
		return c.NewLike(y, shape...)
	case y.Len() == 0:
		return c.Filled(g.identity(c, c.Fill(y)), shape...)
	default:
		return g.reduce(c, y, linesOf(y, axis), shape)
	}
}

// reduce returns an item for each line of y. The caller owns the result.
func (f operand) reduce(c *call.Context, y arrays.Value, l lines, shape []int) arrays.Value {
	switch glyph := call.Glyph(f.Function); {
	case l.length == 1:
		return c.Reshaped(y, shape...)
	case glyph == '⊣':
		return slab(c, y, l, 0, 1, shape)
	case glyph == '⊢':
		return slab(c, y, l, l.length-1, 1, shape)
	case (glyph == ',' || glyph == '⍪') && l.inner == 1 && plain(y.Kind()):
		return rows(c, y, shape)
	case glyph == ',' || glyph == '⍪':
		return tabulate(c, shape, func(i int) arrays.Value { return f.catenate(c, y, l.start(i), l.inner, l.length) })
	case f.scalar != nil && y.Kind() != arrays.Nested:
		if result, ok := reduceSimple(c, f.scalar, y, l, shape); ok {
			return result
		}
	case f.pervades() && len(shape) == 0 && y.Kind() == arrays.Nested:
		if cells, along, ok := stack(c, y); ok {
			defer c.Release(cells)
			return call.Enclosed(c, f.reduce(c, cells, along, cells.Shape()[1:]))
		}
	default:
		if result, ok := f.across(c, y, l, l.length, false, shape); ok {
			return result
		}
	}
	return tabulate(c, shape, func(i int) arrays.Value { return f.between(c, y, l.start(i), l.inner, l.length) })
}

// slab returns count items of each line of y, from the first-th on.
func slab(c *call.Context, y arrays.Value, l lines, first, count int, shape []int) arrays.Value {
	run := count * l.inner
	if l.outer == 1 && 2*run > y.Len() && y.Kind() != arrays.Bit && len(shape) > 0 {
		return c.Settle(c.Slice(y, first*l.inner, shape...))
	}
	result := c.NewLike(y, shape...)
	move.Rows(c.Heap, move.Place{Array: result, Stride: run}, move.Place{Array: y, Start: first * l.inner, Stride: l.length * l.inner}, l.outer, run)
	return c.Settle(result)
}

func reduceSimple(c *call.Context, f *scalar.Function, y arrays.Value, l lines, shape []int) (result arrays.Value, ok bool) {
	op := foldKernel(f)
	if op == 0 && f.Truth != 0 && isReal(y) && y.Len() >= wideCell {
		y = c.Narrow(y) // in case it is Boolean
		defer c.Release(y)
	}
	sumsRows := op == kernels.Add && l.inner == 1 && (y.Kind() == arrays.Float || y.Kind() == arrays.Bit && l.length > 8)
	if l.short(y) && !sumsRows {
		y, l = l.transposed(c, y, 1, 0, 2), lines{1, l.length, l.outer * l.inner}
		defer c.Release(y)
	}
	const widestForKernel = 1024
	switch onBits := y.Kind() == arrays.Bit; {
	case onBits && f.Truth != 0:
		return reduceBits(c, truth(f.Truth), y, l, shape), true
	case onBits && op == kernels.Add && l.inner == 1:
		return sumBits(c, y, l.length, shape), true
	case op != 0 && isReal(y) && l.inner <= widestForKernel:
		return reduceByKernel(c, op, y, l, shape), true
	case l.inner >= wideCell:
		return reduceCells(c, f, y, l, shape), true
	}
	return result, false
}

// foldKernel returns the operation by which kernels reduce and scan with f, or 0.
func foldKernel(f *scalar.Function) kernels.Op {
	switch f.Op {
	case kernels.Add, kernels.Multiply, kernels.Min, kernels.Max:
		return f.Op
	}
	return 0
}

func reduceCells(c *call.Context, f *scalar.Function, y arrays.Value, l lines, shape []int) arrays.Value {
	var result Builder
	for i := range l.outer {
		cell := func(k int) scalar.Source { return scalar.Part(y, (i*l.length+k)*l.inner, l.inner) }
		total := f.Combine(c, cell(l.length-2), cell(l.length-1), l.inner)
		for k := l.length - 3; k >= 0; k-- {
			total = f.Combine(c, cell(k), scalar.Spent(total), l.inner)
		}
		result.Add(c, total, shape)
	}
	return result.Result(c)
}

func reduceByKernel(c *call.Context, op kernels.Op, y arrays.Value, l lines, shape []int) arrays.Value {
	if len(shape) == 0 {
		var total [1]float64
		foldInto(c, op, total[:], y, l)
		if !finite(total[0]) {
			panic(tooLarge(op))
		}
		return arrays.Number(total[0])
	}
	result := c.New(arrays.Float, shape...)
	foldInto(c, op, arrays.Elements[float64](result), y, l)
	if !allFinite(c, arrays.Elements[float64](result)) {
		panic(tooLarge(op))
	}
	return call.Narrowed(c, result)
}

// Range returns the least and the greatest of some real numbers.
func Range(c *call.Context, y arrays.Value) (least, most float64) {
	if x, ok := y.Float(); ok {
		return x, x
	}
	var ends [2]float64
	foldInto(c, kernels.Min, ends[:1], y, lines{1, y.Len(), 1})
	foldInto(c, kernels.Max, ends[1:], y, lines{1, y.Len(), 1})
	return ends[0], ends[1]
}

func foldInto(c *call.Context, op kernels.Op, dst []float64, y arrays.Value, l lines) {
	switch y.Kind() {
	case arrays.Bit:
		bytes := c.Convert(y, arrays.Int8)
		foldInto(c, op, dst, bytes, l)
		c.Release(bytes)
	case arrays.Int8:
		kernels.Fold(c.Heap, op, dst, arrays.Elements[int8](y), l.length, l.inner)
	case arrays.Int16:
		kernels.Fold(c.Heap, op, dst, arrays.Elements[int16](y), l.length, l.inner)
	case arrays.Int32:
		kernels.Fold(c.Heap, op, dst, arrays.Elements[int32](y), l.length, l.inner)
	default:
		kernels.Fold(c.Heap, op, dst, arrays.Elements[float64](y), l.length, l.inner)
	}
	c.Poll()
}

// allFinite also turns any -0 into 0.
func allFinite(c *call.Context, floats []float64) bool {
	zero := [1]float64{}
	for len(floats) > 0 {
		c.Poll()
		block := floats[:min(len(floats), betweenPolls)]
		if kernels.Combine(kernels.Add, block, block, zero[:], 0) < len(block) {
			return false
		}
		floats = floats[len(block):]
	}
	return true
}

// betweenPolls is the most elements or words that go to a kernel at once.
const betweenPolls = 1 << 16

func tooLarge(op kernels.Op) *arrays.Error {
	if op == kernels.Multiply {
		return arrays.DomainError.Errorf("the product is too large for a number")
	}
	return arrays.DomainError.Errorf("the sum is too large for a number")
}
