package arrange

import (
	"math/bits"
	"slices"
	"unsafe"

	"aplrepl/kernels/internal/simd"
)

// Each method here hands work to a kernel if one suits it, and says how much that did.

// copyWideRows does all the rows or none.
func (m Mover) copyWideRows(dst, src Place, rows, bytes int) bool {
	switch {
	case bytes >= longCopy:
		return false
	case m.Level >= simd.AVX512 && bytes >= 64:
		copyRowsAVX512(dst.first(), src.first(), dst.Stride>>3, src.Stride>>3, rows, bytes)
	case m.Level >= simd.AVX2 && bytes >= 32:
		copyRowsAVX2(dst.first(), src.first(), dst.Stride>>3, src.Stride>>3, rows, bytes)
	default:
		return false
	}
	return true
}

// longCopy is the size in bytes from which the string instruction beats vectors.
const longCopy = 16 << 10

// copyBytes copies at least 32 bytes, and no more than a piece.
func (m Mover) copyBytes(dst, src []byte) {
	// Some processors crawl through a string whose copy lies just ahead of it in the page.
	switch ahead := (uintptr(unsafe.Pointer(&dst[0])) - uintptr(unsafe.Pointer(&src[0]))) % 4096; {
	case m.Level >= simd.AVX512 && len(dst) >= longCopy && (ahead == 0 || ahead >= 32):
		copyString(&dst[0], &src[0], len(dst))
	case m.Level >= simd.AVX512 && len(dst) >= 64:
		copyRowsAVX512(&dst[0], &src[0], 0, 0, 1, len(dst))
	case m.Level >= simd.AVX2:
		copyRowsAVX2(&dst[0], &src[0], 0, 0, 1, len(dst))
	default:
		copy(dst, src)
	}
}

// shuffleRows makes byte i of each row of dst from byte pattern[i] of that row
// of src, for as many rows at once as a vector holds. It does all the rows or none.
func (m Mover) shuffleRows(dst, src Place, rows int, pattern []byte) bool {
	dstStride, srcStride := dst.Stride>>3, src.Stride>>3
	vector, span := 64, int(slices.Max(pattern))+1
	if m.Level < simd.AVX512 {
		// Without masks, a vector overwrites whatever lies between the rows and beyond them.
		if vector = 16; m.Level < simd.AVX2 || dstStride != len(pattern) || srcStride < 0 || max(span, dstStride) > vector {
			return false
		}
	}
	group := 1 + min((vector-len(pattern))/dstStride, (vector-span)/max(srcStride, -srcStride, 1))
	lowest := min(0, (group-1)*srcStride)
	var table [64]byte
	var reads, writes uint64
	for row := range group {
		for i, from := range pattern {
			table[row*dstStride+i] = byte(row*srcStride-lowest) + from
		}
		reads |= (uint64(1)<<span - 1) << (row*srcStride - lowest)
		writes |= (uint64(1)<<len(pattern) - 1) << (row * dstStride)
	}

	count := rows / group
	if m.Level >= simd.AVX512 {
		if count > 0 {
			shuffleAVX512(dst.first(), src.shift(8*lowest).first(), group*dstStride, group*srcStride, count, &table, reads, writes)
		}
	} else {
		for count > 0 && ((count-1)*group*dstStride+vector > rows*dstStride || src.skip((count-1)*group).Start>>3+vector > len(src.Data)) {
			count--
		}
		if count > 0 {
			shuffleAVX2(dst.first(), src.first(), group*dstStride, group*srcStride, count, &table)
		}
	}
	for row := count * group; row < rows; row++ {
		to, from := dst.Data[dst.skip(row).Start>>3:], src.Data[src.skip(row).Start>>3:]
		for i, b := range pattern {
			to[i] = from[b]
		}
	}
	return true
}

// reverseVectors does all the rows or none. They are less than is worth sharing.
func (m Mover) reverseVectors(dst, src Place, rows, length, cell int) bool {
	width, size := length*cell>>3, cell>>3
	if m.Level < simd.AVX2 || width < 32 || cell < 8 || 128%cell != 0 || uintptr(dst.base())%uintptr(size) != 0 {
		return false
	}
	var table [16]byte
	for i := range table {
		table[i] = byte(i ^ (16 - size))
	}
	switch {
	case rows == 0:
	case m.Level >= simd.AVX512 && width >= 64:
		reverseRowsAVX512(dst.first(), src.first(), rows, width, &table)
	default:
		reverseRowsAVX2(dst.first(), src.first(), rows, width, &table)
	}
	return true
}

// deposits reports whether masks move single bits a word at a time.
func (m Mover) deposits() bool { return m.Level >= simd.AVX2 }

// spreadRows moves some short rows of bits that lie side by side in src, a whole
// number of bytes at a time, and returns how many. If it smears, rows are one
// bit wide, and that fills the stride of dst.
func (m Mover) spreadRows(dst, src Place, rows int, smear bool) (done int) {
	width, stride, lead := src.Stride, dst.Stride, dst.Start&7
	if m.Level < simd.AVX2 || stride > 8 || !wholeBytes(src.Start) || lead+width > stride || !smear && 8%stride != 0 {
		return 0
	}
	// The last 64 rows are left over, so that reading and writing 8 bytes stays inside.
	group := 8 * (8 / stride)
	count := (rows - 64) / group
	if count <= 0 {
		return 0
	}
	var places uint64
	for row := range group {
		places |= (1<<width - 1) << (row*stride + lead)
	}
	if smear {
		smearBitsAVX2(dst.first(), src.first(), group*stride/8, group/8, count, places, 1<<stride-1)
	} else {
		spreadBitsAVX2(dst.first(), src.first(), 8, group*width/8, count, places, ^places)
	}
	return count * group
}

// maskWords compresses or merges for some words of mask, and returns how many, with the cells moved.
func (m Mover) maskWords(packed Place, spread []byte, mask []uint64, merge bool) (words, moved int) {
	cell := packed.Stride
	if m.Level < simd.AVX2 || cell > 64 || bits.OnesCount(uint(cell)) != 1 || cell == 2 || cell == 4 {
		return 0, 0
	}
	next, limit := packed.Start/cell, 8*len(packed.Data)/cell-128
	if next >= limit {
		return 0, 0
	}
	left, reached := maskKernel(m.Level, cell, merge)(unsafe.SliceData(packed.Data), &spread[0], &mask[0], len(mask), next, limit)
	return len(mask) - left, reached - next
}

type masking = func(packed, spread *byte, mask *uint64, words, next, limit int) (left, reached int)

func maskKernel(level simd.Level, cell int, merge bool) masking {
	which := max(bits.Len(uint(cell))-3, 0)
	switch {
	case merge && level >= simd.AVX512:
		return [...]masking{merge1AVX2, merge8AVX512, merge16AVX512, merge32AVX512, merge64AVX512}[which]
	case merge:
		return [...]masking{merge1AVX2, merge8AVX2, merge16AVX2, merge32AVX2, merge64AVX2}[which]
	case level >= simd.AVX512:
		return [...]masking{compress1AVX2, compress8AVX512, compress16AVX512, compress32AVX512, compress64AVX512}[which]
	}
	return [...]masking{compress1AVX2, compress8AVX2, compress16AVX2, compress32AVX2, compress64AVX2}[which]
}

// shiftWords fills some words of dst with the bits that begin shift into src.
func (m Mover) shiftWords(dst, src []uint64, shift int) (words int) {
	if m.Level < simd.AVX2 || len(dst) < 8 {
		return 0
	}
	shiftWordsAVX2(&dst[0], &src[0], len(dst)/8, shift)
	return len(dst) &^ 7
}

// reverseWords fills some words of dst with the last bits of src, backwards.
func (m Mover) reverseWords(dst, src []uint64) (words int) {
	if m.Level < simd.AVX2 || len(dst) < 4 {
		return 0
	}
	reverseWordsAVX2(&dst[0], &src[len(src)-1], len(dst)/4)
	return len(dst) &^ 3
}
