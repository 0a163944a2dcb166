package crs

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNilAndUnknownAreCartesianMetres(t *testing.T) {
	for name, c := range map[string]*CRS{"": nil, "site grid": Unknown("site grid")} {
		assert.Equal(t, name, c.String())
		assert.False(t, c.Known() || c.Geographic() || c.Geocentric())
		assert.Zero(t, c.Dimension())
		assert.Nil(t, c.Ellipsoid())
		assert.Equal(t, Metre(), c.Unit())
		assert.Equal(t, Metre(), c.HeightUnit())
		assert.Zero(t, c.Axes(true))
		_, ok := c.Area()
		assert.False(t, ok)
	}
}

func TestRows(t *testing.T) {
	for _, tc := range []struct {
		name         string
		dimension    int
		unit, height string
		a            float64
	}{
		{"EPSG:4326", 2, "degree", "metre", 6378137},
		{"EPSG:4979", 3, "degree", "metre", 6378137},
		{"EPSG:4978", 3, "metre", "metre", 6378137},
		{"EPSG:4807", 2, "grad", "metre", 6378249.2},
		{"EPSG:4035", 2, "degree", "metre", 6371000}, // deprecated, in degrees, minutes and seconds
		{"EPSG:27700", 2, "metre", "metre", 6377563.396},
		{"EPSG:2263", 2, "US survey foot", "US survey foot", 6378137},
		{"EPSG:2314", 2, "Clarke's foot", "Clarke's foot", 20926348 * 0.3047972654},
		{"EPSG:7415", 3, "metre", "metre", 6377397.155},
		{"EPSG:26910+6360", 3, "metre", "US survey foot", 6378137},
	} {
		c := mustParse(t, tc.name)
		assert.Equal(t, tc.dimension, c.Dimension(), tc.name)
		assert.Equal(t, tc.unit, c.Unit().String(), tc.name)
		assert.Equal(t, tc.height, c.HeightUnit().String(), tc.name)
		assert.InDelta(t, tc.a, c.Ellipsoid().SemiMajorAxis(), 1e-6, tc.name)
		assert.Equal(t, tc.name == "EPSG:4978", c.Geocentric(), tc.name)
	}
}

func TestEveryRowBuilds(t *testing.T) {
	count := 0
	for code := range math.MaxUint16 {
		c, err := EPSG(code)
		if err != nil {
			continue
		}
		count++
		require.True(t, c.Known() && c.HeightUnit().IsLength(), c)
		require.Equal(t, c.Geographic(), c.Unit().IsAngle(), c)
		require.Equal(t, c.Geographic(), !c.Unit().IsLength(), c)
		require.Equal(t, c.Dimension() == 1, c.Ellipsoid() == nil, c)
		area, ok := c.Area()
		require.Equal(t, ok, !area.IsEmpty(), c)
	}
	assert.Equal(t, 7241, count)
}

func TestAxes(t *testing.T) {
	for _, tc := range []struct {
		name             string
		authority, plain [2]float64 // x and y of the position written "1 2"
	}{
		{"EPSG:25832", [2]float64{1, 2}, [2]float64{1, 2}},
		{"EPSG:4326", [2]float64{2, 1}, [2]float64{1, 2}},
		{"OGC:CRS84", [2]float64{1, 2}, [2]float64{1, 2}},
		{"EPSG:6697", [2]float64{2, 1}, [2]float64{1, 2}},
		{"EPSG:31467", [2]float64{2, 1}, [2]float64{1, 2}},
		{"EPSG:4978", [2]float64{1, 2}, [2]float64{1, 2}},
		{"EPSG:5513", [2]float64{-2, -1}, [2]float64{-2, -1}}, // Krovak: south, west
		{"EPSG:2053", [2]float64{-1, -2}, [2]float64{-1, -2}}, // Lo29: west, south
		{"EPSG:2218", [2]float64{-2, 1}, [2]float64{-2, 1}},   // Greenland: north, west
		{"EPSG:3031", [2]float64{1, 2}, [2]float64{1, 2}},     // polar: both north
		{"EPSG:5041", [2]float64{1, 2}, [2]float64{1, 2}},     // UPS North (E,N): both south
		{"EPSG:32661", [2]float64{2, 1}, [2]float64{1, 2}},    // UPS North (N,E)
	} {
		for order, want := range map[bool][2]float64{true: tc.authority, false: tc.plain} {
			axes := mustParse(t, tc.name).Axes(order)
			x, y := axes.EastNorth(1, 2)
			assert.Equal(t, want, [2]float64{x, y}, tc.name)
			first, second := axes.FromEastNorth(x, y)
			assert.Equal(t, [3]float64{1, 2, 3}, [3]float64{first, second, axes.Up(3)}, tc.name)
		}
	}
	depth := mustParse(t, "EPSG:4326+5715").Axes(false)
	assert.Equal(t, -30.0, depth.Up(30))
	assert.False(t, math.Signbit(depth.Up(0)))
}

func TestArea(t *testing.T) {
	const halfEquator = math.Pi * 6378137
	mercatorTop := 6378137 * math.Log(math.Tan((45+85.06/2)*math.Pi/180))
	for _, tc := range []struct {
		name   string
		want   [4]float64
		within float64
	}{
		{"EPSG:4326", [4]float64{-180, -90, 180, 90}, 0},
		{"EPSG:4167", [4]float64{160.6, -55.95, 360 - 171.2, -25.88}, 1e-9},
		// In grads from Paris, which is 2.5969213 grads east of Greenwich.
		{"EPSG:4807", [4]float64{-4.87/0.9 - 2.5969213, 41.31 / 0.9, 9.63/0.9 - 2.5969213, 51.14 / 0.9}, 1e-4},
		{"EPSG:3857", [4]float64{-halfEquator, -mercatorTop, halfEquator, mercatorTop}, 1},
		// A UTM zone is 667,957 m wide at the equator. Zone 60 ends at the antimeridian.
		{"EPSG:32660", [4]float64{166021.4, 0, 833978.6, 9329005.2}, 1},
		// The parallel of 60°S is a circle about the pole, which the four corners would miss.
		{"EPSG:3031", [4]float64{-3333134, -3333134, 3333134, 3333134}, 1},
	} {
		r, ok := mustParse(t, tc.name).Area()
		require.True(t, ok, tc.name)
		got := []float64{r.X.Lo, r.Y.Lo, r.X.Hi, r.Y.Hi}
		assert.InDeltaSlice(t, tc.want[:], got, tc.within, tc.name)
	}
}

func TestAreaHoldsKnownPlaces(t *testing.T) {
	for name, written := range map[string][2]float64{
		"EPSG:27572": {600000, 2200000},  // the origin, on a datum in grads from Paris
		"EPSG:2065":  {1043000, 743000},  // Prague, south and west, on a datum from Ferro
		"EPSG:3460":  {2000000, 4000000}, // the origin, in an area across the antimeridian
		"EPSG:2263":  {988000, 215000},   // Manhattan, in feet
	} {
		c := mustParse(t, name)
		area, _ := c.Area()
		x, y := c.Axes(true).EastNorth(written[0], written[1])
		assert.True(t, area.X.Contains(x) && area.Y.Contains(y), name)
	}
}

func TestEqualAndSameHorizontal(t *testing.T) {
	p := func(name string) *CRS { return mustParse(t, name) }
	for _, tc := range []struct {
		a, b              *CRS
		equal, horizontal bool
	}{
		{nil, nil, true, true},
		{nil, p("EPSG:25832"), false, false},
		{nil, Unknown(""), false, false},
		{Unknown("a"), Unknown("a"), true, true},
		{Unknown("a"), Unknown("b"), false, false},
		{Unknown("EPSG:4326"), p("EPSG:4326"), false, false},
		{p("EPSG:5555"), p("EPSG:25832+5783"), true, true},
		{p("EPSG:31467"), p("urn:adv:crs:DE_DHDN_3GK3"), true, true},
		{p("EPSG:25832"), p("EPSG:25832+5783"), false, true},
		{p("EPSG:25832+7837"), p("EPSG:25832+5783"), false, true},
		{p("EPSG:25832"), p("EPSG:3044"), false, true},
		{p("CRS84"), p("EPSG:4326"), false, true},
		{p("EPSG:4979"), p("EPSG:4326"), false, true},
		{p("EPSG:4978"), p("EPSG:4326"), false, false},
		{p("EPSG:4258"), p("EPSG:4326"), false, false},
		{p("EPSG:25832"), p("EPSG:25833"), false, false},
		{p("EPSG:25832"), p("EPSG:4647"), false, false}, // the zone number leads the easting
		{p("EPSG:4275"), p("EPSG:4807"), false, false},  // Greenwich and Paris
	} {
		assert.Equal(t, tc.equal, tc.a.Equal(tc.b), "%v equals %v", tc.a, tc.b)
		assert.Equal(t, tc.equal, tc.b.Equal(tc.a), "%v equals %v", tc.b, tc.a)
		assert.Equal(t, tc.horizontal, tc.a.SameHorizontal(tc.b), "%v against %v", tc.a, tc.b)
	}
}
