package gml

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/valid"
)

const (
	eastFirst  = "urn:ogc:def:crs:EPSG::3857"
	northFirst = "urn:ogc:def:crs:EPSG::31467"
	southWest  = "urn:ogc:def:crs:EPSG::2065"
	inFeet     = "urn:ogc:def:crs:EPSG::2222"
	lonLat     = "urn:ogc:def:crs:OGC:1.3:CRS84"
)

func element(name string, content ...string) string {
	local, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(content, "") + "</" + local + ">"
}

func list(positions string) string { return element("posList", positions) }

// knots takes a value, a multiplicity and perhaps a weight for each knot.
func knots(all ...string) string {
	var b strings.Builder
	for _, knot := range all {
		var parts []string
		for i, v := range strings.Fields(knot) {
			parts = append(parts, element([]string{"value", "multiplicity", "weight"}[i], v))
		}
		b.WriteString(element("knot", element("Knot", parts...)))
	}
	return b.String()
}

// spiral is the clothoid that ends at the Fresnel integrals of 1: 0.779893 along and 0.438259 across, in hundreds.
func spiral(location string, rest ...string) string {
	for i, part := range rest {
		if part[0] != '<' {
			rest[i] = element("refDirection", part)
		}
	}
	return element("Clothoid", element("refLocation", element("AffinePlacement", location+strings.Join(rest, ""))),
		element("scaleFactor", fmt.Sprint(100/math.Sqrt(math.Pi))), "<startParameter>0</startParameter><endParameter>100</endParameter>")
}

// A segmentCase wants the start, the middle by length and the end, and the start of each finding.
type segmentCase struct {
	name, crs, segment, want string
	findings                 []string
}

func readSegments(t *testing.T, profile valid.Profile, cases []segmentCase) {
	t.Helper()
	for _, c := range cases {
		features := decode(t, collection(curveWith(c.segment)), Options{SRSName: c.crs, Profile: profile})
		got := strings.TrimSuffix(strings.TrimPrefix(shapes(features)[0], "Curve("), ")")
		if pattern, open := strings.CutSuffix(c.want, "…"); !open || !strings.HasPrefix(got, pattern) {
			assert.Equal(t, c.want, got, c.name)
		}
		assertFindings(t, c.findings, findings(features), c.name)
	}
}

func assertFindings(t *testing.T, want, got []string, name string) {
	t.Helper()
	if assert.Len(t, got, len(want), name) {
		for i := range want {
			assert.Contains(t, got[i], want[i], name)
		}
	}
}

func says(findings ...string) []string { return findings }

func TestClothoids(t *testing.T) {
	const origin = "<location>0 0</location>"
	// The middle is at the Fresnel integrals of 1/2.
	readSegments(t, "", []segmentCase{
		{"to the left", eastFirst, spiral(origin, "1 0", "0 1"), "~0 0,49.234423 6.473243,77.98934 43.825915", nil},
		{"north first", northFirst, spiral("<location>10 20</location>", "1 0", "0 1"), "~20 10,26.473243 59.234423,63.825915 87.98934", nil},
		{"south and west", southWest, spiral("<location>10 20</location>", "1 0", "0 1"), "~-20 -10,-26.473243 -59.234423,-63.825915 -87.98934", nil},
		{
			"the location names the system", eastFirst, spiral(`<location srsName="`+northFirst+`">0 0</location>`, "1 0", "0 1"),
			"~0 0,6.473243 49.234423,43.825915 77.98934", nil,
		},
		{
			"upright", eastFirst, spiral(`<location srsDimension="3">0 0 5</location>`, "0 1 0", "0 0 1", "<outDimension>3</outDimension>"),
			"~0 0 5,0 49.234423 11.473243,0 77.98934 48.825915", nil,
		},
		{"wrong dimensions", eastFirst, spiral(origin, "1 0", "0 1", "<inDimension>1</inDimension><outDimension>3</outDimension>"), "~0 0,…", says(
			"the inDimension is 1, but the number of refDirections is 2", "the outDimension is 3, but the dimension of the location is 2")},
		{"one direction", eastFirst, spiral(origin, "1 0"), "nil", says("needs 2 refDirections")},
		{"parallel directions", eastFirst, spiral(origin, "1 0", "2 0"), "nil", says("do not span a plane")},
		{"out of the plane", eastFirst, spiral(origin, "1 0 0", "0 1 1"), "nil", says("the location has no height")},
		{"no location", eastFirst, spiral("", "1 0", "0 1"), "nil", says("the AffinePlacement has no location")},
		{"an empty location", eastFirst, spiral("<location/>", "1 0", "0 1"), "nil", says("the location has no coordinates")},
		{"geographic", latLon, spiral(origin, "0.01 0", "0 0.01"), "~0 0,0.065094 0.493214,0.438259 0.779893", nil},
		{"nothing", eastFirst, "<Clothoid/>", "nil", says("no refLocation", "no scaleFactor", "no startParameter", "no endParameter")},
	})
}

func TestSplines(t *testing.T) {
	hump, quadratic := list("0 0 1 2 2 0"), "<degree>2</degree>"
	const corner, root = "1 0 1 1 0 1", "0.7071067811865476"
	ends := "<vectorAtStart>0 9</vectorAtStart><vectorAtEnd>0 -1</vectorAtEnd>"
	readSegments(t, "", []segmentCase{
		{"Bézier", eastFirst, element("Bezier", hump, quadratic, knots("0 3 1", "1 3 1")), "~0 0,1 1,2 0", nil},
		{"equal weights", eastFirst, element("BSpline", hump, quadratic, knots("0 3 7", "1 3 7")), "~0 0,1 1,2 0", nil},
		{"knots one by one", eastFirst, element("BSpline", hump, quadratic, knots("0 1", "0 1", "0 1", "1 2", "1 1")), "~0 0,1 1,2 0", nil},
		{"unclamped, by type", eastFirst, element(`BSpline knotType="uniform"`, hump, quadratic), "~0.5 1,1 1.5,1.5 1", nil},
		{"a weight for each point", eastFirst, element("BSpline", list(corner), quadratic, knots("0 2 1", "0 1 "+root, "1 3 1")), "~1 0,0.707107 0.707107,0 1", nil},
		{
			"weights in a polynomial", eastFirst, element(`BSpline isPolynomial="true"`, list(corner), quadratic, knots("0 2 1", "0 1 "+root, "1 3 1")),
			"~1 0,0.707107 0.707107,0 1", says("should be polynomial"),
		},
		{"too few weights", eastFirst, element("BSpline", hump, quadratic, knots("0 3 1", "1 3 2")), "nil", says("one for each of its 3 control points")},
		{"too few knots", eastFirst, element("BSpline", hump, quadratic, knots("0 2", "1 3")), "nil", says("error bad-parameter: the BSpline cannot be built")},
		{"falling knots", eastFirst, element("Bezier", hump, quadratic, knots("1 3", "0 3")), "nil", says("error bad-parameter: the Bezier cannot be built")},
		{"a huge multiplicity", eastFirst, element("BSpline", hump, quadratic, knots("0 2000000000", "1 3")), "nil", says("bad-parameter")},
		{"a broken knot", eastFirst, element("BSpline", hump, quadratic, knots("x -1")), "nil", says(`the value is "x"`, `the multiplicity is "-1"`)},
		{"the wrong type", eastFirst, element(`BSpline knotType="uniform"`, hump, quadratic, knots("0 3", "1 3")), "~0 0,1 1,2 0", says(`of the type "uniform"`)},
		{"no degree", eastFirst, element("Bezier", hump), "nil", says("the Bezier has no degree")},
		{"no points", eastFirst, element("BSpline", quadratic, knots("0 3", "1 3")), "nil", says("too-few-points")},
		// Hermite's cubic over a chord of 8 stands a quarter of that off it.
		{"cubic", eastFirst, element("CubicSpline", list("0 0 8 0"), ends), "~0 0,4 2,8 0", nil},
		{"cubic, north first", northFirst, element("CubicSpline", list("0 0 8 0"), ends), "~0 0,2 4,0 8", nil},
		{"cubic without tangents", eastFirst, element("CubicSpline", hump), "~0 0,1 2,2 0", says("vectorAtStart", "vectorAtEnd")},
	})
}

func TestOffsetCurves(t *testing.T) {
	offset := func(base, rest string) string { return element("OffsetCurve", element("offsetBase", base), rest) }
	const two = `<distance uom="m">2</distance>`
	east, level := line("b", "0 0 10 0"), `<LineString srsDimension="3">`+list("0 0 0 10 0 0")+`</LineString>`
	apart := curveWith(element("LineStringSegment", list("0 0 4 0")) + element("LineStringSegment", list("6 0 10 0")))
	readSegments(t, "", []segmentCase{
		{"left", eastFirst, offset(east, two), "~0 2,5 2,10 2", nil},
		{"left on the map, whatever the axes", northFirst, offset(east, two), "~-2 0,-2 5,-2 10", nil},
		{"metres in feet", inFeet, offset(east, `<distance uom="m">-3.048</distance>`), "~0 -10,5 -10,10 -10", nil},
		{"north across east is down", eastFirst, offset(level, two+"<refDirection>0 1 0</refDirection>"), "~0 0 -2,5 0 -2,10 0 -2", nil},
		{"a level reference in 2D", eastFirst, offset(east, two+"<refDirection>0 1</refDirection>"), "~0 2,5 2,10 2", says("warning bad-parameter")},
		{"a gap in the base", eastFirst, offset(apart, two), "~0 2,5 2,10 2", says("error curve-gap")},
		{"an unknown unit", eastFirst, offset(east, `<distance uom="cubit">2</distance>`), "nil", says("cubit")},
		{"a point as the base", eastFirst, offset("<Point><pos>0 0</pos></Point>", two), "nil", says("where a curve is needed")},
		{"geographic", latLon, offset(line("b", "0 0 0 10"), `<distance uom="NM">1</distance>`), "~0 0.016749,5 0.016749,10 0.016749", nil},
	})

	linked := `<Curve g:id="c"><segments><OffsetCurve><offsetBase x:href="#%s"/>` + two + `</OffsetCurve></segments></Curve>`
	features := decode(t, collection(fmt.Sprintf(linked, "b"), east), Options{SRSName: eastFirst})
	assert.Equal(t, "Curve(~0 2,5 2,10 2)", shapes(features)[0])
	features = decode(t, collection(fmt.Sprintf(linked, "c")), Options{SRSName: eastFirst})
	assertFindings(t, says("in a cycle"), findings(features), "its own base")
}

// oneDegree is a radius that reaches one degree along the equator.
const oneDegree = `<radius uom="m">111319.49079327357</radius>`

func TestAnglesOfArcsByCenter(t *testing.T) {
	arc := func(name, center, radius, from, to string) string {
		return element(name, center, radius, element(`startAngle uom="deg"`, from), element(`endAngle uom="deg"`, to))
	}
	const origin, one = "<pos>0 0</pos>", `<radius uom="m">1</radius>`
	readSegments(t, "", []segmentCase{
		{"from east", lonLat, arc("ArcByCenterPoint", origin, oneDegree, "0", "180"), "~1 0,0 1.006738,-1 0", nil},
		{"from north", latLon, arc("ArcByCenterPoint", origin, oneDegree, "0", "180"), "~0 1.006738,1 0,0 -1.006738", nil},
		{"from south", southWest, arc("ArcByCenterPoint", origin, one, "0", "180"), "~0 -1,-1 0,0 1", nil},
		{"a circle backwards", eastFirst, arc("CircleByCenterPoint", origin, one, "90", "-270"), "~0 1,0 -1,0 1", nil},
		{"half a circle", eastFirst, arc("CircleByCenterPoint", origin, one, "0", "180"), "~1 0,-1 0,1 0", says("180° apart")},
		{"a negative radius", eastFirst, arc("ArcByCenterPoint", origin, `<radius uom="m">-1</radius>`, "0", "90"), "nil", says("the radius is -1")},
	})

	backwards := element("ce:SimpleCircleByCenterPoint", origin, one, `<ce:startAngle uom="deg">360</ce:startAngle><ce:endAngle uom="deg">0</ce:endAngle>`)
	circle := decode(t, collection(backwards), Options{SRSName: eastFirst})[0].Geometries[0].Shape
	assert.InDelta(t, -math.Pi, curve.SignedArea(circle.(curve.Path)), 1e-12)

	// Only the centre says that latitude comes first.
	features := decode(t, collection(curveWith(arc("ArcByCenterPoint", `<pointProperty x:href="#p"/>`, oneDegree, "0", "180")),
		`<Point g:id="p" srsName="`+latLon+`">`+origin+`</Point>`), Options{})
	assert.Equal(t, "Curve(~0 1.006738,1 0,0 -1.006738)", shapes(features)[0])
}

func TestTheInterpolationAttributeChooses(t *testing.T) {
	// A geodesic between two points of one parallel is the only line of these to leave it.
	parallel, warned := list("45 -45 45 45"), says("warning bad-parameter: the interpolation of the")
	readSegments(t, "", []segmentCase{
		{"as the schema says", latLon, element(`LineStringSegment interpolation="linear"`, parallel), "-45 45,45 45", nil},
		{"geodesic", latLon, element(`LineStringSegment interpolation="geodesic"`, parallel), "~-45 45,0 54.7…", warned},
		{"loxodromic", latLon, element(`GeodesicString interpolation="loxodromic"`, parallel), "~-45 45,0 45,45 45", warned},
		{"a subtype", latLon, element(`a:Leg interpolation="geodesic"`, parallel), "~-45 45,0 54.7…", nil},
		{"ignored", eastFirst, element(`Circle interpolation="linear"`, list("1 0 0 1 -1 0")), "~1 0,-1 0,1 0", says(`"linear" is ignored`)},
		{"unknown", eastFirst, element(`Arc interpolation="wavy"`, parallel), "nil", says(`"wavy" is none`)},
		{"a long Geodesic", eastFirst, element("Geodesic", list("0 0 1 1 2 0")), "0 0,1 1,2 0", says("has 3 positions, but should have 2")},
	})
}

func TestDeclaredContinuity(t *testing.T) {
	straight := func(attributes, positions string) string {
		return element("LineStringSegment "+attributes, list(positions))
	}
	bend := func(attributes string) string { return element("Arc "+attributes, list("10 0 20 10 10 20")) }
	for name, c := range map[string]struct {
		segments string
		want     []string
	}{
		"tangent":            {straight(`numDerivativesAtEnd="1"`, "0 0 10 0") + bend(`numDerivativesAtStart="1"`), nil},
		"the ends are free":  {straight(`numDerivativesAtStart="2"`, "0 0 10 0") + bend(`numDerivativesAtEnd="2"`), nil},
		"one joint, once":    {straight(`numDerivativesAtEnd="1"`, "10 -5 10 0") + bend(`numDerivativesAtStart="1"`), says("numDerivativesAtStart is 1, but the direction changes by 90°")},
		"the higher order":   {straight(`numDerivativesAtEnd="2"`, "0 0 10 0") + bend(`numDerivativesAtStart="1"`), says("numDerivativesAtEnd is 2, but the curvature jumps from straight to a radius of 10 m")},
		"inside":             {straight(`numDerivativeInterior="1"`, "0 0 1 0 2 1 3 1"), says("error continuity: numDerivativeInterior is 1, but the direction changes by 45° at once, the first of 2")},
		"as the text spells": {straight(`numDerivativesInterior="1"`, "0 0 1 0 2 1"), says("error continuity")},
		"no number":          {straight(`numDerivativesAtEnd="C1"`, "0 0 1 0"), says(`bad-parameter: the numDerivativesAtEnd is "C1"`)},
		"a broken neighbour": {"<Arc/>" + bend(`numDerivativesAtStart="1"`), says("too-few-points")},
	} {
		assertFindings(t, c.want, findings(decode(t, collection(curveWith(c.segments)), Options{SRSName: eastFirst})), name)
	}

	doc := collection(curveWith(straight(`numDerivativeInterior="1"`, "0 0 10 0.01 20 0")))
	assert.Len(t, findings(decode(t, doc, Options{SRSName: eastFirst})), 1)
	assert.Empty(t, findings(decode(t, doc, Options{SRSName: eastFirst, Tolerance: 0.01})))
	_, err := drain(t, NewDecoder(strings.NewReader(doc), Options{Tolerance: math.NaN()}))
	require.ErrorContains(t, err, "tolerance")
}
