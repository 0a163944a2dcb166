package brep

import (
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Nearly all the triangles of a mesh keep clear of each other. The tests here prove that
// cheaply, and leave what they cannot prove to [contact].

// findBounds finds the box around the vertices.
func (m *Mesh) findBounds() {
	m.low, m.high = m.Points[0], m.Points[0]
	for _, p := range m.Points {
		m.low = r3.Vector{X: min(m.low.X, p.X), Y: min(m.low.Y, p.Y), Z: min(m.low.Z, p.Z)}
		m.high = r3.Vector{X: max(m.high.X, p.X), Y: max(m.high.Y, p.Y), Z: max(m.high.Z, p.Z)}
	}
}

// plane returns the plane of a triangle, for points within that box.
func (m *Mesh) plane(t int32) exact.Plane {
	v, reach := &m.Triangles[t], m.high.Sub(m.low)
	return exact.PlaneOf(&m.Points[v[0]], &m.Points[v[1]], &m.Points[v[2]], &reach)
}

// starRounds is how often a viewpoint is moved behind each triangle that it is not behind.
const starRounds = 3

// starShaped reports whether it finds a point from which all of a closed mesh is seen from
// behind, and seen just once. The mesh then cannot meet itself. Most houses are such.
func (m *Mesh) starShaped() bool {
	// By Euler's formula, a closed mesh with fewer vertices has a handle.
	if !m.Closed() || m.clashes > 0 || len(m.Points) < len(m.Triangles)/2+2 {
		return false
	}
	eye := m.low.Mul(0.5).Add(m.high.Mul(0.5))
	for range starRounds {
		moved := false
		for t := range int32(len(m.Triangles)) {
			plane := m.plane(t)
			if height := plane.Height(&m.Points[m.Triangles[t][0]], &eye); !(height < -plane.Bound()) {
				eye, moved = eye.Sub(plane.Normal.Mul(1.5*height/plane.Normal.Norm2())), true
			}
		}
		if !moved {
			return m.encloses(eye) && m.layersAbove(eye) == 1
		}
	}
	return false
}

// encloses reports whether the planes hold for a point.
func (m *Mesh) encloses(p r3.Vector) bool {
	return m.low.X <= p.X && p.X <= m.high.X && m.low.Y <= p.Y && p.Y <= m.high.Y && m.low.Z <= p.Z && p.Z <= m.high.Z
}

// layersAbove counts the triangles above a point. With all of them seen from behind, every other
// direction has as many.
func (m *Mesh) layersAbove(p r3.Vector) (layers int) {
	for t, v := range m.Triangles {
		if a, b, c := m.Points[v[0]].X, m.Points[v[1]].X, m.Points[v[2]].X; min(a, b, c) <= p.X && p.X <= max(a, b, c) && m.above(int32(t), p, p) {
			layers++
		}
	}
	return layers
}

// collide returns the contact of two triangles, if it is more than the corners that they share.
func (m *Mesh) collide(a, b int32) Contact {
	plane := m.plane(a)
	if m.clearOfPlane(&plane, a, b) {
		return Apart
	}
	if other := m.plane(b); m.clearOfPlane(&other, b, a) || m.clearInView(plane.Normal.LargestComponent(), a, b) {
		return Apart
	}
	first, second := m.corners(a), m.corners(b)
	s, t := &m.Triangles[a], &m.Triangles[b]
	// One shared corner allows a Point, and two an Edge.
	if kind, _ := contact(&first, &second); kind > Contact(has(t, s[0])+has(t, s[1])+has(t, s[2])) {
		return kind
	}
	return Apart
}

// bit and has give 1 for true and 0 for false, to be combined without branches.
func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

func has(t *[3]int32, v int32) uint8 { return bit(t[0] == v) | bit(t[1] == v) | bit(t[2] == v) }

// clearOfPlane reports whether the corners of b that a lacks are surely on one side of a's plane.
func (m *Mesh) clearOfPlane(plane *exact.Plane, a, b int32) bool {
	s, t := &m.Triangles[a], &m.Triangles[b]
	origin, bound := &m.Points[s[0]], plane.Bound()
	h0, h1, h2 := plane.Height(origin, &m.Points[t[0]]), plane.Height(origin, &m.Points[t[1]]), plane.Height(origin, &m.Points[t[2]])
	s0, s1, s2 := has(s, t[0]), has(s, t[1]), has(s, t[2])
	front := (s0 | bit(h0 > bound)) & (s1 | bit(h1 > bound)) & (s2 | bit(h2 > bound))
	back := (s0 | bit(h0 < -bound)) & (s1 | bit(h1 < -bound)) & (s2 | bit(h2 < -bound))
	return front != back // both hold only if all corners are shared
}

// clearInView reports whether, seen along an axis, a side of either triangle has the other
// beyond it, but for shared corners. That settles most neighbours in one plane.
func (m *Mesh) clearInView(axis exact.Axis, a, b int32) bool {
	s, t := &m.Triangles[a], &m.Triangles[b]
	first, second := m.corners(a), m.corners(b)
	own, other := first.drop(axis), second.drop(axis)
	return beyondASide(s, t, &own, &other) || beyondASide(t, s, &other, &own)
}

func beyondASide(s, t *[3]int32, own, other *[3]r2.Point) bool {
	turn := exact.Orient(own[0], own[1], own[2])
	for k, next := range [3]int{1, 2, 0} {
		beyond := turn != 0 && has(t, s[3-k-next]) == 0
		for i := 0; i < len(t) && beyond; i++ {
			beyond = t[i] == s[k] || t[i] == s[next] || exact.Orient(own[k], own[next], other[i]) == -turn
		}
		if beyond {
			return true
		}
	}
	return false
}
