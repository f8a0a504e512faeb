package call

import (
	"aplrepl/arrays"
	"aplrepl/kernels"
)

// A Way is a function's short cut for short arguments. It borrows them, and the
// caller owns the result, which is settled. It has no effects, and raises no error
// of its own: where the function has one, or the arguments do not suit, it gives None.
type Way = Dyadic

// Ways are the Way of each valence, or nil.
type Ways struct{ Monadic, Dyadic Way }

// Of returns one of the Ways. The widest build has none, so that its tests take the plain way.
func (w *Ways) Of(monadic bool) Way {
	switch {
	case widest:
		return nil
	case monadic:
		return w.Monadic
	}
	return w.Dyadic
}

// WayOf is [bridge.Inner.Way].
func WayOf(f Function, monadic bool) Way {
	switch f := f.(type) {
	case *Primitive:
		return f.Short.Of(monadic)
	case *Derived:
		return f.Short.Of(monadic)
	}
	return nil
}

// try gives None unless there is a Way for x and y. A watcher is to see the plain way.
func (w *Ways) try(c *Context, x, y arrays.Value) arrays.Value {
	if way := w.Of(x.IsNone()); way != nil && c.Watcher == nil {
		return way(c, x, y)
	}
	return arrays.None()
}

// A Scalar is what a Way needs to know of a scalar function.
type Scalar struct {
	Real    func(c *Context, x, y float64) float64
	Op      kernels.Op // or 0
	Truth   uint8      // has the result for Booleans x and y in bit 2x+y, or is 0
	Swapped bool       // Op takes y before x
}

// A Room is memory for a Way to work in. On the stack it would have to be cleared first.
type Room [1024]float64

// Rooms returns those of c. Since no Way calls a function of the user's, one set is enough.
func Rooms(c *Context) *[4]Room { return &c.rooms }
