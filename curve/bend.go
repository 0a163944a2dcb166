package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// bend is one span of any circular kind: a steady turn, plus a steady rise across its plane.
//
// It keeps no centre and no radius. For an almost straight arc both are huge, and every
// position derived from them would be a small difference of large numbers. A start, a velocity
// and a sweep stay well conditioned all the way to the straight line, whose sweep is zero.
type bend struct {
	from, to r3.Vector
	forward  r3.Vector // velocity at the start, in the plane; as long as the arc
	inward   r3.Vector // forward, turned a right angle towards the centre
	rise     float64   // gain in height that is no part of the turn
	sweep    float64   // radians, 0 to 2π
}

// endShare is the fraction of a bend within which an extreme counts as the end beside it. The
// arc then passes the end by length·sweep·endShare²/2, about an ulp of the length at most.
const endShare = 1e-8

// newBend returns the bend that spans chord, which lies in the plane normal to the unit vector
// axis, turning counter-clockwise about axis by twice halfSweep over the given length.
func newBend(from, to, chord, axis r3.Vector, halfSweep, length float64) bend {
	along := chord.Normalize()
	left := axis.Cross(along)
	sin, cos := math.Sincos(halfSweep)
	return bend{
		from: from, to: to, sweep: 2 * halfSweep,
		forward: along.Mul(cos).Sub(left.Mul(sin)).Mul(length),
		inward:  along.Mul(sin).Add(left.Mul(cos)).Mul(length),
	}
}

func straightBend(from, to r3.Vector) bend { return bend{from: from, to: to, forward: to.Sub(from)} }

func (b *bend) length() float64 { return math.Sqrt(b.forward.Norm2() + b.rise*b.rise) }

// offset returns the position at u, relative to the start.
func (b *bend) offset(u float64) r3.Vector {
	half := u * b.sweep / 2
	sin, cos := math.Sincos(half)
	chord := u
	if half != 0 {
		chord *= sin / half
	}
	v := b.forward.Mul(chord * cos).Add(b.inward.Mul(chord * sin))
	v.Z += u * b.rise
	return v
}

func (b *bend) at(u float64) r3.Vector {
	if u == 1 {
		return b.to
	}
	return b.from.Add(b.offset(u))
}

func (b *bend) derivatives(u float64) (first, second r3.Vector) {
	sin, cos := math.Sincos(u * b.sweep)
	first = b.forward.Mul(cos).Add(b.inward.Mul(sin))
	first.Z += b.rise
	return first, b.inward.Mul(cos).Sub(b.forward.Mul(sin)).Mul(b.sweep)
}

// extend grows an envelope, which already holds the start, around the bend.
func (b *bend) extend(e primitive.Envelope) primitive.Envelope {
	e = e.Extend(b.to)
	sin, cos := math.Sincos(b.sweep)
	for _, axis := range [3][2]float64{
		{b.forward.X, b.inward.X}, {b.forward.Y, b.inward.Y}, {b.forward.Z, b.inward.Z},
	} {
		// The velocity along the axis is f·cos x + w·sin x, which has a zero every half turn.
		f, w := axis[0], axis[1]
		if f == 0 && w == 0 || b.sweep < math.Pi && f*(f*cos+w*sin) > 0 {
			continue
		}
		for x := math.Atan(-f / w); x < b.sweep*(1-endShare); x += math.Pi {
			if x > b.sweep*endShare {
				e = e.Extend(b.at(x / b.sweep))
			}
		}
	}
	return e
}

// outward points from the middle of the chord to the middle of the arc, and is as long as the
// arc.
func (b *bend) outward() r3.Vector {
	sin, cos := math.Sincos(b.sweep / 2)
	return b.forward.Mul(sin).Sub(b.inward.Mul(cos))
}

// wireOffset leads from the middle of the chord to the centroid of the arc, which lies
// r·(sin φ − φ cos φ)/φ beyond it for a half sweep φ.
func (b *bend) wireOffset() r3.Vector {
	phi := b.sweep / 2
	return b.outward().Mul(phi * (cosTail(phi, 2) - sinTail(phi, 3)) / 2)
}

// addFan adds the triangle over the chord, and the lens between the chord and the arc.
func (b *bend) addFan(fan *Moments, origin r3.Vector) {
	from, to := b.from.Sub(origin), b.to.Sub(origin)
	fan.addChord(from, to)
	if b.sweep == 0 {
		return
	}
	fan.addLoop(b.lens(), from.Add(to).Mul(0.5))
}

// lens returns the fan of the bend from the middle of its chord.
func (b *bend) lens() (fan Moments) {
	if b.rise != 0 {
		middle := b.offset(1).Mul(0.5)
		for _, node := range gaussRule() {
			u := (node.x + 1) / 2
			r := b.offset(u).Sub(middle)
			first, _ := b.derivatives(u)
			fan.addPatch(r.Cross(first).Mul(node.weight/2), r.Mul(2.0/3))
		}
		return fan
	}
	// With r the radius, the lens has the area r²(2φ − sin 2φ)/2, and about the chord the
	// moment r³(¾ sin φ + sin 3φ/12 − φ cos φ), whose terms cancel up to φ⁵.
	phi := b.sweep / 2
	area := sinTail(b.sweep, 3)
	moment := 0.75*sinTail(phi, 5) + 20.25*sinTail(3*phi, 5) - cosTail(phi, 4)
	fan.addPatch(b.forward.Cross(b.inward).Mul(phi*area), b.outward().Mul(phi*moment/(8*area)))
	return fan
}

// sinTail returns what is left of the series of sin x from the power n on, divided by xⁿ and
// signed so that it starts with 1/n!. It has full precision down to x = 0.
func sinTail(x float64, n int) float64 { return seriesTail(x, n, math.Sin(x)) }

// cosTail is sinTail for the cosine and an even n.
func cosTail(x float64, n int) float64 { return seriesTail(x, n, math.Cos(x)) }

func seriesTail(x float64, n int, whole float64) float64 {
	// Above this the tails are large enough for subtraction; below it 12 terms reach 2⁻⁵³.
	const seriesLimit, terms = 2, 12
	if x > seriesLimit {
		tail, coefficient := whole/math.Pow(x, float64(n%2)), 1.0
		for k := n % 2; k < n; k += 2 {
			tail = (coefficient - tail) / (x * x)
			coefficient /= float64((k + 1) * (k + 2))
		}
		return tail
	}
	tail := 1.0
	for k := n + 2*terms; k > n; k -= 2 {
		tail = 1 - tail*x*x/float64(k*(k-1))
	}
	for k := 2; k <= n; k++ {
		tail /= float64(k)
	}
	return tail
}

// closest returns the fraction of the bend that is nearest to p, and the squared distance.
func (b *bend) closest(p r3.Vector) (u, squared float64) {
	q := p.Sub(b.from)
	squared = q.Norm2()
	try := func(v float64) {
		if d := q.Sub(b.offset(v)).Norm2(); d < squared {
			u, squared = v, d
		}
	}
	try(1)
	size := b.forward.Norm2()
	if b.sweep == 0 || size == 0 {
		first, _ := b.derivatives(0)
		try(clamp(q.Dot(first)/first.Norm2(), 1))
		return u, squared
	}
	// Seen from the centre, in units of the radius, p lies at (x, y) and the start at (1, 0).
	x, y := 1-b.sweep*q.Dot(b.inward)/size, b.sweep*q.Dot(b.forward)/size
	facing := math.Atan2(y, x)
	if b.rise == 0 {
		try(clamp(turnAhead(facing)/b.sweep, 1))
		return u, squared
	}
	// On a helix the slope of the squared distance is monotone between the angles where
	// cos(angle − facing) has this value, so each stretch holds at most one minimum.
	reach := math.Acos(max(-1, -b.rise*b.rise/(size*math.Hypot(x, y))))
	for _, middle := range [2]float64{facing, facing + 2*math.Pi} {
		try(b.descend(q, clamp((middle-reach)/b.sweep, 1), clamp((middle+reach)/b.sweep, 1)))
	}
	try(b.descend(q, clamp((facing+4*math.Pi-reach)/b.sweep, 1), 1))
	return u, squared
}

func turnAhead(angle float64) float64 {
	if angle < 0 {
		return angle + 2*math.Pi
	}
	return angle
}

// descend finds the minimum of the distance to the offset q over a stretch where it is convex.
func (b *bend) descend(q r3.Vector, lo, hi float64) float64 {
	const finestStep = 0x1p-53 // an ulp of a parameter just under 1
	for hi-lo > finestStep {
		mid := (lo + hi) / 2
		if first, _ := b.derivatives(mid); b.offset(mid).Sub(q).Dot(first) < 0 {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

// chords returns how many equal chords keep within the tolerance. None turns more than a third
// of a circle, so that a ring keeps some area.
func (b *bend) chords(tolerance float64) float64 {
	if b.sweep == 0 {
		return 1
	}
	// A chord that turns by δ has the sagitta 2r·sin²(δ/4).
	sine := math.Sqrt(tolerance * b.sweep / (2 * b.forward.Norm()))
	return max(1, math.Ceil(b.sweep/(4*math.Asin(min(sine, 0.5)))))
}
