package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func conicOrElliptical(points primitive.Sequence, reading Reading) (Segment, error) {
	if points.Len()%4 == 1 {
		return segmentOrNil(NewConic(points, reading))
	}
	return segmentOrNil(NewElliptical(points, reading))
}

func TestConicsOfKnownEquations(t *testing.T) {
	circle := func(x, y float64) float64 { return math.Hypot(x, y) - 5 }
	for _, c := range []struct {
		name     string
		coords   []float64
		equation func(x, y float64) float64
		length   float64 // closed forms, or mpmath's integrals
	}{
		{"circle", []float64{5, 0, 4, 3, 3, 4, -3, 4, -5, 0}, circle, 5 * math.Pi},
		{"two arcs", []float64{5, 0, 4, 3, 3, 4, 0, 5, -3, 4, -5, 0, -4, -3, 0, -5, 5, 0}, circle, 10 * math.Pi},
		{"a step of over half a turn", []float64{5, 0, 4, 3, 3, 4, 0, 5, 3, -4}, circle, 5 * (2*math.Pi - math.Atan2(4, 3))},
		{"ellipse", []float64{10, 0, 8, 3, 0, 5, -6, 4, -10, 0}, func(x, y float64) float64 { return circle(x/2, y) }, 24.2211205513691905},
		{"parabola", []float64{-1, 1, -0.5, 0.25, 0, 0, 0.25, 0.0625, 1, 1}, func(x, y float64) float64 { return y - x*x }, math.Sqrt(5) + math.Asinh(2)/2},
		{"hyperbola", []float64{1, 16, 2, 8, 4, 4, 8, 2, 16, 1}, func(x, y float64) float64 { return (x*y - 16) / (x + y) }, 25.2014706968050223},
		{"four on a circle", []float64{0, 5, 3, 4, 4, -3, -5, 0}, circle, 7.5 * math.Pi},
		{"a rectangle", []float64{4, 3, -4, 3, -4, -3, 4, -3}, circle, 10 * (math.Pi - math.Atan2(3, 4))},
		{"closed", []float64{5, 0, 3, 4, -4, 3, 5, 0}, circle, 10 * math.Pi},
		{"a rhombus", []float64{10, 0, 0, 5, -10, 0, 0, -5}, func(x, y float64) float64 { return circle(x/2, y) }, 1.5 * 24.2211205513691905},
		{"five in line", []float64{0, 0, 3, 4, 9, 12, 6, 8, 12, 16}, func(x, y float64) float64 { return 0.8*x - 0.6*y }, 30},
		{"four the same", []float64{1, 1, 1, 1, 1, 1, 1, 1}, func(x, y float64) float64 { return x - y }, 0},
	} {
		for _, origin := range []r3.Vector{{}, {X: 691_000, Y: 5_934_000}} {
			points, err := netOf(t, primitive.XY, c.coords...).Transform(primitive.Translation(origin))
			require.NoError(t, err)
			s, err := conicOrElliptical(points, InPlan)
			require.NoError(t, err, c.name)
			assert.InDelta(t, c.length, s.Length(), 1e-13, c.name)
			for i := range points.Len() {
				assert.Equal(t, points.At(i), s.At(float64(2*i)), c.name)
			}
			for u := 0.0; u < float64(s.NumSpans()); u += 0.3 {
				p := s.At(u).Sub(origin)
				assert.InDelta(t, 0, c.equation(p.X, p.Y), 1e-13+0x1p-52*origin.Y, c.name)
			}
		}
	}
}

// The length is mpmath's, along the ellipse that a search over the pencil finds the roundest.
func TestEllipticalIsTheLeastEccentric(t *testing.T) {
	e, err := NewElliptical(netOf(t, primitive.XY, 0, 0, 7, -1, 9, 4, 3, 5), InPlan)
	require.NoError(t, err)
	assert.InDelta(t, 20.7616869533363645, e.Length(), 1e-13)
}

func TestConicReadings(t *testing.T) {
	// A circle of radius 25 in the plane 4z = 3y, which from above is an ellipse.
	tilted := netOf(t, primitive.XYZ, 25, 0, 0, 15, 16, 12, -20, 12, 9, -25, 0, 0)
	inSpace, err := NewElliptical(tilted, InSpace)
	require.NoError(t, err)
	assert.InDelta(t, 25*math.Pi, inSpace.Length(), 1e-13)

	inPlan, err := NewElliptical(tilted, InPlan)
	require.NoError(t, err)
	flat, err := NewElliptical(netOf(t, primitive.XY, 25, 0, 15, 16, -20, 12, -25, 0), InPlan)
	require.NoError(t, err)
	assert.Less(t, inPlan.At(3).Distance(flat.At(3).Add(r3.Vector{Z: 10.5})), 1e-13)

	upright, err := NewConic(netOf(t, primitive.XYZ, 5, 0, 0, 4, 0, 3, 0, 0, 5, -3, 0, 4, -5, 0, 0), InPlan)
	require.NoError(t, err)
	assert.InDelta(t, 5*math.Pi, upright.Length(), 1e-13)
}

func TestConicKeepsItsKindWhereItsPointsDefineIt(t *testing.T) {
	c, err := NewConic(netOf(t, primitive.XY, 1, 16, 2, 8, 4, 4, 8, 2, 16, 1), InPlan)
	require.NoError(t, err)
	image, err := c.Reverse().Transform(primitive.Affine{X: r3.Vector{X: 1, Y: 2}, Y: r3.Vector{X: 3, Y: -1}})
	require.NoError(t, err)
	again, err := NewConic(image.(*Conic).Points(), image.(*Conic).Reading())
	require.NoError(t, err)
	sameSpline(t, image, again, 1e-13)

	flattened, err := c.Transform(primitive.Scaling(1, 0, 1))
	require.NoError(t, err)
	assert.IsType(t, &BSpline{}, flattened)
	assert.InDelta(t, 15, flattened.Length(), 1e-13)
}

func TestConicOnALineRoundedToMillimetres(t *testing.T) {
	c, err := NewConic(netOf(t, primitive.XY, 0, 0, 10, 3.333, 20, 6.667, 30, 10, 40, 13.333), InPlan)
	require.NoError(t, err)
	assert.InDelta(t, math.Hypot(40, 13.333), c.Length(), 1e-7)
}

func TestConicErrors(t *testing.T) {
	for want, coords := range map[string][]float64{
		"two branches":          {1, 4, 2, 2, 4, 1, -1, -4, -4, -1},
		"out of order":          {5, 0, 0, 5, 4, 3, -5, 0},
		"both left and right":   {0, 0, 4, 0, 1, 1, 0, 4},
		"through infinity":      {4, 4, 8, 2, 16, 1, 1, 16, 2, 8},
		"three of them lie":     {0, 0, 1, 0, 2, 0, 3, 1, 3, 3},
		"two of them are":       {5, 0, 0, 5, -5, 0, 0, -5, 5, 0},
		"through points 4 to 7": {5, 0, 4, 3, 3, 4, 0, 5, -1, 5, -2, 5, -3, 4},
		"4 or 7 would":          {0, 0, 1, 1, 2, 4, 3, 9, 4, 16, 5, 25},
	} {
		_, err := conicOrElliptical(netOf(t, primitive.XY, coords...), InPlan)
		assert.ErrorIs(t, err, primitive.ErrParameter, want)
		assert.ErrorContains(t, err, want)
	}
	_, err := NewConic(netOf(t, primitive.XY, 0, 0, 1, 1, 2, 0), InPlan)
	assert.ErrorIs(t, err, ErrTooFewPoints)
	_, err = NewElliptical(netOf(t, primitive.XY, 1e300, 0, 0, 1e300, -1e300, 0, 0, -1e300), InPlan)
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}
