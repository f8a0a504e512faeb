package machine

import (
	"strings"
	"unicode/utf8"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/lexer"
	"aplrepl/prims"
)

// A compiler turns one bound statement into closures. It is the binder's view of the names.
type compiler struct {
	*Machine
	statement *statement
	frame     *frame // for roles only: compiled code is given its own
	height    int    // of the statement's tree
	checks    []check
	checked   map[string]bool
	declined  *speller                     // while the plain way of a rewrite is being compiled
	homes     map[*bind.Node]**names.Space // where each name after a dot is, while it is being changed
}

func (c *compiler) form(n *bind.Node) *form {
	s := c.statement
	c.height, *s.depth = n.Height, max(*s.depth, s.above+n.Height+callDepth)
	compiled := &form{tree: n, assignment: n.Op == bind.Assign && !n.Parenthesised}
	if compiled.array = c.rewritten(n); compiled.array == nil {
		compiled.array = c.lastUse(n, nil)
	}
	switch {
	case compiled.array != nil:
	case n.Op == bind.Stage && !n.Parenthesised:
		compiled.stage = c.stage(n)
	case c.setsLocal(n) && !n.Open:
		compiled.local = c.localAssignment(n)
		compiled.array = compiled.local.run
	case n.Op == bind.Call && !n.Open && isAllPrimitive(n.Middle):
		compiled.array = c.array(n)
	case n.Op == bind.Call && !isPlainPrimitive(n.Middle) && !n.Parenthesised:
		if compiled.call = c.tailCall(n); compiled.call == nil {
			compiled.call = c.piecesOf(n)
		}
		compiled.array = c.callPieces(compiled.call)
	case n.Class != bind.Array || n.Open || n.Op == bind.Call && !isPlainPrimitive(n.Middle):
		compiled.open = c.anything(n)
		compiled.array = needArray(n, compiled.open)
	default:
		compiled.array = c.array(n)
	}
	if compiled.stage == nil && compiled.call == nil && compiled.open == nil {
		if compiled.kind = gives; compiled.assignment {
			compiled.kind = assigns
		}
	}
	compiled.checks = c.checks
	return compiled
}

// anything compiles a node for whatever it gives, which may be nothing.
func (c *compiler) anything(n *bind.Node) func(*frame) outcome {
	m := c.Machine
	var run func(*frame) outcome
	switch {
	case n.Class != bind.Array:
		definition := c.definition(n)
		run = func(f *frame) outcome { return definitionOutcome(definition(f), n.Op == bind.Assign) }
	case n.Op == bind.Call && !isPlainPrimitive(n.Middle):
		pieces := c.piecesOf(n)
		run = func(f *frame) outcome { return m.produce(pieces.gather(f)) }
	case n.Op == bind.Name && n.Open:
		run = c.niladic(n)
	case n.Op == bind.Member:
		run = c.member(n)
	case n.Op == bind.Stage:
		stage := c.stage(n)
		run = func(f *frame) outcome { return m.runPart(f, stage.run(f)) }
	default:
		array := c.array(n)
		run = func(f *frame) outcome { return arrayOutcome(array(f), n.Op == bind.Assign) }
	}
	if !n.Parenthesised {
		return run
	}
	return func(f *frame) outcome { return outcome{Binding: run(f).Binding} }
}

func needArray(n *bind.Node, run func(*frame) outcome) expression {
	return func(f *frame) arrays.Value {
		o := run(f)
		f.offset = n.Offset
		return o.array()
	}
}

// Point implements [bind.Scope].
func (c *compiler) Point(offset int) { c.frame.offset = offset }

// Role implements [bind.Scope], and notes what the form will rely on.
func (c *compiler) Role(name string) (role names.Role, defined bool) {
	var relied check
	switch {
	case isSystemName(name):
		return c.systemRole(name), true
	case name == "⍬" || name[0] == '#' || name == "⍵" && c.statement.body != nil:
		return role, true
	case strings.ContainsAny(name, "⍺⍵∇") || bind.IsTemporary(name):
		relied.special = c.special(name)
	case lexer.IsName(name):
		relied.ref = c.statement.scope.Ref(name)
	default:
		return glyphDefinition(name).Role, true
	}
	var b *names.Binding
	if relied.ref != nil {
		b = relied.ref.Find(&c.frame.Frame)
	} else {
		b = relied.special(c.frame)
	}
	relied.role = b.Role()
	varies := name != "∇" && name != "∇∇" && (name != "⍺" || c.statement.body.hasDefault)
	if varies && !c.checked[name] {
		if c.checked == nil {
			c.checked = map[string]bool{}
		}
		c.checks, c.checked[name] = append(c.checks, relied), true
	}
	return relied.role, b.IsSet()
}

// Selects implements [bind.Scope]. A dfn may shadow any name, so it takes a
// variable of its own and a function that was never written out to be a selection.
func (c *compiler) Selects(function, variable string) bool {
	if !lexer.IsName(function) || !lexer.IsName(variable) {
		return true
	}
	scope, f := c.statement.scope, &c.frame.Frame
	written, _ := scope.Ref(function).Find(f).Def.Written()
	return written == nil && scope.Ref(variable).IsLocal(f)
}

// Undefined implements [bind.Scope].
func (c *compiler) Undefined(name string) *arrays.Error { return c.undefined(c.frame, name) }

// special returns where a frame keeps ⍺, ⍺⍺, ⍵⍵, ∇, ∇∇ or a temporary.
func (c *compiler) special(name string) func(*frame) *names.Binding {
	b := c.statement.body
	switch {
	case bind.IsTemporary(name):
		return func(f *frame) *names.Binding { return &f.held[f.latest(name)].Binding }
	case b == nil:
		panic(arrays.SyntaxError.Errorf("%s has a meaning only inside a dfn", name))
	case name == "⍺":
		return func(f *frame) *names.Binding { return &f.alpha }
	case name == "∇":
		return func(f *frame) *names.Binding { return f.dfn.itself() }
	case b.class == bind.Function || name == "⍵⍵" && b.class != bind.DyadicOperator:
		panic(arrays.SyntaxError.Errorf("%s has a meaning only inside an operator that has that operand", name))
	case name == "∇∇":
		return func(f *frame) *names.Binding { return &f.dfn.operands.operator }
	case name == "⍺⍺":
		return func(f *frame) *names.Binding { return &f.dfn.operands.left }
	}
	return func(f *frame) *names.Binding { return &f.dfn.operands.right }
}

// glyphDefinition returns what a primitive's glyph stands for.
func glyphDefinition(glyph string) *names.Definition {
	d := &names.Definition{Role: names.Role{Class: bind.Function, Open: glyph == "⍎"}}
	if first, size := utf8.DecodeRuneInString(glyph); size == len(glyph) {
		d.Function = prims.Lookup(first)
	}
	if d.Function != nil && !strings.Contains(`/⌿\⍀`, glyph) {
		return d
	}
	op, found := prims.LookupOperator(glyph)
	switch d.Operator = (primitiveOperator{op, glyph}); {
	case !found:
		panic(arrays.SyntaxError.Errorf("%s cannot stand here", glyph))
	case d.Function != nil:
		d.Class = bind.Hybrid
	case op.Dyadic():
		d.Class = bind.DyadicOperator
	default:
		d.Class = bind.MonadicOperator
	}
	return d
}
