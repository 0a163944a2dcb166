package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
)

// Polygon is the part of a plane inside one ring and outside its holes. It is a geometry of its
// own, and a [Patch]. The zero value is empty.
type Polygon struct {
	sealed
	exterior *Ring
	holes    []*Ring
	kind     primitive.Type // empty for a plain polygon
	tag      primitive.Tag
}

type sealed = seal.Mark

// NewPolygon returns the polygon inside exterior. A nil ring counts as an empty one. All rings
// that are not empty must agree on having heights.
func NewPolygon(exterior *Ring, holes ...*Ring) (*Polygon, error) {
	// This is short enough to be inlined, so a polygon that is tagged at once is allocated once.
	return (&Polygon{exterior: exterior}).pierce(holes)
}

func (p *Polygon) pierce(holes []*Ring) (*Polygon, error) {
	if len(holes) == 0 {
		return p, nil
	}
	p.holes = slices.Clone(holes)
	for i, hole := range holes {
		if hole == nil {
			p.holes[i] = &Ring{}
		} else if layout := hole.Space().Layout; !hole.IsEmpty() && !p.IsEmpty() && layout != p.Space().Layout {
			return nil, fmt.Errorf("%w: hole %d has %v positions, and the exterior %v",
				primitive.ErrCoordinates, i+1, layout, p.Space().Layout)
		}
	}
	return p, nil
}

// NewTriangle returns a polygon that claims to have three straight sides. The validator checks
// the claim.
func NewTriangle(ring *Ring) *Polygon { return &Polygon{exterior: ring, kind: primitive.TypeTriangle} }

// NewRectangle returns a polygon that claims to have four straight sides at right angles. The
// validator checks the claim.
func NewRectangle(ring *Ring) *Polygon {
	return &Polygon{exterior: ring, kind: primitive.TypeRectangle}
}

// Tagged returns the same polygon with a tag.
func (p *Polygon) Tagged(tag primitive.Tag) *Polygon {
	return &Polygon{exterior: p.exterior, holes: p.holes, kind: p.kind, tag: tag}
}

// Exterior returns the outer ring.
func (p *Polygon) Exterior() *Ring {
	if p.exterior == nil {
		return &Ring{}
	}
	return p.exterior
}

// NumRings counts the exterior and the holes.
func (p *Polygon) NumRings() int { return 1 + len(p.holes) }

// Ring returns the exterior for 0, and the holes from 1 on.
func (p *Polygon) Ring(i int) *Ring {
	if i == 0 {
		return p.Exterior()
	}
	return p.holes[i-1]
}

// NumPatches is 1.
func (p *Polygon) NumPatches() int { return 1 }

// Patch returns the polygon itself.
func (p *Polygon) Patch(int) Patch { return p }

// Reverse returns the polygon seen from its other side.
func (p *Polygon) Reverse() Patch {
	q := &Polygon{exterior: p.Exterior().Reverse(), holes: make([]*Ring, len(p.holes)), kind: p.kind, tag: p.tag}
	for i, hole := range p.holes {
		q.holes[i] = hole.Reverse()
	}
	return q
}

// Type is [primitive.TypePolygon], [primitive.TypeTriangle] or [primitive.TypeRectangle].
func (p *Polygon) Type() primitive.Type {
	if p.kind == "" {
		return primitive.TypePolygon
	}
	return p.kind
}

// Space is that of the exterior.
func (p *Polygon) Space() primitive.Space { return p.Exterior().Space() }

// Tag implements [primitive.Geometry].
func (p *Polygon) Tag() primitive.Tag { return p.tag }

// Dimension is 2.
func (p *Polygon) Dimension() int { return 2 }

// IsEmpty reports whether the exterior is empty.
func (p *Polygon) IsEmpty() bool { return p.Exterior().IsEmpty() }

// Envelope covers the holes too, since their heights may differ from the exterior's. In a
// geographic system it reaches a pole that lies inside.
func (p *Polygon) Envelope() primitive.Envelope {
	e := p.Exterior().Envelope()
	for _, hole := range p.holes {
		if box := hole.Envelope(); e.IsEmpty() || !p.Space().CRS.Geographic() {
			e = e.Union(box)
		} else if !box.IsEmpty() { // its longitudes may be a whole turn from the exterior's
			low, high := box.Min(), box.Max()
			low.X, high.X = e.Min().X, e.Min().X
			e = e.Extend(low).Extend(high)
		}
	}
	if y, ok := curve.EnclosedPole(p.Exterior()); ok && !slices.ContainsFunc(p.holes, goesRoundPole) {
		e = e.Extend(r3.Vector{X: e.Min().X, Y: y, Z: e.Min().Z})
	}
	return e
}

func goesRoundPole(r *Ring) bool {
	_, ok := curve.EnclosedPole(r)
	return ok
}

// Length is the length of all the rings.
func (p *Polygon) Length() float64 {
	sum := p.Exterior().Length()
	for _, hole := range p.holes {
		sum += hole.Length()
	}
	return sum
}

// Area is the area inside the exterior less that inside the holes, whichever way the rings
// run. For a ring that is not quite planar it is the area of its largest shadow on any plane.
func (p *Polygon) Area() float64 {
	if p.IsEmpty() {
		return 0
	}
	area := curve.EnclosedArea(p.exterior)
	for _, hole := range p.holes {
		area -= curve.EnclosedArea(hole)
	}
	return area
}

// Centroid is the centre of the area, or of the exterior if there is no area.
func (p *Polygon) Centroid() (r3.Vector, bool) {
	if center := p.weigh(); center.Weight() != 0 {
		return center.Position()
	}
	return p.Exterior().Centroid()
}

func (p *Polygon) weigh() mass.Center {
	center := mass.In(p.Space())
	if p.IsEmpty() {
		return center
	}
	center.Add(curve.Enclosed(p.exterior))
	for _, hole := range p.holes {
		if !hole.IsEmpty() {
			position, area := curve.Enclosed(hole)
			center.Add(position, -area)
		}
	}
	return center
}
