package grid

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// Footprint returns what the outermost grid points enclose: by the grid's dimension a point, a
// line string, a counter-clockwise polygon or a solid. The samples reach half a cell further.
func (g *Grid) Footprint() primitive.Geometry {
	if g.IsEmpty() {
		return &primitive.Point{}
	}
	return g.outline()
}

// The constructors below cannot fail: each knot is known to be finite, and all are in one space.

func (l *lattice) footprint() primitive.Geometry {
	switch len(l.wide) {
	case 0:
		p, _ := primitive.NewPoint(l.sequence(l.corner(knot{})))
		return p
	case 1:
		var points []r3.Vector
		for k := range l.each(1) {
			points = append(points, l.corner(k))
		}
		return curve.NewLineString(l.sequence(points...))
	case 2:
		return l.polygon(l.rim()...)
	}
	shell, _ := solid.NewShell(surface.NewPolyhedral(l.faces()...))
	return solid.New(shell)
}

func (l *lattice) sequence(points ...r3.Vector) primitive.Sequence {
	sequence, _ := mass.Project(l.space, points...)
	return sequence
}

// polygon closes a ring. An edge of the grid may shrink to a point, as at a pole.
func (l *lattice) polygon(points ...r3.Vector) *surface.Polygon {
	ring, _ := surface.NewRing(curve.NewLineString(l.sequence(slices.Compact(append(points, points[0]))...)))
	polygon, _ := surface.NewPolygon(ring)
	return polygon
}

// rim returns the outermost knots of two axes, counter-clockwise.
func (l *lattice) rim() (points []r3.Vector) {
	var k knot
	for side := range 4 {
		for range l.wide[side%2].cells() {
			points = append(points, l.corner(k))
			k[side%2] += 1 - side/2*2
		}
	}
	area := 0.0
	for i := 2; i < len(points); i++ {
		area += points[i-1].Sub(points[0]).Cross(points[i].Sub(points[0])).Z
	}
	if area < 0 {
		slices.Reverse(points[1:])
	}
	return points
}

// faces returns the outer faces of three axes, facing outwards. They are parallelograms if all
// the axes are straight, and else triangles, since the side of a cell need not be flat.
func (l *lattice) faces() (faces []*surface.Polygon) {
	flat := !slices.ContainsFunc(l.wide, func(a axis) bool { return a.straight == nil })
	mirrored := l.handedness() < 0
	for k := range l.each(0) {
		for side := range 2 * maxAxes {
			across, far := side/2, side%2
			if k[across] != far*(l.wide[across].cells()-1) {
				continue
			}
			c, first, u, v := l.cell(k), far<<across, 1<<((across+1)%3), 1<<((across+2)%3)
			if (far == 0) != mirrored {
				u, v = v, u
			}
			if flat {
				faces = append(faces, l.polygon(c[first], c[first+u], c[first+u+v], c[first+v]))
			} else {
				faces = append(faces, l.polygon(c[first], c[first+u], c[first+u+v]), l.polygon(c[first], c[first+u+v], c[first+v]))
			}
		}
	}
	return faces
}
