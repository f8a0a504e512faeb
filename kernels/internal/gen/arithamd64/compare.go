package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// compare counts its work in words of results.
func compare() {
	parameters := "dst, x, y *byte, xStep, yStep, n int, invert uint64, tolerance float64"
	all := append(variants([]int{equal, less}, sizes...), variants([]int{exactlyLess}, float)...)
	kernel("vectorCompare", parameters, "", all, func(v *vectors) {
		dst, x, y := argument("dst"), v.stream("x", 0), v.stream("y", 1)
		test := v.compareInts
		if v.size == float {
			test = v.compareFloats()
		}
		next := func() reg.Register { return test(x.next(), y.next()) }
		lanes, bits := v.lanes(), func() reg.GPVirtual { return v.bits(next()) }
		if v.level == avx2 && (v.size == 2 || v.size == 4) {
			lanes, bits = 32, v.packedBits(next)
		}
		v.loop(1, func() {
			word := argument("invert")
			for at := 0; at < 64; at += lanes {
				results := bits()
				if at > 0 {
					build.SHLQ(operand.U8(at), results)
				}
				build.XORQ(results, word)
			}
			build.MOVQ(word, v.element(dst, 8))
		})
	})
}

// comparison returns somewhere to put the results of one.
func (v *vectors) comparison() reg.Register {
	if v.level == avx2 {
		return v.fresh()
	}
	return build.K()
}

// packedBits narrows several results to one vector of bytes, because to take
// the bits from a vector costs more than to pack it.
func (v *vectors) packedBits(next func() reg.Register) func() reg.GPVirtual {
	// Packing stays within each half of a vector, and this undoes the shuffle that it makes.
	order := map[int][]int{2: {0, 1, 4, 5, 2, 3, 6, 7}, 4: {0, 4, 1, 5, 2, 6, 3, 7}}[v.size]
	places := v.table(func(i int) int { return order[i/4] >> (8 * (i % 4)) })
	words := func() vector {
		if v.size == 2 {
			return next().(vector)
		}
		return v.binary(build.VPACKSSDW, next().(vector), next())
	}
	return func() reg.GPVirtual {
		r := build.GP64()
		build.VPMOVMSKB(v.binary(build.VPERMD, places, v.binary(build.VPACKSSWB, words(), words())), r.As32())
		return r
	}
}

func (v *vectors) compareInts(x, y vector) reg.Register {
	results := v.comparison()
	if v.op == equal {
		v.bySize(build.VPCMPEQB, build.VPCMPEQW, build.VPCMPEQD)(x, y, results)
	} else {
		v.bySize(build.VPCMPGTB, build.VPCMPGTW, build.VPCMPGTD)(x, y, results)
	}
	return results
}

func (v *vectors) compareFloats() func(x, y vector) reg.Register {
	if v.op == exactlyLess {
		return func(x, y vector) reg.Register {
			results := v.comparison()
			build.VCMPPD(operand.U8(isLess), y, x, results)
			return results
		}
	}
	tolerance, magnitudes := v.floatArgument("tolerance"), v.magnitudes()
	return func(x, y vector) reg.Register {
		gap, results := v.binary(build.VSUBPD, y, x), v.comparison()
		slack := v.binary(build.VMULPD, tolerance, v.binary(build.VMAXPD, v.and(x, magnitudes), v.and(y, magnitudes)))
		if v.op == equal {
			build.VCMPPD(operand.U8(isAtMost), slack, v.and(gap, magnitudes), results)
		} else {
			build.VCMPPD(operand.U8(isLess), gap, slack, results)
		}
		return results
	}
}

// bits returns the results of a comparison, one bit for each element.
func (v *vectors) bits(results reg.Register) reg.GPVirtual {
	r := build.GP64()
	switch {
	case v.level == avx512:
		build.KMOVQ(results, r)
	case v.size == 1:
		build.VPMOVMSKB(results, r.As32())
	case v.size == 2:
		low, high := halves(results.(vector), 32)
		build.VPACKSSWB(high, low, high)
		build.VPMOVMSKB(high, r.As32())
	case v.size == 4:
		build.VMOVMSKPS(results, r.As32())
	default:
		build.VMOVMSKPD(results, r.As32())
	}
	return r
}
