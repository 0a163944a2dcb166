package curve

import (
	"cmp"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/golang/geo/r3"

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
	bends     atomic.Pointer[bendTable]
}

// NewArcString returns the arcs through an odd number of points, at least three.
func NewArcString(points primitive.Sequence, reading Reading) (*ArcString, error) {
	n := points.Len()
	if n < 3 {
		return nil, fmt.Errorf("%w: an arc needs 3 points, and this has %d", ErrTooFewPoints, n)
	}
	if n%2 == 0 {
		return nil, fmt.Errorf("%w: a string of arcs needs an odd number of points, and this has %d", primitive.ErrParameter, n)
	}
	return checked(newArcString(points, reading, false))
}

func newArcString(points primitive.Sequence, reading Reading, clockwise bool) *ArcString {
	s := new(ArcString)
	s.init(points, reading, clockwise)
	return s
}

func (s *ArcString) init(points primitive.Sequence, reading Reading, clockwise bool) {
	s.points, s.reading, s.clockwise = points, reading, clockwise
	s.space, s.spans, s.lazy = points.Space(), points.Len()-1, s
}

// tabulate returns the bends. Validation needs only the points, so they are made on first use.
func (s *ArcString) tabulate() *bendTable {
	if table := s.bends.Load(); table != nil {
		return table
	}
	bends := make([]bend, 0, s.spans)
	for i := 0; i < s.spans; i += 2 {
		if t := newTriple(s.points.At(i), s.points.At(i+1), s.points.At(i+2)); t.round(s.reading) {
			bends = t.appendRound(bends, s.reading, s.clockwise)
		} else {
			bends = t.appendBends(bends, 2, s.reading, s.space)
		}
	}
	table := newBendTable(bends, measuresOf(s.points))
	s.bends.Store(table)
	return table
}

// safeExtent is a coordinate small enough to need no check: three points that are not taken as
// straight have a circle at most 2⁵⁰ times their size.
const safeExtent = maxExtent * straightError / 64

func needNoCheck(points primitive.Sequence) bool {
	for i := range points.Len() {
		if p := points.At(i); math.Abs(p.X) > safeExtent || math.Abs(p.Y) > safeExtent || math.Abs(p.Z) > safeExtent {
			return false
		}
	}
	return !points.Space().CRS.Geographic()
}

func (s *ArcString) check() error {
	if needNoCheck(s.points) {
		return nil
	}
	return s.circular.check()
}

// Start implements [Segment].
func (s *ArcString) Start() r3.Vector {
	if s.spans == 0 {
		return r3.Vector{}
	}
	return s.points.At(0)
}

// End implements [Segment].
func (s *ArcString) End() r3.Vector {
	if s.spans == 0 {
		return r3.Vector{}
	}
	return s.points.At(s.spans)
}

// Turn says how arc i bends as seen from above: +1 to the left, −1 to the right, and 0 if it is
// straight from there.
func (s *ArcString) Turn(i int) int {
	a, b, c := s.points.At(2*i), s.points.At(2*i+1), s.points.At(2*i+2)
	ux, uy, vx, vy := b.X-a.X, b.Y-a.Y, c.X-b.X, c.Y-b.Y
	// The reach bounds every side and, with a, every coordinate. Well above the limit of a
	// straight arc, the rounding of this cross product cannot matter.
	reach := math.Abs(ux) + math.Abs(uy) + math.Abs(vx) + math.Abs(vy)
	turn := ux*vy - uy*vx
	if s.space.Layout.HasZ() || !(math.Abs(turn) > 4*straightError*(math.Abs(a.X)+math.Abs(a.Y)+reach)*reach) {
		bend := &s.table().bends[2*i]
		return cmp.Compare(cross(bend.forward, bend.inward).Z, 0)
	}
	return 1 | int(int64(math.Float64bits(turn))>>63) // a branch on the sign could not be predicted
}

// Points returns the control points.
func (s *ArcString) Points() primitive.Sequence { return s.points }

// Reading says how the heights are understood.
func (s *ArcString) Reading() Reading { return s.reading }

// Sub implements [Segment]. Whole arcs keep their control points.
func (s *ArcString) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	t0, t1 = ordered(t0, t1, s.NumSpans())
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
	if s.spans == 0 {
		return s
	}
	return newArcString(s.points.Reverse(), s.reading, !s.clockwise)
}

// Transform implements [Segment].
func (s *ArcString) Transform(a primitive.Affine) (Segment, error) {
	if s.spans == 0 {
		return s, nil
	}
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
