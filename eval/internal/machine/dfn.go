package machine

import (
	"strings"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/format"
	"aplrepl/parser"
	"aplrepl/prims"
)

// A body is the text between a dfn's braces.
type body struct {
	m           *Machine
	name        string // the first that it was given
	class       bind.Class
	source      *source
	offset, end int
	within      *setting
	clauses     []clause
	first       *clause
	only        *statement // if there is nothing else, a call is simpler
	plain       expression // the code of only, if it is plain,
	plainIn     int        // and the era in which it may be run with no checks
	hasDefault  bool       // some statement is ⍺←, so ⍺ may be a function
	depth       int        // what a call adds to Depth
	offering
	plainIsShy bool
	endedShy   bool // its last call did
}

// A clause is one statement of a dfn, with its guard if it has one.
type clause struct {
	guard     *statement
	onError   bool // the guard is ::
	isDefault bool // the statement is ⍺←
	isUsual   bool // it has a statement, and is neither of those
	goesOn    bool // to the next, if the statement is an assignment
	statement *statement
	next      *clause
}

// A dfn is a body with the frame that it was written in, and the namespace that
// it runs in. A dop is one too, before and after it has its operands.
type dfn struct {
	body     *body
	env      *names.Frame
	home     *names.Space
	operands *operands
	self     names.Binding
}

type operands struct {
	left, right, operator names.Binding
	height                int
}

// operandsFor readies the operands of a defined operator. They go on running in the namespace that gave them.
func (m *Machine) operandsFor(home *names.Space, left, right prims.Operand) *operands {
	if home != m.table.Current {
		left.Function, right.Function = m.locate(m.table.Current, left.Function), m.locate(m.table.Current, right.Function)
	}
	return &operands{left: names.OfOperand(left), right: names.OfOperand(right), height: prims.HeightOver(left.Function, right.Function)}
}

// closure compiles a dfn or dop. Its statements are bound only when they first run.
func (c *compiler) closure(n *bind.Node) func(*frame) *dfn {
	m, outer := c.Machine, c.statement
	b := &body{m: m, class: n.Class, source: outer.source, offset: n.Offset, end: n.Brackets.End, depth: callDepth}
	b.within = &setting{source: b.source, scope: outer.scope.Inner(), owner: &b.name, body: b, depth: &b.depth}
	b.offering = offering{braces: n.Brackets, outer: outer.scope}
	newStatement := func(items []parser.Item) *statement {
		if len(items) == 0 {
			return nil
		}
		return &statement{items: items, setting: b.within}
	}
	for _, s := range n.Brackets.Statements {
		switch {
		case s.Colon.Text != "":
			b.clauses = append(b.clauses, clause{guard: newStatement(s.Items), onError: s.Colon.Text == "::", statement: newStatement(s.Body)})
		case len(s.Items) > 0:
			isDefault := givesDefault(s.Items)
			b.clauses = append(b.clauses, clause{isDefault: isDefault, statement: newStatement(s.Items)})
			b.hasDefault = b.hasDefault || isDefault
		}
	}
	for i := range b.clauses {
		k := &b.clauses[i]
		if k.isUsual = k.statement != nil && !k.onError && !k.isDefault; i+1 < len(b.clauses) {
			k.next, k.goesOn = &b.clauses[i+1], k.guard == nil
		}
	}
	if len(b.clauses) > 0 {
		b.first = &b.clauses[0]
	}
	if len(b.clauses) == 1 && !b.clauses[0].onError && b.clauses[0].guard == nil && !b.hasDefault {
		b.only = b.clauses[0].statement
	}
	var made byLevel[*dfn] // frames are reused, so a closure often can be too
	isInner := !outer.scope.IsGlobal()
	return func(f *frame) *dfn {
		var env *names.Frame
		if isInner {
			env = &f.Frame
			m.table.Capture(env)
		}
		last := made.at(f)
		if d := *last; d == nil || d.env != env || d.home != m.table.Current {
			*last = &dfn{body: b, env: env, home: m.table.Current}
		}
		return *last
	}
}

// itself is ∇, or for an operator with no operands, ∇∇.
func (d *dfn) itself() *names.Binding {
	switch {
	case d.self.Def != nil:
	case d.operands == nil && d.body.class != bind.Function:
		d.self.Def = &names.Definition{Role: names.Role{Class: d.body.class}, Operator: d}
	default:
		d.self = names.OfFunction(d)
	}
	return &d.self
}

func (d *dfn) definition() *names.Definition { return d.itself().Def }

// Derive implements [names.Operator].
func (d *dfn) Derive(left, right prims.Operand) prims.Function {
	given := d.body.m.operandsFor(d.home, left, right)
	given.operator = *d.itself()
	return &dfn{body: d.body, env: d.env, home: d.home, operands: given}
}

// Call implements [prims.Function].
func (d *dfn) Call(_ *prims.Context, x, y arrays.Value) arrays.Value {
	return d.body.m.callDfn(d, x.Retain(), y.Retain())
}

// Consume is [dfn.Call], but it takes over x and y.
func (d *dfn) Consume(_ *prims.Context, x, y arrays.Value) arrays.Value {
	return d.body.m.callDfn(d, x, y)
}

// Height implements [prims.Defined].
func (d *dfn) Height() int {
	if d.operands == nil {
		return 0
	}
	return d.operands.height
}

// EndedShy implements [bridge.Shy].
func (d *dfn) EndedShy(*prims.Context) bool { return d.body.endedShy }

func (d *dfn) text() string { return d.body.source.text[d.body.offset:d.body.end] }

func (d *dfn) source() *names.Source {
	src := d.body.source
	return &names.Source{
		Lines: strings.Split(d.text(), "\n"), Home: d.home, Around: names.View{Scope: d.body.within.scope.Outer(), Frame: d.env},
		File: src.file, Line: src.line + strings.Count(src.text[:d.body.offset], "\n"),
	}
}

// Source implements [names.Written].
func (d *dfn) Source() *names.Source {
	if d.operands != nil {
		return nil
	}
	return d.source()
}

// MovedTo implements [names.Written].
func (d *dfn) MovedTo(home *names.Space) *names.Definition {
	return (&dfn{body: d.body, env: d.env, home: home}).definition()
}

// Outline implements [prims.Defined].
func (d *dfn) Outline() format.Function {
	return d.operands.outline(d.body.m, d.source().Leaf(d.text()), d.body.class)
}

// outline adds the operands, if there are any, to the outline of a defined operator.
func (o *operands) outline(m *Machine, defined format.Function, class bind.Class) format.Function {
	if o == nil {
		return defined
	}
	defined.Kind = format.Derived
	for _, operand := range []names.Binding{o.left, o.right}[:1+class-bind.MonadicOperator] {
		part := format.Function{Kind: format.ArrayOperand, Array: operand.Value}
		if operand.Def != nil {
			part = operand.Def.Outline(m.Context)
		}
		defined.Parts = append(defined.Parts, part)
	}
	return defined
}
