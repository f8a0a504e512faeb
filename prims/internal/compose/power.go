package compose

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/arg"
	"aplrepl/prims/internal/call"
)

// Power is f⍣N, which applies f N times or its inverse -N times, and f⍣g, which
// applies f until g approves of the last two values. X goes to every call.
func Power(c *call.Context, f *call.Derived, x, y arrays.Value) arrays.Value {
	if f.Right.Function != nil {
		return until(c, f.Left.Function, f.Right.Function, x, y)
	}
	return repeat(c, f.Left.Function, times(f), x, y)
}

// Once is f⍣1, which is how a call is made on a condition.
func Once(_ *call.Context, f *call.Derived, x, y arrays.Value) (call.Pending, bool) {
	if n, isReal := f.Right.Array.Float(); f.Right.Function != nil || !isReal || n != 1 {
		return call.Pending{}, false
	}
	return pending(f.Left.Function, x.Retain(), y.Retain())
}

// Repeated returns the f of f⍣N, if N is positive.
func Repeated(f *call.Derived) call.Function {
	if f.Right.Function == nil && times(f) > 0 {
		return f.Left.Function
	}
	return nil
}

func times(f *call.Derived) int {
	if f.Right.Array.Rank() > 1 || f.Right.Array.Len() != 1 {
		panic(arrays.RankError.Errorf("the right operand of ⍣ must be one number, but has shape %v", f.Right.Array.Shape()))
	}
	return arg.Int(f.Right.Array, "the right operand of ⍣")
}

func repeat(c *call.Context, f call.Function, n int, x, y arrays.Value) arrays.Value {
	if n < 0 {
		f, n = inverse{f: f}, -n
	}
	y.Retain()
	for consumer := call.AsConsumer(f); n > 0; n-- {
		c.Poll()
		if y.IsNone() {
			panic(arrays.ValueError.Errorf("the left operand of ⍣ gave no result to go on with"))
		}
		y = consumer.Consume(c, x.Retain(), y)
	}
	return y
}

func until(c *call.Context, f, g call.Function, x, y arrays.Value) arrays.Value {
	for y.Retain(); ; {
		c.Poll()
		next := call.Result(c, f, x, y)
		verdict := call.Result(c, g, next, y)
		c.Release(y)
		y = next
		switch stop := arg.Int(verdict, "the result of ⍣'s right operand"); stop {
		case 1:
			return y
		case 0:
			c.Release(verdict)
		default:
			panic(arrays.DomainError.Errorf("the right operand of ⍣ must give 0 or 1, but gave %v", stop))
		}
	}
}
