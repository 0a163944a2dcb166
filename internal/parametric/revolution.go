package parametric

import (
	"math"
	"math/cmplx"

	"github.com/golang/geo/r3"
)

// A revolution is a cell that a line or an arc sweeps as it turns about an axis: a piece of a right
// cone, a cylinder, a sphere or a torus. Its integrals split into one over the turn and one along
// the profile, and both have closed forms.
type revolution struct {
	centre, axis r3.Vector
	out, across  r3.Vector // away from the axis in the middle of the turn, and along the turn there
	turn         float64
	profile
}

const (
	// leastTurn, in radians, keeps the centres of both circles near the cell. The closed forms
	// cancel as they move off, and quadrature is quick on a cell so flat.
	leastTurn = 0.5
	// offCircle, relative to the size of the positions, is a few roundings of a turned position.
	offCircle = 0x1p-48
	// third is how far into a cell its tangents are compared. They are then under 180° apart.
	third = 1.0 / 3
)

// revolutionOf recognises a cell of a loft, whose rows and columns are lines or arcs that are run
// through at an even speed.
func revolutionOf(s Shape, c Cell) (r revolution, ok bool) {
	_, straight := s.(ruled)
	if _, round := s.(arched); !straight && !round {
		return r, false
	}
	column := [3]Jet{s.Jet(c, 0, 0), s.Jet(c, 0, third), s.Jet(c, 0, 1)}
	widest, v := column[0], 0.0
	if column[2].U.Norm2() > widest.U.Norm2() {
		widest, v = column[2], 1
	}
	later := s.Jet(c, third, v).U
	r.axis, r.turn = widest.U.Cross(later).Normalize(), 3*widest.U.Angle(later).Radians()
	if !(r.turn >= leastTurn) {
		return r, false
	}
	forward, last := widest.U.Normalize(), s.Jet(c, 1, v).U
	out := forward.Cross(r.axis)
	r.turn = sharpen(r.turn, complex(last.Dot(forward), -last.Dot(out)))
	radius := widest.U.Norm() / r.turn
	r.centre = widest.At.Sub(out.Mul(radius))
	meridian := func(p r3.Vector) complex128 { return complex(p.Dot(out), p.Dot(r.axis)) }
	turned := func(p r3.Vector, u float64) r3.Vector {
		sin, cos := math.Sincos(u * r.turn)
		return out.Mul(cos).Add(forward.Mul(sin)).Mul(p.Dot(out)).Add(r.axis.Mul(p.Dot(r.axis)))
	}
	noise := offCircle * (r.centre.Norm() + radius + column[0].V.Norm())
	for i, v := range [...]float64{0, third, 1} {
		for _, u := range [...]float64{0, third, 2 * third, 1} {
			if !(s.Jet(c, u, v).At.Sub(r.centre).Distance(turned(column[i].At.Sub(r.centre), u)) <= noise) {
				return r, false
			}
		}
	}
	r.out = turned(out, 0.5)
	r.across = r.axis.Cross(r.out)
	start, rate := meridian(column[0].At.Sub(r.centre)), meridian(column[0].V)
	if straight {
		r.profile = lineProfile(start, rate)
		return r, min(real(start), real(start+rate)) >= -noise
	}
	sweep := sharpen(3*cmplx.Phase(meridian(column[1].V)/rate), meridian(column[2].V)/rate)
	if !(math.Abs(sweep) >= leastTurn) {
		return r, false
	}
	var nearest float64
	r.profile, nearest = arcProfile(start, rate, sweep)
	return r, nearest >= -noise // a profile that crosses the axis folds the surface
}

// sharpen returns the angle of a direction, in the whole turn that a rough value lies in.
func sharpen(rough float64, direction complex128) float64 {
	angle := cmplx.Phase(direction)
	return angle + 2*math.Pi*math.Round((rough-angle)/(2*math.Pi))
}

// chord is the integral over the turn of the direction away from the axis.
func (r *revolution) chord() r3.Vector { return r.out.Mul(2 * math.Sin(r.turn/2)) }

// area is Pappus's theorem, with the moment about an origin.
func (r *revolution) area(origin r3.Vector) load {
	weight := r.turn * r.speed * r.integral(r.radius)
	moment := r.chord().Mul(r.integral(r.radius.times(r.radius))).Add(r.axis.Mul(r.turn * r.integral(r.radius.times(r.height))))
	return load{weight: weight, moment: moment.Mul(r.speed).Add(r.centre.Sub(origin).Mul(weight))}
}

// cone integrates position·normal about an apex. With a from the apex to the centre, and e away
// from the axis, that is (a·e)·p + q, where p and q depend on the profile alone.
func (r *revolution) cone(apex r3.Vector) load {
	a, chord := r.centre.Sub(apex), r.chord()
	above := r.height
	above[constant] += complex(a.Dot(r.axis), 0)
	p := r.radius.times(r.rise)
	q := r.radius.times(p.minus(r.spread.times(above)))
	overTurn := func(p, q series) float64 { return a.Dot(chord)*r.integral(p) + r.turn*r.integral(q) }

	weight, sin := overTurn(p, q), math.Sin(r.turn)
	lean := r.out.Mul(a.Dot(r.out) * (r.turn + sin) / 2).Add(r.across.Mul(a.Dot(r.across) * (r.turn - sin) / 2)) // ∫(a·e)e
	moment := lean.Mul(r.integral(p.times(r.radius))).Add(chord.Mul(r.integral(q.times(r.radius))))
	return load{weight: weight, moment: moment.Add(r.axis.Mul(overTurn(p.times(r.height), q.times(r.height)))).Add(a.Mul(weight))}
}
