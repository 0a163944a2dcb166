package curve

import (
	"math"

	"github.com/golang/geo/r3"
)

// Deviation bounds how far the piece of a segment from t0 to t1, which lie in that order in
// one span, departs from its chord as seen from above. The distance is in coordinates, and
// falls with the square of t1 − t0. The angle lies between the tangent and the chord; it is in
// radians, and π or more where nothing is known. The chord joins the true positions, which
// [Segment.At] rounds to float64.
//
// It is what an algorithm of your own needs to work on any kind of segment: bisect each span
// until its chord is good enough, or surely out of the way.
func Deviation(s Segment, t0, t1 float64) (distance, angle float64) {
	curved, ok := s.(interface {
		deviation(span int, u0, u1 float64) (distance, angle float64)
	})
	if !ok || !(t0 < t1) || s.NumSpans() == 0 {
		return 0, 0 // a line string, or a single position
	}
	span, u0 := locate(t0, s.NumSpans())
	return curved.deviation(span, u0, clamp(t1-float64(span), 1))
}

func (s *smooth) deviation(span int, u0, u1 float64) (distance, angle float64) {
	cells := s.cellsFrom(span, u0)
	all := cells[0]
	for i := 1; i < len(cells) && cells[i].span == span && cells[i].u0 < u1; i++ {
		a, b := all.fourth, cells[i].fourth
		all.fourth = r3.Vector{X: max(a.X, b.X), Y: max(a.Y, b.Y), Z: max(a.Z, b.Z)}
	}
	h := s.hermite(&all, u0, u1)
	return h.deviation()
}

func (c *circular) deviation(span int, u0, u1 float64) (distance, angle float64) {
	b, width := &c.table().bends[span], u1-u0
	half := b.sweep * width / 2
	switch {
	case half == 0:
		return 0, 0
	case b.forward.Z == 0 && b.inward.Z == 0:
		sin := math.Sin(half / 2)
		return 2 * b.forward.Norm() / b.sweep * sin * sin * (1 + roundoff), half
	}
	d0, _ := b.derivatives(u0)
	d1, _ := b.derivatives(u1)
	h := hermite{
		from: b.offset(u0), to: b.offset(u1), d0: d0.Mul(width), d1: d1.Mul(width),
		fourth: b.forward.Abs().Add(b.inward.Abs()).Mul(8 * half * half * half * width),
	}
	return h.deviation()
}

// hermite encloses a piece of curve, taken over 0 ≤ x ≤ 1, by the cubic that has its ends and
// its velocities there. With M a bound on the fourth derivative, positions differ by at most
// M/384, and velocities by at most M·x(1−x)/6.
type hermite struct {
	from, to, d0, d1 r3.Vector
	fourth           r3.Vector
}

// hermite encloses a part of a cell, in offsets from the anchor.
func (s *smooth) hermite(c *cell, u0, u1 float64) hermite {
	a, b, w := s.shape.jet(c.span, u0), s.shape.jet(c.span, u1), u1-u0
	return hermite{a.offset, b.offset, a.first.Mul(w), b.first.Mul(w), c.fourth.Mul(w * w * w * w)}
}

// slack bounds how far the curve lies from the cubic along a direction.
func (h *hermite) slack(along r3.Vector) float64 { return h.fourth.Dot(along.Abs()) / 384 }

// extent bounds the product of a direction with the offset of the curve from origin.
func (h *hermite) extent(origin, along r3.Vector) (lo, hi float64) {
	p0, p1 := h.from.Sub(origin).Dot(along), h.to.Sub(origin).Dot(along)
	d0, d1 := h.d0.Dot(along), h.d1.Dot(along)
	lo, hi = min(p0, p1), max(p0, p1)
	// The cubic is p0 + d0·x + b·x² + a·x³.
	a, b := d0+d1-2*(p1-p0), 3*(p1-p0)-2*d0-d1
	if square := b*b - 3*a*d0; square >= 0 {
		q := -b - math.Copysign(math.Sqrt(square), b)
		for _, x := range [2]float64{q / (3 * a), d0 / q} {
			if x > 0 && x < 1 {
				p := p0 + x*(d0+x*(b+x*a))
				lo, hi = min(lo, p), max(hi, p)
			}
		}
	}
	slack := h.slack(along)
	return lo - slack, hi + slack
}

// middle is the second of the three control points of the velocity, after d0 and before d1.
// Moved by up to fourth/12, it accounts for the true velocity.
func (h *hermite) middle() r3.Vector { return h.to.Sub(h.from).Mul(3).Sub(h.d0).Sub(h.d1) }

// monotone reports whether the curve is sure never to turn back along an axis.
func (h *hermite) monotone(axis r3.Vector) bool {
	d0, middle, d1, doubt := h.d0.Dot(axis), h.middle().Dot(axis), h.d1.Dot(axis), h.fourth.Dot(axis)/12
	return min(d0, middle-doubt, d1) >= 0 || max(d0, middle+doubt, d1) <= 0
}

// strays bounds the distance of the curve from a straight edge.
func (h *hermite) strays(e *edgeFrame) float64 {
	lo, hi := h.extent(e.origin, e.along)
	past := max(0, -lo, hi-e.length)
	lo, hi = h.extent(e.origin, e.left)
	aside, above := max(-lo, hi), 0.0
	if e.up != (r3.Vector{}) {
		lo, hi = h.extent(e.origin, e.up)
		above = max(-lo, hi)
	}
	return math.Sqrt(past*past + aside*aside + above*above)
}

// deviation is [Deviation] for the piece.
func (h *hermite) deviation() (distance, angle float64) {
	e := newEdgeFrame(h.from, h.to, r3.Vector{X: 1, Y: 1})
	if distance = h.strays(&e); math.IsNaN(distance) {
		return math.Inf(1), math.Pi
	}
	middle := h.middle()
	ahead := middle.Dot(e.along) - h.fourth.Dot(e.along.Abs())/12
	if !(ahead > 0) {
		return distance, math.Pi
	}
	steepest := (math.Abs(middle.Dot(e.left)) + h.fourth.Dot(e.left.Abs())/12) / ahead
	// A velocity this much shorter than the chord is a stationary end, pointing nowhere.
	const stationary = 0x1p-30
	for _, d := range [2]r3.Vector{h.d0, h.d1} {
		switch ahead, aside := d.Dot(e.along), math.Abs(d.Dot(e.left)); {
		case math.Abs(ahead)+aside <= stationary*e.length:
		case ahead <= 0:
			return distance, math.Pi
		default:
			steepest = max(steepest, aside/ahead)
		}
	}
	return distance, math.Atan(steepest)
}

// edgeFrame measures offsets along a straight edge and across it.
type edgeFrame struct {
	origin, along, left, up r3.Vector
	length                  float64
}

// newEdgeFrame returns the frame of an edge in a space where a unit of each axis has the length
// given by scale.
func newEdgeFrame(from, to, scale r3.Vector) edgeFrame {
	chord := scaled(to.Sub(from), scale)
	along, left, length := r3.Vector{X: 1}, r3.Vector{Y: 1}, chord.Norm()
	if length > 0 {
		along = chord.Mul(1 / length)
	}
	if along.X != 0 || along.Y != 0 {
		left = leftOf(along)
	}
	return edgeFrame{from, scaled(along, scale), scaled(left, scale), scaled(along.Cross(left), scale), length}
}
