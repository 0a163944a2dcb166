package curve

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// circular is the part of [Segment] that all circular kinds share, in closed form.
type circular struct {
	space primitive.Space
	spans int
	ready *bendTable
	lazy  *ArcString // which makes the table on first use, if it is not ready
}

type bendTable struct {
	bends    []bend    // one for each span
	lengths  []float64 // from the start to the end of each span, after a leading 0
	measures []float64 // at the same places; nil if the layout has none
}

func newCircular(space primitive.Space, bends []bend, measures []float64) circular {
	return circular{space: space, spans: len(bends), ready: newBendTable(bends, measures)}
}

func (c *circular) table() *bendTable {
	if c.ready != nil {
		return c.ready
	}
	return c.lazy.tabulate()
}

func newBendTable(bends []bend, measures []float64) *bendTable {
	lengths := make([]float64, len(bends)+1)
	for i := range bends {
		lengths[i+1] = lengths[i] + bends[i].length()
	}
	return &bendTable{bends, lengths, measures}
}

// maxExtent limits the coordinates and the lengths of curved kinds. The fourth power of a
// length is the highest that they form, so neither they nor their parts come near an overflow.
const maxExtent = 1e50

// check is the last step of each exported constructor. Parts and reversals need none.
func (c *circular) check() error {
	if c.space.CRS.Geographic() {
		return fmt.Errorf("%w: %v is geographic, and an arc there is no plane circle", primitive.ErrParameter, c.space.CRS)
	}
	for i := range c.spans {
		if b := &c.table().bends[i]; !(max(b.from.Norm2(), b.to.Norm2(), b.forward.Norm2()) <= maxExtent*maxExtent) {
			return fmt.Errorf("%w: the arc is too large to compute with", primitive.ErrCoordinates)
		}
	}
	return nil
}

// checked returns a circular kind if it passes its check.
func checked[S interface{ check() error }](s S) (S, error) {
	if err := s.check(); err != nil {
		var none S
		return none, err
	}
	return s, nil
}

// sequence wraps positions that were taken from the segment, and so are finite.
func (c *circular) sequence(coords []float64) primitive.Sequence {
	points, _ := primitive.NewSequence(c.space, coords)
	return points
}

func (c *circular) spanShape() shape { return c }

func (c *circular) anchor(span int) r3.Vector { return c.table().bends[span].from }

func (c *circular) offset(span int, u float64) r3.Vector { return c.table().bends[span].offset(u) }

func (c *circular) jet(span int, u float64) jet {
	first, second := c.table().bends[span].derivatives(u)
	return jet{c.offset(span, u), first, second}
}

func (c *circular) measure(span int, u float64) float64 {
	if c.table().measures == nil {
		return 0
	}
	return lerpM(c.table().measures[span], c.table().measures[span+1], u)
}

// Space implements [Segment].
func (c *circular) Space() primitive.Space { return c.space }

// NumSpans implements [Segment].
func (c *circular) NumSpans() int { return c.spans }

// Start implements [Segment].
func (c *circular) Start() r3.Vector {
	if c.spans == 0 {
		return r3.Vector{}
	}
	return c.table().bends[0].from
}

// End implements [Segment].
func (c *circular) End() r3.Vector {
	if c.spans == 0 {
		return r3.Vector{}
	}
	return c.table().bends[c.spans-1].to
}

// At implements [Segment].
func (c *circular) At(t float64) r3.Vector {
	if c.spans == 0 {
		return r3.Vector{}
	}
	i, u := locate(t, c.spans)
	return c.table().bends[i].at(u)
}

// AppendAt implements [Segment].
func (c *circular) AppendAt(dst []r3.Vector, ts []float64) []r3.Vector {
	for _, t := range ts {
		dst = append(dst, c.At(t))
	}
	return dst
}

// Derivatives implements [Segment].
func (c *circular) Derivatives(t float64) (first, second r3.Vector) {
	if c.spans == 0 {
		return first, second
	}
	i, u := locate(t, c.spans)
	return c.table().bends[i].derivatives(u)
}

// Length implements [Segment].
func (c *circular) Length() float64 {
	if c.spans == 0 {
		return 0
	}
	return c.table().lengths[c.spans]
}

// LengthTo implements [Segment].
func (c *circular) LengthTo(t float64) float64 {
	if c.spans == 0 {
		return 0
	}
	return uniformLengthTo(c.table().lengths, t)
}

// ParamAt implements [Segment].
func (c *circular) ParamAt(distance float64) float64 {
	if c.spans == 0 {
		return 0
	}
	return uniformParamAt(c.table().lengths, distance)
}

// Closest implements [Segment].
func (c *circular) Closest(p r3.Vector) (t, distance float64) {
	best := math.Inf(1)
	for i := range c.spans {
		if u, squared := c.table().bends[i].closest(p); squared < best {
			t, best = float64(i)+u, squared
		}
	}
	return t, math.Sqrt(best)
}

// Envelope implements [Segment].
func (c *circular) Envelope() primitive.Envelope {
	if c.spans == 0 {
		return primitive.Envelope{}
	}
	e := primitive.EnvelopeOf(c.Start())
	for i := range c.spans {
		e = c.table().bends[i].extend(e)
	}
	return e
}

// Centroid implements [Segment].
func (c *circular) Centroid() (r3.Vector, bool) {
	if c.spans == 0 {
		return r3.Vector{}, false
	}
	var center mass.Center
	start := c.Start()
	for i := range c.spans {
		b := &c.table().bends[i]
		middle := b.from.Sub(start).Add(b.to.Sub(start)).Mul(0.5)
		center.Add(middle.Add(b.wireOffset()), b.length())
	}
	offset, _ := center.Position()
	return start.Add(offset), true
}

func (c *circular) fan(origin r3.Vector) Moments {
	var fan Moments
	for i := range c.spans {
		c.table().bends[i].addFan(&fan, origin)
	}
	return fan
}

// Flatten implements [Segment].
func (c *circular) Flatten(maxError float64) (*LineString, error) {
	if c.spans == 0 {
		return new(LineString).Flatten(maxError)
	}
	if err := checkTolerance(maxError); err != nil {
		return nil, err
	}
	coords, total := c.appendAt(nil, 0, 0), 0.0
	for i := range c.spans {
		n := c.table().bends[i].chords(maxError)
		if total += n; total > maxFlatPoints {
			return nil, errTooFine(maxError)
		}
		for k := 1.0; k <= n; k++ {
			coords = c.appendAt(coords, i, k/n)
		}
	}
	return NewLineString(c.sequence(coords)), nil
}

func (c *circular) appendAt(coords []float64, span int, u float64) []float64 {
	return c.space.Layout.Append(coords, c.table().bends[span].at(u), c.measure(span, u))
}

// cut returns the part between two parameters as a string of arcs, one for each span that it
// touches. Each gets a fresh middle point: an old control point may lie so near a new end that
// the three would no longer fix the circle. Nor do the ends of an almost whole turn, which
// becomes two arcs.
func (c *circular) cut(t0, t1 float64) *ArcString {
	t0, t1 = ordered(t0, t1, c.spans)
	first, u0 := locate(t0, c.spans)
	coords, reading := c.appendAt(nil, first, u0), InPlan
	for i := first; i == first || float64(i) < t1; i, u0 = i+1, 0 {
		b, u1, points := &c.table().bends[i], min(t1-float64(i), 1), 2.0
		if b.sweep*(u1-u0) > 1.5*math.Pi {
			points = 4
		}
		for k := 1.0; k <= points; k++ {
			coords = c.appendAt(coords, i, lerpM(u0, u1, k/points))
		}
		if b.sweep != 0 && (b.forward.Z != 0 || b.inward.Z != 0) {
			reading = InSpace
		}
	}
	return newArcString(c.sequence(coords), reading, false)
}

func (c *circular) statedEnds() bool { return true }
