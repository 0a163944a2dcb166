package curve

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// GeodesicArcString is the [ArcString] of a geographic system: each arc keeps one geodesic
// distance from a centre. Heights and measures are interpolated by length, and the longitude
// runs on from the first point.
//
// An arc whose points lie on one geodesic, to within their rounding, follows that. One that ends
// at its start is the whole circle with the middle point opposite, run counter-clockwise.
type GeodesicArcString struct {
	grounded
	points    primitive.Sequence
	circles   []*globe.Circle // one for each arc; nil where it is straight
	clockwise bool            // of whole circles, whose points do not show it
}

// ArcsThrough returns the arcs through an odd number of points, at least three, in any
// reference system: a [*GeodesicArcString] in a geographic one, where the reading has no
// effect, and otherwise an [*ArcString].
func ArcsThrough(points primitive.Sequence, reading Reading) (Segment, error) {
	if n := points.Len(); !points.Space().CRS.Geographic() || n < 3 || n%2 == 0 {
		return segmentOrNil(NewArcString(points, reading)) // which has the errors for a wrong count
	}
	if err := checkOnGlobe(points); err != nil {
		return nil, err
	}
	return newGeodesicArcString(points, false), nil
}

func newGeodesicArcString(points primitive.Sequence, clockwise bool) *GeodesicArcString {
	s := &GeodesicArcString{points: points, clockwise: clockwise}
	s.begin(points.Space(), points.At(0), points.M(0))
	for i := 0; i+2 < points.Len(); i += 2 {
		if closesAt(points, i) {
			s.circles = append(s.circles, s.joinRound(points, i, clockwise))
		} else {
			s.circles = append(s.circles, s.joinThrough(points, i, i+1, i+2))
		}
	}
	s.finish()
	return s
}

// closesAt reports whether the arc that starts at point i leaves that place and ends there.
func closesAt(points primitive.Sequence, i int) bool {
	system := globe.Of(points.Space().CRS)
	return system.Apart(points.At(i), points.At(i+2)) == 0 && system.Apart(points.At(i), points.At(i+1)) > 0
}

// joinRound adds the two halves of the circle that has points i and i+1 as a diameter.
func (g *grounded) joinRound(points primitive.Sequence, i int, clockwise bool) *globe.Circle {
	diameter := g.system.Inverse(g.last().stated, g.system.Point(points.At(i+1)))
	line, radius := diameter.Line(), diameter.Length()/2
	center, azimuth := line.At(radius)
	circle, half := globe.NewCircle(g.system.Ellipsoid, center, radius), -180.0
	if clockwise {
		half = 180
	}
	g.follow(circle.Arc(azimuth+180, half, g.last().stated.Lon), points.At(i+1), points.M(i+1))
	g.follow(circle.Arc(azimuth, half, g.last().stated.Lon), points.At(i+2), points.M(i+2))
	return circle
}

// joinThrough follows the circle through the first three points of a route, from the first,
// which is the last stage, to each of the others. It returns nil if they lie in line.
func (g *grounded) joinThrough(points primitive.Sequence, route ...int) *globe.Circle {
	var at [3]geodesy.Point
	for k := range at {
		at[k] = g.system.Point(points.At(route[k]))
	}
	circle, clockwise := globe.Fit(g.system.Ellipsoid, at)
	for k, i := range route[1:] {
		if circle == nil {
			g.joinShortest(points.At(i), points.M(i))
		} else {
			g.follow(circle.Between(at[k], at[(k+1)%3], clockwise), points.At(i), points.M(i))
		}
	}
	return circle
}

// Points returns the control points as they were given.
func (s *GeodesicArcString) Points() primitive.Sequence { return s.points }

// Circle returns the centre of arc i, and its radius in metres. It reports false if the arc's
// points lie in line.
func (s *GeodesicArcString) Circle(i int) (center r3.Vector, radius float64, ok bool) {
	return s.describe(s.circles[i])
}

func (g *grounded) describe(c *globe.Circle) (center r3.Vector, radius float64, ok bool) {
	if c == nil {
		return center, 0, false
	}
	return g.system.Position(c.Center, 0), c.Radius, true
}

// Sub implements [Segment].
func (s *GeodesicArcString) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	return newGeodesicArcString(s.between(t0, t1, true), false)
}

// Reverse implements [Segment]. The longitude runs on from the last point as it was given.
func (s *GeodesicArcString) Reverse() Segment {
	if s.spans == 0 {
		return s
	}
	return newGeodesicArcString(s.points.Reverse(), !s.clockwise)
}

// Transform implements [Segment].
func (s *GeodesicArcString) Transform(a primitive.Affine) (Segment, error) {
	return moveOnGlobe(s, s.points, a, func(points primitive.Sequence) Segment {
		return newGeodesicArcString(points, s.clockwise != mirrors(a))
	})
}
