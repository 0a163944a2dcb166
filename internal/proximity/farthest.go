package proximity

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
)

// Farthest searches for the position that is furthest from a shape of points and curves. Give
// it the places to look in, and then ask for its Gap.
type Farthest struct {
	search   search
	target   *Shape
	accuracy float64
	best     probe
	point    source
}

// probe is a position, and where the target comes nearest to it.
type probe struct {
	approach
	nearest piece
}

// NewFarthest starts a search whose answer falls short by no more than the accuracy, or than
// rounding allows.
func NewFarthest(ctx context.Context, target *Shape, accuracy float64) *Farthest {
	// A witness may straddle two final pieces, which makes four times their radius. It counts twice,
	// and twice that on the ellipsoid, and must leave room within half the accuracy.
	const radii = 64
	accuracy = max(accuracy, radii*max(target.root.rounding(), target.space.noise()))
	f := &Farthest{search: search{Space: &target.space, ctx: ctx, fine: accuracy / radii}, target: target, accuracy: accuracy}
	f.best.distance, f.search.splits = -1, map[cutting]*[2]piece{}
	return f
}

// Size is about the diameter of two shapes together.
func Size(a, b *Shape) float64 {
	both := group(&[2]piece{a.root, b.root})
	return math.Sqrt(both.size())
}

// Gap returns the furthest position found, and the nearest to it on the target.
func (f *Farthest) Gap() (Gap, error) {
	s := &f.search
	if s.err != nil {
		return Gap{}, s.err
	}
	s.best, s.from, s.to = f.best.approach, s.dot(s.position(f.best.from)), f.best.nearest
	return s.polish(), nil
}

// toward measures from an embedded position to a piece of the target.
func (f *Farthest) toward(p *piece, at r3.Vector) probe {
	f.search.run(&piece{a: at, b: at, source: &f.point}, p, math.Inf(1))
	return probe{f.search.best, f.search.to}
}

// try measures from a position that is a candidate.
func (f *Farthest) try(at r3.Vector) probe {
	p := f.toward(&f.target.root, at)
	if p.distance > f.best.distance {
		f.best = p
	}
	return p
}

// promising reports whether a place with an upper bound is worth a closer look. Half of the
// accuracy is left for the errors of the pieces.
func (f *Farthest) promising(bound float64) bool {
	return bound > f.best.distance+f.accuracy/2 && f.search.err == nil
}

// Along looks on a shape of points and curves.
func (f *Farthest) Along(shape *Shape) {
	type stretch struct {
		piece
		atA, atB float64
	}
	var queue index.Queue[stretch]
	push := func(s stretch) {
		length, aside := f.search.taut(&s.piece)
		bound := (s.atA+s.atB+length)/2 + aside
		if s.single() && f.promising(bound) && !f.promising(max(s.atA, s.atB)+2*aside) { // else it cannot succeed
			bound = min(bound, f.boundAlong(&s.piece, length)+aside)
		}
		if f.promising(bound) && length+aside > 16*s.rounding() {
			queue.Push(s, -bound)
		}
	}
	push(stretch{shape.root, f.try(shape.root.a).distance, f.try(shape.root.b).distance})
	for queue.Len() > 0 && f.promising(-queue.Least()) {
		s, _ := queue.Pop()
		if s.single() && s.t1-s.t0 <= finestSplit*(1+s.t0) {
			continue
		}
		known := []approach{{from: s.a, distance: s.atA}, {from: s.b, distance: s.atB}}
		measure := func(at r3.Vector) float64 {
			for _, k := range known {
				if k.from == at {
					return k.distance
				}
			}
			known = append(known, approach{from: at, distance: f.try(at).distance})
			return known[len(known)-1].distance
		}
		for _, half := range f.search.split(&s.piece) {
			push(stretch{half, measure(half.a), measure(half.b)})
		}
	}
}

// boundAlong bounds the distance along the chord of a piece, by the span nearest to its middle.
func (f *Farthest) boundAlong(p *piece, length float64) float64 {
	middle := f.try(f.search.embed(p.source.segment.At((p.t0 + p.t1) / 2)))
	var distances [2]float64
	slack := f.witness(&middle.nearest, []r3.Vector{p.a, p.b}, distances[:], length)
	return max(distances[0], distances[1]) + slack
}

// witness measures from some positions, which lie within size of each other, to the span of the
// target that a piece is part of. The distance to a straight line is convex. So at any mean of
// the positions, the distance is at most the same mean of theirs, plus the slack for the span's
// bending.
func (f *Farthest) witness(part *piece, positions []r3.Vector, distances []float64, size float64) (slack float64) {
	s, span := &f.search, *part
	if !span.is(dot) {
		span = s.span(part.source, math.Floor(part.t0))
	}
	t0, t1, furthest := span.t1, span.t0, 0.0
	for i, at := range positions {
		p := f.toward(&span, at)
		t0, t1 = min(t0, p.nearest.t0), max(t1, p.nearest.t1)
		distances[i], furthest = p.distance, max(furthest, p.distance)
	}
	if span.is(dot) || span.is(straight) || s.err != nil {
		return s.bulge(furthest, size)
	}
	used := s.cut(span.source, t0, t1)
	length, aside := s.taut(&used)
	return 2*aside + s.bulge(furthest, max(size, length))
}
