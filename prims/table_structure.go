package prims

import (
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/index"
	"aplrepl/prims/internal/short"
	"aplrepl/prims/internal/structure"
)

var structuralFunctions = []call.Primitive{
	{
		Doc: call.Doc{Glyph: '⍴', Key: 'r', Names: []string{"rho"}, Forms: []call.Form{
			{Syntax: "⍴Y", Name: "shape", Help: "The length of each axis of Y.", Example: "⍴2 5⍴⎕D"},
			{Syntax: "X⍴Y", Name: "reshape", Help: "An array of shape X, filled with Y's items over and over.", Example: "2 4⍴'abc'"},
		}},
		Monadic: structure.Shape, Dyadic: structure.Reshape,
		Short: call.Ways{Monadic: short.Shape, Dyadic: short.Reshape},
	},
	{
		Doc: call.Doc{Glyph: '⍉', Key: '^', Names: []string{"circle backslash"}, Forms: []call.Form{
			{Syntax: "⍉Y", Name: "transpose", Help: "Y with its axes in reverse order, so that rows become columns.", Example: "⍉2 3⍴⎕A"},
			{Syntax: "X⍉Y", Name: "reorder axes", Help: "Axis i of Y becomes axis X[i] of the result; axes sent to the same place give their diagonal.", Example: "3 1 2⍉2 2 3⍴⎕A"},
		}},
		Monadic: structure.Transpose, Dyadic: structure.Reorder,
		Short:   call.Ways{Monadic: short.Transpose, Dyadic: short.Reorder},
		Inverse: structure.Transpose, InverseRight: structure.Unreorder,
	},
	{
		Doc: call.Doc{Glyph: '⌷', Key: 'L', Names: []string{"squad"}, Forms: []call.Form{
			{Syntax: "⌷Y", Name: "materialise", Help: "Y as it is.", Example: "⌷4 5 6"},
			{Syntax: "X⌷Y", Name: "index", Help: "The part of Y that X selects, with one item of X for each leading axis.", Example: "2(3 1)⌷2 3⍴⎕A"},
		}},
		Monadic: structure.Same, Dyadic: index.Squad, DyadicAxis: index.SquadAxes,
		Short:   call.Ways{Dyadic: short.Squad},
		Inverse: structure.Same,
	},
	{
		Doc: call.Doc{Glyph: '↑', Key: 'y', Names: []string{"up arrow"}, Forms: []call.Form{
			{Syntax: "↑Y", Name: "mix", Help: "Y's items stacked into one array of higher rank, padded to the same size.", Example: "↑'one' 'three'"},
			{Syntax: "X↑Y", Name: "take", Help: "The first X items of Y, or the last if X is negative, padded if there are too few.", Example: "¯5↑7 8 9"},
		}},
		Monadic: structure.Mix, MonadicAxis: structure.MixAxes, Dyadic: structure.Take, DyadicAxis: structure.TakeAxes,
		Short:   call.Ways{Monadic: short.Mix, Dyadic: short.Take},
		Inverse: structure.Split,
	},
	{
		Doc: call.Doc{Glyph: '↓', Key: 'u', Names: []string{"down arrow"}, Forms: []call.Form{
			{Syntax: "↓Y", Name: "split", Help: "The rows of Y, each as one item.", Example: "↓2 3⍴⎕A"},
			{Syntax: "X↓Y", Name: "drop", Help: "Y without its first X items, or its last if X is negative.", Example: "2↓'unfold'"},
		}},
		Monadic: structure.Split, MonadicAxis: structure.SplitAxis, Dyadic: structure.Drop, DyadicAxis: structure.DropAxes,
		Short:   call.Ways{Monadic: short.Split, Dyadic: short.Drop},
		Inverse: structure.Mix, InverseRight: structure.Undrop,
	},
	{
		Doc: call.Doc{Glyph: '⊂', Key: 'z', Names: []string{"left shoe"}, Forms: []call.Form{
			{Syntax: "⊂Y", Name: "enclose", Help: "A scalar whose one item is Y.", Example: "⊂4 5 6"},
			{Syntax: "X⊂Y", Name: "partitioned enclose", Help: "Y cut into pieces, with a new one starting at each 1 in X.", Example: "1 0 0 1 0 0⊂'sunset'"},
		}},
		Monadic: structure.Enclose, MonadicAxis: structure.EncloseAxes,
		Dyadic: structure.PartitionedEnclose, DyadicAxis: structure.PartitionedEncloseAxis,
		Short:   call.Ways{Monadic: short.Enclose},
		Inverse: structure.Disclose,
	},
	{
		Doc: call.Doc{Glyph: '⊃', Key: 'x', Names: []string{"right shoe"}, Forms: []call.Form{
			{Syntax: "⊃Y", Name: "first", Help: "The first item of Y, or its fill if it is empty.", Example: "⊃'red' 'green'"},
			{Syntax: "X⊃Y", Name: "pick", Help: "The item of Y that X leads to, one level of nesting for each item of X.", Example: "2 3⊃'red' 'green'"},
		}},
		Monadic: structure.First, Dyadic: index.Pick,
		Short:   call.Ways{Monadic: short.First, Dyadic: short.Pick},
		Inverse: structure.Enclose,
	},
	{
		Doc: call.Doc{Glyph: '⊆', Key: 'Z', Names: []string{"left shoe underbar"}, Forms: []call.Form{
			{Syntax: "⊆Y", Name: "nest", Help: "Y enclosed, unless it is nested already.", Example: "⊆'word'"},
			{Syntax: "X⊆Y", Name: "partition", Help: "Y cut into pieces wherever X rises, without the items where X is 0.", Example: "1 1 0 1 1 1⊆'to sea'"},
		}},
		Monadic: structure.Nest, Dyadic: structure.Partition, DyadicAxis: structure.PartitionAxis,
	},
	{
		Doc: call.Doc{Glyph: ',', Names: []string{"comma"}, Forms: []call.Form{
			{Syntax: ",Y", Name: "ravel", Help: "All of Y's items as a vector, row by row.", Example: ",2 3⍴⎕A"},
			{Syntax: "X,Y", Name: "catenate", Help: "X and Y joined along the last axis.", Example: "(2 3⍴⎕A),'!'"},
			{Syntax: "X,[K]Y", Name: "laminate", Help: "X and Y joined along axis K, or along a new axis if K is a fraction.", Example: "'abc',[0.5]'xyz'"},
		}},
		Monadic: structure.Ravel, MonadicAxis: structure.RavelAxes, Dyadic: structure.Catenate, DyadicAxis: structure.CatenateAxis,
		Short:       call.Ways{Monadic: short.Ravel, Dyadic: short.Catenate},
		Overwriting: index.Extend, Identity: structure.NoColumns, InverseRight: structure.Unprefix, InverseLeft: structure.Unsuffix,
	},
	{
		Doc: call.Doc{Glyph: '⍪', Key: '<', Names: []string{"comma bar"}, Forms: []call.Form{
			{Syntax: "⍪Y", Name: "table", Help: "A matrix with one row for each major cell of Y.", Example: "⍪4 5 6"},
			{Syntax: "X⍪Y", Name: "catenate first", Help: "X and Y joined along the first axis.", Example: "(2 3⍴⎕A)⍪'-'"},
		}},
		Monadic: structure.Table, Dyadic: structure.CatenateFirst, DyadicAxis: structure.CatenateAxis,
		Short:    call.Ways{Dyadic: short.CatenateFirst},
		Identity: structure.NoRows, InverseRight: structure.UnprefixFirst, InverseLeft: structure.UnsuffixFirst,
	},
	{
		Doc: call.Doc{Glyph: '⌽', Key: '%', Names: []string{"circle stile"}, Forms: []call.Form{
			{Syntax: "⌽Y", Name: "reverse", Help: "Each row of Y backwards.", Example: "⌽'drawer'"},
			{Syntax: "X⌽Y", Name: "rotate", Help: "Each row of Y with its first X items moved to the end.", Example: "2⌽⎕D"},
		}},
		Monadic: structure.Reverse, MonadicAxis: structure.ReverseAxis, Dyadic: structure.Rotate, DyadicAxis: structure.RotateAxis,
		Short:    call.Ways{Monadic: short.Reverse, Dyadic: short.Rotate},
		Identity: structure.Zeros, Inverse: structure.Reverse, InverseRight: structure.Unrotate,
	},
	{
		Doc: call.Doc{Glyph: '⊖', Key: '&', Names: []string{"circle bar"}, Forms: []call.Form{
			{Syntax: "⊖Y", Name: "reverse first", Help: "Y upside down, with its first axis backwards.", Example: "⊖3 2⍴⎕A"},
			{Syntax: "X⊖Y", Name: "rotate first", Help: "Each column of Y with its first X items moved to the bottom.", Example: "0 1⊖3 2⍴⎕A"},
		}},
		Monadic: structure.ReverseFirst, MonadicAxis: structure.ReverseAxis, Dyadic: structure.RotateFirst, DyadicAxis: structure.RotateAxis,
		Short:    call.Ways{Monadic: short.ReverseFirst, Dyadic: short.RotateFirst},
		Identity: structure.Zeros, Inverse: structure.ReverseFirst, InverseRight: structure.UnrotateFirst,
	},
	{
		Doc: call.Doc{Glyph: '⊣', Key: '|', Names: []string{"left tack"}, Forms: []call.Form{
			{Syntax: "⊣Y", Name: "same", Help: "Y as it is.", Example: "⊣4 5 6"},
			{Syntax: "X⊣Y", Name: "left", Help: "X, whatever Y is.", Example: "'port'⊣'starboard'"},
		}},
		Monadic: structure.Same, Dyadic: structure.Left,
		Inverse: structure.Same, InverseLeft: structure.Right,
	},
	{
		Doc: call.Doc{Glyph: '⊢', Key: '\\', Names: []string{"right tack"}, Forms: []call.Form{
			{Syntax: "⊢Y", Name: "same", Help: "Y as it is.", Example: "⊢4 5 6"},
			{Syntax: "X⊢Y", Name: "right", Help: "Y, whatever X is.", Example: "'port'⊢'starboard'"},
		}},
		Monadic: structure.Same, Dyadic: structure.Right,
		Inverse: structure.Same, InverseRight: structure.Right,
	},
	{
		Doc: call.Doc{Glyph: '/', Names: []string{"slash"}, Forms: []call.Form{
			{Syntax: "X/Y", Name: "replicate", Help: "X copies of each item along Y's last axis, so that 0 removes one.", Example: "1 0 2 1/'tied'"},
		}},
		Dyadic: structure.Replicate, DyadicAxis: structure.ReplicateAxis,
		Short:    call.Ways{Dyadic: short.Replicate},
		Identity: structure.Ones, InverseRight: structure.Unreplicate,
	},
	{
		Doc: call.Doc{Glyph: '⌿', Key: '/', Names: []string{"slash bar"}, Forms: []call.Form{
			{Syntax: "X⌿Y", Name: "replicate first", Help: "X copies of each major cell of Y.", Example: "2 0 1⌿3 2⍴⎕A"},
		}},
		Dyadic: structure.ReplicateFirst, DyadicAxis: structure.ReplicateAxis,
		Short:    call.Ways{Dyadic: short.ReplicateFirst},
		Identity: structure.Ones, InverseRight: structure.UnreplicateFirst,
	},
	{
		Doc: call.Doc{Glyph: '\\', Names: []string{"backslash"}, Forms: []call.Form{
			{Syntax: "X\\Y", Name: "expand", Help: "Y's items along its last axis where X is 1, with a fill at each 0.", Example: "1 0 1 0 1\\7 8 9"},
		}},
		Dyadic: structure.Expand, DyadicAxis: structure.ExpandAxis,
		Identity: structure.Ones, InverseRight: structure.Unexpand,
	},
	{
		Doc: call.Doc{Glyph: '⍀', Key: '.', Names: []string{"backslash bar"}, Forms: []call.Form{
			{Syntax: "X⍀Y", Name: "expand first", Help: "Y's major cells where X is 1, with a cell of fills at each 0.", Example: "1 0 1⍀2 2⍴5 6 7 8"},
		}},
		Dyadic: structure.ExpandFirst, DyadicAxis: structure.ExpandAxis,
		Identity: structure.Ones, InverseRight: structure.UnexpandFirst,
	},
}

var selectingOperators = []call.Operator{
	{
		Doc: call.Doc{Glyph: '@', Names: []string{"at"}, Forms: []call.Form{
			{Syntax: "(A@B)Y", Name: "at", Help: "Y with A in place of its items at the indices B.", Example: "('o'@2)'cat'"},
			{Syntax: "(f@B)Y", Name: "apply at", Help: "Y with f applied to its items at the indices B.", Example: "(-@1 3)7 8 9"},
			{Syntax: "(f@g)Y", Name: "apply where", Help: "Y with f applied to its items where g Y is 1.", Example: "(⌽@{⍵>5})6 1 7 2 8"},
		}},
		Left: call.Functions | call.Arrays, Right: call.Functions | call.Arrays,
		Apply: index.At, Overwriting: index.AtInPlace,
	},
}
