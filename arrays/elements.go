package arrays

import (
	"strings"
	"unsafe"
)

// Elements returns the buffer of a simple array as a slice of T. That is the
// Go type of its [Kind], or any other type without pointers, to move elements
// by width. Bits come as uint64 words, and those past the last element are
// junk. Only a sole holder may write to the slice.
func Elements[T any](v Value) []T {
	a := v.header()
	if a.Kind == Nested {
		panic("arrays: Elements of a nested array")
	}
	var element T
	return unsafe.Slice((*T)(a.Data), uintptr(a.Kind.bytes(a.Count))/unsafe.Sizeof(element))
}

// Buffer is [Elements], small enough to inline, for an array that has a buffer
// and a T as wide as one of its elements. It is not for Bit or Nested.
func Buffer[T any](v Value) []T {
	var element T
	if uintptr(plainBytes[v.a.Kind&15]) != unsafe.Sizeof(element) {
		panic("arrays: Buffer of the wrong width")
	}
	return unsafe.Slice((*T)(v.a.Data), v.a.Count)
}

// header returns v's header, and makes one up for a scalar that has none. It is small enough to inline.
func (v Value) header() *array {
	if v.a != nil && v.a != &character {
		return v.a
	}
	return v.madeUpHeader()
}

func (v Value) madeUpHeader() *array {
	a := detached(v.Kind(), unsafe.Pointer(new(uint64)))
	Value{a: a}.Set(0, v)
	return a
}

func element[T any](a *array, i int) *T {
	var e T
	return (*T)(unsafe.Add(a.Data, uintptr(i)*unsafe.Sizeof(e)))
}

// At returns the item at index i of v's ravel. Nobody needs to release it, for it is pinned.
func (v Value) At(i int) Value { return v.item(i, true) }

func (v Value) item(i int, pin bool) Value {
	a := v.a
	if a == nil || a == &character {
		return v
	}
	if uint(i) >= uint(a.Count) {
		panic("arrays: At is out of range")
	}
	switch a.Kind {
	case Bit:
		return Int(int(*element[uint64](a, i>>6) >> (i & 63) & 1))
	case Int8:
		return Number(float64(*element[int8](a, i)))
	case Int16:
		return Number(float64(*element[int16](a, i)))
	case Int32:
		return Number(float64(*element[int32](a, i)))
	case Float:
		return Number(*element[float64](a, i))
	case Complex:
		return ComplexNumber(*element[complex128](a, i))
	case Char8:
		return Char(rune(*element[uint8](a, i)))
	case Char16:
		return Char(rune(*element[uint16](a, i)))
	case Char32:
		return Char(*element[rune](a, i))
	}
	item := *element[Value](a, i)
	if pin && item.a != nil && item.a.Refs != pinned {
		item.a.pin()
	}
	return item
}

// Set stores a settled item at index i of v's ravel. The caller is v's sole
// holder, and v's Kind holds the item. An item of a Nested array is pinned.
func (v Value) Set(i int, item Value) {
	a := v.a
	if uint(i) >= uint(a.Count) {
		panic("arrays: Set is out of range")
	}
	switch a.Kind {
	case Bit:
		word := element[uint64](a, i>>6)
		*word = *word&^(1<<(i&63)) | uint64(int64(item.x))<<(i&63)
	case Int8:
		*element[int8](a, i) = int8(item.x)
	case Int16:
		*element[int16](a, i) = int16(item.x)
	case Int32, Char32:
		*element[int32](a, i) = int32(item.x)
	case Float:
		*element[float64](a, i) = item.x
	case Complex:
		*element[complex128](a, i), _ = item.Complex()
	case Char8:
		*element[uint8](a, i) = uint8(item.x)
	case Char16:
		*element[uint16](a, i) = uint16(item.x)
	case Nested:
		a.setPinned(i, item.unboxed())
	}
}

func (a *array) setPinned(i int, item Value) {
	if item.a != nil {
		a.admit(item.a, false)
		item.a.pin()
	}
	a.items()[i] = item
	if a.owner.Refs != pinned {
		a.owner.notePinned(a.offset()+i, a.offset()+i+1)
	}
}

// unboxed returns a simple scalar in its usual form, and anything else as it is.
func (v Value) unboxed() Value {
	if v.a != nil && v.a.Rank == 0 && v.a.Kind != Nested && v.a.owner != &nobody {
		return v.item(0, false)
	}
	return v
}

// Text returns the ravel of v as a string, if it holds only characters or is
// empty and simple.
func (v Value) Text() (text string, ok bool) {
	if kind := v.Kind(); !kind.IsChar() {
		return "", v.Len() == 0 && kind != Nested
	}
	var b strings.Builder
	b.Grow(v.Len())
	switch v.Kind() {
	case Char8:
		writeRunes(&b, Elements[uint8](v))
	case Char16:
		writeRunes(&b, Elements[uint16](v))
	default:
		writeRunes(&b, Elements[rune](v))
	}
	return b.String(), true
}

func writeRunes[T uint8 | uint16 | rune](b *strings.Builder, runes []T) {
	for _, r := range runes {
		b.WriteRune(rune(r))
	}
}
