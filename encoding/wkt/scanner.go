package wkt

import (
	"bytes"
	"fmt"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/decimal"
)

// scanner splits text into punctuation and words. A number is a word.
type scanner struct {
	sqlmm.Window
	line      int
	lineStart int64 // the offset of the line's first byte
	afterCR   bool  // whether the line before ended with a carriage return
}

// end is what peek returns when there is no more input.
const end = -1

var endsWord = [256]bool{
	' ': true, '\t': true, '\n': true, '\r': true, '\v': true, '\f': true,
	'(': true, ')': true, ',': true, ';': true, '=': true,
}

// peek skips white space and returns the next byte.
func (s *scanner) peek() int {
	for s.Has(1) {
		switch c := s.Rest[0]; c {
		case '\n', '\r':
			if crlf := c == '\n' && s.afterCR && s.Offset() == s.lineStart; !crlf {
				s.line++
			}
			s.lineStart, s.afterCR = s.Offset()+1, c == '\r'
		case ' ', '\t', '\v', '\f':
		default:
			return int(c)
		}
		s.skip(1)
	}
	return end
}

func (s *scanner) skip(n int) { s.Rest = s.Rest[n:] }

// accept consumes the punctuation c if it is next.
func (s *scanner) accept(c byte) bool {
	if s.peek() != int(c) {
		return false
	}
	s.skip(1)
	return true
}

// word returns the next word without consuming it. It is empty at punctuation and at the end.
func (s *scanner) word() []byte {
	s.peek()
	n := 0
	for s.Has(n+1) && !endsWord[s.Rest[n]] {
		n++
	}
	return s.Rest[:n]
}

// acceptWord consumes a keyword, in any case, if it is next.
func (s *scanner) acceptWord(keyword string) bool {
	w := s.word()
	if len(w) != len(keyword) || !bytes.EqualFold(w, []byte(keyword)) {
		return false
	}
	s.skip(len(w))
	return true
}

// number consumes a number if one is next.
func (s *scanner) number() (float64, bool) {
	if c := s.peek(); c == end || endsWord[c] {
		return 0, false
	}
	v, n := decimal.Parse(s.Rest)
	if n == len(s.Rest) || !endsWord[s.Rest[n]] {
		// The word is not a number, or the window shows only the start of it.
		w := s.word()
		if v, n = decimal.Parse(w); n < len(w) || n >= sqlmm.WindowSize {
			return 0, false
		}
	}
	s.skip(n)
	return v, true
}

// errorf returns a syntax error at the next token, unless a failed read is to blame.
func (s *scanner) errorf(format string, args ...any) error {
	if w := s.word(); s.Err() != nil && len(w) == len(s.Rest) {
		return fmt.Errorf("line %d: %w", s.line, s.Err())
	}
	return &encoding.SyntaxError{Line: s.line, Column: int(s.Offset()-s.lineStart) + 1, Message: fmt.Sprintf(format, args...)}
}

// expected returns the error for a next token that is not what the grammar wants.
func (s *scanner) expected(what string) error {
	const longest = 40 // bytes of a word to quote
	found := s.word()
	switch {
	case s.peek() == end:
		return s.errorf("expected %s, but the text ends", what)
	case len(found) == 0:
		found = s.Rest[:1]
	case len(found) > longest:
		return s.errorf("expected %s, found %q...", what, string(found[:longest]))
	}
	return s.errorf("expected %s, found %q", what, string(found))
}
