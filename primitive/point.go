package primitive

import (
	"fmt"

	"github.com/golang/geo/r3"
)

// Point is a geometry of one position, or of none. The zero value is an empty point.
type Point struct {
	sealed
	points Sequence
	tag    Tag
}

// NewPoint returns the point at the one position of a sequence. An empty sequence gives an
// empty point.
func NewPoint(position Sequence) (*Point, error) {
	if n := position.Len(); n > 1 {
		return nil, fmt.Errorf("%w: a point has one position, not %d", ErrCoordinates, n)
	}
	return &Point{points: position}, nil
}

// Tagged returns the same point with a tag.
func (p *Point) Tagged(tag Tag) *Point { return &Point{points: p.points, tag: tag} }

// Points returns the position, with its measure, as a sequence.
func (p *Point) Points() Sequence { return p.points }

// Position returns where the point is. It reports false for an empty point.
func (p *Point) Position() (r3.Vector, bool) {
	if p.IsEmpty() {
		return r3.Vector{}, false
	}
	return p.points.At(0), true
}

// Type is [TypePoint].
func (p *Point) Type() Type { return TypePoint }

// Space implements [Geometry].
func (p *Point) Space() Space { return p.points.space }

// Tag implements [Geometry].
func (p *Point) Tag() Tag { return p.tag }

// Dimension is 0.
func (p *Point) Dimension() int { return 0 }

// IsEmpty implements [Geometry].
func (p *Point) IsEmpty() bool { return len(p.points.coords) == 0 }

// Envelope implements [Geometry].
func (p *Point) Envelope() Envelope { return p.points.Envelope() }

// Length is 0.
func (p *Point) Length() float64 { return 0 }

// Area is 0.
func (p *Point) Area() float64 { return 0 }

// Centroid is the position.
func (p *Point) Centroid() (r3.Vector, bool) { return p.Position() }
