package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDocumentRulesInProfileInspire(t *testing.T) {
	element := func(name string, code int, content string) string {
		return fmt.Sprintf(`<gml:%s srsName="http://www.opengis.net/def/crs/EPSG/0/%d">%s</gml:%[1]s>`, name, code, content)
	}
	point := func(code int, position string) string {
		return element("Point", code, "<gml:pos>"+position+"</gml:pos>")
	}
	envelope := func(code int, lower, upper string) string {
		return element("Envelope", code, "<gml:lowerCorner>"+lower+"</gml:lowerCorner><gml:upperCorner>"+upper+"</gml:upperCorner>")
	}
	line := func(name, positions string) string {
		return "<gml:" + name + "><gml:posList>" + positions + "</gml:posList></gml:" + name + ">"
	}
	holed := func(hole string) string {
		return element("Polygon", 4258, "<gml:exterior>"+line("LinearRing", "47 8 47 9 48 9 48 8 47 8")+"</gml:exterior><gml:interior>"+line("LinearRing", hole)+"</gml:interior>")
	}
	twice := strings.Repeat(`<gml:pointMember><gml:Point gml:id="p"><gml:pos>47 8</gml:pos></gml:Point></gml:pointMember>`, 2)
	for _, test := range []struct{ name, gml, want string }{
		{"Saxony in zone 32", point(25832, "920000 5700000"), ""},
		{"Finnmark in zone 33", point(25833, "1100000 7900000"), ""},
		{"Bergen in zone 33", point(25833, "-32000 6734000"), ""},
		{"east first where north is", point(3044, "500000 5600000"), "outside-crs-area"},
		{"longitude first", point(4258, "8 47"), "outside-crs-area"},
		{"degrees where metres are", point(25832, "8 47"), "outside-crs-area"},
		{"a height in a system with one", point(4979, "47 8 500"), ""},
		{"a height beside a plan", element("Point", 25832, `<gml:pos srsDimension="3">500000 5600000 12</gml:pos>`), ""},
		{"half a position", element("LineString", 4258, "<gml:posList>47 8 48 9 49</gml:posList>"), "bad-coordinates"},
		{"segments apart", element("Curve", 4258, "<gml:segments>"+line("LineStringSegment", "47 8 48 8")+line("GeodesicString", "48 9 49 9")+"</gml:segments>"), "curve-gap"},
		{"a hole that touches", holed("47 8.5 47.5 8.2 47.5 8.8 47 8.5"), ""},
		{"a hole along the exterior", holed("47 8.2 47.5 8.5 47 8.8 47 8.2"), "rings-intersect"},
		{"a hole counter-clockwise", holed("47.2 8.5 47.5 8.8 47.5 8.2 47.2 8.5"), "ring-orientation"},
		{"an envelope", envelope(4258, "47 8", "48 9"), ""},
		{"its corners swapped", envelope(4258, "48 9", "47 8"), "bad-envelope"},
		{"its system unknown", envelope(999999, "47 8", "48 9"), "unknown-crs"},
		{"an id twice", element("MultiPoint", 4258, twice), "duplicate-id"},
	} {
		got := cornu(t, document("<p>"+test.gml+"</p>"), "validate", "--profile", "inspire", "--format", "json", "-")
		assert.Equal(t, test.want, strings.TrimPrefix(strings.Join(got.verdicts(t), ", "), "error "), test.name)
	}
	assert.Contains(t, cornu(t, document("<p>"+point(3044, "500000 5600000")+"</p>"), "validate", "-").stdout, "check the axis order")
}
