package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sweep calls move for each vector of a row that has at least one. The first and
// last overlap the others, so that all the stores between them are aligned.
func sweep(l level, dst, width reg.Register, move func(offset reg.Register, extra int)) {
	last, limit := GP64(), GP64()
	LEAQ(at(width, -l.bytes), last)
	LEAQ(at(width, -4*l.bytes), limit)
	move(zeroed(), 0)
	offset := copied(dst)
	NOTQ(offset)
	ANDQ(U8(l.bytes-1), offset)
	INCQ(offset)
	while("four", offset, limit, func() {
		for i := range 4 {
			move(offset, i*l.bytes)
		}
		ADDQ(U32(4*l.bytes), offset)
	})
	while("one", offset, last, func() {
		move(offset, 0)
		ADDQ(U8(l.bytes), offset)
	})
	move(last, 0)
}

func copyRows(l level) {
	kernel("copyRows"+l.name, "func(dst, src *byte, dstStride, srcStride, rows, width int)",
		fmt.Sprintf("copyRows%s copies rows of at least %d bytes.", l.name, l.bytes))
	dst, src, width := param("dst"), param("src"), param("width")
	dstStride, srcStride := param("dstStride"), param("srcStride")
	times("row", param("rows"), func() {
		sweep(l, dst, width, func(offset reg.Register, extra int) {
			v := l.vector()
			l.move(indexed(src, offset, 1, extra), v)
			l.move(v, indexed(dst, offset, 1, extra))
		})
		ADDQ(dstStride, dst)
		ADDQ(srcStride, src)
	})
	leave()
}

// gatherRows fetches each row while it copies the one before, since the processor cannot guess where that is.
func gatherRows(l level) {
	kernel("gatherRows"+l.name, "func(dst, src *byte, starts *int, rows, width int)",
		fmt.Sprintf("gatherRows%s copies rows of at least %d bytes from where starts says. That has one to spare.", l.name, l.bytes))
	dst, src, starts, width := param("dst"), param("src"), param("starts"), param("width")
	times("row", param("rows"), func() {
		row, next := copied(src), copied(src)
		ADDQ(at(starts, 0), row)
		ADDQ(at(starts, 8), next)
		sweep(l, dst, width, func(offset reg.Register, extra int) {
			v := l.vector()
			if extra%64 == 0 {
				PREFETCHT0(indexed(next, offset, 1, extra))
			}
			l.move(indexed(row, offset, 1, extra), v)
			l.move(v, indexed(dst, offset, 1, extra))
		})
		ADDQ(width, dst)
		ADDQ(U8(8), starts)
	})
	leave()
}

func copyString() {
	kernel("copyString", "func(dst, src *byte, size int)", "copyString is REP MOVSB.")
	Load(Param("dst"), reg.RDI)
	Load(Param("src"), reg.RSI)
	Load(Param("size"), reg.RCX)
	Instruction(&ir.Instruction{Opcode: "REP"})
	Instruction(&ir.Instruction{Opcode: "MOVSB"})
	RET()
}

func reverseRows(l level) {
	kernel("reverseRows"+l.name, "func(dst, src *byte, rows, width int, table *[16]byte)",
		fmt.Sprintf("reverseRows%s reverses rows of at least %d bytes, with table to reverse 16 of them.", l.name, l.bytes),
		"The address of dst is a multiple of the size of a cell.")
	dst, src, width := param("dst"), param("src"), param("width")
	table := l.vector()
	if l.bytes == avx2.bytes {
		VBROADCASTI128(at(param("table"), 0), table)
	} else {
		VBROADCASTI32X4(at(param("table"), 0), table)
	}
	times("row", param("rows"), func() {
		ADDQ(width, src)
		sweep(l, dst, width, func(offset reg.Register, extra int) {
			from, v := copied(src), l.vector()
			SUBQ(offset, from)
			if l.bytes == avx2.bytes {
				VPERMQ(U8(0x4e), at(from, -l.bytes-extra), v)
			} else {
				l.move(at(from, -l.bytes-extra), v)
				VSHUFI64X2(U8(0x1b), v, v, v)
			}
			VPSHUFB(table, v, v)
			l.move(v, indexed(dst, offset, 1, extra))
		})
		ADDQ(width, dst)
	})
	leave()
}

func shuffleAVX2() {
	kernel("shuffleAVX2", "func(dst, src *byte, dstStep, srcStep, count int, table *[64]byte)",
		"shuffleAVX2 reads 16 bytes and writes the 16 that table names, count times.")
	dst, src, dstStep, srcStep := param("dst"), param("src"), param("dstStep"), param("srcStep")
	table, v := XMM(), XMM()
	VMOVDQU(at(param("table"), 0), table)
	times("step", param("count"), func() {
		VMOVDQU(at(src, 0), v)
		VPSHUFB(table, v, v)
		VMOVDQU(v, at(dst, 0))
		ADDQ(dstStep, dst)
		ADDQ(srcStep, src)
	})
	RET()
}

func shuffleAVX512() {
	kernel("shuffleAVX512", "func(dst, src *byte, dstStep, srcStep, count int, table *[64]byte, reads, writes uint64)",
		"shuffleAVX512 reads up to 64 bytes and writes those that table names, count times.",
		"It touches only the bytes that have a bit in reads and writes.")
	dst, src, dstStep, srcStep := param("dst"), param("src"), param("dstStep"), param("srcStep")
	table, v, reads, writes := ZMM(), ZMM(), K(), K()
	VMOVDQU64(at(param("table"), 0), table)
	KMOVQ(param("reads"), reads)
	KMOVQ(param("writes"), writes)
	times("step", param("count"), func() {
		VMOVDQU8_Z(at(src, 0), reads, v)
		VPERMB(v, table, v)
		VMOVDQU8(v, writes, at(dst, 0))
		ADDQ(dstStep, dst)
		ADDQ(srcStep, src)
	})
	leave()
}

const lookUpSignature = "func(dst *byte, indices *int8, blocks int, table *[128]byte)"

func lookUpAVX512(width int) {
	name := fmt.Sprintf("lookUp%dAVX512", 8*width)
	kernel(name, lookUpSignature, name+" writes the elements of table at blocks of 64 indices.")
	dst, indices, table := param("dst"), param("indices"), param("table")
	low, high := ZMM(), ZMM()
	VMOVDQU64(at(table, 0), low)
	VMOVDQU64(at(table, 64), high)
	widen := map[int]func(...Op){1: VMOVDQU64, 2: VPMOVZXBW, 4: VPMOVZXBD, 8: VPMOVZXBQ}[width]
	permute := map[int]func(...Op){1: VPERMI2B, 2: VPERMI2W, 4: VPERMI2D, 8: VPERMI2Q}[width]
	times("block", param("blocks"), func() {
		for i := range width {
			v := ZMM()
			widen(at(indices, i*64/width), v)
			permute(high, low, v)
			VMOVDQU64(v, at(dst, i*64))
		}
		ADDQ(U8(64), indices)
		ADDQ(U32(64*width), dst)
	})
	leave()
}

func lookUpAVX2(width int) {
	name := fmt.Sprintf("lookUp%dAVX2", 8*width)
	kernel(name, lookUpSignature, name+" writes the elements of table at blocks of 64 indices.",
		"It reaches the first 16 elements if they are bytes, and otherwise the first 8.")
	dst, indices, table := param("dst"), param("indices"), YMM()
	if width == 1 {
		VBROADCASTI128(at(param("table"), 0), table)
	} else {
		VMOVDQU(at(param("table"), 0), table)
	}
	times("block", param("blocks"), func() {
		for i := range 2 * width {
			v := YMM()
			if width == 1 {
				VPSHUFB(at(indices, i*32), table, v)
			} else {
				VPMOVZXBD(at(indices, i*8), v)
				VPERMD(table, v, v)
			}
			VMOVDQU(v, at(dst, i*32))
		}
		ADDQ(U8(64), indices)
		ADDQ(U32(64*width), dst)
	})
	leave()
}
