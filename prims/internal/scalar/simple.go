package scalar

// This file applies a function to simple arrays, with no Value for each element.
//
//   - Booleans that give Booleans go a word at a time, by the truth table.
//   - A comparison goes to a kernel, in the wider type of its arguments.
//   - Arithmetic starts in the narrowest type that holds its arguments. Where a
//     result does not fit, those so far are widened and the work goes on from
//     there: through the integers to floats, and at last to complex numbers.
//
// An argument of another type is converted a block at a time, in the cache.

import (
	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// numbers does a job on simple numeric arrays, the wider of which is of the given Kind.
func (j *job) numbers(c *call.Context, kind arrays.Kind, shape []int) arrays.Value {
	if kind == arrays.Bit && j.f.Truth != 0 {
		return j.logic(c, shape)
	}
	if kind != arrays.Complex {
		if j.f.Op >= kernels.Equal {
			if j.x.count == 1 || j.y.count == 1 {
				return j.compareWithScalar(c, kind, shape)
			}
			return j.compare(c, kind, shape)
		}
		if result, ok := j.shortcut(c, kind, shape); ok {
			return result
		}
	}
	if kind = max(kind, narrowestFor(j.f.Op)); j.f.Op == 0 || kind == arrays.Complex {
		return j.narrowly(c, kind, shape)
	}
	if kind < arrays.Float && j.count >= longRunBytes && max(j.x.count, j.y.count) <= j.count/8 {
		kind = max(kind, j.foresee(c))
	}
	if result := j.arithmetic(c, kind, shape); result.Kind() != arrays.Complex {
		return result
	}
	return call.Narrowed(c, c.Settle(j.result))
}

// start finds room for the result, over a spent argument if one will do.
func (j *job) start(c *call.Context, kind arrays.Kind, shape []int) {
	switch {
	case j.y.reusable(kind, shape, j.count):
		j.result = j.y.array.Retain()
	case j.x.reusable(kind, shape, j.count):
		j.result = j.x.array.Retain()
	default:
		j.result = c.New(kind, shape...)
	}
}

func (s *Source) reusable(kind arrays.Kind, shape []int, count int) bool {
	v := s.array
	if !s.spent || !v.Sole() || v.Kind() != kind || s.count != count || v.Rank() != len(shape) {
		return false
	}
	for axis, length := range v.Shape() {
		if length != shape[axis] {
			return false
		}
	}
	return true
}

func (j *job) logic(c *call.Context, shape []int) arrays.Value {
	j.start(c, arrays.Bit, shape)
	var x, y bitReader
	words := arrays.Elements[uint64](j.result)
	for at := 0; at < j.count; at += 8 * blockBytes {
		c.Poll()
		count := min(8*blockBytes, j.count-at)
		kernels.Logic(j.f.Truth, words[at/64:(at+count+63)/64], x.read(c, &j.x, at, count), y.read(c, &j.y, at, count))
	}
	x.close(c)
	y.close(c)
	return j.result
}

func (j *job) compare(c *call.Context, kind arrays.Kind, shape []int) arrays.Value {
	j.result = c.New(arrays.Bit, shape...)
	if j.f.swapped {
		j.x, j.y = j.y, j.x
	}
	switch kind {
	case arrays.Int8, arrays.Char8:
		compareAs[int8](c, j, kind)
	case arrays.Int16, arrays.Char16:
		compareAs[int16](c, j, kind)
	case arrays.Int32, arrays.Char32:
		compareAs[int32](c, j, kind)
	default:
		compareAs[float64](c, j, kind)
	}
	return j.result
}

func compareAs[T kernels.Number](c *call.Context, j *job, kind arrays.Kind) {
	var x, y reader[T]
	block := min(x.open(c, &j.x, kind, j.count), y.open(c, &j.y, kind, j.count))
	words, tolerance := arrays.Elements[uint64](j.result), c.CT
	if j.exact {
		tolerance = 0
	}
	for at := 0; at < j.count; at += block {
		c.Poll()
		count := min(block, j.count-at)
		kernels.Compare(j.f.Op, words[at/64:], x.read(c, &j.x, at, count), y.read(c, &j.y, at, count), count, tolerance)
	}
	x.close(c)
	y.close(c)
}

// arithmetic works in kind or, where it must, in wider ones.
func (j *job) arithmetic(c *call.Context, kind arrays.Kind, shape []int) arrays.Value {
	j.start(c, kind, shape)
	return j.finish(c, shape)
}

func (j *job) finish(c *call.Context, shape []int) arrays.Value {
	for j.done < j.count {
		kind := j.result.Kind()
		switch kind {
		case arrays.Int8:
			combineAs[int8](c, j, kind)
		case arrays.Int16:
			combineAs[int16](c, j, kind)
		case arrays.Int32:
			combineAs[int32](c, j, kind)
		case arrays.Float:
			j.floats(c)
		default:
			j.complexes(c)
		}
		if j.done == j.count {
			break
		}
		if !j.result.Same(j.x.array) && !j.result.Same(j.y.array) {
			j.done &^= 63 // doing a few again lets the rest start on a cache line
		}
		j.widen(c, kind+1, shape)
	}
	return j.result
}

func (j *job) widen(c *call.Context, kind arrays.Kind, shape []int) {
	wider := c.New(kind, shape...)
	c.Copy(wider, 0, j.result, 0, j.done-j.first)
	c.Release(j.result)
	j.result = wider
}

// narrowestFor returns the narrowest Kind in which op has a fast kernel.
func narrowestFor(op kernels.Op) arrays.Kind {
	switch op {
	case kernels.Add, kernels.Subtract, kernels.Multiply, kernels.Min, kernels.Max, kernels.Magnitude:
		return arrays.Int8
	case kernels.Residue:
		return arrays.Int32
	}
	return arrays.Float
}

// next returns how many results to work out next.
func (j *job) next(block int, kind arrays.Kind) int {
	count := min(block, j.count-j.done)
	if j.count < longRunBytes {
		return count
	}
	long := longRunBytes * 8 / kind.Bits()
	return j.y.run(j.done, j.x.run(j.done, count, long), long)
}

func combineAs[T kernels.Number](c *call.Context, j *job, kind arrays.Kind) {
	var x, y reader[T]
	block := min(x.open(c, &j.x, kind, j.count), y.open(c, &j.y, kind, j.count))
	dst := arrays.Elements[T](j.result)
	for fits := true; fits && j.done < j.count; {
		c.Poll()
		count := j.next(block, kind)
		done := kernels.Combine(j.f.Op, dst[j.done-j.first:][:count], x.read(c, &j.x, j.done, count), y.read(c, &j.y, j.done, count), c.CT)
		j.done, fits = j.done+done, done == count
	}
	x.close(c)
	y.close(c)
}

// floats leaves to the function's own definition what its kernel will not do, such as 0÷0.
func (j *job) floats(c *call.Context) {
	results := arrays.Elements[float64](j.result)
	j.mixed(c, results)
	var x, y reader[float64]
	block := min(x.open(c, &j.x, arrays.Float, j.count), y.open(c, &j.y, arrays.Float, j.count))
	if j.f.Op == kernels.Residue {
		block = min(block, 2048) // a vast quotient can take many microseconds
	}
	for fits := true; fits && j.done < j.count; {
		c.Poll()
		dst := results[j.done-j.first:][:j.next(block, arrays.Float)]
		xs, ys, done := x.read(c, &j.x, j.done, len(dst)), y.read(c, &j.y, j.done, len(dst)), 0
		if j.f.Op != 0 {
			done = kernels.Combine(j.f.Op, dst, xs, ys, c.CT)
		} else {
			done = j.f.start(dst, xs, ys, c.CT)
		}
		for real := j.f.Real; done < len(dst); done++ {
			c.Poll()
			r := real(c, xs[min(done, len(xs)-1)], ys[min(done, len(ys)-1)])
			if fits = finite(r); !fits {
				break
			}
			dst[done] = r
		}
		j.done += done
	}
	x.close(c)
	y.close(c)
}

// mixed does what it can of a job on plain 32-bit integers and floats, with no buffer to convert in.
func (j *job) mixed(c *call.Context, results []float64) {
	const fewest = 64
	if j.count-j.done < fewest || j.x.array.Kind() != arrays.Int32 && j.y.array.Kind() != arrays.Int32 {
		return
	}
	var lone [2]float64
	for going := true; going && j.count-j.done >= fewest; {
		c.Poll()
		dst, done := results[j.done-j.first:][:min(betweenPolls, j.count-j.done)], 0
		xInts, xFloats := j.x.inPlace(j.done, j.count, lone[:1])
		yInts, yFloats := j.y.inPlace(j.done, j.count, lone[1:])
		switch {
		case xInts != nil && yInts != nil:
			done = kernels.CombineMixed(j.f.Op, dst, xInts, yInts)
		case xInts != nil && yFloats != nil:
			done = kernels.CombineMixed(j.f.Op, dst, xInts, yFloats)
		case xFloats != nil && yInts != nil:
			done = kernels.CombineMixed(j.f.Op, dst, xFloats, yInts)
		}
		j.done, going = j.done+done, done == len(dst)
	}
}
