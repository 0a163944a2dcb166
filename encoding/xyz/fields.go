package xyz

import (
	"bytes"
	"math"

	"github.com/cornu-geo/cornu/internal/decimal"
)

// A separator parts the fields of a row. A space stands for any run of spaces and tabs.
type separator byte

// appendFields appends the fields of a row, without their quotes and the space around them.
func (s separator) appendFields(fields [][]byte, row []byte) [][]byte {
	for {
		for len(row) > 0 && (row[0] == ' ' || row[0] == '\t' && s != '\t') {
			row = row[1:]
		}
		if len(row) == 0 {
			return fields
		}
		end := 0
		if row[0] == '"' {
			end = closingQuote(row)
		}
		for end < len(row) && row[end] != byte(s) && (s != ' ' || row[end] != '\t') {
			end++
		}
		fields, row = append(fields, bare(row[:end])), row[min(end+1, len(row)):]
	}
}

// closingQuote returns the place of the quote that ends the field at the start of a row, or 0.
func closingQuote(row []byte) int {
	for i := 1; i < len(row); i++ {
		if row[i] == '"' {
			if i++; i == len(row) || row[i] != '"' {
				return i - 1
			}
		}
	}
	return 0
}

func bare(field []byte) []byte {
	if len(field) > 0 && isDigit(field[0]) && isDigit(field[len(field)-1]) {
		return field
	}
	field = bytes.TrimSpace(field)
	if n := len(field); n > 1 && field[0] == '"' && field[n-1] == '"' {
		return bytes.TrimSpace(field[1 : n-1])
	}
	return field
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// A notation is a way to write numbers.
type notation struct {
	mark byte // the decimal mark
	// grouped says that the other mark is known to part thousands. If it is not, 1,234 among
	// decimal points is more likely a slip than a thousand.
	grouped bool
}

func (n notation) other() byte { return '.' + ',' - n.mark }

// parse reads a field that is wholly a finite number.
func (n notation) parse(field []byte) (float64, bool) {
	if n.mark == '.' {
		if v, length := decimal.Parse(field); length == len(field) {
			return v, length > 0 && math.Abs(v) <= math.MaxFloat64
		}
	}
	var buffer [40]byte
	plain, ok := n.appendPlain(buffer[:0], field)
	v, length := decimal.Parse(plain)
	return v, ok && length > 0 && length == len(plain) && math.Abs(v) <= math.MaxFloat64
}

// appendPlain rewrites a number with a decimal point and no groups. It reports false if the
// groups are not thousands.
func (n notation) appendPlain(dst, field []byte) (plain []byte, ok bool) {
	if rest, minus := bytes.CutPrefix(field, []byte("−")); minus {
		dst, field = append(dst, '-'), rest
	}
	digits, groups, doubtful := 0, 0, false
	for len(field) > 0 {
		c := field[0]
		if gap := n.groupMark(field); gap > 0 {
			if digits == 0 || digits > 3 || groups > 0 && digits != 3 || groups == 0 && dst[len(dst)-digits] == '0' {
				return dst, false
			}
			digits, groups, field, doubtful = 0, groups+1, field[gap:], c == n.other() && !n.grouped
			continue
		}
		if isDigit(c) {
			digits++
		} else if c != '-' && c != '+' || len(dst) > 0 {
			break
		}
		dst, field = append(dst, c), field[1:]
	}
	if groups > 0 && digits != 3 || doubtful && groups == 1 && len(field) == 0 {
		return dst, false
	}
	// A comma at the end parts two fields. As a decimal mark it would make thousands of "5.500,".
	if len(field) > 0 && field[0] == n.mark && string(field) != "," {
		dst, field = append(dst, '.'), field[1:]
	}
	return append(dst, field...), true
}

// groupMark returns the length of the mark between thousands that text starts with, or 0.
func (n notation) groupMark(text []byte) int {
	switch c := text[0]; {
	case c == n.other() || c == '\'' || c == ' ':
		return 1
	case c >= 0x80:
		for _, mark := range [...]string{"\u00a0", "\u202f", "\u2009", "’", "\xa0"} {
			if bytes.HasPrefix(text, []byte(mark)) {
				return len(mark)
			}
		}
	}
	return 0
}

// readings parses a field with either decimal mark.
func readings(field []byte) (withPoint, withComma bool) {
	_, withPoint = notation{'.', true}.parse(field)
	_, withComma = notation{',', true}.parse(field)
	return withPoint, withComma
}

func isNumber(field []byte) bool {
	withPoint, withComma := readings(field)
	return withPoint || withComma
}
