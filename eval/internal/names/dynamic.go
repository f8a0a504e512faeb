package names

import "slices"

// Traditional functions have dynamic scope: while one runs, its locals, and
// those of a dfn that called it, are what their names mean in the namespace.

// A hiding points a symbol away from the binding that it had.
type hiding struct {
	symbol       *symbol
	hidden, next *Binding
	spare        *Binding // this place's own cell, kept from one call to the next
}

// Hidden returns a mark for [Table.Reveal].
func (t *Table) Hidden() (mark int) { return len(t.hidden) }

// Localisable returns the global Ref of a name that a traditional function
// localises. An operand's name must say so.
func (t *Table) Localisable(name string, operand bool) *Ref {
	r := t.Globals.Ref(name)
	if t.note(&r.everLocal); operand {
		t.note(&r.everDefined)
	}
	return r
}

// Localise gives a Localisable name a new, empty binding in the current namespace, and returns it.
func (t *Table) Localise(r *Ref) *Binding {
	r.In(t.Current)
	h := t.hide(r.symbol)
	if h.spare == nil {
		h.spare = new(Unset())
	}
	h.next, h.symbol.binding = h.spare, h.spare
	return h.spare
}

func (t *Table) hide(s *symbol) *hiding {
	if n := len(t.hidden); n < cap(t.hidden) {
		t.hidden = t.hidden[:n+1]
	} else {
		t.hidden = append(t.hidden, hiding{})
	}
	h := &t.hidden[len(t.hidden)-1]
	h.symbol, h.hidden = s, s.binding
	return h
}

func (t *Table) point(s *symbol, b *Binding) {
	t.hide(s).next = b
	s.binding = b
}

// Expose lets the current namespace see the very bindings of v's locals.
func (t *Table) Expose(v View) {
	if v.Scope.outer == nil {
		return
	}
	t.Expose(View{v.Scope.outer, v.Frame.Outer})
	for r, b := range v.Frame.locals {
		r.global.In(t.Current)
		t.point(r.global.symbol, b)
	}
}

// Alias makes a name in the current namespace mean b.
func (t *Table) Alias(name string, b *Binding) {
	t.Localisable(name, true)
	t.point(t.Current.symbol(name), b)
}

// IsLocalised reports whether a name has been given a binding of its own since a mark.
func (t *Table) IsLocalised(name string, mark int) bool {
	return slices.ContainsFunc(t.hidden[mark:], func(h hiding) bool { return h.symbol.name == name && h.next == h.spare })
}

// Carry lets the current namespace see what has been localised since a mark, in another.
func (t *Table) Carry(mark int) {
	for _, h := range t.hidden[mark:] {
		t.point(t.Current.symbol(h.symbol.name), h.next)
	}
}

// Reveal undoes all the hiding since a mark.
func (t *Table) Reveal(mark int) {
	for i := len(t.hidden) - 1; i >= mark; i-- {
		h := &t.hidden[i]
		if h.symbol.binding = h.hidden; h.next == h.spare {
			h.spare.replace(t.context.Heap, Unset())
		}
		h.symbol, h.hidden, h.next = nil, nil, nil
	}
	t.hidden = t.hidden[:mark]
}

// Locals are the dynamic bindings of calls that have ended, in the order of their marks.
type Locals []hiding

// KeepLocals makes the bindings that are in force outlast their calls.
func (t *Table) KeepLocals() Locals {
	for i := range t.hidden {
		t.hidden[i].spare = nil
	}
	return append(Locals(nil), t.hidden...)
}

// Reinstate puts kept bindings in force again, until they are revealed.
func (t *Table) Reinstate(locals Locals) {
	for _, h := range locals {
		t.point(h.symbol, h.next)
	}
}
