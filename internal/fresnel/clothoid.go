package fresnel

import (
	"math"
	"math/cmplx"
)

// Spiral returns the position and the unit tangent at the signed length s along the clothoid
// whose heading is s²/(2·scale²). The heading is carried in two words, so that neither loses
// digits after many turns.
func Spiral(s, scale float64) (position, tangent complex128) {
	q := s / scale
	square := float64(q * q)
	rest := math.FMA(q, q, -square) + 2*q*(math.FMA(-q, scale, s)/scale)
	tangent = unit(square/2) * unit(rest/2)
	x := math.Abs(q) / math.SqrtPi
	if x < nearLimit {
		position = complex(Integrals(x))
	} else {
		position = complex(0.5, 0.5) - auxiliary(x)*tangent
	}
	return position * complex(math.Copysign(scale*math.SqrtPi, s), 0), tangent
}

// Chord returns the integral of exp(i(at + bt²)) from 0 to 1: the end of a clothoid of unit
// length that sets out along the real axis with curvature a, and gains 2b. Its error is a few
// ulps of 1 wherever the inflection point lies, and b may be zero.
func Chord(a, b float64) complex128 {
	// Past this limit a radius or the scale is about as short as the piece, and so are the arms.
	const seriesLimit = 3
	switch {
	case math.Abs(a)+math.Abs(b) <= seriesLimit:
		return chordSeries(a, b)
	case math.Abs(b) < 0x1p-60:
		return unit(a/2) * complex(2*math.Sin(a/2)/a, 0)
	case b < 0:
		return cmplx.Conj(Chord(-a, -b))
	}
	scale := math.Sqrt(math.Pi / (2 * b))
	x0, x1 := a*scale/math.Pi, (a+2*b)*scale/math.Pi
	chord := auxiliary(x0) - auxiliary(x1)*unit(a+b)
	if math.Signbit(x0) != math.Signbit(x1) { // from one eye to the other
		chord += complex(1, 1) * unit(-a*a/(4*b))
	}
	return chord * complex(scale, 0)
}

// chordSeries integrates the Taylor series of the tangent about the middle of the piece, where
// odd powers drop out. With the heading pτ + qτ² over −1 ≤ τ ≤ 1, its coefficients follow
// (n+1)·c[n+1] = i(p·c[n] + 2q·c[n−1]).
func chordSeries(a, b float64) complex128 {
	p, q := (a+b)/2, b/4
	evenRe, evenIm, oddRe, oddIm := 1.0, 0.0, 0.0, p
	re, im := 0.0, 0.0
	for n := 2.0; math.Abs(evenRe)+math.Abs(evenIm)+math.Abs(oddRe)+math.Abs(oddIm) > 0x1p-52; n += 2 {
		inverse := 1 / n
		evenRe, evenIm = -(p*oddIm+2*q*evenIm)*inverse, (p*oddRe+2*q*evenRe)*inverse
		inverse = 1 / (n + 1)
		oddRe, oddIm = -(p*evenIm+2*q*oddIm)*inverse, (p*evenRe+2*q*oddRe)*inverse
		re, im = re+evenRe*inverse, im+evenIm*inverse
	}
	return complex(1+re, im) * unit(a/2+q)
}

// auxiliary returns the arm to the nearer eye. It is odd in x.
func auxiliary(x float64) complex128 {
	switch {
	case math.Signbit(x):
		return -auxiliary(-x)
	case x < nearLimit:
		return (complex(0.5, 0.5) - complex(Integrals(x))) * unit(-math.Pi/2*x*x)
	}
	return complex(arm(x))
}

func unit(angle float64) complex128 {
	sin, cos := math.Sincos(angle)
	return complex(cos, sin)
}
