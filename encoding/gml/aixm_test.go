package gml

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

func ringOfSegments(segments string) string {
	return element("Ring", element("curveMember", curveWith(segments)))
}

func arcByCenter(center, radius, from, to string) string {
	return element("ArcByCenterPoint", center, radius, element(`startAngle uom="deg"`, from), element(`endAngle uom="deg"`, to))
}

// allFindings lists what the reader and then the validator say of the first feature.
func allFindings(t *testing.T, doc string, opts Options) []string {
	t.Helper()
	f := decode(t, doc, opts)[0]
	require.NotNil(t, f.Geometries[0].Shape, "%v", f.Findings)
	more, err := valid.Check(t.Context(), f.Geometries[0].Shape, valid.Options{Profile: f.Profile})
	require.NoError(t, err)
	return findings([]*Feature{f, {Findings: more}})
}

func TestTheOtherWayRound(t *testing.T) {
	// The ring closes the eastern part of a circle, and runs across its western part.
	const around = "3 4 9 4 9 -9 -9 -9 -9 -1 0 -1 3 -4"
	ring := func(from, to, positions string) string {
		return collection(ringOfSegments(arcByCenter("<pos>0 0</pos>", `<radius uom="m">5</radius>`, from, to) + element("LineStringSegment", list(positions))))
	}
	assert.Empty(t, allFindings(t, ring("-53.130102", "53.130102", around), Options{SRSName: eastFirst}))
	long := allFindings(t, ring("306.869898", "53.130102", around), Options{SRSName: eastFirst})
	assertFindings(t, says("error ring-self-intersection"), long, "the long way")
	assert.Contains(t, long[0], "; it would be simple if the arc by centre in segment 1 went the other way round: "+
		"its angles give 253.74° clockwise, and the other way is 106.26° counter-clockwise")
	neither := allFindings(t, ring("306.869898", "53.130102", "3 4 9 -4 9 4 3 -4"), Options{SRSName: eastFirst})
	assertFindings(t, says("error ring-self-intersection"), neither, "neither way")
	assert.NotContains(t, neither[0], "other way")

	// Bearings from 350 to 10, closed by a box that lies across the south of the circle.
	north := ringOfSegments(arcByCenter("<pos>0 0</pos>", oneDegree, "350", "10") +
		element("GeodesicString", list("0.9914 0.1737 -2 0.1737 -2 -0.1737 0.9914 -0.1737")))
	got := allFindings(t, collection(north), Options{SRSName: latLon, Profile: valid.AIXM})
	assert.Contains(t, strings.Join(got, "\n"), "its angles give 340° counter-clockwise, and the other way is 20° clockwise")
}

func TestAnAirspaceAroundANavaidAndAlongABorder(t *testing.T) {
	const prefix = ` xmlns:aixm="http://www.aixm.aero/schema/5.1.1"`
	feature := func(name, id, property, geometry string) string {
		return element("a:member", element("aixm:"+name+prefix+` g:id="`+id+`"`, element("identifier", id+"-uuid"),
			element("aixm:timeSlice", element("aixm:"+name+"TimeSlice", element("aixm:"+property, geometry)))))
	}
	others := element("a:All"+namespaces,
		feature("VOR", "vor", "location", `<aixm:ElevatedPoint srsName="`+latLon+`"><pos>0 0</pos></aixm:ElevatedPoint>`),
		feature("GeoBorder", "border", "border", element(`aixm:Curve srsName="`+latLon+`"`, element("segments", element("GeodesicString", list("0 3 0 0 0 -3"))))))
	airspace := func(radius, latitude string) []string {
		l, _ := library(t, map[string]string{"others.xml": others})
		arc := arcByCenter(`<pointProperty x:href="urn:uuid:vor-uuid"/>`, element(`radius uom="NM"`, radius), "90", "-90")
		spoke := func(positions string) string { return element("GeodesicString", list(positions)) }
		ring := element("Ring", element("curveMember", curveWith(spoke(latitude+" 2 1 2 0.00001 1")+arc+spoke("0.00001 -1 1 -2 "+latitude+" -2"))),
			`<curveMember x:href="urn:uuid:border-uuid"/>`)
		return allFindings(t, collection(ring), Options{SRSName: latLon, Profile: valid.AIXM, Library: l})
	}
	bridged := says("warning curve-gap", "warning curve-gap")
	// One degree of the equator is 60.1077 nautical miles.
	assertFindings(t, bridged, airspace("60", "0"), "a rounded radius")
	assertFindings(t, says("error curve-gap", "error curve-gap"), airspace("59", "0"), "a wrong radius")
	assertFindings(t, bridged, airspace("60", "0.000000005"), "half a millimetre short of the border")
	assertFindings(t, bridged, airspace("60", "-0.000000005"), "half a millimetre over it")
	assertFindings(t, append(bridged, "error curve-gap: the ring has a gap of 111 m", "error ring-not-closed"), airspace("60", "0.001"), "far from it")
}
