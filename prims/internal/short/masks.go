package short

// Selection by a mask, which is one word or a few.

import (
	"math/bits"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// Replicate is X/Y.
func Replicate(c *call.Context, x, y arrays.Value) arrays.Value {
	if b := y.Header(); isMatrix(b, most) {
		return compressMatrix(c, x.Header(), y, 1)
	}
	return ReplicateFirst(c, x, y)
}

// ReplicateFirst is X⌿Y.
func ReplicateFirst(c *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	if isMatrix(b, most) {
		return compressMatrix(c, a, y, 0)
	}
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

// compress returns the vector of the elements of y for which mask has a one.
func compress(c *call.Context, mask uint64, y arrays.Value) arrays.Value {
	return compressAs(c, mask, y.Header(), bits.OnesCount64(mask))
}

func compressAs(c *call.Context, mask uint64, y *head, shape ...int) arrays.Value {
	if mask == 0 && (y.Kind == arrays.Nested || y.Kind == arrays.Complex) {
		return decline()
	}
	z := c.New(y.Kind, shape...)
	if width := widthOf(y); width > 0 {
		keepAny(width, z.Header().Data, y.Data, mask)
		return z
	}
	places := listIn(c, 3)
	placesOf[int32](unsafe.Pointer(places), mask, 0)
	return pickOthers(c, z, y, places[:z.Len()], 0)
}

// compressMatrix turns a mask for one axis into a mask for the ravel.
func compressMatrix(c *call.Context, x *head, y arrays.Value, axis int) arrays.Value {
	b := y.Header()
	if !isVector(x, most) || x.Kind != arrays.Bit || x.Count != b.Dims[axis] {
		return decline()
	}
	var mask uint64
	shape, chosen := [2]int(b.Dims[:]), wordOf(x)
	for row := range shape[0] {
		inRow := chosen
		if axis == 0 {
			inRow = ones(shape[1]) & -(chosen >> (row & 63) & 1)
		}
		mask |= inRow << (row * shape[1] & 63)
	}
	shape[axis] = bits.OnesCount64(chosen)
	return compressAs(c, mask, b, shape[:]...)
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
	return where(c, wordOf(b))
}

func where(c *call.Context, mask uint64) arrays.Value {
	z := c.New(arrays.Int8, bits.OnesCount64(mask))
	placesOf[int8](z.Header().Data, mask, c.IO)
	return z
}
