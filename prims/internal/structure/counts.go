package structure

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// counts is the left argument of replicate, expand or a partition, once checked.
type counts struct {
	array    arrays.Value // owned; of whole numbers, and Bit if it can be
	total    int          // the sum of the magnitudes
	positive int          // how many are above 0
	negative int
}

func readCounts(c *call.Context, x arrays.Value, what string) counts {
	arg.Vector(x, what)
	n := counts{array: Integers(c, x, what)}
	switch n.array.Kind() {
	case arrays.Bit:
		n.total = move.Ones(c.Heap, n.array)
		n.positive = n.total
	case arrays.Int8:
		sumCounts(c, &n, arrays.Elements[int8](n.array))
	case arrays.Int16:
		sumCounts(c, &n, arrays.Elements[int16](n.array))
	case arrays.Int32:
		sumCounts(c, &n, arrays.Elements[int32](n.array))
	default:
		for i := range n.len() {
			c.Poll()
			n.add(n.at(i))
		}
	}
	return n
}

func sumCounts[T int8 | int16 | int32](c *call.Context, n *counts, all []T) {
	var signs [32]uint64
	for block := range slices.Chunk(all, 64*len(signs)) {
		c.Poll()
		if least, _ := kernels.Bounds(block); least < 0 || len(block) < 64 {
			for _, count := range block {
				n.add(int(count))
			}
			continue
		}
		var total [1]float64
		kernels.Fold(c.Heap, kernels.Add, total[:], block, len(block), 1)
		words := signs[:(len(block)+63)/64]
		kernels.Compare(kernels.Less, words, []T{0}, block, len(block), 0)
		words[len(words)-1] <<= -len(block) & 63
		n.total, n.positive = checkLength(n.total+int(total[0])), n.positive+kernels.Count(words)
	}
}

func (n *counts) add(count int) {
	n.total = checkLength(n.total + abs(count))
	n.positive -= -count >> 63
	n.negative -= count >> 63
}

func (n *counts) len() int { return n.array.Len() }

func (n *counts) at(i int) int {
	count, _ := n.array.At(i).Float()
	return int(count)
}

// Integers returns v in the narrowest Kind, with each number made exactly
// whole. It is a DOMAIN ERROR if one is not nearly so.
func Integers(c *call.Context, v arrays.Value, what string) arrays.Value {
	if v.Len() == 0 {
		return c.New(arrays.Bit, v.Shape()...)
	}
	narrow := c.Narrow(v)
	if narrow.Kind() <= arrays.Int32 {
		return narrow
	}
	c.Release(narrow)
	rounded := c.Collect(v.Shape()...)
	for i := range v.Len() {
		c.Poll()
		rounded.Add(arrays.Int(arg.IntAt(v, i, what)))
	}
	return rounded.Result()
}
