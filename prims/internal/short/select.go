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

// Replicate is X/Y and X⌿Y, for a vector Y.
func Replicate(c *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	if !isVector(b, most) {
		return compressWords(c, a, y)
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
	if width := widthOf(b); width > 0 {
		keepAny(width, z.Header().Data, b.Data, mask)
		return z
	}
	places := listIn(c, 3)
	placesOf[int32](unsafe.Pointer(places), mask, 0)
	return pickOthers(c, z, b, places[:z.Len()], 0)
}

// compressWords is for a mask of a few words.
func compressWords(c *call.Context, mask *head, y arrays.Value) arrays.Value {
	b := y.Header()
	if !isVector(b, 4*most) || !isVector(mask, 4*most) || mask.Count != b.Count || mask.Kind != arrays.Bit || widthOf(b) == 0 {
		return decline()
	}
	var room [4]uint64
	words, count := room[:(b.Count+63)>>6], 0
	for i := range words {
		words[i] = *at[uint64](mask.Data, i) & ones(min(b.Count-64*i, 64))
		count += bits.OnesCount64(words[i])
	}
	z, width, done := c.New(b.Kind, count), widthOf(b), 0
	for i, word := range words {
		if word != 0 {
			keepAny(width, unsafe.Add(z.Header().Data, done*width), unsafe.Add(b.Data, 64*i*width), word)
			done += bits.OnesCount64(word)
		}
	}
	return z
}

func keepAny(width int, dst, src unsafe.Pointer, mask uint64) {
	switch width {
	case 1:
		keep[uint8](dst, src, mask)
	case 2:
		keep[uint16](dst, src, mask)
	case 4:
		keep[uint32](dst, src, mask)
	default:
		keep[uint64](dst, src, mask)
	}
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
