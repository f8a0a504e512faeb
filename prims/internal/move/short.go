package move

// A few elements are moved before a kernel would have chosen its method.

import (
	"aplrepl/arrays"
)

// Short is the most elements that the loops here are for: one word of a mask.
const Short = 64

// shortRows is [Rows] for arrays of one Kind, with a step along each row of src.
// It goes forward an element at a time, so src may be an earlier part of dst. It
// reports false unless the elements have 1 to 8 bytes.
func shortRows(dst, src *Place, rows, width, step int) bool {
	switch dst.Array.Kind().Bits() {
	case 8:
		shortRowsOf[uint8](dst, src, rows, width, step)
	case 16:
		shortRowsOf[uint16](dst, src, rows, width, step)
	case 32:
		shortRowsOf[uint32](dst, src, rows, width, step)
	case 64:
		shortRowsOf[uint64](dst, src, rows, width, step)
	default:
		return false
	}
	return true
}

func shortRowsOf[T any](dst, src *Place, rows, width, step int) {
	to, from := arrays.Buffer[T](dst.Array), arrays.Buffer[T](src.Array)
	for i := range rows {
		row, next := to[dst.row(i):][:width], src.row(i)
		for j := range row {
			row[j], next = from[next], next+step
		}
	}
}

// Pick fills dst with the elements at some places in the ravel of src, which
// has the same Kind. Neither is a scalar.
func Pick(h *arrays.Heap, dst, src arrays.Value, places []int32) {
	switch dst.Kind().Bits() {
	case 1:
		var word uint64
		from := words(src)
		for i, at := range places {
			word |= from[at>>6] >> (at & 63) & 1 << (i & 63)
		}
		words(dst)[0] = word
	case 8:
		pick(arrays.Buffer[uint8](dst), arrays.Buffer[uint8](src), places)
	case 16:
		pick(arrays.Buffer[uint16](dst), arrays.Buffer[uint16](src), places)
	case 32:
		pick(arrays.Buffer[uint32](dst), arrays.Buffer[uint32](src), places)
	case 64:
		pick(arrays.Buffer[uint64](dst), arrays.Buffer[uint64](src), places)
	default:
		for i, at := range places {
			h.Put(dst, i, src.Peek(int(at)).Retain())
		}
	}
}

func pick[T any](dst, src []T, places []int32) {
	dst = dst[:len(places)]
	for i, at := range places {
		dst[i] = src[at]
	}
}
