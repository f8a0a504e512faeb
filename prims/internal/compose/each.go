package compose

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/lift"
	"aplrepl/prims/internal/scalar"
)

// Each is f¨: f applied to each item of Y, or to each pair of items of X and Y.
func Each(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	return each(c, f.Left.Function, x, y)
}

func each(c *call.Context, f call.Function, x, y arrays.Value) arrays.Value {
	if scalar.Is(f, !x.IsNone()) {
		c.Inner.Lifting.Whole("¨", f, max(x.Len(), y.Len()))
		return f.Call(c, x, y)
	}
	shape := y.Shape()
	if !x.IsNone() {
		shape = commonShape(x, y)
	}
	count := arrays.Size(shape)
	if count == 0 {
		return eachOfNone(c, f, x, y, shape)
	}
	if result, lifted := lift.Each(c, f, x, y, shape); lifted {
		return result
	}
	results := items{shape: shape}
	left, right := x, y.Peek(0)
	if !x.IsNone() {
		left = x.Peek(0)
	}
	for i, manyX, manyY := 0, x.Len() > 1, y.Len() > 1; i < count; i++ {
		c.Poll()
		if manyX {
			left = x.Peek(i)
		}
		if manyY {
			right = y.Peek(i)
		}
		// A number after other simple scalars is the commonest, and spares a call.
		if item := f.Call(c, left, right); item.Header() == nil && results.nested.IsNone() {
			results.simple.Put(item)
		} else {
			results.add(c, item)
		}
	}
	return results.result()
}

// items are the results of an operand. If it gives none for some, it was called
// for its effects, and there is no result at all.
type items struct {
	shape   []int
	simple  arrays.Collector
	nested  arrays.Value // instead, if the first is no simple scalar
	count   int          // of those that came by add
	missing bool
}

func (s *items) add(c *call.Context, item arrays.Value) {
	switch {
	case item.IsNone():
		s.missing = true
		return
	case s.count > 0:
	case item.IsSimpleScalar():
		s.simple, s.nested = c.Collect(s.shape...), arrays.None()
	default:
		s.nested = c.New(arrays.Nested, s.shape...)
	}
	if s.nested.IsNone() {
		s.simple.Put(item)
	} else {
		c.Put(s.nested, s.count, item)
	}
	s.count++
}

func (s *items) result() arrays.Value {
	switch {
	case s.missing:
		return arrays.None()
	case s.nested.IsNone():
		return s.simple.Result()
	}
	return s.nested
}

// eachOfNone calls f once, on the fills, to learn the fill of the result.
func eachOfNone(c *call.Context, f call.Function, x, y arrays.Value, shape []int) arrays.Value {
	stand := func(v arrays.Value) arrays.Value {
		switch {
		case v.IsNone():
			return v
		case v.Len() == 0:
			return c.Fill(v)
		}
		return v.At(0)
	}
	result, ok := call.OnFills(c, f, stand(x), stand(y))
	if !ok {
		result = c.Fill(stand(y))
	}
	if result.IsNone() {
		return result
	}
	return c.Filled(result, shape...)
}

// commonShape is the shape of a pairing of items, in which a lone item goes with any others.
func commonShape(x, y arrays.Value) []int {
	switch {
	case x.Len() == 1 && (y.Len() != 1 || y.Rank() > x.Rank()):
		return y.Shape()
	case y.Len() == 1:
		return x.Shape()
	}
	return agree(x.Shape(), y.Shape(), "shapes")
}

func agree(x, y []int, what string) []int {
	if slices.Equal(x, y) {
		return y
	}
	code := arrays.LengthError
	if len(x) != len(y) {
		code = arrays.RankError
	}
	panic(code.Errorf("the arguments' %s must agree, but are %v and %v", what, x, y))
}
