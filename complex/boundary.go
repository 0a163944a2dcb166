package complex

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Boundary returns the boundary of a geometry: a [MultiCurve] of rings for surfaces, and a
// [MultiPoint] for curves, of the positions where an odd number of them end. Points have none,
// and give an empty [MultiGeometry]. So that a mixed aggregate loses nothing, its boundary is a
// MultiGeometry of the rings and the points.
func Boundary(g primitive.Geometry) Aggregate {
	var rings []curve.Path
	var paths []curve.Path
	sheets := false
	for _, leaf := range leaves(nil, g) {
		switch leaf := leaf.(type) {
		case surface.Sheet:
			sheets = true
			for _, ring := range surface.Boundary(leaf) {
				rings = append(rings, ring)
			}
		case curve.Path:
			paths = append(paths, leaf)
		}
	}
	ends := oddEnds(paths)
	switch {
	case sheets && paths != nil:
		var members []primitive.Geometry
		for _, ring := range rings {
			members = append(members, ring)
		}
		for _, end := range ends {
			members = append(members, end)
		}
		return &MultiGeometry{members: members, space: g.Space()}
	case g.Dimension() == 2:
		return &MultiCurve{members: rings, space: g.Space()}
	case g.Dimension() == 1:
		return &MultiPoint{members: ends, space: g.Space()}
	}
	return Empty[primitive.Geometry](g.Space())
}

// oddEnds returns the positions at which an odd number of paths end, in order of appearance.
func oddEnds(paths []curve.Path) []*primitive.Point {
	var candidates []*primitive.Point
	odd := map[r3.Vector]bool{}
	for _, path := range paths {
		if path.IsEmpty() {
			continue
		}
		space := path.Space()
		space.Layout &= primitive.XYZ
		for _, p := range [2]r3.Vector{path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()} {
			odd[p] = !odd[p]
			position, _ := primitive.SequenceOf(space, p) // the ends of a segment are finite
			point, _ := primitive.NewPoint(position)
			candidates = append(candidates, point)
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
