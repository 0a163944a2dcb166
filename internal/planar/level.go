package planar

import (
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// eachLevelRay visits the rays from every point of an edge that is level with a summit and lies
// between it and the given x. It may visit others on that level too. Inside a level edge there
// are no such points.
func (s *Scene) eachLevelRay(from point, x float64, visit func(point, ray)) {
	s.level = from
	window := index.Box{MinX: from.xy.X, MinY: from.xy.Y, MaxX: x, MaxY: from.xy.Y}.Grow(2 * taxicab(from.slack))
	if !s.indexed { // see [fewSets]
		for i := range s.chains {
			for e, c := s.chains[i].first, &s.chains[i]; e < c.last; e++ {
				a, b := s.ends(e)
				if a.Y < window.MinY && b.Y < window.MinY {
					continue
				}
				if box := index.BoxOf(a, b); box.Meets(&window) {
					s.levelRays(e, visit)
				}
			}
		}
		return
	}
	s.tree.Search(window, func(i int) bool {
		p := s.pieces[i]
		s.spareLooks -= p.edges()
		for e := min(p.low, p.high); e <= max(p.low, p.high); e++ {
			if box := s.indexedBox(e); box.Meets(&window) {
				s.levelRays(e, visit)
			}
		}
		return true
	})
}

func (s *Scene) levelRays(e int32, visit func(point, ray)) {
	from, to := vertexAt(s.points[e]), vertexAt(s.points[e+1])
	start, end := s.compareY(&from, &s.level), s.compareY(&to, &s.level)
	if start == 0 {
		visit(from, ray{e, true})
	}
	if end == 0 {
		visit(to, ray{e, false})
	}
	through := func(p point) {
		visit(p, ray{e, true})
		visit(p, ray{e, false})
	}
	switch {
	case !s.isArc(e):
		if start*end < 0 {
			s.spareLooks -= lineLooks
			through(s.round(recipe{onLevel, int8(end), e, 0}, from.xy))
		}
	case s.level == from || s.level == to: // the arc's other point on the level lies to the west
	case s.level.recipe == recipe{kind: topOf, e: e}:
		through(s.level)
	default:
		s.spareLooks -= arcLooks
		roots := 1 + exact.Sign(func(stage exact.Stage) exact.Real { _, _, d := s.levelEquation(stage, e); return d })
		for i := range roots {
			if r := (recipe{onLevel, int8(1 - 2*i), e, 0}); s.within(r) {
				through(roundPlace(r, from.xy, s.follow(exact.Filter, r, from.xy))) // it is only compared
			}
		}
	}
}

// levelEquation returns an arc's circle and the level, both about the arc's start, and the
// discriminant of the equation for their common points.
func (s *Scene) levelEquation(stage exact.Stage, e int32) (k circle, level place, discriminant exact.Real) {
	k, level = s.carrier(stage, e, s.points[e]), s.locate(stage, s.level, s.points[e])
	bx, y := k.b.X.Mul(level.w), level.p.Y
	constant := y.Mul(k.a.Mul(y).Add(k.b.Y.Mul(level.w)))
	return k, level, bx.Mul(bx).Sub(k.a.Mul(constant).Times(4))
}

// levelPlace returns a point of an edge on the level, about the edge's start. For a straight
// edge, root is the sign of its rise.
func (s *Scene) levelPlace(stage exact.Stage, e int32, root int8) place {
	if !s.isArc(e) {
		v, level := stage.Vector(s.ends(e)).Times(int(root)), s.locate(stage, s.level, s.points[e])
		return place{v.Mul(level.p.Y), v.Y.Mul(level.w)}
	}
	k, level, discriminant := s.levelEquation(stage, e)
	turn := int(s.shape(e).turn)
	twice := k.a.Times(2 * turn)
	x := discriminant.Sqrt().Times(int(root)).Sub(k.b.X.Mul(level.w).Times(turn))
	return place{exact.Vector{X: x, Y: level.p.Y.Mul(twice)}, twice.Mul(level.w)}
}
