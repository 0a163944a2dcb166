package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// testClothoid leads from a straight to a radius of 400 over 100.
func testClothoid(tb testing.TB) *Clothoid {
	tb.Helper()
	return built(NewClothoid(primitive.Space{}, primitive.Scaling(1, 1, 1), 200, 0, 100))(tb)
}

// rewritten builds a clothoid again from what a writer sees of it.
func rewritten(t *testing.T, s Segment) *Clothoid {
	t.Helper()
	require.IsType(t, &Clothoid{}, s)
	c := s.(*Clothoid)
	from, to := c.Parameters()
	return built(NewClothoid(c.Space(), c.Placement(), c.Scale(), from, to))(t)
}

func TestClothoidFollowsTheRoadEngineersSeries(t *testing.T) {
	c := testClothoid(t)
	const l, a = 100, 0.125 // the length, and the heading at the end
	x := l * (1 - a*a/10 + a*a*a*a/216 - math.Pow(a, 6)/9360 + math.Pow(a, 8)/685440)
	y := l * (a/3 - a*a*a/42 + math.Pow(a, 5)/1320 - math.Pow(a, 7)/75600 + math.Pow(a, 9)/6894720)
	assertAt(t, vec(x, y, 0), c.End(), 1e-13)
	assert.Equal(t, 100.0, c.Length())
	assert.InEpsilon(t, 1.0/400, Curvature(c, 1), 1e-15)

	back := built(NewClothoid(primitive.Space{}, primitive.Scaling(1, 1, 1), 200, 100, -100))(t)
	assertAt(t, c.End(), back.Start(), 0)
	assertAt(t, c.End().Mul(-1), back.End(), 0)
	assertAt(t, r3.Vector{}, back.At(0.5), 1e-13)
}

func TestTransitionHasItsRadii(t *testing.T) {
	inf, start := math.Inf(1), Pose{utm, 2}
	for _, radii := range [][2]float64{{inf, 300}, {300, inf}, {-inf, -300}, {-300, -1000}, {-1000, -300}, {200, -500}, {-20, 10}} {
		s := built(NewTransition(primitive.Space{}, start, radii[0], radii[1], 100))(t)
		assert.Equal(t, utm, s.Start())
		for _, s := range []Segment{s, rewritten(t, s), rewritten(t, s.Reverse()).Reverse()} {
			assert.InDelta(t, 100, s.Length(), 1e-12)
			assertAt(t, utm, s.Start(), 2e-9)
			assertAt(t, vec(math.Cos(2), math.Sin(2), 0), Tangent(s, 0), 1e-14)
			assert.InDelta(t, 1/radii[0], Curvature(s, 0), 1e-15)
			assert.InDelta(t, 1/radii[1], Curvature(s, inf), 1e-15)
		}
	}
}

func TestTransitionBetweenEqualRadii(t *testing.T) {
	ease := func(r0, r1 float64) Segment { return built(NewTransition(primitive.Space{}, Pose{}, r0, r1, 100))(t) }
	assert.Equal(t, NewLineString(xy(t, 0, 0, 100, 0)), ease(math.Inf(1), math.Inf(-1)))
	assert.IsType(t, &ArcString{}, ease(10, 10))
	onCircle := vec(10*math.Sin(10), 10-10*math.Cos(10), 0)
	assertAt(t, onCircle, ease(10, 10).End(), 1e-13)
	assert.InDelta(t, 100, ease(10, 10).Length(), 1e-13)
	// The inflection point of this one is 10¹⁴ away.
	assertAt(t, onCircle, ease(10, 10+1e-11).End(), 1e-10)
}

func TestFitTransitionMeetsBothPoses(t *testing.T) {
	for out := -3.1; out < 3.14; out += 0.155 {
		for in := -3.14; in < 3.15; in += 0.157 {
			start, end := Pose{vec(10, 20, 0), s1.Angle(out + math.Pi/2)}, Pose{vec(10, 120, 0), s1.Angle(in + math.Pi/2)}
			s := built(FitTransition(primitive.Space{}, start, end))(t)
			last := float64(s.NumSpans())
			assertAt(t, end.Position, s.At(math.Nextafter(last, 0)), 1e-14*s.Length())
			assertAt(t, vec(-math.Sin(out), math.Cos(out), 0), Tangent(s, 0), 1e-12)
			assertAt(t, vec(-math.Sin(in), math.Cos(in), 0), Tangent(s, last), 1e-12)
		}
	}
	c := testClothoid(t)
	again := built(FitTransition(c.Space(), Pose{}, Pose{c.End(), 0.125}))(t)
	assert.InDelta(t, 200, rewritten(t, again).Scale(), 1e-11)
}

func TestClothoidRefusals(t *testing.T) {
	plane, frame := primitive.Space{}, primitive.Scaling(1, 1, 1)
	for text, err := range map[string]error{
		"scale factor is 0":    failure(NewClothoid(plane, frame, 0, 0, 1)),
		"from 0 to NaN":        failure(NewClothoid(plane, frame, 1, 0, math.NaN())),
		"do not span a plane":  failure(NewClothoid(plane, primitive.Scaling(1, 0, 1), 1, 0, 1)),
		"its tightest circle":  failure(NewClothoid(plane, frame, 1, 0, 1e9)),
		"geographic":           failure(NewTransition(primitive.Space{CRS: wgs84System(t)}, Pose{}, 4, 5, 1)),
		"radii are 0 and 5":    failure(NewTransition(plane, Pose{}, 0, 5, 1)),
		"length is -1":         failure(NewTransition(plane, Pose{}, 4, 5, -1)),
		"different positions":  failure(FitTransition(plane, Pose{}, Pose{Heading: 1})),
		"no finite curve fits": failure(FitTransition(plane, Pose{Heading: math.Pi}, Pose{vec(1, 0, 0), -math.Pi})),
	} {
		assert.ErrorIs(t, err, primitive.ErrParameter)
		assert.ErrorContains(t, err, text)
	}
}

func TestManyTurnsTakeFewPolynomialsEach(t *testing.T) {
	coil := built(NewClothoid(primitive.Space{}, primitive.Scaling(1, 1, 1), 100, 100_000, 100_500))(t) // 800 turns
	assert.LessOrEqual(t, len(coil.cellTable()), 2*coil.NumSpans())
	first, _ := coil.Derivatives(float64(coil.NumSpans()))
	assert.InDelta(t, 0, math.Remainder(math.Atan2(first.Y, first.X)-1005*1005/2.0, 2*math.Pi), 1e-9, "the heading is s²/2A²")
}
