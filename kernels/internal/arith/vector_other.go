//go:build !amd64

package arith

// Without assembly, each kernel leaves all its work to portable Go.

func vectorCombine(_ int, _, _, _ *byte, _, _, _ int, _ float64) int           { return 0 }
func vectorCombineMixed(_ int, _, _, _ *byte, _, _, _ int) int                 { return 0 }
func vectorCompare(_ int, _, _, _ *byte, _, _, _ int, _ uint64, _ float64) int { return 0 }
func vectorFloor(_ int, _, _ *byte, _ int, _, _ float64) int                   { return 0 }
func vectorLogic(_ int, _ *[4]uint64, _, _, _ *byte, _, _, _ int) int          { return 0 }
func vectorCount(_ int, _ *byte, _ int) (done, ones int)                       { return 0, 0 }
func vectorParity(_ int, _, _ *byte, _ int, _ uint64) int                      { return 0 }
func vectorConvert(_ int, _, _ *byte, _ int) int                               { return 0 }
func vectorUnpack(_ int, _, _ *byte, _ int) int                                { return 0 }
func vectorSpan(_ int, _ *[2]int32, _ *byte, _ int) int                        { return 0 }
func vectorSpread(_ int, _, _ *byte, _, _ int) int                             { return 0 }
func vectorFold(_ int, _ *byte, _ int) (done int, total float64)               { return 0, 0 }
func vectorColumns(_ int, _, _ *byte, _, _, _ int) int                         { return 0 }
func vectorScan(_ int, _, _, _ *byte, _ int) int                               { return 0 }
func vectorTile(_ int, _, _, _ *byte, _, _, _ int, _ bool, _ float64) int      { return 0 }
func vectorTrace(_ int, _, _ *byte, _ int) int                                 { return 0 }
func vectorRunningCount(_ int, _, _ *byte, _, _ int) int                       { return 0 }
