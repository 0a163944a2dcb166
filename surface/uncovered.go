package surface

import (
	"context"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// The states of a triangle between a polygon and its covers. They combine as bits.
const (
	inPolygon = 1 << iota
	inCover
)

// appendUncovered appends what some polygons in its plane leave of p: p itself, or triangles. A
// triangle no wider than sliver is rounding, and counts neither as left nor as covered.
func appendUncovered(dst []Patch, p *Polygon, covers []*Polygon, sliver float64) []Patch {
	pl := p.plane()
	var points []r2.Point
	var bits []int32 // for each side, whose ends are two of the points
	stated := map[r2.Point]r3.Vector{}
	for k, polygon := range append(covers, p) { // p comes last, so that its own vertices are kept
		for _, s := range appendRingSides(nil, polygon) {
			from, to := pl.project(s.from), pl.project(s.to)
			points, stated[from], stated[to] = append(points, from, to), s.from, s.to
			if bits = append(bits, inCover); k == len(covers) {
				bits[len(bits)-1] = inPolygon
			}
		}
	}
	var m delaunay.Mesh
	if m.Build(context.Background(), points, 1) != nil { // there is no area to cover
		return append(dst, p)
	}
	for i := range bits {
		m.Constrain(m.VertexOf(2*i), m.VertexOf(2*i+1))
	}
	var left []Patch
	covered := false
	for t, state := range m.Flood(nil, func(state int32, segment int) int32 { return state ^ bits[segment] }) {
		if state&inPolygon == 0 || m.Outer(t) {
			continue
		}
		ids := m.Triangle(t)
		flat := [3]r2.Point{m.Points()[ids[0]], m.Points()[ids[1]], m.Points()[ids[2]]}
		switch {
		case width(flat) <= sliver:
		case state&inCover != 0:
			covered = true
		default:
			left = append(left, pl.lift(flat, stated, p))
		}
	}
	if !covered {
		return append(dst, p)
	}
	return append(dst, left...)
}

// width is the least height of a counter-clockwise triangle.
func width(t [3]r2.Point) float64 {
	a, b := t[1].Sub(t[0]), t[2].Sub(t[0])
	return a.Cross(b) / max(a.Norm(), b.Norm(), b.Sub(a).Norm())
}

// lift returns a triangle of the plane as a part of p. Vertices that were stated keep their digits.
func (pl *plane) lift(flat [3]r2.Point, stated map[r2.Point]r3.Vector, p *Polygon) *Polygon {
	corners := make([]r3.Vector, 4)
	for i := range corners {
		var known bool
		if corners[i], known = stated[flat[i%3]]; !known {
			corners[i] = pl.World(pl.u.Mul(flat[i%3].X).Add(pl.v.Mul(flat[i%3].Y)))
		}
	}
	space := p.Space()
	space.Layout &= primitive.XYZ
	points, _ := mass.Project(space, corners...)    // they lie within p
	ring, _ := NewRing(curve.NewLineString(points)) // one line string cannot disagree with another
	return NewTriangle(ring).Tagged(p.tag)
}
