package curve

import (
	"cmp"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// CubicSpline is the cubic through its points that has two continuous derivatives along the
// cumulative chord length. There is one span from each point to the next, except between
// repeated points. Measures change evenly with the parameter between the points.
type CubicSpline struct {
	interpolant
	atStart, atEnd r3.Vector
}

// NewCubicSpline returns the spline through at least two distinct points, with the directions of
// travel at its ends. Their lengths do not matter. A zero vector gives a natural end, which has
// no curvature.
func NewCubicSpline(points primitive.Sequence, atStart, atEnd r3.Vector) (*CubicSpline, error) {
	err := cmp.Or(
		checkSplineVector(atStart, points.Space(), "the tangent at the start"),
		checkSplineVector(atEnd, points.Space(), "the tangent at the end"))
	if err != nil {
		return nil, err
	}
	var o SplineOptions
	if n := points.Len(); n > 0 {
		o.Start = unitTangent(atStart, groundScale(points.Space(), points.At(0).Y))
		o.End = unitTangent(atEnd, groundScale(points.Space(), points.At(n-1).Y))
	}
	s := &CubicSpline{atStart: atStart, atEnd: atEnd}
	if err := s.interpolate(points, 3, o); err != nil {
		return nil, err
	}
	return s, nil
}

// unitTangent returns a direction as a list of derivatives, which is empty for zero.
func unitTangent(v, scale r3.Vector) []r3.Vector {
	largest := max(math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z))
	if largest == 0 {
		return nil
	}
	v = r3.Vector{X: v.X / largest, Y: v.Y / largest, Z: v.Z / largest} // its square may not fit
	return []r3.Vector{v.Mul(1 / scaled(v, scale).Norm())}
}

// Tangents returns the directions at the ends as they were given: zero for a natural end.
func (s *CubicSpline) Tangents() (atStart, atEnd r3.Vector) { return s.atStart, s.atEnd }

// Reverse implements [Segment].
func (s *CubicSpline) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	var zero r3.Vector
	r := &CubicSpline{atStart: zero.Sub(s.atEnd), atEnd: zero.Sub(s.atStart)}
	s.reverseInto(&r.interpolant)
	return r
}

// Transform implements [Segment]. A map that changes the proportions of the chords gives a
// [Bezier].
func (s *CubicSpline) Transform(a primitive.Affine) (Segment, error) {
	if s.spans == 0 {
		return s, nil
	}
	if !keepsProportions(a, s.space) {
		return s.part(0, float64(s.spans)).Transform(a)
	}
	a = within(a, s.space)
	image := &CubicSpline{atStart: a.Linear(s.atStart), atEnd: a.Linear(s.atEnd)}
	return segmentOrNil(image, s.transformInto(&image.interpolant, a))
}
