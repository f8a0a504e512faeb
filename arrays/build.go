package arrays

import (
	"unicode/utf8"

	"aplrepl/kernels"
)

// FromItems returns the settled array of the given shape that has these items.
// If there are none, it is numeric.
func (h *Heap) FromItems(items []Value, shape ...int) Value {
	return h.setAll(h.roomFor(items, shape), items)
}

func (h *Heap) setAll(v Value, items []Value) Value {
	switch v.a.Kind {
	case Int8:
		setNumbers[int8](v.a, items)
	case Int16:
		setNumbers[int16](v.a, items)
	case Int32:
		setNumbers[int32](v.a, items)
	case Float:
		setNumbers[float64](v.a, items)
	default:
		for i, item := range items {
			v.Set(i, item)
		}
	}
	return h.Settle(v)
}

func setNumbers[T kernels.Number](a *array, items []Value) {
	for i, item := range items {
		*element[T](a, i) = T(item.x)
	}
}

// roomFor returns a new array of the narrowest Kind that can hold these items.
func (h *Heap) roomFor(items []Value, shape []int) Value {
	v := h.New(kindOf(items), shape...)
	if v.Len() != len(items) {
		panic("arrays: the items do not fill the shape")
	}
	return v
}

// kindOf makes no call for the commonest items: real numbers, and arrays that are no scalars.
func kindOf(items []Value) Kind {
	var signs, sizes int32
	for _, item := range items {
		if item.a != nil {
			if item.a.Rank > 0 {
				return Nested
			}
			return kindOfScalars(items)
		}
		n := int32(item.x)
		if signs, sizes = signs|n, sizes|(n^n>>31); float64(n) != item.x {
			signs, sizes = -1, -1
		}
	}
	if sizes < 0 {
		return Float
	}
	return IntKind(int(signs>>31), int(sizes))
}

func kindOfScalars(items []Value) Kind {
	kind := Bit
	for i, item := range items {
		switch {
		case item.Rank() > 0:
			return Nested
		case i == 0:
			kind = item.ItemKind()
		default:
			kind = kind.Join(item.ItemKind())
		}
		if kind == Nested {
			break
		}
	}
	return kind
}

// Vector returns the vector of these items.
func (h *Heap) Vector(items ...Value) Value { return h.FromItems(items, len(items)) }

// Enclose returns the scalar whose item is v.
func (h *Heap) Enclose(v Value) Value {
	if v.IsSimpleScalar() {
		return v.At(0)
	}
	return h.FromItems([]Value{v})
}

// Ints returns the vector of these integers.
func (h *Heap) Ints(ints ...int) Value {
	low, high := 0, 0
	for _, n := range ints {
		low, high = min(low, n), max(high, n)
	}
	v := h.New(IntKind(low, high), len(ints))
	for i, n := range ints {
		v.Set(i, Int(n))
	}
	return v
}

// Text returns the vector of the characters in text.
func (h *Heap) Text(text string) Value {
	var highest rune
	for _, r := range text {
		highest = max(highest, r)
	}
	v := h.New(charKind(highest), utf8.RuneCountInString(text))
	i := 0
	for _, r := range text {
		v.Set(i, Char(r))
		i++
	}
	return v
}

// A Collector builds an array from items that arrive one at a time, when their
// types are not known beforehand.
type Collector struct {
	heap  *Heap
	array Value
	next  int
	// While the items are integers: all of them ORed together, and so their magnitudes.
	signs, sizes int32
}

// Collect returns a Collector for an array of the given shape.
func (h *Heap) Collect(shape ...int) Collector {
	return Collector{heap: h, array: h.New(Int32, shape...)}
}

// Add appends a settled item. If it is not a simple scalar, it is pinned.
func (c *Collector) Add(item Value) {
	if !item.IsSimpleScalar() {
		item.Pin()
	}
	c.Put(item)
}

// Put is [Collector.Add], but it takes over the caller's hold on item.
func (c *Collector) Put(item Value) {
	a := c.array.a
	switch n, isReal := int32(item.x), item.a == nil && c.next < a.Count; {
	case isReal && a.Kind == Int32 && float64(n) == item.x:
		*element[int32](a, c.next) = n
		c.signs, c.sizes = c.signs|n, c.sizes|(n^n>>31)
	case isReal && a.Kind == Float:
		*element[float64](a, c.next) = item.x
	case a.Kind == Nested:
		c.heap.Put(c.array, c.next, item)
	default:
		c.addWider(item)
	}
	c.next++
}

func (c *Collector) addWider(item Value) {
	had, kind := c.array.a.Kind, item.ItemKind()
	if kind.IsChar() {
		kind = Char32
	}
	if c.next > 0 {
		kind = kind.Join(had)
	}
	if kind != had {
		wider := c.heap.New(kind, c.array.Shape()...)
		c.heap.Copy(wider, 0, c.array, 0, c.next)
		c.heap.Release(c.array)
		c.array = wider
	}
	c.heap.Put(c.array, c.next, item)
}

// Result returns the array, settled and narrow, once every item is in. If
// there are none, it is numeric.
func (c *Collector) Result() Value {
	if c.next != c.array.Len() {
		panic("arrays: a Collector is missing items")
	}
	if c.array.a.Kind == Nested && c.array.a.Rank > 0 { // some item needed that
		return c.array
	}
	kind := IntKind(int(c.signs>>31), int(c.sizes))
	if c.array.a.Kind != Int32 {
		kind = c.heap.narrowest(c.array)
	}
	narrow := c.heap.Convert(c.array, kind)
	c.heap.Release(c.array)
	return c.heap.Settle(narrow)
}
