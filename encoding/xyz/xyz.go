// Package xyz reads lists of points as surveyors save them.
//
// Fields may be parted by spaces, tabs, commas, semicolons or bars, and may be quoted. Numbers may
// have a decimal comma. Titles, comments and empty rows are passed over, and a header may name the
// columns in any order. The form of a list is worked out from its first rows, and every later row
// is held to it. Where those rows have more than one reading, the error says what would settle it.
package xyz

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/charset"
)

// Errors that an option would mend wrap one of these.
var (
	// ErrColumns asks for [Options.Columns].
	ErrColumns = errors.New("the columns are ambiguous")
	// ErrDecimal asks for [Options.Decimal].
	ErrDecimal = errors.New("the decimal mark is ambiguous")
)

// Options settle what a list leaves open.
type Options struct {
	// Columns names the columns from the left, as in "id,north,east,z", and wins over a header.
	// The names x, y and z stand for east, north and height; any other marks a column to pass
	// over. The letters of the usual survey formats work too, as in "PNEZD".
	Columns string
	// Decimal is the decimal mark, '.' or ','. With zero it is worked out.
	Decimal byte
	// Plan reads only east and north, from a list that need have no heights.
	Plan bool
}

// List is the content of a point list.
type List struct {
	Points []r3.Vector
	// Assumed is the columns, in the form of [Options.Columns], if nothing names them and they
	// are more than the bare coordinates. It is for telling the user.
	Assumed string
}

const (
	// sampleRows is how many rows the form of a list is worked out from.
	sampleRows = 500
	// maxLine is the length in bytes of the longest line.
	maxLine = 1 << 20
)

// Read reads a list to its end. It may be in UTF-8, UTF-16 or UTF-32, or in any code page that
// extends ASCII.
func Read(r io.Reader, opts Options) (List, error) {
	if opts.Decimal != 0 && opts.Decimal != '.' && opts.Decimal != ',' {
		return List{}, fmt.Errorf("the decimal mark must be a point or a comma, not %q", opts.Decimal)
	}
	in := newLines(r)
	var sample []line
	for rows := 0; rows < sampleRows && in.next(); {
		sample = append(sample, line{bytes.Clone(in.text), in.number})
		if !in.comment() {
			rows++
		}
	}
	if err := in.err(); err != nil {
		return List{}, err
	}
	f, sample, err := detect(sample, opts)
	if err != nil {
		return List{}, err
	}
	list := List{Assumed: f.assumed}
	for _, l := range sample {
		if list.Points, err = f.appendPoint(list.Points, l); err != nil {
			return List{}, err
		}
	}
	for in.next() {
		if list.Points, err = f.appendPoint(list.Points, in.line); err != nil {
			return List{}, err
		}
	}
	return list, in.err()
}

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
}

func newLines(r io.Reader) *lines {
	head, r := charset.Peek(r, 4)
	if wide := charset.Wide(head); wide != nil {
		r = wide.NewDecoder().Reader(r)
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), maxLine)
	scanner.Split(splitLine)
	return &lines{scanner: scanner}
}

// splitLine ends a line at LF, CRLF or CR.
func splitLine(data []byte, atEOF bool) (advance int, token []byte, err error) {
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
	for in.scanner.Scan() {
		in.number++
		in.text = bytes.TrimPrefix(in.scanner.Bytes(), []byte("\ufeff")) // joined files have several
		if len(in.text) > 0 && '0' <= in.text[0] && in.text[0] <= '9' ||
			len(bytes.Trim(in.text, " \t,;|\"\u00a0\x1a")) > 0 { // DOS ends a file with 0x1a
			return true
		}
	}
	return false
}

func (in *lines) err() error {
	if errors.Is(in.scanner.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is over %d bytes long, so this is no list of points", in.number+1, maxLine)
	}
	return in.scanner.Err()
}
