package flatten

import (
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// walk visits the segments of a geometry, and its patches that are not polygons.
func walk(g primitive.Geometry, segment func(curve.Segment), curved func(surface.Patch)) {
	switch g := g.(type) {
	case curve.Path:
		for i := range g.NumSegments() {
			segment(g.Segment(i))
		}
	case *tin.TIN: // its triangles are straight, and would each have to be made
	case surface.Sheet:
		for i := range g.NumPatches() {
			p, planar := g.Patch(i).(*surface.Polygon)
			if !planar {
				curved(g.Patch(i))
				continue
			}
			for r := range p.NumRings() {
				walk(p.Ring(r), segment, curved)
			}
		}
	case solid.Body:
		for i := range g.NumSolids() {
			for j := range g.Solid(i).NumShells() {
				walk(g.Solid(i).Shell(j), segment, curved)
			}
		}
	case complex.Aggregate:
		for i := range g.NumMembers() {
			walk(g.Geometry(i), segment, curved)
		}
	}
}
