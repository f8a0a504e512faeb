package index

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/structure"
)

// Append is Y,←items. It treats y as [Amend] does, and leaves room to grow.
func Append(c *call.Context, y, items arrays.Value) arrays.Value {
	switch end := y.Len(); {
	case y.Rank() != 1 || items.Rank() > 1:
		return c.Settle(structure.Catenate(c, y, items))
	case end > 0 && items.Len() == 1 && y.Kind().Join(items.Kind()) == y.Kind():
		z := c.Extended(y, end+1)
		c.Put(z, end, items.Peek(0).Retain())
		return z
	}
	return AppendFirst(c, y, items)
}

// Extend is the Overwriting of X,Y. It adds a little to a long X that is done with, where that stands.
func Extend(c *call.Context, x, y arrays.Value) arrays.Value {
	switch {
	case x.IsNone():
		return structure.Ravel(c, y)
	case x.Sole() && y.Len() < x.Len()/8:
		return Append(c, x, y)
	}
	return structure.Catenate(c, x, y)
}

// AppendFirst is Y⍪←items. It treats y as [Amend] does, and leaves room to grow.
func AppendFirst(c *call.Context, y, items arrays.Value) arrays.Value {
	cells, fits := majorCells(y, items)
	if !fits || y.Len() == 0 || items.Len() > mostInPlace || y.Same(items) {
		return c.Settle(structure.CatenateFirst(c, y, items))
	}
	if kind := y.Kind(); kind.Join(items.Kind()) != kind {
		items = c.Narrow(items)
		defer c.Release(items)
		if kind.Join(items.Kind()) != kind {
			return c.Settle(structure.CatenateFirst(c, y, items))
		}
	}
	end := y.Len()
	z := c.Extended(y, y.Tally()+cells)
	if items.Rank() == 0 {
		patient.Repeat(z, end, items.At(0), z.Len()-end)
	} else {
		patient.Copy(z, end, items, 0, items.Len())
	}
	return z
}

// majorCells returns how many major cells items adds to y, if they have the right shape.
func majorCells(y, items arrays.Value) (count int, fits bool) {
	switch {
	case y.Rank() == 0:
		return 0, false
	case items.Rank() == y.Rank():
		return items.Tally(), slices.Equal(items.Shape()[1:], y.Shape()[1:])
	}
	return 1, items.Rank() == 0 || slices.Equal(items.Shape(), y.Shape()[1:])
}
