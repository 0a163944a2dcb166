// Package decimal reads decimal numbers from bytes, correctly rounded and
// several times faster than strconv on the numbers that coordinates are made of.
//
// The syntax is that of xs:double: an optional sign, digits with an optional
// point (".5" and "5." included) and an optional exponent. NaN, INF and
// Infinity, in any case and with an optional sign, read as those values. A
// number too large for a float64 reads as an infinity, and one too small as
// zero. Callers that need finite values test for them, and can quote the text.
package decimal

import (
	"bytes"
	"math"
	"strconv"
	"unsafe"
)

// Parse reads the longest number at the start of b, and returns it with its
// length in bytes. The length is 0 if b does not start with a number; white
// space is not skipped. What follows the number is the caller's business:
// "1e" and "1,5" both read as 1 with length 1.
func Parse(b []byte) (v float64, n int) {
	if len(b) >= windowSize {
		v, n = parsePlain((*window)(b))
	} else {
		var padded window
		copy(padded[:], b)
		v, n = parsePlain(&padded)
	}
	if n == 0 {
		return parseGeneral(b)
	}
	return v, n
}

// AppendList appends to dst the numbers in text, which XML white space
// separates. It stops at the first token that is not wholly a number and
// returns that token's offset, or len(text) if there is none. NaN and
// infinities are numbers here, and are appended.
func AppendList(dst []float64, text []byte) (out []float64, stop int) {
	var i int
	for short := true; i < len(text); {
		if isSpace(text[i]) {
			i++
			continue
		}
		if short {
			var n int
			if dst, n = appendShort(dst, text[i:]); n > 0 {
				i += n
				continue
			}
		}
		v, n := Parse(text[i:])
		if n == 0 || i+n < len(text) && !isSpace(text[i+n]) {
			return dst, i
		}
		dst = append(dst, v)
		i += n + 1
		short = n <= maxShortLength
	}
	return dst, len(text)
}

func isSpace(c byte) bool {
	return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r')
}

// parseGeneral finds the extent of any number and leaves its value to strconv.
func parseGeneral(b []byte) (v float64, n int) {
	start := skipSign(b, 0)
	n = skipDigits(b, start)
	digits := n - start
	if n < len(b) && b[n] == '.' {
		end := skipDigits(b, n+1)
		digits += end - (n + 1)
		n = end
	}
	if digits == 0 {
		return parseNonFinite(b, start)
	}
	if n < len(b) && isExponentMark(b[n]) {
		first := skipSign(b, n+1)
		if end := skipDigits(b, first); end > first {
			n = end
		}
	}
	// The syntax is sound, so the only error is overflow, and then v is infinite.
	v, _ = strconv.ParseFloat(unsafe.String(&b[0], n), 64)
	return v, n
}

// parseNonFinite reads a name at b[start:], after the sign if there is one.
func parseNonFinite(b []byte, start int) (v float64, n int) {
	for _, name := range [...]string{"nan", "infinity", "inf"} {
		n = start + len(name)
		switch {
		case n > len(b) || !bytes.EqualFold(b[start:n], []byte(name)):
		case name == "nan":
			return math.NaN(), n
		case b[0] == '-':
			return math.Inf(-1), n
		default:
			return math.Inf(1), n
		}
	}
	return 0, 0
}

func isExponentMark(c byte) bool { return c|0x20 == 'e' }

func skipSign(b []byte, i int) int {
	if i < len(b) && (b[i] == '-' || b[i] == '+') {
		i++
	}
	return i
}

func skipDigits(b []byte, i int) int {
	for i < len(b) && b[i]-'0' <= 9 {
		i++
	}
	return i
}
