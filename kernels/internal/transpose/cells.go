package transpose

import (
	"aplrepl/kernels/internal/move"
	"aplrepl/kernels/internal/simd"
)

// moveCost estimates the time for a kernel to load and store its Bytes.
func moveCost(v *move.Vector) int {
	if v.Level == simd.AVX512 {
		return v.Bytes / 12
	}
	return max(4, v.Bytes/8)
}

// bidCopies offers to copy long cells, which become the kernel's inner axis.
func (a *auction) bidCopies() {
	c := choice{strategy: cellCopies, kernel: move.Copy, middle: whole(none), inner: whole(a.rank)}
	var start int // in memory, the processor does not foresee the first line of a cell
	if a.reach == inMemory {
		start = lineBytes
	}
	c.cost = a.count * (start + 2*scalarLoopCost + a.cell/6)
	a.bid(c)
	copies := move.Copies()
	for i := range copies {
		if v := &copies[i]; v.Level <= a.level && v.Bytes <= a.cell {
			c.kernel, c.vector, c.inner.least = v.Kernel, v, v.Bytes
			c.cost = a.count * (start + vectorLoopCost + ceilDiv(a.cell, v.Bytes)*moveCost(v))
			a.bid(c)
		}
	}
}

// bidEnds offers to move each cell in two vectors, or two short runs of them.
func (a *auction) bidEnds() {
	ends := move.Ends()
	for i := range ends {
		if v := &ends[i]; v.Level <= a.level && v.Bytes < a.cell && a.cell <= 2*v.Bytes {
			a.bidOrders(choice{strategy: cellByCell, kernel: v.Kernel, vector: v}, 2*moveCost(v), vectorLoopCost)
		}
	}
}

// bidScalar offers the plain loop in Go.
func (a *auction) bidScalar(kernel move.Kernel) {
	each := 5
	if a.cell&(a.cell-1) != 0 || a.cell >= 16 {
		each = 6 + a.cell/4
	}
	if a.wants(a.count * each) {
		a.bidOrders(choice{strategy: cellByCell, kernel: kernel}, each, scalarLoopCost)
	}
}

// bidOrders offers a kernel that moves a cell at a time. It writes in order,
// unless the last axis is so short that a longer one is better inside it.
func (a *auction) bidOrders(c choice, each, loopCost int) {
	last := a.rank - 1
	closest, longest := last, last
	for i := range a.rank {
		if a.axes[i].Src < a.axes[closest].Src {
			closest = i
		}
		if a.axes[i].N > a.axes[longest].N {
			longest = i
		}
	}
	if closest == last || a.axes[closest].Src >= lineBytes {
		closest = none // no order would read a line twice
	}
	c.middle, c.inner = whole(closest), whole(last)
	c.cost = a.count*each + (a.count/a.last().N+4*a.calls(c.taken()))*loopCost
	a.bid(c)
	if longest != last {
		c.middle, c.inner = whole(last), whole(longest)
		c.cost = a.count*(each+1+min(a.cell/8, a.count*a.cell>>13)) + (a.count/a.axes[longest].N+4*a.calls(c.taken()))*loopCost
		a.bid(c)
	}
}
