package order

import (
	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

// sortVector grades a vector if it holds integers or characters.
func sortVector(c *call.Context, order []int32, v arrays.Value, down bool, origin int) bool {
	switch v.Kind() {
	case arrays.Bit:
		sortBits(c, order, arrays.Elements[uint64](v), down, origin)
	case arrays.Int8:
		count[int8](c, order, v, down, origin)
	case arrays.Char8:
		count[uint8](c, order, v, down, origin)
	case arrays.Int16:
		count[int16](c, order, v, down, origin)
	case arrays.Char16:
		count[uint16](c, order, v, down, origin)
	case arrays.Int32, arrays.Char32:
		count[int32](c, order, v, down, origin)
	default:
		return false
	}
	return true
}

// sortBits lists the places of one Boolean and then of the other.
func sortBits(c *call.Context, order []int32, words []uint64, down bool, origin int) {
	var piece [cells.Piece / 64]uint64
	length, flip := len(order), ^uint64(0)
	if down {
		flip = 0
	}
	for range 2 {
		for from, to := range cells.Pieces(c, length) {
			wanted := piece[:(to-from+63)>>6]
			for i := range wanted {
				wanted[i] = words[from>>6+i] ^ flip
			}
			wanted[len(wanted)-1] &= ^uint64(0) >> (-to & 63)
			order = order[kernels.Where(order, wanted, origin+from):]
		}
		flip = ^flip
	}
}

// A digit is an element that is in the order of its value as an integer.
type digit interface{ cells.Integer | uint8 | uint16 }

func count[K digit](c *call.Context, order []int32, v arrays.Value, down bool, origin int) {
	keys := arrays.Elements[K](v)
	low, span := integerSpan(c, v)
	if span > 3*len(keys)+256 {
		sortIntegers(c, order, keys, low, span, down, origin)
		return
	}
	var w cells.Work
	defer w.Release(c)
	// With a 0 in front, the running totals are the places where the keys start.
	totals, sum := Histogram(c, &w, keys, low-1, span+1), int32(0)
	for from, to := range cells.Pieces(c, len(totals)) {
		piece := totals[from:to]
		kernels.Scan(kernels.Add, piece, piece, sum)
		if sum = piece[len(piece)-1]; down {
			kernels.Combine(kernels.Subtract, piece, []int32{int32(len(keys))}, piece, 0)
		}
	}
	if down {
		totals = totals[1:]
	}
	Distribute(c, order, totals, keys, low, origin)
}

// accumulate turns counts into the places where the keys start.
//
//go:noinline
func accumulate(counts []int32) {
	var sum int32
	for k, count := range counts {
		counts[k] = sum
		sum += count
	}
}

// Histogram lends the number of keys that equal each of span integers from low up.
func Histogram[K digit](c *call.Context, w *cells.Work, keys []K, low, span int) []int32 {
	counts := cells.Zeros[int32](c, w, span)
	for from, to := range cells.Pieces(c, len(keys)) {
		tally(counts, keys[from:to], low)
	}
	return counts
}

//go:noinline
func tally[K digit](counts []int32, keys []K, low int) {
	for _, key := range keys {
		counts[int(key)-low]++
	}
}

// Distribute writes the index of each key to order, at the place that next
// gives for that key, and advances that place.
func Distribute[K digit](c *call.Context, order, next []int32, keys []K, low, origin int) {
	for from, to := range cells.Pieces(c, len(keys)) {
		distribute(order, next, keys[from:to], low, origin+from)
	}
}

//go:noinline
func distribute[K digit](order, next []int32, keys []K, low, first int) {
	for i, key := range keys {
		place := &next[int(key)-low]
		at := *place
		*place = at + 1
		order[at] = int32(first + i)
	}
}
