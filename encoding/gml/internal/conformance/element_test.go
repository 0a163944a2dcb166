package conformance

import (
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// An element is one row of a table.
type element struct {
	name     string // with its prefix, unless that is gml
	editions []edition
	sample   string
	in311    []string             // pairs of a text in the sample and what GML 3.1.1 has in its place
	also     map[edition][]string // samples of the same measure, with the properties that the first lacks
	crs      string               // if it is not the plane
	measure  measure
	fault    fault
}

// A fault is a change to a sample that its schema cannot see, and the one rule that it breaks.
type fault struct {
	old, new string
	rule     valid.Rule
}

// A measure is a quantity of a geometry, and its value in closed form.
type measure struct {
	label string
	of    func(primitive.Geometry) []float64
	want  []float64
}

func length(form string, want float64) measure {
	return measure{"length " + form, func(g primitive.Geometry) []float64 { return []float64{g.Length()} }, []float64{want}}
}

func area(form string, want float64) measure {
	return measure{"area " + form, func(g primitive.Geometry) []float64 { return []float64{g.Area()} }, []float64{want}}
}

func volume(form string, want float64) measure {
	return measure{"volume " + form, func(g primitive.Geometry) []float64 { return []float64{volumeOf(g)} }, []float64{want}}
}

func volumeOf(g primitive.Geometry) float64 {
	if body, ok := g.(interface{ Volume() float64 }); ok {
		return body.Volume()
	}
	return 0
}

func centroid(label string, x, y float64) measure {
	return measure{label, func(g primitive.Geometry) []float64 {
		c, _ := g.Centroid()
		return []float64{c.X, c.Y}
	}, []float64{x, y}}
}

func end(form string, x, y float64) measure {
	return measure{"end " + form, func(g primitive.Geometry) []float64 {
		path := g.(curve.Path)
		p := path.Segment(path.NumSegments() - 1).End()
		return []float64{p.X, p.Y}
	}, []float64{x, y}}
}

// The systems of the samples. The plane covers the origin, so that the numbers can be small.
const (
	plane  = "urn:ogc:def:crs:EPSG::3857"
	space  = "urn:ogc:def:crs,crs:EPSG::3857,crs:EPSG::3855"
	latLon = "urn:ogc:def:crs:EPSG::4326"
)

var (
	everywhere = []edition{gml21, gml311, gml32, s100}
	inGML      = []edition{gml21, gml311, gml32}
	before32   = []edition{gml21, gml311}
	inGML3     = []edition{gml311, gml32}
	inProfile  = []edition{gml311, gml32, s100}
	in33       = []edition{gml33}
	inS100     = []edition{s100}
)

// in writes content inside nested elements. A step of the path may have attributes.
func in(path string, content ...string) string {
	step, rest, nested := strings.Cut(path, ">")
	inside := strings.Join(content, "")
	if nested {
		inside = in(rest, inside)
	}
	name, _, _ := strings.Cut(step, " ")
	return "<" + step + ">" + inside + "</" + name + ">"
}

// each is in for every value.
func each(path string, values ...string) (text string) {
	for _, value := range values {
		text += in(path, value)
	}
	return text
}

func point(position string) string   { return in("Point>pos", position) }
func line(positions string) string   { return in("LineString>posList", positions) }
func ring(positions string) string   { return in("LinearRing>posList", positions) }
func polygon(outline string) string  { return in("Polygon>exterior", ring(outline)) }
func curveOf(parts ...string) string { return in("Curve>segments", parts...) }
func patches(parts ...string) string { return in("Surface>patches", parts...) }

// replaced takes pairs of an old text and a new one.
func replaced(text string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(text)
}

func signedArea(g primitive.Geometry) []float64 {
	return []float64{curve.SignedArea(g.(surface.Sheet).Patch(0).Ring(0))}
}

func top(g primitive.Geometry) []float64 { return []float64{g.Envelope().Max().Y} }
