package lexer

import (
	"strconv"
	"strings"
)

// number moves past one real or complex number, if one is next.
func (s *scanner) number() bool {
	if !s.real() {
		return false
	}
	if end := s.at; s.accept("Jj") && !s.real() {
		s.at = end
	}
	return true
}

func (s *scanner) real() bool {
	start := s.at
	s.accept("¯")
	whole := s.acceptRun(isDigit)
	fraction := s.accept(".") && s.acceptRun(isDigit)
	if !whole && !fraction {
		s.at = start
		return false
	}
	if end := s.at; s.accept("Ee") {
		s.accept("¯")
		if !s.acceptRun(isDigit) {
			s.at = end
		}
	}
	return true
}

// restOfNumbers extends the token over the numbers that follow.
func (s *scanner) restOfNumbers() Kind {
	for {
		end := s.at
		s.skipBlanks()
		touching := s.at == end
		if !s.number() {
			s.at = end
			return Number
		}
		if touching { // as in 1.2.3 or 1¯2
			return Invalid
		}
	}
}

// ParseNumber returns the number that text is, in standard form and with no
// blanks. It fails for anything else, and for a number too large to store.
func ParseNumber(text string) (z complex128, ok bool) {
	if n, isPlain := plainInteger(text); isPlain {
		return complex(float64(n), 0), true
	}
	if s := (scanner{text: text}); !s.number() || s.at < len(text) {
		return 0, false
	}
	j := strings.IndexAny(text, "Jj")
	if j < 0 {
		x, ok := parseReal(text)
		return complex(x, 0), ok
	}
	x, realOK := parseReal(text[:j])
	y, imagOK := parseReal(text[j+1:])
	return complex(x, y), realOK && imagOK
}

// plainInteger reads the commonest number in data: a few digits, which a float holds exactly.
func plainInteger(text string) (n int64, ok bool) {
	for _, b := range []byte(text) {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = 10*n + int64(b-'0')
	}
	return n, 0 < len(text) && len(text) <= 15
}

func parseReal(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, "¯", "-"), 64)
	return x + 0, err == nil // adding 0 turns ¯0 into 0
}
