package arith

import (
	"math"
	"math/bits"

	"aplrepl/kernels/internal/simd"
)

// Compare sets the first count bits of dst to x[i] op y[i].
func Compare[T Number](level simd.Level, op Op, dst []uint64, x, y []T, count int, tolerance float64) {
	var invert uint64
	if op == NotEqual || op == NotLess {
		op, invert = op-1, math.MaxUint64
	}
	xStep, yStep, words := step(x), step(y), 0
	variant := op
	if op == Less && isFloat[T]() && tolerance == 0 {
		variant = exactlyLess
	}
	if count >= 64 {
		words = vectorCompare(key[T](level, variant), address(dst), address(x), address(y), xStep, yStep, count/64, invert, tolerance)
	}
	if tail := count - 64*words; tail > worthAVector && tail < 64 && level != simd.None {
		// The last word is made of the last 64 elements, or of the few that there are and some zeros.
		var done int
		if words > 0 {
			done = vectorCompare(key[T](level, op), address(dst[words:]), address(x[(count-64)*xStep:]), address(y[(count-64)*yStep:]), xStep, yStep, 1, invert, tolerance)
			dst[words] >>= 64 - tail
		} else if tail > 2*worthAVector {
			var xs, ys [64]T
			copy(xs[:], x)
			copy(ys[:], y)
			done = vectorCompare(key[T](level, op), address(dst), address(xs[:]), address(ys[:]), xStep, yStep, 1, invert, tolerance)
		}
		words += done
	}
	for ; words*64 < count; words++ {
		var word uint64
		switch first, last := words*64, min(count, words*64+64)-1; {
		case isFloat[T]():
			for i := last; i >= first; i-- {
				a, b := float64(x[i*xStep]), float64(y[i*yStep])
				gap, slack := b-a, tolerance*math.Float64frombits(max(magnitudeBits(a), magnitudeBits(b)))
				if op == Less {
					word = word<<1 | bit(gap > slack)
				} else {
					word = word<<1 | bit(math.Abs(gap) <= slack)
				}
			}
		case op == Less:
			for i := last; i >= first; i-- {
				word = word<<1 | bit(x[i*xStep] < y[i*yStep])
			}
		default:
			for i := last; i >= first; i-- {
				word = word<<1 | bit(x[i*xStep] == y[i*yStep])
			}
		}
		dst[words] = word ^ invert
	}
}

// magnitudeBits orders finite numbers by their size, more quickly than max of floats does.
func magnitudeBits(x float64) uint64 { return math.Float64bits(x) &^ (1 << 63) }

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// Logic sets each bit of dst to bit 2x+y of table, for those bits of x and y.
func Logic(level simd.Level, table uint8, dst, x, y []uint64) {
	// Any such function is an exclusive or of some of 1, y, x and x&y.
	t := uint64(table)
	terms := [4]uint64{-(t & 1), -((t ^ t>>1) & 1), -((t ^ t>>2) & 1), -((t ^ t>>1 ^ t>>2 ^ t>>3) & 1)}
	xStep, yStep := step(x), step(y)
	i := 0
	if len(dst) >= 4 {
		i = vectorLogic(key[uint64](level, 0), &terms, address(dst), address(x), address(y), xStep, yStep, len(dst))
	}
	for ; i < len(dst); i++ {
		a, b := x[i*xStep], y[i*yStep]
		dst[i] = terms[0] ^ terms[1]&b ^ a&(terms[2]^terms[3]&b)
	}
}

// Count returns the number of ones in words.
func Count(level simd.Level, words []uint64) int {
	var done, ones int
	if len(words) > worthAVector {
		done, ones = vectorCount(key[uint64](level, 0), address(words), len(words))
	}
	if done == 0 {
		ones = 0
	}
	for _, word := range words[done:] {
		ones += bits.OnesCount64(word)
	}
	return ones
}

// RunningCount sets dst[i] to carry plus the number of ones in src up to bit i.
func RunningCount(level simd.Level, dst []int32, src []uint64, carry int32) {
	done := 8 * vectorRunningCount(key[int32](level, 0), address(dst), address(src), len(dst)/8, int(carry))
	if done > 0 {
		carry = dst[done-1]
	}
	for i := done; i < len(dst); i++ {
		carry += int32(src[i>>6] >> (i & 63) & 1)
		dst[i] = carry
	}
}

// Parity sets each bit of dst to the exclusive or of carry and the bits of src
// up to that one. A carry is all zeros or all ones, and it returns the next.
func Parity(level simd.Level, dst, src []uint64, carry uint64) uint64 {
	done := vectorParity(key[uint64](level, 0), address(dst), address(src), len(dst), carry)
	if done > 0 {
		carry = -(dst[done-1] >> 63)
	}
	for i := done; i < len(dst); i++ {
		word := src[i]
		word ^= word << 1
		word ^= word << 2
		word ^= word << 4
		word ^= word << 8
		word ^= word << 16
		word ^= word << 32
		dst[i] = word ^ carry
		carry ^= -(word >> 63)
	}
	return carry
}
