package curve

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// GeodesicCircle is the [Circle] of a geographic system: all the points at one geodesic distance
// from a centre. If it goes round a pole, its end is a whole turn of longitude from its start.
type GeodesicCircle struct {
	grounded
	points primitive.Sequence
	circle *globe.Circle // nil if the points lie in line
}

// CircleThrough is [NewCircle] for any reference system. In a geographic one the reading has no
// effect, and the result is a [*GeodesicCircle], or the closed [*GeodesicArcString] if the third
// point is the first again.
func CircleThrough(points primitive.Sequence, reading Reading) (Segment, error) {
	if !points.Space().CRS.Geographic() || points.Len() != 3 {
		return NewCircle(points, reading) // which has the errors for a wrong count
	}
	if err := checkOnGlobe(points); err != nil {
		return nil, err
	}
	if closesAt(points, 0) {
		return newGeodesicArcString(points, false), nil
	}
	return newGeodesicCircle(points), nil
}

func newGeodesicCircle(points primitive.Sequence) *GeodesicCircle {
	c := &GeodesicCircle{points: points}
	c.begin(points.Space(), points.At(0), points.M(0))
	c.circle = c.joinThrough(points, 0, 1, 2, 0)
	c.finish()
	return c
}

// Points returns the three control points as they were given.
func (c *GeodesicCircle) Points() primitive.Sequence { return c.points }

// Circle returns the centre, and the radius in metres. It reports false if the points lie in line.
func (c *GeodesicCircle) Circle() (center r3.Vector, radius float64, ok bool) {
	return c.describe(c.circle)
}

// Sub returns a [GeodesicArcString].
func (c *GeodesicCircle) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return c
	}
	return newGeodesicArcString(c.between(t0, t1, true), false)
}

// Reverse implements [Segment].
func (c *GeodesicCircle) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	var coords []float64
	for _, i := range [3]int{0, 2, 1} {
		coords = c.space.Layout.Append(coords, c.points.At(i), c.points.M(i))
	}
	return newGeodesicCircle(c.controlPoints(coords))
}

// Transform implements [Segment].
func (c *GeodesicCircle) Transform(a primitive.Affine) (Segment, error) {
	return moveOnGlobe(c, c.points, a, newGeodesicCircle)
}
