package planar

import (
	"cmp"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/index"
)

const (
	// Resolution is how finely, in metres, curves other than lines and circles are decided.
	Resolution = 1e-5

	// resolutionFloor keeps the resolution well above the rounding of very large coordinates.
	// It is relative to their size.
	resolutionFloor = 0x1p-44
)

// view maps positions to the plane of a scene. That is their own plan, except in a geographic
// system. There longitudes run on past the antimeridian, and once a ring is seen to circle a
// pole, everything is drawn about that pole with meridians as rays.
type view struct {
	system     *crs.CRS
	sideways   bool      // the scene is seen along another axis than the vertical
	axis       r3.Axis   // that axis
	metres     r2.Point  // in one unit along each axis
	resolution float64   // in units
	turn       float64   // a whole turn of longitude, or 0 if the system is not geographic
	shifts     []float64 // whole turns added to each chain, if any is
	pole, next float64   // +1 north, −1 south: the pole drawn about, and the one that should be
	settled    bool
}

// LookAlong has an empty scene without a reference system drawn as seen from the positive end of
// an axis, which rounds nothing. Until the next Reset it may be given only line strings.
func (s *Scene) LookAlong(axis r3.Axis) { s.view.sideways, s.view.axis = axis != r3.ZAxis, axis }

// center sets the scale from a position in the scene.
func (v *view) center(p r3.Vector) {
	unit := v.system.Unit()
	if v.system.Geographic() {
		v.turn = v.system.WholeTurn()
		v.metres.Y = unit.Degrees(globe.MetresPerDegree)
		v.metres.X = v.metres.Y
		if v.pole == 0 {
			v.metres.X *= max(math.Cos(p.Y/v.turn*2*math.Pi), 0.01)
		}
	} else {
		v.metres = r2.Point{X: unit.Metres(1), Y: unit.Metres(1)}
	}
	v.resolution = max(Resolution/v.metres.Y, resolutionFloor*max(math.Abs(p.X), math.Abs(p.Y)))
}

func (v *view) project(p r3.Vector, shift float64) r2.Point {
	if v.sideways {
		return exact.Drop(p, v.axis)
	}
	if v.pole == 0 {
		return r2.Point{X: p.X + shift, Y: p.Y}
	}
	longitude := math.Remainder(p.X, v.turn)
	if longitude == -v.turn/2 {
		longitude = v.turn / 2
	}
	sin, cos := math.Sincos(longitude / v.turn * 2 * math.Pi)
	return r2.Point{X: cos, Y: v.pole * sin}.Mul(v.turn/4 - v.pole*p.Y)
}

// unproject is the inverse of project, with a longitude brought into its usual range if the
// scene has left it.
func (v *view) unproject(p r2.Point) r2.Point {
	switch {
	case v.pole != 0:
		return r2.Point{X: math.Atan2(v.pole*p.Y, p.X) / (2 * math.Pi) * v.turn, Y: v.pole * (v.turn/4 - p.Norm())}
	case v.turn != 0 && math.Abs(p.X) > v.turn/2:
		p.X = math.Remainder(p.X, v.turn)
	}
	return p
}

// wholeTurns returns what to add to the longitude of next to bring it nearest to end. At a
// pole all longitudes are one place, and the stated ones are kept.
func (v *view) wholeTurns(end, next r3.Vector) float64 {
	if v.turn == 0 || math.Abs(end.Y) == v.turn/4 {
		return 0
	}
	return v.rounded(end.X - next.X)
}

// rounded returns the whole turns nearest to a difference of longitudes. It is 0 for numbers that
// are no longitudes at all, since shifting those might overflow.
func (v *view) rounded(difference float64) float64 {
	if turns := math.Round(difference / v.turn); math.Abs(turns) <= maxTurns {
		return v.turn * turns
	}
	return 0
}

func (v *view) placement(chain int) float64 {
	if chain < len(v.shifts) {
		return v.shifts[chain]
	}
	return 0
}

func (v *view) circlesPole(ring curve.Path) {
	if latitude, _ := curve.EnclosedPole(ring); v.next == 0 { // a ring that goes round twice encloses neither
		v.next = math.Copysign(1, cmp.Or(latitude, ring.Segment(0).Start().Y))
	}
}

// deviation is [curve.Deviation] in the plane of the scene.
func (v *view) deviation(s curve.Segment, t0, t1 float64) (sag, cone float64) {
	if v.pole == 0 {
		return curve.Deviation(s, t0, t1)
	}
	if sag, cone, ok := v.groundDeviation(s, t0, t1); ok {
		return sag, cone
	}
	sag, cone = curve.Deviation(s, t0, t1)
	// A chord in longitude and latitude becomes a spiral, whose second derivative is at most
	// ρΔλ² + 2ΔρΔλ and which turns by at most 2Δλ. The map stretches longitude by ρ in radians.
	a, b := s.At(t0), s.At(t1)
	radian := 2 * math.Pi / v.turn
	near, far := v.turn/4-max(v.pole*a.Y, v.pole*b.Y), v.turn/4-min(v.pole*a.Y, v.pole*b.Y)
	swept := math.Abs(b.X-a.X) * radian
	most, least := max(1, (far+sag)*radian), min(1, max(near-sag, v.resolution)*radian)
	return sag*most + swept*(far*swept+2*(far-near))/8, cone*most/least + 2*swept
}

// settleView redraws a geographic scene about a pole, or with its chains on one side of the
// antimeridian, if it needs either.
func (s *Scene) settleView() {
	v := &s.view
	if v.turn == 0 || v.settled {
		return
	}
	if v.settled = true; v.next != 0 && s.magnitude() > maxTurns*v.turn {
		return // no angles, and about a pole they might overflow
	}
	if v.pole = v.next; v.pole == 0 && !s.gather() {
		return
	}
	s.clearEdges()
	for id := range s.chains {
		s.load(id)
		if c := &s.chains[id]; c.closed && v.pole != 0 {
			latitude, ok := curve.EnclosedPole(c.path)
			c.inverted = ok && latitude*v.pole < 0
		}
	}
}

// gather finds the whole turns that bring each chain nearest to the first one that crosses the
// antimeridian. Data that was cut along the antimeridian has no such chain, and stays apart.
func (s *Scene) gather() bool {
	v := &s.view
	for i := range s.chains {
		if box := s.extent(&s.chains[i]); len(s.chains) > 1 && max(box.MaxX, -box.MinX) > v.turn/2 {
			for j := range s.chains {
				other := s.extent(&s.chains[j])
				apart := (box.MinX + box.MaxX - other.MinX - other.MaxX) / 2
				v.shifts = append(v.shifts, v.rounded(apart))
			}
			return true
		}
	}
	return false
}

// extent is the box around the vertices of a chain.
func (s *Scene) extent(c *chain) index.Box { return index.Bounds(s.points[c.first : c.last+1]) }
