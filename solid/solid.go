// Package solid has the three-dimensional geometry of ISO 19107: shells, and the solids that
// they bound.
//
// [NewShell] closes some surfaces into a [Shell], and [New] fills it. [Solid.Volume] is that of the
// true faces, curved ones included, and has a meaning only if package valid finds the shells sound.
// For a geometry of any type, as a reader returns it, use complex.Volume. A [Locator] says whether
// a position is inside.
package solid

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
)

// Body is any geometry that is one connected set of solids: a solid or a composite solid.
type Body interface {
	primitive.Geometry
	NumSolids() int
	// Solid returns solid i.
	Solid(i int) *Solid
	// Volume is in the cube of the unit of the reference system, or in cubic metres if that is
	// geographic.
	Volume() float64
}

// Solid is the space inside one shell and outside its cavities. One whose shells cross or lie
// apart is not valid, but can be built. The zero value is empty.
type Solid struct {
	sealed
	shells []*Shell // the exterior first
	space  primitive.Space
	tag    primitive.Tag
}

type sealed = seal.Mark

// New returns the solid inside exterior. A nil shell counts as an empty one.
func New(exterior *Shell, cavities ...*Shell) *Solid {
	shells := append(append(make([]*Shell, 0, 1+len(cavities)), exterior), cavities...)
	for i, shell := range shells {
		if shell == nil {
			shells[i] = &Shell{}
		}
	}
	return &Solid{shells: shells, space: mass.Space(shells)}
}

// Empty returns a solid with no faces, which therefore needs its space stated.
func Empty(space primitive.Space) *Solid { return &Solid{space: space} }

// Tagged returns the same solid with a tag.
func (s *Solid) Tagged(tag primitive.Tag) *Solid {
	return &Solid{shells: s.shells, space: s.space, tag: tag}
}

// Exterior returns the outer shell.
func (s *Solid) Exterior() *Shell { return s.Shell(0) }

// NumShells counts the exterior and the cavities.
func (s *Solid) NumShells() int { return max(1, len(s.shells)) }

// Shell returns the exterior for 0, and the cavities from 1 on.
func (s *Solid) Shell(i int) *Shell {
	if i == 0 && s.shells == nil {
		return &Shell{}
	}
	return s.shells[i]
}

// NumSolids is 1.
func (s *Solid) NumSolids() int { return 1 }

// Solid returns the solid itself.
func (s *Solid) Solid(int) *Solid { return s }

// Type is [primitive.TypeSolid].
func (s *Solid) Type() primitive.Type { return primitive.TypeSolid }

// Space is that of the first face, with every ordinate that any face has.
func (s *Solid) Space() primitive.Space { return s.space }

// Tag implements [primitive.Geometry].
func (s *Solid) Tag() primitive.Tag { return s.tag }

// Dimension is 3.
func (s *Solid) Dimension() int { return 3 }

// IsEmpty reports whether the exterior is empty.
func (s *Solid) IsEmpty() bool { return s.Exterior().IsEmpty() }

// Envelope implements [primitive.Geometry].
func (s *Solid) Envelope() primitive.Envelope { return mass.Envelope(s.shells) }

// Length is 0: a solid is bounded by closed surfaces, and those have no perimeter.
func (s *Solid) Length() float64 { return 0 }

// Area is the area of all the shells.
func (s *Solid) Area() float64 { return mass.Area(s.shells) }

// Volume is the volume inside the exterior less that inside the cavities, whichever way each
// shell faces.
func (s *Solid) Volume() float64 {
	center := s.weigh()
	return center.Weight()
}

// Centroid is the centre of the volume, or of the exterior if there is no volume.
func (s *Solid) Centroid() (r3.Vector, bool) {
	if center := s.weigh(); center.Weight() != 0 {
		return center.Position()
	}
	return s.Exterior().Centroid()
}
