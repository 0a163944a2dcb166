// Package surface has the two-dimensional geometry of ISO 19107: rings, polygons, and surfaces
// made of patches.
package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Patch is a piece of surface with one interpolation. Only Cornu implements it; it may grow.
type Patch interface {
	primitive.Geometry
	// NumRings and Ring give the boundary.
	NumRings() int
	Ring(i int) *Ring
	// Reverse returns the patch seen from its other side.
	Reverse() Patch
}

// Sheet is any geometry that is one connected set of patches: a polygon, a surface, or an
// orientable or composite surface.
type Sheet interface {
	primitive.Geometry
	NumPatches() int
	// Patch returns patch i, facing the way the sheet does.
	Patch(i int) Patch
}

// Surface is a set of patches that join along their boundaries. One whose patches overlap or
// lie apart is not valid, but can be built. The zero value is empty.
type Surface struct {
	patches []Patch
	kind    primitive.Type // empty for a plain surface
	tag     primitive.Tag
}

// New returns the surface of some patches.
func New(patches ...Patch) (*Surface, error) {
	if i := slices.Index(patches, nil); i >= 0 {
		return nil, fmt.Errorf("%w: patch %d is nil", curve.ErrParameter, i+1)
	}
	return &Surface{patches: slices.Clone(patches)}, nil
}

// NewPolyhedral returns a surface whose patches are all polygons.
func NewPolyhedral(polygons ...*Polygon) *Surface {
	s := &Surface{patches: make([]Patch, len(polygons)), kind: primitive.TypePolyhedralSurface}
	for i, p := range polygons {
		s.patches[i] = p
	}
	return s
}

// NewTriangulated returns a surface whose patches are all triangles.
func NewTriangulated(triangles ...*Polygon) *Surface {
	s := NewPolyhedral(triangles...)
	s.kind = primitive.TypeTriangulatedSurface
	return s
}

// Join returns the surface of the patches of some sheets.
func Join(sheets ...Sheet) (*Surface, error) {
	s := &Surface{}
	for i, sheet := range sheets {
		if sheet == nil {
			return nil, fmt.Errorf("%w: member %d is nil", curve.ErrParameter, i+1)
		}
		for j := range sheet.NumPatches() {
			s.patches = append(s.patches, sheet.Patch(j))
		}
	}
	return s, nil
}

// Tagged returns the same surface with a tag.
func (s *Surface) Tagged(tag primitive.Tag) *Surface { return &Surface{s.patches, s.kind, tag} }

// NumPatches implements [Sheet].
func (s *Surface) NumPatches() int { return len(s.patches) }

// Patch implements [Sheet].
func (s *Surface) Patch(i int) Patch { return s.patches[i] }

// Type tells a plain, a polyhedral and a triangulated surface apart.
func (s *Surface) Type() primitive.Type {
	if s.kind == "" {
		return primitive.TypeSurface
	}
	return s.kind
}

// Space is that of the first patch, with every ordinate that any patch has.
func (s *Surface) Space() primitive.Space { return mass.Space(s.patches) }

// Tag implements [primitive.Geometry].
func (s *Surface) Tag() primitive.Tag { return s.tag }

// Dimension is 2.
func (s *Surface) Dimension() int { return 2 }

// IsEmpty reports whether every patch is empty.
func (s *Surface) IsEmpty() bool { return mass.Empty(s.patches) }

// Envelope implements [primitive.Geometry].
func (s *Surface) Envelope() primitive.Envelope { return mass.Envelope(s.patches) }

// Length is the length of the [Boundary]: edges that two patches share are not part of it.
func (s *Surface) Length() float64 { return mass.Length(Boundary(s)) }

// Area is the sum over the patches.
func (s *Surface) Area() float64 { return mass.Area(s.patches) }

// Centroid implements [primitive.Geometry].
func (s *Surface) Centroid() (r3.Vector, bool) { return mass.Centroid(s.patches) }
