package analysis_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// plot is a ring of corners, with the middle point of each side and the kind of that side.
type plot struct {
	points []r3.Vector
	kinds  []int // 0 straight, 1 an arc, 2 a parabola
}

func randomPlot(rng *rand.Rand, origin r3.Vector, kinds int, onGrid bool) plot {
	var p plot
	n := 3 + rng.IntN(5)
	center := origin.Add(r3.Vector{X: rng.Float64() * 6, Y: rng.Float64() * 6})
	for i := range 2 * n {
		sin, cos := math.Sincos((float64(i) + rng.Float64()*0.8) * math.Pi / float64(n))
		v := center.Add(r3.Vector{X: cos, Y: sin}.Mul(3 + 2*rng.Float64()))
		if onGrid {
			v.X, v.Y = math.Round(v.X), math.Round(v.Y)
		}
		if p.points = append(p.points, v); i%2 == 0 {
			p.kinds = append(p.kinds, rng.IntN(kinds))
		}
	}
	return p
}

// shaken returns a plot whose points have moved by up to some ulps.
func (p plot) shaken(rng *rand.Rand, ulps int64) plot {
	q := plot{kinds: p.kinds}
	shake := func(v float64) float64 { return v + float64(rng.Int64N(2*ulps+1)-ulps)*0x1p-53*max(math.Abs(v), 8) }
	for _, v := range p.points {
		if rng.IntN(3) > 0 {
			v.X, v.Y = shake(v.X), shake(v.Y)
		}
		q.points = append(q.points, v)
	}
	return q
}

func (p plot) polygon() *surface.Polygon {
	var segments []curve.Segment
	for i, kind := range p.kinds {
		points := sure(primitive.SequenceOf(primitive.Space{}, p.points[2*i], p.points[2*i+1], p.points[(2*i+2)%len(p.points)]))
		switch kind {
		case 0:
			segments = append(segments, curve.NewLineString(points))
		case 1:
			segments = append(segments, sure(curve.NewArcString(points, curve.InPlan)))
		default:
			segments = append(segments, sure(curve.NewBezier(points, 2)))
		}
	}
	return enclose(segments...)
}

func validPolygon(t *testing.T, next func() plot) (plot, *surface.Polygon) {
	t.Helper()
	for {
		p := next()
		polygon, sound := p.polygon(), true
		for _, f := range sure(valid.Check(t.Context(), polygon, valid.Options{Profile: valid.OGC})) {
			sound = sound && f.Severity != valid.Error
		}
		if sound {
			return p, polygon
		}
	}
}

// checkOverlays checks the four overlays of two valid areas against each other and against
// Relate, and returns them.
func checkOverlays(t *testing.T, a, b primitive.Geometry, tolerance float64) []primitive.Geometry {
	t.Helper()
	var results []primitive.Geometry
	for _, op := range []binary{analysis.Intersection, union, analysis.Difference, analysis.SymDifference} {
		g, err := op(t.Context(), a, b)
		require.NoError(t, err)
		requireValid(t, g, valid.OGC)
		results = append(results, g)
	}
	both, either, only, odd := results[0], results[1], results[2], results[3]
	require.InDelta(t, a.Area()+b.Area(), both.Area()+either.Area(), tolerance)
	require.InDelta(t, a.Area(), both.Area()+only.Area(), tolerance)
	require.InDelta(t, either.Area(), both.Area()+odd.Area(), tolerance)

	// Rounding can only lose a sliver, never make one.
	m := sure(analysis.Relate(t.Context(), a, b))
	require.False(t, m.Disjoint() && !both.IsEmpty())
	require.False(t, m.Touches() && both.Area() > 0)
	require.False(t, m.CoveredBy() && !only.IsEmpty())
	require.False(t, m.Equals() && !odd.IsEmpty())
	return results
}

// Parts of these meet in exact cusps, whose sides cross once a middle point is rounded.
func TestACuspSurvivesRounding(t *testing.T) {
	checkOverlays(t,
		shape("CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(6 4,5 5,1 6),(1 6,0 5,-1 3),CIRCULARSTRING(-1 3,-2 0,-1 -1,2 -2,3 -2,6 1,6 4)))"),
		shape("CURVEPOLYGON(COMPOUNDCURVE((5 5,6 8,2 9,0 9,-2 7,-1 4,-2 2,2 1,4 1),CIRCULARSTRING(4 1,7 3,5 5)))"), 1e-12)
}

// A point on its own boundary adds nothing to a polygon, but denies Relate its shortcut.
func TestTheShortcutOfRelateAgreesWithTheArrangement(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 12))
		fresh := func() plot { return randomPlot(rng, r3.Vector{}, 1, seed%2 == 0) }
		first, a := validPolygon(t, fresh)
		_, b := validPolygon(t, fresh)
		corner := sure(primitive.NewPoint(sure(primitive.SequenceOf(primitive.Space{}, first.points[0]))))
		want := sure(analysis.Relate(t.Context(), complex.NewMultiGeometry(a, corner), b))
		require.Equal(t, want, sure(analysis.Relate(t.Context(), a, b)), "seed %d", seed)
		seen[want.String()] = true
	}
	require.True(t, seen["212101212"] && seen["212111212"], "%v", seen)
}

func TestOverlayProperties(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 11))
		origin, tolerance := r3.Vector{}, 1e-11
		if rng.IntN(2) == 0 {
			origin, tolerance = r3.Vector{X: 500_000, Y: 5_600_000}, 1e-5
		}
		kinds, onGrid, ulps := 1+rng.IntN(2), rng.IntN(2) == 0, []int64{0, 0, 1, 3, 30, 3000}[rng.IntN(6)]
		if seed%20 == 0 {
			kinds, tolerance = 3, 40*analysis.Resolution
		}
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) {
			fresh := func() plot { return randomPlot(rng, origin, kinds, onGrid) }
			first, a := validPolygon(t, fresh)
			next := fresh
			if ulps > 0 {
				next = func() plot { return first.shaken(rng, ulps) }
			}
			_, b := validPolygon(t, next)
			results := checkOverlays(t, a, b, tolerance)
			if onGrid && ulps == 0 && kinds < 3 {
				m := sure(analysis.Relate(t.Context(), a, b))
				require.Equal(t, m.Disjoint(), results[0].IsEmpty())
				require.Equal(t, m.CoveredBy(), results[2].IsEmpty())
			}
			// A result lies within rounding of its inputs, which is the hardest input there is.
			checkOverlays(t, results[1+rng.IntN(3)], b, tolerance)
			checkOverlays(t, results[1], results[3], tolerance)
		}) {
			return
		}
	}
}

// The lenses between a curve and its chords touch at corners, where each has a gap of rounding.
func TestACurveLessItsChordsIsValid(t *testing.T) {
	spiral := sure(curve.NewClothoid(flatland, primitive.Translation(r3.Vector{X: 0.1, Y: 0.7}), 7, 1, 9))
	back := curve.NewLineString(sure(primitive.SequenceOf(flatland, spiral.End(), spiral.Start())))
	curved, straight := enclose(spiral, back), enclose(sure(spiral.Flatten(0.001)), back)
	lenses := sure(analysis.Difference(t.Context(), curved, straight))
	requireValid(t, lenses, valid.ISO)
	require.InDelta(t, curved.Area()-straight.Area(), lenses.Area(), 1e-9)
}

func TestASliverThatChordsCouldCloseIsLeftOut(t *testing.T) {
	under := func(top float64) *surface.Polygon {
		return enclose(sure(curve.NewBezier(coords(flatland, 4, 0, 2, top, 0, 0), 2)), curve.NewLineString(coords(flatland, 0, 0, 4, 0)))
	}
	// The gap is at most half the difference of the tops.
	require.Zero(t, sure(analysis.Difference(t.Context(), under(1+3.5e-5), under(1))).Area())
	require.InDelta(t, 4e-4/3, sure(analysis.Difference(t.Context(), under(1+1e-4), under(1))).Area(), 4*analysis.Resolution) // along 4 m
}

func TestSplinesThatNearlyCoincide(t *testing.T) {
	t.Parallel()
	for seed := range uint64(16) {
		rng := rand.New(rand.NewPCG(seed, 17))
		p, a := validPolygon(t, func() plot { return randomPlot(rng, r3.Vector{}, 3, false) })
		_, b := validPolygon(t, func() plot { return p.shaken(rng, 2e10) }) // about the resolution
		checkOverlays(t, a, b, 40*analysis.Resolution)
	}
}
