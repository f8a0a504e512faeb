package arrays

import (
	"math/bits"
	"strings"
	"unsafe"
)

// Buffers come in size classes: 16, 32, 64, 128 and 256 bytes, then four to
// each doubling. From 64 bytes up Go's allocator aligns them to a cache line.
const (
	smallClasses = 5
	largestSmall = 256
	classCount   = smallClasses + 4*56
	headerBytes  = 48

	// The bins are bounded. One of large buffers is full when it has reached both its limits.
	mostFreeBytes = 1 << 30
	mostSmall     = 1 << 16
	mostLarge     = 32
	mostBinBytes  = 8 << 20

	hugePagesFrom = 256 << 10
)

// smallClassOf has the class for each number of 16-byte units.
var smallClassOf = [largestSmall/16 + 1]uint8{0, 0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4}

func classOf(bytes int) uint8 {
	if bytes <= largestSmall {
		return smallClassOf[(bytes+15)>>4]
	}
	doubling := bits.Len(uint(bytes-1)) - 9
	quarter := (bytes - 1) >> (doubling + 6) & 3
	return uint8(smallClasses + 4*doubling + quarter)
}

func classBytes(class uint8) int {
	if class < smallClasses {
		return 16 << class
	}
	doubling, quarter := (class-smallClasses)/4, int(class-smallClasses)%4
	return (5 + quarter) << (doubling + 6)
}

// A bin is a stack of dead arrays that are alike.
type bin struct {
	top   *array
	count int
}

func (b *bin) put(a *array) { a.owner, b.top, b.count = b.top, a, b.count+1 }

func (b *bin) take() *array {
	a := b.top
	if a != nil {
		b.top, b.count, a.owner = a.owner, b.count-1, a
	}
	return a
}

// empty undoes every link, so that a stale pointer to one array keeps no other alive.
func (b *bin) empty() {
	for b.take() != nil {
	}
}

// bin keeps nested buffers apart, since the collector knows that they hold pointers.
func (h *Heap) bin(kind Kind, class uint8) *bin {
	if kind == Nested {
		return &h.freeNested[class]
	}
	return &h.free[class]
}

// smallBin returns the bin for so many elements if that is a small one, and otherwise one that is always empty.
func (h *Heap) smallBin(kind Kind, count int) *bin {
	if units := uint(count*kind.Bits()+127) >> 7; units < uint(len(smallClassOf)) {
		return h.bin(kind, smallClassOf[units]&7)
	}
	return &noBin
}

var noBin bin

// reissue takes the top of a bin that is not empty, for a new array.
func (b *bin) reissue(kind Kind, rank uint8, count int) Value {
	a := b.top
	b.top, b.count, a.owner = a.owner, b.count-1, a
	a.Count, a.Refs, a.Kind, a.Rank = count, 1, kind, rank
	return Value{a: a}
}

// allocate returns a header with one holder and room for count elements.
func (h *Heap) allocate(kind Kind, count int) *array {
	class := classOf(kind.bytes(count))
	a := h.bin(kind, class).take()
	if a == nil {
		a = h.fresh(kind, class)
	} else if class >= smallClasses {
		h.freeBytes -= classBytes(class)
	}
	a.Kind, a.Refs = kind, 1
	if junk && kind != Nested {
		a.scribble()
	}
	return a
}

// An inline array has its buffer beside its header, to cost one allocation.
type inline[Buffer any] struct {
	array
	buffer Buffer
}

func (both *inline[Buffer]) header() *array {
	both.Data = unsafe.Pointer(&both.buffer)
	return &both.array
}

// A slab is small simple arrays, allocated together because the items of nested
// arrays are many. One survivor keeps a slab alive, so it is short.
type slab[Buffer any] []inline[Buffer]

func (s *slab[Buffer]) take() *array {
	if len(*s) == 0 {
		*s = make(slab[Buffer], 31) // with the allocator's own header, just under 2 KB
	}
	last := len(*s) - 1
	both := &(*s)[last]
	*s = (*s)[:last]
	return both.header()
}

func (h *Heap) fresh(kind Kind, class uint8) *array {
	size := classBytes(class)
	h.Charge(headerBytes + size)
	var a *array
	switch {
	case kind == Nested && size <= 32:
		a = new(inline[[2]Value]).header()
	case kind == Nested:
		a = &array{head: head{Data: h.freshItems(size)}}
	case size <= 16:
		a = h.tiny.take()
	case size <= 32:
		a = h.small.take()
	default:
		a = &array{head: head{Data: uncleared(size)}}
	}
	a.owner, a.Class = a, class
	return a
}

// freshItems returns typed memory, since the collector must know where the pointers are.
func (h *Heap) freshItems(size int) unsafe.Pointer {
	const slowFrom = 32 << 20 // Go zeroes it, and makes its taker help to collect
	if size < slowFrom {
		return newItems(size)
	}
	var data unsafe.Pointer
	h.Await(func() { data = newItems(size) })
	return data
}

func newItems(size int) unsafe.Pointer {
	data := unsafe.Pointer(&make([]Value, size/16)[0])
	if size >= hugePagesFrom {
		adviseHugePages(data, size)
	}
	return data
}

// uncleared returns memory that has not been zeroed. Growing a strings.Builder
// is the one public way to get some from Go.
func uncleared(size int) unsafe.Pointer {
	var b strings.Builder
	b.Grow(size)
	b.WriteByte(0)
	data := unsafe.Pointer(unsafe.StringData(b.String()))
	if size >= hugePagesFrom {
		adviseHugePages(data, size)
	}
	return data
}

// release drops a holder of an array that is counted.
//
//go:noinline
func (h *Heap) release(a *array) {
	if a.Refs--; a.Refs > 0 {
		return
	}
	switch {
	case a.owner != a || a.Class >= smallClasses || junk:
		h.recycle(a)
	case a.Kind == Nested:
		h.releaseItems(a)
		h.freeNested[a.Class].putSmall(a)
	default:
		h.free[a.Class].putSmall(a)
	}
}

func (b *bin) putSmall(a *array) {
	if b.count < mostSmall {
		b.put(a)
	}
}

// recycle takes a dead array.
func (h *Heap) recycle(a *array) {
	switch owner := a.owner; {
	case owner != a:
		a.Data = nil
		h.views.putSmall(a)
		h.Release(Value{a: owner})
		return
	case a.Kind == Nested:
		h.releaseItems(a)
	case junk:
		a.scribble()
	}
	bin, size := h.bin(a.Kind, a.Class), classBytes(a.Class)
	switch {
	case a.Class < smallClasses:
		bin.putSmall(a)
	case size <= h.mostFree && (bin.count < mostLarge || bin.count*size < mostBinBytes):
		if h.freeBytes+size > h.mostFree {
			h.dropFreeList() // the newest buffer is the likeliest to be wanted
		}
		bin.put(a)
		h.freeBytes += size
	}
}

func (h *Heap) dropFreeList() {
	for class := range classCount {
		h.free[class].empty()
		h.freeNested[class].empty()
	}
	h.views.empty()
	h.freeBytes, h.lent = 0, nil
}

func (a *array) scribble() {
	words := unsafe.Slice((*uint64)(a.Data), classBytes(a.Class)/8)
	for i := range words {
		words[i] = 0x5bad_c0de_dead_f00d
	}
}

// Scratch returns size bytes of junk to work in.
func (h *Heap) Scratch(size int) []byte {
	h.lent = h.allocate(Char8, size)
	return unsafe.Slice((*byte)(h.lent.Data), classBytes(h.lent.Class))[:size]
}

// Recycle takes back a slice that [Heap.Scratch] gave, at its full capacity.
func (h *Heap) Recycle(scratch []byte) {
	class := classOf(cap(scratch))
	if classBytes(class) != cap(scratch) {
		return
	}
	a, data := h.lent, unsafe.Pointer(unsafe.SliceData(scratch))
	if h.lent = nil; a == nil || a.Data != data {
		a = &array{head: head{Data: data, Class: class}}
		a.owner = a
	}
	a.Refs = 0
	h.recycle(a)
}
