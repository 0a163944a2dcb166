package parametric

import (
	"math"
	"math/cmplx"
)

// A profile is a line or an arc in a plane through an axis, over v from 0 to 1. As a complex
// number, a position is its distance from the axis plus i times its height along it.
type profile struct {
	radius, height series
	spread, rise   series // their derivatives
	speed          float64
	powers         series // the integral of each power
}

// A series is a sum of the powers of w from −4 to 4, which is enough for the moment of a volume.
// Along a line w is v, and along an arc it is exp(i·sweep·v).
type series [2*constant + 1]complex128

// constant is the place of w⁰ in a series.
const constant = 4

func (s series) times(t series) (product series) {
	for i, a := range s {
		for j := max(0, constant-i); a != 0 && j < len(t) && i+j-constant < len(product); j++ {
			product[i+j-constant] += a * t[j]
		}
	}
	return product
}

func (s series) minus(t series) series {
	for i := range s {
		s[i] -= t[i]
	}
	return s
}

func (p *profile) integral(s series) (sum float64) {
	for i, a := range s {
		sum += real(a * p.powers[i])
	}
	return sum
}

func lineProfile(start, rate complex128) profile {
	linear := func(a, b float64) series { return series{constant: complex(a, 0), complex(b, 0)} }
	return profile{
		radius: linear(real(start), real(rate)), height: linear(imag(start), imag(rate)),
		spread: linear(real(rate), 0), rise: linear(imag(rate), 0),
		speed:  cmplx.Abs(rate),
		powers: series{constant: 1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5},
	}
}

// arcProfile also returns the least radius on the arc.
func arcProfile(start, rate complex128, sweep float64) (p profile, nearest float64) {
	// wave is the real part of a + b·w.
	wave := func(a, b complex128) series {
		return series{constant - 1: cmplx.Conj(b) / 2, complex(real(a), 0), b / 2}
	}
	arm := rate / complex(0, sweep)
	centre := start - arm
	p = profile{
		radius: wave(centre, arm), height: wave(-1i*centre, -1i*arm),
		spread: wave(0, rate), rise: wave(0, -1i*rate),
		speed: cmplx.Abs(rate),
	}
	p.powers[constant] = 1
	for k := 1; k <= constant; k++ {
		half := float64(k) * sweep / 2
		p.powers[constant+k] = cmplx.Rect(math.Sin(half)/half, half)
		p.powers[constant-k] = cmplx.Conj(p.powers[constant+k])
	}
	if math.Abs(cmplx.Phase(-arm*cmplx.Rect(1, sweep/2))) <= math.Abs(sweep)/2 {
		return p, real(centre) - cmplx.Abs(arm)
	}
	return p, min(real(start), real(centre+arm*cmplx.Rect(1, sweep)))
}
