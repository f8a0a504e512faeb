package short

// Integers and characters are simply compared, each with all the others.

import (
	"slices"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// mostCompared is the length from which a table is quicker.
const mostCompared = most / 2

// keysOf lends the elements of v, if they are a few integers or characters, and otherwise nil.
func keysOf(room *list, v arrays.Value) (keys []int32, areChars bool) {
	h := v.Header()
	if isArray(h, mostCompared) {
		return integers(room, h), h.Kind >= arrays.Char8
	}
	if n, ok := arg.Exact(v); ok {
		room[0] = int32(n)
		return room[:1], false
	}
	if r, ok := v.Rune(); ok {
		room[0] = r
		return room[:1], true
	}
	return nil, false
}

// alike lends the keys of x and of y, if they are of one sort.
func alike(c *call.Context, x, y arrays.Value) (xs, ys []int32, ok bool) {
	if max(x.Len(), y.Len()) > mostCompared {
		return nil, nil, false
	}
	xs, xChars := keysOf(listIn(c, 0), x)
	ys, yChars := keysOf(listIn(c, 1), y)
	return xs, ys, xs != nil && ys != nil && xChars == yChars
}

// find returns the place of the first key that is sought, or their number.
func find(keys []int32, sought int32) (place int) {
	for place < len(keys) && keys[place] != sought {
		place++
	}
	return place
}

// among marks the sought that are keys.
func among(keys, sought []int32) (mask uint64) {
	for i := len(sought) - 1; i >= 0; i-- {
		mask = mask<<1 | one(find(keys, sought[i]) < len(keys))
	}
	return mask
}

// IndexOf is X⍳Y.
func IndexOf(c *call.Context, x, y arrays.Value) arrays.Value {
	keys, sought, ok := alike(c, x, y)
	switch {
	case !ok || x.Rank() != 1:
		return decline()
	case y.Rank() == 0:
		return arrays.Int(c.IO + find(keys, sought[0]))
	}
	z := like(c, arrays.Int8, y.Header())
	for i, key := range sought {
		*at[int8](z.Header().Data, i) = int8(c.IO + find(keys, key))
	}
	return z
}

// Member is X∊Y.
func Member(c *call.Context, x, y arrays.Value) arrays.Value {
	sought, keys, ok := alike(c, x, y)
	switch {
	case !ok:
		return decline()
	case x.Rank() == 0:
		return arrays.Int(int(among(keys, sought)))
	}
	return withWord(like(c, arrays.Bit, x.Header()), among(keys, sought))
}

// Without is X~Y.
func Without(c *call.Context, x, y arrays.Value) arrays.Value {
	sought, keys, ok := alike(c, x, y)
	if !ok || x.Rank() != 1 {
		return decline()
	}
	return compress(c, among(keys, sought)^ones(len(sought)), x)
}

// Intersection is X∩Y.
func Intersection(c *call.Context, x, y arrays.Value) arrays.Value {
	sought, keys, ok := alike(c, x, y)
	if !ok || x.Rank() != 1 || y.Rank() > 1 {
		return decline()
	}
	return compress(c, among(keys, sought), x)
}

// Find is X⍷Y, for vectors.
func Find(c *call.Context, x, y arrays.Value) arrays.Value {
	pattern, keys, ok := alike(c, x, y)
	if !ok || x.Rank() > 1 || y.Rank() != 1 {
		return decline()
	}
	var mask uint64
	for i := range len(keys) - len(pattern) + 1 {
		mask |= one(keys[i] == pattern[0] && slices.Equal(keys[i:][:len(pattern)], pattern)) << (i & 63)
	}
	return withWord(c.New(arrays.Bit, len(keys)), mask)
}

// firsts marks each element of y that has not come before. It gives 0 unless y is a vector of keys.
func firsts(c *call.Context, y arrays.Value) (mask uint64) {
	if b := y.Header(); isVector(b, mostCompared) {
		keys := integers(listIn(c, 0), b)
		for i, key := range keys {
			mask |= one(find(keys[:i], key) == i) << (i & 63)
		}
	}
	return mask
}

// UniqueMask is ≠Y.
func UniqueMask(c *call.Context, _, y arrays.Value) arrays.Value {
	if mask := firsts(c, y); mask != 0 {
		return withWord(c.New(arrays.Bit, y.Len()), mask)
	}
	return decline()
}

// Unique is ∪Y.
func Unique(c *call.Context, _, y arrays.Value) arrays.Value {
	if mask := firsts(c, y); mask != 0 {
		return compress(c, mask, y)
	}
	return decline()
}

// Match is X≡Y.
func Match(_ *call.Context, x, y arrays.Value) arrays.Value {
	a, b := x.Header(), y.Header()
	switch {
	case !isArray(a, longest) || b == nil:
	case !sameShape(a, b):
		return arrays.Bool(false)
	case a.Kind == b.Kind && a.Kind != arrays.Float && widthOf(a) > 0:
		size := a.Count * widthOf(a)
		return arrays.Bool(unsafe.String((*byte)(a.Data), size) == unsafe.String((*byte)(b.Data), size))
	}
	return decline()
}

// Differ is X≢Y.
func Differ(c *call.Context, x, y arrays.Value) arrays.Value {
	if same, ok := Match(c, x, y).Float(); ok {
		return arrays.Number(1 - same)
	}
	return decline()
}

// GradeUp is ⍋Y.
func GradeUp(c *call.Context, _, y arrays.Value) arrays.Value { return grade(c, y, 0) }

// GradeDown is ⍒Y.
func GradeDown(c *call.Context, _, y arrays.Value) arrays.Value { return grade(c, y, -1) }

// grade sorts by insertion. Each key has its place in its low byte, which also breaks ties.
func grade(c *call.Context, y arrays.Value, invert int32) arrays.Value {
	b := y.Header()
	switch {
	case !isVector(b, mostCompared) || b.Kind == arrays.Complex || b.Kind == arrays.Nested:
		return decline()
	case b.Kind == arrays.Float:
		return gradeFloats(c, b, float64(invert|1))
	}
	sorted := totalsIn(c, b.Count)
	for i, key := range integers(listIn(c, 0), b) {
		placed := int(key^invert)<<8 | (i + c.IO)
		for ; i > 0 && sorted[i-1] > placed; i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = placed
	}
	z := c.New(arrays.Int8, len(sorted))
	narrow[int8](z.Header().Data, sorted)
	return z
}

func gradeFloats(c *call.Context, y *head, sign float64) arrays.Value {
	z := c.New(arrays.Int8, y.Count)
	sorted, order := call.Rooms(c)[0][:y.Count], unsafe.Slice((*int8)(z.Header().Data), y.Count)
	for i := range sorted {
		key, place := sign**at[float64](y.Data, i), int8(i+c.IO)
		for ; i > 0 && sorted[i-1] > key; i-- {
			sorted[i], order[i] = sorted[i-1], order[i-1]
		}
		sorted[i], order[i] = key, place
	}
	return z
}
