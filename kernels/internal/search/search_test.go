package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"aplrepl/kernels/internal/crew"
	"aplrepl/kernels/internal/simd"
)

// forLevels tries lengths round the size of every block, at each level.
func forLevels(t *testing.T, agrees func(level simd.Level, r *rand.Rand, n int) bool) {
	t.Helper()
	for _, level := range simd.Available() {
		r := rand.New(rand.NewPCG(1, 2))
		for _, n := range []int{1, 31, 63, 64, 65, 127, 128, 129, 256, 1000, 4097} {
			if !agrees(level, r, n) {
				t.Errorf("%v is wrong for %d elements", level, n)
			}
		}
	}
}

func random[T number](r *rand.Rand, n int) []T {
	v := make([]T, n)
	for i := range v {
		v[i] = T(int32(r.Uint32()))
	}
	return v
}

// guarded returns room for n elements, and a check that nothing is written past it.
func guarded[T number](n int) (room []T, intact func() bool) {
	all := make([]T, n+64)
	return all[:n:n], func() bool { return slices.Equal(all[n:], make([]T, 64)) }
}

func testRamp[T number](t *testing.T) {
	forLevels(t, func(level simd.Level, r *rand.Rand, n int) bool {
		got, intact := guarded[T](n)
		want, first := make([]T, n), r.IntN(1<<15-n)
		Ramp(level, got, first)
		ramp(want, first)
		return slices.Equal(got, want) && intact()
	})
}

func testWhere[T number](t *testing.T) {
	for _, percent := range []int{1, 25, 50, 75, 100} {
		forLevels(t, func(level simd.Level, r *rand.Rand, n int) bool {
			words, want := make([]uint64, (n+63)/64), []T{}
			for i := range n {
				if r.IntN(100) < percent {
					words[i/64] |= 1 << (i % 64)
					want = append(want, T(i+5))
				}
			}
			got, intact := guarded[T](len(want))
			return Where(level, got, words, 5) == len(want) && slices.Equal(got, want) && intact()
		})
	}
}

func testBounds[T integer](t *testing.T) {
	forLevels(t, func(level simd.Level, r *rand.Rand, n int) bool {
		src := random[T](r, n)
		low, high := Bounds(level, src)
		return low == slices.Min(src) && high == slices.Max(src)
	})
}

func testMarkWithin[T number](t *testing.T) {
	forLevels(t, func(level simd.Level, r *rand.Rand, n int) bool {
		src, got, want := random[T](r, n), make([]uint64, (n+63)/64), make([]uint64, (n+63)/64)
		low, high := min(src[0], src[n/2]), max(src[0], src[n/2])
		for i, e := range src {
			want[i/64] |= bit(low <= e && e <= high) << (i % 64)
		}
		MarkWithin(level, got, src, low, high)
		return slices.Equal(got, want)
	})
}

func run(t *testing.T, tests ...func(*testing.T)) {
	for _, test := range tests {
		t.Run("", test)
	}
}

func TestRamp(t *testing.T) { run(t, testRamp[int16], testRamp[int32], testRamp[float64]) }

func TestRampThatThreadsShare(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, level := range simd.Available() {
		n, first := crew.Beyond/4+r.IntN(1e5), r.IntN(1000)
		got, intact := guarded[int32](n)
		want := make([]int32, n)
		Ramp(level, got, first)
		if ramp(want, first); !slices.Equal(got, want) || !intact() {
			t.Errorf("%d from %d at %v differ from the loop's", n, first, level)
		}
	}
}

func TestWhere(t *testing.T) { run(t, testWhere[int16], testWhere[int32], testWhere[float64]) }

func TestBounds(t *testing.T) { run(t, testBounds[int8], testBounds[int16], testBounds[int32]) }

func TestMarkWithin(t *testing.T) {
	run(t, testMarkWithin[int8], testMarkWithin[int16], testMarkWithin[int32], testMarkWithin[float64])
}

func TestTranslate(t *testing.T) {
	forLevels(t, func(level simd.Level, r *rand.Rand, n int) bool {
		var table [256]byte
		for i, b := range r.Perm(256) {
			table[i] = byte(b)
		}
		src, got, want := make([]byte, n), make([]byte, n), make([]byte, n)
		for i := range src {
			src[i] = byte(r.Uint32())
			want[i] = table[src[i]]
		}
		Translate(level, got, src, &table)
		return slices.Equal(got, want)
	})
}

func BenchmarkKernels(b *testing.B) {
	const n = 1 << 16
	r := rand.New(rand.NewPCG(1, 2))
	src, dst, words, bytes := random[int32](r, n), make([]int32, n), make([]uint64, n/64), make([]byte, n)
	for _, level := range simd.Available() {
		measure := func(name string, kernel func()) {
			b.Run(name+"/"+level.String(), func(b *testing.B) {
				for b.Loop() {
					kernel()
				}
			})
		}
		measure("Ramp", func() { Ramp(level, dst, 1) })
		measure("Bounds", func() { Bounds(level, src) })
		measure("MarkWithin", func() { MarkWithin(level, words, src, 0, 1<<31-1) })
		measure("Where", func() { Where(level, dst, words, 1) })
		measure("Translate", func() { Translate(level, bytes, bytes, new([256]byte)) })
	}
}
