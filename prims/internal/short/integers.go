package short

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// A list is room for the integers of a short array.
type list = [most]int32

func listIn(c *call.Context, room int) *list { return (*list)(unsafe.Pointer(&call.Rooms(c)[room])) }

// totalsIn returns room for some wide integers, apart from the first list.
func totalsIn(c *call.Context, count int) []int {
	return (*[most]int)(unsafe.Pointer(&call.Rooms(c)[1]))[:count]
}

// integers lends the elements of a short array of integers, or the code points of one of characters.
// It gives nil for any other. They must not be written to.
func integers(room *list, h *head) []int32 {
	ints := room[:h.Count]
	switch h.Kind {
	case arrays.Bit:
		for i, word := 0, *(*uint64)(h.Data); i < len(ints); i, word = i+1, word>>1 {
			ints[i] = int32(word & 1)
		}
	case arrays.Int8:
		widen[int8](ints, h.Data)
	case arrays.Char8:
		widen[uint8](ints, h.Data)
	case arrays.Int16:
		widen[int16](ints, h.Data)
	case arrays.Char16:
		widen[uint16](ints, h.Data)
	case arrays.Int32, arrays.Char32:
		return unsafe.Slice((*int32)(h.Data), len(ints))
	default:
		return nil
	}
	return ints
}

func widen[From kernels.Number | uint8 | uint16, To kernels.Number](dst []To, src unsafe.Pointer) {
	for i := range dst {
		dst[i] = To(*at[From](src, i))
	}
}

func narrow[To kernels.Number, From int | int32](dst unsafe.Pointer, src []From) {
	for i, n := range src {
		*at[To](dst, i) = To(n)
	}
}

// pairOf reads a vector of two integers, such as the shape of a matrix.
func pairOf(h *head) (first, second int, ok bool) {
	if h == nil || h.Rank != 1 || h.Count != 2 {
		return 0, 0, false
	}
	switch h.Kind {
	case arrays.Bit:
		word := *(*int)(h.Data)
		return word & 1, word >> 1 & 1, true
	case arrays.Int8:
		return int(*at[int8](h.Data, 0)), int(*at[int8](h.Data, 1)), true
	case arrays.Int16:
		return int(*at[int16](h.Data, 0)), int(*at[int16](h.Data, 1)), true
	case arrays.Int32:
		return int(*at[int32](h.Data, 0)), int(*at[int32](h.Data, 1)), true
	}
	return 0, 0, false
}

// arrayOf returns the array of a few integers, in the narrowest Kind that has whole bytes. It is no scalar.
func arrayOf(c *call.Context, ints []int, shape ...int) arrays.Value {
	var sizes int
	for _, n := range ints {
		sizes |= n ^ n>>63
	}
	var z arrays.Value
	switch {
	case sizes < 1<<7:
		z = c.New(arrays.Int8, shape...)
		narrow[int8](z.Header().Data, ints)
	case sizes < 1<<15:
		z = c.New(arrays.Int16, shape...)
		narrow[int16](z.Header().Data, ints)
	case sizes < 1<<31:
		z = c.New(arrays.Int32, shape...)
		narrow[int32](z.Header().Data, ints)
	default:
		z = c.New(arrays.Float, shape...)
		narrow[float64](z.Header().Data, ints)
	}
	return z
}

// kindOf returns the narrowest Kind that holds x.
func kindOf(x float64) arrays.Kind {
	switch n := int32(x); {
	case float64(n) != x:
		return arrays.Float
	case uint32(n) <= 1:
		return arrays.Bit
	case int32(int8(n)) == n:
		return arrays.Int8
	case int32(int16(n)) == n:
		return arrays.Int16
	}
	return arrays.Int32
}
