package valid

import (
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// plainlySound reports whether a glance proves that a polygon on a map has no finding at all.
func (c *checker) plainlySound(p *surface.Polygon, oriented bool) bool {
	space, g := p.Space(), &c.glance
	if p.Type() != primitive.TypePolygon || c.system != nil && c.system != space.CRS {
		return false
	}
	g.Reset()
	c.glanced = nil
	for i := range p.NumRings() {
		if !g.Add(p.Ring(i), space) {
			return false
		}
	}
	if !g.Apart() {
		return false
	}
	if box, turn := g.Box(), space.CRS.WholeTurn(); turn != 0 && max(box.MaxX, -box.MinX, 2*box.MaxY, -2*box.MinY) >= turn/2 {
		return false // at a pole or the antimeridian, different coordinates are one place
	}
	oriented = oriented && c.wants(RingOrientation)
	if oriented && g.Winding(0) <= 0 {
		return false
	}
	for hole := 1; hole < p.NumRings(); hole++ {
		if oriented && g.Winding(hole) >= 0 {
			return false
		}
		for other := range p.NumRings() {
			if other != hole && g.Surrounds(other, hole) != (other == 0) {
				return false
			}
		}
	}
	c.system, c.glanced = space.CRS, p
	return true
}

// plainlyCovered reports whether a polygon was the last to be glanced at, and lies in the area of
// its reference system.
func (c *checker) plainlyCovered(p *surface.Polygon) bool {
	if p != c.glanced {
		return false
	}
	area, _ := c.coverage(p.Space().CRS)
	box := c.glance.Box()
	return area.X.Lo < box.MinX && box.MaxX < area.X.Hi && area.Y.Lo < box.MinY && box.MaxY < area.Y.Hi
}
