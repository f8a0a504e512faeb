// Package group holds the operators that apply a function to parts of an array:
// key, to the cells that belong together, and stencil, to neighbourhoods.
package group

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/lift"
	"aplrepl/prims/internal/lookup"
	"aplrepl/prims/internal/short"
	"aplrepl/prims/internal/structure"
)

// Key is X f⌸Y: f applied between each unique major cell of X and the major
// cells of Y that are beside its matches. f⌸Y is Y f⌸⍳≢Y.
func Key(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	keys, origin := x, 0
	if x.IsNone() {
		keys, origin = y, c.IO
	}
	switch {
	case keys.Rank() == 0 || y.Rank() == 0:
		panic(arrays.RankError.Errorf("the arguments of ⌸ must be vectors or of higher rank, but one is a scalar"))
	case keys.Tally() != y.Tally():
		panic(arrays.LengthError.Errorf("⌸ has %v keys on the left, but %v major cells on the right", keys.Tally(), y.Tally()))
	case keys.Tally() == 0:
		if x.IsNone() {
			y = c.New(arrays.Bit, 0)
		}
		return noResults(c, f.Left.Function, c.Filled(c.Fill(keys), keys.Shape()[1:]...), y.Retain(), 0)
	}

	values := y
	if x.IsNone() {
		values = arrays.None()
	}
	if few := new(short.Groups); y.Rank() == 1 && c.Inner.Lifting.Report == nil && few.Find(c, keys) {
		results := structure.Stack{Frame: []int{few.Count}}
		for i := range few.Count {
			results.Add(c, apply(c, f.Left.Function, keys.Peek(few.First(i)), few.Members(c, i, values)))
		}
		return results.Result(c)
	}

	var w cells.Work
	defer w.Release(c)
	classes := lookup.Classify(c, &w, cells.Major(keys))
	if result, lifted := lift.Key(c, f.Left.Function, keys, values, &classes); lifted {
		return result
	}
	grouped := w.Hold(classes.Members(c, origin))
	if !x.IsNone() {
		grouped = w.Hold(structure.SelectMajor(c, y, grouped))
	}
	results, start := structure.Stack{Frame: []int{classes.Counts.Len()}}, 0
	firsts := arrays.Elements[int32](w.Hold(classes.Firsts(c)))
	for i, count := range arrays.Elements[int32](classes.Counts) {
		key, end := structure.Cell(c, keys, 1, int(firsts[i])), start+int(count)
		results.Add(c, apply(c, f.Left.Function, key, majorCells(c, grouped, start, end)))
		start = end
	}
	return results.Result(c)
}

// majorCells returns a run of the major cells of v, settled.
func majorCells(c *call.Context, v arrays.Value, from, to int) arrays.Value {
	if v.Rank() == 1 {
		run := c.New(v.Kind(), to-from)
		c.Copy(run, 0, v, from, to-from)
		return c.Settle(run)
	}
	var room [arrays.MaxRank]int
	shape := append(room[:0], v.Shape()...)
	shape[0] = to - from
	run := c.NewLike(v, shape...)
	c.Copy(run, 0, v, from*cells.Major(v).Size, run.Len())
	return c.Settle(run)
}
