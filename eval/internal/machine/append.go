package machine

// The ways of writing a change that can be made where the array stands, as v,←y is.

import (
	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/lexer"
	"aplrepl/prims"
)

// appender returns the way to lengthen y where it stands, if the function has one.
func (c *compiler) appender(function *bind.Node) func(c *prims.Context, y, items arrays.Value) arrays.Value {
	if function.Op != bind.Glyph {
		return nil
	}
	return c.Inner.Lengthen(function.Text)
}

// An appending is a compiled name,y, which may either lengthen the name's array or make a new one.
type appending struct {
	m           *Machine
	right, left expression
	grow        func(c *prims.Context, y, items arrays.Value) arrays.Value
	catenate    prims.Function
	offset      int
}

func isName(n *bind.Node, name string) bool { return n != nil && n.Op == bind.Name && n.Text == name }

// appendsTo reports whether n is name,y or the like.
func (c *compiler) appendsTo(name string, n *bind.Node) bool {
	return n != nil && n.Op == bind.Call && isName(n.Left, name) && c.appender(n.Middle) != nil
}

func (c *compiler) appending(n *bind.Node) *appending {
	return &appending{
		m: c.Machine, right: c.array(n.Right), left: c.array(n.Left),
		grow: c.appender(n.Middle), catenate: glyphDefinition(n.Middle.Text).Function, offset: n.Offset,
	}
}

// afresh takes over y, and leaves the name's array as it is.
func (a *appending) afresh(f *frame, y arrays.Value) arrays.Value {
	x := a.left(f)
	f.offset = a.offset
	return prims.Consume(a.m.Context, a.catenate, x, y)
}

// selfAppend compiles v←v,y so that a loop of it takes linear time, as one of
// v,←y does. It returns nil for any other assignment.
func (c *compiler) selfAppend(n *bind.Node) expression {
	target := n.Left
	if n.Middle != nil || c.statement.executed || target.Op != bind.Name || !lexer.IsName(target.Text) || !c.appendsTo(target.Text, n.Right) {
		return nil
	}
	m, join, put := c.Machine, c.appending(n.Right), c.targets(target)
	r := c.statement.scope.Declare(target.Text)
	return func(f *frame) arrays.Value {
		y := join.right(f)
		b := r.Owned(&f.Frame)
		if b == nil || m.Watcher != nil {
			joined := join.afresh(f, y)
			put(f, joined)
			return joined
		}
		f.offset = join.offset
		if joined := join.grow(m.Context, b.Value, y); !joined.Same(b.Value) {
			b.Put(m.Heap, joined)
		}
		m.Release(y)
		return b.Value.Retain()
	}
}
