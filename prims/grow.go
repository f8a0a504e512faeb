package prims

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/index"
	"aplrepl/prims/internal/search"
)

// lengthen is [bridge.Inner.Lengthen]. A table that has a hash keeps it.
func lengthen(glyph string) call.Dyadic {
	switch glyph {
	case ",":
		return catenate
	case "⍪":
		return func(c *Context, y, items arrays.Value) arrays.Value {
			return call.TablesOf(c).Grow(c, index.AppendFirst, y, items)
		}
	case "∪":
		return unite
	}
	return nil
}

// catenate is y,←items. It treats y as [Append] does.
func catenate(c *Context, y, items arrays.Value) arrays.Value {
	if !y.Sole() {
		return call.TablesOf(c).Grow(c, index.Append, y, items)
	}
	// One more number is the commonest case, and takes no call but for the room.
	if x, isReal := items.Float(); isReal && y.Header().Rank == 1 {
		switch h, n := y.Header(), int32(x); {
		case h.Count == 0:
		case h.Kind == arrays.Float:
			return push(c, y, x)
		case float64(n) != x:
		case h.Kind == arrays.Int32:
			return push(c, y, n)
		case h.Kind == arrays.Int16 && int32(int16(n)) == n:
			return push(c, y, int16(n))
		case h.Kind == arrays.Int8 && int32(int8(n)) == n:
			return push(c, y, int8(n))
		}
	}
	return index.Append(c, y, items)
}

func push[T any](c *Context, y arrays.Value, element T) arrays.Value {
	z := c.Extended(y, y.Header().Count+1)
	arrays.Buffer[T](z)[z.Header().Count-1] = element
	return z
}

// unite is y∪←items. It treats y as [Append] does.
func unite(c *Context, y, items arrays.Value) arrays.Value {
	extra := search.Lacking(c, y.Retain(), items) // with one holder, y would pass for a temporary
	c.Release(y)
	defer c.Release(extra)
	if extra.Len() == 0 && y.Rank() == 1 && y.Len() > 0 {
		return y
	}
	return call.TablesOf(c).Grow(c, index.Append, y, extra)
}
