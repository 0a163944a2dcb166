package gml

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

// noMaxLength stands in where gml:Tin demands a limit: a million kilometres.
const noMaxLength = 1e9

// fitsTin reports whether a gml:Tin can hold an element: it has only points, break lines and stop
// lines, without ids or labels.
func fitsTin(e tin.Element) bool {
	return e.ID == "" && e.Label == "" && (e.Kind == tin.RandomPoints || e.Kind == tin.Breakline || e.Kind == tin.StopLine)
}

// tin writes a gml:Tin, or a TIN of GML 3.3 if that was asked for or is needed.
func (w *writer) tin(t *tin.TIN) {
	fits := !slices.ContainsFunc(t.Elements(), func(e tin.Element) bool { return !fitsTin(e) })
	switch {
	case w.Version == Version33:
		w.extendedTIN(t)
	case fits:
		w.plainTin(t)
	case w.Version == Version32:
		w.lose(Retyped, "a gml:Tin cannot hold these elements, so this is a TIN of GML 3.3")
		w.extendedTIN(t)
	default:
		w.lose(Dropped, "a gml:Tin holds only points, break lines and stop lines, without labels: "+
			"other elements were left out, and triangles in voids and holes are not marked")
		w.plainTin(t)
	}
}

func (w *writer) plainTin(t *tin.TIN) {
	w.begin("Tin", t)
	if w.Version.modern() {
		w.gml("patches")
	} else {
		w.gml("trianglePatches")
	}
	for i := 0; i < t.NumTriangles() && w.err == nil; i++ {
		for _, local := range [...]string{"Triangle", "exterior", "LinearRing"} {
			w.gml(local)
		}
		w.triangle(t, i, 4)
		for range 3 {
			w.end()
		}
	}
	w.end()
	w.tinLines(t, tin.StopLine, "stopLines")
	w.tinLines(t, tin.Breakline, "breakLines")
	w.length(w.Version.space(), "maxLength", t.Space().CRS, cmp.Or(t.MaxLength(), noMaxLength))
	w.gml("controlPoint")
	w.posList(w.sequence(t.Space(), slices.Concat(controlPoints(t))...))
	w.end()
	w.finish()
}

// triangle writes the corners of a triangle, and the first again if there are to be four.
func (w *writer) triangle(t *tin.TIN, i, positions int) {
	v := t.Triangle(i)
	corners := [...]r3.Vector{t.Vertex(v[0]), t.Vertex(v[1]), t.Vertex(v[2]), t.Vertex(v[0])}
	w.posList(w.sequence(t.Space(), corners[:positions]...))
}

func (w *writer) tinLines(t *tin.TIN, kind tin.Kind, property string) {
	for _, e := range t.Elements() {
		if e.Kind != kind {
			continue
		}
		for _, part := range w.partsOf(t, e) {
			line, ok := part.(curve.Path)
			if !ok {
				w.fail(cause.Errorf(primitive.ErrUnsupported, "a %v cannot be among the %s of a gml:Tin", part.Type(), property))
				return
			}
			if !isStraight(line) {
				w.loseShape("lines of TINs")
			}
			if w.fail(flatten.Admit(line, w.Tolerance, w.Limits, flatten.Kept{})); w.err != nil {
				return
			}
			flat, err := curve.Flatten(line, mass.InUnit(w.Tolerance, line.Space().CRS))
			if w.fail(err); err != nil {
				return
			}
			w.gml(property)
			w.gml("LineStringSegment")
			w.posList(flat.Points())
			w.end()
			w.end()
		}
	}
}

func (w *writer) extendedTIN(t *tin.TIN) {
	w.beginIn(tinSpace, "TIN", t)
	w.gml("patches")
	for i := 0; i < t.NumTriangles() && w.err == nil; i++ {
		w.start(tinSpace, "SimpleTrianglePatch")
		w.triangle(t, i, 3)
		w.end()
	}
	w.end()
	for i, e := range t.Elements() {
		if _, ok := new(big.Int).SetString(e.ID, 10); e.ID != "" && !ok {
			w.fail(cause.Errorf(primitive.ErrParameter, "element %d of the TIN: its ID is %q, which is not an integer", i+1, e.ID))
		}
		if e.Geometry.Dimension() == 0 {
			w.tinElement(e, w.multiPoint(e.Geometry.Space(), pointsOf(e.Geometry)))
			continue
		}
		for _, part := range w.partsOf(t, e) {
			w.tinElement(e, part)
		}
	}
	if _, others := controlPoints(t); len(others) > 0 {
		w.tinElement(tin.Element{Kind: tin.RandomPoints}, w.multiPoint(t.Space(), others))
	}
	if t.MaxLength() > 0 {
		w.length(tinSpace, "maxLength", t.Space().CRS, t.MaxLength())
	}
	w.finish()
}

// partsOf lists the lines or polygons of an element. A break line must have heights in GML, so a
// straight one that has none is draped, if any of it lies on the terrain.
func (w *writer) partsOf(t *tin.TIN, e tin.Element) (parts []primitive.Geometry) {
	for _, part := range leaves(e.Geometry) {
		var draped []*curve.LineString
		if line, ok := part.(curve.Path); ok && (e.Kind == tin.Breakline || e.Kind == tin.SoftBreak) &&
			t.Space().Layout.HasZ() && !line.Space().Layout.HasZ() && isStraight(line) {
			var err error
			draped, err = t.Drape(line, mass.InUnit(w.Tolerance, t.Space().CRS))
			w.fail(err)
		}
		for _, stretch := range draped {
			parts = append(parts, stretch)
		}
		if len(draped) == 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

func (w *writer) tinElement(e tin.Element, g primitive.Geometry) {
	w.start(tinSpace, "tinElement")
	w.object(tinSpace, "TINElement", "")
	for _, property := range [...][2]string{{"elementType", string(e.Kind)}, {"elementID", e.ID}, {"elementTag", e.Label}} {
		if property[1] != "" {
			w.start(tinSpace, property[0])
			w.text(property[1])
			w.end()
		}
	}
	w.start(tinSpace, "elementGeometry")
	version := w.Version
	w.Version = Version32 // the standard names the kinds of element, and no compact one is among them
	w.element(g)
	w.Version = version
	w.end()
	w.end()
	w.end()
}

func (w *writer) multiPoint(space primitive.Space, positions []r3.Vector) primitive.Geometry {
	points := make([]*primitive.Point, len(positions))
	for i, p := range positions {
		points[i], _ = primitive.NewPoint(w.sequence(space, p)) // one position is always a point
	}
	return complex.NewMultiPoint(points...)
}

// leaves lists what an aggregate holds at any depth, or else g itself, less all that is empty.
func leaves(g primitive.Geometry) (parts []primitive.Geometry) {
	if is[complex.Aggregate](g) {
		for member := range components(g) {
			parts = append(parts, leaves(member)...)
		}
	} else if !g.IsEmpty() {
		parts = append(parts, g)
	}
	return parts
}

func pointsOf(g primitive.Geometry) (positions []r3.Vector) {
	for _, part := range leaves(g) {
		if point, ok := part.(*primitive.Point); ok {
			positions = append(positions, point.Points().At(0))
		}
	}
	return positions
}

// controlPoints returns the positions in the elements that are points, and the vertices that are
// not among them.
func controlPoints(t *tin.TIN) (listed, others []r3.Vector) {
	for _, e := range t.Elements() {
		if e.Kind.Dimension() == 0 {
			listed = append(listed, pointsOf(e.Geometry)...)
		}
	}
	known := make(map[r2.Point]bool, len(listed))
	for _, p := range listed {
		known[r2.Point{X: p.X, Y: p.Y}] = true
	}
	for i := range t.NumVertices() {
		if p := t.Vertex(i); !known[r2.Point{X: p.X, Y: p.Y}] {
			others = append(others, p)
		}
	}
	return listed, others
}
