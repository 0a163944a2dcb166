package surface

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
)

// nearest is [curve.Segment.Closest] in three dimensions for every system. In a geographic one a
// segment measures on the ellipsoid, where the top of a wall is its foot, so there the frame does.
func nearest(frame mass.Frame, s curve.Segment, p r3.Vector) (t, distance float64) {
	if space := s.Space(); !space.CRS.Geographic() || !space.Layout.HasZ() {
		return s.Closest(p)
	}
	t, distance = 0, frame.Distance(s.Start(), p)
	try := func(candidate float64) {
		if d := frame.Distance(s.At(candidate), p); d < distance {
			t, distance = candidate, d
		}
	}
	for span := range s.NumSpans() {
		start := float64(span)
		if isStraight(s) {
			along := frame.Stretch(s.At(start + 1).Sub(s.At(start)))
			try(start + min(max(frame.Stretch(p.Sub(s.At(start))).Dot(along)/max(along.Norm2(), math.SmallestNonzeroFloat64), 0), 1))
			continue
		}
		for k := range spanParts {
			try(lowest(frame, s, p, start+float64(k)/spanParts, start+float64(k+1)/spanParts))
		}
	}
	return t, distance
}

// spanParts divides a smooth span so that the distance from a position has one dip in each part.
const spanParts = 12

// lowest bisects a range of parameters for the place where the distance from p stops falling.
func lowest(frame mass.Frame, s curve.Segment, p r3.Vector, lo, hi float64) float64 {
	falling := func(t float64) bool {
		velocity, _ := s.Derivatives(t)
		return frame.Stretch(s.At(t).Sub(p)).Dot(frame.Stretch(velocity)) < 0
	}
	if falling(math.Nextafter(hi, lo)) {
		return hi
	}
	if !falling(lo) {
		return lo
	}
	const finestStep = 0x1p-52 // of a span; near 0 the parameter has more digits than a position shows
	for middle := (lo + hi) / 2; lo < middle && middle < hi && hi-lo > finestStep; middle = (lo + hi) / 2 {
		if falling(middle) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return lo
}
