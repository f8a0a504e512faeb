package machine

import (
	"fmt"
	"path"
	"runtime"
	"strings"

	"aplrepl/arrays"
	"aplrepl/eval/internal/system"
	"aplrepl/format"
)

// Besides an APL error and [system.Exit], these end a run. No guard catches them.
type (
	// An Abort is a lone →.
	Abort struct{}
	// A ConsoleFailure is an error from the [Console].
	ConsoleFailure struct{ Err error }
	// A Bug is any other panic.
	Bug struct{ Message, Origin string }
)

// asThrown makes a recovered value one of the above, while Go's stack still shows its origin.
func asThrown(recovered any) any {
	switch recovered.(type) {
	case nil, *arrays.Error, system.Exit, Abort, ConsoleFailure, Bug:
		return recovered
	}
	return Bug{fmt.Sprint(recovered), origin()}
}

// origin names the place that is panicking, for a bug report.
func origin() string {
	var counters [16]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(4, counters[:])])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s:%d", path.Base(frame.File), frame.Line)
		}
	}
}

// attempt returns what work threw, if anything. Throwing again from inside a
// deferred call would keep every earlier panic alive, so callers do it after.
func attempt(work func()) (thrown any) {
	defer func() { thrown = asThrown(recover()) }()
	work()
	return nil
}

// A mark is a place to unwind to.
type mark struct {
	frame                                            *frame
	position                                         position
	remainder                                        *remainder
	suspended, visits, held, depth, selecting, steps int
}

func (m *Machine) mark() mark {
	f := m.top
	return mark{f, f.position, m.remainder, len(f.suspended), len(f.visits), len(f.held), m.Depth, m.selecting, m.watcher.unfinished()}
}

func (m *Machine) unwind(to mark) {
	for m.top.level > to.frame.level {
		m.abandon()
	}
	f := m.top
	m.leave(f, to.visits)
	f.position, f.suspended, f.held, f.branch = to.position, f.suspended[:to.suspended], f.held[:to.held], branch{}
	m.Depth, m.selecting, m.remainder = to.depth, to.selecting, to.remainder
	m.watcher.reportFailed(to.steps)
}

// abandon ends the innermost call, in the middle of a statement.
func (m *Machine) abandon() {
	f := m.top
	m.leave(f, 0)
	f.suspended, f.held, f.branch = nil, nil, branch{}
	m.pop()
}

// catch runs work. If that raises an error that wanted accepts, catch unwinds to a mark and returns it.
func (m *Machine) catch(start *mark, work func(), wanted func(arrays.Code) bool) *arrays.Error {
	thrown := attempt(work)
	if thrown == nil {
		return nil
	}
	// An interrupt is a cancelled context, which a handler could not run under.
	err, ok := thrown.(*arrays.Error)
	if !ok || err.Code == arrays.Interrupt || !wanted(err.Code) {
		panic(thrown)
	}
	m.remember(err)
	m.unwind(*start)
	return err
}

// Protect runs work and returns what it threw, with the calls then in
// progress. Whatever happens, the machine is left ready for more.
func (m *Machine) Protect(work func()) (thrown any, trace Trace) {
	start := m.mark()
	if thrown = attempt(work); thrown != nil {
		trace = m.trace(start)
		if err, ok := thrown.(*arrays.Error); ok {
			if m.remember(err); m.keepsFailures && start.frame == m.root && start.suspended == 0 {
				m.keepFailure()
			}
		}
		m.unwind(start)
	}
	if m.top == m.root {
		m.root.callee, m.spare = nil, nil // a deep recursion leaves many frames
	}
	return thrown, trace
}

// remember sets ⎕EN, ⎕DM and ⎕DMX.
func (m *Machine) remember(err *arrays.Error) {
	m.Last = &system.Report{Error: err}
	m.Extended = m.Last
	call := m.Where()
	if call.Source == "" {
		return
	}
	prefix := "      "
	if call.Function != "" {
		prefix = fmt.Sprintf("%s[%d] ", call.Function, call.FunctionLine)
	}
	m.Last.Line = prefix + call.Source
	m.Last.Caret = strings.Repeat(" ", format.Width(prefix+call.Source[:min(call.Column, 1000)])) + "∧"
}

// errorNumbers checks the numbers of an error guard or :Trap.
func errorNumbers(v arrays.Value) arrays.Value {
	if v.Rank() > 1 || v.Len() > 0 && !v.Kind().IsNumeric() {
		panic(arrays.DomainError.Errorf("errors are trapped by a vector of their numbers, but this is %v", v))
	}
	return v
}

// covers reports whether code is among numbers, where 0 stands for all errors
// and 1000 for all interrupts. The end of input counts as both.
func covers(numbers arrays.Value, code arrays.Code) bool {
	for i := range numbers.Len() {
		n, _ := numbers.At(i).Float()
		if n == float64(code) || n == 0 && (code < 1000 || code == arrays.EndOfInput) || n == 1000 && code > 1000 {
			return true
		}
	}
	return false
}
