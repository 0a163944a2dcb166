package tin

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// A loop is a simple closed ring with a region on its left.
type loop struct {
	positions []r3.Vector
	exterior  bool
}

// rings returns the rings around the triangles whose status is wanted. Each connected region
// gives its exterior, then its holes.
func (g *ground) rings(wanted func(Status) bool) (all []loop) {
	inner := func(e delaunay.Edge) bool { return wanted(g.across(e)) }
	seen, traced := make([]bool, len(g.status)), map[delaunay.Edge]bool{}
	for t, s := range g.status {
		if seen[t] || !wanted(s) {
			continue
		}
		first := len(all)
		for _, u := range region(g.mesh, t, seen, inner) {
			for e := range edgesOf(u) {
				if !inner(e) && !traced[e] {
					all = g.appendLoops(all, e, inner, traced)
				}
			}
		}
		i := first + slices.IndexFunc(all[first:], func(l loop) bool { return l.exterior })
		all[first], all[i] = all[i], all[first]
	}
	return all
}

// appendLoops follows the rim of a region from e. It cuts off a loop wherever the rim touches itself.
func (g *ground) appendLoops(loops []loop, e delaunay.Edge, inner func(delaunay.Edge) bool, traced map[delaunay.Edge]bool) []loop {
	path, place := []int32{g.mesh.Origin(e)}, map[int32]int{g.mesh.Origin(e): 0}
	for !traced[e] {
		traced[e] = true
		v := g.mesh.Target(e)
		if i, again := place[v]; again {
			loops = append(loops, g.loop(path[i:]))
			for _, w := range path[i+1:] {
				delete(place, w)
			}
			path = path[:i+1]
		} else {
			place[v], path = len(path), append(path, v)
		}
		for e = e.Next(); inner(e); {
			e = g.mesh.Twin(e).Next()
		}
	}
	return loops
}

func (g *ground) loop(vertices []int32) loop {
	n := len(vertices)
	p := make([]r3.Vector, n+1)
	least := 0 // a corner of the convex hull, where the turn shows the direction
	for i := range p {
		if p[i] = g.position(vertices[i%n]); p[i].Cmp(p[least]) < 0 {
			least = i
		}
	}
	return loop{p, exact.Orient(plan(p[(least+n-1)%n]), plan(p[least]), plan(p[least+1])) > 0}
}

// outlines returns an element for each connected region of triangles whose status is wanted.
func (g *ground) outlines(kind Kind, space primitive.Space, wanted func(Status) bool) (elements []Element) {
	for loops := g.rings(wanted); len(loops) > 0; {
		exterior := ringOf(space, loops[0].positions)
		var holes []*surface.Ring
		for loops = loops[1:]; len(loops) > 0 && !loops[0].exterior; loops = loops[1:] {
			holes = append(holes, ringOf(space, loops[0].positions))
		}
		polygon, _ := surface.NewPolygon(exterior, holes...) // they share one layout
		elements = append(elements, Element{Kind: kind, Geometry: polygon})
	}
	return elements
}
