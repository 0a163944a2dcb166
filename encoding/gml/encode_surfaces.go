package gml

import (
	"fmt"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

func (w *writer) sheet(s surface.Sheet) {
	switch s := s.(type) {
	case *tin.TIN:
		w.tin(s)
		return
	case *surface.Polygon:
		if w.compactPolygon(s) {
			return
		}
		if s.Type() == primitive.TypePolygon {
			w.begin("Polygon", s)
			w.boundary(s)
			w.finish()
			return
		}
	case *surface.Orientable:
		w.begin("OrientableSurface", s)
		w.orientation(s.Reversed())
		w.member("baseSurface", s.Base())
		w.finish()
		return
	case *solid.Shell:
		if s.NumMembers() > 0 {
			w.shell(s)
			return
		}
	case *complex.CompositeSurface:
		if s.NumMembers() > 0 {
			w.composite("CompositeSurface", s)
			return
		}
	}
	w.surface(s, w.meshed(s))
}

// shell writes a Shell where the first edition of GML 3.2 has one, and else a CompositeSurface.
func (w *writer) shell(s *solid.Shell) {
	if w.Version.modern() && (w.standsAlone() || w.parent() == "exterior" || w.parent() == "interior") {
		w.composite("Shell", s)
	} else {
		w.composite("CompositeSurface", s)
	}
}

// composite meshes all members at once if any needs it, so that they still share their edges.
func (w *writer) composite(local string, s surface.Sheet) {
	w.begin(local, s)
	w.spatial = w.spatial || local == "Shell"
	if whole := w.meshed(s); whole != s || s.NumPatches() == 0 && !anyComponent(s, is[surface.Sheet]) {
		w.loseIDs(s)
		w.gml("surfaceMember")
		w.surface(surface.Empty(s.Space()), whole)
		w.end()
	} else {
		w.members("surfaceMember", s)
	}
	w.finish()
}

func anyPatch(s surface.Sheet, test func(surface.Patch) bool) bool {
	if is[*tin.TIN](s) {
		return false // making all its triangles would find nothing
	}
	for i := range s.NumPatches() {
		if test(s.Patch(i)) {
			return true
		}
	}
	return false
}

func isGridded(p surface.Patch) bool { return !is[*surface.Polygon](p) }

// keepsPatch reports whether a patch can be written as it is.
func (w *writer) keepsPatch(p surface.Patch) bool {
	kind := p.Type()
	return !isGridded(p) || !w.straight() && (kind == primitive.TypeCone || kind == primitive.TypeCylinder || kind == primitive.TypeSphere)
}

// meshed returns a sheet as triangles if it has a patch that cannot be written, and else as it is.
func (w *writer) meshed(s surface.Sheet) surface.Sheet {
	if !anyPatch(s, func(p surface.Patch) bool { return !w.keepsPatch(p) }) {
		return s
	}
	w.loseShape("patches")
	w.dimension(s.Space().Layout)
	mesh, err := surface.NewMesh(s, mass.InUnit(w.Tolerance, s.Space().CRS))
	if err != nil {
		w.fail(fmt.Errorf("the %v cannot be made into triangles: %w", s.Type(), err))
		return surface.Empty(s.Space())
	}
	triangles := make([]*surface.Polygon, len(mesh.Triangles))
	for i, t := range mesh.Triangles {
		a, b, c := mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]]
		ring, _ := surface.NewRing(curve.NewLineString(w.sequence(mesh.Space, a, b, c, a))) // one member is always sound
		triangles[i] = surface.NewTriangle(ring)
	}
	return surface.NewTriangulated(triangles...)
}

// surface writes the patches of a sheet under the identity of g.
func (w *writer) surface(g primitive.Geometry, s surface.Sheet) {
	local, list, only := "Surface", "patches", ""
	switch kind := s.Type(); {
	case w.old.kindFor(g) == "Surface":
	case kind == primitive.TypeTriangulatedSurface && !anyPatch(s, func(p surface.Patch) bool { return p.NumRings() > 1 }):
		local, list, only = "TriangulatedSurface", "trianglePatches", "Triangle"
	case kind == primitive.TypePolyhedralSurface:
		local, list, only = "PolyhedralSurface", "polygonPatches", "PolygonPatch"
	}
	if w.Version.modern() && local != "PolyhedralSurface" { // which GDAL reads only by the older name
		list = "patches"
	}
	w.begin(local, g)
	w.gml(list)
	for i := 0; i < s.NumPatches() && w.err == nil; i++ {
		p := s.Patch(i)
		if p.Tag().ID != "" && primitive.Geometry(p) != g && w.old == nil {
			w.lose(Dropped, "GML gives patches no ids, so those were left out")
		}
		w.patch(p, only)
	}
	w.end()
	w.finish()
}

// patch writes a polygon under the name given, if there is one.
func (w *writer) patch(p surface.Patch, local string) {
	polygon, planar := p.(*surface.Polygon)
	switch {
	case !planar:
		w.gridded(p.(*surface.Grid))
		return
	case local == "" && p.Type() != primitive.TypePolygon:
		local = string(p.Type())
	case local == "":
		local = "PolygonPatch"
	}
	w.gml(local)
	w.boundary(polygon)
	w.end()
}

func (w *writer) boundary(p *surface.Polygon) {
	exterior, interior := "exterior", "interior"
	if w.Version == Version21 {
		exterior, interior = "outerBoundaryIs", "innerBoundaryIs"
	}
	optional := w.Version != Version21 && (w.parent() != "Triangle" && w.parent() != "Rectangle")
	if ring := p.Exterior(); !optional || ring.NumMembers() > 0 {
		w.gml(exterior)
		w.ring(w.directed(ring, 1))
		w.end()
	}
	for i := 1; i < p.NumRings(); i++ {
		w.gml(interior)
		w.ring(w.directed(p.Ring(i), -1))
		w.end()
	}
}

func (w *writer) gridded(g *surface.Grid) {
	w.gml(string(g.Type()))
	row := "row"
	if w.Version.modern() {
		row = "Row"
		w.gml("rows")
		defer w.end()
	}
	for i := range g.NumRows() {
		w.gml(row)
		w.posList(g.Row(i))
		w.end()
	}
	w.end()
}
