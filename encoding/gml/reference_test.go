package gml

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func refersTo(href string) string {
	return `<MultiCurve><curveMember x:href="` + href + `"/></MultiCurve>`
}

func TestFormsOfReference(t *testing.T) {
	target := `<LineString g:id="l"><identifier codeSpace="urn:uuid:">4f1c</identifier><posList>0 0 1 1</posList></LineString>`
	const direct, referred = "LineString(0 0,1 1)", "MultiCurve(LineString(0 0,1 1))"
	for _, href := range []string{"#l", "l", "#xpointer(id('l'))", "#xpointer(id(%22l%22))", "urn:uuid:4f1c", "own.gml#l"} {
		features := decode(t, collection(refersTo(href), target+refersTo(href), refersTo(href)), Options{SRSName: utm, Name: "data/own.gml"})
		assert.Empty(t, findings(features), href)
		assert.Equal(t, []string{referred, direct, referred, referred}, shapes(features), href)
	}
}

func TestATargetKeepsItsOwnSetting(t *testing.T) {
	target := `<MultiCurve srsName="urn:ogc:def:crs:EPSG::4979" xmlns:q="http://www.opengis.net/gml"><curveMember>` +
		`<q:LineString q:id="l"><q:posList>50 8 1 51 9 2</q:posList></q:LineString></curveMember></MultiCurve>`
	features := decode(t, collection(refersTo("#l"), target), Options{SRSName: utm})
	multi, ok := features[0].Geometries[0].Shape.(*complex.MultiCurve)
	require.True(t, ok)
	assert.Equal(t, "LineString(8 50 1,9 51 2)", sketch(multi.Member(0)))
	assert.Equal(t, primitive.Tag{ID: "l", Line: 3}, multi.Member(0).Tag())
}

// countedFile counts the reads at an offset, which only the index and its targets need.
type countedFile struct {
	*strings.Reader
	reads int
}

func (f *countedFile) ReadAt(p []byte, offset int64) (int, error) {
	f.reads++
	return f.Reader.ReadAt(p, offset)
}

func TestNearReferencesNeedNoSecondPass(t *testing.T) {
	file := &countedFile{Reader: strings.NewReader(collection(refersTo("#l") + line("l", "0 0 1 1")))}
	features, err := drain(t, NewDecoder(file, Options{SRSName: utm}))
	require.NoError(t, err)
	assert.Empty(t, findings(features))
	assert.Zero(t, file.reads)
}

func TestBadReferences(t *testing.T) {
	orientable := func(id, href string) string {
		return `<OrientableCurve g:id="` + id + `"><baseCurve x:href="` + href + `"/></OrientableCurve>`
	}
	for _, c := range []struct{ href, other, want string }{
		{"#none", "", `error unresolved-reference: the target of "#none" does not exist`},
		{"other.gml#l", "", `warning unresolved-reference: the target of "other.gml#l" is not in the files that were given`},
		{"http://example.org/l", "", "warning unresolved-reference"},
		{"#f2", "", "is a Thing, which is no geometry"},
		{"#p", `<Point g:id="p"><pos>1 2</pos></Point>`, "error unresolved-reference: the curveMember gives a Point, where a curve is needed"},
		{"#l", line("l", "x"), `the target of "#l" cannot be used: item 1`},
		{"#l", `<Curve g:id="l"><segments><a:Catenary/></segments></Curve>`, "error unsupported-geometry"},
		{"#a", orientable("a", "#b") + orientable("b", "#a"), "refers back to itself, in a cycle"},
	} {
		f := decode(t, collection(refersTo(c.href), c.other), Options{SRSName: utm})[:1]
		assert.Equal(t, []string{"nil"}, shapes(f))
		if got := findings(f); assert.Len(t, got, 1, c.href) {
			assert.Contains(t, got[0], c.want)
		}
	}
}

func TestAPropertyThatRefersIsCheckedButNotCounted(t *testing.T) {
	doc := collection(line("l", "0 0 1 1"), `<a:geometry x:href="#l"/><a:owner x:href="#left-out"/>`, `<a:geometry x:href="#m"/>`)
	features := decode(t, doc, Options{SRSName: utm})
	assert.Len(t, shapes(features), 1)
	assert.Equal(t, []string{`4 error unresolved-reference: the target of "#m" does not exist`}, findings(features))
}

func TestChainsAreLimited(t *testing.T) {
	chain := func(links, uses int) []*Feature {
		geometries := []string{line("c0", "0 0 1 1")}
		for i := range links {
			member := fmt.Sprintf(`<curveMember x:href="#c%d"/>`, i)
			geometries = append(geometries, fmt.Sprintf(`<CompositeCurve g:id="c%d">%s</CompositeCurve>`, i+1, strings.Repeat(member, uses)))
		}
		return decode(t, collection(geometries...), Options{SRSName: utm})
	}
	doubling := chain(64, 2)
	assert.Empty(t, findings(doubling[:8]))
	assert.Contains(t, findings(doubling[64:])[0], "past the expansion limit of 16 times")
	long := chain(120, 1)
	assert.Empty(t, findings(long[:110]))
	assert.Contains(t, findings(long)[0], "nests past the depth limit of 1024")
}

func library(t *testing.T, files map[string]string) (l *Library, opened map[string]int) {
	t.Helper()
	l, opened = new(Library), map[string]int{}
	for name, doc := range files {
		l.Add(name, func() (io.ReadCloser, error) {
			if opened[name]++; doc == "" {
				return nil, os.ErrPermission
			}
			return io.NopCloser(pipe(doc)), nil
		})
	}
	t.Cleanup(func() { assert.NoError(t, l.Close()) })
	return l, opened
}

func TestReferencesIntoOtherFiles(t *testing.T) {
	l, opened := library(t, map[string]string{
		"lib/my lines.gml": collection("", "", "", line("l", "0 0 1 1"), `<OrientableCurve g:id="o" orientation="-"><baseCurve x:href="#l"/></OrientableCurve>`),
		"old/my lines.gml": collection(line("l", "5 5 6 6")),
		"lib/locked.gml":   "",
	})
	doc := collection(refersTo("../lib/my%20lines.gml#l"), refersTo("../lib/my lines.gml#o"), refersTo("locked.gml#l"), refersTo("../lib/my lines.gml#m"))
	features := decode(t, doc, Options{SRSName: utm, Library: l, Name: "data/own.gml"})
	assert.Equal(t, []string{"MultiCurve(LineString(0 0,1 1))", "MultiCurve(OrientableCurve(1 1,0 0))", "nil", "nil"}, shapes(features))
	assert.Equal(t, []string{
		`4 error unresolved-reference: the target of "locked.gml#l" is in a file that cannot be read: permission denied`,
		`5 error unresolved-reference: the target of "../lib/my lines.gml#m" does not exist`,
	}, findings(features))
	assert.Equal(t, map[string]int{"lib/my lines.gml": 1, "lib/locked.gml": 1}, opened)
	multi, ok := features[0].Geometries[0].Shape.(*complex.MultiCurve)
	require.True(t, ok)
	assert.Equal(t, primitive.Tag{ID: "l", Line: 2}, multi.Member(0).Tag())
}

func TestARingFollowsAnAIXMBorder(t *testing.T) {
	ring := `<Ring><curveMember>` + line("l", "9 0 9 -5 1 -5 1 0") + `</curveMember><curveMember x:href="urn:uuid:b1"/></Ring>`
	for border, want := range map[string]string{
		"0 0 3 0 5 2 7 0 10 0":         "1 0,3 0,5 2,7 0,9 0",
		"10 0 7 0 5 2 3 0 0 0":         "1 0,3 0,5 2,7 0,9 0",
		"5 0 10 0 10 50 0 50 0 0 5 0":  "1 0,5 0 | 5 0,9 0",
		"0 50 0 0 10 0 10 50 5 9 0 50": "1 0,9 0",
	} {
		l, _ := library(t, map[string]string{"borders.xml": declare(`<a:GeoBorder@ g:id="b"><identifier>b1</identifier><a:border>` +
			curveWith(`<LineStringSegment><posList>`+border+`</posList></LineStringSegment>`) + `</a:border></a:GeoBorder>`)})
		features := decode(t, collection(ring), Options{SRSName: utm, Library: l, Profile: valid.AIXM})
		assert.Equal(t, []string{"Ring(9 0,9 -5,1 -5,1 0 | " + want + ")"}, shapes(features))
	}
}

const definitions = `<a:All` + namespaces + `>
<a:member><a:A><a:shape><Curve srsName="#site"><segments><CircleByCenterPoint>
  <pos>1 2</pos><radius uom="#chain">1</radius>
</CircleByCenterPoint></segments></Curve></a:shape></a:A></a:member>
<a:member><a:A><a:shape><Point srsName="#globe"><pos>50 8</pos></Point></a:shape></a:A></a:member>
<a:member><a:A><a:shape><Point srsName="#loop"><pos>1 2</pos></Point></a:shape></a:A></a:member>
<EngineeringCRS g:id="site"><cartesianCS><CartesianCS>
  <axis><CoordinateSystemAxis uom="#foot"><axisDirection>north</axisDirection></CoordinateSystemAxis></axis>
  <axis><CoordinateSystemAxis uom="#foot"><axisDirection>east</axisDirection></CoordinateSystemAxis></axis>
</CartesianCS></cartesianCS></EngineeringCRS>
<GeodeticCRS g:id="globe"><ellipsoidalCS><EllipsoidalCS>
  <axis><CoordinateSystemAxis uom="deg"><axisDirection>north</axisDirection></CoordinateSystemAxis></axis>
  <axis><CoordinateSystemAxis uom="#deg"><axisDirection>east</axisDirection></CoordinateSystemAxis></axis>
</EllipsoidalCS></ellipsoidalCS><geodeticDatum><GeodeticDatum><ellipsoid x:href="#e"/></GeodeticDatum></geodeticDatum></GeodeticCRS>
<Ellipsoid g:id="e"><semiMajorAxis uom="km">6378</semiMajorAxis><secondDefiningParameter><SecondDefiningParameter>
  <inverseFlattening>300</inverseFlattening>
</SecondDefiningParameter></secondDefiningParameter></Ellipsoid>
<CompoundCRS g:id="loop"><componentReferenceSystem x:href="#loop"/></CompoundCRS>
<BaseUnit g:id="metre"><catalogSymbol>m</catalogSymbol></BaseUnit>
<ConventionalUnit g:id="foot"><conversionToPreferredUnit uom="#metre"><factor>0.3048</factor></conversionToPreferredUnit></ConventionalUnit>
<ConventionalUnit g:id="chain"><conversionToPreferredUnit uom="#foot"><formula><b>132</b><c>2</c></formula></conversionToPreferredUnit></ConventionalUnit>
</a:All>`

func TestADefinitionFromEPSGParts(t *testing.T) {
	features := decode(t, `<a:All`+namespaces+`>
<a:member><a:A><a:shape><Point srsName="#old"><pos>50 8</pos></Point></a:shape></a:A></a:member>
<GeodeticCRS g:id="old">
  <ellipsoidalCS x:href="urn:ogc:def:cs:EPSG::6422"/><geodeticDatum x:href="urn:ogc:def:datum:EPSG::6230"/>
</GeodeticCRS></a:All>`, Options{})
	assert.Equal(t, []string{"Point(8 50)"}, shapes(features))
	require.Empty(t, findings(features))
	assert.Equal(t, 6378388.0, features[0].Geometries[0].Shape.Space().CRS.Ellipsoid().SemiMajorAxis())
}

func TestDefinitionsInTheDocument(t *testing.T) {
	features := decode(t, definitions, Options{})
	assert.Equal(t, []string{"Curve(~2 67,2 -65,2 67)", "Point(8 50)", "Point(1 2)"}, shapes(features))
	globe := features[1].Geometries[0].Shape.Space().CRS
	require.True(t, globe.Geographic())
	assert.Equal(t, 6378000.0, globe.Ellipsoid().SemiMajorAxis())
	if got := findings(features, valid.MixedCRS); assert.Len(t, got, 1) {
		assert.Contains(t, got[0], "6 warning unknown-crs")
		assert.Contains(t, got[0], "cycle")
	}
}

func TestAPointWithNoSystemIsNotInAnother(t *testing.T) {
	features := decode(t, collection(`<Point g:id="p"><pos>1 2</pos></Point>`,
		`<LineString srsName="EPSG:3857"><pos>0 0</pos><pointProperty x:href="#p"/></LineString>`), Options{})
	assertFindings(t, says("warning missing-crs"), findings(features), "")
}
