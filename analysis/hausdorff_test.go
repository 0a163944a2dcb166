package analysis_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func TestHausdorffInClosedForm(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		a, b        string
		there, back float64
	}{
		{"LINESTRING(0 0,10 0)", "MULTIPOINT(0 0,3 0,10 0)", 3.5, 0}, // between vertices
		{"LINESTRING(0 0,9 0)", "LINESTRING(0 0,1 0,4 0,9 0)", 0, 0},
		{"CIRCULARSTRING(5 0,3 4,-5 0)", "LINESTRING(-5 0,5 0)", 5, 5},
		{"CIRCULARSTRING(5 0,3 4,-5 0)", "CIRCULARSTRING(-3 0,0 3,3 0)", 2, 2},
		{"CIRCULARSTRING(5 0,3 4,-5 0)", "CIRCULARSTRING(5 0,0 5,-5 0)", 0, 0},
		{"POLYGON((0 0,4 0,0 3,0 0))", "LINESTRING(0 0,4 0,0 3,0 0)", 1, 0},               // the inscribed circle
		{"POLYGON((0 0,8 6,5 10,-3 4,0 0))", "LINESTRING(0 0,8 6,5 10,-3 4,0 0)", 2.5, 0}, // a ridge
		{box4, box4, 0, 0},
		{box4, "POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,3 2,3 1,1 1))", 0.5, 0},
		{box4, "POLYGON((-1 -1,5 -1,5 5,-1 5,-1 -1))", 0, math.Sqrt2},
		{disc5, "POINT(0 0)", 5, 0},
		{disc5, "CIRCULARSTRING(5 0,-5 0,5 0)", 5, 0},
		{"LINESTRING Z(0 0 0,10 0 0)", "MULTIPOINT Z(0 0 12,10 0 12)", 13, 12},
	} {
		a, b, name := shape(c.a), shape(c.b), c.a+" to "+c.b
		const accuracy = 3e-7
		directed := analysis.HausdorffOptions{Directed: true, MaxError: accuracy}
		assert.InDelta(t, c.there, sure(analysis.Hausdorff(t.Context(), a, b, directed)).Distance, accuracy, name)
		assert.InDelta(t, c.back, sure(analysis.Hausdorff(t.Context(), b, a, directed)).Distance, accuracy, name)
		gap := sure(analysis.Hausdorff(t.Context(), b, a, analysis.HausdorffOptions{MaxError: accuracy}))
		assert.InDelta(t, max(c.there, c.back), gap.Distance, accuracy, name)
		assert.InDelta(t, gap.Distance, gap.A.Distance(gap.B), 1e-14, name)
		assert.InDelta(t, 0, sure(analysis.Distance(t.Context(), pointAt(a.Space(), gap.B), a)), accuracy, name)
	}
}

func TestHausdorffOnTheEllipsoid(t *testing.T) {
	earth, opts := geodesy.WGS84(), analysis.HausdorffOptions{MaxError: 0.1}
	arc := geodesics(170, 60, -170, 60)
	gap := sure(analysis.Hausdorff(t.Context(), pathAlong(arc), shape("SRID=4326;LINESTRING(170 60,190 60)"), opts))
	assert.InDelta(t, earth.MeridianArc(60, arc.At(0.5).Y), gap.Distance, opts.MaxError)

	for _, latitude := range []float64{10, 89.9} {
		zone := enclose(sure(curve.ArcAround(coords(lonLat, -179.99, latitude), 20_000, 0, 360)))
		gap = sure(analysis.Hausdorff(t.Context(), zone, zone.Exterior(), analysis.HausdorffOptions{MaxError: 10}))
		assert.InDelta(t, 20_000, gap.Distance, 10)
	}
}

// No sample may be further away than the answer, which is itself the distance of a point of the curve.
func TestHausdorffBeatsEverySample(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 150 {
		space, corner, side, accuracy := [...]primitive.Space{flatland, upland}[round%2], farEast, 100.0, 1e-5
		if round%10 == 0 {
			space, corner, side, accuracy = lonLat, r3.Vector{X: 179, Y: 40}, 2, 1
		}
		a, b := anySegment(rng, space, corner, side), anySegment(rng, space, corner, side)
		gap := sure(analysis.Hausdorff(t.Context(), pathAlong(a), pathAlong(b), analysis.HausdorffOptions{Directed: true, MaxError: accuracy}))
		_, off := a.Closest(gap.A)
		_, across := b.Closest(gap.A)
		require.InDelta(t, 0, off, accuracy, "round %d", round)
		require.InDelta(t, across, gap.Distance, accuracy, "round %d", round)
		for _, p := range along(a, 40) {
			_, d := b.Closest(p)
			require.LessOrEqual(t, d, gap.Distance+accuracy, "round %d: %T to %T", round, a, b)
		}
	}
}

func TestHausdorffOfAreasBeatsEverySample(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for round := range 20 {
		a, b := soundPlot(t, rng, r3.Vector{}, 3, false), primitive.Geometry(soundPlot(t, rng, r3.Vector{}, 3, false))
		if round%2 == 0 {
			b = a.Exterior()
		}
		gap := sure(analysis.Hausdorff(t.Context(), a, b, analysis.HausdorffOptions{Directed: true, MaxError: 1e-4}))
		from, to := sure(analysis.Prepare(a)), sure(analysis.Prepare(b))
		require.InDelta(t, 0, sure(from.Distance(t.Context(), pointAt(flatland, gap.A))), 1e-4)
		require.InDelta(t, gap.Distance, sure(to.Distance(t.Context(), pointAt(flatland, gap.A))), 1e-4)
		for range 300 {
			if p := scattered(rng, flatland, r3.Vector{X: -5, Y: -5}, 16, 1).At(0); from.Locate(p) == primitive.Interior {
				require.LessOrEqual(t, sure(to.Distance(t.Context(), pointAt(flatland, p))), gap.Distance+1e-4, "round %d", round)
			}
		}
	}
}

func TestHausdorffRefusals(t *testing.T) {
	roof := shape("POLYGON Z((0 0 0,9 0 0,0 9 5,0 0 0))")
	_, err := analysis.Hausdorff(t.Context(), roof, roof, analysis.HausdorffOptions{})
	assert.ErrorIs(t, err, primitive.ErrUnsupported)
	assert.Zero(t, sure(analysis.Hausdorff(t.Context(), roof, roof, analysis.HausdorffOptions{Plan: true})).Distance)
	_, err = analysis.Hausdorff(t.Context(), shape(box4), shape("POINT EMPTY"), analysis.HausdorffOptions{})
	assert.ErrorIs(t, err, analysis.ErrEmpty)
	_, err = analysis.Hausdorff(t.Context(), roof, roof, analysis.HausdorffOptions{MaxError: math.NaN()})
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func BenchmarkHausdorff(b *testing.B) {
	ring := wavyRing(farEast, 1000, 100_000).Exterior()
	spiral := pathAlong(sure(curve.NewClothoid(flatland, primitive.Translation(farEast), 100, 0, 120)))
	for _, c := range []struct {
		name string
		a, b primitive.Geometry
	}{
		{"ring and its outline", ring, wavyRing(farEast, 1000, 3000).Exterior()},
		{"equal rings", ring, ring},
		{"equal clothoids", spiral, spiral},
		{"disc and its centre", shape(disc5), shape("POINT(0 0)")},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				sure(analysis.Hausdorff(b.Context(), c.a, c.b, analysis.HausdorffOptions{}))
			}
		})
	}
}
