package arrange

// Zip fills dst with the elements of x and of y in turn. Each has 1, 2, 4 or 8 bytes.
func (m Mover) Zip(dst, x, y []byte, element int) {
	for len(x) > 0 && !m.Host.Interrupted() {
		bytes := min(len(x), piece/8)
		done := m.zipVectors(dst, x[:bytes], y, element)
		if rest := 8 * (bytes - done) / element; rest > 0 {
			m.CopyRows(Place{dst, 16 * done, 2 * element}, Place{x, 8 * done, element}, rest, element)
			m.CopyRows(Place{dst, 16*done + element, 2 * element}, Place{y, 8 * done, element}, rest, element)
		}
		dst, x, y = dst[2*bytes:], x[bytes:], y[bytes:]
	}
}
