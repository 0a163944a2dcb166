package analysis

import (
	"context"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// selection is the cells of a stage that an operation keeps.
type selection struct {
	*stage
	op   operation
	kept map[planar.Half]bool // the forward halves that become curves

	withMeasures *spans // built on first use
}

// result builds the geometry that an operation makes of the operands. If there is nothing, it is
// an empty geometry of the given dimension.
func (s *stage) result(ctx context.Context, op operation, dimension int) (primitive.Geometry, error) {
	sel := selection{stage: s, op: op}
	out := s.output(s.space)
	var paths []curve.Path
	var err error
	if sel.keepCurves(); len(sel.kept) > 0 {
		if paths, err = s.scene.Lines(func(h planar.Half) bool { return sel.kept[h] }, out); err != nil {
			return nil, err
		}
	}
	points, err := sel.points(out)
	if err != nil {
		return nil, err
	}
	polygons, err := polygonsOf(ctx, &s.scene, sel.face, out)
	if err != nil {
		return nil, err
	}
	return assemble(s.space, dimension, polygons, paths, points), nil
}

func (s *selection) face(f planar.Face) bool { return s.op(s.covers(0, f), s.covers(1, f)) }

// beside reports whether a bundle lies in or along the result's area.
func (s *selection) beside(bundle []planar.Half) bool {
	return s.face(s.scene.Left(bundle[len(bundle)-1])) || s.face(s.scene.Right(bundle[0]))
}

func (s *selection) keep(h planar.Half) {
	if !h.Forward() {
		h = s.scene.Twin(h)
	}
	if s.kept == nil {
		s.kept = map[planar.Half]bool{}
	}
	s.kept[h] = true
}

// keepCurves finds the edges that belong to the result and not to its area. Of a bundle it keeps
// a curve rather than a ring, for its direction.
func (s *selection) keepCurves() {
	grazes := false
	for bundle := range s.scene.Bundles() {
		if s.scene.Grazes(bundle[0]) {
			grazes = true
		} else if !s.beside(bundle) && s.op(s.edgeSide(0, bundle) != exterior, s.edgeSide(1, bundle) != exterior) {
			s.keep(bundle[max(0, slices.IndexFunc(bundle, func(h planar.Half) bool { return s.roleOf(h).sign == 0 }))])
		}
	}
	// Where curves only touch, each goes on as it does just before, or else just after.
	for chain := 0; grazes && chain < len(s.roles); chain++ {
		halves := slices.Collect(s.scene.Halves(chain))
		first := slices.IndexFunc(halves, func(h planar.Half) bool { return !s.scene.Grazes(h) })
		for i, h := range halves {
			if first >= 0 && s.roles[chain].sign == 0 && s.scene.Grazes(h) && s.kept[halves[max(i-1, first)]] {
				s.keep(h)
			}
		}
	}
}

// taken reports whether an edge is part of the result's area or curves.
func (s *selection) taken(h planar.Half) bool {
	bundle := s.scene.Bundle(h)
	return s.beside(bundle) || len(s.kept) > 0 && slices.ContainsFunc(bundle, func(h planar.Half) bool {
		return s.kept[h] || s.kept[s.scene.Twin(h)]
	})
}

// points returns the nodes and dots that belong to the result and to nothing larger in it.
func (s *selection) points(out planar.Output) ([]*primitive.Point, error) {
	var points []*primitive.Point
	for node := range s.scene.NumNodes() {
		if s.scene.Contact(node) != node || slices.ContainsFunc(s.scene.Star(node), s.taken) ||
			!s.op(s.nodeSide(0, node) != exterior, s.nodeSide(1, node) != exterior) {
			continue
		}
		point, err := s.scene.Position(node, out)
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	for i := range s.dots {
		switch d := &s.dots[i]; {
		case d.site.Dimension == 0: // it is a node
		case d.site.Dimension == 1 && s.taken(d.site.Half), d.site.Dimension == 2 && s.face(d.site.Face):
		case s.op(s.dotSide(0, d) != exterior, s.dotSide(1, d) != exterior):
			point, err := s.pointOf(d, out)
			if err != nil {
				return nil, err
			}
			points = append(points, point)
		}
	}
	return points, nil
}

// pointOf returns a dot as a point of the result. An ordinate that it lacks comes from where it lies.
func (s *selection) pointOf(d *dot, out planar.Output) (*primitive.Point, error) {
	segment := s.roles[d.chain].path.Segment(0)
	p, m, layout := segment.Start(), math.NaN(), segment.Space().Layout
	if out.Space.Layout.HasZ() && !layout.HasZ() {
		if p.Z = out.Ground(fromAbove(p)); math.IsNaN(p.Z) {
			p.Z = out.Height(fromAbove(p))
		}
	}
	if layout.HasM() {
		m = curve.MeasureAt(segment, 0)
	} else if out.Space.Layout.HasM() && d.site.Dimension == 1 && s.measured(d.site.Half) {
		if s.withMeasures == nil {
			s.withMeasures = s.spansWith(primitive.XYM)
		}
		if span, t := s.withMeasures.nearest(fromAbove(p)); span != nil {
			m = curve.MeasureAt(span, t)
		}
	}
	position, err := primitive.NewSequence(out.Space, out.Space.Layout.Append(nil, p, m))
	if err != nil {
		return nil, err
	}
	return primitive.NewPoint(position)
}

// measured reports whether any path along a half has measures.
func (s *selection) measured(h planar.Half) bool {
	return slices.ContainsFunc(s.scene.Bundle(h), func(h planar.Half) bool { return s.roleOf(h).path.Space().Layout.HasM() })
}

// polygonsOf returns the chosen faces of a scene.
func polygonsOf(ctx context.Context, scene *planar.Scene, chosen func(planar.Face) bool, out planar.Output) ([]*surface.Polygon, error) {
	traced, err := scene.Polygons(ctx, chosen, out)
	if err != nil {
		return nil, err
	}
	polygons := make([]*surface.Polygon, len(traced))
	for i, paths := range traced {
		rings := make([]*surface.Ring, len(paths))
		for j, path := range paths {
			if rings[j], err = surface.NewRing(path); err != nil {
				return nil, err
			}
		}
		if polygons[i], err = surface.NewPolygon(rings[0], rings[1:]...); err != nil {
			return nil, err
		}
	}
	return polygons, nil
}

// assemble returns the simplest geometry that holds some parts.
func assemble(space primitive.Space, dimension int, polygons []*surface.Polygon, paths []curve.Path, points []*primitive.Point) primitive.Geometry {
	all := make([]primitive.Geometry, 0, len(polygons)+len(paths)+len(points))
	for _, g := range polygons {
		all = append(all, g)
	}
	for _, g := range paths {
		all = append(all, g)
	}
	for _, g := range points {
		all = append(all, g)
	}
	switch len(all) {
	case 0:
		return nothing(space, dimension)
	case 1:
		return all[0]
	case len(polygons):
		return complex.NewMultiPolygon(polygons...)
	case len(paths):
		return complex.NewMultiCurve(paths...)
	case len(points):
		return complex.NewMultiPoint(points...)
	}
	return complex.NewMultiGeometry(all...)
}

// nothing returns an empty point, line string, polygon or, for any other dimension, aggregate.
func nothing(space primitive.Space, dimension int) primitive.Geometry {
	// With no positions there is nothing for these constructors to refuse.
	none, _ := primitive.NewSequence(space, nil)
	switch line := curve.NewLineString(none); dimension {
	case 0:
		point, _ := primitive.NewPoint(none)
		return point
	case 1:
		return line
	case 2, 3:
		ring, _ := surface.NewRing(line)
		polygon, _ := surface.NewPolygon(ring)
		return polygon
	}
	return complex.Empty[primitive.Geometry](space)
}
