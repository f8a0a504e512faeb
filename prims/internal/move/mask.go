package move

import (
	"iter"
	"math/bits"

	"aplrepl/arrays"
	"aplrepl/kernels"
)

func words(mask arrays.Value) []uint64 { return arrays.Elements[uint64](mask) }

// Ones counts the ones in a Bit array.
func Ones(h *arrays.Heap, mask arrays.Value) int {
	all, ones := words(mask), 0
	if tail := mask.Len() & 63; tail > 0 {
		ones -= bits.OnesCount64(all[len(all)-1] >> tail)
	}
	for ; len(all) > 0; all = all[min(block, len(all)):] {
		h.Poll()
		ones += kernels.Count(all[:min(block, len(all))])
	}
	return ones
}

// Edges yields, in order, each index at which a Bit vector differs from the bit
// before it. The vector is taken to have a zero at either end, so they come in pairs.
func Edges(h *arrays.Heap, mask arrays.Value) iter.Seq[int] {
	return places(h, mask, func(word, before uint64) uint64 { return word ^ (word<<1 | before) })
}

// Where yields, in order, the index of each one in a Bit vector.
func Where(h *arrays.Heap, mask arrays.Value) iter.Seq[int] {
	return places(h, mask, func(word, _ uint64) uint64 { return word })
}

func places(h *arrays.Heap, mask arrays.Value, mark func(word, before uint64) uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		var before uint64
		for base, all := 0, words(mask); base <= mask.Len(); base += 64 {
			h.Poll()
			var word uint64
			if left := mask.Len() - base; left > 0 {
				word = all[base>>6] & (1<<left - 1)
			}
			for marks := mark(word, before); marks != 0; marks &= marks - 1 {
				if !yield(base + bits.TrailingZeros64(marks)) {
					return
				}
			}
			before = word >> 63
		}
	}
}

// Merge overwrites the cells of dst for which mask has a one with those of src,
// which has the same Kind. If src has only one element, that goes everywhere.
func Merge(h *arrays.Heap, dst, src, mask arrays.Value) {
	cell := dst.Len() / mask.Len()
	cells := Place{src, 0, cell}
	if src.Len() == 1 {
		for first := range Where(h, mask) { // that cell is the source for the others
			cells = Place{dst, first * cell, 0}
			Fill(h, cells, src.At(0), 1, cell)
			break
		}
	}
	if !nested(dst) {
		kernels.Merge(h, bytes(dst), cells.raw(), words(mask), mask.Len(), cell*dst.Kind().Bits())
		h.Poll()
		return
	}
	for i := range Where(h, mask) {
		h.Poll()
		h.Copy(dst, i*cell, cells.Array, cells.Start, cell)
		cells.Start += cells.Stride
	}
}

// Repeat fills dst with as many copies of each cell of src as counts says. There
// is a count for each cell, whole and not negative.
func Repeat(h *arrays.Heap, dst, src, counts arrays.Value) {
	cell := src.Len() / counts.Len()
	switch bits := cell * src.Kind().Bits(); {
	case nested(dst) && counts.Kind() == arrays.Bit && cell == 1 && worthPinning(dst, src):
		to, from := dst.Items()[:0], src.Items()
		for i := range Where(h, counts) {
			to = append(to, from[i])
		}
	case nested(dst):
		at := 0
		for i := range counts.Len() {
			at = repeatItems(h, dst, at, Place{src, i * cell, 0}, cell, Positions{Array: counts}.At(i))
		}
	case counts.Kind() == arrays.Bit:
		kernels.Compress(h, bytes(dst), bytes(src), words(counts), counts.Len(), bits)
	default:
		kernels.Repeat(h, bytes(dst), bytes(src), integers(counts), bits)
	}
	h.Poll()
}

// RepeatAll fills dst with count copies of each cell of src.
func RepeatAll(h *arrays.Heap, dst, src arrays.Value, cell, count int) {
	if cell == 1 && dst.Len() <= Short && shortRows(&Place{dst, 0, count}, &Place{src, 0, 1}, src.Len(), count, 0) {
		return
	}
	if nested(dst) {
		for from := 0; from < src.Len(); from += cell {
			repeatItems(h, dst, from*count, Place{src, from, 0}, cell, count)
		}
		return
	}
	kernels.RepeatAll(h, bytes(dst), bytes(src), src.Len()/cell, cell*src.Kind().Bits(), count)
	h.Poll()
}

// repeatItems writes count copies of one nested cell, and returns where they end.
func repeatItems(h *arrays.Heap, dst arrays.Value, at int, src Place, cell, count int) int {
	h.Poll()
	if count == 1 && cell == 1 && worthPinning(dst, src.Array) {
		dst.Items()[at] = src.Array.Items()[src.Start]
	} else {
		Rows(h, Place{dst, at, cell}, src, count, cell)
	}
	return at + count*cell
}
