package s2shape_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/s2shape"
	"github.com/cornu-geo/cornu/surface"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wgs84() *crs.CRS { return must(crs.EPSG(4326)) }

func lonLat(coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{CRS: wgs84()}, coords))
}

func place(lon, lat float64) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(lat, lon)) }

func ring(s curve.Segment) *surface.Ring { return must(surface.NewRing(must(curve.New(s)))) }

func box(west, south, east, north float64) *surface.Ring {
	return ring(curve.NewLineString(lonLat(west, south, east, south, east, north, west, north, west, south)))
}

func ExamplePolygon() {
	wgs84, _ := crs.EPSG(4326)
	center, _ := primitive.NewSequence(primitive.Space{CRS: wgs84}, []float64{179.9, -17})
	circle, _ := curve.NewGeodesicCenterArc(center, 50_000, 0, 360)
	boundary, _ := curve.New(circle)
	exterior, _ := surface.NewRing(boundary)
	zone, _ := surface.NewPolygon(exterior)

	shape, _ := s2shape.Polygon(zone, 10)
	fmt.Println(shape.ContainsPoint(s2.PointFromLatLng(s2.LatLngFromDegrees(-17, -179.8))))
	// Output: true
}

func TestPointKeepsItsPlaceInAnyUnit(t *testing.T) {
	inGrads := must(s2shape.FromPoint(place(9, 45), must(crs.EPSG(4807))))
	assert.InDelta(t, 50, inGrads.Envelope().Min().Y, 1e-13)
	assert.True(t, place(9, 45).ApproxEqual(must(s2shape.Point(inGrads))))
}

func TestPolylineKeepsWithinTheTolerance(t *testing.T) {
	const tolerance, leastRadius = 200, 6335439
	r := rand.New(rand.NewPCG(7, 8))
	for range 25 {
		points := lonLat(360*r.Float64()-180, 170*r.Float64()-85, 360*r.Float64()-180, 170*r.Float64()-85)
		for _, s := range []curve.Segment{curve.NewLineString(points), must(curve.NewGeodesicString(points)), must(curve.NewRhumbString(points))} {
			line := must(s2shape.Polyline(must(curve.New(s)), tolerance))
			require.NoError(t, line.Validate())
			for range 30 {
				p := s.At(r.Float64())
				nearest, _ := line.Project(place(p.X, p.Y))
				require.Less(t, nearest.Distance(place(p.X, p.Y)).Radians()*leastRadius, float64(tolerance), "%T", s)
			}
		}
	}
}

func TestPolygonCoversTheSamePlaces(t *testing.T) {
	for name, c := range map[string]struct {
		rings           []*surface.Ring
		inside, outside s2.Point
	}{
		"clockwise, with a hole":     {[]*surface.Ring{box(10, 0, 0, 10), box(4, 4, 6, 6)}, place(2, 2), place(5, 5)},
		"a cap drawn on the map":     {[]*surface.Ring{box(-180, -90, 180, -60)}, place(180, -89), place(0, -59)},
		"more than a hemisphere":     {[]*surface.Ring{box(-170, -80, 170, 80)}, place(0, 0), place(180, 0)},
		"the world but for a window": {[]*surface.Ring{box(-180, -90, 180, 90), box(4, 4, 6, 6)}, place(180, 0), place(5, 5)},
		"geodesics round a pole":     {[]*surface.Ring{ring(must(curve.NewGeodesicString(lonLat(0, 80, -120, 80, 120, 80, 0, 80))))}, place(0, 90), place(60, 80)},
	} {
		shape, err := s2shape.Polygon(must(surface.NewPolygon(c.rings[0], c.rings[1:]...)), 1000)
		require.NoError(t, err, name)
		assert.True(t, shape.ContainsPoint(c.inside), name)
		assert.False(t, shape.ContainsPoint(c.outside), name)
	}
}

func TestTheWorldAndNothing(t *testing.T) {
	assert.True(t, must(s2shape.Polygon(must(surface.NewPolygon(box(-180, -90, 180, 90))), 1000)).IsFull())
	nothing := must(s2shape.FromPolygon(s2.PolygonFromLoops(nil), wgs84()))
	assert.True(t, must(s2shape.Polygon(nothing, 1)).IsEmpty())
	assert.True(t, must(s2shape.FromRect(must(s2shape.Rect(nothing)), wgs84())).IsEmpty())
}

func TestFromPolygonNestsTheLoops(t *testing.T) {
	var loops []*s2.Loop
	for _, radius := range []s1.Angle{0.1, 0.2, 0.3} {
		loops = append(loops, s2.RegularLoop(place(180, 80), radius, 7))
	}
	shape := s2.PolygonFromLoops(loops)
	const radius = 6371000
	sphere := must(s2shape.FromPolygon(shape, must(crs.EPSG(4035))))
	require.Equal(t, 2, sphere.NumMembers())
	assert.InEpsilon(t, shape.Area()*radius*radius, sphere.Area(), 1e-13)
	assert.Negative(t, sphere.Member(0).Patch(0).Ring(1).SignedArea())
	assert.InEpsilon(t, shape.Area(), must(s2shape.Polygon(sphere, 1)).Area(), 1e-13)

	shape.Invert()
	_, err := s2shape.FromPolygon(shape, wgs84())
	assert.ErrorContains(t, err, "hemisphere")
	assert.InEpsilon(t, wgs84().Ellipsoid().Area(), must(s2shape.FromPolygon(s2.FullPolygon(), wgs84())).Area(), 1e-14)
}

func TestRectCrossesTheAntimeridian(t *testing.T) {
	islands := complex.NewMultiSurface(must(surface.NewPolygon(box(177, -19, 180, -16))), must(surface.NewPolygon(box(-180, -18, -178, -17))))
	rect := must(s2shape.Rect(islands))
	assert.InDelta(t, 5, rect.Size().Lng.Degrees(), 1e-11)
	assert.InEpsilon(t, box(177, -19, 182, -16).SignedArea(), must(s2shape.FromRect(rect, wgs84())).Area(), 1e-12)

	polar := must(surface.NewPolygon(ring(must(curve.ArcAround(lonLat(20, 85), 1e6, 0, 360)))))
	assert.True(t, must(s2shape.Rect(polar)).ContainsPoint(place(0, 90)))
}

func TestRefusals(t *testing.T) {
	plane := curve.NewLineString(must(primitive.NewSequence(primitive.Space{}, []float64{0, 0, 1, 1})))
	_, err := s2shape.Polyline(plane, 1)
	assert.ErrorIs(t, err, s2shape.ErrNotGeographic)
	for _, tolerance := range []float64{0, math.NaN(), 1e-15} {
		_, err = s2shape.Polyline(box(0, 0, 50, 50), tolerance)
		assert.ErrorIs(t, err, primitive.ErrParameter)
	}
	_, err = s2shape.Polygon(plane, 1)
	assert.ErrorContains(t, err, "LineString is no surface")
}
