// Package header has the part of an array's header that is read directly by the
// code for short arrays, where the checks in the methods of an arrays.Value
// would cost more than the work.
package header

import "unsafe"

// Of is a header. Kind stands for arrays.Kind, which cannot be imported here.
type Of[Kind any] struct {
	Data   unsafe.Pointer // nil for a character scalar, and for None
	Count  int
	Dims   *[15]int // the shape from rank 2 up; a vector's is its Count
	Refs   int32    // holders, or 0 if it is pinned; a view is one holder of its owner
	Kind   Kind
	Rank   uint8
	Class  uint8 // on the owner: the buffer's size class
	Refers bool  // this is the header of a reference
}
