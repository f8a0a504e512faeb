package lift

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/internal/bridge"
	"aplrepl/prims/internal/call"
)

// locals are the names of one call of a dfn.
type locals struct {
	names     []local // the latest of each name counts
	enclosing *locals // of the dfn that this one was written in, if that is lifted too
	outer     bridge.Scope
}

type local struct {
	name string
	term
}

// A term is the value of an expression: a function, an operator, or else an array in each lane.
type term struct {
	array    *framed
	function call.Function
	derive   func(left, right call.Operand) call.Function
}

// A closure is a dfn that is written within a lifted one.
type closure struct {
	liftedOnly
	body   *bridge.Body
	locals *locals
}

// A constant stands for an array operand that differs from lane to lane.
type constant struct {
	liftedOnly
	framed
}

// liftedOnly lets a type be an operand, which only [run.apply] can call.
type liftedOnly struct{}

func (liftedOnly) Call(*call.Context, arrays.Value, arrays.Value) arrays.Value {
	panic("lift: a lifted function was called on its own")
}

func (l *locals) find(name string) (t term, found bool) {
	for ; l != nil; l = l.enclosing {
		if t, found = l.own(name); found {
			break
		}
	}
	return t, found
}

func (l *locals) own(name string) (t term, found bool) {
	for _, n := range slices.Backward(l.names) {
		if n.name == name {
			return n.term, true
		}
	}
	return t, false
}

// ClassOf implements [bridge.Classes].
func (l *locals) ClassOf(name string) bridge.Class {
	switch t, found := l.find(name); {
	case !found:
		return l.outer.ClassOf(name)
	case t.function != nil:
		return bridge.Function
	}
	return bridge.Array
}

func (r *run) dfn(body *bridge.Body, enclosing *locals, outer bridge.Scope, x, y batch) batch {
	switch {
	case body.Obstacle != "":
		panic(obstacle(body.Obstacle))
	case slices.Contains(r.active, body):
		panic(obstacle("it is recursive"))
	}
	l := &locals{append(make([]local, 0, 4), local{"⍺", r.term(x)}, local{"⍵", r.term(y)}), enclosing, outer}
	r.active = append(r.active, body)
	z := r.clauses(body.Clauses, l)
	r.active = r.active[:len(r.active)-1]
	return z
}

func (r *run) clauses(clauses []bridge.Clause, l *locals) batch {
	for i, clause := range clauses {
		if alpha, _ := l.own("⍺"); clause.IsDefault && (alpha.array != nil || alpha.function != nil) {
			continue
		}
		if clause.Guard != nil {
			condition, known := r.array(clause.Guard.Bind(l), l), len(l.names)
			r.descend()
			z := r.branch(condition,
				func() batch { return r.result(clause.Statement.Bind(l), l) },
				func() batch { l.names = l.names[:known]; return r.clauses(clauses[i+1:], l) })
			r.depth--
			return z
		}
		e := clause.Statement.Bind(l)
		if e.Op != bridge.Assign || i == len(clauses)-1 {
			return r.result(e, l)
		}
		r.evaluate(e, l)
	}
	panic(obstacle("it gives no result for some cells"))
}

func (r *run) result(e *bridge.Expr, l *locals) batch {
	z := r.array(e, l)
	if e.Op == bridge.Assign {
		panic(obstacle("it ends with an assignment"))
	}
	return z
}

func (r *run) term(b batch) term {
	if b == nil {
		return term{}
	}
	return term{array: &framed{b, r.frame}}
}

func (r *run) termOf(m bridge.Meaning) term {
	if m.Function != nil || m.Derive != nil {
		function, _ := m.Function.(call.Function)
		derive, _ := m.Derive.(func(left, right call.Operand) call.Function)
		return term{function: function, derive: derive}
	}
	return r.term(same{m.Array})
}

// array evaluates an expression that gives an array, or is left out.
func (r *run) array(e *bridge.Expr, l *locals) batch {
	if e == nil {
		return nil
	}
	r.descend()
	var z batch
	switch e.Op {
	case bridge.Strand:
		z = r.rolled([]int{len(e.List)}, r.list(e.List, l))
	case bridge.Index:
		indices := r.list(e.List, l)
		z = r.index(r.array(e.Left, l), indices)
	case bridge.Call:
		y, f := r.array(e.Right, l), r.evaluate(e.Middle, l).function
		z = r.apply(f, r.array(e.Left, l), y)
	default:
		t := r.evaluate(e, l)
		if t.array == nil {
			panic(obstacle("it has no array where one is needed"))
		}
		z = r.fetch(t.array)
	}
	r.depth--
	return z
}

func (r *run) list(list []*bridge.Expr, l *locals) []batch {
	items := make([]batch, len(list))
	for i, e := range slices.Backward(list) {
		items[i] = r.array(e, l)
	}
	return items
}

func (r *run) evaluate(e *bridge.Expr, l *locals) term {
	switch e.Op {
	case bridge.Other:
		panic(obstacle(e.Text))
	case bridge.Constant:
		return r.termOf(e.Meaning)
	case bridge.Name:
		if t, found := l.find(e.Text); found {
			return t
		}
		if m, ok := l.outer.Lookup(e.Text); ok {
			return r.termOf(m)
		}
		panic(refuse("it uses %s", e.Text))
	case bridge.Dfn:
		return term{function: &closure{body: e.Body, locals: l}}
	case bridge.Derive, bridge.Axis, bridge.Train:
		return term{function: r.compound(e, l)}
	case bridge.Assign:
		return r.assign(e, l)
	}
	return r.term(r.array(e, l))
}

// compound builds a function from its parts.
func (r *run) compound(e *bridge.Expr, l *locals) call.Function {
	right := r.operandOf(e.Right, l)
	if e.Op == bridge.Axis {
		return withAxis(r.evaluate(e.Left, l).function, right)
	}
	middle, left := r.evaluate(e.Middle, l), r.operandOf(e.Left, l)
	if e.Op == bridge.Train {
		return &call.Train{Left: left, Middle: middle.function, Right: right.Function}
	}
	if middle.derive == nil {
		panic(obstacle("this use of an axis has no rule"))
	}
	f := middle.derive(left, right)
	if is[*constant](left.Function) || is[*constant](right.Function) {
		if d, ok := f.(*call.Derived); !ok || d.Operator.Glyph != '∘' && d.Operator.Glyph != '⍨' {
			panic(obstacle("an array operand differs from cell to cell"))
		}
	}
	return f
}

func (r *run) operandOf(e *bridge.Expr, l *locals) call.Operand {
	if e == nil {
		return call.Operand{Array: arrays.None()}
	}
	t := r.evaluate(e, l)
	switch {
	case t.function != nil:
		return call.Operand{Function: t.function}
	case t.array == nil:
		panic(obstacle("it has no array where one is needed"))
	case is[same](t.array.batch):
		return call.Operand{Array: arrayOf(t.array.batch).Pin()}
	}
	return call.Operand{Function: &constant{framed: *t.array}}
}

func withAxis(f call.Function, axis call.Operand) call.Function {
	switch f := f.(type) {
	case *call.Primitive:
		if axis.Function == nil {
			return &call.Axed{Primitive: f, Axis: axis.Array}
		}
	case *call.Derived:
		if axis.Function == nil && f.Operator.TakesAxis && f.Axis.IsNone() {
			return f.Along(axis.Array)
		}
	}
	panic(obstacle("this use of an axis has no rule"))
}

func (r *run) assign(e *bridge.Expr, l *locals) term {
	t := r.evaluate(e.Right, l)
	switch {
	case t.array == nil && t.function == nil:
		panic(obstacle("it names what is neither an array nor a function"))
	case e.Middle == nil:
		r.define(e.Left, t, l)
	default:
		old, isOwn := l.own(e.Left.Text)
		if e.Left.Op != bridge.Name {
			panic(obstacle("it modifies several names at once"))
		}
		if !isOwn || old.array == nil {
			panic(refuse("it changes %s, which is not its own", e.Left.Text))
		}
		r.define(e.Left, r.term(r.apply(r.evaluate(e.Middle, l).function, r.fetch(old.array), r.fetch(t.array))), l)
	}
	return t
}

func (r *run) define(target *bridge.Expr, t term, l *locals) {
	if target.Op == bridge.Name {
		l.names = append(l.names, local{target.Text, t})
		return
	}
	v := r.open(r.fetch(t.array))
	if shape := shapeOf(v); len(shape) > 1 || len(shape) == 1 && shape[0] != len(target.List) {
		panic(obstacle("its names and their values differ in number"))
	}
	items := r.unroll(v)
	for i, each := range target.List {
		r.define(each, r.term(items[i%len(items)]), l)
	}
}
