package machine

import (
	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/prims"
)

// A primitiveCall is a call of a function that is known when it is compiled, and
// runs none of the user's code. It has three tiers: real numbers, the function's
// way with short arrays, and the function itself.
//
// It is one struct because a closure copies all that it captures on every call.
type primitiveCall struct {
	left, right argument
	context     *prims.Context
	real        func(*prims.Context, float64, float64) float64
	way         func(c *prims.Context, x, y arrays.Value) arrays.Value
	function    prims.Function
	glyph       rune // of real
	offset      int
}

func (c *compiler) primitiveCall(n *bind.Node, function prims.Function) expression {
	var glyph rune
	if n.Middle.Op == bind.Glyph {
		glyph = []rune(n.Middle.Text)[0]
	}
	if glyph == '⊢' || glyph == '⊣' {
		return c.tack(n, function, glyph == '⊣' && n.Left != nil)
	}
	p := c.callOf(function, n.Left, n.Right, n.Offset)
	p.real, p.way, p.glyph = prims.Real(function, n.Left != nil), c.Inner.Way(function, n.Left == nil), glyph
	if n.Left == nil {
		return p.monadic()
	}
	return p.dyadic()
}

// callOf lends a variable to the function, unless the other argument could change it in the meantime.
func (c *compiler) callOf(function prims.Function, left, right *bind.Node, offset int) *primitiveCall {
	mayLend := left == nil || isLiteral(left) || left.Op == bind.Name && !left.Open
	return &primitiveCall{right: c.loan(right, mayLend), left: c.loan(left, true), context: c.Context, function: function, offset: offset}
}

// The next three are not inlined, since Go would then inline nothing within the closures.

//go:noinline
func (p *primitiveCall) monadic() expression {
	return func(f *frame) (y arrays.Value) {
		if p.right.expression != nil {
			y = p.right.expression(f)
		} else {
			y = p.right.peek(f)
		}
		c := p.context
		if f.offset = p.offset; c.Watcher != nil || p.way == nil {
			return p.plainly(arrays.None(), y)
		}
		if b, isReal := y.Float(); isReal && p.real != nil {
			if z := p.real(c, 0, b); finite(z) {
				return arrays.Number(z)
			}
		}
		z := p.way(c, arrays.None(), y)
		if z.IsNone() {
			return p.plainly(z, y)
		}
		if !p.right.isLent {
			p.context.Release(y)
		}
		return z
	}
}

//go:noinline
func (p *primitiveCall) dyadic() expression {
	return func(f *frame) arrays.Value {
		var x, y arrays.Value
		if p.right.expression != nil {
			y = p.right.expression(f)
		} else {
			y = p.right.peek(f)
		}
		if p.left.expression != nil {
			x = p.left.expression(f)
		} else {
			x = p.left.peek(f)
		}
		c := p.context
		a, leftIsReal := x.Float()
		b, rightIsReal := y.Float()
		if leftIsReal && rightIsReal && p.real != nil && c.Watcher == nil {
			var z float64
			switch p.glyph { // these cost far less than a call
			case '+':
				z = a + b
			case '-':
				z = a - b
			case '×':
				z = float64(a*b) + 0
			default:
				z = p.real(c, a, b)
			}
			if finite(z) {
				return arrays.Number(z)
			}
		}
		if f.offset = p.offset; c.Watcher != nil || p.way == nil {
			return p.plainly(x, y)
		}
		z := p.way(c, x, y)
		if z.IsNone() {
			return p.plainly(x, y)
		}
		if !p.left.isLent {
			p.context.Release(x)
		}
		if !p.right.isLent {
			p.context.Release(y)
		}
		return z
	}
}

// tack compiles ⊢ or ⊣, which programs use as punctuation.
//
//go:noinline
func (c *compiler) tack(n *bind.Node, function prims.Function, keepsLeft bool) expression {
	context, right, left := c.Context, c.array(n.Right), new(c.argument(n.Left))
	return func(f *frame) (x arrays.Value) {
		y := right(f)
		if left.expression != nil {
			x = left.expression(f)
		} else {
			x = left.plain(f)
		}
		switch {
		case context.Watcher != nil:
			f.offset = n.Offset
			return prims.Consume(context, function, x, y)
		case keepsLeft:
			context.Release(y)
			return x
		}
		context.Release(x)
		return y
	}
}

func (p *primitiveCall) plainly(x, y arrays.Value) arrays.Value {
	if p.left.isLent {
		x.Retain()
	}
	if p.right.isLent {
		y.Retain()
	}
	return prims.Consume(p.context, p.function, x, y)
}

func finite(x float64) bool { return x-x == 0 }
