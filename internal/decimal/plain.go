package decimal

import (
	"math"
	"math/bits"
)

const (
	// windowSize covers all that parsePlain may load: a sign, two words of
	// integer digits, a point and three words of fraction, rounded up to a
	// power of two.
	windowSize = 64

	// maxDigits is the most decimal digits that always fit a uint64.
	maxDigits = 19

	// maxExact is the bound up to which every integer is a float64.
	maxExact = 1 << 53
)

// A window is the text at which a number starts. Its fixed size lets the
// compiler drop every bounds check.
type window [windowSize]byte

// powersOfTen and floatPowersOfTen hold 10^i up to maxDigits, all exact. Their
// length is a power of two so that a mask can stand in for a bounds check.
var (
	powersOfTen = [32]uint64{
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
		1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
	}
	floatPowersOfTen = [32]float64{
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
		1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
	}
)

// parsePlain reads a number of at most maxDigits digits with no exponent. For
// anything else it returns a length of 0.
func parsePlain(w *window) (v float64, n int) {
	var first uint
	if w[0] == '-' || w[0] == '+' {
		first = 1
	}
	word, count := w.digitsAt(first)
	mantissa, end := wordValue(word<<(64-8*count)), first+count
	if count == 8 {
		mantissa, end = w.moreDigits(mantissa, end)
	}
	digits, decimals := end-first, uint(0)
	if w[end%windowSize] == '.' {
		point := end + 1
		word, count = w.digitsAt(point)
		mantissa, end = mantissa*powersOfTen[count%32]+wordValue(word<<(64-8*count)), point+count
		if count == 8 {
			mantissa, end = w.moreDigits(mantissa, end)
		}
		decimals = end - point
		digits += decimals
	}
	if digits-1 >= maxDigits || isExponentMark(w[end%windowSize]) {
		return 0, 0
	}
	if mantissa <= maxExact {
		// Both operands are exact, so the division's one rounding is the only one.
		v = float64(int64(mantissa)) / floatPowersOfTen[decimals%32]
	} else {
		v = quotient(mantissa, powersOfTen[decimals%32])
	}
	if w[0] == '-' {
		v = -v
	}
	return v, int(end)
}

// moreDigits extends mantissa by up to two words of digits from offset i. With
// the word before them, that is enough to tell a run longer than maxDigits.
func (w *window) moreDigits(mantissa uint64, i uint) (extended uint64, end uint) {
	for range 2 {
		word, count := w.digitsAt(i)
		mantissa, i = mantissa*powersOfTen[count%32]+wordValue(word<<(64-8*count)), i+count
		if count < 8 {
			break
		}
	}
	return mantissa, i
}

// digitsAt returns the eight bytes at offset i, less '0' each, and how many of
// them are digits before the first that is not. The offset wraps at 32, which
// only a number with more than maxDigits digits reaches.
func (w *window) digitsAt(i uint) (word uint64, count uint) {
	word = load(w[i%32:])
	return word, uint(bits.TrailingZeros64(nonDigits(word))) / 8
}

// quotient returns a/b correctly rounded, for a and b other than zero.
func quotient(a, b uint64) float64 {
	// With both top bits set, a·2^62/b lies between 2^61 and 2^63: at least nine
	// bits more than a float64 keeps. The lowest of them can then record a
	// remainder, so that the conversion sees a tie only where there is one.
	shiftA, shiftB := bits.LeadingZeros64(a), bits.LeadingZeros64(b)
	a, b = a<<shiftA, b<<shiftB
	q, remainder := bits.Div64(a>>2, a<<62, b)
	if remainder != 0 {
		q |= 1
	}
	const bias, fractionBits = 1023, 52
	scale := math.Float64frombits(uint64(bias+shiftB-shiftA-62) << fractionBits)
	return float64(int64(q)) * scale
}
