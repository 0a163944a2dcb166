package curve

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// The answers are mpmath's at 30 digits, from a dense system in the truncated power basis.
func TestInterpolatingSplinesInUTM(t *testing.T) {
	points := netOf(t, primitive.XYZ, surveyed...)
	for _, c := range []struct {
		degree  int
		options SplineOptions
		length  float64
		at      r3.Vector // at the parameter 1.25
	}{
		{2, SplineOptions{}, 343.577130089901889, r3.Vector{X: 691266.035038885008, Y: 5934579.46415811136, Z: 102.774807245298839}},
		{3, SplineOptions{}, 344.616444592400433, r3.Vector{X: 691286.60679869312, Y: 5934605.70373339897, Z: 103.388905044564694}},
		{3, SplineOptions{Start: []r3.Vector{{X: 1}}, End: []r3.Vector{{Y: 1}}}, 348.041665726913094, r3.Vector{X: 691286.833288215033, Y: 5934606.74887371704, Z: 103.535510707503741}},
		{4, SplineOptions{Start: []r3.Vector{{X: 1}}}, 360.632468358750703, r3.Vector{X: 691265.989625311588, Y: 5934577.19092537141, Z: 102.416110865300752}},
		{5, SplineOptions{}, 363.511254406203604, r3.Vector{X: 691284.348806615979, Y: 5934605.63395139705, Z: 103.396382759408609}},
	} {
		s, err := NewPolynomialSpline(points, c.degree, c.options)
		require.NoError(t, err)
		assert.InDelta(t, c.length, s.Length(), 1e-11, "degree %d", c.degree)
		assert.Less(t, s.At(1.25).Distance(c.at), 1e-9, "degree %d", c.degree)
		assert.Equal(t, c.degree-1, s.Continuity(0))
	}
}

func TestCubicSplineEnds(t *testing.T) {
	points := netOf(t, primitive.XYZ, surveyed...)
	for _, size := range []float64{1e-300, 1, 1e300} {
		s, err := NewCubicSpline(points, r3.Vector{X: 3, Y: 4}.Mul(size), r3.Vector{})
		require.NoError(t, err)
		first, _ := s.Derivatives(0)
		assert.Less(t, first.Distance(r3.Vector{X: 0.6, Y: 0.8}.Mul(points.At(0).Distance(points.At(1)))), 1e-13)
		assert.InDelta(t, 0, Curvature(s, 5), 1e-15)
		for i := range points.Len() {
			assert.Equal(t, points.At(i), s.At(float64(i)))
		}
	}
}

func TestCubicSplineSkipsRepeatedPoints(t *testing.T) {
	var natural r3.Vector
	want, err := NewCubicSpline(netOf(t, primitive.XYZ, surveyed...), natural, natural)
	require.NoError(t, err)
	repeated := netOf(t, primitive.XYZ, slices.Concat(surveyed[:3], surveyed[:9], surveyed[6:], surveyed[15:])...)
	got, err := NewCubicSpline(repeated, natural, natural)
	require.NoError(t, err)
	sameSpline(t, want, got, 0)
	assert.Equal(t, repeated, got.Points())
}

func TestLongSplinesStayAccurate(t *testing.T) {
	// Far from the ends, the natural cubic through a zigzag of equal chords is level at each point.
	var coords []float64
	for i := range 20_000 {
		coords = append(coords, 30*float64(i), 5e6+7*float64(i%2))
	}
	s, err := NewCubicSpline(netOf(t, primitive.XY, coords...), r3.Vector{}, r3.Vector{})
	require.NoError(t, err)
	first, _ := s.Derivatives(19_900)
	assert.Less(t, first.Distance(r3.Vector{X: 30}), 1e-13)
}

func TestPolynomialSplineReproducesAPolynomial(t *testing.T) {
	// The curve (x, x⁴), with all three derivatives that degree 4 allows at the start.
	s, err := NewPolynomialSpline(netOf(t, primitive.XY, 0, 0, 0.5, 0.0625, 2, 16), 4, SplineOptions{
		Start:      []r3.Vector{{X: 1}, {}, {}},
		End:        []r3.Vector{{X: 1, Y: 32}, {Y: 48}},
		Parameters: []float64{0, 0.5, 2},
	})
	require.NoError(t, err)
	for u := 0.0; u < float64(s.NumSpans()); u += 0.3 {
		assert.InDelta(t, math.Pow(s.At(u).X, 4), s.At(u).Y, 1e-13)
	}
	assert.Equal(t, math.MaxInt, s.Continuity(1e-9))
}

// A writer states only what the accessors return, so that must define the same curve.
func TestDerivedSplinesCanBeWrittenAgain(t *testing.T) {
	points := netOf(t, primitive.XYZ, surveyed...)
	start, end := []r3.Vector{{X: 1}, {Y: 0.01}}, []r3.Vector{{Y: 1, Z: 0.1}}
	cubic, err := NewCubicSpline(points, start[0], end[0])
	require.NoError(t, err)
	byChord, err := NewPolynomialSpline(points, 4, SplineOptions{Start: start, End: end})
	require.NoError(t, err)
	stated, err := NewPolynomialSpline(points, 5, SplineOptions{start, end, []float64{0, 50, 90, 170, 200, 300}})
	require.NoError(t, err)
	for a, sources := range map[primitive.Affine][]Spline{
		primitive.Rotation(1).Then(primitive.Scaling(0.5, -0.5, 0.5)): {cubic, byChord, stated},
		primitive.Scaling(1, 0.5, 2):                                  {stated},
	} {
		for _, source := range sources {
			image, err := source.Reverse().Transform(a)
			require.NoError(t, err)
			require.IsType(t, source, image)
			var again Segment
			switch s := image.(type) {
			case *CubicSpline:
				atStart, atEnd := s.Tangents()
				again, err = NewCubicSpline(s.Points(), atStart, atEnd)
			case *PolynomialSpline:
				again, err = NewPolynomialSpline(s.Points(), s.Degree(), s.Options())
			}
			require.NoError(t, err)
			sameSpline(t, image, again, 1e-8)
			sameSpline(t, source, source.BSpline(), 2e-9)
		}
	}
}

func TestSplinesCarryMeasures(t *testing.T) {
	points := netOf(t, primitive.XYM, 0, 0, 0, 4, 3, 8, 9, 1, 24, 12, 5, math.NaN())
	cubic, err := NewCubicSpline(points, r3.Vector{}, r3.Vector{})
	require.NoError(t, err)
	blended, err := NewBlendedParabolic(points)
	require.NoError(t, err)
	for _, s := range []Segment{cubic, blended} {
		flat, err := s.Sub(0.25, 3).Flatten(100)
		require.NoError(t, err)
		got := measuresOf(flat.Points())
		assert.InDeltaSlice(t, []float64{2, 8, 24, math.NaN()}, got, 1e-14)
	}
}

func TestBlendedParabolicMatchesItsDefinition(t *testing.T) {
	points := netOf(t, primitive.XYZ, 0, 0, 0, 4, 3, 1, 9, 1, 0, 12, 5, -2, 12, 5, -2, 7, 9, 3)
	parabola := func(middle int, u float64) r3.Vector {
		middle = max(1, min(middle, points.Len()-2))
		x := u - float64(middle)
		return points.At(middle - 1).Mul(x * (x - 1) / 2).Add(points.At(middle).Mul(1 - x*x)).Add(points.At(middle + 1).Mul(x * (x + 1) / 2))
	}
	b, err := NewBlendedParabolic(points)
	require.NoError(t, err)
	for u := 0.0; u < 5; u += 0.11 {
		i := int(u)
		assert.Less(t, b.At(u).Distance(lerp(parabola(i, u), parabola(i+1, u), u-float64(i))), 1e-14)
	}
	assert.Equal(t, 1, b.Continuity(0.001))
	_, err = NewBlendedParabolic(netOf(t, primitive.XY, 0, 0, 1, 1))
	assert.ErrorIs(t, err, ErrTooFewPoints)
}

func TestPolynomialSplineErrors(t *testing.T) {
	three := []float64{0, 0, 1, 1, 2, 0}
	for _, c := range []struct {
		coords  []float64
		degree  int
		options SplineOptions
		cause   error
		want    string
	}{
		{nil, 3, SplineOptions{}, ErrTooFewPoints, "needs 2 distinct points, and has 0"},
		{[]float64{1, 1, 1, 1}, 3, SplineOptions{}, ErrTooFewPoints, "and has 1"},
		{three, 7, SplineOptions{}, ErrTooFewPoints, "needs 4 distinct points"},
		{three, 0, SplineOptions{}, primitive.ErrParameter, "the degree is 0"},
		{three, MaxInterpolationDegree + 1, SplineOptions{}, primitive.ErrParameter, "it must be from 1 to"},
		{three, 2, SplineOptions{End: make([]r3.Vector, 2)}, primitive.ErrParameter, "at the end, and this has 2"},
		{three, 3, SplineOptions{Start: []r3.Vector{{Z: 1}}}, primitive.ErrParameter, "derivative 1 at the start"},
		{three, 3, SplineOptions{Parameters: []float64{0, 1}}, primitive.ErrParameter, "need 3 parameters"},
		{three, 3, SplineOptions{Parameters: []float64{0, 1, 1}}, primitive.ErrParameter, "points 2 and 3"},
		{three, 3, SplineOptions{Parameters: []float64{math.NaN(), 1, 2}}, primitive.ErrParameter, "points 1 and 2"},
		{three, 3, SplineOptions{Start: []r3.Vector{{X: 1e300}}}, primitive.ErrCoordinates, "too large"},
		{[]float64{-1e308, 0, 1e308, 0}, 3, SplineOptions{}, primitive.ErrCoordinates, "from point 1 to point 2"},
	} {
		_, err := NewPolynomialSpline(netOf(t, primitive.XY, c.coords...), c.degree, c.options)
		assert.ErrorIs(t, err, c.cause, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

func BenchmarkNewCubicSpline(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		var coords []float64
		for i := range n {
			coords = append(coords, 30*float64(i), 20*math.Sin(float64(i)))
		}
		points := netOf(b, primitive.XY, coords...)
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := NewCubicSpline(points, r3.Vector{}, r3.Vector{})
				require.NoError(b, err)
			}
		})
	}
}

func TestPolynomialSplineThatRoundingDecides(t *testing.T) {
	ends := []r3.Vector{{X: 1}, {Y: 0.1}, {X: 0.01}, {Y: 0.001}}
	through := func(firstStep float64) error {
		points := xy(t, 0, 0, 0, firstStep, 40, 30, 90, 10, 130, 50, 170, 20)
		return failure(NewPolynomialSpline(points, 9, SplineOptions{Start: ends, End: ends}))
	}
	require.NoError(t, through(30))
	assert.ErrorContains(t, through(0.001), "rounding errors decide the shape")
}
