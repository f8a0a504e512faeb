package arrays

import (
	"unsafe"

	"aplrepl/kernels"
)

// Convert returns v stored as kind, which must hold all its elements. The
// caller owns the result, which is v itself if that is of the Kind already.
// A converted scalar has a buffer.
func (h *Heap) Convert(v Value, kind Kind) Value {
	if v.Kind() == kind {
		return v.Retain()
	}
	converted := h.New(kind, v.Shape()...)
	if kind == Nested && v.Len() == 0 {
		*element[Value](converted.a, 0) = h.Fill(v)
	}
	h.Copy(converted, 0, v, 0, v.Len())
	return converted
}

// Copy writes count elements of src, starting at from, into dst, starting at
// at. The Kind of dst must hold them. The two ranges do not overlap.
func (h *Heap) Copy(dst Value, at int, src Value, from, count int) {
	if a, b := dst.a, src.a; b != nil && b.Data != nil && uint(count-1) < betweenPolls && a.Kind == b.Kind {
		if width := int(plainBytes[a.Kind&15]); width > 0 {
			copy(a.bytes(width)[at*width:(at+count)*width], b.bytes(width)[from*width:])
			return
		}
	}
	for ; count > betweenPolls; count -= betweenPolls {
		copyRange(dst, at, src, from, betweenPolls)
		at, from = at+betweenPolls, from+betweenPolls
		h.Poll()
	}
	copyRange(dst, at, src, from, count)
}

const betweenPolls = 1 << 20

func copyRange(dst Value, at int, src Value, from, count int) {
	if count <= 0 {
		return
	}
	if count == 1 && (src.a == nil || src.a.Kind != Nested) {
		dst.Set(at, src.At(from))
		return
	}
	switch to, kind := dst.a.Kind, src.a.Kind; {
	case to == Nested && kindBits[kind] <= 64 && count >= worthAKernel:
		box(dst.a, at, src, from, count)
	case to == kind && kind != Bit && kind != Nested:
		width := kind.Bits() >> 3
		copy(dst.a.bytes(width)[at*width:(at+count)*width], src.a.bytes(width)[from*width:])
	case to == Nested && kind == Nested:
		copyItems(dst.a, at, src.a, from, count)
	case to == Bit && kind == Bit:
		copyBits(Elements[uint64](dst), at, Elements[uint64](src), from, count)
	case to == Float && kind == Complex:
		reals := Buffer[float64](dst)[at:]
		for i, z := range Buffer[complex128](src)[from:][:count] {
			reals[i] = real(z)
		}
	case to == Nested || kind == Nested || to == Complex || kind == Complex:
		for i := range count {
			dst.Set(at+i, src.At(from+i))
		}
	case to == Bit:
		packRange(dst, at, src, from, count)
	case to.IsChar() && to > kind:
		widenChars(dst, at, src, from, count)
	case to == Int8 || to == Char8:
		castRange(Buffer[int8](dst)[at:at+count], src, from)
	case to == Int16 || to == Char16:
		castRange(Buffer[int16](dst)[at:at+count], src, from)
	case to == Int32:
		castRange(Buffer[int32](dst)[at:at+count], src, from)
	case to == Float:
		castRange(Buffer[float64](dst)[at:at+count], src, from)
	}
}

// bytes is [Elements], small enough to inline, for elements of a known width.
func (a *array) bytes(width int) []byte { return unsafe.Slice((*byte)(a.Data), a.Count*width) }

// box writes real numbers or characters as items.
func box(dst *array, at int, src Value, from, count int) {
	var block [256]float64
	for items := dst.items()[at : at+count]; len(items) > 0; {
		numbers := block[:min(len(items), len(block))]
		if src.a.Kind.IsChar() {
			for i := range numbers {
				items[i] = src.At(from + i)
			}
		} else {
			castRange(numbers, src, from)
			for i, x := range numbers {
				items[i] = Number(x)
			}
		}
		items, from = items[len(numbers):], from+len(numbers)
	}
	if dst.owner.Refs != pinned {
		dst.owner.notePinned(dst.offset()+at, dst.offset()+at+count)
	}
}

// castRange also narrows characters, for which the sign makes no difference.
func castRange[T kernels.Number](dst []T, src Value, from int) {
	switch src.a.Kind {
	case Bit:
		unpack(dst, Elements[uint64](src), from)
	case Int8:
		cast(dst, Buffer[int8](src)[from:])
	case Int16, Char16:
		cast(dst, Buffer[int16](src)[from:])
	case Int32, Char32:
		cast(dst, Buffer[int32](src)[from:])
	case Float:
		cast(dst, Buffer[float64](src)[from:])
	}
}

// worthAKernel is the fewest elements to convert that repay the call.
const worthAKernel = 16

func cast[To, From kernels.Number](dst []To, src []From) {
	if len(dst) >= worthAKernel {
		kernels.Convert(dst, src)
		return
	}
	for i, e := range src[:len(dst)] {
		dst[i] = To(e)
	}
}

func widenChars(dst Value, at int, src Value, from, count int) {
	switch {
	case dst.a.Kind == Char16:
		widen(Elements[uint16](dst)[at:at+count], Elements[uint8](src)[from:])
	case src.a.Kind == Char8:
		widen(Elements[uint32](dst)[at:at+count], Elements[uint8](src)[from:])
	default:
		widen(Elements[uint32](dst)[at:at+count], Elements[uint16](src)[from:])
	}
}

func widen[To, From uint8 | uint16 | uint32](dst []To, src []From) {
	for i, e := range src[:len(dst)] {
		dst[i] = To(e)
	}
}

// The kernels for bits start at a whole word, so other ranges pass through a
// buffer of this many bits.
const alignedBits = 2048

func unpack[T kernels.Number](dst []T, src []uint64, from int) {
	if len(dst) < 2*worthAKernel {
		for i, word := 0, loadBits(src, from, len(dst)); i < len(dst); i, word = i+1, word>>1 {
			dst[i] = T(int32(word & 1))
		}
		return
	}
	if from&63 == 0 {
		kernels.Unpack(dst, src[from>>6:])
		return
	}
	var aligned [alignedBits / 64]uint64
	for len(dst) > 0 {
		count := min(len(dst), alignedBits)
		copyBits(aligned[:], 0, src, from, count)
		kernels.Unpack(dst[:count], aligned[:])
		dst, from = dst[count:], from+count
	}
}

func packRange(dst Value, at int, src Value, from, count int) {
	switch words := Elements[uint64](dst); src.a.Kind {
	case Int8:
		pack(words, at, Elements[int8](src)[from:from+count])
	case Int16:
		pack(words, at, Elements[int16](src)[from:from+count])
	case Int32:
		pack(words, at, Elements[int32](src)[from:from+count])
	case Float:
		pack(words, at, Elements[float64](src)[from:from+count])
	}
}

func pack[T kernels.Number](dst []uint64, at int, src []T) {
	if len(src) <= worthAKernel && at&63+len(src) <= 64 {
		var word uint64
		for i, element := range src {
			word |= uint64(int64(element)) << (i & 63)
		}
		storeBits(dst, at, word, len(src))
		return
	}
	var zero [1]T
	if whole := len(src) &^ 63; at&63 == 0 && whole > 0 {
		kernels.Compare(kernels.NotEqual, dst[at>>6:], src, zero[:], whole, 0)
		at, src = at+whole, src[whole:]
	}
	var aligned [alignedBits / 64]uint64
	for len(src) > 0 {
		count := min(len(src), alignedBits)
		kernels.Compare(kernels.NotEqual, aligned[:], src, zero[:], count, 0)
		copyBits(dst, at, aligned[:], 0, count)
		at, src = at+count, src[count:]
	}
}

// storeBits writes the low count bits of word, which all land in one word of dst.
func storeBits(dst []uint64, at int, word uint64, count int) {
	mask := (uint64(1)<<count - 1) << (at & 63)
	dst[at>>6] = dst[at>>6]&^mask | word<<(at&63)&mask
}

// loadBits returns count bits, with junk above them.
func loadBits(src []uint64, from, count int) uint64 {
	word := src[from>>6] >> (from & 63)
	if from&63+count > 64 {
		word |= src[from>>6+1] << (64 - from&63)
	}
	return word
}

func copyBits(dst []uint64, at int, src []uint64, from, count int) {
	if at&63 != 0 {
		head := min(64-at&63, count)
		storeBits(dst, at, loadBits(src, from, head), head)
		at, from, count = at+head, from+head, count-head
	}
	if whole := count >> 6; whole > 0 {
		to, words := dst[at>>6:][:whole], src[from>>6:]
		if shift := uint(from) & 63; shift == 0 {
			copy(to, words)
		} else {
			low := words[0]
			for i, high := range words[1:][:whole] {
				to[i], low = low>>shift|high<<(-shift&63), high
			}
		}
	}
	if tail := count & 63; tail > 0 {
		storeBits(dst, at+count-tail, loadBits(src, from+count-tail, tail), tail)
	}
}
