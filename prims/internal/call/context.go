// Package call says what a function is and how it is called. Every family of
// primitives builds on it.
package call

import (
	"math/rand/v2"

	"aplrepl/arrays"
	"aplrepl/internal/bridge"
)

// A Context is all that a primitive may know beyond its arguments.
type Context struct {
	*arrays.Heap
	Settings
	Host Host

	// Lookup finds a primitive function, for those that are defined by others.
	Lookup func(glyph rune) Function
	// Random is the generator behind ⎕RL.
	Random *rand.Rand
	// Shy says that the last statement which ⍎ ran wants its result unprinted.
	Shy bool
	// Depth measures how much of Go's stack the calls in progress may be using.
	Depth int
	// Watcher, if not nil, sees each call of a primitive function before it is
	// made, and through the function that it returns, the result.
	Watcher func(f Function, x, y arrays.Value) func(result arrays.Value)
	// Inner is for package eval alone. It is no part of the API, and may change.
	Inner bridge.Inner[*Context, Function]

	tables Tables
	rooms  [4]Room
}

// What crosses to the evaluator, for this package's types.
type (
	Pending = bridge.Pending[Function]
	Rewrite = bridge.Rewrite[*Context]
	Target  = bridge.Target[Function]
	Step    = bridge.Step[Function]
	Attempt = bridge.Attempt[Function]
)

// Settings are the system variables that primitives read.
type Settings struct {
	IO  int     // index origin
	CT  float64 // comparison tolerance
	DIV int     // 1 makes division by zero give 0
	PP  int     // digits that ⍕ prints
}

// A Host is the evaluator, as primitives see it.
type Host interface {
	// Execute runs text as ⍎ does. The caller owns the result, which may be None.
	Execute(text string) arrays.Value
}

// A Function is anything that can be applied to arrays.
type Function interface {
	// Call borrows x, which is None in a monadic call, and y. The caller owns
	// the result. It is settled, or None if the function gave no result.
	Call(c *Context, x, y arrays.Value) arrays.Value
}

// A Consumer is a Function that gains by taking over its arguments: it may change one that has no other holder.
type Consumer interface {
	Consume(c *Context, x, y arrays.Value) arrays.Value
}

// Result calls f where a result is required.
func Result(c *Context, f Function, x, y arrays.Value) arrays.Value {
	result := f.Call(c, x, y)
	if result.IsNone() {
		panic(arrays.ValueError.Errorf("the operand gave no result, and one is needed"))
	}
	return result
}

// Own makes what a plain Go function returned into a result as [Function]
// promises it. Such a function may return an array that is not yet settled, or
// one of its borrowed arguments.
func Own(c *Context, result, x, y arrays.Value) arrays.Value {
	if result.Same(x) || result.Same(y) {
		return result.Retain()
	}
	return Stored(c, c.Settle(result))
}

// Narrowed takes over v and returns it in its narrowest Kind.
func Narrowed(c *Context, v arrays.Value) arrays.Value {
	narrow := c.Narrow(v)
	c.Release(v)
	return narrow
}

// Enclosed takes over v and returns the scalar whose item it is.
func Enclosed(c *Context, v arrays.Value) arrays.Value {
	if _, isReal := v.Float(); isReal {
		return v
	}
	return c.Adopt([]arrays.Value{v})
}
