package main

import (
	"fmt"
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// jsonText is JSON being appended to. It stands in for encoding/json, which
// refuses infinities and would take most of the time of a measure.
type jsonText []byte

// begin opens an object.
func (j jsonText) begin() jsonText { return append(j, '{') }

// end closes an object.
func (j jsonText) end() jsonText { return append(j, '}') }

// endLine closes the outermost object.
func (j jsonText) endLine() []byte { return append(j.end(), '\n') }

// key starts a member, whose name must need no escapes.
func (j jsonText) key(name string) jsonText {
	if j[len(j)-1] != '{' {
		j = append(j, ',')
	}
	return append(append(append(j, '"'), name...), `":`...)
}

// text appends a string, with U+FFFD for each byte that is not UTF-8.
func (j jsonText) text(s string) jsonText {
	j = append(j, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			j = append(j, '\\', byte(r))
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029': // some readers end a line at those two
			j = fmt.Appendf(j, `\u%04x`, r)
		default:
			j = utf8.AppendRune(j, r)
		}
	}
	return append(j, '"')
}

func (j jsonText) integer(n int) jsonText { return strconv.AppendInt(j, int64(n), 10) }

func (j jsonText) boolean(b bool) jsonText { return strconv.AppendBool(j, b) }

// number appends v, or null if JSON has no way to write it.
func (j jsonText) number(v float64) jsonText {
	if !isFinite(v) {
		return append(j, "null"...)
	}
	return appendNumber(j, v)
}

func (j jsonText) numbers(values []float64) jsonText {
	return j.array(len(values), func(j jsonText, i int) jsonText { return j.number(values[i]) })
}

// array appends n values, each written by item.
func (j jsonText) array(n int, item func(j jsonText, i int) jsonText) jsonText {
	j = append(j, '[')
	for i := range n {
		if i > 0 {
			j = append(j, ',')
		}
		j = item(j, i)
	}
	return append(j, ']')
}

// place opens an object with the members that say where something was written.
// The commands differ in their name for the geometry's id.
func (j jsonText) place(p place, idKey string) jsonText {
	return j.begin().key("file").text(p.file).key("line").integer(p.line).
		key("feature").text(p.feature).key(idKey).text(p.geometry)
}

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
