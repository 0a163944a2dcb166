package gml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/valid"
)

func boundedBy(srsName, lower, upper string) string {
	return fmt.Sprintf(`<boundedBy><Envelope srsName="%s"><lowerCorner>%s</lowerCorner><upperCorner>%s</upperCorner></Envelope></boundedBy>`, srsName, lower, upper)
}

func thing(content string) string {
	return "<featureMember><a:Thing>" + content + "</a:Thing></featureMember>\n"
}

func pointAt(position string) string {
	return "<a:at><Point><pos>" + position + "</pos></Point></a:at>"
}

func TestAnEnvelopeCoversItsFeature(t *testing.T) {
	const heights = "urn:ogc:def:crs:EPSG::7415"
	for _, test := range []struct{ name, content, want string }{
		{"inside", boundedBy(utm, "0.25 0", "9 9") + pointAt("1 9"), ""},
		{"outside", boundedBy(utm, "0.25 0", "9 9") + pointAt("1 9.1"), "in plan"},
		{"corners cut to whole metres", boundedBy(utm, "0 0", "9 9") + pointAt("1 9.9"), ""},
		{"geometry rounded to centimetres", boundedBy(utm, "0 0", "9 8.9951") + pointAt("1 9"), ""},
		{"degrees", boundedBy(latLon, "50.12345 8", "51 9") + pointAt("50.1234 8"), "in plan"},
		{"the other axis order", boundedBy(latLon, "8.1 50", "9 51") + pointAt("50.5 8.5"), "check the axis order"},
		{"across the antimeridian", boundedBy(latLon, "10.5 170", "20 -170") + pointAt("15 -175") + pointAt("15 175"), ""},
		{"outside such a box", boundedBy(latLon, "10.5 170", "20 -170") + pointAt("15 0"), "in plan"},
		{"too high", boundedBy(heights, "0 0 0.5", "9 9 9") + pointAt("1 1 9.2"), "in height"},
		{"another system", boundedBy(latLon, "50 8", "51 9") + `<a:at><Point srsName="` + utm + `"><pos>1 1</pos></Point></a:at>`, ""},
		{"a part has its own", boundedBy(utm, "0 0", "99 99") + "<a:part><a:Part>" + boundedBy(utm, "0 0", "9 9") + pointAt("1 1") + "</a:Part></a:part>" + pointAt("50 50"), ""},
		{"and must keep the whole's", boundedBy(utm, "0 0", "9 9") + "<a:part><a:Part>" + boundedBy(utm, "0 0", "99 99") + pointAt("50 1") + "</a:Part></a:part>", "in plan"},
	} {
		got := findings(decode(t, "<a:All"+namespaces+">\n"+thing(test.content)+"</a:All>", Options{}))
		if test.want == "" {
			assert.Empty(t, got, test.name)
		} else if assert.Len(t, got, 1, test.name) {
			assert.Regexp(t, "^2 warning bad-envelope: the envelope on line 2 .*"+test.want+"$", got[0], test.name)
		}
	}
}

func TestACollectionsEnvelopeIsFaultedOnce(t *testing.T) {
	doc := "<a:All" + namespaces + ">" + boundedBy(utm, "0 0", "9 9") + "\n" +
		strings.Repeat(thing(pointAt("1 1")), 5000) + strings.Repeat(thing(pointAt("20 1")), 5000) + "</a:All>"
	for _, jobs := range []int{1, 4} {
		assert.Equal(t,
			[]string{"5002 error bad-envelope: the envelope on line 1 does not cover this geometry, which is the first to reach beyond it in plan"},
			findings(decode(t, doc, Options{Profile: valid.INSPIRE, Jobs: jobs})))
	}
}

func TestALoneEnvelopeInAnUnknownSystem(t *testing.T) {
	got := findings(decode(t, "<Envelope"+namespaces+` srsName="EPSG:0"><lowerCorner>0 0</lowerCorner><upperCorner>1 1</upperCorner></Envelope>`, Options{}))
	assert.Regexp(t, "^1 warning unknown-crs", strings.Join(got, "\n"))
}

func TestATemplateHasCoordinatesOfItsOwn(t *testing.T) {
	features := decode(t, `<c:CityModel xmlns:c="http://www.opengis.net/citygml/3.0"`+namespaces+">"+
		boundedBy("EPSG:7415", "90000 400000 0", "91000 401000 50")+thing(`<c:ImplicitGeometry><c:relativeGeometry>`+
		`<LineString srsName="EPSG:7415"><posList>0 0 0 0 0 5</posList></LineString></c:relativeGeometry>`+
		`<c:referencePoint><Point><pos>90500 400500 2</pos></Point></c:referencePoint></c:ImplicitGeometry>`)+"</c:CityModel>", Options{})
	assert.Empty(t, findings(features))
	assert.Nil(t, features[0].Geometries[0].Shape.Space().CRS)
	assert.NotNil(t, features[0].Geometries[1].Shape.Space().CRS)
}
