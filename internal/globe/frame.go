package globe

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

// Frame has axes east, north and up at an origin. It holds a point as the ellipsoid's unit
// normal there less that at the origin, which is smooth over poles and the antimeridian, and
// keeps every digit near the origin.
type Frame struct {
	origin   geodesy.Point
	sin, cos float64 // of its latitude
}

// NewFrame returns the frame at an origin.
func NewFrame(origin geodesy.Point) Frame {
	sin, cos := deg.SinCos(origin.Lat)
	return Frame{origin, sin, cos}
}

// sinVersine returns the sine and 1 − cosine of an angle in degrees.
func sinVersine(angle float64) (sin, versine float64) {
	const slight = 1e-4 // radians; the first terms left out are under 1e-18 of the sums
	if x := angle * degree; math.Abs(x) < slight {
		return x - x*x*x*(1.0/6), x * x * (0.5 - x*x*(1.0/24))
	}
	s, c := deg.SinCos(angle / 2)
	return 2 * s * c, 2 * s * s
}

// Offset returns the place of a point in the frame, and its velocity for the given rates of
// longitude and latitude in degrees.
func (f *Frame) Offset(at geodesy.Point, lonRate, latRate float64) (offset, velocity r3.Vector) {
	sinLon, verLon := sinVersine(deg.Eastward(f.origin.Lon, at.Lon))
	sinLat, verLat := sinVersine(at.Lat - f.origin.Lat)
	sin, cos := f.sin*(1-verLat)+f.cos*sinLat, f.cos*(1-verLat)-f.sin*sinLat
	east := r3.Vector{X: 1 - verLon, Y: f.sin * sinLon, Z: -f.cos * sinLon}
	north := r3.Vector{X: -sin * sinLon, Y: 1 - verLat - sin*f.sin*verLon, Z: sin*f.cos*verLon - sinLat}
	offset = r3.Vector{X: cos * sinLon, Y: sinLat + f.sin*cos*verLon, Z: -verLat - f.cos*cos*verLon}
	return offset, east.Mul(cos * lonRate * degree).Add(north.Mul(latRate * degree))
}

// Toward returns the point whose normal has a direction, within half a turn of the origin.
func (f *Frame) Toward(direction r3.Vector) geodesy.Point {
	if direction.X == 0 && direction.Y == 0 && direction.Z >= 0 {
		return f.origin
	}
	outward, axial := f.cos*direction.Z-f.sin*direction.Y, f.sin*direction.Z+f.cos*direction.Y
	return geodesy.Point{
		Lon: f.origin.Lon + math.Atan2(direction.X, outward)/degree,
		Lat: snapToPole(math.Atan2(axial, math.Hypot(direction.X, outward)) / degree),
	}
}

// Balanced is the length below which a mean of unit normals is taken for the rounding of zero,
// as that of the whole equator is.
const Balanced = 1e-12
