// Package surface has the two-dimensional geometry of ISO 19107: rings, polygons, curved patches,
// surfaces made of patches, and their triangle meshes.
//
// A [Polygon] is made of rings, and a [Ring] of points or of any curves:
//
//	points, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 4, 0, 4, 3, 0, 0})
//	plot, err := surface.NewPolygon(surface.NewLinearRing(points))
//
// Polygons and the curved patches of a [Grid] are each a [Patch], and [New] joins patches in a
// [Surface]. All of those are a [Sheet], which is what the other packages take, and what [NewMesh]
// turns into triangles. Constructors do not judge the shape; package valid does.
package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Patch is a piece of surface with one interpolation: a [*Polygon] or a [*Grid].
type Patch interface {
	primitive.Geometry
	// NumRings and Ring give the boundary.
	NumRings() int
	Ring(i int) *Ring
	// Reverse returns the patch seen from its other side.
	Reverse() Patch

	// At returns the position at two parameters, whose meaning depends on the kind.
	At(u, v float64) r3.Vector
	// Normal returns the unit vector that points to the front, or zero where there is no area.
	// In a geographic system its parts are east, north and up.
	Normal(u, v float64) r3.Vector
	// Closest returns the parameters of a position nearest to p, and its distance from p. That
	// is infinite if the patch is empty.
	Closest(p r3.Vector) (u, v, distance float64)

	// addTo adds the cone over the patch, which is not empty.
	addTo(sum *cone)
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
	sealed
	patches []Patch
	kind    primitive.Type  // empty for a plain surface
	space   primitive.Space // used if there are no patches
	tag     primitive.Tag
}

// New returns the surface of some patches. It refuses the zero value of a [Grid].
func New(patches ...Patch) (*Surface, error) {
	for i, p := range patches {
		if p == nil {
			return nil, fmt.Errorf("%w: patch %d is nil", primitive.ErrParameter, i+1)
		}
		if g, curved := p.(*Grid); curved && g.IsEmpty() {
			return nil, fmt.Errorf("%w: patch %d was not made by a constructor", primitive.ErrParameter, i+1)
		}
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

// Empty returns a surface with no patches, which therefore needs its space stated.
func Empty(space primitive.Space) *Surface { return &Surface{space: space} }

// EmptyPolyhedral is [Empty] for a polyhedral surface.
func EmptyPolyhedral(space primitive.Space) *Surface {
	return &Surface{kind: primitive.TypePolyhedralSurface, space: space}
}

// EmptyTriangulated is [Empty] for a triangulated surface.
func EmptyTriangulated(space primitive.Space) *Surface {
	return &Surface{kind: primitive.TypeTriangulatedSurface, space: space}
}

// Join returns the surface of the patches of some sheets.
func Join(sheets ...Sheet) (*Surface, error) {
	s := &Surface{patches: make([]Patch, 0, len(sheets))}
	for i, sheet := range sheets {
		if sheet == nil {
			return nil, fmt.Errorf("%w: member %d is nil", primitive.ErrParameter, i+1)
		}
		if sheet.NumPatches() == 0 {
			s.space = sheet.Space()
		}
		s.patches = slices.Grow(s.patches, sheet.NumPatches())
		for j := range sheet.NumPatches() {
			s.patches = append(s.patches, sheet.Patch(j))
		}
	}
	return s, nil
}

// Tagged returns the same surface with a tag.
func (s *Surface) Tagged(tag primitive.Tag) *Surface {
	return &Surface{patches: s.patches, kind: s.kind, space: s.space, tag: tag}
}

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
func (s *Surface) Space() primitive.Space {
	if len(s.patches) == 0 {
		return s.space
	}
	return mass.Space(s.patches)
}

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
