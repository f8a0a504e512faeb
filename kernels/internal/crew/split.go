package crew

import "runtime"

// Beyond is how many bytes a simple pass must write to be worth a [Split]. A smaller
// result stays in the cache of the core that wrote it, and the next step, on one thread, would have to fetch half.
const Beyond = 2 << 20

// Split does count like things, which write so many bytes in all, a range at a time.
func Split(stop Stopper, count, bytes int, do func(from, to int)) {
	const pieceBytes, wakingBytes = 256 << 10, 8 << 20
	pieces := min(count, bytes/pieceBytes+1)
	step := (count + pieces - 1) / pieces
	pieces = (count + step - 1) / step
	Run(&ranges{do, step, count}, stop, pieces, min(pieces, runtime.GOMAXPROCS(0), Most), bytes < wakingBytes)
}

type ranges struct {
	do          func(from, to int)
	step, count int
}

func (r *ranges) Do(_, piece int) { r.do(piece*r.step, min((piece+1)*r.step, r.count)) }
