package exact

import "math/bits"

// int128 and int256 are integers in two's complement, lowest word first.
type (
	int128 struct{ w0, w1 uint64 }
	int256 struct{ w0, w1, w2, w3 uint64 }
)

// mul128 returns a·b. Read as unsigned, a negative factor is 2⁶⁴ too large.
func mul128(a, b int64) int128 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return int128{lo, hi - uint64(a>>63&b) - uint64(b>>63&a)}
}

// dot128 returns a·b + c·d.
func dot128(a, b, c, d int64) int128 {
	x, y := mul128(a, b), mul128(c, d)
	lo, carry := bits.Add64(x.w0, y.w0, 0)
	return int128{lo, x.w1 + y.w1 + carry}
}

// times returns x·y, where x is not negative.
func (x int128) times(y int128) int256 {
	h00, l00 := bits.Mul64(x.w0, y.w0)
	h01, l01 := bits.Mul64(x.w0, y.w1)
	h10, l10 := bits.Mul64(x.w1, y.w0)
	h11, l11 := bits.Mul64(x.w1, y.w1)
	p := int256{l00, h00, l11, h11}.plus(int256{0, l01, h01, 0}).plus(int256{0, l10, h10, 0})
	negative := uint64(int64(y.w1) >> 63)
	w2, borrow := bits.Sub64(p.w2, x.w0&negative, 0)
	return int256{p.w0, p.w1, w2, p.w3 - x.w1&negative - borrow}
}

func (x int256) plus(y int256) int256 {
	w0, carry := bits.Add64(x.w0, y.w0, 0)
	w1, carry := bits.Add64(x.w1, y.w1, carry)
	w2, carry := bits.Add64(x.w2, y.w2, carry)
	return int256{w0, w1, w2, x.w3 + y.w3 + carry}
}

func (x int256) sign() int {
	if x == (int256{}) {
		return 0
	}
	return int(int64(x.w3)>>63) | 1
}
