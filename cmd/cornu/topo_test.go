package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// plots returns a collection with a feature for each "Type id x0 x1", ten metres deep.
func plots(features ...string) string {
	text := `<e:FeatureCollection xmlns:e="urn:e" xmlns:gml="http://www.opengis.net/gml/3.2">`
	for _, f := range features {
		w := strings.Fields(f)
		text += fmt.Sprintf("\n"+`<e:member><e:%[1]s gml:id="%[2]s"><e:shape><gml:Polygon srsName="EPSG:3857"><gml:exterior><gml:LinearRing>`+
			`<gml:posList>%[3]s 0 %[4]s 0 %[4]s 10 %[3]s 10 %[3]s 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></e:shape></e:%[1]s></e:member>`,
			w[0], w[1], w[2], w[3])
	}
	return text + "</e:FeatureCollection>"
}

func TestTopoCheckNamesTheFeaturesThePlaceAndTheArea(t *testing.T) {
	out := cornu(t, plots("Parcel A 0 10.5", "Parcel B 10 20", "Parcel C 20 30"), "topo", "check", "--format", "json", "-")
	assert.Equal(t, exitInvalid, out.status)
	lines := strings.Split(strings.TrimSpace(out.stdout), "\n")
	require.Len(t, lines, 2)
	var found struct {
		Rule, Feature, Message string
		Features               []struct {
			ID, File string
			Line     int
		}
		At   []float64
		Area float64
	}
	require.NoError(t, json.Unmarshal([]byte(lines[0]), &found))
	assert.Equal(t, "{coverage-overlap A A and B overlap by 5 m² [{A - 2} {B - 3}] [10.25 5] 5}", fmt.Sprint(found))
	assert.JSONEq(t, `{"summary":{"files":1,"features":3,"geometries":3,"errors":1,"warnings":0}}`, lines[1])
}

func TestTopoCheckChoosesFeatures(t *testing.T) {
	town := plots("Parcel A 0 10", "Parcel B 10 20", "Building H 2 5")
	for flags, status := range map[string]int{"": exitInvalid, "--type e:parcel": exitOK, "--each-type": exitOK, "--ignore coverage-overlap": exitOK} {
		assert.Equal(t, status, cornu(t, town, strings.Fields("topo check - "+flags)...).status, flags)
	}
	out := cornu(t, town, "topo", "check", "--type", "Road", "-")
	assert.Equal(t, exitTrouble, out.status)
	assert.Contains(t, out.stderr, "the types are Building, Parcel")
}

func TestTopoCheckOfOtherInputs(t *testing.T) {
	const holed = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3))"
	for _, test := range []struct{ input, flags, want string }{
		{holed, "", "a gap of 9 m² is enclosed by line 1 alone"},
		{holed, "--gap-width 2", "0 errors"},
		{"MULTIPOLYGON (((0 0, 2 0, 2 2, 0 0)), ((1 0, 3 0, 3 2, 1 0)))", "", "member 1 and member 2 overlap by 0.5 m²"},
		{"LINESTRING (0 0, 9 0)\nLINESTRING (4 5, 4 0.8)", "--reach 1", "the curve ends 0.8 m short of line 1"},
		{plots("Parcel A 0 10.0004", "Parcel B 10 20"), "", "0 errors"},
		{plots("Parcel A 0 10.0004", "Parcel B 10 20"), "--tolerance 0", "overlap by 0.004 m²"},
		{plots("Parcel A 0 ten", "Parcel B 10 20"), "", "error: bad-coordinates: feature A"},
		{holed, "--format geojson", `"coverage-gap"`},
		{holed, "--format html", "coverage-gap"},
	} {
		assert.Contains(t, cornu(t, test.input, strings.Fields("topo check - "+test.flags)...).stdout, test.want)
	}
	out := cornu(t, plots("Parcel A 0 10")[:200], "topo", "check", "-")
	assert.Equal(t, exitTrouble, out.status, "half a file would show gaps that are not there")
	assert.Empty(t, out.stdout)
}

func TestTopoBuildWritesWhatValidateAccepts(t *testing.T) {
	for version, faces := range map[string]int{"gml": 3, "gml3.1": 2} {
		built := cornu(t, plots("Parcel A 0 10", "Parcel B 10.0002 20"), "topo", "build", "--to", version, "-")
		require.Empty(t, built.stderr)
		assert.Equal(t, 3, strings.Count(built.stdout, "<gml:Edge "))
		assert.Equal(t, faces, strings.Count(built.stdout, "<gml:Face "))
		assert.Contains(t, built.stdout, "<gml:name>B</gml:name>")
		assert.Contains(t, cornu(t, built.stdout, "validate", "-").stdout, "0 errors, 0 warnings")

		broken := strings.Replace(built.stdout, `<gml:directedNode orientation="-"`, `<gml:directedNode orientation="+"`, 1)
		assert.Contains(t, cornu(t, broken, "validate", "-").stdout, "topo-edge-ends")
		assert.Equal(t, exitOK, cornu(t, broken, "measure", "-").status)
	}
}
