package prims

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/algebra"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/compose"
	"aplrepl/prims/internal/fold"
	"aplrepl/prims/internal/lift"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/short"
)

var algebraFunctions = []call.Primitive{
	{
		Doc: call.Doc{Glyph: '⊥', Key: 'b', Names: []string{"up tack"}, Forms: []call.Form{
			{Syntax: "X⊥Y", Name: "decode", Help: "Gives the value of the digits Y in the number system whose radices are X.", Example: "10⊥1 9 6 6"},
		}},
		Dyadic: algebra.Decode, InverseRight: algebra.InverseDecode,
	},
	{
		Doc: call.Doc{Glyph: '⊤', Key: 'n', Names: []string{"down tack"}, Forms: []call.Form{
			{Syntax: "X⊤Y", Name: "encode", Help: "Writes Y as digits in the number system whose radices are X.", Example: "0 7 24⊤1000"},
		}},
		Dyadic: algebra.Encode, Identity: scalar.Identity(0), InverseRight: algebra.Decode,
	},
	{
		Doc: call.Doc{Glyph: '⌹', Key: '+', Names: []string{"domino"}, Forms: []call.Form{
			{Syntax: "⌹Y", Name: "matrix inverse", Help: "Gives the matrix whose product with Y is the identity.", Example: "⌹2 2⍴2 1 1 1"},
			{Syntax: "X⌹Y", Name: "matrix divide", Help: "Solves the equations whose coefficients are Y and whose totals are X, by least squares if there are too many.", Example: "10 2⌹2 2⍴1 1 1 ¯1"},
		}},
		Monadic: algebra.Inverse, Dyadic: algebra.Divide,
		Inverse: algebra.Inverse, InverseLeft: matrixProduct,
		InverseRight: func(c *call.Context, x, y arrays.Value) arrays.Value {
			return matrixProduct(c, x, c.Settle(algebra.Inverse(c, y)))
		},
	},
}

// matrixProduct is +.×, which undoes matrix division.
func matrixProduct(c *call.Context, x, y arrays.Value) arrays.Value {
	row := func(glyph rune) Operand {
		at := slices.IndexFunc(scalarFunctions, func(p call.Primitive) bool { return p.Glyph == glyph })
		return Operand{Function: &scalarFunctions[at]}
	}
	return fold.Inner(c, &call.Derived{Left: row('+'), Right: row('×')}, x, y)
}

func init() { fold.LiftEach = lift.Each }

var foldOperators = []call.Operator{
	{
		Doc: call.Doc{Glyph: '/', Names: []string{"slash"}, Forms: []call.Form{
			{Syntax: "f/Y", Name: "reduce", Help: "Puts f between the items of each row of Y.", Example: "+/2 3⍴⍳6"},
			{Syntax: "X f/Y", Name: "n-wise reduce", Help: "Reduces each run of X neighbours in the rows of Y, backward if X is negative.", Example: "¯2-/1 4 9 16"},
		}},
		Left: call.Functions, TakesAxis: true, Apply: fold.Reduce, Short: short.Reduce,
	},
	{
		Doc: call.Doc{Glyph: '⌿', Key: '/', Names: []string{"slash bar"}, Forms: []call.Form{
			{Syntax: "f⌿Y", Name: "reduce first", Help: "Puts f between the items of each column of Y.", Example: "+⌿2 3⍴⍳6"},
			{Syntax: "X f⌿Y", Name: "n-wise reduce first", Help: "Reduces each run of X neighbours in the columns of Y, backward if X is negative.", Example: "2+⌿3 2⍴⍳6"},
		}},
		Left: call.Functions, TakesAxis: true, Apply: fold.Reduce, Short: short.Reduce,
	},
	{
		Doc: call.Doc{Glyph: '\\', Names: []string{"backslash"}, Forms: []call.Form{
			{Syntax: `f\Y`, Name: "scan", Help: "Gives for each item of Y the reduction of its row so far.", Example: `⌈\3 1 4 1 5`},
		}},
		Left: call.Functions, TakesAxis: true, Apply: fold.Scan, Short: short.Scan,
	},
	{
		Doc: call.Doc{Glyph: '⍀', Key: '.', Names: []string{"backslash bar"}, Forms: []call.Form{
			{Syntax: "f⍀Y", Name: "scan first", Help: "Gives for each item of Y the reduction of its column so far.", Example: "+⍀3 2⍴⍳6"},
		}},
		Left: call.Functions, TakesAxis: true, Apply: fold.Scan, Short: short.Scan,
	},
	{
		Doc: call.Doc{Glyph: '.', Names: []string{"dot"}, Forms: []call.Form{
			{Syntax: "X f.g Y", Name: "inner product", Help: "Applies g between each row of X and each column of Y, and reduces with f; +.× is the matrix product.", Example: "2 1 3+.×10 100 1000"},
		}},
		Left: call.Functions, Right: call.Functions, Apply: fold.Inner, Short: short.Inner,
	},
	{
		Doc: call.Doc{Glyph: call.OuterProduct, Names: []string{"jot dot"}, Forms: []call.Form{
			{Syntax: "X∘.g Y", Name: "outer product", Help: "Makes a table of g between each item of X and each item of Y.", Example: "10 20∘.+1 2 3"},
		}},
		Left: call.Functions, Apply: compose.Outer, Short: short.Outer, Final: call.LeftOperand,
	},
}
