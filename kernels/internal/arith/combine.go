package arith

import (
	"math"
	"unsafe"

	"aplrepl/kernels/internal/simd"
)

// Combine sets dst[i] to x[i] op y[i], up to the first result that T cannot
// hold, and returns how many it has set.
func Combine[T Number](level simd.Level, op Op, dst, x, y []T, tolerance float64) int {
	if !isFloat[T]() && len(dst)*sizeOf[T]() < 32 && level < simd.AVX512 { // less than a vector
		return combineInts(op, dst, x, y)
	}
	variant := op
	if op == Residue && len(x) == 1 && !isFloat[T]() {
		variant = residueByOne
		if n := int(x[0]); n > 0 && n&(n-1) == 0 {
			variant = residueByMask
		}
	}
	// AVX2 leaves a part of a vector. The last whole one is made first, since dst may be x or y.
	var last [32]byte
	lanes, hasLast := len(last)/sizeOf[T](), false
	if from := len(dst) - lanes; level == simd.AVX2 && len(dst)%lanes > worthAVector/2 {
		hasLast = vectorCombine(key[T](level, variant), &last[0], address(x[from*step(x):]), address(y[from*step(y):]), step(x), step(y), lanes, tolerance) == lanes
	}
	done := vectorCombine(key[T](level, variant), address(dst), address(x), address(y), step(x), step(y), len(dst), tolerance)
	if hasLast && done > len(dst)-lanes {
		*(*[32]byte)(unsafe.Pointer(&dst[len(dst)-lanes])), done = last, len(dst)
	}
	if done == len(dst) {
		return done
	}
	dst, x, y = dst[done:], x[done*step(x):], y[done*step(y):]
	if isFloat[T]() {
		return done + combineFloats(op, floats(dst), floats(x), floats(y), tolerance)
	}
	return done + combineInts(op, dst, x, y)
}

// CombineMixed makes a start on what [Combine] would do for x and y as floats,
// and returns how many results it has set. A lone element must be a float.
func CombineMixed[X, Y int32 | float64](level simd.Level, op Op, dst []float64, x []X, y []Y) int {
	return vectorCombineMixed(key[float64](level, op), address(dst), address(x), address(y), step(x)*sizeOf[X](), step(y)*sizeOf[Y](), len(dst))
}

// combineInts has a loop for each of the commonest operations, since it does all of a short array.
func combineInts[T Number](op Op, dst, x, y []T) int {
	switch op {
	case Add:
		return eachInt(dst, x, y, func(a, b int64) int64 { return a + b })
	case Subtract:
		return eachInt(dst, x, y, func(a, b int64) int64 { return a - b })
	case Multiply:
		return eachInt(dst, x, y, func(a, b int64) int64 { return a * b })
	case Min:
		return eachInt(dst, x, y, func(a, b int64) int64 { return min(a, b) })
	case Max:
		return eachInt(dst, x, y, func(a, b int64) int64 { return max(a, b) })
	case Magnitude:
		return eachInt(dst, x, y, func(_, b int64) int64 { return max(b, -b) })
	}
	return eachInt(dst, x, y, intResidue)
}

// eachInt is small enough to inline, and so f is too.
func eachInt[T Number](dst, x, y []T, f func(a, b int64) int64) int {
	for i := range dst {
		r := f(int64(x[min(i, len(x)-1)]), int64(y[min(i, len(y)-1)]))
		if int64(T(r)) != r {
			return i
		}
		dst[i] = T(r)
	}
	return len(dst)
}

func intResidue(x, y int64) int64 {
	if x == 0 {
		return y
	}
	r := y % x
	if r != 0 && r^x < 0 {
		r += x
	}
	return r
}

func combineFloats(op Op, dst, x, y []float64, tolerance float64) int {
	xStep, yStep := step(x), step(y)
	for i := range dst {
		a, b := x[i*xStep], y[i*yStep]
		switch op {
		case Add:
			b += a
		case Subtract:
			b = a - b
		case Multiply:
			b = float64(a*b) + 0 // adding 0 turns -0 into 0
		case Divide:
			b = a/b + 0
		case Min:
			b = min(a, b)
		case Max:
			b = max(a, b)
		case Magnitude:
			b = math.Abs(b)
		case Root:
			b = math.Sqrt(b)
		case Residue:
			b = FloatResidue(a, b, tolerance)
		}
		if !finite(b) {
			return i
		}
		dst[i] = b
	}
	return len(dst)
}

// FloatResidue returns what is left of y after a multiple of x, with the sign
// of x. That is y itself if x is 0, and 0 if y/x is whole within the tolerance.
func FloatResidue(x, y, tolerance float64) float64 {
	if x == 0 {
		return y
	}
	quotient := y / x
	nearest := math.RoundToEven(quotient)
	if math.Abs(quotient-nearest) < tolerance*math.Abs(quotient) || tolerance > 0 && !finite(quotient) {
		return 0
	}
	var r float64
	if math.Abs(quotient) < 1<<52 {
		r = math.FMA(-nearest, x, y) // exact, and far quicker than Mod
	} else {
		r = math.Mod(y, x)
	}
	if r != 0 && (r < 0) != (x < 0) {
		r += x
	}
	if r == x {
		return 0
	}
	return r + 0
}

// FloatFloor rounds y down, unless it is within the tolerance of the integer above.
func FloatFloor(y, tolerance float64) float64 {
	nearest := math.RoundToEven(y)
	if nearest-y > tolerance*math.Abs(nearest) {
		nearest--
	}
	return nearest + 0
}

// Floor sets dst[i] to sign times the floor of sign*y[i], up to the first
// result that does not fit, and returns how many it has set.
func Floor(level simd.Level, dst []int32, y []float64, sign, tolerance float64) int {
	for i := vectorFloor(key[float64](level, 0), address(dst), address(y), len(dst), sign, tolerance); i < len(dst); i++ {
		whole := sign * FloatFloor(float64(sign*y[i]), tolerance)
		if math.Abs(whole) > math.MaxInt32 {
			return i
		}
		dst[i] = int32(whole)
	}
	return len(dst)
}
