// Package prims holds APL's primitive functions and operators, in one table. It
// knows no names and no syntax. A failure is a panic with an [*arrays.Error].
package prims

import (
	"math/rand/v2"

	"aplrepl/arrays"
	"aplrepl/internal/bridge"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/index"
	"aplrepl/prims/internal/lift"
	"aplrepl/prims/internal/rewrite"
	"aplrepl/prims/internal/short"
)

type (
	// A Context is all that a primitive may know beyond its arguments.
	Context = call.Context
	// Settings are the system variables that primitives read.
	Settings = call.Settings
	// A Function is anything that can be applied to arrays.
	Function = call.Function
	// An Operand is a function or else an array, which is pinned.
	Operand = call.Operand
)

// The table, by family. A glyph such as / has a row in each half.
var (
	functionTable = [...]*[]call.Primitive{&scalarFunctions, &algebraFunctions, &structuralFunctions, &searchFunctions, &textFunctions}
	operatorTable = [...]*[]call.Operator{&foldOperators, &composingOperators, &selectingOperators, &groupingOperators}
)

// NewContext returns a Context with the settings of a clear workspace.
func NewContext(heap *arrays.Heap, host call.Host, random rand.Source) *Context {
	return &Context{
		Heap:     heap,
		Settings: Settings{IO: 1, CT: 1e-14, PP: 10},
		Host:     host,
		Lookup:   Lookup,
		Random:   rand.New(random),
		Inner: bridge.Inner[*Context, Function]{
			Assign: index.Assign, Lengthen: lengthen, Spell: call.Spell, Rewrite: rewrite.Find, Chain: lift.Chain,
			Way: call.WayOf, IndexWay: (&call.Ways{Dyadic: short.Index}).Of(false),
		},
	}
}

// Lookup returns the primitive function that glyph stands for, or nil.
func Lookup(glyph rune) Function {
	for _, family := range functionTable {
		for i := range *family {
			if row := &(*family)[i]; row.Glyph == glyph {
				return row
			}
		}
	}
	return nil
}

// Consume calls f and then releases x and y, which the caller owns. A
// primitive may write its result over one that has no other holder.
func Consume(c *Context, f Function, x, y arrays.Value) arrays.Value {
	return call.Consume(c, f, x, y)
}

// Real returns f's short cut for real numbers, or nil if it has none. The short
// cut gives NaN or an infinity where f itself must decide. A monadic one takes 0 for x.
func Real(f Function, dyadic bool) func(c *Context, x, y float64) float64 {
	p, ok := f.(*call.Primitive)
	switch {
	case !ok:
		return nil
	case dyadic:
		return p.Real
	}
	return p.MonadicReal
}

// Constant prepares a literal that the caller owns to be used any number of times.
func Constant(c *Context, v arrays.Value) arrays.Value { return call.Stored(c, v).Pin() }
