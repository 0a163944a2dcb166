package analysis

import (
	"context"

	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
)

// Relate returns the DE-9IM matrix of two geometries as seen from above. An aggregate counts as
// the union of its members, and curves have their boundary where an odd number of them end.
// Solids and curved patches count as their shadows, and grids as their footprints.
func Relate(ctx context.Context, a, b primitive.Geometry) (Matrix, error) {
	s := newStage()
	defer s.release()
	if err := s.take(a, b); err != nil {
		return Matrix{}, err
	}
	if err := s.load(ctx); err != nil {
		return Matrix{}, err
	}
	switch crossing, err := s.scene.OnlyCrosses(ctx, planar.MaxCrossings, s.polygonsOfBoth); {
	case err != nil:
		return Matrix{}, err
	case crossing:
		return Matrix{[3][3]int8{{3, 2, 3}, {2, 1, 2}, {3, 2, 3}}}, nil
	}
	if err := s.label(ctx); err != nil {
		return Matrix{}, err
	}
	var m Matrix
	for f := range planar.Face(s.scene.NumFaces()) {
		if !s.scene.Seam(f) {
			m.raise(s.faceSide(0, f), s.faceSide(1, f), 2)
		}
	}
	for bundle := range s.scene.Bundles() {
		if !s.scene.Grazes(bundle[0]) {
			m.raise(s.edgeSide(0, bundle), s.edgeSide(1, bundle), 1)
		}
	}
	for node := range s.scene.NumNodes() {
		if s.scene.Contact(node) == node {
			m.raise(s.nodeSide(0, node), s.nodeSide(1, node), 0)
		}
	}
	for i := range s.dots {
		m.raise(s.dotSide(0, &s.dots[i]), s.dotSide(1, &s.dots[i]), 0)
	}
	return m, nil
}

// polygonsOfBoth reports whether the operands are two polygons, and two chains one of each. If their
// boundaries meet only by crossing each other, all nine parts of 212101212 lie around a crossing, and
// with no shared edge nothing can raise them. So the usual overlap needs no arrangement.
func (s *stage) polygonsOfBoth(a, b int) bool {
	for i := range s.operands {
		if p := &s.operands[i]; len(p.patches) != 1 || len(p.paths)+len(p.points) > 0 {
			return false
		}
	}
	return s.roles[a].operand != s.roles[b].operand
}
