package order

import (
	"math/bits"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/move"
)

// Sorted is Y[⍋Y], or Y[⍒Y], for a vector of integers or characters, which needs
// no grade. It declines any other. The caller owns the result.
func Sorted(c *call.Context, y arrays.Value, down bool) (z arrays.Value, ok bool) {
	var w cells.Work
	defer w.Release(c)
	list := cells.Items(y).Narrow(c, &w)
	if list.CheckCount(); list.Count <= insertionLimit {
		return z, false
	}
	switch y = list.Array; y.Kind() {
	case arrays.Int8:
		z = sortValues[int8](c, y)
	case arrays.Char8:
		z = sortValues[uint8](c, y)
	case arrays.Int16:
		z = sortValues[int16](c, y)
	case arrays.Char16:
		z = sortValues[uint16](c, y)
	case arrays.Int32, arrays.Char32:
		z = sortValues[int32](c, y)
	default:
		return z, false
	}
	if down {
		ascending := w.Hold(z)
		z = c.New(y.Kind(), y.Len())
		move.Reverse(c.Heap, z, ascending, y.Len(), 1)
	}
	return z, true
}

func sortValues[K digit](c *call.Context, y arrays.Value) arrays.Value {
	var w cells.Work
	defer w.Release(c)
	z := c.New(y.Kind(), y.Len())
	dst, keys := arrays.Buffer[K](z), arrays.Buffer[K](y)
	switch low, span := integerSpan(c, y); {
	case span <= len(keys)/16:
		at := 0
		for k, count := range Histogram(c, &w, keys, low, span) {
			c.Poll()
			cells.Fill(dst[at:at+int(count)], K(low+k))
			at += int(count)
		}
	case span <= 3*len(keys) && y.Kind().IsNumeric():
		// Short runs would be mispredicted. So only the first of each is written, and a scan fills in the rest.
		c.Repeat(z, 0, arrays.Int(low), len(dst))
		counts, at := Histogram(c, &w, keys, low, span), 0
		for from, to := range cells.Pieces(c, span) {
			at = startRuns(dst, at, counts[from:to], low+from)
		}
		switch z.Kind() {
		case arrays.Int8:
			carryOn(c, arrays.Buffer[int8](z))
		case arrays.Int16:
			carryOn(c, arrays.Buffer[int16](z))
		default:
			carryOn(c, arrays.Buffer[int32](z))
		}
	default:
		sortByDigits(c, dst, keys, cells.Junk[K](c, &w, len(keys)), low, span)
	}
	return z
}

// startRuns writes every integer, for one with no run is written over by the next.
func startRuns[K digit](dst []K, at int, counts []int32, first int) int {
	for k, count := range counts {
		dst[at] = K(first + k)
		at += int(count)
	}
	return at
}

func carryOn[K cells.Integer](c *call.Context, starts []K) {
	for from, to := range cells.Pieces(c, len(starts)) {
		kernels.Scan(kernels.Max, starts[from:to], starts[from:to], starts[max(from-1, 0)])
	}
}

// sortByDigits is a radix sort from the lowest digit.
func sortByDigits[K digit](c *call.Context, dst, keys, spare []K, low, span int) {
	passes, digitBits := digitsFor(bits.Len(uint(span)), len(keys))
	var w cells.Work
	defer w.Release(c)
	counts := cells.Junk[int32](c, &w, 1<<digitBits)
	if passes%2 == 0 {
		dst, spare = spare, dst
	}
	for pass := range passes {
		shift := uint(pass * digitBits)
		clear(counts)
		for from, to := range cells.Pieces(c, len(keys)) {
			countValues(counts, keys[from:to], low, shift)
		}
		accumulate(counts)
		for from, to := range cells.Pieces(c, len(keys)) {
			scatterValues(dst, keys[from:to], counts, low, shift)
		}
		keys, dst, spare = dst, spare, dst
	}
}

//go:noinline
func countValues[K digit](counts []int32, keys []K, low int, shift uint) {
	for _, key := range keys {
		counts[(int(key)-low)>>(shift&63)&(len(counts)-1)]++
	}
}

//go:noinline
func scatterValues[K digit](dst, keys []K, next []int32, low int, shift uint) {
	for _, key := range keys {
		place := &next[(int(key)-low)>>(shift&63)&(len(next)-1)]
		at := *place
		*place, dst[at] = at+1, key
	}
}
