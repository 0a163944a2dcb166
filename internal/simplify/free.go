package simplify

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// maxSplits limits the bisection of a curve near a triangle. What is still in doubt blocks it.
const maxSplits = 14

// span is a piece of a curve, moved by shift.
type span struct {
	segment curve.Segment
	shift   r2.Point
	t0, t1  float64
}

func (s span) ends() (from, to r2.Point) {
	return plan(s.segment.At(s.t0)).Add(s.shift), plan(s.segment.At(s.t1)).Add(s.shift)
}

// triangle is what a shortcut from its first corner to its last sweeps over.
type triangle [3]r2.Point

// free reports whether the edges ab and bc can become ac. A straight edge that entered their
// triangle would have to end in it, or to be tangled with them.
func (n *Network) free(a, b, c int32) bool {
	if n.known[edgeOf(a, c)] || n.vertices[a].tangled && n.vertices[c].tangled {
		return false
	}
	t, free := triangle{n.at(a), n.at(b), n.at(c)}, true
	box := t.box()
	n.vertexTree.Search(box, func(i int) bool {
		v := int32(i)
		free = n.vertices[v].gone || v == a || v == b || v == c || !t.holds(n.at(v))
		return free
	})
	if free {
		n.curveTree.Search(box, func(i int) bool {
			free = t.misses(n.curves[i], n.Margin, maxSplits)
			return free
		})
	}
	return free
}

func (t *triangle) box() index.Box { return index.BoxOf(t[0], t[1]).Union(index.BoxOf(t[2], t[2])) }

// holds reports whether a point is in the triangle or on its border.
func (t *triangle) holds(p r2.Point) bool {
	a, b, c := exact.Orient(t[0], t[1], p), exact.Orient(t[1], t[2], p), exact.Orient(t[2], t[0], p)
	box := t.box()
	return min(a, b, c)*max(a, b, c) >= 0 && box.Holds(p)
}

// misses reports whether a curve is sure to keep a margin from the triangle, but for leaving one
// of the two corners that stay.
func (t *triangle) misses(s span, margin float64, splits int) bool {
	from, to := s.ends()
	sag, cone := curve.Deviation(s.segment, s.t0, s.t1)
	if t.leaves(from, to, cone, margin) || t.leaves(to, from, cone, margin) || t.distance(from, to) > sag+margin {
		return true
	}
	first, second := s, s
	first.t1 = (s.t0 + s.t1) / 2
	second.t0 = first.t1
	return splits > 0 && t.misses(first, margin, splits-1) && t.misses(second, margin, splits-1)
}

// leaves reports whether a curve starts at a corner that stays, and heads away from the triangle
// at every angle within a cone around its chord.
func (t *triangle) leaves(from, to r2.Point, cone, margin float64) bool {
	const angleError = 1e-9 // radians; far above rounding
	for _, i := range [2]int{0, 2} {
		if from.Sub(t[i]).Norm() > margin {
			continue
		}
		u, v := t[1].Sub(t[i]).Normalize(), t[2-i].Sub(t[i]).Normalize()
		return cone < math.Pi/2 && angle(to.Sub(from), u.Add(v)) > angle(u, v)/2+cone+angleError
	}
	return false
}

func angle(u, v r2.Point) float64 { return math.Atan2(math.Abs(u.Cross(v)), u.Dot(v)) }

// distance is that of a straight edge from the triangle.
func (t *triangle) distance(p, q r2.Point) float64 {
	if t.holds(p) {
		return 0
	}
	least := math.Inf(1)
	for i, a := range t {
		b := t[(i+1)%3]
		if edge, side := index.BoxOf(p, q), index.BoxOf(a, b); edge.Meets(&side) && straddle(a, b, p, q) {
			return 0
		}
		least = min(least, toEdge(a, p, q), toEdge(p, a, b), toEdge(q, a, b))
	}
	return least
}

func toEdge(p, a, b r2.Point) float64 {
	v, w := b.Sub(a), p.Sub(a)
	if size := v.Dot(v); size > 0 {
		w = w.Sub(v.Mul(max(0, min(w.Dot(v)/size, 1))))
	}
	return w.Norm()
}
