package conformance

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
)

// foreignCurves are every segment of GML, and some that S-100 cannot hold in the nearest of its own.
func foreignCurves() []element {
	byCentre := func(name, crs, start, end string) element {
		return element{name: name, crs: crs, sample: curveOf(in(`ArcByCenterPoint numArc="1"`, in("pos", "50 8"), in(`radius uom="m"`, "500"),
			in(`startAngle uom="deg"`, start), in(`endAngle uom="deg"`, end)))}
	}
	weighted := func(value, multiplicity, weight string) string {
		return replaced(knot("", value, multiplicity), "<weight>1", "<weight>"+weight)
	}
	return append(segments(),
		byCentre("bearings in tenths", latLon, "-30.1", "45.3"),
		byCentre("finer bearings", latLon, "10.25", "300"),
		byCentre("finer angles", plane, "10.25", "370.25"),
		element{name: "rational", sample: curveOf(in("BSpline", in("posList", "5 0, 5 5, 0 5"), in("degree", "2"),
			weighted("0", "1", "1"), weighted("0", "2", "1"), weighted("1", "3", "2")))},
	)
}

// intoS100 puts a curve in the place of one in a dataset of S-100.
func (el element) intoS100(t *testing.T) (output, primitive.Geometry) {
	t.Helper()
	shape := readGeometry(t, el, el.spelled(el.sample, gml32, nil)).shape
	dataset := el.spelled(in("s100:Curve>segments>LineStringSegment>posList", bend), s100, nil)
	var o output
	var b strings.Builder
	for refusal, err := range gml.Rewrite(t.Context(), &b, el.decoder(dataset), o.options(), func(_ *gml.Feature, replace gml.Replacer) error {
		return replace(0, shape)
	}) {
		require.NoError(t, err)
		require.NoError(t, refusal)
	}
	o.doc = b.String()
	return o, shape
}

func TestCurvesWrittenIntoS100StayInItsProfile(t *testing.T) {
	became := map[string]string{}
	for _, el := range foreignCurves() {
		o, shape := el.intoS100(t)
		require.Empty(t, el.findings(t, o.doc), el.name)
		became[el.name] = local(parse(o.doc).find("segments").children[0].name)
		slack := 1e-7
		if o.lost(gml.Flattened) {
			slack = math.Pi * flatness // no sample turns by more than a half circle
			became[el.name] += ", flattened"
		}
		assert.InDeltaSlice(t, outline(shape), outline(readGeometry(t, el, o.doc).shape), slack, el.name)
	}
	const arcs, spline, flattened = "S100_GM_Curve", "S100_GM_SplineCurve", "LineStringSegment, flattened"
	assert.Equal(t, map[string]string{
		"LineStringSegment": "LineStringSegment", "Geodesic": "Geodesic", "GeodesicString": "GeodesicString",
		"Arc": arcs, "ArcString": arcs, "Circle": arcs, "ArcByBulge": arcs, "ArcStringByBulge": arcs, "finer bearings": arcs, "finer angles": arcs,
		"ArcByCenterPoint": "S100_ArcByCenterPoint", "bearings in tenths": "S100_ArcByCenterPoint", "CircleByCenterPoint": "S100_CircleByCenterPoint",
		"CubicSpline": spline, "BSpline": spline, "Bezier": spline, "rational": spline,
		"Clothoid": flattened, "AffinePlacement": flattened, "OffsetCurve": flattened,
	}, became)
}
