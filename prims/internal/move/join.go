package move

import (
	"slices"
	"unsafe"

	"aplrepl/arrays"
	"aplrepl/kernels"
)

// An Extent describes some arrays, with a view to joining their ravels.
type Extent struct {
	Kind    arrays.Kind // holds them all
	Total   int         // elements
	Alike   bool        // they have one shape
	Vectors bool        // they have rank 1
}

// Measure returns the Extent of one or more items. It stops early, with nothing
// else to tell, if their Kind is Nested.
func Measure(h *arrays.Heap, items []arrays.Value) Extent {
	first := items[0]
	kind, total, length, rank := first.Kind(), 0, first.Len(), first.Rank()
	alike, sameRank := true, true
	for i := 0; i < len(items); i++ {
		if i%block == 0 {
			h.Poll()
		}
		item := items[i]
		if h := item.Header(); h != nil && h.Rank == 1 && rank == 1 && h.Kind == kind && kind != arrays.Nested && h.Count < block { // the commonest
			total, alike = total+h.Count, alike && h.Count == length
			continue
		}
		if _, isReal := item.Float(); isReal {
			count, joined := reals(items[i:min(len(items), (i/block+1)*block)])
			i, total, kind = i+count-1, total+count-1, kind.Join(joined)
		}
		if other := item.Kind(); other != kind {
			kind = kind.Join(other)
		}
		if total += item.Len(); kind == arrays.Nested || total >= 1<<59 {
			return Extent{Kind: arrays.Nested}
		}
		if item.Len() != length || item.Rank() != rank || rank > 1 && !slices.Equal(item.Shape(), first.Shape()) {
			alike, sameRank = false, sameRank && item.Rank() == rank
		}
	}
	return Extent{kind, total, alike, sameRank && rank == 1}
}

// Join fills dst, which is simple and no scalar, with the elements of each item in turn.
func Join(h *arrays.Heap, dst arrays.Value, items []arrays.Value) {
	switch dst.Kind().Bits() {
	case 1:
		joinBits(h, dst, items)
	case 8:
		joinAs(h, dst, arrays.Buffer[int8](dst), items)
	case 16:
		joinAs(h, dst, arrays.Buffer[int16](dst), items)
	case 32:
		joinAs(h, dst, arrays.Buffer[int32](dst), items)
	case 64:
		joinAs(h, dst, arrays.Buffer[float64](dst), items)
	default:
		joinAs[int8](h, dst, nil, items)
	}
}

// joinBits appends a short item with two stores. The next overwrites whatever lies beyond it.
func joinBits(h *arrays.Heap, dst arrays.Value, items []arrays.Value) {
	to, at := words(dst), 0
	for _, item := range items {
		h.Poll()
		switch count, used := item.Len(), uint(at&63); {
		case item.Rank() == 0:
			dst.Set(at, item)
		case count == 0 || count > 64 || at>>6+1 >= len(to):
			Copy(h, dst, at, item, 0, count)
		default:
			word := words(item)[0]
			to[at>>6], to[at>>6+1] = to[at>>6]&(1<<used-1)|word<<used, word>>(64-used)
		}
		at += item.Len()
	}
}

func joinAs[T kernels.Number](h *arrays.Heap, dst arrays.Value, to []T, items []arrays.Value) {
	const worthACall = 8
	kind, at := dst.Kind(), 0
	for _, item := range items {
		h.Poll()
		if from := item.Header(); from != nil && from.Kind == kind && from.Count < worthACall && from.Rank > 0 && to != nil {
			for i, element := range unsafe.Slice((*T)(from.Data), from.Count) {
				to[at+i] = element
			}
			at += from.Count
			continue
		}
		x, isReal := item.Float()
		switch count := item.Len(); {
		case isReal && to != nil:
			to[at] = T(x)
		case item.Rank() == 0:
			dst.Set(at, item)
		case to == nil || item.Kind() != kind || count > few:
			Copy(h, dst, at, item, 0, count)
		default:
			copy(to[at:], arrays.Buffer[T](item))
		}
		at += item.Len()
	}
}

// reals counts the real scalars that items begin with, and returns a Kind that holds them.
func reals(items []arrays.Value) (count int, kind arrays.Kind) {
	var low, high int32
	for ; count < len(items); count++ {
		x, isReal := items[count].Float()
		if !isReal {
			break
		}
		if n := int32(x); float64(n) == x {
			low, high = min(low, n), max(high, n)
		} else {
			kind = arrays.Float
		}
	}
	return count, max(kind, arrays.IntKind(int(low), int(high)))
}
