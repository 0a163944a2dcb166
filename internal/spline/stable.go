package spline

import (
	"slices"

	"github.com/golang/geo/r3"
)

// maxDoubt is how far two solutions of one spline may differ, as a share of the length of its
// chords: a millimetre in a hundred metres.
const maxDoubt = 1e-5

// Stable reports whether the spans that [Interpolate] returned for these arguments are decided by
// the data and not by rounding. It solves again from the other end, which rounds differently.
func Stable(degree int, legs []Leg, start, end []r3.Vector, spans []Span) bool {
	back, length := make([]Leg, len(legs)), 0.0
	for i, leg := range legs {
		back[len(legs)-1-i] = Leg{leg.Chord.Mul(-1), leg.Width}
		length += leg.Chord.Norm()
	}
	again := Interpolate(degree, back, backwards(end), backwards(start))
	for i, span := range spans {
		other, chord := again[len(spans)-1-i], legs[span.Leg].Chord
		for k, p := range span.Points {
			if doubt := other.Points[degree-k].At.Add(chord).Distance(p.At); length > 0 && !(doubt <= maxDoubt*length) {
				return false
			}
		}
	}
	return true
}

// backwards returns derivatives along the opposite parameter, in which the odd ones change sign.
func backwards(derivatives []r3.Vector) []r3.Vector {
	derivatives = slices.Clone(derivatives)
	for i := 0; i < len(derivatives); i += 2 {
		derivatives[i] = derivatives[i].Mul(-1)
	}
	return derivatives
}
