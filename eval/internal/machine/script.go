package machine

import (
	"errors"
	"iter"
	"strings"

	"aplrepl/arrays"
	"aplrepl/eval/internal/flow"
	"aplrepl/eval/internal/names"
	"aplrepl/internal/until"
	"aplrepl/lexer"
)

// pieces cuts text into what can run at once, with the index of each piece's
// first line. A line whose bracket is never closed is a piece by itself.
func pieces(lines []string, flat bool) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		if len(lines) == 1 { // there is nothing to gather
			yield(0, lines[0])
			return
		}
		for first, retries := 0, 0; first < len(lines); {
			gatherer, end := lexer.Gatherer{Flat: flat}, first
			for end < len(lines) && !gatherer.Add(lines[end]) {
				end++
			}
			text := gatherer.Take()
			if end == len(lines) && flat && retries < 100 { // the bound keeps this linear
				text, end, retries = lines[first], first, retries+1
			}
			if !flat && end < len(lines) {
				more := until.Extent(text, lines[end+1:])
				text, end = strings.Join(lines[first:end+1+more], "\n"), end+more
			}
			if !yield(first, text) {
				return
			}
			first = end + 1
		}
	}
}

// add parses src, and appends its statements to p. They are on line number line and after.
func (m *Machine) add(p *program, src *source, line int) {
	origin := flow.Origin{Text: len(p.sources), Line: line}
	p.sources, src.functionLine = append(p.sources, src), line
	statements, err := m.parse(src.text)
	if fault, ok := errors.AsType[*lexer.Error](err); ok {
		code := arrays.SyntaxError
		if origin.Offset = fault.Offset; fault.TooDeep {
			code = arrays.LimitError
		}
		p.AddFault(code.Errorf("%s", fault.Message), origin)
	} else if err != nil {
		panic(err) // the grammar takes all that the lexer does
	}
	for _, statement := range statements {
		p.Add(statement, origin)
	}
}

// Run runs text, which starts at a line of a file, and displays its results.
// With keepLast it returns the last statement's array instead, or None.
func (m *Machine) Run(file string, line int, text string, keepLast bool) arrays.Value {
	return m.arrayOf(m.runText(file, line, text, keepLast))
}

// arrayOf displays an outcome that is a function, for a caller who can take only an array.
func (m *Machine) arrayOf(o outcome) arrays.Value {
	if o.Def == nil {
		return o.Value
	}
	if !o.shy {
		m.showDefinition(o.Def)
	}
	return arrays.None()
}

// runText runs text where the running statement stands.
func (m *Machine) runText(file string, line int, text string, keepLast bool) outcome {
	f := m.top
	in := execution{scope: m.View().Scope}
	if f.statement != nil {
		in.body = f.statement.body
	}
	outer := f.position
	f.suspended = append(f.suspended, outer)
	lines := strings.Split(strings.TrimRight(text, " \t\n"), "\n")
	last := arrayOutcome(arrays.None(), false)
	rest, outerRest := &remainder{lines: lines}, m.remainder
	for first, piece := range pieces(lines, false) {
		if first < rest.next { // ⎕UNPACK has read it
			continue
		}
		in.source, rest.next = source{file: file, line: line + first, text: piece}, first+strings.Count(piece, "\n")+1
		if rest.next < len(lines) {
			m.remainder = rest
		}
		last = m.runPiece(f, in, keepLast && rest.next == len(lines))
		if m.remainder = outerRest; f.branch.taken {
			break
		}
	}
	f.position, f.suspended = outer, f.suspended[:len(f.suspended)-1]
	return last
}

// An execution is a piece of text, and the dfn whose names it sees.
type execution struct {
	source source
	scope  *names.Scope
	body   *body
}

func (m *Machine) runPiece(f *frame, in execution, keepLast bool) outcome {
	p := m.executed[in]
	if p == nil {
		src := new(in.source)
		f.position = position{statement: &statement{setting: &setting{source: src, scope: in.scope}}}
		switch word := firstWord(src.text); {
		case word == "∇" && in.body == nil:
			m.defineWithDels(src)
			return arrayOutcome(arrays.None(), false)
		case word == ":NAMESPACE":
			m.fixNamespace(src, true)
			return arrayOutcome(arrays.None(), false)
		}
		p = new(program)
		m.add(p, src, 1)
		p.finish(in.scope, nil, in.body)
		m.keep(in, p)
	}
	a := activation{Machine: m, program: p, frame: f, keepLast: keepLast}
	a.runToEnd()
	return a.last
}

// keep saves parsing and compiling a short text again, when ⍎ is given it in a loop.
func (m *Machine) keep(in execution, p *program) {
	const longest, overhead, mostBytes = 200, 8, 48 << 10
	if in.source.file != executeFile || len(in.source.text) > longest {
		return
	}
	if m.executed == nil || m.keptBytes > mostBytes {
		m.executed, m.keptBytes = map[execution]*program{}, 0
	}
	m.keptBytes += overhead + len(in.source.text)
	m.executed[in] = p
}

// firstWord returns the spelling of the first token of text, if it is short.
func firstWord(text string) string {
	text = strings.TrimLeft(text, " \t")
	text = text[:min(len(text), 64)]
	if tokens := lexer.Scan(text); len(tokens) > 0 {
		return tokens[0].Spelling(text)
	}
	return ""
}
