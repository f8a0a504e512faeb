package arith

import (
	"math"

	"aplrepl/kernels/internal/simd"
)

// Convert sets dst[i] to src[i], which To must hold.
func Convert[To, From Number](level simd.Level, dst []To, src []From) {
	done := vectorConvert(key[To](level, Op(sizeOf[From]())), address(dst), address(src), len(dst))
	dst, src = dst[done:], src[done:len(dst)]
	for i, element := range src {
		dst[i] = To(element)
	}
}

// Unpack sets dst[i] to bit i of src.
func Unpack[T Number](level simd.Level, dst []T, src []uint64) {
	i := 64 * vectorUnpack(key[T](level, 0), address(dst), address(src), len(dst)/64)
	if tail := len(dst) - i; tail > 2*worthAVector && tail < 64 {
		var last [64]T
		if vectorUnpack(key[T](level, 0), address(last[:]), address(src[i>>6:]), 1) == 1 {
			i += copy(dst[i:], last[:])
		}
	}
	for ; i < len(dst); i++ {
		dst[i] = T(int32(src[i>>6] >> (i & 63) & 1))
	}
}

// Span returns the least and the greatest of 0 and the elements of y, if those
// are all 32-bit integers.
func Span[T Number](level simd.Level, y []T) (low, high int, ok bool) {
	var bounds [2]int32
	done := vectorSpan(key[T](level, 0), &bounds, address(y), len(y))
	if done < 0 {
		return 0, 0, false
	}
	least, most := bounds[0], bounds[1]
	for _, element := range y[done:] {
		n := int32(element)
		if isFloat[T]() && (T(n) != element || float64(element) > math.MaxInt32) {
			return 0, 0, false
		}
		least, most = min(least, n), max(most, n)
	}
	return int(least), int(most), true
}

// Spread fills dst with each element of src in turn, so many times over.
func Spread[T Number](level simd.Level, dst, src []T, times int) {
	next := 0
	if room := len(dst) - 64/sizeOf[T](); room >= times { // vector stores run past their element's place
		next = vectorSpread(key[T](level, 0), address(dst), address(src), times, room/times)
	}
	for dst = dst[next*times:]; len(dst) > 0; next++ {
		run := dst[:min(times, len(dst))]
		fill(level, run, src[next:next+1])
		dst = dst[len(run):]
	}
}

func fill[T Number](level simd.Level, dst, lone []T) {
	if len(dst) >= 16 {
		dst = dst[vectorCombine(key[T](level, Max), address(dst), address(lone), address(lone), 0, 0, len(dst), 0):]
	}
	element := lone[0]
	for i := range dst {
		dst[i] = element
	}
}
