package lift

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/scalar"
	"aplrepl/prims/internal/structure"
)

// A frame is a set of lanes. A guard makes one with fewer than the frame that
// it is in, and an operator within the operand makes one with more.
type frame struct {
	lanes  int
	parent *frame
	// take returns, of an array with a major cell for each of the parent's lanes, one for each of these.
	take    func(arrays.Value) arrays.Value
	fetched map[*framed]batch
}

// A framed is a batch that may be read from frames within its own, as a local is.
type framed struct {
	batch batch
	frame *frame
}

// within does some work in another frame.
func (r *run) within(f *frame, work func() batch) batch {
	outer := r.frame
	r.frame = f
	z := work()
	r.frame = outer
	return z
}

// fetch returns v in the present frame.
func (r *run) fetch(v *framed) batch {
	f := r.frame
	if f == v.frame || is[same](v.batch) {
		return v.batch
	}
	if f.fetched[v] == nil {
		if f.fetched == nil {
			f.fetched = map[*framed]batch{}
		}
		f.fetched[v] = r.inherit(r.within(f.parent, func() batch { return r.fetch(v) }))
	}
	return f.fetched[v]
}

// inherit gives each lane what its origin has in b, which is in the parent frame.
func (r *run) inherit(b batch) batch {
	f := r.frame
	switch b := force(b).(type) {
	case same:
		return b
	case dense:
		r.fit(b.array.Len() / b.array.Tally())
		return dense{r.hold(f.take(b.array))}
	case unrolled:
		items := make([]batch, len(b.items))
		for i, item := range b.items {
			items[i] = r.inherit(item)
		}
		return unrolled{b.shape, items}
	}
	column := r.within(f.parent, func() batch { return dense{r.column(b)} })
	return itemsOf(r.inherit(column).(dense).array)
}

// multiplied returns a frame in which each of the present lanes has become so many.
func (r *run) multiplied(times int) *frame {
	r.fit(times)
	return r.replicated(arrays.Int(times), r.frame.lanes*times)
}

// replicated returns a frame with as many copies of each present lane as counts says.
func (r *run) replicated(counts arrays.Value, lanes int) *frame {
	return &frame{lanes: lanes, parent: r.frame, take: func(v arrays.Value) arrays.Value {
		return structure.ReplicateFirst(r.Context, counts, v)
	}}
}

const fewestParted = 256

// branch gives the result of yes in the lanes where condition holds, and of no in the others.
func (r *run) branch(condition batch, yes, no func() batch) batch {
	if condition = r.open(condition); arrays.Size(shapeOf(condition)) != 1 {
		panic(obstacle("a guard is not one Boolean"))
	}
	mask := r.hold(r.Narrow(r.reshaped(r.dense(condition), r.frame.lanes)))
	if mask.Kind() != arrays.Bit {
		panic(obstacle("a guard is not Boolean"))
	}
	taken := move.Ones(r.Heap, mask)
	switch taken {
	case 0:
		return no()
	case r.frame.lanes:
		return yes()
	}
	if r.cells < fewestParted && !r.eager {
		panic(obstacle("there are too few cells to repay parting them at a guard"))
	}
	sides := [2]side{{mask: mask}, {mask: r.hold(r.Narrow(r.hold(scalar.Not.Monadic(r.Context, mask))))}}
	for i, work := range [...]func() batch{yes, no} {
		s := &sides[i]
		s.frame = r.replicated(s.mask, [...]int{taken, r.frame.lanes - taken}[i])
		s.batch = force(r.within(s.frame, work))
	}
	return r.merge(sides)
}

// A side is the result in some of the lanes.
type side struct {
	framed
	mask arrays.Value
}

func (r *run) merge(sides [2]side) batch {
	regular := func(b batch) bool { return !is[*boxed](b) && !is[ragged](b) && arrays.Size(shapeOf(b)) > 0 }
	a, b := sides[0].batch, sides[1].batch
	alike := regular(a) && regular(b) && slices.Equal(shapeOf(a), shapeOf(b))
	var halves [2]arrays.Value
	outer := r.frame
	for i, s := range sides {
		if r.frame = s.frame; alike {
			halves[i] = r.dense(s.batch)
		} else {
			halves[i] = r.column(s.batch)
		}
	}
	r.frame = outer
	kind, shape := max(halves[0].Kind().Join(halves[1].Kind()), arrays.Int8), halves[0].Shape()[1:]
	z := r.New(kind, r.framed(shape...)...)
	for i, s := range sides {
		half := r.Convert(halves[i], kind)
		move.Merge(r.Heap, z, half, s.mask)
		r.Release(half)
	}
	if alike {
		return dense{r.hold(z)}
	}
	return itemsOf(r.hold(z))
}
