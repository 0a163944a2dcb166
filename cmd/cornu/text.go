package main

import (
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/internal/decimal"
)

// appendNumber appends the shortest text that reads back as v. Like JavaScript,
// it has an exponent only for sizes that no coordinate has. A result that overflowed is "-".
func appendNumber(dst []byte, v float64) []byte {
	if v == 0 {
		return append(dst, '0') // and never -0
	} else if !isFinite(v) {
		return append(dst, '-')
	}
	return decimal.Append(dst, v)
}

// appendPosition appends coordinates with spaces between them.
func appendPosition(dst []byte, position []float64) []byte {
	for i, v := range position {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = appendNumber(dst, v)
	}
	return dst
}

// appendPrintable appends text from a file or its name, with an escape for all
// that could break the line or command a terminal, and for bytes that are not UTF-8.
func appendPrintable(dst []byte, text string) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if ' ' <= r && r <= '~' || size > 1 && unicode.IsGraphic(r) {
			dst = append(dst, text[:size]...)
		} else {
			quoted := strconv.Quote(text[:size])
			dst = append(dst, quoted[1:len(quoted)-1]...)
		}
		text = text[size:]
	}
	return dst
}

// A place is where in the input something was written. Any part but the file
// may be missing.
type place struct {
	file              string
	line              int
	feature, geometry string
}

// appendFileLine appends "file:line: ", the form that editors can follow.
func (p place) appendFileLine(dst []byte) []byte {
	dst = appendPrintable(dst, p.file)
	if p.line > 0 {
		dst = strconv.AppendInt(append(dst, ':'), int64(p.line), 10)
	}
	return append(dst, ": "...)
}

// appendIDs appends "feature P7, geometry G7: ", or as much of it as is known.
func (p place) appendIDs(dst []byte) []byte {
	if p.feature != "" {
		dst = appendPrintable(append(dst, "feature "...), p.feature)
		if p.geometry == "" {
			return append(dst, ": "...)
		}
		dst = append(dst, ", "...)
	}
	if p.geometry != "" {
		dst = append(appendPrintable(append(dst, "geometry "...), p.geometry), ": "...)
	}
	return dst
}

// label returns "file:line: feature P7: ".
func (p place) label() string { return string(p.appendIDs(p.appendFileLine(nil))) }

// countOf returns "1 file" or "2 files".
func countOf(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
