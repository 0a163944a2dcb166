package tin

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// joints checks that given triangles which do not overlap make one surface.
func (c *checker) joints() {
	if c.faults.counts[Fault{Rule: Overlap}] > 0 {
		return
	}
	c.orientation()
	if c.heights && c.faults.counts[Fault{Rule: UprightTriangle}] == 0 { // an upright triangle stands in a crack
		c.cracks()
	}
}

// orientation reports the triangles that face the other way from most.
func (c *checker) orientation() {
	var up, down []int
	for i, clockwise := range c.given.clockwise {
		switch {
		case !c.solid(c.given.corners(i)): // rounding may have turned a sliver over
		case clockwise:
			down = append(down, i)
		default:
			up = append(up, i)
		}
	}
	few, way := down, "down"
	if len(up) < len(down) {
		few, way = up, "up"
	}
	for _, i := range few {
		c.faults.add(FaceOrientation, c.given.tag(i), c.given.corners(i).centroid(), "triangle %d faces %s, unlike most others; reverse it", i+1, way)
	}
}

// cracks reports the vertices that lie on a side of a triangle in plan view, but not in space.
func (c *checker) cracks() {
	told := map[r3.Vector]bool{}
	for t, i := range c.laid.owner {
		if i < 0 {
			continue
		}
		f := c.given.corners(int(i))
		for _, p := range c.laid.corners(t) {
			if told[p] || slices.ContainsFunc(f[:], func(corner r3.Vector) bool { return plan(corner) == plan(p) }) || !c.solid(f) {
				continue
			}
			if z := f.height(plan(p)); math.Abs(z-p.Z) > c.heightSlack {
				told[p] = true
				c.faults.warn(HeightConflict, c.given.tag(int(i)), p, "a vertex has the height %v, and the side of triangle %d that it lies on has %v", p.Z, i+1, z)
			}
		}
	}
}
