package machine

import (
	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/lexer"
)

// An argument is an expression in which the commonest cases need no call.
type argument struct {
	expression expression // nil for the others
	isOmega    bool
	isLent     bool         // the caller of expression or peek does not own the value
	constant   arrays.Value // None, if there is no argument
}

// argument compiles n, which may be nil. The caller of its expression owns the value.
func (c *compiler) argument(n *bind.Node) argument {
	switch {
	case n == nil:
		return argument{constant: arrays.None(), isLent: true}
	case n.Op == bind.Name && n.Text == "⍵":
		return argument{isOmega: true, isLent: true}
	}
	if v, ok := c.constant(n); ok {
		return argument{constant: v, isLent: true}
	}
	return argument{expression: c.array(n)}
}

// loan is [compiler.argument], but it may also lend a variable, which spares counting one more holder.
func (c *compiler) loan(n *bind.Node, mayLend bool) argument {
	switch {
	case n == nil || n.Op != bind.Name || n.Open || c.declined != nil:
	case n.Text == "⍺":
		return argument{expression: c.lentAlpha(n), isLent: true}
	case mayLend && lexer.IsName(n.Text):
		return argument{expression: c.lentVariable(c.statement.scope.Ref(n.Text), n), isLent: true}
	}
	return c.argument(n)
}

//go:noinline
func (m *Machine) lentAlpha(n *bind.Node) expression {
	return func(f *frame) arrays.Value {
		if f.alpha.Def != nil {
			return m.read(f, &f.alpha, n.Text, n.Offset).array()
		}
		return f.alpha.Value
	}
}

//go:noinline
func (m *Machine) lentVariable(r *names.Ref, n *bind.Node) expression {
	far := func(f *frame) arrays.Value {
		b := r.Find(&f.Frame)
		if b.Def != nil {
			return m.read(f, b, n.Text, n.Offset).array()
		}
		return b.Value
	}
	return func(f *frame) arrays.Value {
		if b := r.Near(&f.Frame); b != nil && b.Def == nil {
			return b.Value
		}
		return far(f)
	}
}

// peek lends the value of an argument that has no expression. The two halves
// are apart because Go would not inline them together.
func (a *argument) peek(f *frame) arrays.Value {
	if a.isOmega {
		return f.omega
	}
	return a.constant
}

// plain is [argument.peek] for a caller who is to own the value.
func (a *argument) plain(f *frame) arrays.Value {
	if a.isOmega {
		return f.omega.Retain()
	}
	return a.constant
}
