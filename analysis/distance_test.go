package analysis_test

import (
	"context"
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
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func assertDistance(t *testing.T, a, b primitive.Geometry, want, tolerance float64, name string) {
	t.Helper()
	for _, pair := range [2][2]primitive.Geometry{{a, b}, {b, a}} {
		got, err := analysis.Distance(t.Context(), pair[0], pair[1])
		require.NoError(t, err, name)
		assert.InDelta(t, want, got, tolerance, name)
		assert.Equal(t, want == 0, got == 0, "%s: %v", name, got)
	}
}

func TestDistanceInClosedForm(t *testing.T) {
	const frame = "POLYGON((0 0,10 0,10 10,0 10,0 0),(2 2,2 8,8 8,8 2,2 2))"
	for _, c := range []struct {
		a, b string
		want float64
	}{
		{"POINT(0 0)", "POINT(3 4)", 5},
		{"POINT EMPTY", "POINT(3 4)", 0},
		{"GEOMETRYCOLLECTION(POLYGON EMPTY,POINT(0 0))", "MULTIPOINT(EMPTY,(9 9),(3 4))", 5},
		{"POINT(1 3)", "LINESTRING(0 0,3 9)", 0},
		{"LINESTRING(0 0,7 3)", "LINESTRING(0 1,9 0)", 0},
		{"LINESTRING(0 0,4 0)", "LINESTRING(1 2,9 2)", 2},
		{"LINESTRING(0 0,0 0)", "LINESTRING(1 2,9 2)", math.Sqrt(5)},
		{frame, "POINT(1 1)", 0},
		{frame, "POINT(5 4)", 2},
		{frame, "POLYGON((-1 -1,11 -1,11 11,-1 11,-1 -1))", 0},
		{frame, "CURVEPOLYGON(CIRCULARSTRING(4 5,6 5,4 5))", 2},
		{disc5, "POINT(3.5 3.5)", 0},
		{disc5, "POINT(6 8)", 5},
		{disc5, "LINESTRING(14 2,-2 14)", 5},
		{disc5, "LINESTRING(7 1,-1 7)", 0}, // a tangent
		{disc5, "CIRCULARSTRING(7 9,9 5,12 4)", 5},
		{"CIRCULARSTRING(5 0,0 5,-5 0)", "POINT(0 0)", 5},
		{"CIRCULARSTRING(5 0,0 5,-5 0)", "POINT(1 -3)", 5},
		{"CIRCULARSTRING(5 0,0 5,-5 0)", "CIRCULARSTRING(-3 0,0 3,3 0)", 2},
		{"CIRCULARSTRING(5 0,0 5,-5 0)", "CIRCULARSTRING(-2 1,0 3,2 1)", 2},
		{"CIRCULARSTRING(5 0,0 5,-5 0)", "CIRCULARSTRING(0 0,5 5,10 0)", 0},
		{"CIRCULARSTRING(-1000 0,0 1e-9,1000 0)", "LINESTRING(-900 1,700 1)", 1 - 1e-9},
		{"POINT Z(0 0 0)", "POINT Z(2 3 6)", 7},
		{"POINT(0 0)", "POINT Z(3 4 6)", 5},
		{"LINESTRING Z(-1 0 0,1 0 0)", "LINESTRING Z(0 -1 1,0 1 3)", math.Sqrt2},
		{"CIRCULARSTRING Z(5 0 1,0 5 1,-5 0 1)", "POINT Z(0 8 5)", 5},
		{"CIRCULARSTRING Z(5 0 0,0 0 5,-5 0 0)", "LINESTRING Z(14 0 2,-2 0 14)", 5},
		{"CIRCULARSTRING Z(5 0 0,0 0 5,-5 0 0)", "POINT(1 2)", 2},
		{"POLYGON Z((0 0 0,9 0 0,0 9 0,0 0 0))", "POINT Z(1 1 4)", 4},
		{"POLYGON Z((0 0 0,9 0 0,0 9 0,0 0 0))", "LINESTRING Z(1 1 4,2 2 -1)", 0},
		{"POLYGON Z((0 0 0,9 0 0,0 9 0,0 0 0))", "POLYGON Z((1 1 2,2 1 5,1 2 5,1 1 2))", 2},
		{"POLYGON Z((0 0 0,9 0 0,0 9 0,0 0 0))", "CIRCULARSTRING Z(1 1 5,2 1 2,5 1 5)", 4 - math.Sqrt(5)},
		{"CURVEPOLYGON Z(CIRCULARSTRING Z(5 0 0,-5 0 0,5 0 0))", "POINT Z(2.9999 4 2)", 2},
		{"CURVEPOLYGON Z(CIRCULARSTRING Z(5 0 0,-5 0 0,5 0 0))", "POINT Z(4.8 6.4 4)", 5},
	} {
		assertDistance(t, shape(c.a), shape(c.b), c.want, 1e-13, c.a+" to "+c.b)
	}
}

func TestDistanceOnTheEllipsoid(t *testing.T) {
	t.Parallel()
	earth := geodesy.WGS84()
	equator := earth.SemiMajorAxis() * math.Pi / 180
	at := func(lon, lat float64) primitive.Geometry { return pointAt(lonLat, r3.Vector{X: lon, Y: lat}) }
	dateLine := enclose(geodesics(179, -1, -179, -1, -179, 1, 179, 1, 179, -1))
	arctic := enclose(geodesics(0, 80, 120, 80, -120, 80, 0, 80))
	circle := pathAlong(sure(curve.ArcAround(coords(lonLat, 8, 50), 20_000, 0, 360)))
	for name, c := range map[string]struct {
		a, b primitive.Geometry
		want float64
	}{
		"across the antimeridian": {at(179.5, 0), at(-179.5, 0), equator},
		"antipodes":               {at(0, 90), at(77, -90), earth.MeridianArc(-90, 90)},
		"one place, two names":    {at(180, 5), at(-180, 5), 0},
		"no system stated":        {at(3, 1), shape("LINESTRING(0 0,9 0)"), earth.MeridianArc(0, 1)},
		"inside, east of 180":     {dateLine, at(-179.5, 0.5), 0},
		"outside, east of 180":    {dateLine, at(-177, 0), 2 * equator},
		"the far side":            {dateLine, at(100, 0), 79 * equator},
		"round a pole":            {arctic, at(33, 89), 0},
		"below a polar ring":      {arctic, at(120, 70), earth.MeridianArc(70, 80)},
		"geodesics that cross":    {pathAlong(geodesics(170, 10, -170, 20)), pathAlong(geodesics(-175, 0, 178, 40)), 0},
		"a circle":                {circle, at(30, 20), earth.Distance(geodesy.Point{Lon: 8, Lat: 50}, geodesy.Point{Lon: 30, Lat: 20}) - 20_000},
		"its centre":              {circle, at(8, 50), 20_000},
		"parallels": {
			shape("SRID=4326;LINESTRING(0 40,10 40)"), shape("SRID=4326;LINESTRING(5 50,15 50)"), earth.MeridianArc(40, 50),
		},
	} {
		assertDistance(t, c.a, c.b, c.want, 1e-7, name)
	}
}

func ballOf(center r3.Vector, radius float64) *solid.Solid {
	var rows []primitive.Sequence
	for _, level := range [][2]float64{{0, -radius}, {radius, 0}, {0, radius}} {
		r, z := level[0], level[1]
		rows = append(rows, sure(primitive.SequenceOf(upland,
			center.Add(r3.Vector{X: r, Z: z}), center.Add(r3.Vector{Y: r, Z: z}), center.Add(r3.Vector{X: -r, Z: z}))))
	}
	return solid.New(sure(solid.NewShell(sure(surface.NewSphere(rows...)))))
}

func tetrahedron() *solid.Solid {
	return solid.New(sure(solid.NewShell(shape(`POLYHEDRALSURFACE Z(((0 0 0,0 9 0,9 0 0,0 0 0)),((0 0 0,9 0 0,0 0 9,0 0 0)),
		((0 0 0,0 0 9,0 9 0,0 0 0)),((9 0 0,0 9 0,0 0 9,9 0 0)))`).(surface.Sheet))))
}

func TestDistanceOfSolidsAndPatches(t *testing.T) {
	t.Parallel()
	ball := ballOf(r3.Vector{}, 5)
	for name, c := range map[string]struct {
		a, b primitive.Geometry
		want float64
	}{
		"in a solid":         {tetrahedron(), shape("LINESTRING Z(1 1 1,2 2 2)"), 0},
		"in its shell":       {tetrahedron().Exterior(), shape("POINT Z(1 2 2)"), 1},
		"over a face":        {tetrahedron(), shape("POINT Z(4 4 4)"), math.Sqrt(3)},
		"in its shadow":      {tetrahedron(), shape("POINT(4 4)"), 0},
		"a solid in a solid": {tetrahedron(), ballOf(r3.Vector{X: 2, Y: 2, Z: 2}, 1), 0},
		"in a ball":          {ball, shape("POINT Z(1 2 3)"), 0},
		"in a sphere":        {ball.Exterior(), shape("POINT Z(1 2 2)"), 2},
		"a line and a ball":  {ball, shape("LINESTRING Z(14 0 2,-2 0 14)"), 5},
		"through a sphere":   {ball.Exterior(), shape("LINESTRING Z(1 1 1,9 8 7)"), 0},
		"two balls":          {ball, ballOf(r3.Vector{X: 4, Y: 6, Z: 12}, 2), 7},
		"a ball and a face":  {tetrahedron(), ballOf(r3.Vector{X: 5, Y: 5, Z: 5}, 1), 2*math.Sqrt(3) - 1},
	} {
		assertDistance(t, c.a, c.b, c.want, 1e-10, name)
	}
	assertDistance(t, ball, shape("POINT(6 8)"), 5, 2e-3, "the shadow of a ball")
}

// No sample of one curve may be nearer to the other than the answer, whose ends lie on the curves.
func TestNearestBeatsEverySample(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		space           primitive.Space
		corner          r3.Vector
		side, tolerance float64
		rounds          int
	}{
		{flatland, r3.Vector{}, 10, 1e-12, 400},
		{flatland, farEast, 100, 3e-8, 200},
		{upland, r3.Vector{}, 10, 1e-12, 200},
		{lonLat, r3.Vector{X: 177, Y: 60}, 3, 1e-6, 30},
		{lonLat, r3.Vector{X: 8, Y: -50}, 0.01, 1e-6, 30},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		for round := range c.rounds {
			a := anySegment(rng, c.space, c.corner, c.side)
			b := anySegment(rng, c.space, c.corner.Add(r3.Vector{X: 2 * c.side * rng.Float64()}), c.side)
			gap := sure(analysis.Nearest(t.Context(), pathAlong(a), pathAlong(b), analysis.DistanceOptions{}))
			slack := c.tolerance + 1e-13*(a.Length()+b.Length())
			if gap.Distance == 0 {
				slack += 2e-9 * (a.Length() + b.Length())
			}
			_, offA := a.Closest(gap.A)
			_, offB := b.Closest(gap.B)
			_, across := b.Closest(gap.A)
			require.InDelta(t, 0, offA+offB, slack, "%v, round %d: %T and %T", c.space, round, a, b)
			require.InDelta(t, across, gap.Distance, slack, "%v, round %d: %T and %T", c.space, round, a, b)
			for _, p := range along(a, 24) {
				_, d := b.Closest(p)
				require.LessOrEqual(t, gap.Distance, d+slack, "%v, round %d: %T and %T", c.space, round, a, b)
			}
		}
	}
}

func TestDistanceFromAnOffsetCurve(t *testing.T) {
	spiral := pathAlong(sure(curve.NewClothoid(flatland, primitive.Translation(farEast), 100, 0, 120)))
	assertDistance(t, spiral, pathAlong(sure(curve.NewOffset(spiral, 3.5, r3.Vector{}))), 3.5, 1e-8, "side by side")
}

func TestDistanceRefusals(t *testing.T) {
	_, err := analysis.Distance(t.Context(), shape("SRID=4326;POINT(0 0)"), shape("SRID=25832;POINT(0 0)"))
	assert.ErrorIs(t, err, analysis.ErrMixedCRS)
	_, err = analysis.Nearest(t.Context(), shape("POINT EMPTY"), shape(box4), analysis.DistanceOptions{})
	assert.ErrorIs(t, err, analysis.ErrEmpty)
	_, err = analysis.Distance(t.Context(), shape("LINESTRING(-1e300 0,1e300 1)"), shape(box4))
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
	_, err = analysis.Distance(t.Context(), shape("SRID=4326;POINT(8 50)"), shape("POINT(500000 5600000)"))
	assert.ErrorContains(t, err, "beyond a pole")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = analysis.Distance(ctx, shape("POINT(9 9)"), shape(box4))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkDistance(b *testing.B) {
	ring := wavyRing(farEast, 1000, 100_000)
	for _, c := range []struct {
		name string
		a, b primitive.Geometry
	}{
		{"parcels", wavyRing(farEast, 30, 40), wavyRing(farEast.Add(r3.Vector{X: 90}), 30, 40)},
		{"rings", ring, wavyRing(farEast.Add(r3.Vector{X: 2500}), 1000, 100_000)},
		{"nested rings", ring.Exterior(), wavyRing(farEast, 990, 100_000).Exterior()},
		{"parallels", shape("SRID=4326;LINESTRING(0 40,10 40)"), shape("SRID=4326;LINESTRING(0 50,10 50)")},
		{"nested spheres", ballOf(r3.Vector{}, 5).Exterior(), ballOf(r3.Vector{}, 4).Exterior()},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				sure(analysis.Distance(b.Context(), c.a, c.b))
			}
		})
	}
}
