package planar

import (
	"context"
	"slices"

	"github.com/cornu-geo/cornu/internal/exact"
)

// surveyor records where edges meet as a sweep line comes to them.
type surveyor struct {
	*sweepLine
	crossed map[[2]int32]bool // arcs, and the edges whose crossings with them are on record
}

// meetBySweep starts the survey again, with the sweep line. It shows each halt to
// visit, unless that is nil.
func (s *Scene) meetBySweep(ctx context.Context, limit int, visit func(*sweepLine)) error {
	indexed := s.indexed
	s.forgetMeetings()
	s.indexed = indexed
	l := surveyor{s.newSweepLine(), map[[2]int32]bool{}}
	for step := 0; l.advance(); step++ {
		if len(l.vertices) > 0 {
			l.recordVertices()
		} else if len(l.arriving)+len(l.leaving) > 2 {
			l.recordCrossing()
		}
		slices.SortFunc(l.leaving, func(i, k int32) int { return l.compareOnward(&l.at, i, k) })
		if n := len(l.leaving); n == 0 {
			l.foresee(l.under, l.over)
		} else {
			l.foresee(l.under, l.leaving[0])
			l.foresee(l.leaving[n-1], l.over)
			for i := 1; i < n; i++ { // unlike lines, arcs can meet again
				l.meetCurved(l.all[l.leaving[i-1]].edge, l.all[l.leaving[i]].edge)
			}
		}
		if visit != nil {
			visit(l.sweepLine)
		}
		if s.crossings > limit {
			return ErrTangled
		} else if step%(1<<12) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// recordCrossing gives each edge here a partner that does not run together with it.
func (l surveyor) recordCrossing() {
	edges := slices.Concat(l.arriving, l.leaving)
	for k, i := range edges {
		edges[k] = l.all[i].edge
	}
	slices.Sort(edges)
	first, edges := edges[0], slices.Compact(edges)[1:]
	other := slices.IndexFunc(edges, func(e int32) bool { return !l.runTogether(&l.at, first, e) })
	for i := 0; other >= 0 && i < len(edges); i++ {
		e, partner := edges[i], first
		if i < other || i > other && l.runTogether(&l.at, first, e) {
			partner = edges[other]
		}
		if !l.meetCurved(e, partner) {
			l.meetLines(e, partner)
		}
	}
}

// recordVertices notes what meets at some vertices.
func (l surveyor) recordVertices() {
	known := len(l.stops)
	for _, strands := range [2][]int32{l.arriving, l.leaving} {
		for _, i := range strands {
			e := l.all[i].edge
			if from, to := l.ends(e); from != l.at.xy && to != l.at.xy {
				l.stops = append(l.stops, stop{at: l.at, edge: e})
			}
		}
	}
	shared := len(l.stops) > known || slices.ContainsFunc(l.vertices, func(v int32) bool { return l.vertex(v) != l.vertex(l.vertices[0]) })
	for _, v := range l.vertices {
		if c := l.chainOf(v); shared {
			l.pin(v)
		} else if v != c.last && (c.closed || v != c.first) && len(l.leaving) != 1 {
			l.meetAtEnds(l.before(v), v) // the chain may turn back on itself
		}
	}
}

// foresee makes the line halt where two neighbours on it cross.
func (l surveyor) foresee(lower, upper int32) {
	if lower == none || upper == none {
		return
	}
	e, f := l.all[lower].edge, l.all[upper].edge
	if l.meetCurved(e, f) {
		return
	}
	a, b := l.ends(e)
	c, d := l.ends(f)
	if side := exact.Orient(a, b, d); side*exact.Orient(a, b, c) < 0 && exact.Orient(c, d, a)*exact.Orient(c, d, b) < 0 {
		l.expect(l.round(recipe{linesCross, int8(side), e, f}, a))
	}
}

// meetCurved reports whether either edge is an arc. If so it records their crossings, but only
// once, and makes the line halt there.
func (l surveyor) meetCurved(e, f int32) bool {
	if !l.isArc(e) && !l.isArc(f) {
		return false
	}
	if pair, known := [2]int32{min(e, f), max(e, f)}, len(l.stops); e != f && !l.crossed[pair] {
		l.meetEdges(e, f)
		for _, found := range l.stops[known:] {
			if found.at.kind != stated && found.edge == e {
				l.crossed[pair] = true
				l.expect(found.at)
			}
		}
	}
	return true
}
