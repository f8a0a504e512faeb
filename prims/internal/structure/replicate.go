package structure

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// Replicate is X/Y: X copies of each item along the last axis, or of the fill where X is negative.
func Replicate(c *call.Context, x, y arrays.Value) arrays.Value {
	return replicate(c, x, y, lastAxis(y))
}

// ReplicateFirst is X⌿Y: Replicate along the first axis.
func ReplicateFirst(c *call.Context, x, y arrays.Value) arrays.Value { return replicate(c, x, y, 0) }

// ReplicateAxis is X/[K]Y: Replicate along axis K.
func ReplicateAxis(c *call.Context, x, y, axis arrays.Value) arrays.Value {
	return replicate(c, x, y, arg.Axis(c, axis, max(y.Rank(), 1)))
}

// Expand is X\Y: along the last axis, each positive X gives that many copies of
// the next item, and any other X gives fills.
func Expand(c *call.Context, x, y arrays.Value) arrays.Value { return expand(c, x, y, lastAxis(y)) }

// ExpandFirst is X⍀Y: Expand along the first axis.
func ExpandFirst(c *call.Context, x, y arrays.Value) arrays.Value { return expand(c, x, y, 0) }

// ExpandAxis is X\[K]Y: Expand along axis K.
func ExpandAxis(c *call.Context, x, y, axis arrays.Value) arrays.Value {
	return expand(c, x, y, arg.Axis(c, axis, max(y.Rank(), 1)))
}

func replicate(c *call.Context, x, y arrays.Value, axis int) arrays.Value {
	const what = "the counts to replicate by"
	var room dims
	shape := room.atLeastVector(y)
	length := shape[axis]
	if x.Len() == 1 && x.Rank() <= 1 {
		return replicateAll(c, arg.IntAt(x, 0, what), y, shape, axis)
	}
	n := readCounts(c, x, what)
	defer c.Release(n.array)
	// A negative count may have an item of its own, which is skipped, or none.
	skips := n.len() == length
	if !skips && length != 1 && n.len()-n.negative != length {
		panic(arrays.LengthError.Errorf("there are %v counts, but axis %v of the right argument has length %v", n.len(), axis+c.IO, length))
	}

	shape[axis] = n.total
	switch {
	case arrays.Size(shape) == 0:
		return c.NewLike(y, shape...)
	case y.Len() == 0:
		return fills(c, y, shape)
	case n.negative == 0 && !skips:
		return replicateAll(c, n.total, y, room.atLeastVector(y), axis)
	case n.negative == 0:
		z, all := c.New(y.Kind(), shape...), n.overRows(c, shape, axis)
		move.Repeat(c.Heap, z, y, all)
		c.Release(all)
		return z
	}
	return spaceOut(c, &n, y, shape, axis, func(count int) (fills int, usesItem bool) {
		return max(-count, 0), count >= 0 || skips
	})
}

// replicateAll gives every cell along the axis the same count. It writes over y's shape.
func replicateAll(c *call.Context, count int, y arrays.Value, shape []int, axis int) arrays.Value {
	length := shape[axis]
	shape[axis] = checkLength(abs(count) * min(length, arg.Huge/max(abs(count), 1)+1))
	switch {
	case arrays.Size(shape) == 0:
		return c.NewLike(y, shape...)
	case count < 0:
		return fills(c, y, shape)
	case count == 1:
		return c.Reshaped(y, shape...)
	case y.Len() == 1:
		return filled(c, y.At(0), shape)
	}
	z := c.New(y.Kind(), shape...)
	move.RepeatAll(c.Heap, z, y, arrays.Size(shape[axis+1:]), count)
	return z
}

// overRows returns the counts once for each row along the axis, so that every
// cell has its own. The caller owns the result.
func (n *counts) overRows(c *call.Context, shape []int, axis int) arrays.Value {
	rows := arrays.Size(shape[:axis])
	if rows == 1 {
		return n.array.Retain()
	}
	return cycle(c, n.array, []int{rows, n.len()})
}

func expand(c *call.Context, x, y arrays.Value, axis int) arrays.Value {
	var room dims
	shape := room.atLeastVector(y)
	length := shape[axis]
	n := readCounts(c, x, "the counts to expand by")
	defer c.Release(n.array)
	if n.positive != length && length != 1 {
		panic(arrays.LengthError.Errorf("%v of the counts are positive, but axis %v of the right argument has length %v", n.positive, axis+c.IO, length))
	}

	shape[axis] = checkLength(n.total + n.len() - n.positive - n.negative)
	switch {
	case arrays.Size(shape) == 0:
		return c.NewLike(y, shape...)
	case n.positive == 0:
		return fills(c, y, shape)
	case n.array.Kind() == arrays.Bit && n.positive == length:
		z, mask := c.New(y.Kind(), shape...), n.overRows(c, shape, axis)
		move.Fill(c.Heap, move.Place{Array: z}, c.Fill(y), 1, z.Len())
		move.Merge(c.Heap, z, y, mask)
		c.Release(mask)
		return z
	}
	return spaceOut(c, &n, y, shape, axis, func(count int) (fills int, usesItem bool) {
		if count > 0 {
			return 0, true
		}
		return max(-count, 1), false
	})
}

// spaceOut is the general case of replicate and expand. It gives y one more
// cell, of fills, and then selects. For each count, meaning says how many fills
// it stands for, and whether it uses up a cell of y.
func spaceOut(c *call.Context, n *counts, y arrays.Value, shape []int, axis int, meaning func(count int) (fills int, usesItem bool)) arrays.Value {
	padded := catenate(c, y, c.Enclose(c.Fill(y)), axis)
	length := padded.Shape()[axis] - 1
	positions := c.New(max(arrays.IntKind(0, length), arrays.Int8), shape[axis])
	at, next := 0, 0
	for i := range n.len() {
		c.Poll()
		count, position := n.at(i), min(next, length-1) // a single cell serves every count
		fills, usesItem := meaning(count)
		if fills > 0 {
			count, position = fills, length
		}
		c.Repeat(positions, at, arrays.Int(position), count)
		if at += count; usesItem {
			next++
		}
	}
	z := selectAlong(c, padded, axis, positions)
	c.Release(padded)
	c.Release(positions)
	return z
}
