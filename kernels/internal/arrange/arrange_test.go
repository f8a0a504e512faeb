package arrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"aplrepl/kernels/internal/simd"
)

type testHost struct{ interrupted bool }

func (testHost) Scratch(n int) []byte { return slices.Repeat([]byte{0xa5}, max(n, 16))[:n] }
func (testHost) Recycle([]byte)       {}
func (h testHost) Interrupted() bool  { return h.interrupted }

// A trial runs one job on random memory, and does the same work a bit at a time.
type trial struct {
	*rand.Rand
	Mover
	got, want []byte
	size      int // the bits of got that have a meaning
}

const guardBytes = 128

// trials checks many trials of job at each level.
func trials(t *testing.T, job func(*trial)) {
	count := 200
	if testing.Short() {
		count = 20
	}
	for _, level := range simd.Available() {
		for seed := range count {
			r := &trial{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), Mover: Mover{testHost{}, level}}
			job(r)
			// The rest of the last word means nothing, but what lies beyond must be untouched.
			r.expect(r.size, r.got, r.size, 8*len(r.got)-r.size)
			if !slices.Equal(r.got[:cap(r.got)], r.want[:cap(r.want)]) {
				t.Fatalf("%v, seed %d: the result differs from the model", level, seed)
			}
		}
	}
}

func (r *trial) noise(bits int) []byte {
	bytes := (bits + 63) / 64 * 8
	data := make([]byte, bytes+guardBytes)
	for i := range as[uint64](data) {
		as[uint64](data)[i] = r.Uint64()
	}
	return data[:bytes]
}

func (r *trial) destination(bits int) []byte {
	r.got, r.size = r.noise(bits), bits
	r.want = append(make([]byte, 0, cap(r.got)), r.got[:cap(r.got)]...)[:len(r.got)]
	return r.got
}

func (r *trial) expect(at int, src []byte, from, count int) {
	if wholeBytes(at | from | count) {
		copy(r.want[at/8:], src[from/8:(from+count)/8])
		return
	}
	for i := range count {
		to, bit := &r.want[(at+i)/8], src[(from+i)/8]>>((from+i)%8)&1
		*to = *to&^(1<<((at+i)%8)) | bit<<((at+i)%8)
	}
}

func (r *trial) oneOf(choices ...int) int { return choices[r.IntN(len(choices))] }

// upTo returns a number from 1 to one of the limits.
func (r *trial) upTo(limits ...int) int { return 1 + r.IntN(r.oneOf(limits...)) }

func (r *trial) element() int { return r.oneOf(1, 1, 8, 8, 16, 32, 64, 128) }

func (r *trial) cell() int { return r.element() * r.oneOf(1, 1, 1, r.upTo(5, 9), r.upTo(5, 80)) }

func (r *trial) store(numbers []int) Integers {
	bits := r.oneOf(8, 8, 16, 32, 64)
	if slices.Max(numbers) > 127 {
		bits = max(bits, 16)
	}
	if slices.Max(numbers) > 32767 {
		bits = max(bits, 32)
	}
	switch bits {
	case 8:
		return storeAs[int8](numbers)
	case 16:
		return storeAs[int16](numbers)
	case 32:
		return storeAs[int32](numbers)
	}
	return storeAs[float64](numbers)
}

func storeAs[I integer](numbers []int) Integers {
	stored := make([]I, len(numbers))
	for i, n := range numbers {
		stored[i] = I(n)
	}
	return integers(stored)
}

func (r *trial) numbers(count, low, limit int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = low + r.IntN(limit-low)
	}
	return numbers
}

// mask returns random bits, and the indices of the ones.
func (r *trial) mask(count int) (mask []uint64, ones []int) {
	mask = as[uint64](r.noise(count))
	percent := r.oneOf(1, 50, 50, 100)
	for i := range count {
		if mask[i/64] &^= 1 << (i % 64); r.IntN(100) < percent {
			mask[i/64] |= 1 << (i % 64)
			ones = append(ones, i)
		}
	}
	return mask, ones
}

func TestCopyRows(t *testing.T) {
	trials(t, func(r *trial) {
		element := r.element()
		rows, width := r.upTo(3, 100, 600), element*r.upTo(3, 10, 150)
		if rows <= 3 {
			width *= r.upTo(1, 50)
		}
		gap := func() int { return element * r.oneOf(0, r.upTo(3, 70)) }
		dst, src := Place{Start: gap(), Stride: width + gap()}, Place{Start: gap(), Stride: r.oneOf(0, width, width+gap())}
		dst.Data, src.Data = r.destination(dst.skip(rows).Start), r.noise(src.skip(rows-1).Start+width)
		if r.IntN(4) == 0 {
			src = src.skip(rows - 1).every(-src.Stride)
		}
		r.CopyRows(dst, src, rows, width)
		for row := range rows {
			r.expect(dst.skip(row).Start, src.Data, src.skip(row).Start, width)
		}
	})
}

func TestCycle(t *testing.T) {
	trials(t, func(r *trial) {
		element := r.element()
		start, period := element*r.IntN(3), element*r.upTo(3, 100)
		size := period + element*r.IntN(r.oneOf(10, 1000, 100_000/element))
		r.Cycle(Place{Data: r.destination(start + size), Start: start}, period, size)
		for done := period; done < size; done += period {
			r.expect(start+done, r.want, start, min(period, size-done))
		}
	})
}

func checkReverse(r *trial, rows, length, cell int) {
	src := r.noise(rows * length * cell)
	r.Reverse(r.destination(rows*length*cell), src, rows, length, cell)
	for i := range rows * length {
		r.expect(i*cell, src, (i/length*length+length-1-i%length)*cell, cell)
	}
}

func TestReverse(t *testing.T) {
	trials(t, func(r *trial) {
		rows := r.upTo(1, 4, 200)
		checkReverse(r, rows, r.upTo(4, 20, 2000/rows), r.cell())
	})
}

// selection returns a random selection with its indices, and the bits that it spans.
func (r *trial) selection() (s *Selection, indices []int, size int) {
	s = &Selection{Rows: r.upTo(1, 3, 200), Cell: r.cell()}
	s.Step = s.Cell * r.oneOf(1, 1, 1, 2)
	length, origin := r.upTo(4, 16, 200), r.IntN(2)
	s.Start, s.Stride = -origin*s.Step, length*s.Step
	indices = r.numbers(r.upTo(4, 600/s.Rows), origin, origin+length)
	s.Indices = r.store(indices)
	return s, indices, s.Rows * s.Stride
}

func TestGather(t *testing.T) {
	trials(t, func(r *trial) {
		s, indices, size := r.selection()
		s.Data = r.noise(size)
		at := r.IntN(3) * s.Cell
		r.Gather(Place{Data: r.destination(at + s.Rows*len(indices)*s.Cell), Start: at}, s)
		for i := range s.Rows * len(indices) {
			r.expect(at+i*s.Cell, s.Data, s.skip(i/len(indices)).Start+indices[i%len(indices)]*s.Step, s.Cell)
		}
	})
}

// checkGather indexes a vector, from 1.
func checkGather(r *trial, cell int, indices []int, store func([]int) Integers) {
	src := r.noise(slices.Max(indices) * cell)
	r.Gather(Place{Data: r.destination(len(indices) * cell)}, &Selection{Place{Data: src, Start: -cell}, 1, store(indices), cell, cell})
	for i, index := range indices {
		r.expect(i*cell, src, (index-1)*cell, cell)
	}
}

func TestGatherFromSmallTables(t *testing.T) {
	trials(t, func(r *trial) {
		checkGather(r, r.element(), r.numbers(200+r.IntN(300), 1, 1+r.upTo(8, 16, 127)), storeAs[int8])
	})
}

func TestScatter(t *testing.T) {
	trials(t, func(r *trial) {
		s, indices, size := r.selection()
		s.Data = r.destination(size)
		src := Place{Data: r.noise(s.Rows * len(indices) * s.Cell), Stride: r.oneOf(0, s.Cell)}
		r.Scatter(s, src)
		for i := range s.Rows * len(indices) {
			r.expect(s.skip(i/len(indices)).Start+indices[i%len(indices)]*s.Step, src.Data, src.skip(i).Start, s.Cell)
		}
	})
}

func checkCompress(r *trial, count, cell int) {
	src := r.noise(count * cell)
	mask, ones := r.mask(count)
	r.Compress(r.destination(len(ones)*cell), src, mask, count, cell)
	for at, from := range ones {
		r.expect(at*cell, src, from*cell, cell)
	}
}

func TestCompress(t *testing.T) {
	trials(t, func(r *trial) { checkCompress(r, r.upTo(70, 2000), r.cell()) })
}

func TestMerge(t *testing.T) {
	trials(t, func(r *trial) {
		count, cell := r.upTo(70, 2000), r.cell()
		if cell <= 64 {
			count *= r.upTo(1, 6)
		}
		mask, ones := r.mask(count)
		src := Place{r.noise((len(ones) + 1) * cell), cell, r.oneOf(0, cell, cell)}
		r.Merge(r.destination(count*cell), src, mask, count, cell)
		for from, at := range ones {
			r.expect(at*cell, src.Data, src.skip(from).Start, cell)
		}
	})
}

func checkRepeat(r *trial, counts []int, cell int, repeat func(dst, src []byte)) {
	total := 0
	for _, count := range counts {
		total += count
	}
	src, at := r.noise(len(counts)*cell), 0
	repeat(r.destination(total*cell), src)
	for from, count := range counts {
		for range count {
			r.expect(at, src, from*cell, cell)
			at += cell
		}
	}
}

func TestRepeat(t *testing.T) {
	trials(t, func(r *trial) {
		limit, cell := r.oneOf(2, 6, 300), r.cell()
		counts := r.numbers(r.upTo(5, 3000/limit), 0, limit)
		checkRepeat(r, counts, cell, func(dst, src []byte) { r.Repeat(dst, src, r.store(counts), cell) })
	})
}

func TestRepeatAll(t *testing.T) {
	trials(t, func(r *trial) {
		count, cell := 1+r.upTo(4, 20, 300), r.cell()
		cells := r.upTo(5, 100, 3000/count)
		checkRepeat(r, slices.Repeat([]int{count}, cells), cell, func(dst, src []byte) { r.RepeatAll(dst, src, cells, cell, count) })
	})
}

func TestRepeatAllOfManyElements(t *testing.T) {
	trials(t, func(r *trial) {
		count, cell := 1+r.upTo(4, 17), r.oneOf(8, 16, 32, 64)
		cells := 64*count + r.upTo(70)
		checkRepeat(r, slices.Repeat([]int{count}, cells), cell, func(dst, src []byte) { r.RepeatAll(dst, src, cells, cell, count) })
	})
}

func TestZip(t *testing.T) {
	trials(t, func(r *trial) {
		count, element := r.upTo(5, 300), r.oneOf(8, 16, 32, 64)
		x, y := r.noise(count * element)[:count*element/8], r.noise(count * element)[:count*element/8]
		r.Zip(r.destination(2*count*element), x, y, element)
		for i := range count {
			r.expect(2*i*element, x, i*element, element)
			r.expect((2*i+1)*element, y, i*element, element)
		}
	})
}

func TestJobsOfSeveralPieces(t *testing.T) {
	if testing.Short() {
		t.Skip("moves many megabytes")
	}
	const cells = piece/32 + 77
	for name, job := range map[string]func(*trial){
		"reverse":   func(r *trial) { checkReverse(r, 1, cells, 64) },
		"rows":      func(r *trial) { checkReverse(r, cells/5, 5, 64) },
		"gather 32": func(r *trial) { checkGather(r, 32, r.numbers(cells, 1, cells+1), storeAs[int32]) },
		"gather 64": func(r *trial) { checkGather(r, 64, r.numbers(cells, 1, cells+1), storeAs[int32]) },
		"cycle": func(r *trial) {
			const period = 64 * 9001
			r.Cycle(Place{Data: r.destination(64 * cells)}, period, 64*cells)
			for done := period; done < 64*cells; done += period {
				r.expect(done, r.want, 0, min(period, 64*cells-done))
			}
		},
		"compress": func(r *trial) { checkCompress(r, cells, 64) },
	} {
		for _, level := range simd.Available() {
			r := &trial{Rand: rand.New(rand.NewPCG(1, 2)), Mover: Mover{testHost{}, level}}
			if job(r); !slices.Equal(r.got[:r.size/8], r.want[:r.size/8]) {
				t.Errorf("%s at %v: the result differs from the model", name, level)
			}
		}
	}
}

func TestInterruptStopsACopy(t *testing.T) {
	src, dst := slices.Repeat([]byte{1}, piece/2), make([]byte, piece/2)
	Mover{testHost{interrupted: true}, simd.Current()}.CopyRows(Place{Data: dst}, Place{Data: src}, 1, 4*piece)
	if dst[len(dst)-1] != 0 {
		t.Error("the copy ran to its end")
	}
}

// sharedShape returns rows of cells that together are just worth sharing, with rows or cells now few and now many.
func (r *trial) sharedShape() (rows, length, cell int) {
	rows, cell = r.upTo(1, 3, 40, 3000), 8*r.oneOf(4, 8, 16, 3+r.upTo(300), r.upTo(100_000))
	return min(rows, worthSharing/cell), worthSharing/(rows*cell) + r.upTo(9), cell
}

func TestSharedJobs(t *testing.T) {
	for seed := range uint64(map[bool]int{true: 4, false: 24}[testing.Short()]) {
		for name, job := range map[string]func(r *trial, rows, length, cell int){
			"reverse": checkReverse,
			"rows": func(r *trial, rows, length, cell int) {
				width := length * cell
				dst := Place{r.destination(rows * (width + 8)), 8, width + 8}
				src := Place{r.noise(rows * (width + 24)), 16, r.oneOf(0, width+8)}
				r.CopyRows(dst, src, rows, width)
				for row := range rows {
					r.expect(dst.skip(row).Start, src.Data, src.skip(row).Start, width)
				}
			},
			"cycle": func(r *trial, rows, length, cell int) {
				period := length * cell
				r.Cycle(Place{Data: r.destination((rows+2)*period + 8)}, period, r.size)
				for done := period; done < r.size; done += period {
					r.expect(done, r.want, 0, min(period, r.size-done))
				}
			},
			"gather": func(r *trial, rows, length, cell int) {
				indices := r.numbers(length, 0, length)
				s := &Selection{Place{r.noise(rows * length * cell), 0, length * cell}, rows, r.store(indices), cell, cell}
				r.Gather(Place{Data: r.destination(rows * length * cell)}, s)
				for i := range rows * length {
					r.expect(i*cell, s.Data, s.skip(i/length).Start+indices[i%length]*cell, cell)
				}
			},
		} {
			levels := simd.Available()
			r := &trial{Rand: rand.New(rand.NewPCG(seed, 3)), Mover: Mover{testHost{}, levels[seed%uint64(len(levels))]}}
			rows, length, cell := r.sharedShape()
			if job(r, rows, length, cell); !slices.Equal(r.got[:cap(r.got)], r.want[:cap(r.want)]) {
				t.Errorf("%s at %v, of %d rows of %d cells of %d bits: the result differs from the model", name, r.Level, rows, length, cell)
			}
		}
	}
}
