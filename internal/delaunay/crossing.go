package delaunay

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Resolution is how near to a segment a vertex must be to count as lying on it, relative to the
// largest coordinate of the segment's ends. It is four to eight units in the last place: enough
// for the rounding of the three points, and of the test.
const Resolution = 0x1p-50

// grazes reports whether v lies on a segment, to the resolution, and between the vertices a and
// b. Measuring from the segment, never from its bent chain, keeps errors from adding up.
func (m *Mesh) grazes(segment, a, v, b int32) bool {
	from, to, p := m.points[m.segments[segment][0]], m.points[m.segments[segment][1]], m.points[v]
	d, w := to.Sub(from), p.Sub(from)
	off := math.Abs(float64(d.X*w.Y) - float64(d.Y*w.X))
	reach := Resolution * max(magnitude(from), magnitude(to)) * magnitude(d)
	return off < reach && reach <= math.MaxFloat64 && between(m.points[a], p, m.points[b])
}

func magnitude(p r2.Point) float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }

// detour ends a piece at v, and leaves the rest for later, if the piece grazes v.
func (m *Mesh) detour(p *piece, v int32) bool {
	if !m.grazes(p.segment, p.a, v, p.b) {
		return false
	}
	m.pending = append(m.pending, piece{v, p.b, p.segment})
	p.b = v
	return true
}

// cross resolves the crossing of a piece and the constrained edge e, by leading both through
// one vertex. That vertex is inserted like any other, wherever rounding has put it, and the four
// halves are constrained afresh.
func (m *Mesh) cross(p piece, e Edge) {
	c, d := m.Origin(e), m.Target(e)
	var v int32
	switch {
	case m.allGraze(e, p.a):
		v = p.a
	case m.allGraze(e, p.b):
		v = p.b
	default:
		v = m.insert(m.junction(p, e), e)
	}
	m.pending = append(m.pending, piece{v, p.b, p.segment}, piece{p.a, v, p.segment})
	e, whole := m.edge(c, d)
	if !whole || v == c || v == d {
		return
	}
	for segment := range m.Segments(e) {
		m.pending = append(m.pending, piece{c, v, int32(segment)}, piece{v, d, int32(segment)})
	}
	m.setLabel(e, 0)
	m.suspects = append(m.suspects, e)
	m.legalize()
}

func (m *Mesh) allGraze(e Edge, v int32) bool {
	for segment := range m.Segments(e) {
		if !m.grazes(int32(segment), m.Origin(e), v, m.Target(e)) {
			return false
		}
	}
	return true
}

// junction returns the place where a piece and the edge e are to meet. It lies in the boxes of
// both, so that their halves are shorter than they are.
func (m *Mesh) junction(p piece, e Edge) r2.Point {
	a, b, c, d := m.points[p.a], m.points[p.b], m.points[m.Origin(e)], m.points[m.Target(e)]
	both := r2.RectFromPoints(a, b).Intersection(r2.RectFromPoints(c, d))
	if o := m.owners[m.label[e]]; o.next == 0 {
		s, t := m.segments[p.segment], m.segments[o.segment]
		x, _ := Crossing(m.points[s[0]], m.points[s[1]], m.points[t[0]], m.points[t[1]])
		if both.ContainsPoint(x) {
			return x
		}
	}
	x, _ := Crossing(a, b, c, d)
	return both.ClampPoint(x)
}

// Crossing returns where the line ab meets the line cd, and the share of the way from a to b
// that this is. Between a and b, the point is within [Resolution] of the true one. For parallel
// lines both results are NaN.
func Crossing(a, b, c, d r2.Point) (p r2.Point, share float64) {
	quotient := func(s exact.Stage) (v, err float64) {
		cd := s.Vector(c, d)
		return exact.Quotient(s.Vector(a, c).Cross(cd), s.Vector(a, b).Cross(cd))
	}
	share, err := quotient(exact.Filter)
	half := b.Mul(0.5).Sub(a.Mul(0.5)) // the whole could overflow
	if !(err*magnitude(half) <= Resolution/16*max(magnitude(a), magnitude(b))) {
		if share, err = quotient(exact.Exact); math.IsInf(err, 1) {
			share = math.NaN()
		}
	}
	from, step := a, 2*share
	if share > 0.5 {
		from, step = b, 2*(share-1)
	}
	return r2.Point{X: math.FMA(half.X, step, from.X), Y: math.FMA(half.Y, step, from.Y)}, share
}
