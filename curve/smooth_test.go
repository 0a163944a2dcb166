package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// semicubic is (x², x³) for a ≤ x ≤ b. It has a cusp at x = 0.
func semicubic(tb testing.TB, a, b float64) *Bezier {
	tb.Helper()
	return built(NewBezier(xy(tb, a*a, a*a*a, (a*a+2*a*b)/3, a*a*b, (2*a*b+b*b)/3, a*b*b, b*b, b*b*b), 3))(tb)
}

func TestCuspAnywhereInASpan(t *testing.T) {
	fromCusp := func(x float64) float64 { return (math.Pow(4+9*x*x, 1.5) - 8) / 27 }
	for _, a := range []float64{0, -1e-9, -1e-4, -0.003, -0.7, -2} {
		s := semicubic(t, a, 2)
		assert.InDelta(t, fromCusp(a)+fromCusp(2), s.Length(), 2e-14, "from %v", a)
		assert.InDelta(t, 0, s.Envelope().Min().X, 1e-15)
		assertAt(t, r3.Vector{}, s.At(s.ParamAt(fromCusp(a))), 2e-14)
		_, distance := s.Closest(vec(-3, 0, 0))
		assert.InDelta(t, 3, distance, 1e-15)
		flat := built(s.Flatten(1e-4))(t)
		assert.Less(t, flat.Envelope().Min().X, 1e-4, "the tip is cut off")
	}
}

func TestClosestFromTheCentreOfACircle(t *testing.T) {
	circle := imageOf(built(NewCenterArc(xy(t, 0, 0), 50, 0, 360))(t), primitive.Translation(utm))
	_, distance := circle.Closest(utm)
	assert.InDelta(t, 50, distance, 1e-13)
	at, _ := circle.Closest(utm.Add(vec(0, 1000, 0)))
	assert.InDelta(t, 0.25, at, 1e-15)
}

func TestFlattenComesNearTheFewestEdges(t *testing.T) {
	arc := built(NewCenterArc(xy(t, 0, 0), 50, 0, 360))(t)
	generic := imageOf(arc, primitive.Translation(utm))
	for _, tolerance := range []float64{100, 1, 1e-2, 1e-5} {
		fewest, edges := built(arc.Flatten(tolerance))(t).NumSpans(), built(generic.Flatten(tolerance))(t).NumSpans()
		assert.GreaterOrEqual(t, edges, fewest)
		assert.LessOrEqual(t, edges, fewest+fewest/50+1)
	}
	assert.ErrorContains(t, failure(generic.Flatten(1e-15)), "needs more than")
}

func TestFlattenKeepsCornersAndMeasures(t *testing.T) {
	for _, points := range []primitive.Sequence{xy(t, 0, 0, 9, 0.01, 20, 0), laidOut(t, primitive.XYM, 0, 0, 0, 1, 0, 70, 4, 0, 80)} {
		generic := imageOf(NewLineString(points), primitive.Scaling(1, 1, 1))
		assert.Equal(t, points, built(generic.Flatten(1))(t).Points())
	}
}

func TestDeviationShrinksQuadratically(t *testing.T) {
	for _, s := range []Segment{semicubic(t, 0.5, 2), testClothoid(t), built(NewArcString(xyz(t, vec(5, 0, 0), vec(0, 3, 4), vec(-5, 0, 0)), InSpace))(t)} {
		wide, wideAngle := Deviation(s, 0.5, 0.501)
		narrow, narrowAngle := Deviation(s, 0.5, 0.5001)
		assert.InEpsilon(t, 100, wide/narrow, 0.01)
		assert.InEpsilon(t, 10, wideAngle/narrowAngle, 0.01)
	}
	_, across := Deviation(semicubic(t, -1, 1), 0.4, 0.7)
	assert.GreaterOrEqual(t, across, math.Pi, "across a cusp")
	_, from := Deviation(semicubic(t, 0, 1), 0, 0.01)
	assert.Less(t, from, 0.03, "from a stationary end")
}

func TestQueriesAllocateNothing(t *testing.T) {
	s := semicubic(t, -1, 2)
	require.Zero(t, testing.AllocsPerRun(3, func() {
		s.Closest(s.At(s.ParamAt(s.LengthTo(0.7))))
		Deviation(s, 0.1, 0.2)
	}))
}

func BenchmarkSmooth(b *testing.B) {
	fresh := func() Segment { return semicubic(b, 0.5, 2) }
	s, clothoid := fresh(), testClothoid(b)
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"first Length", func() { fresh().Length() }},
		{"ParamAt", func() { s.ParamAt(3) }},
		{"Closest", func() { s.Closest(vec(1, 3, 0)) }},
		{"Envelope", func() { s.Envelope() }},
		{"Flatten", func() { built(s.Flatten(1e-4))(b) }},
		{"Deviation", func() { Deviation(s, 0.25, 0.5) }},
		{"Deviation of a clothoid", func() { Deviation(clothoid, 0.25, 0.5) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				c.run()
			}
		})
	}
}
