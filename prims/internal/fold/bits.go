package fold

// With its left argument fixed, a Boolean function gives a constant, passes its
// right argument on, or negates it. So a reduction is decided by the first bit
// that gives a constant, and by the number of negations before that one.

import (
	"math"
	"math/bits"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// A truth is a Boolean function's table: the result for x and y is bit 2x+y.
type truth uint8

const (
	and         truth = 0b1000
	or          truth = 0b1110
	equality    truth = 0b1001
	exclusiveOr truth = 0b0110
	rightOnly   truth = 0b1010
)

func (t truth) of(x, y int) int      { return int(t >> (2*x + y) & 1) }
func (t truth) mask(x, y int) uint64 { return -uint64(t.of(x, y)) }
func (t truth) decides(x int) bool   { return t.of(x, 0) == t.of(x, 1) }
func (t truth) passes(x int) bool    { return t.of(x, 0) < t.of(x, 1) }

// regroups reports whether the function is ∧ ∨ = or ≠, which take their arguments in any order and grouping.
func (t truth) regroups() bool {
	return t == and || t == or || t == equality || t == exclusiveOr
}

// decider returns the place of the first of count bits that gives a constant, or count.
func (t truth) decider(c *call.Context, words []uint64, from, count int) int {
	switch {
	case t.decides(0) && t.decides(1):
		return 0
	case t.decides(0):
		return find(c, words, from, count, math.MaxUint64)
	case t.decides(1):
		return find(c, words, from, count, 0)
	}
	return count
}

// reduce returns the function put between count bits.
func (t truth) reduce(c *call.Context, words []uint64, from, count int) int {
	stop := t.decider(c, words, from, count-1)
	result := bitAt(words, from+stop)
	if stop < count-1 {
		result = t.of(result, 0)
	}
	switch {
	case t == exclusiveOr:
		return result ^ countOnes(c, words, from, stop)&1
	case t == equality:
		return result ^ (stop-countOnes(c, words, from, stop))&1
	}
	return result ^ stop&t.of(bitAt(words, from), 0) // the bits before stop are all alike
}

// reduceRows returns a bit for each of up to 64 rows.
func (t truth) reduceRows(c *call.Context, words []uint64, from, rows, length int) (results uint64) {
	if t != and && t != or {
		for i := range rows {
			results |= uint64(t.reduce(c, words, from+i*length, length)) << i
		}
		return results
	}
	// These two ask only whether a row has a decider, which its first word mostly tells.
	idle, head := ^t.mask(0, 1), lowBits(min(length, 64))
	for i := range rows {
		found := (wordAt(words, from+i*length) ^ idle) & head
		if length > 64 && found == 0 {
			found = uint64(length - find(c, words, from+i*length, length, idle))
		}
		results |= (found | -found) >> 63 << (i & 63)
	}
	return results ^ idle
}

func reduceBits(c *call.Context, t truth, y arrays.Value, l lines, shape []int) arrays.Value {
	words := arrays.Elements[uint64](y)
	if len(shape) == 0 {
		return arrays.Int(t.reduce(c, words, 0, l.length))
	}
	result := c.New(arrays.Bit, shape...)
	out := arrays.Elements[uint64](result)
	if l.inner == 1 {
		for at := 0; at < l.outer; at += 64 {
			c.Poll()
			out[at/64] = t.reduceRows(c, words, at*l.length, min(64, l.outer-at), l.length)
		}
		return result
	}
	totals := c.New(arrays.Bit, min(l.inner, 64*stripWords))
	for i := range l.outer {
		for left := 0; left < l.inner; left += totals.Len() {
			width := min(totals.Len(), l.inner-left)
			t.reduceStrip(c, arrays.Elements[uint64](totals)[:(width+63)/64], words, i*l.length*l.inner+left, l)
			c.Copy(result, i*l.inner+left, totals, 0, width)
		}
	}
	c.Release(totals)
	return result
}

// sumBits counts the ones in each row.
func sumBits(c *call.Context, y arrays.Value, length int, shape []int) arrays.Value {
	words := arrays.Elements[uint64](y)
	if len(shape) == 0 || length >= 2*shortRow {
		return tabulate(c, shape, func(i int) arrays.Value { return arrays.Int(countOnes(c, words, i*length, length)) })
	}
	result := c.New(arrays.Int16, shape...)
	sums := arrays.Elements[int16](result)
	// A row's count is the difference of the running counts at its ends.
	at, whole, before := 0, 0, 0
	for i := range sums {
		c.Poll()
		last := (i+1)*length - 1
		for ; at < last>>6; at++ {
			whole += bits.OnesCount64(words[at])
		}
		through := whole + bits.OnesCount64(words[at]<<(^last&63))
		sums[i], before = int16(through-before), through
	}
	return result
}

// stripWords is the width of the strips in which columns are reduced.
const stripWords = 1024

// reduceStrip reduces neighbouring columns, 64 to each word of totals.
func (t truth) reduceStrip(c *call.Context, totals, words []uint64, from int, l lines) {
	constant, byY, byX := t.mask(0, 0), t.mask(0, 0)^t.mask(0, 1), t.mask(0, 0)^t.mask(1, 0)
	byBoth := byY ^ t.mask(1, 0) ^ t.mask(1, 1)
	at := from + (l.length-1)*l.inner
	for i := range totals {
		totals[i] = wordAt(words, at+64*i)
	}
	for at -= l.inner; at >= from; at -= l.inner {
		c.Poll()
		if at%64 == 0 && len(totals) >= 16 {
			kernels.Logic(uint8(t), totals, words[at/64:][:len(totals)], totals)
			continue
		}
		for i, total := range totals {
			totals[i] = constant ^ byY&total ^ wordAt(words, at+64*i)&(byX^byBoth&total)
		}
	}
}
