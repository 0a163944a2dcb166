package surface

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/mass"
)

// plane is the plane of a polygon, in the frame at its first position.
type plane struct {
	mass.Frame
	u, v, normal r3.Vector // the normal is zero if there is no area; u and v never are
}

func (p *Polygon) plane() plane {
	pl := plane{Frame: mass.FrameAt(p.Space(), r3.Vector{}), u: r3.Vector{X: 1}, v: r3.Vector{Y: 1}}
	if p.IsEmpty() {
		return pl
	}
	pl.Frame = mass.FrameAt(p.Space(), p.exterior.Segment(0).Start())
	// An area grows with the scales of the two axes that it lies along.
	area := pl.Shrink(curve.EnclosedMoments(p.exterior).Area)
	if pl.normal = area.Normalize(); pl.normal != (r3.Vector{}) {
		if level := (r3.Vector{X: -area.Y, Y: area.X}).Normalize(); level != (r3.Vector{}) {
			pl.u = level
		}
		pl.v = pl.normal.Cross(pl.u)
	}
	return pl
}

func (pl *plane) project(p r3.Vector) r2.Point {
	local := pl.Local(p)
	return r2.Point{X: local.Dot(pl.u), Y: local.Dot(pl.v)}
}

// At implements [Patch]. The parameters are distances in the plane from the first position: u
// is level, and v leads up the slope. On a level polygon u is east. They are not kept to the rings.
func (p *Polygon) At(u, v float64) r3.Vector {
	pl := p.plane()
	return pl.World(pl.u.Mul(u).Add(pl.v.Mul(v)))
}

// Normal implements [Patch]. It is the same everywhere: the side from which the exterior runs
// counter-clockwise.
func (p *Polygon) Normal(_, _ float64) r3.Vector { return p.plane().normal }

// Closest implements [Patch]. Where the polygon is not quite planar, its inside is taken to lie
// in the plane of [Polygon.At], and its rings where they are.
func (p *Polygon) Closest(q r3.Vector) (u, v, distance float64) {
	pl := p.plane()
	if foot := pl.project(q); pl.normal != (r3.Vector{}) && p.covers(&pl, foot) {
		return foot.X, foot.Y, math.Abs(pl.Local(q).Dot(pl.normal))
	}
	found, distance := pl.Origin, math.Inf(1)
	for i := range p.NumRings() {
		ring := p.Ring(i)
		for j := range ring.NumSegments() {
			if t, d := nearest(pl.Frame, ring.Segment(j), q); d < distance {
				found, distance = ring.Segment(j).At(t), d
			}
		}
	}
	at := pl.project(found)
	return at.X, at.Y, distance
}

// covers reports whether a point of the plane is inside. On a ring it may say either.
func (p *Polygon) covers(pl *plane, q r2.Point) bool {
	r := ray{plane: pl, from: q}
	for i := range p.NumRings() {
		ring := p.Ring(i)
		for j := range ring.NumSegments() {
			s := ring.Segment(j)
			for t := range s.NumSpans() {
				r.follow(s, float64(t), float64(t+1))
			}
			r.chord(pl.project(s.End()), pl.project(ring.Segment((j+1)%ring.NumSegments()).Start()))
		}
	}
	return r.odd
}

// ray counts the crossings of some rings with the half line from a point in the direction of u.
type ray struct {
	*plane
	from r2.Point
	odd  bool
}

// finestSpan is the fraction of a span below which a curve is taken for its chord. The sag is
// then far below the rounding of its positions.
const finestSpan = 0x1p-30

// follow counts along a piece of a span. The piece lies within the ellipse that has its ends as
// foci and its length as the major axis, so from well outside that it winds as its chord does.
func (r *ray) follow(s curve.Segment, t0, t1 float64) {
	a, b := r.project(s.At(t0)), r.project(s.At(t1))
	// The chord stands in where the length leaves out heights, as it does on the ellipsoid.
	length := func() float64 { return max(s.LengthTo(t1)-s.LengthTo(t0), a.Sub(b).Norm()) }
	if isStraight(s) || t1-t0 < finestSpan || !(r.from.Sub(a).Norm()+r.from.Sub(b).Norm() < 2*length()) {
		r.chord(a, b)
		return
	}
	r.follow(s, t0, (t0+t1)/2)
	r.follow(s, (t0+t1)/2, t1)
}

func (r *ray) chord(a, b r2.Point) {
	if a.Y > b.Y {
		a, b = b, a
	}
	if a.Y <= r.from.Y && r.from.Y < b.Y && exact.Orient(a, b, r.from) > 0 {
		r.odd = !r.odd
	}
}

func isStraight(s curve.Segment) bool {
	_, straight := s.(*curve.LineString)
	return straight
}
