package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func ramp() {
	function("rampAVX2", "func(dst *byte, blocks int, step uint64)",
		"fills blocks of 128 bytes after the one at dst. Each 8 bytes are step more than those a block earlier.")
	dst, step := argument("dst"), build.YMM()
	build.VMOVQ(argument("step"), step.AsX())
	build.VPBROADCASTQ(step.AsX(), step)
	var block [4]reg.VecVirtual
	for i := range block {
		block[i] = build.YMM()
		build.VMOVDQU(at(dst, 32*i), block[i])
	}
	eachBlock(func() {
		for i, v := range block {
			build.VPADDQ(step, v, v)
			build.VMOVDQU(v, at(dst, 128+32*i))
		}
	}, cursor{dst, 128})
	finish()
}

// widening returns the instructions that turn bytes into indices of a size.
func widening(bits int) (widen, add, broadcast instruction) {
	if bits == 16 {
		return build.VPMOVZXBW, build.VPADDW, build.VPBROADCASTW
	}
	return build.VPMOVZXBD, build.VPADDD, build.VPBROADCASTD
}

// where makes the frame of a Where kernel. For a word that is not 0, write
// stores indices at dst and moves dst past them.
func where(bits int, level string, vector func() reg.VecVirtual, prepare func(table reg.Register), write func(word reg.GPVirtual, dst reg.Register, first reg.VecVirtual)) {
	function(fmt.Sprint("where", bits, level), "func(dst *byte, words *uint64, blocks, first int, table *[256]uint64) (bytes int)",
		"writes the indices of the ones in each word, and needs room for 64 for each. The table has those of each byte.")
	_, add, broadcast := widening(bits)
	dst, words, first, step, word := argument("dst"), argument("words"), vector(), vector(), build.GP64()
	build.VMOVQ(argument("first"), first.AsX())
	broadcast(first.AsX(), first)
	build.MOVQ(operand.U32(64), word)
	build.VMOVQ(word, step.AsX())
	broadcast(step.AsX(), step)
	prepare(argument("table"))
	eachBlock(func() {
		build.MOVQ(at(words, 0), word)
		build.TESTQ(word, word)
		build.JZ(operand.LabelRef("next"))
		write(word, dst, first)
		build.Label("next")
		add(step, first, first)
	}, cursor{words, 8})
	build.SUBQ(argument("dst"), dst)
	build.Store(dst, build.ReturnIndex(0))
	finish()
}

// whereAVX2 looks up the places of the ones in each byte.
func whereAVX2(bits int) {
	widen, add, broadcast := widening(bits)
	vector := build.YMM
	if bits == 16 {
		vector = build.XMM
	}
	var table reg.Register
	eight := vector()
	where(bits, "AVX2", vector, func(t reg.Register) {
		table = t
		n := build.GP64()
		build.MOVQ(operand.U32(8), n)
		build.VMOVQ(n, eight.AsX())
		broadcast(eight.AsX(), eight)
	}, func(word reg.GPVirtual, dst reg.Register, first reg.VecVirtual) {
		base, indices, octet := vector(), vector(), build.GP64()
		build.VMOVDQA(first, base)
		for range 8 {
			build.MOVBQZX(word.As8(), octet)
			build.SHRQ(operand.U8(8), word)
			widen(operand.Mem{Base: table, Index: octet, Scale: 8}, indices)
			add(base, indices, indices)
			add(eight, base, base)
			build.VMOVDQU(indices, at(dst, 0))
			build.POPCNTQ(octet, octet)
			build.LEAQ(operand.Mem{Base: dst, Index: octet, Scale: uint8(bits / 8)}, dst)
		}
	})
}

// whereAVX512 compresses the bytes 0 to 63 by the word, and widens what is left.
func whereAVX512(bits int) {
	widen, add, _ := widening(bits)
	places := build.ZMM()
	where(bits, "AVX512", build.ZMM, func(reg.Register) {
		const lowBytes = 0x0101010101010101
		data := build.GLOBL(fmt.Sprint("places", bits), build.RODATA|build.NOPTR)
		for i := range 8 {
			build.DATA(8*i, operand.U64(0x0706050403020100+8*i*lowBytes))
		}
		build.VMOVDQU64(data, places)
	}, func(word reg.GPVirtual, dst reg.Register, first reg.VecVirtual) {
		mask, kept, indices, start := build.K(), build.ZMM(), build.ZMM(), build.GP64()
		build.KMOVQ(word, mask)
		build.VMOVDQA64(places, kept) // or AMD's processors would wait for what kept last held
		build.VPCOMPRESSB_Z(kept, mask, kept)
		build.POPCNTQ(word, word)
		build.MOVQ(dst, start)
		build.LEAQ(operand.Mem{Base: dst, Index: word, Scale: uint8(bits / 8)}, dst)
		perVector := 512 / bits
		for done := 0; done < 64; done += perVector {
			if bits == 16 {
				widen(kept.AsY(), indices)
			} else {
				widen(kept.AsX(), indices)
			}
			add(first, indices, indices)
			build.VMOVDQU64(indices, at(start, done*bits/8))
			build.VALIGND(operand.U8(perVector/4), kept, kept, kept)
			// No test at 32, which a random mask would pass half the time.
			if written := done + perVector; written == 16 || written == 48 {
				build.CMPQ(word, operand.U8(written))
				build.JBE(operand.LabelRef("next"))
			}
		}
	})
}
