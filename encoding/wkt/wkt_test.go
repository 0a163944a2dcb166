package wkt

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func read(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := Unmarshal([]byte(text))
	require.NoError(t, err, text)
	return g
}

func TestTypes(t *testing.T) {
	const square, triangle = "(0 0, 4 0, 4 4, 0 4, 0 0)", "(0 0, 4 0, 0 3, 0 0)"
	const halfDisc = "COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 0 0))"
	for _, tc := range []struct {
		text         string
		want         primitive.Type
		length, area float64
	}{
		{"POINT (1 2)", primitive.TypePoint, 0, 0},
		{"LINESTRING (0 0, 3 4)", primitive.TypeLineString, 5, 0},
		{"LINESTRING Z (0 0 0, 2 3 6)", primitive.TypeLineString, 7, 0},
		{"LINESTRING M (0 0 0, 3 4 99)", primitive.TypeLineString, 5, 0},
		{"LINEARRING " + square, primitive.TypeRing, 16, 0},
		{"CIRCULARSTRING (0 0, 1 1, 2 0, 3 -1, 4 0)", primitive.TypeCurve, 2 * math.Pi, 0},
		{"CIRCULARSTRING Z (0 0 0, 1 1 1, 2 0 2)", primitive.TypeCurve, math.Hypot(math.Pi, 2), 0},
		{halfDisc, primitive.TypeCurve, math.Pi + 2, 0},
		{"POLYGON (" + square + ", (1 1, 1 2, 2 2, 2 1, 1 1))", primitive.TypePolygon, 20, 15},
		{"TRIANGLE (" + triangle + ")", primitive.TypeTriangle, 12, 6},
		{"CURVEPOLYGON (" + halfDisc + ")", primitive.TypePolygon, math.Pi + 2, math.Pi / 2},
		{"CURVEPOLYGON (" + square + ", CIRCULARSTRING (1 2, 3 2, 1 2))", primitive.TypePolygon, 16 + 2*math.Pi, 16 - math.Pi},
		{"POLYHEDRALSURFACE ((" + square + "))", primitive.TypePolyhedralSurface, 16, 16},
		{"TIN ((" + triangle + "), ((4 0, 8 0, 4 3, 4 0)))", primitive.TypeTriangulatedSurface, 24, 12},
		{"MULTIPOINT (1 2, 3 4)", primitive.TypeMultiPoint, 0, 0},
		{"MULTILINESTRING ((0 0, 1 0), (0 1, 2 1))", primitive.TypeMultiCurve, 3, 0},
		{"MULTICURVE ((0 0, 1 0), " + halfDisc + ")", primitive.TypeMultiCurve, math.Pi + 3, 0},
		{"MULTIPOLYGON ((" + square + "), (" + triangle + "))", primitive.TypeMultiPolygon, 28, 22},
		{"MULTISURFACE ((" + square + "), CURVEPOLYGON (" + triangle + "))", primitive.TypeMultiSurface, 28, 22},
		{"GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (POLYGON (" + square + ")))", primitive.TypeMultiGeometry, 16, 16},

		// Invalid, but for the validator to say so.
		{"LINESTRING (1 1)", primitive.TypeLineString, 0, 0},
		{"POLYGON ((0 0, 4 0, 0 3))", primitive.TypePolygon, 9, 6},
		{"COMPOUNDCURVE ((0 0, 1 0), (5 0, 6 0))", primitive.TypeCurve, 2, 0},
	} {
		g := read(t, tc.text)
		assert.Equal(t, tc.want, g.Type(), tc.text)
		assert.InDelta(t, tc.length, g.Length(), 1e-13, tc.text)
		assert.InDelta(t, tc.area, g.Area(), 1e-13, tc.text)

		name, _, _ := strings.Cut(tc.text, " ")
		empty := read(t, "SRID=25832;"+name+" ZM EMPTY")
		assert.True(t, empty.IsEmpty(), name)
		assert.Equal(t, tc.want, empty.Type(), name)
		assert.Equal(t, "{EPSG:25832 XYZM}", fmt.Sprint(empty.Space()), name)
		assert.Equal(t, 1, empty.Tag().Line, name)
	}
}

func TestCoordinates(t *testing.T) {
	points := read(t, "LINESTRING ZM (+1.5 -2e3 .25 5., 0.1 5600003.123456789 1E-2 NaN)").(*curve.LineString).Points()
	coords := points.AppendCoords(nil)
	assert.Equal(t, []float64{1.5, -2000, 0.25, 5, 0.1, 5600003.123456789, 0.01}, coords[:7])
	assert.True(t, math.IsNaN(coords[7]), "an unknown measure")

	p, _ := read(t, "SRID=4326;POINT (13.4 52.5)").(*primitive.Point).Position()
	assert.Equal(t, 13.4, p.X, "longitude first, whatever EPSG says")
}

// A circle of 0.01° round a point of the equator has the radius a·π/18000, and is as good as flat.
func TestAGeographicCircularStringLiesOnTheEllipsoid(t *testing.T) {
	const radius = 6378137 * math.Pi / 18000
	assert.InEpsilon(t, math.Pi*radius*radius, read(t, "SRID=4326;CURVEPOLYGON (CIRCULARSTRING (-0.01 0, 0.01 0, -0.01 0))").Area(), 1e-7)
}

func TestSpellings(t *testing.T) {
	for text, plain := range map[string]string{
		"\uFEFF point( 1\t2 ) ;":                        "POINT (1 2)",
		"POINT (1 2 3)":                                 "POINT Z (1 2 3)",
		"PointZ(1 2 3)":                                 "POINT Z (1 2 3)",
		"POINTM(1 2 3)":                                 "POINT M (1 2 3)",
		"POINT (1 2 3 4)":                               "POINT ZM (1 2 3 4)",
		"pointzm empty":                                 "POINT ZM EMPTY",
		"SRID=0;POINT (1 2)":                            "POINT (1 2)",
		"srid = 4326 ; POINT (1 2)":                     "SRID=4326;POINT (1 2)",
		"MULTIPOINT (1 2, EMPTY, POINT (3 4))":          "MULTIPOINT ((1 2), EMPTY, (3 4))",
		"MULTIPOINT (EMPTY, 1 2 3)":                     "MULTIPOINT Z (EMPTY, (1 2 3))",
		"COMPOUNDCURVE (LINESTRING M (0 0 0, 1 1 1))":   "COMPOUNDCURVE M ((0 0 0, 1 1 1))",
		"GEOMETRYCOLLECTIONM(POINT(1 2 3),POINT EMPTY)": "GEOMETRYCOLLECTION M (POINT M (1 2 3), POINT M EMPTY)",
	} {
		assert.Equal(t, read(t, plain), read(t, text), text)
	}
	assert.Equal(t, primitive.XYM, read(t, "POINT M (1 2 3)").Space().Layout)
	assert.Equal(t, primitive.XYZ, read(t, "GEOMETRYCOLLECTION (POINT (1 2), POINT (1 2 3))").Space().Layout)
}

func TestEmptyPartsKeepTheirPlaces(t *testing.T) {
	m := read(t, "MULTIPOLYGON (EMPTY, (EMPTY, EMPTY), ((0 0, 1 0, 0 1, 0 0), EMPTY))").(*complex.MultiPolygon)
	var rings []int
	for i := range m.NumMembers() {
		rings = append(rings, m.Member(i).NumRings())
	}
	assert.Equal(t, []int{1, 2, 2}, rings)
	assert.Equal(t, 0.5, m.Area())
}

func TestGeometryErrors(t *testing.T) {
	for _, tc := range []struct {
		text string
		rule valid.Rule
		line int
		at   []float64
		why  string
	}{
		{"POINT (NaN NaN)", valid.BadCoordinates, 1, nil, "position 1 holds NaN"},
		{"LINESTRING (0 0, 1 2, -inf 3)", valid.BadCoordinates, 1, []float64{1, 2}, "position 3 holds -Inf"},
		{"LINESTRING Z (0 0 5, 1 1 1e999)", valid.BadCoordinates, 1, []float64{0, 0, 5}, "position 2 holds +Inf"},
		{"LINESTRING (0 0,\n1 2 3)", valid.BadCoordinates, 2, []float64{1, 2}, "has 3 numbers, but the geometry is XY"},
		{"POINT Z (1 2)", valid.BadCoordinates, 1, []float64{1, 2}, "has 2 numbers, but the geometry is XYZ"},
		{"MULTICURVE Z (CIRCULARSTRING M EMPTY)", valid.BadCoordinates, 1, nil, "is XYZ, and its CIRCULARSTRING is XYM"},
		{"CIRCULARSTRING (0 0, 1 1)", valid.TooFewPoints, 1, []float64{1, 1}, "needs 3 points"},
		{"MULTICURVE (\nCIRCULARSTRING (0 0, 1 1, 2 0, 3 1))", valid.BadParameter, 2, []float64{3, 1}, "odd number"},
		{"TRIANGLE (EMPTY, EMPTY)", valid.BadParameter, 1, nil, "one ring, and this has 2"},
	} {
		g, err := Unmarshal([]byte(tc.text))
		assert.Equal(t, nil, g, tc.text) //nolint:testifylint // Nil would pass a nil pointer in the interface
		var refused *valid.FindingError
		require.ErrorAs(t, err, &refused, tc.text)
		assert.ErrorContains(t, err, tc.why)
		want := valid.Finding{Rule: tc.rule, Line: tc.line, At: tc.at, Message: refused.Finding.Message}
		assert.Equal(t, want, refused.Finding, tc.text)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, tc := range [][2]string{
		{" ", `line 1, column 2: expected a geometry, but the text ends`},
		{"CIRCLE (1 2)", `line 1, column 1: expected a geometry type such as POINT or POLYGON, found "CIRCLE"`},
		{"POINT 1 2", `line 1, column 7: expected "(" or EMPTY, found "1"`},
		{"POINT ()", `line 1, column 8: expected a number, found ")"`},
		{"POINT (1,2)", `line 1, column 9: expected a number, found ","`},
		{"POINT (1 2x)", `line 1, column 10: expected a number, found "2x"`},
		{"POINT (1 \x1b[2J)", `line 1, column 10: expected a number, found "\x1b[2J"`},
		{"POINT (1 2, 3 4)", `line 1, column 11: expected ")", found ","`},
		{"POINT (1 2) x", `line 1, column 13: expected nothing after the geometry, found "x"`},
		{"LINESTRING (1 2 3 4 5)", `line 1, column 21: expected "," or ")", found "5"`},
		{"POLYGON (0 0, 1 1)", `line 1, column 10: expected "(" or EMPTY, found "0"`},
		{"POLYGON (\r\n(NaN 0,\r 1 1)\n\n", `line 5, column 1: expected "," or ")", but the text ends`},
		{"MULTICURVE (POINT (1 2))", `line 1, column 13: a MULTICURVE cannot hold a POINT`},
		{"SRID=x;POINT EMPTY", `line 1, column 6: expected a whole number as the SRID, found "x"`},
		{"SRID=4326 POINT EMPTY", `line 1, column 11: expected ";" after the SRID, found "POINT"`},
	} {
		_, err := Unmarshal([]byte(tc[0]))
		var syntax *encoding.SyntaxError
		require.ErrorAs(t, err, &syntax, tc[0])
		assert.EqualError(t, err, tc[1])
	}
}

func BenchmarkUnmarshal(b *testing.B) {
	text := []byte("POLYGON ((")
	for i := range 40 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 20)
		text = fmt.Appendf(text, "%.3f %.3f, ", 500000+20*cos, 5600000+20*sin)
	}
	text = append(text, "500020.000 5600000.000))"...)
	b.ReportAllocs()
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := Unmarshal(text); err != nil {
			b.Fatal(err)
		}
	}
}
