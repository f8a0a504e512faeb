package arrange

import "math/bits"

// Reverse copies rows of length cells, with each row's cells in reverse order.
func (m Mover) Reverse(dst, src []byte, rows, length, cell int) {
	width := length * cell
	to, from := Place{dst, 0, width}, Place{src, 0, width}
	switch {
	case cell == 1:
		m.reverseBitRows(to, from, rows, length)
	case rows*width >= worthSharing && wholeBytes(cell) && cell <= piece:
		m.shareReversal(dst, src, rows, length, cell)
	case m.reverseVectors(to, from, rows, length, cell):
	case length <= shortRow && rows > 1:
		var backwards [shortRow]byte
		for i := range length {
			backwards[i] = byte(length - 1 - i)
		}
		m.gatherAlone(to, &Selection{Place: from, Rows: rows, Indices: Integers{backwards[:length], 8}, Step: cell, Cell: cell})
	default:
		for row := 0; row < rows && !m.Host.Interrupted(); row++ {
			m.CopyRows(to.skip(row).every(cell), from.skip(row).shift(width-cell).every(-cell), length, cell)
		}
	}
}

const shortRow = 64

// reverseBitRows reverses all the bits at once, and then puts the rows back in order.
func (m Mover) reverseBitRows(dst, src Place, rows, length int) {
	words := src.words()[:(rows*length+63)>>6]
	backwards := Place{m.scratch(64 * len(words)), 64*len(words) - length, -length}
	for to := backwards.words(); len(words) > 0 && !m.Host.Interrupted(); {
		count := min(len(words), piece/64)
		for i := m.reverseWords(to[:count], words); i < count; i++ {
			to[i] = bits.Reverse64(words[len(words)-1-i])
		}
		to, words = to[count:], words[:len(words)-count]
	}
	m.CopyRows(dst, backwards, rows, length)
	m.Host.Recycle(backwards.Data)
}
