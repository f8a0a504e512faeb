package kernels

import (
	"unsafe"

	"aplrepl/kernels/internal/arith"
	"aplrepl/kernels/internal/simd"
)

// In the functions of this file, an argument x or y of one element stands for
// that element throughout, and dst may be the same memory as an argument of its
// own type. Those without a Host cannot be interrupted: keep their slices short.
// None of them makes a negative zero.

// A Number is a type that arithmetic works in.
type Number interface {
	int8 | int16 | int32 | float64
}

// An Op is an operation on numbers. The zero Op is none.
type Op = arith.Op

// The operations of [Combine], and then those of [Compare].
const (
	Add       = arith.Add
	Subtract  = arith.Subtract
	Multiply  = arith.Multiply
	Divide    = arith.Divide // of floats only
	Min       = arith.Min
	Max       = arith.Max
	Residue   = arith.Residue   // of y by x, with the sign of x; 0 if y/x is tolerantly whole
	Magnitude = arith.Magnitude // of y
	Root      = arith.Root      // the square root of the float y

	Equal    = arith.Equal
	NotEqual = arith.NotEqual
	Less     = arith.Less
	NotLess  = arith.NotLess
)

// Combine sets dst[i] to x[i] op y[i]. It stops before the first result that
// overflows T or is not finite, and returns how many it has set.
func Combine[T Number](op Op, dst, x, y []T, tolerance float64) int {
	return arith.Combine(simd.Current(), op, dst, x, y, tolerance)
}

// CombineMixed makes a start on what [Combine] would do for x and y as floats,
// where the processor can convert them as it goes. It returns how many results
// it has set, which may be none. A lone element must be a float.
func CombineMixed[X, Y int32 | float64](op Op, dst []float64, x []X, y []Y) int {
	return arith.CombineMixed(simd.Current(), op, dst, x, y)
}

// Compare sets the first count bits of dst to x[i] op y[i]. Floats are equal if
// they differ by at most tolerance times the larger magnitude.
func Compare[T Number](op Op, dst []uint64, x, y []T, count int, tolerance float64) {
	arith.Compare(simd.Current(), op, dst, x, y, count, tolerance)
}

// Floor rounds y tolerantly into dst: down if sign is 1, and up if it is -1. It
// stops before the first result that does not fit, and returns how many it has set.
func Floor(dst []int32, y []float64, sign, tolerance float64) int {
	return arith.Floor(simd.Current(), dst, y, sign, tolerance)
}

// FloorOf is [Floor] for one number of any size.
func FloorOf(y, tolerance float64) float64 { return arith.FloatFloor(y, tolerance) }

// ResidueOf is [Residue] for one pair of numbers.
func ResidueOf(x, y, tolerance float64) float64 { return arith.FloatResidue(x, y, tolerance) }

// Logic sets each bit of dst to bit 2x+y of table, for those bits of x and y.
func Logic(table uint8, dst, x, y []uint64) { arith.Logic(simd.Current(), table, dst, x, y) }

// Count returns the number of ones in words.
func Count(words []uint64) int { return arith.Count(simd.Current(), words) }

// Parity sets each bit of dst to the exclusive or of carry and the bits of src
// up to that one. A carry is all zeros or all ones, and it returns the next.
func Parity(dst, src []uint64, carry uint64) uint64 {
	return arith.Parity(simd.Current(), dst, src, carry)
}

// RunningCount sets dst[i] to carry plus the number of ones in src up to bit i.
func RunningCount(dst []int32, src []uint64, carry int32) {
	arith.RunningCount(simd.Current(), dst, src, carry)
}

// Convert sets dst[i] to src[i]. An integer that is too wide loses its high bits.
func Convert[To, From Number](dst []To, src []From) { arith.Convert(simd.Current(), dst, src) }

// Unpack sets dst[i] to bit i of src.
func Unpack[T Number](dst []T, src []uint64) { arith.Unpack(simd.Current(), dst, src) }

// Span returns the least and the greatest of 0 and the elements of y, if those
// are all 32-bit integers.
func Span[T Number](y []T) (low, high int, ok bool) { return arith.Span(simd.Current(), y) }

// Spread fills dst with each element of src in turn, so many times over.
func Spread[T Number](dst, src []T, times int) { arith.Spread(simd.Current(), dst, src, times) }

// Scan sets dst[i] to the fold of carry and y[:i+1] by Add, Min, Max or, for
// floats, Multiply. It stops as [Combine] does.
func Scan[T Number](op Op, dst, y []T, carry T) int {
	return arith.Scan(simd.Current(), op, dst, y, carry)
}

// Fold reduces the middle axis of y, whose shape is (len(dst)/inner, length,
// inner), by Add, Multiply, Min or Max. A single result is worked out from
// first to last, and several from last to first. They may be infinite or NaN.
func Fold[T Number](host Host, op Op, dst []float64, y []T, length, inner int) {
	arith.Fold(simd.Current(), host, op, dst, y, length, inner)
}

// Product sets dst to the matrix product of x, of shape (rows, depth), and y, of
// shape (depth, columns), none of them 0. If fold is Add it sums products; if it
// is Min or Max it picks among sums. The results may be infinite or NaN.
func Product(host Host, fold Op, dst, x, y []float64, rows, depth, columns int) {
	bytes := host.Scratch(8 * arith.ProductScratch)
	scratch := unsafe.Slice((*float64)(unsafe.Pointer(&bytes[0])), arith.ProductScratch)
	arith.Product(simd.Current(), host, fold, dst, x, y, scratch, rows, depth, columns)
	host.Recycle(bytes)
}
