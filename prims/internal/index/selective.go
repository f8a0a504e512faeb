package index

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/structure"
)

// A Selection applies the left side of a selective assignment to an array that
// stands for the name. It borrows that array, and the caller owns its result.
type Selection = func(arrays.Value) arrays.Value

// AmendSelection is (f Y)←items, for an f that only rearranges Y's items. It
// applies f to their places, counted from 1 so that a fill stands for no place.
func AmendSelection(c *call.Context, y arrays.Value, f Selection, items arrays.Value) arrays.Value {
	all := numbered(c, 1, y.Shape())
	selected := f(all)
	c.Release(all)
	return changePlaces(c, y, selected, 1, nil, items).onCopy(c, y)
}

// changePlaces takes over the places of some of y's own items, which count from first.
func changePlaces(c *call.Context, y, selected arrays.Value, first int, modifier call.Function, values arrays.Value) change {
	defer c.Release(selected)
	if selected.Kind() <= arrays.Float && !y.IsSimpleScalar() {
		places := structure.Integers(c, selected, "the selection")
		defer c.Release(places)
		if places.Kind() != arrays.Float && move.Within(c.Heap, places, first, first+y.Len()) {
			return changeList(c, y, ravelGrid(move.NewPositions(c.Heap, places, first), selected.Shape()), modifier, values)
		}
	}
	o := outline{c: c, array: y, first: first, count: y.Len(), blocks: []block{{0, y}}, modifier: modifier}
	o.assignEach(selected, values)
	return replacing(o.result())
}

// onCopy ends the change, and leaves y alone. The caller owns the result.
func (made change) onCopy(c *call.Context, y arrays.Value) arrays.Value {
	if made.grid == nil {
		return made.items
	}
	defer c.Release(made.items)
	return made.apply(c, y, false)
}

// numbered returns the array of the given shape that counts up from first.
func numbered(c *call.Context, first int, shape []int) arrays.Value {
	vector := move.Iota(c.Heap, first, arrays.Size(shape))
	defer c.Release(vector)
	return c.Reshaped(vector, shape...)
}

// deepOrigin keeps places apart from any index that ⊃ might give on the way.
const deepOrigin = 1 << 30

// AmendDeepSelection is (f Y)←items, for an f that may look inside Y's items.
// It applies f to a model of Y in which every item at every depth has a place.
func AmendDeepSelection(c *call.Context, y arrays.Value, f Selection, items arrays.Value) arrays.Value {
	return amendDeep(c, y, f, nil, items)
}

func amendDeep(c *call.Context, y arrays.Value, f Selection, modifier call.Function, items arrays.Value) arrays.Value {
	o := outline{c: c, array: y, deep: true, first: deepOrigin, places: map[arrays.Value]int{}, modifier: modifier}
	model := o.model(y)
	selected, picked := selectWatching(c, f, model)
	switch {
	case picked && selected.Same(model):
		return modifyItem(c, modifier, y, items)
	case picked:
		o.assignItem(selected, items)
	case len(o.places) == 0:
		return changePlaces(c, y, selected, deepOrigin, modifier, items).onCopy(c, y)
	default:
		o.assignEach(selected, items)
	}
	return o.result()
}

// selectWatching applies f, and reports whether ⊃ had the last word. Only that
// gives an item itself, which is then replaced whole, whatever its shape.
func selectWatching(c *call.Context, f Selection, model arrays.Value) (selected arrays.Value, picked bool) {
	last, watcher := arrays.None(), c.Watcher
	defer func() { c.Watcher = watcher }()
	c.Watcher = func(f call.Function, _, _ arrays.Value) func(arrays.Value) {
		return func(result arrays.Value) {
			switch glyph := call.Glyph(f); {
			case glyph == '⊃':
				last = result
			case glyph != '⊢' && glyph != '⊣' && glyph != 0:
				last = arrays.None()
			}
		}
	}
	selected = f(model)
	return selected, selected == last
}
