package gml

import (
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// geometry writes an outermost geometry.
func (w *writer) geometry(g primitive.Geometry) {
	w.linking = w.survey(g)
	if w.admit(g); w.err != nil {
		return
	}
	if w.straight() && w.old == nil {
		noteCurves(&w.flattener, g)
	}
	w.outermost = len(w.stack)
	w.element(g)
}

// property writes a property of an object that holds an outermost geometry, or links to it if it
// has been written before.
func (w *writer) property(space, local string, g primitive.Geometry) {
	if g != nil {
		if href := w.href(g); href != "" {
			w.link(space, local, href)
			return
		}
	}
	w.start(space, local)
	w.geometry(g)
	w.end()
}

// member writes a property of a geometry that holds a part of it, or links to that.
func (w *writer) member(property string, g primitive.Geometry) {
	if href := w.href(g); href != "" {
		w.link(w.Version.space(), property, href)
		return
	}
	w.gml(property)
	w.element(g)
	w.end()
}

func (w *writer) members(property string, g primitive.Geometry) {
	for part := range components(g) {
		w.member(property, part)
	}
}

func (w *writer) element(g primitive.Geometry) {
	if w.err != nil {
		return
	}
	if p, ok := g.(*primitive.Point); ok {
		w.begin("Point", p)
		w.positions("pos", p.Points())
		w.finish()
		return
	}
	if w.Version == Version21 {
		w.simpleFeature(g)
		return
	}
	switch g := g.(type) {
	case *grid.Grid:
		w.grid(g)
	case curve.Path:
		w.path(g, false)
	case surface.Sheet:
		w.sheet(g)
	case solid.Body:
		w.body(g)
	case complex.Aggregate:
		w.aggregate(g)
	default:
		w.failKind(g)
	}
}

func (w *writer) failKind(g primitive.Geometry) {
	w.fail(cause.Errorf(primitive.ErrUnsupported, "a %v cannot be written in GML %s", g.Type(), w.Version))
}

func (w *writer) isOutermost() bool { return len(w.stack) == w.outermost }

// standsAlone reports whether a ring or a shell is written as one. Few programs expect those as the
// geometry of a feature, so in a new collection they are a curve and a surface.
func (w *writer) standsAlone() bool { return w.isOutermost() && (w.old != nil || len(w.stack) == 0) }

// begin starts the element of a geometry. Its end is written by finish.
func (w *writer) begin(local string, g primitive.Geometry) { w.beginIn(w.Version.space(), local, g) }

func (w *writer) beginIn(space, local string, g primitive.Geometry) {
	outermost := w.isOutermost()
	id := w.inherit(space, local, g)
	if outermost && w.linking {
		w.need(xlinkSpace)
	}
	switch tagged := g.Tag().ID; {
	case id != "":
	case tagged != "" && w.old == nil:
		id = w.newID(tagged)
	case w.needsID(local, g):
		id = w.newID("")
	}
	if id != "" {
		w.identify(g, id)
	}
	w.nameSystem(local, g, outermost)
	if w.Version != Version21 && (outermost && w.old == nil || g.IsEmpty() && g.Space().Layout.HasZ()) {
		w.attr("srsDimension", strconv.Itoa(w.dimension(g.Space().Layout)))
	}
	w.leadingProperties()
}

func (w *writer) finish() {
	w.trailingProperties()
	w.end()
}

// needsID follows the first edition of GML 3.2, which demands an id of every geometry but forbids
// one on a ring or a shell.
func (w *writer) needsID(local string, g primitive.Geometry) bool {
	if local == "LinearRing" || local == "Ring" || local == "Shell" {
		return false
	}
	return w.Version != Version21 || w.uses[g] > 1
}

// nameSystem writes the srsName if it changes, or the schema or the element replaced has one.
func (w *writer) nameSystem(local string, g primitive.Geometry, outermost bool) {
	system := g.Space().CRS
	required := w.Version == Version21 && slices.Contains([]string{"MultiPoint", "MultiLineString", "MultiPolygon", "MultiGeometry"}, local)
	switch {
	case !system.Equal(w.system.crs) && (system != nil || !g.IsEmpty() && !required):
		w.enter(system)
	case required || outermost && w.old.namesSystem():
		w.attr("srsName", w.system.name)
	}
}

func (w *writer) aggregate(g complex.Aggregate) {
	local, property := "MultiGeometry", "geometryMember"
	switch g.Type() {
	case primitive.TypeMultiPoint:
		if w.compactPoints(g) {
			return
		}
		local, property = "MultiPoint", "pointMember"
	case primitive.TypeMultiCurve:
		local, property = "MultiCurve", "curveMember"
	case primitive.TypeMultiPolygon, primitive.TypeMultiSurface:
		local, property = "MultiSurface", "surfaceMember"
	case primitive.TypeMultiSolid:
		local, property = "MultiSolid", "solidMember"
	case primitive.TypeGeometricComplex:
		if g.NumMembers() > 0 && !anyComponent(g, is[complex.Aggregate]) {
			local, property = "GeometricComplex", "element"
		} else {
			w.lose(Retyped, "a GeometricComplex cannot be empty or hold aggregates, so it became a MultiGeometry")
		}
	}
	// An application schema of GML 3.1.1 may ask for the old names.
	switch old := w.old.kindFor(g); {
	case w.Version != Version311:
	case old == "MultiPolygon" && g.Type() == primitive.TypeMultiPolygon:
		local, property = old, "polygonMember"
	case old == "MultiLineString" && !anyComponent(g, func(g primitive.Geometry) bool { return !is[*curve.LineString](g) }):
		local, property = old, "lineStringMember"
	}
	w.begin(local, g)
	w.members(property, g)
	w.finish()
}

func is[G primitive.Geometry](g primitive.Geometry) bool {
	_, ok := g.(G)
	return ok
}

func anyComponent(g primitive.Geometry, test func(primitive.Geometry) bool) bool {
	for part := range components(g) {
		if test(part) {
			return true
		}
	}
	return false
}

// isAnonymous reports whether a part can do without an element of its own.
func (w *writer) isAnonymous(g primitive.Geometry) bool {
	return g.Tag().ID == "" && w.uses[g] <= 1 && w.old.href(g) == ""
}

func (w *writer) body(g solid.Body) {
	if c, ok := g.(*complex.CompositeSolid); ok && c.NumMembers() > 0 {
		w.begin("CompositeSolid", g)
		w.members("solidMember", g)
		w.finish()
		return
	}
	w.begin("Solid", g)
	w.spatial = true
	if s, ok := g.(*solid.Solid); ok {
		for i, property := 0, "exterior"; i < s.NumShells(); i, property = i+1, "interior" {
			if shell := s.Shell(i); i > 0 || shell.NumMembers() > 0 {
				w.gml(property)
				w.shell(shell)
				w.end()
			}
		}
	}
	w.finish()
}
