package tests

// A lone number has quick ways to be assigned, appended and read. Each line here
// also does the same work in a spelling that has none.

import (
	"fmt"
	"strings"
	"testing"
)

// Choosing all of the array first leaves the assignment to the general method.
func TestAssigningOneNumberAgreesWithTheGeneralMethod(t *testing.T) {
	holdTrue(t, 2000, func(pick picker) string {
		i, j := pick("1", "2", "(,2)", "(,3)", "(1 1⍴1)", "0", "1.5", "(⊂,1)", "(,⊂1 2)"), pick("1", "(,2)", "4")
		target := pick("(I⌷§)", "(I⊃§)", "((I,J)⌷§)", "((I J)⌷§)", "((§)[I])", "((§)[I;J])")
		change := pick("", "", "+", "×", "÷", "⌈", "=", "*", ",", "{⍺-⍵}") + "←" + pick("1", "0", "300", "0.5", ",7", "1 1⍴2", "1E308", "0J1", "'x'", "⊂1 2")
		attempt := func(array string) string {
			assignment := strings.NewReplacer("(§)", array, "§", array, "I", i, "J", j).Replace(target) + change
			return "{a←⍵ ⋄ b←" + pick("0", "a") + " ⋄ e←{0::⎕EN ⋄ " + assignment + " ⋄ 0}0 ⋄ e a ⍵}"
		}
		return fmt.Sprintf("y←%s ⋄ (%s+y)≡%s y", pick("1 0 1", "100+⍳3", "0.5×⍳3", "2 3⍴1 0", "3 2⍴1E5×⍳6", "5"), attempt("a"), attempt("(⊢⊢a)"))
	})
}

func TestAppendingANumberAgreesWithCatenation(t *testing.T) {
	holdTrue(t, 500, func(pick picker) string {
		number := func() string {
			return pick("0", "1", "¯128", "127", "128", "32767", "¯32769", "2147483648", "0.5", "0J1", "'a'")
		}
		y := pick("⍬", "1 0", "⍳3", "200+⍳7", "1E5+⍳3", "0.5×⍳2", "2 2⍴⍳4", "7")
		return fmt.Sprintf("n←%s %s %s ⋄ v←%s ⋄ w←%[4]s ⋄ _←{v,←⍵ ⋄ 0}¨n ⋄ v≡⊃{⍵,⍺}/(⌽n),⊂w", number(), number(), number(), y)
	})
}

func TestExecutingNumbersAgreesWithTheGrammar(t *testing.T) {
	holdTrue(t, 1000, func(pick picker) string {
		var text string
		for range 4 {
			text += pick("", "", " ", " ", "0", "7", "042", "12345678", "¯", ".", "E", "e2", "J", "E999")
		}
		return fmt.Sprintf("f←{0::'error' ⋄ ''≡⍵~' ()':0 ⋄ ⊢⍎⍵} ⋄ (f '%s',⍬)≡f '(%[1]s)'", text)
	})
}
