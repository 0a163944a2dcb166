package complex

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// Boundary returns the boundary of a geometry: a [MultiSurface] of shells for solids, a
// [MultiCurve] of rings for surfaces, and a [MultiPoint] for curves, of the positions where an odd
// number of them end. Points have none, and give an empty [MultiGeometry]. So that a mixed
// aggregate loses nothing, its boundary is a MultiGeometry of the shells, rings and points.
//
// What two members of a composite share is not part of its boundary. A [GeometricComplex] has
// the boundary of the composite of its elements of the highest dimension.
func Boundary(g primitive.Geometry) Aggregate {
	parts := sortOut(generators(nil, g))
	var shells []surface.Sheet
	var rings []curve.Path
	var all []primitive.Geometry
	for _, body := range parts.bodies {
		for _, shell := range solid.Boundary(body) {
			shells, all = append(shells, shell), append(all, shell)
		}
	}
	for _, sheet := range parts.sheets {
		for _, ring := range surface.Boundary(sheet) {
			rings, all = append(rings, ring), append(all, ring)
		}
	}
	ends := oddEnds(parts.paths)
	for _, end := range ends {
		all = append(all, end)
	}
	switch mixed := min(len(parts.bodies), 1)+min(len(parts.sheets), 1)+min(len(parts.paths), 1) > 1; {
	case mixed || g.Dimension() == 0:
		return &MultiGeometry{members: all, space: g.Space()}
	case parts.paths != nil || g.Dimension() == 1:
		return &MultiPoint{members: ends, space: g.Space()}
	case parts.sheets != nil || g.Dimension() == 2:
		return &MultiCurve{members: rings, space: g.Space()}
	}
	return &MultiSurface{members: shells, space: g.Space()}
}

// generators is leaves, except that a complex gives only its elements of the highest dimension,
// with solids or surfaces joined into one.
func generators(dst []primitive.Geometry, g primitive.Geometry) []primitive.Geometry {
	switch g := g.(type) {
	case *GeometricComplex:
		top := g.Dimension()
		elements := slices.DeleteFunc(leaves(nil, g), func(e primitive.Geometry) bool { return e.Dimension() < top })
		switch parts := sortOut(elements); top {
		case 3:
			return append(dst, parts.body())
		case 2:
			joined, _ := surface.Join(parts.sheets...) // none is nil
			return append(dst, joined)
		}
		return append(dst, elements...)
	case Aggregate:
		for i := range g.NumMembers() {
			dst = generators(dst, g.Geometry(i))
		}
		return dst
	}
	return append(dst, g)
}

// sorted holds geometries by their dimension.
type sorted struct {
	points []*primitive.Point
	paths  []curve.Path
	sheets []surface.Sheet
	bodies []solid.Body
}

func sortOut(geometries []primitive.Geometry) (s sorted) {
	for _, g := range geometries {
		switch g := g.(type) {
		case *primitive.Point:
			s.points = append(s.points, g)
		case curve.Path:
			s.paths = append(s.paths, g)
		case surface.Sheet:
			s.sheets = append(s.sheets, g)
		case solid.Body:
			s.bodies = append(s.bodies, g)
		}
	}
	return s
}

func (s sorted) body() *CompositeSolid {
	c, _ := NewCompositeSolid(s.bodies...) // none is nil
	return c
}

// endsOf returns the start and the end of a path that is not empty.
func endsOf(path curve.Path) (ends [2]*primitive.Point) {
	space := path.Space()
	space.Layout &= primitive.XYZ
	for i, p := range [2]r3.Vector{path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()} {
		position, _ := primitive.SequenceOf(space, p) // the ends of a segment are finite
		ends[i], _ = primitive.NewPoint(position)
	}
	return ends
}

// oddEnds returns the positions at which an odd number of paths end, in order of appearance.
func oddEnds(paths []curve.Path) []*primitive.Point {
	var candidates []*primitive.Point
	odd := map[r3.Vector]bool{}
	for _, path := range paths {
		if path.IsEmpty() {
			continue
		}
		for _, end := range endsOf(path) {
			p, _ := end.Position()
			odd[p], candidates = !odd[p], append(candidates, end)
		}
	}
	var ends []*primitive.Point
	for _, point := range candidates {
		if p, _ := point.Position(); odd[p] {
			ends, odd[p] = append(ends, point), false
		}
	}
	return ends
}
