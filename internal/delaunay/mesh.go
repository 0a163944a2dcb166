package delaunay

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/grow"
)

// Edge is one side of a triangle, directed so that the triangle lies to its left. Triangle t
// has the edges 3t, 3t+1 and 3t+2.
type Edge int32

// Next returns the edge that follows e round its triangle.
func (e Edge) Next() Edge {
	n := e + 1
	if uint32(e)%3 == 2 {
		n = e - 2
	}
	return n
}

// Prev returns the edge that e follows round its triangle.
func (e Edge) Prev() Edge {
	p := e - 1
	if uint32(e)%3 == 0 {
		p = e + 2
	}
	return p
}

// Triangle returns the triangle that e belongs to.
func (e Edge) Triangle() int { return int(uint32(e) / 3) }

// Infinite is the vertex that every edge of the convex hull forms an outer triangle with. So
// each edge has a twin, and n vertices make exactly 2n − 2 triangles.
const Infinite int32 = -1

// maxVertices is the most vertices whose edges an [Edge] can number.
const maxVertices = (1<<31 - 1) / 6

// halves holds the triangles, as three edges each.
type halves []half

type half struct {
	origin int32
	twin   Edge
}

func (h halves) link(e, f Edge) { h[e].twin, h[f].twin = f, e }

// flip replaces the edge e, from a to b, by the other diagonal of its two triangles abc and bad.
// Then e runs from d to b, its former twin from c to a, and the edges before those two are the
// new diagonal. The edges after them stay as they are.
func (h halves) flip(e Edge) {
	f := h[e].twin
	ep, fp := e.Prev(), f.Prev()
	ca, db := h[ep], h[fp]
	h[e], h[f] = db, ca
	h[db.twin].twin, h[ca.twin].twin = e, f
	h.link(ep, fp)
}

// Mesh is a constrained Delaunay triangulation of the convex hull of its vertices. The zero
// value is ready for [Mesh.Build]. Methods that only read are safe for concurrent use.
type Mesh struct {
	points   []r2.Point
	half     halves
	source   []int32 // for each vertex, its place in the input of Build
	vertexOf []int32 // the reverse, which also covers duplicates

	// These are empty until the mesh is first edited.
	out      []Edge     // for each vertex, an edge that leaves it
	label    []int32    // for each edge, the head of its list in owners, or 0
	owners   []owner    // entry 0 is not used
	segments [][2]int32 // the ends of every constrained segment

	scratch
}

// owner is an entry in the list of the segments that run along an edge. Lists share their tails.
type owner struct{ segment, next int32 }

// scratch is memory that edits use again.
type scratch struct {
	suspects []Edge
	pending  []piece
	cavity   cavity
}

// Points returns the positions of the vertices, which the caller must not change.
func (m *Mesh) Points() []r2.Point { return m.points }

// VertexOf returns the vertex that point i of the input of [Mesh.Build] became.
func (m *Mesh) VertexOf(i int) int32 { return m.vertexOf[i] }

// NumTriangles counts the triangles, the outer ones included.
func (m *Mesh) NumTriangles() int { return len(m.half) / 3 }

// Triangle returns the corners of triangle t, counter-clockwise.
func (m *Mesh) Triangle(t int) [3]int32 {
	h := m.half[3*t : 3*t+3]
	return [3]int32{h[0].origin, h[1].origin, h[2].origin}
}

// Outer reports whether triangle t has the corner [Infinite].
func (m *Mesh) Outer(t int) bool {
	h := m.half[3*t : 3*t+3]
	return h[0].origin|h[1].origin|h[2].origin < 0
}

// Origin returns the vertex that e leaves.
func (m *Mesh) Origin(e Edge) int32 { return m.half[e].origin }

// Target returns the vertex that e arrives at.
func (m *Mesh) Target(e Edge) int32 { return m.half[e.Next()].origin }

// Apex returns the corner of e's triangle that is not on e.
func (m *Mesh) Apex(e Edge) int32 { return m.half[e.Prev()].origin }

// Twin returns the same edge the other way, in the neighbouring triangle.
func (m *Mesh) Twin(e Edge) Edge { return m.half[e].twin }

// turn returns the next edge counter-clockwise round the origin of e.
func (m *Mesh) turn(e Edge) Edge { return m.half[e.Prev()].twin }

// Clone returns a copy that can be edited on its own.
func (m *Mesh) Clone() *Mesh {
	return &Mesh{
		points: slices.Clone(m.points), half: slices.Clone(m.half), vertexOf: slices.Clone(m.vertexOf),
		out: slices.Clone(m.out), label: slices.Clone(m.label),
		owners: slices.Clone(m.owners), segments: slices.Clone(m.segments),
	}
}

// Swap exchanges the numbers of two triangles.
func (m *Mesh) Swap(s, t int) {
	moved := func(e Edge) Edge {
		switch e.Triangle() {
		case s:
			return e + Edge(3*(t-s))
		case t:
			return e + Edge(3*(s-t))
		}
		return e
	}
	var was [6]half
	copy(was[:3], m.half[3*s:])
	copy(was[3:], m.half[3*t:])
	for i := range 3 {
		e, f := Edge(3*s+i), Edge(3*t+i)
		m.half[e].origin, m.half[f].origin = was[3+i].origin, was[i].origin
		m.half.link(e, moved(was[3+i].twin))
		m.half.link(f, moved(was[i].twin))
		if len(m.label) > 0 {
			m.label[e], m.label[f] = m.label[f], m.label[e]
			m.anchor(e)
			m.anchor(f)
		}
	}
}

// resized returns a slice of n elements with any content, in the memory of s if that is enough.
func resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return grow.Make[T](n, n)
}
