// Package fresnel evaluates the Fresnel integrals, and the pieces of clothoid that they describe,
// to double precision.
//
// With E(x) = C(x) + iS(x) the integral of exp(iπt²/2) from 0 to x, the spiral is
//
//	E(x) = (1+i)/2 − h(x)·exp(iπx²/2)
//
// where the auxiliary function h = g + if does not oscillate. It is the arm from the curve to
// the eye of the spiral, as seen by one who travels along the curve.
//
// Every product that meets a sum is rounded first, so that the AVX2 kernel, which follows this
// file step for step, gives the same bits on every build.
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
		c, s = pieces[0].at(square * square)
		return x * c, x * square * s
	}
	c, s = 0.5, 0.5
	if size < eyeLimit {
		g, f := arm(size)
		cos, sin := heading(size)
		c, s = 0.5-(float64(g*cos)-float64(f*sin)), 0.5-(float64(g*sin)+float64(f*cos))
	} else if math.IsNaN(x) {
		return x, x
	}
	return math.Copysign(c, x), math.Copysign(s, x)
}

// Fill sets c[i] and s[i] to the integrals at each x[i]. Neither may be shorter than x.
func Fill(c, s, x []float64) {
	c, s = c[:len(x)], s[:len(x)]
	for i := 0; i < len(x); {
		i += fillFast(c[i:], s[i:], x[i:])
		for end := min(i+lanes, len(x)); i < end; i++ {
			c[i], s[i] = Integrals(x[i])
		}
	}
}

// lanes is how many arguments the kernel takes at a time.
const lanes = 4

// step returns c + xy, rounded twice.
func step(c, x, y float64) float64 { return c + float64(x*y) }

// A pair lists the coefficients of two polynomials side by side, from the constant terms up.
type pair [11][2]float64

// at runs the even and the odd terms side by side, which halves the chain of roundings to wait
// for.
func (p *pair) at(x float64) (first, second float64) {
	y := x * x
	var values [2]float64
	for i := range values {
		odd := step(p[1][i], y, step(p[3][i], y, step(p[5][i], y, step(p[7][i], y, p[9][i]))))
		even := step(p[2][i], y, step(p[4][i], y, step(p[6][i], y, step(p[8][i], y, p[10][i]))))
		values[i] = p[0][i] + step(float64(x*odd), y, even)
	}
	return values[0], values[1]
}

// arm returns the auxiliary functions for x ≥ nearLimit.
func arm(x float64) (g, f float64) {
	if x < farLimit {
		// The exponent and the leading bits choose the piece, and one bit more is its middle.
		const shift, one = 52 - pieceBits, 1023 << pieceBits
		index := math.Float64bits(x) >> shift
		return pieces[1+index-one].at(x - math.Float64frombits(index<<shift|1<<(shift-1)))
	}
	lead := (1 / math.Pi) / x
	w := lead * lead * math.Pi
	g, f = pieces[len(pieces)-1].at(w * w)
	return lead * w * g, lead * f
}

const (
	steps   = len(compass)
	rounder = 0x1p52 // adding it leaves the nearest whole number in the low bits
	// From turnLimit steps, what the square lost in rounding is too much to add afterwards.
	turnLimit = 0x1p40
	stepAngle = 2 * math.Pi / float64(steps)
)

// heading returns the cosine and sine of πx²/2. It squares x exactly, so that whole turns drop
// out without a trace.
func heading(x float64) (cos, sin float64) {
	const whole = float64(steps)
	scaled := x * (whole / 4)
	turn := float64(scaled * x)
	rest := math.FMA(scaled, x, -turn)
	if turn >= turnLimit {
		turn, rest = math.Mod(turn, whole)+math.Mod(rest, whole)+whole, 0
	}
	nearest := turn + rounder
	r := float64((turn - (nearest - rounder) + rest) * stepAngle)
	// |r| ≤ π/128, so the first term left out, r⁸/8!, is below 2⁻⁵⁸.
	y := r * r
	sin = step(r, r*y, step(-1.0/6, y, step(1.0/120, y, -1.0/5040)))
	versine := y * step(0.5, y, step(-1.0/24, y, 1.0/720))
	p := &compass[math.Float64bits(nearest)%uint64(steps)]
	return p[0] - (float64(p[0]*versine) + float64(p[1]*sin)), p[1] - (float64(p[1]*versine) - float64(p[0]*sin))
}
