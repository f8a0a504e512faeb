package machine

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/internal/bridge"
	"aplrepl/lexer"
	"aplrepl/prims"
)

// A place is a variable that is changed where it stands, even outside the dfn that changes it.
type place struct {
	// get lends the value. The loan lasts until other APL code runs.
	get func(*frame) arrays.Value
	// set takes over a new value. One that is the old, changed in place, must not come here.
	set func(*frame, arrays.Value)
}

// replace stores what [prims.Amend] or [prims.Append] made of old. It is small enough to inline.
func (p *place) replace(f *frame, old, amended arrays.Value) {
	if amended != old { // no simple scalar is changed in place, and an equal one needs no storing
		p.set(f, amended)
	}
}

func (c *compiler) place(n *bind.Node) place {
	m, name := c.Machine, n.Text
	c.Point(n.Offset)
	switch {
	case name == "⎕" || name == "⍞":
		return place{func(*frame) arrays.Value { return arrays.Int(0) }, c.systemSink(n)}
	case isSystemName(name) && c.homes[n] != nil:
		return c.systemPlaceIn(c.homes[n], n)
	case isSystemName(name):
		get := c.systemVariable(n)
		return place{func(f *frame) arrays.Value { return get(f).Pin() }, c.systemSink(n)}
	}
	changed := c.changed(n)
	return place{
		get: func(f *frame) arrays.Value { return changed.variable(f).Value },
		set: func(f *frame, v arrays.Value) { changed.variable(f).Put(m.Heap, v) },
	}
}

// A changed is a user's name that is changed where it stands.
type changed struct {
	m      *Machine
	ref    *names.Ref
	home   **names.Space // if it follows a dot
	offset int
}

func (c *compiler) changed(n *bind.Node) *changed {
	if c.Point(n.Offset); !lexer.IsName(n.Text) {
		panic(arrays.SyntaxError.Errorf("%s cannot be changed; give it a name first, as in a←%s", n.Text, n.Text))
	}
	if home := c.homes[n]; home != nil {
		return &changed{c.Machine, c.table.Globals.Ref(n.Text), home, n.Offset}
	}
	return &changed{c.Machine, c.statement.scope.Ref(n.Text), nil, n.Offset}
}

func (c *changed) find(f *frame) *names.Binding {
	if c.home != nil {
		return c.ref.In(*c.home)
	}
	return c.ref.Find(&f.Frame)
}

func (c *changed) variable(f *frame) *names.Binding {
	b := c.ref.Near(&f.Frame)
	if c.home != nil {
		b = c.ref.In(*c.home)
	} else if b == nil {
		b = c.ref.Find(&f.Frame)
	}
	if b.Def == nil {
		return b
	}
	if f.offset = c.offset; !b.IsSet() {
		panic(c.m.undefined(f, c.ref.Name))
	}
	panic(arrays.SyntaxError.Errorf("%s is no variable, so it cannot be changed", c.ref.Name))
}

// update compiles a modified, indexed or selective assignment. The modifier may be nil.
func (c *compiler) update(target, modifier *bind.Node, offset int) sink {
	switch {
	case target.Op == bind.Strand:
		return c.distribute(target, func(part *bind.Node) sink { return c.update(part, modifier, offset) })
	case target.Op == bind.Member || target.Op != bind.Name && target.Left.Op == bind.Member:
		return c.updateMember(target, modifier, offset)
	case target.Op == bind.Name && modifier.Text == "∘":
		return c.assignOutside(target)
	case target.Op == bind.Name:
		if grow := c.appender(modifier); grow != nil && !isSystemName(target.Text) {
			return c.lengthen(c.changed(target), grow, offset)
		}
		return c.modifyReal(target, modifier, c.modify(c.place(target), modifier, offset))
	case modifier != nil && modifier.Text == "∘":
		return c.update(target, nil, offset)
	case target.Op == bind.Select:
		return c.selection(target, modifier, offset).assign
	case modifier != nil:
		return c.modifyIndexed(target, modifier, offset)
	}
	m, indices, variable := c.Machine, c.list(target.List), c.place(target.Left)
	if len(indices) == 1 && indices[0] != nil { // the commonest, without the list's loops
		index := indices[0]
		return func(f *frame, items arrays.Value) {
			at := [1]arrays.Value{index(f)}
			old := variable.get(f)
			f.offset = target.Offset
			variable.replace(f, old, prims.Amend(m.Context, old, at[:], items))
			m.Release(at[0])
		}
	}
	return func(f *frame, items arrays.Value) {
		var room [3]arrays.Value
		at := indices.values(f, room[:0])
		old := variable.get(f)
		f.offset = target.Offset
		variable.replace(f, old, prims.Amend(m.Context, old, at, items))
		m.releaseAll(at)
	}
}

// modifyIndexed compiles name[i]f←y. One number, and a primitive between real numbers, need no selection.
func (c *compiler) modifyIndexed(target, modifier *bind.Node, offset int) sink {
	real := realOf(modifier)
	if real == nil {
		return c.selection(target, modifier, offset).assign
	}
	s := c.selection(target, modifier, offset)
	m, indices := c.Machine, s.steps[0].indices
	return func(f *frame, y arrays.Value) {
		var room [3]arrays.Value
		at := indices.values(f, room[:0])
		old := s.variable.get(f)
		f.offset = target.Offset
		if b, isReal := y.Float(); isReal && m.Watcher == nil && !slices.ContainsFunc(at, isNoNumber) {
			item := prims.Index(m.Context, old, at)
			if a, isReal := item.Float(); isReal {
				if z := real(m.Context, a, b); finite(z) {
					s.variable.replace(f, old, prims.Amend(m.Context, old, at, arrays.Number(z)))
					return
				}
			}
			m.Release(item)
		}
		run := &selecting{selection: s, frame: f}
		run.values = append(run.room[:0], bridge.Step[prims.Function]{X: arrays.None(), Indices: slices.Clone(at)})
		run.assign(s.modifier(f), y)
	}
}

// realOf returns the short cut of a glyph for two real numbers, or nil.
func realOf(function *bind.Node) func(*prims.Context, float64, float64) float64 {
	if !isPlainPrimitive(function) {
		return nil
	}
	return prims.Real(glyphDefinition(function.Text).Function, true)
}

// modifyReal puts that short cut before the general way to do name f←y.
func (c *compiler) modifyReal(target, modifier *bind.Node, general sink) sink {
	real := realOf(modifier)
	if real == nil || isSystemName(target.Text) {
		return general
	}
	m, name := c.Machine, c.changed(target)
	return func(f *frame, y arrays.Value) {
		variable := name.variable(f)
		a, leftIsReal := variable.Value.Float()
		if b, isReal := y.Float(); isReal && leftIsReal && m.Watcher == nil {
			if z := real(m.Context, a, b); finite(z) {
				variable.Value = arrays.Number(z)
				return
			}
		}
		general(f, y)
	}
}

func isNoNumber(v arrays.Value) bool {
	_, isReal := v.Float()
	return !isReal
}

// assignOutside compiles name∘←y, which sets the name wherever it stands, or else as a global.
func (c *compiler) assignOutside(n *bind.Node) sink {
	if isSystemName(n.Text) {
		return c.place(n).set
	}
	m, name := c.Machine, c.changed(n)
	return func(f *frame, y arrays.Value) {
		f.offset = n.Offset
		name.find(f).Assign(m.Heap, n.Text, y.Retain())
	}
}

// lengthen compiles name,←y and the like.
//
//go:noinline
func (m *Machine) lengthen(name *changed, grow func(c *prims.Context, y, items arrays.Value) arrays.Value, offset int) sink {
	return func(f *frame, y arrays.Value) {
		variable := name.variable(f)
		f.offset = offset
		if longer := grow(m.Context, variable.Value, y); longer != variable.Value {
			variable.Put(m.Heap, longer)
		}
	}
}

// modify compiles name f←y.
func (c *compiler) modify(variable place, modifier *bind.Node, offset int) sink {
	m, function := c.Machine, c.function(modifier)
	return func(f *frame, y arrays.Value) {
		g := function(f)
		old := variable.get(f).Retain()
		f.offset = offset
		variable.set(f, arrayOutcome(prims.Consume(m.Context, g, old, y.Retain()), false).array())
	}
}
