// Package algebra holds the numeric functions that are not scalar: number
// systems (⊥ and ⊤) and matrix division (⌹).
package algebra

import (
	"math"
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/fold"
	"aplrepl/prims/internal/scalar"
)

func checkNumeric(glyph rune, arguments ...arrays.Value) {
	for _, v := range arguments {
		if kind := v.Kind(); kind == arrays.Nested || kind.IsChar() && v.Len() > 0 {
			panic(arrays.DomainError.Errorf("%c needs a simple array of numbers, but was given %v", glyph, v))
		}
	}
}

// Decode is X⊥Y: the value of each column of digits in Y, with each row of X as its radices.
func Decode(c *call.Context, x, y arrays.Value) arrays.Value {
	checkNumeric('⊥', x, y)
	var dims [2 * arrays.MaxRank]int
	shape, radices, digits := fold.ProductShape(dims[:0], x, y)
	if radices != digits && radices != 1 && digits != 1 {
		panic(arrays.LengthError.Errorf("the left argument of ⊥ has %v radices, but the right argument has %v digits", radices, digits))
	}
	if x.Len() == 0 || y.Len() == 0 {
		return c.Filled(arrays.Int(0), shape...)
	}
	if y.Kind() == arrays.Bit && radices <= digits && digits < 32 && y.Len() >= digits*worthTransposing && isBinary(x) {
		return decodeBinary(c, y, shape)
	}
	switch {
	case len(shape) == 0:
		return horner(c, x, 0, radices, y)
	case radices == 1 && y.Rank() == 1 && digits > 1:
		return polynomial(c, x, y, shape)
	}
	var values fold.Builder
	for row := 0; row < x.Len(); row += radices {
		values.Add(c, horner(c, x, row, radices, y), shape)
	}
	return values.Result(c)
}

// polynomial evaluates one vector of digits in each of many bases at once.
func polynomial(c *call.Context, bases, y arrays.Value, shape []int) arrays.Value {
	total := y.At(0)
	for k := 1; k < y.Len(); k++ {
		total = scalar.Times.Combine(c, scalar.Spent(total), scalar.Whole(bases), shape...)
		total = scalar.Plus.Combine(c, scalar.Spent(total), scalar.Whole(y.At(k)), shape...)
	}
	return total
}

// horner evaluates all the columns of y at once, in the radices that start at the given element of x.
func horner(c *call.Context, x arrays.Value, row, radices int, y arrays.Value) arrays.Value {
	digits := y.Tally()
	columns := y.Len() / digits
	radix := func(k int) arrays.Value { return x.At(row + min(k, radices-1)) }
	if columns == 1 {
		if total, ok := decodeShort(x, y); ok {
			return total
		}
		total := y.At(0)
		for k := 1; k < max(digits, radices); k++ {
			c.Poll()
			total = multiplyAdd(c, total, radix(k), y.At(min(k, digits-1)))
		}
		return total
	}
	total := c.New(y.Kind(), columns)
	c.Copy(total, 0, y, 0, columns)
	for k := 1; k < max(digits, radices); k++ {
		total = scalar.Times.Combine(c, scalar.Whole(radix(k)), scalar.Spent(total), columns)
		total = scalar.Plus.Combine(c, scalar.Part(y, min(k, digits-1)*columns, columns), scalar.Spent(total), columns)
	}
	return c.Settle(total)
}

// decodeShort is for one real radix and the digits of one real number.
func decodeShort(x, y arrays.Value) (z arrays.Value, ok bool) {
	var room [64]float64
	radix, isReal := x.Float()
	if !isReal || y.Len() > len(room) || !cells.Load(room[:y.Len()], y) {
		return z, false
	}
	var total float64
	for _, digit := range room[:y.Len()] {
		total = float64(total*radix) + digit
	}
	return arrays.Number(total + 0), total-total == 0
}

func multiplyAdd(c *call.Context, total, radix, digit arrays.Value) arrays.Value {
	a, totalReal := total.Float()
	b, radixReal := radix.Float()
	d, digitReal := digit.Float()
	if sum := float64(a*b) + d; totalReal && radixReal && digitReal && sum-sum == 0 {
		return arrays.Number(sum)
	}
	return scalar.Plus.Apply(c, scalar.Times.Apply(c, total, radix), digit)
}

// Encode is X⊤Y: the digits of each number in Y, with each column of X as their radices.
func Encode(c *call.Context, x, y arrays.Value) arrays.Value {
	var dims [2 * arrays.MaxRank]int
	shape := append(append(dims[:0], x.Shape()...), y.Shape()...)
	if arrays.Size(shape) == 0 {
		return c.New(arrays.Bit, shape...)
	}
	checkNumeric('⊤', x, y)
	// A tolerant residue would lose the last digits of large numbers.
	defer func(tolerance float64) { c.CT = tolerance }(c.CT)
	c.CT = 0

	if x.Rank() == 0 {
		return scalar.Residue.Dyadic(c, x, y)
	}
	if z, ok := encodeNumber(c, x, y, shape); ok {
		return z
	}
	if y.Len() >= worthTransposing && y.Kind() < arrays.Float && x.Len() <= 32 && isBinary(x) {
		return encodeBinary(c, x.Len(), y, shape)
	}
	if z, ok := encodeWhole(c, x, y, shape); ok {
		return z
	}
	result, columns := c.New(arrays.Bit, shape...), x.Len()/x.Tally()
	for column := range columns {
		rest := c.Narrow(y)
		for i := x.Len() - columns + column; i >= 0; i -= columns {
			c.Poll()
			digits := scalar.Residue.Apply(c, x.At(i), rest)
			if kind := digits.Kind(); kind > result.Kind() {
				wider := c.Convert(result, kind)
				c.Release(result)
				result = wider
			}
			c.Copy(result, i*y.Len(), digits, 0, y.Len())
			if i >= columns {
				rest = carry(c, x.At(i), rest, digits)
			}
			c.Release(digits)
		}
		c.Release(rest)
	}
	return result
}

// encodeNumber is for one real number and a short vector of real radices.
func encodeNumber(c *call.Context, x, y arrays.Value, shape []int) (z arrays.Value, ok bool) {
	var room [64]float64
	rest, isReal := y.Peek(0).Float()
	if !isReal || y.Len() > 1 || x.Rank() > 1 || x.Len() > len(room) || !cells.Load(room[:x.Len()], x) {
		return z, false
	}
	for i, radix := range slices.Backward(room[:x.Len()]) {
		if rest-rest != 0 {
			return z, false
		}
		if r, n := int32(radix), int32(rest); r > 0 && n >= 0 && float64(r) == radix && float64(n) == rest {
			room[i], rest = float64(uint32(n)%uint32(r)), float64(uint32(n)/uint32(r))
		} else if room[i] = scalar.Residue.Real(c, radix, rest); radix == 0 {
			rest = 0
		} else {
			rest = math.Round((rest-room[i])/radix) + 0
		}
	}
	return cells.Store(c, room[:x.Len()], shape)
}

// carry takes over rest and returns what is left of it for the places above these digits.
func carry(c *call.Context, radix, rest, digits arrays.Value) arrays.Value {
	r, isReal := radix.Float()
	if isReal && r == 0 {
		defer c.Release(rest)
		return c.Filled(arrays.Int(0), rest.Shape()...)
	}
	if a, ok := rest.Float(); ok && isReal {
		digit, _ := digits.Float()
		if above := math.Round((a - digit) / r); above-above == 0 {
			return arrays.Number(above + 0)
		}
	}
	shape := digits.Shape()
	multiple := scalar.Minus.Combine(c, scalar.Spent(rest), scalar.Whole(digits), shape...)
	above := call.Narrowed(c, scalar.Divide.Combine(c, scalar.Spent(multiple), scalar.Whole(radix), shape...))
	if above.Rank() > 0 && above.Kind() == arrays.Float {
		floats := arrays.Elements[float64](above)
		for i, quotient := range floats { // these are whole but for rounding error
			c.Poll()
			floats[i] = math.Round(quotient) + 0
		}
	}
	return above
}

// InverseDecode is X⊥⍣¯1⊢Y. A single radix gives as many digits as Y needs.
func InverseDecode(c *call.Context, x, y arrays.Value) arrays.Value {
	checkNumeric('⊥', x, y)
	if x.Rank() > 0 {
		return Encode(c, x, y)
	}
	radix, isReal := x.Float()
	if !isReal || math.Abs(radix) <= 1 || y.Kind() == arrays.Complex {
		panic(arrays.DomainError.Errorf("there are no digits in base %v for %v", x, y))
	}
	var least, most float64
	if y.Len() > 0 {
		least, most = fold.Range(c, y)
	}
	if least < 0 || radix < 0 {
		panic(arrays.DomainError.Errorf("⊥ has an inverse only for a positive base and numbers that are not negative"))
	}
	count := 0
	for limit := 1.0; limit <= most; limit *= radix {
		c.Poll()
		count++
	}
	radices := c.Filled(x, count)
	defer c.Release(radices)
	return Encode(c, radices, y)
}
