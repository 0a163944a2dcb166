package main

import (
	"bytes"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// jsonFindings is an object to a line.
type jsonFindings struct{}

func (jsonFindings) header() []byte { return nil }

func (jsonFindings) append(dst []byte, e entry) []byte {
	for _, f := range e.findings {
		dst = jsonText(dst).finding(f.place, f.Finding).between(f.between).endLine()
	}
	return dst
}

func (jsonFindings) footer(t tally, _ ruleCounts) []byte { return summaryJSON(t) }

// finding opens an object with the members of a finding.
func (j jsonText) finding(p place, f valid.Finding) jsonText {
	j = j.place(p, "geometry").
		key("rule").text(string(f.Rule)).key("severity").text(string(f.Severity)).key("message").text(f.Message)
	if f.At != nil {
		j = j.key("at").numbers(f.At)
	}
	if f.Limit != nil {
		j = j.key("limit").text(string(f.Limit.Name))
	}
	if f.Faces != nil {
		j = j.key("faces").array(len(f.Faces), func(j jsonText, i int) jsonText {
			return j.begin().key("id").text(f.Faces[i].ID).key("line").integer(f.Faces[i].Line).end()
		})
	}
	if f.Boundary != nil {
		j = j.key("boundary").array(len(f.Boundary), func(j jsonText, i int) jsonText { return j.numbers(f.Boundary[i]) })
	}
	return j
}

func summaryJSON(t tally) []byte {
	j := jsonText(nil).begin().key("summary").begin().
		key("files").integer(t.files).key("features").integer(t.features).key("geometries").integer(t.geometries).
		key("errors").integer(t.errors).key("warnings").integer(t.warnings)
	if t.unreadable > 0 {
		j = j.key("unreadable").integer(t.unreadable)
	}
	return j.end().endLine()
}

// geoJSONFindings is a layer of points, in the reference system of the data.
type geoJSONFindings struct {
	text    bytes.Buffer
	encoder *geojson.Encoder
	// system is that of the latest geometry, and stands in where one could not be built. Findings
	// wait until there has been one.
	system  *crs.CRS
	known   bool
	waiting []finding
}

func (g *geoJSONFindings) header() []byte {
	g.encoder = geojson.NewEncoder(&g.text, geojson.EncodeOptions{})
	return nil
}

func (g *geoJSONFindings) append(dst []byte, e entry) []byte {
	if g.waiting = append(g.waiting, e.findings...); e.space != nil {
		g.system, g.known = e.space.CRS, true
	}
	if g.known {
		g.encodeWaiting()
	}
	return append(dst, g.text.Next(g.text.Len())...)
}

// encodeWaiting cannot fail, as it writes points and sound JSON to memory.
func (g *geoJSONFindings) encodeWaiting() {
	for _, f := range g.waiting {
		point, marks := g.pointFor(&f)
		_ = g.encoder.EncodeFeature(&geojson.Feature{Geometry: point, Properties: []geojson.Member{
			geojson.TextMember("rule", string(f.Rule)), geojson.TextMember("severity", string(f.Severity)), geojson.TextMember("message", f.Message),
			geojson.TextMember("file", f.place.file), {Name: "line", Value: fmt.Append(nil, f.place.line)},
			geojson.TextMember("feature", f.place.feature), geojson.TextMember("geometry_id", f.place.geometry), geojson.TextMember("marks", marks),
		}})
	}
	g.waiting = nil
}

// pointFor returns the place of the fault, or else the centroid of its geometry, or else nil.
func (g *geoJSONFindings) pointFor(f *finding) (point primitive.Geometry, marks string) {
	space, at, marks := primitive.Space{CRS: g.system}, f.At, "fault"
	if system, ok := f.system(); ok {
		space.CRS = system
	}
	for i := 0; at == nil && i < len(f.shapes); i++ {
		if centroid, ok := f.shapes[i].Centroid(); ok {
			at, marks = blame.Place(centroid, f.shapes[i].Space().Layout), "centroid"
		}
	}
	if point := pointAt(space, at); point != nil {
		return point, marks
	}
	return nil, ""
}

// pointAt returns the point for a place in the form of [valid.Finding.At], or nil if it is none.
func pointAt(space primitive.Space, at []float64) *primitive.Point {
	if len(at) < 2 {
		return nil
	}
	p := r3.Vector{X: at[0], Y: at[1]}
	if space.Layout = primitive.XY; len(at) > 2 {
		space.Layout, p.Z = primitive.XYZ, at[2]
	}
	position, err := primitive.SequenceOf(space, p)
	if err != nil {
		return nil
	}
	point, _ := primitive.NewPoint(position) // there is one position
	return point
}

func (g *geoJSONFindings) footer(tally, ruleCounts) []byte {
	g.encodeWaiting()
	_ = g.encoder.Close()
	return g.text.Bytes()
}
