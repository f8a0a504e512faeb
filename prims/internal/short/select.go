package short

import (
	"math/bits"
	"unsafe"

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

// Squad is X⌷Y.
func Squad(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if b == nil || b.Rank != 2 {
		if x.Header() != nil {
			return decline()
		}
		return Index(c, y, x)
	}
	rows, columns := b.Dims[0], b.Dims[1]
	if row, ok := arg.Exact(x); ok && uint(row-c.IO) < uint(rows) && uint(columns-1) < uint(longest) {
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

// Replicate is X/Y and X⌿Y, for a vector Y.
func Replicate(c *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	if !isVector(b, most) {
		return decline()
	}
	if n, ok := arg.Exact(x); ok && uint(n*b.Count-1) < most {
		return copyStride(c, c.New(b.Kind, n*b.Count), y, 0, stride{b.Count, 1, n, 0})
	}
	switch {
	case a == nil || a.Rank != 1 || a.Count != b.Count || a.Kind > arrays.Int32:
		return decline()
	case a.Kind == arrays.Bit:
		return compress(c, wordOf(a), y)
	}
	places := listIn(c, 1)[:0]
	for i, count := range integers(listIn(c, 0), a) {
		if uint32(count) > uint32(most-len(places)) {
			return decline()
		}
		for range count {
			places = append(places, int32(i))
		}
	}
	if len(places) == 0 {
		return decline()
	}
	return copyPlaces(c, c.New(b.Kind, len(places)), y, places, 0)
}

// compress returns the elements of the short vector y for which mask has a one.
func compress(c *call.Context, mask uint64, y arrays.Value) arrays.Value {
	b := y.Header()
	if mask == 0 && (b.Kind == arrays.Nested || b.Kind == arrays.Complex) {
		return decline()
	}
	z := c.New(b.Kind, bits.OnesCount64(mask))
	switch dst := z.Header().Data; widthOf(b) {
	case 1:
		keep[uint8](dst, b.Data, mask)
	case 2:
		keep[uint16](dst, b.Data, mask)
	case 4:
		keep[uint32](dst, b.Data, mask)
	case 8:
		keep[uint64](dst, b.Data, mask)
	default:
		places := listIn(c, 3)[:z.Len()]
		placesOf[int32](unsafe.Pointer(unsafe.SliceData(places)), mask, 0)
		return pickOthers(c, z, b, places, 0)
	}
	return z
}

func keep[T any](dst, src unsafe.Pointer, mask uint64) {
	for i := 0; mask != 0; i, mask = i+1, mask&(mask-1) {
		*at[T](dst, i) = *at[T](src, bits.TrailingZeros64(mask))
	}
}

func placesOf[T int8 | int32](dst unsafe.Pointer, mask uint64, origin int) {
	for i := 0; mask != 0; i, mask = i+1, mask&(mask-1) {
		*at[T](dst, i) = T(bits.TrailingZeros64(mask) + origin)
	}
}

// Where is ⍸Y.
func Where(c *call.Context, _, y arrays.Value) arrays.Value {
	b := y.Header()
	if !isVector(b, most) || b.Kind != arrays.Bit {
		return decline()
	}
	z := c.New(arrays.Int8, bits.OnesCount64(wordOf(b)))
	placesOf[int8](z.Header().Data, wordOf(b), c.IO)
	return z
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
