package gml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// number reads an element whose text is one finite number.
func number(e xmlscan.Element) (float64, error) {
	text := xmlscan.TrimSpace(e.Text())
	v, n := decimal.Parse(text)
	if n == 0 || n < len(text) || !finite(v) {
		return 0, fmt.Errorf("the %s is %s, which is not a finite number", e.Local(), quote(text))
	}
	return v, nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// appendList reads an element whose text is numbers with white space between them.
func appendList(dst []float64, e xmlscan.Element) ([]float64, error) {
	return appendListBy(decimal.AppendList, dst, e)
}

func appendListBy(parse func([]float64, []byte) ([]float64, int), dst []float64, e xmlscan.Element) ([]float64, error) {
	if e.First().Exists() {
		return dst, fmt.Errorf("the %s holds the element %s, where only numbers belong", e.Local(), e.First().Local())
	}
	text := e.Text()
	out, stop := parse(dst, text)
	if stop == len(text) {
		return out, nil
	}
	token := firstToken(text[stop:])
	if bytes.IndexByte(token, ',') >= 0 {
		return out, fmt.Errorf("the %s has a comma in %s: %s", e.Local(), quote(token), whyComma(token, text))
	}
	return out, fmt.Errorf("item %d of the %s is %s, which is not a number", len(out)-len(dst)+1, e.Local(), quote(token))
}

// whyComma says what a comma in a token of a list was meant as, and what to write instead.
func whyComma(token, list []byte) string {
	switch {
	case token[0] == ',' || token[len(token)-1] == ',':
		return "it has commas between its numbers, where only spaces belong"
	case bytes.Count(token, []byte(",")) > 1 || bytes.IndexByte(list, '.') >= 0 || bytes.Contains(list, []byte(",-")):
		return "it is written in tuples like gml:coordinates, but only spaces belong between its numbers"
	}
	return "a decimal comma must be a point, and tuples like those of gml:coordinates must have spaces instead"
}

func firstToken(text []byte) []byte {
	if i := bytes.IndexAny(text, " \t\r\n"); i >= 0 {
		return text[:i]
	}
	return text
}

// appendCoord reads the X, Y and Z of a gml:coord.
func appendCoord(dst []float64, e xmlscan.Element) ([]float64, error) {
	for _, axis := range [...]string{"X", "Y", "Z"} {
		child := e.Child(axis)
		if !child.Exists() {
			if axis == "Z" {
				break
			}
			return dst, fmt.Errorf("the coord has no %s", axis)
		}
		v, err := number(child)
		if err != nil {
			return dst, err
		}
		dst = append(dst, v)
	}
	return dst, nil
}

// punctuation is how a gml:coordinates is written. A separator that is white space may be
// any run of it, and white space may stand around the others.
type punctuation struct {
	decimal, cs, ts string
}

func punctuationOf(e xmlscan.Element) (punctuation, error) {
	p := punctuation{
		decimal: cmp.Or(string(e.AttrNamed("decimal")), "."),
		cs:      cmp.Or(string(e.AttrNamed("cs")), ","),
		ts:      cmp.Or(string(e.AttrNamed("ts")), " "),
	}
	if p.decimal == p.cs || p.decimal == p.ts || p.cs == p.ts {
		return p, fmt.Errorf("decimal, cs and ts must differ, but are %q, %q and %q", p.decimal, p.cs, p.ts)
	}
	return p, nil
}

// appendTuples reads a gml:coordinates, and returns how many numbers each tuple has.
func appendTuples(dst []float64, e xmlscan.Element) (out []float64, dimension int, err error) {
	if e.First().Exists() {
		return dst, 0, errors.New("the coordinates hold an element, where only numbers belong")
	}
	p, err := punctuationOf(e)
	if err != nil {
		return dst, 0, err
	}
	text := xmlscan.TrimSpace(e.Text())
	for tuple, start := 1, len(dst); len(text) > 0; {
		v, n := p.number(text)
		rest, endsTuple, ok := p.separator(text[n:])
		if n == 0 || !ok {
			return dst, 0, fmt.Errorf("tuple %d of the coordinates has %s, which is not numbers with %q between them",
				tuple, quote(firstToken(text)), p.cs)
		}
		if dst, text = append(dst, v), rest; !endsTuple {
			continue
		}
		if dimension = cmp.Or(dimension, len(dst)-start); len(dst)-start != dimension {
			return dst, 0, fmt.Errorf("tuple %d of the coordinates has %d numbers, but the first has %d", tuple, len(dst)-start, dimension)
		}
		tuple, start = tuple+1, len(dst)
	}
	return dst, dimension, nil
}

// number reads the number at the start of text, and returns its length.
func (p *punctuation) number(text []byte) (v float64, n int) {
	if p.decimal == "." {
		return decimal.Parse(text)
	}
	plain := make([]byte, 0, 32)
	for n < len(text) && !xmlscan.IsSpace(text[n]) && !startsWith(text[n:], p.cs) && !startsWith(text[n:], p.ts) {
		if startsWith(text[n:], p.decimal) {
			plain, n = append(plain, '.'), n+len(p.decimal)
		} else {
			plain, n = append(plain, text[n]), n+1
		}
	}
	if v, used := decimal.Parse(plain); used == len(plain) {
		return v, n
	}
	return 0, 0
}

// separator reads what follows a number.
func (p *punctuation) separator(text []byte) (rest []byte, endsTuple, ok bool) {
	rest = xmlscan.TrimSpace(text)
	gap := text[:len(text)-len(rest)]
	switch csIsSpace, tsIsSpace := xmlscan.IsSpace(p.cs[0]), xmlscan.IsSpace(p.ts[0]); {
	case len(rest) == 0:
		return nil, true, true
	case !csIsSpace && startsWith(rest, p.cs):
		rest = xmlscan.TrimSpace(rest[len(p.cs):])
		return rest, false, len(rest) > 0
	case !tsIsSpace && startsWith(rest, p.ts):
		return xmlscan.TrimSpace(rest[len(p.ts):]), true, true
	case csIsSpace && tsIsSpace:
		return rest, bytes.Contains(gap, []byte(p.ts)), len(gap) > 0
	default:
		return rest, tsIsSpace, len(gap) > 0 && (csIsSpace || tsIsSpace)
	}
}

func startsWith(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && text[0] == prefix[0] && (len(prefix) == 1 || string(text[:len(prefix)]) == prefix)
}

// formatNumber writes a coordinate for a message, without an exponent where it has a usual size.
func formatNumber(v float64) string {
	if math.Abs(v) < 1e-6 || math.Abs(v) > 1e15 {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
