package fold_test

import (
	"testing"

	"aplrepl/arrays"
	"aplrepl/prims"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells/sample"
	"aplrepl/prims/internal/compose"
	"aplrepl/prims/internal/fold"
	"aplrepl/prims/internal/tolerant"
)

// An opaque function hides its primitive, so that an operator takes its general path.
type opaque struct{ call.Function }

type apply = func(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value

// derive returns an operator's derived function. With no axis it works along the last.
func derive(operator apply, f, g call.Function, axis arrays.Value) *call.Derived {
	return &call.Derived{
		Operator: &call.Operator{Apply: operator},
		Left:     call.Operand{Function: f}, Right: call.Operand{Function: g}, Axis: axis,
	}
}

func outcome(c *call.Context, f call.Function, x, y arrays.Value) (result arrays.Value, code arrays.Code) {
	defer func() {
		if failure := recover(); failure != nil {
			code = failure.(*arrays.Error).Code
		}
	}()
	return f.Call(c, x, y), 0
}

func agree(t *testing.T, c *call.Context, operator apply, f, g rune, axis, x, y arrays.Value) {
	t.Helper()
	got, gotCode := outcome(c, derive(operator, prims.Lookup(f), prims.Lookup(g), axis), x, y)
	want, wantCode := outcome(c, derive(operator, opaque{prims.Lookup(f)}, opaque{prims.Lookup(g)}, axis), x, y)
	if gotCode != wantCode || !tolerant.Match(c.Heap, got, want, 1e-13) {
		t.Fatalf("%c and %c along %v, on %v and %v (kind %d), gave %v (error %d), not %v (error %d)", f, g, axis, x, y, y.Kind(), got, gotCode, want, wantCode)
	}
}

// Operands are some functions, with items on which the order of work cannot matter to them.
type operands struct {
	glyphs string
	item   func(c *call.Context) arrays.Value
}

func between(low, high int) func(c *call.Context) arrays.Value {
	return func(c *call.Context) arrays.Value { return arrays.Int(low + c.Random.IntN(high-low+1)) }
}

func mostly(bit int) func(c *call.Context) arrays.Value {
	return func(c *call.Context) arrays.Value { return arrays.Bool(c.Random.IntN(100) > 0 == (bit == 1)) }
}

const boolean = "+-×⌈⌊∧∨⍲⍱=≠<≤>≥*|!"

var cases = []operands{
	{boolean, between(0, 1)}, {boolean, mostly(0)}, {boolean, mostly(1)},
	{"+-⌈⌊∧∨=≠<≥|⊢⊣,", between(-5, 5)},
	{"+-⌈⌊", between(-30_000, 30_000)},
	{"+-⌈⌊∨", between(-1<<28, 1<<31-1)},
	{"+-⌈⌊>", func(c *call.Context) arrays.Value { return arrays.Number(float64(c.Random.IntN(99)-50) / 8) }},
	{"×÷", func(c *call.Context) arrays.Value { return arrays.Number([]float64{0.5, 2, -1, 1}[c.Random.IntN(4)]) }},
	{"+-=", func(c *call.Context) arrays.Value { return arrays.ComplexNumber(complex(1, float64(c.Random.IntN(3)))) }},
	{"=≠,⊢+", func(c *call.Context) arrays.Value { return arrays.Char(rune('a' + c.Random.IntN(2))) }},
	{"+-⌈=,⍪⊣", func(c *call.Context) arrays.Value { return c.Ints(c.Random.IntN(3), 1) }},
	{",⍪", func(c *call.Context) arrays.Value { return c.Filled(arrays.Char('a'), c.Random.IntN(2)) }},
	{",⍪", func(c *call.Context) arrays.Value { return c.Filled(between(0, 300)(c), 1, 1) }},
}

func (o operands) glyph(c *call.Context) rune {
	glyphs := []rune(o.glyphs)
	return glyphs[c.Random.IntN(len(glyphs))]
}

func (o operands) array(c *call.Context, shape ...int) arrays.Value {
	items := make([]arrays.Value, arrays.Size(shape))
	for i := range items {
		items[i] = o.item(c)
	}
	return sample.Restored(c, c.FromItems(items, shape...))
}

func trials(each func(c *call.Context, o operands)) {
	c, rounds := sample.Context(1), 120
	if testing.Short() {
		rounds = 12
	}
	for range rounds {
		for _, o := range cases {
			each(c, o)
		}
	}
}

// length is usually short, and sometimes up to most.
func length(c *call.Context, most int) int {
	return 1 + c.Random.IntN([]int{1, 4, most}[c.Random.IntN(3)])
}

func TestReduceAndScanAgreeWithTheGeneralCase(t *testing.T) {
	trials(func(c *call.Context, o operands) {
		f, none, axis := o.glyph(c), arrays.None(), arrays.Int(2)
		n, inner := 1+length(c, 150), length(c, 70)
		if inner > 4 || f == ',' || f == '⍪' {
			n = n%12 + 1
		}
		outer := length(c, 5)
		if c.Random.IntN(8) == 0 {
			outer, n, inner = 64+c.Random.IntN(9), n%12+1, inner%2+1 // many short lines
		}
		y := o.array(c, outer, n, inner)
		agree(t, c, fold.Reduce, f, f, axis, none, y)
		agree(t, c, fold.Scan, f, f, axis, none, y)
		agree(t, c, fold.Reduce, f, f, axis, arrays.Int((1+c.Random.IntN(n))*(1-2*c.Random.IntN(2))), y)
	})
}

func TestLongLines(t *testing.T) {
	c := sample.Context(2)
	for _, o := range cases[:7] {
		for _, f := range o.glyphs {
			for _, shape := range [][]int{{3, 700}, {3, 1088}} {
				y := o.array(c, shape...)
				agree(t, c, fold.Reduce, f, f, arrays.Int(1), arrays.None(), y)
				agree(t, c, fold.Reduce, f, f, arrays.Int(2), arrays.None(), y)
			}
			if f == ',' {
				continue
			}
			// The general scan would take too long, but a scan's last items are the reductions.
			y, none := o.array(c, 2, 2500), arrays.None()
			scanned, _ := outcome(c, derive(fold.Scan, prims.Lookup(f), nil, none), none, y)
			reduced, _ := outcome(c, derive(fold.Reduce, opaque{prims.Lookup(f)}, nil, none), none, y)
			if got := c.Vector(scanned.At(2499), scanned.At(4999)); !tolerant.Match(c.Heap, got, reduced, 0) {
				t.Errorf("the scan with %c ends in %v, not %v", f, got, reduced)
			}
		}
	}
}

func TestManyRowsOfBits(t *testing.T) {
	c, none := sample.Context(4), arrays.None()
	for _, f := range "∧∨<≤=≠+" {
		for _, shape := range [][]int{{8300, 2}, {3, 64}, {5, 128}} {
			y := c.Narrow(cases[c.Random.IntN(3)].array(c, shape...))
			agree(t, c, fold.Reduce, f, f, none, none, y)
			agree(t, c, fold.Scan, f, f, none, none, y)
		}
	}
}

// Random rows are decided by their first few bits, so here each has one odd bit or none.
func TestRowsOfBitsThatAreDecidedLate(t *testing.T) {
	c, none := sample.Context(5), arrays.None()
	for round := range 200 {
		rows, columns, usual := 1+c.Random.IntN(70), 33+c.Random.IntN(170), round%2
		y := c.Filled(arrays.Int(usual), rows, columns)
		for row := range rows {
			y.Set(row*columns+c.Random.IntN(columns), arrays.Int(c.Random.IntN(2)))
		}
		f := []rune("∨∧")[usual]
		agree(t, c, fold.Reduce, f, f, none, none, y)
	}
}

func TestProductsAgreeWithTheGeneralCase(t *testing.T) {
	pairs := [][2]rune{{'+', '×'}, {'⌊', '+'}, {'⌈', '+'}, {'∨', '∧'}, {'≠', '∧'}, {'∧', '='}}
	trials(func(c *call.Context, o operands) {
		f, g, depth := o.glyph(c), o.glyph(c), length(c, 20)
		if c.Random.IntN(2) == 0 {
			pair := pairs[c.Random.IntN(len(pairs))]
			f, g = pair[0], pair[1]
		}
		x, y := o.array(c, length(c, 9), depth), o.array(c, depth, length(c, 40))
		if x.Kind() >= arrays.Int32 && f == '+' && g == '×' {
			x = cases[3].array(c, x.Shape()...) // so that sums are exact
		}
		agree(t, c, fold.Inner, f, g, arrays.None(), x, y)
		agree(t, c, compose.Outer, g, g, arrays.None(), o.array(c, length(c, 9)), y)
	})
}

func BenchmarkFolds(b *testing.B) {
	c, none := sample.Context(3), arrays.None()
	matrix := func(o operands) arrays.Value { return c.Narrow(o.array(c, 300, 300)) }
	bits, shorts, floats := matrix(cases[0]), matrix(cases[4]), matrix(cases[6])
	ints := c.Reshaped(c.Convert(shorts, arrays.Int32), 90_000)
	for _, each := range []struct {
		name       string
		operator   apply
		f, g       rune
		x, y, axis arrays.Value
	}{
		{"sum of ints", fold.Reduce, '+', 0, none, ints, none},
		{"sums of rows", fold.Reduce, '+', 0, none, floats, none},
		{"sums of columns", fold.Reduce, '+', 0, none, floats, arrays.Int(1)},
		{"or of columns", fold.Reduce, '∨', 0, none, bits, arrays.Int(1)},
		{"windows", fold.Reduce, '+', 0, arrays.Int(10), ints, none},
		{"running sum", fold.Scan, '+', 0, none, ints, none},
		{"running maximum", fold.Scan, '⌈', 0, none, ints, none},
		{"running parity", fold.Scan, '≠', 0, none, bits, none},
		{"matrix product", fold.Inner, '+', '×', floats, floats, none},
		{"matching rows", fold.Inner, '∧', '=', shorts, shorts, none},
		{"table", compose.Outer, '×', 0, cases[4].array(c, 300), cases[4].array(c, 300), none},
	} {
		b.Run(each.name, func(b *testing.B) {
			f := derive(each.operator, prims.Lookup(each.f), prims.Lookup(each.g), each.axis)
			for b.Loop() {
				c.Release(f.Call(c, each.x, each.y))
			}
		})
	}
}
