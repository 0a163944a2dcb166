package delaunay

import (
	"context"
	"errors"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// ErrCrossing is returned for a polygon whose edges cross.
var ErrCrossing = errors.New("the rings cross")

// maxConvex is the most corners for which the quadratic way with a convex ring is the faster.
const maxConvex = 24

// Polygon triangulates planar polygons. The zero value is ready, and once it has seen a polygon
// as large it allocates nothing. It is not safe for concurrent use.
type Polygon struct {
	mesh      Mesh
	points    []r2.Point
	inside    []int32
	triangles [][3]int32
}

// Triangulate returns the constrained Delaunay triangles of a polygon, counter-clockwise, as
// indices into points. They are valid until the next call.
//
// Ring i is points[ends[i-1]:ends[i]], and the first starts at 0. With no ends, all the points
// are one ring. Rings may run either way, may repeat their first point, and may touch anywhere.
// Inside is what an odd number of rings enclose. Points after the last ring are free: they
// become vertices if they lie in the polygon. Of equal points, the first is used.
//
// No point is added, so edges that cross give [ErrCrossing]. A polygon with nothing inside
// gives [ErrNoArea].
func (p *Polygon) Triangulate(points []r2.Point, ends []int) ([][3]int32, error) {
	p.triangles = p.triangles[:0]
	whole := [1]int{len(points)}
	if len(ends) == 0 {
		ends = whole[:]
	}
	if ends[0] == len(points) && p.convex(points) {
		return p.triangles, nil
	}

	m := &p.mesh
	p.points = append(p.points[:0], points...)
	if err := m.Build(context.Background(), p.points, 1); err != nil {
		return nil, err
	}
	start := 0
	for _, end := range ends {
		for i, before := start, end-1; i < end; i, before = i+1, i {
			if _, ok := m.ConstrainStraight(m.vertexOf[before], m.vertexOf[i]); !ok {
				return nil, ErrCrossing
			}
		}
		start = end
	}
	p.inside = m.Flood(p.inside, func(inside int32, _ int) int32 { return inside ^ 1 })
	for t, inside := range p.inside {
		if inside == 1 {
			v := m.Triangle(t)
			p.triangles = append(p.triangles, [3]int32{m.source[v[0]], m.source[v[1]], m.source[v[2]]})
		}
	}
	if len(p.triangles) == 0 {
		return nil, ErrNoArea
	}
	return p.triangles, nil
}

// convex triangulates a small, strictly convex ring, as most faces of buildings are. It reports
// false for any other.
func (p *Polygon) convex(ring []r2.Point) bool {
	n := len(ring)
	if n > 3 && ring[0] == ring[n-1] {
		n--
	}
	if n < 3 || n > maxConvex {
		return false
	}
	a, b := ring[n-2], ring[n-1]
	turn, reversals := exact.Orient(a, b, ring[0]), 0
	for i, c := range ring[:n] {
		if turn == 0 || i > 0 && exact.Orient(a, b, c) != turn {
			return false
		}
		if alongX.before(a, b) != alongX.before(b, c) {
			reversals++
		}
		a, b = b, c
	}
	if reversals != 2 { // a star also turns one way only
		return false
	}
	p.span(ring, 0, int32(n-1), turn > 0)
	return true
}

// span triangulates the corners from lo to hi of a convex ring. The triangle on the chord is
// the one whose circle holds no other corner.
func (p *Polygon) span(ring []r2.Point, lo, hi int32, counterClockwise bool) {
	for hi-lo > 1 {
		a, b, apex := hi, lo, lo+1
		if !counterClockwise {
			a, b = lo, hi
		}
		for v := apex + 1; v < hi; v++ {
			if encircles(ring[a], ring[b], ring[apex], ring[v]) {
				apex = v
			}
		}
		p.triangles = append(p.triangles, [3]int32{a, b, apex})
		p.span(ring, lo, apex, counterClockwise)
		lo = apex
	}
}
