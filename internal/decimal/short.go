package decimal

import "math/bits"

// maxShortLength is the length of the longest number that appendShort reads,
// such as eight digits, a point and seven more.
const maxShortLength = 16

// appendShort reads numbers for as long as they look like the usual
// coordinates and dst has room. It returns how many bytes it used.
func appendShort(dst []float64, text []byte) (out []float64, n int) {
	free := dst[len(dst):cap(dst)]
	count, n := fillShort(free, text)
	return dst[:len(dst)+count], n
}

// fillByWords is fillShort for any processor. It takes numbers that are
// unsigned, with at most a word of digits on each side of a point, and one
// space after.
//
// Eastings and northings alternate and each keep their size, so it expects the
// point where it was two numbers ago. Checking that guess, unlike searching,
// does not hold up the start of the next number.
func fillByWords(dst []float64, text []byte) (count, used int) {
	size := len(text)
	const reach = 8 + 1 + 8
	var last, next uint // offsets of the last digit before the point
	for count < len(dst) && len(text) > reach {
		w := (*[reach]byte)(text)
		if w[last%8+1] != '.' {
			last = uint(bits.TrailingZeros64(nonDigits(load(w[:]))))/8 - 1
		}
		last %= 8
		whole, fraction := load(w[:])<<(56-8*last), load(w[last+2:][:8])
		after := nonDigits(fraction)
		if after == 0 || nonDigits(whole) != 0 || w[last+1] != '.' {
			break
		}
		end := last + 2 + uint(bits.TrailingZeros64(after))/8%8
		// The fraction is padded with zeros, so the scale is always the same.
		mantissa := wordValue(whole)*1e8 + wordValue(fraction&((after^(after-1))>>8))
		if w[end] != ' ' || mantissa > maxExact {
			break
		}
		dst[count] = float64(int64(mantissa)) / 1e8
		count++
		text = text[end+1:]
		last, next = next, last
	}
	return count, size - len(text)
}
