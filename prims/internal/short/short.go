// Package short has the ways of the primitives with short arguments, for which
// choosing a method would take longer than the work. Most of what it exports is a
// [call.Way], or makes one.
//
// A way does only the commonest cases. It declines all others, and every error,
// so the plain function remains the definition. Here it is instructions that
// count, so headers and elements are read directly, after one check.
package short

import (
	"math"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/internal/header"
	"aplrepl/prims/internal/call"
)

// A head is nil for a real scalar. That of a character scalar has rank 0 and no data.
type head = header.Of[arrays.Kind]

const (
	// most is the most elements that go by one at a time. As bits, they make one word.
	most = 64
	// longest is the most elements that go to a kernel, or are joined.
	longest = len(call.Room{})
	// longestCut is the most that are copied from a run, where more would share its memory.
	longestCut = 255
)

func decline() arrays.Value { return arrays.None() }

// isVector reports whether h is a vector with from 1 to limit elements.
func isVector(h *head, limit int) bool {
	return h != nil && h.Rank == 1 && uint(h.Count-1) < uint(limit)
}

// isMatrix is [isVector] for a matrix.
func isMatrix(h *head, limit int) bool {
	return h != nil && h.Rank == 2 && uint(h.Count-1) < uint(limit)
}

// isArray is [isVector] for any rank but 0.
func isArray(h *head, limit int) bool {
	return h != nil && h.Rank > 0 && uint(h.Count-1) < uint(limit)
}

func sameShape(a, b *head) bool {
	if a.Rank != b.Rank || a.Count != b.Count {
		return false
	}
	for axis := 0; a.Rank > 1 && axis < int(a.Rank); axis++ {
		if a.Dims[axis] != b.Dims[axis] {
			return false
		}
	}
	return true
}

// shapeOf is for an array that is no scalar.
func shapeOf(h *head) []int {
	if h.Rank > 1 {
		return h.Dims[:h.Rank&15]
	}
	return unsafe.Slice(&h.Count, 1)
}

// like returns a new array of the shape of h.
func like(c *call.Context, kind arrays.Kind, h *head) arrays.Value { return c.New(kind, shapeOf(h)...) }

func at[T any](data unsafe.Pointer, i int) *T {
	var element T
	return (*T)(unsafe.Add(data, uintptr(i)*unsafe.Sizeof(element)))
}

// wordOf returns the elements of a Bit array that has at most 64.
func wordOf(h *head) uint64 { return *(*uint64)(h.Data) & ones(h.Count) }

// ones returns a word with from 1 to 64 low bits set.
func ones(count int) uint64 { return math.MaxUint64 >> (-count & 63) }

// withWord fills the new Bit array z.
func withWord(z arrays.Value, word uint64) arrays.Value {
	*(*uint64)(z.Header().Data) = word
	return z
}

func one(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func finite(x float64) bool { return x-x == 0 }
