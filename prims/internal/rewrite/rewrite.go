// Package rewrite has quicker ways for short expressions whose parts would make
// much more than the whole needs.
package rewrite

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/indices"
	"aplrepl/prims/internal/order"
	"aplrepl/prims/internal/structure"
)

// Table has each expression as [call.Spell] writes it.
var Table = [...]struct {
	Spelling string
	Rewrite  call.Rewrite
}{
	{"⊃⌽⍵", endOfFirstRow},
	{"⊃⊖⍵", startOfLastCell},
	{"⊃⌽,⍵", lastItem},
	{"⊃⍋⍵", firstLeast},
	{"⊃⍒⍵", firstGreatest},
	{"⊃⌽⍒⍵", lastLeast},
	{"⊃⌽⍋⍵", lastGreatest},
	{"⍋⍋⍵", ranksUp},
	{"⍋⍒⍵", ranksDown},
	{"⍵[⍋⍵]", sortVectorUp},
	{"⍵[⍒⍵]", sortVectorDown},
	{"(⊂⍋⍵)⌷⍵", sortVectorUp},
	{"(⊂⍒⍵)⌷⍵", sortVectorDown},
	{"⊃⍸⍵", firstOne},
	{"≢⍸⍵", countOnes},
	{"⍵/⍳≢⍵", where},
	{"⍵/⍳⍴⍵", where},
}

// Find returns the Rewrite for a spelling, or nil.
func Find(spelling string) call.Rewrite {
	for i := range Table {
		if Table[i].Spelling == spelling {
			return Table[i].Rewrite
		}
	}
	return nil
}

func item(y arrays.Value, at int) (arrays.Value, bool) {
	if y.Len() == 0 {
		return y, false
	}
	return y.Peek(at).Retain(), true
}

func endOfFirstRow(_ *call.Context, y arrays.Value) (arrays.Value, bool) {
	if y.Rank() == 0 {
		return y, false
	}
	return item(y, y.Shape()[y.Rank()-1]-1)
}

func startOfLastCell(_ *call.Context, y arrays.Value) (arrays.Value, bool) {
	return item(y, y.Len()-y.Len()/max(y.Tally(), 1))
}

func lastItem(_ *call.Context, y arrays.Value) (arrays.Value, bool) { return item(y, y.Len()-1) }

func firstLeast(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return extreme(c, y, false, false)
}

func firstGreatest(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return extreme(c, y, true, false)
}

func lastLeast(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return extreme(c, y, false, true)
}

func lastGreatest(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return extreme(c, y, true, true)
}

func ranksUp(c *call.Context, y arrays.Value) (arrays.Value, bool)   { return ranks(c, y, false) }
func ranksDown(c *call.Context, y arrays.Value) (arrays.Value, bool) { return ranks(c, y, true) }

// ranks inverts the grade, which is a permutation, instead of grading it.
func ranks(c *call.Context, y arrays.Value, down bool) (arrays.Value, bool) {
	if !isOrdered(y) {
		return y, false
	}
	var w cells.Work
	defer w.Release(c)
	grade, inverse := cells.Junk[int32](c, &w, y.Len()), cells.Junk[int32](c, &w, y.Len())
	order.Sort(c, grade, cells.Items(y), down, 0)
	for from, to := range cells.Pieces(c, len(grade)) {
		for i, place := range grade[from:to] {
			inverse[place] = int32(from + i)
		}
	}
	return cells.Indices(c, inverse, c.IO, y.Len()-1, y.Len()), true
}

func sortVectorUp(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return sortVector(c, y, false)
}

func sortVectorDown(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	return sortVector(c, y, true)
}

func sortVector(c *call.Context, y arrays.Value, down bool) (arrays.Value, bool) {
	const fewest = 25 // for which the short ways of ⍋ and of indexing are slower
	if !isOrdered(y) || y.Len() < fewest {
		return y, false
	}
	if sorted, ok := order.Sorted(c, y, down); ok {
		return sorted, true
	}
	grade := c.New(arrays.Int32, y.Len())
	defer c.Release(grade)
	order.Sort(c, arrays.Elements[int32](grade), cells.Items(y), down, 0)
	return structure.SelectMajor(c, y, grade), true
}

func where(c *call.Context, y arrays.Value) (arrays.Value, bool) {
	if !isMask(y) {
		return y, false
	}
	return c.Settle(indices.Where(c, y)), true
}
