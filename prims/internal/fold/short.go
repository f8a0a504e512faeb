package fold

// Short arguments are done before a method would have been chosen.

import (
	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
	"aplrepl/prims/internal/scalar"
)

// slideShort is [operand.slide] for a few real numbers in a vector.
func (f operand) slideShort(c *call.Context, y arrays.Value, width int, backward bool, shape []int) (result arrays.Value, ok bool) {
	var room [wideCell]float64
	if y.Rank() != 1 || y.Len() > len(room) || !isReal(y) {
		return result, false
	}
	cells.Load(room[:y.Len()], y)
	last, step := width-1, -1
	if backward {
		last, step = 0, 1
	}
	for i := range shape[0] {
		total := room[i+last]
		for k := 1; k < width && finite(total); k++ {
			total = f.real(c, room[i+last+k*step], total)
		}
		room[i] = total // no later window has this place
	}
	return cells.Store(c, room[:shape[0]], shape)
}

// short is an inner product of a few real numbers.
func (p *product) short(c *call.Context, shape []int) (result arrays.Value, ok bool) {
	var x, y, totals [wideCell]float64
	if max(p.x.Len(), p.y.Len(), p.rows*p.columns) > wideCell || p.depth == wideCell || !isReal(p.x) || !isReal(p.y) {
		return result, false
	}
	cells.Load(x[:p.x.Len()], p.x)
	cells.Load(y[:p.y.Len()], p.y)
	sumsProducts := p.f.scalar == scalar.Plus && p.g.scalar == scalar.Times
	for row := range p.rows {
		for column := range p.columns {
			var total float64
			for k := p.depth - 1; k >= 0; k-- {
				a, b := x[row*p.depth+k], y[k*p.columns+column]
				if sumsProducts {
					total += float64(a * b)
					continue
				}
				term := p.g.real(c, a, b)
				if k < p.depth-1 && finite(term) {
					term = p.f.real(c, term, total)
				}
				if total = term; !finite(total) {
					return result, false
				}
			}
			totals[row*p.columns+column] = total
		}
	}
	return cells.Store(c, totals[:p.rows*p.columns], shape)
}
