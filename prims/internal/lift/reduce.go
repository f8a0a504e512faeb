package lift

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/fold"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/structure"
)

func (r *run) reduce(d *call.Derived, y batch) batch {
	f := d.Left.Function
	if z := r.slide(d, y); z != nil {
		return z
	}
	if c, ok := originOf[compression](y); ok && call.Glyph(f) == '+' && d.Axis.IsNone() && c.all.Kind() <= arrays.Float {
		return r.fold(f, r.combine('×', dense{c.mask}, dense{c.all}), 0, true) // the zeros change no sum
	}
	if g, ok := r.open(y).(ragged); ok {
		cell := shapeOf(r.open(g.cells))
		if r.axisOf(d.Operator.Glyph, d.Axis, 1+len(cell)) > 0 {
			panic(uneven)
		}
		return r.foldParts(f, g)
	}
	y = r.open(y)
	shape := shapeOf(y)
	axis := r.axisOf(d.Operator.Glyph, d.Axis, len(shape))
	switch {
	case len(shape) == 0:
		return y
	case arrays.Size(shape) == 0:
		panic(empty)
	}
	return r.fold(f, y, axis, fold.Forward(scalar.Of(f), arrays.Size(shape)/shape[axis]))
}

// fold puts f between the items along an axis of y: from the right, or if
// forward and they are real numbers, from the left.
func (r *run) fold(f call.Function, y batch, axis int, forward bool) batch {
	if g, ok := r.open(y).(ragged); ok {
		return r.foldParts(f, g)
	}
	y = r.open(y)
	shape := shapeOf(y)
	length := shape[axis]
	if forward && length > 2 {
		forward = r.isReal(y)
	}
	// Many short lines are quicker as a few long runs.
	if d, ok := y.(dense); ok && isWholeFold(f, d.array) && (length > 8 || r.frame.lanes < 256 && !r.eager || !r.unrolls(arrays.Size(shape))) {
		return r.foldWhole(f, d.array, axis, forward)
	}
	from, inner := r.unroll(y), arrays.Size(shape[axis+1:])
	items := make([]batch, len(from)/length)
	line := make([]batch, length)
	for i := range items {
		for k := range line {
			line[k] = from[(i/inner*length+k)*inner+i%inner]
		}
		if forward {
			slices.Reverse(line)
		}
		items[i] = r.between(f, line)
	}
	return r.rolled(slices.Concat(shape[:axis], shape[axis+1:]), items)
}

// isReal reports whether y holds only real numbers in every lane, or in none.
func (r *run) isReal(y batch) bool {
	kind := r.kindOf(y)
	if kind <= arrays.Float {
		return true
	}
	for _, item := range r.unroll(y) {
		if len(shapeOf(r.open(item))) > 0 {
			return false
		}
	}
	panic(obstacle("the order of a sum depends on which cells are complex or nested"))
}

// between is f put between some items, from the right.
func (r *run) between(f call.Function, items []batch) batch {
	last := len(items) - 1
	isVector := func(b batch) bool { return is[dense](force(b)) && isSimpleScalar(force(b)) }
	s, total := scalar.Of(f), items[last]
	if s == nil || last == 0 || slices.ContainsFunc(items, func(b batch) bool { return !isVector(b) }) {
		for _, item := range slices.Backward(items[:last]) {
			total = r.apply(f, item, total)
		}
		return total
	}
	// Each total is written over the one before.
	z := r.dense(total).Retain()
	for _, item := range slices.Backward(items[:last]) {
		z = s.Combine(r.Context, scalar.Whole(r.dense(item)), scalar.Spent(z), r.frame.lanes)
	}
	return dense{r.hold(z)}
}

func isWholeFold(f call.Function, y arrays.Value) bool {
	return scalar.Of(f) != nil && y.Kind() != arrays.Nested || call.Glyph(f) == '⊣' || call.Glyph(f) == '⊢'
}

func (r *run) foldWhole(f call.Function, y arrays.Value, axis int, forward bool) batch {
	s := scalar.Of(f)
	rounds := y.Kind() == arrays.Float || s == scalar.Times && y.Kind() != arrays.Bit && y.Kind() < arrays.Float
	if rounds && forward != fold.Forward(s, y.Len()/y.Shape()[1+axis]) {
		y = r.hold(structure.ReverseAxis(r.Context, y, r.beyondLanes(axis)))
	}
	return dense{r.reduceAlong(f, 1+axis, arrays.None(), y)}
}

// reduceAlong is x f/y on whole arrays, along an axis that is counted from 0.
func (r *run) reduceAlong(f call.Function, axis int, x, y arrays.Value) arrays.Value {
	d := call.Derived{Operator: &call.Operator{}, Left: call.Operand{Function: f}, Axis: arrays.Int(r.IO + axis)}
	return r.hold(fold.Reduce(r.Context, &d, x, y))
}

// scanOrWindows is f\y and x f/y, whose order does not depend on how many lines there are.
func (r *run) scanOrWindows(d *call.Derived, x, y batch) batch {
	y = r.open(y)
	rank := len(shapeOf(y))
	switch {
	case !isPlain(d, 4):
		panic(refuse("%s has a rule here only for an operand made of primitives", d.Operator.Symbol()))
	case scalar.Of(d.Left.Function) == nil || rank == 0 || !isPlainKind(r.kindOf(y)) || x != nil && !is[same](x):
		return r.laneByLane(d, x, y)
	}
	whole := d.Along(r.beyondLanes(r.axisOf(d.Operator.Glyph, d.Axis, rank)))
	return r.maybeEmpty(r.call(whole, arrayOf(x), r.dense(y)))
}
