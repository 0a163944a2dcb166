package topo_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

func TestBuildCountsAndRecovers(t *testing.T) {
	const holed = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3))"
	for name, test := range map[string]struct {
		features []string
		want     [4]int
	}{
		"nothing":                {[]string{"POINT EMPTY"}, [4]int{0, 0, 1}},
		"one point":              {[]string{"POINT (1 1)"}, [4]int{1, 0, 1}},
		"one point twice":        {[]string{"POINT (1 1)", "POINT (1 1)"}, [4]int{1, 0, 1}},
		"a square":               {[]string{box(0, 0, 1, 1)}, [4]int{1, 1, 2}},
		"a square twice":         {[]string{box(0, 0, 1, 1), box(1, 1, 0, 0)}, [4]int{1, 1, 2}},
		"neighbours":             {[]string{box(0, 0, 1, 1), box(1, 0, 2, 1)}, [4]int{2, 3, 3}},
		"a T junction":           {[]string{box(0, 0, 2, 1), box(0, 1, 1, 2), box(1, 1, 2, 2)}, [4]int{4, 6, 4}},
		"an overlap":             {[]string{box(0, 0, 2, 2), box(1, 1, 3, 3)}, [4]int{2, 4, 4}},
		"a hole and its island":  {[]string{holed, box(3, 3, 6, 6)}, [4]int{2, 2, 3}},
		"a point in a hole":      {[]string{holed, "POINT (4 4)"}, [4]int{3, 2, 3}},
		"a hole that touches":    {[]string{"POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (0 4, 3 6, 3 3, 0 4))"}, [4]int{1, 2, 3}},
		"a point on a line":      {[]string{"LINESTRING (0 0, 4 4)", "POINT (1 1)"}, [4]int{3, 2, 1}},
		"a line into a square":   {[]string{box(0, 0, 2, 2), "LINESTRING (1 1, 5 1)"}, [4]int{3, 3, 2}},
		"lines end to end":       {[]string{"LINESTRING (0 0, 1 0)", "LINESTRING (1 0, 2 0)"}, [4]int{3, 2, 1}},
		"a line there and back":  {[]string{"LINESTRING (0 0, 1 0, 2 0, 1 0)"}, [4]int{3, 2, 1}},
		"a circle":               {[]string{"CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"}, [4]int{1, 1, 2}},
		"a point on an arc":      {[]string{"CIRCULARSTRING (5 0, 0 5, -5 0)", "POINT (3 4)"}, [4]int{3, 2, 1}},
		"one arc, two middles":   {[]string{"CIRCULARSTRING (5 0, 4 3, -5 0)", "CIRCULARSTRING (-5 0, -3 4, 5 0)"}, [4]int{2, 1, 1}},
		"a line across two arcs": {[]string{"CIRCULARSTRING (5 0, 4 3, -5 0)", "CIRCULARSTRING (-5 0, -3 4, 5 0)", "LINESTRING (1 0, 2 9)"}, [4]int{5, 4, 1}},
		"in degrees":             {[]string{"SRID=4326;" + box(8, 50, 8.01, 50.01), "SRID=4326;" + box(8.01, 50, 8.02, 50.01)}, [4]int{2, 3, 3}},
	} {
		t.Run(name, func(t *testing.T) {
			features := shapes(t, test.features...)
			c, expressions := build(t, 0, features...)
			assert.Equal(t, test.want, counts(c))
			requireSound(t, c, 0, name)
			for i, g := range features {
				back := realize(t, c, expressions[i])
				assert.InDelta(t, g.Area(), back.Area(), 1e-12*(1+g.Area()))
				assert.InDelta(t, g.Length(), back.Length(), 1e-12*(1+g.Length()))
			}
		})
	}
}

func TestASharedArcIsStoredOnceAndStaysAnArc(t *testing.T) {
	c, x := build(t, 0, shapes(t,
		"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0)))",
		"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-5 0, 0 5, 5 0), (5 0, 5 9, -5 9, -5 0)))")...)
	assert.Equal(t, "CIRCULARSTRING (5 0, 3 4, -5 0)", text(t, c.Curve(0)))
	assert.Equal(t, []topo.Directed[topo.Face]{x[0].Faces[0], x[1].Faces[0].Reverse()}, c.EdgeFaces(0))
	assert.InDelta(t, 90, realize(t, c, x[0].Add(x[1])).Area(), 1e-12)
}

func TestHeightsStayWithTheirEdges(t *testing.T) {
	c, x := build(t, 0, shapes(t, "LINESTRING Z (0 0 0, 4 0 8)", "LINESTRING Z (1 -1 20, 1 1 30)")...)
	assert.Equal(t, "LINESTRING Z (0 0 0, 1 0 2, 4 0 8)", text(t, realize(t, c, x[0])))
	assert.Equal(t, "LINESTRING Z (1 -1 20, 1 0 25, 1 1 30)", text(t, realize(t, c, x[1])))
	requireSound(t, c, 0, "a bridge")
}

func TestWhatHasNoAreaMapsToItsEdges(t *testing.T) {
	c, x := build(t, 0.01, shapes(t, box(0, 0, 5, 0.001), "LINESTRING (9 9, 9 9.001)")...)
	assert.Equal(t, "LINESTRING (0 0, 5 0, 0 0)", text(t, realize(t, c, x[0])))
	assert.Equal(t, "POINT (9 9)", text(t, realize(t, c, x[1])))
}

func TestALonePointIsSnappedToNothing(t *testing.T) {
	c, _ := build(t, 0.001, shapes(t, "POINT (1 1)")...)
	assert.Equal(t, [4]int{1, 0, 1}, counts(c))
}

func TestSnapJoinsWhatIsNearerThanTheTolerance(t *testing.T) {
	near := shapes(t, box(0, 0, 10, 10), box(10.0004, 2, 20, 8))
	c, _ := build(t, 0, near...)
	assert.Equal(t, [4]int{2, 2, 3}, counts(c))
	c, _ = build(t, 0.001, near...)
	assert.Equal(t, [4]int{2, 3, 3}, counts(c))
	c, _ = build(t, 0.001, shapes(t, box(0, 0, 10, 10), box(10.001, 0, 20, 10))...)
	assert.Equal(t, [4]int{2, 2, 3}, counts(c), "a whole tolerance apart")
}

func TestSnapStraightensAShallowArcOnlyBesideAnotherEdge(t *testing.T) {
	const arc, chord = "CIRCULARSTRING (0 0, 5 0.0015, 10 0)", "LINESTRING (0 0, 10 0)"
	for _, tc := range []struct{ beside, want string }{
		{"POINT (20 20)", arc},
		{"CIRCULARSTRING (10 0, 5 0.0016, 0 0)", arc},
		{"LINESTRING (10 0.0002, 0 0)", chord},
		{"CIRCULARSTRING (0 0, 5 -0.0001, 10 0)", chord},
	} {
		c, x := build(t, 0.001, shapes(t, arc, tc.beside)...)
		assert.Equal(t, 1, counts(c)[1], tc.beside)
		assert.InDelta(t, shapes(t, tc.want)[0].Envelope().Max().Y, realize(t, c, x[0]).Envelope().Max().Y, 1.1e-4, tc.beside)
	}
}

func TestALongitudeOfNoPlaceIsAnError(t *testing.T) {
	features := shapes(t, "SRID=4326;LINESTRING (0 0, 1e300 5, 4 0)", "SRID=4326;CIRCULARSTRING (2 6, 6 6, 2 6)")
	_, _, err := topo.Build(t.Context(), features, topo.BuildOptions{})
	assert.ErrorIs(t, err, primitive.ErrCoordinates)

	c, _ := build(t, 0, features[1])
	_, err = c.AddNode(t.Context(), r3.Vector{X: 500000, Y: 5600000})
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

func TestOtherCurvesKeepTheirKind(t *testing.T) {
	controls, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 3, 9, 7, -9, 10, 0})
	require.NoError(t, err)
	wave, err := curve.NewBezier(controls, 3)
	require.NoError(t, err)
	spiral, err := curve.NewClothoid(primitive.Space{}, primitive.Translation(r3.Vector{X: -2, Y: -1}), 12, 0, 14)
	require.NoError(t, err)
	var features []primitive.Geometry
	for _, rest := range []string{"LINESTRING (10 0, 10 9, 0 9, 0 0)", "LINESTRING (10 0, 10 -9, 0 -9, 0 0)"} {
		own, err := curve.New(wave, pathOf(t, rest).Segment(0))
		require.NoError(t, err)
		ring, err := surface.NewRing(own)
		require.NoError(t, err)
		polygon, err := surface.NewPolygon(ring)
		require.NoError(t, err)
		features = append(features, polygon)
	}
	track, err := curve.New(spiral)
	require.NoError(t, err)
	features = append(features, track)

	for _, snap := range []float64{0, 0.001} {
		c, x := build(t, snap, features...)
		requireSound(t, c, snap, snap)
		assert.Equal(t, [4]int{7, 10, 5}, counts(c))
		for i, g := range features {
			back := realize(t, c, x[i])
			assert.InDelta(t, g.Area(), back.Area(), 10*max(snap, analysis.Resolution))
			assert.InDelta(t, g.Length(), back.Length(), 10*max(snap, analysis.Resolution))
		}
		assert.IsType(t, spiral, c.Curve(x[2].Edges[1].Primitive()).Segment(0))
	}
}

func TestGeodesicsThatCrossAtShallowAnglesStaySound(t *testing.T) {
	system, _, err := crs.Parse("EPSG:4326")
	require.NoError(t, err)
	for seed := range shallowSeeds {
		random := rand.New(rand.NewPCG(uint64(seed), 9))
		var features []primitive.Geometry
		for range 2 { // their ends are up to a decimetre apart
			off := func() float64 { return 1e-6 * random.Float64() }
			ends, err := primitive.NewSequence(primitive.Space{CRS: system}, []float64{8 + off(), 50 + off(), 8.05 + off(), 50.01 + off()})
			require.NoError(t, err)
			geodesic, err := curve.NewGeodesicString(ends)
			require.NoError(t, err)
			line, err := curve.New(geodesic)
			require.NoError(t, err)
			features = append(features, line)
		}
		snap := []float64{0, 0.001}[seed%2]
		c, x := build(t, snap, features...)
		requireSound(t, c, snap, seed)
		assert.InDelta(t, features[1].Length(), realize(t, c, x[1]).Length(), 0.004, seed)
	}
}

const shallowSeeds = 60

func TestRandomBuildsAreSoundAndGiveTheirFeaturesBack(t *testing.T) {
	for seed := range randomBuilds {
		texts := newScatter(seed, seed%4 >= 2).figures(2 + seed%6)
		features := shapes(t, texts...)
		snap := []float64{0, 0, 0.001}[seed%3]
		c, expressions, err := topo.Build(t.Context(), features, topo.BuildOptions{Tolerance: snap})
		require.NoError(t, err, "%d %q", seed, texts)
		requireSound(t, c, 0, []any{seed, texts})
		for i, g := range features {
			back, slack := realize(t, c, expressions[i]), 1e-6+4*snap
			require.Equal(t, g.Dimension(), back.Dimension(), "%d %q", seed, texts)
			require.InDelta(t, g.Area(), back.Area(), slack*g.Length(), "%d %q", seed, texts)
			require.InDelta(t, 0, g.Envelope().Max().Distance(back.Envelope().Max()), slack, "%d %q", seed, texts)
			if g.Dimension() == 1 {
				require.InDelta(t, g.Length(), back.Length(), slack*g.Length(), "%d %q", seed, texts)
			}
			findings, err := valid.Check(t.Context(), back, valid.Options{Profile: valid.OGC})
			require.NoError(t, err)
			for _, f := range findings {
				require.NotEqual(t, valid.Error, f.Severity, "%d %q: %v", seed, texts, f)
			}
		}
	}
}

const randomBuilds = 600

func TestBuildRefuses(t *testing.T) {
	_, _, err := topo.Build(t.Context(), shapes(t, "SRID=4326;POINT (1 1)", "SRID=25832;POINT (1 1)"), topo.BuildOptions{})
	require.ErrorIs(t, err, analysis.ErrMixedCRS)
	var culprit *topo.FeatureError
	require.ErrorAs(t, err, &culprit)
	assert.Equal(t, 1, culprit.Index)

	_, _, err = topo.Build(t.Context(), nil, topo.BuildOptions{Tolerance: math.NaN()})
	assert.ErrorIs(t, err, primitive.ErrParameter)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = topo.Build(ctx, shapes(t, box(0, 0, 1, 1)), topo.BuildOptions{})
	assert.ErrorIs(t, err, context.Canceled)
}
