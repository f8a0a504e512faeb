package order

import (
	"cmp"
	"slices"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
	"aplrepl/prims/internal/cells"
)

// Grades are stable, and are found in one of three ways:
//
//   - A vector of integers or characters is counted if their range is small
//     (counting.go), and otherwise radix sorted (integers.go).
//   - Other simple cells, and nested ones that begin with simple vectors, are
//     read as a series of integer keys (keys.go, read.go), and radix sorted (radix.go) by
//     one key after another (refine.go).
//   - What remains, and any ties that the keys leave, is compared cell by cell.

// GradeUp is ⍋Y: the indices that put the major cells of Y in ascending order.
func GradeUp(c *call.Context, y arrays.Value) arrays.Value { return grade(c, y, false) }

// GradeDown is ⍒Y: the indices that put the major cells of Y in descending order.
func GradeDown(c *call.Context, y arrays.Value) arrays.Value { return grade(c, y, true) }

func grade(c *call.Context, y arrays.Value, down bool) arrays.Value {
	if y.Rank() == 0 {
		panic(arrays.RankError.Errorf("only a vector or an array of higher rank can be graded, and %v is a scalar", y))
	}
	list := cells.Major(y)
	list.CheckCount()
	z := c.New(arrays.Int32, list.Count)
	Sort(c, arrays.Elements[int32](z), list, down, c.IO)
	defer c.Release(z)
	return c.Convert(z, cells.IndexKind(list.Count-1+c.IO))
}

// Sort writes the grade of list to order.
func Sort(c *call.Context, order []int32, list cells.List, down bool, origin int) {
	var w cells.Work
	defer w.Release(c)
	list = list.Narrow(c, &w)
	if list.Size == 1 && list.Count > insertionLimit && sortVector(c, order, list.Array, down, origin) {
		return
	}
	for from, to := range cells.Pieces(c, len(order)) {
		kernels.Ramp(order[from:to], origin+from)
	}
	if list.Count < 2 || list.Size == 0 {
		return
	}
	s := sorter{list: list, down: down, origin: origin}
	if s.chooseKeys(c, &w) {
		keys := cells.Junk[uint64](c, &w, len(order))
		s.read(c, keys, order, s.common)
		s.sort(c, order, keys, cells.Junk[uint64](c, &w, len(order)), s.common)
	} else {
		s.sortByComparing(c, order)
	}
}

// A sorter puts indices of the cells of a list in order.
type sorter struct {
	list   cells.List
	down   bool
	origin int // the index of the first cell
	keyReader
}

func (s *sorter) sortByComparing(c *call.Context, order []int32) {
	slices.SortFunc(order, func(i, j int32) int {
		sign := compareCells(c, s.list, int(i)-s.origin, s.list, int(j)-s.origin)
		if s.down {
			sign = -sign
		}
		return cmp.Or(sign, int(i-j))
	})
}
