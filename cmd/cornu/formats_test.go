package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	halfDisc = "SRID=3857;CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (8 0, 4 4, 0 0), (0 0, 8 0)))\n"
	fields   = "../../testdata/fields.geojson"
)

// A featureCollection is GeoJSON.
type featureCollection struct {
	CRS      struct{ Properties struct{ Name string } }
	Features []struct {
		ID         json.RawMessage
		Properties json.RawMessage
		Geometry   *struct {
			Type        string
			Coordinates json.RawMessage
		}
	}
}

func (o outcome) layer(t *testing.T) (l featureCollection) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(o.stdout), &l), o.stdout)
	return l
}

func TestBinaryFormatsKeepArcs(t *testing.T) {
	for _, format := range []string{"wkb", "ewkb", "hexewkb"} {
		out := cornu(t, halfDisc+halfDisc, "convert", "--to", format, "-")
		assert.Equal(t, map[string]string{"wkb": "cornu: WKB does not name the reference system; ewkb does\n"}[format], out.stderr)
		_, text, _ := strings.Cut(halfDisc, ";")
		assert.Equal(t, text+text, cornu(t, out.stdout, "convert", "--to", "wkt", "-").stdout)
	}
}

func TestFlatteningIsToldOnce(t *testing.T) {
	const told = "flattened to within 0.001 m"
	for format, times := range map[string]int{"geojson": 1, "obj": 1, "svg": 0, "wkb": 0} {
		assert.Equal(t, times, strings.Count(cornu(t, halfDisc+halfDisc, "convert", "--to", format, "-").stderr, told), format)
		assert.NotContains(t, cornu(t, halfDisc, "convert", "--to", format, "--linearize", "0.1", "-").stderr, "flattened", format)
	}
}

func TestGMLToGeoJSON(t *testing.T) {
	const point = `<at><gml:Point srsName="urn:ogc:def:crs:EPSG::4258"><gml:pos>50 8</gml:pos></gml:Point></at>`
	out := cornu(t, document(`<name>A "b"</name><code>007</code><name>c</name><owner><P><n>d</n></P></owner>`+point+point), "convert", "--to", "geojson", "-")
	assert.Regexp(t, `^cornu: GeoJSON is meant for WGS 84, and this data stays in EPSG:4258.*\n$`, out.stderr)
	l := out.layer(t)
	require.Len(t, l.Features, 1)
	assert.Equal(t, "urn:ogc:def:crs:EPSG::4258", l.CRS.Properties.Name)
	assert.JSONEq(t, `{"name":["A \"b\"","c"],"code":"007","owner/P/n":"d"}`, string(l.Features[0].Properties))
	assert.Contains(t, out.stdout, `"geometries":[{"type":"Point","coordinates":[8,50]},`)
}

func TestConvertKeepsOrNamesAllThatIsNoGeometry(t *testing.T) {
	l := cornu(t, document(`<size xmlns="urn:x" uom="ha" note="a &amp; b">3</size><owner role="heir"><n>d</n></owner>`), "convert", "--to", "geojson", "-").layer(t)
	require.Len(t, l.Features, 1)
	assert.JSONEq(t, `{"size":"3","size@uom":"ha","size@note":"a & b","owner@role":"heir","owner/n":"d"}`, string(l.Features[0].Properties))

	out := cornu(t, `{"type":"FeatureCollection","name":"plots","features":[{"type":"Feature","title":"mill",
		"geometry":{"type":"Point","coordinates":[8,50],"accuracy":2}}],"bbox":[8,50,8,50]}`, "convert", "--to", "gml", "-")
	for _, member := range []string{"name", "accuracy", "bbox"} {
		assert.Contains(t, out.stderr, `the GeoJSON member "`+member+`" is left out`)
	}
	assert.Contains(t, out.stdout, "title>mill</")
}

func TestEveryCommandReadsGeoJSON(t *testing.T) {
	out := cornu(t, "", "validate", "--format", "json", fields)
	require.Equal(t, []string{"error ring-self-intersection"}, out.verdicts(t))
	assert.Equal(t, []any{21, "7"}, []any{out.records(t)[0].Line, out.records(t)[0].Feature})
	assert.Equal(t, 3, out.records(t)[1].Summary["features"])

	const equator = `{"type":"LineString","coordinates":[[0,0],[1,0]]}`
	assert.InDelta(t, 111319.49079327357, cornu(t, equator, "measure", "--format", "json", "-").records(t)[0].Length, 1e-6)
	assert.Equal(t, 1.0, cornu(t, equator, "measure", "--format", "json", "--crs", "EPSG:3857", "-").records(t)[0].Length)

	copied := cornu(t, "", "convert", "--to", "geojson", fields).layer(t)
	assert.Equal(t, "7", string(copied.Features[1].ID))
	assert.JSONEq(t, `{"name":"Rübenacker","hectares":0.8,"crops":["beet","rye"]}`, string(copied.Features[0].Properties))
	assert.Nil(t, copied.Features[2].Geometry)
}

func TestOBJNamesTheFaceThatItLeavesOut(t *testing.T) {
	out := cornu(t, bowTie+square, "convert", "--to", "obj", "-")
	assert.Equal(t, "cornu: -:1: left out: face 1 cannot be meshed: the rings cross\n", out.stderr)
	assert.Equal(t, 2, strings.Count(out.stdout, "\nf "))
}

func TestACodePageInGeoJSONIsToldOf(t *testing.T) {
	out := cornu(t, strings.Replace(readFile(t, fields), "ü", "\xfc", 1), "convert", "--to", "geojson", "-")
	assert.Contains(t, out.stderr, "is read as windows-1252")
	assert.Contains(t, out.stdout, "Rübenacker")
	out = cornu(t, strings.Replace(readFile(t, fields), "ü", "\x81", 1), "convert", "--to", "geojson", "-") // as DOS has it
	assert.Contains(t, out.stderr, "has U+FFFD")
	assert.Contains(t, out.stdout, "R\ufffdbenacker")
}
