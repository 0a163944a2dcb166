package analysis_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// lazily is a geometry that is written out only if a test fails.
type lazily struct{ g primitive.Geometry }

func (l lazily) String() string { return written(l.g) }

func buffered(t *testing.T, g primitive.Geometry, distance float64, opts analysis.BufferOptions) primitive.Geometry {
	t.Helper()
	result, err := analysis.Buffer(t.Context(), g, distance, opts)
	require.NoError(t, err)
	requireValid(t, result, valid.ISO)
	return result
}

func TestBufferAreas(t *testing.T) {
	type style = analysis.BufferOptions
	const (
		pi    = math.Pi
		elbow = "LINESTRING(0 0,10 0,10 10)"
		frame = "POLYGON((0 0,10 0,10 10,0 10,0 0),(3 3,3 7,7 7,7 3,3 3))"
		ell   = "POLYGON((0 0,10 0,10 4,4 4,4 10,0 10,0 0))"
		arch  = "CIRCULARSTRING(2 0,0 2,-2 0)"
		hoop  = "CIRCULARSTRING(2 0,-2 0,2 0)"
	)
	round, flat, square := style{}, style{Cap: analysis.FlatCap}, style{Cap: analysis.SquareCap}
	mitre, bevel := style{Join: analysis.MitreJoin, Cap: analysis.FlatCap}, style{Join: analysis.BevelJoin, Cap: analysis.FlatCap}
	lens := func(r, apart float64) float64 {
		return 2*r*r*math.Acos(apart/2/r) - apart/2*math.Sqrt(4*r*r-apart*apart)
	}
	for _, tc := range []struct {
		text     string
		distance float64
		style    style
		area     float64
	}{
		{"POINT(1 2)", 3, round, 9 * pi},
		{"POINT Z(1 2 3)", 3, square, 36},
		{"POINT(1 2)", 3, flat, 0},
		{"POINT EMPTY", 3, round, 0},
		{"MULTIPOINT(0 0,3 0,0 0)", 2, round, 8*pi - lens(2, 3)},
		{"MULTIPOINT(" + strings.Repeat("1 2,", 20) + "1 2)", 2, round, 4 * pi},
		{"LINESTRING(" + strings.Repeat("0 0,3 4,", 20) + "0 0)", 1, round, 10 + pi},
		{"MULTIPOINT(0 0,4 0)", 2, round, 8 * pi},
		{"LINESTRING(1 1,1 1)", 1, round, pi},
		{"LINESTRING(0 0,3 4,0 0)", 1, round, 10 + pi},
		{elbow, 1, round, 39 + 1.25*pi},
		{elbow, 1, square, 43 + pi/4},
		{elbow, 1, mitre, 40},
		{elbow, 1, bevel, 39.5},
		{elbow, 1, style{Join: analysis.MitreJoin, Cap: analysis.FlatCap, MitreLimit: 1}, 40 - (math.Sqrt2-1)*(math.Sqrt2-1)},
		{elbow, -1, round, 0},
		{elbow, 0, round, 0},
		{"LINESTRING(0 0,4 0,4 4,0 4,0 0)", 1, mitre, 32},
		{"LINESTRING(0 0,4 0,4 4,0 4,0 0)", 9, round, 16 + 16*9 + 81*pi},
		{box4, 0, round, 16},
		{box4, -1, round, 4},
		{box4, -2, round, 0},
		{box4, -9, round, 0},
		{box4, 1, bevel, 34},
		{"POLYGON((0 0,0 4,4 4,4 0))", 1, round, 32 + pi},
		{"POLYGON((0 0,6 0,0 8,0 0))", -1.5, round, 1.5},
		{"POLYGON((0 0,6 0,0 8,0 0))", -2.1, round, 0},
		{"POLYGON((0 0,6 0,3 5,0 0))", -1.8, mitre, 0},
		{frame, 1, round, 136 + pi},
		{frame, 2, round, 180 + 4*pi},
		{frame, -1, round, 32 - pi},
		{frame, -1, mitre, 28},
		{ell, -1, round, 29 - pi/4},
		{ell, 1, round, 103 + 1.25*pi},
		// A disc rests on two vertices, on an edge and a vertex either way round, and on two edges.
		{"POLYGON((0 0,10 0,10 10,6 10,5 9,4 10,0 10,0 0))", 2, round, 176 + 14*pi/3 + math.Sqrt(3)},
		{"POLYGON((0 0,10 0,10 5,5 5,5 6,0 6,0 0))", 2, round, 117 + 14*pi/3 - math.Sqrt(3)/2},
		{"POLYGON((0 0,10 0,10 6,5 6,5 5,0 5,0 0))", 2, round, 117 + 14*pi/3 - math.Sqrt(3)/2},
		{"POLYGON((0 0,10 0,10 4,4.25 4,4 4.25,4 10,0 10,0 0))", 1, round, 103 + 1.25*pi},
		{"GEOMETRYCOLLECTION(" + box4 + ",POLYGON((4 0,8 0,8 4,4 4,4 0)))", -1, round, 12},
		{"POLYGON((0 0,4 4,4 0,0 4,0 0))", 0, round, 8},
		{"POLYGON Z((0 0 0,4 0 0,4 0 3,0 0 3,0 0 0))", 1, round, 8 + pi},
		{disc5, 2, round, 49 * pi},
		{disc5, -2, mitre, 9 * pi},
		{disc5, -5, round, 0},
		{arch, 1, round, 5 * pi},
		{arch, 2, round, 12 * pi},
		{arch, 3, round, 12.5*pi + 9*pi - lens(3, 4)/2},
		{arch, 3, flat, 12.5 * pi},
		{hoop, 1, round, 8 * pi},
		{hoop, 2, round, 16 * pi},
		{hoop, 7, bevel, 81 * pi},
	} {
		t.Run(fmt.Sprint(tc.text, tc.distance, tc.style), func(t *testing.T) {
			result := buffered(t, shape(tc.text), tc.distance, tc.style)
			requireValid(t, result, valid.OGC)
			assert.InDelta(t, tc.area, result.Area(), 1e-11, "%s", lazily{result})
			assert.Equal(t, tc.area == 0, result.IsEmpty())
		})
	}
}

// Beside a gentle curve of length L that turns by θ, a side is L ± θd long.
func TestBufferOfAClothoidHasOffsetsAsSides(t *testing.T) {
	spiral := sure(curve.NewClothoid(flatland, primitive.Translation(farEast), 50, 0, 60))
	result := buffered(t, pathAlong(spiral), 5, analysis.BufferOptions{})
	assert.InDelta(t, 600+25*math.Pi, result.Area(), 1e-6)
	assert.InDelta(t, 120+10*math.Pi, result.Length(), 1e-7)
	offsets, ring := 0, result.(*surface.Polygon).Exterior()
	for i := range ring.NumSegments() {
		if _, ok := ring.Segment(i).(*curve.Offset); ok {
			offsets++
		}
	}
	assert.Equal(t, 2, offsets)
}

// A flat cap must not eat into a hook that is tighter than the distance.
func TestFlatBufferCoversItsCurve(t *testing.T) {
	hook := sure(curve.NewBezier(coords(flatland, 0, 0, 9, 0, 9, 2, 6, 1), 3))
	prepared := sure(analysis.Prepare(buffered(t, pathAlong(hook), 3, analysis.BufferOptions{Cap: analysis.FlatCap})))
	for _, p := range along(hook, 50)[1:50] {
		assert.Equal(t, primitive.Interior, prepared.Locate(p), "%v", p)
	}
}

// checkBuffer checks that a point is in a round buffer exactly when it is within the distance. It
// tries points at random, and points on the rings, which have to be at just that distance.
func checkBuffer(t *testing.T, rng *rand.Rand, g primitive.Geometry, distance, slack float64) {
	t.Helper()
	result := buffered(t, g, distance, analysis.BufferOptions{})
	space, from := primitive.Space{CRS: g.Space().CRS}, g
	if distance < 0 {
		from = complex.Boundary(g)
	}
	source, whole, prepared := sure(analysis.Prepare(from)), sure(analysis.Prepare(g)), sure(analysis.Prepare(result))
	beyond := func(p r3.Vector) float64 {
		d := sure(source.Distance(t.Context(), pointAt(space, r3.Vector{X: p.X, Y: p.Y})))
		if distance < 0 && whole.Locate(p) == primitive.Interior {
			d = -d
		}
		return d - distance
	}
	box := g.Envelope().Union(result.Envelope())
	for range 40 {
		size := box.Max().Sub(box.Min())
		p := box.Min().Add(r3.Vector{X: size.X * rng.Float64(), Y: size.Y * rng.Float64()})
		if over := beyond(p); math.Abs(over) > slack {
			require.Equal(t, over < 0, prepared.Locate(p) == primitive.Interior, "%v is %v beyond %v of %s", p, over, distance, lazily{g})
		}
	}
	rings := complex.Boundary(result)
	for i := range rings.NumMembers() {
		for ring, n := rings.Geometry(i).(curve.Path), 0; n < 12; n++ {
			s := ring.Segment(rng.IntN(ring.NumSegments()))
			p := s.At(rng.Float64() * float64(s.NumSpans()))
			require.InDelta(t, 0, beyond(p), slack, "%v at %v of %s", p, distance, lazily{g})
		}
	}
}

func seeded(t *testing.T, seeds uint64, test func(t *testing.T, rng *rand.Rand)) {
	t.Helper()
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, 23))) })
	}
}

func nearOrFar(rng *rand.Rand) r3.Vector { return farEast.Mul(float64(rng.IntN(2))) }

func TestBufferOfAreasAgreesWithDistance(t *testing.T) {
	seeded(t, 200, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		origin, onGrid := nearOrFar(rng), rng.IntN(2) == 0
		var g primitive.Geometry = soundPlot(t, rng, origin, 1+rng.IntN(2), onGrid)
		if rng.IntN(3) == 0 {
			g = sure(analysis.SymDifference(t.Context(), g, soundPlot(t, rng, origin, 2, onGrid)))
		}
		distance := []float64{-4, -1, 1, 3, 20}[rng.IntN(5)] * rng.Float64()
		if onGrid {
			distance = math.Copysign(math.Ceil(2*math.Abs(distance))/2, distance)
		}
		checkBuffer(t, rng, g, distance, 1e-6)
	})
}

func TestBufferOfRoughRingsAgreesWithDistance(t *testing.T) {
	seeded(t, 60, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		center, roughness := nearOrFar(rng), 4*rng.Float64()
		var positions []r3.Vector
		for i, n := 0, 10+rng.IntN(40); i < n; i++ {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + rng.Float64()) / float64(n))
			positions = append(positions, center.Add(r3.Vector{X: cos, Y: sin}.Mul(10-roughness*rng.Float64())))
		}
		ring := surface.NewLinearRing(sure(primitive.SequenceOf(flatland, append(positions, positions[0])...)))
		checkBuffer(t, rng, sure(surface.NewPolygon(ring)), 8*rng.Float64()-4, 1e-6)
	})
}

// walk returns a random walk with steps of up to a size, which may be whole numbers.
func walk(rng *rand.Rand, from r3.Vector, steps int, size float64, onGrid bool) []r3.Vector {
	positions := []r3.Vector{from}
	for range steps {
		step := r3.Vector{X: 2*rng.Float64() - 1, Y: 2*rng.Float64() - 1}.Mul(size)
		if onGrid {
			step.X, step.Y = math.Round(step.X), math.Round(step.Y)
		}
		positions = append(positions, positions[len(positions)-1].Add(step))
	}
	return positions
}

func TestBufferOfLinesAgreesWithDistance(t *testing.T) {
	seeded(t, 80, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		positions := walk(rng, nearOrFar(rng), 1+rng.IntN(40), 2, rng.IntN(2) == 0)
		if rng.IntN(3) == 0 {
			positions = append(positions, positions[0])
		}
		checkBuffer(t, rng, curve.NewLineString(sure(primitive.SequenceOf(flatland, positions...))), float64(1+rng.IntN(16))/2, 1e-6)
	})
}

func TestBufferOfEveryCurveAgreesWithDistance(t *testing.T) {
	seeded(t, 60, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		space, slack := flatland, 4*analysis.Resolution
		if rng.IntN(3) == 0 {
			space, slack = upland, 0.001
		}
		checkBuffer(t, rng, pathAlong(anySegment(rng, space, nearOrFar(rng), 10)), 0.1+6*rng.Float64(), slack)
	})
}

func TestBufferOnTheEllipsoidAgreesWithDistance(t *testing.T) {
	seeded(t, 16, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		corner := []r3.Vector{{X: 9, Y: 50}, {X: 179.95, Y: -17}, {X: -60, Y: 80}}[rng.IntN(3)]
		checkBuffer(t, rng, pathAlong(anySegment(rng, lonLat, corner, 0.1)), 5000*rng.Float64(), 0.001)
	})
	for name, tc := range map[string]struct {
		g        primitive.Geometry
		distance float64
	}{
		"the pole":         {pointAt(lonLat, r3.Vector{Y: 90}), 1000},
		"beside the pole":  {pointAt(lonLat, r3.Vector{X: 170, Y: -89.99}), 3000},
		"over the pole":    {pathAlong(geodesics(10, 89.9, -170, 89.9)), 2000},
		"round the pole":   {enclose(geodesics(0, 89.9, 120, 89.9, -120, 89.9, 0, 89.9)), -1000},
		"the antimeridian": {enclose(geodesics(179.9, 0, -179.9, 0, -179.9, 0.1, 180, 0.05, 179.9, 0.1, 179.9, 0)), -1000},
		"either side":      {complex.NewMultiPoint(pointAt(lonLat, r3.Vector{X: 179.99}), pointAt(lonLat, r3.Vector{X: -179.99})), 2000},
		"far":              {pathAlong(geodesics(0, 0, 20, 30)), 370_400},
	} {
		t.Run(name, func(t *testing.T) { checkBuffer(t, rand.New(rand.NewPCG(1, 2)), tc.g, tc.distance, 0.001) })
	}
}

// Every style lies between the bevelled buffer with flat caps and the mitred one with square caps.
func TestBufferStylesNest(t *testing.T) {
	seeded(t, 60, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		var g primitive.Geometry = curve.NewLineString(sure(primitive.SequenceOf(flatland, walk(rng, nearOrFar(rng), 12, 2, false)...)))
		if rng.IntN(2) == 0 {
			g = soundPlot(t, rng, nearOrFar(rng), 2, false)
		}
		distance, inner := 4*rng.Float64(), g
		for _, opts := range []analysis.BufferOptions{
			{Join: analysis.BevelJoin, Cap: analysis.FlatCap}, {Cap: analysis.FlatCap}, {},
			{Cap: analysis.SquareCap}, {Join: analysis.MitreJoin, Cap: analysis.SquareCap},
		} {
			outer := buffered(t, g, distance, opts)
			require.Less(t, sure(analysis.Difference(t.Context(), inner, outer)).Area(), 1e-6, "%v at %v of %s", opts, distance, lazily{g})
			inner = outer
		}
	})
}

func TestTangledOutlinesAreTakenInParts(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 4))
	var points []*primitive.Point
	for range 150 {
		points = append(points, pointAt(flatland, r3.Vector{X: 10 * rng.Float64(), Y: 10 * rng.Float64()}))
	}
	checkBuffer(t, rng, complex.NewMultiPoint(points...), 4, 1e-9)
	checkBuffer(t, rng, curve.NewLineString(scattered(rng, flatland, r3.Vector{}, 10, 100)), 0.5, 1e-9)

	// The teeth of a saw, whose mitres are all cut off at the limit.
	saw := []float64{0, -50, 20, -50}
	for i := 200.0; i >= 0; i-- {
		saw = append(saw, i/10, math.Mod(i, 2))
	}
	blade := enclose(curve.NewLineString(coords(flatland, append(saw, 0, -50)...)))
	result := buffered(t, blade, 5, analysis.BufferOptions{Join: analysis.MitreJoin, MitreLimit: 2})
	assert.InDelta(t, 11, result.Envelope().Max().Y, 1e-9)
	assert.Less(t, result.Area(), 30*66.0)
	assert.InDelta(t, 0, sure(analysis.Difference(t.Context(), buffered(t, blade, 5, analysis.BufferOptions{}), result)).Area(), 1e-9)
}

func TestBufferRefuses(t *testing.T) {
	point := shape("POINT(0 0)")
	for want, tc := range map[string]struct {
		g        primitive.Geometry
		distance float64
		opts     analysis.BufferOptions
	}{
		"the distance of the buffer is NaN": {point, math.NaN(), analysis.BufferOptions{}},
		"the mitre limit is 0.5":            {point, 1, analysis.BufferOptions{MitreLimit: 0.5}},
		"the tolerance is -1":               {point, 1, analysis.BufferOptions{Tolerance: -1}},
		"no such join":                      {point, 1, analysis.BufferOptions{Join: 9}},
		"too large":                         {shape("POINT(1e300 0)"), 1, analysis.BufferOptions{}},
		"at most 5000000 m":                 {pointAt(lonLat, r3.Vector{}), 6e6, analysis.BufferOptions{}},
		"both poles":                        {pathAlong(geodesics(0, -89, 0, 89)), 2e5, analysis.BufferOptions{}},
		"beyond a pole":                     {pointAt(lonLat, r3.Vector{Y: 120}), 1, analysis.BufferOptions{}},
	} {
		_, err := analysis.Buffer(t.Context(), tc.g, tc.distance, tc.opts)
		assert.ErrorContains(t, err, want)
	}
}

func ExampleBuffer() {
	road := shape("LINESTRING(0 0,10 0)")
	verge, _ := analysis.Buffer(context.Background(), road, 2, analysis.BufferOptions{})
	fmt.Println(written(verge))
	// Output: CURVEPOLYGON (COMPOUNDCURVE ((0 -2, 10 -2), CIRCULARSTRING (10 -2, 12 0, 10 2), (10 2, 0 2), CIRCULARSTRING (0 2, -2 0, 0 -2)))
}

func BenchmarkBuffer(b *testing.B) {
	rough := walk(rand.New(rand.NewPCG(1, 1)), farEast, 10_000, 1, false)
	for i := range rough {
		rough[i].X += float64(i) / 2
	}
	for _, tc := range []struct {
		name     string
		g        primitive.Geometry
		distance float64
	}{
		{"parcel", wavyRing(farEast, 30, 24), 3},
		{"ring", wavyRing(farEast, 1000, 100_000), 10},
		{"rough", curve.NewLineString(sure(primitive.SequenceOf(flatland, rough...))), 20},
		{"ellipsoid", enclose(geodesics(9, 50, 9.1, 50, 9.05, 50.02, 9.1, 50.1, 9, 50)), 500},
	} {
		b.Run(tc.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				sure(analysis.Buffer(b.Context(), tc.g, tc.distance, analysis.BufferOptions{}))
			}
		})
	}
}
