package tin

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/primitive"
)

// gaps reports the areas that the elements call for, and that no given triangle covers.
func (c *checker) gaps() {
	if c.laid.faults.counts[Fault{Rule: Overlap}] > 0 {
		return // a triangle that crosses another is left out, and would leave a gap
	}
	l := c.laid
	c.trimmed = c.has(StopLine) || c.MaxLength > 0 && c.MaxLength < c.reach()
	stopped := map[int]bool{}
	for _, f := range c.figures {
		if f.kind != StopLine {
			continue
		}
		for a, b := range f.sides {
			for t := range l.touched(plan(a), plan(b)) {
				stopped[t] = true
			}
		}
	}
	bare := func(t int) bool { return l.status[t] == absent && !l.mesh.Outer(t) }
	seen := make([]bool, len(l.status))
	for t := range seen {
		if !seen[t] && bare(t) {
			c.gap(region(l.mesh, t, seen, func(e delaunay.Edge) bool { return bare(l.mesh.Twin(e).Triangle()) }), stopped)
		}
	}
	if !c.trimmed {
		c.unreached()
	}
}

// reach is the diagonal of the box around the vertices and the elements.
func (c *checker) reach() float64 {
	box := primitive.EnvelopeOf(c.given.vertices...)
	for _, e := range c.elements {
		box = box.Union(e.Geometry.Envelope())
	}
	return planDistance(c.CRS, box.Min(), box.Max())
}

// gap judges one connected area without triangles, within the convex hull.
func (c *checker) gap(triangles []int, stopped map[int]bool) {
	var box primitive.Envelope
	var at r3.Vector
	widest, open := 0.0, false
	for _, t := range triangles {
		if stopped[t] {
			return
		}
		f := c.laid.corners(t)
		box = box.Union(primitive.EnvelopeOf(f[:]...))
		if width := f.width(c.CRS); width > widest && c.solid(f) && c.given.zoneOf(f) == Visible {
			widest, at = width, f.centroid()
		}
		for e := range edgesOf(t) {
			open = open || c.laid.mesh.Outer(c.laid.mesh.Twin(e).Triangle())
		}
	}
	switch {
	case widest == 0, open && c.trimmed, c.MaxLength > 0 && planDistance(c.CRS, box.Min(), box.Max()) > c.MaxLength:
	case !open || c.given.bounded:
		c.faults.add(Gap, noTag, at, "triangles are missing here, and no stop line, maximum length, void or boundary accounts for it")
	case c.has(RandomPoints) || c.has(GroupSpot):
		c.faults.warn(Gap, noTag, at, "the triangles leave a bay in the convex hull of the control points")
	}
}

// unreached reports control points and corners of a boundary that lie beyond all the triangles.
func (c *checker) unreached() {
	for _, f := range c.figures {
		if f.kind == Boundary && !f.heights || f.kind != Boundary && f.kind.Dimension() != 0 {
			continue
		}
		for _, p := range f.paths[0] {
			if (f.kind == Boundary || c.given.zoneOf(facet{p, p, p}) == Visible) && !c.reaches(p) {
				c.faults.add(Gap, f.tag, p, "no triangle reaches this point of the %s", f.kind)
			}
		}
	}
}

// reaches reports whether a triangle lies within about the slack of p.
func (c *checker) reaches(p r3.Vector) bool {
	if _, _, ok := c.laid.find(plan(p), present); ok {
		return true
	}
	scale := scaleAt(c.CRS, p.Y)
	dx, dy := 2*c.slack/scale.X, 2*c.slack/scale.Y
	corner := r3.Vector{X: dx, Y: dy}
	for range 4 {
		next := r3.Vector{X: -corner.Y / dy * dx, Y: corner.X / dx * dy}
		for t := range c.laid.touched(plan(p.Add(corner)), plan(p.Add(next))) {
			if c.laid.status[t] != absent {
				return true
			}
		}
		corner = next
	}
	return false
}
