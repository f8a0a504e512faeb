package tests

// Long arguments have ways of their own, which are held here against the same work done in small pieces.

import (
	"fmt"
	"testing"
)

func TestAComparisonWithOneNumberIsAsTolerantAsAnyOther(t *testing.T) {
	holdTrue(t, 400, func(pick picker) string {
		return fmt.Sprintf("{⎕CT←%s ⋄ n←%s ⋄ v←1500⍴0.5,0,(-n),n×1+((⍳41)-21)×%s ⋄ f←%s ⋄ (v f n)(n f v)≡(v f 1500⍴n)((1500⍴n)f v)}0",
			pick("0", "1E¯14", "1E¯10", "2*¯32"), pick("0", "1", "¯1", "0.1", "¯7E300", "1E¯310", "2*31", "1E15"),
			pick("2*¯52", "⎕CT÷10", "⎕CT÷19.999999"), pick("<", "≤", "=", "≥", ">", "≠"))
	})
}

func TestLongJoinsScansAndReplicatesAgreeWithTheirPieces(t *testing.T) {
	holdTrue(t, 120, func(pick picker) string {
		data := func() string { return pick("1 0 0 1 1", "⍳7", "1E3×⍳11", "0.5×⍳13", "'abc'", "1 0J2 3") }
		return fmt.Sprintf("{⎕RL←%s ⋄ n←%s ⋄ %s}0", pick("1", "2", "3", "4"), pick("31", "64", "2049", "70001"), pick(
			"b←1=?n⍴3 ⋄ (+\\b)≡0.5×+\\2×b",
			fmt.Sprintf("x←n %s⍴%s ⋄ y←n %s⍴%s ⋄ (x,y)≡⍉(⍉x)⍪⍉y", pick("1", "3"), data(), pick("1", "5"), data()),
			fmt.Sprintf("c←%s×¯1+?n⍴3 ⋄ v←n⍴%s ⋄ z←c/v ⋄ (z≡v[⍸c])∧((≢z)=+/c)∧(+/1⌈c)=≢c\\(c>0)/v", pick("1", "2", "70"), data()),
			fmt.Sprintf("x←n⍴1 0J2 3J¯1 ⋄ y←n⍴¯1 0J¯2 0.5 2J2 ⋄ f←%s ⋄ (x f y)≡n⍴(12↑x){⍺ f ⍵}¨12↑y", pick("+", "-", "×"))))
	})
}
