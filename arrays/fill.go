package arrays

// Fill returns the item that pads v: its first item, or for an empty array the
// one it remembers, with every number made 0 and every character a space.
// Nobody needs to release it.
func (h *Heap) Fill(v Value) Value {
	switch kind := v.Kind(); {
	case kind.IsNumeric():
		return Number(0)
	case kind.IsChar():
		return Char(' ')
	case v.Len() == 0:
		return *element[Value](v.a, 0)
	}
	return h.blank(v.Peek(0))
}

// blank returns v with every number made 0 and every character a space.
func (h *Heap) blank(v Value) Value {
	h.Poll()
	switch {
	case v.Len() == 0:
		return v.Pin()
	case v.a != nil && v.a.Refers:
		return null
	case v.Kind() != Nested:
		return h.Filled(h.Fill(v), v.Shape()...).Pin()
	}
	blanked := h.New(Nested, v.Shape()...)
	for i, item := range v.PeekAll() {
		blanked.Set(i, h.blank(item))
	}
	return blanked.Pin()
}

// Filled returns a settled array whose every item is item. An empty one takes
// its fill from item.
func (h *Heap) Filled(item Value, shape ...int) Value {
	v := h.New(item.ItemKind(), shape...)
	if v.Len() == 0 && v.a.Kind == Nested {
		*element[Value](v.a, 0) = h.blank(item)
	}
	h.Repeat(v, 0, item, v.Len())
	return h.Settle(v)
}

// NewLike is [Heap.New] for a selection from v: the result has v's Kind and,
// if it is empty, v's fill.
func (h *Heap) NewLike(v Value, shape ...int) Value {
	like := h.New(v.Kind(), shape...)
	if like.a.Kind == Nested && like.a.Count == 0 {
		*element[Value](like.a, 0) = h.Fill(v)
	}
	return like
}

// Repeat writes item count times into dst, starting at at.
func (h *Heap) Repeat(dst Value, at int, item Value, count int) {
	// Copies double until they are as large as is sure to stay in the cache.
	const firstRun, longestCopy = 64, 1 << 17
	if count <= 0 {
		return
	}
	dst.Set(at, item)
	done := min(count, firstRun)
	switch plainBytes[dst.a.Kind&15] {
	case 1:
		spreadFirst(Buffer[uint8](dst)[at : at+done])
	case 2:
		spreadFirst(Buffer[uint16](dst)[at : at+done])
	case 4:
		spreadFirst(Buffer[uint32](dst)[at : at+done])
	case 8:
		spreadFirst(Buffer[uint64](dst)[at : at+done])
	default:
		if done = 1; dst.a.Kind == Bit {
			done = min(count, 64-at&63)
			storeBits(Elements[uint64](dst), at, -uint64(item.x), done)
		}
	}
	for done < count {
		run := min(done, count-done, longestCopy/dst.a.Kind.Bits())
		copyRange(dst, at+done, dst, at, run)
		if done += run; done > longestCopy*8 {
			h.Poll()
		}
	}
}

func spreadFirst[T any](elements []T) {
	first := elements[0]
	for i := range elements {
		elements[i] = first
	}
}
