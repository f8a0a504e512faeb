package call

import "aplrepl/arrays"

// The shapes of the Go functions behind a primitive. They borrow their
// arguments, and may return whatever [Own] accepts. Axis is never None.
type (
	Monadic     = func(c *Context, y arrays.Value) arrays.Value
	Dyadic      = func(c *Context, x, y arrays.Value) arrays.Value
	MonadicAxis = func(c *Context, y, axis arrays.Value) arrays.Value
	DyadicAxis  = func(c *Context, x, y, axis arrays.Value) arrays.Value
)

// A Doc is what help, completion, the keyboard and the reference page know of a glyph.
type Doc struct {
	Glyph rune
	Key   rune     // typed after the prefix key; 0 for a glyph on every keyboard
	Names []string // of the glyph itself, such as "rho"
	Forms []Form
}

// A Form is one use of a glyph.
type Form struct {
	Syntax  string // such as "X⍴Y"
	Name    string // such as "reshape"
	Help    string // one sentence
	Example string // one line of APL, which a test runs
}

// A Primitive is a row of the table of functions. What it lacks is nil.
type Primitive struct {
	Doc
	Monadic     Monadic
	Dyadic      Dyadic
	MonadicAxis MonadicAxis
	DyadicAxis  DyadicAxis

	Short Ways
	// Scalar describes Dyadic, if that is a scalar function.
	Scalar *Scalar
	// Real is a dyadic scalar function's short cut for two real numbers. It
	// returns NaN or an infinity to leave the case to Dyadic. MonadicReal is the
	// same for one number, and takes 0 for x.
	Real, MonadicReal func(c *Context, x, y float64) float64
	// Overwriting stands in for Monadic (x is None) or Dyadic when the caller is
	// done with the arguments: it may write its result over one that is Sole.
	Overwriting Dyadic
	// Identity returns an item of the reduction of an empty axis whose fill is given.
	Identity func(c *Context, fill arrays.Value) arrays.Value

	// The inverses return the z for which f z, x f z or z f x is y.
	Inverse      Monadic
	InverseRight Dyadic
	InverseLeft  Dyadic
}

// Call implements [Function].
func (p *Primitive) Call(c *Context, x, y arrays.Value) arrays.Value {
	if c.Watcher != nil {
		return watched(c, p, p.apply, x, y)
	}
	if z := p.Short.try(c, x, y); !z.IsNone() {
		return z
	}
	return p.apply(c, x, y)
}

func watched(c *Context, f Function, apply Dyadic, x, y arrays.Value) arrays.Value {
	done := c.Watcher(f, x, y)
	result := apply(c, x, y)
	done(result)
	return result
}

func (p *Primitive) apply(c *Context, x, y arrays.Value) arrays.Value {
	if x.IsNone() {
		if p.Monadic == nil {
			panic(arrays.SyntaxError.Errorf("%c needs a left argument", p.Glyph))
		}
		return Own(c, p.Monadic(c, y), x, y)
	}
	if p.Dyadic == nil {
		panic(arrays.SyntaxError.Errorf("%c takes no left argument", p.Glyph))
	}
	return Own(c, p.Dyadic(c, x, y), x, y)
}

// Glyph returns f's glyph if f is a primitive with no axis, and otherwise 0.
// Operators use it to choose a fast path.
func Glyph(f Function) rune {
	if p, ok := f.(*Primitive); ok {
		return p.Glyph
	}
	return 0
}

// Consume calls f and then releases x and y, which the caller owns.
func Consume(c *Context, f Function, x, y arrays.Value) arrays.Value {
	if consumer, ok := f.(Consumer); ok {
		return consumer.Consume(c, x, y)
	}
	result := f.Call(c, x, y)
	c.Release(x)
	c.Release(y)
	return result
}

// AsConsumer is for calling [Consume] many times with one function.
func AsConsumer(f Function) Consumer {
	if consumer, ok := f.(Consumer); ok {
		return consumer
	}
	return borrower{f}
}

type borrower struct{ Function }

func (b borrower) Consume(c *Context, x, y arrays.Value) arrays.Value {
	return Consume(c, b.Function, x, y)
}

// Consume implements [Consumer].
func (p *Primitive) Consume(c *Context, x, y arrays.Value) (result arrays.Value) {
	if p.Overwriting == nil || c.Watcher != nil || !x.Sole() && !y.Sole() {
		result = p.Call(c, x, y)
	} else if result = p.Short.try(c, x, y); result.IsNone() {
		result = Own(c, p.Overwriting(c, x, y), x, y)
	}
	c.Release(x)
	c.Release(y)
	return result
}

// An Axed is a primitive function with an axis in brackets.
type Axed struct {
	Primitive *Primitive
	Axis      arrays.Value // pinned
}

// Call implements [Function].
func (f *Axed) Call(c *Context, x, y arrays.Value) arrays.Value {
	if c.Watcher != nil {
		return watched(c, f, f.apply, x, y)
	}
	return f.apply(c, x, y)
}

func (f *Axed) apply(c *Context, x, y arrays.Value) arrays.Value {
	switch p := f.Primitive; {
	case x.IsNone() && p.MonadicAxis != nil:
		return Own(c, p.MonadicAxis(c, y, f.Axis), x, y)
	case x.IsNone():
		panic(arrays.SyntaxError.Errorf("monadic %c takes no axis", p.Glyph))
	case p.DyadicAxis != nil:
		return Own(c, p.DyadicAxis(c, x, y, f.Axis), x, y)
	default:
		panic(arrays.SyntaxError.Errorf("dyadic %c takes no axis", p.Glyph))
	}
}
