package index

import (
	"strings"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// A change is what an assignment has decided to do to the array that its view
// ends in. All is worked out before anything is written.
type change struct {
	items arrays.Value // owned
	// Where they go: to a grid or to paths, or with neither, in the place of the array.
	grid  *grid
	paths arrays.Value
}

func replacing(array arrays.Value) change { return change{items: array, paths: arrays.None()} }

// Assign implements [bridge.Inner.Assign].
func Assign(c *call.Context, y arrays.Value, t call.Target, items arrays.Value) arrays.Value {
	if at, number, ok := oneNumber(c, y, t, items); ok {
		return amendItem(c, y, at, number, y.Sole())
	}
	return assignThroughView(c, y, t, items)
}

// assignThroughView follows the target as a view for as long as it can, and
// leaves the rest to the general method of selective.go.
func assignThroughView(c *call.Context, y arrays.Value, t call.Target, items arrays.Value) arrays.Value {
	var path [4]step
	var axes [4]gridAxis
	v, taken := view{path: path[:0], axes: axes[:0]}, 0
	v.open(y)
	for taken < len(t.Steps) && c.Watcher == nil && v.follow(c, t.Steps[taken], !isDeep(t.Steps[taken+1:])) {
		taken++
	}
	rest := t.Steps[taken:]
	if len(rest) == 0 && v.size() == 1 && v.indexed == nil && !v.picked && items.Len() == 1 {
		v.descend(v.start)
		items = items.Peek(0)
	}
	if len(rest) == 0 && v.picked && call.Glyph(t.Modifier) == ',' && items.Len() > 0 && c.Watcher == nil {
		return v.store(c, true, func(inPlace bool) arrays.Value {
			if !inPlace {
				return modifyItem(c, t.Modifier, v.array, items)
			}
			return Append(c, v.array, items)
		})
	}

	y.Retain() // a function may give the variable another value
	made := v.decide(c, t, taken, items)
	held := t.Variable.Holds(y)
	if held {
		c.Release(y)
	}
	z := v.store(c, held, func(inPlace bool) arrays.Value { return made.apply(c, v.array, inPlace) })
	if c.Release(made.items); !held {
		c.Release(y)
	}
	return z
}

// isDeep reports whether any of the steps may look inside items.
func isDeep(steps []call.Step) bool {
	for _, s := range steps {
		glyph, _ := glyphAndAxis(s.Function)
		if s.Function == nil && holdsPaths(s.Indices) || s.Function != nil && !strings.ContainsRune(`,⍪⌽⊖⍉⌷⊢⊣↑↓⍴/⌿\⍀`, glyph) {
			return true
		}
	}
	return false
}

// decide works out the change, given how many of the steps the view has taken.
func (v *view) decide(c *call.Context, t call.Target, taken int, items arrays.Value) change {
	rest := t.Steps[taken:]
	selection := func(places arrays.Value) arrays.Value {
		places.Retain()
		for i := range rest {
			next := t.Variable.Select(taken+i, places)
			c.Release(places)
			places = next
		}
		return places
	}
	switch {
	case len(rest) == 0 && v.picked:
		return replacing(modifyItem(c, t.Modifier, v.array, items))
	case len(rest) == 1 && rest[0].Function == nil && holdsPaths(rest[0].Indices) && v.untouched && c.Watcher == nil:
		return changePaths(c, v.array, rest[0].Indices[0], t.Modifier, items)
	case isDeep(rest) && v.untouched:
		return replacing(amendDeep(c, v.array, selection, t.Modifier, items))
	case isDeep(rest):
		g := v.grid(c)
		part := g.read(c, v.array)
		defer c.Release(part)
		return change{items: amendDeep(c, part, selection, t.Modifier, items), grid: &g}
	case len(rest) == 0 && t.Modifier != nil && v.isList():
		list := v.axes[0].positions
		return changePlaces(c, v.array, c.Reshaped(list.Array, v.shape()...), list.Origin, t.Modifier, items)
	case len(rest) == 0 && !v.array.IsSimpleScalar() && (t.Modifier == nil || !v.repeats(c)):
		g := v.grid(c)
		return change{items: modifyGrid(c, v.array, &g, nil, t.Modifier, items), grid: &g}
	}
	places := v.places(c)
	defer c.Release(places)
	return changePlaces(c, v.array, selection(places), 1, t.Modifier, items)
}

// apply treats y as [Amend] does.
func (made change) apply(c *call.Context, y arrays.Value, inPlace bool) arrays.Value {
	inPlace = inPlace && !y.Same(made.items)
	switch {
	case made.grid != nil:
		defer made.grid.release(c)
		return amendGrid(c, y, made.grid, made.items, inPlace)
	case !made.paths.IsNone():
		return amendPaths(c, y, made.paths, made.items, inPlace)
	case made.items.Same(y):
		return y
	}
	return made.items.Retain()
}

// store has write change the view's array, and puts the result back along the path.
func (v *view) store(c *call.Context, inPlace bool, write func(inPlace bool) arrays.Value) arrays.Value {
	for i := range v.path {
		inPlace = inPlace && v.path[i].array.Sole() && i < deepestInPlace
		v.path[i].inPlace = inPlace
	}
	item := write(inPlace && v.array.Sole())
	if len(v.path) == 0 {
		return item
	}
	z := ascend(c, v.path, item)
	if !item.Same(v.array) {
		c.Release(item)
	}
	return z
}
