package delaunay

import (
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Insert adds a point and returns its vertex, which is an old one if the place is taken. The
// search starts at the vertex near. A constrained edge through the point is divided.
func (m *Mesh) Insert(p r2.Point, near int32) int32 {
	return m.insert(p, m.Leaving(near))
}

// Leaving returns an edge that leaves v. It counts as an edit.
func (m *Mesh) Leaving(v int32) Edge {
	m.prepare()
	return m.out[v]
}

// prepare makes the tables that only edits need.
func (m *Mesh) prepare() {
	if len(m.out) > 0 {
		return
	}
	m.out = resized(m.out, cap(m.points))[:len(m.points)]
	m.label = resized(m.label, cap(m.half))[:len(m.half)]
	m.owners = append(m.owners, owner{})
	clear(m.label)
	for e := range Edge(len(m.half)) {
		m.anchor(e)
	}
}

// anchor makes e the edge that its origin is found by.
func (m *Mesh) anchor(e Edge) {
	if v := m.half[e].origin; v != Infinite {
		m.out[v] = e
	}
}

func (m *Mesh) insert(p r2.Point, start Edge) int32 {
	e, place := m.Locate(p, start)
	if place == AtOrigin {
		return m.half[e].origin
	}
	v := int32(len(m.points))
	m.points, m.out = append(m.points, p), append(m.out, 0)
	second, third := m.split(e, v)
	m.suspects = append(m.suspects, second, third)
	if place == OnEdge {
		// The triangle on e is flat. Flipping e leaves its two halves as edges of v.
		label, twin := m.label[e], m.half[e].twin
		m.flip(e)
		m.setLabel(e.Next(), label)
		m.setLabel(twin, label)
		m.suspects = append(m.suspects, twin.Next())
	}
	m.suspects = append(m.suspects, e)
	m.legalize()
	return v
}

// split makes three triangles of that of e, round the new vertex v. It returns where the two
// other edges of the old triangle are now.
func (m *Mesh) split(e Edge, v int32) (second, third Edge) {
	next, prev := e.Next(), e.Prev()
	a, bc, ca := m.half[e].origin, m.half[next], m.half[prev]
	second = Edge(len(m.half))
	third = second + 3
	m.half = append(m.half,
		bc, half{ca.origin, third + 2}, half{v, next},
		ca, half{a, prev}, half{v, second + 1})
	m.label = append(m.label, m.label[next], 0, 0, m.label[prev], 0, 0)
	m.half[bc.twin].twin, m.half[ca.twin].twin = second, third
	m.half[next].twin, m.half[prev] = second+2, half{v, third + 1}
	m.label[next], m.label[prev] = 0, 0
	m.anchor(prev)
	m.anchor(third)
	return second, third
}

func (m *Mesh) setLabel(e Edge, label int32) { m.label[e], m.label[m.half[e].twin] = label, label }

// flip is [halves.flip] for a mesh that is being edited.
func (m *Mesh) flip(e Edge) {
	f := m.half[e].twin
	ep, fp := e.Prev(), f.Prev()
	m.half.flip(e)
	m.label[e], m.label[f], m.label[ep], m.label[fp] = m.label[fp], m.label[ep], 0, 0
	m.anchor(e.Next())
	m.anchor(f.Next())
}

// legalize flips the suspect edges, and those that this makes suspect, until all are Delaunay.
func (m *Mesh) legalize() {
	for len(m.suspects) > 0 {
		e := m.suspects[len(m.suspects)-1]
		m.suspects = m.suspects[:len(m.suspects)-1]
		if m.illegal(e) {
			f := m.half[e].twin
			m.flip(e)
			m.suspects = append(m.suspects, e, e.Next(), f, f.Next())
		}
	}
}

// illegal reports whether e has to be flipped. An edge to infinity has to be where the hull has
// a dent.
func (m *Mesh) illegal(e Edge) bool {
	a, b, c, d := m.Origin(e), m.Target(e), m.Apex(e), m.Apex(m.half[e].twin)
	switch p := m.points; {
	case m.label[e] != 0 || c == Infinite || d == Infinite:
		return false
	case a == Infinite:
		return exact.Orient(p[d], p[b], p[c]) > 0
	case b == Infinite:
		return exact.Orient(p[c], p[a], p[d]) > 0
	default:
		return m.encircles(a, b, c, d)
	}
}
