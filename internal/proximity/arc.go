package proximity

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

// turn is a level arc, chord or point. It has no centre, which for an almost straight arc would
// be too far away to compute with.
type turn struct {
	from, to  r3.Vector
	heading   r2.Point // a unit vector
	curvature float64  // positive to the left
	length    float64
}

func turnOf(p *piece) turn {
	t := turn{from: p.a, to: p.b}
	if !p.is(arc) || p.radius == 0 {
		chord := plan(p.b.Sub(p.a))
		t.heading, t.length = chord.Normalize(), chord.Norm()
		return t
	}
	first, second := p.source.segment.Derivatives(p.t0)
	speed := plan(first).Norm()
	t.heading, t.length = plan(first).Mul(1/speed), speed*(p.t1-p.t0)
	t.curvature = t.heading.Cross(plan(second)) / (speed * speed)
	return t
}

// offset returns the position at a distance along the turn, relative to its start.
func (t *turn) offset(s float64) r2.Point {
	half := t.curvature * s / 2
	if half == 0 {
		return t.heading.Mul(s)
	}
	sin, cos := math.Sincos(half)
	return t.heading.Mul(cos).Add(t.heading.Ortho().Mul(sin)).Mul(s * sin / half)
}

func (t *turn) at(s float64) r3.Vector {
	if s == t.length {
		return t.to
	}
	v := t.offset(s)
	return t.from.Add(r3.Vector{X: v.X, Y: v.Y})
}

// after returns how far along the circle it has turned by an angle, to the left if positive.
func (t *turn) after(angle float64) float64 {
	s := angle / t.curvature
	if s < 0 {
		s += 2 * math.Pi / math.Abs(t.curvature)
	}
	return s
}

// foot returns the distance along the turn that is nearest to an offset from its start, and how
// near that is.
func (t *turn) foot(v r2.Point) (s, distance float64) {
	if s = v.Dot(t.heading); t.curvature != 0 {
		s = t.after(math.Atan2(t.curvature*s, 1-t.curvature*t.heading.Cross(v)))
	}
	if s > 0 && s < t.length {
		return s, v.Sub(t.offset(s)).Norm()
	}
	start, end := v.Norm(), v.Sub(plan(t.to.Sub(t.from))).Norm()
	if end < start {
		return t.length, end
	}
	return 0, start
}

// turns returns the distances along the arc t and along u at which they come nearest, and how
// near that is in plan view. It is at an end of either, on the line of the centres, or where
// they cross.
func turns(t, u *turn) (onT, onU, distance float64) {
	apart := plan(t.from.Sub(u.from))
	onT, distance = t.foot(apart.Mul(-1))
	if u.length == 0 {
		return onT, 0, distance
	}
	if s, d := t.foot(plan(u.to.Sub(t.from))); d < distance {
		onT, onU, distance = s, u.length, d
	}
	// The circle of u is where k|x|²/2 − n·x is zero. At the start of t that has this gradient.
	gradient := apart.Mul(u.curvature).Sub(u.heading.Ortho())
	value := u.curvature*apart.Dot(apart)/2 - u.heading.Cross(apart)
	ahead, left := gradient.Dot(t.heading), t.heading.Cross(gradient)
	// With θ the angle turned and τ = (2/k)·tan(θ/2), t is rational in τ, and crosses the circle
	// where aτ² + ahead·τ + value is zero.
	k := t.curvature
	a := value*k*k/4 + (k*left+u.curvature)/2
	q := -(ahead + math.Copysign(math.Sqrt(ahead*ahead-4*a*value), ahead)) / 2
	facing := math.Atan(-k * ahead / (k*left + u.curvature))
	for _, s := range [...]float64{
		0, t.length, t.after(facing), t.after(facing - math.Copysign(math.Pi, facing)),
		t.after(2 * math.Atan(k*q/a/2)), t.after(2 * math.Atan(k*value/q/2)),
	} {
		if s <= t.length { // and not NaN
			if v, d := u.foot(apart.Add(t.offset(s))); d < distance {
				onT, onU, distance = s, v, d
			}
		}
	}
	return onT, onU, distance
}

// level reports whether a single piece is a turn.
func (p *piece) level() bool {
	return p.single() && p.source.kind <= arc && (p.source.kind == arc || p.a.Z == p.b.Z)
}

// arcs returns where an arc comes nearest to another level piece.
func arcs(p, q *piece) (near approach, onP, onQ float64) {
	t, u := turnOf(p), turnOf(q)
	onP, onQ, distance := turns(&t, &u)
	near = approach{t.at(onP), u.at(onQ), math.Hypot(distance, p.a.Z-q.a.Z)}
	return near, fraction(onP / t.length), fraction(onQ / u.length)
}
