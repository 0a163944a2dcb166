package geojson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	point   = `{"type":"Point","coordinates":[1,2]}`
	feature = `{"type":"Feature","properties":{},"geometry":` + point + `}`
	utm     = `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::25832"}}`
)

// sameBothWays pairs GeoJSON with its WKT.
var sameBothWays = map[string]string{
	point:                               "POINT (1 2)",
	`{"type":"Point","coordinates":[]}`: "POINT EMPTY",
	`{"type":"LineString","coordinates":[[0.1,-2,3],[1e-09,5,6]]}`:                "LINESTRING Z (0.1 -2 3, 1e-09 5 6)",
	`{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4]]]}`:                      "POLYGON ((0 0, 4 0, 4 4))",
	`{"type":"Polygon","coordinates":[]}`:                                         "POLYGON EMPTY",
	`{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}`:                           "MULTIPOINT ((1 2), (3 4))",
	`{"type":"MultiLineString","coordinates":[[[1,2],[3,4]]]}`:                    "MULTILINESTRING ((1 2, 3 4))",
	`{"type":"MultiPolygon","coordinates":[[[[0,0,1],[4,0,1],[4,4,1],[0,0,1]]]]}`: "MULTIPOLYGON Z (((0 0 1, 4 0 1, 4 4 1, 0 0 1)))",
	`{"type":"GeometryCollection","geometries":[` + point + `]}`:                  "GEOMETRYCOLLECTION (POINT (1 2))",
	`{"type":"GeometryCollection","geometries":[]}`:                               "GEOMETRYCOLLECTION EMPTY",
}

func textOf(tb testing.TB, g primitive.Geometry) string {
	tb.Helper()
	text, err := wkt.Marshal(g)
	require.NoError(tb, err)
	return string(text)
}

func decode(r io.Reader, opts Options) (features []*Feature, err error) {
	for f, err := range NewDecoder(r, opts).Features() {
		if err != nil {
			return features, err
		}
		features = append(features, f)
	}
	return features, nil
}

func collection(members string, features ...string) string {
	return `{"type":"FeatureCollection",` + members + `"features":[` + strings.Join(features, ",\n") + `]}`
}

func TestEveryType(t *testing.T) {
	for text, want := range sameBothWays {
		g, err := Unmarshal([]byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, want, textOf(t, g))
		back, err := Marshal(g)
		require.NoError(t, err)
		assert.Equal(t, text, string(back))
	}
}

func TestEveryContainer(t *testing.T) {
	for _, text := range []string{
		collection("", feature, feature),
		"\uFEFF" + collection(`"name":"x","bbox":[0,0,1,2],`, feature, point),
		`{"features":[{"geometry":{"coordinates":[1,2],"\u0074ype":"Point"},"type":"Feature"},` + "\r\n" + feature + `],"type":"FeatureCollection"}`,
		feature + "\r" + feature,
		"\x1e" + feature + "\n\x1e" + feature + "\n",
		"[" + feature + ",\n" + collection("", feature) + "]",
		`{"type":"Feature","features":[7],"geometry":` + point + "}\n" + point,
	} {
		features, err := decode(iotest.OneByteReader(strings.NewReader(text)), Options{})
		require.NoError(t, err, text)
		require.Len(t, features, 2, text)
		for i, f := range features {
			assert.Equal(t, "POINT (1 2)", textOf(t, f.Geometry), text)
			assert.Equal(t, []int{i + 1, i + 1}, []int{f.Line, f.Geometry.Tag().Line}, text)
		}
	}
}

func TestAFeaturePassesThroughUnchanged(t *testing.T) {
	text := collection(utm+",", "\n"+`{"type":"Feature","id":12345678901234567890,"properties":{"z":1.50,"a":[true,{"b":null}],"q\"":"\u00e9\n"},`+
		`"title":"kept","geometry":null}`, strings.Replace(feature, `"prop`, `"id":"7","prop`, 1))
	features, err := decode(strings.NewReader(strings.ReplaceAll(text, ",", " , ")), Options{})
	require.NoError(t, err)
	var out strings.Builder
	e := NewEncoder(&out, EncodeOptions{})
	for _, f := range features {
		require.NoError(t, e.EncodeFeature(f))
	}
	require.NoError(t, e.Close())
	assert.Equal(t, strings.TrimSuffix(text, "]}")+"\n]}\n", out.String())
}

func TestReferenceSystems(t *testing.T) {
	mercator, err := crs.EPSG(3857)
	require.NoError(t, err)
	for _, c := range []struct {
		text  string
		given *crs.CRS
		want  string
	}{
		{point, nil, "OGC:CRS84"},
		{point, mercator, "EPSG:3857"},
		{collection(utm+",", feature), mercator, "EPSG:25832"},
		{collection(`"crs":{"type":"EPSG","properties":{"code":2056}},`, feature), nil, "EPSG:2056"},
		{collection(`"crs":null,`, feature), nil, ""},
		{collection(`"crs":"site grid",`, feature, feature), nil, "site grid unknown-crs site grid"},
		{collection("", point, `{`+utm+`,`+point[1:], point), nil, "OGC:CRS84 EPSG:25832 mixed-crs OGC:CRS84"},
		{`{"features":[` + feature + `],"crs":{"type":"name","properties":{"name":"EPSG:4326"}}}`, nil, "OGC:CRS84"},
	} {
		features, err := decode(strings.NewReader(c.text), Options{CRS: c.given})
		require.NoError(t, err)
		var got []string
		for _, f := range features {
			got = append(got, f.Geometry.Space().CRS.String())
			for _, finding := range f.Findings {
				got = append(got, string(finding.Rule))
			}
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.text)
	}
}

func TestABrokenGeometryDoesNotStopTheRest(t *testing.T) {
	for geometry, want := range map[string]string{
		`{"type":"Circle","coordinates":[1,2]}`:                       `1 unsupported-geometry "Circle" is not`,
		`"POINT (1 2)"`:                                               `1 unsupported-geometry a geometry is an object`,
		`{"type":"Point"}`:                                            `1 bad-coordinates the Point has no array of "coordinates"`,
		`{"type":"Point","coordinates":["1","2"]}`:                    `1 bad-coordinates a position is an array of two to four numbers`,
		`{"type":"Point","coordinates":[[1,2]]}`:                      `1 bad-coordinates a position is`,
		`{"type":"Point","coordinates":[NaN,-Infinity]}`:              `1 bad-coordinates the POINT cannot be built`,
		`{"type":"Polygon","coordinates":[[0,0],[1,1]]}`:              `1 bad-coordinates a position is`,
		`{"type":"MultiPolygon","coordinates":[0,0]}`:                 `1 bad-coordinates expected the array of a Polygon`,
		"{\"type\":\"LineString\",\"coordinates\":[[0,0],\n[1,1,1]]}": `2 bad-coordinates the position [1,1,1] has 3 numbers, and the first has 2`,
	} {
		features, err := decode(strings.NewReader(collection("", `{"geometry":`+geometry+`}`, feature)), Options{})
		require.NoError(t, err)
		require.Len(t, features, 2)
		require.True(t, features[0].Broken, geometry)
		f := features[0].Findings[0]
		assert.Contains(t, fmt.Sprint(f.Line, " ", f.Rule, " ", f.Message), want)
		assert.NotNil(t, features[1].Geometry)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"{\n\"type\" \"Point\"}":       `line 2, column 8: expected a colon, not "\""`,
		`{"coordinates":[1,2,]}`:       `line 1, column 21: expected a value, not "]"`,
		`{"coordinates":[01,2]}`:       `line 1, column 17: "01" is not a JSON value`,
		`{'type':1}`:                   `line 1, column 2: expected a name in double quotes`,
		`{"a":"C:\data"}`:              `backslash that starts no escape`,
		"{\"a\":\"b\n}":                `a string is not closed`,
		`{"features":[` + feature:      `expected a comma or ], but the text ends`,
		"{\"a\":\"\x95\\x\"}":          `is not UTF-8`,
		`{"features":[7]}`:             `line 1: expected a feature, not 7`,
		`{"type":"FeatureCollection"}`: `no array of "features"`,
		`{"features":[],` + utm + `}`:  `the "crs" comes after the features`,
		point + `x`:                    `expected a GeoJSON object, not "x"`,
	} {
		_, err := decode(strings.NewReader(text), Options{})
		assert.ErrorContains(t, err, want)
		assert.ErrorAs(t, err, new(*encoding.SyntaxError))
	}
}

func TestFeaturesPrecedeAReadError(t *testing.T) {
	failure := errors.New("the disk failed")
	features, err := decode(io.MultiReader(strings.NewReader(`{"features":[`+feature+`,{"ty`), iotest.ErrReader(failure)), Options{})
	assert.Len(t, features, 1)
	assert.ErrorIs(t, err, failure)
}

// The scanner must agree with encoding/json, and whatever is read must be written as JSON that reads back.
func FuzzDecoder(f *testing.F) {
	for text := range sameBothWays {
		f.Add([]byte(collection("", `{"id":1,"properties":{"a":"\n"},"geometry":`+text+`}`)))
	}
	f.Add([]byte(`{"type":"Polygon","coordinates":[[[170,0],[190,0],[190,9],[170,0]],[[-175,1],[-172,2],[-172,1],[-175,1]]]}`))
	f.Add([]byte(collection(utm+",", feature)))
	f.Fuzz(func(t *testing.T, data []byte) {
		s := scanner{in: sqlmm.Over(data), maxDepth: 10000}
		if accepted := s.value(0) == nil && s.peek() == end; !bytes.Contains(data, []byte("NaN")) && !bytes.Contains(data, []byte("Infinity")) {
			require.Equal(t, json.Valid(data), accepted)
		}
		features, _ := decode(bytes.NewReader(data), Options{})
		var out bytes.Buffer
		e := NewEncoder(&out, EncodeOptions{})
		for _, f := range features {
			require.NoError(t, e.EncodeFeature(f))
		}
		require.NoError(t, e.Close())
		require.True(t, json.Valid(out.Bytes()), out.String())
		back, err := decode(&out, Options{Limits: limit.Set{Depth: 2000}})
		require.NoError(t, err)
		require.Len(t, back, len(features))
		for i, f := range back {
			require.Equal(t, features[i].Geometry == nil, f.Geometry == nil, f.Findings)
		}
	})
}

func BenchmarkDecoder(b *testing.B) {
	ring := strings.Repeat("[500012.345,5600067.891],", 20) + "[500012.345,5600067.891]"
	parcel := `{"type":"Feature","properties":{"name":"plot","area":12.5},"geometry":{"type":"Polygon","coordinates":[[` + ring + `]]}}`
	data := []byte(collection(utm+",", strings.Repeat(parcel+",", 999)+parcel))
	b.Run("cornu", func(b *testing.B) {
		b.ReportAllocs()
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			_, err := decode(bytes.NewReader(data), Options{})
			require.NoError(b, err)
		}
	})
	b.Run("encoding-json", func(b *testing.B) {
		b.ReportAllocs()
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			var all struct {
				Features []struct {
					Properties json.RawMessage
					Geometry   struct{ Coordinates [][][2]float64 }
				}
			}
			require.NoError(b, json.Unmarshal(data, &all))
		}
	})
}
