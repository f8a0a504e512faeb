package short

import (
	"slices"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// Rank returns the ways of f⍤K: monadic on the rows of a matrix, and dyadic if f is a scalar function.
//
//go:noinline
func Rank(d *call.Derived) (ways call.Ways) {
	if d.Right.Function != nil {
		return ways
	}
	left, right, ok := pairOf(d.Right.Array.Header())
	if !ok {
		if right, ok = arg.Exact(d.Right.Array); !ok {
			return ways
		}
		left = right
	}
	if way := call.WayOf(d.Left.Function, true); way != nil && right == 1 {
		ways.Monadic = func(c *call.Context, _, y arrays.Value) arrays.Value { return byRows(c, way, y) }
	}
	if f := scalarOf(d.Left.Function); f != nil && min(left, right) >= 0 {
		ways.Dyadic = func(c *call.Context, x, y arrays.Value) arrays.Value {
			return broadcast(c, f, x.Header(), y.Header(), left, right)
		}
	}
	return ways
}

// byRows is for results that are all simple scalars, or all simple vectors of one length.
func byRows(c *call.Context, way call.Way, y arrays.Value) arrays.Value {
	rows := Split(c, arrays.None(), y)
	if rows.IsNone() {
		return rows
	}
	results := each(c, way, arrays.None(), rows)
	if c.Release(rows); !isNested(results.Header()) {
		return results
	}
	z := joinItems(c, results, true)
	c.Release(results)
	return z
}

// broadcast spreads the argument of lower rank over the shape of the other.
func broadcast(c *call.Context, f *call.Scalar, x, y *head, xRank, yRank int) arrays.Value {
	if !isArray(x, 2*most) || !isArray(y, 2*most) || widthOf(x) == 0 || widthOf(y) == 0 || c.Inner.Lifting.Report != nil {
		return decline()
	}
	spreadOut := side{unsafe.Pointer(&call.Rooms(c)[2]), x.Kind, -1}
	if places, ok := placesIn(x, y, xRank, yRank); ok {
		spread(spreadOut.data, sideOf(x), places)
		return combine(c, f, spreadOut, sideOf(y), y)
	}
	if places, ok := placesIn(y, x, yRank, xRank); ok {
		spreadOut.kind = y.Kind
		spread(spreadOut.data, sideOf(y), places)
		return combine(c, f, sideOf(x), spreadOut, x)
	}
	return decline()
}

// placesIn returns where in part the partner of each element of whole is, if part is one of its cells or has its frame.
func placesIn(part, whole *head, partRank, wholeRank int) (places stride, ok bool) {
	frame, times := int(whole.Rank)-wholeRank, whole.Count/part.Count
	switch {
	case frame <= 0 || wholeRank == 0:
	case partRank >= int(part.Rank):
		return stride{times, 0, part.Count, 1}, slices.Equal(shapeOf(part), shapeOf(whole)[frame:])
	case partRank == 0:
		return stride{part.Count, 1, times, 0}, slices.Equal(shapeOf(part), shapeOf(whole)[:frame])
	}
	return places, false
}
