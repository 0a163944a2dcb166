package lrs_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

func TestProject(t *testing.T) {
	for name, c := range map[string]struct {
		curve                string
		x, y, along, lateral float64
		beyond               bool
	}{
		"right":                     {"LINESTRING (0 0, 10 0)", 4, -3, 4, 3, false},
		"square to the end":         {"LINESTRING (0 0, 10 0)", 10, 3, 10, -3, false},
		"past the end":              {"LINESTRING (0 0, 10 0)", 14, 3, 10, -5, true},
		"before the start":          {"LINESTRING (0 0, 0 0, 10 0, 10 0)", -4, -3, 0, 5, true},
		"outside a hairpin":         {"LINESTRING (0 0, 10 0, 0 1)", 14, 3, 10, 5, false},
		"outside it, the other way": {"LINESTRING (0 0, 10 0, 0 1)", 14, -3, 10, 5, false},
		"a hairpin of two segments": {"COMPOUNDCURVE ((0 0, 10 0), (10 0, 0 -1))", 14, -3, 10, -5, false},
		"the start of a loop":       {"LINESTRING (0 0, 10 0, 10 1, 0 0)", -4, 3, 0, 5, false},
		"the first of two":          {"LINESTRING (0 0, 10 0, 10 2, 0 2)", 3, 1, 3, -1, false},
		"inside an arc":             {"CIRCULARSTRING (10 0, 0 10, -10 0)", 0, 4, 5 * math.Pi, -6, false},
		"in plan on a slope":        {"LINESTRING Z (0 0 0, 40 0 30)", 20, 2, 25, -2, false},
		"in plan on a helix":        {"CIRCULARSTRING Z (10 0 0, 0 10 5, -10 0 10)", 0, 12, math.Hypot(5*math.Pi, 5), 2, false},
	} {
		got, err := element(t, c.curve, lrs.Options{}).Project(r2.Point{X: c.x, Y: c.y})
		require.NoError(t, err, name)
		assert.InDelta(t, c.along, got.Along, 1e-13, name)
		assert.InDelta(t, c.lateral, got.Lateral, 1e-13, name)
		assert.Equal(t, c.beyond, got.Beyond, name)
	}
}

func TestOffsetWhereTheCurveStandsStill(t *testing.T) {
	assertAt(t, element(t, "LINESTRING (0 0, 10 0, 10 0)", lrs.Options{}), lrs.Position{Along: 10, Lateral: 1}, xy(10, -1), 0)
	points := must(primitive.NewSequence(primitive.Space{}, []float64{0, 0, 0, 0, 10, 0, 10, 10, 10, 10}))
	e := must(lrs.NewElement(must(curve.New(must(curve.NewBezier(points, 4)))), lrs.Options{}))
	assertAt(t, e, lrs.Position{Lateral: 1}, xy(0, -1), 1e-14)
	assertAt(t, e, lrs.Position{Along: e.Length(), Lateral: 1}, xy(11, 10), 1e-14)
}

func TestBoreholes(t *testing.T) {
	for text, east := range map[string]float64{
		"LINESTRING Z (7 0 20, 7 0 -10, 7 0 -80)":           3,
		"SRID=4979;LINESTRING Z (7 0 20, 7 0 -10, 7 0 -80)": 3 / (6378137 * math.Pi / 180),
	} {
		hole := element(t, text, lrs.Options{})
		assert.InDelta(t, 100, hole.Length(), 1e-12)
		assertAt(t, hole, lrs.Position{Along: 45, Vector: xy(3, 0)}, xyz(7+east, 0, -25), 1e-13)
		got := must(hole.ProjectInSpace(xyz(7+east, 0, -25)))
		assert.InDelta(t, 45, got.Along, 1e-12)
		assert.Less(t, got.Vector.Distance(xy(3, 0)), 1e-8)
		assert.True(t, must(hole.ProjectInSpace(xyz(7, 0, -81))).Beyond)
		core := must(hole.Line(0.001, lrs.Position{Along: 5}, lrs.Position{Along: 50}))
		assert.Less(t, core.Segment(0).Start().Distance(xyz(7, 0, 15)), 1e-13)
		assert.Less(t, core.Segment(0).End().Distance(xyz(7, 0, -30)), 1e-13)
		_, err := hole.Locate(lrs.Position{Along: 45, Lateral: 1})
		assert.ErrorContains(t, err, "plumb")
	}
}

func TestOnTheEllipsoid(t *testing.T) {
	const degree = 6378137 * math.Pi / 180 // of the equator
	equator := element(t, "SRID=4326;LINESTRING (170 0, 190 0)", lrs.Options{})
	south := geodesy.WGS84().MeridianArc(0, 2)
	assertAt(t, equator, lrs.Position{Along: 15 * degree, Lateral: south}, xy(185, -2), 1e-12)
	got := must(equator.Project(r2.Point{X: -175, Y: -2}))
	assert.InDelta(t, 15*degree, got.Along, 3e-8)
	assert.InDelta(t, south, got.Lateral, 3e-8)
	_, err := equator.Project(r2.Point{X: 10, Y: 120})
	assert.ErrorContains(t, err, "longitude comes first")
}

// A spiral makes the boxes of far parts of the route overlap.
func TestIndexAgreesWithEveryEdge(t *testing.T) {
	var coords []float64
	for i := range 3000 {
		sin, cos := math.Sincos(float64(i) / 20)
		coords = append(coords, float64(i)*cos, float64(i)*sin)
	}
	line := curve.NewLineString(must(primitive.NewSequence(primitive.Space{}, coords)))
	e, random := must(lrs.NewElement(line, lrs.Options{})), rand.New(rand.NewPCG(3, 4))
	points := make([]r2.Point, 5000)
	for i := range points {
		points[i] = r2.Point{X: 8000*random.Float64() - 4000, Y: 8000*random.Float64() - 4000}
	}
	all, err := e.AppendProjections(t.Context(), make([]lrs.Projection, 1), points)
	require.NoError(t, err)
	require.Len(t, all, 5001)
	for i := 0; i < len(points); i += 7 {
		param, distance := line.Closest(xy(points[i].X, points[i].Y))
		require.InDelta(t, line.LengthTo(param), all[i+1].Along, 1e-9)
		require.InDelta(t, distance, math.Abs(all[i+1].Lateral), 1e-11)
	}

	points[4500].X, points[2100].Y = math.NaN(), math.Inf(1)
	_, err = e.AppendProjections(t.Context(), nil, points)
	assert.ErrorContains(t, err, "point 2101")
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, err = e.AppendProjections(stopped, nil, points)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestLine(t *testing.T) {
	const corner, arc = "LINESTRING (0 0, 100 0, 100 100)", "CIRCULARSTRING (100 0, 0 100, -100 0)"
	const nudge = 1e-9 // makes a taper of an even offset, so that the line is traced
	for name, c := range map[string]struct {
		curve     string
		positions [][2]float64
		length    float64
		within    float64
	}{
		"on the element":                    {corner, [][2]float64{{50, 0}, {150, 0}}, 100, 1e-12},
		"outside an arc":                    {arc, [][2]float64{{0, 10}, {50, 10}, {100, 10}}, 110, 1e-11},
		"backwards":                         {arc, [][2]float64{{100, 10}, {0, 10}}, 110, 1e-11},
		"outside a corner":                  {corner, [][2]float64{{50, 10}, {150, 10}}, 100 + 5*math.Pi, 1e-11},
		"inside a corner":                   {corner, [][2]float64{{50, -10}, {100, -10}, {150, -10}}, 80, 1e-11},
		"traced outside":                    {corner, [][2]float64{{50, 10}, {150, 10 + nudge}}, 100 + 5*math.Pi, 1e-3},
		"traced inside":                     {corner, [][2]float64{{150, -10}, {50, -10 + nudge}}, 80, 1e-8},
		"past short edges":                  {"LINESTRING (0 0, 97 0, 100 0, 100 2, 100 100)", [][2]float64{{50, -10}, {150, -10 + nudge}}, 80, 1e-8},
		"a taper":                           {corner, [][2]float64{{10, 0}, {50, 30}}, 50, 1e-12},
		"across":                            {corner, [][2]float64{{10, -3}, {10, 4}}, 7, 1e-12},
		"one place":                         {corner, [][2]float64{{10, 1}, {10, 1}}, 0, 0},
		"a lay-by":                          {arc, [][2]float64{{0, 5}, {100, 5}, {100, 10}, {0, 10}, {0, 5}}, 225, 1e-11},
		"beside the equator":                {"SRID=4326;LINESTRING (0 0, 1 0)", [][2]float64{{0, 10}, {5000, 10}}, 5000, 1e-6},
		"outside a corner on the ellipsoid": {"SRID=4326;LINESTRING (-1 0, 0 0, 0 1)", [][2]float64{{111000, 10}, {112000, 10}}, 1000 + 5*math.Pi, 1e-6},
		"an Archimedean spiral":             {arc, [][2]float64{{0, -100}, {100, 0}}, 50 * (math.Sqrt2 + math.Asinh(1)), 1e-3},
	} {
		t.Run(name, func(t *testing.T) {
			e := element(t, c.curve, lrs.Options{})
			var positions []lrs.Position
			for _, p := range c.positions {
				positions = append(positions, lrs.Position{Along: p[0], Lateral: p[1]})
			}
			line, err := e.Line(0.001, positions...)
			require.NoError(t, err)
			assert.InDelta(t, c.length, line.Length(), c.within)
			assertAt(t, e, positions[0], line.Segment(0).Start(), 1e-12)
			assertAt(t, e, positions[len(positions)-1], line.Segment(line.NumSegments()-1).End(), 1e-12)
		})
	}
}

func TestLineFollowsTheProfile(t *testing.T) {
	profile := must(lrs.NewProfile(lrs.GradePoint{Height: 100}, lrs.GradePoint{Distance: 200, Height: 108, Curve: 120},
		lrs.GradePoint{Distance: 390, Height: 104.2}, lrs.GradePoint{Distance: 400, Height: 90}))
	road := element(t, "LINESTRING (0 0, 400 0)", lrs.Options{Profile: profile})
	line := must(road.Line(0.001, lrs.Position{}, lrs.Position{Along: 400}))
	assert.InDelta(t, 107.2, line.Envelope().Max().Z, 0.001)
	_, distance := line.Segment(0).Closest(xyz(390, 0, 104.2))
	assert.Less(t, distance, 1e-12)
	_, err := road.Line(0, lrs.Position{}, lrs.Position{Along: 1})
	assert.ErrorIs(t, err, primitive.ErrParameter)
	_, err = road.Line(1, lrs.Position{}, lrs.Position{Along: 401})
	assert.ErrorContains(t, err, "position 2")
}

func TestLineThatGoesToAndFroIsBounded(t *testing.T) {
	coords := make([]float64, 2*50_000)
	for i := range coords {
		coords[i] = float64(i)
	}
	e := must(lrs.NewElement(curve.NewLineString(must(primitive.NewSequence(primitive.Space{}, coords))), lrs.Options{}))
	positions := make([]lrs.Position, 100_000)
	for i := range positions {
		positions[i].Along = e.Length() * float64(i%2)
	}
	_, err := e.Line(1, positions...)
	assert.ErrorContains(t, err, "more than the limit")
}
