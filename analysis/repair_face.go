package analysis

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// ownPlane reports whether a polygon is taken in its own plane, and returns a normal of that. It is
// the normal of a wide triangle of its points, since the lobes of a ring that crosses may cancel.
func (r *repairer) ownPlane(p *surface.Polygon) (normal r3.Vector, own bool) {
	if p.IsEmpty() || !p.Space().Layout.HasZ() {
		return normal, false
	}
	ring := p.Exterior()
	frame := mass.FrameAt(p.Space(), startOf(ring))
	var points []r3.Vector
	var furthest r3.Vector
	for i := range ring.NumSegments() {
		for half := range 2 * ring.Segment(i).NumSpans() {
			v := frame.Local(ring.Segment(i).At(float64(half+1) / 2))
			if points = append(points, v); v.Norm2() > furthest.Norm2() {
				furthest = v
			}
		}
	}
	for _, v := range points {
		if n := furthest.Cross(v); n.Norm2() > normal.Norm2() {
			normal = n
		}
	}
	normal = normal.Normalize()
	return normal, r.Spatial || brep.Upright(normal, points, mass.InUnit(1, p.Space().CRS))
}

// inPlane resolves a polygon as seen along the axis nearest to its normal, which rounds nothing.
// That would distort a curve or mix degrees with heights, so then only its holes are turned.
func (r *repairer) inPlane(p *surface.Polygon, normal r3.Vector, around primitive.Tag) []*surface.Polygon {
	axis := normal.LargestComponent()
	if edgesIn(p.Exterior()) < 0 && math.Abs(normal.Z) != 1 || axis != r3.ZAxis && p.Space().CRS.Geographic() {
		return r.face(p, around)
	}
	axes := [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}
	back := primitive.Affine{X: axes[(axis+1)%3], Y: axes[(axis+2)%3], Z: axes[axis]}
	laid := p
	if axis != r3.ZAxis {
		laid = r.moved(p, back.Then(back)) // three such maps lead all the way round
	}
	r.axis = &back
	pieces := r.resolve(laid, around)
	if r.axis = nil; len(pieces) == 1 && pieces[0] == laid {
		return r.face(p, around)
	}
	if laid.Exterior().SignedArea() < 0 {
		r.turnAll(pieces)
	}
	for i := 0; axis != r3.ZAxis && i < len(pieces); i++ {
		pieces[i] = r.moved(pieces[i], back)
	}
	return pieces
}

func (r *repairer) moved(p *surface.Polygon, by primitive.Affine) *surface.Polygon {
	return r.withRings(p, func(_ int, ring *surface.Ring) *surface.Ring {
		slots := make([]slot, ring.NumSegments())
		for i := range slots {
			image, err := ring.Segment(i).Transform(by)
			if r.fail(err) {
				return ring
			}
			slots[i] = slot{segments: []curve.Segment{image}, changed: true}
		}
		image, _ := r.refill(ring, slots).(*surface.Ring)
		return image
	})
}

// edgesIn counts the edges of a ring that have a length. It returns −1 if any is curved.
func edgesIn(ring *surface.Ring) (edges int) {
	for i := range ring.NumSegments() {
		line, ok := ring.Segment(i).(*curve.LineString)
		if !ok {
			return -1
		}
		for j := range line.NumSpans() {
			if line.Points().At(j) != line.Points().At(j+1) {
				edges++
			}
		}
	}
	return edges
}

// face mends a polygon in space, whose rings are closed, without cutting any edge. It returns one
// polygon or none.
func (r *repairer) face(p *surface.Polygon, around primitive.Tag) []*surface.Polygon {
	if p.IsEmpty() {
		return nil
	}
	front := curve.EnclosedMoments(p.Exterior()).Area
	mended := r.withRings(p, func(i int, ring *surface.Ring) *surface.Ring {
		switch edges := edgesIn(ring); {
		case edges == 1 || edges == 2:
			r.note(inherit(around, p), ring, startOf(ring), "left out %s, which encloses no area", ringName(p, i))
			return &surface.Ring{}
		case i > 0 && !written.Undirected(ring) && !written.Undirected(p.Exterior()) && curve.EnclosedMoments(ring).Area.Dot(front) > 0:
			r.note(inherit(around, p), ring, startOf(ring), "reversed %s, to run against the exterior ring", ringName(p, i))
			return r.reversed(ring)
		}
		return ring
	})
	if mended.IsEmpty() {
		return nil
	}
	return []*surface.Polygon{r.withoutEmptyHoles(mended)}
}
