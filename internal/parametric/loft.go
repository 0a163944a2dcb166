package parametric

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
)

// arcDegree is what an arc of up to a whole turn answers for its degree: like a quartic, a
// coordinate along it has up to two extremes and two inflections.
const arcDegree = 4

// rows are curves of equally many spans, which a loft joins at equal parameters.
type rows []curve.Segment

func (r rows) NumSpans() (u, v int) { return r[0].NumSpans(), len(r) - 1 }

func (r rows) degree() int {
	for _, row := range r {
		if _, straight := row.(*curve.LineString); !straight {
			return arcDegree
		}
	}
	return 1
}

// moving is a position on a row, and its derivative along the row.
type moving struct{ at, rate r3.Vector }

func (m moving) sub(o moving) moving { return moving{m.at.Sub(o.at), m.rate.Sub(o.rate)} }

func (r rows) at(row, span int, u float64) moving {
	t := float64(span) + u
	// At the end of a span a segment would give the derivative of the next.
	rate, _ := r[row].Derivatives(min(t, math.Nextafter(float64(span+1), 0)))
	return moving{r[row].At(t), rate}
}

type ruled struct{ rows }

// Ruled returns the surface of the straight lines from each row to the next.
func Ruled(through []curve.Segment) Shape { return ruled{through} }

func (r ruled) Degrees() (u, v int) { return r.degree(), 1 }

func (r ruled) Jet(c Cell, u, v float64) Jet {
	a, b := r.at(c.J, c.I, u), r.at(c.J+1, c.I, u)
	return Jet{lerp(a.at, b.at, v), lerp(a.rate, b.rate, v), b.at.Sub(a.at)}
}

type arched struct{ rows }

// Arched returns the surface of the arcs through each three rows, the last of which starts the
// next three. Within a cell v grows evenly with the angle.
func Arched(through []curve.Segment) Shape { return arched{through} }

func (r arched) Degrees() (u, v int) { return r.degree(), arcDegree }

// straightSine is the sine of an inscribed angle below which three points count as in line: a
// few roundings of the cross product that finds it.
const straightSine = 0x1p-48

// Jet writes the arc over the chord d as α·d − β·w, where w is d turned towards the third point,
// α = k·cos((1−v)h), β = k·sin((1−v)h) and k = sin(vh)/sin h. Half the sweep, h, is the angle at
// the third point. No centre enters, so an almost straight arc loses no digits.
func (r arched) Jet(c Cell, u, v float64) Jet {
	third := c.J + 2
	if c.J%2 == 1 {
		third = c.J - 1
	}
	a, b, o := r.at(c.J, c.I, u), r.at(c.J+1, c.I, u), r.at(third, c.I, u)
	d, p, q := b.sub(a), a.sub(o), b.sub(o)
	area := moving{p.at.Cross(d.at), p.rate.Cross(d.at).Add(p.at.Cross(d.rate))}
	y, x := area.at.Norm(), p.at.Dot(q.at)
	if y <= straightSine*math.Abs(x) {
		return Jet{lerp(a.at, b.at, v), lerp(a.rate, b.rate, v), d.at}
	}
	n := area.at.Mul(1 / y)
	dy, dx := n.Dot(area.rate), p.rate.Dot(q.at)+p.at.Dot(q.rate)
	dn := area.rate.Sub(n.Mul(dy)).Mul(1 / y)
	w := moving{n.Cross(d.at), dn.Cross(d.at).Add(n.Cross(d.rate))}

	radius := math.Hypot(x, y)
	h, sinH, cosH := math.Atan2(y, x), y/radius, x/radius
	dh := (cosH*dy - sinH*dx) / radius
	sinDone, cosDone := math.Sincos(v * h)
	sinLeft, cosLeft := math.Sincos((1 - v) * h)
	chord := d.at.Mul(cosLeft).Sub(w.at.Mul(sinLeft))
	turned := d.at.Mul(sinLeft).Add(w.at.Mul(cosLeft))
	k := sinDone / sinH
	alongH := chord.Mul((v*cosDone - k*cosH) / sinH).Sub(turned.Mul(k * (1 - v)))
	jet := Jet{
		At: a.at.Add(chord.Mul(k)),
		U:  a.rate.Add(d.rate.Mul(k * cosLeft)).Sub(w.rate.Mul(k * sinLeft)).Add(alongH.Mul(dh)),
		V:  chord.Mul(h * cosDone / sinH).Add(turned.Mul(k * h)),
	}
	if v == 1 {
		jet.At, jet.U = b.at, b.rate
	}
	return jet
}
