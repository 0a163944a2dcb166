package gml

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

var allVersions = []Version{Version21, Version311, Version32, Version33}

func encoded(t *testing.T, g primitive.Geometry, opts EncodeOptions) (doc string, lost []LossKind) {
	t.Helper()
	var out strings.Builder
	opts.Warn = func(l Loss) { lost = append(lost, l.Kind) }
	require.NoError(t, NewEncoder(&out, opts).Encode(g))
	return out.String(), lost
}

func fromWKT(text string) primitive.Geometry { return sure(wkt.Unmarshal([]byte(text))) }

// terse drops the declarations, the prefix gml and the white space between tags.
func terse(doc string) string {
	doc = regexp.MustCompile(`<\?xml.*?>| xmlns(:\w+)?="[^"]*"|\n\s*`).ReplaceAllString(doc, "")
	return strings.ReplaceAll(doc, "gml:", "")
}

func TestEveryKindReadsBack(t *testing.T) {
	for seed := range uint64(3) {
		for _, s := range specimens(t, seed) {
			for _, version := range allVersions {
				if seed > 0 && version == Version21 {
					continue // flattening takes the most time
				}
				checkRoundTrip(t, s, version)
			}
		}
	}
}

func checkRoundTrip(t *testing.T, s specimen, version Version) {
	t.Helper()
	const tolerance = 0.005
	label := fmt.Sprintf("%s, GML %s", s.name, version)
	doc, lost := encoded(t, s.Geometry, EncodeOptions{Version: version, Tolerance: tolerance})
	got, err := Unmarshal([]byte(doc))
	if s.IsEmpty() && version == Version21 && !is[*primitive.Point](s.Geometry) && !is[curve.Path](s.Geometry) {
		got, err = decode(t, doc, Options{})[0].Geometries[0].Shape, nil // its one empty member is a finding
	}
	require.NoError(t, err, "%s\n%s", label, doc)
	assert.True(t, s.Space().CRS.Equal(got.Space().CRS), label)
	assert.Equal(t, s.IsEmpty(), got.IsEmpty(), label)
	if id := s.Tag().ID; id != "" {
		assert.Equal(t, id, got.Tag().ID, label)
	}
	approximate := s.fate == flattened || version == Version21 && !isStraight(s.Geometry)
	require.Equal(t, approximate, slices.Contains(lost, Flattened), label)
	if s.fate == same && version != Version21 {
		assert.Equal(t, anatomy(s.Geometry), anatomy(got), label)
	}
	slack := 1e-7
	if approximate {
		slack = tolerance / s.Space().CRS.HeightUnit().Metres(1)
	}
	if path, ok := s.Geometry.(curve.Path); ok {
		assert.LessOrEqual(t, max(strays(path, got.(curve.Path)), strays(got.(curve.Path), path)), slack, label)
	}
	// Flattening moves an edge sideways, or a patch outwards, by at most the slack.
	if s.Type() != primitive.TypeCompositeSolid || version != Version21 { // whose inner faces come to count
		assert.InDelta(t, s.Area(), got.Area(), slack*(s.Length()+30), label)
	}
	if !slices.Contains(lost, Retyped) && s.fate != flattened {
		assert.InDelta(t, s.Length(), got.Length(), 30*slack, label)
	}
}

// strays returns how far samples of one path lie from another.
func strays(from, to curve.Path) (far float64) {
	for i := range from.NumSegments() {
		s := from.Segment(i)
		for k := range 9 {
			p, near := s.At(float64(s.NumSpans()*k)/8.1), math.Inf(1)
			for j := range to.NumSegments() {
				_, d := to.Segment(j).Closest(p)
				near = min(near, d)
			}
			far = max(far, near)
		}
	}
	return far
}

func TestWrittenText(t *testing.T) {
	point := fromWKT("POINT (1 2)")
	named := func(id, text string) primitive.Geometry {
		return fromWKT(text).(*primitive.Point).Tagged(primitive.Tag{ID: id})
	}
	for _, c := range []struct {
		name string
		g    primitive.Geometry
		opts EncodeOptions
		want string
		lost []LossKind
	}{
		{
			name: "the authority's order", g: fromWKT("SRID=4326;POINT (8.5 0.1)"),
			want: `<Point id="g1" srsName="urn:ogc:def:crs:EPSG::4326" srsDimension="2"><pos srsDimension="2">0.1 8.5</pos></Point>`,
		},
		{
			name: "east first in GML 2", g: fromWKT("SRID=4326;MULTIPOINT (8.5 0.1)"), opts: EncodeOptions{Version: Version21},
			want: `<MultiPoint srsName="EPSG:4326"><pointMember><Point><coordinates>8.5,0.1</coordinates></Point></pointMember></MultiPoint>`,
		},
		{
			name: "compact", g: fromWKT("POLYGON ((0 0, 1 0, 1 1, 0 0))"), opts: EncodeOptions{Version: Version33},
			want: `<gmlce:SimplePolygon id="g1" srsDimension="2"><posList srsDimension="2">0 0 1 0 1 1</posList></gmlce:SimplePolygon>`,
		},
		{
			name: "a compound ring is a Ring", g: fromWKT("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"),
			want: `<Polygon id="g1" srsDimension="2"><exterior><Ring><curveMember><Curve id="g2"><segments><Arc>` +
				`<posList srsDimension="2">0 0 2 0 0 0</posList></Arc></segments></Curve></curveMember></Ring></exterior></Polygon>`,
		},
		{
			name: "measures", g: fromWKT("LINESTRING M (0 0 5, 1 1 6)"), lost: []LossKind{Dropped},
			want: `<LineString id="g1" srsDimension="2"><posList srsDimension="2">0 0 1 1</posList></LineString>`,
		},
		{
			name: "one value twice", g: complex.NewMultiGeometry(point, point), opts: EncodeOptions{Version: Version21},
			want: `<MultiGeometry srsName=""><geometryMember><Point gid="g1"><coordinates>1,2</coordinates></Point></geometryMember>` +
				`<geometryMember xlink:href="#g1"/></MultiGeometry>`,
		},
		{
			name: "ids that clash", opts: EncodeOptions{Version: Version21}, lost: []LossKind{Renamed},
			g: complex.NewMultiGeometry(named("a", "POINT (1 1)"), named("a", "POINT (2 2)"), named("a", "POINT (1 1)"),
				named("g1", "POINT (3 3)"), named(`7"<`, "POINT (4 4)")),
			want: `<MultiGeometry srsName=""><geometryMember><Point gid="a"><coordinates>1,1</coordinates></Point></geometryMember>` +
				`<geometryMember><Point gid="g2"><coordinates>2,2</coordinates></Point></geometryMember><geometryMember xlink:href="#a"/>` +
				`<geometryMember><Point gid="g1"><coordinates>3,3</coordinates></Point></geometryMember>` +
				`<geometryMember><Point gid="_7__"><coordinates>4,4</coordinates></Point></geometryMember></MultiGeometry>`,
		},
		{
			name: "two systems", g: complex.NewMultiGeometry(fromWKT("SRID=25832;POINT (1 2)"), fromWKT("SRID=31467;POINT (1 2)")),
			want: `<MultiGeometry id="g1" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="2">` +
				`<geometryMember><Point id="g2"><pos srsDimension="2">1 2</pos></Point></geometryMember>` +
				`<geometryMember><Point id="g3" srsName="urn:ogc:def:crs:EPSG::31467"><pos srsDimension="2">2 1</pos></Point></geometryMember></MultiGeometry>`,
		},
	} {
		doc, lost := encoded(t, c.g, c.opts)
		assert.Equal(t, c.want, terse(doc), c.name)
		assert.Equal(t, c.lost, lost, c.name)
	}
}

func TestAPolyhedralSurfaceHasTheListThatGDALReads(t *testing.T) {
	doc, _ := encoded(t, fromWKT("POLYHEDRALSURFACE Z (((0 0 0, 1 0 0, 0 1 1, 0 0 0)))"), EncodeOptions{})
	assert.Contains(t, doc, "<gml:polygonPatches>")
}

func TestCollectionsReadBack(t *testing.T) {
	for _, version := range allVersions {
		var out bytes.Buffer
		var lost []LossKind
		e := NewEncoder(&out, EncodeOptions{Version: version, Warn: func(l Loss) { lost = append(lost, l.Kind) }})
		for range 2 {
			require.NoError(t, e.EncodeFeature(&Feature{
				ID: "well", Geometries: []Geometry{{Shape: fromWKT("SRID=4326;POINT (8 50)")}, {}},
				Properties: []Property{{"depth (m)", "<12> & \"more\"\r\n!"}},
			}))
		}
		require.NoError(t, e.Close())
		features := decode(t, out.String(), Options{})
		require.Len(t, features, 2)
		assert.Empty(t, findings(features))
		assert.Equal(t, "well", features[0].ID)
		assert.Contains(t, features[1].Properties, Property{"depth__m_", "<12> & \"more\"\r\n!"})
		assert.Equal(t, anatomy(fromWKT("POINT (8 50)")), anatomy(features[1].Geometries[0].Shape))
		assert.Equal(t, []LossKind{Renamed, Renamed}, lost, "once for the property and once for the id")
	}
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestEncoderErrors(t *testing.T) {
	arc := fromWKT("CIRCULARSTRING (0 0, 1000 1000, 2000 0)")
	encode := func(g primitive.Geometry, opts EncodeOptions) error {
		return NewEncoder(new(bytes.Buffer), opts).Encode(g)
	}
	assert.ErrorContains(t, encode(nil, EncodeOptions{}), "nil")
	assert.ErrorContains(t, encode(arc, EncodeOptions{Version: "4"}), `unknown version "4"`)
	assert.ErrorContains(t, encode(arc, EncodeOptions{Tolerance: math.NaN()}), "tolerance")
	assert.ErrorIs(t, encode(arc, EncodeOptions{Tolerance: 1e-300, Linear: true}), limit.ErrExceeded)
	assert.ErrorIs(t, NewEncoder(fullDisk{}, EncodeOptions{}).Encode(arc), errFull)
	e := NewEncoder(new(bytes.Buffer), EncodeOptions{})
	require.NoError(t, e.Encode(arc))
	assert.ErrorContains(t, e.Encode(arc), "one document")
}

func BenchmarkEncodeFeature(b *testing.B) {
	f := &Feature{Geometries: []Geometry{{Shape: fromWKT("SRID=25832;POLYGON ((500000.125 5600000.5, 500020.25 5600000.75, 500020.5 5600030.125, 500000.125 5600000.5))")}}}
	e := NewEncoder(io.Discard, EncodeOptions{})
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, e.EncodeFeature(f))
	}
}
