package curve

import (
	"fmt"

	"github.com/cornu-geo/cornu/primitive"
)

// Circle is the whole circle through three points. It starts at the first, passes the others
// at the parameters 1 and 2, and is back at 3.
type Circle struct {
	circular
	points  primitive.Sequence
	reading Reading
}

// NewCircle returns the circle through three points. If they lie in line it runs straight from
// each to the next. If the third is the first again, the second lies opposite and the result
// is the closed [ArcString].
func NewCircle(points primitive.Sequence, reading Reading) (Segment, error) {
	if n := points.Len(); n != 3 {
		cause := primitive.ErrParameter
		if n < 3 {
			cause = ErrTooFewPoints
		}
		return nil, fmt.Errorf("%w: a circle needs 3 points, and this has %d", cause, n)
	}
	if newTriple(points.At(0), points.At(1), points.At(2)).round(InSpace) {
		return segmentOrNil(NewArcString(points, reading))
	}
	return segmentOrNil(checked(newCircle(points, reading)))
}

func newCircle(points primitive.Sequence, reading Reading) *Circle {
	measures := measuresOf(points)
	if measures != nil {
		measures = append(measures, measures[0])
	}
	bends := newTriple(points.At(0), points.At(1), points.At(2)).appendBends(nil, 3, reading, points.Space())
	return &Circle{newCircular(points.Space(), bends, measures), points, reading}
}

// Points returns the three control points.
func (c *Circle) Points() primitive.Sequence { return c.points }

// Reading says how the heights are understood.
func (c *Circle) Reading() Reading { return c.reading }

// Sub returns an [ArcString].
func (c *Circle) Sub(t0, t1 float64) Segment {
	if c.spans == 0 {
		return c
	}
	return c.cut(t0, t1)
}

// Reverse implements [Segment].
func (c *Circle) Reverse() Segment {
	if c.spans == 0 {
		return c
	}
	var coords []float64
	for _, i := range [3]int{0, 2, 1} {
		coords = c.space.Layout.Append(coords, c.points.At(i), c.points.M(i))
	}
	return newCircle(c.sequence(coords), c.reading)
}

// Transform implements [Segment].
func (c *Circle) Transform(a primitive.Affine) (Segment, error) {
	if c.spans == 0 {
		return c, nil
	}
	if !c.keepsShape(a) {
		return segmentOrNil(newImage(c, a))
	}
	points, err := c.points.Transform(a)
	if err != nil {
		return nil, err
	}
	if tilts(a, c.space) {
		return NewCircle(points, InSpace)
	}
	return NewCircle(points, c.reading)
}
