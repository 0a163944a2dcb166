package complex

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// These let a composite have the methods of the primitive that it amounts to, without exposing
// that primitive.
type (
	chain     = curve.Curve
	patchwork = surface.Surface
)

// CompositeCurve is a [curve.Path] made of other paths, each of which starts where the one
// before it ends. The zero value is empty.
type CompositeCurve struct {
	chain
	members []curve.Path
}

// NewCompositeCurve returns the composite of some paths. All must have the same layout.
func NewCompositeCurve(members ...curve.Path) (*CompositeCurve, error) {
	joined, err := curve.Join(members...)
	if err != nil {
		return nil, err
	}
	return &CompositeCurve{*joined, slices.Clone(members)}, nil
}

// Tagged returns the same composite with a tag.
func (c *CompositeCurve) Tagged(tag primitive.Tag) *CompositeCurve {
	return &CompositeCurve{*c.chain.Tagged(tag), c.members}
}

// Type is [primitive.TypeCompositeCurve].
func (c *CompositeCurve) Type() primitive.Type { return primitive.TypeCompositeCurve }

// NumMembers is the number of members.
func (c *CompositeCurve) NumMembers() int { return len(c.members) }

// Member returns member i.
func (c *CompositeCurve) Member(i int) curve.Path { return c.members[i] }

// CompositeSurface is a [surface.Sheet] made of other sheets that join along their boundaries.
// The zero value is empty.
type CompositeSurface struct {
	patchwork
	members []surface.Sheet
}

// NewCompositeSurface returns the composite of some sheets.
func NewCompositeSurface(members ...surface.Sheet) (*CompositeSurface, error) {
	joined, err := surface.Join(members...)
	if err != nil {
		return nil, err
	}
	return &CompositeSurface{*joined, slices.Clone(members)}, nil
}

// Tagged returns the same composite with a tag.
func (c *CompositeSurface) Tagged(tag primitive.Tag) *CompositeSurface {
	return &CompositeSurface{*c.patchwork.Tagged(tag), c.members}
}

// Type is [primitive.TypeCompositeSurface].
func (c *CompositeSurface) Type() primitive.Type { return primitive.TypeCompositeSurface }

// NumMembers is the number of members.
func (c *CompositeSurface) NumMembers() int { return len(c.members) }

// Member returns member i.
func (c *CompositeSurface) Member(i int) surface.Sheet { return c.members[i] }
