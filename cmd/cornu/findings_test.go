package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const clockwise = "POLYGON ((0 0, 0 4, 4 4, 4 0, 0 0))\n"

// awkwardID is text that would be markup if it were not escaped.
const awkwardID = `</script><!--<img src=x><b>bold`

func awkwardFeature() string {
	return `{"type":"Feature","id":"` + awkwardID + `","geometry":{"type":"Polygon","coordinates":[[[0,0],[4,4],[4,0],[0,4],[0,0]]]}}`
}

func TestRepeatsAreCappedAndCounted(t *testing.T) {
	input := strings.Repeat(clockwise, 12) + bowTie
	out := cornu(t, input, "validate", "--max-repeats", "2", "-")
	assert.Regexp(t, `^-:1: warning: .*
-:2: warning: .*
-:13: error: .*

   1  error    ring-self-intersection
  12  warning  ring-orientation \(10 not listed\)
.*--max-repeats 0 lists every finding.

1 file, 13 geometries: 1 error, 12 warnings
$`, out.stdout)
	assert.Equal(t, 12, strings.Count(cornu(t, input, "validate", "--max-repeats", "0", "-").stdout, ": warning: "))
	assert.Len(t, cornu(t, input, "validate", "--max-repeats", "2", "--format", "json", "-").verdicts(t), 13)
}

func TestIgnoreAndStrict(t *testing.T) {
	for _, c := range []struct {
		flags  string
		status int
		want   []string
	}{
		{"--ignore ring-self-intersection", exitOK, []string{"warning ring-orientation"}},
		{"--ignore 104 --strict", exitInvalid, []string{"error ring-orientation"}},
		{"--ignore Ring-Orientation,104 --strict", exitOK, nil},
		{"--ignore ring-orientation --ignore curve-gap", exitInvalid, []string{"error ring-self-intersection"}},
		{"--ignore ring-orientaton", exitTrouble, nil},
	} {
		out := cornu(t, clockwise+bowTie, strings.Fields("validate --format json - "+c.flags)...)
		assert.Equal(t, c.want, out.verdicts(t), c.flags)
		assert.Equal(t, c.status, out.status, c.flags)
	}
}

func TestColour(t *testing.T) {
	t.Setenv("NO_COLOR", "")
	t.Setenv("CLICOLOR_FORCE", "")
	plain := cornu(t, clockwise+bowTie, "validate", "-").stdout
	assert.NotContains(t, plain, "\x1b")

	t.Setenv("CLICOLOR_FORCE", "1")
	coloured := cornu(t, clockwise+bowTie, "validate", "-").stdout
	assert.Contains(t, coloured, "\x1b[1;31merror\x1b[0m")
	assert.Equal(t, plain, regexp.MustCompile("\x1b.*?m").ReplaceAllString(coloured, ""))
	inFolder(t, nil)
	cornu(t, clockwise+bowTie, "validate", "-o", "report.txt", "-")
	assert.Equal(t, plain, readFile(t, "report.txt"))

	t.Setenv("NO_COLOR", "1")
	assert.Equal(t, plain, cornu(t, clockwise+bowTie, "validate", "-").stdout)
}

func TestFindingsAsALayer(t *testing.T) {
	out := cornu(t, "", "validate", "--format", "geojson", faulty)
	l := out.layer(t)
	assert.Equal(t, exitInvalid, out.status)
	assert.Equal(t, "urn:ogc:def:crs:EPSG::25832", l.CRS.Properties.Name)
	require.Len(t, l.Features, 3)
	assert.JSONEq(t, "[500082.5,5600020]", string(l.Features[0].Geometry.Coordinates))
	assert.Contains(t, string(l.Features[0].Properties), `"line":62,"feature":"P3","geometry_id":"G3","marks":"fault"`)

	// The first has no geometry to give it a system, and the second no place.
	l = cornu(t, "SRID=3857;LINESTRING (1 2, NaN 0)\nSRID=3857;GEOMETRYCOLLECTION (POINT (3 4), POINT EMPTY)", "validate", "--format", "geojson", "-").layer(t)
	assert.Equal(t, "urn:ogc:def:crs:EPSG::3857", l.CRS.Properties.Name)
	require.Len(t, l.Features, 2)
	assert.JSONEq(t, "[1,2]", string(l.Features[0].Geometry.Coordinates))
	assert.JSONEq(t, "[3,4]", string(l.Features[1].Geometry.Coordinates))

	assert.Empty(t, cornu(t, square, "validate", "--format", "geojson", "-").layer(t).Features)
}

func TestAPageHoldsEachGeometryOnceAndNoMarkupFromTheFile(t *testing.T) {
	page := cornu(t, awkwardFeature(), "validate", "--format", "html", "-").stdout
	assert.NotContains(t, page, "<img")
	assert.Equal(t, 2, strings.Count(page, "</script>"))
	assert.NotRegexp(t, `https?:|href=`, page)

	page = cornu(t, "POLYGON ((0 0, 0 4, 0 4, 4 4, 0 0))\n"+square, "validate", "--format", "html", "-").stdout
	assert.Equal(t, []int{1, 2}, []int{strings.Count(page, `{"shape":`), strings.Count(page, `"drawn":1`)})
}
