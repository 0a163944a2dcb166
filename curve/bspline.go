package curve

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// BSpline is a B-spline or, with weights, a NURBS. With degree p it runs from the knot that has p
// others before it to the one that has p after it, multiplicities counted. Each interval between
// two distinct knots there is one span; [BSpline.ParamOf] converts a knot value to a parameter.
// Measures are blended like the other ordinates.
type BSpline struct {
	nurbs
	points  primitive.Sequence
	knots   spline.Knots
	weights []float64
}

// maxWeightRatio bounds the largest weight over the smallest. A span can move that much faster
// at one end, where the steps between float64 parameters then reach 1e-10 of its size.
const maxWeightRatio = 1e6

// NewBSpline returns the B-spline of some control points. The knots ascend, and their
// multiplicities add up to points + degree + 1. There is a positive weight for each point, or
// none at all; the points are not multiplied by their weights.
func NewBSpline(points primitive.Sequence, degree int, knots []Knot, weights []float64) (*BSpline, error) {
	vector, err := newKnotVector(degree, points.Len(), knots)
	if err != nil {
		return nil, err
	}
	if err := checkWeights(weights, points.Len()); err != nil {
		return nil, err
	}
	for i := 1; i < vector.NumSpans(); i++ {
		if first := vector.First(i); first-vector.First(i-1) > degree && points.At(first-1) != points.At(first) {
			value, _ := vector.Interval(i)
			return nil, fmt.Errorf("%w: the curve breaks between control points %d and %d, since the inner knot %v has the multiplicity %d; degree %d allows %d",
				primitive.ErrParameter, first, first+1, value, degree+1, degree, degree)
		}
	}
	return checked(bsplineOf(points, vector, append([]float64(nil), weights...)))
}

func checkWeights(weights []float64, points int) error {
	if len(weights) == 0 {
		return nil
	}
	if len(weights) != points {
		return fmt.Errorf("%w: %d control points need %d weights, not %d", primitive.ErrParameter, points, points, len(weights))
	}
	for i, w := range weights {
		if !finite(w) || w <= 0 {
			return fmt.Errorf("%w: weight %d is %v; it must be finite and above zero", primitive.ErrParameter, i+1, w)
		}
	}
	if lo, hi := slices.Min(weights), slices.Max(weights); hi/lo > maxWeightRatio {
		return fmt.Errorf("%w: the weights run from %v to %v; the largest may be %v times the smallest", primitive.ErrParameter, lo, hi, maxWeightRatio)
	}
	return nil
}

// bsplineOf builds a spline from parts that are known to fit.
func bsplineOf(points primitive.Sequence, knots spline.Knots, weights []float64) *BSpline {
	s := &BSpline{points: points, knots: knots, weights: weights}
	heaviest := 1.0
	if weights != nil {
		heaviest = slices.Max(weights)
	}
	p := knots.Degree()
	chain := newBezierChain(p, knots.NumSpans())
	span := make([]spline.Point, p+1)
	var origin r3.Vector
	for i := range knots.NumSpans() {
		first := knots.First(i)
		origin = points.At(first)
		for j := range span {
			c := s.control(first + j)
			span[j] = spline.Point{At: c.At.Sub(origin), M: c.M, W: c.W / heaviest}
		}
		knots.Extract(i, span)
		chain.add(origin, span)
	}
	end := origin.Add(span[p].At)
	if _, clamped := knots.Clamped(); clamped {
		end = points.At(knots.First(knots.NumSpans()-1) + p)
	} else if s.periodic() {
		end = chain.joints[0]
	}
	chain.joints = append(chain.joints, end)
	s.initChain(points.Space(), chain)
	return s
}

// check looks at the control points, as those outside the knot range bear on no span.
func (s *BSpline) check() error { return checkNetExtent(s.points) }

// periodic reports whether the points and knots that fix the start come again at the end. The two
// are then one position, which rounding must not part.
func (s *BSpline) periodic() bool {
	first, last := s.knots.First(0), s.knots.First(s.knots.NumSpans()-1)+1
	for i := range s.knots.Degree() {
		if a, b := s.control(first+i), s.control(last+i); a.At != b.At || a.W != b.W {
			return false
		}
	}
	return s.knots.Periodic()
}

func bsplineOfNet(space primitive.Space, knots spline.Knots, net []spline.Point, weighted bool) *BSpline {
	var weights []float64
	if weighted {
		weights = make([]float64, len(net))
		for i, p := range net {
			weights[i] = p.W
		}
	}
	return bsplineOf(sequenceOfNet(space, net), knots, weights)
}

func (s *BSpline) control(i int) spline.Point {
	p := spline.Point{At: s.points.At(i), M: s.points.M(i), W: 1}
	if s.weights != nil {
		p.W = s.weights[i]
	}
	return p
}

func (s *BSpline) controls(from, to int) []spline.Point {
	net := make([]spline.Point, to-from)
	for i := range net {
		net[i] = s.control(from + i)
	}
	return net
}

// Points returns the control points.
func (s *BSpline) Points() primitive.Sequence { return s.points }

// Knots returns the distinct knots.
func (s *BSpline) Knots() []Knot { return publicKnots(s.knots.Distinct()) }

// Weights returns the weight of each control point, or nil if none were given.
func (s *BSpline) Weights() []float64 { return slices.Clone(s.weights) }

// Rational reports whether the weights differ. If not, the spline is polynomial.
func (s *BSpline) Rational() bool { return s.rational }

// BSpline returns s.
func (s *BSpline) BSpline() *BSpline { return s }

// ParamOf returns the parameter at which the spline has a knot value, clamped to the segment.
func (s *BSpline) ParamOf(value float64) float64 {
	if s.spans == 0 {
		return 0
	}
	span := s.knots.Locate(value)
	lo, hi := s.knots.Interval(span)
	return float64(span) + clamp((value-lo)/(hi-lo), 1)
}

// Continuity implements [Spline].
func (s *BSpline) Continuity(rounding float64) int {
	multiplicity := 0
	for i := 1; i < s.spans; i++ {
		multiplicity = max(multiplicity, s.knots.First(i)-s.knots.First(i-1))
	}
	return s.continuity(rounding, max(0, s.degree-multiplicity), func(span int) float64 {
		lo, hi := s.knots.Interval(span)
		return hi - lo
	})
}

// InsertKnot returns the same curve with one more knot and one more control point. The value
// must lie on the curve, and its multiplicity so far must be below the degree.
func (s *BSpline) InsertKnot(value float64) (*BSpline, error) {
	if s.spans == 0 {
		return nil, fmt.Errorf("%w: the spline is empty", ErrTooFewPoints)
	}
	knots, net, err := s.knots.Insert(s.controls(0, s.points.Len()), value)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", primitive.ErrParameter, err)
	}
	return bsplineOfNet(s.space, knots, net, s.weights != nil), nil
}

// Sub returns a clamped B-spline, which keeps the knots between the two parameters.
func (s *BSpline) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	t0, t1 = ordered(t0, t1, s.spans)
	first, u0 := locate(t0, s.spans)
	last, u1 := locate(t1, s.spans)
	if u1 == 0 {
		last, u1 = last-1, 1
	}
	if first < last {
		net := s.controls(s.knots.First(first), s.knots.First(last)+s.degree+1)
		if knots, net, ok := s.knots.Cut(net, first, u0, last, u1); ok {
			net[0].At, net[len(net)-1].At = s.At(t0), s.At(t1)
			return bsplineOfNet(s.space, knots, net, s.weights != nil)
		}
	}
	return s.partAsBSpline(t0, t1)
}

// Reverse implements [Segment]. It negates the knots, which is exact.
func (s *BSpline) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	r := &BSpline{points: s.points.Reverse(), knots: s.knots.Reverse(), weights: s.Weights()}
	slices.Reverse(r.weights)
	r.initChain(s.space, s.reversed())
	return r
}

// Transform implements [Segment].
func (s *BSpline) Transform(a primitive.Affine) (Segment, error) {
	if s.spans == 0 {
		return s, nil
	}
	points, err := s.points.Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(checked(bsplineOf(points, s.knots, s.weights)))
}

func (s *BSpline) statedEnds() bool {
	start, end := s.knots.Clamped()
	return start && end
}
