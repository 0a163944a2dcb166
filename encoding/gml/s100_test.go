package gml

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/valid"
)

const s100Prefix = ` xmlns:s="http://www.iho.int/s100gml/5.0"`

// s100Segment writes an element of S-100, and the children that are not GML's in its namespace.
func s100Segment(name string, content ...string) string {
	text := strings.Join(content, "")
	for _, local := range strings.Fields("radius startAngle angularDistance degree knot Knot value multiplicity isRational derivativeAt dimension offset numDeriv") {
		text = strings.NewReplacer("<"+local, "<s:"+local, "</"+local, "</s:"+local).Replace(text)
	}
	return element("s:S100_"+name+s100Prefix, text)
}

func TestS100ArcsByCenter(t *testing.T) {
	arc := func(center, radius, start, sweep string) string {
		return s100Segment("ArcByCenterPoint", element("pos", center), radius, element("startAngle", start), element("angularDistance", sweep))
	}
	const one, origin = `<radius uom="m">1</radius>`, "<pos>0 0</pos>"
	readSegments(t, valid.ISO, []segmentCase{
		{"clockwise from north", latLon, arc("0 0", oneDegree, "0", "180"), "~0 1.006738,1 0,0 -1.006738", nil},
		{"whatever the axes", lonLat, arc("0 0", oneDegree, "90", "-180"), "~1 0,0 1.006738,-1 0", nil},
		{"on a grid", eastFirst, arc("0 0", one, "270", "180"), "~-1 0,0 1,1 0", nil},
		// Clockwise is westwards about the north pole, and eastwards about the south pole.
		{"about the north pole", latLon, arc("90 70", oneDegree, "0", "90"), "~0 89.003352,-45 89.003352,-90 89.003352", nil},
		{"about the south pole", latLon, arc("-90 70", oneDegree, "0", "90"), "~0 -89.003352,45 -89.003352,90 -89.003352", nil},
		{"a circle by default", eastFirst, s100Segment("CircleByCenterPoint", origin, one, "<startAngle/>"), "~0 1,0 -1,0 1", nil},
		{"part of a circle", eastFirst, s100Segment("CircleByCenterPoint", origin, one, "<angularDistance>90</angularDistance>"), "nil", says("360 or -360")},
		{"no angles", eastFirst, s100Segment("ArcByCenterPoint", origin, one), "nil", says("no startAngle", "no angularDistance")},
		{"no bearing", eastFirst, arc("0 0", one, "-90", "180"), "~-1 0,0 1,1 0", says("a bearing is from 0 to 360")},
		{"two turns", eastFirst, arc("0 0", one, "0", "720"), "nil", says("more than a whole turn")},
	})
}

func TestS100Interpolations(t *testing.T) {
	with := func(interpolation, positions string) string {
		return s100Segment(`GM_Curve interpolation="`+interpolation+`"`, list(positions))
	}
	const hump, parallel = "0 0 1 2 2 0", "45 170 45 -170"
	guessed := says("states no degree")
	readSegments(t, valid.ISO, []segmentCase{
		{"loxodromic", latLon, with("loxodromic", parallel), "~170 45,180 45,190 45", nil},
		{"geodesic", latLon, with("geodesic", parallel), "~170 45,180 45.4…", nil},
		{"none", eastFirst, with("none", hump), "0 0,1 2,2 0", nil},
		{"circular", eastFirst, with("circularArc3Points", "5 0 3 4 -5 0"), "~5 0,0 5,-5 0", nil},
		{"elliptical", eastFirst, with("elliptical", "5 0 4 3 -3 4 -5 0"), "~5 0,0 5,-5 0", nil},
		{"conic", eastFirst, with("conic", "-3 9 -2 4 1 1 2 4 3 9"), "~-3 9,0 0,3 9", nil},
		{"blended", eastFirst, with("blendedParabolic", "-3 9 -1 1 1 1 3 9"), "~-3 9,0 0,3 9", nil},
		{"cubic", eastFirst, with("cubicSpline", hump), "~0 0,1 2,2 0", nil},
		{"polynomial", eastFirst, with("polynomialSpline", hump), "~0 0,1 2,2 0", guessed},
		{"Bézier", eastFirst, with("bezierSpline", hump), "~0 0,1 1,2 0", guessed},
		{"B-spline", eastFirst, with("bSpline", "0 0 0 4 2 4 2 0"), "~0 0,1 3,2 0", guessed},
		{"too few for a conic", eastFirst, with("conic", hump), "nil", says("too-few-points")},
		{"clothoid", eastFirst, with("clothoid", hump), "nil", says("needs parameters")},
	})
}

func TestS100Splines(t *testing.T) {
	const quadratic, rational, plain = "<degree>2</degree>", "<isRational>true</isRational>", "<isRational>false</isRational>"
	spline := func(interpolation string, content ...string) string {
		return s100Segment(`GM_SplineCurve interpolation="`+interpolation+`"`, content...)
	}
	vector := func(name, offset string) string {
		return element("derivativeAt"+name, "<s:origin><pos>0 0</pos></s:origin><dimension>2</dimension>", element("offset", offset))
	}
	hump, clamped := list("0 0 1 2 2 0"), knots("0 3", "1 3")
	// The weights 1, 1 and 2 make a quarter of the unit circle.
	const circle, quarter = "1 0 1  1 1 1  0 2 2", "~1 0,0.707107 0.707107,0 1"
	readSegments(t, valid.ISO, []segmentCase{
		{"B-spline", eastFirst, spline("bSpline", hump, quadratic, clamped, plain), "~0 0,1 1,2 0", nil},
		{"by its type of knots", eastFirst, spline("bSpline", hump, quadratic, "<knotSpec>uniform</knotSpec>", plain), "~0.5 1,1 1.5,1.5 1", nil},
		{"a type that fixes none", eastFirst, spline("bSpline", hump, quadratic, "<knotSpec>nonUniform</knotSpec>", plain), "nil", says("does not fix the knots")},
		{"two Bézier spans", eastFirst, spline("bezierSpline", list("0 0 1 2 2 0 3 -2 4 0"), quadratic, plain), "~0 0,2 0,4 0", nil},
		{"polynomial, with a knot vector", eastFirst, spline("polynomialSpline", hump, quadratic, clamped, plain), "~0 0,1 1,2 0", nil},
		{"polynomial, without", eastFirst, spline("polynomialSpline", hump, quadratic, plain), "~0 0,1 2,2 0", nil},
		{"homogeneous", eastFirst, spline("bSpline", list(circle), quadratic, clamped, rational), quarter, nil},
		{"srsDimension without the weight", eastFirst, spline("bezierSpline", element(`posList srsDimension="2"`, circle), quadratic, rational), quarter, nil},
		{"north first", northFirst, spline("bSpline", "<pos>0 1 1</pos><pos>1 1 1</pos><pos>2 0 2</pos>", quadratic, clamped, rational), quarter, nil},
		{
			"with heights", eastFirst, spline("bSpline", list("1 0 3 1  1 1 3 1  0 2 6 2"), quadratic, clamped, rational),
			"~1 0 3,0.707107 0.707107 3,0 1 3", nil,
		},
		{"a zero weight", eastFirst, spline("bSpline", list("1 0 1 1 1 0 0 2 2"), quadratic, clamped, rational), "nil", says("control point 2 is 0")},
		{"no weights", eastFirst, spline("bSpline", "<pos>0 1</pos>", quadratic, rational), "nil", says("have no weights")},
		{"rational and blended", eastFirst, spline("blendedParabolic", list(circle), quadratic, rational), "nil", says("is rational")},
		{
			"Hermite's cubic", eastFirst, s100Segment("GM_PolynomialSpline", list("0 0 8 0"), "<degree>3</degree>", knots("0 4", "2 4"), plain,
				vector("Start", "0 6"), vector("End", "0 -6"), "<numDerivativeInterior>2</numDerivativeInterior>"), "~0 0,4 3,8 0", nil,
		},
		{
			"corners", eastFirst, s100Segment("GM_PolynomialSpline", hump, "<degree>1</degree>", plain, "<numDerivativeInterior>1</numDerivativeInterior>"),
			"~0 0,1 2,2 0", says("error continuity"),
		},
		{"knots for two of three points", eastFirst, s100Segment("GM_PolynomialSpline", hump, quadratic, clamped, plain), "nil", says("2 distinct knots")},
	})
}

func TestLinearIsARhumbLineInS100(t *testing.T) {
	const positions = "0 179 0 -179 1 -179 1 179 0 179"
	// Two degrees of the equator, and the first degree of a meridian.
	const across, up = 2 * 111319.49079327357, 110574.38855779878
	doc := collection(element("LineString", list(positions)), element("LinearRing", list(positions)), curveWith(element("LineStringSegment", list(positions))))
	for _, f := range decode(t, doc, Options{SRSName: latLon, Profile: valid.S100}) {
		assert.InDelta(t, across*(1+math.Cos(math.Pi/180))+2*up, f.Geometries[0].Shape.Length(), 1, f.Geometries[0].Element)
	}
	for _, f := range decode(t, doc, Options{SRSName: latLon}) {
		assert.Greater(t, f.Geometries[0].Shape.Length(), 7e7, "elsewhere it is the long way round")
	}
}

func TestS100Profile(t *testing.T) {
	for geometry, want := range map[string][]string{
		element("Polygon", "<name>a</name>", element("exterior", square)):                                  nil,
		curveWith(element(`LineStringSegment interpolation="loxodromic"`, list("0 0 1 1"))):                nil,
		element("MultiSurface", element("surfaceMember", element("Polygon", element("exterior", square)))): says("error not-in-profile: S-100 does not have MultiSurface"),
		"<Point><coordinates>1,2</coordinates></Point>":                                                    says("does not have coordinates; use pos or posList"),
		`<Point xmlns="http://www.opengis.net/gml"><pos>1 2</pos></Point>`:                                 says("before 3.2"),
		element("ce:SimpleTriangle", list("0 0 1 0 0 1")):                                                  says("does not have SimpleTriangle"),
		curveWith(`<CircleByCenterPoint><pos>0 0</pos>` + oneDegree + `</CircleByCenterPoint>`):            says("use S100_CircleByCenterPoint"),
	} {
		assertFindings(t, want, findings(decode(t, collection(geometry), Options{SRSName: latLon, Profile: valid.S100})), geometry)
	}
}

func TestS100ComplianceLevel(t *testing.T) {
	circle := curveWith(s100Segment("CircleByCenterPoint", "<pos>0 0</pos>", oneDegree))
	for level, want := range map[string][]string{
		"":  says("2 warning not-in-profile: this S100_CircleByCenterPoint is beyond compliance level 1"),
		"1": says("2 error not-in-profile", "3 error not-in-profile"),
		"2": nil,
	} {
		doc := strings.Replace(collection(circle, circle), ">\n", s100Prefix+">"+element("s:complianceLevel", level)+"\n", 1)
		assertFindings(t, want, findings(decode(t, doc, Options{SRSName: latLon})), "level "+level)
	}
}
