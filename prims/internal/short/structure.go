package short

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// Shape is ⍴Y.
func Shape(c *call.Context, _, y arrays.Value) arrays.Value { return arrayOf(c, y.Shape(), y.Rank()) }

// Tally is ≢Y.
func Tally(_ *call.Context, _, y arrays.Value) arrays.Value { return arrays.Int(y.Tally()) }

// Ravel is ,Y.
func Ravel(c *call.Context, _, y arrays.Value) arrays.Value {
	switch b := y.Header(); {
	case b == nil:
		return joinScalars(c, y)
	case b.Data != nil && uint(b.Count-1) < most:
		return run(c, y, 0, b.Count)
	}
	return decline()
}

// run returns the vector of some elements of y, and at least one.
func run(c *call.Context, y arrays.Value, from, count int) arrays.Value {
	z := c.New(y.Header().Kind, count)
	copyRun(c, z, 0, y, from, count)
	return c.Settle(z)
}

// Reshape is X⍴Y.
func Reshape(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if b == nil || b.Rank == 0 || b.Count == 0 {
		return fill(c, x, y)
	}
	z := shaped(c, b.Kind, x)
	if z.IsNone() {
		return z
	}
	for done, count := 0, z.Len(); done < count; done += b.Count {
		copyRun(c, z, done, y, 0, min(b.Count, count-done))
	}
	return c.Settle(z)
}

// shaped returns a new array of shape x, if that is short but not empty.
func shaped(c *call.Context, kind arrays.Kind, x arrays.Value) arrays.Value {
	if n, ok := arg.Exact(x); ok && uint(n-1) < most {
		return c.New(kind, n)
	}
	if rows, columns, ok := pairOf(x.Header()); ok && rows > 0 && uint(rows*columns-1) < most {
		return c.New(kind, rows, columns)
	}
	if a := x.Header(); isVector(a, 3) && a.Count == 3 && a.Kind == arrays.Int8 {
		planes, rows, columns := int(*at[int8](a.Data, 0)), int(*at[int8](a.Data, 1)), int(*at[int8](a.Data, 2))
		if min(planes, rows, columns) > 0 && planes*rows*columns <= most {
			return c.New(kind, planes, rows, columns)
		}
	}
	return decline()
}

// fill is [Reshape] of a simple scalar.
func fill(c *call.Context, x, y arrays.Value) arrays.Value {
	if y.Header() != nil && y.Header().Data != nil {
		return decline()
	}
	lone := loneSide(&call.Rooms(c)[0], y)
	z := shaped(c, lone.kind, x)
	switch a := z.Header(); {
	case z.IsNone():
	case lone.kind == arrays.Bit:
		withWord(z, -uint64(*(*int32)(lone.data)))
	default:
		spread(a.Data, lone, stride{1, 0, a.Count, 0})
	}
	return z
}

// Take is X↑Y.
func Take(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if n, ok := arg.Exact(x); ok && b != nil && b.Rank == 1 {
		switch count := max(n, -n); {
		case uint(count-1) < uint(min(b.Count, longestCut)):
			return run(c, y, (b.Count-count)&(n>>63), count)
		case uint(count-1) < most && widthOf(b) > 0:
			z, filler := c.New(b.Kind, count), side{data: unsafe.Pointer(&call.Rooms(c)[0]), kind: b.Kind}
			*(*uint64)(filler.data) = ' ' * one(b.Kind.IsChar())
			spread(z.Header().Data, filler, stride{1, 0, count, 0})
			copyRun(c, z, (count-b.Count)&(n>>63), y, 0, b.Count)
			return z
		}
	} else if b != nil && b.Rank == 2 {
		if rows, columns, ok := amountsOf(x, b.Dims[1]); ok {
			return block(c, y, (b.Dims[0]+rows)&(rows>>63), max(rows, -rows), (b.Dims[1]+columns)&(columns>>63), max(columns, -columns))
		}
	}
	return decline()
}

// Drop is X↓Y.
func Drop(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if n, ok := arg.Exact(x); ok && b != nil && b.Rank == 1 {
		switch count := b.Count - max(n, -n); {
		case uint(count-1) < longestCut:
			return run(c, y, max(n, 0), count)
		case count <= 0 && b.Kind != arrays.Nested && b.Kind != arrays.Complex:
			return c.New(b.Kind, 0)
		}
	} else if b != nil && b.Rank == 2 {
		if rows, columns, ok := amountsOf(x, 0); ok {
			return block(c, y, max(rows, 0), b.Dims[0]-max(rows, -rows), max(columns, 0), b.Dims[1]-max(columns, -columns))
		}
	}
	return decline()
}

// amountsOf reads how much of a matrix to take or drop. One number is for the rows alone.
func amountsOf(x arrays.Value, usualColumns int) (rows, columns int, ok bool) {
	if rows, ok := arg.Exact(x); ok {
		return rows, usualColumns, true
	}
	return pairOf(x.Header())
}

// block returns some rows and columns of the matrix y, if it has them and they are few.
func block(c *call.Context, y arrays.Value, top, rows, left, columns int) arrays.Value {
	b := y.Header()
	if uint(rows-1) >= uint(min(b.Dims[0], most)) || uint(columns-1) >= uint(min(b.Dims[1], most)) || rows*columns > most || b.Count >= 1<<31 {
		return decline()
	}
	z, first := c.New(b.Kind, rows, columns), top*b.Dims[1]+left
	if columns < b.Dims[1] {
		return copyStride(c, z, y, first, stride{rows, b.Dims[1], columns, 1})
	}
	copyRun(c, z, 0, y, first, rows*columns)
	return c.Settle(z)
}

// Reverse is ⌽Y.
func Reverse(c *call.Context, _, y arrays.Value) arrays.Value {
	switch b := y.Header(); {
	case isVector(b, most):
		return copyStride(c, c.New(b.Kind, b.Count), y, b.Count-1, stride{1, 0, b.Count, -1})
	case isMatrix(b, most):
		rows, columns := b.Dims[0], b.Dims[1]
		return copyStride(c, c.New(b.Kind, rows, columns), y, columns-1, stride{rows, columns, columns, -1})
	}
	return decline()
}

// ReverseFirst is ⊖Y.
func ReverseFirst(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	if !isMatrix(b, most) {
		return Reverse(c, x, y)
	}
	rows, columns := b.Dims[0], b.Dims[1]
	return copyStride(c, c.New(b.Kind, rows, columns), y, b.Count-columns, stride{rows, -columns, columns, 1})
}

// Rotate is X⌽Y.
func Rotate(c *call.Context, x, y arrays.Value) arrays.Value {
	if b := y.Header(); isMatrix(b, most) {
		return rotate(c, x, y, b.Dims[1], 1)
	}
	return RotateFirst(c, x, y)
}

// RotateFirst is X⊖Y.
func RotateFirst(c *call.Context, x, y arrays.Value) arrays.Value {
	switch b := y.Header(); {
	case isVector(b, longest):
		return rotate(c, x, y, b.Count, 1)
	case isMatrix(b, most):
		return rotate(c, x, y, b.Dims[0], b.Dims[1])
	}
	return decline()
}

// rotate turns each row of so many cells, by no more than its length.
func rotate(c *call.Context, x, y arrays.Value, length, cell int) arrays.Value {
	n, ok := arg.Exact(x)
	if n += length & (n >> 63); !ok || uint(n) > uint(length) {
		return decline()
	}
	b, step, width := y.Header(), n*cell, length*cell
	z := like(c, b.Kind, b)
	for row := 0; row < b.Count; row += width {
		copyRun(c, z, row, y, row+step, width-step)
		copyRun(c, z, row+width-step, y, row, step)
	}
	return z
}

// Transpose is ⍉Y.
func Transpose(c *call.Context, _, y arrays.Value) arrays.Value {
	b := y.Header()
	if !isMatrix(b, most/2) {
		return decline()
	}
	rows, columns := b.Dims[1], b.Dims[0]
	return copyStride(c, c.New(b.Kind, rows, columns), y, 0, stride{rows, 1, columns, rows})
}

// Reorder is X⍉Y.
func Reorder(c *call.Context, x, y arrays.Value) arrays.Value {
	b := y.Header()
	switch first, second, ok := pairOf(x.Header()); {
	case !ok || second != c.IO || !isMatrix(b, most*most):
	case first == c.IO+1:
		return Transpose(c, x, y)
	case first == c.IO:
		length := min(b.Dims[0], b.Dims[1])
		return copyStride(c, c.New(b.Kind, length), y, 0, stride{1, 0, length, b.Dims[1] + 1})
	}
	return decline()
}
