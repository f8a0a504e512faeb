package fold

// Many lines or windows can be reduced together, by applying the operand between
// whole arrays: their last items, the items before those, and so on.

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// LiftEach is x f¨y in one run, which declines an operand that has side effects.
// Package prims sets it, since the package that has it builds on this one.
var LiftEach func(c *call.Context, f call.Function, x, y arrays.Value, shape []int) (result arrays.Value, ok bool)

// across reduces each window of the lines of y, if the operand can be lifted.
// The caller owns the result.
func (f operand) across(c *call.Context, y arrays.Value, l lines, width int, backward bool, shape []int) (total arrays.Value, ok bool) {
	const fewestResults = 48
	if arrays.Size(shape) < fewestResults || c.Inner.Lifting.Off || c.Watcher != nil {
		return total, false
	}
	if report := c.Inner.Lifting.Report; report != nil { // these are not the program's own uses of ¨
		c.Inner.Lifting.Report = nil
		defer func() { c.Inner.Lifting.Report = report }()
	}
	place := func(k int) arrays.Value {
		if backward {
			k = width - 1 - k
		}
		return slab(c, y, l, k, l.length+1-width, shape)
	}
	total, ok = place(width-1), true
	for k := width - 2; k >= 0 && ok; k-- {
		left, right := place(k), total
		total, ok = LiftEach(c, f.Function, left, right, left.Shape())
		c.Release(left)
		c.Release(right)
	}
	return total, ok
}

// stack returns the items of the nested vector y as major cells, if they are many
// short simple arrays of one shape, such as points. The caller owns the result.
func stack(c *call.Context, y arrays.Value) (cells arrays.Value, l lines, ok bool) {
	const fewest, longest = 8, 64
	first := y.Peek(0)
	if y.Len() < fewest || first.Len() < 2 || first.Len() > longest || first.Rank() == arrays.MaxRank {
		return cells, l, false
	}
	e := move.Measure(c.Heap, y.PeekAll())
	if !e.Alike {
		return cells, l, false
	}
	var dims [arrays.MaxRank]int
	cells = c.New(e.Kind, append(append(dims[:0], y.Len()), first.Shape()...)...)
	move.Join(c.Heap, cells, y.PeekAll())
	return cells, lines{1, y.Len(), first.Len()}, true
}
