package proximity

import (
	"math"

	"github.com/golang/geo/r3"
)

// maxPolish limits the rounds of polishing. Each doubles the digits where the shapes cross or
// have one nearest pair; elsewhere the distance is right long before the positions settle.
const maxPolish = 24

// solved reports whether a piece is its source's true shape, as the search saw it.
func (p *piece) solved() bool {
	switch p.source.kind {
	case arc:
		return p.t0 == p.t1 || p.radius == 0
	case triangle:
		return p.source.patch == nil
	}
	return p.source.kind != smooth
}

// projection returns the map from a position to the nearest on the span, triangle or patch
// that a piece is part of.
func (s *Space) projection(p *piece) func(r3.Vector) r3.Vector {
	switch from := p.source; {
	case from.kind == dot:
		return func(r3.Vector) r3.Vector { return from.position }
	case from.patch != nil:
		return func(v r3.Vector) r3.Vector {
			u, w, _ := from.patch.Closest(v)
			return from.patch.At(u, w)
		}
	case from.kind == triangle:
		t := p.corners()
		return func(v r3.Vector) r3.Vector { return chordToTriangle(v, v, &t).to }
	case from.kind == straight:
		a, b := p.a, p.b
		return func(v r3.Vector) r3.Vector { return chords(a, b, v, v).from }
	}
	span := p.source.segment
	if t := math.Floor(p.t0); span.NumSpans() > 1 {
		span = span.Sub(t, t+1)
	}
	return func(v r3.Vector) r3.Vector {
		t, _ := span.Closest(v)
		return s.flat(span.At(t))
	}
}

// polish moves the best pair onto the true shapes, and then to where they come nearest. It
// projects from each onto the other in turn, and leaps to where those steps are heading.
func (s *search) polish() Gap {
	gap := Gap{s.best.from, s.best.to, s.best.distance}
	if s.round() || !s.from.solved() || !s.to.solved() {
		gap = s.descend()
		if s.best.distance <= s.noise() && s.from.source.patch == nil && s.to.source.patch == nil && s.from.fine+s.to.fine > 0 {
			gap.Distance = 0 // within the error of the pieces
		}
	}
	// Between a curved rim and the triangles lies a part of the patch that the search has not seen.
	if s.from.source.rimOf != nil || s.to.source.rimOf != nil {
		for _, p := range [2]*piece{&s.from, &s.to} {
			if p.source.rimOf != nil {
				p.source = &source{kind: triangle, patch: p.source.rimOf}
			}
		}
		if inner := s.descend(); inner.Distance < gap.Distance {
			gap = inner
		}
	}
	if gap.Distance == 0 && s.to.is(dot) {
		gap.From = gap.To
	}
	if gap.Distance == 0 {
		gap.To = gap.From
	}
	return gap
}

func (s *search) descend() Gap {
	ontoFrom, ontoTo := s.projection(&s.from), s.projection(&s.to)
	step := func(to r3.Vector) Gap {
		from := ontoFrom(to)
		to = ontoTo(from)
		return Gap{from, to, s.between(from, to)}
	}
	rounding := max(s.from.rounding(), s.to.rounding())
	gap := step(ontoTo(s.position(s.best.to)))
	if s.from.is(dot) && s.to.is(dot) {
		return gap
	}
	for i := 0; i < maxPolish && !s.from.is(dot) && !s.to.is(dot) && gap.Distance > rounding; i++ {
		second := step(gap.To)
		if s.between(gap.To, second.To) <= rounding {
			break
		}
		third := step(second.To)
		before, after := second.To.Sub(gap.To), third.To.Sub(second.To)
		gap = third
		if ratio := after.Dot(before) / before.Norm2(); ratio > 0 && ratio < 1 {
			if leap := step(third.To.Add(after.Mul(ratio / (1 - ratio)))); leap.Distance <= gap.Distance+rounding {
				gap = leap
			}
		}
	}
	if gap.Distance <= max(rounding, s.noise()) {
		gap.Distance = 0
	}
	return gap
}
