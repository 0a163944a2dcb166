package planar

import (
	"container/heap"
	"context"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// sweepLine finds where straight edges meet by Bentley and Ottmann's method, in the order of
// [less]. It is slower than the tree on ordinary data, but stays near n log n where the boxes of
// long slanted edges all overlap.
type sweepLine struct {
	*Scene
	status treap
	ahead  []point // a heap of the crossings that the line has yet to reach
	here   []int32 // the edges through the current point
}

// sweepStraight records where all straight edges meet each other.
func (s *Scene) sweepStraight(ctx context.Context, limit int) error {
	type event struct {
		at     r2.Point
		vertex int32
	}
	events := make([]event, 0, len(s.points))
	for v, p := range s.points {
		if !s.chainOf(int32(v)).dot() {
			events = append(events, event{p, int32(v)})
		}
	}
	slices.SortFunc(events, func(a, b event) int {
		if a.at == b.at {
			return int(a.vertex - b.vertex)
		}
		return trueFirst(less(a.at, b.at), less(b.at, a.at))
	})
	l := &sweepLine{Scene: s, status: newTreap(len(s.points))}
	var vertices []int32
	for step := 0; len(events) > 0; step++ {
		if s.crossings > limit {
			return ErrTangled
		} else if step%(1<<12) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		at := vertexAt(events[0].at)
		if len(l.ahead) > 0 && s.compare(&l.ahead[0], &at) < 0 {
			at = l.ahead[0]
		}
		for len(l.ahead) > 0 && s.compare(&l.ahead[0], &at) == 0 {
			heap.Pop(l)
		}
		for vertices = vertices[:0]; at.kind == stated && len(events) > 0 && events[0].at == at.xy; events = events[1:] {
			vertices = append(vertices, events[0].vertex)
		}
		l.pass(&at, vertices)
	}
	return nil
}

// rising returns the ends of an edge in the order of the sweep.
func (s *Scene) rising(e int32) (low, high r2.Point) {
	if low, high = s.ends(e); less(high, low) {
		return high, low
	}
	return low, high
}

// side returns +1 if a point is above a straight edge, −1 if below, and 0 if in line.
func (s *Scene) side(e int32, p *point) int {
	low, high := s.rising(e)
	switch {
	case p.kind == stated:
		return exact.Orient(low, high, p.xy)
	case p.e == e || p.f == e:
		return 0
	}
	return exact.Sign(func(stage exact.Stage) exact.Real {
		return stage.Vector(low, high).Cross(s.locate(stage, *p, low).p)
	})
}

// compareSlopes orders straight edges as they lie just beyond a point that they share.
func (s *Scene) compareSlopes(e, f int32) int {
	a, b := s.rising(e)
	c, d := s.rising(f)
	return -exact.Cross(a, b, c, d)
}

// pass moves the line over a point, at which lie some vertices or else a crossing.
func (l *sweepLine) pass(at *point, vertices []int32) {
	below, rest := l.status.split(l.status.root, func(e int32) bool { return l.side(e, at) > 0 })
	through, above := l.status.split(rest, func(e int32) bool { return l.side(e, at) == 0 })
	l.here = l.status.appendAll(l.here[:0], through)
	if len(vertices) == 0 {
		l.recordCrossing()
	} else {
		l.recordVertices(at.xy, vertices)
	}
	slices.SortFunc(l.here, l.compareSlopes)
	under, over := l.status.end(below, 1), l.status.end(above, 0)
	for i, e := range l.here {
		if below = l.status.merge(below, l.status.alone(e)); i == 0 {
			l.foresee(under, e, at)
		}
		under = e
	}
	l.foresee(under, over, at)
	l.status.root = l.status.merge(below, above)
}

// recordCrossing gives each edge here a partner that is not parallel to it.
func (l *sweepLine) recordCrossing() {
	first, last := l.here[0], l.here[len(l.here)-1]
	for _, e := range l.here[1:] {
		partner := first
		if l.compareSlopes(e, first) == 0 {
			partner = last
		}
		l.meetLines(e, partner)
	}
}

// recordVertices notes what meets at some vertices, and leaves here the edges that go on.
func (l *sweepLine) recordVertices(at r2.Point, vertices []int32) {
	l.here = slices.DeleteFunc(l.here, func(e int32) bool { _, high := l.rising(e); return high == at })
	for _, e := range l.here {
		l.stops = append(l.stops, stop{at: vertexAt(at), edge: e})
	}
	shared := len(l.here) > 0 || slices.ContainsFunc(vertices, func(v int32) bool { return l.vertex(v) != l.vertex(vertices[0]) })
	for _, v := range vertices {
		c := l.chainOf(v)
		if shared {
			l.pin(v)
		} else if v != c.last && (c.closed || v != c.first) && !l.isArc(v) && !l.isArc(l.before(v)) {
			l.meetLines(l.before(v), v) // the chain may turn back on itself
		}
		for e := max(v-1, c.first); e <= min(v, c.last-1); e++ {
			if low, _ := l.rising(e); low == at && !l.isArc(e) {
				l.here = append(l.here, e)
			}
		}
	}
}

// foresee queues the crossing of two neighbours on the line, if it is still to come.
func (l *sweepLine) foresee(e, f int32, now *point) {
	if e == none || f == none {
		return
	}
	a, b := l.ends(e)
	c, d := l.ends(f)
	if side := exact.Orient(a, b, d); side*exact.Orient(a, b, c) < 0 && exact.Orient(c, d, a)*exact.Orient(c, d, b) < 0 {
		if p := l.round(recipe{linesCross, int8(side), e, f}, a); l.compare(&p, now) > 0 {
			heap.Push(l, p)
		}
	}
}

// These make the crossings ahead a [heap.Interface].

func (l *sweepLine) Len() int           { return len(l.ahead) }
func (l *sweepLine) Less(i, j int) bool { return l.compare(&l.ahead[i], &l.ahead[j]) < 0 }
func (l *sweepLine) Swap(i, j int)      { l.ahead[i], l.ahead[j] = l.ahead[j], l.ahead[i] }

func (l *sweepLine) Push(x any) {
	p, _ := x.(point)
	l.ahead = append(l.ahead, p)
}

func (l *sweepLine) Pop() any {
	l.ahead = l.ahead[:len(l.ahead)-1]
	return nil
}
