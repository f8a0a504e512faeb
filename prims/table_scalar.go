package prims

import (
	"math"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/search"
	"aplrepl/prims/internal/short"
)

var scalarFunctions = []call.Primitive{
	scalarRow(scalar.Conjugate, scalar.Plus, call.Primitive{
		Doc: call.Doc{Glyph: '+', Names: []string{"plus"}, Forms: []call.Form{
			{Syntax: "+Y", Name: "conjugate", Help: "Negates the imaginary part of Y, and leaves anything else as it is.", Example: "+4 2J7"},
			{Syntax: "X+Y", Name: "add", Help: "Adds X and Y.", Example: "100+1 2 3"},
		}},
		Identity: scalar.Identity(0), Inverse: scalar.Conjugate.Monadic, InverseRight: scalar.Minus.Commuted, InverseLeft: scalar.Minus.Commuted,
	}),
	scalarRow(scalar.Negate, scalar.Minus, call.Primitive{
		Doc: call.Doc{Glyph: '-', Names: []string{"minus"}, Forms: []call.Form{
			{Syntax: "-Y", Name: "negate", Help: "Changes the sign of Y.", Example: "-4 0 ¯9"},
			{Syntax: "X-Y", Name: "subtract", Help: "Takes Y from X.", Example: "10-1 5 12"},
		}},
		Identity: scalar.Identity(0), Inverse: scalar.Negate.Monadic, InverseRight: scalar.Minus.Dyadic, InverseLeft: scalar.Plus.Dyadic,
	}),
	scalarRow(scalar.Direction, scalar.Times, call.Primitive{
		Doc: call.Doc{Glyph: '×', Key: '-', Names: []string{"times"}, Forms: []call.Form{
			{Syntax: "×Y", Name: "direction", Help: "Gives the sign of Y, as ¯1, 0 or 1, or scales a complex Y to length 1.", Example: "×¯8 0 2.5"},
			{Syntax: "X×Y", Name: "multiply", Help: "Multiplies X by Y.", Example: "2 3 4×10"},
		}},
		Identity: scalar.Identity(1), InverseRight: scalar.Divide.Commuted, InverseLeft: scalar.Divide.Commuted,
	}),
	scalarRow(scalar.Reciprocal, scalar.Divide, call.Primitive{
		Doc: call.Doc{Glyph: '÷', Key: '=', Names: []string{"divide"}, Forms: []call.Form{
			{Syntax: "÷Y", Name: "reciprocal", Help: "Divides 1 by Y.", Example: "÷2 8 0.1"},
			{Syntax: "X÷Y", Name: "divide", Help: "Divides X by Y; 0÷0 is 1, but any X÷0 is 0 if ⎕DIV is 1.", Example: "12÷3 8 24"},
		}},
		Identity: scalar.Identity(1), Inverse: scalar.Reciprocal.Monadic, InverseRight: scalar.Divide.Dyadic, InverseLeft: scalar.Times.Dyadic,
	}),
	scalarRow(scalar.Exponential, scalar.Power, call.Primitive{
		Doc: call.Doc{Glyph: '*', Key: 'p', Names: []string{"star"}, Forms: []call.Form{
			{Syntax: "*Y", Name: "exponential", Help: "Raises e to the power Y.", Example: "*0 1 2"},
			{Syntax: "X*Y", Name: "power", Help: "Raises X to the power Y.", Example: "16*2 0.5 ¯1"},
		}},
		Identity: scalar.Identity(1), Inverse: scalar.NaturalLogarithm.Monadic, InverseRight: scalar.Logarithm.Dyadic, InverseLeft: scalar.Root,
	}),
	scalarRow(scalar.NaturalLogarithm, scalar.Logarithm, call.Primitive{
		Doc: call.Doc{Glyph: '⍟', Key: '*', Names: []string{"log"}, Forms: []call.Form{
			{Syntax: "⍟Y", Name: "natural logarithm", Help: "Gives the power to which e must be raised to make Y.", Example: "⍟1 10"},
			{Syntax: "X⍟Y", Name: "logarithm", Help: "Gives the power to which X must be raised to make Y.", Example: "2⍟8 1024"},
		}},
		Inverse: scalar.Exponential.Monadic, InverseRight: scalar.Power.Dyadic, InverseLeft: scalar.Base,
	}),
	scalarRow(scalar.PiTimes, scalar.Circle, call.Primitive{
		Doc: call.Doc{Glyph: '○', Key: 'o', Names: []string{"circle"}, Forms: []call.Form{
			{Syntax: "○Y", Name: "pi times", Help: "Multiplies Y by pi.", Example: "○1 0.5"},
			{Syntax: "X○Y", Name: "circular", Help: "Applies function X to Y: 1 2 3 are sin cos tan, 5 6 7 sinh cosh tanh, 9 11 the real and imaginary parts, 10 12 magnitude and phase, and -X the inverse.", Example: "1 2 3○○÷6"},
		}},
		Inverse: scalar.OverPi, InverseRight: scalar.InverseCircle,
	}),
	scalarRow(scalar.Factorial, scalar.Binomial, call.Primitive{
		Doc: call.Doc{Glyph: '!', Key: '_', Names: []string{"shriek"}, Forms: []call.Form{
			{Syntax: "!Y", Name: "factorial", Help: "Multiplies the numbers from 1 to Y; for other Y it is the gamma function of Y+1.", Example: "!0 3 10"},
			{Syntax: "X!Y", Name: "binomial", Help: "Counts the ways to choose X things from Y.", Example: "0 1 2 3 4!4"},
		}},
		Identity: scalar.Identity(1), Inverse: scalar.InverseFactorial.Monadic,
	}),
	scalarRow(scalar.Roll, nil, call.Primitive{
		Doc: call.Doc{Glyph: '?', Key: 'q', Names: []string{"query"}, Forms: []call.Form{
			{Syntax: "?Y", Name: "roll", Help: "Picks one of ⍳Y at random, or for 0 a number between 0 and 1.", Example: "?6 6 6"},
			{Syntax: "X?Y", Name: "deal", Help: "Picks X different items of ⍳Y at random.", Example: "6?49"},
		}},
		Dyadic: scalar.Deal,
	}),
	scalarRow(scalar.Magnitude, scalar.Residue, call.Primitive{
		Doc: call.Doc{Glyph: '|', Key: 'm', Names: []string{"stile"}, Forms: []call.Form{
			{Syntax: "|Y", Name: "magnitude", Help: "Gives the distance of Y from 0.", Example: "|¯7 7 5J12"},
			{Syntax: "X|Y", Name: "residue", Help: "Gives the remainder of Y divided by X, with the sign of X.", Example: "12|14 24 ¯1"},
		}},
		Identity: scalar.Identity(0),
	}),
	scalarRow(scalar.Ceiling, scalar.Maximum, call.Primitive{
		Doc: call.Doc{Glyph: '⌈', Key: 's', Names: []string{"upstile"}, Forms: []call.Form{
			{Syntax: "⌈Y", Name: "ceiling", Help: "Rounds Y up to a whole number.", Example: "⌈1.2 ¯1.2 5"},
			{Syntax: "X⌈Y", Name: "maximum", Help: "Gives the greater of X and Y.", Example: "0⌈¯4 2 9"},
		}},
		Identity: scalar.Identity(-math.MaxFloat64),
	}),
	scalarRow(scalar.Floor, scalar.Minimum, call.Primitive{
		Doc: call.Doc{Glyph: '⌊', Key: 'd', Names: []string{"downstile"}, Forms: []call.Form{
			{Syntax: "⌊Y", Name: "floor", Help: "Rounds Y down to a whole number.", Example: "⌊1.8 ¯1.8 5"},
			{Syntax: "X⌊Y", Name: "minimum", Help: "Gives the lesser of X and Y.", Example: "5⌊¯4 2 9"},
		}},
		Identity: scalar.Identity(math.MaxFloat64),
	}),
	scalarRow(nil, scalar.Equal, call.Primitive{
		Doc: call.Doc{Glyph: '=', Key: '5', Names: []string{"equal"}, Forms: []call.Form{
			{Syntax: "X=Y", Name: "equal to", Help: "Gives 1 where X equals Y, within the tolerance ⎕CT.", Example: "'s'='assess'"},
		}},
		Identity: scalar.Identity(1), InverseRight: scalar.Equal.BooleanInverse, InverseLeft: scalar.Equal.BooleanInverse,
	}),
	scalarRow(nil, scalar.NotEqual, call.Primitive{
		Doc: call.Doc{Glyph: '≠', Key: '8', Names: []string{"unequal"}, Forms: []call.Form{
			{Syntax: "≠Y", Name: "unique mask", Help: "Gives 1 for each major cell of Y that has not come before.", Example: "≠'assess'"},
			{Syntax: "X≠Y", Name: "not equal to", Help: "Gives 1 where X differs from Y, which for Booleans is exclusive or.", Example: "2≠1 2 3"},
		}},
		Monadic:  search.UniqueMask,
		Short:    call.Ways{Monadic: short.UniqueMask},
		Identity: scalar.Identity(0), InverseRight: scalar.NotEqual.BooleanInverse, InverseLeft: scalar.NotEqual.BooleanInverse,
	}),
	scalarRow(nil, scalar.Less, call.Primitive{
		Doc: call.Doc{Glyph: '<', Key: '3', Names: []string{"less"}, Forms: []call.Form{
			{Syntax: "X<Y", Name: "less than", Help: "Gives 1 where X is below Y.", Example: "1 2 3<2"},
		}},
		Identity: scalar.Identity(0),
	}),
	scalarRow(nil, scalar.LessOrEqual, call.Primitive{
		Doc: call.Doc{Glyph: '≤', Key: '4', Names: []string{"atmost"}, Forms: []call.Form{
			{Syntax: "X≤Y", Name: "less than or equal to", Help: "Gives 1 where X is not above Y.", Example: "1 2 3≤2"},
		}},
		Identity: scalar.Identity(1),
	}),
	scalarRow(nil, scalar.Greater, call.Primitive{
		Doc: call.Doc{Glyph: '>', Key: '7', Names: []string{"greater"}, Forms: []call.Form{
			{Syntax: "X>Y", Name: "greater than", Help: "Gives 1 where X is above Y.", Example: "1 2 3>2"},
		}},
		Identity: scalar.Identity(0),
	}),
	scalarRow(nil, scalar.GreaterOrEqual, call.Primitive{
		Doc: call.Doc{Glyph: '≥', Key: '6', Names: []string{"atleast"}, Forms: []call.Form{
			{Syntax: "X≥Y", Name: "greater than or equal to", Help: "Gives 1 where X is not below Y.", Example: "1 2 3≥2"},
		}},
		Identity: scalar.Identity(1),
	}),
	scalarRow(nil, scalar.Or, call.Primitive{
		Doc: call.Doc{Glyph: '∨', Key: '9', Names: []string{"or", "gcd"}, Forms: []call.Form{
			{Syntax: "X∨Y", Name: "or", Help: "Gives 1 where either is 1; for other numbers, their greatest common divisor.", Example: "0 0 12∨0 1 18"},
		}},
		Identity: scalar.Identity(0),
	}),
	scalarRow(nil, scalar.And, call.Primitive{
		Doc: call.Doc{Glyph: '∧', Key: '0', Names: []string{"and", "lcm"}, Forms: []call.Form{
			{Syntax: "X∧Y", Name: "and", Help: "Gives 1 where both are 1; for other numbers, their least common multiple.", Example: "0 1 12∧1 1 18"},
		}},
		Identity: scalar.Identity(1),
	}),
	scalarRow(nil, scalar.Nand, call.Primitive{
		Doc: call.Doc{Glyph: '⍲', Key: ')', Names: []string{"nand"}, Forms: []call.Form{
			{Syntax: "X⍲Y", Name: "nand", Help: "Gives 0 where both are 1, and 1 elsewhere.", Example: "1 1 0⍲1 0 0"},
		}},
	}),
	scalarRow(nil, scalar.Nor, call.Primitive{
		Doc: call.Doc{Glyph: '⍱', Key: '(', Names: []string{"nor"}, Forms: []call.Form{
			{Syntax: "X⍱Y", Name: "nor", Help: "Gives 1 where both are 0, and 0 elsewhere.", Example: "1 1 0⍱1 0 0"},
		}},
	}),
	scalarRow(scalar.Not, nil, call.Primitive{
		Doc: call.Doc{Glyph: '~', Key: 't', Names: []string{"tilde"}, Forms: []call.Form{
			{Syntax: "~Y", Name: "not", Help: "Turns 0 into 1 and 1 into 0.", Example: "~1 0 0 1"},
			{Syntax: "X~Y", Name: "without", Help: "Keeps the items of X that are not in Y.", Example: "'education'~'aeiou'"},
		}},
		Dyadic: search.Without, Inverse: scalar.Not.Monadic,
		Short: call.Ways{Dyadic: short.Without},
	}),
}

// scalarRow completes a row from its scalar functions. For a valence that is
// not scalar, which is nil, it keeps whatever the row has.
func scalarRow(monadic, dyadic *scalar.Function, row call.Primitive) call.Primitive {
	if monadic != nil {
		row.Monadic, row.MonadicReal = monadic.Monadic, monadic.MonadicReal()
		row.Short.Monadic = monadic.Way()
	}
	if dyadic != nil {
		row.Dyadic, row.DyadicAxis, row.Real = dyadic.Dyadic, dyadic.Axis, dyadic.Real
		row.Short.Dyadic, row.Scalar = dyadic.Way(), dyadic.Describe()
	}
	glyph, otherMonadic, otherDyadic := row.Glyph, row.Monadic, row.Dyadic
	row.Overwriting = func(c *call.Context, x, y arrays.Value) arrays.Value {
		switch {
		case x.IsNone() && monadic != nil:
			return monadic.Overwriting(c, x, y)
		case !x.IsNone() && dyadic != nil:
			return dyadic.Overwriting(c, x, y)
		case !x.IsNone():
			return otherDyadic(c, x, y)
		case otherMonadic != nil:
			return otherMonadic(c, y)
		}
		panic(arrays.SyntaxError.Errorf("%c needs a left argument", glyph))
	}
	return row
}
