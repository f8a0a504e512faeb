package index

import (
	"math"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/structure"
)

// A list is a few of an array's elements, by their places in its ravel. It
// costs less to list them than to plan a [grid].
type list struct {
	count, rank int
	lengths     [4]int
	room        [move.Short]int32
}

func (l *list) places() []int32 { return l.room[:l.count] }
func (l *list) shape() []int    { return l.lengths[:l.rank] }

// find lists the elements at every combination of one index from each axis. It
// gives up if there are many or none, and leaves any error for the grid to raise.
func (l *list) find(c *call.Context, y arrays.Value, indices []arrays.Value) bool {
	shape := y.Shape()
	if len(indices) != len(shape) || len(shape) == 0 || y.Len() > math.MaxInt32 {
		return false
	}
	if !l.along(c, l.room[:], indices[0], shape[0]) {
		return false
	}
	for k := 1; k < len(shape); k++ {
		var room [move.Short]int32
		outer := l.count
		if !l.along(c, room[:len(room)/outer], indices[k], shape[k]) {
			return false
		}
		inner := room[:l.count]
		for i := outer - 1; i >= 0; i-- { // backward, so as to overwrite only what has been used
			base, places := l.room[i]*int32(shape[k]), l.room[i*len(inner):][:len(inner)]
			for j, at := range inner {
				places[j] = base + at
			}
		}
		l.count *= outer
	}
	return l.rank > 0
}

// along counts the indices into one axis, writes them from 0 up, and adds their shape.
func (l *list) along(c *call.Context, room []int32, index arrays.Value, length int) bool {
	if index.IsNone() {
		if length == 0 || length > len(room) || l.rank == len(l.lengths) {
			return false
		}
		for i := range room[:length] {
			room[i] = int32(i)
		}
		l.count, l.lengths[l.rank] = length, length
		l.rank++
		return true
	}
	ints, ok := arg.Few(room, index)
	if !ok || len(ints) == 0 || l.rank+index.Rank() > len(l.lengths) {
		return false
	}
	for i, n := range ints {
		if uint(int(n)-c.IO) >= uint(length) {
			return false
		}
		ints[i] = n - int32(c.IO)
	}
	for _, length := range index.Shape() {
		l.lengths[l.rank] = length
		l.rank++
	}
	l.count = len(ints)
	return true
}

// take returns the listed elements of y.
func (l *list) take(c *call.Context, y arrays.Value) arrays.Value {
	z := c.New(y.Kind(), l.shape()...)
	move.Pick(c.Heap, z, y, l.places())
	return c.Settle(z)
}

// amend replaces the listed elements, and treats y as [Amend] does. Y and
// items hold only real numbers, or only characters.
func (l *list) amend(c *call.Context, y, items arrays.Value, inPlace bool) arrays.Value {
	checkFit(items, l.shape())
	if items.Kind() > y.Kind() {
		items = c.Narrow(items)
		defer c.Release(items)
	}
	if kind := max(y.Kind(), items.Kind()); !inPlace || kind != y.Kind() {
		y = structure.Copy(c, y, kind)
	}
	for i, at := range l.places() {
		y.Set(int(at), items.At(min(i, items.Len()-1)))
	}
	return y
}

// oneNumber works out an assignment that changes one element of a real array to
// another real number, as programs that walk a grid do at every step.
func oneNumber(c *call.Context, y arrays.Value, t call.Target, items arrays.Value) (at int, number arrays.Value, ok bool) {
	if len(t.Steps) != 1 || y.Kind() > arrays.Float || y.Rank() == 0 || items.Len() != 1 || c.Watcher != nil {
		return 0, number, false
	}
	var room [4]arrays.Value
	indices, step := room[:0], t.Steps[0]
	switch glyph := call.Glyph(step.Function); {
	case step.Function == nil && len(step.Indices) <= len(room):
		for _, index := range step.Indices {
			if index.IsNone() || index.Len() != 1 {
				return 0, number, false
			}
			indices = append(indices, index.Peek(0))
		}
	case step.X.IsNone() || step.X.Rank() > 1 || step.X.Len() > len(room):
	case glyph == '⌷' || glyph == '⊃' && y.Rank() == 1 && items.Rank() == 0:
		for i := range step.X.Len() {
			indices = append(indices, step.X.Peek(i))
		}
	}
	x, isReal := items.Peek(0).Float()
	if at, ok = element(c, y, indices); !ok || !isReal {
		return 0, number, false
	}
	if t.Modifier != nil {
		f := scalar.Of(t.Modifier)
		if f == nil {
			return 0, number, false
		}
		old, _ := y.Peek(at).Float()
		x = f.Real(c, old, x)
	}
	return at, arrays.Number(x), x-x == 0
}
