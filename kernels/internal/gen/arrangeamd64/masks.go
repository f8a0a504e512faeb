package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A masked kernel moves elements between a packed array and a spread one, which
// has a place for each bit of the mask.
type masked struct {
	packed, spread, mask reg.Register
	next, limit          reg.Register // in elements of packed
}

func newMasked(name, job string) masked {
	kernel(name, "func(packed, spread *byte, mask *uint64, words, next, limit int) (left, reached int)",
		name+" "+job+" for each word of mask, while next is below limit.",
		"Next counts the elements of packed, of which it may touch 128 from there on.")
	return masked{param("packed"), param("spread"), param("mask"), param("next"), param("limit")}
}

// loop runs body for each word of the mask that is not zero. Its elements take spreadBytes.
func (m masked) loop(spreadBytes int, body func(word reg.GPVirtual)) {
	words := param("words")
	times("word", words, func() {
		CMPQ(m.next, m.limit)
		JGE(LabelRef("done"))
		word := GP64()
		MOVQ(at(m.mask, 0), word)
		TESTQ(word, word)
		JZ(LabelRef("skip"))
		body(word)
		Label("skip")
		ADDQ(U8(8), m.mask)
		ADDQ(U32(spreadBytes), m.spread)
	})
	Label("done")
	Store(words, Return("left"))
	Store(m.next, Return("reached"))
}

// groups takes the bits of word some at a time, and counts their ones into next.
func (m masked) groups(word reg.GPVirtual, size int, body func(i int, bits reg.GPVirtual)) {
	for i := range 64 / size {
		bits := GP64()
		if size == 32 {
			MOVL(word.As32(), bits.As32())
		} else {
			MOVQ(word, bits)
		}
		if size < 32 {
			ANDL(U32(1<<size-1), bits.As32())
		}
		body(i, bits)
		POPCNTQ(bits, bits)
		ADDQ(bits, m.next)
		if size < 64 {
			SHRQ(U8(size), word)
		}
	}
}

func constant(value uint64) reg.GPVirtual {
	r := GP64()
	MOVQ(U64(value), r)
	return r
}

func compressAVX512(width int) {
	m := newMasked(fmt.Sprintf("compress%dAVX512", 8*width), "packs the chosen elements")
	compress := map[int]func(_, _, _ Op){1: VPCOMPRESSB_Z, 2: VPCOMPRESSW_Z, 4: VPCOMPRESSD_Z, 8: VPCOMPRESSQ_Z}[width]
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, 64/width, func(i int, bits reg.GPVirtual) {
			k, v := K(), ZMM()
			KMOVQ(bits, k)
			VMOVDQU64(at(m.spread, 64*i), v)
			compress(v, k, v)
			VMOVDQU64(v, indexed(m.packed, m.next, width, 0))
		})
	})
	leave()
}

// compressAVX2 picks narrow elements with PEXT, after widening each bit of the
// mask into a field. Wide ones are permuted, by lanes that it looks up.
func compressAVX2(width int) {
	if width > 2 {
		permuteAVX2(width)
		return
	}
	m := newMasked(fmt.Sprintf("compress%dAVX2", 8*width), "packs the chosen elements")
	size, field := 8/width, 8*width
	fieldStarts := constant(math.MaxUint64 / (1<<field - 1))
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, size, func(i int, bits reg.GPVirtual) {
			fields, picked := GP64(), GP64()
			PDEPQ(fieldStarts, bits, fields)
			IMUL3Q(U32(1<<field-1), fields, fields)
			MOVQ(at(m.spread, 8*i), picked)
			PEXTQ(fields, picked, picked)
			MOVQ(picked, indexed(m.packed, m.next, width, 0))
		})
	})
	leave()
}

func permuteAVX2(width int) {
	size, lanesEach := 32/width, width/4
	table := GLOBL(fmt.Sprint("chosenLanes", 8*width), RODATA|NOPTR)
	for mask := range 1 << size {
		var lanes uint64 // one in each byte
		for lane := 7; lane >= 0; lane-- {
			if mask>>(lane/lanesEach)&1 != 0 {
				lanes = lanes<<8 | uint64(lane)
			}
		}
		DATA(8*mask, U64(lanes))
	}
	m := newMasked(fmt.Sprintf("compress%dAVX2", 8*width), "packs the chosen elements")
	chosen := GP64()
	LEAQ(table, chosen)
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, size, func(i int, bits reg.GPVirtual) {
			v := YMM()
			VPMOVZXBD(indexed(chosen, bits, 8, 0), v)
			VPERMD(at(m.spread, 32*i), v, v)
			VMOVDQU(v, indexed(m.packed, m.next, width, 0))
		})
	})
	leave()
}

// mergeAVX2 is the converse of [compressAVX2].
func mergeAVX2(width int) {
	if width > 2 {
		blendAVX2(width)
		return
	}
	m := newMasked(fmt.Sprintf("merge%dAVX2", 8*width), "overwrites the chosen elements")
	size, field := 8/width, 8*width
	fieldStarts := constant(math.MaxUint64 / (1<<field - 1))
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, size, func(i int, bits reg.GPVirtual) {
			fields, fresh := GP64(), GP64()
			PDEPQ(fieldStarts, bits, fields)
			IMUL3Q(U32(1<<field-1), fields, fields)
			MOVQ(indexed(m.packed, m.next, width, 0), fresh)
			PDEPQ(fields, fresh, fresh)
			ANDNQ(at(m.spread, 8*i), fields, fields)
			ORQ(fields, fresh)
			MOVQ(fresh, at(m.spread, 8*i))
		})
	})
	RET()
}

// blendAVX2 looks up where each lane comes from, with the sign bit set if it is chosen.
func blendAVX2(width int) {
	size, lanesEach := 32/width, width/4
	table := GLOBL(fmt.Sprint("sourceLanes", 8*width), RODATA|NOPTR)
	for mask := range 1 << size {
		var lanes, next uint64 // one in each byte
		for lane := range 8 {
			if mask>>(lane/lanesEach)&1 != 0 {
				lanes, next = lanes|(0x80|next)<<(8*lane), next+1
			}
		}
		DATA(8*mask, U64(lanes))
	}
	m := newMasked(fmt.Sprintf("merge%dAVX2", 8*width), "overwrites the chosen elements")
	sources := GP64()
	LEAQ(table, sources)
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, size, func(i int, bits reg.GPVirtual) {
			lanes, fresh, old := YMM(), YMM(), YMM()
			VPMOVSXBD(indexed(sources, bits, 8, 0), lanes)
			VPERMD(indexed(m.packed, m.next, width, 0), lanes, fresh)
			VMOVDQU(at(m.spread, 32*i), old)
			VBLENDVPS(lanes, fresh, old, old)
			VMOVDQU(old, at(m.spread, 32*i))
		})
	})
	leave()
}

func mergeAVX512(width int) {
	m := newMasked(fmt.Sprintf("merge%dAVX512", 8*width), "overwrites the chosen elements")
	expand := map[int]func(...Op){1: VPEXPANDB, 2: VPEXPANDW, 4: VPEXPANDD, 8: VPEXPANDQ}[width]
	m.loop(64*width, func(word reg.GPVirtual) {
		m.groups(word, 64/width, func(i int, bits reg.GPVirtual) {
			k, old, fresh := K(), ZMM(), ZMM()
			KMOVQ(bits, k)
			VMOVDQU64(at(m.spread, 64*i), old)
			VMOVDQU64(indexed(m.packed, m.next, width, 0), fresh)
			expand(fresh, k, old)
			VMOVDQU64(old, at(m.spread, 64*i))
		})
	})
	leave()
}

// wordOf returns the address of the word of packed that holds the next bit.
func (m masked) wordOf(offset int) Mem {
	index := copied(m.next)
	SHRQ(U8(6), index)
	return indexed(m.packed, index, 8, offset)
}

// compressBits keeps the word being filled in a register, and stores it every
// time, since a branch on whether it is full could not be predicted.
func compressBits() {
	m := newMasked("compress1AVX2", "packs the chosen bits")
	filling, used := GP64(), copied(m.next)
	ANDQ(U8(63), used)
	BZHIQ(used, m.wordOf(0), filling)
	m.loop(8, func(word reg.GPVirtual) {
		picked, shifted, before, rest := GP64(), GP64(), copied(m.next), copied(m.next)
		MOVQ(at(m.spread, 0), picked)
		PEXTQ(word, picked, picked)
		SHLXQ(m.next, picked, shifted)
		ORQ(shifted, filling)
		MOVQ(filling, m.wordOf(0))
		NOTQ(rest)
		SHRQ(U8(1), picked)
		SHRXQ(rest, picked, picked)
		POPCNTQ(word, word)
		ADDQ(word, m.next)
		XORQ(m.next, before)
		TESTQ(U32(64), before)
		CMOVQNE(picked, filling)
	})
	MOVQ(filling, m.wordOf(0))
	RET()
}

func mergeBits() {
	m := newMasked("merge1AVX2", "overwrites the chosen bits")
	m.loop(8, func(word reg.GPVirtual) {
		low, high, rest, address := GP64(), GP64(), copied(m.next), m.wordOf(0)
		SHRXQ(m.next, address, low)
		MOVQ(address.Offset(8), high)
		NOTQ(rest)
		ADDQ(high, high)
		SHLXQ(rest, high, high)
		ORQ(high, low)
		PDEPQ(word, low, low)
		ANDNQ(at(m.spread, 0), word, high)
		ORQ(high, low)
		MOVQ(low, at(m.spread, 0))
		POPCNTQ(word, word)
		ADDQ(word, m.next)
	})
	RET()
}
