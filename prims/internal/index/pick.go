package index

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/short"
)

// Pick is X⊃Y: each item of X chooses an item one level further down. If X is
// empty the result is y itself, borrowed.
func Pick(c *call.Context, x, y arrays.Value) arrays.Value {
	if at, ok := element(c, y, []arrays.Value{x}); ok {
		return y.Peek(at).Retain()
	}
	item := follow(c, x, y)
	if item.Same(x) || item.Same(y) {
		return item
	}
	return item.Retain()
}

// follow lends the item of y at the end of a path.
func follow(c *call.Context, path, y arrays.Value) arrays.Value {
	arg.Vector(path, "a path of indices")
	for i := range path.Len() {
		c.Poll()
		y = y.Peek(place(c, path.Peek(i), y))
	}
	return y
}

// place checks a vector with one index for each axis of y, and returns that item's place in the ravel.
func place(c *call.Context, indices, y arrays.Value) int {
	var room [4]int
	if ints, ok := arg.Few(room[:], indices); ok && len(ints) == y.Rank() && indices.Rank() <= 1 {
		at, shape := 0, y.Shape()
		for axis, i := range ints {
			at, ok = at*shape[axis]+i-c.IO, ok && uint(i-c.IO) < uint(shape[axis])
		}
		if ok {
			return at
		}
	}
	arg.Vector(indices, "the indices of one item")
	if indices.Len() != y.Rank() {
		panic(arrays.RankError.Errorf("%v cannot name an item of an array of rank %v: that takes one index for each axis", indices, y.Rank()))
	}
	at := 0
	for axis, length := range y.Shape() {
		at = at*length + position(c, indices.At(axis), y, axis)
	}
	return at
}

// chooses reports whether path is the indices of an item of y itself, and not a
// series of steps down.
func chooses(path, y arrays.Value) bool {
	return path.Kind() != arrays.Nested && path.Len() == y.Rank()
}

// choose returns the grid of the items that paths name, if they are all y's own.
func choose(c *call.Context, y, paths arrays.Value) (g grid, ok bool) {
	places, done := newPositions(c, y.Len(), paths.Len()), 0
	if y.Rank() == 2 && places.Kind() == arrays.Int32 {
		done = short.Places(c, arrays.Buffer[int32](places), paths.PeekAll(), y.Shape()[0], y.Shape()[1])
	}
	for _, path := range paths.PeekAll()[done:] {
		if !chooses(path, y) {
			c.Release(places)
			return g, false
		}
	}
	for i, path := range paths.PeekAll()[done:] {
		c.Poll()
		places.Set(done+i, arrays.Int(place(c, path, y)))
	}
	return ravelGrid(move.Positions{Array: places}, paths.Shape()), true
}

// reach returns the item of y at the end of each path.
func reach(c *call.Context, y, paths arrays.Value) arrays.Value {
	if g, ok := choose(c, y, paths); ok {
		return g.take(c, y)
	}
	z := c.New(arrays.Nested, paths.Shape()...)
	for i, path := range paths.PeekAll() {
		if chooses(path, y) {
			c.Put(z, i, y.Peek(place(c, path, y)).Retain())
		} else {
			c.Put(z, i, follow(c, path, y).Retain())
		}
	}
	return c.Settle(z)
}
