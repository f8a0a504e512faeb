package structure

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// Take is X↑Y: the first X items along each leading axis, or the last if X is
// negative, with fills where Y has too few.
func Take(c *call.Context, x, y arrays.Value) arrays.Value {
	switch n, ok := arg.Exact(x); {
	case !ok || y.Rank() == 0:
	case n >= 0 && n <= y.Tally():
		return majorCells(c, y, 0, n)
	case n < 0 && -n <= y.Tally():
		return majorCells(c, y, y.Tally()+n, -n)
	case y.Rank() == 1:
		return padVector(c, y, n)
	}
	return TakeAxes(c, x, y, arrays.None())
}

// majorCells is the short cut for count of y's major cells, starting at from.
func majorCells(c *call.Context, y arrays.Value, from, count int) arrays.Value {
	var room dims
	shape := room.of(y.Shape())
	shape[0] = count
	return run(c, y, from*(y.Len()/max(y.Tally(), 1)), shape)
}

// padVector is the short cut for taking more items than a vector has.
func padVector(c *call.Context, y arrays.Value, n int) arrays.Value {
	z, items, fills := c.New(y.Kind(), abs(n)), 0, y.Len()
	if n < 0 {
		items, fills = -n-y.Len(), 0
	}
	move.Copy(c.Heap, z, items, y, 0, y.Len())
	move.Fill(c.Heap, move.Place{Array: z, Start: fills}, c.Fill(y), 1, abs(n)-y.Len())
	return z
}

// TakeAxes is X↑[K]Y: Take along the axes K.
func TakeAxes(c *call.Context, x, y, axis arrays.Value) arrays.Value {
	var w window
	w.open(c, x, y, axis, "the left argument of ↑", func(length, n int) (int, int) {
		if n < 0 {
			return length + n, checkLength(-n)
		}
		return 0, checkLength(n)
	})
	return w.cut(c, y)
}

// Drop is X↓Y: all but the first X items along each leading axis, or the last if X is negative.
func Drop(c *call.Context, x, y arrays.Value) arrays.Value {
	if n, ok := arg.Exact(x); ok && y.Rank() > 0 && abs(n) <= y.Tally() {
		return majorCells(c, y, max(n, 0), y.Tally()-abs(n))
	}
	return DropAxes(c, x, y, arrays.None())
}

// DropAxes is X↓[K]Y: Drop along the axes K.
func DropAxes(c *call.Context, x, y, axis arrays.Value) arrays.Value {
	var w window
	w.open(c, x, y, axis, "the left argument of ↓", func(length, n int) (int, int) {
		return max(n, 0), max(length-abs(n), 0)
	})
	return w.cut(c, y)
}

// Undrop is X↓⍣¯1⊢Y: Y with fills in the places that X↓ removes.
func Undrop(c *call.Context, x, y arrays.Value) arrays.Value {
	var w window
	w.open(c, x, y, arrays.None(), "the left argument of ↓", func(length, n int) (int, int) {
		return min(-n, 0), checkLength(length + abs(n))
	})
	return w.cut(c, y)
}

// A window is a block cut from an array. Where it sticks out, it holds fills.
type window struct {
	rank   int
	source dims // the shape of the array
	corner dims // where the window begins along each axis; negative is outside
	shape  dims
}

// open reads the counts in x. For each, span gives the window's corner and length.
func (w *window) open(c *call.Context, x, y, axis arrays.Value, what string, span func(length, n int) (int, int)) {
	arg.Vector(x, what)
	w.rank = copy(w.source[:], y.Shape())
	var axes []int
	switch {
	case !axis.IsNone():
		if axes = arg.Axes(c, axis, w.rank); len(axes) != x.Len() {
			panic(arrays.LengthError.Errorf("%s has %s, but the axes have %v", what, itemCount(x.Len()), len(axes)))
		}
	case w.rank == 0 && x.Len() > arrays.MaxRank:
		panic(arrays.LimitError.Errorf("the result would have rank %v, and the limit is %v", x.Len(), arrays.MaxRank))
	case w.rank == 0:
		w.rank = len(w.source.ones(x.Len()))
	case x.Len() > w.rank:
		panic(arrays.RankError.Errorf("%s has %v items, but the right argument has rank %v", what, x.Len(), w.rank))
	}
	copy(w.shape[:], w.source[:w.rank])
	for i := range x.Len() {
		k := i
		if axes != nil {
			k = axes[i]
		}
		w.corner[k], w.shape[k] = span(w.source[k], arg.IntAt(x, i, what))
	}
}

func (w *window) cut(c *call.Context, y arrays.Value) arrays.Value {
	shape := w.shape[:w.rank]
	if arrays.Size(shape) == 0 {
		return c.NewLike(y, shape...)
	}
	if y.Len() == 0 {
		return fills(c, y, shape)
	}
	if from, ok := w.contiguous(); ok {
		return run(c, y, from, shape)
	}
	z := c.NewLike(y, shape...)
	w.copy(c, z, 0, y)
	return z
}

// contiguous reports whether the window is one run of the array's ravel, and where that starts.
func (w *window) contiguous() (from int, ok bool) {
	spans := false // whether an earlier axis has more than one position
	for k := range w.rank {
		if w.corner[k] < 0 || w.corner[k]+w.shape[k] > w.source[k] || spans && w.shape[k] != w.source[k] {
			return 0, false
		}
		spans = spans || w.shape[k] > 1
		from = from*w.source[k] + w.corner[k]
	}
	return from, true
}

// copy writes the window's view of y into z, starting at at. Neither y nor the window is empty.
func (w *window) copy(c *call.Context, z arrays.Value, at int, y arrays.Value) {
	// Trailing axes that are taken whole move as one cell.
	last, pads := 0, false
	for k := range w.rank {
		if w.corner[k] != 0 || w.shape[k] != w.source[k] {
			last = k
		}
		pads = pads || w.corner[k] < 0 || w.corner[k]+w.shape[k] > w.source[k]
	}
	var fill arrays.Value
	if pads {
		fill = c.Fill(y)
	}
	w.copyAxis(c, move.Place{Array: z, Start: at}, move.Place{Array: y}, fill, 1, 0, last)
}

// copyAxis does the work from axis k to last, for each of a series of rows.
func (w *window) copyAxis(c *call.Context, dst, src move.Place, fill arrays.Value, rows, k, last int) {
	dstCell, srcCell := arrays.Size(w.shape[k+1:w.rank]), arrays.Size(w.source[k+1:w.rank])
	before, skipped := max(-w.corner[k], 0), max(w.corner[k], 0)
	kept := min(w.shape[k]-before, w.source[k]-skipped)

	if kept < w.shape[k] {
		margin := dst
		move.Fill(c.Heap, margin, fill, rows, before*dstCell)
		margin.Start += (before + kept) * dstCell
		move.Fill(c.Heap, margin, fill, rows, (w.shape[k]-before-kept)*dstCell)
	}

	dst.Start += before * dstCell
	src.Start += skipped * srcCell
	if k == last {
		move.Rows(c.Heap, dst, src, rows, kept*dstCell)
		return
	}
	if kept == w.shape[k] && kept == w.source[k] && dst.Stride == kept*dstCell && src.Stride == kept*srcCell {
		rows, kept = 1, rows*kept // an axis taken whole only makes more rows
	}
	for row := range rows {
		c.Poll()
		w.copyAxis(c,
			move.Place{Array: dst.Array, Start: dst.Start + row*dst.Stride, Stride: dstCell},
			move.Place{Array: src.Array, Start: src.Start + row*src.Stride, Stride: srcCell},
			fill, kept, k+1, last)
	}
}
