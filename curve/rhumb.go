package curve

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// RhumbString joins its points by lines of constant bearing, each the short way round. One that
// ends at a pole is a meridian. Longitudes, spans, heights and measures are as in a
// [GeodesicString].
type RhumbString struct {
	grounded
	points primitive.Sequence
}

// NewRhumbString returns the lines of constant bearing between two or more points: a
// [*RhumbString] in a geographic system, and a [*LineString] in any other.
func NewRhumbString(points primitive.Sequence) (Segment, error) {
	if !points.Space().CRS.Geographic() {
		return NewLineString(points), nil
	}
	if err := checkThread(points, "rhumb line"); err != nil {
		return nil, err
	}
	return newRhumbString(points), nil
}

func newRhumbString(points primitive.Sequence) *RhumbString {
	s := &RhumbString{points: points}
	s.thread(points, func(to r3.Vector, m float64) { s.join(globe.Rhumb, to, m) })
	return s
}

// Points returns the control points as they were given.
func (s *RhumbString) Points() primitive.Sequence { return s.points }

// Sub implements [Segment].
func (s *RhumbString) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	return newRhumbString(s.between(t0, t1, false))
}

// Reverse implements [Segment]. The longitude runs on from the last point as it was given.
func (s *RhumbString) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	return newRhumbString(s.points.Reverse())
}

// Transform implements [Segment].
func (s *RhumbString) Transform(a primitive.Affine) (Segment, error) {
	return moveOnGlobe(s, s.points, a, newRhumbString)
}
