package arrays

import (
	"fmt"
	"unsafe"
)

// A referent is the memory behind a reference. Its header is that of a Nested
// scalar whose item is the reference itself, so whatever only moves items needs
// no case for references. Whatever descends into them stops at [Value.IsSimpleScalar].
type referent struct {
	array
	self   Value
	object fmt.Stringer
}

// Reference returns a new simple scalar that stands for object, as one stands
// for a namespace. It matches only itself, and displays as object's String.
func Reference(object fmt.Stringer) Value {
	r := &referent{object: object}
	r.array = array{head: head{Data: unsafe.Pointer(&r.self), Count: 1, Kind: Nested, Refers: true}, owner: &nobody, height: 1}
	r.self = Value{a: &r.array}
	return r.self
}

// Referent returns what v stands for, if it is a [Reference].
func (v Value) Referent() (object fmt.Stringer, ok bool) {
	if v.a == nil || !v.a.Refers {
		return nil, false
	}
	return (*referent)(unsafe.Pointer(v.a)).object, true
}

// Null returns ⎕NULL, the reference to nothing, which is the fill of every other.
func Null() Value { return null }

var null = Reference(nothing{})

type nothing struct{}

func (nothing) String() string { return "[Null]" }
