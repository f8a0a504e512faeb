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
		test := v.compareInts
		if v.size == float {
			test = v.compareFloats()
		}
		// Loads bound the speed, so a lone element against an array stays in a register.
		for _, sides := range [][2]string{{"x", "y"}, {"y", "x"}} {
			other := newLabel()
			build.CMPQ(argument(sides[0]+"Step"), argument(sides[1]+"Step"))
			build.JGE(other)
			lone, array, loaded := v.broadcast(operand.Mem{Base: argument(sides[0])}), argument(sides[1]), 0
			v.compareWords(func() reg.Register {
				many := v.load(operand.Mem{Base: array, Disp: loaded})
				if loaded += v.bytes(); loaded == 64*v.size {
					build.ADDQ(operand.U32(loaded), array)
				}
				if sides[0] == "x" {
					return test(lone, many)
				}
				return test(many, lone)
			})
			build.JMP(operand.LabelRef("finish"))
			place(other)
		}
		x, y := v.stream("x", 0), v.stream("y", 1)
		v.compareWords(func() reg.Register { return test(x.next(), y.next()) })
	})
}

// compareWords is the loop that joins the results of each vector into words.
func (v *vectors) compareWords(next func() reg.Register) {
	dst, invert := argument("dst"), argument("invert")
	if v.level == avx512 {
		flips := build.K()
		build.KMOVQ(invert, flips)
		v.loop(1, func() {
			word := v.joinMasks(next, 64)
			build.KXORQ(flips, word, word)
			build.KMOVQ(word, v.element(dst, 8))
		})
		return
	}
	lanes, bits := v.lanes(), func() reg.GPVirtual { return v.bits(next()) }
	if v.size == 2 || v.size == 4 {
		lanes, bits = 32, v.packedBits(next)
	}
	v.loop(1, func() {
		word := bits()
		for at := lanes; at < 64; at += lanes {
			results := bits()
			build.SHLQ(operand.U8(at), results)
			build.ORQ(results, word)
		}
		build.XORQ(invert, word)
		build.MOVQ(word, v.element(dst, 8))
	})
}

// joinMasks returns the next so many results in one AVX-512 mask.
func (v *vectors) joinMasks(next func() reg.Register, count int) reg.Register {
	if count == v.lanes() {
		return next()
	}
	low := v.joinMasks(next, count/2)
	join := map[int]func(low, high, both operand.Op){16: build.KUNPCKBW, 32: build.KUNPCKWD, 64: build.KUNPCKDQ}[count]
	join(low, v.joinMasks(next, count/2), low)
	return low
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

// bits returns the results of an AVX2 comparison of bytes or floats, one bit for each element.
func (v *vectors) bits(results reg.Register) reg.GPVirtual {
	r := build.GP64()
	if v.size == 1 {
		build.VPMOVMSKB(results, r.As32())
	} else {
		build.VMOVMSKPD(results, r.As32())
	}
	return r
}
