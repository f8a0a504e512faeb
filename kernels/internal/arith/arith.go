// Package arith holds the loops of arithmetic: element by element, along an
// axis, and the matrix product.
//
// Each function hands as much as it can to vector instructions and finishes in
// portable Go, which is also the definition that the assembly is tested against.
package arith

//go:generate go -C ../gen run ./arithamd64 -pkg arith -out ../arith/zvector_amd64.s -stubs ../arith/zvector_amd64.go

import (
	"unsafe"

	"aplrepl/kernels/internal/simd"
)

// A Number is a type of element. Each has its own size, which is how the
// assembly tells them apart.
type Number interface {
	int8 | int16 | int32 | float64
}

// An Op is an operation on numbers.
type Op uint8

// The operations. The generator of the assembly knows them by these numbers.
const (
	Add Op = iota + 1
	Subtract
	Multiply
	Divide
	Min
	Max
	Residue
	Magnitude
	Root
	Equal
	NotEqual
	Less
	NotLess
	residueByOne  // Residue of integers by a lone x
	residueByMask // the same where x is a power of 2

	exactlyLess = NotLess // of floats with no tolerance; no kernel has NotLess itself
)

// worthAVector is the most elements left over that a plain loop does more quickly than another call of a kernel.
const worthAVector = 8

// key names a variant of an assembly kernel. If there is none of that name, the
// kernel does nothing.
func key[T any](level simd.Level, op Op) int { return int(level)<<8 | int(op)<<4 | sizeOf[T]() }

func sizeOf[T any]() int {
	var element T
	return int(unsafe.Sizeof(element))
}

func isFloat[T Number]() bool { return sizeOf[T]() == 8 }

func address[T any](s []T) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(s))) }

// floats returns s, which holds float64 already, under that type.
func floats[T Number](s []T) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(address(s))), len(s))
}

// step returns how far an index into s moves for each result: a lone element
// is used for them all.
func step[T any](s []T) int {
	if len(s) == 1 {
		return 0
	}
	return 1
}

// finite reports whether x is neither infinite nor NaN.
func finite(x float64) bool { return x-x == 0 }
