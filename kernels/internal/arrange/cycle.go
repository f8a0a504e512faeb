package arrange

import "unsafe"

// enough is a period that is worth a call to copy.
const enough = 8 << 12

// Cycle repeats the first period of p until it has the given size.
func (m Mover) Cycle(p Place, period, size int) {
	if period <= 64 && p.Start%64 == 0 && size >= 8*64 {
		period = cycleWord(p.words()[p.Start/64:][:min(size, enough)/64], period)
	}
	// The period doubles until it is whole bytes and worth a call, yet still in the cache.
	for ; period < size && (period < enough || !wholeBytes(period)); period *= 2 {
		m.copyRun(p.shift(period), p, min(period, size-period))
	}
	if period < size {
		// A long period is copied a part at a time, each to all its places while it is in the cache.
		step := cached
		if size-period >= worthSharing {
			step = period // shareRows makes the parts
		}
		for done := 0; done < period; done += step {
			m.CopyRows(p.shift(period+done).every(period), p.shift(done).every(0), size/period-1, min(step, period-done))
		}
		m.copyRun(p.shift(size-size%period), p, size%period)
	}
}

// cycleWord repeats a period that lies in the first word through some of the others,
// where each doubling would wait for the one before. It returns the period that they make.
func cycleWord(words []uint64, period int) int {
	pattern := words[0] & (^uint64(0) >> (64 - period))
	for known := period; known < 64; known *= 2 {
		pattern |= pattern << known
	}
	if period&(period-1) == 0 {
		line := [8]uint64{pattern, pattern, pattern, pattern, pattern, pattern, pattern, pattern}
		lines := unsafe.Slice((*[8]uint64)(unsafe.Pointer(&words[0])), len(words)/8)
		for i := range lines {
			lines[i] = line
		}
		return 8 * 64 * len(lines)
	}
	if words = words[:min(len(words), 64)/period*period]; len(words) == 0 {
		return period
	}
	for i, shift, slip := 0, 0, 64%period; i < len(words); i++ {
		words[i] = pattern>>shift | pattern<<(period-shift)
		if shift += slip; shift >= period {
			shift -= period
		}
	}
	return 64 * len(words)
}
