package lift

// The groups of ⌸ differ in length, as do the results of ⍳ and of compression.
// The major cells of all the lanes are then kept in one array, in which those
// of each lane are in order, but need not be together.

import (
	"slices"
	"sync"

	"aplrepl/arrays"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/move"
	"aplrepl/prims/internal/order"
	"aplrepl/prims/internal/structure"
	"aplrepl/prims/internal/tolerant"
)

// parts say which lane owns each cell.
type parts struct {
	lengths   arrays.Value        // Int32, for each lane
	owners    func() arrays.Value // Int32, for each cell
	total     int
	together  bool // the owners are in order
	someEmpty bool // and so the cells must be simple, for those lanes to have a prototype
}

// newParts returns those of lanes whose cells lie together.
func (r *run) newParts(lanes, total int, length func(lane int) int) *parts {
	if total == 0 {
		panic(empty)
	}
	if isOneStep(r.operand) {
		panic(obstacle("one step on arrays of different lengths is as quick in the loop"))
	}
	p := &parts{lengths: r.hold(r.New(arrays.Int32, lanes)), total: total, together: true}
	lengths := arrays.Elements[int32](p.lengths)
	for i := range lengths {
		lengths[i] = int32(length(i))
	}
	p.someEmpty = slices.Contains(lengths, 0)
	p.owners = sync.OnceValue(func() arrays.Value {
		return r.hold(r.Convert(r.hold(structure.Replicate(r.Context, p.lengths, r.hold(move.Iota(r.Heap, 0, lanes)))), arrays.Int32))
	})
	return p
}

// inCells does some work in the frame that has a lane for each cell.
func (r *run) inCells(p *parts, work func() batch) batch {
	take := func(v arrays.Value) arrays.Value { return structure.SelectMajor(r.Context, v, p.owners()) }
	return r.within(&frame{lanes: p.total, parent: r.frame, take: take}, work)
}

func (r *run) denseCells(g ragged) arrays.Value {
	return r.inCells(g.parts, func() batch { return dense{r.dense(g.cells)} }).(dense).array
}

func (r *run) isVector(g ragged) bool { return len(shapeOf(r.open(g.cells))) == 0 }

func (r *run) newRagged(p *parts, cells batch) batch {
	if p.someEmpty && r.kindOf(cells) == arrays.Nested {
		panic(empty)
	}
	return ragged{p, cells}
}

// overCells does work between the major cells of x and y, which are open. One
// of them may instead be a scalar, or missing.
func (r *run) overCells(x, y batch, work func(x, y batch) batch) batch {
	g, ok := y.(ragged)
	if !ok {
		g = x.(ragged)
	}
	cellsOf := func(b batch) batch {
		other, isRagged := b.(ragged)
		switch {
		case b == nil:
			return nil
		case !isRagged && len(shapeOf(b)) == 0:
			return r.inherit(b)
		case !isRagged || !slices.Equal(shapeOf(r.open(g.cells)), shapeOf(r.open(other.cells))):
		case other.parts == g.parts || other.together && g.together && tolerant.Match(r.Heap, other.lengths, g.lengths, 0):
			return other.cells
		}
		panic(uneven)
	}
	return r.newRagged(g.parts, r.inCells(g.parts, func() batch { return r.open(work(cellsOf(x), cellsOf(y))) }))
}

func (r *run) reversed(g ragged) batch {
	p := *g.parts
	p.together, p.owners = false, sync.OnceValue(func() arrays.Value { return r.hold(structure.Reverse(r.Context, g.owners())) })
	return ragged{&p, dense{r.hold(structure.Reverse(r.Context, r.denseCells(g)))}}
}

// end returns the first or the last major cell in each lane.
func (r *run) end(g ragged, last bool) batch {
	if g.someEmpty {
		panic(empty)
	}
	chosen := r.hold(r.New(arrays.Int32, r.frame.lanes))
	places, owners := arrays.Elements[int32](chosen), arrays.Elements[int32](g.owners())
	for from, to := range cells.Pieces(r.Context, len(owners)) {
		for i := from; i < to; i++ {
			at := i
			if !last {
				at = len(owners) - 1 - i
			}
			places[owners[at]] = int32(at)
		}
	}
	return dense{r.hold(structure.SelectMajor(r.Context, r.denseCells(g), chosen))}
}

// cutApart is [run.column] for a ragged batch.
func (r *run) cutApart(g ragged) arrays.Value {
	all, lengths := r.denseCells(g), arrays.Elements[int32](g.lengths)
	if !g.together {
		starts, members := arrays.Elements[int32](r.hold(r.New(arrays.Int32, len(lengths)))), r.hold(r.New(arrays.Int32, g.total))
		var start int32
		for i, length := range lengths {
			starts[i], start = start, start+length
		}
		order.Distribute(r.Context, arrays.Elements[int32](members), starts, arrays.Elements[int32](g.owners()), 0, 0)
		all = r.hold(structure.SelectMajor(r.Context, all, members))
	}
	z, shape := r.New(arrays.Nested, len(lengths)), slices.Clone(all.Shape())
	cutter, from, size := r.Cutter(all, len(lengths)), 0, all.Len()/g.total
	for i, length := range lengths {
		shape[0] = int(length)
		item := cutter.Cut(from, shape[0]*size)
		if len(shape) > 1 {
			item = r.Reshaped(item, shape...)
		}
		z.Set(i, item)
		from += shape[0] * size
	}
	return r.hold(z)
}
