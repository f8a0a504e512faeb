package search

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/lookup"
	"aplrepl/prims/internal/short"
	"aplrepl/prims/internal/structure"
)

// UniqueMask is ≠Y: 1 for each major cell that Unique keeps.
func UniqueMask(c *call.Context, y arrays.Value) arrays.Value {
	return lookup.UniqueMask(c, cells.Major(y))
}

// Unique is ∪Y: the major cells, without those that match one already kept.
func Unique(c *call.Context, y arrays.Value) arrays.Value {
	if y.Len() == 0 { // there may be too many cells for a mask
		return c.NewLike(y, append([]int{min(y.Tally(), 1)}, y.Shape()[1:]...)...)
	}
	return keep(c, UniqueMask(c, y), y)
}

// Without is X~Y: the items of X that are not in Y. The result is settled.
func Without(c *call.Context, x, y arrays.Value) arrays.Value {
	arg.Vector(x, "the left argument of ~")
	mask := lookup.Member(c, x, y)
	if absent, ok := mask.Float(); ok {
		return keep(c, arrays.Number(1-absent), x)
	}
	words := arrays.Elements[uint64](mask)
	for i := range words {
		words[i] = ^words[i]
	}
	return keep(c, mask, x)
}

// Intersection is X∩Y: the items of X that are in Y.
func Intersection(c *call.Context, x, y arrays.Value) arrays.Value {
	arg.Vector(x, "the left argument of ∩")
	arg.Vector(y, "the right argument of ∩")
	return keep(c, lookup.Member(c, x, y), x)
}

// Union is X∪Y: X, and then the items of Y that are not in X.
func Union(c *call.Context, x, y arrays.Value) arrays.Value {
	extra := Lacking(c, x, y)
	defer c.Release(extra)
	return structure.Catenate(c, x, extra)
}

// Lacking returns what X∪Y adds to X.
func Lacking(c *call.Context, x, y arrays.Value) arrays.Value {
	arg.Vector(x, "the left argument of ∪")
	arg.Vector(y, "the right argument of ∪")
	return Without(c, y, x)
}

// EmptySet is the identity of Union.
func EmptySet(c *call.Context, _ arrays.Value) arrays.Value { return c.New(arrays.Bit, 0) }

// keep returns the major cells of y that mask marks, settled. It takes over mask.
func keep(c *call.Context, mask, y arrays.Value) arrays.Value {
	z := short.Replicate(c, mask, y)
	if z.IsNone() {
		z = c.Settle(structure.ReplicateFirst(c, mask, y))
	}
	c.Release(mask)
	return z
}
