package machine

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/eval/internal/bind"
	"aplrepl/eval/internal/names"
	"aplrepl/parser"
	"aplrepl/prims"
)

// A statement is a row of items, with the ways in which it has been compiled.
type statement struct {
	items []parser.Item
	*setting
	form   *form // the one used last
	others []*form
	// settled is the era throughout which form fits every frame, if there is one.
	settled int
	// Of a statement that is part of another: the height above it, and the stages before it.
	above, stages int
}

// A setting is what the statements of one piece of source share.
type setting struct {
	source *source
	scope  *names.Scope
	owner  *string // the name of their function, which a dfn learns when it is assigned
	body   *body   // of their dfn, if they are in one
	// executed is true under ⍎ in a dfn. Only a dfn's own text makes names local, so there an assignment finds its name.
	executed bool
	depth    *int // what running one adds to Depth, at most
}

// A form is a statement compiled for names in certain roles. If it has a stage,
// it has nothing else. Otherwise it has an array, and perhaps a call or an open.
type form struct {
	checks []check
	// The first few checks may vary from frame to frame. The rest hold until the era ends.
	varying, era int

	stage *stage
	array expression           // for where an array is needed
	call  *splitCall           // if it ends with a call that may be shy, or a tail call
	open  func(*frame) outcome // if it may give something else
	local *localAssignment     // if that is what it is

	kind       formKind
	tree       *bind.Node
	assignment bool // so the result is not displayed, and does not end a dfn
}

// A formKind picks out the commonest forms, for which array is all that there is to run.
type formKind uint8

const (
	other   formKind = iota
	gives            // an array that is displayed
	assigns          // an array
)

// An expression is compiled code that gives an array.
type expression = func(*frame) arrays.Value

// An outcome is an array that the receiver owns, or a function or operator, or with a Value of None, nothing.
type outcome struct {
	names.Binding
	shy bool
}

func arrayOutcome(v arrays.Value, shy bool) outcome { return outcome{names.Binding{Value: v}, shy} }

func definitionOutcome(d *names.Definition, shy bool) outcome {
	return outcome{names.Binding{Def: d}, shy}
}

// array returns the array that is needed of o.
func (o outcome) array() arrays.Value {
	if o.Def != nil {
		panic(arrays.SyntaxError.Errorf("an array is needed here, but this is a function or operator"))
	}
	if o.Value.IsNone() {
		panic(noResult())
	}
	return o.Value
}

// A check is one name whose role a form relies on: a user's name, or else ⍺, ⍺⍺, ⍵⍵ or a temporary.
type check struct {
	ref      *names.Ref
	special  func(*frame) *names.Binding
	role     names.Role
	function prims.Function // if a rewrite relies on the very function
}

// varies reports whether the role may differ from one frame to another. Once it may, it always may.
func (c check) varies() bool { return c.ref == nil || !c.ref.Steady() || c.function != nil }

func (c *form) fits(f *frame) bool { return allHold(c.checks, f) }

func allHold(checks []check, f *frame) bool {
	for i := range checks {
		check := &checks[i]
		if check.ref != nil {
			if check.ref.Find(&f.Frame).Role() != check.role || !check.stillHolds(f) {
				return false
			}
		} else if check.special(f).Role() != check.role {
			return false
		}
	}
	return true
}

// enter makes s the statement that f is running, and returns its form for the
// names as they are. It runs any stages, so the form must then be run, once.
func (m *Machine) enter(f *frame, s *statement) *form {
	if f.statement = s; s.settled == m.table.Era {
		return s.form
	}
	return m.choose(f, s)
}

func (m *Machine) choose(f *frame, s *statement) *form {
	for {
		c := s.form
		if c == nil || c.era != m.table.Era || !allHold(c.checks[:c.varying], f) {
			c = m.refit(f, s)
		}
		if c.stage == nil {
			return c
		}
		s = c.stage.run(f)
		f.statement = s
	}
}

// refit makes all the checks, and sorts out those that need not be made again.
func (m *Machine) refit(f *frame, s *statement) *form {
	if s.form == nil || !s.form.fits(f) {
		m.recompile(f, s)
	}
	c := s.form
	for i := c.varying; i < len(c.checks); i++ {
		if c.checks[i].varies() {
			c.checks[i], c.checks[c.varying] = c.checks[c.varying], c.checks[i]
			c.varying++
		}
	}
	if c.era = m.table.Era; c.varying == 0 && c.stage == nil {
		s.settled = c.era
	}
	return c
}

func (m *Machine) recompile(f *frame, s *statement) {
	const mostForms = 4
	if s.form != nil {
		s.others = append(s.others[max(len(s.others)-mostForms, 0):], s.form)
	}
	if i := slices.IndexFunc(s.others, func(c *form) bool { return c.fits(f) }); i >= 0 {
		s.form = s.others[i]
		s.others = slices.Delete(s.others, i, i+1)
		return
	}
	s.form = nil
	c := &compiler{Machine: m, statement: s, frame: f}
	binder := bind.Binder{Scope: c, InDfn: s.body != nil, Certain: s.stages >= mostStages}
	s.form = c.form(binder.Statement(s.items))
}

// conclude runs a form for whatever it gives.
func (m *Machine) conclude(f *frame, c *form) outcome {
	switch {
	case c.call != nil:
		return m.produce(c.call.gather(f))
	case c.open != nil:
		return c.open(f)
	}
	return arrayOutcome(c.array(f), c.assignment)
}

// run gives the value of a statement that must have one.
func (m *Machine) run(f *frame, s *statement) arrays.Value {
	return arrayOutcome(m.enter(f, s).array(f), false).array()
}

// holds runs a condition.
func (m *Machine) holds(f *frame, s *statement) bool {
	v := m.enter(f, s).array(f)
	if x, ok := v.Float(); ok && (x == 0 || x == 1) {
		return x == 1
	}
	return m.truth(f, v)
}

func (m *Machine) truth(f *frame, v arrays.Value) bool {
	if v.IsNone() {
		panic(noResult())
	}
	f.offset = f.statement.items[0].Offset
	if v.Len() != 1 {
		panic(arrays.LengthError.Errorf("a condition must be a single 0 or 1, but has %v items", v.Len()))
	}
	x, ok := v.At(0).Float()
	if !ok || x != 0 && x != 1 {
		panic(arrays.DomainError.Errorf("a condition must be 0 or 1, but is %v", v))
	}
	m.Release(v)
	return x == 1
}
