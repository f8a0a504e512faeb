package arrays

import "unsafe"

// Rows returns the array, of the given shape, whose items are v's ravel cut into
// equal vectors. They share v's buffer, which is pinned, so they cost a fraction
// of what new arrays would. v is not empty, and is not Bit, Complex or Nested.
func (h *Heap) Rows(v Value, shape ...int) Value {
	return h.share(v, shape, []int{v.Len() / Size(shape)})
}

// Cells is [Heap.Rows] for the cells of v below its first frameRank axes, which are not all of them.
func (h *Heap) Cells(v Value, frameRank int) Value {
	return h.share(v, v.Shape()[:frameRank], v.Shape()[frameRank:])
}

func (h *Heap) share(v Value, frame, shape []int) Value {
	const together = 512 // headers in one allocation, which any one of them keeps alive
	z := h.New(Nested, frame...)
	items, whole := z.a.items(), v.Pin().header()
	var like array
	like.reshape(shape, Size(shape))
	width := whole.Kind.bytes(like.Count)
	for from := 0; from < len(items); from += together {
		h.Poll()
		count := min(together, len(items)-from)
		h.Charge(count * headerBytes)
		headers := make([]array, count)
		for i := range headers {
			cell := &headers[i]
			cell.Data, cell.Dims, cell.owner = unsafe.Add(whole.Data, (from+i)*width), like.Dims, whole.owner
			cell.Count, cell.Kind, cell.Rank = like.Count, whole.Kind, like.Rank
			items[from+i].a = cell
		}
	}
	z.a.notePinned(0, len(items))
	return z
}
