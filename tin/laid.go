package tin

import (
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/exact"
)

// laid is given triangles as a mesh. Where they overlap, the first has the ground.
type laid struct {
	*ground
	owner []int32 // for each triangle of the mesh, the given one that it is part of, or −1
}

func (g *given) lay() *laid {
	d, err := newDraft(context.Background(), [][]r3.Vector{g.vertices}, g.recipe.Jobs)
	if err != nil { // all the triangles are upright
		d = &draft{mesh: new(delaunay.Mesh)}
	}
	l := &laid{ground: &ground{mesh: d.mesh, z: d.z, faults: d.faults}}
	sides := g.constrain(l)
	l.owner = slices.Repeat([]int32{-1}, d.mesh.NumTriangles())
	l.status = slices.Repeat([]Status{absent}, d.mesh.NumTriangles())
	for i, seed := range l.seeds(sides, len(g.triangles)) {
		if seed < 0 {
			continue
		}
		if t, free := l.claim(int32(i), int(seed), sides, g.status[i]); !free {
			l.faults.add(Overlap, g.tag(i), l.corners(t).centroid(), "triangle %d overlaps triangle %d", i+1, l.owner[t]+1)
		}
	}
	return l
}

// A side is a segment of the mesh: an edge of a given triangle, which lies to its left.
type side struct {
	triangle, from, to int32
	broken             bool // the triangle crosses an earlier one, and is left out
}

// constrain makes edges of the sides of the given triangles, and reports those that cannot be.
func (g *given) constrain(l *laid) []side {
	sides := make([]side, 0, 3*len(g.triangles))
	l.mesh.Reserve(cap(sides))
	for i, v := range g.triangles {
		f := g.corners(i)
		if exact.Orient(plan(f[0]), plan(f[1]), plan(f[2])) == 0 {
			l.faults.add(UprightTriangle, g.tag(i), f.centroid(), "triangle %d has no area in plan view", i+1)
			continue
		}
		for k := range 3 {
			s := side{triangle: int32(i), from: l.mesh.VertexOf(int(v[k])), to: l.mesh.VertexOf(int(v[(k+1)%3]))}
			sides = append(sides, s)
			if obstacle, ok := l.mesh.ConstrainStraight(s.from, s.to); !ok {
				a, b := l.position(l.mesh.Origin(obstacle)), l.position(l.mesh.Target(obstacle))
				x, along := delaunay.Crossing(plan(a), plan(b), plan(f[k]), plan(f[(k+1)%3]))
				other := slices.Collect(l.mesh.Segments(obstacle))[0]
				l.faults.add(Overlap, g.tag(i), lift(x, lerp(a.Z, b.Z, along)), "triangle %d overlaps triangle %d", i+1, sides[other].triangle+1)
				for j := range k + 1 {
					sides[len(sides)-1-j].broken = true
				}
				break
			}
		}
	}
	return sides
}

// seeds finds, for each given triangle that has been laid, a triangle of the mesh inside it.
func (l *laid) seeds(sides []side, n int) []int32 {
	seeds, points := slices.Repeat([]int32{-1}, n), l.mesh.Points()
	for e := range delaunay.Edge(3 * l.mesh.NumTriangles()) {
		for i := range l.mesh.Segments(e) {
			s := sides[i]
			along := points[l.mesh.Target(e)].Sub(points[l.mesh.Origin(e)]).Dot(points[s.to].Sub(points[s.from]))
			if !s.broken && along > 0 {
				seeds[s.triangle] = int32(e.Triangle())
			}
		}
	}
	return seeds
}

// claim spreads a given triangle from a seed up to its sides. If it finds part of itself taken,
// it returns that part.
func (l *laid) claim(triangle int32, seed int, sides []side, status Status) (taken int, free bool) {
	bounds := func(e delaunay.Edge) bool {
		for i := range l.mesh.Segments(e) {
			if sides[i].triangle == triangle {
				return true
			}
		}
		return false
	}
	free = true
	for todo := append(make([]int, 0, 4), seed); len(todo) > 0; {
		t := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; l.owner[t] >= 0 {
			if l.owner[t] != triangle {
				taken, free = t, false
			}
			continue
		}
		l.owner[t], l.status[t] = triangle, status
		for e := range edgesOf(t) {
			if !bounds(e) {
				todo = append(todo, l.mesh.Twin(e).Triangle())
			}
		}
	}
	return taken, free
}
