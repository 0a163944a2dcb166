package main

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func nested(open, inner, closing string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(closing, depth)
}

func curveOf(segment string) string {
	return `<g><gml:Curve srsName="EPSG:25832"><gml:segments>` + segment + "</gml:segments></gml:Curve></g>"
}

func bezier(degree int) string {
	var points strings.Builder
	for i := range degree + 1 {
		fmt.Fprint(&points, 500000+i, 5600000+i*i, " ")
	}
	return document(curveOf(fmt.Sprintf("<gml:Bezier><gml:posList>%s</gml:posList><gml:degree>%d</gml:degree></gml:Bezier>", &points, degree)))
}

// doubling returns a geometry that holds one point two to the power of steps times.
func doubling(steps int) string {
	text := `<g><gml:Point gml:id="c0"><gml:pos>1 2</gml:pos></gml:Point></g>`
	for i := range steps {
		member := fmt.Sprintf(`<gml:geometryMember xlink:href="#c%d"/>`, i)
		text += fmt.Sprintf(`<g><gml:MultiGeometry gml:id="c%d">%s</gml:MultiGeometry></g>`, i+1, member+member)
	}
	return document(text)
}

func TestEachLimitIsNamedAndCanBeRaised(t *testing.T) {
	const hexPoint = "0101000000000000000000f03f000000000000f03f"
	longLine := "0102000000" + "00200000" + strings.Repeat(hexPoint[10:]+strings.Repeat("0", 32), 0x1000)
	longGML := document("<g><gml:LineString><gml:posList>" + strings.Repeat("1 1 2 2 ", 20000) + "</gml:posList></gml:LineString></g>")
	for i, c := range []struct{ input, low, high string }{
		{document(nested("<a>", "", "</a>", 1100)), "", "depth=1101"},
		{nested("GEOMETRYCOLLECTION(", "POINT(1 1)", ")", 1024), "", "depth=1025"},
		{nested("010700000001000000", hexPoint, "", 1024), "", "depth=1025"},
		{unhex(t, nested("010700000001000000", hexPoint, "", 1024)), "", "depth=1025"},
		{`{"type":"Feature","geometry":null,"a":` + nested("[", "", "]", 1100) + "}", "", "depth=1101"},
		{longGML, "size=1k", "size=1M"},
		{"POINT (1 2)", "size=10", "size=11"},
		{"LINESTRING (" + strings.Repeat("1 1, 2 2, ", 20000) + "3 3)", "size=1k", "size=1M"},
		{hexPoint, "size=41", "size=42"},
		{longLine, "size=1k", "size=1M"},
		{unhex(t, hexPoint), "size=20", "size=21"},
		{unhex(t, longLine), "size=1k", "size=1M"},
		{`{"type":"Point","coordinates":[1,2]}`, "size=35", "size=36"},
		{`{"features":[` + strings.Repeat(`{"type":"Point","coordinates":[1,2]},`, 9) + `{"type":"Feature"}]}`, "size=35", "size=36"},
		{doubling(12), "", "expansion=1k"},
		{bezier(33), "", "degree=33"},
		{bezier(3), "degree=2", "degree=3"},
		{gzipOf(t, square+strings.Repeat(" ", 12<<20)), "", "ratio=2k"},
	} {
		name, _, _ := strings.Cut(c.high, "=")
		for _, command := range []string{"validate", "measure", "convert --to wkt"} {
			args := strings.Fields(command + " -")
			raised := cornu(t, c.input, append(args, "--profile", "ogc", "--limit", c.high)...)
			assert.Equal(t, exitOK, raised.status, "case %d, %s: %s", i, command, raised.stderr)
			assert.NotContains(t, raised.stdout+raised.stderr, "limit", "case %d, %s", i, command)
			if c.low != "" {
				args = append(args, "--limit", c.low)
			}
			out := cornu(t, c.input, args...)
			assert.Regexp(t, fmt.Sprintf(`past the %s limit of \d+.*; --limit %[1]s=N raises it`, name), out.stderr+out.stdout, "case %d, %s", i, command)
			assert.True(t, command != "validate" || out.status != exitOK, "case %d", i)
		}
	}
	assert.Contains(t, cornu(t, bezier(65), "validate", "--format", "json", "--limit", "degree=64", "-").stdout, `--limit degree goes no higher","limit":"degree"}`)
	assert.Contains(t, cornu(t, "0 0 0\n1 0 0\n0 1 0\n", "tin", "build", "--limit", "size=12", "-").stderr, "line 3: the list grows past the size limit")
}

func TestEveryFormatLimitsItsPoints(t *testing.T) {
	for _, to := range formatNames() {
		args := []string{"convert", "--to", to, "--linearize", "0.001", "-"}
		assert.Contains(t, cornu(t, "CIRCULARSTRING (0 0, 1e14 1e14, 2e14 0)", args...).stderr, "past the points limit of 4000000; --limit points=N", to)
		for points, status := range map[string]int{"points=300": exitTrouble, "points=700": exitOK} { // a half circle of 100 m takes 352
			assert.Equal(t, status, cornu(t, "CIRCULARSTRING (0 0, 100 100, 200 0)", append(args, "--limit", points)...).status, to)
		}
	}
	for _, to := range []string{"wkt", "gml"} {
		assert.Equal(t, exitOK, cornu(t, "CIRCULARSTRING (0 0, 100 100, 200 0)", "convert", "--to", to, "--limit", "points=1", "-").status, "%s keeps arcs", to)
	}
}

func TestADeclaredCountSizesNothing(t *testing.T) {
	const points = "<gml:posList>0 0 1 1 2 0</gml:posList>"
	const knot = "<gml:knot><gml:Knot><gml:value>%d</gml:value><gml:multiplicity>N</gml:multiplicity></gml:Knot></gml:knot>"
	const row = "<gml:Row><gml:posList>1 0 %[1]d 0 1 %[1]d -1 0 %[1]d</gml:posList></gml:Row>"
	inputs := []string{unhex(t, "0102000000ffffff0f"), unhex(t, "0103000000ffffff0f"), unhex(t, "0107000000ffffff0f")}
	for _, properties := range []string{
		`<g><gml:LineString><gml:posList count="N">0 0 1 1</gml:posList></gml:LineString></g>`,
		`<g><gml:LineString srsDimension="N">` + points + `</gml:LineString></g>`,
		curveOf(`<gml:ArcString numArc="N">` + points + `</gml:ArcString>`),
		curveOf("<gml:BSpline>" + points + "<gml:degree>2</gml:degree>" + fmt.Sprintf(knot+knot, 0, 1) + "</gml:BSpline>"),
		curveOf(`<gml:BSpline knotType="uniform">` + points + "<gml:degree>N</gml:degree></gml:BSpline>"),
		`<g><gml:Surface srsDimension="3"><gml:patches><gml:Cone rows="N" columns="N"><gml:rows>` + fmt.Sprintf(row, 0) + fmt.Sprintf(row, 1) +
			`</gml:rows></gml:Cone></gml:patches></gml:Surface></g>`,
		`<g><gml:Grid dimension="2"><gml:limits><gml:GridEnvelope><gml:low>0 0</gml:low><gml:high>N N</gml:high></gml:GridEnvelope></gml:limits>` +
			`<gml:axisLabels>u v</gml:axisLabels></gml:Grid></g>`,
	} {
		inputs = append(inputs, document(strings.NewReplacer(`"N"`, `"200000000"`, ">N N<", ">200000000 200000000<", ">N<", ">200000000<").Replace(properties)))
	}
	for _, input := range inputs {
		for _, command := range []string{"validate", "measure", "convert --to geojson"} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			out := cornu(t, input, strings.Fields(command+" --jobs 1 -")...)
			runtime.ReadMemStats(&after)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(20e6), "%s %q", command, input)
			assert.NotEmpty(t, out.stdout+out.stderr)
		}
	}
}

func TestADocumentOpensNoOtherFile(t *testing.T) {
	inFolder(t, map[string]string{
		"numbers.txt": "777 888",
		"other.gml":   document(`<g><gml:Point gml:id="p"><gml:pos>777 888</gml:pos></gml:Point></g>`),
	})
	position := document("<g><gml:Point><gml:pos>&e;</gml:pos></gml:Point></g>")
	linked := document(`<g><gml:MultiPoint><gml:pointMember xlink:href="other.gml#p"/></gml:MultiPoint></g>`)
	for input, want := range map[string]string{
		`<!DOCTYPE F [<!ENTITY e SYSTEM "numbers.txt">]>` + position:       "no others are expanded",
		`<!DOCTYPE F [<!ENTITY d "777 "><!ENTITY e "&d;&d;">]>` + position: "no others are expanded",
		linked: "is not in the files that were given",
	} {
		out := cornu(t, input, "measure", "-")
		assert.Contains(t, out.stderr, want)
		assert.NotContains(t, out.stdout, "777")
	}
	assert.Regexp(t, "^-:2: .*777", cornu(t, linked, "measure", "-", "other.gml").stdout)
}

func TestNamespacesInForceAreBounded(t *testing.T) {
	var open strings.Builder
	for i := range 900 {
		fmt.Fprintf(&open, `<a xmlns:a%d="u" xmlns:b%[1]d="u" xmlns:c%[1]d="u" xmlns:d%[1]d="u" xmlns:e%[1]d="u">`, i)
	}
	assert.Contains(t, cornu(t, open.String(), "validate", "-").stderr, "more namespaces are declared in and around <a> than the limit of 4096")
}
