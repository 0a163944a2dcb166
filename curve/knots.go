package curve

import (
	"fmt"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// MaxDegree is the highest degree of a [BSpline] or [Bezier].
const MaxDegree = spline.MaxDegree

// Knot is a value of a B-spline's own parameter, and how often it stands in the knot vector.
type Knot struct {
	Value        float64
	Multiplicity int
}

// KnotSpec names a pattern of knots, as GML's knotType and S-100's knotSpec do.
type KnotSpec string

// The patterns that fix a knot vector. In all of them the knots are evenly spaced.
const (
	// UniformKnots are all single, so the curve reaches neither its first point nor its last.
	UniformKnots KnotSpec = "uniform"
	// QuasiUniformKnots are single, but for degree + 1 at each end.
	QuasiUniformKnots KnotSpec = "quasiUniform"
	// PiecewiseBezierKnots have the degree as their multiplicity, and one more at each end.
	PiecewiseBezierKnots KnotSpec = "piecewiseBezier"
)

// Knots returns the knots 0, 1, 2 and so on for a number of control points.
func (s KnotSpec) Knots(degree, points int) ([]Knot, error) {
	if err := checkSplinePoints(degree, points); err != nil {
		return nil, err
	}
	switch s {
	case UniformKnots:
		return publicKnots(spline.Even(points+degree, 1, 1)), nil
	case QuasiUniformKnots:
		return publicKnots(spline.Even(points-degree, degree+1, 1)), nil
	case PiecewiseBezierKnots:
		if err := checkBezierPoints(degree, points); err != nil {
			return nil, err
		}
		return publicKnots(spline.BezierKnots(degree, (points-1)/degree).Distinct()), nil
	}
	return nil, fmt.Errorf("%w: the knot type %q does not fix the knots; list them, or use %s, %s or %s",
		primitive.ErrParameter, string(s), UniformKnots, QuasiUniformKnots, PiecewiseBezierKnots)
}

func publicKnots(knots []spline.Knot) []Knot {
	public := make([]Knot, len(knots))
	for i, k := range knots {
		public[i] = Knot(k)
	}
	return public
}

func newKnotVector(degree, points int, knots []Knot) (spline.Knots, error) {
	if err := checkSplinePoints(degree, points); err != nil {
		return spline.Knots{}, err
	}
	list := make([]spline.Knot, len(knots))
	for i, k := range knots {
		list[i] = spline.Knot(k)
	}
	vector, err := spline.NewKnots(degree, points, list)
	if err != nil {
		return spline.Knots{}, fmt.Errorf("%w: %w", primitive.ErrParameter, err)
	}
	return vector, nil
}

func checkSplinePoints(degree, points int) error {
	if err := spline.CheckDegree(degree); err != nil {
		return fmt.Errorf("%w: %w", primitive.ErrParameter, err)
	}
	if points <= degree {
		return fmt.Errorf("%w: a spline of degree %d needs %d control points, and this has %d", ErrTooFewPoints, degree, degree+1, points)
	}
	return nil
}

func checkBezierPoints(degree, points int) error {
	if err := checkSplinePoints(degree, points); err != nil {
		return err
	}
	if spare := (points - 1) % degree; spare != 0 {
		return fmt.Errorf("%w: %d control points do not make whole Bezier spans of degree %d; %d or %d would",
			primitive.ErrParameter, points, degree, points-spare, points-spare+degree)
	}
	return nil
}
