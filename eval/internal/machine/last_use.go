package machine

// Nothing can see ⍺ or ⍵ once a dfn has its result, or has begun its tail call.
// So if the last that it does with one is ⍵,y or 1@i⊢⍵, that may be done in
// place, and a loop of such calls takes linear time.

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/prims"
)

// endsDfn reports whether the statement gives a dfn's result, with no error guard to run after it.
func (c *compiler) endsDfn() bool {
	s := c.statement
	return s.body != nil && slices.ContainsFunc(s.body.clauses, func(k clause) bool { return k.statement == s }) &&
		!slices.ContainsFunc(s.body.clauses, func(k clause) bool { return k.onError })
}

// tailCall compiles x∇y, if one of its arguments is a last use. Otherwise it returns nil.
func (c *compiler) tailCall(n *bind.Node) *splitCall {
	if !isName(n.Middle, "∇") {
		return nil
	}
	// The left argument runs after the right. If it fails, the frame may be kept for the user to see.
	right, left := c.lastUse(n.Right, n.Left), c.lastUse(n.Left, nil)
	if right == nil && left == nil {
		return nil
	}
	either := func(e expression, n *bind.Node) argument {
		if e == nil {
			return c.argument(n)
		}
		return argument{expression: e}
	}
	return &splitCall{right: either(right, n.Right), function: c.function(n.Middle), left: either(left, n.Left), offset: n.Offset}
}

// lastUse compiles n if it changes an argument that nothing later needs, and otherwise returns nil.
func (c *compiler) lastUse(n, later *bind.Node) expression {
	for _, name := range [...]string{"⍺", "⍵"} {
		appends := c.appendsTo(name, n)
		if !appends && !amends(name, n) || maySee(later, name) || !c.endsDfn() {
			continue
		}
		spare := spareArgument{c.Machine, name == "⍵", later != nil && later.Op != bind.Name && !isLiteral(later)}
		if appends {
			return spare.append(c.appending(n))
		}
		return spare.amend(c.split(n))
	}
	return nil
}

// amends reports whether n is x f@g⊢name.
func amends(name string, n *bind.Node) bool {
	if n == nil || n.Op != bind.Call || n.Open || n.Middle.Op != bind.Derive || n.Middle.Middle.Op != bind.Glyph || n.Middle.Middle.Text != "@" {
		return false
	}
	y := n.Right
	if y.Op == bind.Call && y.Left == nil && y.Middle.Op == bind.Glyph && y.Middle.Text == "⊢" {
		y = y.Right
	}
	return isName(y, name)
}

// maySee reports whether running n could read an argument. A dfn within n has its own.
func maySee(n *bind.Node, name string) bool {
	const worthLooking = 16
	switch {
	case n == nil:
		return false
	case n.Op == bind.Name:
		return n.Open || n.Text == name || n.Class != bind.Array // which might be ⍎
	}
	return n.Open || n.Height > worthLooking || n.Op == bind.Member || maySee(n.Left, name) || maySee(n.Middle, name) ||
		maySee(n.Right, name) || slices.ContainsFunc(n.List, func(item *bind.Node) bool { return maySee(item, name) })
}

// A spareArgument is ⍺ or ⍵ at its last use.
type spareArgument struct {
	m       *Machine
	isOmega bool
	mayFail bool // something runs between that and the tail call
}

// lend gives the argument, if it may be changed and is long enough for that to pay.
func (s spareArgument) lend(f *frame) (v arrays.Value, ok bool) {
	const worthwhile = 64
	if v = f.omega; !s.isOmega {
		v = f.alpha.Value
	}
	return v, v.Len() >= worthwhile && s.m.Watcher == nil && !(s.mayFail && s.m.keepsFailures)
}

func (s spareArgument) append(join *appending) expression {
	return func(f *frame) arrays.Value {
		y := join.right(f)
		v, ok := s.lend(f)
		if !ok || y.Len() > v.Len()/4 {
			return join.afresh(f, y)
		}
		f.offset = join.offset
		joined := join.grow(s.m.Context, v, y)
		if s.m.Release(y); joined.Same(v) {
			joined.Retain()
		}
		return joined
	}
}

func (s spareArgument) amend(call *splitCall) expression {
	return func(f *frame) arrays.Value {
		x, function, y := call.gather(f)
		if _, ok := s.lend(f); !ok {
			return prims.Consume(s.m.Context, function, x, y)
		}
		// The frame's hold passes to the call only if that succeeds.
		s.m.Release(y)
		z := prims.Consume(s.m.Context, function, x, y)
		if s.isOmega {
			f.omega = arrays.Value{}
		} else {
			f.alpha.Value = arrays.Value{}
		}
		return z
	}
}
