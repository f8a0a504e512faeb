// Package machine runs APL. It compiles each bound statement into Go closures
// once, and keeps the calls in progress. What names mean is package names' job.
//
// Every compiled expression returns a value that its caller owns. No call uses
// defer: after a panic the frames are still in place for the error's report,
// and whoever catches it unwinds them.
package machine

import (
	"time"

	"aplrepl/arrays"
	"aplrepl/eval/internal/names"
	"aplrepl/eval/internal/system"
	"aplrepl/format"
	"aplrepl/internal/spare"
	"aplrepl/prims"
)

// A Console is where ⎕ and ⍞ and unassigned results go.
type Console interface {
	Show(v arrays.Value) error
	ShowFunction(f format.Function) error
	Write(text string) error
	ReadLine(evaluated bool) (string, error)
}

// A Machine is one workspace.
type Machine struct {
	system.State
	console   Console
	table     names.Table
	root, top *frame
	spare     *frame // vacant ones for tail calls, linked by callee
	segment   int    // the Depth at which the present goroutine's stack began
	selecting int    // selective assignments in progress
	watcher   *watcher
	executed  map[execution]*program
	keptBytes int // of the texts in executed
	remainder *remainder
	functions []system.Function
	// executePrimitive is ⍎, which a statement calls in its own way.
	executePrimitive prims.Function

	keepsFailures bool
	failure       *spare.Slot
}

// New returns a clear workspace.
func New(heap *arrays.Heap, console Console, args []string) *Machine {
	m := &Machine{console: console, root: &frame{}, executePrimitive: prims.Lookup('⍎')}
	m.top = m.root
	m.State = system.State{Program: m, Random: system.NewGenerator(), Args: args, Started: time.Now()}
	m.Context = prims.NewContext(heap, m, m.Random)
	m.table.Init(m.Context)
	return m
}

// Level returns the number of defined functions in progress.
func (m *Machine) Level() int { return m.top.level }

// Names implements [system.Program].
func (m *Machine) Names() *names.Table { return &m.table }

// Space implements [system.Program].
func (m *Machine) Space() *names.Space { return m.table.Current }

// View implements [system.Program].
func (m *Machine) View() names.View { return m.viewOf(m.top) }

func (m *Machine) viewOf(f *frame) names.View {
	if f.statement == nil {
		return names.View{Scope: &m.table.Globals}
	}
	return names.View{Scope: f.statement.scope, Frame: &f.Frame}
}

// Argument implements [system.Program].
func (m *Machine) Argument(name string) names.Binding {
	switch f := m.top; {
	case f.dfn == nil:
	case name == "⍺":
		return f.alpha
	case name == "⍵":
		return names.Binding{Value: f.omega}
	case f.dfn.operands == nil:
	case name == "⍺⍺":
		return f.dfn.operands.left
	case !f.dfn.operands.right.Value.IsNone():
		return f.dfn.operands.right
	}
	return names.Unset()
}
