package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Polygon is the part of a plane inside one ring and outside its holes. It is a geometry of its
// own, and a [Patch]. The zero value is empty.
type Polygon struct {
	exterior *Ring
	holes    []*Ring
	kind     primitive.Type // empty for a plain polygon
	tag      primitive.Tag
}

// NewPolygon returns the polygon inside exterior. A nil ring counts as an empty one. All rings
// that are not empty must agree on having heights.
func NewPolygon(exterior *Ring, holes ...*Ring) (*Polygon, error) {
	p := &Polygon{exterior: exterior, holes: slices.Clone(holes)}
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
	return &Polygon{p.exterior, p.holes, p.kind, tag}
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
	q := &Polygon{p.Exterior().Reverse(), make([]*Ring, len(p.holes)), p.kind, p.tag}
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

// Envelope covers the holes too, since their heights may differ from the exterior's.
func (p *Polygon) Envelope() primitive.Envelope {
	e := p.Exterior().Envelope()
	for _, hole := range p.holes {
		e = e.Union(hole.Envelope())
	}
	return e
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
	center := p.weigh()
	return center.Weight()
}

// Centroid is the centre of the area, or of the exterior if there is no area.
func (p *Polygon) Centroid() (r3.Vector, bool) {
	if center := p.weigh(); center.Weight() != 0 {
		return center.Position()
	}
	return p.Exterior().Centroid()
}

func (p *Polygon) weigh() mass.Center {
	var center mass.Center
	if p.IsEmpty() {
		return center
	}
	center.Add(enclosed(p.exterior))
	for _, hole := range p.holes {
		if !hole.IsEmpty() {
			position, area := enclosed(hole)
			center.Add(position, -area)
		}
	}
	return center
}

// enclosed returns the centroid and the area of what a ring encloses.
func enclosed(ring *Ring) (r3.Vector, float64) {
	origin := ring.Segment(0).Start()
	fan := ring.Fan(origin)
	offset, _ := fan.Centroid()
	return origin.Add(offset), fan.Area.Norm()
}
