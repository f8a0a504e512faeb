package short

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// few is the most elements for which a plain loop is quicker than a call of a kernel.
const few = 12

// Scalar returns the way of a dyadic scalar function.
func Scalar(f *call.Scalar) call.Way {
	return scalarWay(f, scalarWay(f, nil))
}

// scalarWay goes into nested arguments only if it has a way for their items.
//
//go:noinline
func scalarWay(f *call.Scalar, ofItems call.Way) call.Way {
	return func(c *call.Context, x, y arrays.Value) arrays.Value {
		a, b := x.Header(), y.Header()
		switch {
		case isNested(a) || isNested(b):
			if ofItems != nil {
				return each(c, ofItems, x, y)
			}
		case a == nil || a.Data == nil:
			if b == nil || b.Rank == 0 {
				return scalars(c, f, x, y)
			}
			return combine(c, f, loneSide(&call.Rooms(c)[2], x), sideOf(b), b)
		case a.Rank == 0:
		case b == nil || b.Data == nil:
			return combine(c, f, sideOf(a), loneSide(&call.Rooms(c)[2], y), a)
		case sameShape(a, b):
			return combine(c, f, sideOf(a), sideOf(b), a)
		}
		return decline()
	}
}

// Bound returns the way of a monadic function that is a dyadic one with a number on its left.
func Bound(left float64, dyadic call.Way) call.Way {
	return func(c *call.Context, _, y arrays.Value) arrays.Value { return dyadic(c, arrays.Number(left), y) }
}

func scalars(c *call.Context, f *call.Scalar, x, y arrays.Value) arrays.Value {
	if a, ok := x.Float(); ok {
		if b, ok := y.Float(); ok {
			if z := f.Real(c, a, b); finite(z) {
				return arrays.Number(z)
			}
		}
	} else if _, ok := y.Rune(); ok && isEquality(f.Op) {
		return arrays.Bool(x == y == (f.Op == kernels.Equal))
	}
	return decline()
}

func isEquality(op kernels.Op) bool { return op == kernels.Equal || op == kernels.NotEqual }

// combine applies f between x and y, for a result of the given shape.
func combine(c *call.Context, f *call.Scalar, x, y side, shape *head) arrays.Value {
	kind, count := max(x.kind, y.kind), shape.Count
	switch {
	case kind == arrays.Bit && f.Truth != 0:
		return logic(c, f.Truth, x, y, shape)
	case uint(count-1) >= uint(longest):
		return decline()
	case kind > arrays.Float:
		if !isEquality(f.Op) || !x.kind.IsChar() || !y.kind.IsChar() || x.kind < kind && x.mask != 0 || y.kind < kind && y.mask != 0 {
			return decline()
		}
		x.kind, y.kind = kind, kind
	case f.Op == 0:
		return byDefinition(c, f, x, y, shape)
	case f.Op == kernels.Divide || f.Op == kernels.Root:
		kind = arrays.Float
	case f.Op != kernels.Residue || kind == arrays.Float:
	case x.mask != 0:
		kind = arrays.Int32
	case *(*int32)(x.data) > 0 && count <= most:
		return residues(c, x, y, shape)
	default:
		return decline()
	}
	if f.Swapped {
		x, y = y, x
	}
	for kind = max(kind, arrays.Int8); ; kind++ {
		xs, ys := x.data, y.data
		if x.kind != kind {
			xs = x.as(kind, &call.Rooms(c)[0], count)
		}
		if y.kind != kind {
			ys = y.as(kind, &call.Rooms(c)[1], count)
		}
		if f.Op >= kernels.Equal {
			z := like(c, arrays.Bit, shape)
			compare(c, f.Op, z.Header(), side{xs, kind, x.mask}, side{ys, kind, y.mask})
			return z
		}
		z, fits := like(c, kind, shape), false
		switch dst := z.Header(); kind {
		case arrays.Int8:
			fits = integerPairs[int8](f.Op, dst, xs, ys, x.mask, y.mask)
		case arrays.Int16:
			fits = integerPairs[int16](f.Op, dst, xs, ys, x.mask, y.mask)
		case arrays.Int32:
			fits = integerPairs[int32](f.Op, dst, xs, ys, x.mask, y.mask)
		default:
			fits = floatPairs(f.Op, dst, xs, ys, x.mask, y.mask, c.CT)
		}
		if fits {
			return z
		}
		if c.Release(z); kind == arrays.Float {
			return decline()
		}
	}
}

// integerPairs reports whether T holds all the results.
func integerPairs[T int8 | int16 | int32](op kernels.Op, z *head, x, y unsafe.Pointer, xMask, yMask int) bool {
	var lost int
	switch dst, count := z.Data, z.Count; {
	case count > few && count*widthOf(z) >= 32 || op == kernels.Residue:
		return kernels.Combine(op, slice[T](dst, -1, count), slice[T](x, xMask, count), slice[T](y, yMask, count), 0) == count
	case op == kernels.Add:
		for i := range count {
			n := int(*at[T](x, i&xMask)) + int(*at[T](y, i&yMask))
			*at[T](dst, i), lost = T(n), lost|(n^int(T(n)))
		}
	case op == kernels.Subtract:
		for i := range count {
			n := int(*at[T](x, i&xMask)) - int(*at[T](y, i&yMask))
			*at[T](dst, i), lost = T(n), lost|(n^int(T(n)))
		}
	case op == kernels.Multiply:
		for i := range count {
			n := int(*at[T](x, i&xMask)) * int(*at[T](y, i&yMask))
			*at[T](dst, i), lost = T(n), lost|(n^int(T(n)))
		}
	case op == kernels.Min:
		for i := range count {
			*at[T](dst, i) = T(min(int(*at[T](x, i&xMask)), int(*at[T](y, i&yMask))))
		}
	case op == kernels.Max:
		for i := range count {
			*at[T](dst, i) = T(max(int(*at[T](x, i&xMask)), int(*at[T](y, i&yMask))))
		}
	default:
		for i := range count {
			n := max(int(*at[T](y, i)), -int(*at[T](y, i)))
			*at[T](dst, i), lost = T(n), lost|(n^int(T(n)))
		}
	}
	return lost == 0
}

// floatPairs reports whether all the results are finite.
func floatPairs(op kernels.Op, z *head, x, y unsafe.Pointer, xMask, yMask int, tolerance float64) bool {
	var sum float64 // is finite only if they all are
	switch dst, count := z.Data, z.Count; {
	case count > few || op > kernels.Divide:
		return kernels.Combine(op, slice[float64](dst, -1, count), slice[float64](x, xMask, count), slice[float64](y, yMask, count), tolerance) == count
	case op == kernels.Add:
		for i := range count {
			r := *at[float64](x, i&xMask) + *at[float64](y, i&yMask)
			*at[float64](dst, i), sum = r, sum+r
		}
	case op == kernels.Subtract:
		for i := range count {
			r := *at[float64](x, i&xMask) - *at[float64](y, i&yMask)
			*at[float64](dst, i), sum = r, sum+r
		}
	case op == kernels.Multiply:
		for i := range count {
			r := float64(*at[float64](x, i&xMask)**at[float64](y, i&yMask)) + 0 // which turns -0 into 0
			*at[float64](dst, i), sum = r, sum+r
		}
	default:
		for i := range count {
			r := *at[float64](x, i&xMask) / *at[float64](y, i&yMask) + 0
			*at[float64](dst, i), sum = r, sum+r
		}
	}
	return finite(sum)
}

// residues is for a lone positive integer on the left, and integers on the right. They are small, and often a mask.
func residues(c *call.Context, x, y side, shape *head) arrays.Value {
	modulus, ints := *(*int32)(x.data), integers(listIn(c, 0), &head{Data: y.data, Count: shape.Count, Kind: y.kind})
	if modulus == 2 {
		var word uint64
		for i := len(ints) - 1; i >= 0; i-- {
			word = word<<1 | uint64(ints[i]&1)
		}
		return withWord(like(c, arrays.Bit, shape), word)
	}
	left := listIn(c, 1)[:len(ints)]
	for i, n := range ints {
		r := n % modulus
		left[i] = r + modulus&(r>>31)
	}
	z := like(c, x.kind.Join(arrays.Int8), shape)
	switch dst := z.Header(); dst.Kind {
	case arrays.Int8:
		narrow[int8](dst.Data, left)
	case arrays.Int16:
		narrow[int16](dst.Data, left)
	default:
		narrow[int32](dst.Data, left)
	}
	return z
}

// byDefinition is for any function, on a vector of very few numbers.
func byDefinition(c *call.Context, f *call.Scalar, x, y side, shape *head) arrays.Value {
	var results [4]arrays.Value
	if shape.Rank != 1 || shape.Count > len(results) {
		return decline()
	}
	xs, ys := x.floats(&call.Rooms(c)[0], shape.Count), y.floats(&call.Rooms(c)[1], shape.Count)
	for i := range shape.Count {
		z := f.Real(c, *at[float64](xs, i&x.mask), *at[float64](ys, i&y.mask))
		if !finite(z) {
			return decline()
		}
		results[i] = arrays.Number(z)
	}
	return joinScalars(c, results[:shape.Count]...)
}

func (s side) floats(room *call.Room, count int) unsafe.Pointer {
	if s.kind == arrays.Float {
		return s.data
	}
	return s.as(arrays.Float, room, count)
}

// Floor is ⌊Y.
func Floor(c *call.Context, _, y arrays.Value) arrays.Value { return round(c, y, 1) }

// Ceiling is ⌈Y.
func Ceiling(c *call.Context, _, y arrays.Value) arrays.Value { return round(c, y, -1) }

func round(c *call.Context, y arrays.Value, sign float64) arrays.Value {
	b := y.Header()
	switch {
	case !isArray(b, longest) || b.Kind > arrays.Float:
		return decline()
	case b.Kind < arrays.Float:
		return y.Retain()
	}
	z := like(c, arrays.Int32, b)
	if kernels.Floor(slice[int32](z.Header().Data, -1, b.Count), slice[float64](b.Data, -1, b.Count), sign, c.CT) < b.Count {
		c.Release(z)
		return decline()
	}
	return z
}
