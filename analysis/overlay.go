package analysis

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// operation says whether a point is in the result, given whether it is in each operand.
type operation func(a, b bool) bool

// Intersection returns the points that lie in both geometries, as seen from above. Where areas
// only touch, that includes the curves and points along which they do.
//
// The result of every overlay is a point, a path or a polygon, an aggregate of one of those, or
// a [complex.MultiGeometry] of several kinds. Curves keep their kinds, and heights and measures
// are carried along. Its polygons are valid as they stand in float64, with the exterior
// counter-clockwise. Solids and curved patches count as their shadows, and the result then has
// no heights or measures.
func Intersection(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error) {
	return overlay(ctx, a, b, func(a, b bool) bool { return a && b }, min(a.Dimension(), b.Dimension()))
}

// Difference returns the closure of the points of a that are not in b. See [Intersection].
func Difference(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error) {
	return overlay(ctx, a, b, func(a, b bool) bool { return a && !b }, a.Dimension())
}

// SymDifference returns the closure of the points that lie in just one of the geometries. See
// [Intersection].
func SymDifference(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error) {
	return overlay(ctx, a, b, func(a, b bool) bool { return a != b }, max(a.Dimension(), b.Dimension()))
}

func overlay(ctx context.Context, a, b primitive.Geometry, op operation, dimension int) (primitive.Geometry, error) {
	s := newStage()
	defer s.release()
	if err := s.set(ctx, a, b); err != nil {
		return nil, err
	}
	return s.result(ctx, op, dimension)
}

func either(a, b bool) bool { return a || b }

// Union returns the points that lie in any of some geometries. Of a single geometry, it merges
// the members. See [Intersection].
func Union(ctx context.Context, geometries ...primitive.Geometry) (primitive.Geometry, error) {
	space, err := commonSpace(geometries...)
	if err != nil {
		return nil, err
	}
	var all parts
	dimension := -1
	for _, g := range geometries {
		all.add(g)
		dimension = max(dimension, g.Dimension())
	}
	if err := all.castShadows(&space); err != nil {
		return nil, err
	}
	return unite(ctx, all, space, dimension)
}

// spareCrossings is how many more crossings than edges a union takes on at once.
const spareCrossings = 1 << 12

// unite arranges all the parts together, which is quickest when they mostly adjoin. If they
// overlap heavily, most crossings would end up inside, so the patches are united half by half.
func unite(ctx context.Context, all parts, space primitive.Space, dimension int) (primitive.Geometry, error) {
	s := newStage()
	defer s.release()
	s.space = space
	s.operands[0].addParts(all)
	limit := spareCrossings
	if len(all.patches) <= 2 {
		limit = planar.MaxCrossings
	}
	err := s.arrange(ctx, limit)
	if err == nil {
		return s.result(ctx, either, dimension)
	}
	if !errors.Is(err, planar.ErrTangled) || limit == planar.MaxCrossings {
		return nil, err
	}
	west, east := halve(all.patches)
	a, err := unite(ctx, parts{patches: west}, space, dimension)
	if err != nil {
		return nil, err
	}
	b, err := unite(ctx, parts{patches: east}, space, dimension)
	if err != nil {
		return nil, err
	}
	rest := []primitive.Geometry{b, complex.NewMultiCurve(all.paths...), complex.NewMultiPoint(all.points...)}
	whole := newStage()
	defer whole.release()
	if err := whole.set(ctx, a, complex.NewMultiGeometry(rest...)); err != nil {
		return nil, err
	}
	whole.space = space // the curves may have heights that shadows have ruled out
	return whole.result(ctx, either, dimension)
}

func (p *parts) addParts(q parts) {
	p.points, p.paths = append(p.points, q.points...), append(p.paths, q.paths...)
	p.patches = append(p.patches, q.patches...)
}

// halve splits patches across the longer side of their envelope.
func halve(patches []surface.Patch) (first, second []surface.Patch) {
	type placed struct {
		patch  surface.Patch
		middle r3.Vector
	}
	list := make([]placed, len(patches))
	var spread primitive.Envelope
	for i, patch := range patches {
		box := patch.Envelope()
		list[i] = placed{patch, box.Min().Add(box.Max())}
		spread = spread.Extend(list[i].middle)
	}
	size := spread.Max().Sub(spread.Min())
	slices.SortStableFunc(list, func(a, b placed) int {
		if size.X >= size.Y {
			return cmp.Compare(a.middle.X, b.middle.X)
		}
		return cmp.Compare(a.middle.Y, b.middle.Y)
	})
	sorted := make([]surface.Patch, len(list))
	for i := range list {
		sorted[i] = list[i].patch
	}
	return sorted[:len(sorted)/2], sorted[len(sorted)/2:]
}
