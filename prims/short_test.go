package prims

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"aplrepl/arrays"
	"aplrepl/format"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells/sample"
	"aplrepl/prims/internal/tolerant"
)

// A shortCut is a way, and the function that it must agree with.
type shortCut struct {
	name    string
	family  string // its glyph or operator, and its valence
	monadic bool
	way     call.Way
	plain   call.Dyadic
}

func shortCuts(c *Context) (all []shortCut) {
	add := func(family string, f, plain Function) {
		name := format.FunctionSource(c.Heap, Outline(c, Operand{Function: f}))
		for _, monadic := range []bool{true, false} {
			if way := call.WayOf(f, monadic); way != nil {
				all = append(all, shortCut{name, fmt.Sprint(family, ", monadic: ", monadic), monadic, way, plain.Call})
			}
		}
	}
	var derive func(symbol string, f, plainF, g, plainG Function)
	derive = func(symbol string, f, plainF, g, plainG Function) {
		op, _ := LookupOperator(symbol)
		plain := op.Derive(Operand{Function: plainF}, Operand{Function: plainG}).(*call.Derived)
		plain.Short = call.Ways{}
		derived := op.Derive(Operand{Function: f}, Operand{Function: g})
		if add(symbol, derived, plain); symbol == "⍨" {
			derive("/", derived, plain, nil, nil)
		}
	}
	without := func(glyph rune) Function {
		plain := *Lookup(glyph).(*call.Primitive)
		plain.Short = call.Ways{}
		return &plain
	}
	for _, family := range functionTable {
		for _, row := range *family {
			f, plain := Lookup(row.Glyph), without(row.Glyph)
			add(string(row.Glyph), f, plain)
			for _, symbol := range []string{"/", "⌿", `\`, "⍀", "∘.", "⍨", "¨"} {
				derive(symbol, f, plain, nil, nil)
			}
			rank, _ := LookupOperator("⍤")
			for _, ranks := range []arrays.Value{arrays.Int(1), arrays.Int(2), c.Ints(0, 1), c.Ints(1, 0), c.Ints(2, 1)} {
				general := rank.Derive(Operand{Function: plain}, Operand{Array: ranks}).(*call.Derived)
				general.Short = call.Ways{}
				add("⍤", rank.Derive(Operand{Function: f}, Operand{Array: ranks}), general)
			}
			for _, first := range "+∧∨⌈" {
				derive(".", Lookup(first), without(first), f, plain)
			}
		}
	}
	if way := c.Inner.IndexWay; way != nil {
		all = append(all, shortCut{"[]", "[]", false, way, func(c *Context, x, y arrays.Value) arrays.Value { return Index(c, x, []arrays.Value{y}) }})
	}
	return all
}

var families = sample.Families()

func shortShape(r *rand.Rand) []int {
	switch r.IntN(8) {
	case 0:
		return nil
	case 1, 2:
		return []int{r.IntN(6), r.IntN(7)}
	case 3:
		return [][]int{{2}, {2}, {3}, {2, 2, 3}, {3, 1, 4}, {63}, {64}, {65}, {255}, {256}, {8, 8}, {1, 64}, {9, 8}, {3, 70}}[r.IntN(14)]
	case 4:
		return []int{r.IntN(40)}
	}
	return []int{r.IntN(9)}
}

// shortArgument is often of small integers, since most left arguments are.
func shortArgument(c *Context, family sample.Family, shape []int) arrays.Value {
	if c.Random.IntN(3) == 0 {
		low := []int{-3, 0, 1, 124}[c.Random.IntN(4)]
		family.Item = func(_ *Context, k int) arrays.Value { return arrays.Int(low + k) }
	}
	item := family.Item
	family.Item = func(c *Context, k int) arrays.Value {
		if x, ok := item(c, k).Float(); ok {
			return arrays.Number(x + 0) // no array holds -0
		}
		return item(c, k)
	}
	return c.Settle(family.Array(c, []int{2, 3, 7, 900}[c.Random.IntN(4)], shape...))
}

func shortPairs(c *Context, count int) (pairs [][2]arrays.Value) {
	for r := c.Random; len(pairs) < count; {
		family, shape := families[r.IntN(len(families))], shortShape(r)
		y := shortArgument(c, family, shape)
		if r.IntN(2) == 0 {
			family = families[r.IntN(len(families))]
		}
		cut := r.IntN(len(shape) + 1)
		x := shortArgument(c, family, [][]int{shape, shortShape(r), nil, {2}, shape[:cut], shape[cut:]}[r.IntN(6)])
		if r.IntN(8) == 0 {
			x, y = y, x
		}
		pairs = append(pairs, [2]arrays.Value{x, y})
	}
	return pairs
}

func TestShortWaysAgreeWithThePlainOnes(t *testing.T) {
	c, taken := NewContext(arrays.NewHeap(0), nil, rand.NewPCG(1, 1)), map[string]int{}
	pairs := shortPairs(c, map[bool]int{true: 4000, false: 12000}[testing.Short()])
	for _, cut := range shortCuts(c) {
		taken[cut.family] += 0
		for i, pair := range pairs {
			x, y := pair[0], pair[1]
			if c.IO, c.DIV = i%2, i/2%2; cut.monadic {
				x = arrays.None()
			}
			got := cut.way(c, x, y)
			if got.IsNone() {
				continue
			}
			if want := plainOrError(c, cut, x, y); !sameResult(c, got, want) {
				t.Fatalf("%v %s %v, of shapes %v and %v, gives %v and should give %v", x, cut.name, y, x.Shape(), y.Shape(), got, want)
			}
			taken[cut.family]++
			c.Release(got)
		}
	}
	for family, count := range taken {
		if count == 0 {
			t.Errorf("the way of %s was never taken", family)
		}
	}
}

func plainOrError(c *Context, cut shortCut, x, y arrays.Value) (result arrays.Value) {
	defer func() {
		if err, ok := recover().(*arrays.Error); ok {
			result = c.Text(err.Title())
		}
	}()
	return cut.plain(c, x, y)
}

// sameResult also asks that got is settled, has want's fill, and has no negative zero.
func sameResult(c *Context, got, want arrays.Value) bool {
	for _, kind := range []arrays.Kind{arrays.Nested, arrays.Complex} {
		if got.Kind() == kind != (want.Kind() == kind) {
			return false
		}
	}
	for i := range got.Len() {
		if x, _ := got.Peek(i).Float(); x == 0 && math.Signbit(x) {
			return false
		}
	}
	return slices.Equal(got.Shape(), want.Shape()) && tolerant.Match(c.Heap, got, want, 0) && tolerant.Match(c.Heap, c.Fill(got), c.Fill(want), 0)
}
