package curve

import (
	"sync/atomic"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// smooth derives most of [Segment] from the positions and derivatives of a kind.
//
// A new kind embeds it by value, and its constructor ends with
//
//	k.init(k, space, spans, start, end)
//
// which computes nothing: tables are built on first use, so the kind must never be copied.
// The kind then writes anchor and jet (see [shape]), Sub, Reverse, Transform and statedEnds,
// and adds a line to the table in contract_test.go. It may replace any other method with a
// closed form; smooth itself calls back only the methods of shape.
//
// Spans must join without gaps and be smooth inside. They may meet at corners, and may have
// cusps and stationary points anywhere. Work on a span is bounded, so a kind that winds many
// times should take about a span for each turn. In a geographic system longitudes must run on
// across the antimeridian without a jump.
type smooth struct {
	shape      shape
	space      primitive.Space
	spans      int
	start, end r3.Vector
	cells      atomic.Pointer[[]cell]
	ruler      atomic.Pointer[[]rulerCell]
}

// shape is what a kind tells [smooth]. The fraction u runs from 0 to 1, both included, over
// each span.
type shape interface {
	// anchor is a fixed position near a span, best its start. Offsets from it keep the digits
	// that coordinates near 6,000,000 lose.
	anchor(span int) r3.Vector
	// jet evaluates a span. Z is zero throughout if the layout has no heights.
	jet(span int, u float64) jet
	// offset is the offset of jet alone. The default will do unless there is a faster way.
	offset(span int, u float64) r3.Vector
	// measure is the M value. The default is zero.
	measure(span int, u float64) float64
}

// jet is a position, as an offset from the anchor of its span, and its derivatives.
type jet struct{ offset, first, second r3.Vector }

// init ties the base to its kind. There is at least one span. The ends are given apart so that
// they can be control points to the last bit.
func (s *smooth) init(kind shape, space primitive.Space, spans int, start, end r3.Vector) {
	s.shape, s.space, s.spans, s.start, s.end = kind, space, spans, start, end
}

func (s *smooth) spanShape() shape { return s.shape }

func (s *smooth) offset(span int, u float64) r3.Vector { return s.shape.jet(span, u).offset }

func (s *smooth) measure(int, float64) float64 { return 0 }

// Space implements [Segment].
func (s *smooth) Space() primitive.Space { return s.space }

// NumSpans implements [Segment].
func (s *smooth) NumSpans() int { return s.spans }

// Start implements [Segment].
func (s *smooth) Start() r3.Vector { return s.start }

// End implements [Segment].
func (s *smooth) End() r3.Vector { return s.end }

// At implements [Segment].
func (s *smooth) At(t float64) r3.Vector {
	if s.spans == 0 {
		return r3.Vector{}
	}
	return s.position(locate(t, s.spans))
}

func (s *smooth) position(span int, u float64) r3.Vector {
	switch {
	case u == 0 && span == 0:
		return s.start
	case u == 1 && span == s.spans-1:
		return s.end
	case u == 1:
		span, u = span+1, 0
	}
	return s.shape.anchor(span).Add(s.shape.offset(span, u))
}

// AppendAt implements [Segment].
func (s *smooth) AppendAt(dst []r3.Vector, ts []float64) []r3.Vector {
	for _, t := range ts {
		dst = append(dst, s.At(t))
	}
	return dst
}

// Derivatives implements [Segment].
func (s *smooth) Derivatives(t float64) (first, second r3.Vector) {
	if s.spans == 0 {
		return first, second
	}
	j := s.shape.jet(locate(t, s.spans))
	return j.first, j.second
}

// Envelope implements [Segment].
func (s *smooth) Envelope() primitive.Envelope {
	if s.spans == 0 {
		return primitive.Envelope{}
	}
	e := primitive.EnvelopeOf(s.start)
	for _, c := range s.cellTable() {
		e = e.Extend(s.position(c.span, c.u1))
		h := s.hermite(&c, c.u0, c.u1)
		for _, axis := range [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}} {
			if h.monotone(axis) {
				continue
			}
			z := zeroSearch{noise: roundoff * c.speed}
			z.run(c.u0, c.u1,
				func(u float64) float64 { return s.shape.jet(c.span, u).first.Dot(axis) },
				func(u float64) { e = e.Extend(s.position(c.span, u)) })
		}
	}
	return e
}

// Centroid implements [Segment].
func (s *smooth) Centroid() (r3.Vector, bool) {
	if s.spans == 0 {
		return r3.Vector{}, false
	}
	var moment r3.Vector
	length := 0.0
	for _, c := range s.rulerTable() {
		anchor := s.shape.anchor(c.span)
		for _, node := range gaussRule() {
			j := s.shape.jet(c.span, c.at(node.x))
			weight := node.weight * c.width() * s.speed(anchor, j)
			moment = moment.Add(anchor.Sub(s.start).Add(j.offset).Mul(weight))
			length += weight
		}
	}
	if length == 0 {
		return s.start, true
	}
	return s.start.Add(moment.Mul(1 / length)), true
}

func (s *smooth) fan(origin r3.Vector) Moments {
	var fan Moments
	for _, c := range s.cellTable() {
		anchor := s.shape.anchor(c.span).Sub(origin)
		var part Moments
		for _, node := range gaussRule() {
			j := s.shape.jet(c.span, c.at(node.x))
			r := anchor.Add(j.offset)
			part.addPatch(r.Cross(j.first).Mul(node.weight*c.width()/2), r.Mul(2.0/3))
		}
		fan = fan.add(part)
	}
	return fan
}

// lazily returns a table, which it builds on first use. Goroutines that race build equal ones.
func lazily[T any](slot *atomic.Pointer[[]T], build func() []T) []T {
	if table := slot.Load(); table != nil {
		return *table
	}
	table := build()
	slot.Store(&table)
	return table
}
