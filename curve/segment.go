// Package curve has the one-dimensional geometry of ISO 19107.
//
// A [Segment] is one interpolation, such as a line string or a string of arcs. A [Curve]
// chains segments of any kinds. Everything is computed on the true shape; nothing is chopped
// into straight pieces unless [Segment.Flatten] is asked to.
//
// Each constructor takes its control points as a [primitive.Sequence]:
//
//	points, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 5, 5, 10, 0})
//	arc, err := curve.NewArcString(points, curve.InPlan)
//	middle := arc.At(arc.ParamAt(arc.Length() / 2))
//	path, err := curve.New(arc)
//
// A segment is not yet a geometry, but for [LineString]. [New] makes a [Path] of some, which is
// what the other packages take. For data in any reference system, geographic ones included, use
// [ArcsThrough], [CircleThrough] and [ArcAround].
package curve

import (
	"errors"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

//go:generate go run ./internal/figures ../docs/curves

// ErrTooFewPoints means that an interpolation needs more control points than it was given. The
// other errors of this package wrap [primitive.ErrParameter] or [primitive.ErrCoordinates].
var ErrTooFewPoints = errors.New("too few points")

// Segment is a piece of curve with one interpolation.
//
// A segment is made of smooth spans, such as the edges of a line string. Its parameter t runs
// from 0 to NumSpans(), and span i is [i, i+1]. Methods clamp t to that range. Where two spans
// meet, derivatives are those of the later one.
//
// Lengths, distances and errors are in the unit of the reference system, or metres in a
// geographic one. Positions and derivatives are always in coordinates.
//
// The zero value of every kind answers as an empty [LineString] does. [New] refuses those of the
// curved kinds, which can only be a mistake.
type Segment interface {
	Space() primitive.Space
	// NumSpans is the number of smooth spans. It is 0 only for a zero value, or a line string of one point.
	NumSpans() int
	Start() r3.Vector
	End() r3.Vector

	// At returns the position at t.
	At(t float64) r3.Vector
	// AppendAt appends the position at each parameter to dst.
	AppendAt(dst []r3.Vector, ts []float64) []r3.Vector
	// Derivatives returns the first and second derivatives of At.
	Derivatives(t float64) (first, second r3.Vector)

	Length() float64
	// LengthTo is the length from the start to t.
	LengthTo(t float64) float64
	// ParamAt is the inverse of LengthTo. It clamps the distance to the segment.
	ParamAt(distance float64) float64
	// Closest returns the parameter of a position nearest to p, and its distance from p.
	Closest(p r3.Vector) (t, distance float64)

	// Envelope is the smallest box around the segment.
	Envelope() primitive.Envelope
	// Centroid is the centre of mass of the segment as a wire. It reports false if the
	// segment has no position.
	Centroid() (r3.Vector, bool)

	// Sub returns the part between two parameters, in the segment's own direction.
	Sub(t0, t1 float64) Segment
	// Reverse returns the same positions in the opposite order.
	Reverse() Segment
	// Transform returns the image under an affine map, in the same space. Without heights that
	// is the image as seen from above.
	Transform(a primitive.Affine) (Segment, error)
	// Flatten returns a line string with the same ends that strays no further than maxError
	// from the segment.
	Flatten(maxError float64) (*LineString, error)

	// statedEnds reports whether the ends are control points, not results of a computation.
	statedEnds() bool
	// fan returns the segment's share of the moments of a ring.
	fan(origin r3.Vector) Moments
}

// StatedEnds reports whether a segment starts and ends at positions that were given to it. The
// ends of the others, such as an arc by centre, are computed and meet their neighbours only
// within a tolerance.
func StatedEnds(s Segment) bool { return s.statedEnds() }

// Tangent returns the unit direction of travel at t, or zero where the segment stands still.
func Tangent(s Segment, t float64) r3.Vector {
	first, _ := s.Derivatives(t)
	return first.Normalize()
}

// Curvature returns the inverse of the radius at t. It is negative where the segment turns
// right as seen from above.
func Curvature(s Segment, t float64) float64 {
	first, second := s.Derivatives(t)
	speed := first.Norm()
	if speed == 0 {
		return 0
	}
	turn := first.Mul(1 / speed).Cross(second)
	k := turn.Norm() / speed / speed
	if turn.Z < 0 {
		return -k
	}
	return k
}

// locate splits a parameter into a span and the fraction of it. There must be a span.
func locate(t float64, spans int) (span int, u float64) {
	switch {
	case t >= float64(spans):
		return spans - 1, 1
	case t > 0:
		span = int(t)
		return span, t - float64(span)
	}
	return 0, 0 // NaN too
}

// ordered clamps two parameters to a segment and sorts them.
func ordered(t0, t1 float64, spans int) (lo, hi float64) {
	t0, t1 = clamp(t0, float64(spans)), clamp(t1, float64(spans))
	return min(t0, t1), max(t0, t1)
}

// clamp limits v to [0, limit]; NaN gives 0.
func clamp(v, limit float64) float64 {
	if v > 0 {
		return min(v, limit)
	}
	return 0
}

// maxFlatPoints stops a tolerance that is far too fine before it exhausts memory.
const maxFlatPoints = 1 << 24

func checkTolerance(tolerance float64) error {
	if tolerance > 0 {
		return nil
	}
	return fmt.Errorf("%w: the greatest error is %v; it must be above zero", primitive.ErrParameter, tolerance)
}

func errTooFine(tolerance float64) error {
	return fmt.Errorf("%w: a tolerance of %v needs more than %d points", primitive.ErrParameter, tolerance, maxFlatPoints)
}

// segmentOrNil keeps a nil pointer out of the interface.
func segmentOrNil[S Segment](s S, err error) (Segment, error) {
	if err != nil {
		return nil, err
	}
	return s, nil
}
