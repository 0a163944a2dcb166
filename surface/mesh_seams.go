package surface

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"
)

// seams holds the vertices along the sides of all the patches of a mesh. Sides are numbered in
// the order that they were listed, and are read back in that order. The zero value gives every
// side just its two ends.
type seams struct {
	reach  reach
	nodes  map[int][]r3.Vector     // for sides of grids: where the cuts between tiles meet them
	routes map[int][]route         // for sides that have more vertices than their ends
	moved  map[r3.Vector]r3.Vector // ends that gave way to another
	next   int                     // the side to be read back
}

// route is the vertices along one part of a side, with both its ends.
type route struct {
	t0    float64
	stops []stop
}

// stop is a vertex on an edge.
type stop struct {
	at    r3.Vector
	t     float64 // on the piece of the edge's first side
	nodes [2]int  // how many nodes of each side fall here; in a route, the first is its own
}

func (s *seams) join(sides []side, tolerance float64) (err error) {
	for i := range sides {
		sides[i].id = i
	}
	lay := func(edge ...side) {
		if err == nil {
			err = s.lay(edge, tolerance)
		}
	}
	for _, single := range unshared(sides, s.reach, func(a, b side) { lay(a, b) }, s.moved) {
		lay(single)
	}
	for _, parts := range s.routes {
		slices.SortFunc(parts, func(a, b route) int { return cmp.Compare(a.t0, b.t0) })
	}
	return err
}

// lay finds the one list of vertices for an edge, and hands it to the one or two sides along it.
func (s *seams) lay(edge []side, tolerance float64) error {
	first := edge[0]
	inner, err := s.wanted(edge, tolerance)
	if err != nil {
		return err
	}
	stops := s.merge(first, inner, tolerance)
	s.record(first, stops)
	if len(edge) == 2 {
		theirs := slices.Clone(stops)
		for i := range theirs {
			theirs[i].nodes[0] = theirs[i].nodes[1]
		}
		if s.opposed(first, edge[1]) {
			slices.Reverse(theirs)
		}
		s.record(edge[1], theirs)
	}
	return nil
}

func (s *seams) record(part side, stops []stop) {
	plain := len(stops) == 2 && stops[0].nodes[0]+stops[1].nodes[0] == 0
	if !plain || part.cut {
		s.routes[part.id] = append(s.routes[part.id], route{part.t0, stops})
	}
}

// opposed reports whether two sides of one edge run opposite ways.
func (s *seams) opposed(a, b side) bool {
	if a.from != a.to {
		return a.from != b.from
	}
	piece := a.piece()
	early, _ := nearest(s.reach.Frame, piece, b.segment.At(0.75*b.t0+0.25*b.t1))
	late, _ := nearest(s.reach.Frame, piece, b.segment.At(0.25*b.t0+0.75*b.t1))
	return late < early
}

// wanted returns the vertices that the sides of an edge need between its ends, in no order. The
// nodes of a grid keep to the tolerance, and so serve a polygon beside it too.
func (s *seams) wanted(edge []side, tolerance float64) (inner []stop, err error) {
	gridded := false
	for k, part := range edge {
		nodes, ofGrid := s.nodes[part.id]
		gridded = gridded || ofGrid
		for _, p := range nodes {
			if s.holds(part, p) {
				inner = append(inner, stop{at: p, nodes: [2]int{1 - k, k}})
			}
		}
	}
	if gridded || isStraight(edge[0].segment) {
		return inner, nil
	}
	flat, err := edge[0].piece().Flatten(sagShare * tolerance)
	if err != nil {
		return nil, err
	}
	for t := 1; t < flat.NumSpans(); t++ {
		inner = append(inner, stop{at: flat.At(float64(t))})
	}
	return inner, nil
}

// holds reports whether a position on the whole side falls in one part of it, and no other.
func (s *seams) holds(part side, p r3.Vector) bool {
	if !part.cut {
		return true
	}
	t, _ := nearest(s.reach.Frame, part.segment, p)
	return part.t0 <= t && (t < part.t1 || part.t1 == float64(part.segment.NumSpans()))
}

// merge puts vertices in order on a side, between its ends, and makes one of those that nearly meet.
func (s *seams) merge(along side, inner []stop, tolerance float64) []stop {
	stops, last := []stop{{at: along.from}}, stop{at: along.to}
	if len(inner) == 0 {
		return append(stops, last)
	}
	piece := along.piece()
	for i := range inner {
		inner[i].t, _ = nearest(s.reach.Frame, piece, inner[i].at)
		inner[i].at = piece.At(inner[i].t)
	}
	slices.SortStableFunc(inner, func(a, b stop) int { return cmp.Compare(a.t, b.t) })
	snap := snapShare * min(tolerance, s.reach.Distance(along.from, along.middle())/float64(len(inner)))
	previous := piece.Start()
	for _, next := range inner {
		into := &stops[len(stops)-1]
		switch {
		case s.reach.Distance(previous, next.at) <= snap:
		case s.reach.Distance(next.at, piece.End()) <= snap:
			into = &last
		default:
			stops, previous = append(stops, next), next.at
			continue
		}
		into.nodes = [2]int{into.nodes[0] + next.nodes[0], into.nodes[1] + next.nodes[1]}
	}
	return append(stops, last)
}

// walk visits the vertices along the next side, which has the given ends, with the number of its
// nodes at each. A vertex may come twice in a row.
func (s *seams) walk(from, to r3.Vector, visit func(p r3.Vector, nodes int)) {
	left := len(s.nodes[s.next])
	visit(s.place(from), 0)
	for _, part := range s.routes[s.next] {
		for _, stop := range part.stops {
			visit(s.place(stop.at), stop.nodes[0])
			left -= stop.nodes[0]
		}
	}
	visit(s.place(to), left) // a side that goes nowhere has no route
	s.next++
}

// place returns where an end has gone.
func (s *seams) place(p r3.Vector) r3.Vector {
	if q, ok := s.moved[p]; ok {
		return q
	}
	return p
}
