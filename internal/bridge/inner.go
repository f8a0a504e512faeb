// Package bridge is what eval and prims know of each other beyond the exports of
// prims, which are kept for ever. It cannot import either, so C stands for a
// *prims.Context throughout, and F for a prims.Function.
package bridge

import "aplrepl/arrays"

// Inner is the workings of prims that the evaluator uses. Each Context has them.
type Inner[C, F any] struct {
	// Assign returns y with items assigned to a target in it. It borrows its
	// arguments. It may write in place, and then returns y itself without adding a
	// holder. An error or interrupt leaves y as it was.
	Assign func(c C, y arrays.Value, t Target[F], items arrays.Value) arrays.Value
	// Lengthen returns the way to do y f←items that treats y as Assign does, or nil if the glyph has none.
	Lengthen func(glyph string) func(c C, y, items arrays.Value) arrays.Value
	// Spell writes x f y with no train or composition, so that all ways of saying it come out the same.
	Spell func(f F, x, y string) string
	// Rewrite finds the quicker way for an expression as Spell writes it, or nil.
	Rewrite func(spelling string) Rewrite[C]
	// Way returns f's short cut for short arguments, or nil. That borrows them, and gives None where it declines.
	Way func(f F, monadic bool) func(c C, x, y arrays.Value) arrays.Value
	// IndexWay is the same for x[y].
	IndexWay func(c C, x, y arrays.Value) arrays.Value
	// Chain lifts stages such as f¨ and g¨, which apply in turn, as one operand. If it declines, it has done nothing.
	Chain   func(c C, stages []F, x, y arrays.Value) (result arrays.Value, ok bool)
	Lifting Lifting[F]
}

// A Rewrite is a quicker way to the value of a short expression in ⍵, such as
// ⊃⌽⍵. It declines any argument that it has no way for, or that is an error.
// The caller owns the result, which is settled.
type Rewrite[C any] func(c C, y arrays.Value) (result arrays.Value, ok bool)

// Unspelt is in any spelling that no Rewrite can have.
const Unspelt = "?"

// The last call that a function makes decides whether its result is shy, and can be a tail call.

// A Pending is a call that is yet to be made. It owns X and Y.
type Pending[F any] struct {
	Function F
	X, Y     arrays.Value
}

// A Composite is a function that may end by calling another.
type Composite[C, F any] interface {
	// Tail borrows x and y, does all but that last call, and returns it. If it
	// declines, it has done nothing.
	Tail(c C, x, y arrays.Value) (last Pending[F], ok bool)
}

// A Shy is a function that may ask for its result not to be displayed.
type Shy[C any] interface {
	// EndedShy reports whether the call that returned last did.
	EndedShy(c C) bool
}

// EndedShy reports whether the result that f has just given is shy. Each
// function answers for itself, so an earlier call leaves nothing to clear.
func EndedShy[C any](c C, f any) bool {
	shy, ok := f.(Shy[C])
	return ok && shy.EndedShy(c)
}
