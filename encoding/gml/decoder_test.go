package gml

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/valid"
)

const spot = `<a:at><Point><pos>1 2</pos></Point></a:at>`

// outline lists features as "Type#id:geometries", with loose ones in brackets.
func outline(features []*Feature) string {
	var parts []string
	for _, f := range features {
		text := fmt.Sprintf("%s#%s:%d", f.Type, f.ID, len(f.Geometries))
		if f.Loose {
			text = "[" + text + "]"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " ")
}

// declare puts the test namespaces on the root, where an @ marks the place.
func declare(doc string) string { return strings.Replace(doc, "@", namespaces, 1) }

var layouts = map[string]struct{ doc, want string }{
	"members without ids": {
		`<a:All@><featureMembers><a:A>` + spot + spot + `</a:A><a:B/></featureMembers></a:All>`, "A#:2 B#:0"},
	"nested collections": {
		`<a:All@><a:holds><a:Set g:id="s"><a:member><a:Set><a:member><a:A fid="1">` + spot + `</a:A></a:member></a:Set></a:member></a:Set></a:holds></a:All>`,
		"A#1:1"},
	"parts belong to their feature": {
		`<a:City@><a:cityObjectMember><a:House g:id="h"><a:boundedBy><a:Wall g:id="w">` + spot + `</a:Wall></a:boundedBy></a:House></a:cityObjectMember></a:City>`,
		"House#h:1"},
	"layers of a graph": {
		`<a:Indoor@ g:id="i"><a:graph><a:Graph g:id="g"><a:nodes g:id="n"><a:stateMember><a:State g:id="s">` + spot +
			`</a:State></a:stateMember></a:nodes></a:Graph></a:graph></a:Indoor>`, "State#s:1"},
	"objects straight in the root": {
		`<a:Dataset@ g:id="d"><a:A g:id="1">` + spot + `</a:A><a:A g:id="2">` + spot + `</a:A></a:Dataset>`, "A#1:1 A#2:1"},
	"a root that is the feature": {
		`<a:A@ g:id="1">` + spot + `<a:part><a:B g:id="2">` + spot + `</a:B></a:part></a:A>`, "A#1:2"},
	"geometry of the collection": {
		`<a:All@ g:id="all">` + spot + `<a:member><a:A>` + spot + `</a:A></a:member></a:All>`, "[All#all:1] A#:1"},
	"a lone geometry": {`<Point@><pos>1 2</pos></Point>`, "[#:1]"},
	"a feature that is called Point": {
		`<a:All@><a:member><a:Point g:id="p"><name>n</name>` + spot + `</a:Point></a:member></a:All>`, "Point#p:1"},
	"a subtype as a member": {
		`<a:All@><a:member><a:Spot g:id="p"><name>n</name><pos>1 2</pos></a:Spot></a:member></a:All>`, "[#:1]"},
	"a transaction": {
		`<w:Transaction@ xmlns:w="http://www.opengis.net/wfs/2.0"><w:Insert><a:A>` + spot + `</a:A></w:Insert>` +
			`<w:Replace><a:B/><a:Filter><a:ResourceId/></a:Filter></w:Replace></w:Transaction>`, "A#:1 B#:0"},
}

func TestFeaturesAreFoundWhereverTheCutsFall(t *testing.T) {
	for name, c := range layouts {
		for size := 1; size < 700; size += 1 + size/40 {
			d := NewDecoder(strings.NewReader(declare(c.doc)), Options{SRSName: utm, Jobs: 1 + size%3})
			d.batchSize = size
			features, err := drain(t, d)
			require.NoError(t, err, name)
			require.Equal(t, c.want, outline(features), "%s, in batches of %d", name, size)
			require.Empty(t, findings(features), name)
		}
	}
}

func TestProperties(t *testing.T) {
	doc := declare(`<a:A@ g:id="1"><a:name> R&amp;D </a:name><a:owner x:href="#o"/><a:key><a:Key><a:n>7</a:n></a:Key></a:key>` + spot + `</a:A>`)
	f := decode(t, doc, Options{})[0]
	assert.Equal(t, []Property{{"name", "R&D"}, {"owner", "#o"}, {"key/Key/n", "7"}}, f.Properties)
	assert.Equal(t, "at", f.Geometries[0].Property)
	assert.Empty(t, decode(t, doc, Options{SkipProperties: true})[0].Properties)
}

func systems(features []*Feature) (names []string) {
	for _, f := range features {
		for _, g := range f.Geometries {
			names = append(names, g.Shape.Space().CRS.String())
		}
	}
	return names
}

func TestInheritedSystem(t *testing.T) {
	bounds := func(code string) string {
		return `<boundedBy><Envelope srsName="EPSG:` + code + `"><lowerCorner>0 0</lowerCorner><upperCorner>9 9</upperCorner></Envelope></boundedBy>`
	}
	member := func(content string) string { return "<a:member><a:A>" + content + "</a:A></a:member>" }
	header := func(name, standard string) string {
		return `<a:k><a:` + nasHeader + `><a:crs x:href="` + name + `"/><a:standard>` + standard + `</a:standard></a:` + nasHeader + `></a:k>`
	}
	doc := declare(`<a:All@>` + member(spot) + header("EPSG:2056", "false") + header("urn:adv:crs:ETRS89_UTM32", "true") + member(spot) +
		`<a:Set>` + bounds("25833") + member(spot) + member(spot+bounds("25834")) +
		member(bounds("25834")+`<a:at><Point srsName="EPSG:25835"><pos>1 2</pos></Point></a:at>`) + `</a:Set>` + member(spot) + `</a:All>`)
	assert.Equal(t, []string{"EPSG:27700", "EPSG:25832", "EPSG:25833", "EPSG:25834", "EPSG:25835", "EPSG:25832"},
		systems(decode(t, doc, Options{SRSName: "EPSG:27700"})))
}

func TestSystemsAreQuestionedOnce(t *testing.T) {
	point := func(name string) string { return `<Point srsName="` + name + `"><pos>1 2</pos></Point>` }
	doc := collection(point(""), point(utm), point(""), point("EPSG:25832"), point("EPSG:25833"), point("mine"), point("mine"), point("EPSG:25833"))
	var got []string
	for _, text := range findings(decode(t, doc, Options{})) {
		got = append(got, strings.Split(text, ":")[0])
	}
	assert.Equal(t, []string{"2 warning missing-crs", "6 warning mixed-crs", "7 warning unknown-crs", "7 warning mixed-crs"}, got)
}

func TestAxisOrderOption(t *testing.T) {
	doc := collection(`<Point srsName="EPSG:4326"><pos>1 2</pos></Point>`, `<Point srsName="`+latLon+`"><pos>1 2</pos></Point>`)
	assert.Equal(t, []string{"Point(2 1)", "Point(2 1)"}, shapes(decode(t, doc, Options{AxisOrder: Authority})))
	assert.Equal(t, []string{"Point(1 2)", "Point(1 2)"}, shapes(decode(t, doc, Options{AxisOrder: EastNorth})))
	assert.Equal(t, []string{"Point(2 1)", "Point(2 1)"}, shapes(decode(t, doc, Options{Profile: valid.S100})))
	_, err := drain(t, NewDecoder(pipe(doc), Options{AxisOrder: "sideways"}))
	assert.ErrorContains(t, err, "unknown axis order")
}

func TestNamespacesChooseTheProfile(t *testing.T) {
	const city = ` xmlns:c="http://www.opengis.net/citygml/2.0"`
	for root, want := range map[string]string{
		`a:All`: "iso false",
		`a:All xmlns:m="http://www.aixm.aero/schema/5.1.1"`:                        "aixm false",
		`a:All xmlns:s="http://www.iho.int/s100gml/5.0"`:                           "s100 false",
		`c:CityModel` + city:                                                       "citygml true",
		`c:CityModel` + city + ` xmlns:i="http://www.geostandaarden.nl/imgeo/2.1"`: "iso false",
		`w:FeatureCollection xmlns:w="http://www.opengis.net/wfs/2.0"` + city:      "iso false",
		`i:IndoorFeatures xmlns:i="http://www.opengis.net/indoorgml/1.0/core"`:     "iso true",
	} {
		f := decode(t, "<"+root+namespaces+"><a:member><a:A/></a:member></"+strings.Fields(root)[0]+">", Options{})[0]
		assert.Equal(t, want, fmt.Sprint(f.Profile, " ", f.Spatial), root)
	}
}

func TestDuplicateIDs(t *testing.T) {
	doc := collection(line("l", "0 0 1 1"), line("m", "0 0 1 1"), line("l", "0 0 1 1"), line("f1", "0 0 1 1"))
	assert.Equal(t, []string{
		`4 error duplicate-id: the id "l" is already in use on line 2`,
		`5 error duplicate-id: the id "f1" is already in use on line 2`,
	}, findings(decode(t, doc, Options{SRSName: utm})))
}

func TestASharedHashIsNoDuplicate(t *testing.T) {
	d := NewDecoder(strings.NewReader(collection(polygon)), Options{})
	doc, text, err := d.start()
	require.NoError(t, err)
	units, err := newFramer(doc, text, batchSize).next(new(xmlscan.Tree), nil)
	require.ErrorIs(t, err, io.EOF)
	var f Feature
	reportDuplicate(newReader(t.Context(), doc, &d.opts), &f, units[0].Element)
	assert.Empty(t, f.Findings)
}

func TestACutOffDocumentGivesWhatCameBefore(t *testing.T) {
	doc := collection(polygon, polygon, polygon+polygon)
	features, err := drain(t, NewDecoder(pipe(doc[:strings.LastIndex(doc, "<posList>")]), Options{SRSName: utm}))
	assert.Equal(t, "Thing#f1:1 Thing#f2:1 [Thing#f3:1]", outline(features))
	var syntax *encoding.SyntaxError
	require.ErrorAs(t, err, &syntax)
	assert.Equal(t, 4, syntax.Line)
}

// busyDocument has far references, duplicate ids, several systems and broken geometry.
func busyDocument() string {
	var geometries []string
	for i := range 300 {
		switch i % 4 {
		case 0:
			geometries = append(geometries, line(fmt.Sprint("l", i%200), fmt.Sprint("0 0 1 ", i)))
		case 1:
			geometries = append(geometries, refersTo(fmt.Sprint("#l", (i*28)%240)))
		case 2:
			geometries = append(geometries, fmt.Sprintf(`<Point srsName="EPSG:%d"><pos>1 2</pos></Point>`, 25830+i/25))
		default:
			geometries = append(geometries, "<Point><pos>ü</pos></Point>")
		}
	}
	return collection(geometries...)
}

func TestResultsDependOnNeitherJobsNorCutsNorSource(t *testing.T) {
	doc := busyDocument()
	want := decode(t, doc, Options{Jobs: 1})
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(doc)
	require.NoError(t, err)
	for i, size := range []int{1, 97, 1000, 4096, 30000} {
		for _, src := range []io.Reader{
			strings.NewReader("\ufeff" + doc), pipe(doc), strings.NewReader(wide), strings.NewReader(strings.ReplaceAll(doc, "\n", "\r\n")),
		} {
			d := NewDecoder(src, Options{Jobs: 1 + 2*i})
			d.batchSize = size
			got, err := drain(t, d)
			require.NoError(t, err)
			require.Equal(t, findings(want), findings(got))
			require.Equal(t, shapes(want), shapes(got))
		}
	}
}

func TestMapStopsWithTheLoop(t *testing.T) {
	var running, calls atomic.Int32
	d := NewDecoder(pipe(busyDocument()), Options{Jobs: 2})
	d.batchSize = 500
	for id, err := range Map(t.Context(), d, func(f *Feature) string {
		running.Add(1)
		defer running.Add(-1)
		calls.Add(1)
		return f.ID
	}) {
		require.NoError(t, err)
		assert.Equal(t, "f1", id)
		break
	}
	assert.Zero(t, running.Load())
	assert.Less(t, calls.Load(), int32(100))
	_, err := drain(t, d)
	assert.ErrorContains(t, err, "once")
}

func TestCancelWhileTheInputBlocks(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(w, "<a>"+strings.Repeat(" ", 200<<10))
		cancel()
	}()
	var last error
	for _, last = range NewDecoder(r, Options{}).Features(ctx) {
		require.Error(t, last)
	}
	assert.ErrorIs(t, last, context.Canceled)
}

func FuzzDecoder(f *testing.F) {
	for _, c := range layouts {
		f.Add(declare(c.doc), uint8(9))
	}
	for _, c := range soundGeometry {
		f.Add(collection(c.gml, refersTo("#l")), uint8(40))
	}
	f.Add(definitions, uint8(100))
	f.Fuzz(func(t *testing.T, doc string, size uint8) {
		want, wantErr := drain(t, NewDecoder(strings.NewReader(doc), Options{Jobs: 1}))
		d := NewDecoder(pipe(doc), Options{Jobs: 2})
		d.batchSize = int(size) + 1
		got, err := drain(t, d)
		require.Equal(t, wantErr, err)
		require.Equal(t, outline(want), outline(got))
		require.Equal(t, findings(want), findings(got))
		for _, f := range got {
			for _, g := range f.Geometries {
				require.True(t, g.Shape != nil || len(f.Findings) > 0, "a geometry was dropped silently")
			}
		}
	})
}
