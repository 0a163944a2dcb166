package delaunay

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/exact"
)

// cavity is the strip of triangles that a new edge passes through.
type cavity struct {
	triangles   []Edge // the first edge of each
	right, left []Edge // the rim on either side, from the start of the new edge on
	rim         []rimEdge
	chain       []link
	crossed     int // triangles, by all cavities so far
}

// rimEdge is an edge of a cavity's rim, while the triangles inside are replaced.
type rimEdge struct {
	half
	label int32
	moved Edge // where it is in the new triangles
}

// link is an edge of the part of a cavity that is still to be filled.
type link struct {
	origin int32
	rim    int  // its index in the rim, or −1 for a new edge
	twin   Edge // for a new edge
}

// open starts a cavity at the origin of e, with the triangle of e.
func (c *cavity) open(e Edge) {
	c.triangles = append(c.triangles[:0], e-e%3)
	c.right, c.left = append(c.right[:0], e), append(c.left[:0], e.Prev())
}

// extend adds the triangle that is entered by e, whose apex is on the given side of the new
// edge, and returns the edge to leave it by.
func (c *cavity) extend(e Edge, side int) (exit Edge) {
	c.triangles = append(c.triangles, e-e%3)
	if side <= 0 {
		c.right, exit = append(c.right, e.Next()), e.Prev()
	}
	if side >= 0 {
		c.left, exit = append(c.left, e.Prev()), e.Next()
	}
	return exit
}

// refill triangulates the cavity on both sides of the new edge, which it returns. The other new
// edges become suspects.
func (m *Mesh) refill() Edge {
	c := &m.cavity
	c.crossed += len(c.triangles)
	slices.Reverse(c.left)
	c.rim = c.rim[:0]
	for _, side := range [2][]Edge{c.right, c.left} {
		for _, e := range side {
			c.rim = append(c.rim, rimEdge{half: m.half[e], label: m.label[e]})
			m.half[e].twin = ^Edge(len(c.rim) - 1)
		}
	}
	// An edge may hang into the cavity, so that its twin is on the rim too and will move.
	for i := range c.rim {
		if mark := m.half[c.rim[i].twin].twin; mark < 0 {
			c.rim[i].twin = mark
		}
	}
	back := m.fill(0, len(c.right))
	forth := m.fill(len(c.right), len(c.rim))
	m.half.link(back, forth)
	for _, r := range c.rim {
		if r.twin < 0 {
			r.twin = c.rim[^r.twin].moved
		}
		m.half.link(r.moved, r.twin)
		m.label[r.moved] = r.label
		m.anchor(r.moved)
	}
	return forth
}

// fill triangulates the side of the cavity that the rim edges from lo to hi bound, and returns
// the edge that closes it. Every vertex there sees the new edge, so any convex corner is an ear.
func (m *Mesh) fill(lo, hi int) Edge {
	c := &m.cavity
	chain := c.chain[:0]
	for i := lo; i < hi; i++ {
		chain = append(chain, link{origin: c.rim[i].origin, rim: i})
		end := c.rim[(i+1)%len(c.rim)].origin
		for n := len(chain); n > 1; n-- {
			first, second := chain[n-2], chain[n-1]
			if exact.Orient(m.points[first.origin], m.points[second.origin], m.points[end]) <= 0 {
				break
			}
			e := c.triangles[len(c.triangles)-1]
			c.triangles = c.triangles[:len(c.triangles)-1]
			m.place(e, first)
			m.place(e+1, second)
			m.half[e+2].origin, m.label[e+2] = end, 0
			chain = append(chain[:n-2], link{first.origin, -1, e + 2})
		}
	}
	c.chain = chain
	return chain[0].twin
}

// place makes a link the edge e of a new triangle.
func (m *Mesh) place(e Edge, l link) {
	m.half[e].origin, m.label[e] = l.origin, 0
	if l.rim >= 0 {
		m.cavity.rim[l.rim].moved = e
		return
	}
	m.half.link(e, l.twin)
	m.suspects = append(m.suspects, e)
}
