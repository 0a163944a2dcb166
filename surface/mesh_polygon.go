package surface

import (
	"errors"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// polygonMemory is reused from one polygon to the next.
type polygonMemory struct {
	triangulator delaunay.Polygon
	corners      []r3.Vector
	ends         []int // of the rings in corners
	flat         []r2.Point
}

func (m *mesher) fillPolygon(p *Polygon) error {
	m.corners, m.ends, m.flat = m.corners[:0], m.ends[:0], m.flat[:0]
	for i := range p.NumRings() {
		m.addRing(p.Ring(i))
	}
	if m.ends[0] < 3 {
		return nil
	}
	v := viewOf(m.corners[:m.ends[0]], m.Space)
	for _, corner := range m.corners {
		m.flat = append(m.flat, v.of(corner))
	}
	triangles, err := m.triangulator.Triangulate(m.flat, m.ends)
	if errors.Is(err, delaunay.ErrNoArea) {
		return nil
	}
	for _, t := range triangles {
		m.triangle(m.vertex(m.corners[t[0]]), m.vertex(m.corners[t[1]]), m.vertex(m.corners[t[2]]))
	}
	return err
}

func (m *mesher) addRing(ring *Ring) {
	start := len(m.corners)
	add := func(p r3.Vector, _ int) {
		if n := len(m.corners); n == start || m.corners[n-1] != p {
			m.corners = append(m.corners, p)
		}
	}
	for i := range ring.NumSegments() {
		s := ring.Segment(i)
		for t := range s.NumSpans() {
			m.walk(s.At(float64(t)), s.At(float64(t+1)), add)
		}
	}
	if n := len(m.corners); n > start+1 && m.corners[n-1] == m.corners[start] {
		m.corners = m.corners[:n-1]
	}
	if len(m.corners) > start || start == 0 {
		m.ends = append(m.ends, len(m.corners))
	}
}

// viewOf returns the view along the axis that shows the most of a ring, from the side where it
// runs counter-clockwise. Dropping a coordinate rounds nothing, so what is in line stays so.
func viewOf(ring []r3.Vector, space primitive.Space) view {
	frame := mass.FrameAt(space, ring[0])
	var area, widest r3.Vector
	for i := 2; i < len(ring); i++ {
		part := frame.Local(ring[i-1]).Cross(frame.Local(ring[i]))
		if area = area.Add(part); part.Norm2() > widest.Norm2() {
			widest = part
		}
	}
	if area == (r3.Vector{}) { // a bow tie, whose halves cancel, must still show that it crosses
		area = widest
	}
	axis := area.LargestComponent()
	return view{axis, math.Copysign(1, [...]float64{area.X, area.Y, area.Z}[axis])}
}

// view looks down an axis, or up it if the sign is negative.
type view struct {
	axis r3.Axis
	sign float64
}

func (v view) of(p r3.Vector) r2.Point {
	q := exact.Drop(p, v.axis)
	return r2.Point{X: v.sign * q.X, Y: q.Y}
}
