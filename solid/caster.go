package solid

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// caster locates positions in a closed mesh, exactly, by counting the triangles above them.
type caster struct {
	mesh      *surface.Mesh
	tolerance float64
	tree      index.Tree
}

func newCaster(s surface.Sheet, tolerance float64) (*caster, error) {
	mesh, err := surface.NewMesh(s, tolerance)
	if err != nil {
		return nil, err
	}
	c := &caster{mesh: mesh, tolerance: tolerance}
	for t := range mesh.Triangles {
		corners := c.corners(t)
		e := primitive.EnvelopeOf(corners[:]...)
		c.tree.Add(planBox(e.Min(), e.Max()))
	}
	c.tree.Build()
	return c, nil
}

func (c *caster) corners(t int) [3]r3.Vector {
	ids := c.mesh.Triangles[t]
	return [3]r3.Vector{c.mesh.Vertices[ids[0]], c.mesh.Vertices[ids[1]], c.mesh.Vertices[ids[2]]}
}

func (c *caster) locate(p r3.Vector) primitive.Location {
	found := primitive.Exterior
	c.tree.Search(planBox(p, p), func(i int) bool {
		t := c.corners(i)
		if max(t[0].Z, t[1].Z, t[2].Z) < p.Z {
			return true
		}
		side := exact.Side(t[0], t[1], t[2], p)
		switch {
		case side == 0 && holds(t, p):
			found = primitive.Boundary
			return false
		case side != 0 && turnAround(t, p) == -side:
			found = primitive.Interior - found
		}
		return true
	})
	return found
}

// holds reports whether a triangle holds a position of its plane. One without area holds nothing
// that its neighbours do not.
func holds(t [3]r3.Vector, p r3.Vector) bool {
	axis, turn := exact.View(t[0], t[1], t[2])
	for k, a := range t {
		if exact.Orient(exact.Drop(a, axis), exact.Drop(t[(k+1)%3], axis), exact.Drop(p, axis)) == -turn {
			return false
		}
	}
	return turn != 0
}

// turnAround returns +1 or −1 if a triangle runs counter-clockwise or clockwise around p as seen
// from above, and 0 if it does not hold p.
func turnAround(t [3]r3.Vector, p r3.Vector) int {
	a, b, c, q := exact.Drop(t[0], r3.ZAxis), exact.Drop(t[1], r3.ZAxis), exact.Drop(t[2], r3.ZAxis), exact.Drop(p, r3.ZAxis)
	if turn := exact.Nudged(a, b, q); turn == exact.Nudged(b, c, q) && turn == exact.Nudged(c, a, q) {
		return turn
	}
	return 0
}
