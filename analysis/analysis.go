// Package analysis has the operations of ISO 19107: distance, relations, overlay, buffer and
// their kin. All work on the true curves.
//
// Relations, overlay, buffer and hull look at geometry from above. Straight and circular edges
// are decided exactly, and other curves down to [Resolution].
//
// Each operation takes geometries of any type in one reference system, and a context that can
// stop it:
//
//	overlay    Intersection, Union, Difference, SymDifference
//	relations  Relate, Meetings
//	distance   Distance, Nearest, Hausdorff
//	shapes     Buffer, ConvexHull, Simplify, InteriorPoint, Repair
//
// For many questions about one geometry, [Prepare] it. To search among many, use an [Index].
package analysis

import (
	"errors"
	"fmt"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Resolution is how near, in metres, curves other than lines and circles must come to count as
// meeting.
const Resolution = planar.Resolution

// The errors of this package wrap one of these, [ErrEmpty], one of package primitive, or that of
// the context.
var (
	// ErrMixedCRS means that the geometries are in different reference systems. Cornu does not
	// reproject.
	ErrMixedCRS = errors.New("different reference systems")
)

// commonSpace returns the reference system of some geometries and their members, with every
// ordinate that any has. A geometry that states no system is taken to be in that of the others.
func commonSpace(geometries ...primitive.Geometry) (primitive.Space, error) {
	var space primitive.Space
	for _, g := range geometries {
		if err := widen(&space, g); err != nil {
			return space, err
		}
	}
	return space, nil
}

func widen(space *primitive.Space, g primitive.Geometry) error {
	if aggregate, ok := g.(complex.Aggregate); ok && aggregate.NumMembers() > 0 {
		for i := range aggregate.NumMembers() {
			if err := widen(space, aggregate.Geometry(i)); err != nil {
				return err
			}
		}
		return nil
	}
	own := g.Space()
	if !compatible(space.CRS, own.CRS) {
		return fmt.Errorf("%w: %v and %v", ErrMixedCRS, space.CRS, own.CRS)
	}
	if space.CRS == nil {
		space.CRS = own.CRS
	}
	if !g.IsEmpty() {
		space.Layout |= own.Layout
	}
	return nil
}

func compatible(a, b *crs.CRS) bool { return a == nil || b == nil || a.SameHorizontal(b) }

// parts is a geometry taken apart. Nothing in it is empty.
type parts struct {
	points  []*primitive.Point
	paths   []curve.Path
	patches []surface.Patch
	others  []primitive.Geometry // solids
}

// add appends the parts of a geometry.
func (p *parts) add(g primitive.Geometry) {
	if g.IsEmpty() {
		return
	}
	switch g := g.(type) {
	case *primitive.Point:
		p.points = append(p.points, g)
	case curve.Path:
		p.paths = append(p.paths, g)
	case surface.Sheet:
		for i := range g.NumPatches() {
			if patch := g.Patch(i); !patch.IsEmpty() {
				p.patches = append(p.patches, patch)
			}
		}
	case complex.Aggregate:
		for i := range g.NumMembers() {
			p.add(g.Geometry(i))
		}
	case interface{ Footprint() primitive.Geometry }: // a grid
		p.add(g.Footprint())
	default:
		p.others = append(p.others, g)
	}
}
