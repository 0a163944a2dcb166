package gml

import (
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Each function here writes a compact form of GML 3.3 if that was asked for and holds all there is
// to say, and reports whether it did.

// mayCompact leaves out the subtypes of an application, which have no compact forms, and all of S-100.
func (w *writer) mayCompact(g primitive.Geometry) bool {
	return w.Version == Version33 && !g.IsEmpty() && !w.old.isSubtype(g) && w.hydrographic == ""
}

func (w *writer) compactCurve(p curve.Path, s curve.Segment) bool {
	name := w.segmentName(s)
	if !w.mayCompact(p) || !strings.HasPrefix(name, "Arc") && !strings.HasPrefix(name, "Circle") {
		return false
	}
	w.beginIn(compactSpace, "Simple"+name, p)
	switch s := s.(type) {
	case *curve.BulgeString:
		w.bulges(compactSpace, s)
	case centered:
		w.centerArc(compactSpace, s, true)
	default:
		w.segmentContent(s)
	}
	w.finish()
	return true
}

func (w *writer) compactPolygon(p *surface.Polygon) bool {
	if !w.mayCompact(p) {
		return false
	}
	corners, ok := w.corners(p)
	name := "SimplePolygon"
	switch {
	case !ok:
		return false
	case p.Type() == primitive.TypeTriangle && corners.Len() == 3:
		name = "SimpleTriangle"
	case p.Type() == primitive.TypeRectangle && corners.Len() == 4:
		name = "SimpleRectangle"
	case p.Type() != primitive.TypePolygon:
		return false
	}
	w.beginIn(compactSpace, name, p)
	w.posList(corners)
	w.finish()
	return true
}

// corners returns the vertices of a polygon that is one plain ring, less the one that closes it.
func (w *writer) corners(p *surface.Polygon) (corners primitive.Sequence, ok bool) {
	ring := p.Exterior()
	if p.NumRings() != 1 || ring.NumSegments() != 1 || !w.isAnonymous(ring) || w.hasMembers(ring) || !isLine(ring.Segment(0)) {
		return corners, false
	}
	points := ring.Segment(0).(*curve.LineString).Points()
	n := points.Len() - 1
	if n < 3 || points.At(n) != points.At(0) || points.At(n-1) == points.At(0) || points.Space().Layout.HasM() {
		return corners, false
	}
	corners, err := primitive.NewSequence(points.Space(), points.AppendCoords(nil)[:n*points.Space().Layout.Stride()])
	return corners, err == nil
}

func (w *writer) compactPoints(g complex.Aggregate) bool {
	if !w.mayCompact(g) || g.Space().Layout.HasM() || anyComponent(g, func(p primitive.Geometry) bool {
		return p.IsEmpty() || !w.isAnonymous(p) || p.Space() != g.Space()
	}) {
		return false
	}
	positions := make([]r3.Vector, g.NumMembers())
	for i := range positions {
		positions[i], _ = g.Geometry(i).(*primitive.Point).Position()
	}
	w.beginIn(compactSpace, "SimpleMultiPoint", g)
	w.posList(w.sequence(g.Space(), positions...))
	w.finish()
	return true
}
