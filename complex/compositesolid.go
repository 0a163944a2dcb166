package complex

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
)

// CompositeSolid is a [solid.Body] made of other bodies that join along their faces. The zero
// value is empty.
type CompositeSolid struct {
	sealed  //nolint:unused // its method makes this a Geometry
	members []solid.Body
	solids  []*solid.Solid
	tag     primitive.Tag
}

// NewCompositeSolid returns the composite of some bodies.
func NewCompositeSolid(members ...solid.Body) (*CompositeSolid, error) {
	c := &CompositeSolid{members: slices.Clone(members)}
	for i, member := range members {
		if member == nil {
			return nil, fmt.Errorf("%w: member %d is nil", primitive.ErrParameter, i+1)
		}
		for j := range member.NumSolids() {
			c.solids = append(c.solids, member.Solid(j))
		}
	}
	return c, nil
}

// Tagged returns the same composite with a tag.
func (c *CompositeSolid) Tagged(tag primitive.Tag) *CompositeSolid {
	return &CompositeSolid{members: c.members, solids: c.solids, tag: tag}
}

// NumMembers is the number of members.
func (c *CompositeSolid) NumMembers() int { return len(c.members) }

// Member returns member i.
func (c *CompositeSolid) Member(i int) solid.Body { return c.members[i] }

// NumSolids counts the solids of all the members.
func (c *CompositeSolid) NumSolids() int { return len(c.solids) }

// Solid implements [solid.Body].
func (c *CompositeSolid) Solid(i int) *solid.Solid { return c.solids[i] }

// Type is [primitive.TypeCompositeSolid].
func (c *CompositeSolid) Type() primitive.Type { return primitive.TypeCompositeSolid }

// Space is that of the first member, with every ordinate that any member has.
func (c *CompositeSolid) Space() primitive.Space { return mass.Space(c.solids) }

// Tag implements [primitive.Geometry].
func (c *CompositeSolid) Tag() primitive.Tag { return c.tag }

// Dimension is 3.
func (c *CompositeSolid) Dimension() int { return 3 }

// IsEmpty reports whether every member is empty.
func (c *CompositeSolid) IsEmpty() bool { return mass.Empty(c.solids) }

// Envelope implements [primitive.Geometry].
func (c *CompositeSolid) Envelope() primitive.Envelope { return mass.Envelope(c.solids) }

// Length is 0, as for a solid.
func (c *CompositeSolid) Length() float64 { return 0 }

// Area is that of the [solid.Boundary]: faces that two members share are not part of it.
func (c *CompositeSolid) Area() float64 { return mass.Area(solid.Boundary(c)) }

// Volume is the sum over the members.
func (c *CompositeSolid) Volume() float64 { return mass.Volume(c.solids) }

// Centroid implements [primitive.Geometry].
func (c *CompositeSolid) Centroid() (r3.Vector, bool) { return mass.Centroid(c.solids) }
