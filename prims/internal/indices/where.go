package indices

import (
	"math/bits"
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

// Where is ⍸Y: the index of each item of Y, as many times as that item says.
func Where(c *call.Context, y arrays.Value) arrays.Value {
	if y.Rank() == 1 {
		return positions(c, y, c.IO)
	}
	flat := positions(c, y, 0)
	defer c.Release(flat)
	return coordinates(c, y.Shape(), flat, flat.Len())
}

// positions is Where for the ravel of counts, in the given origin.
func positions(c *call.Context, counts arrays.Value, origin int) arrays.Value {
	counts = c.Narrow(counts)
	defer c.Release(counts)
	z := c.New(cells.IndexKind(counts.Len()-1+origin), total(c, counts))
	switch z.Kind() {
	case arrays.Int8:
		repeat(c, arrays.Elements[int8](z), counts, origin)
	case arrays.Int16:
		repeat(c, arrays.Elements[int16](z), counts, origin)
	case arrays.Int32:
		repeat(c, arrays.Elements[int32](z), counts, origin)
	default:
		repeat(c, arrays.Elements[float64](z), counts, origin)
	}
	return z
}

// total checks the counts and adds them up.
func total(c *call.Context, counts arrays.Value) (sum int) {
	if counts.Kind() == arrays.Bit {
		words, last := split(counts)
		for from, to := range cells.Pieces(c, len(words)) {
			sum += kernels.Count(words[from:to])
		}
		return sum + bits.OnesCount64(last)
	}
	for from, to := range cells.Pieces(c, counts.Len()) {
		if counts.Kind() == arrays.Int8 {
			if part, ok := sumNatural(arrays.Elements[int8](counts)[from:to]); ok {
				sum += part
				continue
			}
		}
		for i := from; i < to; i++ {
			if sum += countAt(counts, i); sum >= arg.Huge {
				panic(arrays.WSFull.Errorf("the argument of ⍸ has %v, which makes too many indices to count", counts.At(i)))
			}
		}
	}
	return sum
}

func countAt(counts arrays.Value, i int) int {
	count := arg.IntAt(counts, i, "the argument of ⍸")
	if count < 0 {
		panic(arrays.DomainError.Errorf("the argument of ⍸ must not be negative, but has %v", counts.At(i)))
	}
	return count
}

func sumNatural(counts []int8) (sum int, ok bool) {
	var signs int8
	for _, count := range counts {
		sum, signs = sum+int(count), signs|count
	}
	return sum, signs >= 0
}

// split returns the whole words of a Bit array, and the bits left over.
func split(mask arrays.Value) (words []uint64, last uint64) {
	words, whole := arrays.Elements[uint64](mask), mask.Len()>>6
	if whole < len(words) {
		last = words[whole] & (1<<(mask.Len()&63) - 1)
	}
	return words[:whole], last
}

func repeat[T cells.Index](c *call.Context, dst []T, counts arrays.Value, origin int) {
	switch counts.Kind() {
	case arrays.Bit:
		words, last := split(counts)
		for from, to := range cells.Pieces(c, len(words)) {
			dst = dst[kernels.Where(dst, words[from:to], origin+from<<6):]
		}
		kernels.Where(dst, []uint64{last}, origin+len(words)<<6)
	case arrays.Int8:
		for from, to := range cells.Pieces(c, counts.Len()) {
			dst = repeatFew(dst, arrays.Elements[int8](counts)[from:to], origin+from)
		}
	default:
		for i := range counts.Len() {
			count := countAt(counts, i)
			for from, to := range cells.Pieces(c, max(count, 1)) {
				fill(dst[from:min(to, count)], T(origin+i))
			}
			dst = dst[count:]
		}
	}
}

// repeatFew writes too many copies, for the next index to overwrite, because a
// loop of varying length is hard to predict. It returns the rest of dst.
func repeatFew[T cells.Index](dst []T, counts []int8, first int) []T {
	at := 0
	for i, count := range counts {
		index := T(first + i)
		if count <= 8 && at+8 <= len(dst) {
			run := dst[at : at+8]
			run[0], run[1], run[2], run[3] = index, index, index, index
			run[4], run[5], run[6], run[7] = index, index, index, index
		} else {
			fill(dst[at:at+int(count)], index)
		}
		at += int(count)
	}
	return dst[at:]
}

func fill[T any](dst []T, e T) {
	for i := range dst {
		dst[i] = e
	}
}

// Unwhere is ⍸⍣¯1⊢Y: the smallest array of counts whose Where is Y.
func Unwhere(c *call.Context, y arrays.Value) arrays.Value {
	const what = "the argument of ⍸⍣¯1"
	arg.Vector(y, what)
	rank := c.Fill(y).Len()
	if rank > arrays.MaxRank {
		panic(arrays.LimitError.Errorf("the result would have rank %v, and the limit is %v", rank, arrays.MaxRank))
	}
	var room [2][arrays.MaxRank]int
	shape, previous := make([]int, rank), room[0][:0]
	for i := range y.Len() {
		index := arg.Ints(c, room[1][:0], y.At(i), what)
		switch {
		case len(index) != rank:
			panic(arrays.DomainError.Errorf("%s has indices of lengths %v and %v", what, rank, len(index)))
		case rank > 0 && slices.Min(index) < c.IO:
			panic(arrays.DomainError.Errorf("%s has %v, which is no index when ⎕IO is %v", what, y.At(i), c.IO))
		case slices.Compare(previous, index) > 0:
			panic(arrays.DomainError.Errorf("%s must be in ascending order, but %v comes before %v", what, y.At(i-1), y.At(i)))
		}
		for axis, k := range index {
			shape[axis] = max(shape[axis], k+1-c.IO)
		}
		previous = append(previous[:0], index...)
	}
	return tallies(c, y, shape)
}

// tallies counts the ascending indices in y. It widens the result only when a count needs it.
func tallies(c *call.Context, y arrays.Value, shape []int) arrays.Value {
	z := c.New(arrays.Bit, shape...)
	c.Repeat(z, 0, arrays.Int(0), z.Len())
	previous, count := -1, 0
	for i := range y.Len() {
		c.Poll()
		position := 0
		for axis, length := range shape {
			k, _ := arg.Whole(y.At(i).At(axis))
			position = position*length + k - c.IO
		}
		if position != previous {
			previous, count = position, 0
		}
		count++
		if kind := arrays.IntKind(0, count); kind > z.Kind() {
			narrow := z
			z = c.Convert(narrow, kind)
			c.Release(narrow)
		}
		z.Set(position, arrays.Int(count))
	}
	return z
}
