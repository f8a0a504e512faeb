// Package arrays holds APL's data: the array, its element types, fills, the
// allocator that all storage comes from, and the APL error.
//
// Arrays are flat and row-major. Their buffers are reused, so each has a count
// of its holders; [Heap] gives the rules.
package arrays

import (
	"math"
	"unsafe"

	"aplrepl/internal/header"
)

// MaxRank is the greatest number of axes that an array may have.
const MaxRank = 15

// A Value is an APL array. A real number or a character is held in the Value
// itself, so work on scalars allocates nothing. The zero Value is the number 0.
type Value struct {
	a *array  // nil for a real number
	x float64 // the number, or a character's code point
}

// An array is the header of a Value that has a buffer.
type array struct {
	head
	owner    *array // the header of the whole buffer, often this one; once dead, the next in its bin
	height   int32  // levels of nesting, or a little more; 0 until measured
	pinnedTo int32  // on a nested owner: the items before this place are all pinned
}

type head = header.Of[Kind]

// Header is for this module's primitives alone. It is no part of the API, and may change.
// It is nil for a real scalar.
func (v Value) Header() *header.Of[Kind] { return (*head)(unsafe.Pointer(v.a)) }

// These headers only mark what a Value is. Nothing writes to them.
var (
	noValue   = array{owner: &nobody}
	character = array{owner: &nobody, head: head{Count: 1, Kind: Char32}}
	nobody    = array{head: head{Refs: pinned}}
)

// None stands for a missing value: the left argument of a monadic call, an
// elided index, or the result of a function that gives none.
func None() Value { return Value{a: &noValue} }

// Number returns the scalar x, which must be finite.
func Number(x float64) Value { return Value{x: x} }

// Int returns the scalar n.
func Int(n int) Value { return Value{x: float64(n)} }

// Bool returns the scalar 1 or 0.
func Bool(b bool) Value {
	if b {
		return Value{x: 1}
	}
	return Value{}
}

// Char returns the scalar r.
func Char(r rune) Value { return Value{&character, float64(r)} }

// ComplexNumber returns the scalar z, which is real if it has no imaginary part.
func ComplexNumber(z complex128) Value {
	if imag(z) == 0 {
		return Number(real(z))
	}
	return Value{a: detached(Complex, unsafe.Pointer(new(z)))}
}

// detached returns a scalar's header round memory that no Heap will reuse.
func detached(kind Kind, data unsafe.Pointer) *array {
	return &array{head: head{Data: data, Count: 1, Kind: kind}, owner: &nobody}
}

// IsNone reports whether v is [None].
func (v Value) IsNone() bool { return v.a == &noValue }

// Float returns the number that v is, if it is a real scalar.
func (v Value) Float() (x float64, ok bool) { return v.x, v.a == nil }

// Rune returns the character that v is, if it is a character scalar.
func (v Value) Rune() (r rune, ok bool) { return rune(v.x), v.a == &character }

// Complex returns the number that v is, if it is a real or complex scalar.
func (v Value) Complex() (z complex128, ok bool) {
	switch {
	case v.a == nil:
		return complex(v.x, 0), true
	case v.a.Kind == Complex && v.a.Rank == 0:
		return *(*complex128)(v.a.Data), true
	}
	return 0, false
}

// IsSimpleScalar reports whether v is one number, character or [Reference].
func (v Value) IsSimpleScalar() bool {
	return v.a == nil || v.a.Rank == 0 && (v.a.Kind != Nested || v.a.Refers)
}

// Same reports whether v and w are one and the same array in memory. Equal
// real or character scalars are not: they have no memory.
func (v Value) Same(w Value) bool { return v.a == w.a && v.a != nil && v.a.Data != nil }

// Kind returns the type in which v's elements are stored. For a real or
// character scalar, that is the narrowest type that holds it.
func (v Value) Kind() Kind {
	if a := v.a; a != nil && a.Data != nil {
		return a.Kind
	}
	return v.scalarKind()
}

//go:noinline
func (v Value) scalarKind() Kind {
	switch v.a {
	case nil:
		return numberKind(v.x)
	case &character:
		return charKind(rune(v.x))
	}
	return v.a.Kind
}

// Rank returns the number of v's axes.
func (v Value) Rank() int {
	if v.a == nil {
		return 0
	}
	return int(v.a.Rank)
}

// Shape returns the lengths of v's axes. The slice is v's own: do not write to it.
func (v Value) Shape() []int {
	switch rank := v.Rank(); rank {
	case 0:
		return nil
	case 1:
		return unsafe.Slice(&v.a.Count, 1)
	default:
		return v.a.Dims[:rank:rank]
	}
}

// Len returns the number of v's elements.
func (v Value) Len() int {
	if v.a == nil {
		return 1
	}
	return v.a.Count
}

// Tally returns the number of v's major cells, which is 1 for a scalar.
func (v Value) Tally() int {
	if v.Rank() < 2 {
		return v.Len()
	}
	return v.a.Dims[0]
}

// Size returns the number of elements in an array of the given shape. It
// raises WS FULL where no machine could hold them.
func Size(shape []int) int {
	const most = math.MaxInt >> 8 // leaves room to count bits
	size, tooMany := 1, false
	for _, length := range shape {
		switch {
		case uint(size|(length-1)) < 1<<27:
			size *= length
		case length == 0:
			return 0
		case size|length >= 1<<27 && size > most/length:
			tooMany = true
		default:
			size *= length
		}
	}
	if tooMany {
		panic(WSFull.Errorf("an array of shape %v has too many elements to count", append([]int(nil), shape...)))
	}
	return size
}
