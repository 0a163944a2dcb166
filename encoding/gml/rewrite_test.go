package gml

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// featuresIn returns a document of GML 3.2 with a feature for each geometry.
func featuresIn(system string, geometries ...string) string {
	doc := `<a:Map xmlns:a="urn:a" xmlns="` + gml32Space + `" xmlns:gml="` + gml32Space + `" xmlns:xlink="` + xlinkSpace + `">` +
		`<boundedBy><Envelope srsName="` + system + `"><lowerCorner>-999 -999</lowerCorner><upperCorner>999 999</upperCorner></Envelope></boundedBy>`
	for i, g := range geometries {
		doc += fmt.Sprintf("\n<a:member><a:F gml:id='f%d'><a:shape>%s</a:shape></a:F></a:member>", i, g)
	}
	return doc + "</a:Map>"
}

// rewrittenBy returns a document after a rewrite, which must not depend on how it is cut up.
func rewrittenBy(t *testing.T, doc string, opts EncodeOptions, edit func(*Feature, Replacer) error) (result string, lost []string) {
	t.Helper()
	for i, size := range []int{batchSize, 97, 16} {
		var out strings.Builder
		var told []string
		opts.Warn = func(l Loss) { told = append(told, l.Message) }
		d := NewDecoder(pipe(doc), Options{Jobs: 1 + 2*i})
		d.batchSize = size
		for failed, err := range Rewrite(t.Context(), &out, d, opts, edit) {
			require.NoError(t, err)
			require.NoError(t, failed)
		}
		if i == 0 {
			result, lost = out.String(), told
		}
		require.Equal(t, result, out.String(), "in batches of %d", size)
		require.ElementsMatch(t, lost, told, "in batches of %d", size)
	}
	return result, lost
}

func identifiedLine(id, positions string) string {
	return `<LineString gml:id="` + id + `"><posList>` + positions + "</posList></LineString>"
}

func leaveAlone(*Feature, Replacer) error { return nil }

// replaceFirst puts a geometry in the place of that of the feature f0.
func replaceFirst(g primitive.Geometry) func(*Feature, Replacer) error {
	return func(f *Feature, replace Replacer) error {
		if f.ID != "f0" {
			return nil
		}
		return replace(0, g)
	}
}

// firstShape returns the text of the first geometry, with "*" for the ids that were invented.
func firstShape(doc string) string {
	_, rest, _ := strings.Cut(doc, "<a:shape>")
	shape, _, _ := strings.Cut(rest, "</a:shape>")
	return regexp.MustCompile(`"g[0-9a-z]{9,}(\.\d+)?"`).ReplaceAllString(shape, `"*"`)
}

func TestRewriteKeepsEveryOtherByte(t *testing.T) {
	const old = "<q:Point q:id='p'><q:name>%s</q:name><q:pos>1  2</q:pos></q:Point>"
	const fresh = `<q:Point q:id="p"><q:name>%s</q:name><q:pos srsDimension="2">3 4</q:pos></q:Point>`
	document := func(declared, word, point string) string {
		return `<?xml version='1.0' encoding="` + declared + "\"?>\r\n<!DOCTYPE m><!-- " + word + " <q:Point> -->\r" +
			`<m xmlns:q = "` + gml32Space + `"><?app x?><member><F q:id="f0"><t><q:TimeInstant q:id='t'><q:timePosition>2020</q:timePosition>` +
			"</q:TimeInstant></t>\n<n>&#65;&amp;<![CDATA[<" + word + ">]]></n><s>" + fmt.Sprintf(point, word) + "</s></F></member>" +
			`<member><F q:id="f1"><s><q:Point><q:pos> 5e0 +6 </q:pos></q:Point></s></F></member></m >` + "\n<!-- end -->\n"
	}
	for _, c := range []struct {
		declared, word string
		encoding.Encoding
	}{
		{"UTF-8", "Straße", unicode.UTF8},
		{"UTF-8", "Straße", unicode.UTF8BOM},
		{"ISO-8859-1", "Straße", charmap.ISO8859_1},
		{"ISO-8859-1", "Straße", unicode.UTF8}, // wrongly declared
		{"windows-1251", "улица", charmap.Windows1251},
		{"Shift_JIS", "道路", japanese.ShiftJIS},
		{"UTF-16", "道路𝄞", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16", "道路", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"UTF-32", "道路", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
		{"UTF-32", "道路", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	} {
		saved := func(point string) string { return sure(c.NewEncoder().String(document(c.declared, c.word, point))) }
		got, lost := rewrittenBy(t, saved(old), EncodeOptions{Version: Version32, Linear: true}, leaveAlone)
		assert.Equal(t, saved(old), got, c.declared)
		assert.Empty(t, lost)
		got, _ = rewrittenBy(t, saved(old), EncodeOptions{}, replaceFirst(fromWKT("POINT (3 4)")))
		assert.Equal(t, saved(fresh), got, c.declared)
	}
}

func TestReplacementsInherit(t *testing.T) {
	const ring = "<exterior><LinearRing><posList>0 0 0 1 1 1 0 0</posList></LinearRing></exterior>"
	const newRing = `<gml:exterior><gml:LinearRing><gml:posList srsDimension="2">0 0 0 2 3 2 0 0</gml:posList></gml:LinearRing></gml:exterior>`
	const triangle = "SRID=4326;POLYGON ((0 0, 2 0, 2 3, 0 0))"
	for _, c := range []struct {
		name, old, with, want string
		others                []string
		lost                  int
	}{
		{
			name: "the inherited system and its axes", with: triangle,
			old:  "<Polygon gml:id='p'>" + ring + "</Polygon>",
			want: `<gml:Polygon gml:id="p">` + newRing + "</gml:Polygon>",
		},
		{
			name: "the spelling of the system", with: "SRID=4326;POINT (8 50)",
			old:  `<Point srsName="EPSG:4326"><pos>1 2</pos></Point>`,
			want: `<gml:Point gml:id="*" srsName="EPSG:4326"><gml:pos srsDimension="2">8 50</gml:pos></gml:Point>`,
		},
		{
			name: "a subtype", with: triangle,
			old: `<x:ElevatedSurface xmlns:x="` + aixmSpace + `5.1" gml:id="s" x:note='a"b'><name>apron</name><patches><PolygonPatch>` + ring +
				`</PolygonPatch></patches><x:elevation uom="FT">12</x:elevation></x:ElevatedSurface>`,
			want: `<x:ElevatedSurface xmlns:x="` + aixmSpace + `5.1" x:note='a"b' gml:id="s"><name>apron</name><gml:patches><gml:PolygonPatch>` + newRing +
				`</gml:PolygonPatch></gml:patches><x:elevation uom="FT">12</x:elevation></x:ElevatedSurface>`,
		},
		{
			name: "the kind of element", with: triangle,
			old:  "<MultiSurface gml:id='m'><surfaceMember><Polygon gml:id='p'>" + ring + "</Polygon></surfaceMember></MultiSurface>",
			want: `<gml:MultiSurface gml:id="m"><gml:surfaceMember><gml:Polygon gml:id="*">` + newRing + "</gml:Polygon></gml:surfaceMember></gml:MultiSurface>",
		},
		{
			name: "another kind, with a warning", with: "SRID=4326;POINT (8 50)", lost: 1,
			old:  "<Polygon gml:id='p'>" + ring + "</Polygon>",
			want: `<gml:Point gml:id="p"><gml:pos srsDimension="2">50 8</gml:pos></gml:Point>`,
		},
		{
			name: "a part that is linked to", with: "SRID=4326;LINESTRING (1 2, 3 4)",
			old:    "<MultiCurve gml:id='m'><curveMember>" + identifiedLine("kept", "0 0 1 1") + "</curveMember><curveMember>" + identifiedLine("gone", "2 2 3 3") + "</curveMember></MultiCurve>",
			others: []string{`<OrientableCurve><baseCurve xlink:href="#kept"/></OrientableCurve>`},
			want: `<gml:MultiCurve gml:id="m"><gml:metaDataProperty><gml:GenericMetaData><gml:LineString gml:id="kept"><gml:posList srsDimension="2">0 0 1 1</gml:posList>` +
				`</gml:LineString></gml:GenericMetaData></gml:metaDataProperty><gml:curveMember><gml:LineString gml:id="*">` +
				`<gml:posList srsDimension="2">2 1 4 3</gml:posList></gml:LineString></gml:curveMember></gml:MultiCurve>`,
		},
		{
			name: "the layout, in place of what cannot be built", with: "SRID=4326;POINT (8 50)",
			old:  "<Point gml:id='p'>\r\n\t\t<pos>x</pos>\r\n\t</Point>",
			want: "<gml:Point gml:id=\"p\">\r\n\t\t<gml:pos srsDimension=\"2\">50 8</gml:pos>\r\n\t</gml:Point>",
		},
	} {
		doc := featuresIn("urn:ogc:def:crs:EPSG::4326", append([]string{c.old}, c.others...)...)
		got, lost := rewrittenBy(t, doc, EncodeOptions{}, replaceFirst(fromWKT(c.with)))
		assert.Equal(t, c.want, firstShape(got), c.name)
		assert.Len(t, lost, c.lost, c.name)
		features := decode(t, got, Options{})
		assert.Empty(t, findings(features), c.name)
		assert.Len(t, shapes(features), 1+len(c.others), c.name)
	}
}

func TestRefusedReplacementsChangeNothing(t *testing.T) {
	doc := featuresIn("EPSG:25832", `<x:ElevatedPoint xmlns:x="`+aixmSpace+`5.1"><pos>1 2</pos></x:ElevatedPoint>`)
	got, _ := rewrittenBy(t, doc, EncodeOptions{}, func(_ *Feature, replace Replacer) error {
		assert.ErrorIs(t, replace(0, fromWKT("MULTIPOINT (1 2, 3 4)")), ErrKind)
		assert.ErrorContains(t, replace(1, fromWKT("POINT (1 2)")), "no geometry 1")
		assert.ErrorContains(t, replace(0, nil), "nil")
		return nil
	})
	assert.Equal(t, doc, got)
}

func TestRewriteFails(t *testing.T) {
	last := func(doc string, opts EncodeOptions) (err error) {
		for _, err = range Rewrite(t.Context(), new(strings.Builder), NewDecoder(pipe(doc), Options{}), opts, leaveAlone) { //nolint:revive // the last error is wanted
		}
		return err
	}
	doc := featuresIn("EPSG:25832", curveWith("<Arc><posList>0 0 90 90 180 0</posList></Arc>"))
	assert.ErrorContains(t, last(doc[:len(doc)-20], EncodeOptions{}), "cut off")
	assert.ErrorContains(t, last(doc, EncodeOptions{Linear: true, Tolerance: 1e-300}), "line 2")
	assert.ErrorContains(t, last(`<?xml version="1.0" encoding="windows-1251"?><a>`+"\x98</a>", EncodeOptions{}), "declared encoding")
	for _, err := range Rewrite(t.Context(), fullDisk{}, NewDecoder(pipe(doc), Options{}), EncodeOptions{}, leaveAlone) {
		assert.ErrorIs(t, err, errFull)
	}
}

func TestVersionChanges(t *testing.T) {
	const two = `<a:C xmlns:a="urn:a" xmlns:gml="http://www.opengis.net/gml"><gml:boundedBy><gml:Box srsName="EPSG:4326"><gml:coordinates>0,1 2,3</gml:coordinates></gml:Box></gml:boundedBy>` +
		`<gml:featureMember><a:F fid="f"><gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy><gml:multiLineStringProperty><gml:MultiLineString gid="m" srsName="EPSG:4326">` +
		`<gml:lineStringMember><gml:LineString gid="l"><gml:coordinates>0,1 2,3</gml:coordinates></gml:LineString></gml:lineStringMember>` +
		`</gml:MultiLineString></gml:multiLineStringProperty></a:F></gml:featureMember></a:C>`
	const three = `<a:C xmlns:a="urn:a" xmlns:gml="http://www.opengis.net/gml/3.2"><gml:boundedBy><gml:Envelope srsName="EPSG:4326">` +
		`<gml:lowerCorner srsDimension="2">0 1</gml:lowerCorner><gml:upperCorner srsDimension="2">2 3</gml:upperCorner></gml:Envelope></gml:boundedBy>` +
		`<gml:featureMember><a:F gml:id="f"><gml:boundedBy><gml:Null>unknown</gml:Null></gml:boundedBy><gml:multiCurveProperty><gml:MultiCurve gml:id="m" srsName="EPSG:4326">` +
		`<gml:curveMember><gml:LineString gml:id="l"><gml:posList srsDimension="2">0 1 2 3</gml:posList></gml:LineString></gml:curveMember>` +
		`</gml:MultiCurve></gml:multiCurveProperty></a:F></gml:featureMember></a:C>`
	got, lost := rewrittenBy(t, two, EncodeOptions{Version: Version32}, leaveAlone)
	assert.Equal(t, three, got)
	assert.Equal(t, []string{"the application schema is not converted: the document needs one that imports GML 3.2"}, lost)
	got, _ = rewrittenBy(t, three, EncodeOptions{Version: Version21}, leaveAlone)
	assert.Equal(t, two, got)
	got, _ = rewrittenBy(t, three, EncodeOptions{Version: Version311}, leaveAlone)
	assert.Equal(t, strings.Replace(three, "/3.2", "", 1), got)
	got, lost = rewrittenBy(t, two, EncodeOptions{Version: Version21}, leaveAlone)
	assert.Equal(t, two, got)
	assert.Empty(t, lost)
}

func TestListsOfMembersAreSplitForVersion2(t *testing.T) {
	const feature = `<F g:id="%s"><g:identifier codeSpace="x">1</g:identifier></F>`
	doc := `<C><g:featureMembers xmlns:g="` + gml32Space + `">` + fmt.Sprintf(feature+feature, "a", "b") + "</g:featureMembers ></C>"
	got, lost := rewrittenBy(t, doc, EncodeOptions{Version: Version21}, leaveAlone)
	member := `<g:featureMember xmlns:g="` + gmlSpace + `">` + strings.Replace(feature, "g:id=", "fid=", 1)
	assert.Equal(t, fmt.Sprintf(`<C><gml:boundedBy xmlns:gml="`+gmlSpace+`"><gml:null>unknown</gml:null></gml:boundedBy>`+member+"</g:featureMember>"+member+"</g:featureMember ></C>", "a", "b"), got)
	assert.Contains(t, lost, "GML 2.1 has no identifier, which is copied as it is")
}

func TestLinearNeighboursShareEveryVertex(t *testing.T) {
	arc := func(kind, positions string) string {
		return "<" + kind + "><posList>" + positions + "</posList></" + kind + ">"
	}
	byCentre := func(from, to int) string {
		return fmt.Sprintf(`<ArcByCenterPoint><pos>0 0</pos><radius uom="m">50</radius><startAngle uom="deg">%d</startAngle>`+
			`<endAngle uom="deg">%d</endAngle></ArcByCenterPoint>`, from, to)
	}
	cubic := func(positions, atStart, atEnd string) string {
		return "<CubicSpline><posList srsDimension='2'>" + positions + "</posList><vectorAtStart>" + atStart + "</vectorAtStart><vectorAtEnd>" + atEnd + "</vectorAtEnd></CubicSpline>"
	}
	const half = "50 0 0 50 -50 0"
	for _, c := range []struct{ name, system, first, second string }{
		{"reversed", "", arc("Arc", "50.1 0.3 0.7 50.9 -50.2 0.4"), arc("Arc", "-50.2 0.4 0.7 50.9 50.1 0.3")},
		{"other middle points", "", arc("Arc", "50 0 30 40 -50 0"), arc("Arc", "-50 0 -14 48 50 0")},
		{"rounded middle points", "", arc("Arc", "50 0 35.355 35.355 -50 0"), arc("Arc", "-50 0 -25 43.301 50 0")},
		{"a bulge", "", arc("Arc", half), "<ArcByBulge><posList>-50 0 50 0</posList><bulge>50</bulge><normal>1</normal></ArcByBulge>"},
		{"by centre", "", arc("Arc", half), byCentre(180, 0)},
		{"by centre first", "", byCentre(0, 180), arc("Arc", half)},
		{"both by centre", "", byCentre(-10, 77), byCentre(437, 350)},
		{"strings", "", arc("ArcString", half+" -60 -10 -70 0"), arc("ArcString", "-70 0 -54 -8 -50 0 30 40 50 0")},
		{"circles", "", arc("Circle", half), arc("Circle", "50 0 -30 -40 -14 48")},
		{"a spline", "", cubic("0 0 10.1 7.3 31.7 2.9", "1 2", "3 -1"), cubic("31.7 2.9 10.1 7.3 0 0", "-3 1", "-1 -2")},
		{"geodesics", "EPSG:4326", arc("GeodesicString", "8 50 8.1 50.2 8.4 50.1"), arc("GeodesicString", "8.4 50.1 8.1 50.2 8 50")},
		{"arcs on the ellipsoid", "EPSG:4326", arc("Arc", "8 50 8.01 50.01 8.02 50"), arc("Arc", "8.02 50 8.01 50.01 8 50")},
	} {
		doc := featuresIn(c.system, curveWith(c.first), curveWith(c.second))
		got, lost := rewrittenBy(t, doc, EncodeOptions{Linear: true, Tolerance: 0.01}, leaveAlone)
		assert.Empty(t, lost, c.name)
		before, after := decode(t, doc, Options{}), decode(t, got, Options{})
		var vertices [2][]r3.Vector
		for i := range vertices {
			was, is := before[i].Geometries[0].Shape.(curve.Path), after[i].Geometries[0].Shape.(curve.Path)
			points := is.Segment(0).(*curve.LineString).Points()
			for k := range points.Len() {
				vertices[i] = append(vertices[i], points.At(k))
			}
			assert.LessOrEqual(t, strays(was, is), 0.01, c.name)
			assert.Less(t, was.Segment(0).At(0.1).Distance(points.At(1)), was.Segment(0).At(0.1).Distance(points.At(points.Len()-2)), "%s keeps its direction", c.name)
		}
		assert.Greater(t, len(vertices[0]), 10, c.name)
		if !slices.Equal(vertices[0], vertices[1]) {
			slices.Reverse(vertices[1])
		}
		assert.Equal(t, vertices[0], vertices[1], c.name)
	}
}

func TestLinearRingsStayClosed(t *testing.T) {
	// The arc ends at (35.3553…, 35.3553…), and its neighbour was rounded.
	const arc = `<Curve gml:id="arc"><segments><ArcByCenterPoint><pos>0 0</pos><radius uom="m">50</radius>` +
		`<startAngle uom="deg">0</startAngle><endAngle uom="deg">45</endAngle></ArcByCenterPoint></segments></Curve>`
	polygon := func(members ...string) string {
		return "<Polygon><exterior><Ring>" + strings.Join(members, "") + "</Ring></exterior></Polygon>"
	}
	doc := featuresIn("",
		polygon("<curveMember>"+arc+"</curveMember><curveMember>"+identifiedLine("in", "35.355 35.355 0 0 50 0")+"</curveMember>"),
		polygon(`<curveMember><OrientableCurve orientation="-"><baseCurve xlink:href="#arc"/></OrientableCurve></curveMember>`,
			"<curveMember>"+identifiedLine("out", "50 0 80 40 35.355 35.355")+"</curveMember>"))
	for _, version := range allVersions {
		got, _ := rewrittenBy(t, doc, EncodeOptions{Version: version, Linear: true, Tolerance: 0.01}, leaveAlone)
		area := 0.0
		for _, f := range decode(t, got, Options{}) {
			g := f.Geometries[0].Shape
			assert.True(t, isStraight(g))
			assert.Empty(t, sure(valid.Check(t.Context(), g, valid.Options{Profile: valid.OGC})), version)
			area += g.Area()
		}
		assert.InDelta(t, fromWKT("POLYGON ((0 0, 50 0, 80 40, 35.355 35.355, 0 0))").Area(), area, 1e-9, "no gap and no overlap in %s", version)
	}
}

func TestLinksBetweenFeaturesStay(t *testing.T) {
	doc := featuresIn("",
		`<CompositeCurve gml:id="c"><curveMember xlink:href="#later"/><curveMember>`+curveWith("<Arc><posList>2 0 3 1 4 0</posList></Arc>")+"</curveMember></CompositeCurve>",
		`<Curve gml:id="later"><segments><Arc><posList>0 0 1 1 2 0</posList></Arc></segments></Curve>`)
	got, _ := rewrittenBy(t, doc, EncodeOptions{Linear: true}, leaveAlone)
	assert.Contains(t, firstShape(got), `<gml:curveMember xlink:href="#later"/>`)
	assert.True(t, isStraight(decode(t, got, Options{})[0].Geometries[0].Shape))
}

func TestFlattenedCirclesRunTheRightWay(t *testing.T) {
	circle := func(property string, radius int) string {
		return fmt.Sprintf(`<%s><Ring><curveMember>%s</curveMember></Ring></%[1]s>`, property,
			curveWith(fmt.Sprintf(`<CircleByCenterPoint><pos>50 8</pos><radius uom="m">%d</radius></CircleByCenterPoint>`, radius)))
	}
	doc := featuresIn("urn:ogc:def:crs:EPSG::4326", "<Polygon>"+circle("exterior", 90)+circle("interior", 30)+"</Polygon>")
	got, _ := rewrittenBy(t, doc, EncodeOptions{Linear: true, Tolerance: 0.1}, leaveAlone)
	assert.Empty(t, sure(valid.Check(t.Context(), decode(t, got, Options{})[0].Geometries[0].Shape, valid.Options{})))
}

func TestLinearKeepsTheMeaningOfS100(t *testing.T) {
	doc := strings.Replace(featuresIn("EPSG:4326", curveWith("<Geodesic><posList>70 0 70.2 3</posList></Geodesic>")), "urn:a", ihoSpace+"S101", 1)
	got, _ := rewrittenBy(t, doc, EncodeOptions{Linear: true, Tolerance: 1}, leaveAlone)
	was, is := decode(t, doc, Options{})[0].Geometries[0].Shape.(curve.Path), decode(t, got, Options{})[0].Geometries[0].Shape.(curve.Path)
	require.IsType(t, &curve.RhumbString{}, is.Segment(0))
	assert.LessOrEqual(t, strays(was, is), 1.0)
	again, _ := rewrittenBy(t, got, EncodeOptions{Linear: true, Tolerance: 1}, leaveAlone)
	assert.Equal(t, got, again, "rhumb lines are its straight lines")
}

func BenchmarkRewrite(b *testing.B) {
	parcels := make([]string, 5000)
	for i := range parcels {
		parcels[i] = "<Polygon><exterior><Ring><curveMember>" + curveWith(fmt.Sprintf("<Arc><posList>%d 0 %[1]d.5 3 %[1]d 9</posList></Arc>"+
			"<LineStringSegment><posList>%[1]d 9 -5 9 %[1]d 0</posList></LineStringSegment>", i)) + "</curveMember></Ring></exterior></Polygon>"
	}
	doc := featuresIn("EPSG:25832", parcels...)
	for name, opts := range map[string]EncodeOptions{
		"copy": {Version: Version32}, "3.1.1": {Version: Version311}, "2.1": {Version: Version21, Tolerance: 0.01},
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(doc)))
			b.ReportAllocs()
			for b.Loop() {
				for _, err := range Rewrite(b.Context(), io.Discard, NewDecoder(strings.NewReader(doc), Options{SkipProperties: true}), opts, leaveAlone) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

// FuzzRewrite checks that a rewritten document is well formed, and has lost no geometry.
func FuzzRewrite(f *testing.F) {
	arc := `<Curve gml:id="c"><name>n</name><segments><Arc><posList>0 0 1 1 2 0</posList></Arc></segments></Curve>`
	f.Add(featuresIn("EPSG:4326", arc, `<Polygon><exterior><Ring><curveMember xlink:href="#c"/></Ring></exterior></Polygon>`), uint8(0))
	f.Add(featuresIn("EPSG:31467", `<a:Edge gml:id="e"><segments><Geodesic><posList>0 0 1 1</posList></Geodesic></segments><a:x/></a:Edge>`,
		`<Solid><exterior><Shell><surfaceMember><Polygon gid="1"/></surfaceMember></Shell></exterior></Solid>`), uint8(5))
	f.Add(`<C xmlns="`+gmlSpace+`"><featureMembers><F fid="a"><Box><coordinates>0,0 1,1</coordinates></Box><MultiPoint/></F><F/></featureMembers></C>`, uint8(2))
	f.Add(`<Point id="p"><name>bare</name><coordinates>1,2</coordinates></Point>`, uint8(3))
	f.Fuzz(func(t *testing.T, doc string, mode uint8) {
		var out strings.Builder
		count := 0
		opts := EncodeOptions{Version: allVersions[mode%4], Linear: mode&4 != 0, Tolerance: 1000}
		for n, err := range Rewrite(t.Context(), &out, NewDecoder(pipe(doc), Options{Jobs: 1}), opts, func(f *Feature, _ Replacer) int { return len(f.Geometries) }) {
			if count += n; err != nil {
				return
			}
		}
		for _, f := range decode(t, out.String(), Options{Jobs: 1}) {
			count -= len(f.Geometries)
		}
		assert.Zero(t, count, out.String())
	})
}
