package scalar

import (
	"math/cmplx"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

const complexBlock = 64

// complexes does the rest of a job in complex numbers.
func (j *job) complexes(c *call.Context) {
	results := arrays.Elements[complex128](j.result)
	var x, y complexReader
	x.open(c, &j.x, j.count)
	y.open(c, &j.y, j.count)
	for j.done < j.count {
		c.Poll()
		dst := results[j.done-j.first:][:min(complexBlock, j.count-j.done)]
		xs, ys := x.read(c, &j.x, j.done, len(dst)), y.read(c, &j.y, j.done, len(dst))
		for i := j.f.startComplexes(dst, xs, ys); i < len(dst); i++ {
			dst[i] = j.f.number(c, xs[i], ys[i])
		}
		j.done += len(dst)
	}
	x.floats.close(c)
	y.floats.close(c)
}

// startComplexes works out the commonest functions with no call for each item.
// It stops before a result that is not finite, and returns how many it did.
func (f *Function) startComplexes(dst, xs, ys []complex128) (done int) {
	xs, ys = xs[:len(dst)], ys[:len(dst)]
	switch f {
	case Plus, Minus:
		var room [complexBlock]complex128 // since dst may be xs or ys, and half a number may fail
		return copy(dst, room[:kernels.Combine(f.Op, parts(room[:len(dst)]), parts(xs), parts(ys), 0)/2])
	case Times:
		for i := range dst {
			z := plainProduct(xs[i], ys[i])
			if !finite(real(z) + imag(z)) {
				return i
			}
			dst[i] = complex(real(z)+0, imag(z)+0) // adding 0 turns -0 into 0
		}
	case Magnitude:
		for i, y := range ys {
			size := cmplx.Abs(y)
			if !finite(size) {
				return i
			}
			dst[i] = complex(size, 0)
		}
	default:
		return 0
	}
	return len(dst)
}

// parts returns the real and imaginary parts of some numbers, in turn.
func parts(zs []complex128) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(zs))), 2*len(zs))
}

// A complexReader is a [reader] of complex numbers.
type complexReader struct {
	floats reader[float64] // for a Source of real numbers
	room   [complexBlock]complex128
}

func (r *complexReader) open(c *call.Context, s *Source, total int) {
	if s.count == 1 {
		z, _ := s.at(0).Complex()
		for i := range min(total, complexBlock) {
			r.room[i] = z
		}
	} else if s.array.Kind() != arrays.Complex {
		r.floats.open(c, s, arrays.Float, total)
	}
}

func (r *complexReader) read(c *call.Context, s *Source, at, count int) []complex128 {
	room := r.room[:count]
	switch {
	case s.count == 1:
	case s.array.Kind() != arrays.Complex:
		floats := r.floats.read(c, s, at, count)
		for i := range room {
			room[i] = complex(floats[min(i, len(floats)-1)], 0)
		}
	case s.plain(at + count):
		return arrays.Buffer[complex128](s.array)[s.from+at:][:count]
	default:
		for i := range room {
			room[i] = arrays.Buffer[complex128](s.array)[s.index(at+i)]
		}
	}
	return room
}
