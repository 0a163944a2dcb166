package main

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func TestValidateSample(t *testing.T) {
	out := cornu(t, "", "validate", "--format", "json", faulty)
	assert.Equal(t, exitInvalid, out.status)
	assert.Empty(t, out.stderr)
	require.Equal(t, []string{"error ring-self-intersection", "error rings-intersect", "error ring-not-closed"}, out.verdicts(t))

	records := out.records(t)
	assert.Equal(t, record{
		File: faulty, Line: 62, Feature: "P3", Geometry: "G3",
		Rule: "ring-self-intersection", Severity: "error", At: []float64{500082.5, 5600020},
	}, records[0])
	assert.InDelta(t, 500035, records[1].At[0], 0.2) // half the chord of a cap of 2 mm on a radius of 10 m
	assert.InDelta(t, 5600080, records[1].At[1], 1e-6)
	assert.Equal(t, map[string]int{"files": 1, "features": 5, "geometries": 5, "errors": 3, "warnings": 0}, records[3].Summary)
}

func TestValidateText(t *testing.T) {
	out := cornu(t, "", "validate", faulty)
	assert.Regexp(t, `^\.\./\.\./testdata/parcels.gml:62: error: ring-self-intersection: feature P3, geometry G3: .+ \(at 500082\.5 5600020\)\n`, out.stdout)
	assert.Regexp(t, `\n1 file, 5 features, 5 geometries: 3 errors, 0 warnings\n$`, out.stdout)

	assert.Equal(t, outcome{exitOK, "2 files, 5 features, 9 geometries: 0 errors, 0 warnings\n", ""}, cornu(t, "", "validate", mended, shapes))
}

func TestValidateFlags(t *testing.T) {
	const (
		clockwise = "POLYGON ((0 0, 0 4, 4 4, 4 0, 0 0))"
		noCRS     = `<p><gml:Point><gml:pos>50 8</gml:pos></gml:Point></p>`
		// The arc ends 5 mm from where the line starts.
		gap = `<p><gml:Curve srsName="EPSG:3857"><gml:segments><gml:ArcByCenterPoint numArc="1">
			<gml:pos>0 0</gml:pos><gml:radius uom="m">10</gml:radius>
			<gml:startAngle uom="deg">0</gml:startAngle><gml:endAngle uom="deg">90</gml:endAngle></gml:ArcByCenterPoint>
			<gml:LineStringSegment><gml:posList>0 10.005 -9 12</gml:posList></gml:LineStringSegment></gml:segments></gml:Curve></p>`
	)
	for _, c := range []struct {
		flags, input string
		status       int
		want         []string
	}{
		{"", clockwise, exitOK, []string{"warning ring-orientation"}},
		{"--profile ogc", clockwise, exitOK, nil},
		{"--profile INSPIRE", clockwise, exitInvalid, []string{"error ring-orientation"}},
		{"", document(noCRS), exitOK, []string{"warning missing-crs"}},
		{"--crs EPSG:4326", document(noCRS), exitOK, nil},
		{"--crs EPSG:25832", "POINT (8 50)", exitOK, []string{"warning outside-crs-area"}},
		{"", "SRID=999999;POINT (8 50)", exitOK, []string{"warning unknown-crs"}},
		{"", document(gap), exitInvalid, []string{"error curve-gap"}},
		{"--tolerance 0.01", document(gap), exitOK, nil},
		{"", document(strings.Replace(gap, "10.005", "10.0005", 1)), exitOK, nil},
		{"--tolerance 0", document(strings.Replace(gap, "10.005", "10.0005", 1)), exitInvalid, []string{"error curve-gap"}},
		{"", "POINT (NaN 1)\n" + bowTie, exitInvalid, []string{"error bad-coordinates", "error ring-self-intersection"}},
	} {
		out := cornu(t, c.input, strings.Fields("validate --format json - "+c.flags)...)
		assert.Equal(t, c.want, out.verdicts(t), "%s: %s", c.flags, c.input)
		assert.Equal(t, c.status, out.status, "%s: %s", c.flags, c.input)
	}
}

func TestOrderDoesNotDependOnJobs(t *testing.T) {
	const pairs = 3 * batchSize / len(square)
	input := strings.Repeat(square+bowTie, pairs)
	alone := cornu(t, input, "validate", "--format", "json", "--jobs", "1", "-")
	records := alone.records(t)
	require.Len(t, records, pairs+1)
	for i, r := range records[:pairs] {
		require.Equal(t, 2*i+2, r.Line)
	}
	assert.Equal(t, alone, cornu(t, input, "validate", "--format", "json", "--jobs", "4", "-"))
}

func TestFindingsPrecedeASyntaxError(t *testing.T) {
	cutOff, _, _ := strings.Cut(readFile(t, faulty), `"P4"`)
	for _, input := range []string{cutOff, bowTie + "POLYGON ((0 0, 1"} {
		out := cornu(t, input, "validate", "--format", "json", "-")
		assert.Equal(t, exitTrouble, out.status)
		assert.Equal(t, []string{"error ring-self-intersection"}, out.verdicts(t))
		assert.Equal(t, 1, out.records(t)[1].Summary["unreadable"])
		assert.Regexp(t, `^cornu: -: line \d+`, out.stderr)
	}
}

func TestUnreadableFilesDoNotStopTheRest(t *testing.T) {
	inFolder(t, map[string]string{
		"README": "Parcels of the valley", "a.gml": "<a><b></a>", "b.json": `{"type":"Feature"`, "c.wkt": bowTie,
	})
	out := cornu(t, "", "validate", "missing.gml", ".")
	assert.Equal(t, exitTrouble, out.status)
	assert.Regexp(t, `^c.wkt:1: error: (?s:.*)\n3 files, 1 geometry: 1 error, 0 warnings; 3 files could not be read\n$`, out.stdout)
	assert.Regexp(t, `^cornu: missing.gml: .+
cornu: README: passed over: .+
cornu: a.gml: line 1: .+
cornu: b.json: line 1, .+
$`, out.stderr)
}

func TestNothingToRead(t *testing.T) {
	inFolder(t, map[string]string{"README": "Parcels of the valley"})
	out := cornu(t, "", "validate", ".")
	assert.Equal(t, exitTrouble, out.status)
	assert.Contains(t, out.stderr, "no GML, WKT, WKB or GeoJSON file was found")
}

func TestReferencesAmongTheFilesGiven(t *testing.T) {
	files := map[string]string{
		"a.gml": document(`<p><gml:MultiCurve srsName="EPSG:3857"><gml:curveMember xlink:href="b.gml#edge"/></gml:MultiCurve></p>`),
		"b.gml": document(`<p><gml:LineString gml:id="edge" srsName="EPSG:3857"><gml:posList>0 0 3 4</gml:posList></gml:LineString></p>`),
	}
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for name, content := range files {
		entry, err := w.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(entry, content)
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	files["both.zip"] = archive.String()
	inFolder(t, files)

	assert.Equal(t, []string{"warning unresolved-reference"}, cornu(t, "", "validate", "--format", "json", "a.gml").verdicts(t))
	assert.Empty(t, cornu(t, "", "validate", "--format", "json", "a.gml", "b.gml").verdicts(t))
	rows := cornu(t, "", "measure", "--format", "json", "both.zip").records(t)
	require.Len(t, rows, 2)
	assert.Equal(t, "both.zip/a.gml", rows[0].File)
	assert.Equal(t, 5.0, rows[0].Length)
}

func TestUTF16GivesTheSameReport(t *testing.T) {
	for _, text := range []string{readFile(t, faulty), square + bowTie} {
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		require.NoError(t, err)
		assert.Equal(t, cornu(t, text, "validate", "-"), cornu(t, wide, "validate", "-"))
	}
}
