package group

import (
	"fmt"
	"testing"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells/sample"
	"aplrepl/prims/internal/structure"
	"aplrepl/prims/internal/tolerant"
)

func derived(f call.Dyadic, right arrays.Value) *call.Derived {
	return &call.Derived{Left: call.Operand{Function: &call.Primitive{Dyadic: f}}, Right: call.Operand{Array: right}}
}

func tally(_ *call.Context, _, y arrays.Value) arrays.Value { return arrays.Int(y.Tally()) }

// Each window is compared with one that is picked out item by item.
func TestStencilWindows(t *testing.T) {
	for f, family := range sample.Families() {
		c := sample.Context(uint64(f))
		rows, columns := 1+c.Random.IntN(6), 1+c.Random.IntN(30)
		y := family.Array(c, 300, rows, columns)
		down, across := axis{rows, 1 + c.Random.IntN(rows), 1 + f%2}, axis{columns, 1 + c.Random.IntN(columns), 1 + f%3}
		var want []arrays.Value
		for i := range down.stops() {
			for j := range across.stops() {
				var items []arrays.Value
				for k := range down.size * across.size {
					row, column := i*down.movement-down.margin()+k/across.size, j*across.movement-across.margin()+k%across.size
					item := c.Fill(y)
					if 0 <= row && row < rows && 0 <= column && column < columns {
						item = y.At(row*columns + column)
					}
					items = append(items, item)
				}
				want = append(want, c.FromItems(items, down.size, across.size))
			}
		}
		operand := c.Reshaped(c.Ints(down.size, across.size, down.movement, across.movement), 2, 2)
		z := c.Settle(Stencil(c, derived(structure.Right, operand), arrays.None(), y))
		if !tolerant.Match(c.Heap, z, structure.Assemble(c, []int{down.stops(), across.stops()}, want), 0) {
			t.Errorf("wrong windows of %s for %v and %v", family.Name, down, across)
		}
	}
}

// As the rows of a one-column matrix, the same keys take the general way.
func TestFewKeysAreGroupedAsAnyOthers(t *testing.T) {
	c, families := sample.Context(2), sample.Families()
	f := derived(func(c *call.Context, key, members arrays.Value) arrays.Value {
		return c.Vector(key.At(0), members)
	}, arrays.None())
	for round := range 2000 {
		count := 1 + c.Random.IntN(34)
		keys := c.Narrow(families[c.Random.IntN(len(families))].Array(c, 1+c.Random.IntN(50), count))
		values := c.Settle(families[c.Random.IntN(len(families))].Array(c, 300, count))
		column := c.Reshaped(keys, count, 1)
		c.IO = round % 2
		for _, pair := range [][2]arrays.Value{
			{Key(c, f, keys, values), Key(c, f, column, values)},
			{Key(c, f, arrays.None(), keys), Key(c, f, arrays.None(), column)},
		} {
			if got, want := c.Settle(pair[0]), c.Settle(pair[1]); !tolerant.Match(c.Heap, got, want, 0) {
				t.Fatalf("the keys %v with %v give %v and should give %v", keys, values, got, want)
			}
		}
	}
}

// However the results vary, they are joined as Assemble would join them.
func TestResultsAssemble(t *testing.T) {
	families := sample.Families()
	c := sample.Context(1)
	for round := range 300 {
		r, all := structure.Stack{Frame: []int{5}}, make([]arrays.Value, 5)
		for i := range all {
			shape := [][]int{nil, {2}, {0}, {1, 3}}[(round+c.Random.IntN(8)/7)%4]
			all[i] = families[c.Random.IntN(1+round%len(families))].Array(c, 300, shape...)
			r.Add(c, all[i].Retain())
		}
		if !tolerant.Match(c.Heap, c.Settle(r.Result(c)), structure.Assemble(c, []int{5}, all), 0) {
			t.Errorf("%v are joined wrongly", all)
		}
	}
}

func BenchmarkKey(b *testing.B) {
	c, f := sample.Context(1), derived(tally, arrays.None())
	for _, family := range sample.Families() {
		for _, few := range []int{100, 1e5} {
			b.Run(fmt.Sprint(few, " ", family.Name), func(b *testing.B) {
				y := c.Narrow(family.Array(c, few, 1e5))
				for b.Loop() {
					c.Release(Key(c, f, arrays.None(), y))
				}
			})
		}
	}
}

func BenchmarkStencil(b *testing.B) {
	c := sample.Context(1)
	f, y := derived(tally, c.Ints(3, 3)), c.Filled(arrays.Number(0.5), 300, 300)
	for b.Loop() {
		c.Release(Stencil(c, f, arrays.None(), y))
	}
}
