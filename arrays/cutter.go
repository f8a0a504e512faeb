package arrays

import "unsafe"

// A Cutter makes many vectors from runs of one array's ravel, to be items of
// another. Allocating each on its own would cost several times what copying it
// does, so it takes their memory in small batches.
type Cutter struct {
	heap    *Heap
	source  Value
	small   bool // whether the source may be shared
	left    int  // vectors still to come
	headers []array
	words   []uint64
}

// Cutter returns a Cutter for at most count vectors from v, which is no scalar.
func (h *Heap) Cutter(v Value, count int) Cutter {
	return Cutter{heap: h, source: v, small: v.Kind().bytes(v.Len()) <= largestShared, left: count}
}

// One vector keeps its whole batch alive, or the source if it shares its memory.
const (
	headersInBatch = 64
	wordsInBatch   = 512
	longestBatched = 32      // words
	largestShared  = 1 << 20 // bytes
)

// Cut returns length elements starting at from, as a settled and pinned vector.
func (c *Cutter) Cut(from, length int) Value {
	h, source := c.heap, c.source.a
	kind, words := source.Kind, (source.Kind.bytes(length)+7)>>3
	shares := c.small && length > 0 && (kind != Bit || from%64 == 0)
	if kind == Nested || kind == Complex || words > longestBatched && !shares {
		v := h.NewLike(c.source, length)
		h.Copy(v, 0, c.source, from, length)
		return h.Settle(v).Pin()
	}

	if len(c.headers) == 0 {
		h.Poll()
		h.Charge(headerBytes * min(c.left, headersInBatch))
		c.headers = make([]array, min(c.left, headersInBatch))
	}
	a := &c.headers[0]
	a.Kind, a.Rank, a.Count = kind, 1, length
	if shares {
		a.Data, a.owner = unsafe.Add(source.Data, kind.bytes(from)), c.source.Pin().a.owner
	} else {
		a.Data, a.owner = c.room(max(words, 1)), a
		if kind == Bit && words == 1 {
			*element[uint64](a, 0) = loadBits(unsafe.Slice((*uint64)(source.Data), (source.Count+63)>>6), from, length)
		} else if kind == Bit {
			copyRange(Value{a: a}, 0, c.source, from, length)
		} else {
			all := unsafe.Slice((*byte)(source.Data), kind.bytes(source.Count))
			copy(unsafe.Slice((*byte)(a.Data), kind.bytes(length)), all[kind.bytes(from):])
		}
	}
	c.headers, c.left = c.headers[1:], c.left-1
	return Value{a: a}
}

func (c *Cutter) room(words int) unsafe.Pointer {
	if len(c.words) < words {
		size := min(c.left*words, wordsInBatch)
		c.heap.Charge(8 * size)
		c.words = make([]uint64, size)
	}
	data := unsafe.Pointer(&c.words[0])
	c.words = c.words[words:]
	return data
}
