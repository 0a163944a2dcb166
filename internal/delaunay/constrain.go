package delaunay

import (
	"context"
	"iter"
	"math/bits"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// piece is a stretch of a segment, from vertex a to vertex b, that is not yet a chain of edges.
type piece struct{ a, b, segment int32 }

// Constrain makes the segment between two vertices a chain of edges that no later edit flips.
// Segments are numbered from 0 in the order of the calls.
//
// The chain takes in the vertices that lie within rounding of the segment. Where it crosses
// another chain, both bend to a new vertex at the rounded crossing.
func (m *Mesh) Constrain(a, b int32) { m.finish(m.begin(a, b)) }

// trianglesPerSegment is how many triangles the segments so far may have crossed on average, for
// their order to count as harmless.
const trianglesPerSegment = 32

// ConstrainAll is Constrain for each of some segments, which are numbered in their order.
//
// It takes them in that order too, as neighbours share their memory, while that is cheap. But of many
// long segments side by side, each may cross all that the last one rebuilt. So then it takes the
// rest in bit-reversed order, in which each halves a gap between earlier ones.
func (m *Mesh) ConstrainAll(ctx context.Context, segments [][2]int32) error {
	if len(segments) == 0 {
		return nil
	}
	m.Reserve(len(segments))
	m.prepare()
	first, start := len(m.segments), m.cavity.crossed
	m.segments = append(m.segments, segments...)
	take := func(i int) error {
		m.finish(piece{segments[i][0], segments[i][1], int32(first + i)})
		return ctx.Err()
	}
	done := 0
	for ; done < len(segments) && m.cavity.crossed-start <= trianglesPerSegment*done+len(m.points); done++ {
		if err := take(done); err != nil {
			return err
		}
	}
	width := bits.Len(uint(len(segments) - done))
	for k := range uint(1) << width {
		if i := done + int(bits.Reverse(k)>>(bits.UintSize-width)); i < len(segments) {
			if err := take(i); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Mesh) finish(whole piece) {
	m.pending = append(m.pending[:0], whole)
	// Each round either finishes a piece or replaces pieces by strictly shorter ones. There
	// are only finitely many lengths, so this ends.
	for len(m.pending) > 0 {
		p := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		for p.a != p.b {
			e, found := m.advance(&p, true)
			if found == obstacle {
				m.cross(p, e)
				break
			}
		}
	}
}

// ConstrainStraight is Constrain without rounding. If the segment crosses a constrained edge, it
// stops before that edge and returns it.
func (m *Mesh) ConstrainStraight(a, b int32) (crossed Edge, ok bool) {
	for p := m.begin(a, b); p.a != p.b; {
		if e, found := m.advance(&p, false); found == obstacle {
			return e, false
		}
	}
	return 0, true
}

// Reserve makes room for n more segments.
func (m *Mesh) Reserve(n int) {
	m.segments, m.owners = grow.By(m.segments, n), grow.By(m.owners, n+1)
}

func (m *Mesh) begin(a, b int32) piece {
	m.prepare()
	m.segments = append(m.segments, [2]int32{a, b})
	return piece{a, b, int32(len(m.segments) - 1)}
}

// outcome is what a step along a piece comes to.
type outcome bool

const (
	progress outcome = false
	obstacle outcome = true
)

// advance shortens a piece, or returns the constrained edge that is in its way.
func (m *Mesh) advance(p *piece, snap bool) (Edge, outcome) {
	e, direct := m.edge(p.a, p.b)
	if !direct {
		e, direct = m.depart(p.a, p.b)
	}
	if !direct {
		m.cavity.open(e)
		for e = e.Next(); ; {
			if snap && (m.detour(p, m.Origin(e)) || m.detour(p, m.Target(e))) {
				return 0, progress
			}
			if m.label[e] != 0 {
				return e, obstacle
			}
			e = m.half[e].twin
			side := 0
			if v := m.Apex(e); v != p.b {
				side = exact.Orient(m.points[p.a], m.points[p.b], m.points[v])
			}
			if e = m.cavity.extend(e, side); side == 0 {
				break
			}
		}
		e = m.refill()
	}
	m.owners = append(m.owners, owner{p.segment, m.label[e]})
	m.setLabel(e, int32(len(m.owners)-1))
	p.a = m.Target(e)
	m.legalize()
	return 0, progress
}

// edge returns the edge from a to b, if there is one. It goes round both ends at once, since one
// of them may be the hub of a huge fan.
func (m *Mesh) edge(a, b int32) (Edge, bool) {
	for e, f := m.out[a], m.out[b]; ; {
		if m.Target(e) == b {
			return e, true
		}
		if m.Target(f) == a {
			return m.half[f].twin, true
		}
		if e, f = m.turn(e), m.turn(f); e == m.out[a] || f == m.out[b] {
			return 0, false
		}
	}
}

// depart returns the edge that leaves a straight towards b, or else the one whose triangle the
// way to b leads through.
func (m *Mesh) depart(a, b int32) (e Edge, direct bool) {
	from, to := m.points[a], m.points[b]
	for e = m.out[a]; ; e = m.turn(e) {
		v, w := m.Target(e), m.Apex(e)
		if v == Infinite {
			continue
		}
		side := exact.Orient(from, to, m.points[v])
		if side == 0 && alongX.before(from, to) == alongX.before(from, m.points[v]) {
			return e, true
		}
		if side < 0 && w != Infinite && exact.Orient(from, to, m.points[w]) > 0 {
			return e, false
		}
	}
}

// Constrained reports whether any segment runs along e.
func (m *Mesh) Constrained(e Edge) bool { return len(m.label) > 0 && m.label[e] != 0 }

// Segments yields the segments that run along e, once for each time that they do.
func (m *Mesh) Segments(e Edge) iter.Seq[int] {
	return func(yield func(int) bool) {
		if len(m.label) == 0 {
			return
		}
		for i := m.label[e]; i != 0 && yield(int(m.owners[i].segment)); {
			i = m.owners[i].next
		}
	}
}

// Flood gives every triangle a state, spreading inward from the outer triangles, whose state is
// 0. The function cross returns the state on the other side of a segment, which must not be
// negative or depend on the way taken. The result is in the memory of states, if that is enough.
func (m *Mesh) Flood(states []int32, cross func(state int32, segment int) int32) []int32 {
	states = resized(states, m.NumTriangles())
	todo := m.suspects
	for t := range states {
		if states[t] = -1; m.Outer(t) {
			states[t], todo = 0, append(todo, Edge(3*t))
		}
	}
	for len(todo) > 0 {
		first := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for e := first; e < first+3; e++ {
			if u := m.half[e].twin.Triangle(); states[u] < 0 {
				states[u], todo = states[e.Triangle()], append(todo, Edge(3*u))
				for segment := range m.Segments(e) {
					states[u] = cross(states[u], segment)
				}
			}
		}
	}
	m.suspects = todo
	return states
}
