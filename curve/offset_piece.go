package curve

import (
	"math"
	"math/cmplx"

	"github.com/golang/geo/r3"
)

// offsetPiece is a smooth piece of an offset: a stretch of the base, and a polynomial for its
// heading. An offset's curvature would need the third derivative of the base, and at a
// stationary point the base has no direction at all. The polynomial supplies both.
type offsetPiece struct {
	stretch       // of the base; it may run backwards
	base    shape // the segment, or the bridge over a corner or a gap
	segment int   // its index in the path; −1 for a bridge
	// The heading in radians at u is the series at (u − middle)·gain.
	heading      series
	middle, gain float64
	// On the ellipsoid only:
	unwound float64 // whole turns added to the longitudes of the base
	drape   *drape
}

// along maps a fraction of the piece to one of the span of the base.
func (p *offsetPiece) along(u float64) float64 { return p.at(2*u - 1) }

func (p *offsetPiece) anchor() r3.Vector { return p.base.anchor(p.span).Add(r3.Vector{X: p.unwound}) }

func (p *offsetPiece) measure(u float64) float64 { return p.base.measure(p.span, p.along(u)) }

func (p *offsetPiece) headingAt(u float64) float64 {
	heading, _ := p.heading.at((p.along(u) - p.middle) * p.gain)
	return heading
}

// across returns the part of a vector that is seen along the reference.
func (b *beside) across(v r3.Vector) complex128 { return complex(v.Dot(b.x), v.Dot(b.y)) }

func (b *beside) jetOn(p *offsetPiece, u float64) jet {
	u, width := p.along(u), p.width()
	j, x := p.base.jet(p.span, u), (u-p.middle)*p.gain
	if p.drape != nil {
		d := p.drape.jet(u)
		return jet{j.offset.Add(d.offset), j.first.Add(d.first).Mul(width), j.second.Add(d.second).Mul(width * width)}
	}
	heading, rate := p.heading.at(x)
	slope := p.heading.derivative()
	_, change := slope.at(x)
	rate, change = rate*p.gain, change*p.gain*p.gain
	sin, cos := math.Sincos(heading)
	ahead, left := b.x.Mul(cos).Add(b.y.Mul(sin)).Mul(b.gauge), b.y.Mul(cos).Sub(b.x.Mul(sin)).Mul(b.gauge)
	return jet{
		offset: j.offset.Add(left),
		first:  j.first.Sub(ahead.Mul(rate)).Mul(width),
		second: j.second.Sub(ahead.Mul(change)).Sub(left.Mul(rate * rate)).Mul(width * width),
	}
}

func (b *beside) positionOn(p *offsetPiece, u float64) r3.Vector {
	return p.anchor().Add(b.jetOn(p, u).offset)
}

const (
	// stationarySpeed is the share of a span's speed below which it counts as standing still. A
	// loop that slow is smaller than the rounding of the span.
	stationarySpeed = 0x1p-26
	// headingReach spreads the samples of a heading over slightly less than their stretch, whose
	// ends may be stationary. At the ends the fit then errs 2.5 times as much.
	headingReach = 0.995
	// noisyBase is how much worse than rounded the velocity of a base may be. That of an image
	// of an offset is a small difference near its cusps, and no subdivision improves it.
	noisyBase = 0x1p14
	// maxPieceTurn keeps pieces so flat that Newton's method finds where two of them cross.
	maxPieceTurn = math.Pi / 2
)

// stops returns the fractions of a span between which its heading is smooth, from 0 to 1, and
// about its greatest speed. Both are as seen along the reference.
func (b *beside) stops(base shape, span int) (stops []float64, speed float64) {
	const samples = 8
	pull := 0.0
	for i := range samples + 1 {
		j := base.jet(span, float64(i)/samples)
		speed, pull = max(speed, vectorOf(b.across(j.first)).Norm()), max(pull, j.second.Norm())
	}
	stops = []float64{0}
	if pull == 0 || speed == 0 {
		return append(stops, 1), speed
	}
	still := func(u float64) bool {
		return vectorOf(b.across(base.jet(span, u).first)).Norm() <= stationarySpeed*speed
	}
	z := zeroSearch{noise: roundoff * speed * pull}
	z.run(0, 1, func(u float64) float64 {
		j := base.jet(span, u)
		return vectorOf(b.across(j.first)).Dot(vectorOf(b.across(j.second)))
	}, func(u float64) {
		// One stop may be found several times, or beside a stationary end.
		if still(u) && !still((stops[len(stops)-1]+u)/2) && !still((u+1)/2) {
			stops = append(stops, u)
		}
	})
	return append(stops, 1), speed
}

// fitHeading fits a piece to a stretch of a span that has the given greatest speed.
func (b *beside) fitHeading(p offsetPiece, speed float64) (_ offsetPiece, good bool) {
	p.middle, p.gain = p.at(0), 2/(p.width()*headingReach)
	if j := p.base.jet(p.span, p.middle); b.straight(&p) {
		first := b.across(j.first)
		p.heading[0] = math.Atan2(imag(first), real(first))
		return p, true
	}
	var heading samples
	slowest, turn := speed, 0.0
	for i := range heading {
		j := p.base.jet(p.span, p.at(fitNode(i)*headingReach))
		heading[i], slowest = cmplx.Phase(b.course(&p, j)), min(slowest, vectorOf(b.across(j.first)).Norm())
		if i > 0 {
			step := heading[i] - heading[i-1]
			heading[i] -= 2 * math.Pi * math.Round(step/(2*math.Pi))
			turn += math.Abs(heading[i] - heading[i-1])
		}
	}
	p.heading = heading.fit()
	// The rounding of a velocity turns it the more, the slower it is.
	allowed := fitError * speed / slowest
	if p.heading.stalls() {
		allowed *= noisyBase
	}
	return p, !(p.heading.tail() > allowed || turn > maxPieceTurn)
}

// inherit returns the piece beside a span of another offset with the same reference. That runs
// along its own base or against it, so its heading is known even at its cusps.
func (b *beside) inherit(base shape, span int) (p offsetPiece, ok bool) {
	o, ok := base.(*Offset)
	if !ok || b.onGlobe() || o.x != b.x || o.y != b.y {
		return p, false
	}
	inner := &o.pieces[span]
	if l, ok := inner.base.(*link); ok && b.across(l.to.Sub(l.from)) != 0 {
		return p, false
	}
	p = offsetPiece{
		stretch: stretch{span, 0, 1}, base: base, heading: inner.heading,
		middle: (inner.middle - inner.u0) / inner.width(), gain: inner.gain * inner.width(),
	}
	if real(b.across(o.jet(span, 0.5).first)*cmplx.Rect(1, -p.headingAt(0.5))) < 0 {
		p.heading[0] += math.Pi
	}
	return p, true
}

// straight reports whether a piece keeps one heading.
func (b *beside) straight(p *offsetPiece) bool {
	switch base := p.base.(type) {
	case *edges:
		return !b.onGlobe()
	case *circular:
		return base.table().bends[p.span].sweep == 0
	}
	return false
}

// splitAtCusps divides a piece where the offset stops and runs back.
func (b *beside) splitAtCusps(p offsetPiece) (pieces []offsetPiece) {
	if b.straight(&p) {
		return append(pieces, p)
	}
	headway := func(u float64) float64 {
		if p.drape != nil {
			return b.groundHeadway(&p, u)
		}
		_, rate := p.heading.at((u - p.middle) * p.gain)
		return vectorOf(b.across(p.base.jet(p.span, u).first)).Norm() - b.distance*rate*p.gain
	}
	// A cusp nearer than this to the end of a piece makes a spike below the rounding error.
	margin := stationarySpeed * p.width()
	z := zeroSearch{noise: fitError * fitDegree * fitDegree * math.Abs(b.distance) * p.gain}
	z.run(p.u0, p.u1, headway, func(u float64) {
		if u > p.u0+margin && u < p.u1-margin {
			before := p
			before.u1, p.u0 = u, u
			pieces = append(pieces, before)
		}
	})
	return append(pieces, p)
}

// link is the straight way between two places, or the point of a corner. It is a [shape] of one
// span.
type link struct {
	origin, from, to r3.Vector // the ends are offsets from origin
	fromM, toM       float64
}

func (l *link) anchor(int) r3.Vector { return l.origin }

func (l *link) offset(_ int, u float64) r3.Vector { return lerp(l.from, l.to, u) }

func (l *link) jet(_ int, u float64) jet { return jet{offset: l.offset(0, u), first: l.to.Sub(l.from)} }

func (l *link) measure(_ int, u float64) float64 { return lerpM(l.fromM, l.toM, u) }
