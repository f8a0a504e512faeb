package scalar

import (
	"math"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/tolerant"
)

// shortcut does the functions of real arrays that have a better way than arithmetic's.
func (j *job) shortcut(c *call.Context, kind arrays.Kind, shape []int) (result arrays.Value, ok bool) {
	switch f, y := j.f, j.y.array; f {
	case Conjugate:
		return c.Reshaped(y, shape...), true
	case Floor, Ceiling:
		if kind < arrays.Float {
			return c.Reshaped(y, shape...), true
		}
		return round(c, y, f == Ceiling)
	case Direction:
		positive, negative := Less.Apply(c, j.x.array, y), Greater.Apply(c, j.x.array, y)
		return Minus.Combine(c, Spent(positive), Spent(negative), shape...), true
	case Roll:
		return j.rolls(c, shape)
	case Residue:
		return j.residues(c, kind, shape), true
	case Power:
		switch exponent, _ := j.y.real(); exponent {
		case 2:
			j.f, j.y = Times, j.x
			return j.run(c, shape), true
		case 0.5:
			j.f, j.x, j.y = squareRoot, j.y, j.x
			return j.run(c, shape), true
		}
	case And, Or, Nand, Nor, Not:
		return j.widenedLogic(c, shape)
	}
	return result, false
}

// residues are small, so they are worth narrowing.
func (j *job) residues(c *call.Context, kind arrays.Kind, shape []int) arrays.Value {
	x, _ := j.x.real()
	if kind == arrays.Float || x <= 0 {
		return j.narrowly(c, max(kind, arrays.Int32), shape)
	}
	modulus := int(x)
	if kind == arrays.Bit || modulus&(modulus-1) != 0 { // only powers of 2 have a kernel in narrower Kinds
		kind = arrays.Int32
	}
	return j.narrowly(c, kind, shape)
}

// compareWithScalar avoids widening an array of integers to the Kind of one
// number. It compares with the nearest integer of the array's own Kind instead,
// by the function that treats that one integer as f does.
func (j *job) compareWithScalar(c *call.Context, kind arrays.Kind, shape []int) arrays.Value {
	lone, many := &j.x, &j.y
	if lone.count != 1 {
		lone, many = many, lone
	}
	own := max(many.array.Kind(), arrays.Int8)
	number, _ := lone.real()
	if own == arrays.Float && j.f.Op >= kernels.Less && j.count >= longRunBytes {
		// Another number is tolerantly less if it is below all those that are equal.
		bound, high := tolerant.Bounds(number, c.CT)
		if lone == &j.x != j.f.swapped {
			bound = high
		}
		*lone, j.exact = Whole(arrays.Number(bound)), true
	}
	if own >= kind || many.count == 1 {
		return j.compare(c, kind, shape)
	}
	limit := float64(int64(1) << (own.Bits() - 1))
	integer := max(-limit, min(math.Round(number), limit-1)) + 0
	x, y := number, integer
	if lone == &j.y {
		x, y = y, x
	}
	const whenEqual = 0b1001
	table := j.f.Truth&^whenEqual | whenEqual*uint8(j.f.Real(c, x, y))
	*lone = Whole(arrays.Number(integer))
	for _, f := range [...]*Function{Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual} {
		if f.Truth == table {
			j.f = f
			return j.compare(c, own, shape)
		}
	}
	return c.Filled(arrays.Bool(table != 0), shape...)
}

// round gives up on results that are too large for integers.
func round(c *call.Context, y arrays.Value, up bool) (result arrays.Value, ok bool) {
	sign := 1.0
	if up {
		sign = -1
	}
	result = c.New(arrays.Int32, y.Shape()...)
	dst, src := arrays.Elements[int32](result), arrays.Elements[float64](y)
	for at := 0; at < len(dst); at += betweenPolls {
		c.Poll()
		end := min(at+betweenPolls, len(dst))
		if kernels.Floor(dst[at:end], src[at:end], sign, c.CT) < end-at {
			c.Release(result)
			return y, false
		}
	}
	return result, true
}

// widenedLogic is for Booleans that are stored wider than they need.
func (j *job) widenedLogic(c *call.Context, shape []int) (result arrays.Value, ok bool) {
	x, y := j.x, j.y
	if x.array.Len() > j.count || y.array.Len() > j.count {
		return result, false // narrowing the whole for the sake of a part would cost too much
	}
	x.array, y.array, x.spent, y.spent = c.Narrow(x.array), c.Narrow(y.array), true, true
	if ok = max(x.array.Kind(), y.array.Kind()) == arrays.Bit; ok {
		j.x, j.y = x, y
		result = j.run(c, shape)
	}
	x.release(c)
	y.release(c)
	return result, ok
}

// squareRoot stands in for Y*0.5, which never fails.
var squareRoot = &Function{Glyph: '*', Op: kernels.Root,
	Real:    func(_ *call.Context, _, y float64) float64 { return math.Sqrt(y) },
	complex: func(c *call.Context, _, y complex128) complex128 { return complexPower(c, y, 0.5) },
}
