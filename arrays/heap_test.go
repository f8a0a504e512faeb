package arrays

import (
	"slices"
	"testing"
)

// raised returns the code of the APL error that work raises, or 0.
func raised(work func()) (code Code) {
	defer func() {
		if thrown := recover(); thrown != nil {
			code = thrown.(*Error).Code
		}
	}()
	work()
	return 0
}

func TestSizeClassesFitAndWasteLittle(t *testing.T) {
	for size := 1; size < 1<<50; size += 1 + size/37 {
		class := classOf(size)
		if room := classBytes(class); room < size || size > 256 && room > size+size/4 || classOf(room) != class {
			t.Fatalf("%d bytes get class %d, of %d bytes", size, class, room)
		}
	}
}

func TestOnlyADeadBufferIsReused(t *testing.T) {
	h := NewHeap(0)
	reused := func(v Value) bool {
		data := v.a.Data
		h.Release(v)
		return h.New(Float, 500).a.Data == data
	}
	if !reused(h.New(Int32, 10, 100)) {
		t.Error("a dead buffer was not reused")
	}
	if reused(h.New(Float, 500).Retain()) {
		t.Error("a buffer with another holder was reused")
	}
	if reused(h.New(Float, 500).Pin()) {
		t.Error("a pinned buffer was reused")
	}
	v := h.New(Float, 500)
	view := h.Reshaped(v, 5, 100)
	if reused(v) || !view.Sole() || !reused(view) {
		t.Error("a shared buffer must die with its last holder")
	}
	if item := h.New(Float, 500); h.Enclose(item).At(0).Sole() || reused(item) {
		t.Error("an item of a nested array was not pinned")
	}
}

func TestExtendedMovesRarely(t *testing.T) {
	h := NewHeap(0)
	v, moves := h.Ints(1000), 0
	for n := 2; n <= 20000; n++ {
		if longer := h.Extended(v, n); !longer.Same(v) {
			h.Release(v)
			v, moves = longer, moves+1
		}
		v.Set(n-1, Int(n))
	}
	if got := Elements[int16](v); moves > 40 || got[0] != 1000 || got[19999] != 20000 {
		t.Errorf("moved %d times, and the ends are %d and %d", moves, got[0], got[19999])
	}
}

func TestLimits(t *testing.T) {
	h := NewHeap(64 << 20)
	for name, c := range map[string]struct {
		work func()
		want Code
	}{
		"one large array":   {func() { h.New(Float, 1e6, 1e6) }, WSFull},
		"a size that wraps": {func() { h.New(Bit, 1<<32, 1<<32) }, WSFull},
		"an empty array":    {func() { h.New(Float, 1<<58, 1<<58, 0) }, 0},
		"rank 16":           {func() { h.New(Bit, slices.Repeat([]int{1}, 16)...) }, LimitError},
		"much garbage": {func() {
			for range 40 {
				h.New(Int8, 8<<20)
			}
		}, 0},
		"many live arrays": {func() {
			var live []Value
			for len(live) < 400 {
				live = append(live, h.New(Int8, 1<<20))
			}
		}, WSFull},
		"endless nesting": {func() {
			for v, i := h.Ints(1, 2), 0; i < MaxDepth+2; i++ {
				v = h.Enclose(v)
			}
		}, LimitError},
	} {
		if got := raised(c.work); got != c.want {
			t.Errorf("%s raised %d, want %d", name, got, c.want)
		}
	}
}

func TestFills(t *testing.T) {
	h := NewHeap(0)
	empty := h.Filled(h.Vector(h.Text("ab"), Int(7)), 0)
	fill := h.Fill(h.NewLike(empty, 3, 0))
	if got := fill.At(0).String() + fill.At(1).String(); got != "'  '0" {
		t.Errorf("the fill is %s", got)
	}
	if kind := h.Settle(h.NewLike(h.Vector(Char('a'), Int(1)), 0)).Kind(); !kind.IsChar() {
		t.Errorf("a mixed array emptied has kind %d", kind)
	}
}

func TestCollectorFindsTheNarrowestKind(t *testing.T) {
	h := NewHeap(0)
	for want, items := range map[Kind][]Value{
		Bit: {Int(1), Int(0)}, Int16: {Int(1), Int(-300)}, Float: {Int(1), Number(0.5), Int(3)},
		Complex: {Int(1), ComplexNumber(1i)}, Char16: {Char('a'), Char('⍴')}, Nested: {Char('a'), Int(1), h.Ints(1, 2)},
	} {
		c := h.Collect(len(items))
		for _, item := range items {
			c.Add(item)
		}
		v := c.Result()
		for i, item := range items {
			if v.Kind() != want || v.At(i).String() != item.String() {
				t.Errorf("%v was collected as %v, of kind %d", items, v, v.Kind())
			}
		}
	}
}

func TestErrorsSpellValuesAsAPL(t *testing.T) {
	err := LengthError.Errorf("%v, %v, %v, %v", -3, []int{2, -1}, []int{}, -1.5e-7)
	if got, want := err.Error(), "LENGTH ERROR: ¯3, 2 ¯1, ⍬, ¯1.5E¯7"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAwaitHeedsAnInterrupt(t *testing.T) {
	h, release := NewHeap(0), make(chan struct{})
	defer close(release)
	defer func() {
		if err, _ := recover().(*Error); err == nil || err.Code != Interrupt {
			t.Errorf("got %v, want INTERRUPT", err)
		}
	}()
	h.Await(func() {
		h.SetInterrupted(true)
		<-release
	})
}
