package short

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// Catenate is X,Y.
func Catenate(c *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	if a == nil || b == nil || a.Rank != 2 {
		return joinVectors(c, x, y)
	}
	if !isMatrix(a, most) || !isMatrix(b, most) || a.Dims[0] != b.Dims[0] {
		return decline()
	}
	left, right := a.Dims[1], b.Dims[1]
	z := c.New(a.Kind.Join(b.Kind), a.Dims[0], left+right)
	for row := range a.Dims[0] {
		copyRun(c, z, row*(left+right), x, row*left, left)
		copyRun(c, z, row*(left+right)+left, y, row*right, right)
	}
	return z
}

// CatenateFirst is X⍪Y.
func CatenateFirst(c *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	if !isMatrix(a, longest) {
		return joinVectors(c, x, y)
	}
	rows, columns := a.Dims[0], a.Dims[1]
	switch {
	case isVector(b, longest) && b.Count == columns:
		rows++
	case isMatrix(b, longest) && b.Dims[1] == columns:
		rows += b.Dims[0]
	default:
		return decline()
	}
	z := c.New(a.Kind.Join(b.Kind), rows, columns)
	copyRun(c, z, 0, x, 0, a.Count)
	copyRun(c, z, a.Count, y, 0, b.Count)
	return z
}

func joinVectors(c *call.Context, x, y arrays.Value) arrays.Value {
	left, right := x.Len(), y.Len()
	switch {
	case x.Rank()|y.Rank() > 1 || uint(left+right-1) >= uint(longest):
		return decline()
	case x.Header() == nil && y.Header() == nil:
		return joinScalars(c, x, y)
	case left == 0:
		return Ravel(c, x, y)
	case right == 0:
		return Ravel(c, y, x)
	}
	z := c.New(kindOfAny(x).Join(kindOfAny(y)), left+right)
	if a := x.Header(); a == nil || a.Data == nil {
		z.Set(0, x)
	} else {
		copyRun(c, z, 0, x, 0, left)
	}
	if b := y.Header(); b == nil || b.Data == nil {
		z.Set(left, y)
	} else {
		copyRun(c, z, left, y, 0, right)
	}
	return z
}

// kindOfAny is [arrays.Value.Kind], with no call for a number.
func kindOfAny(v arrays.Value) arrays.Kind {
	if x, isReal := v.Float(); isReal {
		return kindOf(x)
	}
	if v.Header().Data == nil {
		return v.Kind()
	}
	return v.Header().Kind
}

// joinScalars returns the vector of some real numbers.
func joinScalars(c *call.Context, numbers ...arrays.Value) arrays.Value {
	return c.Adopt(numbers, len(numbers))
}

// Enclose is ⊂Y.
func Enclose(c *call.Context, _, y arrays.Value) arrays.Value {
	if y.IsSimpleScalar() {
		return y
	}
	z := c.New(arrays.Nested)
	c.Put(z, 0, y.Retain())
	return z
}
