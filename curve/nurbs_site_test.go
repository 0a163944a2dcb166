package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// bspline returns a spline of 7 points and a degree up to 5, clamped or not, with uneven knots
// of which some are repeated.
func (s *site) bspline(weights []float64) (*BSpline, error) {
	const points = 7
	degree, clamped := 1+s.IntN(5), s.IntN(2) == 0
	knots, value, run := make([]Knot, points+degree+1), s.between(-5, 5), 0
	for i := range knots {
		switch atEnd := i <= degree || i > points; {
		case atEnd && clamped, !atEnd && i > degree+1 && i < points && run < degree && s.IntN(3) == 0:
			run++
		default:
			value, run = value+s.between(0.2, 2), 1
		}
		knots[i] = Knot{value, 1}
	}
	return NewBSpline(s.points(points), degree, knots, weights)
}

// oval returns points in order on a sloping ellipse, with a little noise in their heights.
func (s *site) oval(n int) primitive.Sequence {
	var coords []float64
	angle, slope := s.between(0, 6), s.vector().Z
	for i := range n {
		angle += s.between(0.4, 1.4)
		sin, cos := math.Sincos(angle)
		offset := r3.Vector{X: cos + 0.3*sin, Y: 0.6 * sin, Z: slope*cos + s.vector().Z/100}
		coords = s.space.Layout.Append(coords, s.origin.Add(offset.Mul(s.reach)), float64(10*i))
	}
	points, _ := primitive.NewSequence(s.space, coords)
	return points
}

// surveyed is six made-up points with heights, at UTM coordinates.
var surveyed = []float64{
	691234.567, 5934567.891, 101.5, 691280.125, 5934590.307, 103.25, 691301.9, 5934660.44, 102,
	691377.031, 5934671.2, 98.7, 691390.6, 5934640.018, 99.1, 691455.75, 5934702.9, 104,
}

func netOf(tb testing.TB, layout primitive.Layout, coords ...float64) primitive.Sequence {
	tb.Helper()
	points, err := primitive.NewSequence(primitive.Space{Layout: layout}, coords)
	require.NoError(tb, err)
	return points
}

// sameSpline requires two segments to have the same position at each parameter.
func sameSpline(t *testing.T, want, got Segment, within float64) {
	t.Helper()
	require.Equal(t, want.NumSpans(), got.NumSpans())
	for u := 0.0; u < float64(want.NumSpans()); u += 0.17 {
		require.LessOrEqual(t, want.At(u).Distance(got.At(u)), within, "at %v", u)
	}
}
