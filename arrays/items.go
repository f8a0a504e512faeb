package arrays

import (
	"math"
	"unsafe"
)

// Each place in a nested buffer is one holder of its item, unless that item is
// pinned. [Value.Peek], [Heap.Put] and [Heap.Adopt] keep those counts, so that
// an item dies with its array and can change in place. [Value.At], [Value.Set]
// and [Value.Items] pin whatever passes through them, so that their callers
// have no counts to get wrong.

// Peek lends the item at index i of v's ravel, for as long as v is held and
// unchanged. Treat it as an argument: retain it to keep it or to return it.
func (v Value) Peek(i int) Value { return v.item(i, false) }

// PeekAll is [Value.Peek] for all the items of a Nested array. Do not write to the slice.
func (v Value) PeekAll() []Value {
	if v.a == nil || v.a.Kind != Nested {
		panic("arrays: items of a simple array")
	}
	return v.a.items()
}

// Items returns the buffer of a Nested array, with every item pinned. Items may
// be moved from one such buffer to another; anything new goes in through [Value.Set].
func (v Value) Items() []Value {
	items := v.PeekAll()
	if a := v.a; a.owner.Refs != pinned {
		a.owner.pinItems(a.offset() + a.Count)
		if a.height != 0 && v.Sole() {
			a.height = 0 // the caller may write
		}
	}
	return items
}

// Put is [Value.Set], but it takes over the caller's hold on item, and releases
// the item that was there. It ends the life of any slice from [Value.Items].
func (h *Heap) Put(v Value, i int, item Value) {
	a := v.a
	if a.Kind != Nested || a.owner.Refs == pinned {
		v.Set(i, item)
		return
	}
	place := &a.items()[i]
	old := *place
	// An item of known height, in a new place, leaves nothing to note.
	if b := item.a; b != nil && old.a == nil && a.owner == a && i >= int(a.pinnedTo) &&
		(b.Kind != Nested && b.Rank > 0 || b.Kind == Nested && a.height == 0 && 0 < b.height && b.height <= deepest) {
		*place = item
		return
	}
	if item = item.unboxed(); item.a != nil {
		a.admit(item.a, item.a == old.a)
		if item.a.Refs != pinned {
			a.owner.pinnedTo = int32(min(a.offset()+i, int(a.owner.pinnedTo)))
		}
	}
	*place = item
	h.Release(old)
}

// Adopt is [Heap.FromItems], but it takes over the caller's hold on each item.
func (h *Heap) Adopt(items []Value, shape ...int) Value {
	if len(shape) == 0 && len(items) == 1 && items[0].IsSimpleScalar() {
		return items[0].unboxed()
	}
	v := h.roomFor(items, shape)
	if v.a.Kind != Nested {
		return h.setAll(v, items)
	}
	places := v.a.items()
	for i, item := range items {
		switch {
		case item.a == nil:
		case item.a.Kind == Nested:
			checkHeight(item.a.measured())
		case item.a.Rank == 0:
			item = item.unboxed()
		}
		places[i] = item
	}
	return v
}

func (a *array) items() []Value { return unsafe.Slice((*Value)(a.Data), a.Count) }

// places returns the whole of the nested buffer that a owns.
func (a *array) places() []Value {
	return unsafe.Slice((*Value)(a.Data), classBytes(a.Class)/itemBytes)
}

// offset returns where a's items begin among its owner's places.
func (a *array) offset() int { return int(uintptr(a.Data)-uintptr(a.owner.Data)) / itemBytes }

const itemBytes = int(unsafe.Sizeof(Value{}))

// pinItems pins what is in the first few places of the buffer that a owns.
func (a *array) pinItems(few int) {
	if from := int(a.pinnedTo); from < few {
		pinAll(a.places()[from:few])
		a.notePinned(from, few)
	}
}

func pinAll(items []Value) {
	for _, item := range items {
		if item.a != nil {
			item.a.pin()
		}
	}
}

// notePinned records that the places of a's buffer from one up to another hold only pinned items.
func (a *array) notePinned(from, to int) {
	if known := int(a.pinnedTo); from <= known && known < to {
		a.pinnedTo = int32(min(to, math.MaxInt32))
	}
}

// copyItems gives a few items another holder each. Many are pinned instead,
// since that visits them once, and not at every later copy and release.
func copyItems(dst *array, at int, src *array, from, count int) {
	const few = 64
	items := src.items()[from : from+count]
	copy(dst.items()[at:at+count], items)
	dst.height = 0
	at, from = at+dst.offset(), from+src.offset()
	switch {
	case src.owner.Refs == pinned || from+count <= int(src.owner.pinnedTo):
	case count > few || at < int(dst.owner.pinnedTo) || dst.owner.Refs == pinned:
		pinAll(items)
		src.owner.notePinned(from, from+count)
	default:
		for _, item := range items {
			item.Retain()
		}
		return
	}
	dst.owner.notePinned(at, at+count)
}

// releaseItems empties the dead nested buffer that a owns.
func (h *Heap) releaseItems(a *array) {
	places := a.places()
	if a.pinnedTo > 0 {
		clear(places[:a.pinnedTo])
		places = places[a.pinnedTo:]
	}
	for i := range places {
		place := &places[i]
		if place.x = 0; place.a != nil {
			item := place.a
			if place.a = nil; item.Refs > pinned {
				h.release(item)
			}
		}
	}
	a.pinnedTo, a.height = 0, 0
}

// admit checks that a may have the item, and keeps a's height true. An item that
// it has already, and that has changed in place, is never refused.
func (a *array) admit(item *array, has bool) {
	// A height is only ever raised here, so a great one is measured again.
	const low = 16
	var below int32
	if item.Kind == Nested {
		if below = item.measured(); !has {
			checkHeight(below)
		}
	}
	if a.height > low {
		a.height = 0
	} else if a.height != 0 {
		a.height = max(a.height, below+1)
	}
}

func checkHeight(height int32) {
	if height > deepest {
		panic(LimitError.Errorf("arrays nest at most %v deep", deepest))
	}
}

// measured returns the height of a nested array. It seldom recurses, because
// items are measured as they go in.
func (a *array) measured() int32 {
	if a.height == 0 {
		var below int32
		for _, item := range unsafe.Slice((*Value)(a.Data), max(a.Count, 1)) {
			if item.a != nil && item.a.Kind == Nested {
				below = max(below, item.a.measured())
			}
		}
		a.height = below + 1
	}
	return a.height
}
