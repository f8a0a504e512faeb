package arrange

import (
	"math/bits"
	"unsafe"
)

// RepeatAll writes count copies of each of the cells of src.
func (m Mover) RepeatAll(dst, src []byte, cells, cell, count int) {
	if done := m.repeatAllVectors(dst, src, cells, cell, count); done > 0 {
		dst, src, cells = dst[done*count*cell/8:], src[done*cell/8:], cells-done
	}
	to, from := Place{dst, 0, count * cell}, Place{src, 0, cell}
	switch {
	case cell == 1 && count <= 8 && m.deposits():
		m.smearBits(to, from, cells)
	case cell == 1 && count < 64 && cells >= 64 && m.deposits():
		m.repeatBits(to, from, cells, count)
	case wholeBytes(cell) && cells >= manyRows && m.repeatByShuffle(to, from, cells, count):
	default:
		var same [64]float64
		for i := range min(cells, len(same)) {
			same[i] = float64(count)
		}
		for i := 0; i < cells && !m.Host.Interrupted(); i += len(same) {
			repeatEach(m, to.skip(i).every(cell), from.skip(i), same[:min(len(same), cells-i)])
		}
	}
}

// smearBits fills each row of dst, of 8 bits at most, with one bit of src.
func (m Mover) smearBits(dst, src Place, cells int) {
	for cells > 0 && !m.Host.Interrupted() {
		done := m.spreadRows(dst, src, min(cells, piece), true)
		if done == 0 {
			for i := range cells {
				storeBits(dst.words(), dst.skip(i).Start, -(loadBits(src.words(), src.Start+i, 1) & 1), dst.Stride)
			}
			return
		}
		dst, src, cells = dst.skip(done), src.skip(done), cells-done
	}
}

// repeatBits puts each bit at the start of its run. Subtracting that number from
// itself shifted by count then sets the whole run.
func (m Mover) repeatBits(dst, src Place, cells, count int) {
	starts := Place{Data: m.scratch(cells * count)}
	starts.words()[0] = 1
	m.Cycle(starts, count, cells*count)
	dst.words()[0] = 0
	m.Cycle(dst, 64, 8*len(starts.Data))
	m.Merge(dst.Data, src, starts.words(), cells*count, 1)
	var carried, borrow uint64
	for words := dst.words()[:len(starts.words())]; len(words) > 0 && !m.Host.Interrupted(); {
		part := words[:min(len(words), piece/64)]
		for i, word := range part {
			part[i], borrow = bits.Sub64(word<<(count&63)|carried, word, borrow)
			carried = word >> (-count & 63)
		}
		words = words[len(part):]
	}
	m.Host.Recycle(starts.Data)
}

// repeatByShuffle writes a vector's worth of copies of every cell, and goes round again for more.
func (m Mover) repeatByShuffle(dst, src Place, cells, count int) bool {
	const mostPasses, cellsAtOnce = 16, 1 << 15
	var pattern [64]byte
	cell := src.Stride >> 3
	copies := min(len(pattern)/cell, count)
	if copies < 2 || count > mostPasses*copies {
		return false
	}
	for i := range copies * cell {
		pattern[i] = byte(i % cell)
	}
	// One pass may be long, but several must find their rows still in the cache.
	step := cellsAtOnce
	if count > copies {
		step = 512
	}
	for first := 0; first < cells && !m.Host.Interrupted(); first += step {
		for done := 0; done < count; done += copies {
			part := pattern[:min(copies, count-done)*cell]
			if !m.shuffleRows(dst.skip(first).shift(done*src.Stride), src.skip(first), min(step, cells-first), part) {
				return false
			}
		}
	}
	return true
}

// Repeat writes as many copies of each cell of src as counts says. None is negative.
func (m Mover) Repeat(dst, src []byte, counts Integers, cell int) {
	switch to, from := (Place{dst, 0, cell}), (Place{src, 0, cell}); counts.Bits {
	case 8:
		used, made := m.repeatVectors(dst, src, as[int8](counts.Data), cell)
		repeatEach(m, to.skip(made), from.skip(used), as[int8](counts.Data)[used:])
	case 16:
		repeatEach(m, to, from, as[int16](counts.Data))
	case 32:
		repeatEach(m, to, from, as[int32](counts.Data))
	default:
		repeatEach(m, to, from, as[float64](counts.Data))
	}
}

// repeatEach turns small counts into indices to gather, and cycles a cell with a large one.
func repeatEach[I integer](m Mover, dst, src Place, counts []I) {
	var indices [mostListed + largeCount + 4]int16
	cell := src.Stride
	for len(counts) > 0 && !m.Host.Interrupted() {
		used, made := 1, int(counts[0])
		if made >= largeCount {
			m.copyRun(dst, src, cell)
			m.Cycle(dst, cell, made*cell)
		} else if used, made = listIndices(&indices, counts[:min(len(counts), 1<<14)]); made > 0 {
			m.gatherAlone(dst, &Selection{src, 1, integers(indices[:made]), cell, cell})
		}
		dst, src, counts = dst.skip(made), src.skip(used), counts[used:]
	}
}

const mostListed, largeCount = 512, 256

// listIndices writes the index of each count that many times, until the list is full or a count is large.
func listIndices[I integer](list *[mostListed + largeCount + 4]int16, counts []I) (used, listed int) {
	for ; used < len(counts) && listed < mostListed && int(counts[used]) < largeCount; used++ {
		// Writing too many is cheaper than a branch on how many.
		count, four := int(counts[used]), uint64(used)*0x0001_0001_0001_0001
		*(*uint64)(unsafe.Pointer(&list[listed])) = four
		for done := 4; done < count; done += 4 {
			*(*uint64)(unsafe.Pointer(&list[listed+done])) = four
		}
		listed += count
	}
	return used, listed
}
