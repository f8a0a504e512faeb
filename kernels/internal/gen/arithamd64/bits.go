package main

import (
	"bytes"
	"math"
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func logic() {
	kernel("vectorLogic", "terms *[4]uint64, dst, x, y *byte, xStep, yStep, n int", "", variants(noOp, 8), func(v *vectors) {
		dst, x, y, table := argument("dst"), v.stream("x", 0), v.stream("y", 1), argument("terms")
		var terms [4]vector
		for i := range terms {
			terms[i] = v.broadcast(operand.Mem{Base: table, Disp: 8 * i})
		}
		v.loopWithTail(func() {
			a, b := x.next(), y.next()
			r := v.xor(v.xor(terms[0], v.and(terms[1], b)), v.and(a, v.xor(terms[2], v.and(terms[3], b))))
			v.store(r, v.element(dst, 8))
		})
	})
}

func count() {
	kernel("vectorCount", "words *byte, n int", ", ones int", variants(noOp, 8), func(v *vectors) {
		words, total := argument("words"), v.words(0)
		ones := func(a vector) vector { return v.unary(build.VPOPCNTQ, a) }
		if v.level == avx2 {
			ones = v.lookUpOnes()
		}
		v.loopWithTail(func() { build.VPADDQ(ones(v.load(v.element(words, 8))), total, total) })
		build.VMOVQ(across(build.VPADDQ, total, v.bytes(), 8), address(build.Return("ones")))
	})
}

// lookUpOnes counts the ones in each word by a table for each half of each byte.
func (v *vectors) lookUpOnes() func(vector) vector {
	zero, nibbles := v.words(0), v.words(0x0f0f_0f0f_0f0f_0f0f)
	table := v.table(func(i int) int { return bits.OnesCount(uint(i % 16)) })
	return func(a vector) vector {
		low := v.binary(build.VPSHUFB, table, v.and(a, nibbles))
		high := v.binary(build.VPSHUFB, table, v.and(v.binary(build.VPSRLW, a, operand.U8(4)), nibbles))
		ones := v.binary(build.VPADDB, low, high)
		build.VPSADBW(zero, ones, ones)
		return ones
	}
}

// runningCount counts its work in bytes of bits. It gives each bit a byte, and one multiplication sums them all.
func runningCount() {
	kernel("vectorRunningCount", "dst, src *byte, n, carry int", "", variants(noOp, 4), func(v *vectors) {
		dst, src, everyByte := argument("dst"), argument("src"), build.GP64()
		build.MOVQ(operand.U64(0x0101_0101_0101_0101), everyByte)
		carry, last := build.YMM(), build.YMM()
		build.VPBROADCASTD(address(build.Param("carry")), carry)
		build.VMOVDQU(data(bytes.Repeat([]byte{7, 0, 0, 0}, 8)), last)
		v.loop(1, func() {
			sums, packed, own, r := build.GP64(), build.XMM(), build.YMM(), build.YMM()
			build.MOVBQZX(v.element(src, 1), sums)
			build.PDEPQ(everyByte, sums, sums)
			build.IMULQ(everyByte, sums)
			build.VMOVQ(sums, packed)
			build.VPMOVZXBD(packed, own)
			build.VPADDD(own, carry, r)
			build.VMOVDQU(r, operand.Mem{Base: dst})
			build.VPERMD(own, last, own)
			build.VPADDD(own, carry, carry)
			build.ADDQ(operand.U8(32), dst)
		})
	})
}

// parity scans within each word by shifts, and between words by their top bits.
func parity() {
	kernel("vectorParity", "dst, src *byte, n int, carry uint64", "", variants(noOp, 8), func(v *vectors) {
		dst, src, carry := argument("dst"), argument("src"), argument("carry")
		flips := v.selector(v.words(math.MaxUint64))
		v.loop(v.lanes(), func() {
			a := v.load(v.element(src, 8))
			for shift := 1; shift < 64; shift *= 2 {
				a = v.xor(a, v.binary(build.VPSLLQ, a, operand.U8(shift)))
			}
			tops, before := build.GP64(), build.GP64()
			if v.level == avx2 {
				build.VMOVMSKPD(a, tops.As32())
			} else {
				k := build.K()
				build.VPMOVQ2M(a, k)
				build.KMOVQ(k, tops)
			}
			for shift := 1; shift < v.lanes(); shift *= 2 {
				build.IMUL3Q(operand.U8(1<<shift), tops, before)
				build.XORQ(before, tops)
			}
			build.LEAQ(operand.Mem{Base: tops, Index: tops, Scale: 1}, before)
			build.XORQ(carry, before)
			v.store(v.xor(a, flips(before)), v.element(dst, 8))
			build.SHLQ(operand.U8(64-v.lanes()), tops)
			build.SARQ(operand.U8(63), tops)
			build.XORQ(tops, carry)
		})
	})
}

// unpack counts its work in words of bits.
func unpack() {
	kernel("vectorUnpack", "dst, src *byte, n int", "", variants(noOp, sizes...), func(v *vectors) {
		dst, src, one := argument("dst"), argument("src"), uint64(1)
		if v.size == float {
			one = math.Float64bits(1)
		}
		ones := v.selector(v.each(one))
		v.loop(1, func() {
			word := build.GP64()
			build.MOVQ(v.element(src, 8), word)
			for at := 0; at < 64; at += v.lanes() {
				if at > 0 {
					build.SHRQ(operand.U8(v.lanes()), word)
				}
				v.store(ones(word), operand.Mem{Base: dst, Disp: at * v.size})
			}
			build.ADDQ(operand.U32(64*v.size), dst)
		})
	})
}

// selector returns a function that keeps the elements of value whose bits are set in a word.
func (v *vectors) selector(value vector) func(word reg.GPVirtual) vector {
	if v.level == avx512 {
		return func(word reg.GPVirtual) vector {
			k := build.K()
			build.KMOVQ(word, k)
			return v.masked(value, k)
		}
	}
	whichByte := v.table(func(i int) int { return i / v.size / 8 })
	whichBit := v.table(func(i int) int { return 1 << (i / v.size % 8) })
	return func(word reg.GPVirtual) vector {
		moved := build.XMM()
		build.VMOVQ(word, moved)
		own := v.and(v.binary(build.VPSHUFB, v.unary(build.VPBROADCASTQ, moved), whichByte), whichBit)
		return v.and(v.binary(build.VPCMPEQB, own, whichBit), value)
	}
}
