package delaunay

import (
	"iter"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Place says where a point lies in relation to an edge.
type Place uint8

// The places. In all but the last, the edge's triangle is not an outer one.
const (
	Inside   Place = iota // inside the edge's triangle
	OnEdge                // on the edge, between its ends
	AtOrigin              // at the edge's origin
	Outside               // beyond the hull, and strictly to the left of this hull edge
)

// Locate finds a point by walking to it from the edge start.
func (m *Mesh) Locate(p r2.Point, start Edge) (Edge, Place) {
	e := start
	if m.Outer(e.Triangle()) {
		for m.Apex(e) != Infinite {
			e = e.Next()
		}
		e = m.half[e].twin
	}
	side := m.side(e, p)
	if side < 0 {
		e, side = m.half[e].twin, 1
	}
	// A walk that always tries the same exit first can circle for ever among constrained
	// triangles. One that tosses a coin cannot.
	for coin := uint32(1); m.Apex(e) != Infinite; side = 1 {
		coin = coin*1664525 + 1013904223
		f, g := e.Next(), e.Prev()
		if coin>>31 != 0 {
			f, g = g, f
		}
		sideF := m.side(f, p)
		if sideF < 0 {
			e = m.half[f].twin
			continue
		}
		sideG := m.side(g, p)
		if sideG < 0 {
			e = m.half[g].twin
			continue
		}
		return m.settle(p, [3]Edge{e, f, g}, [3]int{side, sideF, sideG})
	}
	return e, Outside
}

func (m *Mesh) side(e Edge, p r2.Point) int {
	return exact.Orient(m.points[m.Origin(e)], m.points[m.Target(e)], p)
}

// settle places a point that is on the given sides of the edges of a triangle.
func (m *Mesh) settle(p r2.Point, edges [3]Edge, sides [3]int) (Edge, Place) {
	for i, e := range edges {
		switch {
		case sides[i] != 0:
		case p == m.points[m.Origin(e)]:
			return e, AtOrigin
		case p == m.points[m.Target(e)]:
			return e.Next(), AtOrigin
		default:
			return e, OnEdge
		}
	}
	return edges[0], Inside
}

// Around yields the edges that leave the origin of e, counter-clockwise from e.
func (m *Mesh) Around(e Edge) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for f := e; yield(f); {
			if f = m.turn(f); f == e {
				return
			}
		}
	}
}

// Touched yields each triangle, but for the outer ones, that shares a point with the segment
// from p to q. The search for p begins at the edge start.
func (m *Mesh) Touched(p, q r2.Point, start Edge) iter.Seq[int] {
	return func(yield func(int) bool) {
		e, place := m.Locate(p, start)
		if place == Outside {
			var enters bool
			if e, enters = m.entry(e, p, q); !enters {
				return
			}
		}
		seen := map[int]bool{e.Triangle(): true}
		for todo := []int{e.Triangle()}; len(todo) > 0; {
			t := todo[len(todo)-1]
			if todo = todo[:len(todo)-1]; !yield(t) {
				return
			}
			for e := Edge(3 * t); e < Edge(3*t+3); e++ {
				if u := m.half[e].twin.Triangle(); !m.Outer(u) && !seen[u] && m.meets(e, p, q) {
					seen[u], todo = true, append(todo, u)
				}
			}
		}
	}
}

// entry returns the inner side of the hull edge by which the segment pq enters, looking along
// the hull from an edge that p sees.
func (m *Mesh) entry(e Edge, p, q r2.Point) (Edge, bool) {
	for m.side(e, p) > 0 && m.side(e, q) <= 0 {
		switch {
		case exact.Orient(p, q, m.points[m.Origin(e)]) > 0:
			e = m.half.behind(e)
		case exact.Orient(p, q, m.points[m.Target(e)]) < 0:
			e = m.half.ahead(e)
		default:
			return m.half[e].twin, true
		}
	}
	return 0, false
}

// meets reports whether e shares a point with the segment pq.
func (m *Mesh) meets(e Edge, p, q r2.Point) bool {
	a, b := m.points[m.Origin(e)], m.points[m.Target(e)]
	sideP, sideQ := exact.Orient(a, b, p), exact.Orient(a, b, q)
	if sideP == 0 && sideQ == 0 {
		return r2.RectFromPoints(a, b).Intersects(r2.RectFromPoints(p, q))
	}
	return sideP*sideQ <= 0 && exact.Orient(p, q, a)*exact.Orient(p, q, b) <= 0
}
