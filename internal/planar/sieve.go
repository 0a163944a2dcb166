package planar

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// sieve records where the edges of a small scene meet.
func (s *Scene) sieve() {
	if len(s.points) < 2 {
		return
	}
	s.few.Load(s.points)
	if len(s.shapes) > 1 {
		var arcs [index.SieveLimit]int32
		for _, e := range s.listArcs(arcs[:len(s.points)]) {
			s.shape(e).box = s.box(e)
			s.few.Set(int(e), s.shape(e).box)
		}
	}
	for i := range s.chains {
		s.few.Drop(int(s.chains[i].last))
	}
	for e, f := range s.few.Pairs {
		s.meetEdges(int32(e), int32(f))
	}
	for i := range s.chains {
		c := &s.chains[i]
		if !c.closed || !foldsShow(int(c.last-c.first), len(s.shapes) == 1) || slices.Contains(s.pinned[c.first:c.last], true) {
			s.meetNeighbours(c)
		}
	}
}

// foldsShow reports whether a ring that doubles back at a joint is sure to meet itself elsewhere too,
// so that its joints need no test while nothing else meets. A straight edge that doubles back on its
// neighbour puts a vertex on an edge, and so meets the next but one. Only a triangle has none.
func foldsShow(edges int, straight bool) bool { return straight && edges > 3 }

// listArcs returns the edges that are arcs, in memory with room for every edge. It takes no branch
// on their kinds.
func (s *Scene) listArcs(room []int32) []int32 {
	n := 0
	for e := range room {
		if room[n] = int32(e); s.shape(int32(e)).kind == Arc {
			n++
		}
	}
	return room[:n]
}

// meetNeighbours records where each edge of a chain meets the next, other than at their joint.
func (s *Scene) meetNeighbours(c *chain) {
	points, curved := s.points[c.first:c.last+1], len(s.shapes) > 1
	for i := 2; i < len(points); i++ {
		e := c.first + int32(i) - 2
		var apart bool
		if curved && (s.isArc(e) || s.isArc(e+1)) {
			// Most joints are blunt, and then the line across the two chords together parts them.
			back, on, ahead := points[i-2].Sub(points[i-1]), points[i].Sub(points[i-1]), points[i].Sub(points[i-2])
			apart = s.heads(e, points[i-1], back, ahead.Mul(-1)) && s.heads(e+1, points[i-1], on, ahead)
		} else {
			apart = exact.Turn(points[i-1].Sub(points[i-2]), points[i].Sub(points[i-1])) != 0
		}
		if !apart {
			s.meetEdges(e, e+1)
		}
	}
}
