package curve

import (
	"fmt"

	"github.com/cornu-geo/cornu/primitive"
)

// ArcString is a chain of circular arcs, each through three points, the last of which starts
// the next arc. A single arc is a string of one. Control point i is at the parameter i.
//
// An arc whose points lie in line, to within the rounding of their coordinates, is straight.
// One that ends at its start is the whole circle with the middle point opposite, run
// counter-clockwise.
type ArcString struct {
	circular
	points    primitive.Sequence
	reading   Reading
	clockwise bool // of whole circles, whose points do not show it
}

// NewArcString returns the arcs through an odd number of points, at least three.
func NewArcString(points primitive.Sequence, reading Reading) (*ArcString, error) {
	n := points.Len()
	if n < 3 {
		return nil, fmt.Errorf("%w: an arc needs 3 points, and this has %d", ErrTooFewPoints, n)
	}
	if n%2 == 0 {
		return nil, fmt.Errorf("%w: a string of arcs needs an odd number of points, and this has %d", ErrParameter, n)
	}
	return checked(newArcString(points, reading, false))
}

func newArcString(points primitive.Sequence, reading Reading, clockwise bool) *ArcString {
	n := points.Len()
	bends := make([]bend, 0, n-1)
	for i := 0; i+2 < n; i += 2 {
		if t := newTriple(points.At(i), points.At(i+1), points.At(i+2)); t.round(reading) {
			bends = t.appendRound(bends, reading, clockwise)
		} else {
			bends = t.appendBends(bends, 2, reading, points.Space())
		}
	}
	return &ArcString{newCircular(points.Space(), bends, measuresOf(points)), points, reading, clockwise}
}

// Points returns the control points.
func (s *ArcString) Points() primitive.Sequence { return s.points }

// Reading says how the heights are understood.
func (s *ArcString) Reading() Reading { return s.reading }

// Sub implements [Segment]. Whole arcs keep their control points.
func (s *ArcString) Sub(t0, t1 float64) Segment {
	t0, t1 = ordered(t0, t1, s.Spans())
	first, last := int(t0/2)*2, int(t1/2)*2
	if t0 != float64(first) || t1 != float64(last) || first == last {
		return s.cut(t0, t1)
	}
	var coords []float64
	for i := first; i <= last; i++ {
		coords = s.space.Layout.Append(coords, s.points.At(i), s.points.M(i))
	}
	return newArcString(s.sequence(coords), s.reading, s.clockwise)
}

// Reverse implements [Segment].
func (s *ArcString) Reverse() Segment {
	return newArcString(s.points.Reverse(), s.reading, !s.clockwise)
}

// Transform implements [Segment].
func (s *ArcString) Transform(a primitive.Affine) (Segment, error) {
	if !s.keepsShape(a) {
		return segmentOrNil(newImage(s, a))
	}
	if tilts(a, s.space) {
		return s.tilt(a)
	}
	points, err := s.points.Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(checked(newArcString(points, s.reading, s.clockwise != mirrors(a))))
}

// tilt returns the image under a map that keeps circles but not the vertical. No bend rises,
// so each is an arc in space.
func (c *circular) tilt(a primitive.Affine) (Segment, error) {
	coords := c.appendAt(nil, 0, 0)
	for i := range c.bends {
		for _, u := range [4]float64{0.25, 0.5, 0.75, 1} { // two arcs, as it may be a whole circle
			coords = c.appendAt(coords, i, u)
		}
	}
	points, err := c.sequence(coords).Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(NewArcString(points, InSpace))
}

// tilts reports whether a map mixes heights with the plan.
func tilts(a primitive.Affine, space primitive.Space) bool {
	return space.Layout.HasZ() && (a.X.Z != 0 || a.Y.Z != 0 || a.Z.X != 0 || a.Z.Y != 0)
}

// mirrors reports whether a map swaps left and right as seen from above.
func mirrors(a primitive.Affine) bool { return a.X.Cross(a.Y).Z < 0 }

// segmentOrNil keeps a nil pointer out of the interface.
func segmentOrNil[S Segment](s S, err error) (Segment, error) {
	if err != nil {
		return nil, err
	}
	return s, nil
}
