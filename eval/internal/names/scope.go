package names

import (
	"iter"
	"slices"
)

// A Scope is the names that one dfn mentions, or with no outer scope, the global ones.
type Scope struct {
	table    *Table
	outer    *Scope
	refs     map[string]*Ref
	declared int
}

// Inner returns the scope of a dfn that is written within s.
func (s *Scope) Inner() *Scope { return &Scope{table: s.table, outer: s} }

// Outer returns the scope that a dfn's is within.
func (s *Scope) Outer() *Scope { return s.outer }

// IsGlobal reports whether s is no dfn's.
func (s *Scope) IsGlobal() bool { return s.outer == nil }

// A Ref is a name as seen from one Scope. Compiled code holds it, so a running
// dfn looks nothing up in a map.
type Ref struct {
	Name   string
	index  int  // of its cell in a Frame, or -1 while the dfn has never assigned it
	outer  *Ref // the same name one scope out; nil for a global
	global *Ref
	table  *Table
	// symbol is where a global Ref was last sought, in space. Any Ref that no
	// scope has declared has it too, until the era ends.
	symbol *symbol
	space  *Space
	era    int

	everLocal, everDefined bool // only the global Ref keeps these
}

// Ref returns the name as s sees it.
func (s *Scope) Ref(name string) *Ref {
	r := s.refs[name]
	if r != nil {
		return r
	}
	r = &Ref{Name: name, index: -1, table: s.table}
	if r.global = r; s.outer != nil {
		r.outer = s.outer.Ref(name)
		r.global = r.outer.global
	}
	if s.refs == nil {
		s.refs = map[string]*Ref{}
	}
	s.refs[name] = r
	return r
}

// Declare is [Scope.Ref] for a name that is assigned, and so in a dfn is local.
func (s *Scope) Declare(name string) *Ref {
	r := s.Ref(name)
	if r.outer != nil && r.index < 0 {
		r.index = s.declared
		s.declared++
		r.global.everLocal = true
		s.table.Era++
	}
	return r
}

// Steady reports whether the name has the same Role in every frame until the
// Era ends. It has if it has only ever been an array, or only ever global.
func (r *Ref) Steady() bool { return !r.global.everDefined || !r.global.everLocal }

// Find returns what r means in f: the nearest local that is set, or else the
// name in the current namespace.
func (r *Ref) Find(f *Frame) *Binding {
	declared := false
	for in := r; in.outer != nil; in, f = in.outer, f.Outer {
		if b := in.local(f); b != nil {
			return b
		}
		declared = declared || in.index >= 0
	}
	b := r.global.In(r.table.Current)
	if !declared {
		r.symbol, r.era = r.global.symbol, r.table.Era
	}
	return b
}

// Near is [Ref.Find] for a dfn's own local or a name that can only be global,
// and otherwise nil. It is small enough to inline.
func (r *Ref) Near(f *Frame) *Binding {
	if r.era == r.table.Era {
		return r.symbol.binding
	}
	return r.local(f)
}

// IsLocal reports whether Find would stop at a dfn's local.
func (r *Ref) IsLocal(f *Frame) bool { return r.Find(f) != r.global.In(r.table.Current) }

func (r *Ref) local(f *Frame) *Binding {
	if uint(r.index) < uint(len(f.cells)) && f.cells[r.index].Def != Nothing {
		return &f.cells[r.index].Binding
	}
	return nil
}

// In returns what a global Ref means in s.
func (r *Ref) In(s *Space) *Binding {
	if r.space != s {
		r.seek(s)
	}
	return r.symbol.binding
}

//go:noinline
func (r *Ref) seek(s *Space) { r.space, r.symbol, r.era = s, s.symbol(r.Name), 0 }

// A View is the names that running code can see.
type View struct {
	Scope *Scope
	Frame *Frame
}

// Lookup finds a name without adding it to any scope.
func (v View) Lookup(name string) *Binding { return v.LookupIn(v.Scope.table.Current, name) }

// LookupIn is [View.Lookup] for code that runs in the given namespace.
func (v View) LookupIn(space *Space, name string) *Binding {
	for s, f := v.Scope, v.Frame; s.outer != nil; s, f = s.outer, f.Outer {
		if r := s.refs[name]; r != nil && r.local(f) != nil {
			return r.local(f)
		}
	}
	return space.Lookup(name)
}

// Locals returns the names that dfns have set, in order.
func (v View) Locals() (locals []string) {
	for s, f := v.Scope, v.Frame; s.outer != nil; s, f = s.outer, f.Outer {
		for r := range f.locals {
			locals = append(locals, r.Name)
		}
	}
	slices.Sort(locals)
	return slices.Compact(locals)
}

// All yields each name that has a meaning, in order of name.
func (v View) All() iter.Seq2[string, *Binding] {
	return func(yield func(string, *Binding) bool) {
		all := v.Locals()
		for name := range v.Scope.table.Current.All() {
			all = append(all, name)
		}
		slices.Sort(all)
		for _, name := range slices.Compact(all) {
			if b := v.Lookup(name); b.IsSet() && !yield(name, b) {
				return
			}
		}
	}
}
