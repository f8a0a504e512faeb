package tests

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"aplrepl/arrays"
	"aplrepl/eval"
)

// A tree is an array as the plain model of assignment has it: every item is a
// node with an identity, so that selecting items is only gathering pointers.
type tree struct {
	number int
	shape  []int // nil for a number
	items  []*tree
}

func (t *tree) source() string {
	if t.shape == nil {
		return fmt.Sprint(t.number)
	}
	var items strings.Builder
	for _, item := range t.items {
		items.WriteString("(⊂" + item.source() + "),")
	}
	return "(" + spell(t.shape) + "⍴" + items.String() + "⍬)"
}

func spell(numbers []int) string {
	return "(," + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), "-", "¯") + ")"
}

func randomTree(r *rand.Rand, depth int) *tree {
	if depth == 0 {
		return &tree{number: []int{r.IntN(2), r.IntN(100), r.IntN(100_000)}[r.IntN(3)]}
	}
	t := &tree{shape: []int{1 + r.IntN(4), 1 + r.IntN(3), 2}[:1+r.IntN(5)/2]}
	simple := r.IntN(3) == 0
	for range arrays.Size(t.shape) {
		below := r.IntN(depth)
		if simple {
			below = 0
		}
		t.items = append(t.items, randomTree(r, below))
	}
	return t
}

// A choice is the selection so far: an item itself, or an array of items.
type choice struct {
	text   string
	picked *tree
	shape  []int
	items  []*tree
}

func pickedChoice(text string, t *tree) choice { return choice{text, t, t.shape, t.items} }

type chooser struct {
	*rand.Rand
	evaluate func(string) arrays.Value
}

// rearrange learns what a function of the top level selects by giving it the items' numbers.
func (r chooser) rearrange(c choice, before, after string) choice {
	places := r.evaluate(fmt.Sprint(before, "(", spell(c.shape), "⍴⍳", len(c.items), ")", after))
	next := choice{text: before + "(" + c.text + ")" + after, shape: append([]int{}, places.Shape()...)}
	for i := range places.Len() {
		place, _ := places.At(i).Float()
		if place == 0 {
			next.items = append(next.items, nil) // a fill
		} else {
			next.items = append(next.items, c.items[int(place)-1])
		}
	}
	return next
}

func (r chooser) each(shape []int, number func(length int) int) (numbers []int) {
	for _, length := range shape {
		numbers = append(numbers, number(length))
	}
	return numbers
}

func (r chooser) index(length int) int { return 1 + r.IntN(length) }

// indices has repeats more often than not.
func (r chooser) indices(length int) string {
	if r.IntN(3) == 0 {
		return fmt.Sprint(r.index(length))
	}
	return spell(r.each(slices.Repeat([]int{length}, 1+r.IntN(4)), r.index))
}

func ravelPlace(shape, coordinates []int) (at int) {
	for k, i := range coordinates {
		at = at*shape[k] + i - 1
	}
	return at
}

func leaves(items []*tree) (all []*tree) {
	for _, item := range items {
		if item.shape == nil {
			all = append(all, item)
		} else {
			all = append(all, leaves(item.items)...)
		}
	}
	return all
}

func (r chooser) step(c choice) choice {
	rank, last := len(c.shape), c.shape[len(c.shape)-1]
	signed := func(length int) int { return r.IntN(2*length+1) - length }
	switch r.IntN(17) {
	case 0:
		return r.rearrange(c, []string{"⌽", "⊖", "⍉", ",", "⍪", "⌽[1]", "1⌽"}[r.IntN(7)], "")
	case 1:
		return r.rearrange(c, spell(r.each(c.shape[:1+r.IntN(rank)], signed))+"↑", "")
	case 2:
		return r.rearrange(c, spell(r.each(c.shape[:1+r.IntN(rank)], signed))+"↓", "")
	case 3:
		return r.rearrange(c, spell([]int{signed(last + 1)})+fmt.Sprint("↑[", rank, "]"), "")
	case 4:
		return r.rearrange(c, spell([]int{r.index(len(c.items) + 2), 2}[:r.index(2)])+"⍴", "")
	case 5:
		return r.rearrange(c, spell([][]int{{1, 1, 1}, {2, 1, 2}, {1, 2, 3}, {2, 1, 3}}[r.IntN(1+3*min(rank-1, 1))][:rank])+"⍉", "")
	case 6:
		return r.rearrange(c, spell(r.each(make([]int, last), func(int) int { return r.IntN(5) / 2 % (2 + r.IntN(2)) }))+"/", "")
	case 7:
		return r.rearrange(c, "(⊂"+r.indices(c.shape[0])+")⌷", "")
	case 8:
		return r.rearrange(c, spell(r.each(c.shape[:1+r.IntN(rank)], r.index))+"⌷", "")
	case 9, 10:
		parts := make([]string, rank)
		for k := range parts {
			if r.IntN(4) > 0 {
				parts[k] = r.indices(c.shape[k])
			}
		}
		return r.rearrange(c, "", "["+strings.Join(parts, ";")+"]")
	case 11:
		return pickedChoice([]string{"⊃", "⊢⊃", "(⊃∘⊢)"}[r.IntN(3)]+"("+c.text+")", c.items[0])
	case 12:
		at := r.each(c.shape, r.index)
		return pickedChoice("(⊂"+spell(at)+")⊃("+c.text+")", c.items[ravelPlace(c.shape, at)])
	case 13:
		all := leaves(c.items)
		return choice{text: "∊(" + c.text + ")", shape: []int{len(all)}, items: all}
	case 14:
		return choice{"⊢(" + c.text + ")", c.picked, c.shape, c.items}
	}
	// Choose or reach indexing, with paths of one length.
	next, paths, deep := choice{shape: []int{1 + r.IntN(3)}}, "", r.IntN(2) == 0
	deep = deep && !slices.ContainsFunc(c.items, func(item *tree) bool { return item.shape == nil })
	for range next.shape[0] {
		at := r.each(c.shape, r.index)
		item, path := c.items[ravelPlace(c.shape, at)], spell(at)
		if deep {
			at = r.each(item.shape, r.index)
			item, path = item.items[ravelPlace(item.shape, at)], "("+path+spell(at)+")"
		}
		next.items, paths = append(next.items, item), paths+"(⊂"+path+"),"
	}
	next.text = "(" + c.text + ")[" + paths + "⍬]"
	return next
}

// The modifiers, each with what it does to one item.
var modifiers = map[string]func(old, value *tree) tree{
	"":      func(_, value *tree) tree { return *value },
	"{⍺ ⍵}": func(old, value *tree) tree { return tree{shape: []int{2}, items: []*tree{new(*old), value}} },
	"+":     func(old, value *tree) tree { return add(old, value.number) },
	"{⍺+⍵}": func(old, value *tree) tree { return add(old, value.number) },
	",": func(old, value *tree) tree {
		items := slices.Concat(ravel(old), ravel(value))
		return tree{shape: []int{len(items)}, items: items}
	},
}

func ravel(t *tree) []*tree {
	if t.shape == nil {
		return []*tree{new(*t)}
	}
	return t.items
}

func add(t *tree, n int) tree {
	sum := tree{number: t.number + n, shape: t.shape}
	for _, item := range t.items {
		sum.items = append(sum.items, new(add(item, n)))
	}
	return sum
}

func TestEveryAssignmentGoesItemByItem(t *testing.T) {
	in := eval.New(eval.Options{})
	r := chooser{rand.New(rand.NewPCG(12, 1)), func(text string) arrays.Value {
		v, err := in.Evaluate(t.Context(), text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		return v
	}}
	for trial := range 1000 {
		whole := randomTree(r.Rand, 3)
		before, c := whole.source(), pickedChoice("a", whole)
		for steps := 1 + r.IntN(3); steps > 0 && len(c.shape) > 0 && len(c.items) > 0 && !slices.Contains(c.items, nil); steps-- {
			c = r.step(c)
		}
		if c.picked == whole {
			continue
		}
		name := []string{"", "", "{⍺ ⍵}", "+", "{⍺+⍵}", ","}[r.IntN(6)]
		depth := 0
		if !strings.Contains(name, "+") {
			depth = r.IntN(2)
		}
		targets, values := c.items, &tree{shape: c.shape}
		if c.picked != nil {
			targets = []*tree{c.picked}
		}
		if name == "," && slices.ContainsFunc(targets, func(item *tree) bool { return item != nil && len(item.shape) > 1 }) {
			continue
		}
		single := c.picked != nil || len(c.shape) == 0 || r.IntN(3) == 0
		for i := range max(len(targets), 1) {
			if i == 0 || !single {
				values.items = append(values.items, randomTree(r.Rand, depth))
			}
			if value := values.items[len(values.items)-1]; name == "," && value.shape != nil {
				value.shape = []int{len(value.items)}
			}
		}
		right := values.items[0].source()
		if !single {
			right = values.source()
		} else if c.picked == nil {
			right = "⊂" + right
		}
		for i, target := range targets {
			if target != nil {
				*target = modifiers[name](target, values.items[min(i, len(values.items)-1)])
			}
		}
		// Half the time another name holds the array, and must not see the change.
		keep := []string{"b←" + before, "b←a"}[trial%2]
		left := "(" + c.text + ")"
		if strings.HasPrefix(c.text, "(a)[") && strings.Count(c.text, "[") == 1 {
			left = "a" + c.text[len("(a)"):]
		}
		line := fmt.Sprintf("a←%s ⋄ %s ⋄ %s%s←%s", before, keep, left, name, right)
		if same, _ := r.evaluate(line + " ⋄ (a≡" + whole.source() + ")∧b≡" + before).Float(); same != 1 {
			got, _ := in.Definition(t.Context(), "a")
			t.Fatalf("%s\ngives %s\nwant  %s", line, got, whole.source())
		}
	}
}

// A dfn is applied item by item, while a scalar primitive has quicker ways.
func TestScalarModifiersAgreeWithTheirDfns(t *testing.T) {
	in, r := eval.New(eval.Options{}), rand.New(rand.NewPCG(12, 2))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	for trial := range 2000 {
		list := func() string {
			return pick("(?9⍴6)", "(4?6)", "(?2 3⍴6)", "(?6)", "(,?6)", "⍬", "(⌽⍳6)", "(?40⍴2)")
		}
		numbers := func() string { return pick("1", "0 1 1", "¯2 3 100", "0.5 ¯1.5", "1E200", "2 0J1") }
		shape, target := "6", pick("%s[i]", "(⌽%s)[i]", "((⊂i)⌷%s)", "(¯6↑9↑%s)[i]")
		if trial%2 == 0 {
			shape, target = "6 6", pick("%s[i;j]", "%s[;j]", "%s[2;j]", "%s[i;2]", "%s[i∘.,j]", "(i j⌷⍉%s)", "(⎕IO ⎕IO⍉%s)[i]")
		}
		f, a, b := pick("+", "-", "×", "÷", "⌈", "|", "*", "≠"), fmt.Sprintf(target, "a"), fmt.Sprintf(target, "b")
		line := fmt.Sprintf("⎕RL←%d ⋄ ⎕IO←%d ⋄ a←b←%s⍴%s ⋄ i←%s ⋄ j←%s ⋄ y←%s⍴%s ⋄ p←{11::0 ⋄ 1⊣(%s)%s←y}0 ⋄ q←{11::0 ⋄ 1⊣(%s){⍺%s⍵}←y}0 ⋄ p a≡q b",
			1+trial, r.IntN(2), shape, numbers(), list(), list(), pick("⍬", "(⍴"+a+")"), numbers(), a, f, b, f)
		same, err := in.Evaluate(t.Context(), line)
		if x, _ := same.Float(); err != nil || x != 1 {
			t.Fatalf("%s\ngives %v, %v", line, same, err)
		}
	}
}
