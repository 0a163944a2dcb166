// Package written answers the questions about how a path is written on which the validator and the
// repair must agree.
package written

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// Undirected reports whether a ring is written in a form that states no direction: a circle by
// centre, or one arc that ends where it starts.
func Undirected(ring curve.Path) bool {
	if ring.NumSegments() != 1 {
		return false
	}
	switch s := ring.Segment(0).(type) {
	case *curve.CenterArc, *curve.GeodesicCenterArc:
		return true
	case *curve.ArcString:
		return s.Points().Len() == 3
	case *curve.GeodesicArcString:
		return s.Points().Len() == 3
	}
	return false
}

// Bends reports whether a span of a circular segment is a true arc, and not a straight line.
func Bends(s curve.Segment, span int) bool {
	_, second := s.Derivatives(float64(span))
	return second != r3.Vector{}
}

// Vertex returns the index of the last of a segment's points that comes no later than the start of
// a span, and whether the span starts there. They differ in number where a span is split at a pole.
func Vertex(s curve.Segment, points primitive.Sequence, span int) (index int, starts bool) {
	if s.NumSpans() < points.Len() {
		return span, true
	}
	turn, starts := s.Space().CRS.WholeTurn(), true
	for t := 1; t <= span && index+1 < points.Len(); t++ {
		at, next := s.At(float64(t)), points.At(index+1)
		if starts = at.Y == next.Y && math.Abs(math.Remainder(at.X-next.X, turn)) <= EndRounding*(turn+math.Abs(at.X)); starts {
			index++
		}
	}
	return index, starts
}

// EndRounding is the error of a computed end, relative to its [Magnitude]: a few ulps. It is
// allowed even where there is no tolerance.
const EndRounding = 0x1p-49

// Magnitude is the size in metres of the numbers that place a position.
func Magnitude(space primitive.Space, p r3.Vector) float64 {
	if space.CRS.Geographic() {
		return 180 * globe.MetresPerDegree
	}
	return space.CRS.Unit().Metres(p.Norm())
}

// Apart returns the distance between two positions in metres.
func Apart(space primitive.Space, a, b r3.Vector) float64 {
	rise := space.CRS.HeightUnit().Metres(b.Z - a.Z)
	if space.CRS.Geographic() {
		return math.Hypot(globe.Of(space.CRS).Apart(a, b), rise)
	}
	return math.Hypot(space.CRS.Unit().Metres(math.Hypot(b.X-a.X, b.Y-a.Y)), rise)
}
