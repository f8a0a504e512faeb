package short

// The three ways to fill a new array z from another, y: by runs, by strides and by places.

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// widths has the bytes in an element of each Kind that is whole bytes and needs no settling.
var widths = [16]uint8{
	arrays.Int8: 1, arrays.Int16: 2, arrays.Int32: 4, arrays.Float: 8,
	arrays.Char8: 1, arrays.Char16: 2, arrays.Char32: 4,
}

func widthOf(h *head) int { return int(widths[h.Kind&15]) }

// copyRun is [arrays.Heap.Copy] for some elements of y, which is no simple scalar.
func copyRun(c *call.Context, z arrays.Value, to int, y arrays.Value, from, count int) {
	a, b := z.Header(), y.Header()
	width := widthOf(b)
	if width == 0 || a.Kind != b.Kind {
		copyOthers(c, z, to, y, from, count)
		return
	}
	dst, src, size := unsafe.Add(a.Data, to*width), unsafe.Add(b.Data, from*width), count*width
	switch { // the last move overlaps the one before
	case size > 96:
		copy(unsafe.Slice((*byte)(dst), size), unsafe.Slice((*byte)(src), size))
	case size >= 16:
		for done := 0; done < size-16; done += 16 {
			moveAs[[16]byte](dst, src, done)
		}
		moveAs[[16]byte](dst, src, size-16)
	case size >= 8:
		moveAs[[8]byte](dst, src, 0)
		moveAs[[8]byte](dst, src, size-8)
	case size >= 4:
		moveAs[[4]byte](dst, src, 0)
		moveAs[[4]byte](dst, src, size-4)
	case size > 0:
		moveAs[byte](dst, src, 0)
		moveAs[byte](dst, src, size>>1)
		moveAs[byte](dst, src, size-1)
	}
}

func moveAs[T any](dst, src unsafe.Pointer, offset int) {
	*(*T)(unsafe.Add(dst, offset)) = *(*T)(unsafe.Add(src, offset))
}

func copyOthers(c *call.Context, z arrays.Value, to int, y arrays.Value, from, count int) {
	switch a, b := z.Header(), y.Header(); {
	case a.Kind == arrays.Nested && b.Kind == arrays.Nested && count <= most:
		for i := range count {
			*at[arrays.Value](a.Data, to+i) = at[arrays.Value](b.Data, from+i).Retain()
		}
	case a.Kind == arrays.Bit && count <= 4*64:
		for count > 0 { // as many as lie in one word on each side
			some := min(count, 64-to&63, 64-from&63)
			word, mask := at[uint64](a.Data, to>>6), ones(some)<<(to&63)
			*word = *word&^mask | *at[uint64](b.Data, from>>6)>>(from&63)<<(to&63)&mask
			to, from, count = to+some, from+some, count-some
		}
	case a.Kind <= arrays.Float && b.Kind < a.Kind && from == 0:
		convert(unsafe.Add(a.Data, to*widthOf(a)), a.Kind, b.Data, b.Kind, count)
	default:
		c.Copy(z, to, y, from, count)
	}
}

// A stride is places in a ravel: so many rows, down apart, of so many columns, across apart.
type stride struct{ rows, down, columns, across int }

// copyStride fills z, which has y's Kind, from the first-th place on. It returns z, settled.
func copyStride(c *call.Context, z, y arrays.Value, first int, s stride) arrays.Value {
	dst, b := z.Header().Data, y.Header()
	switch widthOf(b) {
	case 1:
		walk[uint8](dst, b.Data, first, s)
	case 2:
		walk[uint16](dst, b.Data, first, s)
	case 4:
		walk[uint32](dst, b.Data, first, s)
	case 8:
		walk[uint64](dst, b.Data, first, s)
	default:
		places := listIn(c, 3)[:0]
		for row := range s.rows {
			for column := range s.columns {
				places = append(places, int32(first+row*s.down+column*s.across))
			}
		}
		return copyPlaces(c, z, y, places, 0)
	}
	return z
}

func walk[T any](dst, src unsafe.Pointer, first int, s stride) {
	for i, end := 0, s.columns; s.rows > 0; s.rows, first, end = s.rows-1, first+s.down, end+s.columns {
		for from := first; i < end; i, from = i+1, from+s.across {
			*at[T](dst, i) = *at[T](src, from)
		}
	}
}

// copyPlaces is [copyStride] for any places, counted from origin. There is at least one.
func copyPlaces(c *call.Context, z, y arrays.Value, places []int32, origin int) arrays.Value {
	dst, b := z.Header().Data, y.Header()
	switch widthOf(b) {
	case 1:
		pick[uint8](dst, b.Data, places, origin)
	case 2:
		pick[uint16](dst, b.Data, places, origin)
	case 4:
		pick[uint32](dst, b.Data, places, origin)
	case 8:
		pick[uint64](dst, b.Data, places, origin)
	default:
		return pickOthers(c, z, b, places, origin)
	}
	return z
}

func pick[T any](dst, src unsafe.Pointer, places []int32, origin int) {
	for i, place := range places {
		*at[T](dst, i) = *at[T](src, int(place)-origin)
	}
}

func pickOthers(c *call.Context, z arrays.Value, y *head, places []int32, origin int) arrays.Value {
	switch dst := z.Header().Data; y.Kind {
	case arrays.Bit:
		var word uint64
		for i, place := range places {
			from := int(place) - origin
			word |= *at[uint64](y.Data, from>>6) >> (from & 63) & 1 << (i & 63)
		}
		return withWord(z, word)
	case arrays.Complex:
		pick[complex128](dst, y.Data, places, origin)
	default:
		for i, place := range places {
			*at[arrays.Value](dst, i) = at[arrays.Value](y.Data, int(place)-origin).Retain()
		}
	}
	return c.Settle(z)
}
