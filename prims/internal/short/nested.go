package short

// Vectors of a few items, each of which is short.

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// mostItems is the length from which it pays to lift, or to allocate items together.
const mostItems = 10

func isNested(h *head) bool { return h != nil && h.Kind == arrays.Nested }

// Each returns the ways of f¨.
//
//go:noinline
func Each(d *call.Derived) (ways call.Ways) {
	if way := call.WayOf(d.Left.Function, true); way != nil {
		ways.Monadic = func(c *call.Context, x, y arrays.Value) arrays.Value { return each(c, way, x, y) }
	}
	if way := call.WayOf(d.Left.Function, false); way != nil {
		ways.Dyadic = func(c *call.Context, x, y arrays.Value) arrays.Value { return each(c, way, x, y) }
	}
	return ways
}

// each pairs the items of two vectors, or of a vector and a scalar. X may be None.
func each(c *call.Context, way call.Way, x, y arrays.Value) arrays.Value {
	manyX, manyY, count := !x.IsNone() && x.Rank() > 0, y.Rank() > 0, y.Len()
	if manyX {
		count = x.Len()
	}
	if x.Rank()|y.Rank() != 1 || uint(count-1) >= mostItems || manyY && y.Len() != count || c.Inner.Lifting.Report != nil {
		return decline()
	}
	var room [mostItems]arrays.Value
	results, left, right := room[:count], x, y
	for i := range results {
		if manyX || i == 0 && !x.IsNone() {
			left = x.Peek(i)
		}
		if manyY || i == 0 {
			right = y.Peek(i)
		}
		if results[i] = way(c, left, right); results[i].IsNone() {
			for _, result := range results[:i] {
				c.Release(result)
			}
			return decline()
		}
	}
	return c.Adopt(results, count)
}

// Split is ↓Y.
func Split(c *call.Context, _, y arrays.Value) arrays.Value {
	b := y.Header()
	if !isMatrix(b, longestCut) || b.Dims[0] > mostItems {
		return decline()
	}
	var room [mostItems]arrays.Value
	rows := room[:b.Dims[0]]
	for i := range rows {
		rows[i] = run(c, y, i*b.Dims[1], b.Dims[1])
	}
	return c.Adopt(rows, len(rows))
}

// joinItems copies the items of y, one after another, into a vector or into the rows of a matrix.
// They are to be simple vectors, and all numeric or all character.
func joinItems(c *call.Context, y arrays.Value, asRows bool) arrays.Value {
	if b := y.Header(); !isVector(b, mostItems) || b.Kind != arrays.Nested {
		return decline()
	}
	items, kind, count := y.PeekAll(), arrays.Bit, 0
	for i, item := range items {
		h := item.Header()
		if !isVector(h, most) || asRows && count != i*h.Count {
			return decline()
		}
		if count += h.Count; i == 0 {
			kind = h.Kind
		} else if h.Kind != kind {
			kind = kind.Join(h.Kind)
		}
	}
	var z arrays.Value
	switch {
	case kind == arrays.Nested:
		return decline()
	case asRows:
		z = c.New(kind, len(items), items[0].Len())
	default:
		z = c.New(kind, count)
	}
	count = 0
	for _, item := range items {
		copyRun(c, z, count, item, 0, item.Header().Count)
		count += item.Header().Count
	}
	return z
}

// Mix is ↑Y.
func Mix(c *call.Context, _, y arrays.Value) arrays.Value { return joinItems(c, y, true) }

// Enlist is ∊Y.
func Enlist(c *call.Context, _, y arrays.Value) arrays.Value { return joinItems(c, y, false) }
