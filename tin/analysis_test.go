package tin_test

import (
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

func pyramid() []r3.Vector { return append(scatter(0, 0, level(0)), r3.Vector{X: 5, Y: 5, Z: 5}) }

func TestSamples(t *testing.T) {
	terrain := build(t, pyramid())
	samples := terrain.AppendSamples(nil, []r2.Point{{X: 5, Y: 9}, {X: 8, Y: 5}, {X: 5, Y: 3}, {X: 4, Y: 5}, {X: 11}, {X: math.NaN()}})
	for i, s := range samples[:4] {
		assert.InDeltaSlice(t, []float64{float64(i + 1), 45, float64(90 * i)}, []float64{s.Height, s.Slope.Degrees(), s.Aspect.Degrees()}, 1e-12)
	}
	assert.True(t, math.IsNaN(samples[4].Height) && math.IsNaN(samples[5].Height))
	assert.Equal(t, 5.0, height(t, terrain, 5, 5))
	assert.Equal(t, 2.5, height(t, terrain, 2.5, 2.5))
	flat, _ := build(t, lattice(2, level(1))).Sample(r2.Point{X: 0.3, Y: 0.4})
	assert.True(t, flat.Height == 1 && flat.Slope == 0 && math.IsNaN(flat.Aspect.Radians()))
}

func TestDegreesAreMeasuredInMetres(t *testing.T) {
	system, err := crs.EPSG(4326)
	require.NoError(t, err)
	// At 60° north a degree is 55,800 m to the east and 111,412 m to the north.
	points := []r3.Vector{{X: 10, Y: 60}, {X: 10.001, Y: 60, Z: 55.8}, {X: 10, Y: 60.001}}
	terrain, err := tin.Build(t.Context(), points, nil, tin.Options{CRS: system, MaxLength: 125})
	require.NoError(t, err)
	s, _ := terrain.Sample(r2.Point{X: 10.0001, Y: 60.0001})
	assert.InDelta(t, 45, s.Slope.Degrees(), 1e-3)
	plan, _ := terrain.VisibleArea()
	assert.InEpsilon(t, 55.8*111.412/2, plan, 1e-4)
	assert.InEpsilon(t, plan*55.8/3, terrain.EarthworkToLevel(0).Cut, 1e-9)
	_, err = tin.Build(t.Context(), points, nil, tin.Options{CRS: system, MaxLength: 124})
	assert.ErrorIs(t, err, tin.ErrNoArea)
}

func TestDrape(t *testing.T) {
	terrain := build(t, lattice(10, roof), element(t, tin.Hole, "POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))"))
	for text, want := range map[string][]float64{
		"LINESTRING (-5 5.5, 15 5.5)":       {10 * math.Sqrt2},
		"LINESTRING (0 2, 10 2)":            {math.Sqrt2, 7 * math.Sqrt2},
		"LINESTRING (0 1, 5 1, 5 1, 5 7.7)": {5*math.Sqrt2 + 6.7},
		"LINESTRING (5 9, 5 12, 6 12, 6 8)": {1, 2},
		"LINESTRING (0.3 4.1, 4.3 7.1)":     {math.Sqrt(41)},
		"LINESTRING (-1 1, 1 -1)":           nil,
		"LINESTRING EMPTY":                  nil,
	} {
		path, _ := shape(t, text).(curve.Path)
		lines, err := terrain.Drape(path, 0.001)
		require.NoError(t, err)
		require.Len(t, lines, len(want), text)
		for i, line := range lines {
			assert.InDelta(t, want[i], line.Length(), 1e-12, text)
		}
	}
}

func TestContours(t *testing.T) {
	terrain := build(t, pyramid())
	lines, err := terrain.Contours(t.Context(), []float64{5, 1, 0, 7, 1})
	require.NoError(t, err)
	require.Len(t, lines, 2)
	for i, side := range []float64{10, 8} {
		assert.Equal(t, lines[i].Start(), lines[i].End())
		assert.InDelta(t, side*side, curve.SignedArea(lines[i]), 1e-12)
	}

	slope := build(t, scatter(2, 200, func(x, _ float64) float64 { return x / 10 }), element(t, tin.DrapeVoid, "POLYGON ((1.5 4, 2.5 4, 2.5 6, 1.5 6, 1.5 4))"))
	levels, err := slope.Levels(0, 0.1)
	require.NoError(t, err)
	assert.Equal(t, []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}, levels)
	lines, err = slope.Contours(t.Context(), levels)
	require.NoError(t, err)
	var lengths []float64
	for _, line := range lines {
		lengths = append(lengths, line.Length())
		assert.Greater(t, line.Start().Y, line.End().Y, "the high ground is on the left")
	}
	assert.InDeltaSlice(t, []float64{10, 10, 4, 4, 10, 10, 10, 10, 10, 10, 10, 10}, lengths, 1e-12)
	_, err = slope.Levels(0, 1e-9)
	assert.ErrorContains(t, err, "more than 100000 levels")
}

func TestEarthwork(t *testing.T) {
	check := func(want, got tin.Earthwork) {
		t.Helper()
		assert.InDeltaSlice(t, []float64{want.Cut, want.Fill, want.Area}, []float64{got.Cut, got.Fill, got.Area}, 1e-10)
	}
	against := func(a, b *tin.TIN) tin.Earthwork {
		w, err := a.EarthworkTo(t.Context(), b)
		require.NoError(t, err)
		return w
	}
	hill := build(t, pyramid())
	top := tin.Earthwork{Cut: 36, Fill: 200 - (500.0/3 - 36), Area: 100}
	check(top, hill.EarthworkToLevel(2))
	check(top, against(hill, build(t, scatter(3, 150, level(2)))))
	check(tin.Earthwork{Area: 100}, against(hill, hill))

	east, north := func(x, _ float64) float64 { return x }, func(_, y float64) float64 { return y }
	check(tin.Earthwork{Cut: 1000.0 / 6, Fill: 1000.0 / 6, Area: 100}, against(build(t, scatter(4, 99, east)), build(t, scatter(5, 70, north))))
	holed := build(t, lattice(4, level(3)), element(t, tin.Hole, "POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))"))
	check(tin.Earthwork{Fill: 30, Area: 15}, against(build(t, scatter(6, 40, level(1))), holed))
}

func TestMerge(t *testing.T) {
	top := build(t, lattice(6, level(9)),
		element(t, tin.Hole, "POLYGON ((0.5 0.5, 3.5 0.5, 3.5 3.5, 0.5 3.5, 0.5 0.5))"),
		element(t, tin.DrapeVoid, "POLYGON ((4 4, 5 4, 5 5, 4 5, 4 4))"))
	points := lattice(20, level(1))
	for i, p := range points {
		points[i].X, points[i].Y = 1.1+p.X/2, 1.1+p.Y/2
	}
	under := build(t, points, element(t, tin.DrapeVoid, "POLYGON ((5.5 2, 8 2, 8 3, 5.5 3, 5.5 2))"))
	merged, err := tin.Merge(t.Context(), top, under)
	require.NoError(t, err)
	for _, terrain := range []*tin.TIN{merged, asGiven(t, merged)} {
		hole := 9 - 2.4*2.4
		assert.InDeltaSlice(t, []float64{136 - 4.9*4.9 - 3 - hole, 1 + 2, hole}, planAreas(terrain), 1e-11)
		assert.Equal(t, 9.0, height(t, terrain, 5.7, 2.5), "the top hides a void under it")
		assert.Equal(t, 1.0, height(t, terrain, 2.3, 2.3), "the other shows through a hole")
		assert.Equal(t, 1.0, height(t, terrain, 9, 9))
		_, shows := terrain.Height(r2.Point{X: 4.5, Y: 4.5})
		assert.False(t, shows, "a void stays")
		assert.Empty(t, rules(t, terrain))
	}
	same, err := tin.Merge(t.Context(), top, top)
	require.NoError(t, err)
	assert.InDeltaSlice(t, planAreas(top), planAreas(same), 1e-12)
}

func TestTheToleranceIsInMetresInASystemOfFeet(t *testing.T) {
	feet, err := crs.EPSG(2263)
	require.NoError(t, err)
	points, err := primitive.NewSequence(primitive.Space{CRS: feet, Layout: primitive.XYZ}, []float64{1, 1, 0, 2, 1, 0.02})
	require.NoError(t, err)
	contour := tin.Element{Kind: tin.ControlContour, Geometry: curve.NewLineString(points)} // 6.1 mm off level
	terrain, err := tin.Build(t.Context(), []r3.Vector{{}, {X: 9}, {Y: 9}}, []tin.Element{contour}, tin.Options{})
	require.NoError(t, err)
	for tolerance, level := range map[float64]bool{0.005: false, 0.007: true} {
		faults, err := terrain.Check(t.Context(), tolerance)
		require.NoError(t, err)
		assert.Equal(t, level, !slices.ContainsFunc(faults, func(f tin.Fault) bool { return f.Rule == tin.ContourNotLevel }), tolerance)
	}
}
