package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func TestNURBSCircle(t *testing.T) {
	const h, radius = math.Sqrt2 / 2, 50
	center := r3.Vector{X: 691_000, Y: 5_934_000}
	points := netOf(t, primitive.XY, 50, 0, 50, 50, 0, 50, -50, 50, -50, 0, -50, -50, 0, -50, 50, -50, 50, 0)
	points, err := points.Transform(primitive.Translation(center))
	require.NoError(t, err)
	s, err := NewBSpline(points, 2, []Knot{{0, 3}, {1, 2}, {2, 2}, {3, 2}, {4, 3}}, []float64{1, h, 1, h, 1, h, 1, h, 1})
	require.NoError(t, err)
	assert.True(t, s.Rational())
	assert.True(t, StatedEnds(s))
	assert.InDelta(t, 2*math.Pi*radius, s.Length(), 1e-12)
	assert.InDelta(t, math.Pi*radius*radius, s.fan(center).Area.Z, 1e-10)
	assert.Equal(t, 1, s.Continuity(0), "the knots promise only 0")
	for u := 0.0; u < 4; u += 0.13 {
		assert.InDelta(t, radius, s.At(u).Distance(center), 1e-9)
		assert.InDelta(t, 1.0/radius, Curvature(s, u), 1e-16)
	}
}

// The answers are mpmath's at 30 digits, from the Cox-de Boor recursion.
func TestUnclampedNURBSInUTM(t *testing.T) {
	points := netOf(t, primitive.XYZ, surveyed...)
	knots := []Knot{{-1, 1}, {0, 2}, {0.5, 1}, {1.75, 2}, {2, 1}, {3.5, 2}, {4, 1}}
	s, err := NewBSpline(points, 3, knots, []float64{1, 2, 0.5, 1, 3, 1})
	require.NoError(t, err)
	assert.False(t, StatedEnds(s))
	assert.Equal(t, knots, s.Knots())
	assert.Equal(t, 1.5, s.ParamOf(1.875))
	assert.InDelta(t, 159.966613109197301, s.Length(), 1e-12)
	assert.Less(t, s.At(0.25).Distance(r3.Vector{X: 691276.125153789058, Y: 5934595.35473646199, Z: 102.78014084789631}), 1e-9)
}

func TestBezierParabola(t *testing.T) {
	b, err := NewBezier(netOf(t, primitive.XYM, -1, 1, 0, 0, -1, 4, 1, 1, 16), 2)
	require.NoError(t, err)
	assert.InDelta(t, math.Sqrt(5)+math.Asinh(2)/2, b.Length(), 2e-15)
	assert.Equal(t, netOf(t, primitive.XYM, 0, 0, 6, 0.5, 0, 10, 1, 1, 16), b.Sub(0.5, 1).(*Bezier).Points())
}

func TestPeriodicBSplineCloses(t *testing.T) {
	points := netOf(t, primitive.XY, 0.1, 0.3, 7.7, 0.2, 9.1, 8.3, -1.9, 6.1, 0.1, 0.3, 7.7, 0.2, 9.1, 8.3)
	var knots []Knot
	for i := range 11 {
		knots = append(knots, Knot{float64(i) / 10, 1})
	}
	s, err := NewBSpline(points, 3, knots, nil)
	require.NoError(t, err)
	assert.Equal(t, s.Start(), s.End())
	assert.Less(t, s.Start().Distance(r3.Vector{X: (0.1 + 4*7.7 + 9.1) / 6, Y: (0.3 + 4*0.2 + 8.3) / 6}), 1e-14)
}

func TestBSplineKeepsItsKind(t *testing.T) {
	const stamp = 1.7e9 // knots this large have few digits left for the places between them
	knots := []Knot{{stamp, 4}, {stamp + 1, 1}, {stamp + 3, 1}, {stamp + 4, 4}}
	s, err := NewBSpline(netOf(t, primitive.XYZ, surveyed...), 3, knots, nil)
	require.NoError(t, err)

	refined, err := s.InsertKnot(stamp + 2)
	require.NoError(t, err)
	assert.Equal(t, 7, refined.Points().Len())
	assert.Less(t, refined.At(2.5).Distance(s.At(1.75)), 2e-9)
	assert.Equal(t, 2, refined.Continuity(0))

	part := s.Sub(0.3, 2.7).(*BSpline)
	assert.Equal(t, []Knot{{1, 1}, {3, 1}}, part.Knots()[1:3])
	assert.Equal(t, [2]r3.Vector{s.At(0.3), s.At(2.7)}, [2]r3.Vector{part.Start(), part.End()})
	assert.Less(t, part.At(1.5).Distance(s.At(1.5)), 2e-9)

	back := s.Reverse().Reverse().(*BSpline)
	assert.Equal(t, s.Points(), back.Points())
	assert.Equal(t, knots, back.Knots())

	_, err = s.InsertKnot(0)
	assert.ErrorContains(t, err, "outside the curve")
	_, err = s.InsertKnot(stamp + 4)
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

// The curve with the control points (i/p, i(i-1)/(p(p-1))) is the parabola y = x² at any degree p.
func TestBezierOfTheHighestDegree(t *testing.T) {
	var coords []float64
	for i, p := 0.0, float64(MaxDegree); i <= p; i++ {
		coords = append(coords, i/p, i*(i-1)/(p*(p-1)))
	}
	s, err := NewBezier(netOf(t, primitive.XY, coords...), MaxDegree)
	require.NoError(t, err)
	assert.InDelta(t, math.Sqrt(5)/2+math.Asinh(2)/4, s.Length(), 1e-13)
	assert.InDelta(t, 0.09, s.At(0.3).Y, 1e-14)
	assert.InDelta(t, 0.25, s.Sub(0.5, 1).Start().Y, 1e-14)
	assert.InDelta(t, 2, Curvature(s, 0), 1e-11)
}

func TestBSplineAtTheLimits(t *testing.T) {
	// Evenly spaced points make the same straight line at any degree and with any weights.
	for _, degree := range []int{1, 2, 32} {
		var coords, weights []float64
		for i := range degree + 1 {
			coords, weights = append(coords, 3*float64(i), 4*float64(i)), append(weights, 1+(maxWeightRatio-1)*float64(i%2))
		}
		s, err := NewBSpline(netOf(t, primitive.XY, coords...), degree, []Knot{{0, degree + 1}, {1, degree + 1}}, weights)
		require.NoError(t, err)
		assert.InDelta(t, 5*float64(degree), s.Length(), 1e-9, "degree %d", degree)
	}
	// A knot of degree + 1 is no break if the points on both sides are the same.
	s, err := NewBSpline(netOf(t, primitive.XY, 0, 0, 3, 0, 3, 0, 3, 4), 1, []Knot{{0, 2}, {1, 2}, {2, 2}}, nil)
	require.NoError(t, err)
	assert.InDelta(t, 7, s.Length(), 1e-14)
	assert.InDelta(t, 3.5, s.Sub(0.5, 1.5).Length(), 1e-14)
	assert.Zero(t, s.Continuity(0))
}

func TestContinuityOfBezierStrings(t *testing.T) {
	for _, c := range []struct {
		name      string
		next      []float64 // the span after (0 0, 1 0, 2 0, 3 1)
		tolerance float64
		want      int
	}{
		{"one span", nil, 0, math.MaxInt},
		{"corner", []float64{4, 1, 5, 1, 6, 1}, 0.001, 0},
		{"tangent", []float64{4, 2, 5, 3, 6, 4}, 0.001, 1},
		{"tangent but for rounding", []float64{4, 2.0005, 5, 3, 6, 4}, 0.001, 1},
		{"the same, with no tolerance", []float64{4, 2.0005, 5, 3, 6, 4}, 0, 0},
		{"curvature", []float64{4, 2, 5, 4, 6, 4}, 0.001, 2},
		{"one polynomial", []float64{4, 2, 5, 4, 6, 8}, 0, math.MaxInt},
	} {
		b, err := NewBezier(netOf(t, primitive.XY, append([]float64{0, 0, 1, 0, 2, 0, 3, 1}, c.next...)...), 3)
		require.NoError(t, err)
		assert.Equal(t, c.want, b.Continuity(c.tolerance), c.name)
	}
}

func TestKnotSpecs(t *testing.T) {
	for spec, want := range map[KnotSpec][]Knot{
		UniformKnots:         {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}, {6, 1}, {7, 1}},
		QuasiUniformKnots:    {{0, 3}, {1, 1}, {2, 1}, {3, 3}},
		PiecewiseBezierKnots: {{0, 3}, {1, 2}, {2, 3}},
	} {
		got, err := spec.Knots(2, 5)
		require.NoError(t, err)
		assert.Equal(t, want, got, spec)
	}
	_, err := PiecewiseBezierKnots.Knots(3, 6)
	assert.ErrorContains(t, err, "4 or 7 would")
	_, err = KnotSpec("nonUniform").Knots(2, 5)
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func TestBSplineErrors(t *testing.T) {
	points, good := netOf(t, primitive.XY, 0, 0, 1, 1, 2, 0, 3, 1), []Knot{{0, 4}, {1, 4}}
	for _, c := range []struct {
		degree  int
		knots   []Knot
		weights []float64
		want    string
	}{
		{0, good, nil, "the degree is 0"},
		{math.MaxInt, good, nil, "from 1 to 64"},
		{3, nil, nil, "add up to 0; 4 control points of degree 3 need 8"},
		{3, []Knot{{0, 4}, {1, 3}}, nil, "add up to 7"},
		{3, []Knot{{1, 4}, {0, 4}}, nil, "knot 2 has the value 0, below the 1 before it"},
		{3, []Knot{{0, 4}, {math.NaN(), 4}}, nil, "knot 2 has the value NaN"},
		{3, []Knot{{0, -4}, {1, 4}}, nil, "must not be negative"},
		{3, []Knot{{0, 4}, {0, 4}}, nil, "a multiplicity of 8; degree 3 allows at most 4"},
		{3, []Knot{{0, 4}, {0, math.MaxInt}}, nil, "allows at most 4"},
		{3, []Knot{{0, 3}, {1, 2}, {2, 3}}, nil, "no extent"},
		{3, []Knot{{-1e308, 4}, {1e308, 4}}, nil, "too far apart"},
		{1, []Knot{{0, 2}, {1, 2}, {2, 2}}, nil, "breaks between control points 2 and 3"},
		{3, good, []float64{1, 2}, "need 4 weights, not 2"},
		{3, good, []float64{1, 0, 1, 1}, "weight 2 is 0"},
		{3, good, []float64{1, 1, math.NaN(), 1}, "weight 3 is NaN"},
		{3, good, []float64{1, 1e7, 1, 1}, "times the smallest"},
	} {
		_, err := NewBSpline(points, c.degree, c.knots, c.weights)
		assert.ErrorIs(t, err, primitive.ErrParameter, c.want)
		assert.ErrorContains(t, err, c.want)
	}
	_, err := NewBSpline(points, 4, good, nil)
	assert.ErrorIs(t, err, ErrTooFewPoints)
	huge := netOf(t, primitive.XY, -1e308, 0, 1e308, 0)
	_, err = NewBSpline(huge, 1, []Knot{{0, 2}, {1, 2}}, nil)
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
	_, err = NewBezier(huge, 1)
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

func BenchmarkCubicAppendAt(b *testing.B) {
	s, err := NewCubicSpline(netOf(b, primitive.XYZ, surveyed...), r3.Vector{}, r3.Vector{})
	require.NoError(b, err)
	ts, dst := make([]float64, 1000), make([]r3.Vector, 0, 1000)
	for i := range ts {
		ts[i] = float64(i*s.NumSpans()) / float64(len(ts))
	}
	b.ReportAllocs()
	for b.Loop() {
		dst = s.AppendAt(dst[:0], ts)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(ts)), "ns/point")
}
