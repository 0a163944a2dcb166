package analysis

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
)

// ground is what distances are laid off on: the plane, or an ellipsoid. A vector at a position
// points east and north, and on an ellipsoid it is in metres.
type ground struct {
	ellipsoid *geodesy.Ellipsoid // nil for the plane
	degrees   float64            // in one unit of the coordinates
}

func groundOf(system *crs.CRS) ground {
	if !system.Geographic() {
		return ground{}
	}
	return ground{system.Ellipsoid(), system.Unit().Degrees(1)}
}

func (g ground) plane() bool { return g.ellipsoid == nil }

func (g ground) point(p r2.Point) geodesy.Point {
	return geodesy.Point{Lon: p.X * g.degrees, Lat: max(-90, min(p.Y*g.degrees, 90))}
}

// move returns the position that a vector leads to.
func (g ground) move(p, v r2.Point) r2.Point {
	if g.plane() {
		return p.Add(v)
	}
	return g.travel(p, v)
}

func (g ground) travel(p, v r2.Point) r2.Point {
	from := g.point(p)
	to, _ := g.ellipsoid.Direct(from, math.Atan2(v.X, v.Y)*180/math.Pi, v.Norm())
	return r2.Point{X: p.X + deg.Eastward(from.Lon, to.Lon)/g.degrees, Y: to.Lat / g.degrees}
}

// way returns the vector that leads from one position to another.
func (g ground) way(from, to r2.Point) r2.Point {
	if g.plane() {
		return to.Sub(from)
	}
	line := g.ellipsoid.Inverse(g.point(from), g.point(to))
	sin, cos := deg.SinCos(line.StartAzimuth())
	return r2.Point{X: sin, Y: cos}.Mul(line.Length())
}

// carry brings a vector to a position nearby. At a pole that may be the same place, where north
// is another way.
func (g ground) carry(v, from, to r2.Point) r2.Point {
	if g.plane() || from.X == to.X {
		return v
	}
	a, b := g.point(from), g.point(to)
	tilt, _ := deg.SinCos(a.Lat)
	sin, cos := deg.SinCos(deg.Eastward(b.Lon, a.Lon) * tilt)
	return turned(v, sin, cos)
}

// northward is the length of a step from one northing or latitude to another.
func (g ground) northward(from, to float64) float64 {
	if g.plane() {
		return to - from
	}
	return g.ellipsoid.MeridianArc(g.point(r2.Point{Y: from}).Lat, g.point(r2.Point{Y: to}).Lat)
}

// velocity is the derivative of a segment, as a vector.
func (g ground) velocity(s curve.Segment, t float64) r2.Point {
	first, _ := s.Derivatives(t)
	if g.plane() {
		return fromAbove(first)
	}
	latitude := g.point(fromAbove(s.At(t))).Lat
	meridian, across := g.ellipsoid.Radii(latitude)
	_, cos := deg.SinCos(latitude)
	return r2.Point{X: first.X * across * cos, Y: first.Y * meridian}.Mul(g.degrees * math.Pi / 180)
}

// pose is a place on a curve, and the unit vector to the right of it.
type pose struct{ at, right r2.Point }

// poseOn returns the pose at t as a segment has it on the way to another parameter. Where it
// stands still, its direction is taken from a little further that way.
func (g ground) poseOn(s curve.Segment, t, toward float64) pose {
	const step, still = 0x1p-24, 0x1p-20 // of the way, and of the speed one step on
	inside := t
	if toward < t { // the derivative where spans meet is that of the later one
		inside = math.Nextafter(t, toward)
	}
	velocity := g.velocity(s, inside)
	if next := g.velocity(s, t+(toward-t)*step); velocity.Norm() <= still*next.Norm() {
		velocity = next
	}
	return pose{fromAbove(s.At(t)), rightOf(velocity.Normalize())}
}

func rightOf(v r2.Point) r2.Point { return r2.Point{X: v.Y, Y: -v.X} }

func turned(v r2.Point, sin, cos float64) r2.Point { return v.Mul(cos).Add(v.Ortho().Mul(sin)) }
