package tests

// Work is done in place, or on a borrowed variable, only where a name is written
// bare. So each of these programs is run again with ⊢ in the way.

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"aplrepl/eval"
)

type picker func(choices ...string) string

// holdTrue evaluates many random lines, each of which is to give 1.
func holdTrue(t *testing.T, count int, line func(pick picker) string) {
	in, r := eval.New(eval.Options{}), rand.New(rand.NewPCG(12, 3))
	if testing.Short() {
		count /= 2
	}
	for range count {
		source := line(func(choices ...string) string { return choices[r.IntN(len(choices))] })
		same, err := in.Evaluate(t.Context(), source)
		if x, _ := same.Float(); err != nil || x != 1 {
			t.Fatalf("%s\ngives %v, %v", source, same, err)
		}
	}
}

// withAndWithoutTacks compares the outcomes of a body in which each § is dropped, and in which it is ⊢.
// A ¶ marks a new array, which the second gives another holder.
func withAndWithoutTacks(body string) string {
	quick, plain := strings.NewReplacer("§", "", "¶", ""), strings.NewReplacer("§", "⊢", "¶", "held←")
	return fmt.Sprintf("({3 4 5 6 10 11::⎕EN ⋄ %s}0)≡{3 4 5 6 10 11::⎕EN ⋄ %s}0", quick.Replace(body), plain.Replace(body))
}

func start(pick picker) string {
	return pick("⍬", "⍳40", "⍳90", "90⍴1 0", "90⍴'ab'", "⍳¨⍳70", "70 1⍴0.5", "1↓⍳400", "90⍴0J1 1")
}

func TestAnAccumulatorChangesNothingElse(t *testing.T) {
	holdTrue(t, 500, func(pick picker) string {
		join := pick(",", "⍪", "∪") + pick("⍵", "⍵×1E3", "⊂⍵ ⍵", "'é'", "⍬", "⊃⍺", "≢⍺", "2↑⍺", "⊂3↑⍺")
		before := pick("", "", "k←⍺ ⋄ ", "seen,←⊂⍺ ⋄ ", "seen,←⊂1↓⍺ ⋄ ", "11::⍺ ⋄ ⍵=3:÷0 ⋄ ")
		return withAndWithoutTacks(fmt.Sprintf("seen←⍬ ⋄ s←%s ⋄ z←s{⍵=0:⍺ ⋄ %s(§⍺%s)∇⍵-1%s}50 ⋄ z s seen", start(pick), before, join, pick("", ":⍺")))
	})
}

func TestTheLastUseOfAnArgumentChangesNothingElse(t *testing.T) {
	holdTrue(t, 2000, func(pick picker) string {
		// A is the array, and N counts down.
		item := pick("N", "N×1E3", "⊂N N", "'é'", "⊃A", "≢A", "⊂3↑A", "0")
		change := pick("§A,"+item, "§A⍪"+item, "(¶N⌽A),"+item,
			"§("+item+")@"+pick("N", "(N 1 N)", "(N+80)", "{3=⍳≢⍵}", "{0≠0×⍳≢⍵}", "(⊂N 1)")+pick("⊢A", "⊢¶N⌽A"),
			"§"+pick("-", "N+", "⌽", "{⍵÷0}", "{seen,←⊂⍵ ⋄ ⍵}", "{⍵,⍵}")+"@(N 2)⊢A")
		before := pick("", "", "", "k←A ⋄ ", "seen,←⊂A ⋄ ", "seen,←⊂1↓A ⋄ ", "3 5 11::A ⋄ ", "f←A∘, ⋄ seen,←⊂f 0 ⋄ ")
		next := pick("N-1", "N-1", "N-1+0×≢A", "{⍵-1}N", "N-1⊣seen,←⊂A", "N-1⊣seen,←⊂⍎'A'", "N-÷N≠2")
		onLeft, onRight := strings.NewReplacer("A", "⍺", "N", "⍵"), strings.NewReplacer("A", "⍵", "N", "⍺")
		argument := pick("s", "(1⌽s)")
		call := pick(
			onLeft.Replace("{N≤0:A ⋄ "+before+"("+change+")∇"+next+"}")+"⍨",
			onRight.Replace("{N≤0:A ⋄ "+before+"("+next+")∇"+change+"}"),
			onRight.Replace("{"+before+change+"}")+pick("", "⍣3⊢"),
			onLeft.Replace("{"+before+change+"}")+"⍨")
		return withAndWithoutTacks(fmt.Sprintf("seen←⍬ ⋄ s←%s ⋄ z←{3 4 5 11::⎕EN ⋄ 5%s %s}0 ⋄ z s seen", start(pick), call, argument))
	})
}

func TestABorrowedVariableHasTheValueThatItHadWhenItWasRead(t *testing.T) {
	holdTrue(t, 1500, func(pick picker) string {
		left := pick("v", "w", "2", "(v←⌽v)", "(v[1]←9)", "(v,←9)", "(f 0)", "(⍎'v+←1')", "v[f 0]", "((1↑v)←7)")
		return withAndWithoutTacks(fmt.Sprintf("v←%s ⋄ w←%s ⋄ f←{v[2]←5 ⋄ 1} ⋄ z←%s%s§v ⋄ %s ⋄ z v w",
			pick("1+⍳5", "1+⍳90", "0.5×⍳3", "⍳¨⍳3"), pick("v", "1+v"), left, pick("+", ",", "⌈", "⍳", "⊢", "↑", "~", "⍴", ",¨", "+.×"),
			pick("v[1]←0", "z[1]←0", "w,←1", "v←0")))
	})
}

func TestATailCallLeavesEachFrameToThoseWhoSeeIt(t *testing.T) {
	holdTrue(t, 500, func(pick picker) string {
		step := pick("§{n+§f ⍵}⍵-1", "§n{§f ⍵+0×⍺+n}⍵-1", "g←{⍵=0:n ⋄ n+f ⍵-1} ⋄ §g ⍵", "§{m←⍵ ⋄ §{m,n,f ⍵}m-1}⍵", "§{n,⍵}{§⍺⍺ f ⍵}⍵-1",
			"§{⍵=2:÷0 ⋄ n,f ⍵-1}⍵", "§{11::n ⋄ ⍵=2:÷0 ⋄ §f ⍵-1}⍵", "§{⎕IO←0 ⋄ §{n,⍳⍵}⍵}⍵", "§{§{n+⍵}⍵}¨f ⍵-1")
		return withAndWithoutTacks(fmt.Sprintf("f←{n←%s ⋄ ⍵≤0:n ⋄ %s} ⋄ (f¨⍳%s),⎕IO", pick("⍵", "⍳⍵", "⍵ ⍵"), step, pick("1", "4", "7")))
	})
}
