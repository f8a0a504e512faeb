// Arithamd64 writes the AVX2 and AVX-512 kernels of package arith.
//
// Each kernel is one assembly function, which jumps by its first argument to a
// variant for one instruction set, operation and size of element. It returns
// how much it has done, which is nothing if it has no such variant.
package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	combine()
	combineMixed()
	compare()
	floor()
	logic()
	count()
	runningCount()
	parity()
	convert()
	unpack()
	span()
	spread()
	fold()
	columns()
	scan()
	tile()
	trace()
	build.Generate()
}

// These are the numbers of simd.Level and arith.Op.
const (
	avx2   = 2
	avx512 = 3
)

const (
	add = iota + 1
	subtract
	multiply
	divide
	minimum
	maximum
	residue
	magnitude
	root
	equal
	_
	less
	exactlyLess
	residueByOne
	residueByMask
)

// Elements are known by their sizes in bytes. Those of 8 are floats or words.
const float = 8

var sizes = []int{1, 2, 4, float}

// A variant is one body of a kernel.
type variant struct{ level, op, size int }

// key matches the function of that name in package arith.
func (v variant) key() int { return v.level<<8 | v.op<<4 | v.size }

// variants returns every combination, for both instruction sets.
func variants(ops []int, sizes ...int) (all []variant) {
	for _, level := range []int{avx2, avx512} {
		for _, op := range ops {
			for _, size := range sizes {
				all = append(all, variant{level, op, size})
			}
		}
	}
	return all
}

var noOp = []int{0}

// kernel writes a function whose first result, done, counts the work that body has done.
func kernel(name, parameters, moreResults string, all []variant, body func(v *vectors)) {
	build.TEXT(name, 0, fmt.Sprintf("func(key int, %s) (done int%s)", parameters, moreResults))
	build.Pragma("noescape")
	done := build.GP64()
	build.XORQ(done, done)
	slices.SortFunc(all, func(a, b variant) int { return cmp.Compare(a.key(), b.key()) })
	frame := new(operand.Mem)
	dispatch(argument("key"), all, func(each variant) {
		body(&vectors{variant: each, done: done, frame: frame})
		build.JMP(operand.LabelRef("finish"))
	})
	build.Label("finish")
	build.VZEROUPPER()
	build.Label("decline")
	build.Store(done, build.Return("done"))
	build.RET()
}

// dispatch finds the variant by binary search.
func dispatch(key reg.GPVirtual, all []variant, body func(variant)) {
	half := len(all) / 2
	build.CMPQ(key, operand.U32(all[half].key()))
	if half == 0 {
		build.JNE(operand.LabelRef("decline"))
		build.Commentf("%s, operation %d, %d-byte elements", map[int]string{avx2: "AVX2", avx512: "AVX-512"}[all[0].level], all[0].op, all[0].size)
		body(all[0])
		return
	}
	upper := newLabel()
	build.JGE(upper)
	dispatch(key, all[:half], body)
	place(upper)
	dispatch(key, all[half:], body)
}

func argument(name string) reg.GPVirtual {
	r := build.GP64()
	build.Load(build.Param(name), r)
	return r
}

var labels int

func newLabel() operand.LabelRef {
	labels++
	return operand.LabelRef(fmt.Sprint("l", labels))
}

func place(label operand.LabelRef) { build.Label(string(label)) }
