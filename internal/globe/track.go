package globe

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

// State is where a track is and how it moves. Rates are for a unit of its parameter.
type State struct {
	geodesy.Point
	East, North float64 // the velocity, in metres
	Turn        float64 // radians to the right of a geodesic; known only for a Steady track
}

// Speed is the length of the velocity.
func (s State) Speed() float64 { return math.Sqrt(s.East*s.East + s.North*s.North) }

// Track is a smooth line on the ground, over a parameter from 0 to 1. Its longitude is
// continuous, except where it meets a pole.
type Track interface {
	At(u float64) State
	// Bend bounds, in radians, how far the track turns in space.
	Bend() float64
}

// Steady is a track that is run at a constant speed.
type Steady interface {
	Track
	Length() float64
	// Eastward is the change of longitude in degrees.
	Eastward() float64
	// Area is that between the track and a parallel, as in [geodesy.Geodesic.Area].
	Area(lat float64) float64
}

func heading(p geodesy.Point, azimuth, speed float64) State {
	sin, cos := deg.SinCos(azimuth)
	return State{Point: p, East: speed * sin, North: speed * cos}
}

type geodesic struct {
	geodesy.Geodesic
	line         geodesy.Line
	length, bend float64
}

// Geodesic returns the shortest track from p to q.
func Geodesic(e *geodesy.Ellipsoid, p, q geodesy.Point) Steady {
	// A meridian is a rhumb line too, and as one it cannot overshoot a pole.
	if math.Abs(p.Lat) == 90 || math.Abs(q.Lat) == 90 {
		return Rhumb(e, p, q)
	}
	g := &geodesic{Geodesic: e.Inverse(p, q)}
	g.line, g.length = g.Line(), g.Geodesic.Length()
	g.bend = g.length / e.SemiMinorAxis()
	return g
}

func (g *geodesic) Length() float64 { return g.length }

func (g *geodesic) Bend() float64 { return g.bend }

func (g *geodesic) At(u float64) State {
	p, azimuth := g.line.At(u * g.length)
	return heading(p, azimuth, g.length)
}

type rhumb struct {
	geodesy.Rhumb
	e *geodesy.Ellipsoid
}

// Rhumb returns the track of constant azimuth from p to q, the short way round.
func Rhumb(e *geodesy.Ellipsoid, p, q geodesy.Point) Steady { return &rhumb{e.Rhumb(p, q), e} }

func (r *rhumb) Bend() float64 {
	return r.Length()/r.e.SemiMinorAxis() + math.Abs(r.Eastward())*degree
}

func (r *rhumb) At(u float64) State {
	at := heading(r.Rhumb.At(u*r.Length()), r.Azimuth(), r.Length())
	if sin, cos := deg.SinCos(at.Lat); cos != 0 {
		_, n := r.e.Radii(at.Lat)
		at.Turn = -at.East * sin / (n * cos)
	}
	return at
}

// Linear is the track that is straight in longitude and latitude.
type Linear struct {
	From        geodesy.Point
	e           *geodesy.Ellipsoid
	east, north float64 // degrees
}

// Linear returns the track that is straight in the coordinates between two positions.
func (s System) Linear(from, to r3.Vector) Linear {
	p, q := s.Point(from), s.Point(to)
	return Linear{p, s.Ellipsoid, q.Lon - p.Lon, q.Lat - p.Lat}
}

// At implements [Track].
func (l Linear) At(u float64) State {
	return moving(l.e, geodesy.Point{Lon: l.From.Lon + u*l.east, Lat: l.From.Lat + u*l.north}, l.east, l.north)
}

// Bend implements [Track].
func (l Linear) Bend() float64 { return (2*math.Abs(l.east) + math.Abs(l.north)) * degree }
