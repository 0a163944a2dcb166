package wkt_test

import (
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func built[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func written(t *testing.T, g primitive.Geometry, opts wkt.EncodeOptions) (text string, loss encoding.Loss) {
	t.Helper()
	opts.Warn = func(l encoding.Loss) { loss = l }
	out, err := wkt.Append(nil, g, opts)
	require.NoError(t, err)
	return string(out), loss
}

func plan(coords ...float64) primitive.Sequence {
	return built(primitive.NewSequence(primitive.Space{}, coords))
}

func pathOf(segments ...curve.Segment) *curve.Curve { return built(curve.New(segments...)) }

func TestTextIsWrittenAsItWasRead(t *testing.T) {
	for _, text := range []string{
		"POINT EMPTY", "POINT Z EMPTY", "POINT (0.1 -0)", "POINT ZM (1e+21 5e-324 6000000.123456789 NaN)",
		"LINESTRING M (0 0 1, 1 1 2)", "LINESTRING EMPTY", "POLYGON EMPTY", "MULTIPOLYGON Z EMPTY",
		"CIRCULARSTRING (0 0, 2 0, 0 0)", "CIRCULARSTRING Z (0 0 0, 1 1 5, 2 0 6, 3 -1 0, 4 0 0)",
		"COMPOUNDCURVE ((0 0, 1 0), CIRCULARSTRING (1 0, 2 1, 3 0))",
		"COMPOUNDCURVE M ((0 0 0, 1 0 1), (1 0 5, 2 0 6))",
		"POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))", "POLYGON ((0 0, 9 0, 0 9))",
		"CURVEPOLYGON (CIRCULARSTRING (0 0, 9 0, 0 0), (4 1, 4 2, 5 1, 4 1))",
		"TRIANGLE ((0 0, 1 0, 0 1, 0 0))", "TIN Z (((0 0 0, 1 0 0, 0 1 1, 0 0 0)))", "TIN EMPTY",
		"POLYHEDRALSURFACE Z (((0 0 0, 1 0 0, 0 1 1, 0 0 0)))",
		"MULTIPOINT ((1 2), EMPTY)", "MULTILINESTRING ((0 0, 1 1), EMPTY)",
		"MULTICURVE ((0 0, 1 1), CIRCULARSTRING (0 0, 1 1, 2 0))",
		"MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), EMPTY)",
		"MULTISURFACE (((0 0, 1 0, 0 1, 0 0)), CURVEPOLYGON (CIRCULARSTRING (3 0, 9 0, 3 0)))",
		"GEOMETRYCOLLECTION EMPTY", "GEOMETRYCOLLECTION (POINT Z (1 2 3), GEOMETRYCOLLECTION (POINT (1 2)))",
		"GEOMETRYCOLLECTION Z (POINT Z (1 2 3), LINESTRING Z EMPTY)",
		"SRID=25832;POINT(1 2 3)", "SRID=4326;MULTIPOINTM((1 2 3),(4 5 6))", "SRID=4326;POINT Z EMPTY",
	} {
		got, loss := written(t, built(wkt.Unmarshal([]byte(text))), wkt.EncodeOptions{Extended: text[0] == 'S'})
		assert.Equal(t, text, got)
		assert.Zero(t, loss, text)
	}
}

func TestKindsThatTextDoesNotName(t *testing.T) {
	line := func(coords ...float64) *curve.LineString { return curve.NewLineString(plan(coords...)) }
	face := built(wkt.Unmarshal([]byte("POLYGON Z ((0 0 0, 1 0 0, 0 1 1, 0 0 0))"))).(*surface.Polygon)
	flat := built(wkt.Unmarshal([]byte("POLYGON ((0 0, 1 0, 0 1, 0 0))"))).(*surface.Polygon)
	half := built(curve.NewCenterArc(plan(0, 0), 1, 0, 180))
	for _, c := range []struct {
		g    primitive.Geometry
		want string
		loss encoding.Loss
	}{
		{pathOf(half), "CIRCULARSTRING (1 0, 0 1, -1 0)", 0},
		{pathOf(built(curve.NewCenterArc(plan(0, 0), 1, 360, 0))), "CIRCULARSTRING (1 0, 0 -1, -1 0, 0 1, 1 0)", 0},
		{pathOf(built(curve.NewBulgeString(plan(0, 0, 4, 0), []float64{1}, nil))), "CIRCULARSTRING (0 0, 2 1, 4 0)", 0},
		{pathOf(built(curve.NewCircle(plan(1, 0, 0, 1, -1, 0), curve.InPlan))), "CIRCULARSTRING (1 0, 0 1, -1 0, 0 -1, 1 0)", 0},
		{pathOf(built(curve.NewArcString(plan(1, 0, -1, 0, 1, 0), curve.InPlan)).Reverse()), "CIRCULARSTRING (1 0, 0 -1, -1 0, 0 1, 1 0)", 0},
		{pathOf(line(0, 0, 1, 0), line(1, 0, 2, 2)), "LINESTRING (0 0, 1 0, 2 2)", 0},
		{pathOf(line(0, 0, 1, 0), line(1, 1, 2, 2)), "LINESTRING (0 0, 1 0, 1 1, 2 2)", encoding.Bridged},
		{
			built(surface.NewPolygon(built(surface.NewRing(pathOf(half, line(-1.0005, 0, 1.0005, 0)))))),
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1.0005 0, 0 1, -1.0005 0), (-1.0005 0, 1.0005 0)))", 0,
		},
		{solid.New(built(solid.NewShell(face))), "POLYHEDRALSURFACE Z (((0 0 0, 1 0 0, 0 1 1, 0 0 0)))", encoding.Hollowed},
		{
			complex.NewMultiSurface(face, flat),
			"GEOMETRYCOLLECTION (POLYGON Z ((0 0 0, 1 0 0, 0 1 1, 0 0 0)), POLYGON ((0 0, 1 0, 0 1, 0 0)))", 0,
		},
	} {
		got, loss := written(t, c.g, wkt.EncodeOptions{})
		assert.Equal(t, c.loss, loss, c.want)
		gotWords, wantWords := words(got), words(c.want)
		require.Len(t, gotWords, len(wantWords), got)
		for i, word := range wantWords { // computed points may be off by a rounding
			if word != gotWords[i] {
				p := built(wkt.Unmarshal([]byte("POINT (" + word + " " + gotWords[i] + ")"))).Envelope().Min()
				assert.InDelta(t, p.X, p.Y, 1e-15, got)
			}
		}
	}
}

func words(text string) []string {
	return strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ", ",", " , ").Replace(text))
}

func TestOtherCurvesAreFlattenedToTheTolerance(t *testing.T) {
	feet := primitive.Space{CRS: built(crs.EPSG(2263))}
	earth := primitive.Space{CRS: built(crs.EPSG(4326))}
	tilted := built(primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, []float64{0, 0, 0, 10, 10, 10, 20, 0, 0}))
	for _, c := range []struct {
		segment curve.Segment
		limit   float64 // 5 cm in its unit
	}{
		{built(curve.NewClothoid(feet, primitive.Translation(r3.Vector{}), 100, 0, 150)), 0.05 / 0.3048},
		{built(curve.NewArcString(tilted, curve.InSpace)), 0.05},
		{built(curve.NewGeodesicString(built(primitive.NewSequence(earth, []float64{179.9, 60, -179.9, 60})))), 0.05},
	} {
		text, loss := written(t, pathOf(c.segment), wkt.EncodeOptions{Tolerance: 0.05, Extended: true})
		assert.Equal(t, encoding.Flattened, loss)
		flat, worst := built(wkt.Unmarshal([]byte(text))).(*curve.LineString), 0.0
		for i := range flat.NumSpans() {
			_, apart := c.segment.Closest(flat.At(float64(i) + 0.5))
			worst = math.Max(worst, apart)
		}
		assert.LessOrEqual(t, worst, c.limit)
		assert.Greater(t, worst, c.limit/3, "the tolerance is in metres")
	}
}

func TestARingRoundAPoleIsClosedOverIt(t *testing.T) {
	earth := primitive.Space{CRS: built(crs.EPSG(4326))}
	edge := built(curve.NewGeodesicString(built(primitive.NewSequence(earth, []float64{0, 89, 120, 89, -120, 89, 0, 89}))))
	polar := built(surface.NewPolygon(built(surface.NewRing(pathOf(edge)))))
	text, _ := written(t, polar, wkt.EncodeOptions{Extended: true, Tolerance: 1})
	assert.True(t, strings.HasSuffix(text, ",360 89,360 90,0 90,0 89))"), text)
	assert.InDelta(t, polar.Area(), built(wkt.Unmarshal([]byte(text))).Area(), polar.Length())
}

func TestEncoder(t *testing.T) {
	var out strings.Builder
	var loss encoding.Loss
	e := wkt.NewEncoder(&out, wkt.EncodeOptions{Extended: true, Linear: true, Tolerance: 0.5, Warn: func(l encoding.Loss) { loss |= l }})
	for _, name := range []*crs.CRS{crs.Unknown("site grid"), built(crs.EPSG(4326))} {
		require.NoError(t, e.Encode(built(primitive.NewPoint(built(primitive.NewSequence(primitive.Space{CRS: name}, []float64{1, 2}))))))
	}
	require.NoError(t, e.Encode(built(wkt.Unmarshal([]byte("CIRCULARSTRING (0 0, 1 1, 2 0)")))))
	assert.Equal(t, "POINT(1 2)\nSRID=4326;POINT(1 2)\nLINESTRING(0 0,1 1,2 0)\n", out.String())
	assert.Equal(t, "curves or patches were flattened; the reference system has no SRID", loss.String())

	assert.Error(t, e.Encode(nil))
	_, err := wkt.Append(nil, &primitive.Point{}, wkt.EncodeOptions{Tolerance: math.NaN()})
	assert.ErrorIs(t, err, primitive.ErrParameter)
}
