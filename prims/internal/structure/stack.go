package structure

import (
	"slices"

	"aplrepl/arrays"
	"aplrepl/prims/internal/call"
)

// A Stack is [Assemble] for cells that arrive one at a time. While they all have
// one shape they go straight into the result, and their buffers are reused.
type Stack struct {
	Frame   []int // with no length of 0
	count   int
	whole   arrays.Value // with room for all, while they agree
	numbers []float64    // the elements of whole, while each is a real scalar
	loose   []arrays.Value
}

// Add takes over the next cell.
func (s *Stack) Add(c *call.Context, cell arrays.Value) {
	if number, ok := cell.Float(); ok && s.numbers != nil {
		s.numbers[s.count] = number
		s.count++
	} else {
		s.addArray(c, cell)
	}
}

func (s *Stack) addArray(c *call.Context, cell arrays.Value) {
	s.numbers = nil
	switch _, isNumber := cell.Float(); {
	case s.loose != nil:
	case s.count == 0 && isNumber && len(s.Frame) > 0:
		s.whole = c.New(arrays.Float, s.Frame...)
		s.numbers = arrays.Elements[float64](s.whole)
	case s.count == 0 && cell.Len() > 0:
		var room dims
		s.whole = c.New(cell.Kind(), append(room.of(s.Frame), cell.Shape()...)...)
	case s.count == 0 || !slices.Equal(s.whole.Shape()[len(s.Frame):], cell.Shape()):
		s.loosen(c)
	}
	if s.loose != nil {
		s.loose = append(s.loose, cell)
		return
	}
	if had := s.whole.Kind(); had != cell.Kind() && had.Join(cell.Kind()) != had {
		wider := c.New(had.Join(cell.Kind()), s.whole.Shape()...)
		c.Copy(wider, 0, s.whole, 0, s.count*cell.Len())
		c.Release(s.whole)
		s.whole = wider
	}
	c.Copy(s.whole, s.count*cell.Len(), cell, 0, cell.Len())
	c.Release(cell)
	s.count++
}

// loosen takes apart the cells so far, since they will need padding.
func (s *Stack) loosen(c *call.Context) {
	total := arrays.Size(s.Frame)
	c.Charge(total * arrays.Nested.Bits() / 8)
	s.loose = make([]arrays.Value, s.count, total)
	for i := range s.loose {
		c.Poll()
		s.loose[i] = Cell(c, s.whole, len(s.Frame), i)
	}
	c.Release(s.whole)
}

// Result returns the array, once every cell is in. The caller owns it.
func (s *Stack) Result(c *call.Context) arrays.Value {
	if s.numbers != nil {
		return call.Narrowed(c, s.whole)
	}
	if s.loose == nil {
		return s.whole
	}
	return Assemble(c, s.Frame, s.loose)
}
