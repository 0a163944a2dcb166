package mass

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// Frame is a local Cartesian frame, in the unit of distances. In a geographic system it scales
// each axis to metres as they are at its origin, so that what is straight in the coordinates
// stays straight.
type Frame struct {
	Origin r3.Vector
	Scale  r3.Vector // the length of a unit of each coordinate
}

// leastCosine keeps the scale of longitude above zero at a pole: it is that of a place 6 µm away.
const leastCosine = 1e-12

// FrameAt returns the frame with an origin.
func FrameAt(space primitive.Space, origin r3.Vector) Frame {
	if !space.CRS.Geographic() {
		return Frame{origin, r3.Vector{X: 1, Y: 1, Z: 1}}
	}
	system := globe.Of(space.CRS)
	lat, radians := system.Point(origin).Lat, system.Degrees*math.Pi/180
	meridional, primeVertical := system.Radii(lat)
	_, cos := deg.SinCos(lat)
	return Frame{origin, r3.Vector{
		X: primeVertical * max(math.Abs(cos), leastCosine) * radians,
		Y: meridional * radians,
		Z: system.Metres,
	}}
}

// FrameAround returns the frame at the middle of an envelope, and the length of its diagonal.
func FrameAround(space primitive.Space, e primitive.Envelope) (f Frame, diagonal float64) {
	f = FrameAt(space, e.Min().Mul(0.5).Add(e.Max().Mul(0.5)))
	return f, f.Distance(e.Min(), e.Max())
}

// Local returns a position in the frame.
func (f Frame) Local(p r3.Vector) r3.Vector { return f.Stretch(p.Sub(f.Origin)) }

// World is the inverse of Local.
func (f Frame) World(p r3.Vector) r3.Vector { return f.Origin.Add(f.Shrink(p)) }

// Stretch returns a difference of coordinates in the frame.
func (f Frame) Stretch(v r3.Vector) r3.Vector {
	return r3.Vector{X: v.X * f.Scale.X, Y: v.Y * f.Scale.Y, Z: v.Z * f.Scale.Z}
}

// Shrink is the inverse of Stretch.
func (f Frame) Shrink(v r3.Vector) r3.Vector {
	return r3.Vector{X: v.X / f.Scale.X, Y: v.Y / f.Scale.Y, Z: v.Z / f.Scale.Z}
}

// Distance is that between two positions, given in coordinates.
func (f Frame) Distance(a, b r3.Vector) float64 { return f.Stretch(b.Sub(a)).Norm() }

// Gap is the distance from a position to an envelope, which is zero inside it.
func (f Frame) Gap(p r3.Vector, e primitive.Envelope) float64 {
	lo, hi := e.Min().Sub(p), p.Sub(e.Max())
	return f.Stretch(r3.Vector{X: max(0, lo.X, hi.X), Y: max(0, lo.Y, hi.Y), Z: max(0, lo.Z, hi.Z)}).Norm()
}

// Jacobian is the volume of a cube with sides of one unit of each coordinate.
func (f Frame) Jacobian() float64 { return f.Scale.X * f.Scale.Y * f.Scale.Z }

// InUnit converts metres to the unit in which a system measures lengths.
func InUnit(metres float64, system *crs.CRS) float64 {
	if system.Geographic() {
		return metres
	}
	return metres / system.Unit().Metres(1)
}
