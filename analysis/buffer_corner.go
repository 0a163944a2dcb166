package analysis

import (
	"math"

	"github.com/golang/geo/r2"
)

// corner is the way from the side of one link to that of the next. Its ends are computed once, so
// the sides and the join meet exactly.
type corner struct {
	arrive, leave r2.Point
	via           [2]r2.Point
	vias          int
	round         bool // it is an arc through the first via, and else straight through each
}

// cusp is the sine of the angle within which a path counts as turning right back. Rounding may
// have swapped the sides of such a corner, so both are taken as its outside. With a round join that
// adds nothing which is not within the distance.
const cusp = 0x1p-12

func (o *outliner) beside(p pose) r2.Point { return o.move(p.at, p.right.Mul(o.distance)) }

// makeCorner fills in an empty corner.
func (o *outliner) makeCorner(c *corner, in, out *link) {
	at, a, b := in.to.at, in.to.right, out.from.right
	if o.plane() { // spelt out, since the calls would cost more than the corner
		c.arrive, c.leave = at.Add(a.Mul(o.distance)), out.from.at.Add(b.Mul(o.distance))
	} else {
		c.arrive, c.leave, b = o.beside(in.to), o.beside(out.from), o.carry(b, out.from.at, at)
	}
	sin, cos, apart := a.Cross(b), a.Dot(b), a.Sub(b)
	edges := o.plane() && in.kind == straightLink && out.kind == straightLink && at == out.from.at
	slight := cos > 0 && o.distance*apart.Dot(apart)/8 <= o.flatness(c.arrive)
	// Two edges may end where their sides cross, if what that cuts off is covered by both.
	if edges && !in.capped && (slight && sin >= 0 || sin < 0 && cos > cusp-1 &&
		o.distance*-sin/min(1, 1+cos) <= min(in.length, out.length) && (slight || !o.pinned(at))) {
		c.arrive = at.Add(a.Add(b).Mul(o.distance / (1 + cos)))
		c.leave = c.arrive
		return
	}
	switch {
	case slight && o.weld(c, in, out):
	case !in.hollow && (sin > 0 || cos < 0 && sin > -cusp):
		o.goRound(c, in, out, b)
	case !o.roundAbout(at, 0) || o.hubs[at]:
		c.via[0], c.vias = at, 1
	}
}

// weld makes one point of the ends of a corner that is too slight to draw, if they are near enough.
func (o *outliner) weld(c *corner, in, out *link) bool {
	if in.kind == rolledLink || out.kind == rolledLink || 4*o.way(c.arrive, c.leave).Norm() > min(in.length, out.length) {
		return false
	}
	if in.kind == curvedLink || out.kind == straightLink { // an edge is the easiest to move
		c.leave = c.arrive
	} else {
		c.arrive = c.leave
	}
	return true
}

// goRound makes the outside of a corner. The vector b is to the right of the next link.
func (o *outliner) goRound(c *corner, in, out *link, b r2.Point) {
	at, a, d := in.to.at, in.to.right, o.distance
	middle := a.Add(b)
	if a.Dot(b) < 0 {
		middle = a.Sub(b).Ortho()
	}
	middle = middle.Mul(1 / math.Sqrt(middle.Dot(middle)))
	limit, cos := o.MitreLimit, middle.Dot(a)
	if in.capped {
		limit = 1
	}
	switch {
	case in.join == BevelJoin:
		return
	case in.join == RoundJoin && o.hubs[at]:
		c.via[0], c.vias = at, 1
		return
	case in.join == RoundJoin:
		c.via[0], c.vias, c.round = o.move(at, middle.Mul(d)), 1, true
		return
	case cos*limit >= 1:
		c.via[0], c.vias = o.move(at, middle.Mul(d/cos)), 1
	default:
		further := d * (limit - cos) / middle.Dot(a.Ortho())
		c.via[0] = o.move(at, a.Mul(d).Add(a.Ortho().Mul(further)))
		c.via[1], c.vias = o.move(at, b.Mul(d).Sub(b.Ortho().Mul(further))), 2
	}
	// A straight side runs on to the mitre without a vertex.
	if o.plane() && in.kind == straightLink {
		c.arrive = c.via[0]
	}
	if o.plane() && out.kind == straightLink {
		c.leave = c.via[c.vias-1]
	}
}

func (o *outliner) drawCorner(c *corner) {
	if c.round {
		o.arc(c.via[0], c.leave)
		return
	}
	for _, p := range c.via[:c.vias] {
		o.line(p)
	}
	o.line(c.leave)
}
