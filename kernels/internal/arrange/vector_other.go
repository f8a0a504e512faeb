//go:build !amd64

package arrange

// Other processors have no kernels here, so the portable loops do everything.

func (Mover) copyWideRows(_, _ Place, _, _ int) bool                { return false }
func (Mover) shuffleRows(_, _ Place, _ int, _ []byte) bool          { return false }
func (Mover) reverseVectors(_, _ Place, _, _, _ int) bool           { return false }
func (Mover) lookUp(Place, *Selection) bool                         { return false }
func (Mover) deposits() bool                                        { return false }
func (Mover) maskWords(Place, []byte, []uint64, bool) (int, int)    { return 0, 0 }
func (Mover) shiftWords(_, _ []uint64, _ int) int                   { return 0 }
func (Mover) reverseWords(_, _ []uint64) int                        { return 0 }
func (Mover) gatherElements(Place, *Selection, int) bool            { return false }
func gatherWide[I integer](Mover, Place, *Selection, []I) bool      { return false }
func (Mover) gatherWord([]byte, int, Integers) (uint64, bool)       { return 0, false }
func (Mover) copyBytes(dst, src []byte)                             { copy(dst, src) }
func (Mover) spreadRows(_, _ Place, _ int, _ bool) int              { return 0 }
func (Mover) repeatAllVectors(_, _ []byte, _, _, _ int) int         { return 0 }
func (Mover) repeatVectors(_, _ []byte, _ []int8, _ int) (int, int) { return 0, 0 }
func (Mover) zipVectors(_, _, _ []byte, _ int) int                  { return 0 }
