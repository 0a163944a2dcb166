package analysis_test

import (
	"fmt"
	"math"
	"math/rand/v2"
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

func TestConvexHull(t *testing.T) {
	for in, want := range map[string]string{
		"POINT EMPTY":                          "GEOMETRYCOLLECTION EMPTY",
		"MULTIPOINT Z(1 2 3,1 2 4)":            "POINT (1 2)",
		"LINESTRING(1 1,3 3,0 0)":              "LINESTRING (0 0, 3 3)",
		"LINESTRING(0 0,2 0,4 0,1 1,0 4)":      "POLYGON ((0 0, 4 0, 0 4, 0 0))",
		"CIRCULARSTRING(-5 0,3 4,5 0)":         "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0)))",
		disc5:                                  "CURVEPOLYGON (CIRCULARSTRING (5 0, 0 5, -5 0, 0 -5, 5 0))",
		"SRID=4326;MULTIPOINT(179 0,-179 1)":   "LINESTRING (179 0, 181 1)",
		"SRID=4326;LINESTRING(179 0,-179 1)":   "LINESTRING (-179 1, 179 0)",
		"SRID=4326;MULTIPOINT(-80 0,80 1,0 9)": "POLYGON ((-80 0, 80 1, 0 9, -80 0))",

		"MULTICURVE(CIRCULARSTRING(1 2,3 2,1 2),(0 0,4 0,4 4,0 4))": "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))",
	} {
		assert.Equal(t, want, written(sure(analysis.ConvexHull(t.Context(), shape(in), 0))), in)
	}
	_, err := analysis.ConvexHull(t.Context(), shape(box4), -1)
	assert.ErrorIs(t, err, primitive.ErrParameter)
	_, err = analysis.ConvexHull(t.Context(), shape("LINESTRING(-1e308 0,1e308 0,0 1)"), 0)
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

func TestConvexHullHasTrueTangents(t *testing.T) {
	circle := func(x, y, r float64) primitive.Geometry {
		return pathAlong(sure(curve.NewCenterArc(coords(flatland, x, y), r, 17, 377)))
	}
	belt := func(R, r, d float64) float64 {
		slope := math.Asin((R - r) / d)
		return 2*d*math.Cos(slope) + math.Pi*(R+r) + 2*slope*(R-r)
	}
	for name, c := range map[string]struct {
		members []primitive.Geometry
		length  float64
	}{
		"one circle":   {[]primitive.Geometry{circle(0, 0, 2)}, 4 * math.Pi},
		"twice":        {[]primitive.Geometry{circle(0, 0, 5), shape(disc5), shape(inside)}, 10 * math.Pi},
		"two pulleys":  {[]primitive.Geometry{circle(0, 0, 3), circle(6, 8, 1)}, belt(3, 1, 10)},
		"a drop":       {[]primitive.Geometry{shape(disc5), shape("POINT(-5 12)")}, belt(5, 0, 13)},
		"three in row": {[]primitive.Geometry{circle(0, 0, 1), circle(6, 8, 1), circle(3, 4, 1)}, belt(1, 1, 10)},
	} {
		hull := sure(analysis.ConvexHull(t.Context(), complex.NewMultiGeometry(c.members...), 0))
		assert.InDelta(t, c.length, hull.Length(), 1e-13, name)
		requireValid(t, hull, valid.OGC)
	}
}

// reach is how far a geometry extends in a direction.
func reach(paths []curve.Path, angle float64) float64 {
	sin, cos := math.Sincos(angle)
	turn, most := primitive.Affine{X: r3.Vector{X: cos, Y: -sin}, Y: r3.Vector{X: sin, Y: cos}, Z: r3.Vector{Z: 1}}, math.Inf(-1)
	for _, path := range paths {
		for i := range path.NumSegments() {
			most = max(most, sure(path.Segment(i).Transform(turn)).Envelope().Max().X)
		}
	}
	return most
}

// A convex figure is known by how far it reaches in each direction.
func TestConvexHullReachesAsFarAsItsGeometry(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 18))
	for round := range 600 {
		var paths []curve.Path
		over := 1e-9
		for range 1 + rng.IntN(6) {
			n := func() int { return rng.IntN(5) }
			path := shape(fmt.Sprintf("CIRCULARSTRING(%d %d,%d %d,%d %d)", n(), n(), n(), n(), n(), n())).(curve.Path)
			if round%3 == 0 {
				path, over = pathAlong(anySegment(rng, upland, r3.Vector{}, 10)), 0.01
			}
			paths = append(paths, path)
		}
		g := complex.NewMultiCurve(paths...)
		hull, ok := sure(analysis.ConvexHull(t.Context(), g, 0.01)).(*surface.Polygon)
		if !ok {
			continue
		}
		requireValid(t, hull, valid.OGC)
		require.InDelta(t, hull.Length(), sure(analysis.ConvexHull(t.Context(), hull, 0)).Length(), 1e-9*hull.Length(), written(g))
		for range 12 {
			angle := 2 * math.Pi * rng.Float64()
			excess := reach([]curve.Path{hull.Exterior()}, angle) - reach(paths, angle)
			require.True(t, excess >= -1e-9 && excess <= over, "round %d: %v at %v in %s", round, excess, angle, written(g))
		}
	}
}

func TestConvexHullOnTheGlobe(t *testing.T) {
	for _, g := range []*surface.Polygon{
		enclose(geodesics(170, 50, -170, 50, 180, 40, 170, 50)), enclose(geodesics(0, 80, 120, 80, -120, 80, 0, 80)),
	} {
		hull := sure(analysis.Prepare(sure(analysis.ConvexHull(t.Context(), g, 100))))
		for _, p := range append(along(g.Exterior().Segment(0), 50), sure(analysis.InteriorPoint(t.Context(), g))) {
			assert.NotEqual(t, primitive.Exterior, hull.Locate(p), "%v", p)
		}
		assert.Equal(t, primitive.Exterior, hull.Locate(r3.Vector{Y: 45}))
	}
}
