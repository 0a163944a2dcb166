package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRepairCopiesValidDocumentsByteForByte(t *testing.T) {
	got := cornu(t, "", "repair", mended)
	assert.Equal(t, exitOK, got.status)
	assert.Equal(t, readFile(t, mended), got.stdout)
	assert.Contains(t, got.stderr, "mended: 0, changes: 0, errors left: 0")
}

func TestRepairMendsGMLInPlace(t *testing.T) {
	const untouched = "<name>a  &amp; b</name><!-- note --><at><gml:Point gml:id='p' srsDimension='2'><gml:pos>1.50  2.0</gml:pos></gml:Point></at>"
	inFolder(t, map[string]string{"a.gml": document(untouched + `
<area><gml:Polygon gml:id="A" srsName="EPSG:25832"><gml:exterior><gml:LinearRing>
<gml:posList>500000 5600000 500004 5600000 500004 5600004</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></area>`)})
	assert.Equal(t, outcome{exitOK, "a.gml:3: feature F, geometry A: changed: bridged the gap of 5.66 m from the end of the ring to its start with a straight line (at 500004 5600004)\n" +
		"geometries: 2, mended: 1, changes: 1, errors left: 0\n", ""}, cornu(t, "", "repair", "a.gml", "-o", "b.gml"))
	assert.Contains(t, readFile(t, "b.gml"), untouched)
	assert.Equal(t, exitOK, cornu(t, "", "validate", "b.gml").status)
	assert.Equal(t, exitTrouble, cornu(t, "", "repair", "a.gml", "-o", "a.gml").status)
}

// The faces are written once and linked to, as in CityGML. The last looks into the solid.
func TestRepairTurnsALinkedFaceWithoutChangingIt(t *testing.T) {
	var faces, links strings.Builder
	for i, corners := range []string{"0 0 0 0 1 0 1 0 0 0 0 0", "0 0 0 1 0 0 0 0 1 0 0 0", "0 0 0 0 0 1 0 1 0 0 0 0", "1 0 0 0 0 1 0 1 0 1 0 0"} {
		fmt.Fprintf(&faces, `<face><gml:Polygon gml:id="f%d" srsDimension="3"><gml:exterior><gml:LinearRing><gml:posList>%s</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></face>`, i, corners)
		fmt.Fprintf(&links, `<gml:surfaceMember xlink:href="#f%d"/>`, i)
	}
	got := cornu(t, document(faces.String()+`<body><gml:Solid gml:id="S"><gml:exterior><gml:Shell>`+links.String()+`</gml:Shell></gml:exterior></gml:Solid></body>`), "repair", "-")
	require.Equal(t, exitOK, got.status, got.stderr)
	assert.Contains(t, got.stderr, "turned over face 4")
	assert.Contains(t, got.stdout, faces.String())
	assert.Contains(t, got.stdout, `href="#f3"`)
	assert.Equal(t, exitOK, cornu(t, got.stdout, "validate", "-").status)
}

// A and B overlap in one MultiSurface, and another links to A alone.
func TestRepairLeavesAValidPartToThoseThatLinkToIt(t *testing.T) {
	member := func(id, positions string) string {
		return `<gml:surfaceMember><gml:Polygon gml:id="` + id + `" srsDimension="2"><gml:exterior><gml:LinearRing><gml:posList>` + positions +
			`</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>`
	}
	both := `<both><gml:MultiSurface gml:id="M">` + member("A", "0 0 2 0 2 2 0 2 0 0") + member("B", "1 1 3 1 3 3 1 3 1 1") + `</gml:MultiSurface></both>`
	got := cornu(t, document(both+`<one><gml:MultiSurface gml:id="N"><gml:surfaceMember xlink:href="#A"/></gml:MultiSurface></one>`), "repair", "-")
	require.Equal(t, exitOK, got.status, got.stderr)
	assert.Equal(t, exitOK, cornu(t, got.stdout, "validate", "-").status)
	assert.Regexp(t, `^.*geometry M: .*area 7,.*\n.*geometry N: .*area 4,.*\n$`, cornu(t, got.stdout, "measure", "-").stdout)

	assert.NotContains(t, cornu(t, document(both), "repair", "-").stdout, "metaDataProperty")
}

func TestRepairMendsWKTInPlace(t *testing.T) {
	const before, after = "\ufeffpoint empty; POLYGON((0 0,0 1.0,1 1,0 0))\r\n  srid=3857;", " ;\nLINESTRING(0 0,\n 1 1)\n\n"
	got := cornu(t, before+"polygon((0 0,4 0,\n4 4))"+after, "repair", "-")
	assert.Equal(t, before+"POLYGON ((0 0, 4 0, 4 4, 0 0))"+after, got.stdout)
	assert.Contains(t, got.stderr, "--strict would mend the warnings of 1")
	assert.Contains(t, cornu(t, before+square, "repair", "--strict", "-").stdout, "POLYGON ((0 0, 1 1, 0 1, 0 0))\r\n")

	many := cornu(t, strings.Repeat(square+bowTie, 3000), "repair", "-")
	assert.Equal(t, strings.Repeat(square+cornu(t, bowTie, "repair", "-").stdout, 3000), many.stdout)
}

func TestRepairSaysWhatItCannotMend(t *testing.T) {
	const text = "POLYGON ((0 0, 1 1, 2 2, 0 0))\nCIRCULARSTRING (0 0, 1 1)\n"
	got := cornu(t, text, "repair", "-")
	assert.Equal(t, exitInvalid, got.status)
	assert.Equal(t, text, got.stdout)
	assert.Contains(t, got.stderr, ":1: left as it is: all of it has collapsed")
	assert.Contains(t, got.stderr, ":2: not mended: too-few-points")

	got = cornu(t, `{"type":"Point","coordinates":[1,2]}`, "repair", "-")
	assert.Equal(t, exitTrouble, got.status)
	assert.Contains(t, got.stderr, "only GML and WKT")
}
