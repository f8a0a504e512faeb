package short

import (
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
	"aplrepl/prims/internal/call"
)

// Scan returns the way of f\ or f⍀.
//
//go:noinline
func Scan(d *call.Derived) call.Ways {
	f, first := scalarOf(d.Left.Function), d.Operator.Glyph == '⍀'
	if f == nil {
		return call.Ways{}
	}
	return call.Ways{Monadic: func(c *call.Context, _, y arrays.Value) arrays.Value {
		switch b := y.Header(); {
		case isVector(b, most) && b.Kind == arrays.Bit && f.Op != kernels.Add:
			return scanWord(c, f.Truth, wordOf(b), b.Count)
		case !isArray(b, most/2) || b.Kind > arrays.Float || !folds(f.Op) || f.Op == kernels.Multiply:
		case b.Kind == arrays.Float:
			z := like(c, arrays.Float, b)
			if finite(scanLines[float64](f.Op, slice[float64](z.Header().Data, -1, b.Count), b.Data, linesOf(b, first))) {
				return z
			}
			c.Release(z)
		case b.Kind != arrays.Bit || f.Op == kernels.Add:
			totals := totalsIn(c, b.Count)
			scanLines[int32](f.Op, totals, unsafe.Pointer(&integers(listIn(c, 0), b)[0]), linesOf(b, first))
			return arrayOf(c, totals, shapeOf(b)...)
		}
		return decline()
	}}
}

func scanWord(c *call.Context, truth uint8, word uint64, count int) arrays.Value {
	const less = 0b0010
	switch truth {
	case and:
		word &^= word + 1
	case or:
		word |= -word
	case less:
		word &= -word
	case unequal:
		for shift := 1; shift < count; shift *= 2 {
			word ^= word << (shift & 63)
		}
	default:
		return decline()
	}
	return withWord(c.New(arrays.Bit, count), word)
}

// scanLines scans each row of a stride. It returns the sum of their last results, to show an overflow.
func scanLines[From int32 | float64, T int | float64](op kernels.Op, totals []T, y unsafe.Pointer, lines stride) (sum T) {
	for row := range lines.rows {
		i := row * lines.down
		total, end := T(*at[From](y, i)), i+lines.columns*lines.across
		totals[i] = total
		switch i += lines.across; op {
		case kernels.Add:
			for ; i != end; i += lines.across {
				total += T(*at[From](y, i))
				totals[i] = total
			}
		case kernels.Min:
			for ; i != end; i += lines.across {
				total = min(total, T(*at[From](y, i)))
				totals[i] = total
			}
		default:
			for ; i != end; i += lines.across {
				total = max(total, T(*at[From](y, i)))
				totals[i] = total
			}
		}
		sum += total
	}
	return sum
}
