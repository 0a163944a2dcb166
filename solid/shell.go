package solid

import (
	"slices"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// patchwork lets a type have the methods of a Surface without exposing the Surface itself.
type patchwork = surface.Surface

// Shell is a closed [surface.Sheet] that bounds a solid, made of other sheets. Its faces should
// look away from the solid: outwards on an exterior, and into the hollow of a cavity. One that is
// open or crosses itself is not valid, but can be built. The zero value is empty.
type Shell struct {
	patchwork
	members []surface.Sheet
}

// NewShell returns the shell of some sheets.
func NewShell(members ...surface.Sheet) (*Shell, error) {
	joined, err := surface.Join(members...)
	if err != nil {
		return nil, err
	}
	return &Shell{*joined, slices.Clone(members)}, nil
}

// Tagged returns the same shell with a tag.
func (s *Shell) Tagged(tag primitive.Tag) *Shell { return &Shell{*s.patchwork.Tagged(tag), s.members} }

// Type is [primitive.TypeShell].
func (s *Shell) Type() primitive.Type { return primitive.TypeShell }

// NumMembers is the number of sheets that the shell was made of.
func (s *Shell) NumMembers() int { return len(s.members) }

// Member returns sheet i.
func (s *Shell) Member(i int) surface.Sheet { return s.members[i] }
