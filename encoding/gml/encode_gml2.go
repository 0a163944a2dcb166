package gml

import (
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// simpleFeature writes anything but a point in GML 2.1, which has only line strings, polygons and
// collections.
func (w *writer) simpleFeature(g primitive.Geometry) {
	switch g := g.(type) {
	case curve.Path:
		if ring, ok := g.(*surface.Ring); ok && w.standsAlone() {
			w.ring(ring)
			return
		}
		w.loseIDs(g)
		w.lineString("LineString", g, w.merge(g, slices.Concat(w.lower(g, g.Type() == primitive.TypeRing)...)))
	case surface.Sheet:
		if p := onlyPolygon(g); p != nil {
			if primitive.Geometry(p) != g && !is[*surface.Surface](g) {
				w.loseIDs(g)
			}
			w.begin("Polygon", g)
			w.boundary(p)
			w.finish()
			return
		}
		w.multiPolygon(g)
	case solid.Body:
		w.multiPolygon(g)
	case complex.Aggregate:
		w.collection(g)
	default:
		w.failKind(g)
	}
}

// onlyPolygon returns the patch of a sheet that is one polygon, or nil.
func onlyPolygon(s surface.Sheet) *surface.Polygon {
	if s.NumPatches() != 1 {
		return nil
	}
	p, _ := s.Patch(0).(*surface.Polygon)
	return p
}

func (w *writer) collection(g complex.Aggregate) {
	local, property := "MultiGeometry", "geometryMember"
	switch g.Type() {
	case primitive.TypeMultiPoint:
		local, property = "MultiPoint", "pointMember"
	case primitive.TypeMultiCurve:
		local, property = "MultiLineString", "lineStringMember"
	case primitive.TypeMultiPolygon, primitive.TypeMultiSurface:
		w.multiPolygon(g)
		return
	case primitive.TypeGeometricComplex:
		w.lose(Retyped, "GML 2.1 has no complexes, so they became collections")
	}
	w.begin(local, g)
	w.members(property, g)
	w.requireMember(g.NumMembers(), property)
	w.finish()
}

// requireMember writes the one empty property that stands for no members, as the schema demands one.
func (w *writer) requireMember(count int, property string) {
	if count == 0 {
		w.gml(property)
		w.end()
	}
}

// multiPolygon writes a MultiGeometry if the polygons may share edges, which those of a MultiPolygon
// may not, except as the faces of a building.
func (w *writer) multiPolygon(g primitive.Geometry) {
	several := func(g primitive.Geometry) bool {
		s, ok := g.(surface.Sheet)
		return ok && s.NumPatches() > 0 && onlyPolygon(s) == nil
	}
	local, property := "MultiPolygon", "polygonMember"
	if !w.spatial && !g.IsEmpty() && (is[solid.Body](g) || several(g) || anyComponent(g, several) ||
		g.Type() == primitive.TypeMultiSurface && g.Space().Layout.HasZ() && g.(complex.Aggregate).NumMembers() > 1) {
		local, property = "MultiGeometry", "geometryMember"
	}
	w.begin(local, g)
	w.requireMember(w.polygonMembers(property, g, true), property)
	w.finish()
}

// polygonMembers writes all the polygons of a geometry, and returns how many.
func (w *writer) polygonMembers(property string, g primitive.Geometry, whole bool) (count int) {
	sheet, isSheet := g.(surface.Sheet)
	switch {
	case isSheet && !whole && onlyPolygon(sheet) != nil:
		w.member(property, g)
		return 1
	case is[solid.Body](g):
		w.lose(Retyped, "GML 2.1 has no solids, so they were written as their faces")
	case is[*tin.TIN](g):
		w.lose(Retyped, "GML 2.1 has no TINs, so they were written as all their triangles, without their elements")
	case isSheet && sheet.NumPatches() > 0:
		w.lose(Retyped, "GML 2.1 has no surfaces but polygons, so the others became separate polygons")
	}
	if !whole && g.Tag().ID != "" && w.old == nil {
		w.lose(Dropped, "parts that were merged into the geometry around them lost their ids")
	}
	if isSheet {
		made := is[*complex.CompositeSurface](g) || is[*solid.Shell](g)
		if meshed := w.meshed(sheet); meshed != sheet || !made {
			for i := range meshed.NumPatches() {
				w.gml(property)
				w.element(meshed.Patch(i))
				w.end()
			}
			return meshed.NumPatches()
		}
	}
	for part := range components(g) {
		count += w.polygonMembers(property, part, false)
	}
	return count
}
