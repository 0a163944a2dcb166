package proximity

import (
	"context"
	"math"

	"github.com/golang/geo/r3"
)

// Gap is a position on each of two shapes, in coordinates, and their distance.
type Gap struct {
	From, To r3.Vector
	Distance float64
}

// search is a branch and bound over pairs of pieces, one from each of two shapes.
type search struct {
	*Space
	ctx     context.Context
	fine    float64 // the radius at which a piece counts as straight, if not its own
	careful bool    // whether a distance must be a lower bound, and not the best estimate
	// splits, unless it is nil, saves bisecting a curve again for each of many searches.
	splits map[cutting]*[2]piece

	best     approach
	from, to piece // that hold it; for an arc, narrowed to its parameter
	meet     bool  // whether two straight edges are known, exactly, to meet
	steps    int
	budget   int  // of steps, or 0 for none
	crowded  bool // whether that has run out
	err      error
}

// Nearest returns where two shapes of one space come nearest.
func Nearest(ctx context.Context, a, b *Shape) (Gap, error) {
	s := search{Space: &a.space, ctx: ctx}
	if s.across(a, b, math.Inf(1)); s.err != nil {
		return Gap{}, s.err
	}
	return s.polish(), nil
}

// Contact is what a quick look shows of two shapes.
type Contact uint8

// The contacts.
const (
	Apart   Contact = iota // by more than the margin
	Near                   // and they may or may not meet
	Meeting                // for certain, in exact arithmetic
)

// Touch tells whether two shapes of one space come within a margin of each other, which is
// widened to cover the rounding of their coordinates.
func Touch(ctx context.Context, a, b *Shape, margin float64) (Contact, error) {
	const roundings = 256 // above the coarsest resolution of the planar engine
	margin += roundings * max(a.root.rounding(), b.root.rounding())
	s := search{Space: &a.space, ctx: ctx, careful: true, fine: margin / 4}
	switch s.across(a, b, margin); {
	case s.meet:
		return Meeting, s.err
	case s.best.distance < margin:
		return Near, s.err
	}
	return Apart, s.err
}

// run looks for a pair that is nearer than limit.
func (s *search) run(p, q *piece, limit float64) {
	s.best = approach{distance: limit}
	s.visit(p, q, s.bound(p, q))
}

// bound returns a lower bound on the distance between two pieces, and where their chords or
// triangles come nearest.
func (s *search) bound(p, q *piece) (near approach) {
	switch flatP, flatQ := p.is(triangle), q.is(triangle); {
	case flatP && flatQ:
		t, u := p.corners(), q.corners()
		if near.distance = clearance(&t, u[:]...); near.distance >= s.best.distance {
			return near
		}
		if near = chords(p.a, p.b, q.a, q.b); near.distance-p.radius-q.radius >= s.best.distance {
			return near
		}
		return triangles(t, u)
	case flatP:
		return s.bound(q, p).swapped()
	case flatQ:
		t := q.corners()
		if near.distance = clearance(&t, p.a, p.b); near.distance-p.radius < s.best.distance {
			near = chordToTriangle(p.a, p.b, &t)
		}
		near.distance -= p.radius
		return near
	}
	near = chords(p.a, p.b, q.a, q.b)
	if near.distance -= p.radius + q.radius; s.round() && near.distance < s.best.distance {
		s.sharpen(p, q, &near)
	}
	return near
}

func (s *search) visit(p, q *piece, near approach) {
	if !(near.distance < s.best.distance) || s.best.distance <= 0 || s.err != nil {
		return
	}
	if s.steps++; s.steps%(1<<12) == 0 {
		if s.err = s.ctx.Err(); s.err == nil && 0 < s.budget && s.budget < s.steps {
			s.err = errCrowded
		}
	}
	if p.level() && q.level() && (p.is(arc) && p.radius > 0 || q.is(arc) && q.radius > 0) {
		s.offerArcs(*p, *q)
		return
	}
	finalP, finalQ := p.final(s.fine), q.final(s.fine)
	// An arc stays whole for as long as it may yet come to a closed form.
	waitP, waitQ := finalP || p.level() && !q.single(), finalQ || q.level() && !p.single()
	coarserP := p.size() >= q.size()
	if s.crowded { // or each of many long spans would be tried against all that lies along it
		coarserP = p.radius >= q.radius
	}
	switch {
	case finalP && finalQ:
		s.offerChords(p, q, near)
	case waitQ || !waitP && coarserP:
		s.open(p, q, false)
	default:
		s.open(q, p, true)
	}
}

// open visits the parts of a piece with another, the nearer part first.
func (s *search) open(p, other *piece, second bool) {
	pair := func(part *piece) (*piece, *piece) {
		if second {
			return other, part
		}
		return part, other
	}
	if p.is(patch) {
		if inside, err := p.source.triangles(); err != nil {
			s.err = err
		} else if inside != nil {
			a, b := pair(inside)
			s.visit(a, b, s.bound(a, b))
		}
		return
	}
	halves := p.halves
	switch {
	case halves != nil:
	case s.splits != nil && p.is(smooth):
		halves = s.remembered(p)
	default:
		split := s.split(p)
		halves = &split
	}
	near := [2]approach{s.bound(pair(&halves[0])), s.bound(pair(&halves[1]))}
	first := 0
	if near[1].distance < near[0].distance {
		first = 1
	}
	for _, i := range [2]int{first, 1 - first} {
		a, b := pair(&halves[i])
		s.visit(a, b, near[i])
	}
}

type cutting struct {
	source *source
	t0, t1 float64
}

func (s *search) remembered(p *piece) *[2]piece {
	const maxSplits = 1 << 17 // about 30 MB
	key := cutting{p.source, p.t0, p.t1}
	halves := s.splits[key]
	if halves == nil {
		if len(s.splits) == maxSplits {
			clear(s.splits)
		}
		halves = new(s.split(p))
		s.splits[key] = halves
	}
	return halves
}

func (s *search) offerChords(p, q *piece, near approach) {
	switch {
	case p.source.kind <= straight && q.source.kind <= straight && s.plan && !s.round():
		if s.meet = meetInPlan(plan(p.a), plan(p.b), plan(q.a), plan(q.b)); s.meet {
			near.distance = 0
		}
		s.offer(p, q, near)
		return
	case s.careful:
	case s.round():
		near.distance = s.between(s.position(near.from), s.position(near.to))
	case !p.is(triangle) && !q.is(triangle):
		near.distance += p.radius + q.radius
	}
	s.offer(p, q, settled(near, p, q))
}

func (s *search) offerArcs(p, q piece) {
	var near approach
	var u, v float64
	if p.is(arc) && p.radius > 0 {
		near, u, v = arcs(&p, &q)
	} else {
		near, v, u = arcs(&q, &p)
		near = near.swapped()
	}
	p.narrow(u)
	q.narrow(v)
	s.offer(&p, &q, settled(near, &p, &q))
}

// narrow records at which fraction of a piece a closed form has found its answer.
func (p *piece) narrow(u float64) {
	last := math.Nextafter(p.t1, p.t0) // so that it still tells its span
	p.t0 = min(p.t0+(p.t1-p.t0)*u, last)
	p.t1 = p.t0
}

// settled takes a distance within the rounding of its computation for none.
func settled(near approach, p, q *piece) approach {
	if near.distance <= max(p.rounding(), q.rounding()) && (!p.is(dot) || !q.is(dot)) {
		near.distance = 0
	}
	return near
}

func (s *search) offer(p, q *piece, near approach) {
	if near.distance < s.best.distance {
		s.best, s.from, s.to = near, *p, *q
	}
}
