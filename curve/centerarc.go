package curve

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// CenterArc is a level arc or circle given by its centre, radius and two angles. It has one
// span. Angles are degrees counter-clockwise from east: unlike radians, degrees hold right
// angles and the figures of a survey exactly.
type CenterArc struct {
	circular
	center             primitive.Sequence
	radius, start, end float64
}

// turnError is the rounding, in degrees, of a whole turn that was converted from another unit
// or added to a start angle: a few ulps of 720.
const turnError = 0x1p-41

// NewCenterArc returns the arc about the one position of center. It sweeps end − start, signed,
// and at most a whole turn: from 350 to 10 is 340 degrees clockwise.
func NewCenterArc(center primitive.Sequence, radius, start, end float64) (*CenterArc, error) {
	switch {
	case center.Len() == 0:
		return nil, fmt.Errorf("%w: an arc by centre needs a centre", ErrTooFewPoints)
	case center.Len() > 1:
		return nil, fmt.Errorf("%w: an arc by centre has one position, not %d", primitive.ErrParameter, center.Len())
	case !finite(radius) || radius < 0:
		return nil, fmt.Errorf("%w: the radius is %v; it must be finite and not negative", primitive.ErrParameter, radius)
	case !(math.Abs(end-start) <= 360+turnError):
		return nil, fmt.Errorf("%w: from %v° to %v° is more than a whole turn", primitive.ErrParameter, start, end)
	}
	return checked(newCenterArc(center, radius, start, end))
}

func newCenterArc(center primitive.Sequence, radius, start, end float64) *CenterArc {
	c, sweep := center.At(0), end-start
	out := direction(start)
	turn := sweep * (math.Pi / 180)
	b := bend{
		from: c.Add(out.Mul(radius)), to: c.Add(direction(end).Mul(radius)), sweep: math.Abs(turn),
		forward: r3.Vector{X: -out.Y, Y: out.X}.Mul(radius * turn),
		inward:  out.Mul(-radius * math.Abs(turn)),
	}
	if math.Abs(sweep) >= 360-turnError {
		b.to = b.from
	}
	measures := measuresOf(center)
	return &CenterArc{newCircular(center.Space(), []bend{b}, append(measures, measures...)), center, radius, start, end}
}

// Center returns the centre as a sequence of one position.
func (c *CenterArc) Center() primitive.Sequence { return c.center }

// Radius returns the radius.
func (c *CenterArc) Radius() float64 { return c.radius }

// Angles returns the start and end angles in degrees.
func (c *CenterArc) Angles() (start, end float64) { return c.start, c.end }

// Sub implements [Segment].
func (c *CenterArc) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return c
	}
	t0, t1 = ordered(t0, t1, 1)
	start := math.Remainder(c.start, 360)
	sweep := max(-360, min(c.end-c.start, 360))
	return newCenterArc(c.center, c.radius, start+sweep*t0, start+sweep*t1)
}

// Reverse implements [Segment].
func (c *CenterArc) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	return newCenterArc(c.center, c.radius, c.end, c.start)
}

// Transform implements [Segment].
func (c *CenterArc) Transform(a primitive.Affine) (Segment, error) {
	if c.spans == 0 {
		return c, nil
	}
	if !c.keepsShape(a) {
		return segmentOrNil(newImage(c, a))
	}
	if tilts(a, c.space) {
		return c.tilt(a)
	}
	center, err := c.center.Transform(a)
	if err != nil {
		return nil, err
	}
	out, sweep := a.Linear(direction(c.start)), c.end-c.start
	if mirrors(a) {
		sweep = -sweep
	}
	start := math.Atan2(out.Y, out.X) * (180 / math.Pi)
	return segmentOrNil(NewCenterArc(center, c.radius*math.Hypot(out.X, out.Y), start, start+sweep))
}

func (c *CenterArc) statedEnds() bool { return false }
