package arith

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"aplrepl/kernels/internal/simd"
)

type patient struct{}

func (patient) Interrupted() bool { return false }

// trials runs check for each level of instructions, on lengths round the sizes of vectors.
func trials(t *testing.T, check func(t *testing.T, level simd.Level, random *rand.Rand, n int)) {
	for _, level := range simd.Available() {
		t.Run(level.String(), func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			for _, n := range []int{1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 63, 64, 65, 127, 128, 200, 1000} {
				for range 12 {
					check(t, level, random, n)
				}
			}
		})
	}
}

// sample returns numbers of some one magnitude, with now and then an extreme one.
func sample[T Number](random *rand.Rand, n int) []T {
	bits := min(8*sizeOf[T](), 40)
	scale, fractions := int64(1)<<random.IntN(bits), isFloat[T]() && random.IntN(2) == 0
	numbers := make([]T, n)
	for i := range numbers {
		if numbers[i] = T(random.Int64N(2*scale) - scale); fractions && numbers[i] != 0 {
			numbers[i] = T(float64(numbers[i]) / 4 * (1 + float64(random.IntN(3))*0x1p-47))
		}
	}
	if random.IntN(4) == 0 {
		extremes := []float64{-float64(int64(1) << (bits - 1)), float64(int64(1)<<(bits-1) - 1), 0, -1}
		if isFloat[T]() {
			extremes = append(extremes, math.MaxFloat64, -math.MaxFloat64, 1e-300, math.MinInt32, math.MaxInt32+1)
		}
		numbers[random.IntN(n)] = T(extremes[random.IntN(len(extremes))])
	}
	return numbers
}

// argument is now and then a lone element.
func argument[T Number](random *rand.Rand, n int) []T {
	if random.IntN(3) == 0 {
		n = 1
	}
	return sample[T](random, n)
}

func sampleWords(random *rand.Rand, n int) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = random.Uint64()
	}
	return words
}

// identical tells 0 from -0.
func identical[T Number](a, b []T) bool {
	return slices.EqualFunc(a, b, func(x, y T) bool { return math.Float64bits(float64(x)) == math.Float64bits(float64(y)) })
}

func TestInt8(t *testing.T)  { trials(t, checkType[int8]) }
func TestInt16(t *testing.T) { trials(t, checkType[int16]) }
func TestInt32(t *testing.T) { trials(t, checkType[int32]) }
func TestFloat(t *testing.T) { trials(t, checkType[float64]) }

func checkType[T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	checkCombine[T](t, level, random, n)
	checkCompare[T](t, level, random, n)
	checkFolds[T](t, level, random, n)
	checkMoves[T](t, level, random, n)
	checkConvert[int8, T](t, level, random, n)
	checkConvert[int16, T](t, level, random, n)
	checkConvert[int32, T](t, level, random, n)
}

func checkCombine[T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	for op := Add; op <= Root; op++ {
		if !isFloat[T]() && (op == Divide || op == Root) {
			continue
		}
		x, y, tolerance := argument[T](random, n), argument[T](random, n), 1e-14*float64(random.IntN(2))
		if op == Residue && random.IntN(4) == 0 {
			x = []T{T(int(1) << random.IntN(7))}
		}
		got, want := make([]T, n+64), make([]T, n+64) // with room to show a stray store
		gotDone, wantDone := Combine(level, op, got[:n], x, y, tolerance), Combine(simd.None, op, want[:n], x, y, tolerance)
		if gotDone != wantDone || !identical(got, want) {
			t.Fatalf("operation %d on\n%v and\n%v gave\n%v, not\n%v", op, x, y, got[:gotDone], want[:wantDone])
		}
	}
}

func checkCompare[T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	const tolerance = 1e-14
	x, y, got := argument[T](random, n), argument[T](random, n), make([]uint64, (n+63)/64)
	for op := Equal; op <= NotLess; op++ {
		Compare(level, op, got, x, y, n, tolerance)
		for i := range n {
			a, b := float64(x[i*step(x)]), float64(y[i*step(y)])
			equal := a == b || isFloat[T]() && math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
			if want := []bool{equal, !equal, a < b && !equal, a > b || equal}[op-Equal]; (got[i/64]>>(i%64)&1 == 1) != want {
				t.Fatalf("comparison %d of %v and %v, at %d of %d, is not %v", op, a, b, i, n, want)
			}
		}
	}
}

func checkFolds[T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	outer, inner := 1+random.IntN(6), 1
	if n < 200 && random.IntN(2) == 0 {
		outer, inner = 2, 2+random.IntN(70)
	}
	y := sample[T](random, outer*n*inner)
	for op, f := range map[Op]func(a, b float64) float64{Add: func(a, b float64) float64 { return a + b }, Min: math.Min, Max: math.Max} {
		got := make([]float64, outer*inner)
		Fold(level, patient{}, op, got, y, n, inner)
		for i := range got {
			want := identity(op)
			for k := range n {
				if len(got) > 1 {
					k = n - 1 - k
				}
				want = f(want, float64(y[(i/inner*n+k)*inner+i%inner]))
			}
			if got[i] != want {
				t.Fatalf("fold %d of shape %d %d %d gave %v at %d, not %v", op, outer, n, inner, got[i], i, want)
			}
		}
		var want []T
		for total := float64(y[0]); len(want) < n; want = append(want, T(total)) {
			if total = f(total, float64(y[len(want)])); !finite(total) || float64(T(total)) != total {
				break
			}
		}
		scanned := make([]T, n)
		if scanned = scanned[:Scan(level, op, scanned, y, y[0])]; !identical(scanned, want) {
			t.Fatalf("scan %d of\n%v gave\n%v, not\n%v", op, y[:n], scanned, want)
		}
	}
}

func checkMoves[T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	y, words, times := sample[T](random, n), sampleWords(random, n/64+1), 1+random.IntN(70)
	spread, unpacked := make([]T, n+64), make([]T, n)
	Spread(level, spread[:n], y, times)
	Unpack(level, unpacked, words)
	for i := range n {
		if spread[i] != y[i/times] || spread[n+i%64] != 0 || float64(unpacked[i]) != float64(words[i/64]>>(i%64)&1) {
			t.Fatalf("at %d of %d, spreading %d times gave %v and unpacking gave %v", i, n, times, spread[i], unpacked[i])
		}
	}
	least, most := float64(min(0, slices.Min(y))), float64(max(0, slices.Max(y)))
	whole := least >= math.MinInt32 && most <= math.MaxInt32 && !slices.ContainsFunc(y, func(e T) bool { return math.Mod(float64(e), 1) != 0 })
	if low, high, ok := Span(level, y); ok != whole || ok && (float64(low) != least || float64(high) != most) {
		t.Fatalf("the span of %v is not %d %d %v", y, low, high, ok)
	}
}

// checkConvert goes from Narrow to T and back, unless T is the narrower.
func checkConvert[Narrow, T Number](t *testing.T, level simd.Level, random *rand.Rand, n int) {
	if sizeOf[Narrow]() >= sizeOf[T]() {
		return
	}
	y, wide, back := sample[Narrow](random, n), make([]T, n), make([]Narrow, n+1)
	Convert(level, wide, y)
	Convert(level, back[:n], wide)
	if !slices.EqualFunc(y, wide, func(a Narrow, b T) bool { return T(a) == b }) || !slices.Equal(back, append(y, 0)) {
		t.Fatalf("%v became\n%v and then\n%v", y, wide, back)
	}
}

func TestCombineMixed(t *testing.T) {
	trials(t, func(t *testing.T, level simd.Level, random *rand.Rand, n int) {
		ints, x, y := sample[int32](random, n+1), make([]float64, n+1), argument[float64](random, n)
		Convert(level, x, ints)
		op, got, want := Add+Op(random.IntN(3)), make([]float64, n), make([]float64, n)
		check := func(done, wantDone int) {
			if done > wantDone || level >= simd.AVX2 && done < wantDone-8 || !identical(got[:done], want[:done]) {
				t.Fatalf("operation %d on\n%v and\n%v gave\n%v, not\n%v", op, x, y, got[:done], want[:wantDone])
			}
		}
		check(CombineMixed(level, op, got, ints, y), Combine(level, op, want, x, y, 0))
		check(CombineMixed(level, op, got, y, ints), Combine(level, op, want, y, x, 0))
	})
}

func TestFloor(t *testing.T) {
	trials(t, func(t *testing.T, level simd.Level, random *rand.Rand, n int) {
		y, sign, got, want := sample[float64](random, n), float64(1-2*random.IntN(2)), make([]int32, n), make([]int32, n)
		if Floor(level, got, y, sign, 1e-14) != Floor(simd.None, want, y, sign, 1e-14) || !slices.Equal(got, want) {
			t.Fatalf("rounding %v toward %v gave\n%v, not\n%v", y, -sign, got, want)
		}
	})
}

func TestBits(t *testing.T) {
	trials(t, func(t *testing.T, level simd.Level, random *rand.Rand, n int) {
		n = n%40 + 1
		x, y := sampleWords(random, n), sampleWords(random, []int{1, n}[random.IntN(2)])
		table, parity := uint8(random.IntN(16)), random.Uint64()&1
		logic, scanned, ones := make([]uint64, n), make([]uint64, n), 0
		Logic(level, table, logic, x, y)
		carry, counts := Parity(level, scanned, x, -parity), make([]int32, 64*n-random.IntN(64))
		RunningCount(level, counts, x, 1000)
		for i := range 64 * n {
			a, b := x[i/64]>>(i%64)&1, y[i/64*step(y)]>>(i%64)&1
			if ones, parity = ones+int(a), parity^a; i < len(counts) && int(counts[i]) != 1000+ones {
				t.Fatalf("the running count is wrong at bit %d of %d", i, len(counts))
			}
			if logic[i/64]>>(i%64)&1 != uint64(table>>(2*a+b)&1) || scanned[i/64]>>(i%64)&1 != parity {
				t.Fatalf("table %04b or the parity is wrong at bit %d of %d words", table, i, n)
			}
		}
		if got := Count(level, x); got != ones || carry != -parity {
			t.Fatalf("counted %d with carry %x, not %d with parity %d", got, carry, ones, parity)
		}
	})
}

func TestLongSumsAreExact(t *testing.T) {
	const n = betweenPolls + 100
	for _, level := range simd.Available() {
		var got [2]float64
		Fold(level, patient{}, Add, got[:1], slices.Repeat([]int16{math.MinInt16}, n), n, 1)
		Fold(level, patient{}, Add, got[1:], slices.Repeat([]int32{math.MaxInt32}, n), n, 1)
		if want := [2]float64{n * math.MinInt16, n * math.MaxInt32}; got != want {
			t.Errorf("%v: got %v, not %v", level, got, want)
		}
	}
}

func TestProduct(t *testing.T) {
	random, scratch := rand.New(rand.NewPCG(3, 4)), make([]float64, ProductScratch)
	whole := func(n int) []float64 {
		numbers := make([]float64, n)
		Convert(simd.None, numbers, sample[int16](random, n))
		return numbers
	}
	for _, shape := range [][3]int{{1, 1, 1}, {6, 5, 32}, {13, panelDepth + 3, 41}, {blockRows + 7, 3, 9}} {
		rows, depth, columns := shape[0], shape[1], shape[2]
		x, y := whole(rows*depth), whole(depth*columns)
		for _, fold := range []Op{Add, Min, Max} {
			want := slices.Repeat([]float64{identity(fold)}, rows*columns)
			for i := range want {
				for k := range depth {
					a, b := x[i/columns*depth+k], y[k*columns+i%columns]
					want[i] = []float64{Add: want[i] + a*b, Min: min(want[i], a+b), Max: max(want[i], a+b)}[fold]
				}
			}
			for _, level := range simd.Available() {
				got := whole(len(want))
				if Product(level, patient{}, fold, got, x, y, scratch, rows, depth, columns); !identical(got, want) {
					t.Errorf("%v: product %d of shape %v is wrong", level, fold, shape)
				}
			}
		}
	}
}
