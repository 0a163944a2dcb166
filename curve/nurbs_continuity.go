package curve

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
)

// Spline is a segment made of polynomial or rational spans: a [BSpline], [Bezier],
// [CubicSpline], [PolynomialSpline] or [BlendedParabolic].
type Spline interface {
	Segment
	Degree() int
	// Continuity returns how many derivatives are continuous inside the spline, which GML calls
	// numDerivativeInterior. They are taken along the spline's own parameter, such as the knot
	// value or the chord length. A jump does not count if moving the control points by the
	// rounding, in coordinates, could explain it. With no jump the result is [math.MaxInt].
	Continuity(rounding float64) int
	// BSpline returns the same curve as a B-spline.
	BSpline() *BSpline
}

// Degree returns the degree of the polynomials.
func (n *nurbs) Degree() int { return n.degree }

// continuity is [Spline.Continuity] for spans of the given widths, of which a number of
// derivatives are known to be continuous.
func (n *nurbs) continuity(tolerance float64, known int, width func(span int) float64) int {
	result := math.MaxInt
	var backwards spline.Bezier
	var before, after []r3.Vector
	for i := 1; i < n.spans && result > known; i++ {
		backwards = append(backwards[:0], n.span(i-1)...)
		slices.Reverse(backwards)
		step := min(width(i-1), width(i))
		stepBefore, stepAfter := step/width(i-1), step/width(i)
		before = backwards.Taylor(before[:0], -stepBefore, n.degree)
		after = n.span(i).Taylor(after[:0], stepAfter, n.degree)
		// Term k of a series is a sum of control points whose factors add up to C(p, k)·(2·step)ᵏ.
		size := n.joints[i].Norm() + max(n.joints[i-1].Distance(n.joints[i]), n.joints[i+1].Distance(n.joints[i]))
		doubtBefore := max(clamp(tolerance, maxExtent), roundoff*size)
		doubtAfter := doubtBefore
		for k := 1; k <= min(n.degree, result); k++ {
			growth := 2 * float64(n.degree+1-k) / float64(k)
			doubtBefore, doubtAfter = doubtBefore*growth*stepBefore, doubtAfter*growth*stepAfter
			if k > known && before[k].Distance(after[k]) > doubtBefore+doubtAfter {
				result = k - 1
			}
		}
	}
	return result
}

func unitWidth(int) float64 { return 1 }
