package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func fold() {
	all := slices.Concat(variants([]int{minimum, maximum}, sizes...), variants([]int{add}, 1, 2, 4))
	kernel("vectorFold", "y *byte, n int", ", total float64", all, func(v *vectors) {
		total := v.extreme
		if v.op == add {
			total = v.sum
		}
		build.VMOVQ(total(argument("y")), address(build.Return("total")))
	})
}

// extreme starts with the last vector, since it does no harm to meet an element twice.
func (v *vectors) extreme(y reg.GPVirtual) vector {
	f, n := v.instruction(v.op), argument("n")
	build.CMPQ(n, operand.U8(v.lanes()))
	build.JL(operand.LabelRef("finish"))
	best := v.load(operand.Mem{Base: y, Index: n, Scale: uint8(v.size), Disp: -v.bytes()})
	v.loop(4*v.lanes(), func() { f(v.bestOfFour(y), best, best) })
	v.loop(v.lanes(), func() { f(v.element(y, v.size), best, best) })
	build.MOVQ(n, v.done)
	best = across(f, best, v.bytes(), v.size)
	if v.size < float {
		build.VCVTDQ2PD(firstAsInt32(best, v.size), best)
	}
	return best
}

// bestOfFour returns the extremes of the next four vectors. A tree keeps the chain of results short.
func (v *vectors) bestOfFour(y reg.GPVirtual) vector {
	f := v.instruction(v.op)
	pair := func(i int) vector {
		at := v.element(y, v.size).Offset(i * v.bytes())
		return v.binary(f, v.load(at), at.Offset(v.bytes()))
	}
	return v.binary(f, pair(0), pair(2))
}

// sum adds in 32-bit lanes, which up to 2*18 elements cannot overflow, if the
// upper halves of 32-bit elements are also added up apart.
func (v *vectors) sum(y reg.GPVirtual) vector {
	total, uppers := v.words(0), v.words(0)
	byteOnes, wordOnes := v.words(0x0101_0101_0101_0101), v.words(0x0001_0001_0001_0001)
	step := func(i int) {
		a := v.load(v.element(y, v.size).Offset(i * v.bytes()))
		switch v.size {
		case 1:
			a = v.binary(build.VPMADDWD, v.binary(build.VPMADDUBSW, byteOnes, a), wordOnes)
		case 2:
			a = v.binary(build.VPMADDWD, a, wordOnes)
		default:
			build.VPADDD(v.binary(build.VPSRAD, a, operand.U8(16)), uppers, uppers)
		}
		build.VPADDD(a, total, total)
	}
	v.loop(4*v.lanes(), func() {
		for i := range 4 {
			step(i)
		}
	})
	v.loopWithTail(func() { step(0) })
	asFloats := func(a vector) vector {
		low, high := halves(a, v.bytes())
		return v.binary(build.VADDPD, v.unary(build.VCVTDQ2PD, low), v.unary(build.VCVTDQ2PD, high))
	}
	if v.size < 4 {
		return across(build.VADDPD, asFloats(total), v.bytes(), float)
	}
	lowers := asFloats(v.binary(build.VPSUBD, total, v.binary(build.VPSLLD, uppers, operand.U8(16))))
	build.VFMADD231PD(asFloats(uppers), v.floats(1<<16), lowers)
	return across(build.VADDPD, lowers, v.bytes(), float)
}

// columns folds some rows into n totals, which are floats unless they are extremes.
// The stride from one row to the next is in bytes.
func columns() {
	all := variants([]int{add, multiply, minimum, maximum}, sizes...)
	kernel("vectorColumns", "totals, y *byte, stride, rows, n int", "", all, func(v *vectors) {
		totals, y, stride, elements := argument("totals"), argument("y"), argument("stride"), *v
		f := build.VMULPD
		if v.op == add || v.op == multiply {
			v.size = float
		}
		if v.op != multiply {
			f = v.instruction(v.op)
		}
		v.loopWithTail(func() {
			total, at, rows, again := v.load(v.element(totals, v.size)), build.GP64(), argument("rows"), newLabel()
			build.LEAQ(v.element(y, elements.size), at)
			place(again)
			row := operand.Op(operand.Mem{Base: at})
			if elements.tail = v.tail; v.tail != nil {
				row = elements.load(operand.Mem{Base: at})
			}
			if elements.size < v.size {
				row = v.toFloats(row, elements.size)
			}
			f(row, total, total)
			build.ADDQ(stride, at)
			build.DECQ(rows)
			build.JNZ(again)
			v.store(total, v.element(totals, v.size))
		})
	})
}

// scan combines each vector with itself shifted by 1, 2, 4… elements, and then with the carry.
func scan() {
	all := slices.Concat(variants([]int{minimum, maximum}, sizes...), variants([]int{add}, 4))
	kernel("vectorScan", "dst, y, carry *byte, n int", "", all, func(v *vectors) {
		dst, y, f := argument("dst"), argument("y"), v.instruction(v.op)
		carry, signs := v.broadcast(operand.Mem{Base: argument("carry")}), v.signs()
		shifts, last := v.scanShuffles()
		everything := v.words(math.MaxUint64)
		step := func(i int) {
			a := v.load(v.element(y, v.size).Offset(i * v.bytes()))
			own := a
			for _, shift := range shifts {
				own = v.binary(f, own, shift(own))
			}
			r := v.binary(f, own, carry)
			if v.op == add {
				v.stopIfAny(v.and(v.xor(r, a), v.xor(r, v.binary(build.VPSUBD, r, a))), signs)
			}
			v.store(r, v.element(dst, v.size).Offset(i*v.bytes()))
			f(last(own), carry, carry)
		}
		if v.op != add { // a new extreme is rare, and until one comes the carry is the answer
			v.loop(4*v.lanes(), func() {
				changes, next := newLabel(), newLabel()
				v.jumpIfAny(v.xor(v.binary(f, v.bestOfFour(y), carry), carry), everything, changes)
				for i := range 4 {
					v.store(carry, v.element(dst, v.size).Offset(i*v.bytes()))
				}
				build.JMP(next)
				place(changes)
				for i := range 4 {
					step(i)
				}
				place(next)
			})
		}
		v.loop(v.lanes(), func() { step(0) })
	})
}

// scanShuffles returns the shifts of a scan, and a shuffle that spreads the last
// element. What a shift brings in changes nothing: 0 for a sum, or else the element itself.
func (v *vectors) scanShuffles() (shifts []func(vector) vector, last func(vector) vector) {
	const clearByte = 0x80
	reach, permute := 64, func(a, indices vector) vector { return v.binary(build.VPERMB, indices, a) }
	if v.level == avx2 { // its shuffles stay within each half
		reach, permute = 16, func(a, indices vector) vector { return v.binary(build.VPSHUFB, a, indices) }
	}
	for by := v.size; by < reach; by *= 2 {
		if v.op == add && v.level == avx512 {
			zero := v.words(0)
			shifts = append(shifts, func(a vector) vector {
				r := v.fresh()
				build.VALIGND(operand.U8(16-by/4), zero, a, r)
				return r
			})
			continue
		}
		indices := v.table(func(i int) int {
			switch {
			case i%reach >= by:
				return i%reach - by
			case v.op == add:
				return clearByte
			}
			return i % reach
		})
		shifts = append(shifts, func(a vector) vector { return permute(a, indices) })
	}
	lastIndices := v.table(func(i int) int { return reach - v.size + i%v.size })
	if v.level == avx512 {
		return shifts, func(a vector) vector { return permute(a, lastIndices) }
	}
	pick := func(control uint8, first, second vector) vector {
		r := v.fresh()
		build.VPERM2I128(operand.U8(control), second, first, r)
		return r
	}
	lowHalf := uint8(0) // of the first vector
	if v.op == add {
		lowHalf = 8 // of zeros
	}
	shifts = append(shifts, func(a vector) vector { return pick(0x20|lowHalf, a, permute(a, lastIndices)) })
	return shifts, func(a vector) vector { return pick(0x33, a, permute(a, lastIndices)) }
}
