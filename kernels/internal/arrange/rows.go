package arrange

import "unsafe"

// CopyRows copies rows of the given width.
func (m Mover) CopyRows(dst, src Place, rows, width int) {
	if dst.Stride == width && src.Stride == width {
		rows, width = 1, rows*width
	}
	if rows*width >= worthSharing && wholeBytes(dst.Start|dst.Stride|src.Start|src.Stride|width) {
		m.shareRows(dst, src, rows, width)
		return
	}
	if rows == 1 || width > piece {
		for row := range rows {
			m.copyRun(dst.skip(row), src.skip(row), width)
		}
		return
	}
	for step := perPiece(width); rows > 0 && !m.Host.Interrupted(); rows -= step {
		if wholeBytes(dst.Start | dst.Stride | src.Start | src.Stride | width) {
			m.copyByteRows(dst, src, min(rows, step), width>>3)
		} else {
			m.copyBitRows(dst, src, min(rows, step), width)
		}
		dst, src = dst.skip(step), src.skip(step)
	}
}

// copyRun copies one row of any size.
func (m Mover) copyRun(dst, src Place, size int) {
	for ; size > piece; size -= piece {
		if m.Host.Interrupted() {
			return
		}
		m.copyRun(dst, src, piece)
		dst, src = dst.shift(piece), src.shift(piece)
	}
	if size > 0 && !wholeBytes(dst.Start|src.Start) {
		m.copyBits(dst.words(), dst.Start, src.words(), src.Start, size)
		return
	}
	if to, from := dst.Data[dst.Start>>3:][:size>>3], src.Data[src.Start>>3:]; len(to) < 256 {
		copy(to, from)
	} else {
		m.copyBytes(to, from)
	}
	if tail := size & 7; tail > 0 {
		m.copyBits(dst.words(), dst.Start+size-tail, src.words(), src.Start+size-tail, tail)
	}
}

func (m Mover) copyByteRows(dst, src Place, rows, bytes int) {
	if bytes < 32 && rows >= manyRows && dst.Stride <= 8*32 && max(src.Stride, -src.Stride) <= 8*32 {
		var pattern [32]byte
		for i := range bytes {
			pattern[i] = byte(i)
		}
		if m.shuffleRows(dst, src, rows, pattern[:bytes]) {
			return
		}
	}
	switch {
	case bytes < 2:
		copyShortRows[[1]byte](dst, src, rows, bytes)
	case bytes < 4:
		copyShortRows[[2]byte](dst, src, rows, bytes)
	case bytes < 8:
		copyShortRows[[4]byte](dst, src, rows, bytes)
	case bytes < 16:
		copyShortRows[[8]byte](dst, src, rows, bytes)
	case bytes < 32:
		copyShortRows[[16]byte](dst, src, rows, bytes)
	case !m.copyWideRows(dst, src, rows, bytes):
		for row := range rows {
			m.copyBytes(dst.Data[dst.skip(row).Start>>3:][:bytes], src.Data[src.skip(row).Start>>3:])
		}
	}
}

// manyRows is how many rows repay the planning of a shuffle.
const manyRows = 64

// copyShortRows moves each row as one T, or as two that overlap.
func copyShortRows[T any](dst, src Place, rows, bytes int) {
	var t T
	to, at, dstStride := dst.base(), dst.Start>>3, dst.Stride>>3
	from, next, srcStride := src.base(), src.Start>>3, src.Stride>>3
	tail := bytes - int(unsafe.Sizeof(t))
	if tail == 0 {
		for ; rows > 0; rows, at, next = rows-1, at+dstStride, next+srcStride {
			moveAs[T](to, at, from, next)
		}
	}
	for ; rows > 0; rows, at, next = rows-1, at+dstStride, next+srcStride {
		moveAs[T](to, at, from, next)
		moveAs[T](to, at+tail, from, next+tail)
	}
}
