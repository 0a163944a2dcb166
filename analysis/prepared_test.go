package analysis_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func TestLocate(t *testing.T) {
	const in, on, out = primitive.Interior, primitive.Boundary, primitive.Exterior
	const twins = "MULTISURFACE(((0 0,2 0,2 2,0 2,0 0)),((2 0,4 0,4 2,2 2,2 0)))"
	dateLine := sure(surface.NewPolygon(
		enclose(geodesics(170, -9, -170, -9, -170, 9, 170, 9, 170, -9)).Exterior(),
		enclose(geodesics(-175, 0, -174, 0, -174, 1, -175, 0)).Exterior()))
	arctic, antarctic := enclose(geodesics(0, 80, 120, 80, -120, 80, 0, 80)), enclose(geodesics(9, -80, 120, -70, -120, -85, 9, -80))
	for i, c := range []struct {
		g    primitive.Geometry
		x, y float64
		want primitive.Location
	}{
		{shape("POLYGON EMPTY"), 0, 0, out},
		{shape(box4), math.NaN(), 1, out},
		{shape(box4), 4, math.Nextafter(4, 0), on},
		{shape(box4), math.Nextafter(4, 0), 5e-324, in},
		{shape(disc5), 3, -4, on},
		{shape(disc5), 3, math.Nextafter(-4, 0), in},
		{shape(disc5), 3, math.Nextafter(-4, -5), out},
		{shape(disc5), 1, 0, in}, // on both chords
		{shape(twins), 2, 1, in},
		{shape(twins), 2, 2, on},
		{shape("MULTILINESTRING((0 0,3 9),(3 9,4 4))"), 1, 3, in},
		{shape("MULTILINESTRING((0 0,3 9),(3 9,4 4))"), 3, 9, in},
		{shape("MULTILINESTRING((0 0,3 9),(3 9,4 4))"), 4, 4, on},
		{shape("MULTIPOINT(1 2,3 4)"), 3, 4, in},
		{dateLine, -179, 0, in},
		{dateLine, 181, 0, in},
		{dateLine, -170, 3, on},
		{dateLine, -174.1, 0.1, out},
		{dateLine, 0, 0, out},
		{arctic, 60, 84.9, out}, // the geodesic reaches 84.96°
		{arctic, 60, 85, in},
		{arctic, 0, 81, in},
		{arctic, 33, 80, out},
		{arctic, -120, 80, on},
		{arctic, 5, 90, in},
		{antarctic, 120, -71, in},
		{antarctic, -120, -84, out},
		{antarctic, 0, -90, in},
		{antarctic.Reverse(), 120, -71, in},
	} {
		assert.Equal(t, c.want.String(), sure(analysis.Prepare(c.g)).Locate(r3.Vector{X: c.x, Y: c.y}).String(), "row %d", i)
	}
}

func related(t *testing.T, g primitive.Geometry, p r3.Vector) primitive.Location {
	t.Helper()
	switch m := sure(analysis.Relate(t.Context(), g, pointAt(flatland, p))); {
	case m.Contains():
		return primitive.Interior
	case m.Touches():
		return primitive.Boundary
	}
	return primitive.Exterior
}

func TestLocateAgreesWithRelate(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for round := range 60 {
		polygon := soundPlot(t, rng, r3.Vector{}, 1+round%3, true)
		prepared := sure(analysis.Prepare(polygon))
		for range 100 {
			p := r3.Vector{X: float64(rng.IntN(32)-10) / 2, Y: float64(rng.IntN(32)-10) / 2}
			require.Equal(t, related(t, polygon, p), prepared.Locate(p), "%v in %s", p, written(polygon))
		}
	}
}

// A staircase on whole numbers puts many points on edges, corners and the lines of the grid, and a
// far island crowds it into one cell.
func TestLocateAmongManyEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	heights, corners := make([]float64, 700), []float64{0, 0}
	for x := range heights {
		heights[x] = float64(1 + rng.IntN(6) + x/20)
		corners = append(corners, float64(x), heights[x], float64(x+1), heights[x])
	}
	stairs := enclose(curve.NewLineString(coords(flatland, append(corners, 700, 0, 0, 0)...)))
	for _, g := range []primitive.Geometry{stairs, complex.NewMultiPolygon(stairs, wavyRing(r3.Vector{X: -1e5, Y: 1e4}, 9, 99))} {
		prepared := sure(analysis.Prepare(g))
		for x := 0.5; x < 700; x += 0.5 {
			left, right := heights[int(math.Ceil(x))-1], heights[int(x)]
			for y := -0.5; y < 43; y += 0.5 {
				want := primitive.Boundary
				if y < 0 || y > max(left, right) {
					want = primitive.Exterior
				} else if y > 0 && y < min(left, right) {
					want = primitive.Interior
				}
				if got := prepared.Locate(r3.Vector{X: x, Y: y}); got != want {
					require.Equal(t, want, got, "at %v %v", x, y)
				}
			}
		}
	}
}

func TestLocateAllocatesNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for _, g := range []primitive.Geometry{wavyRing(r3.Vector{}, 5, 5000), shape(disc5), soundPlot(t, rng, r3.Vector{}, 3, false)} {
		prepared, points := sure(analysis.Prepare(g)), scattered(rng, flatland, r3.Vector{X: -6, Y: -6}, 12, 1000)
		assert.Zero(t, testing.AllocsPerRun(2, func() {
			for i := range points.Len() {
				prepared.Locate(points.At(i))
			}
		}))
	}
}

// motley returns a small geometry of any type, on whole numbers so that many touch.
func motley(rng *rand.Rand, depth int) primitive.Geometry {
	x, y := rng.IntN(9), rng.IntN(9)
	r := 1 + rng.IntN(9)*rng.IntN(3)
	square := func(r int) string {
		return fmt.Sprintf("(%d %d,%d %[2]d,%[3]d %d,%[1]d %[4]d,%[1]d %[2]d)", x-r, y-r, x+r, y+r)
	}
	switch rng.IntN(7 + depth) {
	case 0:
		return shape(fmt.Sprintf("POINT(%d %d)", x, y))
	case 1:
		return shape(fmt.Sprintf("MULTIPOINT(%d %d,%d %d)", x, y, rng.IntN(9), rng.IntN(9)))
	case 2:
		return shape(fmt.Sprintf("LINESTRING(%d %d,%d %d,%d %d)", x, y, x+1, rng.IntN(9), rng.IntN(9), rng.IntN(9)))
	case 3:
		return shape("POLYGON(" + square(r) + ")")
	case 4:
		return shape("POLYGON(" + square(r+1+rng.IntN(9)) + "," + square(r) + ")")
	case 5:
		return shape(fmt.Sprintf("CURVEPOLYGON(CIRCULARSTRING(%d %d,%d %[2]d,%[1]d %[2]d))", x-r, y, x+r))
	case 6:
		return shape("MULTIPOLYGON((" + square(r+4) + "," + square(r+2) + "),(" + square(r) + "))")
	}
	return complex.NewMultiGeometry(motley(rng, 0), motley(rng, 0))
}

func TestPreparedPredicatesAgreeWithRelate(t *testing.T) {
	t.Parallel()
	type predicate struct {
		prepared func(*analysis.Prepared, context.Context, primitive.Geometry) (bool, error)
		full     func(analysis.Matrix) bool
	}
	predicates := map[string]predicate{
		"intersects": {(*analysis.Prepared).Intersects, analysis.Matrix.Intersects},
		"disjoint":   {(*analysis.Prepared).Disjoint, analysis.Matrix.Disjoint},
		"covers":     {(*analysis.Prepared).Covers, analysis.Matrix.Covers},
		"contains":   {(*analysis.Prepared).Contains, analysis.Matrix.Contains},
		"touches":    {(*analysis.Prepared).Touches, analysis.Matrix.Touches},
		"covered by": {(*analysis.Prepared).CoveredBy, analysis.Matrix.CoveredBy},
		"within":     {(*analysis.Prepared).Within, analysis.Matrix.Within},
		"equals":     {(*analysis.Prepared).Equals, analysis.Matrix.Equals},
		"crosses":    {(*analysis.Prepared).Crosses, analysis.Matrix.Crosses},
		"overlaps":   {(*analysis.Prepared).Overlaps, analysis.Matrix.Overlaps},
	}
	rng := rand.New(rand.NewPCG(13, 14))
	for range 80 {
		a := motley(rng, 3)
		prepared := sure(analysis.Prepare(a))
		for range 20 {
			b := motley(rng, 3)
			m := sure(analysis.Relate(t.Context(), a, b))
			for name, p := range predicates {
				if sure(p.prepared(prepared, t.Context(), b)) != p.full(m) {
					require.Failf(t, "they differ", "%s %s %s: %v", written(a), name, written(b), m)
				}
			}
			require.Equal(t, m.Intersects(), sure(prepared.Distance(t.Context(), b)) == 0, "%s and %s", written(a), written(b))
		}
	}
}

func TestPreparedIsSharedBetweenGoroutines(t *testing.T) {
	prepared := sure(analysis.Prepare(wavyRing(r3.Vector{}, 50, 2000)))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			assert.True(t, sure(prepared.Contains(t.Context(), shape(disc5))))
			assert.InDelta(t, 45, sure(prepared.Distance(t.Context(), shape("POINT(0 100)"))), 1e-9)
		})
	}
	group.Wait()
}

func BenchmarkPrepared(b *testing.B) {
	ring := wavyRing(farEast, 1000, 100_000)
	prepared := sure(analysis.Prepare(ring))
	points := scattered(rand.New(rand.NewPCG(1, 2)), flatland, farEast.Sub(r3.Vector{X: 1100, Y: 1100}), 2200, 1<<16)
	parcel := wavyRing(farEast.Add(r3.Vector{X: 800}), 30, 40)
	for _, c := range []struct {
		name string
		run  func(i int)
	}{
		{"prepare", func(int) { sure(analysis.Prepare(ring)) }},
		{"locate", func(i int) { prepared.Locate(points.At(i % (1 << 16))) }},
		{"contains a parcel", func(int) { sure(prepared.Contains(b.Context(), parcel)) }},
		{"distance", func(i int) { sure(prepared.Distance(b.Context(), pointAt(flatland, points.At(i%(1<<16))))) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				c.run(i)
			}
		})
	}
}

// slats returns n long slanted polygons side by side, with room for as many between them.
func slats(n int, start float64) *complex.MultiPolygon {
	polygons := make([]*surface.Polygon, n)
	for i := range polygons {
		x := start + 4*float64(i)
		polygons[i] = enclose(curve.NewLineString(coords(flatland, x, 0, x+1, 0, x+1e6+1, 1e6, x+1e6, 1e6, x, 0)))
	}
	return complex.NewMultiPolygon(polygons...)
}

// So many parts run out every budget, and what decides comes last.
func TestManyPartsAmongSlats(t *testing.T) {
	t.Parallel()
	const n = 2000
	prepared, between := sure(analysis.Prepare(slats(n, 0))), slats(n, 2)
	assert.InDelta(t, math.Sqrt2/2, sure(prepared.Distance(t.Context(), between)), 1e-9)
	assert.False(t, sure(prepared.Intersects(t.Context(), between)))
	assert.True(t, sure(prepared.Covers(t.Context(), prepared.Geometry())))
	more := complex.NewMultiGeometry(between, shape("POLYGON((500.25 500,500.75 500,501.5 501,500.25 500))"))
	assert.Zero(t, sure(prepared.Distance(t.Context(), more)))
	assert.True(t, sure(prepared.Intersects(t.Context(), more)))
	assert.False(t, sure(prepared.Touches(t.Context(), more)))
}

// The slats of a collection may abut, so each point on a ring asks for those around it to be arranged.
func TestManyPointsOnTheRingsOfACollection(t *testing.T) {
	const n = 200
	var members, points []primitive.Geometry
	for i, all := 0, slats(n, 0); i < n; i++ {
		members = append(members, all.Geometry(i))
		points = append(points, pointAt(flatland, r3.Vector{X: float64(4*i + 5000), Y: 5000}))
	}
	for _, abutting := range []bool{false, true} {
		if abutting {
			members = append(members, slats(1, 4*n-5))
		}
		prepared, g := sure(analysis.Prepare(complex.NewMultiGeometry(members...))), complex.NewMultiGeometry(points...)
		assert.True(t, sure(prepared.Covers(t.Context(), g)))
		assert.Equal(t, abutting, sure(prepared.Contains(t.Context(), g)))
		assert.Equal(t, !abutting, sure(prepared.Touches(t.Context(), g)))
	}
}
