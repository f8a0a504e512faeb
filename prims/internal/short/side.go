package short

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// A side is the elements of one argument of a scalar function.
type side struct {
	data unsafe.Pointer
	kind arrays.Kind
	// mask is ANDed with each index: 0 for a lone element, and otherwise all ones. A
	// lone integer or character has 32 bits, and so can be read in any width that holds it.
	mask int
}

func sideOf(h *head) side { return side{h.Data, h.Kind, -1} }

// loneSide puts a real or character scalar in a room.
func loneSide(room *call.Room, v arrays.Value) side {
	s := side{data: unsafe.Pointer(room)}
	x, isReal := v.Float()
	if !isReal {
		*(*rune)(s.data), _ = v.Rune()
		s.kind = v.Kind()
	} else if s.kind = kindOf(x); s.kind == arrays.Float {
		room[0] = x
	} else {
		*(*int32)(s.data) = int32(x)
	}
	return s
}

// slice is for a kernel, to which one element stands for them all.
func slice[T any](data unsafe.Pointer, mask, count int) []T {
	return unsafe.Slice((*T)(data), (count-1)&mask+1)
}

// as returns where the elements of s are in a wider Kind of real number. They may be in the room.
func (s side) as(kind arrays.Kind, room *call.Room, count int) unsafe.Pointer {
	switch {
	case s.mask != 0:
		convert(unsafe.Pointer(room), kind, s.data, s.kind, count)
	case kind == arrays.Float:
		room[0] = float64(*(*int32)(s.data))
	default:
		return s.data
	}
	return unsafe.Pointer(room)
}

// convert writes real numbers in a wider Kind.
func convert(dst unsafe.Pointer, to arrays.Kind, src unsafe.Pointer, from arrays.Kind, count int) {
	switch to {
	case arrays.Int8:
		convertTo(unsafe.Slice((*int8)(dst), count), src, from)
	case arrays.Int16:
		convertTo(unsafe.Slice((*int16)(dst), count), src, from)
	case arrays.Int32:
		convertTo(unsafe.Slice((*int32)(dst), count), src, from)
	default:
		convertTo(unsafe.Slice((*float64)(dst), count), src, from)
	}
}

func convertTo[T kernels.Number](dst []T, src unsafe.Pointer, from arrays.Kind) {
	switch {
	case from == arrays.Bit:
		kernels.Unpack(dst, unsafe.Slice((*uint64)(src), (len(dst)+63)>>6))
	case from == arrays.Int8:
		cast[int8](dst, src)
	case from == arrays.Int16:
		cast[int16](dst, src)
	default:
		cast[int32](dst, src)
	}
}

func cast[From, To kernels.Number](dst []To, src unsafe.Pointer) {
	if len(dst) > few {
		kernels.Convert(dst, unsafe.Slice((*From)(src), len(dst)))
	} else {
		widen[From](dst, src)
	}
}

// spread writes some elements of s, which are not bits.
func spread(dst unsafe.Pointer, s side, places stride) {
	switch widths[s.kind&15] {
	case 1:
		walk[uint8](dst, s.data, 0, places)
	case 2:
		walk[uint16](dst, s.data, 0, places)
	case 4:
		walk[uint32](dst, s.data, 0, places)
	default:
		walk[uint64](dst, s.data, 0, places)
	}
}
