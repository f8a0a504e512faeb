// Package search holds the loops under index generation, look-up and sorting.
//
// Each function gives as much of its argument as it can to a vector kernel,
// and finishes with the plain loop that defines it.
package search

//go:generate go run -C ../gen ./searchamd64 -pkg search -out ../search/zsearch_amd64.s -stubs ../search/zsearch_amd64.go

import (
	"math/bits"
	"unsafe"

	"aplrepl/kernels/internal/crew"
	"aplrepl/kernels/internal/simd"
)

type (
	integer interface{ int8 | int16 | int32 }
	number  interface{ integer | float64 }
)

// Ramp fills dst with the integers from first up.
func Ramp[T number](level simd.Level, dst []T, first int) {
	if bytes := len(dst) * int(unsafe.Sizeof(dst[0])); bytes >= crew.Beyond {
		crew.Split(endless{}, len(dst), bytes, func(from, to int) { Ramp(level, dst[from:to], first+from) })
		return
	}
	done := rampVector(level, dst, first)
	ramp(dst[done:], first+done)
}

type endless struct{}

func (endless) Interrupted() bool { return false }

func ramp[T number](dst []T, first int) {
	for i := range dst {
		dst[i] = T(first + i)
	}
}

// Where writes first plus the position of each 1 in words, and returns their number.
func Where[T number](level simd.Level, dst []T, words []uint64, first int) int {
	done, count := whereVector(level, dst, words, first)
	for i := done; i < len(words); i++ {
		for word := words[i]; word != 0; word &= word - 1 {
			dst[count] = T(first + i<<6 + bits.TrailingZeros64(word))
			count++
		}
	}
	return count
}

// Bounds returns the least and the greatest element of src.
func Bounds[T integer](level simd.Level, src []T) (low, high T) {
	done, low, high := boundsVector(level, src)
	for _, e := range src[done:] {
		low, high = min(low, e), max(high, e)
	}
	return low, high
}

// MarkWithin writes a bit for each element of src: whether it is from low to high.
func MarkWithin[T number](level simd.Level, dst []uint64, src []T, low, high T) {
	for at := withinVector(level, dst, src, low, high); at < len(src); at += 64 {
		var word uint64
		for i, e := range src[at:min(at+64, len(src))] {
			word |= bit(e >= low) & bit(e <= high) << (i & 63)
		}
		dst[at>>6] = word
	}
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// Translate writes the entry of table for each byte of src.
func Translate(level simd.Level, dst, src []byte, table *[256]byte) {
	dst = dst[:len(src)]
	for i := translateVector(level, dst, src, table); i < len(src); i++ {
		dst[i] = table[src[i]]
	}
}
