package machine

import (
	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/internal/bridge"
	"aplrepl/prims"
)

// A splitCall is a call in pieces, so that a dfn can make its last without using the stack.
type splitCall struct {
	left, right argument
	function    func(*frame) prims.Function
	offset      int
}

func (c *compiler) piecesOf(n *bind.Node) *splitCall {
	if calls := chainOf(n); calls != nil {
		return c.chain(calls)
	}
	return c.split(n)
}

func (c *compiler) split(n *bind.Node) *splitCall {
	return &splitCall{right: c.argument(n.Right), function: c.function(n.Middle), left: c.argument(n.Left), offset: n.Offset}
}

// gather runs the pieces, from the right.
func (t *splitCall) gather(f *frame) (x arrays.Value, function prims.Function, y arrays.Value) {
	if t.right.expression != nil {
		y = t.right.expression(f)
	} else {
		y = t.right.plain(f)
	}
	function = t.function(f)
	if t.left.expression != nil {
		x = t.left.expression(f)
	} else {
		x = t.left.plain(f)
	}
	f.offset = t.offset
	return x, function, y
}

// isPlainPrimitive reports whether n is a glyph whose result is always an array, and never shy.
func isPlainPrimitive(n *bind.Node) bool { return n.Op == bind.Glyph && !n.Open }

// isAllPrimitive is [isPlainPrimitive], or a short phrase of those, operators and literals.
func isAllPrimitive(n *bind.Node) bool {
	const worthLooking = 4
	switch {
	case n == nil:
		return true
	case n.Op == bind.Derive || n.Op == bind.Train || n.Op == bind.Axis:
		return n.Height <= worthLooking && isAllPrimitive(n.Left) && isAllPrimitive(n.Middle) && isAllPrimitive(n.Right)
	}
	return isPlainPrimitive(n) && !isSystemName(n.Text) || isLiteral(n)
}

// call compiles a call whose result is needed.
func (c *compiler) call(n *bind.Node) (compiled expression) {
	// Each level takes several times the stack to compile that it does to run.
	if n.Height%(segmentDepth/8) != 0 {
		return c.callOnThisStack(n)
	}
	c.onFreshStack(func() { compiled = c.callOnThisStack(n) })
	return compiled
}

func (c *compiler) callOnThisStack(n *bind.Node) expression {
	if isAllPrimitive(n.Middle) && chainOf(n) == nil {
		var function prims.Function
		// Any error in deriving it comes again, in its turn.
		if attempt(func() { function = c.function(n.Middle)(c.frame) }) == nil {
			return c.primitiveCall(n, function)
		}
	}
	return c.callPieces(c.piecesOf(n))
}

// callPieces spells out [splitCall.gather], to spare a call. It is not inlined,
// since Go would then inline nothing within the closure.
//
//go:noinline
func (c *compiler) callPieces(t *splitCall) expression {
	m := c.Machine
	return func(f *frame) (result arrays.Value) {
		var x, y arrays.Value
		if t.right.expression != nil {
			y = t.right.expression(f)
		} else {
			y = t.right.plain(f)
		}
		function := t.function(f)
		if t.left.expression != nil {
			x = t.left.expression(f)
		} else {
			x = t.left.plain(f)
		}
		f.offset = t.offset
		if d, ok := function.(*dfn); ok {
			result = m.callDfn(d, x, y)
		} else {
			result = prims.Consume(m.Context, function, x, y)
		}
		if result.IsNone() {
			panic(noResult())
		}
		return result
	}
}

// produce takes over x and y, and calls a function for whatever it gives.
func (m *Machine) produce(x arrays.Value, function prims.Function, y arrays.Value) (o outcome) {
	switch g := function.(type) {
	case *dfn:
		o.Value = m.callDfn(g, x, y)
		return arrayOutcome(o.Value, g.body.endedShy)
	case *tradfn:
		o = g.produce(x, y)
	case *located:
		o = g.produce(x, y)
	default:
		if g != m.executePrimitive {
			return arrayOutcome(m.finish(x, g, y))
		}
		o = m.executeArrays(x, y)
	}
	m.Release(x)
	m.Release(y)
	return o
}

// finish takes over x and y, and makes the last call of a statement.
func (m *Machine) finish(x arrays.Value, function prims.Function, y arrays.Value) (result arrays.Value, shy bool) {
	result = prims.Consume(m.Context, function, x, y)
	return result, bridge.EndedShy(m.Context, function)
}
