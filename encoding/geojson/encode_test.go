package geojson

import (
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func parsed(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	return g
}

// passed returns a geometry as it reads back, and what it lost.
func passed(t *testing.T, g primitive.Geometry, tolerance float64) (back primitive.Geometry, lost encoding.Loss) {
	t.Helper()
	text, err := Append(nil, g, EncodeOptions{Tolerance: tolerance, Warn: func(l encoding.Loss) { lost = l }})
	require.NoError(t, err)
	back, err = Unmarshal(text)
	require.NoError(t, err)
	return back, lost
}

func TestWhatChangesIsTold(t *testing.T) {
	const wall = "POLYGON Z ((0.1 0.3 0, 0.3 0.9 0, 0.2 0.6 1, 0.1 0.3 0))"
	for _, c := range []struct {
		text, want string
		lost       encoding.Loss
	}{
		{"POLYGON ((0 0, 0 4, 4 0, 0 0), (1 1, 2 1, 1 2, 1 1))", "POLYGON ((0 0, 4 0, 0 4, 0 0), (1 1, 1 2, 2 1, 1 1))", encoding.Rewound},
		{wall, wall, 0},
		{"LINESTRING ZM (0 0 1 7, 1 1 2 8)", "LINESTRING Z (0 0 1, 1 1 2)", encoding.Unmeasured},
		{"COMPOUNDCURVE M ((0 0 7, 1 1 8), (1 1 9, 2 0 9))", "LINESTRING (0 0, 1 1, 2 0)", encoding.Unmeasured},
		{"TIN (((0 0, 1 0, 1 1, 0 0)), ((0 0, 1 1, 0 1, 0 0)))", "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((0 0, 1 1, 0 1, 0 0)))", encoding.Split},
		{"GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (POINT (3 4)))", "GEOMETRYCOLLECTION (POINT (1 2), POINT (3 4))", 0},
		{"SRID=4326;POINT (190 5)", "POINT (-170 5)", encoding.Wrapped},
		{"SRID=4326;LINESTRING (-180 0, 180 0)", "LINESTRING (-180 0, 180 0)", 0},
		{"SRID=4326;LINESTRING (180 0, 190 5, 180 9)", "LINESTRING (-180 0, -170 5, -180 9)", encoding.Wrapped},
		{"SRID=4326;LINESTRING Z (-170 0 0, -190 2 10, -180 3 0, -179 3 0)",
			"MULTILINESTRING Z ((-170 0 0, -180 1 5), (180 1 5, 170 2 10, 180 3 0), (-180 3 0, -179 3 0))", encoding.Wrapped},
		{"SRID=4326;LINESTRING (500000 0, 500100 9)", "LINESTRING (500000 0, 500100 9)", 0},
		{"SRID=3857;LINESTRING (170 0, 190 9)", "LINESTRING (170 0, 190 9)", 0},
		{"SRID=4326;POLYGON ((170 0, 190 4, 190 0, 170 4, 170 0))", "POLYGON ((170 0, 190 4, 190 0, 170 4, 170 0))", encoding.Uncut},
	} {
		back, lost := passed(t, parsed(t, c.text), 0)
		assert.Equal(t, c.want, textOf(t, back))
		assert.Equal(t, c.lost.String(), lost.String(), c.text)
	}
}

func TestArcsKeepToTheTolerance(t *testing.T) {
	back, lost := passed(t, parsed(t, "CIRCULARSTRING (100 0, 0 100, -100 0)"), 0.05)
	assert.Equal(t, encoding.Flattened, lost)
	_, distance := back.(*curve.LineString).Closest(r3.Vector{})
	assert.InDelta(t, 100-0.04, distance, 0.01)
}

func TestPolygonsAreCutAtTheAntimeridian(t *testing.T) {
	for text, want := range map[string]string{
		"POLYGON ((170 0, 190 0, 190 9, 170 9, 170 0))": "MULTIPOLYGON (((170 0, 180 0, 180 9, 170 9, 170 0)), ((-180 0, -170 0, -170 9, -180 9, -180 0)))",
		"POLYGON ((180 0, 190 0, 190 9, 180 0))":        "POLYGON ((-180 0, -170 0, -170 9, -180 0))",
		"POLYGON ((170 0, 190 0, 190 9, 170 9, 170 0), (-182 2, -182 4, -178 4, -178 2, -182 2))": "MULTIPOLYGON (" +
			"((170 0, 180 0, 180 2, 178 2, 178 4, 180 4, 180 9, 170 9, 170 0)), ((-180 0, -170 0, -170 9, -180 9, -180 4, -178 4, -178 2, -180 2, -180 0)))",
	} {
		back, _ := passed(t, parsed(t, "SRID=4326;"+text), 0)
		m, err := analysis.Relate(t.Context(), parsed(t, textOf(t, back)), parsed(t, want))
		require.NoError(t, err)
		assert.Equal(t, "2FFF1FFF2", m.String(), textOf(t, back))
	}
	back, _ := passed(t, parsed(t, "SRID=4326;POLYGON Z ((170 0 0, 190 0 20, 190 9 20, 170 9 0, 170 0 0))"), 0)
	assert.Contains(t, textOf(t, back), "-180 9 10")
}

func TestCirclesOnTheGlobeKeepTheirArea(t *testing.T) {
	system, err := crs.EPSG(4326)
	require.NoError(t, err)
	for _, centre := range []r3.Vector{{X: 179.9, Y: -17}, {X: -179.5, Y: 60}, {X: 33.3, Y: 89.5}, {X: -100.7, Y: -89.7}} {
		position, err := primitive.SequenceOf(primitive.Space{CRS: system}, centre)
		require.NoError(t, err)
		circle, err := curve.ArcAround(position, 100e3, 0, 360)
		require.NoError(t, err)
		path, err := curve.New(circle)
		require.NoError(t, err)
		ring, err := surface.NewRing(path)
		require.NoError(t, err)
		disc, err := surface.NewPolygon(ring)
		require.NoError(t, err)

		back, lost := passed(t, disc, 1)
		assert.NotZero(t, lost&encoding.Wrapped, centre)
		assert.InDelta(t, disc.Area(), back.Area(), 2*math.Pi*100e3, centre)
		assert.Equal(t, []float64{-180, 180}, []float64{back.Envelope().Min().X, back.Envelope().Max().X}, centre)
		faults, err := valid.Check(t.Context(), parsed(t, textOf(t, back)), valid.Options{})
		require.NoError(t, err)
		assert.Empty(t, faults, centre)
	}
}

func TestLabelsReadBack(t *testing.T) {
	for name, standard := range map[string]bool{"EPSG:4326": true, "CRS84": true, "EPSG:4979": true, "EPSG:4258": false, "EPSG:25832+5783": false} {
		system, _, err := crs.Parse(name)
		require.NoError(t, err)
		position, err := primitive.SequenceOf(primitive.Space{CRS: system}, r3.Vector{X: 8, Y: 50})
		require.NoError(t, err)
		p, err := primitive.NewPoint(position)
		require.NoError(t, err)
		back, _ := passed(t, p, 0)
		assert.Equal(t, standard, AllowsCRS(system), name)
		assert.True(t, standard || system.Equal(back.Space().CRS), name)
		assert.Equal(t, "POINT (8 50)", textOf(t, back))
	}
}

func TestAValueThatIsNotJSONIsRefused(t *testing.T) {
	err := NewEncoder(new(strings.Builder), EncodeOptions{}).EncodeFeature(&Feature{Properties: []Member{{"a", []byte(`1},{`)}}})
	assert.ErrorContains(t, err, `"a" is not JSON`)
}
