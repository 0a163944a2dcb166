package curve

import (
	"fmt"
	"iter"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
)

// Path is any geometry that is one chain of segments: a line string, a curve, an orientable or
// composite curve, or a ring. None of its segments is empty.
type Path interface {
	primitive.Geometry
	NumSegments() int
	// Segment returns segment i, in the direction of the path.
	Segment(i int) Segment
}

// Curve is a chain of segments of any kinds. Each should start where the one before it ends; a
// curve with gaps is not valid, but can be built. The zero value is empty.
type Curve struct {
	sealed
	segments []Segment
	only     [1]Segment // instead of a list of one, to spare an allocation
	compound *compound  // if it is set, instead of the segments
	space    primitive.Space
	tag      primitive.Tag
}

type sealed = seal.Mark

// New returns the curve of some segments. All must have the same layout. Line strings of no
// points add nothing but their space.
func New(segments ...Segment) (*Curve, error) {
	return new(Curve).extend(segments) // short enough to be inlined, so that a caller can keep it off the heap
}

func (c *Curve) extend(segments []Segment) (*Curve, error) {
	c.reserve(len(segments))
	for i, s := range segments {
		if s == nil {
			return nil, fmt.Errorf("%w: segment %d is nil", primitive.ErrParameter, i+1)
		}
		if err := c.add(s); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *Curve) reserve(segments int) {
	if segments > 1 {
		c.segments = make([]Segment, 0, segments)
	}
}

// Join returns the curve of the segments of some paths. All must have the same layout.
func Join(paths ...Path) (*Curve, error) {
	if len(paths) == 1 {
		if whole, ok := paths[0].(*Curve); ok && whole != nil {
			return whole.Tagged(primitive.Tag{}), nil
		}
	}
	c := new(Curve)
	c.reserve(len(paths))
	for i, p := range paths {
		if p == nil {
			return nil, fmt.Errorf("%w: member %d is nil", primitive.ErrParameter, i+1)
		}
		if c.IsEmpty() {
			c.space = p.Space()
		}
		for j := range p.NumSegments() {
			if err := c.add(p.Segment(j)); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func (c *Curve) add(s Segment) error {
	if c.IsEmpty() {
		c.space = s.Space()
	}
	if l, ok := s.(*LineString); ok && l.IsEmpty() {
		return nil
	} else if !ok && s.NumSpans() == 0 {
		return fmt.Errorf("%w: segment %d was not made by a constructor", primitive.ErrParameter, c.NumSegments()+1)
	}
	if layout := s.Space().Layout; layout != c.space.Layout {
		return fmt.Errorf("%w: segment %d has %v positions, and those before it %v",
			primitive.ErrCoordinates, c.NumSegments()+1, layout, c.space.Layout)
	}
	switch {
	case c.segments != nil:
		c.segments = append(c.segments, s)
	case c.only[0] != nil:
		c.segments, c.only[0] = []Segment{c.only[0], s}, nil
	default:
		c.only[0] = s
	}
	return nil
}

// Tagged returns the same curve with a tag.
func (c *Curve) Tagged(tag primitive.Tag) *Curve {
	return &Curve{segments: c.segments, only: c.only, compound: c.compound, space: c.space, tag: tag}
}

func (c *Curve) all() []Segment {
	switch {
	case c.only[0] != nil:
		return c.only[:]
	case c.compound != nil:
		return c.compound.segments()
	}
	return c.segments
}

// NumSegments implements [Path].
func (c *Curve) NumSegments() int {
	switch {
	case c.only[0] != nil:
		return 1
	case c.compound != nil:
		return len(c.compound.runs)
	}
	return len(c.segments)
}

// Segment implements [Path].
func (c *Curve) Segment(i int) Segment { return c.all()[i] }

// Type is [primitive.TypeCurve].
func (c *Curve) Type() primitive.Type { return primitive.TypeCurve }

// Space is that of the first segment.
func (c *Curve) Space() primitive.Space { return c.space }

// Tag implements [primitive.Geometry].
func (c *Curve) Tag() primitive.Tag { return c.tag }

// Dimension is 1.
func (c *Curve) Dimension() int { return 1 }

// IsEmpty reports whether there are no segments.
func (c *Curve) IsEmpty() bool { return c.NumSegments() == 0 }

// continued yields each segment of a path with the whole turns of longitude that bring its start
// to where the one before it ends: one may end at 181°, and the next start at −179°.
func continued(p Path) iter.Seq2[Segment, r3.Vector] {
	return func(yield func(Segment, r3.Vector) bool) {
		n := p.NumSegments()
		wraps := n > 1 && onEllipsoid(p)
		var shift r3.Vector
		for i := range n {
			if wraps && i > 0 {
				shift.X += turnsBetween(p.Segment(i-1), p.Segment(i))
			}
			if !yield(p.Segment(i), shift) {
				return
			}
		}
	}
}

func turnsBetween(before, after Segment) float64 {
	turn := before.Space().CRS.WholeTurn()
	return turn * math.RoundToEven((before.End().X-after.Start().X)/turn)
}

// Envelope implements [primitive.Geometry]. Longitudes run on from the first segment.
func (c *Curve) Envelope() primitive.Envelope {
	if c.NumSegments() == 1 {
		return c.Segment(0).Envelope()
	}
	var e primitive.Envelope
	for s, shift := range continued(c) {
		box := s.Envelope()
		if shift.X != 0 {
			box = primitive.EnvelopeOf(box.Min().Add(shift), box.Max().Add(shift))
		}
		e = e.Union(box)
	}
	return e
}

// Length is the sum over the segments. Gaps add nothing.
func (c *Curve) Length() float64 {
	sum := 0.0
	for _, s := range c.all() {
		sum += s.Length()
	}
	return sum
}

// Area is 0, even for a closed curve.
func (c *Curve) Area() float64 { return 0 }

// Centroid implements [primitive.Geometry].
func (c *Curve) Centroid() (r3.Vector, bool) {
	var center mass.Center
	for s, shift := range continued(c) {
		if p, ok := s.Centroid(); ok {
			center.Add(p.Add(shift), s.Length())
		}
	}
	return center.Position()
}

// Reverse returns the curve that runs along a path the other way.
func Reverse(p Path) *Curve {
	n := p.NumSegments()
	c := &Curve{segments: make([]Segment, n), space: p.Space()}
	for i := range n {
		c.segments[n-1-i] = p.Segment(i).Reverse()
	}
	return c
}

// Flatten returns a line string that strays no further than maxError from a path. It
// bridges gaps with straight edges, and its longitudes run on from the first segment.
func Flatten(p Path, maxError float64) (*LineString, error) {
	var coords []float64
	var end r3.Vector
	stride, number := p.Space().Layout.Stride(), 0
	for s, shift := range continued(p) {
		number++
		flat, err := s.Flatten(maxError)
		if err != nil {
			return nil, fmt.Errorf("segment %d: %w", number, err)
		}
		if number > 1 && flat.Start().Add(shift) == end {
			coords = coords[:len(coords)-stride]
		}
		first := len(coords)
		coords, end = flat.points.AppendCoords(coords), flat.End().Add(shift)
		for i := first; shift.X != 0 && i < len(coords); i += stride {
			coords[i] += shift.X
		}
	}
	points, err := primitive.NewSequence(p.Space(), coords)
	if err != nil {
		return nil, err
	}
	return NewLineString(points), nil
}
