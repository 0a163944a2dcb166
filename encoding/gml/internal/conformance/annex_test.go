package conformance

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/valid"
)

// These are the tests of ISO 19136-1 Annex B that those of the elements do not already amount to.

func inGML32(sample string) string { return element{}.spelled(sample, gml32, nil) }

func TestAnnexB13TheEnvelopeOfAFeatureGivesItsSystem(t *testing.T) {
	bounds := in(`boundedBy>Envelope srsName="`+latLon+`"`, in("lowerCorner", "50 8"), in("upperCorner", "51 9"))
	f := element{}.subject(t, inGML32(bounds+point("50 8")+in("MultiCurve>curveMember", line("50 8, 51 9"))+in(`Point srsName="EPSG:3857">pos`, "50 8")))
	var systems []string
	var eastings []float64
	for _, g := range f.Geometries {
		systems, eastings = append(systems, g.Shape.Space().CRS.String()), append(eastings, g.Shape.Envelope().Min().X)
	}
	assert.Equal(t, []string{"EPSG:4326", "EPSG:4326", "EPSG:3857"}, systems)
	assert.Equal(t, []float64{8, 8, 50}, eastings)
}

func TestAnnexB21LinksLeadIntoOtherDocuments(t *testing.T) {
	other := inGML32(in(`LineString id="far">posList`, bend))
	library := new(gml.Library)
	library.Add("other.gml", func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(other)), nil })
	defer func() { assert.NoError(t, library.Close()) }()
	for href, want := range map[string]valid.Severity{"other.gml#far": "", "other.gml#xpointer(id('far'))": "", "http://example.org/roads.gml#far": valid.Warning} {
		doc := inGML32(`<MultiCurve><curveMember href="` + href + `"/></MultiCurve>`)
		count := 0
		for f, err := range gml.NewDecoder(strings.NewReader(doc), gml.Options{SRSName: plane, Library: library}).Features(t.Context()) {
			require.NoError(t, err)
			if count++; want == "" {
				require.Empty(t, f.Findings, href)
				assert.InDelta(t, 7.5, f.Geometries[0].Shape.Length(), 0, href)
			} else {
				require.Equal(t, []valid.Rule{valid.UnresolvedReference}, rulesOf(f.Findings))
				assert.Equal(t, want, f.Findings[0].Severity)
			}
		}
		assert.Equal(t, 1, count)
	}
}

func TestAnnexB22ExtendedLinksAreNotFollowed(t *testing.T) {
	doc := inGML32(in(`LineString id="near">posList`, bend) + in(`MultiCurve>curveMember xlink:type="extended"`, `<a:end xlink:type="locator" href="#near"/>`))
	assert.Equal(t, []valid.Rule{valid.UnsupportedGeometry}, rulesOf(element{}.findings(t, doc)))
}

func TestAnnexB23NilPropertiesAreNoFault(t *testing.T) {
	const isNil = ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true" nilReason="withheld"/>`
	doc := replaced(inGML32(point("3 4")), "<a:shape>", "<boundedBy"+isNil+"<a:geometry"+isNil+"<a:shape>")
	var el element
	assert.Empty(t, el.findings(t, doc))
	f := el.subject(t, doc)
	assert.Len(t, f.Geometries, 1)
	assert.Contains(t, f.Properties, gml.Property{Name: "geometry@nilReason", Value: "withheld"})
	assert.Equal(t, 2, strings.Count(el.rewrite(t, doc, gml32, "", true).doc, isNil))
}

func TestAnnexB24UnitsAreConverted(t *testing.T) {
	unit := func(id, base, conversion string) string {
		return in(`dictionaryEntry>ConventionalUnit id="`+id+`"`, in(`identifier codeSpace="urn:example"`, id), in(`conversionToPreferredUnit uom="`+base+`"`, conversion))
	}
	dictionary := in(`Dictionary id="units"`, in(`identifier codeSpace="urn:example"`, "units"),
		unit("chain", "m", in("factor", "20.1168")), unit("link", "#chain", in("formula", in("b", "1"), in("c", "100"))))
	for uom, metres := range map[string]float64{"km": 1000, "[ft_i]": 0.3048, "urn:ogc:def:uom:EPSG::9030": 1852, "#chain": 20.1168, "#link": 0.201168} {
		doc := inGML32(curveOf(in(`CircleByCenterPoint numArc="1"`, in("pos", "1 2"), in(`radius uom="`+uom+`"`, "1"))) + dictionary)
		assert.InEpsilon(t, 2*math.Pi*metres, readGeometry(t, element{}, doc).shape.Length(), precision, uom)
	}
	arc := func(uom string) string {
		return inGML32(curveOf(in(`ArcByCenterPoint numArc="1"`, in("pos", "1 2"), in(`radius uom="`+uom+`"`, "2"),
			in(`startAngle uom="gon"`, "100"), in(`endAngle uom="rad"`, "3"))))
	}
	assert.InEpsilon(t, 6-math.Pi, readGeometry(t, element{}, arc("m")).shape.Length(), precision)
	assert.Equal(t, []valid.Rule{valid.BadParameter}, rulesOf(element{}.findings(t, arc("units.xml#chain"))))
}

func TestAnnexB26OnlyGMLsOwnMetadataIsKnownAsSuch(t *testing.T) {
	metadata := in("metaDataProperty>GenericMetaData", point("1 2"))
	f := element{}.subject(t, inGML32(in("LineString", metadata, in("posList", bend))+in("a:quality>a:Survey>a:station", point("3 4"))))
	require.Len(t, f.Geometries, 2)
	assert.Equal(t, []string{"shape", "station"}, []string{f.Geometries[0].Property, f.Geometries[1].Property})
}

func TestAnnexB4RewritingLosesNothing(t *testing.T) {
	for _, c := range trials() {
		el, e := c.element, c.edition
		t.Run(c.name, func(t *testing.T) {
			doc := el.spelled(el.sample, e, described)
			assert.Equal(t, doc, el.rewrite(t, doc, e, "", false).doc)
		})
	}
}
