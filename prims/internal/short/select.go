package short

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// First is ⊃Y.
func First(_ *call.Context, _, y arrays.Value) arrays.Value {
	if y.Len() == 0 {
		return decline()
	}
	return y.Peek(0).Retain()
}

// Pick is X⊃Y.
func Pick(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if n, ok := arg.Exact(x); ok && b != nil && b.Rank == 1 && uint(n-c.IO) < uint(b.Count) {
		return y.Peek(n - c.IO).Retain()
	}
	return decline()
}

// Places writes where in the ravel of a matrix each pair of indices is. It stops
// at anything else, or any out of range, and returns how many it has done.
func Places(c *call.Context, dst []int32, pairs []arrays.Value, rows, columns int) (done int) {
	for i, pair := range pairs {
		c.Poll()
		row, column, ok := pairOf(pair.Header())
		if row, column = row-c.IO, column-c.IO; !ok || uint(row) >= uint(rows) || uint(column) >= uint(columns) {
			return i
		}
		dst[i] = int32(row*columns + column)
	}
	return len(pairs)
}

// Squad is X⌷Y.
func Squad(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if b == nil || b.Rank != 2 {
		if isVector(x.Header(), 1) {
			x = x.Peek(0)
		}
		if x.Header() != nil {
			return decline()
		}
		return Index(c, y, x)
	}
	rows, columns := b.Dims[0], b.Dims[1]
	if row, ok := arg.Exact(x); ok && uint(row-c.IO) < uint(rows) && uint(columns-1) < longestCut {
		return run(c, y, (row-c.IO)*columns, columns)
	}
	if row, column, ok := pairOf(x.Header()); ok && uint(row-c.IO) < uint(rows) && uint(column-c.IO) < uint(columns) {
		return Enclose(c, x, y.Peek((row-c.IO)*columns+column-c.IO))
	}
	return decline()
}

// Index is Y[X], with its arguments in that order.
func Index(c *call.Context, y, x arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	switch {
	case b == nil || b.Rank != 1:
	case a == nil:
		n, ok := arg.Exact(x)
		if !ok || uint(n-c.IO) >= uint(b.Count) {
			break
		}
		if b.Kind != arrays.Nested {
			return y.Peek(n - c.IO)
		}
		return Enclose(c, x, y.Peek(n-c.IO))
	case isArray(a, most) && a.Kind <= arrays.Int32:
		places, origin := integers(listIn(c, 0), a), c.IO
		for _, place := range places {
			if uint(int(place)-origin) >= uint(b.Count) {
				return decline()
			}
		}
		return copyPlaces(c, like(c, b.Kind, a), y, places, origin)
	}
	return decline()
}

// Indices is ⍳Y.
func Indices(c *call.Context, _, y arrays.Value) arrays.Value {
	const everyByte = 0x01010101_01010101
	n, ok := arg.Exact(y)
	if !ok || uint(n) > 2*most-8 {
		return decline()
	}
	z := c.New(arrays.Int8, n)
	// A new buffer is whole words.
	for i, word := 0, uint64(0x07060504_03020100+everyByte*c.IO); 8*i < n; i, word = i+1, word+8*everyByte {
		*at[uint64](z.Header().Data, i) = word
	}
	return z
}
