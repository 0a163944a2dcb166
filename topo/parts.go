package topo

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// eachPart visits the points, paths, patches and solids of a geometry that are not empty, until
// visit fails.
func eachPart(g primitive.Geometry, visit func(primitive.Geometry) error) (err error) {
	if g == nil || g.IsEmpty() {
		return nil
	}
	switch g := g.(type) {
	case surface.Sheet:
		for i := 0; i < g.NumPatches() && err == nil; i++ {
			if patch := g.Patch(i); !patch.IsEmpty() {
				err = visit(patch)
			}
		}
	case curve.Path:
		err = visit(g)
	case complex.Aggregate:
		for i := 0; i < g.NumMembers() && err == nil; i++ {
			err = eachPart(g.Geometry(i), visit)
		}
	default:
		err = visit(g)
	}
	return err
}

// eachFeaturePart is eachPart for all the features. Its error is a [FeatureError].
func eachFeaturePart(features []primitive.Geometry, visit func(feature int, part primitive.Geometry) error) error {
	for i, g := range features {
		if err := eachPart(g, func(part primitive.Geometry) error { return visit(i, part) }); err != nil {
			return &FeatureError{i, err}
		}
	}
	return nil
}

// survey is what some features have in common.
type survey struct {
	space  primitive.Space // with the ordinates that all of them have
	parts  int
	solids bool
}

func surveyOf(features []primitive.Geometry) (s survey, err error) {
	err = eachFeaturePart(features, func(_ int, part primitive.Geometry) error {
		own := part.Space()
		if s.parts++; s.parts == 1 {
			s.space = own
		}
		if s.space.CRS == nil {
			s.space.CRS = own.CRS
		}
		if own.CRS != nil && own.CRS != s.space.CRS && !own.CRS.SameHorizontal(s.space.CRS) {
			return fmt.Errorf("%w: %v and %v", analysis.ErrMixedCRS, s.space.CRS, own.CRS)
		}
		s.space.Layout &= own.Layout
		s.solids = s.solids || part.Dimension() == 3
		return nil
	})
	return s, err
}

func endsOf(path curve.Path) (start, end r3.Vector) {
	return path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()
}

// middleOf returns the position halfway along the middle segment of a path.
func middleOf(path curve.Path) r3.Vector {
	s := path.Segment(path.NumSegments() / 2)
	return s.At(s.ParamAt(s.Length() / 2))
}
