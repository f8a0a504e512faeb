package order

import (
	"math/bits"

	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

// sortIntegers grades integers in a wide range, by one digit after another from
// the lowest. Each is packed into a word with its index, so nothing else moves.
func sortIntegers[K digit](c *call.Context, order []int32, keys []K, low, span int, down bool, origin int) {
	width := bits.Len(uint(span - 1))
	passes, digitBits := digitsFor(width, len(keys))
	var flip uint32
	if down {
		flip = 1<<width - 1
	}

	var w cells.Work
	defer w.Release(c)
	words, spare := cells.Junk[uint64](c, &w, len(keys)), cells.Junk[uint64](c, &w, len(keys))
	counts := cells.Junk[int32](c, &w, 1<<digitBits)
	for from, to := range cells.Pieces(c, len(keys)) {
		packIntegers(words[from:to], keys[from:to], low, flip, origin+from)
	}
	for pass := range passes {
		shift := uint(32 + pass*digitBits)
		clear(counts)
		for from, to := range cells.Pieces(c, len(keys)) {
			countDigits(counts, words[from:to], shift)
		}
		accumulate(counts)
		for from, to := range cells.Pieces(c, len(keys)) {
			if pass < passes-1 {
				scatter(spare, words[from:to], counts, shift)
			} else {
				scatter(order, words[from:to], counts, shift)
			}
		}
		words, spare = spare, words
	}
}

// digitsFor cuts keys of the given width into equal digits, which are narrower if the keys are few.
func digitsFor(width, keys int) (count, digitBits int) {
	if digitBits = 11; keys < 1500 {
		digitBits = 8
	}
	count = (width + digitBits - 1) / digitBits
	return count, (width + count - 1) / count
}

//go:noinline
func packIntegers[K digit](words []uint64, keys []K, low int, flip uint32, first int) {
	words = words[:len(keys)]
	for i, key := range keys {
		words[i] = uint64(uint32(int(key)-low)^flip)<<32 | uint64(first+i)
	}
}

//go:noinline
func countDigits(counts []int32, words []uint64, shift uint) {
	mask := uint64(len(counts) - 1)
	for _, word := range words {
		counts[word>>(shift&63)&mask]++
	}
}
