package curve

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// interpolant is the part that [CubicSpline] and [PolynomialSpline] share.
type interpolant struct {
	nurbs
	points primitive.Sequence
	widths []float64 // how far the spline's own parameter grows over each span
}

// interpolate builds the spline, from options that have been checked.
func (s *interpolant) interpolate(points primitive.Sequence, degree int, o SplineOptions) error {
	legs, starts, err := splineLegs(points, o.Parameters)
	if err != nil {
		return err
	}
	if need := max(2, degree/2+1-len(o.Start)-len(o.End)); len(legs)+1 < need {
		return fmt.Errorf("%w: this spline of degree %d needs %d distinct points, and has %d",
			ErrTooFewPoints, degree, need, min(len(legs)+1, points.Len()))
	}
	spans := spline.Interpolate(degree, legs, o.Start, o.End)
	if max(len(o.Start), len(o.End)) > 1 && !spline.Stable(degree, legs, o.Start, o.End, spans) {
		return fmt.Errorf("%w: with these end derivatives, rounding errors decide the shape of a spline of degree %d; state fewer, or lower the degree",
			primitive.ErrParameter, degree)
	}
	chain, widths := newBezierChain(degree, len(spans)), make([]float64, len(spans))
	for i, span := range spans {
		from, leg := starts[span.Leg], legs[span.Leg]
		if span.To == 1 {
			span.Points[degree].At = leg.Chord
		}
		spreadMeasures(span.Points, points.M(from), points.M(from+1), span.From, span.To)
		chain.add(points.At(from), span.Points)
		widths[i] = leg.Width * (span.To - span.From)
	}
	chain.joints = append(chain.joints, points.At(points.Len()-1))
	if err := chain.check(); err != nil {
		return err
	}
	s.initInterpolant(points, chain, widths)
	return nil
}

func (s *interpolant) initInterpolant(points primitive.Sequence, chain bezierChain, widths []float64) {
	s.points, s.widths = points, widths
	s.initChain(points.Space(), chain)
}

// splineLegs returns the legs between the points, and the point at which each starts. A point
// that repeats the one before it, and its parameter if it has one, makes no leg.
func splineLegs(points primitive.Sequence, parameters []float64) (legs []spline.Leg, starts []int, err error) {
	legs, starts = make([]spline.Leg, 0, points.Len()), make([]int, 0, points.Len())
	for i := range points.Len() - 1 {
		from, to := points.At(i), points.At(i+1)
		leg := spline.Leg{Chord: to.Sub(from)}
		if parameters != nil {
			leg.Width = parameters[i+1] - parameters[i]
		} else {
			leg.Width = scaled(leg.Chord, groundScale(points.Space(), (from.Y+to.Y)/2)).Norm()
		}
		switch {
		case leg == spline.Leg{}:
		case leg.Width > 0 && finite(leg.Width):
			legs, starts = append(legs, leg), append(starts, i)
		case parameters != nil:
			return nil, nil, fmt.Errorf("%w: points %d and %d have the parameters %v and %v; they must be finite and ascend",
				primitive.ErrParameter, i+1, i+2, parameters[i], parameters[i+1])
		default:
			return nil, nil, fmt.Errorf("%w: the distance from point %d to point %d is too large or too small to compute with",
				primitive.ErrCoordinates, i+1, i+2)
		}
	}
	return legs, starts, nil
}

func checkSplineVector(v r3.Vector, space primitive.Space, name string) error {
	if !finite(v.X, v.Y, v.Z) || v.Z != 0 && !space.Layout.HasZ() {
		return fmt.Errorf("%w: %s is not a vector in the space of the points", primitive.ErrParameter, name)
	}
	return nil
}

// Points returns the points that the spline passes through, as they were given.
func (s *interpolant) Points() primitive.Sequence { return s.points }

// Continuity implements [Spline]. It is at least the degree less one.
func (s *interpolant) Continuity(rounding float64) int {
	return s.continuity(rounding, s.degree-1, func(span int) float64 { return s.widths[span] })
}

// Sub returns a [Bezier], since the spline through fewer points would be another curve.
func (s *interpolant) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return new(LineString)
	}
	return s.part(t0, t1)
}

func (s *interpolant) reverseInto(r *interpolant) {
	widths := slices.Clone(s.widths)
	slices.Reverse(widths)
	r.initInterpolant(s.points.Reverse(), s.reversed(), widths)
}

func (s *interpolant) transformInto(image *interpolant, a primitive.Affine) error {
	points, chain, err := s.transformed(s.points, a)
	if err == nil {
		image.initInterpolant(points, chain, s.widths) // only their ratios count
	}
	return err
}
