package index

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/structure"
)

// At is X f@g Y: Y with the part that g selects replaced by the array f, or by
// the result of the function f on that part.
func At(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	return at(c, f, x, y, false)
}

// AtInPlace is [At], but it treats y as [Amend] does.
func AtInPlace(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	return at(c, f, x, y, true)
}

func at(c *call.Context, f *call.Derived, x, y arrays.Value, spent bool) arrays.Value {
	if f.Left.Function == nil && !x.IsNone() {
		panic(arrays.SyntaxError.Errorf("@ takes no left argument when its left operand is an array"))
	}
	if f.Right.Function != nil {
		z := atMask(c, f, x, y)
		if spent && z.Same(y) {
			c.Release(z)
		}
		return z
	}

	var room [4]arrays.Value
	indices := append(room[:0], f.Right.Array)
	if !holdsPaths(indices) {
		if y.Rank() == 0 {
			panic(arrays.RankError.Errorf("a scalar has no major cells for @ to select"))
		}
		for range y.Rank() - 1 {
			indices = append(indices, arrays.None())
		}
	}
	items := replacement(c, f, x, func() arrays.Value { return Brackets(c, y, indices) })
	defer c.Release(items)
	if spent {
		return Amend(c, y, indices, items)
	}
	if at, ok := element(c, y, indices); ok && items.Len() == 1 {
		return amendItem(c, y, at, items.Peek(0), false)
	}
	return amend(c, y, indices, items, false)
}

// replacement returns the new items. Only a function operand needs the old ones.
func replacement(c *call.Context, f *call.Derived, x arrays.Value, selected func() arrays.Value) arrays.Value {
	if f.Left.Function == nil {
		return f.Left.Array
	}
	old := selected()
	defer c.Release(old)
	return call.Result(c, f.Left.Function, x, old)
}

func atMask(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	mask := readMask(c, call.Result(c, f.Right.Function, arrays.None(), y), y)
	defer c.Release(mask)
	count := move.Ones(c.Heap, mask)
	items := replacement(c, f, x, func() arrays.Value {
		old := c.NewLike(y, count)
		if count > 0 {
			move.Repeat(c.Heap, old, y, mask)
		}
		return c.Settle(old)
	})
	defer c.Release(items)
	checkFit(items, []int{count})
	if count == 0 {
		return y.Retain()
	}

	stored := storedFor(c, y, items)
	defer c.Release(stored)
	z := structure.Copy(c, y, stored.Kind())
	move.Merge(c.Heap, z, stored, mask)
	return c.Settle(z)
}

// readMask takes over what the right operand gave for y, and returns it as a Bit vector.
func readMask(c *call.Context, result, y arrays.Value) arrays.Value {
	defer c.Release(result)
	if !slices.Equal(result.Shape(), y.Shape()) {
		code := arrays.LengthError
		if result.Rank() != y.Rank() {
			code = arrays.RankError
		}
		panic(code.Errorf("the right operand of @ gave a mask of shape %v, but the argument has shape %v", result.Shape(), y.Shape()))
	}
	mask := structure.Integers(c, result, "the mask for @")
	defer c.Release(mask)
	if mask.Kind() != arrays.Bit {
		panic(arrays.DomainError.Errorf("the right operand of @ must give only 0s and 1s, but gave %v", result))
	}
	return structure.Ravel(c, mask)
}
