package gml

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

const (
	polygon       = `<Polygon><exterior>` + square + `</exterior></Polygon>`
	squareSketch  = "0 0,4 0,4 4,0 4,0 0"
	polygonSketch = "Polygon(" + squareSketch + ")"
	triangle      = `<Triangle><exterior><LinearRing><posList>0 0 1 0 0 1 0 0</posList></LinearRing></exterior></Triangle>`
	quarter       = `<radius uom="km">0.002</radius><startAngle uom="deg">0</startAngle><endAngle uom="gon">100</endAngle>`
)

var soundGeometry = []struct{ gml, want string }{
	// The ways to write positions.
	{`<Point><name>n</name><pos> +1.5e1 -.5 </pos></Point>`, "Point(15 -0.5)"},
	{`<Point srsDimension="3"><pos>1 2 3</pos></Point>`, "Point(1 2 3)"},
	{`<Point><coord><X>1</X><Y>2</Y><Z>3</Z></coord></Point>`, "Point(1 2 3)"},
	{`<Point/>`, "Point()"},
	{`<LineString><posList>1<!-- c -->0 2&#32;<![CDATA[3 4]]></posList></LineString>`, "LineString(10 2,3 4)"},
	{`<LineString><pos>1 2</pos><pointProperty><Point><pos>3 4</pos></Point></pointProperty></LineString>`, "LineString(1 2,3 4)"},
	{"<LineString><coordinates>1,2,3\n 4, 5 ,6</coordinates></LineString>", "LineString(1 2 3,4 5 6)"},
	{`<LineString><coordinates cs=" " ts=",">1 2, 3 4</coordinates></LineString>`, "LineString(1 2,3 4)"},
	{`<LineString><coordinates decimal="," cs=";" ts="|">1,5;2|3;4,25|</coordinates></LineString>`, "LineString(1.5 2,3 4.25)"},
	{"<LineString><coordinates cs=' ' ts='&#10;'>1 2\n3 4</coordinates></LineString>", "LineString(1 2,3 4)"},

	// Axis order.
	{`<Point srsName="` + latLon + `"><pos>50 8</pos></Point>`, "Point(8 50)"},
	{`<Point srsName="EPSG:4326"><pos>8 50</pos></Point>`, "Point(8 50)"},
	{`<Point><pos srsName="` + latLon + `">50 8</pos></Point>`, "Point(8 50)"},

	// Curves.
	{curveWith(`<LineStringSegment><posList>-2 0 0 0</posList></LineStringSegment><Arc numArc="1"><posList>0 0 1 1 2 0</posList></Arc>`),
		"Curve(-2 0,0 0 | ~0 0,1 1,2 0)"},
	{curveWith(`<ArcString numArc="2"><posList>0 0 1 1 2 0 3 -1 4 0</posList></ArcString>`), "Curve(~0 0,2 0,4 0)"},
	{curveWith(`<Circle><posList>1 0 0 1 0 -1</posList></Circle>`), "Curve(~1 0,-1 0,1 0)"},
	{curveWith(`<ArcByBulge><posList>0 0 4 0</posList><bulge>1</bulge><normal>-1</normal></ArcByBulge>`), "Curve(~0 0,2 -1,4 0)"},
	{curveWith(`<ArcByBulge><posList srsName="urn:ogc:def:crs:EPSG::3044">0 0 0 4</posList><bulge>1</bulge><normal>1 0</normal></ArcByBulge>`),
		"Curve(~0 0,2 1,4 0)"},
	{curveWith(`<ArcByCenterPoint><pos>0 0</pos>` + quarter + `</ArcByCenterPoint>`), "Curve(~2 0,1.414214 1.414214,0 2)"},
	{curveWith(`<ArcByCenterPoint><pos srsName="urn:ogc:def:crs:EPSG::3044">0 0</pos>` + quarter + `</ArcByCenterPoint>`),
		"Curve(~0 2,1.414214 1.414214,2 0)"},
	{curveWith(`<CircleByCenterPoint><pos>1 1</pos><radius uom="[ft_i]">10</radius></CircleByCenterPoint>`), "Curve(~4.048 1,-2.048 1,4.048 1)"},
	{curveWith(`<CircleByCenterPoint><pos srsName="EPSG:2222">0 0</pos><radius uom="m">3.048</radius></CircleByCenterPoint>`), "Curve(~10 0,-10 0,10 0)"},
	{curveWith(``), "Curve()"},
	{`<OrientableCurve orientation="-"><baseCurve>` + line("l", "0 0 1 1") + `</baseCurve></OrientableCurve>`, "OrientableCurve(1 1,0 0)"},
	{`<CompositeCurve><curveMember>` + line("l", "0 0 1 1") + `</curveMember><curveMember>` + line("m", "1 1 2 0") + `</curveMember></CompositeCurve>`,
		"CompositeCurve(0 0,1 1 | 1 1,2 0)"},

	// Surfaces.
	{square, "Ring(" + squareSketch + ")"},
	{`<Polygon><outerBoundaryIs>` + square + `</outerBoundaryIs><innerBoundaryIs>` + square + `</innerBoundaryIs></Polygon>`,
		"Polygon(" + squareSketch + "; " + squareSketch + ")"},
	{`<Polygon><exterior><Ring><curveMember>` + line("l", "0 0 1 0 0 1 0 0") + `</curveMember></Ring></exterior></Polygon>`, "Polygon(0 0,1 0,0 1,0 0)"},
	{`<Polygon><exterior>` + line("l", "0 0 1 0 0 1 0 0") + `</exterior></Polygon>`, "Polygon(0 0,1 0,0 1,0 0)"},
	{`<Surface><patches><PolygonPatch><exterior>` + square + `</exterior></PolygonPatch><Rectangle><exterior>` + square + `</exterior></Rectangle></patches></Surface>`,
		"Surface(" + polygonSketch + "; Rectangle(" + squareSketch + "))"},
	{`<TriangulatedSurface><trianglePatches>` + triangle + `</trianglePatches></TriangulatedSurface>`, "TriangulatedSurface(Triangle(0 0,1 0,0 1,0 0))"},
	{`<PolyhedralSurface><polygonPatches><PolygonPatch><exterior>` + square + `</exterior></PolygonPatch></polygonPatches></PolyhedralSurface>`,
		"PolyhedralSurface(" + polygonSketch + ")"},
	{`<OrientableSurface orientation="-"><baseSurface>` + polygon + `</baseSurface></OrientableSurface>`, "OrientableSurface(Polygon(0 0,0 4,4 4,4 0,0 0))"},
	{`<CompositeSurface><surfaceMember>` + polygon + `</surfaceMember></CompositeSurface>`, "CompositeSurface(" + polygonSketch + ")"},

	// Aggregates.
	{`<MultiPoint><pointMembers><Point><pos>1 2</pos></Point><Point><pos>3 4</pos></Point></pointMembers></MultiPoint>`, "MultiPoint(Point(1 2); Point(3 4))"},
	{`<MultiLineString><lineStringMember>` + line("l", "0 0 1 1") + `</lineStringMember></MultiLineString>`, "MultiCurve(LineString(0 0,1 1))"},
	{`<MultiPolygon><polygonMember>` + polygon + `</polygonMember></MultiPolygon>`, "MultiPolygon(" + polygonSketch + ")"},
	{`<MultiGeometry><geometryMember><MultiPoint/></geometryMember></MultiGeometry>`, "MultiGeometry(MultiPoint())"},

	// The compact encodings.
	{`<ce:SimplePolygon><posList>0 0 4 0 4 4 0 4</posList></ce:SimplePolygon>`, polygonSketch},
	{`<ce:SimpleRectangle><posList>0 0 4 0 4 4 0 4 0 0</posList></ce:SimpleRectangle>`, "Rectangle(" + squareSketch + ")"},
	{`<ce:SimpleTriangle><posList>0 0 1 0 0 1</posList></ce:SimpleTriangle>`, "Triangle(0 0,1 0,0 1,0 0)"},
	{`<ce:SimpleArc><posList>0 0 1 1 2 0</posList></ce:SimpleArc>`, "Curve(~0 0,1 1,2 0)"},
	{`<ce:SimpleArcByBulge><posList>0 0 4 0</posList><ce:bulge>1</ce:bulge><ce:normal>0 1</ce:normal></ce:SimpleArcByBulge>`, "Curve(~0 0,2 1,4 0)"},
	{`<ce:SimpleMultiPoint><posList>1 2 3 4</posList></ce:SimpleMultiPoint>`, "MultiPoint(Point(1 2); Point(3 4))"},

	// Subtypes.
	{`<a:Spot><name>n</name><pos>1 2</pos><a:accuracy>3</a:accuracy></a:Spot>`, "Point(1 2)"},
	{`<a:Axis><posList>1 2 3 4</posList></a:Axis>`, "LineString(1 2,3 4)"},
	{`<a:CircularArc><posList>0 0 1 1 2 0</posList></a:CircularArc>`, "Curve(~0 0,1 1,2 0)"},
	{`<a:Zone><patches>` + triangle + `</patches></a:Zone>`, "Surface(Triangle(0 0,1 0,0 1,0 0))"},
	{`<ElevatedPoint xmlns="http://www.aixm.aero/schema/5.1"><elevation>3</elevation></ElevatedPoint>`, "Point()"},
}

func TestSoundGeometry(t *testing.T) {
	for _, c := range soundGeometry {
		features := decode(t, collection(c.gml), Options{SRSName: utm})
		assert.Empty(t, findings(features), c.gml)
		assert.Equal(t, []string{c.want}, shapes(features), c.gml)
	}
}

func TestFaultyGeometry(t *testing.T) {
	for _, c := range []struct{ gml, shape, finding string }{
		{line("l", "1,5 2,5"), "nil", `error bad-coordinates: the posList has a comma in "1,5": a decimal comma must be a point, and tuples`},
		{line("l", "1,5 2.5,5"), "nil", `error bad-coordinates: the posList has a comma in "1,5": it is written in tuples like gml:coordinates`},
		{line("l", "1 5, 2 5"), "nil", `error bad-coordinates: the posList has a comma in "5,": it has commas between its numbers`},
		{line("l", "1 2 x 4"), "nil", `error bad-coordinates: item 3 of the posList is "x"`},
		{line("l", "1 2 NaN 4"), "nil", "error bad-coordinates: the LineString cannot be built"},
		{line("l", "1 2 3"), "nil", "error bad-coordinates: the posList has 3 numbers, which do not make positions of the 2 that EPSG:25832"},
		{line("l", `1 2\ 3 4`), "LineString(1 2,3 4)", "it is read without the backslash"},
		{`<LineString><posList count="999999999999">1 2 3 4</posList></LineString>`, "LineString(1 2,3 4)", "error bad-coordinates: count is"},
		{`<LineString srsDimension="two"><posList>1 2</posList></LineString>`, "nil", "the srsDimension in force is not"},
		{`<LineString><pos>1 2</pos><pos srsDimension="3">1 2 3</pos></LineString>`, "nil", "this position has 3 coordinates"},
		{`<LineString><pos>1 2</pos><pos srsName="EPSG:25833">3 4</pos></LineString>`, "LineString(1 2,3 4)", "warning mixed-crs"},
		{`<LineString><poslist>1 2 3 4</poslist></LineString>`, "nil", "unsupported-geometry: poslist cannot stand directly inside LineString"},
		{`<LineString><coordinates>1,2 3,4,5</coordinates></LineString>`, "nil", "tuple 2 of the coordinates has 3 numbers"},
		{`<LineString><coordinates>1,2 3,</coordinates></LineString>`, "nil", `tuple 2 of the coordinates has "3,"`},
		{`<LineString><coordinates decimal=",">1,2</coordinates></LineString>`, "nil", "decimal, cs and ts must differ"},
		{`<Point><coordinates>1 2</coordinates></Point>`, "nil", `has one number: write "x,y x,y"`},
		{line("l", "1 2 3 4 5 6 7 8 9"), "nil", `if they include heights, give srsDimension="3"`},
		{`<Point>1 2</Point>`, "nil", `the Point holds the text "1 2"`},
		{`<Point><pos>1 2 3</pos></Point>`, "Point(1 2 3)", "error bad-coordinates: the pos has 3 coordinates, but EPSG:25832 calls for 2"},
		{`<Point><pos>1</pos></Point>`, "nil", "a position needs 2 or 3 coordinates"},
		{`<Point><coord><X>1</X></coord></Point>`, "nil", "the coord has no Y"},
		{curveWith(`<Arc><posList>0 0 1 1</posList></Arc>`), "nil", "error too-few-points"},
		{curveWith(`<Arc><posList>0 0 1 1 2 0 3 -1 4 0</posList></Arc>`), "Curve(~0 0,2 0,4 0)", "the Arc has 5 positions"},
		{curveWith(`<ArcString numArc="2"><posList>0 0 1 1 2 0</posList></ArcString>`), "Curve(~0 0,1 1,2 0)", "error bad-parameter: numArc"},
		{curveWith(`<ArcByBulge><posList>0 0 4 0</posList><bulge>1</bulge></ArcByBulge>`), "nil", "needs a normal"},
		{curveWith(`<CircleByCenterPoint><pos>0 0</pos><radius uom="cubit">1</radius></CircleByCenterPoint>`), "nil", "cubit"},
		{curveWith(`<CircleByCenterPoint><pos>0 0</pos><radius uom="deg">1</radius></CircleByCenterPoint>`), "nil", `cannot be measured in "deg"`},
		{curveWith(`<CircleByCenterPoint><pos>0 0</pos><radius uom="m">-1</radius></CircleByCenterPoint>`), "nil", "error bad-parameter"},
		{curveWith(`<CircleByCenterPoint><pos>0 0</pos><radius>1</radius></CircleByCenterPoint>`), "Curve(~1 0,-1 0,1 0)", "warning bad-parameter"},
		{curveWith(`<a:Wiggle/>`), "nil", "error unsupported-geometry: Wiggle"},
		{`<Surface><patches><a:Dome/></patches></Surface>`, "nil", "error unsupported-geometry: Dome"},
		{`<RectifiedGrid><origin><Point><pos>0 0</pos></Point></origin></RectifiedGrid>`, "nil", "error bad-parameter: the RectifiedGrid has no limits"},
		{`<Blob><posList>0 0 1 1</posList></Blob>`, "nil", "error unsupported-geometry: Blob"},
		{`<MultiSurface>` + polygon + `</MultiSurface>`, "nil", "Polygon cannot stand directly inside MultiSurface"},
		{`<MultiCurve><curveMember>` + polygon + `</curveMember></MultiCurve>`, "nil", "gives a Polygon, where a curve is needed"},
		{`<MultiCurve><curveMember/></MultiCurve>`, "MultiCurve()", "warning empty-geometry"},
		{`<OrientableCurve/>`, "nil", "needs one baseCurve"},
		{`<Polygon><exterior>` + square + `</exterior><exterior>` + square + `</exterior></Polygon>`, "nil", "2 exterior rings"},
	} {
		features := decode(t, collection(c.gml, polygon), Options{SRSName: utm})
		assert.Equal(t, []string{c.shape, polygonSketch}, shapes(features), c.gml)
		if got := findings(features); assert.Len(t, got, 1, c.gml) {
			assert.Contains(t, got[0], c.finding)
		}
	}
}

func TestABrokenMemberHidesNoOther(t *testing.T) {
	features := decode(t, collection("<MultiCurve g:id='all'>\n<curveMember>"+line("l", "x")+"</curveMember>\n<curveMember>"+line("m", "0 0 1 1")+
		"</curveMember>\n<curveMember><LineString><posList>1</posList></LineString></curveMember></MultiCurve>"), Options{SRSName: utm})
	f := features[0]
	require.Len(t, f.Findings, 2)
	assert.Equal(t, []any{3, "l", 5, "all"}, []any{f.Findings[0].Line, f.Findings[0].Geometry, f.Findings[1].Line, f.Findings[1].Geometry})
	require.Len(t, f.Geometries[0].Intact, 1)
	assert.Equal(t, primitive.Tag{ID: "m", Line: 4}, f.Geometries[0].Intact[0].Tag())
}

func TestRingsAreTagged(t *testing.T) {
	features := decode(t, collection("<Polygon g:id='p'>\n<exterior>\n"+square+"</exterior></Polygon>"), Options{})
	p, ok := features[0].Geometries[0].Shape.(*surface.Polygon)
	require.True(t, ok)
	assert.Equal(t, primitive.Tag{ID: "p", Line: 2}, p.Tag())
	assert.Equal(t, primitive.Tag{Line: 4}, p.Exterior().Tag())
}

func TestInferredDimension(t *testing.T) {
	for _, c := range []struct{ gml, want, finding string }{
		{line("l", "1 2 3 4"), "LineString(1 2,3 4)", ""},
		{line("l", "1 2 3 4 5 6 7 8 9"), "LineString(1 2 3,4 5 6,7 8 9)", ""},
		{`<LineString><posList count="2">1 2 3 4 5 6</posList></LineString>`, "LineString(1 2 3,4 5 6)", ""},
		{`<LinearRing><posList>0 0 1 5 0 1 0 5 1 0 0 1</posList></LinearRing>`, "Ring(0 0 1,5 0 1,0 5 1,0 0 1)", ""},
		{`<LinearRing><posList>1 0 5 0 6 3 5 5 0 5 1 0</posList></LinearRing>`, "Ring(1 0,5 0,6 3,5 5,0 5,1 0)", ""},
		{curveWith(`<Arc><posList>0 0 1 1 2 0</posList></Arc>`), "Curve(~0 0,1 1,2 0)", ""},
		{line("l", "1 2 3 4 5 6"), "LineString(1 2,3 4,5 6)", "warning bad-coordinates: the dimension is ambiguous"},
		{line("l", "1 2 3 4 5"), "nil", "positions of neither 2 nor 3"},
	} {
		features := decode(t, collection(c.gml), Options{})
		assert.Equal(t, []string{c.want}, shapes(features))
		if got := findings(features, valid.MissingCRS); c.finding == "" {
			assert.Empty(t, got, c.gml)
		} else if assert.Len(t, got, 1, c.gml) {
			assert.Contains(t, got[0], c.finding)
		}
	}
}

func TestCityModelsHaveHeightsInAFlatSystem(t *testing.T) {
	features := decode(t, collection(line("l", "1 2 3 4 5 6"), square), Options{SRSName: utm, Profile: valid.CityGML})
	assert.Equal(t, []string{"LineString(1 2 3,4 5 6)", "Ring(" + squareSketch + ")"}, shapes(features))
}

func TestTheTwoReadingsOfAnArcWithHeights(t *testing.T) {
	doc := collection(curveWith(`<Arc><posList srsDimension="3">-5 0 0 0 3 4 5 0 0</posList></Arc>`))
	inSpace := decode(t, doc, Options{Profile: valid.CityGML})[0].Geometries[0].Shape
	assert.InDelta(t, 5*math.Pi, inSpace.Length(), 1e-12)
	const radius = 17.0 / 3 // of the circle through the points as seen from above
	inPlan := decode(t, doc, Options{})[0].Geometries[0].Shape
	assert.InDelta(t, 2*math.Hypot(radius*math.Asin(5/radius), 4), inPlan.Length(), 1e-12)
}

func TestCurvesOnTheEllipsoid(t *testing.T) {
	const degree = 6378137 * math.Pi / 180 // of the equator of WGS 84, in metres
	length := func(segment string, profile valid.Profile) float64 {
		features := decode(t, collection(curveWith(segment)), Options{SRSName: latLon, Profile: profile})
		require.Empty(t, findings(features))
		return features[0].Geometries[0].Shape.Length()
	}
	const across = `<posList>0 179 0 -179</posList>`
	assert.InDelta(t, 2*degree, length(`<Geodesic>`+across+`</Geodesic>`, valid.ISO), 1e-6)
	assert.InDelta(t, 358*degree, length(`<LineStringSegment>`+across+`</LineStringSegment>`, valid.ISO), 1e-6)
	assert.InDelta(t, 2*degree, length(`<LineStringSegment>`+across+`</LineStringSegment>`, valid.S100), 1e-6)
	assert.InDelta(t, 2*math.Pi, length(`<CircleByCenterPoint><pos>50 8</pos><radius uom="m">1</radius></CircleByCenterPoint>`, valid.ISO), 1e-6)

	// With latitude first, 90° is a bearing of due east.
	arc := curveWith(fmt.Sprintf(`<ArcByCenterPoint><pos>0 8</pos><radius uom="m">%v</radius>`+
		`<startAngle uom="deg">90</startAngle><endAngle uom="deg">270</endAngle></ArcByCenterPoint>`, degree))
	assert.Regexp(t, `^Curve\(~9 0,8 -1\.00\d+,7 0\)$`, shapes(decode(t, collection(arc), Options{SRSName: latLon}))[0])
}

func TestEnvelopes(t *testing.T) {
	corners := func(srsName, lower, upper string) string {
		return `<Envelope srsName="` + srsName + `"><lowerCorner>` + lower + `</lowerCorner><upperCorner>` + upper + `</upperCorner></Envelope>`
	}
	for gml, want := range map[string]string{
		corners(utm, "0 0", "1 1"):                      "",
		corners(latLon, "10 170", "20 -170"):            "",
		`<Box><coordinates>0,0 1,1</coordinates></Box>`: "",
		corners(latLon, "10 0", "-10 5"):                "coordinate 1 of the lower corner, 10, is above that of the upper corner, -10",
		corners(utm, "5 5600000", "6 1"):                "coordinate 2 of the lower corner, 5600000, is above that of the upper corner, 1",
		corners(utm, "0 0", "1 1 1"):                    "the upperCorner has 3 coordinates, but EPSG:25832 calls for 2",
		corners("", "0 0", "1 1 1"):                     "the lower corner has 2 coordinates, but the upper has 3",
		corners(utm, "0 0", "INF 1"):                    "a corner of the Envelope is not finite",
		`<Box><coord><X>0</X><Y>0</Y></coord></Box>`:    "the Box needs 2 corners, but has 1",
	} {
		features := decode(t, collection(gml), Options{})
		assert.Empty(t, shapes(features))
		if want == "" {
			assert.Empty(t, findings(features), gml)
		} else {
			assert.Equal(t, []string{"2 error bad-envelope: " + want}, findings(features))
		}
	}
}

func TestUnmarshal(t *testing.T) {
	for _, doc := range []string{
		`<gml:Point><gml:pos>1 2</gml:pos></gml:Point>`,
		`<Point><coordinates>1,2</coordinates></Point>`,
		`<p:Point xmlns:p="http://www.opengis.net/gml"><p:pos>1 2</p:pos></p:Point>`,
	} {
		g, err := Unmarshal([]byte(doc))
		require.NoError(t, err, doc)
		assert.Equal(t, "Point(1 2)", sketch(g))
	}
	for doc, want := range map[string]string{
		`<Point><pos>1 y</pos></Point>`: `line 1: item 2 of the pos is "y", which is not a number`,
		`<Point>`:                       "line 1: the document ends inside <Point> of line 1: it is cut off",
		collection(polygon, polygon):    "the document holds 2 geometries, not one",
	} {
		_, err := Unmarshal([]byte(doc))
		assert.EqualError(t, err, want)
	}
}
