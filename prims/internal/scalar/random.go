package scalar

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/move"
)

// mostChoices is the largest range whose every integer a float can hold.
const mostChoices = 1 << 53

// Roll picks one of the first y indices at random, or for 0 a number between 0 and 1.
var Roll = &Function{Glyph: '?', monadic: true, Real: roll, why: "needs a whole number from 0 to 2*53"}

func roll(c *call.Context, _, y float64) float64 {
	switch n, ok := arg.Whole(arrays.Number(y)); {
	case !ok || n < 0 || n > mostChoices:
		return undefined()
	case n == 0:
		return fraction(c)
	default:
		return float64(c.Random.IntN(n) + c.IO)
	}
}

// rolls is Roll for an array of positive integers, or of zeros. It draws the same
// numbers as roll does, and stores them no wider than they need.
func (j *job) rolls(c *call.Context, shape []int) (result arrays.Value, ok bool) {
	y := j.y.array
	if y.Kind() > arrays.Int32 {
		return y, false
	}
	switch bounds := move.Bounds(c.Heap, y); {
	case bounds == [2]int{0, 0}:
		result = c.New(arrays.Float, y.Shape()...)
		for i, fractions := 0, arrays.Buffer[float64](result); i < len(fractions); i++ {
			c.Poll()
			fractions[i] = fraction(c)
		}
	case bounds[0] > 0:
		j.start(c, arrays.IntKind(0, bounds[1]-1+c.IO), shape)
		result = j.result
		block := c.New(arrays.Int32, min(y.Len(), blockBytes/4))
		for at := 0; at < y.Len(); at += block.Len() {
			c.Poll()
			count := min(block.Len(), y.Len()-at)
			c.Copy(block, 0, y, at, count)
			for i, numbers := 0, arrays.Buffer[int32](block)[:count]; i < count; i++ {
				numbers[i] = int32(c.Random.IntN(int(numbers[i])) + c.IO)
			}
			c.Copy(result, at, block, 0, count)
		}
		c.Release(block)
	default:
		return y, false
	}
	return result, true
}

func fraction(c *call.Context) float64 {
	return (float64(int64(c.Random.Uint64()>>12)) + 0.5) / (1 << 52)
}

// Deal picks x of the first y indices at random, with no repeats.
func Deal(c *call.Context, x, y arrays.Value) arrays.Value {
	arg.Vector(x, "the left argument of ?")
	arg.Vector(y, "the right argument of ?")
	count, choices := arg.Int(x, "the left argument of ?"), arg.Int(y, "the right argument of ?")
	if count < 0 || count > choices || choices > mostChoices {
		panic(arrays.DomainError.Errorf("cannot deal %v different numbers from %v", x, y))
	}
	if choices/16 <= count && choices < 1<<31 {
		return dealByShuffling(c, count, choices)
	}
	// This is the same shuffle, of a pack in which only the moved cards are recorded.
	const bytesPerEntry = 40
	hand := c.New(arrays.IntKind(0, choices), count)
	c.Charge(bytesPerEntry * count)
	moved := make(map[int]int, count)
	card := func(i int) int {
		if other, ok := moved[i]; ok {
			return other
		}
		return i
	}
	for i := range count {
		c.Poll()
		pick := i + c.Random.IntN(choices-i)
		hand.Set(i, arrays.Int(card(pick)+c.IO))
		moved[pick] = card(i)
	}
	return hand
}

func dealByShuffling(c *call.Context, count, choices int) arrays.Value {
	pack := c.New(arrays.Int32, choices)
	cards := arrays.Elements[int32](pack)
	for i := range cards {
		c.Poll()
		cards[i] = int32(i + c.IO)
	}
	for i := range count {
		c.Poll()
		pick := i + c.Random.IntN(choices-i)
		cards[i], cards[pick] = cards[pick], cards[i]
	}
	hand := c.New(arrays.IntKind(0, choices), count)
	c.Copy(hand, 0, pack, 0, count)
	c.Release(pack)
	return hand
}
