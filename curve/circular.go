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
	space    primitive.Space
	bends    []bend    // one for each span
	lengths  []float64 // from the start to the end of each span, after a leading 0
	measures []float64 // at the same places; nil if the layout has none
}

// newCircular checks that the bends can be computed with, and tabulates their lengths.
func newCircular(space primitive.Space, bends []bend, measures []float64) (circular, error) {
	if space.CRS.Geographic() {
		return circular{}, fmt.Errorf("%w: %v is geographic, and an arc there is no plane circle", ErrParameter, space.CRS)
	}
	lengths := make([]float64, len(bends)+1)
	for i := range bends {
		lengths[i+1] = lengths[i] + bends[i].length()
	}
	if !finite(lengths[len(bends)]) {
		return circular{}, fmt.Errorf("%w: the arc is too large to compute with", primitive.ErrCoordinates)
	}
	return circular{space, bends, lengths, measures}, nil
}

// Space implements [Segment].
func (c *circular) Space() primitive.Space { return c.space }

// Spans implements [Segment].
func (c *circular) Spans() int { return len(c.bends) }

// Start implements [Segment].
func (c *circular) Start() r3.Vector { return c.bends[0].from }

// End implements [Segment].
func (c *circular) End() r3.Vector { return c.bends[len(c.bends)-1].to }

// At implements [Segment].
func (c *circular) At(t float64) r3.Vector {
	i, u := locate(t, len(c.bends))
	return c.bends[i].at(u)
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
	i, u := locate(t, len(c.bends))
	return c.bends[i].derivatives(u)
}

// Length implements [Segment].
func (c *circular) Length() float64 { return c.lengths[len(c.bends)] }

// LengthTo implements [Segment].
func (c *circular) LengthTo(t float64) float64 { return uniformLengthTo(c.lengths, t) }

// ParamAt implements [Segment].
func (c *circular) ParamAt(distance float64) float64 { return uniformParamAt(c.lengths, distance) }

// Closest implements [Segment].
func (c *circular) Closest(p r3.Vector) (t, distance float64) {
	best := math.Inf(1)
	for i := range c.bends {
		if u, squared := c.bends[i].closest(p); squared < best {
			t, best = float64(i)+u, squared
		}
	}
	return t, math.Sqrt(best)
}

// Envelope implements [Segment].
func (c *circular) Envelope() primitive.Envelope {
	e := primitive.EnvelopeOf(c.Start())
	for i := range c.bends {
		e = c.bends[i].extend(e)
	}
	return e
}

// Centroid implements [Segment].
func (c *circular) Centroid() (r3.Vector, bool) {
	var center mass.Center
	start := c.Start()
	for i := range c.bends {
		b := &c.bends[i]
		middle := b.from.Sub(start).Add(b.to.Sub(start)).Mul(0.5)
		center.Add(middle.Add(b.wireOffset()), b.length())
	}
	offset, _ := center.Position()
	return start.Add(offset), true
}

// Fan implements [Segment].
func (c *circular) Fan(origin r3.Vector) Fan {
	var fan Fan
	for i := range c.bends {
		c.bends[i].addFan(&fan, origin)
	}
	return fan
}

// Flatten implements [Segment].
func (c *circular) Flatten(tolerance float64) (*LineString, error) {
	if err := checkTolerance(tolerance); err != nil {
		return nil, err
	}
	coords, total := c.appendAt(nil, 0, 0), 0.0
	for i := range c.bends {
		n := c.bends[i].chords(tolerance)
		if total += n; total > maxFlatPoints {
			return nil, errTooFine(tolerance)
		}
		for k := 1.0; k <= n; k++ {
			coords = c.appendAt(coords, i, k/n)
		}
	}
	points, err := primitive.NewSequence(c.space, coords)
	if err != nil {
		return nil, err
	}
	return NewLineString(points), nil
}

func (c *circular) appendAt(coords []float64, span int, u float64) []float64 {
	m := 0.0
	if c.measures != nil {
		m = lerpM(c.measures[span], c.measures[span+1], u)
	}
	return c.space.Layout.Append(coords, c.bends[span].at(u), m)
}

// cut returns the part between two parameters as a string of arcs, one for each span that it
// touches. Each gets a fresh middle point: an old control point may lie so near a new end that
// the three would no longer fix the circle.
func (c *circular) cut(t0, t1 float64) *ArcString {
	t0, t1 = ordered(t0, t1, len(c.bends))
	first, u0 := locate(t0, len(c.bends))
	coords, reading := c.appendAt(nil, first, u0), InPlan
	for i := first; i == first || float64(i) < t1; i, u0 = i+1, 0 {
		u1 := min(t1-float64(i), 1)
		coords = c.appendAt(c.appendAt(coords, i, (u0+u1)/2), i, u1)
		if b := &c.bends[i]; b.sweep != 0 && (b.forward.Z != 0 || b.inward.Z != 0) {
			reading = InSpace
		}
	}
	return must(NewArcString(must(primitive.NewSequence(c.space, coords)), reading))
}

// must unwraps a part or the reverse of a circular segment. Building either repeats only the
// checks that the whole has passed.
func must[T any](v T, err error) T {
	if err != nil {
		panic("curve: " + err.Error())
	}
	return v
}

// similarityError is the relative distortion below which a map counts as keeping circles: a
// few roundings, as the product of several rotations has.
const similarityError = 0x1p-48

// keepsShape reports whether a maps every bend to a bend.
func (c *circular) keepsShape(a primitive.Affine) bool {
	for i := range c.bends {
		b := &c.bends[i]
		if b.sweep == 0 {
			continue
		}
		f, w, up := a.Linear(b.forward), a.Linear(b.inward), a.Z
		if !c.space.Layout.HasZ() {
			f.Z, w.Z = 0, 0
		}
		limit := similarityError * f.Norm2()
		if math.Abs(f.Norm2()-w.Norm2()) > limit || math.Abs(f.Dot(w)) > limit {
			return false
		}
		if b.rise != 0 && (up.X != 0 || up.Y != 0 || f.Z != 0 || w.Z != 0) {
			return false
		}
	}
	return true
}

// distort returns the image under a map that does not keep circles.
func (c *circular) distort(primitive.Affine) (Segment, error) {
	return nil, fmt.Errorf("%w: the map would turn an arc into an ellipse", ErrParameter)
}

func (c *circular) statedEnds() bool { return true }
