package tin

import (
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// A flattener turns the geometry of elements into figures.
type flattener struct {
	tolerance float64
	figures   []*figure
}

// element adds the figures of e, and returns e with the straight geometry that they have.
func (fl *flattener) element(e Element) (Element, error) {
	switch {
	case e.Geometry == nil:
		return e, fmt.Errorf("%w: it has no geometry", primitive.ErrParameter)
	case strings.HasPrefix(string(e.Kind), "other:"):
		return e, nil
	case e.Kind.Dimension() < 0:
		return e, fmt.Errorf("%w: %q is no kind of TIN element", primitive.ErrParameter, e.Kind)
	}
	parts, err := fl.appendParts(nil, e.Kind, e.Geometry)
	if e.Kind.Dimension() > 0 && err == nil {
		if len(parts) == 1 {
			e.Geometry = parts[0]
		} else {
			e.Geometry = complex.NewMultiGeometry(parts...).Tagged(e.Geometry.Tag())
		}
	}
	return e, err
}

// appendParts adds the figures of g, and appends its lines or polygons to parts.
func (fl *flattener) appendParts(parts []primitive.Geometry, kind Kind, g primitive.Geometry) (_ []primitive.Geometry, err error) {
	aggregate, isAggregate := g.(complex.Aggregate)
	point, isPoint := g.(*primitive.Point)
	path, isPath := g.(curve.Path)
	sheet, isSheet := g.(surface.Sheet)
	switch dimension := kind.Dimension(); {
	case g.IsEmpty():
	case isPoint && dimension == 0:
		err = fl.point(kind, point)
	case isPath && dimension == 1:
		var line *curve.LineString
		line, err = fl.path(fl.begin(kind, g), path)
		parts = append(parts, line)
	case isSheet && dimension == 1:
		var rings []curve.Path
		for _, ring := range surface.Boundary(sheet) {
			rings = append(rings, ring.Tagged(g.Tag()))
		}
		return fl.appendParts(parts, kind, complex.NewMultiCurve(rings...))
	case isSheet && dimension == 2:
		for i := 0; i < sheet.NumPatches() && err == nil; i++ {
			var polygon *surface.Polygon
			polygon, err = fl.polygon(fl.begin(kind, g), sheet.Patch(i))
			parts = append(parts, polygon)
		}
	case isAggregate:
		for i := 0; i < aggregate.NumMembers() && err == nil; i++ {
			parts, err = fl.appendParts(parts, kind, aggregate.Geometry(i))
		}
	default:
		err = fmt.Errorf("%w: a %s needs %s, not a %s", primitive.ErrParameter,
			kind, [...]string{"points", "lines", "polygons"}[dimension], g.Type())
	}
	return parts, err
}

func (fl *flattener) begin(kind Kind, g primitive.Geometry) *figure {
	f := &figure{kind: kind, tag: g.Tag(), heights: g.Space().Layout.HasZ()}
	fl.figures = append(fl.figures, f)
	return f
}

// point adds to the last figure if that is like it, so that a million points are one figure.
func (fl *flattener) point(kind Kind, p *primitive.Point) error {
	n := len(fl.figures)
	if n == 0 || fl.figures[n-1].kind != kind || fl.figures[n-1].heights != p.Space().Layout.HasZ() {
		fl.begin(kind, p).paths = make([][]r3.Vector, 1)
	}
	f, position := fl.figures[len(fl.figures)-1], p.Points().At(0)
	f.paths[0] = append(f.paths[0], position)
	return checkPosition(position)
}

func (fl *flattener) path(f *figure, path curve.Path) (*curve.LineString, error) {
	line, straight := path.(*curve.LineString)
	if !straight {
		flat, err := curve.Flatten(path, fl.tolerance)
		if err != nil {
			return nil, err
		}
		line = flat.Tagged(path.Tag())
	}
	positions := make([]r3.Vector, line.Points().Len())
	for i := range positions {
		positions[i] = line.Points().At(i)
		if err := checkPosition(positions[i]); err != nil {
			return nil, err
		}
	}
	if f.kind.Dimension() == 2 && plan(line.Start()) != plan(line.End()) {
		positions = slices.Concat(positions, positions[:1])
	}
	f.paths = append(f.paths, positions)
	return line, nil
}

var errCurvedPatch = cause.Errorf(primitive.ErrUnsupported, "a curved patch cannot bound part of a TIN")

func (fl *flattener) polygon(f *figure, patch surface.Patch) (*surface.Polygon, error) {
	polygon, ok := patch.(*surface.Polygon)
	if !ok {
		return nil, errCurvedPatch
	}
	rings := make([]*surface.Ring, polygon.NumRings())
	for i := range rings {
		if rings[i] = polygon.Ring(i); rings[i].IsEmpty() {
			continue
		}
		line, err := fl.path(f, rings[i])
		if err != nil {
			return nil, err
		}
		if rings[i], err = surface.NewRing(line); err != nil {
			return nil, err
		}
	}
	flat, err := surface.NewPolygon(rings[0], rings[1:]...)
	if err != nil {
		return nil, err
	}
	return flat.Tagged(f.tag), nil
}
