package arrange

import (
	"aplrepl/kernels/internal/search"
	"aplrepl/kernels/internal/simd"
)

// gatherElements gathers cells of 1, 2, 4 or 8 bytes that lie side by side. It
// does all of them or none.
func (m Mover) gatherElements(dst Place, s *Selection, count int) bool {
	if m.Level < simd.AVX2 || s.Step != s.Cell {
		return false
	}
	if m.Level >= simd.AVX512 && s.Rows == 1 && count >= 16 && s.Indices.Bits == 32 && len(s.Data) > beyondCache && (s.Cell == 32 || s.Cell == 64) {
		gatherFar(dst, s, as[int32](s.Indices.Data))
		return true
	}
	to, from, list, start, stride := dst.first(), &s.Data[0], &s.Indices.Data[0], s.Start>>3, s.Stride>>3
	switch s.Cell<<8 | s.Indices.Bits {
	case 8<<8 | 8:
		gather8By8(to, from, list, start, stride, s.Rows, count)
	case 8<<8 | 16:
		gather8By16(to, from, list, start, stride, s.Rows, count)
	case 8<<8 | 32:
		gather8By32(to, from, list, start, stride, s.Rows, count)
	case 16<<8 | 8:
		gather16By8(to, from, list, start, stride, s.Rows, count)
	case 16<<8 | 16:
		gather16By16(to, from, list, start, stride, s.Rows, count)
	case 16<<8 | 32:
		gather16By32(to, from, list, start, stride, s.Rows, count)
	case 32<<8 | 8:
		gather32By8(to, from, list, start, stride, s.Rows, count)
	case 32<<8 | 16:
		gather32By16(to, from, list, start, stride, s.Rows, count)
	case 32<<8 | 32:
		gather32By32(to, from, list, start, stride, s.Rows, count)
	case 64<<8 | 8:
		gather64By8(to, from, list, start, stride, s.Rows, count)
	case 64<<8 | 16:
		gather64By16(to, from, list, start, stride, s.Rows, count)
	case 64<<8 | 32:
		gather64By32(to, from, list, start, stride, s.Rows, count)
	default:
		return false
	}
	return true
}

// beyondCache is the size in bytes from which gather instructions win, by
// keeping more loads waiting at once.
const beyondCache = 512 << 10

func gatherFar(dst Place, s *Selection, indices []int32) {
	// The last vector overlaps the one before.
	lanes := 512 / s.Cell
	for _, part := range [...]struct{ first, vectors int }{{0, len(indices) / lanes}, {len(indices) - lanes, 1}} {
		if to := dst.skip(part.first).first(); s.Cell == 32 {
			gather32AVX512(to, &s.Data[0], &indices[part.first], s.Start>>3, part.vectors)
		} else {
			gather64AVX512(to, &s.Data[0], &indices[part.first], s.Start>>3, part.vectors)
		}
	}
}

// gatherWide gathers cells of more than 32 bytes. It does all of them or none.
func gatherWide[I integer](m Mover, dst Place, s *Selection, indices []I) bool {
	bytes := s.Cell >> 3
	if m.Level < simd.AVX2 || bytes >= longCopy {
		return false
	}
	var starts [65]int
	for row := range s.Rows {
		for first := 0; first < len(indices); first += len(starts) - 1 {
			some := indices[first:min(first+len(starts)-1, len(indices))]
			for j, i := range some {
				starts[j] = (s.Start + row*s.Stride + int(i)*s.Step) >> 3
			}
			if m.Level >= simd.AVX512 && bytes >= 64 {
				gatherRowsAVX512(dst.first(), &s.Data[0], &starts[0], len(some), bytes)
			} else {
				gatherRowsAVX2(dst.first(), &s.Data[0], &starts[0], len(some), bytes)
			}
			dst = dst.skip(len(some))
		}
	}
	return true
}

// gatherWord returns the bits of src at 64 indices that count from start, if it can.
func (m Mover) gatherWord(src []byte, start int, indices Integers) (word uint64, ok bool) {
	switch {
	case m.Level < simd.AVX2 || indices.Bits > 32:
		return 0, false
	case indices.Bits == 8:
		return gatherWordBy8(&src[0], &indices.Data[0], start), true
	case indices.Bits == 16:
		return gatherWordBy16(&src[0], &indices.Data[0], start), true
	}
	return gatherWordBy32(&src[0], &indices.Data[0], start), true
}

// lookUp gathers from a table that fits in registers. It does all the cells or none.
func (m Mover) lookUp(dst Place, s *Selection) bool {
	indices, size := as[int8](s.Indices.Data), s.Cell>>3
	if m.Level < simd.AVX2 || s.Indices.Bits != 8 || len(indices) < 256 || s.Rows > 1 || s.Step != s.Cell || 64%s.Cell != 0 {
		return false
	}
	var table [128]byte
	least, greatest := search.Bounds(m.Level, indices)
	low, high := int(least), int(greatest)
	if low < 0 || (high+1)*size > len(table) || m.Level < simd.AVX512 && !(size == 1 && high < 16 || size == 4 && high < 8) {
		return false
	}
	copy(table[low*size:(high+1)*size], s.Data[s.Start>>3+low*size:])

	// The last block overlaps the one before.
	for _, part := range [...]struct{ first, blocks int }{{0, len(indices) / 64}, {len(indices) - 64, 1}} {
		to, from := dst.skip(part.first).first(), &indices[part.first]
		switch {
		case m.Level < simd.AVX512 && size == 1:
			lookUp8AVX2(to, from, part.blocks, &table)
		case m.Level < simd.AVX512:
			lookUp32AVX2(to, from, part.blocks, &table)
		case size == 1:
			lookUp8AVX512(to, from, part.blocks, &table)
		case size == 2:
			lookUp16AVX512(to, from, part.blocks, &table)
		case size == 4:
			lookUp32AVX512(to, from, part.blocks, &table)
		default:
			lookUp64AVX512(to, from, part.blocks, &table)
		}
	}
	return true
}
