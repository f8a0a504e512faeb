package order

import (
	"math"
	"math/bits"
	"slices"

	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

const (
	insertionLimit = 32      // the most cells that are sorted by insertion
	cachedKeys     = 1 << 15 // the most that are radix sorted in one go
)

// sortKeys sorts keys, and order along with them. It is stable, and spoils spare.
//
// It radix sorts on the leading bits in which the keys differ, enough to tell
// most of them apart, and then goes back to each run that those leave tied.
func sortKeys(c *call.Context, order []int32, keys, spare []uint64) {
	if len(keys) <= insertionLimit {
		insertionSort(order, keys)
		return
	}
	r, sorted := keyRange{low: math.MaxUint64}, true
	for from, to := range cells.Pieces(c, len(keys)) {
		r.include(keys[from:to], keys[0])
		sorted = sorted && slices.IsSorted(keys[max(from-1, 0):to])
	}
	if sorted {
		return
	}
	if len(keys) > cachedKeys {
		sortInParts(c, order, keys, spare, r)
		return
	}
	lowBits := radixSort(c, order, keys, spare, r)
	if r.varying&(1<<lowBits-1) == 0 {
		return
	}
	for start, end := nextTie(c, keys, 0, lowBits); start < end; start, end = nextTie(c, keys, end, lowBits) {
		sortKeys(c, order[start:end], keys[start:end], spare[start:end])
	}
}

// A keyRange says where some keys differ.
type keyRange struct{ low, high, varying uint64 }

// include stays out of line, so that its loop has registers enough.
//
//go:noinline
func (r *keyRange) include(keys []uint64, first uint64) {
	low, high, varying := r.low, r.high, r.varying
	for _, key := range keys {
		low, high, varying = min(low, key), max(high, key), varying|(key^first)
	}
	*r = keyRange{low, high, varying}
}

func insertionSort(order []int32, keys []uint64) {
	order = order[:len(keys)]
	for i, key := range keys {
		cell := order[i]
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], order[i] = keys[i-1], order[i-1]
		}
		keys[i], order[i] = key, cell
	}
}

// leading returns a shift that leaves at most width bits of difference between
// the keys, and how many it does leave.
func (r keyRange) leading(width int) (shift uint, left int) {
	shift = uint(max(bits.TrailingZeros64(r.varying), bits.Len64(r.high-r.low)-width))
	if bits.Len64(r.high>>shift-r.low>>shift) > width {
		shift++
	}
	return shift, bits.Len64(r.high>>shift - r.low>>shift)
}

// radixSort sorts by one or two leading digits, and returns the number of bits below them.
func radixSort(c *call.Context, order []int32, keys, spare []uint64, r keyRange) (lowBits uint) {
	digit := min(bits.Len(uint(len(keys)))+1, 11)
	shift, width := r.leading(2 * digit)
	if width > digit && len(keys) <= 256 {
		shift, width = r.leading(digit)
	}
	passes := (width + digit - 1) / digit
	digit = (width + passes - 1) / passes

	var w cells.Work
	defer w.Release(c)
	words, counts := cells.Junk[uint64](c, &w, len(keys)), cells.Zeros[int32](c, &w, passes<<digit)
	pack(words, keys, counts, r.low>>shift, shift, uint(digit))
	for pass := range passes {
		next := counts[pass<<digit:][:1<<digit]
		accumulate(next)
		scatter(spare, words, next, uint(32+pass*digit))
		words, spare = spare, words
	}
	gather(spare, words, keys, order)
	copy(keys, spare)
	for i, cell := range words {
		order[i] = int32(cell)
	}
	return shift
}

// pack puts the leading bits of each key above its place, so that they move as
// one word, and counts their digits.
func pack(words, keys []uint64, counts []int32, low uint64, shift, digit uint) {
	shift, digit = shift&63, digit&63
	size := uint64(1) << digit
	words = words[:len(keys)]
	for i, key := range keys {
		key = key>>shift - low
		words[i] = key<<32 | uint64(i)
		counts[key&(size-1)]++
		if size < uint64(len(counts)) {
			counts[size+key>>digit]++
		}
	}
}

// scatter moves words to the places for their digits. An int32 keeps only the low half.
//
//go:noinline
func scatter[T uint64 | int32](dst []T, src []uint64, next []int32, shift uint) {
	mask := uint64(len(next) - 1)
	for _, word := range src {
		place := &next[word>>(shift&63)&mask]
		at := *place
		*place = at + 1
		dst[at] = T(word)
	}
}

// gather fetches the key for each word, and replaces the word by its cell.
func gather(sorted, words, keys []uint64, order []int32) {
	sorted = sorted[:len(words)]
	for i, word := range words {
		sorted[i], words[i] = keys[uint32(word)], uint64(order[uint32(word)])
	}
}
