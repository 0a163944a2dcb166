package planar

import (
	"cmp"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// strand is a part of an edge that never turns back in x: all of a straight edge, or an arc up to
// where its circle is furthest west or east. Its ray points the way of [less].
type strand struct {
	ray
	slot int32 // on the sweep line
}

// ended is the slot of a strand whose end the sweep line has reached.
const ended = -1

// strands are those of a scene, for each edge in the order of travel.
type strands struct {
	*Scene
	all     []strand
	first   []int32  // for each edge its start in all, and one more
	circles []circle // for each strand of an arc, its carrier at the filter's stage
}

// cutStrands also returns the points at which arcs turn back.
func (s *Scene) cutStrands() (t strands, turns []point) {
	t = strands{Scene: s, all: grow.By([]strand(nil), len(s.edges)), first: make([]int32, len(s.edges)+1)}
	for e := range int32(len(s.edges)) {
		if e != s.chainOf(e).last {
			known := len(turns)
			turns = s.appendTurns(turns, e)
			forward := less(s.ends(e))
			if len(turns) > known {
				forward = turns[known].root > 0
			}
			for range len(turns) - known + 1 {
				t.all, forward = append(t.all, strand{ray: ray{e, forward}}), !forward
			}
		}
		t.first[e+1] = int32(len(t.all))
	}
	if len(s.shapes) > 1 {
		t.circles = make([]circle, len(t.all))
		for i, own := range t.all {
			if s.isArc(own.edge) {
				t.circles[i] = s.carrier(exact.Filter, own.edge, s.points[own.edge])
			}
		}
	}
	return t, turns
}

// runs bounds the stretches of strands that go one way. A sweep line cuts each at most once.
func (t *strands) runs() int {
	n := len(t.chains)
	for i := 1; i < len(t.all); i++ {
		if t.all[i].forward != t.all[i-1].forward {
			n++
		}
	}
	return n
}

// appendTurns appends the points within an edge at which it turns back in x, in their order.
func (s *Scene) appendTurns(turns []point, e int32) []point {
	if !s.isArc(e) || s.monotone(e) {
		return turns
	}
	known := len(turns)
	for _, root := range [2]int8{-1, 1} {
		if r := (recipe{flankOf, root, e, e}); s.within(r) {
			turns = append(turns, s.round(r, s.points[e]))
		}
	}
	if own := turns[known:]; len(own) == 2 && s.compareAlong(e, &own[0], &own[1]) > 0 {
		own[0], own[1] = own[1], own[0]
	}
	return turns
}

// beforeTurn returns the strand that leads to a point at which its arc turns back.
func (t *strands) beforeTurn(turn *point) int32 {
	i := t.first[turn.e]
	if t.all[i].forward != (turn.root > 0) {
		i++
	}
	return i
}

// side returns +1 if a point is above a strand, −1 if below, and 0 if on it. The point must lie
// between the ends of the strand, in the order of [less].
func (t *strands) side(i int32, p *point) int {
	own := t.all[i]
	from, to := t.ends(own.edge)
	switch {
	case own.slot == ended:
		return 0
	case t.isArc(own.edge):
		return t.sideOfArc(i, p)
	case p.kind == stated:
		return exact.Orient(from, to, p.xy) * own.sense()
	case p.e == own.edge || p.f == own.edge:
		return 0
	}
	return own.sense() * exact.Sign(func(stage exact.Stage) exact.Real {
		return stage.Vector(from, to).Cross(t.locate(stage, *p, from).p)
	})
}

func (t *strands) sideOfArc(i int32, p *point) int {
	e, form := t.all[i].edge, t.shape(t.all[i].edge)
	if c, sure := compareWithin(p.xy.Y, max(form.box.MinY, min(p.xy.Y, form.box.MaxY)), p.slack.Y); sure && c != 0 {
		return c
	}
	from, to := t.ends(e)
	sign := func(formula func(k *circle, at place) exact.Real) int {
		c, sure := formula(&t.circles[i], t.locate(exact.Filter, *p, from)).Sign()
		if !sure {
			k := t.carrier(exact.Exact, e, from)
			c, _ = formula(&k, t.locate(exact.Exact, *p, from)).Sign()
		}
		return c * int(form.turn)
	}
	outside := 0
	if p.kind == stated && p.xy != from && p.xy != to || p.kind != stated && p.e != e && p.f != e {
		outside = sign(func(k *circle, at place) exact.Real { return at.p.Mul(k.a).Add(k.b.Mul(at.w)).Dot(at.p) })
	}
	// Going east, the upper half of a circle turns right. What is inside the circle, or beyond the
	// height of its centre, lies towards the other half.
	upper := -t.turn(t.all[i].ray)
	if outside < 0 || sign(func(k *circle, at place) exact.Real { return k.tangent(at).X }) == upper {
		return -upper
	}
	return upper * outside
}

// compareOnward orders strands from the lowest up, as they lie just beyond a point that they share.
func (t *strands) compareOnward(at *point, i, k int32) int {
	p, q := t.all[i].ray, t.all[k].ray
	if !t.isArc(p.edge) && !t.isArc(q.edge) {
		a, b := t.ends(p.edge)
		c, d := t.ends(q.edge)
		return -exact.Cross(a, b, c, d) * p.sense() * q.sense()
	}
	if first, second := t.bearing(at, p), t.bearing(at, q); first != second {
		return cmp.Or(trueFirst(first.descends(), second.descends()), cmp.Compare(first, second))
	}
	return t.compareRays(at, p, q)
}

// runTogether reports whether two edges through a point lie on one line or circle.
func (s *Scene) runTogether(at *point, e, f int32) bool {
	return e == f || s.sameArc(e, f) || s.compareRays(at, ray{e, true}, ray{f, true}) == 0 || s.compareRays(at, ray{e, true}, ray{f, false}) == 0
}
