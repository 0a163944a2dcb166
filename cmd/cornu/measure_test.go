package main

import (
	"encoding/csv"
	"encoding/hex"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMeasureSample(t *testing.T) {
	rows := cornu(t, "", "measure", "--format", "json", mended).records(t)
	require.Len(t, rows, 5)
	for i, want := range []struct{ length, area float64 }{
		{140, 1200},
		{140 + 10*math.Pi, 1600 - 50*math.Pi},
		{130, 1000},
		{220 + 20*math.Pi, 2800 - 100*math.Pi},
		{130, 1000},
	} {
		assert.InEpsilon(t, want.length, rows[i].Length, 1e-14, rows[i].Feature)
		assert.InEpsilon(t, want.area, rows[i].Area, 1e-14, rows[i].Feature)
	}
}

func TestMeasureFormats(t *testing.T) {
	input := document(`<p><gml:LineString gml:id="G" srsName="EPSG:25832" srsDimension="3">
		<gml:posList>500000 5600000 0  500003 5600004 12</gml:posList></gml:LineString></p>`)
	for format, want := range map[string]string{
		"text": "-:2: feature F, geometry G: LineString in EPSG:25832, length 13, area 0, " +
			"envelope 500000 5600000 0 to 500003 5600004 12, centroid 500001.5 5600002 6\n",
		"json": `{"file":"-","line":2,"feature":"F","id":"G","type":"LineString","crs":"EPSG:25832","length":13,"area":0,` +
			`"envelope":{"min":[500000,5600000,0],"max":[500003,5600004,12]},"centroid":[500001.5,5600002,6]}` + "\n",
		"csv": csvHeader + "-,2,F,G,LineString,EPSG:25832,13,0,,500000,5600000,0,500003,5600004,12,500001.5,5600002,6\n",
	} {
		assert.Equal(t, outcome{exitOK, want, ""}, cornu(t, input, "measure", "--format", format, "-"))
	}
}

func TestSolidsHaveAVolume(t *testing.T) {
	var faces string
	for _, ring := range []string{"0 0 0 0 4 0 4 0 0 0 0 0", "0 0 0 4 0 0 0 0 3 0 0 0", "0 0 0 0 0 3 0 4 0 0 0 0", "4 0 0 0 4 0 0 0 3 4 0 0"} {
		faces += "<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>" + ring +
			"</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>"
	}
	input := document("<p><gml:Solid><gml:exterior><gml:Shell>" + faces + "</gml:Shell></gml:exterior></gml:Solid></p>")
	for format, want := range map[string]string{
		"text": `Solid, length 0, area 31\.66\d+, volume 8, envelope 0 0 0 to 4 4 3,`,
		"json": `"length":0,"area":31\.66\d+,"volume":8,"envelope"`,
		"csv":  `,Solid,,0,31\.66\d+,8,0,0,0,4,4,3,`,
	} {
		assert.Regexp(t, want, cornu(t, input, "measure", "--format", format, "-").stdout)
	}
}

func TestEmptyGeometryHasNoPlace(t *testing.T) {
	for format, want := range map[string]string{
		"text": "-:1: Point, length 0, area 0\n",
		"json": `{"file":"-","line":1,"feature":"","id":"","type":"Point","crs":"","length":0,"area":0}` + "\n",
		"csv":  csvHeader + "-,1,,,Point,,0,0,,,,,,,,,,\n",
	} {
		assert.Equal(t, want, cornu(t, "POINT EMPTY", "measure", "--format", format, "-").stdout)
	}
}

func TestWellKnownFormatsAgree(t *testing.T) {
	const digits = "0101000000" + "000000000000F03F" + "0000000000000040"
	binary, err := hex.DecodeString(digits)
	require.NoError(t, err)
	want := outcome{exitOK, "-:1: Point, length 0, area 0, envelope 1 2 to 1 2, centroid 1 2\n", ""}
	for _, input := range []string{"POINT (1 2)", "\ufeffPOINT (1 2)", digits, "\ufeff" + digits + "\r\n", string(binary)} {
		assert.Equal(t, want, cornu(t, input, "measure", "-"), "%q", input)
	}
}

func TestAxisOrder(t *testing.T) {
	input := document(`<p><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>50 8</gml:pos></gml:Point></p>`)
	for order, want := range map[string][]float64{"auto": {8, 50}, "authority": {8, 50}, "east-north": {50, 8}} {
		rows := cornu(t, input, "measure", "--format", "json", "--axis-order", order, "-").records(t)
		assert.Equal(t, want, rows[0].Centroid, order)
	}
}

func TestMeasureSaysWhatItCannot(t *testing.T) {
	out := cornu(t, document(`<p><gml:Point gml:id="A"><gml:pos>1 two</gml:pos></gml:Point></p>
		<p><gml:MultiPoint gml:id="B"><gml:pointMember xlink:href="#gone"/></gml:MultiPoint></p>
		<p><gml:Point gml:id="C" srsName="site grid"><gml:pos>1 2</gml:pos></gml:Point></p>`), "measure", "-")
	assert.Equal(t, exitOK, out.status)
	assert.Regexp(t, `^-:4: feature F, geometry C: Point.*\n$`, out.stdout)
	assert.Regexp(t, `cornu: -:2: feature F, geometry A: not measured: bad-coordinates: .*two`, out.stderr)
	assert.Regexp(t, `cornu: -:3: feature F, geometry B: not measured: unresolved-reference: .*gone`, out.stderr)
	assert.Regexp(t, `cornu: -:4: .*site grid`, out.stderr)
}

func TestOverflowIsNull(t *testing.T) {
	out := cornu(t, "LINESTRING (-1e308 0, 1e308 0)", "measure", "--format", "json", "-")
	assert.Len(t, out.records(t), 1)
	assert.Contains(t, out.stdout, `"length":null`)
	assert.Contains(t, out.stderr, "-:1: not measured in full")
	assert.Contains(t, cornu(t, "LINESTRING (-1e308 0, 1e308 0)", "measure", "-").stdout, "length -, area 0")
}

func TestIdsStayText(t *testing.T) {
	input := document(`<p><gml:Point gml:id="=A(&quot;,&#10;&#x9b;)"><gml:pos>1 2</gml:pos></gml:Point></p>`)
	assert.Contains(t, cornu(t, input, "measure", "-").stdout, `geometry =A(",\n\u009b): Point`)
	assert.Equal(t, "=A(\",\n\u009b)", cornu(t, input, "measure", "--format", "json", "-").records(t)[0].ID)
	table, err := csv.NewReader(strings.NewReader(cornu(t, input, "measure", "--format", "csv", "-").stdout)).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, `'=A(",\n\u009b)`, table[1][3])
}

func TestCodePages(t *testing.T) {
	member := func(id string) string {
		return `<m><P gml:id="` + id + `"><p><gml:Point><gml:pos>1 2</gml:pos></gml:Point></p></P></m>`
	}
	saved := strings.ReplaceAll(document(member("\x84\xae\xac1")+member("\x84\xae\xac2")), "F", "FeatureCollection")

	declared := cornu(t, `<?xml version="1.0" encoding="IBM866"?>`+saved, "measure", "-")
	assert.Contains(t, declared.stdout, "feature Дом2")
	assert.Empty(t, declared.stderr)

	undeclared := cornu(t, saved, "measure", "-")
	assert.Contains(t, undeclared.stdout, `feature \x84\xae\xac2`)
	assert.Regexp(t, `^cornu: -:2: an id is not UTF-8: .*\n$`, undeclared.stderr)
}

func TestAProfileIsNotWhyAGeometryIsNotMeasured(t *testing.T) {
	arc := `<p><gml:Curve><gml:segments><gml:ArcByCenterPoint><gml:pos>0 0</gml:pos></gml:ArcByCenterPoint></gml:segments></gml:Curve></p>`
	assert.Contains(t, cornu(t, document(arc), "measure", "--profile", "s100", "-").stderr, "not measured: bad-parameter")
}
