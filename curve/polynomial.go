package curve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// MaxInterpolationDegree is the highest degree of a [PolynomialSpline]. With every end derivative
// stated, half the digits are left there, and each further degree would cost one or two more.
const MaxInterpolationDegree = 11

// PolynomialSpline is the spline of a degree p through its points that has p − 1 continuous
// derivatives. At an odd degree its polynomials change at the points. At an even degree they
// change half way between, and there are two spans from each point to the next. Measures change
// evenly with the parameter between the points.
//
// Each end takes p/2 conditions, rounded down. Where fewer derivatives are stated the end is
// natural: the derivatives from the order p/2 + 1 up vanish, as many as are missing. Each one
// more adds a span at that end.
type PolynomialSpline struct {
	interpolant
	options SplineOptions
}

// SplineOptions is what a [PolynomialSpline] may state beside its points.
type SplineOptions struct {
	// Start and End are the first, second and further derivatives at the ends along the spline's
	// own parameter, fewer than the degree. Unlike tangents, their lengths matter.
	Start, End []r3.Vector
	// Parameters holds the spline's own parameter at each point. The default is the cumulative
	// chord length.
	Parameters []float64
}

func (o SplineOptions) clone() SplineOptions {
	return SplineOptions{slices.Clone(o.Start), slices.Clone(o.End), append([]float64(nil), o.Parameters...)}
}

// NewPolynomialSpline returns the spline through at least two distinct points. The distinct points
// and the stated derivatives together must number more than half the degree.
func NewPolynomialSpline(points primitive.Sequence, degree int, options SplineOptions) (*PolynomialSpline, error) {
	if degree < 1 || degree > MaxInterpolationDegree {
		return nil, fmt.Errorf("%w: the degree is %d; for a spline through its points it must be from 1 to %d",
			primitive.ErrParameter, degree, MaxInterpolationDegree)
	}
	if n, stated := points.Len(), len(options.Parameters); stated != 0 && stated != n {
		return nil, fmt.Errorf("%w: %d points need %d parameters, not %d", primitive.ErrParameter, n, n, stated)
	}
	err := cmp.Or(
		checkEndDerivatives(options.Start, degree, points.Space(), "start"),
		checkEndDerivatives(options.End, degree, points.Space(), "end"))
	if err != nil {
		return nil, err
	}
	s := &PolynomialSpline{options: options.clone()}
	if err := s.interpolate(points, degree, s.options); err != nil {
		return nil, err
	}
	return s, nil
}

func checkEndDerivatives(derivatives []r3.Vector, degree int, space primitive.Space, end string) error {
	if len(derivatives) >= degree {
		return fmt.Errorf("%w: degree %d allows %d derivatives at the %s, and this has %d",
			primitive.ErrParameter, degree, degree-1, end, len(derivatives))
	}
	for i, v := range derivatives {
		if err := checkSplineVector(v, space, fmt.Sprintf("derivative %d at the %s", i+1, end)); err != nil {
			return err
		}
	}
	return nil
}

// Options returns the end derivatives and parameters as they were given.
func (s *PolynomialSpline) Options() SplineOptions { return s.options.clone() }

// Reverse implements [Segment].
func (s *PolynomialSpline) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	o := s.Options()
	o.Start, o.End = o.End, o.Start
	o.mapDerivatives(primitive.Scaling(1, 1, 1), -1)
	slices.Reverse(o.Parameters)
	for i, v := range o.Parameters {
		o.Parameters[i] = 0 - v // never −0
	}
	r := &PolynomialSpline{options: o}
	s.reverseInto(&r.interpolant)
	return r
}

// Transform implements [Segment]. If the parameter is the chord length, a map that changes the
// proportions of the chords gives a [Bezier].
func (s *PolynomialSpline) Transform(a primitive.Affine) (Segment, error) {
	if s.spans == 0 {
		return s, nil
	}
	a = within(a, s.space)
	stretch := 1.0
	if s.options.Parameters == nil {
		if !keepsProportions(a, s.space) {
			return s.part(0, float64(s.spans)).Transform(a)
		}
		stretch = a.X.Norm()
	}
	image := &PolynomialSpline{options: s.Options()}
	image.options.mapDerivatives(a, stretch)
	return segmentOrNil(image, s.transformInto(&image.interpolant, a))
}

// mapDerivatives follows a map of the points, and a factor on the parameter, in place.
func (o SplineOptions) mapDerivatives(a primitive.Affine, stretch float64) {
	for _, derivatives := range [2][]r3.Vector{o.Start, o.End} {
		factor := 1.0
		for i, v := range derivatives {
			factor /= stretch
			derivatives[i] = a.Linear(v.Mul(factor))
		}
	}
}
