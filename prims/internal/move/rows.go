// Package move shifts elements from one array into another, in the few patterns
// that all structural functions come down to: rows, reversal, selection, masks
// and repetition. It checks nothing, and it polls for interrupts as it goes.
//
// Simple arrays go to package kernels as raw bits. Nested ones hold pointers,
// which only typed Go code may move, so each pattern has a plain loop for them.
package move

import (
	"aplrepl/arrays"
	"aplrepl/kernels"
)

// A Place is a series of rows in the ravel of an array.
type Place struct {
	Array  arrays.Value
	Start  int // where the first row begins
	Stride int // from one row to the next; in a source it may be 0 or negative
}

func (p Place) row(i int) int { return p.Start + i*p.Stride }

func (p Place) raw() kernels.Place {
	bits := p.Array.Kind().Bits()
	return kernels.Place{Data: bytes(p.Array), Start: p.Start * bits, Stride: p.Stride * bits}
}

func bytes(v arrays.Value) []byte { return arrays.Elements[byte](v) }

func nested(v arrays.Value) bool { return v.Kind() == arrays.Nested }

// worthPinning reports whether dst takes so many of src's items that it is
// better to pin them all than to count the holders of each.
func worthPinning(dst, src arrays.Value) bool {
	return dst.Len() > Short && dst.Len() >= src.Len()/8
}

// few is the number of elements below which a kernel is not worth calling.
const few = 256

// Copy is [arrays.Heap.Copy], and faster on long runs.
func Copy(h *arrays.Heap, dst arrays.Value, at int, src arrays.Value, from, count int) {
	const worthAKernel = 2048 // bits, or bytes of anything else
	if kind := dst.Kind(); count*max(kind.Bits()/8, 1) < worthAKernel || kind == arrays.Nested || kind != src.Kind() {
		h.Copy(dst, at, src, from, count)
		return
	}
	kernels.CopyRows(h, Place{Array: dst, Start: at}.raw(), Place{Array: src, Start: from}.raw(), 1, count*dst.Kind().Bits())
	h.Poll()
}

// Rows copies rows of width elements. The Kind of dst holds those of src.
func Rows(h *arrays.Heap, dst, src Place, rows, width int) {
	switch kind := dst.Array.Kind(); {
	case rows == 0 || width == 0:
	case rows == 1 || dst.Stride == width && src.Stride == width:
		Copy(h, dst.Array, dst.Start, src.Array, src.Start, rows*width)
	case rows*width <= Short && kind == src.Array.Kind() && src.Array.Rank() > 0 && shortRows(&dst, &src, rows, width, 1):
	case kind != arrays.Nested && kind == src.Array.Kind():
		kernels.CopyRows(h, dst.raw(), src.raw(), rows, width*kind.Bits())
		h.Poll()
	default:
		for i := range rows {
			h.Poll()
			h.Copy(dst.Array, dst.row(i), src.Array, src.row(i), width)
		}
	}
}

// Fill writes item throughout rows of width elements.
func Fill(h *arrays.Heap, dst Place, item arrays.Value, rows, width int) {
	if rows == 0 || width == 0 {
		return
	}
	if dst.Stride == width {
		rows, width = 1, rows*width
	}
	if width < few {
		h.Repeat(dst.Array, dst.Start, item, width)
	} else {
		dst.Array.Set(dst.Start, item)
		Cycle(h, dst.Array, dst.Start, 1, width)
	}
	if rows > 1 {
		Rows(h, Place{dst.Array, dst.row(1), dst.Stride}, Place{dst.Array, dst.Start, 0}, rows-1, width)
	}
}

// Cycle repeats the period elements of v that begin at start, until there are count.
func Cycle(h *arrays.Heap, v arrays.Value, start, period, count int) {
	if count <= Short && shortRows(&Place{v, start + period, 0}, &Place{v, start, 0}, 1, count-period, 1) {
		return
	}
	if bits := v.Kind().Bits(); !nested(v) {
		kernels.Cycle(h, Place{Array: v, Start: start}.raw(), period*bits, count*bits)
		h.Poll()
		return
	}
	for ; period < count; period *= 2 {
		h.Copy(v, start+period, v, start, min(period, count-period))
	}
}

// Reverse writes src into dst with the order of its cells reversed within each
// row of length cells.
func Reverse(h *arrays.Heap, dst, src arrays.Value, length, cell int) {
	width := length * cell
	if !nested(dst) {
		kernels.Reverse(h, bytes(dst), bytes(src), dst.Len()/width, length, cell*dst.Kind().Bits())
		h.Poll()
		return
	}
	for at := 0; at < dst.Len(); at += width {
		if cell > 1 || width > block || !worthPinning(dst, src) {
			Rows(h, Place{dst, at, cell}, Place{src, at + width - cell, -cell}, length, cell)
			continue
		}
		h.Poll()
		from := src.Items()[at : at+width]
		for i, to := 0, dst.Items()[at:at+width]; i < width; i++ {
			to[i] = from[width-1-i]
		}
	}
}

// block is how many elements a loop here may visit between polls.
const block = 1 << 20
