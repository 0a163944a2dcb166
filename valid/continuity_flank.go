package valid

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
)

// A jump is a place where a curve is less smooth than declared. The zero value is none.
type jump struct {
	at   r3.Vector
	what string
}

// A flank is one side of a joint, on the ground and in metres. Its doubts are how much moving the
// control points by the tolerance can change it.
type flank struct {
	at                      r3.Vector // in coordinates
	tangent, bend           r3.Vector // the unit direction, and its derivative by length
	tangentDoubt, bendDoubt float64   // radians, and radians a metre
	aimless                 bool      // it stands still, or is at a pole, where east has no meaning
}

// flankOf returns the start or the end of a span.
func flankOf(s curve.Segment, span int, end bool, tolerance float64) flank {
	t := float64(span)
	f := flank{at: s.At(t)}
	if end {
		f.at, t = s.At(t+1), math.Nextafter(t+1, 0) // at the joint itself the next span answers
	}
	first, second := s.Derivatives(t)
	velocity, acceleration := onGround(s.Space(), f.at, first, second)
	speed := velocity.Norm()
	if f.aimless = !(speed > 0); f.aimless {
		return f
	}
	f.tangent = velocity.Mul(1 / speed)
	f.bend = acceleration.Sub(f.tangent.Mul(acceleration.Dot(f.tangent))).Mul(1 / speed / speed)
	// The direction is that between two points an arm apart. The curvature is how far a third
	// stands off their line, over the square of the arm, and the third is the further away the
	// more the speed changes.
	arm := armOf(s, span, speed)
	f.tangentDoubt = 2 * tolerance / arm
	f.bendDoubt = 2 * f.tangentDoubt * ((1+acceleration.Norm()/speed)/arm + f.bend.Norm())
	return f
}

// armOf returns the length, in metres, between the control points that fix the direction at an
// end of a span. For a Bézier span that is the speed over the degree. On an arc through three
// points the direction is made of those of three chords. Other kinds count as cubics.
func armOf(s curve.Segment, span int, speed float64) float64 {
	length := min(speed, extent(s, span))
	switch s := s.(type) {
	case *curve.LineString, *curve.GeodesicString, *curve.RhumbString:
		return length
	case *curve.ArcString, *curve.GeodesicArcString:
		t := float64(span - span%2)
		a, b, c := s.At(t), s.At(t+1), s.At(t+2)
		length = min(length, written.Apart(s.Space(), a, b), written.Apart(s.Space(), b, c))
		if across := written.Apart(s.Space(), a, c); across > 0 {
			length = min(length, across)
		}
	case curve.Spline:
		return length / float64(s.Degree())
	}
	return length / 3
}

// extent is the length of a span in metres, roughly, and 0 only if it has none.
func extent(s curve.Segment, span int) float64 {
	t := float64(span)
	middle := s.At(t + 0.5)
	return written.Apart(s.Space(), s.At(t), middle) + written.Apart(s.Space(), middle, s.At(t+1))
}

// onGround turns the derivatives of coordinates into metres east, north and up. On the ellipsoid
// it leaves out the bend of the ground itself, so that a geodesic is straight.
func onGround(space primitive.Space, at, first, second r3.Vector) (velocity, acceleration r3.Vector) {
	system := space.CRS
	rise := system.HeightUnit().Metres(1)
	if !system.Geographic() {
		scale := primitive.Scaling(metresPerUnit(space), metresPerUnit(space), rise)
		return scale.Linear(first), scale.Linear(second)
	}
	lat, radian := system.Unit().Degrees(at.Y), system.Unit().Degrees(math.Pi/180)
	if !(math.Abs(lat) < 90) {
		return velocity, acceleration
	}
	sin, cos := deg.SinCos(lat)
	m, n := system.Ellipsoid().Radii(lat)
	f := system.Ellipsoid().Flattening()
	e2 := f * (2 - f)
	scale := primitive.Scaling(n*cos*radian, m*radian, rise)
	velocity, acceleration = scale.Linear(first), scale.Linear(second)
	dLon, dLat := first.X*radian, first.Y*radian
	acceleration.X -= 2 * m * sin * dLon * dLat
	acceleration.Y += sin * cos * (n*dLon*dLon + 3*e2*m/(1-e2*sin*sin)*dLat*dLat)
	return velocity, acceleration
}

// metresPerUnit is the size of a unit of the coordinates: in a geographic system, along a meridian.
func metresPerUnit(space primitive.Space) float64 {
	if space.CRS.Geographic() {
		return space.CRS.Unit().Degrees(globe.MetresPerDegree)
	}
	return space.CRS.Unit().Metres(1)
}
