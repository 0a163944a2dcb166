package curve

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// GeodesicString joins its points by the shortest paths on the ellipsoid. Of two equally short
// ones it takes the northern. Heights and measures are interpolated by length.
//
// The longitude runs on from the first point, so it may pass 180°. There is a span for each
// geodesic, but one that meets a pole is split there, with a span of no length in which the
// longitude turns.
type GeodesicString struct {
	grounded
	points primitive.Sequence
}

// NewGeodesicString returns the shortest paths between two or more points: a [*GeodesicString]
// in a geographic system, and a [*LineString] in any other.
func NewGeodesicString(points primitive.Sequence) (Segment, error) {
	if !points.Space().CRS.Geographic() {
		return NewLineString(points), nil
	}
	if err := checkThread(points, "geodesic"); err != nil {
		return nil, err
	}
	return newGeodesicString(points), nil
}

func newGeodesicString(points primitive.Sequence) *GeodesicString {
	s := &GeodesicString{points: points}
	s.thread(points, s.joinShortest)
	return s
}

func checkThread(points primitive.Sequence, name string) error {
	if n := points.Len(); n < 2 {
		return fmt.Errorf("%w: a %s needs 2 points, and this has %d", ErrTooFewPoints, name, n)
	}
	return checkOnGlobe(points)
}

// thread builds the chain that joins each point to the next.
func (g *grounded) thread(points primitive.Sequence, join func(to r3.Vector, m float64)) {
	g.begin(points.Space(), points.At(0), points.M(0))
	for i := 1; i < points.Len(); i++ {
		join(points.At(i), points.M(i))
	}
	g.finish()
}

// joinShortest adds the geodesic from the last stage to a position.
func (g *grounded) joinShortest(to r3.Vector, m float64) {
	// oppositeError is the rounding, in degrees, of two longitudes that are meant to be opposite.
	const oppositeError = 0x1p-44
	from, q := *g.last(), g.system.Point(to)
	p := from.stated
	if 180-math.Abs(deg.Eastward(p.Lon, q.Lon)) <= oppositeError && max(math.Abs(p.Lat), math.Abs(q.Lat)) < 90 {
		pole := 90.0
		if p.Lat+q.Lat < 0 {
			pole = -90
		}
		there := g.system.MeridianArc(p.Lat, pole)
		u := there / (there + g.system.MeridianArc(q.Lat, pole))
		top := g.system.Position(geodesy.Point{Lon: p.Lon, Lat: pole}, lerpM(from.position.Z, to.Z, u))
		g.joinDirectly(globe.Geodesic, top, lerpM(from.m, m, u))
	}
	g.join(globe.Geodesic, to, m)
}

// Points returns the control points as they were given.
func (s *GeodesicString) Points() primitive.Sequence { return s.points }

// Sub implements [Segment].
func (s *GeodesicString) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	return newGeodesicString(s.between(t0, t1, false))
}

// Reverse implements [Segment]. The longitude runs on from the last point as it was given.
func (s *GeodesicString) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	return newGeodesicString(s.points.Reverse())
}

// Transform implements [Segment].
func (s *GeodesicString) Transform(a primitive.Affine) (Segment, error) {
	return moveOnGlobe(s, s.points, a, newGeodesicString)
}
