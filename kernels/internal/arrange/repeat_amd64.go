package arrange

import (
	"math/bits"

	"aplrepl/kernels/internal/simd"
)

// isElement reports whether a cell is one of the sizes that have kernels, and which.
func (m Mover) isElement(cell int) (which int, ok bool) {
	return bits.Len(uint(cell)) - 4, m.Level >= simd.AVX2 && 8 <= cell && cell <= 64 && cell&(cell-1) == 0
}

// A repeatStep makes one vector, by a shuffle of the 16 bytes at an offset.
type repeatStep struct {
	shuffle [32]byte
	offset  int
}

// repeatAllVectors writes count copies of some of the cells, and returns how many cells.
func (m Mover) repeatAllVectors(dst, src []byte, cells, cell, count int) (done int) {
	var steps [16]repeatStep
	which, ok := m.isElement(cell)
	if !ok || count < 2 || count > len(steps) || cells < 64*count {
		return 0
	}
	size := 1 << which
	for from, i := 0, 0; from < 32; from += size {
		for range count {
			step := &steps[i/32]
			if i%32 == 0 {
				step.offset = from
			}
			for b := range size {
				step.shuffle[i%32], i = byte(from+b-step.offset), i+1
			}
		}
	}
	for blocks := (cells*size - 16) / 32; blocks > 0 && !m.Host.Interrupted(); {
		some := min(blocks, piece/256/count)
		repeatAllAVX2(&dst[done*size*count], &src[done*size], some, count, &steps[0].shuffle[0])
		done, blocks = done+some*32/size, blocks-some
	}
	return done
}

// repeatVectors makes a start on [Mover.Repeat], and returns how many cells it has used and made.
func (m Mover) repeatVectors(dst, src []byte, counts []int8, cell int) (used, made int) {
	which, ok := m.isElement(cell)
	if !ok {
		return 0, 0
	}
	kernel := [...]func(_, _ *byte, _ *int8, _, _ int) (int, int){repeat8AVX2, repeat16AVX2, repeat32AVX2, repeat64AVX2}[which]
	for limit, left := (len(dst)-64)>>which, 0; left == 0 && used < len(counts) && made < limit && !m.Host.Interrupted(); {
		some, more := min(len(counts)-used, 1<<14), 0
		left, more = kernel(&dst[made<<which], &src[used<<which], &counts[used], some, limit-made)
		used, made = used+some-left, made+more
	}
	return used, made
}

// zipVectors makes a start on [Mover.Zip], and returns how many bytes of x it has used.
func (m Mover) zipVectors(dst, x, y []byte, element int) (done int) {
	which, ok := m.isElement(element)
	if !ok || len(x) < 32 {
		return 0
	}
	[...]func(_, _, _ *byte, _ int){zip8AVX2, zip16AVX2, zip32AVX2, zip64AVX2}[which](&dst[0], &x[0], &y[0], len(x)/32)
	return len(x) &^ 31
}
