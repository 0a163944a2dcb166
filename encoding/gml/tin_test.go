package gml

import (
	"strings"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/valid"
)

const (
	tinPrefix  = ` xmlns:t="http://www.opengis.net/gml/3.3/tin"`
	tinPatches = `<patches><t:SimpleTrianglePatch><posList>0 0 0 4 0 0 4 4 2</posList></t:SimpleTrianglePatch>` + "\n" +
		`<t:SimpleTrianglePatch><pos>0 0 0</pos><pos>4 4 2</pos><pos>0 4 0</pos></t:SimpleTrianglePatch></patches>`
)

func tinElementOf(attributes, kind, geometry string) string {
	return `<t:TINElement` + tinPrefix + attributes + `><t:elementType>` + kind + `</t:elementType><t:elementGeometry>` +
		geometry + `</t:elementGeometry></t:TINElement>`
}

func firstTIN(t *testing.T, features []*Feature) *tin.TIN {
	t.Helper()
	require.Empty(t, findings(features, valid.MissingCRS))
	terrain, ok := features[0].Geometries[0].Shape.(*tin.TIN)
	require.True(t, ok)
	return terrain
}

func TestATinWithoutTrianglesIsBuilt(t *testing.T) {
	terrain := firstTIN(t, decode(t, collection(`<Tin><trianglePatches/>
		<stopLines><LineStringSegment><posList>0.1 2 0 0.2 2 0</posList></LineStringSegment></stopLines>
		<breakLines><LineStringSegment><posList>1 2 5 3 2 5</posList></LineStringSegment></breakLines><breakLines/>
		<maxLength uom="km">0.01</maxLength>
		<controlPoint><posList>0 0 0 4 0 0 4 4 0 0 4 0 90 0 0 90 4 0</posList></controlPoint></Tin>`), Options{}))
	plan, _ := terrain.VisibleArea()
	assert.Equal(t, 14.0, plan)
	z, _ := terrain.Height(r2.Point{X: 2, Y: 2})
	assert.Equal(t, 5.0, z)
}

func TestTINElementsAreHeldOrReferredTo(t *testing.T) {
	ridge := tinElementOf(" g:id='ridge'", "breakline", line("l", "4 0 0 0 4 0"))
	for _, doc := range []string{
		collection(`<t:TIN g:id="T"` + tinPrefix + `>` + tinPatches + `<t:tinElement>` + ridge + `</t:tinElement></t:TIN>`),
		collection(`<a:Relief g:id="T"`+tinPrefix+`>`+tinPatches+`<t:tinElement x:href="#ridge"/></a:Relief>`, ridge),
	} {
		features := decode(t, doc, Options{})[:1]
		found, err := valid.Check(t.Context(), firstTIN(t, features), valid.Options{})
		require.NoError(t, err)
		require.Len(t, found, 2)
		assert.Equal(t, valid.Finding{
			Rule: valid.TINBreaklineCrossed, Severity: valid.Error, Geometry: "T", Line: 3,
			Message: "triangle 2 lies across a breakline", At: found[1].At,
		}, found[1])
		assert.InDeltaSlice(t, []float64{1, 3, 0.5}, found[1].At, 0.01)
	}
}

func TestBrokenTINs(t *testing.T) {
	wrap := func(content string) string { return `<t:TIN` + tinPrefix + `>` + content + `</t:TIN>` }
	loop := wrap(`<t:tinElement x:href="#e"/>`)
	for want, geometry := range map[string]string{
		`"ditch" is no kind of TIN element`: wrap(`<t:tinElement>` + tinElementOf("", "ditch", line("l", "0 0 0 1 1 1")) + `</t:tinElement>`),
		"a hole needs polygons":             wrap(`<t:tinElement>` + tinElementOf("", "hole", line("l", "0 0 1 1")) + `</t:tinElement>`),
		"holds no TINElement":               wrap(`<t:tinElement/>`),
		"which is no TINElement":            wrap(`<t:tinElement x:href="#f1"/>`),
		"in a cycle":                        wrap(`<t:tinElement>` + tinElementOf(" g:id='e'", "other:loop", loop) + `</t:tinElement>`),
		"three straight sides":              wrap(`<patches><PolygonPatch><exterior>` + square + `</exterior></PolygonPatch></patches>`),
		"lie on one line":                   `<Tin><controlPoint><posList>0 0 0 1 1 0 2 2 0</posList></controlPoint></Tin>`,
	} {
		features := decode(t, collection(geometry), Options{})
		assert.Nil(t, features[0].Geometries[0].Shape, want)
		assert.Contains(t, strings.Join(findings(features), "\n"), want)
	}
}

func TestABreaklineIsWrittenWithHeights(t *testing.T) {
	line, err := wkt.Unmarshal([]byte("LINESTRING (1 1, 2 1)"))
	require.NoError(t, err)
	ramp, err := tin.Build(t.Context(), []r3.Vector{{}, {X: 8, Z: 4}, {Y: 8}}, []tin.Element{{Kind: tin.Breakline, Geometry: line}}, tin.Options{})
	require.NoError(t, err)
	for _, version := range []Version{Version32, Version33} {
		var doc strings.Builder
		require.NoError(t, NewEncoder(&doc, EncodeOptions{Version: version}).Encode(ramp))
		assert.Contains(t, doc.String(), ">1 1 0.5 2 1 1<")
	}
}

func TestWrittenTINsReadBack(t *testing.T) {
	element := func(kind tin.Kind, text string) tin.Element {
		g, err := wkt.Unmarshal([]byte(text))
		require.NoError(t, err)
		return tin.Element{Kind: kind, Geometry: g}
	}
	points := []r3.Vector{{X: 8, Y: 50, Z: 0.1}, {X: 8.01, Y: 50, Z: 1.0 / 3}, {X: 8.01, Y: 50.01}, {X: 8, Y: 50.01, Z: -2}}
	plain := []tin.Element{
		element(tin.StopLine, "LINESTRING (8.0001 50.005, 8.0002 50.005)"),
		element(tin.Breakline, "LINESTRING Z (8.002 50.002 5, 8.008 50.003 6)"),
	}
	pond := element(tin.Hole, "POLYGON ((8.004 50.005, 8.007 50.005, 8.007 50.007, 8.004 50.005))")
	pond.ID, pond.Label = "7", "<pond> & reeds"
	for _, name := range []string{"EPSG:4326", "EPSG:4258+5783", "CRS84"} {
		system, _, err := crs.Parse(name)
		require.NoError(t, err)
		for _, c := range []struct {
			version  Version
			elements []tin.Element
		}{{Version32, plain}, {Version311, plain}, {Version32, append(plain, pond)}, {Version33, append(plain, pond)}} {
			want, err := tin.Build(t.Context(), points, c.elements, tin.Options{CRS: system, MaxLength: 5000})
			require.NoError(t, err)
			var doc strings.Builder
			require.NoError(t, NewEncoder(&doc, EncodeOptions{Version: c.version}).Encode(want))
			got := firstTIN(t, decode(t, doc.String(), Options{}))
			assert.True(t, system.Equal(got.Space().CRS))
			assert.Equal(t, 5000.0, got.MaxLength())
			require.Equal(t, want.NumTriangles(), got.NumTriangles())
			for i := range want.NumTriangles() {
				assert.Equal(t, want.Status(i), got.Status(i))
				assert.Equal(t, sketch(want.Patch(i)), sketch(got.Patch(i)))
			}
			for i, e := range c.elements {
				back := got.Elements()[i]
				assert.Equal(t, []string{string(e.Kind), e.ID, e.Label, sketch(e.Geometry)},
					[]string{string(back.Kind), back.ID, back.Label, strings.Replace(sketch(back.Geometry), "Curve", "LineString", 1)})
			}
			found, err := valid.Check(t.Context(), got, valid.Options{})
			require.NoError(t, err)
			assert.Empty(t, found)

		}
	}
}
