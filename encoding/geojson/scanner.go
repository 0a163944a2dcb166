package geojson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
)

// The kinds of JSON value. Each is the first byte of its text, but for a number.
const (
	object, array, text, number, null = '{', '[', '"', '0', 'n'
)

// token is one value. The tokens of its content follow it; those of an object are names and
// values by turns.
type token struct {
	kind     byte
	line     int
	from, to int // of its text
	next     int // the token after its content
}

// scanner reads JSON values into tokens, and their text without white space. It stands in for
// encoding/json, which knows no lines.
type scanner struct {
	in        sqlmm.Window
	maxDepth  int
	line      int
	lineStart int64
	tokens    []token
	text      []byte
}

// end is what peek returns when the input has ended.
const end = -1

// peek returns the next byte that is not white space.
func (s *scanner) peek() int {
	for s.in.Has(1) {
		switch c := s.in.Rest[0]; c {
		case ' ', '\t':
		case '\r', '\n':
			if c == '\n' || !s.in.Has(2) || s.in.Rest[1] != '\n' {
				s.line, s.lineStart = s.line+1, s.in.Offset()+1
			}
		default:
			return int(c)
		}
		s.in.Rest = s.in.Rest[1:]
	}
	return end
}

// take moves the next n bytes to the text.
func (s *scanner) take(n int) { s.text, s.in.Rest = append(s.text, s.in.Rest[:n]...), s.in.Rest[n:] }

// accept takes the next byte if it is c.
func (s *scanner) accept(c byte) bool {
	if s.peek() != int(c) {
		return false
	}
	s.take(1)
	return true
}

func (s *scanner) errorf(format string, args ...any) error {
	return &encoding.SyntaxError{Line: s.line, Column: int(s.in.Offset()-s.lineStart) + 1, Message: fmt.Sprintf(format, args...)}
}

func (s *scanner) expected(what string) error {
	switch {
	case s.peek() != end:
		return s.errorf("expected %s, not %.1q", what, s.in.Rest[:min(len(s.in.Rest), 4)])
	case s.in.Err() != nil:
		return fmt.Errorf("line %d: %w", s.line, s.in.Err())
	}
	return s.errorf("expected %s, but the text ends", what)
}

// open adds the token for a value that starts here, and returns its index.
func (s *scanner) open(kind byte) int {
	s.tokens = append(s.tokens, token{kind: kind, line: s.line, from: len(s.text)})
	return len(s.tokens) - 1
}

func (s *scanner) close(i int) { s.tokens[i].to, s.tokens[i].next = len(s.text), len(s.tokens) }

// forget drops a value, and all after it.
func (s *scanner) forget(i int) { s.text, s.tokens = s.text[:s.tokens[i].from], s.tokens[:i] }

// value reads a value that lies inside depth others.
func (s *scanner) value(depth int) (err error) {
	c := s.peek()
	i := s.open(byte(c))
	switch {
	case depth >= s.maxDepth:
		return fmt.Errorf("line %d: %w", s.line, sqlmm.TooDeep(s.maxDepth))
	case c == object:
		err = s.members(func(int) error { return s.value(depth + 1) })
	case c == array:
		err = s.list(']', func() error { return s.value(depth + 1) })
	case c == text:
		err = s.quoted()
	default:
		err = s.word(i)
	}
	s.close(i)
	return err
}

// list reads the brackets and commas around some items.
func (s *scanner) list(closing byte, item func() error) error {
	if s.take(1); s.accept(closing) {
		return nil
	}
	for {
		if err := item(); err != nil {
			return err
		}
		if s.accept(closing) {
			return nil
		}
		if !s.accept(',') {
			return s.expected(fmt.Sprintf("a comma or %c", closing))
		}
	}
}

// members reads an object, but for its values, which it leaves to a function of the name's token.
func (s *scanner) members(value func(name int) error) error {
	return s.list('}', func() error {
		if s.peek() != text {
			return s.expected("a name in double quotes")
		}
		name := len(s.tokens)
		if err := s.value(0); err != nil {
			return err
		}
		if !s.accept(':') {
			return s.expected("a colon")
		}
		return value(name)
	})
}

func (s *scanner) quoted() error {
	start, escapes := len(s.text), false
	for s.take(1); s.in.Has(1); {
		n := slices.IndexFunc(s.in.Rest, func(c byte) bool { return c == '"' || c == '\\' || c < ' ' })
		if n < 0 {
			s.take(len(s.in.Rest))
			continue
		}
		switch s.take(n); {
		case s.in.Rest[0] == '"':
			switch s.take(1); {
			case !escapes || json.Valid(s.text[start:]):
				return nil
			case !utf8.Valid(s.text[start:]): // in Shift JIS, half a character may be a backslash
				return s.errorf("the string that ends here is not UTF-8: save the file as that")
			}
			return s.errorf("the string that ends here has a backslash that starts no escape")
		case s.in.Rest[0] != '\\':
			return s.errorf("a string is not closed, or holds the control character %q", s.in.Rest[0])
		case s.in.Has(2):
			escapes = true
			s.take(2)
		default:
			s.take(1)
		}
	}
	return s.expected("the end of a string")
}

func inWord(c byte) bool {
	return '0' <= c && c <= '9' || c == '.' || c == '-' || c == '+' || 'a' <= c|' ' && c|' ' <= 'z'
}

// word reads a number or a literal.
func (s *scanner) word(i int) error {
	for more := true; more && s.in.Has(1); {
		n := 0
		for n < len(s.in.Rest) && inWord(s.in.Rest[n]) {
			n++
		}
		more = n == len(s.in.Rest)
		s.take(n)
	}
	t := &s.tokens[i]
	word := s.text[t.from:]
	if len(s.in.Rest) == 0 && s.in.Err() != nil { // the word may have been longer
		return s.expected("more")
	}
	if isNumber(word) {
		t.kind = number
		return nil
	}
	switch string(word) {
	case "true", "false", "null":
	case "NaN", "Infinity", "-Infinity": // Python writes them. In quotes they pass on as JSON.
		t.kind, s.text = number, fmt.Appendf(s.text[:t.from], "%q", string(word))
	case "":
		return s.expected("a value")
	default:
		return &encoding.SyntaxError{Line: s.line, Column: int(s.in.Offset()-s.lineStart) + 1 - len(word), Message: fmt.Sprintf("%.40q is not a JSON value", word)}
	}
	return nil
}

// isNumber follows the grammar of RFC 8259.
func isNumber(word []byte) bool {
	skip := func(a, b byte) bool {
		found := len(word) > 0 && (word[0] == a || word[0] == b)
		if found {
			word = word[1:]
		}
		return found
	}
	digits := func() bool {
		before := len(word)
		for len(word) > 0 && word[0]-'0' <= 9 {
			word = word[1:]
		}
		return len(word) < before
	}
	if skip('-', '-'); !skip('0', '0') && !digits() || skip('.', '.') && !digits() {
		return false
	}
	if skip('e', 'E') {
		skip('+', '-')
		return digits() && len(word) == 0
	}
	return len(word) == 0
}

// raw returns the text of a value, which the next one may overwrite.
func (s *scanner) raw(i int) []byte { return s.text[s.tokens[i].from:s.tokens[i].to] }

// is reports whether there is a token i, and it has the kind.
func (s *scanner) is(i int, kind byte) bool { return i >= 0 && s.tokens[i].kind == kind }

// str returns the value of a string, and "" for anything else.
func (s *scanner) str(i int) string {
	if !s.is(i, text) {
		return ""
	}
	raw := s.raw(i)
	if bytes.IndexByte(raw, '\\') < 0 {
		return string(raw[1 : len(raw)-1])
	}
	var value string
	_ = json.Unmarshal(raw, &value) // it was checked when it was read
	return value
}

// items yields the tokens of the values in an array.
func (s *scanner) items(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for item := i + 1; item < s.tokens[i].next && yield(item); {
			item = s.tokens[item].next
		}
	}
}

// names yields the tokens of the names in an object. The value of each is the token after it.
func (s *scanner) names(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for name := i + 1; name < s.tokens[i].next && yield(name); {
			name = s.tokens[name+1].next
		}
	}
}

// member returns the token of the last value with a name in an object, or -1.
func (s *scanner) member(i int, name string) int {
	found := -1
	if s.is(i, object) {
		for key := range s.names(i) {
			raw := s.raw(key)
			if string(raw[1:len(raw)-1]) == name || len(raw) > len(name)+2 && bytes.IndexByte(raw, '\\') >= 0 && s.str(key) == name {
				found = key + 1
			}
		}
	}
	return found
}
