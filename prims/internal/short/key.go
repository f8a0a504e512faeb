package short

import (
	"math/bits"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// Groups has the places of each unique key of a short vector, as a mask.
type Groups struct {
	Count int
	masks [mostCompared]uint32
}

// Find groups the keys, or reports false unless they are a few integers or characters.
func (g *Groups) Find(c *call.Context, keys arrays.Value) bool {
	if !isVector(keys.Header(), mostCompared) {
		return false
	}
	all, unique := integers(listIn(c, 0), keys.Header()), listIn(c, 1)[:0]
	for i, key := range all {
		group := find(unique, key)
		if group == len(unique) {
			unique = append(unique, key)
		}
		g.masks[group] |= 1 << (i & 31)
	}
	g.Count = len(unique)
	return g.Count > 0
}

// First is the place of the first member of a group.
func (g *Groups) First(group int) int { return bits.TrailingZeros32(g.masks[group]) }

// Members returns a group's items of the vector y, or their indices if y is None.
func (g *Groups) Members(c *call.Context, group int, y arrays.Value) arrays.Value {
	if y.IsNone() {
		return where(c, uint64(g.masks[group]))
	}
	return compress(c, uint64(g.masks[group]), y)
}
