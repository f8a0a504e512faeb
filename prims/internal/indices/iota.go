// Package indices holds the functions that make indices out of lengths and
// counts, monadic ⍳ and ⍸, and their inverses.
package indices

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/tolerant"
)

// Generate is ⍳Y: the array of shape Y in which each item is its own index.
func Generate(c *call.Context, y arrays.Value) arrays.Value {
	if count, ok := arg.Exact(y); ok && count >= 0 {
		return ramp(c, count, c.IO)
	}
	var room [arrays.MaxRank]int
	shape := arg.Shape(c, room[:0], y, "the argument of ⍳")
	if len(shape) == 1 {
		return ramp(c, shape[0], c.IO)
	}
	if len(shape) > arrays.MaxRank {
		panic(arrays.LimitError.Errorf("the result would have rank %v, and the limit is %v", len(shape), arrays.MaxRank))
	}
	return coordinates(c, shape, arrays.None(), shape...)
}

// ramp returns the vector of count integers from origin up.
func ramp(c *call.Context, count, origin int) arrays.Value {
	z := c.New(cells.IndexKind(count-1+origin), count)
	move.CountUp(c.Heap, z, origin)
	return z
}

// coordinates returns an array of the given shape whose items are indices into
// an array of shape within: those of some ascending places in its ravel, or of
// all of them if places is None.
func coordinates(c *call.Context, within []int, places arrays.Value, shape ...int) arrays.Value {
	count := arrays.Size(shape)
	if count == 0 || len(within) == 0 {
		return c.Filled(c.Filled(arrays.Int(0), len(within)), shape...)
	}
	table := c.New(cells.IndexKind(slices.Max(within)), count, len(within))
	switch table.Kind() {
	case arrays.Int8:
		tabulate(c, arrays.Elements[int8](table), within, places)
	case arrays.Int16:
		tabulate(c, arrays.Elements[int16](table), within, places)
	case arrays.Int32:
		tabulate(c, arrays.Elements[int32](table), within, places)
	default:
		tabulate(c, arrays.Elements[float64](table), within, places)
	}
	return c.Rows(table, shape...)
}

func tabulate[T cells.Index](c *call.Context, dst []T, within []int, places arrays.Value) {
	var index [arrays.MaxRank]int
	last, previous := len(within)-1, 0
	for row := 0; len(dst) > 0; row, dst = row+1, dst[len(within):] {
		c.Poll()
		place := row
		if !places.IsNone() {
			x, _ := places.At(row).Float()
			place = int(x)
		}
		index[last], previous = index[last]+place-previous, place
		for axis := last; index[axis] >= within[axis]; axis-- {
			index[axis-1], index[axis] = index[axis-1]+index[axis]/within[axis], index[axis]%within[axis]
		}
		for axis := range within {
			dst[axis] = T(index[axis] + c.IO)
		}
	}
}

// Ungenerate is ⍳⍣¯1⊢Y: the shape whose indices are Y.
func Ungenerate(c *call.Context, y arrays.Value) arrays.Value {
	shape := arrays.Int(y.Len())
	if y.Rank() != 1 {
		shape = c.Ints(y.Shape()...)
	}
	all := Generate(c, shape)
	defer c.Release(all)
	if !tolerant.Match(c.Heap, all, y, c.CT) {
		panic(arrays.DomainError.Errorf("no argument of ⍳ gives %v", y))
	}
	return shape
}
