package planar

import (
	"cmp"

	"github.com/cornu-geo/cornu/internal/exact"
)

// ray is the way along an edge from a point on it.
type ray struct {
	edge    int32
	forward bool
}

func (r ray) sense() int {
	if r.forward {
		return 1
	}
	return -1
}

// turn is +1 if the ray bends left, −1 if right, and 0 if it is straight.
func (s *Scene) turn(r ray) int { return int(s.shape(r.edge).turn) * r.sense() }

func (s *Scene) direction(stage exact.Stage, at *point, r ray) exact.Vector {
	from, to := s.ends(r.edge)
	if !s.isArc(r.edge) {
		return stage.Vector(from, to).Times(r.sense())
	}
	return s.carrier(stage, r.edge, from).tangent(s.locate(stage, *at, from)).Times(r.sense())
}

// bearing is a ray's place among the directions, counter-clockwise from east.
type bearing uint8

const (
	east bearing = iota
	eastThenUp
	up
	westThenUp
	west
	westThenDown
	down
	eastThenDown
)

func (b bearing) descends() bool { return b > west }

func (s *Scene) bearing(at *point, r ray) bearing {
	from, to := s.ends(r.edge)
	dx, dy := cmp.Compare(to.X, from.X)*r.sense(), cmp.Compare(to.Y, from.Y)*r.sense()
	if at.recipe == (recipe{kind: topOf, e: r.edge}) {
		dx, dy = -s.turn(r), 0
	} else if s.isArc(r.edge) {
		dy = exact.Sign(func(stage exact.Stage) exact.Real { return s.direction(stage, at, r).Y })
		if dy == 0 {
			dx = exact.Sign(func(stage exact.Stage) exact.Real { return s.direction(stage, at, r).X })
		}
	}
	switch {
	case dy > 0:
		return up
	case dy < 0:
		return down
	case dx > 0:
		return [3]bearing{eastThenDown, east, eastThenUp}[1+s.turn(r)]
	}
	return [3]bearing{westThenUp, west, westThenDown}[1+s.turn(r)]
}

// compareRays orders two rays from one point counter-clockwise from east, as they lie just
// beyond the point: by direction, then by curvature. It returns 0 only if they coincide.
func (s *Scene) compareRays(at *point, p, q ray) int {
	if s.sameArc(p.edge, q.edge) && s.turn(p) == s.turn(q) {
		return 0
	}
	if c := cmp.Compare(s.bearing(at, p), s.bearing(at, q)); c != 0 {
		return c
	}
	if !s.isArc(p.edge) && !s.isArc(q.edge) {
		a, b := s.ends(p.edge)
		c, d := s.ends(q.edge)
		if a == d && b == c { // as between adjoining polygons
			return 0
		}
		return -exact.Cross(a, b, c, d) * p.sense() * q.sense()
	}
	if c := exact.Sign(func(stage exact.Stage) exact.Real {
		return s.direction(stage, at, q).Cross(s.direction(stage, at, p))
	}); c != 0 {
		return c
	}
	if c := cmp.Compare(s.turn(p), s.turn(q)); c != 0 {
		return c
	}
	// About a point of the circle, the square of the curvature is 4a²/|b|².
	return s.turn(p) * exact.Sign(func(stage exact.Stage) exact.Real {
		k, l := s.carrier(stage, p.edge, s.points[p.edge]), s.carrier(stage, q.edge, s.points[q.edge])
		return k.a.Mul(k.a).Mul(l.b.Dot(l.b)).Sub(l.a.Mul(l.a).Mul(k.b.Dot(k.b)))
	})
}
