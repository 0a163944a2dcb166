package gml

import (
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// fitted returns g as the kind of the old element if it can be, since a schema may insist on that.
func (w *writer) fitted(g primitive.Geometry) (primitive.Geometry, error) {
	old := w.old.at
	kind := kindOf(old.Element)
	fitted, fits := asKind(kind, g)
	subtype := !old.Is(gmlElement)
	switch {
	case strings.Contains(kind, "Grid") && is[*grid.Grid](g) && !subtype && w.Version != Version21:
		if old.Child("gridCRS").Exists() {
			w.lose(Dropped, "a grid that is written anew has no gridCRS")
		}
		return g, nil
	case strings.Contains(kind, "Grid"), is[*grid.Grid](g) && w.Version == Version21, kind == horizontalAlignment, subtype && !fits && w.Version != Version21:
		return nil, fmt.Errorf("%w: a %s cannot hold a %v", ErrKind, old.Spelling(), g.Type())
	case w.Version == Version21:
		return g, nil
	case !fits && !strings.HasPrefix(kind, "Simple"):
		became := g.Type()
		if became == primitive.TypeMultiPolygon {
			became = primitive.TypeMultiSurface // as GML 3 writes it
		}
		w.lose(Retyped, "a %s became a %v, which the schema of the document may not allow", kind, became)
	}
	return fitted, nil
}

// asKind returns g as a kind of element, and whether it is one.
func asKind(kind string, g primitive.Geometry) (primitive.Geometry, bool) {
	if a, ok := g.(complex.Aggregate); ok && a.NumMembers() == 1 && !strings.HasPrefix(kind, "Multi") && kind != string(g.Type()) {
		if member, fits := asKind(kind, a.Geometry(0)); fits {
			return member, true
		}
	}
	switch own := string(g.Type()); {
	case kind == own, own == "MultiPolygon" && kind == "MultiSurface", own == "MultiCurve" && kind == "MultiLineString",
		own == "Ring" && kind == "LinearRing", own == "TriangulatedSurface" && strings.EqualFold(kind, "Tin"):
		return g, true
	case kind == "MultiGeometry", kind == "GeometryCollection":
		return complex.NewMultiGeometry(leaves(g)...), true
	}
	var fitted primitive.Geometry
	var err error
	switch g := g.(type) {
	case *primitive.Point:
		if kind == "MultiPoint" {
			fitted = complex.NewMultiPoint(g)
		}
	case curve.Path:
		fitted, err = pathAsKind(kind, g)
	case surface.Sheet:
		fitted, err = sheetAsKind(kind, g)
	case solid.Body:
		if kind == "MultiSolid" {
			fitted = complex.NewMultiSolid(g)
		}
	}
	if fitted == nil || err != nil {
		return g, false
	}
	return fitted, true
}

func pathAsKind(kind string, p curve.Path) (primitive.Geometry, error) {
	switch {
	case kind == "Curve":
		return curve.Join(p)
	case kind == "LineString" && p.NumSegments() == 1 && isLine(p.Segment(0)):
		return p.Segment(0).(*curve.LineString), nil
	case kind == "CompositeCurve":
		return complex.NewCompositeCurve(p)
	case kind == "MultiCurve", kind == "MultiLineString":
		return complex.NewMultiCurve(p), nil
	}
	return nil, nil
}

func sheetAsKind(kind string, s surface.Sheet) (primitive.Geometry, error) {
	polygon := onlyPolygon(s)
	switch {
	case kind == "Surface" && polygon != nil:
		return surface.New(polygon)
	case kind == "Surface":
		return surface.Join(s)
	case kind == "Polygon" && polygon != nil && polygon.Type() == primitive.TypePolygon:
		return polygon, nil
	case kind == "CompositeSurface":
		return complex.NewCompositeSurface(s)
	case kind == "MultiPolygon" && polygon != nil:
		return complex.NewMultiPolygon(polygon), nil
	case kind == "MultiSurface":
		return complex.NewMultiSurface(s), nil
	}
	return nil, nil
}
