// Package globe is the engine under curves and surfaces in a geographic reference system. It
// works in degrees and metres, on tracks: smooth lines on the ground.
package globe

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

const degree = math.Pi / 180 // in radians

// MetresPerDegree is that of a meridian, to within 1% on any ellipsoid of the Earth. It converts
// tolerances and proportions, never a measure.
const MetresPerDegree = 111_200

// poleError is how far, in degrees, rounding can leave a latitude from the pole that it means:
// a few ulps of 90, from a change of unit.
const poleError = 0x1p-44

// System converts the coordinates of a geographic reference system to degrees and metres.
type System struct {
	*geodesy.Ellipsoid
	Degrees float64 // in one unit of x or y
	Metres  float64 // in one unit of z
	Turn    float64 // 360° in the unit of x
}

// Of returns the system of c, which must be geographic.
func Of(c *crs.CRS) System {
	return System{c.Ellipsoid(), c.Unit().Degrees(1), c.HeightUnit().Metres(1), c.WholeTurn()}
}

// Point returns the longitude and latitude of a position.
func (s System) Point(v r3.Vector) geodesy.Point {
	if s.Degrees == 1 {
		return geodesy.Point{Lon: v.X, Lat: v.Y}
	}
	return geodesy.Point{Lon: v.X * s.Degrees, Lat: snapToPole(v.Y * s.Degrees)}
}

func snapToPole(lat float64) float64 {
	if math.Abs(math.Abs(lat)-90) <= poleError {
		return math.Copysign(90, lat)
	}
	return lat
}

// Position is the inverse of Point. The height is in the system's own unit.
func (s System) Position(p geodesy.Point, z float64) r3.Vector {
	return r3.Vector{X: p.Lon / s.Degrees, Y: p.Lat / s.Degrees, Z: z}
}

// Near returns v moved by whole turns to within half a turn of a longitude in degrees.
func (s System) Near(v r3.Vector, lon float64) r3.Vector {
	if turns := math.RoundToEven((lon - v.X*s.Degrees) / 360); turns != 0 {
		v.X += turns * s.Turn
	}
	return v
}

// Apart returns the length of the geodesic between two positions.
func (s System) Apart(a, b r3.Vector) float64 {
	return s.Distance(onGlobe(s.Point(a)), onGlobe(s.Point(b)))
}

// onGlobe carries a latitude beyond a pole, which a line string may hold, down the other side.
func onGlobe(p geodesy.Point) geodesy.Point {
	if p.Lat = deg.Wrap(p.Lat); math.Abs(p.Lat) > 90 {
		return geodesy.Point{Lon: p.Lon + 180, Lat: math.Copysign(180, p.Lat) - p.Lat}
	}
	return p
}

// Derivatives returns the first two derivatives of the coordinates of a track that is run at
// a steady speed. At a pole, where the longitude has none, it gives zero for that.
func (s System) Derivatives(at State) (first, second r3.Vector) {
	sin, cos := deg.SinCos(at.Lat)
	m, n := s.Radii(at.Lat)
	lat, lon := at.North/m, 0.0
	if cos != 0 {
		lon = at.East / (n * cos)
	}
	turn := at.Turn + lon*sin // of the azimuth, as the meridians converge
	f := s.Flattening()
	e2 := f * (2 - f)
	second.Y = -at.East*turn/m - 3*e2*sin*cos/(1-e2*sin*sin)*lat*lat
	if cos != 0 {
		second.X = at.North * (turn + lon*sin) / (n * cos)
	}
	scale := 1 / (degree * s.Degrees)
	return r3.Vector{X: lon * scale, Y: lat * scale}, second.Mul(scale)
}

// Moving returns the state of a position whose coordinates change at the given rates.
func (s System) Moving(position, velocity r3.Vector) State {
	p := s.Point(position)
	return moving(s.Ellipsoid, p, velocity.X*s.Degrees, velocity.Y*s.Degrees)
}

func moving(e *geodesy.Ellipsoid, p geodesy.Point, lonRate, latRate float64) State {
	_, cos := deg.SinCos(p.Lat)
	m, n := e.Radii(p.Lat)
	return State{Point: p, East: n * cos * lonRate * degree, North: m * latRate * degree}
}

// MostTurns is how far from zero the longitudes of a distance or a buffer may run, in whole turns.
// The work grows with every turn of a line, and larger numbers are metres or a lost decimal point.
const MostTurns = 8
