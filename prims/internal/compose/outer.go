package compose

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/lift"
	"aplrepl/prims/internal/scalar"
)

// Outer is X∘.g Y: g applies between each item of X and each item of Y.
func Outer(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	if x.IsNone() {
		panic(arrays.SyntaxError.Errorf("an outer product needs a left argument"))
	}
	g := f.Left.Function
	var dims [2 * arrays.MaxRank]int
	shape := append(append(dims[:0], x.Shape()...), y.Shape()...)
	if s := scalar.Of(g); s != nil {
		c.Inner.Lifting.Whole("∘.", g, x.Len()*y.Len())
		if result, ok := integerTable(c, s, x, y, shape); ok {
			return result
		}
		return s.Outer(c, x, y)
	}
	if x.Len() == 0 || y.Len() == 0 {
		return eachOfNone(c, g, x, y, shape)
	}
	if result, lifted := lift.Outer(c, g, x, y, shape); lifted {
		return result
	}
	results := items{shape: slices.Clone(shape)}
	for i := range x.Len() {
		for j, left := 0, x.Peek(i); j < y.Len(); j++ {
			c.Poll()
			results.add(c, g.Call(c, left, y.Peek(j)))
		}
	}
	return results.result()
}
