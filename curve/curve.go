package curve

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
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
	segments []Segment
	space    primitive.Space
	tag      primitive.Tag
}

// New returns the curve of some segments. All must have the same layout. Line strings of no
// points add nothing but their space.
func New(segments ...Segment) (*Curve, error) {
	c := &Curve{segments: make([]Segment, 0, len(segments))}
	for i, s := range segments {
		if s == nil {
			return nil, fmt.Errorf("%w: segment %d is nil", ErrParameter, i+1)
		}
		if err := c.add(s); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Join returns the curve of the segments of some paths. All must have the same layout.
func Join(paths ...Path) (*Curve, error) {
	c := &Curve{}
	for i, p := range paths {
		if p == nil {
			return nil, fmt.Errorf("%w: member %d is nil", ErrParameter, i+1)
		}
		if len(c.segments) == 0 {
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
	if len(c.segments) == 0 {
		c.space = s.Space()
	}
	if l, ok := s.(*LineString); ok && l.IsEmpty() {
		return nil
	}
	if layout := s.Space().Layout; layout != c.space.Layout {
		return fmt.Errorf("%w: segment %d has %v positions, and those before it %v",
			primitive.ErrCoordinates, len(c.segments)+1, layout, c.space.Layout)
	}
	c.segments = append(c.segments, s)
	return nil
}

// Tagged returns the same curve with a tag.
func (c *Curve) Tagged(tag primitive.Tag) *Curve { return &Curve{c.segments, c.space, tag} }

// NumSegments implements [Path].
func (c *Curve) NumSegments() int { return len(c.segments) }

// Segment implements [Path].
func (c *Curve) Segment(i int) Segment { return c.segments[i] }

// Type is [primitive.TypeCurve].
func (c *Curve) Type() primitive.Type { return primitive.TypeCurve }

// Space is that of the first segment.
func (c *Curve) Space() primitive.Space { return c.space }

// Tag implements [primitive.Geometry].
func (c *Curve) Tag() primitive.Tag { return c.tag }

// Dimension is 1.
func (c *Curve) Dimension() int { return 1 }

// IsEmpty reports whether there are no segments.
func (c *Curve) IsEmpty() bool { return len(c.segments) == 0 }

// Envelope implements [primitive.Geometry].
func (c *Curve) Envelope() primitive.Envelope {
	var e primitive.Envelope
	for _, s := range c.segments {
		e = e.Union(s.Envelope())
	}
	return e
}

// Length is the sum over the segments. Gaps add nothing.
func (c *Curve) Length() float64 {
	sum := 0.0
	for _, s := range c.segments {
		sum += s.Length()
	}
	return sum
}

// Area is 0, even for a closed curve.
func (c *Curve) Area() float64 { return 0 }

// Centroid implements [primitive.Geometry].
func (c *Curve) Centroid() (r3.Vector, bool) {
	var center mass.Center
	for _, s := range c.segments {
		if p, ok := s.Centroid(); ok {
			center.Add(p, s.Length())
		}
	}
	return center.Position()
}

// Fan returns the fan of the closed loop that the curve makes when every gap, and the way from
// its end back to its start, is bridged by a straight line.
func (c *Curve) Fan(origin r3.Vector) Fan {
	var fan Fan
	for i, s := range c.segments {
		fan = fan.Add(s.Fan(origin))
		next := c.segments[(i+1)%len(c.segments)]
		fan.addChord(s.End().Sub(origin), next.Start().Sub(origin))
	}
	return fan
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

// Flatten returns a line string that strays no further than the tolerance from a path. It
// bridges gaps with straight edges.
func Flatten(p Path, tolerance float64) (*LineString, error) {
	var coords []float64
	var end r3.Vector
	for i := range p.NumSegments() {
		flat, err := p.Segment(i).Flatten(tolerance)
		if err != nil {
			return nil, fmt.Errorf("segment %d: %w", i+1, err)
		}
		if i > 0 && flat.Start() == end {
			coords = coords[:len(coords)-p.Space().Layout.Stride()]
		}
		coords, end = flat.points.AppendCoords(coords), flat.End()
	}
	points, err := primitive.NewSequence(p.Space(), coords)
	if err != nil {
		return nil, err
	}
	return NewLineString(points), nil
}
