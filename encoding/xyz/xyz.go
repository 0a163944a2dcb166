// Package xyz reads lists of points as surveyors save them.
//
// Fields may be parted by spaces, tabs, commas, semicolons or bars, and may be quoted. Numbers may
// have a decimal comma. Titles, comments and empty rows are passed over, and a header may name the
// columns in any order. The form of a list is worked out from its first rows, and every later row
// is held to it. Where those rows have more than one reading, the error says what would settle it.
//
// [Read] returns the points in the form that tin.Build takes.
package xyz

import (
	"bytes"
	"errors"
	"io"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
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
	// IDs asks for [List.IDs].
	IDs bool
	// Limits bound the size of the list.
	Limits limit.Set
}

// List is the content of a point list.
type List struct {
	Points []r3.Vector
	// IDs has one for each point, if they were asked for and a column is called id, name, point or
	// the like.
	IDs []string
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
		return List{}, cause.Errorf(primitive.ErrParameter, "the decimal mark must be a point or a comma, not %q", opts.Decimal)
	}
	in := newLines(r, opts.Limits.Max(limit.Size))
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
		if err := f.addRow(&list, l); err != nil {
			return List{}, err
		}
	}
	for in.next() {
		if err := f.addRow(&list, in.line); err != nil {
			return List{}, err
		}
	}
	return list, in.err()
}
