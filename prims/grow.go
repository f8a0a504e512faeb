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
		return func(c *Context, y, items arrays.Value) arrays.Value {
			if y.Sole() { // the commonest case, with one call the fewer
				return index.Append(c, y, items)
			}
			return call.TablesOf(c).Grow(c, index.Append, y, items)
		}
	case "⍪":
		return func(c *Context, y, items arrays.Value) arrays.Value {
			return call.TablesOf(c).Grow(c, index.AppendFirst, y, items)
		}
	case "∪":
		return unite
	}
	return nil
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
