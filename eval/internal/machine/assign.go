package machine

import (
	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/lexer"
)

// A sink is a compiled target. It borrows the value.
type sink = func(f *frame, v arrays.Value)

// assignment compiles any assignment of an array. Its own value is that of its right side.
func (c *compiler) assignment(n *bind.Node) expression {
	if grow := c.selfAppend(n); grow != nil {
		return grow
	}
	if c.setsLocal(n) {
		return c.localAssignment(n).run
	}
	value := c.array(n.Right)
	var put sink
	if n.Middle == nil && n.Left.Op != bind.Index && n.Left.Op != bind.Select {
		put = c.targets(n.Left)
	} else {
		put = c.update(n.Left, n.Middle, n.Offset)
	}
	return func(f *frame) arrays.Value {
		v := value(f)
		put(f, v)
		return v
	}
}

// A localAssignment is the commonest kind.
type localAssignment struct {
	value expression
	name  *names.Ref
}

func (c *compiler) setsLocal(n *bind.Node) bool {
	return n.Op == bind.Assign && n.Class == bind.Array && n.Middle == nil && n.Left.Op == bind.Name && lexer.IsName(n.Left.Text) &&
		!c.statement.scope.IsGlobal() && !c.statement.executed && !c.appendsTo(n.Left.Text, n.Right)
}

func (c *compiler) localAssignment(n *bind.Node) *localAssignment {
	return &localAssignment{c.array(n.Right), c.statement.scope.Declare(n.Left.Text)}
}

func (a *localAssignment) run(f *frame) arrays.Value {
	v := a.value(f)
	a.name.Set(&f.Frame, v.Retain())
	return v
}

// targets compiles a name, a name after a dot, or a strand of them.
func (c *compiler) targets(target *bind.Node) sink {
	m, scope, name, offset := c.Machine, c.statement.scope, target.Text, target.Offset
	c.Point(offset)
	switch {
	case target.Op == bind.Strand:
		return c.distribute(target, c.targets)
	case target.Op == bind.Member:
		return c.memberTargets(target)
	case isSystemName(name):
		return c.systemSink(target)
	case name == "⍺":
		c.checkDefault(target)
		return func(f *frame, v arrays.Value) { f.alpha = names.Binding{Value: v.Retain()} }
	case !lexer.IsName(name):
		panic(arrays.SyntaxError.Errorf("%s cannot be assigned to", name))
	}
	if c.statement.executed {
		r := scope.Ref(name)
		return func(f *frame, v arrays.Value) {
			b := r.Find(&f.Frame)
			if b.Def != nil && b.IsSet() { // a function can only be shadowed
				b = scope.Declare(name).Own(&f.Frame)
			}
			b.Put(m.Heap, v.Retain())
		}
	}
	r := scope.Declare(name)
	if !scope.IsGlobal() {
		return func(f *frame, v arrays.Value) { r.Set(&f.Frame, v.Retain()) }
	}
	return func(f *frame, v arrays.Value) {
		b := r.In(m.table.Current)
		if b.Def != nil {
			f.offset = offset
			b.Assign(m.Heap, name, v.Retain())
		} else {
			b.Put(m.Heap, v.Retain())
		}
	}
}

// distribute gives each target of a strand its own item, or all of them a lone one.
func (c *compiler) distribute(strand *bind.Node, compile func(*bind.Node) sink) sink {
	type share struct {
		item int
		put  sink
	}
	var shares, refusable []share
	for i, target := range strand.List {
		if target.Text == "⎕FR" || target.Text == "⎕ML" { // a setting that we lack must not cost the others theirs
			refusable = append(refusable, share{i, compile(target)})
		} else {
			shares = append(shares, share{i, compile(target)})
		}
	}
	shares = append(shares, refusable...)
	return func(f *frame, v arrays.Value) {
		f.offset = strand.Offset
		if v.Len() != 1 {
			checkItems(v, len(shares))
		}
		for _, s := range shares {
			s.put(f, v.Peek(min(s.item, v.Len()-1)))
		}
	}
}

func checkItems(v arrays.Value, count int) {
	if v.Rank() > 1 {
		panic(arrays.RankError.Errorf("%v names need a vector, but the array has shape %v", count, v.Shape()))
	}
	if v.Len() != count {
		panic(arrays.LengthError.Errorf("there are %v names, but %v items for them", count, v.Len()))
	}
}

func (c *compiler) checkDefault(alpha *bind.Node) {
	s := c.statement
	if s.body == nil || !s.body.hasDefault || s.items[0].Offset != alpha.Offset {
		panic(arrays.SyntaxError.Errorf("⍺ can be assigned only at the start of a statement in a dfn, as in ⍺←1"))
	}
}

// definitionAssignment compiles the naming of a function or operator.
func (c *compiler) definitionAssignment(n *bind.Node) func(*frame) *names.Definition {
	m, target, definition := c.Machine, n.Left, c.definition(n.Right)
	var put func(*frame, *names.Definition)
	switch c.Point(target.Offset); {
	case target.Op == bind.Member:
		put = c.memberDefinition(target, n.Right)
	case target.Text == "⎕":
		put = func(_ *frame, d *names.Definition) { m.showDefinition(d) }
	case target.Text == "⍺":
		c.checkDefault(target)
		put = func(f *frame, d *names.Definition) { f.alpha = names.Binding{Def: d} }
	case c.statement.executed:
		scope := c.statement.scope
		r := scope.Ref(definable(target))
		put = func(f *frame, d *names.Definition) {
			christen(d, r.Name)
			if b := r.Find(&f.Frame); b.IsArray() { // and so can a variable
				scope.Declare(r.Name).Define(&f.Frame, d)
			} else {
				m.table.Define(b, r.Name, d)
			}
		}
	default:
		r := c.statement.scope.Declare(definable(target))
		put = func(f *frame, d *names.Definition) {
			christen(d, r.Name)
			r.Define(&f.Frame, d)
		}
	}
	return func(f *frame) *names.Definition {
		d := definition(f)
		f.offset = target.Offset
		put(f, d)
		return d
	}
}

func definable(target *bind.Node) (name string) {
	if !lexer.IsName(target.Text) {
		panic(arrays.SyntaxError.Errorf("%s cannot become a function or operator", target.Text))
	}
	return target.Text
}

// christen gives a dfn the first name that it is assigned to, for the reports of errors.
func christen(d *names.Definition, name string) {
	plain, ok := d.Function.(*dfn)
	if !ok {
		plain, ok = d.Operator.(*dfn)
	}
	if ok && plain.operands == nil && plain.body.name == "" {
		plain.body.name = name
	}
}
