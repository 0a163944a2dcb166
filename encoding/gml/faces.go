package gml

import (
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/surface"
)

// A city model writes each polygon once and refers to it from a solid of the same building. It is
// built once too, if reading it has no other effect.

// A knownFace is a polygon of the unit being read, and the state that reading it left.
type knownFace struct {
	polygon   *surface.Polygon
	dimension int
	axes      crs.Axes
}

// face reads a polygon, or returns it as it was read before.
func (r *reader) face(at site) *surface.Polygon {
	if !at.Is(idAttr) || at.Tree() != r.unit.Tree() || r.sources != nil || !r.spatial(at) {
		return r.planar(at)
	}
	named := r.systemAt(at)
	if known, ok := r.faces[at.Index()]; ok && !r.isNewUse(named) {
		r.noteUse(at, named)
		r.dimension, r.axes = known.dimension, known.axes
		return known.polygon
	}
	before := r.faults
	p := r.planar(at)
	if p != nil && r.faults == before && !p.IsEmpty() && isSelfContained(at) && (named == nil || named.err == nil && !named.linear) {
		r.faces[at.Index()] = knownFace{p, r.dimension, r.axes}
	}
	return p
}

// isSelfContained reports whether a polygon is made of linear rings, with no reference and no
// system of their own.
func isSelfContained(at site) bool {
	for i, end := at.Index()+1, at.End(); i < end; i++ {
		e := at.Tree().At(i)
		if !e.Is(gmlElement) || e.Is(srsNameAttr|hrefAttr) || e.Is(geometryElement) && e.Local() != "LinearRing" {
			return false
		}
	}
	return true
}
