package exact

import (
	"math"
	"math/big"
	"sync"

	"github.com/golang/geo/r2"
)

const (
	// inCircleError bounds the error of the determinant in InCircle, relative to AB + BC + CA,
	// where A, B and C are the squared distances from d. A squared distance and a cross product
	// carry four roundings each, their product one and the sum two: under 11.1u of the terms'
	// magnitudes. Those add up to no more than AB + BC + CA, since the two products of b × c
	// come to at most |b||c| ≤ (B+C)/2. Fused operations only round less.
	inCircleError = 12 * roundoff

	// leastLift is added to the squared distances in the bound, which then also covers
	// underflow: 2⁻¹⁰⁷⁴ for an operation, times at most a squared distance.
	leastLift = 0x1p-400
)

// InCircle returns +1 if d lies inside the circle through a, b and c, −1 if outside, and 0 if
// on it. The signs are the other way round if a, b and c run clockwise. It does not allocate.
func InCircle(a, b, c, d r2.Point) int {
	ax, ay, bx, by, cx, cy := a.X-d.X, a.Y-d.Y, b.X-d.X, b.Y-d.Y, c.X-d.X, c.Y-d.Y
	A, B, C := ax*ax+ay*ay, bx*bx+by*by, cx*cx+cy*cy
	det := A*(bx*cy-by*cx) + B*(cx*ay-cy*ax) + C*(ax*by-ay*bx)
	A, B, C = A+leastLift, B+leastLift, C+leastLift
	if math.Abs(det) > inCircleError*(A*(B+C)+B*C) { // false after an overflow
		return int(int64(math.Float64bits(det))>>63) | 1
	}
	return inCircleExactly(a, b, c, d)
}

func inCircleExactly(a, b, c, d r2.Point) int {
	if upright(a, b, c, d) || upright(a, c, b, d) || upright(a, b, d, c) {
		return 0
	}
	if s, ok := inCircleWords(a, b, c, d); ok {
		return s
	}
	return inCircleIntegers(a, b, c, d)
}

// upright reports whether four points go round a rectangle along the axes, as a grid cell does.
func upright(a, b, c, d r2.Point) bool {
	return a.X == b.X && b.Y == c.Y && c.X == d.X && d.Y == a.Y ||
		a.Y == b.Y && b.X == c.X && c.Y == d.Y && d.X == a.X
}

// wordBits is the size of the integers that inCircleWords works on. Their squared lengths and
// cross products fit 126 bits, and the determinant 254.
const wordBits = 62

// inCircleWords decides in 256-bit integers, if one power of two turns all the offsets from d
// into integers of wordBits bits. It does unless a coordinate is far smaller than the offsets.
func inCircleWords(a, b, c, d r2.Point) (sign int, ok bool) {
	from, to := [2]float64{d.X, d.Y}, [6]float64{a.X, a.Y, b.X, b.Y, c.X, c.Y}
	var largest uint64
	for i := range to {
		largest = max(largest, math.Float64bits(to[i]-from[i&1])<<1)
	}
	const bias = 1023
	shift := wordBits - 1 - (int(largest>>53) - bias)
	if shift < 0 || shift > bias { // scaling down could lose bits unnoticed
		return 0, false
	}
	scale := math.Float64frombits(uint64(shift+bias) << 52)
	var v [6]int64
	for i := range to {
		head := to[i] - from[i&1]
		virtual := to[i] - head
		tail := (to[i] - (head + virtual)) + (virtual - from[i&1])
		head, tail = head*scale, tail*scale
		h, t := int64(head), int64(tail)
		if float64(h) != head || float64(t) != tail {
			return 0, false
		}
		v[i] = h + t
	}
	term := func(px, py, qx, qy, rx, ry int64) int256 {
		return dot128(px, px, py, py).times(dot128(qx, ry, -qy, rx))
	}
	return term(v[0], v[1], v[2], v[3], v[4], v[5]).
		plus(term(v[2], v[3], v[4], v[5], v[0], v[1])).
		plus(term(v[4], v[5], v[0], v[1], v[2], v[3])).sign(), true
}

// workspace holds the numbers of inCircleIntegers, whose memory is used again.
type workspace struct {
	v                      [8]big.Int
	l, r, lift, cross, sum big.Int
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// inCircleIntegers decides for any finite coordinates, as multiples of their lowest bit.
func inCircleIntegers(a, b, c, d r2.Point) int {
	w, _ := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	var exponents [8]int
	lowest := math.MaxInt
	for i, x := range [8]float64{a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y} {
		fraction, exponent := math.Frexp(x)
		w.v[i].SetInt64(int64(fraction * (1 << 53)))
		exponents[i], lowest = exponent, min(lowest, exponent)
	}
	for i := range w.v {
		w.v[i].Lsh(&w.v[i], uint(exponents[i]-lowest))
	}
	for i := range 6 {
		w.v[i].Sub(&w.v[i], &w.v[6+i&1])
	}
	w.sum.SetInt64(0)
	for i := 0; i < 6; i += 2 {
		p, q, r := w.v[i:], w.v[(i+2)%6:], w.v[(i+4)%6:]
		w.lift.Add(w.l.Mul(&p[0], &p[0]), w.r.Mul(&p[1], &p[1]))
		w.cross.Sub(w.l.Mul(&q[0], &r[1]), w.r.Mul(&q[1], &r[0]))
		w.sum.Add(&w.sum, w.l.Mul(&w.lift, &w.cross))
	}
	return w.sum.Sign()
}
