package names

import (
	"slices"

	"aplrepl/arrays"
)

// A Frame is the locals of one call of a dfn. It is used again, so that a call
// allocates nothing, unless a function that can see it may still be alive.
type Frame struct {
	Outer *Frame // of the dfn that this one is written in

	cells    []*cell  // by the index of each Ref; those beyond its length are empty
	guards   int      // the error guards that have been passed
	made     []making // the bindings since the first of them, in order
	captured int      // if a function can see the frame, 1 more than the Table's escapes then
}

type cell struct {
	Binding
	ref    *Ref
	guards int // as they were at its making
}

type making struct {
	cell       *cell
	superseded *cell // the name's earlier cell, which an error guard would bring back
}

// Own returns the binding that an assignment to the declared r sets in f.
func (r *Ref) Own(f *Frame) *Binding {
	if r.outer == nil {
		return r.In(r.table.Current)
	}
	for n := len(f.cells); n <= r.index; n++ {
		if f.cells = slices.Grow(f.cells, 1)[:n+1]; f.cells[n] == nil {
			f.cells[n] = &cell{Binding: Unset()}
		}
	}
	c := f.cells[r.index]
	if f.guards > 0 && (c.Def == Nothing || c.guards < f.guards) {
		made := making{&cell{Binding: Unset(), guards: f.guards}, c}
		c, f.cells[r.index], f.made = made.cell, made.cell, append(f.made, made)
	}
	c.ref = r
	return &c.Binding
}

// Set gives the declared r, a dfn's own, an array that the caller owns.
func (r *Ref) Set(f *Frame, v arrays.Value) {
	// Names are usually set in the order in which they were declared.
	if n := len(f.cells); n == r.index && n < cap(f.cells) && f.guards == 0 {
		if c := f.cells[:n+1][n]; c != nil {
			f.cells, c.Binding, c.ref = f.cells[:n+1], Binding{Value: v}, r
			return
		}
	}
	r.Own(f).Put(r.table.context.Heap, v)
}

// locals yields the names that are set in f.
func (f *Frame) locals(yield func(*Ref, *Binding) bool) {
	for _, c := range f.cells {
		if c.IsSet() && !yield(c.ref, &c.Binding) {
			return
		}
	}
}

// Owned returns what [Ref.Own] would, if that is a variable already, and otherwise nil.
func (r *Ref) Owned(f *Frame) *Binding {
	var b *Binding
	if r.outer == nil {
		b = r.In(r.table.Current)
	} else if b = r.local(f); b == nil || f.cells[r.index].guards < f.guards {
		return nil
	}
	if b.Def != nil {
		return nil
	}
	return b
}

// Define gives the declared r a function or operator. Only a dfn's own names may change from arrays.
func (r *Ref) Define(f *Frame, def *Definition) {
	if r.outer == nil {
		r.table.Define(r.Own(f), r.Name, def)
		return
	}
	r.table.note(&r.global.everDefined)
	r.Own(f).replace(r.table.context.Heap, Binding{Def: def})
}

// A Guard remembers which bindings a Frame had, and not what they held.
type Guard struct{ made, guards int }

// Guard starts an error guard. From now on, an assignment makes a new binding.
func (f *Frame) Guard() Guard {
	f.guards++
	return Guard{len(f.made), f.guards - 1}
}

// Unwind drops the bindings that were made since g, and ends g.
func (f *Frame) Unwind(h *arrays.Heap, g Guard) {
	for _, made := range slices.Backward(f.made[g.made:]) {
		made.cell.replace(h, Unset())
		f.cells[made.cell.ref.index] = made.superseded
	}
	f.made, f.guards = slices.Delete(f.made, g.made, len(f.made)), g.guards
}

// Capture notes that a function which can see f has been made.
func (t *Table) Capture(f *Frame) {
	if f.captured == 0 {
		f.captured = t.escapes + 1
	}
}

// Captured reports whether some function can see f.
func (f *Frame) Captured() bool { return f.captured != 0 }

// Keep makes f, and every frame that has been captured, outlast its call.
func (t *Table) Keep(f *Frame) {
	t.Capture(f)
	t.escapes++
}

// Vacate empties f for another call. It refuses if any function has escaped
// since f was captured, for that one may see it.
func (t *Table) Vacate(f *Frame) (ok bool) {
	return f.IsVacant() || t.vacate(f)
}

// IsVacant reports whether f has no locals, and nothing can see it.
func (f *Frame) IsVacant() bool { return len(f.cells)|f.captured|f.guards == 0 }

func (t *Table) vacate(f *Frame) (ok bool) {
	if f.captured != 0 && f.captured <= t.escapes {
		return false
	}
	if f.captured = 0; f.guards > 0 {
		f.Unwind(t.context.Heap, Guard{})
	}
	cells := f.cells
	f.cells = cells[:0]
	for _, c := range cells {
		c.replace(t.context.Heap, Unset())
	}
	return true
}
