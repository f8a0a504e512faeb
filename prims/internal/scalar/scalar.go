// Package scalar holds the scalar functions, which apply to each number or
// character of their arguments, however deeply it is nested.
//
// A [Function] is defined by what it does to single numbers. This file extends
// that to any arrays, and simple.go does the same more quickly for simple ones.
package scalar

import (
	"math"
	"math/cmplx"
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// A Function is one valence of a scalar function. A monadic one is given the
// left argument in its field left, which most of them ignore.
type Function struct {
	Glyph   rune
	monadic bool
	left    float64

	// Real gives the result for real numbers, or else NaN or an infinity.
	Real func(c *call.Context, x, y float64) float64
	// complex is tried where Real is not enough. It fails in the same way, and
	// is nil for a function of real numbers only.
	complex func(c *call.Context, x, y complex128) complex128
	// text is for two scalars of which one or both are characters. It is nil
	// for a function of numbers only.
	text func(x, y arrays.Value) arrays.Value
	// why explains a DOMAIN ERROR, where the function can be more exact than
	// "has no finite result".
	why string

	// Truth has the result for Booleans x and y in bit 2x+y. It is 0 unless they are all Boolean too.
	Truth uint8
	// Op is the kernel that agrees with Real, if there is one.
	Op      kernels.Op
	swapped bool // the kernel takes y before x

	way call.Way // or nil
}

// Monadic applies f to y, as a row of the table does.
func (f *Function) Monadic(c *call.Context, y arrays.Value) arrays.Value {
	return f.Dyadic(c, arrays.Number(f.left), y)
}

// MonadicReal returns Real, for a caller who passes 0 as the left argument.
func (f *Function) MonadicReal() func(c *call.Context, x, y float64) float64 {
	if f.left == 0 {
		return f.Real
	}
	return func(c *call.Context, _, y float64) float64 { return f.Real(c, f.left, y) }
}

// Dyadic applies f between x and y, as a row of the table does.
func (f *Function) Dyadic(c *call.Context, x, y arrays.Value) arrays.Value {
	if x.IsSimpleScalar() && y.IsSimpleScalar() {
		return f.scalars(c, x, y)
	}
	return f.pair(c, x, y, false)
}

// Overwriting is [Function.Dyadic], or [Function.Monadic] if x is None, for a
// caller who is done with the arguments.
func (f *Function) Overwriting(c *call.Context, x, y arrays.Value) arrays.Value {
	if x.IsNone() {
		x = arrays.Number(f.left)
	}
	result := f.pair(c, x, y, true)
	if result.Same(x) || result.Same(y) {
		c.Release(result) // the table's caller adds a holder to an argument that comes back
	}
	return result
}

// Apply applies f between x and y. The caller owns the result, which is settled.
func (f *Function) Apply(c *call.Context, x, y arrays.Value) arrays.Value {
	if f.way != nil {
		if z := f.way(c, x, y); !z.IsNone() {
			return z
		}
	}
	return c.Settle(f.Dyadic(c, x, y))
}

// Combine returns the array of the given shape that f makes from x and y, and
// releases those that are [Spent]. The caller owns the result, which is settled.
func (f *Function) Combine(c *call.Context, x, y Source, shape ...int) arrays.Value {
	j := job{f: f, x: x, y: y}
	result := j.run(c, shape)
	x.release(c)
	y.release(c)
	return c.Settle(result)
}

// conform returns the shape of the result. An argument of one item goes with any other.
func conform(f *Function, x, y arrays.Value) []int {
	switch {
	case x.Len() == 1 && (y.Len() != 1 || y.Rank() >= x.Rank()):
		return y.Shape()
	case y.Len() == 1 || slices.Equal(x.Shape(), y.Shape()):
		return x.Shape()
	case x.Rank() != y.Rank():
		panic(arrays.RankError.Errorf("the arguments of %c must have the same rank, but their shapes are %v and %v", f.Glyph, x.Shape(), y.Shape()))
	case x.Rank() == 1:
		panic(arrays.LengthError.Errorf("the left argument of %c has %v items, but the right argument has %v", f.Glyph, x.Len(), y.Len()))
	}
	panic(arrays.LengthError.Errorf("the left argument of %c has shape %v, but the right argument has shape %v", f.Glyph, x.Shape(), y.Shape()))
}

// pair applies f between the whole of x and y.
func (f *Function) pair(c *call.Context, x, y arrays.Value, spent bool) arrays.Value {
	shape := conform(f, x, y)
	// The fields are set one by one because copying whole Sources is measurably slow.
	var j job
	j.f = f
	j.x.array, j.x.count, j.x.times, j.x.spent = x, x.Len(), 1, spent
	j.y.array, j.y.count, j.y.times, j.y.spent = y, y.Len(), 1, spent
	return j.run(c, shape)
}

// A job is one application of a function, part of the way through.
type job struct {
	f           *Function
	x, y        Source
	done, count int
	result      arrays.Value
	first       int  // the item that result begins with, in a job that is done piece by piece
	exact       bool // a comparison needs no tolerance
}

// run returns an unsettled result that the caller owns.
func (j *job) run(c *call.Context, shape []int) arrays.Value {
	j.count = arrays.Size(shape)
	xKind, yKind := j.x.array.Kind(), j.y.array.Kind()
	switch {
	case j.count == 0:
		return j.f.empty(c, j.x.array, j.y.array, shape)
	case len(shape) == 0:
	case xKind == arrays.Nested || yKind == arrays.Nested:
		if result, ok := j.joined(c, shape); ok {
			return result
		}
	case xKind.IsNumeric() && yKind.IsNumeric():
		return j.numbers(c, max(xKind, yKind), shape)
	case j.f == Equal || j.f == NotEqual:
		if kind := xKind.Join(yKind); kind.IsChar() {
			return j.compare(c, kind, shape)
		}
		return c.Filled(arrays.Bool(j.f == NotEqual), shape...)
	}
	return j.f.pervade(c, &j.x, &j.y, shape)
}

// pervade is the general case: f applies to each pair of items in turn.
func (f *Function) pervade(c *call.Context, x, y *Source, shape []int) arrays.Value {
	if len(shape) == 0 {
		return call.Enclosed(c, f.Apply(c, x.at(0), y.at(0)))
	}
	result := c.New(arrays.Nested, shape...)
	for i := range result.Len() {
		c.Poll()
		c.Put(result, i, f.Apply(c, x.at(i), y.at(i)))
	}
	return result
}

// empty returns an empty result, whose fill has the structure that the fills
// of x and y would give, with zeros throughout.
func (f *Function) empty(c *call.Context, x, y arrays.Value, shape []int) arrays.Value {
	if f == Conjugate {
		return c.NewLike(y, shape...)
	}
	if x.Kind() != arrays.Nested && y.Kind() != arrays.Nested {
		return c.New(arrays.Bit, shape...)
	}
	return c.Filled(f.Fill(c, FirstItem(c, x), FirstItem(c, y)), shape...)
}

// FirstItem returns v's first item, or if it has none, its fill.
func FirstItem(c *call.Context, v arrays.Value) arrays.Value {
	if v.Len() == 0 {
		return c.Fill(v)
	}
	return v.At(0)
}

// Fill returns the structure of x f y with zeros throughout, whatever f's domain.
func (f *Function) Fill(c *call.Context, x, y arrays.Value) arrays.Value {
	blank := Function{
		Glyph:   f.Glyph,
		Real:    func(*call.Context, float64, float64) float64 { return 0 },
		complex: func(*call.Context, complex128, complex128) complex128 { return 0 },
		text:    func(_, _ arrays.Value) arrays.Value { return arrays.Number(0) },
	}
	return blank.Apply(c, x, y)
}

// Identity returns the Identity of a table row whose identity element is the given number.
func Identity(element float64) func(c *call.Context, fill arrays.Value) arrays.Value {
	return func(c *call.Context, fill arrays.Value) arrays.Value {
		zeros := Plus.Fill(c, fill, fill)
		return Plus.Apply(c, arrays.Number(element), zeros)
	}
}

// scalars applies f to two simple scalars.
func (f *Function) scalars(c *call.Context, x, y arrays.Value) arrays.Value {
	a, xReal := x.Float()
	b, yReal := y.Float()
	if xReal && yReal {
		if r := f.Real(c, a, b); finite(r) {
			return arrays.Number(r)
		}
	}
	w, xNumber := x.Complex()
	z, yNumber := y.Complex()
	switch {
	case xNumber && yNumber:
		return arrays.ComplexNumber(f.number(c, w, z))
	case f.text != nil:
		return f.text(x, y)
	case xNumber:
		x = y
	}
	if _, isChar := x.Rune(); !isChar {
		panic(arrays.DomainError.Errorf("%c needs numbers, but was given the reference %v", f.Glyph, x))
	}
	panic(arrays.DomainError.Errorf("%c needs numbers, but was given the character %v", f.Glyph, x))
}

// number applies f to two numbers of any sort.
func (f *Function) number(c *call.Context, x, y complex128) complex128 {
	bothReal := imag(x) == 0 && imag(y) == 0
	if bothReal {
		if r := f.Real(c, real(x), real(y)); finite(r) {
			return complex(r, 0)
		}
	}
	if f.complex != nil {
		if z := f.complex(c, x, y); finite(real(z)) && finite(imag(z)) {
			return complex(real(z)+0, imag(z)+0) // adding 0 turns -0 into 0
		}
	}
	panic(f.failure(x, y))
}

func (f *Function) failure(x, y complex128) *arrays.Error {
	expression := string(f.Glyph) + arrays.ComplexNumber(y).String()
	if !f.monadic {
		expression = arrays.ComplexNumber(x).String() + expression
	}
	why := "has no finite result"
	switch {
	case (f == Divide || f == Reciprocal) && y == 0:
		return arrays.DomainError.Errorf("Divide by zero") // books show these words as ⎕DMX.Message
	case f == Circle && !isCircleCode(x):
		why = "needs a whole number from ¯12 to 12 on the left"
	case f.why != "":
		why = f.why
	}
	return arrays.DomainError.Errorf("%s %s", expression, why)
}

func finite(x float64) bool { return x-x == 0 }

func isWhole(x float64) bool { return x == math.Trunc(x) }

// undefined and undefinedComplex are what a definition returns outside its domain.
func undefined() float64           { return math.NaN() }
func undefinedComplex() complex128 { return cmplx.NaN() }
