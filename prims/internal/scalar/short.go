package scalar

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/short"
)

// Describe returns what package short needs to know of f.
func (f *Function) Describe() *call.Scalar {
	return &call.Scalar{Real: f.Real, Op: f.Op, Truth: f.Truth, Swapped: f.swapped}
}

// Way makes f's way with short arguments, for its row of the table. From then on f takes it for items too.
func (f *Function) Way() call.Way {
	f.way = short.Scalar(f.Describe())
	switch general := f.way; {
	case f == Roll: // a way may decline half way through, so it must have no effects
		f.way = nil
	case f == Floor:
		f.way = short.Floor
	case f == Ceiling:
		f.way = short.Ceiling
	case f == Power:
		times := short.Scalar(Times.Describe())
		f.way = func(c *call.Context, x, y arrays.Value) arrays.Value {
			if y == arrays.Int(2) && x.Rank() > 0 {
				return times(c, x, x)
			}
			return general(c, x, y)
		}
	case f.monadic:
		return short.Bound(f.left, general)
	}
	return f.way
}
