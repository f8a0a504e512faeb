package lookup

import (
	"bytes"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

// narrowSpan returns the range of keys, and whether a table with an entry of
// the given size for each costs less than hashing, for a job of so many cells.
func narrowSpan[K cells.Integer](c *call.Context, keys []K, entryBytes, job int) (low, span int, ok bool) {
	low, span = cells.Span(c, keys)
	return low, span, span*entryBytes <= 32*job+2048
}

// entry returns the place of key in a table whose last entry serves all keys
// that are out of range. It has no branch to mispredict.
func entry[K cells.Integer](key K, low, last int) int {
	over := int(uint32(int(key)-low)) - last
	return last + over&(over>>63)
}

// indexDirectly is IndexOf for unified lists, if their cells are integers in a small range.
func indexDirectly(c *call.Context, table, sought cells.List, origin int, shape []int) (z arrays.Value, ok bool) {
	switch keyBits(table, sought) {
	case 8:
		if cells.IndexKind(origin+table.Count) == arrays.Int8 {
			return indexBytes(c, table.Array, sought.Array, origin, shape), true
		}
		return indexKeys[int8](c, table.Array, sought.Array, origin, shape)
	case 16:
		return indexKeys[int16](c, table.Array, sought.Array, origin, shape)
	case 32:
		return indexKeys[int32](c, table.Array, sought.Array, origin, shape)
	}
	return z, false
}

func indexBytes(c *call.Context, x, y arrays.Value, origin int, shape []int) arrays.Value {
	keys, sought := arrays.Elements[byte](x), arrays.Elements[byte](y)
	var places [256]byte
	cells.Fill(places[:], byte(origin+len(keys)))
	for i := len(keys) - 1; i >= 0; i-- {
		places[keys[i]] = byte(origin + i)
	}
	z := c.New(arrays.Int8, shape...)
	for from, to := range cells.Pieces(c, len(sought)) {
		kernels.Translate(arrays.Elements[byte](z)[from:to], sought[from:to], &places)
	}
	return z
}

func indexKeys[K cells.Integer](c *call.Context, x, y arrays.Value, origin int, shape []int) (z arrays.Value, ok bool) {
	keys, sought := arrays.Elements[K](x), arrays.Elements[K](y)
	kind := cells.IndexKind(origin + len(keys))
	low, span, ok := narrowSpan(c, keys, kind.Bits()/8, len(keys)+len(sought))
	if !ok {
		return z, false
	}
	switch z = c.New(kind, shape...); kind {
	case arrays.Int8:
		tabulate(c, arrays.Elements[int8](z), keys, sought, low, span, origin)
	case arrays.Int16:
		tabulate(c, arrays.Elements[int16](z), keys, sought, low, span, origin)
	case arrays.Int32:
		tabulate(c, arrays.Elements[int32](z), keys, sought, low, span, origin)
	default:
		tabulate(c, arrays.Elements[float64](z), keys, sought, low, span, origin)
	}
	return z, true
}

func tabulate[R cells.Index, K cells.Integer](c *call.Context, dst []R, keys, sought []K, low, span, origin int) {
	var w cells.Work
	defer w.Release(c)
	places := cells.Junk[R](c, &w, span+1)
	for from, to := range cells.Pieces(c, len(places)) {
		cells.Fill(places[from:to], R(origin+len(keys)))
	}
	// Backwards, so that the first of equal keys is written last.
	for from, to := range cells.Pieces(c, len(keys)) {
		enterBackwards(places, keys[len(keys)-to:len(keys)-from], low, origin+len(keys)-to)
	}
	for from, to := range cells.Pieces(c, len(sought)) {
		translate(dst[from:to], places, sought[from:to], low)
	}
}

//go:noinline
func enterBackwards[R cells.Index, K cells.Integer](places []R, keys []K, low, first int) {
	for i := len(keys) - 1; i >= 0; i-- {
		places[int(keys[i])-low] = R(first + i)
	}
}

//go:noinline
func translate[R cells.Index, K cells.Integer](dst, table []R, keys []K, low int) {
	// An entry is always in the table, and checking that would take a third of the time.
	first, last, i := unsafe.Pointer(&table[0]), len(table)-1, 0
	at := func(key K) R { return *(*R)(unsafe.Add(first, entry(key, low, last)*int(unsafe.Sizeof(dst[0])))) }
	for dst = dst[:len(keys)]; i < len(keys)-3; i += 4 {
		to, from := (*[4]R)(dst[i:i+4]), (*[4]K)(keys[i:i+4])
		to[0], to[1], to[2], to[3] = at(from[0]), at(from[1]), at(from[2]), at(from[3])
	}
	for ; i < len(keys); i++ {
		dst[i] = at(keys[i])
	}
}

// markDirectly is Member for unified lists, if their cells are integers in a small range.
func markDirectly(c *call.Context, dst []uint64, table, sought cells.List) bool {
	switch keyBits(table, sought) {
	case 8:
		markBytes(c, dst, arrays.Elements[byte](table.Array), arrays.Elements[byte](sought.Array))
		return true
	case 16:
		return markKeys(c, dst, arrays.Elements[int16](table.Array), arrays.Elements[int16](sought.Array))
	case 32:
		return markKeys(c, dst, arrays.Elements[int32](table.Array), arrays.Elements[int32](sought.Array))
	}
	return false
}

func markBytes(c *call.Context, dst []uint64, keys, sought []byte) {
	var present [256]byte
	for from, to := range cells.Pieces(c, len(keys)) {
		for _, key := range keys[from:to] {
			present[key] = 1
		}
	}
	flags := c.New(arrays.Int8, min(len(sought), cells.Piece))
	for from, to := range cells.Pieces(c, len(sought)) {
		kernels.Translate(arrays.Elements[byte](flags), sought[from:to], &present)
		kernels.MarkWithin(dst[from>>6:], arrays.Elements[int8](flags)[:to-from], 1, 1)
	}
	c.Release(flags)
}

func markKeys[K cells.Integer](c *call.Context, dst []uint64, keys, sought []K) bool {
	low, span, ok := narrowSpan(c, keys, 1, len(keys)+len(sought))
	if !ok {
		return false
	}
	var w cells.Work
	defer w.Release(c)
	present := cells.Zeros[int8](c, &w, span+1)
	for from, to := range cells.Pieces(c, len(keys)) {
		flag(present, keys[from:to], low)
	}
	flags := cells.Junk[int8](c, &w, min(len(sought), cells.Piece))
	for from, to := range cells.Pieces(c, len(sought)) {
		translate(flags, present, sought[from:to], low)
		kernels.MarkWithin(dst[from>>6:], flags[:to-from], 1, 1)
	}
	return true
}

//go:noinline
func flag[K cells.Integer](present []int8, keys []K, low int) {
	for _, key := range keys {
		present[int(key)-low] = 1
	}
}

// markNewKeys marks the first of each key, if they lie in a small range.
func markNewKeys[K cells.Integer](c *call.Context, dst []uint64, keys []K) bool {
	low, span, ok := narrowSpan(c, keys, 1, len(keys))
	if !ok {
		return false
	}
	var w cells.Work
	defer w.Release(c)
	seen, unseen := cells.Zeros[int8](c, &w, span), span
	flags := cells.Junk[int8](c, &w, min(len(keys), stretch))
	for from := 0; from < len(keys); from += stretch {
		c.Poll()
		to := min(from+stretch, len(keys))
		if unseen == 0 {
			clear(dst[from>>6 : (to+63)>>6])
			continue
		}
		unseen -= to - from - visit(flags, seen, keys[from:to], low)
		kernels.MarkWithin(dst[from>>6:], flags[:to-from], 0, 0)
	}
	return true
}

// markNewBytes is markNewKeys for bytes. It soon has seen most of them, and can
// then pass over whole stretches with a vector kernel.
func markNewBytes(c *call.Context, dst []uint64, keys []byte) {
	const stretch = 512
	var seen [256]byte
	var flags [stretch]byte
	clear(dst)
	for from := 0; from < len(keys); from += stretch {
		c.Poll()
		part := keys[from:min(from+stretch, len(keys))]
		kernels.Translate(flags[:], part, &seen)
		if first := bytes.IndexByte(flags[:len(part)], 0); first >= 0 {
			for i := first; i < len(part); i++ {
				if seen[part[i]] == 0 {
					seen[part[i]] = 1
					dst[(from+i)>>6] |= 1 << (i & 63)
				}
			}
		}
	}
}

// visit flags and counts the keys that have been seen before.
//
//go:noinline
func visit[K cells.Integer](flags, seen []int8, keys []K, low int) (old int) {
	flags = flags[:len(keys)]
	for i, key := range keys {
		entry := &seen[int(key)-low]
		flags[i], old, *entry = *entry, old+int(*entry), 1
	}
	return old
}
