package kernels

import (
	"aplrepl/kernels/internal/arrange"
	"aplrepl/kernels/internal/simd"
)

// The functions in this file move cells about. Every size and offset is in bits.
// They trust their arguments, and return early if the host is interrupted.

type (
	// A Place is a series of rows: the first at Start in Data, and each Stride after the last.
	Place = arrange.Place
	// Integers are signed and of 8, 16 or 32 Bits, or else whole float64s, of 64.
	Integers = arrange.Integers
	// A Selection is the cells at the same Indices, Step apart, in each of some Rows.
	Selection = arrange.Selection
)

func mover(host Host) arrange.Mover { return arrange.Mover{Host: host, Level: simd.Current()} }

// CopyRows copies rows of the given width. The stride of src may be 0 or negative.
func CopyRows(host Host, dst, src Place, rows, width int) {
	mover(host).CopyRows(dst, src, rows, width)
}

// Cycle repeats the first period of p until it has the given size.
func Cycle(host Host, p Place, period, size int) { mover(host).Cycle(p, period, size) }

// Reverse copies rows of length cells, with each row's cells in reverse order.
func Reverse(host Host, dst, src []byte, rows, length, cell int) {
	mover(host).Reverse(dst, src, rows, length, cell)
}

// Zip fills dst with the elements of x and of y in turn. Each has 8, 16, 32 or 64 bits.
func Zip(host Host, dst, x, y []byte, element int) { mover(host).Zip(dst, x, y, element) }

// Gather copies the selected cells to dst, side by side.
func Gather(host Host, dst Place, s *Selection) { mover(host).Gather(dst, s) }

// Scatter overwrites the selected cells in order, each with a row of src. It takes no scratch.
func Scatter(host Host, s *Selection, src Place) { mover(host).Scatter(s, src) }

// Compress packs into dst those of the count cells of src for which mask has a one.
func Compress(host Host, dst, src []byte, mask []uint64, count, cell int) {
	mover(host).Compress(dst, src, mask, count, cell)
}

// Merge overwrites those of the count cells of dst for which mask has a one. It
// takes a row of src for each, so their stride is either the cell or 0.
func Merge(host Host, dst []byte, src Place, mask []uint64, count, cell int) {
	mover(host).Merge(dst, src, mask, count, cell)
}

// Repeat writes as many copies of each cell of src as counts says. None is negative.
func Repeat(host Host, dst, src []byte, counts Integers, cell int) {
	mover(host).Repeat(dst, src, counts, cell)
}

// RepeatAll writes count copies of each of the cells of src.
func RepeatAll(host Host, dst, src []byte, cells, cell, count int) {
	mover(host).RepeatAll(dst, src, cells, cell, count)
}
