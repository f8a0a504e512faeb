package machine

import (
	"cmp"
	"slices"
	"strings"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/inspect"
	"aplrepl/eval/internal/names"
	"aplrepl/lexer"
	"aplrepl/prims"
)

// array compiles a node whose class is Array. Its value is never None, a branch aside.
func (c *compiler) array(n *bind.Node) expression {
	if v, ok := c.constant(n); ok {
		return func(*frame) arrays.Value { return v }
	}
	if quicker := c.rewritten(n); quicker != nil {
		return quicker
	}
	if n.Open && n.Op != bind.Call {
		return needArray(n, c.anything(n))
	}
	switch n.Op {
	case bind.Name:
		return c.variable(n)
	case bind.Held:
		return func(f *frame) arrays.Value { return f.take(n.Text).Value }
	case bind.Literal:
		return c.literal(n)
	case bind.Strand, bind.Block:
		return c.strand(n)
	case bind.Index:
		return c.index(n)
	case bind.Assign:
		return c.assignment(n)
	case bind.Branch:
		return c.branch(n)
	}
	return c.call(n)
}

// constant returns the value of a literal, pinned.
func (c *compiler) constant(n *bind.Node) (v arrays.Value, ok bool) {
	c.Poll()
	switch {
	case n.Op == bind.Numbers:
		var tooLarge string
		if v, tooLarge = c.numbers(n.Text); tooLarge != "" {
			c.Point(n.Offset)
			panic(arrays.DomainError.Errorf("%s is too large; numbers go up to about 1.79E308", tooLarge))
		}
	case n.Op == bind.String:
		if v = c.Text(lexer.Unquote(n.Text)); v.Len() == 1 {
			v = v.At(0)
		}
	case n.Op == bind.Name && n.Text == "⍬":
		v = c.Ints()
	case n.Op == bind.Strand && isLiteral(n):
		items := make([]arrays.Value, len(n.List))
		for i, item := range n.List {
			items[i], _ = c.constant(item)
		}
		v = c.Vector(items...)
	default:
		return v, false
	}
	return prims.Constant(c.Context, v), true
}

func isLiteral(n *bind.Node) bool {
	return n.Op == bind.Numbers || n.Op == bind.String ||
		n.Op == bind.Strand && !slices.ContainsFunc(n.List, func(item *bind.Node) bool { return !isLiteral(item) })
}

// numbers returns the value of a run of numbers, or else the first word that is none or cannot be held.
func (m *Machine) numbers(text string) (v arrays.Value, unread string) {
	if z, ok := lexer.ParseNumber(text); ok {
		return arrays.ComplexNumber(z), ""
	}
	count := 0
	for range strings.FieldsSeq(text) {
		m.Poll()
		count++
	}
	all := m.Collect(count)
	for word := range strings.FieldsSeq(text) {
		m.Poll()
		z, ok := lexer.ParseNumber(word)
		if !ok {
			return v, word
		}
		all.Add(arrays.ComplexNumber(z))
	}
	return all.Result(), ""
}

func (c *compiler) variable(n *bind.Node) expression {
	m, name, offset := c.Machine, n.Text, n.Offset
	c.Point(offset)
	switch {
	case isSystemName(name):
		return c.systemVariable(n)
	case name == "#":
		return func(*frame) arrays.Value { return m.table.Current.Root().Reference() }
	case name == "##":
		return func(*frame) arrays.Value { return cmp.Or(m.table.Current.Parent, m.table.Current).Reference() }
	case name == "⍵":
		return func(f *frame) arrays.Value { return f.omega.Retain() }
	case name == "⍺":
		return func(f *frame) arrays.Value {
			if f.alpha.Def != nil {
				return m.read(f, &f.alpha, name, offset).array()
			}
			return f.alpha.Value.Retain()
		}
	case !lexer.IsName(name):
		operand := c.special(name)
		return func(f *frame) arrays.Value { return operand(f).Value }
	}
	return m.userVariable(c.statement.scope.Ref(name), n)
}

//go:noinline
func (m *Machine) userVariable(r *names.Ref, n *bind.Node) expression {
	return func(f *frame) arrays.Value {
		b := r.Near(&f.Frame)
		if b == nil {
			b = r.Find(&f.Frame)
		}
		if b.Def != nil {
			return m.read(f, b, n.Text, n.Offset).array()
		}
		return b.Value.Retain()
	}
}

// niladic compiles the name of a function that has no arguments.
func (c *compiler) niladic(n *bind.Node) func(*frame) outcome {
	m, r := c.Machine, c.statement.scope.Ref(n.Text)
	return func(f *frame) outcome { return m.read(f, r.Find(&f.Frame), n.Text, n.Offset) }
}

// read gives the value of a name that binds as an array.
func (m *Machine) read(f *frame, b *names.Binding, name string, offset int) outcome {
	f.offset = offset
	switch {
	case b.IsArray():
		return arrayOutcome(b.Value.Retain(), false)
	case !b.IsSet():
		panic(m.undefined(f, name))
	case b.Def.Class != bind.Array:
		panic(changedClass(name))
	}
	return m.produce(arrays.None(), b.Def.Function, arrays.None())
}

func (m *Machine) undefined(f *frame, name string) *arrays.Error {
	return inspect.Undefined(m.viewOf(f), name)
}

func changedClass(name string) *arrays.Error {
	return arrays.SyntaxError.Errorf("%s changed its class while this statement ran; define it in a statement of its own", name)
}

func noResult() *arrays.Error {
	return arrays.ValueError.Errorf("this function gave no result, and one is needed")
}

// A list is several expressions, some of which may be left out.
type list []expression

func (c *compiler) list(nodes []*bind.Node) list {
	compiled := make(list, len(nodes))
	for i, n := range slices.Backward(nodes) {
		if n != nil {
			compiled[i] = c.array(n)
		}
	}
	return compiled
}

// values runs the list from the right. What is left out is None.
func (l list) values(f *frame, room []arrays.Value) []arrays.Value {
	values := slices.Grow(room, len(l))[:len(l)]
	for i := len(l) - 1; i >= 0; i-- {
		if values[i] = arrays.None(); l[i] != nil {
			values[i] = l[i](f)
		}
	}
	return values
}

func (m *Machine) releaseAll(values []arrays.Value) {
	for _, v := range values {
		m.Release(v)
	}
}

func (c *compiler) strand(n *bind.Node) expression {
	m, parts, inOrder := c.Machine, c.list(n.List), n.Text == "⋄"
	return func(f *frame) arrays.Value {
		var room [4]arrays.Value
		items := room[:0]
		if inOrder { // array notation runs as statements do
			for _, part := range parts {
				items = append(items, part(f))
			}
		} else {
			items = parts.values(f, items)
		}
		f.offset = n.Offset
		if n.Op == bind.Strand {
			return m.Adopt(items, len(items))
		}
		for i, item := range items {
			if item.Rank() == 0 {
				items[i] = m.Reshaped(item, 1)
			}
		}
		return prims.Mix(m.Context, m.Vector(items...))
	}
}

// brackets is x[y] as a function.
type brackets struct{ m *Machine }

func (b brackets) Call(_ *prims.Context, x, y arrays.Value) arrays.Value {
	return b.m.index(x, []arrays.Value{y})
}

func (c *compiler) index(n *bind.Node) expression {
	if len(n.List) == 1 && n.List[0] != nil {
		p := c.callOf(brackets{c.Machine}, n.Left, n.List[0], n.Offset)
		p.way = c.Inner.IndexWay
		return p.dyadic()
	}
	m, indices, array := c.Machine, c.list(n.List), c.array(n.Left)
	return func(f *frame) arrays.Value {
		var room [3]arrays.Value
		at := indices.values(f, room[:0])
		y := array(f)
		f.offset = n.Offset
		result := m.index(y, at)
		m.Release(y)
		m.releaseAll(at)
		return result
	}
}

// index is y[at], which a watcher sees.
func (m *Machine) index(y arrays.Value, at []arrays.Value) arrays.Value {
	if m.watcher == nil {
		return prims.Index(m.Context, y, at)
	}
	done := m.beginStep(Step{Function: "[]", Left: arrays.None(), Right: y, Indices: slices.Clone(at)})
	result := prims.Index(m.Context, y, at)
	done(result)
	return result
}
