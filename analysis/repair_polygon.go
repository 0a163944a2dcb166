package analysis

import (
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/written"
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
			if written.Undirected(ring) || ring.IsEmpty() || (ring.SignedArea() < 0) == (i > 0) {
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
	around, r.bridge = inherit(around, p), 0
	p = r.partRings(p, around)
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

// partRings divides an open ring that is nothing but closed ones in a row, as some programs write
// a polygon with holes.
func (r *repairer) partRings(p *surface.Polygon, around primitive.Tag) *surface.Polygon {
	ring := p.Exterior()
	if ring.NumSegments() != 1 || p.Type() != primitive.TypePolygon || startOf(ring) == ring.Segment(0).End() {
		return p
	}
	line, ok := ring.Segment(0).(*curve.LineString)
	if !ok {
		return p
	}
	var rings []*surface.Ring
	first := 0
	for i := 1; i <= line.NumSpans(); i++ {
		if i >= first+3 && line.Points().At(i) == line.Points().At(first) {
			part, _ := line.Sub(float64(first), float64(i)).(*curve.LineString)
			closed, _ := r.likePath(&surface.Ring{}, []curve.Path{part}).(*surface.Ring)
			rings, first = append(rings, closed), i+1
		}
	}
	if first <= line.NumSpans() {
		return p
	}
	r.note(around, ring, line.End(), "divided the ring, which was %d closed rings written as one", len(rings))
	rings[0] = rings[0].Tagged(ring.Tag())
	for i := 1; i < p.NumRings(); i++ {
		rings = append(rings, p.Ring(i))
	}
	return r.likePolygon(p, rings)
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
