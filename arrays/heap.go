package arrays

import "unsafe"

// A Heap allocates one interpreter's arrays and reuses their buffers, because
// fresh memory costs several times what filling it does. It also enforces the
// workspace limit and carries the flag that interrupts long work. Only the
// interrupt methods are safe to call from several goroutines.
//
// A buffer is reused when its count of holders falls to zero:
//
//   - The count is never less than the number of holders.
//   - A new array starts at 1, and whoever receives a result owns it.
//   - Arguments are borrowed. Release only what you own.
//   - An array that goes where counts are not kept, such as into a derived
//     function, is pinned for good.
//   - A nested array is a holder of the items that [Heap.Put] gives it, and
//     [Value.Peek] lends them. Any other way in or out pins the item.
//   - A forgotten release is harmless, for Go's collector still owns the memory.
//   - Only a sole holder may write in place.
//
// Methods that fail panic with an [*Error].
type Heap struct {
	free        [classCount]bin
	freeNested  [classCount]bin
	views       bin    // headers with no buffer
	freeBytes   int    // in the bins of all but the small classes
	lent        *array // the latest Scratch, to spare Recycle a new header
	tiny        slab[[2]uint64]
	small       slab[[4]uint64]
	mostFree    int
	limit       int  // 0 for the default
	measuring   bool // the default has been looked up
	allowance   int  // bytes that may be charged before live memory is measured again
	interrupted interruptFlag
}

// MaxDepth is how deep arrays may nest. It bounds the recursion of every
// function that walks them. Under WebAssembly the limit is lower.
const MaxDepth = 100_000

const pinned = 0

// NewHeap returns a Heap that raises WS FULL beyond limit bytes. If limit is 0,
// it is half of what the machine or its container allows.
func NewHeap(limit int) *Heap {
	if limit <= 0 {
		return &Heap{allowance: advance, mostFree: advance}
	}
	return &Heap{limit: limit, allowance: limit, mostFree: min(mostFreeBytes, limit/4)}
}

// New returns an array whose elements the caller must write: they are junk, or
// zeros if it is Nested. Pass it through [Heap.Settle] once it is written.
func (h *Heap) New(kind Kind, shape ...int) Value {
	// A small array of low rank takes the top of its bin, with no further call.
	switch {
	case junk:
	case len(shape) == 1 && uint(shape[0]) < 1<<12:
		if b := h.smallBin(kind, shape[0]); b.top != nil {
			return b.reissue(kind, 1, shape[0])
		}
	case len(shape) == 0:
		if b := h.smallBin(kind, 1); b.top != nil {
			return b.reissue(kind, 0, 1)
		}
	case len(shape) == 2 && uint(shape[0]|shape[1]) < 1<<12:
		if b := h.smallBin(kind, shape[0]*shape[1]); b.top != nil && b.top.Dims != nil {
			b.top.Dims[0], b.top.Dims[1] = shape[0], shape[1]
			return b.reissue(kind, 2, shape[0]*shape[1])
		}
	}
	return h.newArray(kind, shape)
}

func (h *Heap) newArray(kind Kind, shape []int) Value {
	if len(shape) == 1 && uint(shape[0]) < 1<<27 {
		a := h.allocate(kind, shape[0])
		a.Count, a.Rank = shape[0], 1
		return Value{a: a}
	}
	checkRank(len(shape))
	count := Size(shape)
	a := h.allocate(kind, count)
	a.reshape(shape, count)
	return Value{a: a}
}

func checkRank(rank int) {
	if rank > MaxRank {
		panic(LimitError.Errorf("the result would have rank %v, and the limit is %v", rank, MaxRank))
	}
}

func (a *array) reshape(shape []int, count int) {
	a.Count, a.Rank = count, uint8(len(shape))
	if len(shape) > 1 {
		if a.Dims == nil {
			a.Dims = new([MaxRank]int)
		}
		//lint:ignore S1001 For so few, a loop is quicker than the call that copy makes.
		for axis, length := range shape {
			a.Dims[axis] = length
		}
	}
}

// Reshaped returns v's elements under another shape of the same size. Unless
// they are few, it shares v's buffer.
func (h *Heap) Reshaped(v Value, shape ...int) Value {
	checkRank(len(shape))
	if Size(shape) != v.Len() {
		panic("arrays: Reshaped to another size")
	}
	if v.IsSimpleScalar() || len(shape) == 0 {
		return h.Adopt([]Value{v.Peek(0).Retain()}, shape...)
	}
	// A copy of a cache line or two costs as little as a view, and can change in place.
	if kind := v.a.Kind; kind != Nested && kind.bytes(v.a.Count) <= 128 {
		small := h.New(kind, shape...)
		copy(Elements[byte](small), Elements[byte](v))
		return small
	}
	return h.view(v, v.a.Data, shape, v.a.Count)
}

// Slice returns a run of v's ravel under the given shape, sharing v's buffer
// and so keeping all of it alive. The run starts at from, which for bits is a
// multiple of 64. Neither array is empty or a scalar. The result is not settled.
func (h *Heap) Slice(v Value, from int, shape ...int) Value {
	checkRank(len(shape))
	size := Size(shape)
	if size == 0 || from < 0 || from+size > v.Len() {
		panic("arrays: Slice is out of range")
	}
	return h.view(v, unsafe.Add(v.a.Data, v.a.Kind.bytes(from)), shape, size)
}

// view returns another header for elements in v's buffer.
func (h *Heap) view(v Value, data unsafe.Pointer, shape []int, count int) Value {
	view := h.views.take()
	if view == nil {
		h.Charge(headerBytes)
		view = new(array)
	}
	view.Data, view.owner, view.Refs, view.Kind, view.height = data, v.a.owner, 1, v.a.Kind, v.a.height
	view.reshape(shape, count)
	Value{a: view.owner}.Retain()
	return Value{a: view}
}

// Extended lengthens the first axis of v, which is no scalar, to tally. The
// caller must write the new elements. If the caller is v's sole holder and
// there is room, the result is v itself; otherwise it is a new array with room
// to spare, so that appending in a loop takes linear time.
func (h *Heap) Extended(v Value, tally int) Value {
	if a := v.a; a.Rank == 1 && a.Refs == 1 && a.owner == a && tally < 1<<40 && a.Kind.bytes(tally) <= classBytes(a.Class) {
		a.Count = tally
		return v
	}
	var dims [MaxRank]int
	shape := append(dims[:0], v.Shape()...)
	shape[0] = tally
	count, kind := Size(shape), v.a.Kind
	skipped := int(uintptr(v.a.Data) - uintptr(v.a.owner.Data))
	if !v.Sole() || skipped+kind.bytes(count) > classBytes(v.a.owner.Class) {
		roomy := h.allocate(kind, count+count/4)
		roomy.reshape(shape, count)
		h.Copy(Value{a: roomy}, 0, v, 0, v.Len())
		if kind == Nested && count == 0 {
			*element[Value](roomy, 0) = h.Fill(v)
		}
		return Value{a: roomy}
	}
	v.a.reshape(shape, count)
	return v
}

// Retain adds a holder to v, and returns v.
func (v Value) Retain() Value {
	if v.a != nil && v.a.Refs > pinned {
		v.a.Refs++ // an overflow turns negative, which also stops the counting
	}
	return v
}

// Release drops one holder of v. It is small enough to inline.
func (h *Heap) Release(v Value) {
	if v.a != nil && v.a.Refs > pinned {
		h.release(v.a)
	}
}

// Sole reports whether v has a buffer with only one holder.
func (v Value) Sole() bool { return v.a != nil && v.a.Refs == 1 && v.a.owner.Refs == 1 }

// Pin makes v and its items immutable for good, and returns it. Its buffer is never reused.
func (v Value) Pin() Value {
	if a := v.a; a != nil {
		if a.Kind == Nested && a.height == 0 {
			checkHeight(a.measured())
		}
		a.pin()
	}
	return v
}

// pin leaves nothing to be written later, since goroutines may share a pinned array.
func (a *array) pin() {
	if a.Kind == Nested {
		a.measured()
	}
	if a.Refs == pinned {
		return
	}
	if owner := a.owner; owner.Refs != pinned {
		if owner.Kind == Nested {
			owner.pinItems(len(owner.places()))
		}
		owner.Refs = pinned
	}
	a.Refs = pinned
}
