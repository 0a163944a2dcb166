package analysis

import (
	"math"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func ringName(p *surface.Polygon, i int) string {
	switch {
	case i > 0:
		return "hole " + strconv.Itoa(i)
	case p.NumRings() > 1:
		return "the exterior ring"
	}
	return "the ring"
}

func startOf(p curve.Path) r3.Vector { return p.Segment(0).Start() }

// polygon returns the valid polygons that one amounts to.
func (r *repairer) polygon(p *surface.Polygon, around primitive.Tag) []*surface.Polygon {
	closed := r.closeRings(p, around)
	if closed == p && p.NumRings() == 1 && p.IsEmpty() {
		return []*surface.Polygon{p}
	}
	if normal, own := r.ownPlane(closed); own {
		return r.inPlane(closed, normal, around)
	}
	pieces := r.resolve(closed, around)
	if len(pieces) == 1 && pieces[0] == closed && !r.KeepOrientation {
		pieces[0] = r.withRings(closed, func(i int, ring *surface.Ring) *surface.Ring {
			if directionless(ring) || ring.IsEmpty() || (ring.SignedArea() < 0) == (i > 0) {
				return ring
			}
			r.note(inherit(around, p), ring, startOf(ring), "reversed %s, to run %s", ringName(p, i), [2]string{"counter-clockwise", "clockwise"}[min(i, 1)])
			return r.reversed(ring)
		})
	} else if r.KeepOrientation && p.Space().Layout.HasZ() && closed.Exterior().SignedArea() < 0 && !slices.Contains(pieces, closed) {
		r.turnAll(pieces) // it goes on looking down
	}
	for i := range pieces {
		pieces[i] = r.withoutEmptyHoles(pieces[i])
	}
	return pieces
}

// closeRings mends each ring by itself. One that collapses is left empty, so that the others keep
// their numbers.
func (r *repairer) closeRings(p *surface.Polygon, around primitive.Tag) *surface.Polygon {
	around = inherit(around, p)
	return r.withRings(p, func(i int, ring *surface.Ring) *surface.Ring {
		if ring.IsEmpty() && i > 0 {
			r.note(around, p, p.Envelope().Min(), "left out %s, which has no positions", ringName(p, i))
		}
		if mended, ok := r.path(ring, true, ringName(p, i), around).(*surface.Ring); ok {
			return mended
		}
		return &surface.Ring{}
	})
}

// withRings returns a polygon like p with each ring replaced, or p if all stay the same.
func (r *repairer) withRings(p *surface.Polygon, replace func(i int, ring *surface.Ring) *surface.Ring) *surface.Polygon {
	rings, same := make([]*surface.Ring, p.NumRings()), true
	for i := range rings {
		ring := p.Ring(i)
		rings[i] = replace(i, ring)
		same = same && rings[i] == ring
	}
	if same {
		return p
	}
	return r.likePolygon(p, rings)
}

func (r *repairer) likePolygon(p *surface.Polygon, rings []*surface.Ring) *surface.Polygon {
	switch p.Type() {
	case primitive.TypeTriangle:
		return surface.NewTriangle(rings[0]).Tagged(p.Tag())
	case primitive.TypeRectangle:
		return surface.NewRectangle(rings[0]).Tagged(p.Tag())
	}
	like, err := surface.NewPolygon(rings[0], rings[1:]...)
	if r.fail(err) {
		return p
	}
	return like.Tagged(p.Tag())
}

func (r *repairer) withoutEmptyHoles(p *surface.Polygon) *surface.Polygon {
	rings := []*surface.Ring{p.Exterior()}
	for i := 1; i < p.NumRings(); i++ {
		if !p.Ring(i).IsEmpty() {
			rings = append(rings, p.Ring(i))
		}
	}
	if len(rings) == p.NumRings() {
		return p
	}
	return r.likePolygon(p, rings)
}

func (r *repairer) turnOver(p *surface.Polygon) *surface.Polygon {
	return r.withRings(p, func(_ int, ring *surface.Ring) *surface.Ring { return r.reversed(ring) })
}

func (r *repairer) turnAll(polygons []*surface.Polygon) {
	for i, p := range polygons {
		polygons[i] = r.turnOver(p)
	}
}

// directionless reports whether a ring is written in a form that states no direction: a circle by
// centre, or one arc that ends where it starts.
func directionless(ring *surface.Ring) bool {
	if ring.NumSegments() != 1 {
		return false
	}
	switch s := ring.Segment(0).(type) {
	case *curve.CenterArc, *curve.GeodesicCenterArc:
		return true
	case *curve.ArcString:
		return s.Points().Len() == 3
	case *curve.GeodesicArcString:
		return s.Points().Len() == 3
	}
	return false
}

// loneRing mends a ring that is a geometry of its own. It may fall into several.
func (r *repairer) loneRing(ring *surface.Ring, around primitive.Tag) primitive.Geometry {
	lone, err := surface.NewPolygon(ring)
	if r.fail(err) {
		return ring
	}
	keep := r.KeepOrientation
	r.KeepOrientation = true
	var rings []curve.Path
	for _, p := range r.polygon(lone, inherit(around, ring)) {
		for i := range p.NumRings() {
			rings = append(rings, p.Ring(i))
		}
	}
	switch r.KeepOrientation = keep; len(rings) {
	case 0:
		empty, _ := nothing(ring.Space(), 2).(*surface.Polygon)
		return empty.Exterior().Tagged(ring.Tag())
	case 1:
		return rings[0]
	}
	return complex.NewMultiCurve(rings...)
}

// As the validator has it, a polygon stands upright if from above it is a line to within 2 cm,
// and its plane is within 1° of the vertical.
const uprightWidth, uprightTilt = 0.02, 0.0175

// ownPlane reports whether a polygon is taken in its own plane, and returns a normal of that. It is
// the normal of a wide triangle of its points, since the lobes of a ring that crosses may cancel.
func (r *repairer) ownPlane(p *surface.Polygon) (normal r3.Vector, own bool) {
	if p.IsEmpty() || !p.Space().Layout.HasZ() {
		return normal, false
	}
	ring := p.Exterior()
	frame := mass.FrameAt(p.Space(), startOf(ring))
	var points []r3.Vector
	var furthest, along r3.Vector
	for i := range ring.NumSegments() {
		for half := range 2 * ring.Segment(i).Spans() {
			v := frame.Local(ring.Segment(i).At(float64(half+1) / 2))
			if points = append(points, v); v.Norm2() > furthest.Norm2() {
				furthest = v
			}
			if v.Z = 0; v.Norm2() > along.Norm2() {
				along = v
			}
		}
	}
	width, level := 0.0, true
	for _, v := range points {
		if n := furthest.Cross(v); n.Norm2() > normal.Norm2() {
			normal = n
		}
		width, level = max(width, math.Abs(along.Normalize().Cross(v).Z)), level && v.Z == 0
	}
	normal = normal.Normalize()
	return normal, r.Spatial || !level && math.Abs(normal.Z) < uprightTilt && width <= lengthIn(p.Space().CRS, uprightWidth)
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
		for j := range line.Spans() {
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
	origin := startOf(p.Exterior())
	front := p.Exterior().Fan(origin).Area
	mended := r.withRings(p, func(i int, ring *surface.Ring) *surface.Ring {
		switch edges := edgesIn(ring); {
		case edges == 1 || edges == 2:
			r.note(inherit(around, p), ring, startOf(ring), "left out %s, which encloses no area", ringName(p, i))
			return &surface.Ring{}
		case i > 0 && !directionless(ring) && !directionless(p.Exterior()) && ring.Fan(origin).Area.Dot(front) > 0:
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
