// Package fresnel evaluates the Fresnel integrals, and the pieces of clothoid that they describe,
// to double precision.
//
// With E(x) = C(x) + iS(x) the integral of exp(iπt²/2) from 0 to x, the spiral is
//
//	E(x) = (1+i)/2 − h(x)·exp(iπx²/2)
//
// where the auxiliary function h = g + if does not oscillate. It is the arm from the curve to
// the eye of the spiral, as seen by one who travels along the curve.
package fresnel

import "math"

//go:generate go run gen.go

const (
	// Below nearLimit the power series of C and S converge fast and cancel nothing.
	nearLimit = 1
	// From farLimit, 7 terms of the asymptotic series of f and g are exact to 2⁻⁶⁰.
	farLimit = 8
	// From eyeLimit the arm is under half an ulp of ½.
	eyeLimit = 0x1p54
	// Between nearLimit and farLimit each octave has 2^pieceBits polynomials.
	pieceBits = 3
)

// Integrals returns C(x) and S(x), within a few ulps. The limits at ±∞ are ±½.
func Integrals(x float64) (c, s float64) {
	size := math.Abs(x)
	if size < nearLimit {
		square := x * x
		y := square * square
		return x * nearCosine.at(y), x * square * nearSine.at(y)
	}
	c, s = 0.5, 0.5
	if size < eyeLimit {
		g, f := arm(size)
		cos, sin := heading(size)
		c, s = 0.5-(g*cos-f*sin), 0.5-(g*sin+f*cos)
	} else if math.IsNaN(x) {
		return x, x
	}
	return math.Copysign(c, x), math.Copysign(s, x)
}

// Fill sets c[i] and s[i] to the integrals at each x[i]. Neither may be shorter than x.
func Fill(c, s, x []float64) {
	c, s = c[:len(x)], s[:len(x)]
	for i, v := range x {
		c[i], s[i] = Integrals(v)
	}
}

// polynomial lists its coefficients from the constant term up.
type polynomial [11]float64

// at runs the even and the odd terms side by side, which halves the chain of roundings to wait
// for.
func (p *polynomial) at(x float64) float64 {
	y := x * x
	return p[0] + (x*(p[1]+y*(p[3]+y*(p[5]+y*(p[7]+y*p[9])))) + y*(p[2]+y*(p[4]+y*(p[6]+y*(p[8]+y*p[10])))))
}

// arm returns the auxiliary functions for x ≥ nearLimit.
func arm(x float64) (g, f float64) {
	if x < farLimit {
		// The exponent and the leading bits choose the piece, and one bit more is its middle.
		const shift, one = 52 - pieceBits, 1023 << pieceBits
		index := math.Float64bits(x) >> shift
		piece := &pieces[index-one]
		x -= math.Float64frombits(index<<shift | 1<<(shift-1))
		return piece[0].at(x), piece[1].at(x)
	}
	lead := (1 / math.Pi) / x
	w := lead * lead * math.Pi
	y := w * w
	// The coefficients are products of the odd numbers.
	f = 1 - y*(3-y*(105-y*(10395-y*(2027025-y*(654729075-y*316234143225)))))
	g = 1 - y*(15-y*(945-y*(135135-y*(34459425-y*(13749310575-y*7905853580625)))))
	return lead * w * g, lead * f
}

// heading returns the cosine and sine of πx²/2. It squares x exactly, so that whole turns drop
// out without a trace.
func heading(x float64) (cos, sin float64) {
	const (
		steps   = 1 << 7
		rounder = 0x1p52 // adding it leaves the nearest whole number in the low bits
	)
	scaled := x * (steps / 4)
	turn := float64(scaled * x)
	rest := math.FMA(scaled, x, -turn)
	if turn >= 0x1p40 {
		turn, rest = math.Mod(turn, steps)+math.Mod(rest, steps)+steps, 0
	}
	nearest := turn + rounder
	r := (turn - (nearest - rounder) + rest) * (2 * math.Pi / steps)
	// |r| ≤ π/128, so the first term left out, r⁸/8!, is below 2⁻⁵⁸.
	y := r * r
	sin = r - r*y*(1.0/6-y*(1.0/120-y*(1.0/5040)))
	versine := y * (0.5 - y*(1.0/24-y*(1.0/720)))
	step := &compass[math.Float64bits(nearest)%steps]
	return step[0] - (step[0]*versine + step[1]*sin), step[1] - (step[1]*versine - step[0]*sin)
}
