package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// noding collects the places where edges meet, other than the joints of a chain.
type noding struct {
	pinned    []bool   // for each vertex
	stops     []stop   // within edges; Arrange adds those at vertices
	unplaced  []recipe // crossings of straight edges that are not yet among the stops
	posts     []post   // once the sweep line has sorted them
	crossings int
	arcTests  int  // pairs with an arc that had to be solved
	touched   bool // whether anything meets at all
	indexed   bool // whether the pieces and the tree are those of the surveyed edges
}

// stop is a node as one chain passes it.
type stop struct {
	at          point
	edge        int32 // the edge it lies within, or the vertex it lies on
	chain, node int32
	vertex      bool
}

func (s *Scene) pin(v int32) { s.pinned[s.vertex(v)], s.touched = true, true }

func (s *Scene) forgetMeetings() {
	s.noding = noding{pinned: grow.Filled(s.pinned, len(s.points), false), stops: s.stops[:0], unplaced: s.unplaced[:0]}
}

func (s *Scene) cross(p point) {
	s.place(p)
	s.crossings++
	s.touched = true
}

// placeCrossings works out where the straight edges cross, which not every caller needs.
func (s *Scene) placeCrossings() {
	for _, r := range s.unplaced {
		s.place(s.round(r, s.points[r.e]))
	}
	s.unplaced = s.unplaced[:0]
}

func (s *Scene) place(p point) {
	// Along an edge that follows an axis one coordinate is known, which spares exact ties.
	for _, e := range [2]int32{p.e, p.f} {
		switch from, to := s.ends(e); {
		case s.isArc(e):
		case from.X == to.X:
			p.xy.X, p.slack.X = from.X, 0
		case from.Y == to.Y:
			p.xy.Y, p.slack.Y = from.Y, 0
		}
	}
	s.stops = append(s.stops, stop{at: p, edge: p.e}, stop{at: p, edge: p.f})
}

// meetLines records where two straight edges meet.
func (s *Scene) meetLines(e, f int32) {
	a, b := s.ends(e)
	c, d := s.ends(f)
	if b == c || a == d { // most pairs are neighbours
		if v, ok := s.joint(e, f); ok {
			if from, at, to := s.points[s.before(v)], s.points[v], s.points[v+1]; less(from, at) == less(at, to) ||
				exact.Orient(from, at, to) != 0 {
				return
			}
		}
	}
	if (a == c || a == d || b == c || b == d) && s.edges[e].chain != s.edges[f].chain && s.meetAsNeighbours(e, f) {
		return
	}
	sideC, sideD := exact.Orient(a, b, c), exact.Orient(a, b, d)
	if sideC*sideD > 0 {
		return
	}
	sideA, sideB := exact.Orient(c, d, a), exact.Orient(c, d, b)
	switch {
	case sideA*sideB > 0:
	case sideA*sideB < 0 && sideC*sideD < 0:
		s.unplaced, s.crossings, s.touched = append(s.unplaced, recipe{linesCross, int8(sideD), e, f}), s.crossings+1, true
	default:
		s.meetAtEnds(e, f)
		s.meetWithin(e, f)
		s.meetWithin(f, e)
	}
}

// meetAsNeighbours records how two straight edges of different chains that share an end meet, if
// they are the same or not in line. That spares adjoining polygons the exact test of every zero.
func (s *Scene) meetAsNeighbours(e, f int32) bool {
	v, farV, w, farW := e, e+1, f, f+1
	if s.points[v] != s.points[w] && s.points[v] != s.points[farW] {
		v, farV = farV, v
	}
	if s.points[v] != s.points[w] {
		w, farW = farW, w
	}
	if s.points[farV] == s.points[farW] {
		s.pin(farV)
		s.pin(farW)
	} else if exact.Orient(s.points[v], s.points[farV], s.points[farW]) == 0 {
		return false
	}
	s.pin(v)
	s.pin(w)
	return true
}

// joint returns the vertex at which one of two edges follows the other in their chain.
func (s *Scene) joint(e, f int32) (v int32, ok bool) {
	switch {
	case s.vertex(e+1) == f:
		return f, true
	case s.vertex(f+1) == e:
		return e, true
	}
	return 0, false
}

// meetAtEnds records the ends that two edges share. A joint counts only if the chain turns
// back on itself there.
func (s *Scene) meetAtEnds(e, f int32) {
	for v := e; v <= e+1; v++ {
		for w := f; w <= f+1; w++ {
			if s.points[v] != s.points[w] {
				continue
			}
			at := vertexAt(s.points[v])
			if s.vertex(v) != s.vertex(w) || s.compareRays(&at, ray{e, v == e}, ray{f, w == f}) == 0 {
				s.pin(v)
				s.pin(w)
			}
		}
	}
}

// meetWithin records the ends of f that lie within e.
func (s *Scene) meetWithin(e, f int32) {
	for v := f; v <= f+1; v++ {
		if s.holds(e, s.points[v]) {
			s.pin(v)
			s.stops = append(s.stops, stop{at: vertexAt(s.points[v]), edge: e})
		}
	}
}

// meetArc records where the arc e meets the edge f.
func (s *Scene) meetArc(e, f int32) {
	a, b := s.ends(e)
	c, d := s.ends(f)
	atStart, atEnd := a == c || a == d, b == c || b == d
	origin := a
	if atEnd {
		origin = b
	}
	if atStart != atEnd && s.diverge(e, f, origin) {
		if _, ok := s.joint(e, f); !ok {
			s.meetAtEnds(e, f)
		}
		return
	}
	s.meetAtEnds(e, f)
	if atStart && atEnd { // two circles share no third point, and one circle no third end
		return
	}
	s.arcTests++
	s.meetWithin(e, f)
	s.meetWithin(f, e)
	r := recipe{kind: arcCrosses, e: e, f: f}
	if atStart || atEnd {
		r.kind = arcReturns
	}
	roots, sure := s.solve(exact.Filter, r, origin)
	if !sure {
		roots, _ = s.solve(exact.Exact, r, origin)
	}
	for _, r.root = range roots {
		if r.root != 0 {
			s.cross(s.round(r, origin))
		}
	}
}

// solve returns those roots of a recipe that lie within both its edges, with 0 for none.
func (s *Scene) solve(stage exact.Stage, r recipe, origin r2.Point) (roots [2]int8, sure bool) {
	equation := s.pencil(stage, r.e, r.f, origin)
	count := 1
	if r.kind == arcCrosses {
		sign, sure := equation.discriminant().Sign()
		if !sure {
			return roots, false
		}
		count += sign
	}
	for i := range count {
		root := int8(1 - 2*i)
		var at place
		if r.kind == arcCrosses {
			at = equation.root(root)
		} else {
			at = equation.otherRoot()
		}
		onE, sureE := s.spans(stage, r.e, origin, at)
		onF, sureF := s.spans(stage, r.f, origin, at)
		switch {
		case sureE && !onE || sureF && !onF:
		case !sureE || !sureF:
			return roots, false
		default:
			roots[i] = root
		}
	}
	return roots, true
}

// diverge reports whether two edges that leave one point are sure to lie on opposite sides of a
// line through it, as most neighbours do.
func (s *Scene) diverge(e, f int32, origin r2.Point) bool {
	u, v := s.chordFrom(e, origin), s.chordFrom(f, origin)
	apart := u.Mul(taxicab(v)).Sub(v.Mul(taxicab(u)))
	return s.heads(e, origin, u, apart) && s.heads(f, origin, v, apart.Mul(-1))
}

func (s *Scene) chordFrom(e int32, end r2.Point) r2.Point {
	from, to := s.ends(e)
	if end == from {
		return to.Sub(from)
	}
	return from.Sub(to)
}

// headError bounds the error of the dot products in heads, relative to the size of their
// terms. The longer takes nine roundings: a difference twice in a square, the square and its
// sum, another difference, a product, a subtraction, and the dot product's own two.
const headError, headFloor = 16 * 0x1p-53, 0x1p-900

// heads reports whether all of an edge is sure to lie ahead of one of its ends, in a direction.
// Seen from that end, an arc fills the angle between its tangent and its chord.
func (s *Scene) heads(e int32, end, chord, direction r2.Point) bool {
	margin := headError * taxicab(direction)
	if !(chord.Dot(direction) > margin*taxicab(chord)+headFloor) {
		return false
	}
	form := s.shape(e)
	if form.kind != Arc {
		return true
	}
	if form.third != onArc {
		return false
	}
	via := form.via.Sub(end)
	first, second := via.Mul(chord.Dot(chord)), chord.Mul(via.Dot(via))
	return first.Sub(second).Dot(direction) > margin*(taxicab(first)+taxicab(second))+headFloor
}

func taxicab(v r2.Point) float64 { return math.Abs(v.X) + math.Abs(v.Y) }
