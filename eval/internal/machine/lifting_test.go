package machine

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"aplrepl/arrays"
	"aplrepl/format"
	"aplrepl/internal/bridge"
	"aplrepl/internal/link"
	"aplrepl/prims"
)

// A bench is a workspace that notes what it is asked to display.
type bench struct {
	*Machine
	*rand.Rand
	shown []string
}

func (b *bench) Show(v arrays.Value) error {
	b.shown = append(b.shown, b.exactly(v))
	return nil
}
func (b *bench) ShowFunction(format.Function) error { return nil }
func (b *bench) Write(string) error                 { return nil }
func (b *bench) ReadLine(bool) (string, error)      { return "", nil }

func newBench(seed, limit int) *bench {
	b := &bench{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
	b.Machine = New(arrays.NewHeap(limit), b, nil)
	return b
}

// exactly writes out all of v, prototypes and the last bits of floats included.
func (b *bench) exactly(v arrays.Value) string {
	var text []byte
	var write func(v arrays.Value)
	write = func(v arrays.Value) {
		if len(text) > 4<<20 { // shared items can stand for gigabytes, and a result so long is not compared
			return
		}
		if x, ok := v.Float(); ok {
			text = strconv.AppendFloat(append(text, ' '), x, 'x', -1, 64)
			return
		}
		if z, ok := v.Complex(); ok {
			text = fmt.Append(text, " ", z)
			return
		}
		if v.IsSimpleScalar() {
			text = fmt.Append(text, " ", v)
			return
		}
		text = fmt.Append(text, " (", v.Shape(), v.Kind() == arrays.Nested)
		if v.Len() == 0 {
			write(b.Fill(v))
		}
		for i := range v.Len() {
			write(v.Peek(i))
		}
		text = append(text, ')')
	}
	write(v)
	return string(text)
}

// outcome is all that running the text shows, and then any error with its place.
func (b *bench) outcome(text string) (all string, failed bool) {
	b.shown = nil
	thrown, trace := b.Protect(func() { b.Run("", 1, text, false) })
	if thrown != nil {
		b.shown = append(b.shown, fmt.Sprint(thrown, trace))
	}
	return strings.Join(b.shown, "\n"), thrown != nil
}

func (b *bench) must(t *testing.T, text string) {
	t.Helper()
	if all, failed := b.outcome(text); failed {
		t.Fatalf("%s\n%s", text, all)
	}
}

func (b *bench) oneOf(words string) string {
	list := strings.Split(words, " ⍝ ")
	if len(list) == 1 {
		list = strings.Fields(words)
	}
	return list[b.IntN(len(list))]
}

// data returns an expression for a random array.
func (b *bench) data(shape string) string {
	return strings.ReplaceAll(b.oneOf(
		"?S⍴3 ⍝ ?S⍴3 ⍝ ?S⍴4 ⍝ 1=?S⍴2 ⍝ ¯100+?S⍴200 ⍝ 2E9+?S⍴2E8 ⍝ ?S⍴0 ⍝ ?S⍴0 ⍝ (?S⍴0)×10*?S⍴9 ⍝ 'abc'[?S⍴3] ⍝ "+
			"1 2.5 0J1[?S⍴3] ⍝ 1 'a' 2[?S⍴3] ⍝ (1 2)(3 4.1)(0 1)[?S⍴3] ⍝ ⍬(,2)(3 1 2)(0.1 0.2 0.3 0.7)[?S⍴4] ⍝ "+
			"(,1)(3 1)(2 2 3)[?S⍴3] ⍝ '' 'ab' 'cab'[?S⍴3] ⍝ 1(2 3)'ab'(⊂1 2)[?S⍴4] ⍝ (⊂2 3⍴0.1×⍳6)×?S⍴9 ⍝ ('ab' 1)('c' 2)[?S⍴2]"),
		"S", "("+shape+")")
}

const (
	monadics = `- - | ⌊ × ÷ ~ * + ⌽ ⌽ ⊖ ⍉ , , ⍪ ⊂ ⊂ ⊃ ⊃ ↑ ↓ ∊ ≢ ⍴ ≡ ⍳ ⍸ ⍋ ⍒ ≠ ∪ ⊢ ⌷ ⊆ +/ +/ +⌿ ×/ ×⌿ ⌈/ ⌊⌿ -/ ÷/ ∧/ ∨/ ≠/ =/ ,/ ⊣/ ⊢⌿ ` +
		`+/[1] +⌿[2] +\[1] ⌽[1] ,[0.5] ,[⍬] ⊂[1] ↓[1] ↑[0.5] +\ +⍀ -\ ×\ ⌈\ <\ ,\ ≢¨ ⌽¨ ,¨ ⊃¨ ⊂¨ +/¨ +/⍤1 ⌽⍤1 ,⍤0 ⊂⍤1 sum mean 10∘⊥⍣¯1 2∘⊥ ` +
		`3∘↑ ¯5∘↑ 1∘↓ 2∘⍴ ×⍨ ∘.-⍨ +.×⍨ ⌽⍣2 ⌽⍛≡ -twice ?⍤≢ ⍕`
	dyadics = `+ + - - × × ÷ ⌈ ⌊ | * = ≠ < ≥ ∧ ∨ , , , ⍪ ⍴ ↑ ↓ ⌽ ⊖ ⍉ / / ⌿ \ ⊂ ⊆ ⊃ ⌷ ≡ ≢ ∊ ⍳ ⍸ ⍷ ⊥ ⊤ ~ ⊣ ⊢ ,[0.5] ,[1] ⌽[1] +[1] ↑[1] ⌷[1] ` +
		`+/ -/ ,/ +.× ∧.= ⌈.+ ,.× ∘.+ ∘., ∘.≡ ,¨ ⍴¨ ⊃¨ +⍤1 ,⍤0 ×⍤¯1 -⍨ +∘⌽ ,⍥≢ |⍤-`
	// idioms reach the rules that chance seldom does.
	idioms = `{+/,⍵} {+/+/⍵} {+⌿+⌿⍵} {⌈/,⍵} {∨/∊⍵} {×/,⍵} {-/⍵} {≠/,⍵} {+/(⍵>1)/⍵} {≢(⍵>1)/⍵} {⌽(⍵≠1)/⌽⍵} {⍵⍳⌈/⍵} {⍵+.×⍉⍵} {⍵+.×⌽⍵} ` +
		`{⍵+.×(¯1↑⍴⍵)⍴v} {⍵+.×((¯1↑⍴⍵),11)⍴v} {⍵⌈.+((¯1↑⍴⍵),7)⍴v} {(⍵∘.×⍳3)+.×3(9)⍴v} {+/3⊥⍣¯1⊢⍵} {×/⍳⍵} {(+/⍵)÷≢⍵} {∧/⍵>1} {≠/⍵>1} {∨/⍵∊2} ` +
		`{⍺,⌈/⍵} {⍺(⊃⌽⍵)} {⌊⌿⍵} {+/⍵[;⎕IO]} {⊂v⍳⍵} {v[⍵]} {+/{⍵×⍵}¨⍵} {⍵-⌊/⍵} {(⍺×⍺)+⍵×⍵} {+/(⍺-⍵)*2} {⍺+⍵-⍺} {⍺⊃⍵} {⍵[⍋⍵]} {⍒⍵} {⍸⍵>1} {↑⍵(⌽⍵)} {∊⍵⍺} ` +
		`{×⌿⍵} {⌈⌿⍵} -∘2⍤⊢ {⍺←2⋄⍺-⍵} {⍵+.(-⍨)⌽⍵} {(2⍴3)⊥⍣¯1⊢⍵}`
	constants = `0 ⍝ 1 ⍝ 1 ⍝ 2 ⍝ 2 ⍝ 3 ⍝ ¯1 ⍝ 0.1 ⍝ 'a' ⍝ ⍬ ⍝ (,2) ⍝ (1 2) ⍝ (2 1) ⍝ (1 0 1) ⍝ (3 1 2) ⍝ (0.1 0.7 1E9) ⍝ 'abc' ⍝ (⊂1 2) ⍝ ⎕IO ⍝ v ⍝ m ⍝ n`
)

// function returns a function that takes one argument, or two.
func (b *bench) function(dyadic bool, leaves []string, depth int) string {
	f := b.oneOf(monadics)
	if dyadic {
		f = b.oneOf(dyadics)
	}
	if depth == 0 {
		return f
	}
	switch b.IntN(16) {
	case 0:
		return "(" + f + ")" + b.oneOf(dyadics) + "(" + b.function(dyadic, leaves, depth-1) + ")"
	case 1:
		return "(" + b.oneOf(monadics) + ")(" + f + ")"
	case 2:
		return b.leaf(leaves) + b.oneOf("+ × , ⌈ =") + "(" + f + ")"
	case 3:
		return "{" + b.expression(leaves, depth-1) + "}" + b.oneOf("¨ ¨ ⍤1 ⍤0 ⍣2 ⍤⊢")
	case 4:
		if !dyadic {
			return "{⍺" + b.oneOf(dyadics) + " " + b.expression(leaves, depth-1) + "}" + b.oneOf("/ ⌿ ⍨")
		}
	case 5:
		if !dyadic {
			return b.leaf(leaves) + "∘(" + b.oneOf(dyadics) + ")"
		}
	}
	return f
}

func (b *bench) leaf(leaves []string) string {
	if b.IntN(3) == 0 {
		return b.oneOf(constants)
	}
	return leaves[b.IntN(len(leaves))]
}

// around returns an expression that does one more thing to e.
func (b *bench) around(e string, leaves []string, depth int) string {
	other := b.leaf(leaves)
	switch b.IntN(8) { // work on what may be the same in every lane
	case 0:
		other = "((" + b.function(false, leaves, 0) + ")" + b.leaf(leaves) + ")"
	case 1:
		other = "(" + b.leaf(leaves) + "(" + b.function(true, leaves, 0) + ")" + b.leaf(leaves) + ")"
	}
	switch n := b.IntN(20); {
	case n < 8:
		return "(" + b.function(false, leaves, depth) + ")" + e
	case n < 12:
		return other + "(" + b.function(true, leaves, depth) + ")" + e
	case n < 15:
		return "(" + e + ")(" + b.function(true, leaves, depth) + ")" + other
	}
	return strings.NewReplacer("E", e, "O", other).Replace(b.oneOf(
		"(E)(O) ⍝ (E)[O] ⍝ (O)[E] ⍝ (E)[;O] ⍝ (E)[O;] ⍝ (E)[1;O] ⍝ m[E;O] ⍝ m[E;] ⍝ v[E] ⍝ n[E] ⍝ ((E)>O)/E ⍝ (⎕←O)⊢E ⍝ (k+←1)+E"))
}

func (b *bench) expression(leaves []string, depth int) string {
	return b.around(leaves[len(leaves)-1], leaves, depth)
}

// grow tries ever longer operands. Each builds on the last for which try reported no error.
func (b *bench) grow(dyadic bool, try func(operand string) (ok bool)) {
	leaves, before, e := []string{"⍵"}, "", "⍵"
	if dyadic {
		leaves = []string{"⍺", "⍵"}
	}
	for steps, tries := 4, 0; steps > 0 && tries < 10; tries++ {
		lead, next, names := before, b.around(e, leaves, 1), leaves
		switch b.IntN(14) {
		case 0:
			lead, next, names = lead+"a←"+e+" ⋄ ", "a", append(slices.Clone(leaves), "a")
		case 1:
			lead, next, names = lead+"(p q)←"+e+" ⋄ q+←1 ⋄ ", "q", append(slices.Clone(leaves), "p", "q")
		case 2:
			lead += b.oneOf("1<⊃∊ ⍝ 1=⊃∊ ⍝ 2<≢ ⍝ ⊢") + leaves[b.IntN(len(leaves))] + ":" + next + " ⋄ "
			next = e
		case 3:
			lead, next = lead+"f←"+b.function(false, leaves, 1)+" ⋄ ", "f "+e
		case 4:
			try(b.function(dyadic, []string{"2"}, 3))
			continue
		}
		if try("{" + lead + next + "}") {
			before, e, leaves, steps = lead, next, names, steps-1
		}
	}
}

// use returns the arguments, and an operator with F for its operand.
func (b *bench) use(cells int) (arguments, use string, dyadic bool) {
	n := strconv.Itoa(cells)
	cell := b.oneOf("3 ⍝ 3 ⍝ 1 ⍝ 2 ⍝ 12 ⍝ 40 ⍝ 2 3 ⍝ 3 3 ⍝ 1 3 ⍝ 2 1 2 ⍝ ⍬")
	xShape, yShape := n, n
	switch dyadic = b.IntN(3) == 0; b.IntN(7) {
	case 0, 1:
		use = b.oneOf("F¨y ⍝ F¨y ⍝ ↑F¨y ⍝ ⊃¨F¨y ⍝ ↑,¨F¨y")
		if !dyadic && b.IntN(2) == 0 {
			use = b.oneOf("F¨⌽¨y ⍝ F¨x,¨y ⍝ F¨y×⊂1 2 ⍝ ↑F¨↓x,⍪y ⍝ F¨1 2∘.,y")
		}
	case 2, 3:
		xShape, yShape, use = n+","+b.oneOf("⍬ ⍝ "+cell), n+","+cell, "F⍤¯1⊢y"
	case 4:
		xShape, yShape, use, dyadic = "3", strconv.Itoa(cells/3+1), "∘.F y", true
	case 5:
		yShape, use = n+","+b.oneOf("⍬ ⍬ ⍬ 3 1"), "F⌸y"
		if arguments = "x←" + b.data(xShape) + " ⋄ y←" + b.data(yShape); b.IntN(3) > 0 {
			use = "x " + use
		}
		return arguments, use, true
	case 6:
		shape, window, _ := strings.Cut(b.oneOf("⍬:3 ⍝ ⍬:2 ⍝ ⍬:⍪3 2 ⍝ 2:3 ⍝ 4:3 3 ⍝ 4:3 3 ⍝ 5:2 2⍴3 2 1 2 ⍝ 4:2 2⍴1 3 2 1 ⍝ 2 3:3 2 3"), ":")
		return "y←" + b.data(strconv.Itoa(cells/3+2)+","+shape), "F⌺(" + window + ")⊢y", true
	}
	if dyadic {
		use = "x " + use
	}
	return "x←" + b.data(xShape) + " ⋄ y←" + b.data(yShape), use, dyadic
}

const workspace = `v←5 0.3 7 ⋄ m←3 3⍴0.1×⍳9 ⋄ n←'one' 'two' (3 4) ⋄ sum←+/ ⋄ mean←{(sum ⍵)÷≢⍵} ⋄ twice←{⍺⍺ ⍺⍺ ⍵}`

var (
	seeds     = flag.Int("seeds", 200, "how many sets of arguments to try lifted operands on")
	firstSeed = flag.Int("seed", 0, "the first of those")
)

func TestLiftedOperandsAgreeWithTheLoop(t *testing.T) {
	b, good, lifts := newBench(0, 64<<20), 0, 0
	b.must(t, workspace)
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		b.Rand = rand.New(rand.NewPCG(uint64(seed), 1))
		cells := []int{2, 5, 9, 20, 70}[seed%5]
		if seed%20 == 0 {
			cells = 600
		}
		arguments, use, dyadic := b.use(cells)
		setup := fmt.Sprintf("⎕IO←1 ⋄ ⎕RL←%d ⋄ %s ⋄ ⎕IO←%d ⋄ use←{%s}", seed+1, arguments, min(seed%7, 1), use)
		b.must(t, setup)
		try := func(operand string) bool {
			if _, failed := b.outcome("F←" + operand); failed {
				return false
			}
			const line = "k←0\n⎕RL←7\nuse 0\nk"
			b.Inner.Lifting = bridge.Lifting[prims.Function]{Off: true}
			want, failed := b.outcome(line)
			if len(want) > 2000*cells || strings.Contains(want, "WS FULL") {
				return false
			}
			b.Inner.Lifting = bridge.Lifting[prims.Function]{Lanes: b.IntN(2) * (1 + b.IntN(cells))}
			var last link.Operand
			if cells < 70 { // watching lifts however few there are
				b.WatchLifting(func(o link.Operand) { last = o })
			}
			if got, _ := b.outcome(line); got != want {
				t.Errorf("seed %d:\n%s\nF←%s\nlifted: %.200q\nlooped: %.200q", seed, setup, operand, got, want)
			}
			if !failed && cells < 70 {
				if good++; last.Blocks > 0 && last.Obstacle == "" {
					lifts++
				}
			}
			return !failed && !strings.Contains(operand, "⎕←") && !strings.Contains(operand, "k+←")
		}
		for range 2 {
			b.grow(dyadic, try)
			try(b.oneOf(idioms))
			try(b.oneOf(idioms))
		}
	}
	if t.Log(lifts, "of", good, "were lifted"); lifts < good/2 {
		t.Errorf("only %d of %d operands were lifted", lifts, good)
	}
}
