package prims

import (
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/group"
	"aplrepl/prims/internal/indices"
	"aplrepl/prims/internal/order"
	"aplrepl/prims/internal/search"
	"aplrepl/prims/internal/short"
)

var searchFunctions = []call.Primitive{
	{
		Doc: call.Doc{Glyph: '⍳', Key: 'i', Names: []string{"iota"}, Forms: []call.Form{
			{Syntax: "⍳Y", Name: "index generator", Help: "The first Y indices, or for a vector, every index of an array of shape Y.", Example: "⍳6"},
			{Syntax: "X⍳Y", Name: "index of", Help: "Where each item or row of Y first occurs in X, or one past the end if it never does.", Example: "'planet'⍳'tax'"},
		}},
		Monadic: indices.Generate, Dyadic: search.IndexOf,
		Short:   call.Ways{Monadic: short.Indices, Dyadic: short.IndexOf},
		Inverse: indices.Ungenerate, InverseRight: search.CellsAt,
	},
	{
		Doc: call.Doc{Glyph: '⍸', Key: 'I', Names: []string{"iota underbar"}, Forms: []call.Form{
			{Syntax: "⍸Y", Name: "where", Help: "The index of each 1 in Y; a larger count repeats its index.", Example: "⍸0 1 1 0 0 1"},
			{Syntax: "X⍸Y", Name: "interval index", Help: "Which interval each of Y falls in, where the ascending X says where they start.", Example: "0 18 65⍸40 7 65"},
		}},
		Monadic: indices.Where, Dyadic: order.IntervalIndex,
		Short:   call.Ways{Monadic: short.Where},
		Inverse: indices.Unwhere,
	},
	{
		Doc: call.Doc{Glyph: '∊', Key: 'e', Names: []string{"epsilon"}, Forms: []call.Form{
			{Syntax: "∊Y", Name: "enlist", Help: "All the numbers and characters in Y, however deep, as one vector.", Example: "∊(9 8)(7(6 5))"},
			{Syntax: "X∊Y", Name: "membership", Help: "1 for each item of X that occurs in Y.", Example: "'planet'∊'aeiou'"},
		}},
		Monadic: search.Enlist, Dyadic: search.Member,
		Short: call.Ways{Monadic: short.Enlist, Dyadic: short.Member},
	},
	{
		Doc: call.Doc{Glyph: '⍷', Key: 'E', Names: []string{"epsilon underbar"}, Forms: []call.Form{
			{Syntax: "X⍷Y", Name: "find", Help: "1 at each place in Y where a copy of X begins.", Example: "'co'⍷'cocoon'"},
		}},
		Dyadic: search.Find,
		Short:  call.Ways{Dyadic: short.Find},
	},
	{
		Doc: call.Doc{Glyph: '≡', Key: ':', Names: []string{"equal underbar"}, Forms: []call.Form{
			{Syntax: "≡Y", Name: "depth", Help: "How many levels deep Y is nested, negative if its items differ in that.", Example: "≡'to' 'be'"},
			{Syntax: "X≡Y", Name: "match", Help: "1 if X and Y have the same shape and the same items throughout.", Example: "'level'≡⌽'level'"},
		}},
		Monadic: search.Depth, Dyadic: search.Matches,
		Short: call.Ways{Dyadic: short.Match},
	},
	{
		Doc: call.Doc{Glyph: '≢', Key: '"', Names: []string{"equal underbar slash"}, Forms: []call.Form{
			{Syntax: "≢Y", Name: "tally", Help: "The length of Y's first axis, or 1 for a scalar.", Example: "≢5 2⍴⎕D"},
			{Syntax: "X≢Y", Name: "not match", Help: "1 if X and Y differ in shape or in any item.", Example: "7≢,7"},
		}},
		Monadic: search.Tally, Dyadic: search.Differs,
		Short: call.Ways{Monadic: short.Tally, Dyadic: short.Differ},
	},
	{
		Doc: call.Doc{Glyph: '∪', Key: 'v', Names: []string{"down shoe", "cup"}, Forms: []call.Form{
			{Syntax: "∪Y", Name: "unique", Help: "The items or rows of Y without repeats, in order of first appearance.", Example: "∪'bookkeeper'"},
			{Syntax: "X∪Y", Name: "union", Help: "X, followed by the items of Y that it lacks.", Example: "2 4 6∪3 6 9"},
		}},
		Monadic: search.Unique, Dyadic: search.Union,
		Short:    call.Ways{Monadic: short.Unique},
		Identity: search.EmptySet,
	},
	{
		Doc: call.Doc{Glyph: '∩', Key: 'c', Names: []string{"up shoe", "cap"}, Forms: []call.Form{
			{Syntax: "X∩Y", Name: "intersection", Help: "The items of X that are also in Y.", Example: "'planet'∩'aeiou'"},
		}},
		Dyadic: search.Intersection,
		Short:  call.Ways{Dyadic: short.Intersection},
	},
	{
		Doc: call.Doc{Glyph: '⍋', Key: '$', Names: []string{"delta stile"}, Forms: []call.Form{
			{Syntax: "⍋Y", Name: "grade up", Help: "The indices that put the items or rows of Y in ascending order.", Example: "⍋30 10 40 20"},
			{Syntax: "X⍋Y", Name: "collate up", Help: "The indices that sort the text Y into the order of the alphabet X.", Example: "'SML'⍋'LSMS'"},
		}},
		Monadic: order.GradeUp, Dyadic: order.CollateUp,
		Short: call.Ways{Monadic: short.GradeUp},
	},
	{
		Doc: call.Doc{Glyph: '⍒', Key: '#', Names: []string{"del stile"}, Forms: []call.Form{
			{Syntax: "⍒Y", Name: "grade down", Help: "The indices that put the items or rows of Y in descending order.", Example: "⍒30 10 40 20"},
			{Syntax: "X⍒Y", Name: "collate down", Help: "The indices that sort the text Y against the order of the alphabet X.", Example: "'SML'⍒'LSMS'"},
		}},
		Monadic: order.GradeDown, Dyadic: order.CollateDown,
		Short: call.Ways{Monadic: short.GradeDown},
	},
}

var groupingOperators = []call.Operator{
	{
		Doc: call.Doc{Glyph: '⌸', Key: 'K', Names: []string{"quad equal"}, Forms: []call.Form{
			{Syntax: "f⌸Y", Name: "key", Help: "f applied between each distinct item or row of Y and the indices where it occurs.", Example: "{⍺,≢⍵}⌸'cocoon'"},
			{Syntax: "X f⌸Y", Name: "group by", Help: "f applied between each distinct item or row of X and the parts of Y beside it.", Example: "'xyx'{⍺,+/⍵}⌸10 20 5"},
		}},
		Left:  call.Functions,
		Apply: group.Key,
	},
	{
		Doc: call.Doc{Glyph: '⌺', Key: '~', Names: []string{"quad diamond"}, Forms: []call.Form{
			{Syntax: "(f⌺S)Y", Name: "stencil", Help: "f applied to the window of shape S round each item of Y; a second row of S says how far it moves.", Example: "({+/⍵}⌺3)1 10 100 1000"},
		}},
		Left: call.Functions, Right: call.Arrays,
		Apply: group.Stencil,
	},
}
