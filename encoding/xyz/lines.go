package xyz

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/limit"
)

type line struct {
	text   []byte
	number int
}

// comment reports whether a line is one. The mark of a comment may also start a header.
func (l line) comment() bool { return len(l.uncommented()) < len(l.text) }

func (l line) uncommented() []byte {
	if c := l.text[0]; '0' <= c && c <= '9' {
		return l.text
	}
	text := bytes.TrimLeft(l.text, " \t\"")
	if bytes.HasPrefix(text, []byte("#")) || bytes.HasPrefix(text, []byte("//")) {
		return bytes.TrimLeft(text, "#/")
	}
	return l.text
}

// lines yields the lines of a text that are not blank.
type lines struct {
	line
	scanner *bufio.Scanner
	fault   error
	cut     bool // a failed read ended the line

	size, maxSize int64
}

func newLines(r io.Reader, maxSize int64) *lines {
	head, r := charset.Peek(r, 4)
	if wide := charset.Wide(head); wide != nil {
		r = wide.NewDecoder().Reader(r)
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), maxLine)
	in := &lines{scanner: scanner, maxSize: maxSize}
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		advance, text, err := splitLine(data, atEOF)
		in.cut = atEOF && advance == len(text) && scanner.Err() != nil
		return advance, text, err
	})
	return in
}

// splitLine ends a line at LF, CRLF or CR.
func splitLine(data []byte, atEOF bool) (advance int, token []byte, err error) { //nolint:unparam // it has the signature of a bufio.SplitFunc
	for i, c := range data {
		switch {
		case c > '\r':
		case c == '\n':
			return i + 1, data[:i], nil
		case c != '\r':
		case i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case i+1 < len(data) || atEOF:
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

func (in *lines) next() bool {
	for in.fault == nil && in.scanner.Scan() {
		if in.number++; in.cut {
			return false
		}
		in.text = bytes.TrimPrefix(in.scanner.Bytes(), []byte("\ufeff")) // joined files have several
		if in.joinQuoted(); in.fault != nil {
			return false
		}
		if in.size += int64(len(in.text)) + 1; in.size-1 > in.maxSize {
			in.fault = fmt.Errorf("line %d: the list grows %w", in.number, &limit.Error{Name: limit.Size, Max: in.maxSize})
			return false
		}
		if len(in.text) > 0 && '0' <= in.text[0] && in.text[0] <= '9' ||
			len(bytes.Trim(in.text, " \t,;|\"\u00a0\x1a")) > 0 { // DOS ends a file with 0x1a
			return true
		}
	}
	return false
}

// maxQuotedLines is how many lines a quoted field may run over.
const maxQuotedLines = 20

// joinQuoted adds the lines that a quoted field runs on into, as spreadsheets write it.
func (in *lines) joinQuoted() {
	start := in.number
	for opensQuote(in.text) {
		in.text = append(bytes.Clone(in.text), ' ')
		if in.number-start == maxQuotedLines || !in.scanner.Scan() {
			in.fault = syntaxError(start, "a quoted field is not closed")
			return
		}
		in.text, in.number = append(in.text, in.scanner.Bytes()...), in.number+1
	}
}

// opensQuote reports whether a field of a row starts with a quote that the row does not close.
// One within a field is a mark for inches or seconds.
func opensQuote(row []byte) bool {
	for i := bytes.IndexByte(row, '"'); i >= 0; i = bytes.IndexByte(row, '"') {
		end := 0
		if i > 0 && strings.IndexByte(",;\t|", row[i-1]) >= 0 || i == 0 {
			if end = closingQuote(row[i:]); end == 0 {
				return true
			}
		}
		row = row[i+end+1:]
	}
	return false
}

func (in *lines) err() error {
	if in.fault != nil {
		return in.fault
	}
	if errors.Is(in.scanner.Err(), bufio.ErrTooLong) {
		return syntaxError(in.number+1, "it is over %d bytes long, so this is no list of points", maxLine)
	}
	if err := in.scanner.Err(); err != nil {
		return fmt.Errorf("line %d: %w", max(in.number, 1), err)
	}
	return nil
}

func syntaxError(line int, format string, args ...any) error {
	return &encoding.SyntaxError{Line: line, Message: fmt.Sprintf(format, args...)}
}
