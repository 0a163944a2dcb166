package surface_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// atlas builds geometry in one geographic system.
type atlas struct {
	t     testing.TB
	space primitive.Space
}

func newAtlas(tb testing.TB, code int, layout primitive.Layout) atlas {
	tb.Helper()
	system, err := crs.EPSG(code)
	require.NoError(tb, err)
	return atlas{tb, primitive.Space{CRS: system, Layout: layout}}
}

func (a atlas) points(coords ...float64) primitive.Sequence {
	points, err := primitive.NewSequence(a.space, coords)
	require.NoError(a.t, err)
	return points
}

func (a atlas) built(s curve.Segment, err error) curve.Segment {
	require.NoError(a.t, err)
	return s
}

func (a atlas) line(coords ...float64) curve.Segment { return curve.NewLineString(a.points(coords...)) }

func (a atlas) geodesics(coords ...float64) curve.Segment {
	return a.built(curve.NewGeodesicString(a.points(coords...)))
}

func (a atlas) rhumbs(coords ...float64) curve.Segment {
	return a.built(curve.NewRhumbString(a.points(coords...)))
}

func (a atlas) circle(lon, lat, radius float64) curve.Segment {
	return a.built(curve.ArcAround(a.points(lon, lat), radius, 20, 380))
}

func (a atlas) polygon(segments ...curve.Segment) *surface.Polygon {
	path, err := curve.New(segments...)
	require.NoError(a.t, err)
	ring, err := surface.NewRing(path)
	require.NoError(a.t, err)
	polygon, err := surface.NewPolygon(ring)
	require.NoError(a.t, err)
	return polygon
}

// The figures are those of GeographicLib's Planimeter; for circles, extrapolated from inscribed
// polygons of 512, 1024 and 2048 sides.
func TestAreasOnTheEllipsoidMatchPlanimeter(t *testing.T) {
	a := newAtlas(t, 4326, primitive.XY)
	for name, c := range map[string]struct {
		ring         curve.Segment
		length, area float64
	}{
		"over the antimeridian":    {a.geodesics(175, -10, -170, -12, -172, 8, 178, 5, 175, -10), 6723102.618995054, 2688044507503.8604},
		"round the south pole":     {a.geodesics(0, -70, -100, -75, 170, -66, 80, -72, 0, -70), 12145776.919656595, 9162009661640.5},
		"a corner at a pole":       {a.geodesics(10, 60, 70, 50, -33, 90, 10, 60), 11657584.180232046, 6566732522774.3516},
		"a side over a pole":       {a.geodesics(0, 80, 90, 70, 180, 75, 0, 80), 8048960.241369801, 3162744912436.125},
		"rhumb lines":              {a.rhumbs(175, 40, -170, 42, -172, 58, 178, 55, 175, 40), 5449454.444806084, 1601356898019.0491},
		"rhumb lines round a pole": {a.rhumbs(0, 70, 120, 80, -120, 75, 0, 70), 10475130.776934473, 8759454587298},
		"a control zone":           {a.circle(8, 47, 9260), 58182.27551413715, 269383982.9265085},
		"a circle over 180°":       {a.circle(179, -60, 5e5), 3138386.6071545687, 784997368752.1962},
		"a circle round a pole":    {a.circle(30, 85, 1.5e6), 9338689.845633276, 7036273167820.967},
		"nearly a hemisphere":      {a.circle(0, 20, 9e6), 39515208.61679476, 214810427796958.75},
	} {
		p := a.polygon(c.ring)
		assert.InDelta(t, c.length, p.Length(), 1e-7, name)
		assert.InDelta(t, c.area, p.Area(), 0.2, name)
		assert.InDelta(t, c.area, p.Exterior().SignedArea(), 0.2, name)
		assert.InDelta(t, -c.area, p.Exterior().Reverse().SignedArea(), 0.2, name)
	}
}

func TestAreasOnTheEllipsoidMatchClosedForms(t *testing.T) {
	a, e := newAtlas(t, 4326, primitive.XY), geodesy.WGS84()
	cell := e.ZoneArea(40, 50) / 36
	sector := a.built(curve.NewGeodesicCenterArc(a.points(0, 90), e.MeridianArc(70, 90), 180, -90))
	for name, c := range map[string]struct {
		ring []curve.Segment
		area float64
	}{
		"a cell of the graticule": {[]curve.Segment{a.line(0, 40, 10, 40, 10, 50, 0, 50, 0, 40)}, cell},
		"its gaps bridged":        {[]curve.Segment{a.line(0, 40, 4, 40), a.line(10, 40, 10, 50, 3, 50), a.line(0, 50, 0, 45)}, cell},
		"of every kind, over 180°": {[]curve.Segment{
			a.rhumbs(175, 40, -175, 40), a.geodesics(-175, 40, -175, 50),
			a.built(curve.ArcsThrough(a.points(-175, 50, 179, 50, 175, 50), curve.InPlan)),
			a.built(curve.NewBezier(a.points(175, 50, 175, 43, 175, 40), 2)),
		}, cell},
		"a spline along a parallel": {[]curve.Segment{a.line(10, 40, 10, 50), a.built(curve.NewBezier(a.points(10, 50, 2, 50, 0, 50), 2)), a.line(0, 50, 0, 40)}, cell},
		"the world":                 {[]curve.Segment{a.line(-180, -90, 180, -90, 180, 90, -180, 90, -180, -90)}, e.Area()},
		"a parallel":                {[]curve.Segment{a.line(-180, -60, 180, -60)}, e.ZoneArea(-60, -90)},
		"three quarters of a cap":   {[]curve.Segment{sector, a.geodesics(-90, 70, 0, 90, 0, 70)}, 0.75 * e.ZoneArea(70, 90)},
	} {
		assert.InEpsilon(t, c.area, a.polygon(c.ring...).Exterior().SignedArea(), 1e-13, name)
	}
}

func TestSmallParcelsLoseNoAccuracy(t *testing.T) {
	const side = 0x1p-13 // degrees: about 13 m, and exact at every place below
	a := newAtlas(t, 4326, primitive.XY)
	for _, at := range [][2]float64{{0, 0}, {8, 47}, {180 - side/2, -70}} {
		x, y := at[0], at[1]
		corners := []float64{x, y, x + side, y, x + side, y + side, x, y + side, x, y}
		want := geodesy.WGS84().ZoneArea(y, y+side) * side / 360
		for _, s := range []curve.Segment{a.line(corners...), a.geodesics(corners...), a.rhumbs(corners...)} {
			p := a.polygon(s)
			centroid, _ := p.Centroid()
			assert.InDelta(t, want, p.Area(), 5e-8, "%T at %v", s, at)
			assert.InDelta(t, 0, centroid.Distance(r3.Vector{X: x + side/2, Y: y + side/2}), 2e-10, "%T at %v", s, at)
		}
	}
	for _, lat := range []float64{0, 47, 89.9999, 89.99999, -90} {
		assert.InDelta(t, 25*math.Pi, a.polygon(a.circle(170, lat, 5)).Area(), 1e-7, "a circle at %v", lat)
	}
}

func TestAreaInGrads(t *testing.T) {
	a := newAtlas(t, 4807, primitive.XY)
	octant := a.polygon(a.geodesics(150, 0, -150, 0, 0, 100, 150, 0))
	assert.InEpsilon(t, a.space.CRS.Ellipsoid().Area()/8, octant.Area(), 1e-14)
	centroid, _ := octant.Centroid()
	assert.InDelta(t, 200, centroid.X, 1e-12)
}

func TestWallsAndRoofsHaveTheirTrueArea(t *testing.T) {
	a, e := newAtlas(t, 6697, primitive.XYZ), geodesy.WGS84()
	run := e.Distance(geodesy.Point{Lon: 139, Lat: 35}, geodesy.Point{Lon: 139.0001, Lat: 35.0001})
	wall := a.polygon(a.line(139, 35, 2, 139.0001, 35.0001, 2, 139.0001, 35.0001, 12, 139, 35, 12, 139, 35, 2))
	assert.InEpsilon(t, 10*run, wall.Area(), 1e-7)
	centroid, _ := wall.Centroid()
	assert.InDelta(t, 0, centroid.Distance(r3.Vector{X: 139.00005, Y: 35.00005, Z: 7}), 1e-9)

	depth := e.MeridianArc(35, 35.0001)
	roof := a.polygon(a.line(139, 35, 0, 139.0001, 35, 0, 139.0001, 35.0001, 4, 139, 35.0001, 4, 139, 35, 0))
	assert.InEpsilon(t, roof.Exterior().SignedArea()*math.Hypot(depth, 4)/depth, roof.Area(), 1e-7)
	centroid, _ = roof.Centroid()
	assert.InDelta(t, 2, centroid.Z, 1e-5)
}

func TestCentroidsOnTheEllipsoid(t *testing.T) {
	sphere := newAtlas(t, 4035, primitive.XY)
	island := func(x float64) surface.Sheet { return sphere.polygon(sphere.line(x, -1, x+2, -1, x+2, 1, x, 1, x, -1)) }
	for name, c := range map[string]struct {
		g    primitive.Geometry
		want r3.Vector
	}{
		"a circle round a pole":       {sphere.polygon(sphere.circle(30, 85, 2e6)), r3.Vector{X: 390, Y: 85}}, // among the longitudes of its envelope
		"the same, clockwise":         {sphere.polygon(sphere.circle(30, 85, 2e6).Reverse()), r3.Vector{X: 30, Y: 85}},
		"an octant":                   {sphere.polygon(sphere.geodesics(0, 0, 90, 0, 0, 90, 0, 0)), r3.Vector{X: 45, Y: math.Atan(math.Sqrt(0.5)) * 180 / math.Pi}},
		"the world":                   {sphere.polygon(sphere.line(-180, -90, 180, -90, 180, 90, -180, 90, -180, -90)), r3.Vector{}},
		"islands either side of 180°": {complex.NewMultiSurface(island(176), island(-180)), r3.Vector{X: 179}},
	} {
		got, ok := c.g.Centroid()
		assert.True(t, ok, name)
		assert.InDelta(t, 0, got.Distance(c.want), 1e-11, "%s: %v", name, got)
	}
}

func TestEnvelopeReachesAnEnclosedPole(t *testing.T) {
	a := newAtlas(t, 4326, primitive.XY)
	polar := a.polygon(a.circle(30, -85, 2e6))
	assert.Equal(t, -90.0, polar.Envelope().Min().Y)
	collar, err := surface.NewPolygon(polar.Exterior(), a.polygon(a.line(-180, -88, 180, -88)).Exterior())
	require.NoError(t, err)
	assert.Equal(t, -88.0, collar.Envelope().Min().Y)
}

func BenchmarkGeographicParcel(b *testing.B) {
	a := newAtlas(b, 4326, primitive.XY)
	var coords []float64
	for i := range 21 {
		sin, cos := deg.SinCos(18 * float64(i))
		coords = append(coords, 8+cos/1e4, 47+sin/1e4)
	}
	p := a.polygon(a.line(coords...))
	for name, measure := range map[string]func(){
		"length": func() { p.Length() }, "area": func() { p.Area() }, "centroid": func() { p.Centroid() },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				measure()
			}
		})
	}
}
