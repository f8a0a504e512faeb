package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func repeatAll() {
	kernel("repeatAllAVX2", "func(dst, src *byte, blocks, count int, steps *byte)",
		"repeatAllAVX2 makes count vectors, each by its repeatStep, from each block of 32 bytes.",
		"It reads up to 16 bytes past the last block.")
	dst, src := param("dst"), param("src")
	times("block", param("blocks"), func() {
		step := param("steps")
		times("vector", param("count"), func() {
			offset, v := GP64(), YMM()
			MOVQ(at(step, 32), offset)
			VBROADCASTI128(indexed(src, offset, 1, 0), v)
			VPSHUFB(at(step, 0), v, v)
			VMOVDQU(v, at(dst, 0))
			ADDQ(U8(40), step)
			ADDQ(U8(32), dst)
		})
		ADDQ(U8(32), src)
	})
	leave()
}

// repeatEach writes more than it needs to, which is cheaper than a branch on how much.
func repeatEach(width int) {
	name := fmt.Sprintf("repeat%dAVX2", 8*width)
	kernel(name, "func(dst, src *byte, counts *int8, cells, limit int) (left, made int)",
		name+" writes each element so many times, until one would end beyond limit.",
		"It writes up to 64 bytes past those that it has made.")
	dst, src, counts, cells, limit, made := param("dst"), param("src"), param("counts"), param("cells"), param("limit"), zeroed()
	broadcast := map[int]func(...Op){1: VPBROADCASTB, 2: VPBROADCASTW, 4: VPBROADCASTD, 8: VPBROADCASTQ}[width]
	vectors := 1 + width/8
	times("cell", cells, func() {
		end, v := loadIndex(1, at(counts, 0)), YMM()
		ADDQ(made, end)
		CMPQ(end, limit)
		JGT(LabelRef("done"))
		broadcast(at(src, 0), v)
		Label("more")
		for i := range vectors {
			VMOVDQU(v, indexed(dst, made, width, 32*i))
		}
		ADDQ(U8(vectors*32/width), made)
		CMPQ(made, end)
		JLT(LabelRef("more"))
		MOVQ(end, made)
		ADDQ(U8(width), src)
		INCQ(counts)
	})
	Label("done")
	Store(cells, Return("left"))
	Store(made, Return("made"))
	leave()
}

func zip(width int) {
	name := fmt.Sprintf("zip%dAVX2", 8*width)
	kernel(name, "func(dst, x, y *byte, blocks int)", name+" takes elements in turn from blocks of 32 bytes of x and y.")
	dst, x, y := param("dst"), param("x"), param("y")
	halves := map[int][2]func(...Op){
		1: {VPUNPCKLBW, VPUNPCKHBW}, 2: {VPUNPCKLWD, VPUNPCKHWD}, 4: {VPUNPCKLDQ, VPUNPCKHDQ}, 8: {VPUNPCKLQDQ, VPUNPCKHQDQ},
	}[width]
	times("block", param("blocks"), func() {
		a, b, low, high := YMM(), YMM(), YMM(), YMM()
		VMOVDQU(at(x, 0), a)
		VMOVDQU(at(y, 0), b)
		halves[0](b, a, low)
		halves[1](b, a, high)
		VPERM2I128(U8(0x20), high, low, a)
		VPERM2I128(U8(0x31), high, low, b)
		VMOVDQU(a, at(dst, 0))
		VMOVDQU(b, at(dst, 32))
		ADDQ(U8(32), x)
		ADDQ(U8(32), y)
		ADDQ(U8(64), dst)
	})
	leave()
}
