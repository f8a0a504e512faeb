package arrays

import (
	"unsafe"

	"aplrepl/kernels"
)

// Settle puts a newly written array into the form that all other code expects:
// a simple scalar has no buffer, and Nested or Complex storage is used only
// where an item needs it. It takes over the caller's hold on v.
func (h *Heap) Settle(v Value) Value {
	if v.a != nil && v.a.Rank <= mayChange[v.a.Kind] {
		return h.settle(v)
	}
	return v
}

// mayChange is the highest rank at which settling may change an array of each
// Kind. With a table that needs no check, Settle is small enough to inline.
var mayChange = [256]uint8{Complex: MaxRank, Nested: MaxRank}

func (h *Heap) settle(v Value) Value {
	var settled Value
	switch {
	case v.a.owner == &nobody:
		return v
	case v.a.Rank == 0:
		if settled = v.Peek(0); !settled.IsSimpleScalar() {
			return v
		}
	default:
		kind := h.narrowest(v)
		if kind == v.a.Kind {
			return v
		}
		settled = h.Convert(v, kind)
	}
	h.Release(v)
	return settled
}

// Narrow returns v in the narrowest Kind that holds it. The caller owns the result.
func (h *Heap) Narrow(v Value) Value {
	if v.IsSimpleScalar() {
		return v.Retain()
	}
	return h.Convert(v, h.narrowest(v))
}

// narrowest stops at the first element that needs the Kind which v has.
func (h *Heap) narrowest(v Value) Kind {
	switch kind := v.a.Kind; kind {
	case Int8:
		return narrowestOf(h, Elements[int8](v), Bit, kind)
	case Int16:
		return narrowestOf(h, Elements[int16](v), Bit, kind)
	case Int32:
		return narrowestOf(h, Elements[int32](v), Bit, kind)
	case Float:
		return narrowestOf(h, Elements[float64](v), Bit, kind)
	case Char16:
		return narrowestOf(h, Elements[int16](v), Char8, kind)
	case Char32:
		return narrowestOf(h, Elements[rune](v), Char8, kind)
	case Complex:
		for _, z := range Elements[complex128](v) {
			if imag(z) != 0 {
				return Complex
			}
		}
		return Float
	case Nested:
		return kindOf(unsafe.Slice((*Value)(v.a.Data), max(v.a.Count, 1))) // the fill, if v is empty
	default:
		return kind
	}
}

// narrowestOf looks at ever longer blocks, since an early one usually decides.
func narrowestOf[T kernels.Number](h *Heap, elements []T, least, most Kind) Kind {
	const firstBlock, longestBlock = 64, 1 << 14
	kind := least
	for block := firstBlock; len(elements) > 0 && kind < most; block = min(4*block, longestBlock) {
		h.Poll()
		block = min(block, len(elements))
		switch low, high, ok := kernels.Span(elements[:block]); {
		case !ok:
			return Float
		case least == Bit:
			kind = max(kind, IntKind(low, high))
		case low < 0: // a character with its top bit set
			return most
		default:
			kind = max(kind, charKind(rune(high)))
		}
		elements = elements[block:]
	}
	return kind
}
