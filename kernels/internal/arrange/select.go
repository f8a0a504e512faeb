package arrange

import (
	"slices"
	"unsafe"
)

// A Selection is the cells at the same indices in each of a series of rows.
// Index 0 is at the start of a row, so with another origin that may lie outside Data.
type Selection struct {
	Place
	Rows    int
	Indices Integers
	Step    int // from one index to the next
	Cell    int
}

// Gather copies the selected cells to dst, side by side.
func (m Mover) Gather(dst Place, s *Selection) {
	if s.Rows*s.Indices.len()*s.Cell >= worthSharing && s.Cell <= piece && wholeBytes(dst.Start|s.Start|s.Stride|s.Step|s.Cell) {
		m.shareGather(dst.every(s.Cell), *s)
	} else {
		m.gatherAlone(dst, s)
	}
}

// gatherAlone lets the indices stay on the stack.
func (m Mover) gatherAlone(dst Place, s *Selection) { m.transfer(dst.every(s.Cell), s, false) }

// Scatter overwrites the selected cells in order, each with a row of src.
func (m Mover) Scatter(s *Selection, src Place) { m.transfer(src, s, true) }

// transfer moves cells between the selection and a list of them, a piece at a time.
func (m Mover) transfer(list Place, s *Selection, scatter bool) {
	count := s.Indices.len()
	if s.Rows*count*max(s.Cell, 32) <= piece {
		m.transferPiece(list, s, scatter)
		return
	}
	cells := min(count, perPiece(s.Cell))
	rows := max(perPiece(s.Cell)/count, 1)
	for row := 0; row < s.Rows; row += rows {
		for i := 0; i < count; i += cells {
			if m.Host.Interrupted() {
				return
			}
			part := Selection{s.skip(row), min(rows, s.Rows-row), s.Indices.slice(i, min(i+cells, count)), s.Step, s.Cell}
			m.transferPiece(list.skip(row*count+i), &part, scatter)
		}
	}
}

func (m Mover) transferPiece(list Place, s *Selection, scatter bool) {
	switch s.Indices.Bits {
	case 8:
		transferBy(m, list, s, as[int8](s.Indices.Data), scatter)
	case 16:
		transferBy(m, list, s, as[int16](s.Indices.Data), scatter)
	case 32:
		transferBy(m, list, s, as[int32](s.Indices.Data), scatter)
	default:
		transferBy(m, list, s, as[float64](s.Indices.Data), scatter)
	}
}

func transferBy[I integer](m Mover, list Place, s *Selection, indices []I, scatter bool) {
	switch bytes := s.Cell >> 3; {
	case s.Cell == 1 && !scatter:
		gatherBits(m, list, s, indices)
	case s.Cell == 1:
		scatterBits(list, s, indices)
	case !wholeBytes(list.Start|s.Start|s.Stride|s.Step|s.Cell) && !scatter && s.Cell <= 56:
		for row := range s.Rows {
			gatherFields(list.skip(row*len(indices)), s.skip(row), s.Step, indices)
		}
	case !wholeBytes(list.Start | s.Start | s.Stride | s.Step | s.Cell):
		transferBitCells(m, list, s, indices, scatter)
	case !scatter && (gatherByShuffle(m, list, s, indices) || m.lookUp(list, s) || m.gatherElements(list, s, len(indices))):
	case bytes < 2:
		transferShort[[1]byte](list, s, indices, scatter)
	case bytes < 4:
		transferShort[[2]byte](list, s, indices, scatter)
	case bytes < 8:
		transferShort[[4]byte](list, s, indices, scatter)
	case bytes < 16:
		transferShort[[8]byte](list, s, indices, scatter)
	case bytes <= 32:
		transferShort[[16]byte](list, s, indices, scatter)
	case scatter || !gatherWide(m, list, s, indices):
		transferWide(m, list, s, indices, scatter)
	}
}

func transferWide[I integer](m Mover, list Place, s *Selection, indices []I, scatter bool) {
	for row := range s.Rows {
		for _, i := range indices {
			dst, at, src, from := list.Data, list.Start, s.Data, s.Start+row*s.Stride+int(i)*s.Step
			if scatter {
				dst, at, src, from = src, from, dst, at
			}
			if s.Cell <= piece {
				m.copyBytes(dst[at>>3:][:s.Cell>>3], src[from>>3:])
			} else {
				m.copyRun(Place{Data: dst, Start: at}, Place{Data: src, Start: from}, s.Cell)
			}
			list.Start += list.Stride
		}
	}
}

// transferShort moves each cell as one T, or as two that overlap.
func transferShort[T any, I integer](list Place, s *Selection, indices []I, scatter bool) {
	var t T
	size := int(unsafe.Sizeof(t))
	tail := s.Cell>>3 - size
	listed, next, stride := list.base(), list.Start>>3, list.Stride>>3
	array, step := s.base(), s.Step>>3
	for row := range s.Rows {
		switch start := (s.Start + row*s.Stride) >> 3; {
		case tail == 0 && scatter:
			scatterRow[T](array, start, step, indices, unsafe.Add(listed, next), stride)
		case tail == 0:
			gatherRow(as[T](list.Data[next:]), array, start, step, indices)
		default:
			for j, i := range indices {
				dst, at, src, from := listed, next+j*stride, array, start+int(i)*step
				if scatter {
					dst, at, src, from = src, from, dst, at
				}
				moveAs[T](dst, at, src, from)
				moveAs[T](dst, at+tail, src, from+tail)
			}
		}
		next += len(indices) * stride
	}
}

// The commonest loops stay out of line, where their variables fit in registers.

//go:noinline
func gatherRow[T any, I integer](dst []T, array unsafe.Pointer, start, step int, indices []I) {
	for j := range dst[:len(indices)] {
		dst[j] = *(*T)(unsafe.Add(array, start+int(indices[j])*step))
	}
}

//go:noinline
func scatterRow[T any, I integer](array unsafe.Pointer, start, step int, indices []I, src unsafe.Pointer, stride int) {
	from := 0
	for _, i := range indices {
		*(*T)(unsafe.Add(array, start+int(i)*step)) = *(*T)(unsafe.Add(src, from))
		from += stride
	}
}

// gatherByShuffle serves many rows whose selected cells lie within one vector.
func gatherByShuffle[I integer](m Mover, dst Place, s *Selection, indices []I) bool {
	var pattern [64]byte
	cell, step := s.Cell>>3, s.Step>>3
	if s.Rows < manyRows || len(indices)*cell > len(pattern) {
		return false
	}
	low, high := int(slices.Min(indices)), int(slices.Max(indices))
	if (high-low)*step+cell > len(pattern) {
		return false
	}
	for j, i := range indices {
		for b := range cell {
			pattern[j*cell+b] = byte((int(i)-low)*step + b)
		}
	}
	return m.shuffleRows(dst.every(len(indices)*s.Cell), s.shift(low*s.Step), s.Rows, pattern[:len(indices)*cell])
}
