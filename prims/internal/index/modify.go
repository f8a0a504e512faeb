package index

// A modified assignment applies its function to the chosen items in turn, and
// again to an item that is chosen again. Here the new values are worked out
// without touching the array, so that an error leaves it as it was.

import (
	"encoding/binary"
	"math"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/structure"
)

// modifyItem returns old f value, or with no f, value. The caller owns the result.
func modifyItem(c *call.Context, f call.Function, old, value arrays.Value) arrays.Value {
	if f == nil {
		return value.Retain()
	}
	return call.Result(c, f, old, value)
}

// modifyGrid returns what is to be written to a grid of y. For each of its
// elements, earlier has the last one before it in the same place, or -1. It is nil if none has any.
func modifyGrid(c *call.Context, y arrays.Value, g *grid, earlier []int, f call.Function, values arrays.Value) arrays.Value {
	checkFit(values, g.shape())
	if f == nil || g.size == 0 {
		return values.Retain()
	}
	old := g.read(c, y)
	if earlier == nil && scalar.Is(f, true) {
		shape := g.shape()
		if values.Len() == 1 {
			shape = nil
		}
		return call.Consume(c, f, old, c.Reshaped(values, shape...))
	}
	defer c.Release(old)
	return inTurn(c, old, earlier, f, values)
}

// changeList decides on y[places]f←values, for a grid that lists places in y's ravel.
func changeList(c *call.Context, y arrays.Value, g grid, f call.Function, values arrays.Value) change {
	var earlier []int
	if checkFit(values, g.shape()); f != nil {
		if z, ok := tally(c, y, g.inner.Positions, scalar.Of(f), values); ok {
			g.release(c)
			return replacing(z)
		}
		earlier = repeats(c, g.inner.Positions, y.Len())
	}
	return change{items: modifyGrid(c, y, &g, earlier, f, values), grid: &g}
}

// tally is for a scalar function of real numbers, at so many places that it can
// work on a copy of y: a histogram, as in v[i]+←1. It declines at any error.
func tally(c *call.Context, y arrays.Value, places move.Positions, f *scalar.Function, values arrays.Value) (z arrays.Value, ok bool) {
	count := places.Array.Len()
	if f == nil || count < 2 || count < y.Len()/4 || c.Watcher != nil || max(y.Kind(), values.Kind()) > arrays.Float || y.Len() > math.MaxInt32 {
		return z, false
	}
	var w cells.Work
	defer w.Release(c)
	z = w.Hold(structure.Copy(c, y, arrays.Float))
	totals, list := arrays.Buffer[float64](z), arrays.Buffer[int32](w.Hold(c.Convert(places.Array, arrays.Int32)))
	ys := arrays.Elements[float64](w.Hold(c.Convert(values, arrays.Float)))
	for from, to := range cells.Pieces(c, count) {
		if !combineAt(c, f, totals, list[from:to], places.Origin, ys[min(from, len(ys)-1):]) {
			return z, false
		}
	}
	if y.Kind() == arrays.Float {
		return z.Retain(), true
	}
	return c.Narrow(z), true
}

// combineAt reports whether all its results are finite. The last of ys stands for any more.
func combineAt(c *call.Context, f *scalar.Function, totals []float64, places []int32, origin int, ys []float64) bool {
	for i, place := range places {
		total, y := &totals[int(place)-origin], ys[min(i, len(ys)-1)]
		if f == scalar.Plus {
			*total += y
		} else {
			*total = f.Real(c, *total, y)
		}
		if *total-*total != 0 {
			return false
		}
	}
	return true
}

func inTurn(c *call.Context, old arrays.Value, earlier []int, f call.Function, values arrays.Value) arrays.Value {
	results := c.New(arrays.Nested, old.Shape()...)
	for i := range old.Len() {
		c.Poll()
		item := old.Peek(i)
		if earlier != nil && earlier[i] >= 0 {
			item = results.Peek(earlier[i])
		}
		c.Put(results, i, call.Result(c, f, item, values.Peek(min(i, values.Len()-1))))
	}
	return c.Settle(results)
}

// repeats finds the earlier of [modifyGrid], for places that are below limit.
func repeats(c *call.Context, places move.Positions, limit int) []int {
	count := places.Array.Len()
	if limit > min(8*count, math.MaxInt32) || count == 1 {
		return lastSeen(c, count, places.At)
	}
	c.Charge(8 * (limit + count))
	seen, earlier, any := make([]int, limit), make([]int, count), false
	list := c.Convert(places.Array, arrays.Int32)
	defer c.Release(list)
	for i, place := range arrays.Elements[int32](list) {
		c.Poll()
		at := int(place) - places.Origin
		any, earlier[i], seen[at] = any || seen[at] > 0, seen[at]-1, i+1
	}
	if !any {
		return nil
	}
	return earlier
}

// lastSeen is [repeats] for keys of any sort.
func lastSeen[K comparable](c *call.Context, count int, key func(int) K) []int {
	c.Charge(64 * count)
	seen, earlier := map[K]int{}, make([]int, count)
	for i := range earlier {
		c.Poll()
		k := key(i)
		earlier[i], seen[k] = seen[k]-1, i+1
	}
	if len(seen) == count {
		return nil
	}
	return earlier
}

// changePaths is Y[paths]f←values, by choose or reach indexing.
func changePaths(c *call.Context, y, paths arrays.Value, f call.Function, values arrays.Value) change {
	if g, ok := choose(c, y, paths); ok && f != nil && !y.IsSimpleScalar() {
		return changeList(c, y, g, f, values)
	}
	if checkFit(values, paths.Shape()); f == nil || paths.Len() == 0 {
		return change{items: values.Retain(), paths: paths}
	}
	for _, path := range paths.PeekAll() {
		if stepsIn(path, y) != stepsIn(paths.Peek(0), y) { // one may lead through another's item
			return replacing(modifyOneByOne(c, y, paths, f, values))
		}
	}
	earlier := lastSeen(c, paths.Len(), func(i int) string {
		var key []byte
		for _, s := range descend(c, nil, y, paths.Peek(i), arrays.None(), false) {
			key = binary.AppendUvarint(key, uint64(s.at))
		}
		return string(key)
	})
	old := reach(c, y, paths)
	defer c.Release(old)
	return change{items: inTurn(c, old, earlier, f, values), paths: paths}
}

func modifyOneByOne(c *call.Context, y, paths arrays.Value, f call.Function, values arrays.Value) arrays.Value {
	z := y.Retain()
	for i, path := range paths.PeekAll() {
		old := z
		if steps := descend(c, nil, z, path, arrays.None(), false); len(steps) > 0 {
			old = steps[len(steps)-1].array.Peek(steps[len(steps)-1].at)
		}
		item := call.Result(c, f, old, values.Peek(min(i, values.Len()-1)))
		if next := amendPath(c, z, path, item, z.Sole()); !next.Same(z) {
			c.Release(z)
			z = next
		}
		c.Release(item)
	}
	return z
}
