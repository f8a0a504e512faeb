package prims

import (
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/compose"
	"aplrepl/prims/internal/short"
)

var composingOperators = []call.Operator{
	{
		Doc: call.Doc{Glyph: '¨', Key: '1', Names: []string{"diaeresis"}, Forms: []call.Form{
			{Syntax: "{X}f¨Y", Name: "each", Help: "Applies f to each item, or to each pair of items.", Example: "≢¨'ant' 'beetle' 'wasp'"},
		}},
		Left: call.Functions, Apply: compose.Each, Short: short.Each, Final: call.LeftOperand,
	},
	{
		Doc: call.Doc{Glyph: '⍨', Key: 'T', Names: []string{"swap", "selfie"}, Forms: []call.Form{
			{Syntax: "{X}f⍨Y", Name: "commute", Help: "Swaps the arguments, or gives Y as both.", Example: "1-⍨10 20"},
			{Syntax: "{X}A⍨Y", Name: "constant", Help: "Gives A, whatever the arguments.", Example: "'no'⍨¨1 2"},
		}},
		Left: call.Functions | call.Arrays, Tail: compose.Commute, Apply: compose.Constant, Short: short.Commute, Final: call.LeftOperand,
	},
	{
		Doc: call.Doc{Glyph: '∘', Key: 'j', Names: []string{"jot", "compose"}, Forms: []call.Form{
			{Syntax: "{X}f∘g Y", Name: "beside", Help: "Applies g to Y, and then f.", Example: "10+∘⌽1 2 3"},
			{Syntax: "A∘f Y, (f∘B)Y", Name: "bind", Help: "Fixes one argument of f.", Example: "2∘⍴¨'ab'"},
		}},
		Left: call.Functions | call.Arrays, Right: call.Functions | call.Arrays, Tail: compose.Beside, Final: compose.Last,
	},
	{
		Doc: call.Doc{Glyph: '⍛', Key: 'F', Names: []string{"jotunderbar"}, Forms: []call.Form{
			{Syntax: "{X}f⍛g Y", Name: "behind", Help: "Gives g the left argument f X, or f Y if there is no X.", Example: "⌽⍛≡'level'"},
		}},
		Left: call.Functions | call.Arrays, Right: call.Functions, Tail: compose.Behind, Final: call.RightOperand,
	},
	{
		Doc: call.Doc{Glyph: '⍤', Key: 'J', Names: []string{"jotdiaeresis"}, Forms: []call.Form{
			{Syntax: "{X}(f⍤K)Y", Name: "rank", Help: "Applies f to the cells of rank K.", Example: "(⍉⍤2)2 2 3⍴⍳12"},
			{Syntax: "{X}f⍤g Y", Name: "atop", Help: "Applies f to the result of g.", Example: "3|⍤-10"},
		}},
		Left: call.Functions, Right: call.Functions | call.Arrays, Tail: compose.Atop, Apply: compose.Rank, Short: short.Rank, Final: call.LeftOperand,
	},
	{
		Doc: call.Doc{Glyph: '⍥', Key: 'O', Names: []string{"circlediaeresis"}, Forms: []call.Form{
			{Syntax: "{X}f⍥g Y", Name: "over", Help: "Applies g to each argument, and then f.", Example: "'cat'=⍥≢'dog'"},
		}},
		Left: call.Functions, Right: call.Functions, Tail: compose.Over, Final: call.LeftOperand,
	},
	{
		Doc: call.Doc{Glyph: '⍣', Key: 'P', Names: []string{"stardiaeresis"}, Forms: []call.Form{
			{Syntax: "{X}(f⍣N)Y", Name: "repeat", Help: "Applies f N times, or its inverse if N is negative.", Example: "⍴3 1 2⍉⍣¯1⊢4 5 3⍴0"},
			{Syntax: "{X}f⍣g Y", Name: "until", Help: "Applies f until g gives 1 for the new value and the one before.", Example: "{⌊⍵÷2}⍣{⍺<10}1000"},
		}},
		Left: call.Functions, Right: call.Functions | call.Arrays, Tail: compose.Once, Apply: compose.Power, Final: compose.Repeated,
	},
	{
		Doc: call.Doc{Glyph: '⍠', Key: '?', Names: []string{"quadcolon"}, Forms: []call.Form{
			{Syntax: "{X}(f⍠B)Y", Name: "variant", Help: "Gives a system function its options: a name and a value, several such pairs, or the value of its principal option.", Example: "('a' ⎕R '-'⍠'IC' 1)'Aardvark'"},
		}},
		Left: call.Functions, Right: call.Arrays, Apply: compose.Variant, Final: call.LeftOperand,
	},
}
