package valid

import (
	"errors"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// role is why a polygon is judged in space.
type role uint8

const (
	asAlone   role = iota
	asFace         // of a shell or a surface, which needs its triangles
	asTerrain      // likewise, but it is a map polygon with heights and need not be planar
)

// facet is what judging a polygon in space leaves for its neighbours.
type facet struct {
	broken bool // its rings do not say what it covers
	bent   bool // it is not planar, or it is folded
	// triangles are over the points of the outline, and run against the exterior if backwards is set.
	triangles [][3]int32
	backwards bool
	touching  bool // a hole touches another ring
}

// planeNoise, relative to the size of the coordinates, is how far from their plane rounding alone
// puts the vertices of a polygon: a few ulps each.
const planeNoise = 0x1p-50

// face checks the polygon whose outline has been measured, in its own plane.
func (c *checker) face(p *surface.Polygon, s site, as role) (f facet) {
	o := &c.outline
	point, distance := o.stray(c.PlanarDistance)
	if f.bent = distance > c.PlanarDistance; f.bent && as != asTerrain {
		c.report(NonPlanar, s, o.points[point], "the polygon is not planar: it lies %s from its best-fit plane here, and the limit is %s",
			metres(distance), metres(c.PlanarDistance))
	}
	plane := plane{own: true, axis: r3.ZAxis}
	if as != asTerrain || !o.straight {
		plane = o.plane(c.FoldAngle)
	}
	o.lay(&plane)
	if plane.turned && o.straight && c.collapsed(s, f.bent) {
		return facet{broken: true, bent: f.bent}
	}
	turn := c.faceRings(p, &plane, s, &f)
	flat := distance <= planeNoise*o.frame.Stretch(o.frame.Origin).Norm()
	if f.broken || as == asAlone && (f.bent || flat) {
		return f
	}
	var err error
	f.triangles, err = o.cutter.Triangulate(o.flat, o.ends)
	if f.backwards = turn < 0; err != nil && o.straight {
		f.broken = c.uncut(err, s)
	}
	if !f.bent && !flat && as != asTerrain {
		f.bent = c.folded(f.triangles, s)
	}
	return f
}

// collapsed reports an edge that stands square to the plane of its polygon, so that its ends fall
// on one place there. If the polygon is not planar, that has been said and is enough.
func (c *checker) collapsed(s site, bent bool) bool {
	o, first := &c.outline, 0
	for _, end := range o.ends {
		for i, before := first, end-1; i < end; i, before = i+1, i {
			if step := o.local[i].Distance(o.local[before]); o.flat[i] == o.flat[before] && step > c.Tolerance {
				if c.broken++; !bent {
					c.report(RingSelfIntersection, s, o.points[i], "the ring meets itself in its plane, at a step of %s that stands square to it", metres(step))
				}
				return true
			}
		}
		first = end
	}
	return false
}

// faceRings applies the rules for rings, and returns the way that the exterior turns in the plane.
func (c *checker) faceRings(p *surface.Polygon, plane *plane, s site, f *facet) (turn int) {
	o := &c.outline
	claimsMore := p.Type() == primitive.TypeRectangle || p.Type() == primitive.TypeTriangle && len(o.points) != 3
	if o.linear && !o.gaps && !claimsMore && !plane.turned {
		if turn = o.fan(); turn != 0 {
			c.useCRS(o.system, s, o.points[0])
			return turn
		}
	}
	before := c.broken
	f.touching = c.rings(p, *plane, s, true)
	if f.broken = c.broken != before || len(c.chains) == 0 || c.ctx.Err() != nil; f.broken {
		return 0
	}
	return c.scene.Winding(0)
}

// uncut reports a polygon that has no triangles, though no rule for rings was broken. A gap that
// was bridged can cause that, and has been reported.
func (c *checker) uncut(err error, s site) (broken bool) {
	if o := &c.outline; !o.gaps {
		c.broken++
		cause := "has no area"
		if errors.Is(err, delaunay.ErrCrossing) {
			cause = "crosses itself"
		}
		c.report(RingSelfIntersection, s, o.points[0], "the polygon %s when it is laid in its plane", cause)
	}
	return true
}

func (c *checker) folded(triangles [][3]int32, s site) bool {
	o := &c.outline
	worst, degrees := o.fold(triangles, c.FoldAngle)
	if !(degrees > c.FoldAngle) {
		return false
	}
	// The steepest side of that triangle shows the fold best.
	at, steepest := worst[0], 0.0
	for k, v := range worst {
		if angle := slope(o.local[worst[(k+1)%3]].Sub(o.local[v]), o.normal); angle > steepest {
			at, steepest = v, angle
		}
	}
	c.report(FoldedSurface, s, o.points[at], "the polygon is folded here: parts of it face %v° apart, and the limit is %v°",
		math.Ceil(degrees*10)/10, c.FoldAngle)
	return true
}

// addPolygon checks a polygon that is not empty, on welded vertices, and adds it to a mesh.
func (c *checker) addPolygon(mesh *brep.Mesh, face *face, p *surface.Polygon, s site) {
	o := &c.outline
	o.trace(p)
	moved := o.straight && c.weld(mesh)
	o.measure()
	as := asFace
	if !c.Spatial && !o.upright() {
		as = asTerrain
	}
	if moved {
		// Where a step is lower than the tolerance, the fold says more than that a point is repeated.
		if c.Profile.severity(RepeatedPoint) == Error && c.stepped(as) && c.face(p, s, asAlone).faulty() {
			c.leaveOut(mesh, face)
			return
		}
		p = welded(p, mesh).Tagged(p.Tag())
		face.patch = p
		o.trace(p)
		c.weld(mesh)
		o.measure()
	}
	f := c.face(p, s, as)
	switch face.bent, face.curved = f.bent && as != asTerrain, !o.straight; {
	case f.broken:
		c.leaveOut(mesh, face)
	case face.curved:
		mesh.AddFace(brep.Curved)
	default:
		c.addTriangles(mesh, f, face.reversed)
	}
}

// stepped reports whether welding has closed up an edge that leaves the plane of the outline.
func (c *checker) stepped(as role) bool {
	from, to, found := c.outline.steepEdge(c.FoldAngle)
	return found && as == asFace && c.vertices[from] == c.vertices[to]
}

func (f facet) faulty() bool { return f.broken || f.bent }

// weld finds the vertices of the outline, and reports whether any is not where it was written.
func (c *checker) weld(mesh *brep.Mesh) (moved bool) {
	c.vertices = c.vertices[:0]
	for _, p := range c.outline.points {
		v := mesh.Vertex(p)
		c.vertices, moved = append(c.vertices, v), moved || mesh.Points[v] != p
	}
	return moved
}

// leaveOut adds a face without triangles, and excuses the gap that it leaves.
func (c *checker) leaveOut(mesh *brep.Mesh, face *face) {
	face.leftOut = true
	mesh.AddFace(brep.Vague)
	for _, p := range c.outline.points {
		v := mesh.Vertex(p)
		mesh.Marks[v] |= brep.Suspect
	}
}

func (c *checker) addTriangles(mesh *brep.Mesh, f facet, reversed bool) {
	shape, mark := brep.Flat, brep.Mark(0)
	if f.bent {
		shape = brep.Vague
	}
	if f.touching {
		mark |= brep.Unstated
	}
	if c.outline.gaps {
		mark |= brep.Suspect
	}
	for _, v := range c.vertices {
		mesh.Marks[v] |= mark
	}
	mesh.AddFace(shape)
	for _, t := range f.triangles {
		if f.backwards != reversed {
			t[1], t[2] = t[2], t[1]
		}
		mesh.AddTriangle(c.vertices[t[0]], c.vertices[t[1]], c.vertices[t[2]])
	}
}

// welded returns a polygon of line strings with each position moved to its vertex. Its parts are
// as sound as the original's, so none can fail to be built.
func welded(p *surface.Polygon, mesh *brep.Mesh) *surface.Polygon {
	rings := make([]*surface.Ring, p.NumRings())
	for i := range rings {
		ring := p.Ring(i)
		lines := make([]curve.Path, ring.NumSegments())
		for j := range lines {
			segment := ring.Segment(j)
			positions := make([]r3.Vector, segment.NumSpans()+1)
			for k := range positions {
				v := mesh.Vertex(segment.At(float64(k)))
				positions[k] = mesh.Points[v]
			}
			points, _ := mass.Project(segment.Space(), positions...)
			lines[j] = curve.NewLineString(points)
		}
		rings[i], _ = surface.NewRing(lines...)
		rings[i] = rings[i].Tagged(ring.Tag())
	}
	switch p.Type() {
	case primitive.TypeTriangle:
		return surface.NewTriangle(rings[0])
	case primitive.TypeRectangle:
		return surface.NewRectangle(rings[0])
	}
	moved, _ := surface.NewPolygon(rings[0], rings[1:]...)
	return moved
}
