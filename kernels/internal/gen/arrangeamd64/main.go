// Arrangeamd64 writes the AVX2 and AVX-512 kernels of package arrange.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A level is an instruction set, as a kernel that suits both needs to know it.
type level struct {
	name   string
	bytes  int
	vector func() reg.VecVirtual
	move   func(...Op)
}

var (
	avx2   = level{"AVX2", 32, YMM, func(ops ...Op) { VMOVDQU(ops[0], ops[1]) }}
	avx512 = level{"AVX512", 64, ZMM, VMOVDQU64}
)

// widths are the sizes of element, in bytes, that have kernels of their own.
var widths = []int{1, 2, 4, 8}

func main() {
	for _, l := range []level{avx2, avx512} {
		copyRows(l)
		gatherRows(l)
		reverseRows(l)
	}
	copyString()
	shuffleAVX2()
	shuffleAVX512()
	for _, width := range widths {
		compressAVX2(width)
		compressAVX512(width)
		mergeAVX2(width)
		mergeAVX512(width)
		repeatEach(width)
		zip(width)
		lookUpAVX512(width)
	}
	repeatAll()
	gatherAVX512(4)
	gatherAVX512(8)
	lookUpAVX2(1)
	lookUpAVX2(4)
	for _, width := range widths[:3] {
		gatherBits(width)
		for _, elementWidth := range widths {
			gather(elementWidth, width)
		}
	}
	spreadBits(false)
	spreadBits(true)
	shiftWords()
	reverseWords()
	compressBits()
	mergeBits()
	Generate()
}

func kernel(name, signature string, doc ...string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
	Doc(doc...)
}

func param(name string) reg.Register { return Load(Param(name), GP64()) }

func at(base reg.Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func indexed(base, index reg.Register, scale, offset int) Mem {
	return Mem{Base: base, Index: index, Scale: uint8(scale), Disp: offset}
}

func zeroed() reg.GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func copied(from reg.Register) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// times runs body count times, which is at least once.
func times(label string, count reg.Register, body func()) {
	Label(label)
	body()
	DECQ(count)
	JNZ(LabelRef(label))
}

// while runs body for as long as index is below limit.
func while(label string, index, limit reg.Register, body func()) {
	JMP(LabelRef(label + "_test"))
	Label(label)
	body()
	Label(label + "_test")
	CMPQ(index, limit)
	JLT(LabelRef(label))
}

func leave() {
	VZEROUPPER()
	RET()
}
