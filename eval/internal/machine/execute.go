package machine

import (
	"strings"

	"aplrepl/arrays"
	"aplrepl/eval/internal/inspect"
)

// executeFile stands for the file in an error under ⍎.
const executeFile = "⍎"

// Execute is ⍎ as an operand, whose result can only be an array.
func (m *Machine) Execute(text string) arrays.Value { return m.ExecuteIn(arrays.None(), text) }

// ExecuteIn is [Machine.Execute] in the namespace that x names or refers to.
func (m *Machine) ExecuteIn(x arrays.Value, text string) arrays.Value {
	o := m.executeIn(x, text)
	m.Shy = o.shy
	return m.arrayOf(o)
}

// executeArrays is ⍎ as a statement's own call, whose result may be a function.
func (m *Machine) executeArrays(x, y arrays.Value) outcome {
	if y.Rank() > 1 || !y.Kind().IsChar() { // the primitive has the errors
		return arrayOutcome(m.finish(x.Retain(), m.executePrimitive, y.Retain()))
	}
	text := m.TextOf(y, "the argument of ⍎")
	if m.watcher == nil {
		return m.executeIn(x, text)
	}
	done := m.beginStep(Step{Function: "⍎", Left: x, Right: y})
	o := m.executeIn(x, text)
	if o.Def != nil {
		done(arrays.None())
	} else {
		done(o.Value)
	}
	return o
}

func (m *Machine) executeIn(x arrays.Value, text string) (o outcome) {
	if x.IsNone() || x.Len() == 0 {
		return m.execute(text)
	}
	space := inspect.NamedSpace(&m.State, x)
	m.over(space, func() { o = m.execute(text) })
	return m.placed(o, space)
}

func (m *Machine) execute(text string) (o outcome) {
	if v, ok := m.soleLiteral(text); ok {
		return arrayOutcome(v, false)
	}
	if m.stackIsLong() {
		return m.executeAfresh(text)
	}
	if len(m.top.suspended) > maxCalls {
		panic(tooDeep())
	}
	m.Depth += 4 * callDepth
	o = m.runText(executeFile, 1, text, true)
	m.Depth -= 4 * callDepth
	return o
}

func (m *Machine) executeAfresh(text string) (o outcome) {
	m.onFreshStack(func() { o = m.execute(text) })
	return o
}

// soleLiteral reads text that is only a row of numbers. Programs read their data so, and it needs no grammar.
func (m *Machine) soleLiteral(text string) (v arrays.Value, ok bool) {
	for _, r := range text {
		if ('0' > r || r > '9') && !strings.ContainsRune(" .¯EeJj", r) {
			return v, false
		}
	}
	if text = strings.Trim(text, " "); text == "" {
		return v, false
	}
	v, unread := m.numbers(text)
	return v, unread == ""
}
