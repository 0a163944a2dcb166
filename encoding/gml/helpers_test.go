package gml

import (
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// In the tests GML is the default namespace, and the application's prefix is a.
const namespaces = ` xmlns="http://www.opengis.net/gml/3.2" xmlns:g="http://www.opengis.net/gml/3.2"` +
	` xmlns:ce="http://www.opengis.net/gml/3.3/ce" xmlns:x="http://www.w3.org/1999/xlink" xmlns:a="urn:example"`

const (
	utm    = `urn:ogc:def:crs:EPSG::25832`
	latLon = `urn:ogc:def:crs:EPSG::4326`
	square = `<LinearRing><posList>0 0 4 0 4 4 0 4 0 0</posList></LinearRing>`
)

// collection puts each geometry in a feature of its own, on lines 2, 3 and so on.
func collection(geometries ...string) string {
	var b strings.Builder
	b.WriteString("<a:All" + namespaces + ">\n")
	for i, g := range geometries {
		fmt.Fprintf(&b, "<featureMember><a:Thing g:id='f%d'><a:shape>%s</a:shape></a:Thing></featureMember>\n", i+1, g)
	}
	return b.String() + "</a:All>"
}

func drain(t *testing.T, d *Decoder) (features []*Feature, err error) {
	t.Helper()
	for f, err := range d.Features(t.Context()) {
		if err != nil {
			return features, err
		}
		features = append(features, f)
	}
	return features, nil
}

func decode(t *testing.T, doc string, opts Options) []*Feature {
	t.Helper()
	features, err := drain(t, NewDecoder(strings.NewReader(doc), opts))
	require.NoError(t, err)
	return features
}

// pipe hides everything about a reader but Read.
func pipe(doc string) io.Reader { return struct{ io.Reader }{strings.NewReader(doc)} }

// findings lists those of all features as "line severity rule: message".
func findings(features []*Feature, except ...valid.Rule) []string {
	var out []string
	for _, f := range features {
		for _, x := range f.Findings {
			if len(except) == 0 || x.Rule != except[0] {
				out = append(out, fmt.Sprintf("%d %s %s: %s", x.Line, x.Severity, x.Rule, x.Message))
			}
		}
	}
	return out
}

func shapes(features []*Feature) []string {
	var out []string
	for _, f := range features {
		for _, g := range f.Geometries {
			out = append(out, sketch(g.Shape))
		}
	}
	return out
}

// sketch writes a geometry somewhat as WKT does. A curved segment is "~" and its start, middle and end.
func sketch(g primitive.Geometry) string {
	var parts []string
	switch g := g.(type) {
	case nil:
		return "nil"
	case *primitive.Point:
		if p, ok := g.Position(); ok {
			parts = append(parts, sketchPositions(g.Space(), p))
		}
	case *surface.Polygon:
		for i := range g.NumRings() {
			parts = append(parts, sketchPath(g.Ring(i)))
		}
	case surface.Sheet:
		for i := range g.NumPatches() {
			parts = append(parts, sketch(g.Patch(i)))
		}
	case curve.Path:
		parts = append(parts, sketchPath(g))
	case complex.Aggregate:
		for i := range g.NumMembers() {
			parts = append(parts, sketch(g.Geometry(i)))
		}
	}
	return fmt.Sprintf("%s(%s)", g.Type(), strings.Join(parts, "; "))
}

func sketchPath(p curve.Path) string {
	var parts []string
	for i := range p.NumSegments() {
		s := p.Segment(i)
		line, straight := s.(*curve.LineString)
		if !straight {
			parts = append(parts, "~"+sketchPositions(s.Space(), s.Start(), s.At(s.ParamAt(s.Length()/2)), s.End()))
			continue
		}
		var points []r3.Vector
		for j := range line.Points().Len() {
			points = append(points, line.Points().At(j))
		}
		parts = append(parts, sketchPositions(s.Space(), points...))
	}
	return strings.Join(parts, " | ")
}

func sketchPositions(space primitive.Space, points ...r3.Vector) string {
	round := func(v float64) string { return formatNumber(math.Round(v*1e6)/1e6 + 0) }
	var parts []string
	for _, p := range points {
		text := round(p.X) + " " + round(p.Y)
		if space.Layout.HasZ() {
			text += " " + round(p.Z)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ",")
}

func curveWith(segments string) string { return "<Curve><segments>" + segments + "</segments></Curve>" }

func line(id, positions string) string {
	return "<LineString g:id='" + id + "'><posList>" + positions + "</posList></LineString>"
}
