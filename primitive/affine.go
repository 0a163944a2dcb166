package primitive

import (
	"math"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
)

// Affine is an affine map, given as the place where it puts the origin and the three unit
// vectors. It is also ISO 19107's affine placement: a location and its reference directions,
// which need not be orthonormal.
type Affine struct {
	Origin  r3.Vector
	X, Y, Z r3.Vector
}

// Translation returns the map that moves everything by v.
func Translation(v r3.Vector) Affine {
	return Affine{v, r3.Vector{X: 1}, r3.Vector{Y: 1}, r3.Vector{Z: 1}}
}

// Rotation returns the counter-clockwise turn about the vertical through the origin.
func Rotation(angle s1.Angle) Affine {
	sin, cos := math.Sincos(angle.Radians())
	return Affine{X: r3.Vector{X: cos, Y: sin}, Y: r3.Vector{X: -sin, Y: cos}, Z: r3.Vector{Z: 1}}
}

// Scaling returns the map that stretches each axis by its factor.
func Scaling(x, y, z float64) Affine {
	return Affine{X: r3.Vector{X: x}, Y: r3.Vector{Y: y}, Z: r3.Vector{Z: z}}
}

// Apply maps a position.
func (a Affine) Apply(p r3.Vector) r3.Vector { return a.Origin.Add(a.Linear(p)) }

// Linear maps a direction, which a translation leaves alone.
func (a Affine) Linear(v r3.Vector) r3.Vector {
	return a.X.Mul(v.X).Add(a.Y.Mul(v.Y)).Add(a.Z.Mul(v.Z))
}

// Then returns the map that applies a, and b after it.
func (a Affine) Then(b Affine) Affine {
	return Affine{b.Apply(a.Origin), b.Linear(a.X), b.Linear(a.Y), b.Linear(a.Z)}
}
