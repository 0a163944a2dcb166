package gml

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// linearDocument has a feature for each content, after one with these definitions:
//
//	road  10 km east from (0, 0) at a height of 20, with the default method chainage from 500
//	bend  half a circle of radius 100, counter-clockwise from (100, 0)
func linearDocument(contents ...string) string {
	definitions := lrmOf("chainage", "absolute", "m", "") +
		`<lr:LinearElement g:id="road"><lr:curve><LineString g:id="axis" srsDimension="3"><posList>0 0 20 10000 0 20</posList></LineString></lr:curve>` +
		`<lr:defaultLRM x:href="#chainage"/><lr:measure uom="km">10</lr:measure><lr:startValue lrm="#chainage" uom="km">0.5</lr:startValue></lr:LinearElement>` +
		`<Curve g:id="bend"><segments><Arc><posList>100 0 0 100 -100 0</posList></Arc></segments></Curve>`
	return strings.Replace(collection(append([]string{definitions}, contents...)...), " xmlns:a=", ` xmlns:lr="http://www.opengis.net/gml/3.3/lr"`+
		` xmlns:tr="http://www.opengis.net/gml/3.3/lrtr" xmlns:lo="http://www.opengis.net/gml/3.3/lro" xmlns:lv="http://www.opengis.net/gml/3.3/lrov"`+
		` xmlns:lia="http://www.opengis.net/infragml/alignment/1.0" xmlns:a=`, 1)
}

func lrmOf(name, kind, units, offsets string) string {
	element := map[bool]string{true: "lr:LinearReferencingMethod", false: "lo:LRMWithOffset"}[offsets == ""]
	return fmt.Sprintf(`<%s g:id="%s"><lr:name>%[2]s</lr:name><lr:type>%s</lr:type><lr:units>%s</lr:units>%s</%[1]s>`, element, name, kind, units, offsets)
}

const offsetsInFeet, offsetsInMetres = "<lo:offsetUnits>[ft_i]</lo:offsetUnits>", "<lo:offsetUnits>metre</lo:offsetUnits>"

// holding holds its content, or refers to it if that starts with a hash.
func holding(name, content string) string {
	if strings.HasPrefix(content, "#") {
		return fmt.Sprintf(`<%s x:href="%s"/>`, name, content)
	}
	return fmt.Sprintf("<%s>%s</%[1]s>", name, content)
}

func positionOn(element, lrm string, along float64, more string) string {
	return "<lr:PositionExpression>" + holding("lr:linearElement", element) + holding("lr:lrm", lrm) +
		fmt.Sprintf("<lr:distanceExpression><lr:DistanceExpression><lr:distanceAlong>%v</lr:distanceAlong>%s", along, more) +
		"</lr:DistanceExpression></lr:distanceExpression></lr:PositionExpression>"
}

func referentAt(id, place string) string {
	return fmt.Sprintf(`<lr:Referent g:id="%s"><lr:name>%[1]s</lr:name><lr:type>referenceMarker</lr:type>%s<lr:ownedBy/></lr:Referent>`, id, place)
}

func fromReferent(referent string) string {
	return "<lr:referent><lr:AlongReferent>" + holding("lr:fromReferent", referent) + "</lr:AlongReferent></lr:referent>"
}

func elementOf(carrier, lrm, more string) string {
	return "<lr:LinearElement>" + carrier + holding("lr:defaultLRM", lrm) + more + "</lr:LinearElement>"
}

// soundExpressions gives a document's content for each kind of position, with its coordinates.
func soundExpressions() map[string]r3.Vector {
	const mile, foot = 1609.344, 0.3048
	postAt := func(id string, along float64) string {
		return referentAt(id, holding("lr:location", positionOn("#road", "#chainage", along, "")))
	}
	edge := `<Edge g:id="e"><directedNode/><directedNode/><curveProperty x:href="#axis"/></Edge>`
	return map[string]r3.Vector{
		positionOn("#road", "#chainage", 750, ""):                                                                  {X: 250, Z: 20},
		positionOn("#road", lrmOf("milepoint", "absolute", "[mi_i]", ""), 2, ""):                                   {X: 2 * mile, Z: 20},
		positionOn("#road", lrmOf("hectometre-point", "absolute", "hm", ""), 2, ""):                                {X: 200, Z: 20},
		positionOn("#road", lrmOf("reverseKilometre-point", "absolute", "km", ""), 2, ""):                          {X: 8000, Z: 20},
		positionOn("#road", lrmOf("percentage", "interpolative", "%", ""), 40, ""):                                 {X: 4000, Z: 20},
		positionOn("#road", lrmOf("milepost", "relative", "[mi_i]", ""), 0.5, fromReferent(referentAt("MP3", ""))): {X: 3.5 * mile, Z: 20},
		positionOn("#road", lrmOf("referencePost", "relative", "km", ""), 0.5, fromReferent(postAt("p", 2500))):    {X: 2500, Z: 20},
		positionOn("#road", lrmOf("landmark", "relative", "m", ""), 5,
			fromReferent(referentAt("oak", "<lr:position><Point><pos>70 9</pos></Point></lr:position>"))): {X: 75, Z: 20},
		positionOn("#road", lrmOf("crossStreet", "relative", "km", offsetsInFeet), 1, "<lr:referent><tr:DualAlongReferent>"+
			holding("lr:fromReferent", postAt("p", 7500))+holding("tr:towardsReferent", postAt("q", 600))+"</tr:DualAlongReferent></lr:referent>"+
			"<lo:lateralOffsetExpression>10</lo:lateralOffsetExpression>"): {X: 6000, Y: 10 * foot, Z: 20},
		positionOn("#road", lrmOf("m", "absolute", "m", offsetsInFeet+"<lo:positiveLateralOffsetDirection> left </lo:positiveLateralOffsetDirection>"+
			"<lo:positiveVerticalOffsetDirection>down</lo:positiveVerticalOffsetDirection>"), 9,
			`<lo:lateralOffsetExpression uom="m">2</lo:lateralOffsetExpression><lo:verticalOffsetExpression>10</lo:verticalOffsetExpression>`): {X: 9, Y: 2, Z: 20 - 10*foot},
		line("kerb", "0 -4 100 -4") + positionOn("#road", lrmOf("m", "absolute", "m", offsetsInFeet), 25,
			`<lo:lateralOffsetExpression lateralOffsetReferent="back of kerb" featureGeometry="#kerb">5</lo:lateralOffsetExpression>`): {X: 25, Y: -4 - 5*foot, Z: 20},
		positionOn("#road", lrmOf("m", "absolute", "km", offsetsInMetres), 1,
			"<lv:vectorOffsetExpression><lv:offsetVector>1 2 3</lv:offsetVector></lv:vectorOffsetExpression>"): {X: 1001, Y: 2, Z: 23},
		positionOn(elementOf(`<lr:feature><a:Street><a:spot><Point><pos>1 1</pos></Point></a:spot><a:centreLine x:href="#axis"/></a:Street></lr:feature>`,
			lrmOf("address", "interpolative", "{addressNumber}", ""),
			`<lr:measure uom="{addressNumber}">98</lr:measure><lr:startValue lrm="#address">101</lr:startValue>`), "#address", 150, ""): {X: 5000, Z: 20},
		edge + positionOn(elementOf(`<lr:edge orientation="-" x:href="#e"/>`, lrmOf("time", "interpolative", "min", ""),
			`<lr:measure uom="min">8</lr:measure>`), "#time", 2, ""): {X: 7500, Z: 20},
		positionOn(elementOf(`<lr:curve><LineString srsDimension="4"><posList>0 0 0 7 100 0 0 9</posList></LineString></lr:curve>`,
			lrmOf("mileMeasure", "localInterpolative", "[mi_i]", ""), ""), "#mileMeasure", 8.5, ""): {X: 75},
	}
}

func lastPosition(t *testing.T, features []*Feature) LinearPosition {
	t.Helper()
	require.Empty(t, findings(features, valid.MissingCRS))
	positions := features[len(features)-1].Positions
	require.Len(t, positions, 1)
	return positions[0]
}

func TestPositionExpressions(t *testing.T) {
	for text, want := range soundExpressions() {
		p := lastPosition(t, decode(t, linearDocument(text), Options{}))
		got, err := p.Element.Locate(p.Position)
		require.NoError(t, err, text)
		assert.Less(t, got.Distance(want), 1e-11, "%v for %s", got, text)
	}
}

func TestPositionsWithoutCoordinates(t *testing.T) {
	for _, text := range []string{
		positionOn("#road", lrmOf("m", "absolute", "m", offsetsInFeet), 2500, `<lo:lateralOffsetExpression lateralOffsetReferent="back of kerb">5</lo:lateralOffsetExpression>`),
		positionOn(elementOf(`<lr:feature x:href="http://example.com/roads#a7"/>`, "#chainage", `<lr:measure uom="km">10</lr:measure>`), "#chainage", 2500, ""),
	} {
		p := lastPosition(t, decode(t, linearDocument(text), Options{}))
		share, err := p.Element.Translate(p.Position, &lrs.Method{Type: lrs.Interpolative, Unit: lrs.Unit{Symbol: "1"}, OffsetUnit: p.Element.Unit()})
		require.NoError(t, err)
		assert.Equal(t, 0.25, share.Along)
		_, err = p.Element.Locate(p.Position)
		assert.ErrorIs(t, err, lrs.ErrNoGeometry)
	}
}

func TestLongChainOfPosts(t *testing.T) {
	contents := []string{lrmOf("post", "relative", "m", ""), positionOn("#road", "#post", 1, fromReferent("#p0"))}
	for i := range 400 {
		next := fromReferent(fmt.Sprintf("#p%d", i+1))
		if i == 399 {
			next = ""
		}
		contents = append(contents, referentAt(fmt.Sprint("p", i), holding("lr:location", positionOn("#road", "#post", 10, next))))
	}
	p := lastPosition(t, decode(t, linearDocument(contents...), Options{})[:3])
	got, err := p.Element.Locate(p.Position)
	require.NoError(t, err)
	assert.Equal(t, 4001.0, got.X)
}

func linearSRS(kind, element, lrm, more string) string {
	return fmt.Sprintf(`<%s g:id="srs">%s%s%s</%[1]s>`, kind, holding("lr:linearElement", element), holding("lr:lrm", lrm), more)
}

func TestGeometryInLinearSystems(t *testing.T) {
	const hole = `<a:LinearExtent srsDimension="3" srsName="urn:diggs:def:crs:DIGGS:0.1:26911_5703"><posList>400000 3700000 6 400000 3700000 -24</posList></a:LinearExtent>`
	along := linearSRS("lr:LinearSRS", "#bend", "#chainage", "")
	beside := linearSRS("lo:LateralOffsetLinearSRS", "#bend", lrmOf("m", "absolute", "m", offsetsInMetres), "")
	trench := linearSRS("lv:VectorOffsetLinearSRS", "#road", lrmOf("m", "absolute", "m", ""),
		`<lv:offsetVector offsetUom="m">0 2 0</lv:offsetVector><lv:offsetVector offsetUom="cm">0 0 -1</lv:offsetVector>`)
	sin, cos := math.Sincos(1)
	for _, c := range []struct {
		system, geometry string
		length, area     float64
		corner           r3.Vector // the upper one of the envelope
	}{
		{along, `<Point srsName="#srs"><pos>100</pos></Point>`, 0, 0, r3.Vector{X: 100 * cos, Y: 100 * sin}},
		{along, `<LineString srsName="#srs"><posList>200 100 0</posList></LineString>`, 200, 0, r3.Vector{X: 100, Y: 100}},
		{beside, `<Point srsName="#srs"><pos>100 30 5</pos></Point>`, 0, 0, r3.Vector{X: 130 * cos, Y: 130 * sin, Z: 5}},
		{beside, `<LineString srsName="#srs"><pos>0 10</pos><pos>200 10</pos></LineString>`, 220, 0, r3.Vector{X: 110, Y: 110}},
		{beside, `<Curve srsName="#srs"><segments><LineStringSegment><posList>0 10 200 10</posList></LineStringSegment></segments></Curve>`,
			220, 0, r3.Vector{X: 110, Y: 110}},
		{beside, `<Polygon srsName="#srs"><exterior><LinearRing><posList>0 10 200 10 200 0 0 0 0 10</posList></LinearRing></exterior></Polygon>`,
			440, 2100, r3.Vector{X: 110, Y: 110}},
		{beside, `<ce:SimplePolygon srsName="#srs"><posList>0 10 200 10 200 0 0 0</posList></ce:SimplePolygon>`, 440, 2100, r3.Vector{X: 110, Y: 110}},
		{linearSRS("lo:LateralOffsetLinearSRS", "#road", lrmOf("m", "absolute", "[mi_i]", offsetsInFeet), ""),
			`<LineString srsName="#srs"><pos>1 35</pos><pos>2 37</pos></LineString>`,
			math.Hypot(1609.344, 0.6096), 0, r3.Vector{X: 3218.688, Y: -10.668, Z: 20}},
		{trench, `<Point srsName="#srs" srsDimension="2"><pos>4 -0.5</pos></Point>`, 0, 0, r3.Vector{X: 4, Y: -0.5, Z: 20}},
		{trench, `<Polygon srsName="#srs"><exterior><LinearRing><posList>0 1 0 8 1 0 8 1 250 0 1 250 0 1 0</posList></LinearRing></exterior></Polygon>`,
			21, 20, r3.Vector{X: 8, Y: 1, Z: 20}},
		{linearSRS("a:LinearSpatialReferenceSystem", hole, lrmOf("depth", "absolute", "ft", ""), ""),
			`<a:LinearExtent srsName="#srs" srsDimension="1"><posList>10 15</posList></a:LinearExtent>`, 1.524, 0, r3.Vector{X: 400000, Y: 3700000, Z: 2.952}},
	} {
		features := decode(t, linearDocument(c.geometry, c.system), Options{})
		require.Empty(t, findings(features, valid.MissingCRS), c.geometry)
		g := features[1].Geometries[0].Shape
		assert.InDelta(t, c.length, g.Length(), 1e-10, c.geometry)
		assert.InDelta(t, c.area, g.Area(), 1e-9, c.geometry)
		assert.Less(t, g.Envelope().Max().Distance(c.corner), 1e-10, c.geometry)
		assert.Empty(t, faultsOf(t, g), c.geometry)
	}
}

func TestBrokenLinearReferences(t *testing.T) {
	along, post := linearSRS("lr:LinearSRS", "#bend", "#chainage", ""), lrmOf("post", "relative", "m", "")
	for text, want := range map[string]string{
		positionOn("#road", "#chainage", 10600, ""):                                                                  "measure-off-element: off the element: the measure is 10600, but those of the element run from 500 to 10500",
		positionOn("#road", post, 1, fromReferent(referentAt("lost", ""))):                                           `bad-referent: bad referent: the element has none called "lost"`,
		positionOn("#road", post, 1, fromReferent("#gone")):                                                          `unresolved-reference: the target of "#gone" does not exist`,
		positionOn("#chainage", "#chainage", 1, ""):                                                                  "where a LinearElement or a curve is needed",
		positionOn("#road", lrmOf("m", "sideways", "m", ""), 1, ""):                                                  `the type of the method is "sideways"`,
		positionOn("#road", lrmOf("m", "absolute", "paces", ""), 1, ""):                                              "the unit of the units cannot be used",
		positionOn(elementOf(`<lr:curve x:href="#gone"/>`, "#chainage", ""), "#chainage", 1, ""):                     `"#gone" does not exist`,
		"<lr:PositionExpression><lr:distanceExpression/></lr:PositionExpression>":                                    "warning bad-parameter: the PositionExpression has no distance",
		post + referentAt("p", holding("lr:location", positionOn("#road", "#post", 1, fromReferent("#p")))):          "in a cycle",
		along + `<Point srsName="#srs"><pos>315</pos></Point>`:                                                       "measure-off-element",
		along + `<Point srsName="#srs"><pos>1 2</pos></Point>`:                                                       "have at most 1",
		`<Point srsName="#gone" srsDimension="1"><pos>1</pos></Point>`:                                               `unresolved-reference: the target of "#gone" does not exist`,
		linearSRS("lr:LinearSRS", `<LineString srsName="#srs"><posList>1 2</posList></LineString>`, "#chainage", ""): "in a cycle",
		linearSRS("lo:LateralOffsetLinearSRS", "#bend", "#chainage", "") +
			`<LineString srsName="#srs"><posList>1 2 3 4 5 6</posList></LineString>`: "give an srsDimension",
	} {
		got := findings(decode(t, linearDocument(text), Options{}), valid.MissingCRS)
		require.Len(t, got, 1, text)
		assert.Contains(t, got[0], want)
	}
}

func alignmentOf(segments ...string) string {
	text := `<boundedBy><Envelope srsDimension="3"><lowerCorner>-999 -999 0</lowerCorner><upperCorner>999 999 9</upperCorner></Envelope></boundedBy>` +
		`<lia:Alignment2DHorizontal><lia:state>proposed</lia:state>`
	for _, s := range segments {
		text += "<lia:segment><lia:Alignment2DHorSegment><lia:tangentialContinuity>true</lia:tangentialContinuity>" +
			holding("lia:geometry", s) + "</lia:Alignment2DHorSegment></lia:segment>"
	}
	return text + "</lia:Alignment2DHorizontal>"
}

func posListOf(points ...r3.Vector) (text string) {
	for _, p := range points {
		text += fmt.Sprint(p.X, p.Y, " ")
	}
	return holding("posList", text)
}

func arcThrough(points ...r3.Vector) string {
	return holding("lia:CircularArcSegment", holding("lia:circularArcSegment", holding("lia:CircularArc", posListOf(points...))))
}

func transitionAt(origin, direction r3.Vector, length float64, from, to, kind string) string {
	return fmt.Sprintf(`<lia:TransitionSegment><lia:referenceLocation><AffinePlacement><location>%v %v</location><refDirection>%v %v %v %[3]v</refDirection>`+
		`</AffinePlacement></lia:referenceLocation><lia:length uom="m">%[6]v</lia:length><lia:startCurvature>%s</lia:startCurvature>`+
		`<lia:endCurvature>%s</lia:endCurvature><lia:transitionType>%s</lia:transitionType></lia:TransitionSegment>`,
		origin.X, origin.Y, direction.X, direction.Y, -direction.Y, length, from, to, kind)
}

func TestAlignments(t *testing.T) {
	road, err := lrs.NewAlignment(primitive.Space{}, curve.Pose{Heading: 1}).
		Straight(50).Clothoid(40, 200).Arc(90, 200).Clothoid(60, math.Inf(1)).Straight(10).Curve()
	require.NoError(t, err)
	in, arc, out, last := road.Segment(1), road.Segment(2), road.Segment(3), road.Segment(4)
	first, final := holding("lia:LineSegment", posListOf(r3.Vector{}, in.Start())), holding("lia:LineSegment", posListOf(last.Start(), last.End()))
	for name, text := range map[string]string{
		"placed at the inflection, positive to the right": alignmentOf(first,
			transitionAt(in.Start(), curve.Tangent(in, 0), 40, "INF", "-0.005", "clothoid"), arcThrough(arc.Start(), arc.At(1), arc.End()),
			transitionAt(out.End(), curve.Tangent(last, 0).Mul(-1), 60, "-0.005", "INF", "clothoid"), final),
		"placed at the start, positive to the left, with an arc of two points": alignmentOf(first,
			transitionAt(in.Start(), curve.Tangent(in, 0), 40, "0", "0.005", "clothoid"), arcThrough(arc.Start(), arc.End()),
			transitionAt(out.Start(), curve.Tangent(out, 0), 60, "0.005", "0", "clothoid"), final),
	} {
		features := decode(t, linearDocument(text), Options{})
		require.Empty(t, findings(features, valid.MissingCRS), name)
		require.Len(t, features[1].Geometries, 1, name)
		got := features[1].Geometries[0].Shape.(*curve.Curve)
		require.Equal(t, 5, got.NumSegments(), name)
		for i := range 5 {
			a, b := got.Segment(i), road.Segment(i)
			assert.Less(t, a.At(a.ParamAt(7)).Distance(b.At(b.ParamAt(7)))+a.End().Distance(b.End()), 1e-10, name)
		}
	}
	for text, want := range map[string]string{
		alignmentOf(first, transitionAt(in.Start(), r3.Vector{X: 1}, 40, "0", "1", "bloss")): `unsupported-geometry: a transition of the type "bloss"`,
		alignmentOf(transitionAt(in.Start(), r3.Vector{X: 1}, -4, "0", "1", "clothoid")):     "the length is -4",
		alignmentOf(first, holding("lia:LineSegment", posListOf(in.Start(), r3.Vector{}))):   "continuity: segment 2 claims tangential continuity, but turns by 180°",
		alignmentOf(arcThrough(arc.Start(), arc.End())):                                      "too-few-points",
		alignmentOf(""): "the geometry is empty",
	} {
		got := findings(decode(t, linearDocument(text), Options{}), valid.MissingCRS)
		require.Len(t, got, 1, text)
		assert.Contains(t, got[0], want)
	}
}
