package arrange

// Threads share a large job of whole bytes. Each range of it is too small to be shared again, and takes no scratch.

import "aplrepl/kernels/internal/crew"

const (
	worthSharing = 8 * crew.Beyond
	// cached is how much of a row stays in the nearest cache while it is copied to many places.
	cached = 8 << 13
)

// shareRows gives each thread some rows, or if they are long, some columns of a band of them.
func (m Mover) shareRows(dst, src Place, rows, width int) {
	if width < 8*cached {
		crew.Split(m.Host, rows, rows*width/8, func(from, to int) { m.copyByteRows(dst.skip(from), src.skip(from), to-from, width/8) })
		return
	}
	const most = 32
	for row := 0; row < rows && !m.Host.Interrupted(); row += most {
		band, dst, src := min(most, rows-row), dst.skip(row), src.skip(row)
		crew.Split(m.Host, (width+cached-1)/cached, band*width/8, func(from, to int) {
			start := from * cached
			m.copyByteRows(dst.shift(start), src.shift(start), band, (min(to*cached, width)-start)/8)
		})
	}
}

// shareReversal is for cells of no more than a piece.
func (m Mover) shareReversal(dst, src []byte, rows, length, cell int) {
	size, width := cell/8, length*cell/8
	if 8*width <= piece {
		crew.Split(m.Host, rows, rows*width, func(from, to int) {
			m.Reverse(dst[from*width:to*width], src[from*width:to*width], to-from, length, cell)
		})
		return
	}
	for row := 0; row < rows && !m.Host.Interrupted(); row++ {
		dst, src := dst[row*width:], src[row*width:]
		crew.Split(m.Host, length, width, func(from, to int) {
			m.Reverse(dst[from*size:to*size], src[width-to*size:width-from*size], 1, to-from, cell)
		})
	}
}

// shareGather is for cells of no more than a piece.
func (m Mover) shareGather(dst Place, s Selection) {
	count := s.Indices.len()
	if count*s.Cell <= piece {
		crew.Split(m.Host, s.Rows, s.Rows*count*s.Cell/8, func(from, to int) {
			m.transferPiece(dst.skip(from*count), &Selection{s.skip(from), to - from, s.Indices, s.Step, s.Cell}, false)
		})
		return
	}
	for row := 0; row < s.Rows && !m.Host.Interrupted(); row++ {
		dst, src := dst.skip(row*count), s.skip(row)
		crew.Split(m.Host, count, count*s.Cell/8, func(from, to int) {
			m.transferPiece(dst.skip(from), &Selection{src, 1, s.Indices.slice(from, to), s.Step, s.Cell}, false)
		})
	}
}
