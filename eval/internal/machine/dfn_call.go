package machine

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/eval/internal/names"
	"aplrepl/internal/bridge"
	"aplrepl/prims"
)

// callDfn takes over x and y.
func (m *Machine) callDfn(d *dfn, x, y arrays.Value) (result arrays.Value) {
	c, b, f := m.Context, d.body, m.top.callee
	depth := c.Depth
	if f == nil || depth-m.segment > segmentDepth {
		return m.callDfnAfresh(d, x, y)
	}
	f.begin(d, x, y)
	m.top, f.statement, f.tailCalls = f, b.only, 0
	if b.plainIn == m.table.Era && d.home == m.table.Current && !c.Interrupted() {
		c.Depth = depth + b.depth
		result, b.endedShy = b.plain(f), b.plainIsShy
	} else {
		result, b.endedShy = m.runClauses(f, b.first, depth, true)
		if b.only != nil {
			b.notePlain(m.table.Era)
		}
		if m.top != f {
			m.reinstate(f)
		}
	}
	if c.Depth = depth; len(f.changes) > 0 || !m.table.Vacate(&f.Frame) {
		m.pop()
	} else if m.top = f.caller; !f.hasOnlyNumbers() { // the commonest case of pop
		m.releaseArguments(f)
	}
	return result
}

// notePlain keeps the code of a body that is one plain statement, for as long as that fits every frame.
func (b *body) notePlain(era int) {
	if s := b.only; s.settled == era && s.form.kind != other {
		b.plain, b.plainIn, b.plainIsShy = s.form.array, era, s.form.assignment
	}
}

// callDfnAfresh is for a call that needs a new frame or a new stack.
func (m *Machine) callDfnAfresh(d *dfn, x, y arrays.Value) arrays.Value {
	if m.top.callee == nil {
		m.newFrame()
	}
	if !m.stackIsLong() {
		return m.callDfn(d, x, y)
	}
	var result arrays.Value
	m.onFreshStack(func() { result = m.callDfn(d, x, y) })
	return result
}

// begin readies a vacant frame.
func (f *frame) begin(d *dfn, x, y arrays.Value) {
	alpha := names.Binding{Value: x}
	if x.IsNone() {
		alpha.Def = names.Nothing
	}
	f.dfn, f.Outer, f.omega, f.alpha = d, d.env, y, alpha
}

// runClauses runs a dfn from one of its clauses to its result. Under an error
// guard the frame must stay, so there tail calls are ordinary ones.
func (m *Machine) runClauses(f *frame, k *clause, depth int, mayTail bool) (result arrays.Value, shy bool) {
calling:
	if m.Depth = depth + f.dfn.body.depth; f.dfn.home != m.table.Current && mayTail {
		m.moveTo(f, f.dfn.home)
	}
	for ; k != nil; k = k.next {
		if k.guard != nil {
			if k.onError {
				return m.underGuard(f, k)
			}
			v := m.enter(f, k.guard).array(f)
			if x, isReal := v.Float(); isReal && x == 0 || (!isReal || x != 1) && !m.truth(f, v) {
				continue
			}
		}
		if !k.isUsual {
			if k.statement == nil {
				break
			} else if f.alpha.IsSet() {
				continue
			}
		}
		c := m.enter(f, k.statement)
		switch {
		case !k.goesOn || !c.assignment:
		case c.local != nil:
			c.local.name.Set(&f.Frame, c.local.value(f))
			continue
		case c.kind == assigns:
			m.Release(c.array(f))
			continue
		default: // of a function
			c.open(f)
			continue
		}
		if m.Interrupted() {
			f.offset = k.statement.items[0].Offset
			m.Poll()
		}
		switch {
		case c.kind == gives:
			return c.array(f), false
		case c.call == nil || !mayTail:
			return m.result(f, c)
		}
		x, function, y := c.call.gather(f)
		next, isDfn := function.(*dfn)
		if !isDfn {
			x, function, y = m.lastCall(x, function, y)
			if next, isDfn = function.(*dfn); !isDfn {
				return m.finish(x, function, y)
			}
		}
		if f.tailCalls++; !f.IsVacant() || !f.hasOnlyNumbers() {
			f = m.makeWay(f, next)
		}
		f.begin(next, x, y)
		k = next.body.first
		goto calling
	}
	return arrays.None(), false
}

// lastCall goes through operators such as ⍨ and ∘ to the call with which they end.
func (m *Machine) lastCall(x arrays.Value, f prims.Function, y arrays.Value) (arrays.Value, prims.Function, arrays.Value) {
	for m.Watcher == nil {
		composite, ok := f.(bridge.Composite[*prims.Context, prims.Function])
		if !ok {
			break
		}
		last, ok := composite.Tail(m.Context, x, y)
		if !ok {
			break
		}
		m.Release(x)
		m.Release(y)
		x, f, y = last.X, last.Function, last.Y
	}
	return x, f, y
}

// makeWay returns the frame for a tail call. If the next dfn could see this
// one's locals, the frame is left to it, and another takes its place.
func (m *Machine) makeWay(f *frame, next *dfn) *frame {
	if seen := f.Captured() && (next.env == &f.Frame || next.operands != nil); !seen && m.vacate(f) {
		return f
	}
	other := m.spare
	if other == nil {
		other = new(frame)
	}
	m.spare, other.caller = other.callee, f.caller
	m.exchange(f, other)
	return other
}

// exchange gives the top frame's place to another, which has the same caller.
func (m *Machine) exchange(f, other *frame) {
	other.position, other.changes, other.tailCalls, other.level, other.callee = f.position, f.changes, f.tailCalls, f.level, f.callee
	if f.callee != nil {
		f.callee.caller = other
	}
	f.changes, f.callee, f.caller.callee, m.top = nil, nil, other, other
}

// reinstate puts back the frame that a call began with, once its tail calls have ended, so that both are used again.
func (m *Machine) reinstate(first *frame) {
	last := m.top
	if m.exchange(last, first); m.vacate(last) {
		last.callee, last.caller, m.spare = m.spare, nil, last
	}
}

// result runs the statement that ends a dfn, which cannot give a function.
func (m *Machine) result(f *frame, c *form) (v arrays.Value, shy bool) {
	if c.call != nil {
		return m.finish(c.call.gather(f))
	}
	o := m.conclude(f, c)
	switch {
	case o.Def == nil:
		return o.Value, o.shy
	case o.shy:
		return arrays.None(), true
	}
	f.offset = c.tree.Offset
	return o.array(), false
}

// underGuard runs the clauses after an error guard. If one of its errors comes,
// what was defined since is dropped, and its statement gives the result.
func (m *Machine) underGuard(f *frame, clause *clause) (result arrays.Value, shy bool) {
	numbers := errorNumbers(m.run(f, clause.guard))
	guard, hadAlpha, extended := f.Guard(), f.alpha.IsSet(), m.Extended
	settings := slices.Clone(f.changes)
	for i, c := range settings {
		if c.variable != nil && c.space == m.table.Current {
			settings[i].restore = c.variable.Keep(&m.State)
		} else {
			settings[i].restore = func() {}
		}
	}
	m.Depth += 2 * callDepth
	start := m.mark()
	if m.catch(&start, func() { result, shy = m.runClauses(f, clause.next, m.Depth, false) }, func(code arrays.Code) bool { return covers(numbers, code) }) == nil {
		return result, shy
	}
	f.Unwind(m.Heap, guard)
	if !hadAlpha {
		f.alpha = names.Unset()
	}
	m.undo(f, len(settings))
	for _, c := range settings {
		c.restore()
	}
	if result = arrays.None(); clause.statement != nil {
		result, shy = m.result(f, m.enter(f, clause.statement))
	}
	m.Extended = extended
	return result, shy
}
