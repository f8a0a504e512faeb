package structure

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// Catenate is X,Y: the two joined along the last axis.
func Catenate(c *call.Context, x, y arrays.Value) arrays.Value {
	if rank := max(x.Rank(), y.Rank()); rank > 1 {
		return catenate(c, x, y, rank-1)
	}
	return joinVectors(c, x, y)
}

// CatenateFirst is X⍪Y: the two joined along the first axis.
func CatenateFirst(c *call.Context, x, y arrays.Value) arrays.Value { return catenate(c, x, y, 0) }

// CatenateAxis is X,[K]Y: the two joined along axis K, or along a new axis if K is a fraction.
func CatenateAxis(c *call.Context, x, y, axis arrays.Value) arrays.Value {
	rank := max(x.Rank(), y.Rank())
	if place, ok := between(c, axis, rank); ok {
		return laminate(c, x, y, place)
	}
	return catenate(c, x, y, arg.Axis(c, axis, max(rank, 1)))
}

func catenate(c *call.Context, x, y arrays.Value, axis int) arrays.Value {
	if x.Rank() <= 1 && y.Rank() <= 1 {
		return joinVectors(c, x, y)
	}
	var room dims
	shape := room.of(x.Shape())
	if y.Rank() > x.Rank() {
		shape = room.of(y.Shape())
	}
	left, leftFits := thickness(x, shape, axis)
	right, rightFits := thickness(y, shape, axis)
	switch {
	case leftFits && rightFits:
	case abs(x.Rank()-y.Rank()) > 1:
		panic(arrays.RankError.Errorf("arrays of rank %v and %v cannot be joined: the ranks may differ by 1 at most", x.Rank(), y.Rank()))
	default:
		panic(arrays.LengthError.Errorf("shapes %v and %v cannot be joined along axis %v: the other axes must match", x.Shape(), y.Shape(), axis+c.IO))
	}
	shape[axis] = checkLength(left + right)
	return join(c, x, y, shape, axis, left)
}

// joinVectors is the short cut for scalars and vectors.
func joinVectors(c *call.Context, x, y arrays.Value) arrays.Value {
	left, right := x.Len(), y.Len()
	if left == 0 || right == 0 {
		return join(c, x, y, []int{left + right}, 0, left)
	}
	z := c.New(x.Kind().Join(y.Kind()), left+right)
	move.Copy(c.Heap, z, 0, x, 0, left)
	move.Copy(c.Heap, z, left, y, 0, right)
	return z
}

// thickness returns what v adds to an axis of shape, and whether it fits the other axes.
func thickness(v arrays.Value, shape []int, axis int) (length int, fits bool) {
	own := v.Shape()
	switch len(own) {
	case 0:
		return 1, true
	case len(shape):
		return own[axis], slices.Equal(own[:axis], shape[:axis]) && slices.Equal(own[axis+1:], shape[axis+1:])
	case len(shape) - 1:
		return 1, slices.Equal(own[:axis], shape[:axis]) && slices.Equal(own[axis:], shape[axis+1:])
	}
	return 0, false
}

func laminate(c *call.Context, x, y arrays.Value, place int) arrays.Value {
	shape := x.Shape()
	switch {
	case x.Rank() == 0:
		shape = y.Shape()
	case y.Rank() == 0:
	case x.Rank() != y.Rank():
		panic(arrays.RankError.Errorf("arrays to laminate must have the same rank, but have %v and %v", x.Rank(), y.Rank()))
	case !slices.Equal(shape, y.Shape()):
		panic(arrays.LengthError.Errorf("arrays to laminate must have the same shape, but have %v and %v", shape, y.Shape()))
	}
	var room dims
	return join(c, x, y, slices.Insert(room.of(shape), place, 2), place, 1)
}

// join returns the array of the given shape that has x in the first left places
// along axis, and y in the rest.
func join(c *call.Context, x, y arrays.Value, shape []int, axis, left int) arrays.Value {
	right := shape[axis] - left
	switch {
	case right == 0:
		return spread(c, x, shape)
	case left == 0:
		return spread(c, y, shape)
	case arrays.Size(shape) == 0:
		return c.NewLike(x, shape...)
	}
	z := c.New(x.Kind().Join(y.Kind()), shape...)
	rows, cell := around(shape, axis)
	stride := shape[axis] * cell
	if stride == 2 && rows >= manyPairs && z.Kind().Bits() <= 64 {
		zip(c, z, x, y)
		return z
	}
	// Both sides of a band are written while it is in the cache.
	const bandBits = 8 << 16
	for row, band := 0, max(bandBits/z.Kind().Bits()/stride, 1); row < rows; row += band {
		pour(c, move.Place{Array: z, Start: row * stride, Stride: stride}, x, row, min(band, rows-row), left*cell)
		pour(c, move.Place{Array: z, Start: row*stride + left*cell, Stride: stride}, y, row, min(band, rows-row), right*cell)
	}
	return z
}

const manyPairs = 32

// zip takes the elements of z from x and y in turn. Any that have to be converted go a block at a time, in the cache.
func zip(c *call.Context, z, x, y arrays.Value) {
	pairs, bits := z.Len()/2, z.Kind().Bits()
	block := min(1<<12, pairs)
	both := c.New(z.Kind(), 2*block)
	for at := 0; at < pairs; at += block {
		c.Poll()
		count := min(block, pairs-at)
		var sides [2][]byte
		for side, v := range [...]arrays.Value{x, y} {
			from, start := both, side*count
			switch {
			case v.Rank() == 0:
				c.Repeat(both, start, v, count)
			case v.Kind() != z.Kind() || bits == 1:
				c.Copy(both, start, v, at, count)
			default:
				from, start = v, at
			}
			sides[side] = arrays.Elements[byte](from)[start*bits/8 : (start+count)*bits/8]
		}
		if dst := arrays.Elements[byte](z)[at/4*bits:]; bits == 1 {
			kernels.Transpose(c.Heap, dst, arrays.Elements[byte](both), []int{2, count}, []int{1, 0}, bits)
		} else {
			kernels.Zip(c.Heap, dst, sides[0], sides[1], bits)
		}
	}
	c.Poll()
	c.Release(both)
}

// spread gives v a shape of its own size, or any shape if v is a scalar.
func spread(c *call.Context, v arrays.Value, shape []int) arrays.Value {
	if v.Rank() == 0 {
		return filled(c, v.At(0), shape)
	}
	return c.Reshaped(v, shape...)
}

// pour writes some of v's rows of width elements, repeating it if it is a scalar.
func pour(c *call.Context, dst move.Place, v arrays.Value, first, rows, width int) {
	switch {
	case v.Rank() == 0:
		move.Fill(c.Heap, dst, v.At(0), rows, width)
	case rows == 1:
		move.Copy(c.Heap, dst.Array, dst.Start, v, first*width, width)
	case v.Kind() == dst.Array.Kind():
		move.Rows(c.Heap, dst, move.Place{Array: v, Start: first * width, Stride: width}, rows, width)
	default:
		converted := c.New(dst.Array.Kind(), rows*width)
		c.Copy(converted, 0, v, first*width, rows*width)
		move.Rows(c.Heap, dst, move.Place{Array: converted, Stride: width}, rows, width)
		c.Release(converted)
	}
}
