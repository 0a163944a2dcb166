package analysis

import (
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// noteLostIDs records each id that a repair has done away with, since something may refer to it.
func (r *repairer) noteLostIDs(before, after primitive.Geometry) {
	known := map[string]bool{"": true}
	eachPart(after, func(g primitive.Geometry) { known[g.Tag().ID] = true })
	eachPart(before, func(g primitive.Geometry) {
		if id := g.Tag().ID; !known[id] {
			known[id] = true
			r.note(before.Tag(), g, g.Envelope().Min(), "the %s with this id is no longer a part of its own, so the id is gone", g.Type())
		}
	})
}

// eachPart visits a geometry and all that it is made of.
func eachPart(g primitive.Geometry, visit func(primitive.Geometry)) {
	each := func(n int, part func(i int) primitive.Geometry) {
		for i := range n {
			eachPart(part(i), visit)
		}
	}
	switch visit(g); g := g.(type) {
	case complex.Aggregate:
		each(g.NumMembers(), g.Geometry)
	case assembly[curve.Path]:
		each(g.NumMembers(), func(i int) primitive.Geometry { return g.Member(i) })
	case assembly[surface.Sheet]:
		each(g.NumMembers(), func(i int) primitive.Geometry { return g.Member(i) })
	case assembly[solid.Body]:
		each(g.NumMembers(), func(i int) primitive.Geometry { return g.Member(i) })
	case *curve.Orientable:
		eachPart(g.Base(), visit)
	case *surface.Orientable:
		eachPart(g.Base(), visit)
	case *surface.Polygon:
		each(g.NumRings(), func(i int) primitive.Geometry { return g.Ring(i) })
	case *surface.Surface:
		each(g.NumPatches(), func(i int) primitive.Geometry { return g.Patch(i) })
	case *solid.Solid:
		each(g.NumShells(), func(i int) primitive.Geometry { return g.Shell(i) })
	}
}
