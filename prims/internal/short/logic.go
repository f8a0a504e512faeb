package short

// The scalar functions whose results are bits.

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// logic applies a truth table between bits.
func logic(c *call.Context, truth uint8, x, y side, shape *head) arrays.Value {
	const mostBits = 1 << 15
	if uint(shape.Count-1) >= mostBits {
		return decline()
	}
	// A lone bit becomes a whole word of them.
	if x.mask == 0 {
		*(*int64)(x.data) = -int64(*(*int32)(x.data))
	}
	if y.mask == 0 {
		*(*int64)(y.data) = -int64(*(*int32)(y.data))
	}
	z := like(c, arrays.Bit, shape)
	if words := (shape.Count + 63) >> 6; words > 1 {
		kernels.Logic(truth, slice[uint64](z.Header().Data, -1, words), slice[uint64](x.data, x.mask, words), slice[uint64](y.data, y.mask, words))
		return z
	}
	a, b, t := *(*uint64)(x.data), *(*uint64)(y.data), uint64(truth)
	return withWord(z, -(t&1)&^(a|b)|-(t>>1&1)&^a&b|-(t>>2&1)&a&^b|-(t>>3&1)&a&b)
}

// compare fills z from two sides of one Kind.
func compare(c *call.Context, op kernels.Op, z *head, x, y side) {
	switch widths[x.kind&15] {
	case 1:
		compareAs[int8](op, z, x.data, y.data, x.mask, y.mask)
	case 2:
		compareAs[int16](op, z, x.data, y.data, x.mask, y.mask)
	case 4:
		compareAs[int32](op, z, x.data, y.data, x.mask, y.mask)
	default:
		count := z.Count
		kernels.Compare(op, slice[uint64](z.Data, -1, (count+63)>>6), slice[float64](x.data, x.mask, count), slice[float64](y.data, y.mask, count), count, c.CT)
	}
}

func compareAs[T int8 | int16 | int32](op kernels.Op, z *head, x, y unsafe.Pointer, xMask, yMask int) {
	var word uint64
	switch count := z.Count; {
	case count > 2*few:
		kernels.Compare(op, slice[uint64](z.Data, -1, (count+63)>>6), slice[T](x, xMask, count), slice[T](y, yMask, count), count, 0)
		return
	case isEquality(op):
		for i := count - 1; i >= 0; i-- {
			word = 2*word + one(*at[T](x, i&xMask) == *at[T](y, i&yMask))
		}
	default:
		for i := count - 1; i >= 0; i-- {
			word = 2*word + one(*at[T](x, i&xMask) < *at[T](y, i&yMask))
		}
	}
	if op == kernels.NotEqual || op == kernels.NotLess {
		word = ^word
	}
	*(*uint64)(z.Data) = word
}
