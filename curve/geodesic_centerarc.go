package curve

import (
	"fmt"
	"math"

	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// GeodesicCenterArc is the [CenterArc] of a geographic system: a level arc or circle at one
// geodesic distance from its centre. It has one span, which it runs at a steady speed, and it
// starts within half a turn of the centre's longitude.
type GeodesicCenterArc struct {
	grounded
	center     primitive.Sequence
	arc        *globe.Arc
	start, end float64
}

// ArcAround is [NewCenterArc] for any reference system, with angles in degrees counter-clockwise
// from east. In a geographic system the radius is metres, and the result a [*GeodesicCenterArc].
func ArcAround(center primitive.Sequence, radius, start, end float64) (Segment, error) {
	if !center.Space().CRS.Geographic() {
		return segmentOrNil(NewCenterArc(center, radius, start, end))
	}
	if err := checkGeodesicCenterArc(center, radius, start, end); err != nil {
		return nil, err
	}
	return newGeodesicCenterArc(center, radius, 90-start, 90-end), nil
}

// NewGeodesicCenterArc returns the arc at a radius in metres from the one position of center,
// which must be in a geographic system. Bearings are degrees clockwise from north. It sweeps
// end − start, signed, and at most a whole turn.
func NewGeodesicCenterArc(center primitive.Sequence, radius, start, end float64) (*GeodesicCenterArc, error) {
	if err := checkGeodesicCenterArc(center, radius, start, end); err != nil {
		return nil, err
	}
	return newGeodesicCenterArc(center, radius, start, end), nil
}

func checkGeodesicCenterArc(center primitive.Sequence, radius, start, end float64) error {
	if center.Len() != 1 || !(radius >= 0) || !(math.Abs(end-start) <= 360+turnError) {
		_, err := NewCenterArc(center, radius, start, end) // which has the words for these faults
		return err
	}
	if err := checkOnGlobe(center); err != nil {
		return err
	}
	if most := globe.MaxRadius(center.Space().CRS.Ellipsoid()); radius > most {
		return fmt.Errorf("%w: the radius is %v m; beyond %.0f m a circle nears the antipode of its centre", primitive.ErrParameter, radius, most)
	}
	return nil
}

func newGeodesicCenterArc(center primitive.Sequence, radius, start, end float64) *GeodesicCenterArc {
	system, sweep := globe.Of(center.Space().CRS), end-start
	whole := math.Abs(sweep) >= 360-turnError
	if whole {
		sweep = math.Copysign(360, sweep)
	}
	middle := system.Point(center.At(0))
	c := &GeodesicCenterArc{center: center, start: start, end: end}
	c.arc = globe.NewCircle(system.Ellipsoid, middle, radius).Arc(start, sweep, middle.Lon)
	from, to := system.Position(c.arc.At(0).Point, center.At(0).Z), system.Position(c.arc.At(1).Point, center.At(0).Z)
	if whole {
		to = from
	}
	c.begin(center.Space(), from, center.M(0))
	c.follow(c.arc, to, center.M(0))
	c.finish()
	return c
}

// Center returns the centre as a sequence of one position.
func (c *GeodesicCenterArc) Center() primitive.Sequence { return c.center }

// Radius returns the radius in metres.
func (c *GeodesicCenterArc) Radius() float64 {
	if c.spans == 0 {
		return 0
	}
	return c.arc.Radius
}

// Bearings returns the start and end bearings, in degrees clockwise from north.
func (c *GeodesicCenterArc) Bearings() (start, end float64) { return c.start, c.end }

// Sub implements [Segment].
func (c *GeodesicCenterArc) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return c
	}
	t0, t1 = ordered(t0, t1, 1)
	return newGeodesicCenterArc(c.center, c.Radius(), c.arc.Bearing+c.arc.SweepTo(t0), c.arc.Bearing+c.arc.SweepTo(t1))
}

// Reverse implements [Segment].
func (c *GeodesicCenterArc) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	return newGeodesicCenterArc(c.center, c.Radius(), c.end, c.start)
}

// Transform implements [Segment].
func (c *GeodesicCenterArc) Transform(a primitive.Affine) (Segment, error) {
	if c.spans == 0 {
		return c, nil
	}
	start, sweep := a.X.X*c.arc.Bearing, a.X.X*c.arc.Sweep
	if a.Y.Y < 0 {
		start, sweep = 180-start, -sweep
	}
	return moveOnGlobe(c, c.center, a, func(center primitive.Sequence) Segment {
		return newGeodesicCenterArc(center, c.Radius(), start, start+sweep)
	})
}

func (c *GeodesicCenterArc) statedEnds() bool { return false }
