package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// point is a point of the scene. A vertex is its coordinates. Any other is known exactly only
// by its recipe, and lies within slack of xy.
type point struct {
	xy, slack r2.Point
	recipe
}

type recipe struct {
	kind recipeKind
	root int8 // ±1: which of two solutions
	e, f int32
}

type recipeKind uint8

const (
	stated     recipeKind = iota
	linesCross            // straight edges e and f; root is the sign of their cross product
	arcCrosses            // the arc e and the edge f
	arcReturns            // likewise, where they also share an end
	centerOf              // the arc e
	topOf                 // the circle of the arc e
	flankOf               // the same circle: its west end for root −1, its east end for +1; f is e
	onLevel               // the edge e at the height of the scene's level
)

func vertexAt(p r2.Point) point { return point{xy: p} }

// pointError is the error, relative to its coordinates, up to which the filter's value for a
// point is kept. Beyond it the point is computed exactly and rounded.
const pointError = 0x1p-48

// round returns the point of a recipe. The origin should be near it, and for arcReturns is the
// shared end.
func (s *Scene) round(r recipe, origin r2.Point) point {
	p := roundPlace(r, origin, s.follow(exact.Filter, r, origin))
	if !(p.slack.X+p.slack.Y <= pointError*(math.Abs(p.xy.X)+math.Abs(p.xy.Y))) {
		p = roundPlace(r, r2.Point{}, s.locate(exact.Exact, point{recipe: r}, r2.Point{}))
	}
	return p
}

func roundPlace(r recipe, origin r2.Point, at place) point {
	const ulp = 0x1p-52 // of the sum with the origin
	ordinate := func(origin float64, offset exact.Real) (v, slack float64) {
		v, slack = exact.Quotient(offset, at.w)
		return origin + v, slack + ulp*math.Abs(origin+v)
	}
	p := point{recipe: r}
	p.xy.X, p.slack.X = ordinate(origin.X, at.p.X)
	p.xy.Y, p.slack.Y = ordinate(origin.Y, at.p.Y)
	return p
}

// locate returns a point relative to an origin.
func (s *Scene) locate(stage exact.Stage, p point, origin r2.Point) place {
	switch {
	case p.kind == stated:
		return place{stage.Vector(origin, p.xy), stage.Of(1)}
	case stage == exact.Filter:
		blur := exact.Vector{X: exact.Within(0, p.slack.X), Y: exact.Within(0, p.slack.Y)}
		return place{stage.Vector(origin, p.xy).Add(blur), stage.Of(1)}
	}
	own := s.points[p.e]
	if p.kind == arcReturns && own != s.points[p.f] && own != s.points[p.f+1] {
		own = s.points[p.e+1]
	}
	at := s.follow(stage, p.recipe, own)
	return place{at.p.Add(stage.Vector(origin, own).Mul(at.w)), at.w}
}

// follow computes a recipe about the start of its edge e, or for arcReturns the shared end.
func (s *Scene) follow(stage exact.Stage, r recipe, origin r2.Point) place {
	switch r.kind {
	case linesCross:
		u, v := stage.Vector(s.ends(r.e)), stage.Vector(s.ends(r.f))
		along := stage.Vector(origin, s.points[r.f]).Cross(v)
		return place{u.Mul(along.Times(int(r.root))), u.Cross(v).Times(int(r.root))}
	case arcCrosses:
		return s.pencil(stage, r.e, r.f, origin).root(r.root)
	case arcReturns:
		return s.pencil(stage, r.e, r.f, origin).otherRoot()
	case onLevel:
		return s.levelPlace(stage, r.e, r.root)
	}
	k, turn := s.carrier(stage, r.e, origin), int(s.shape(r.e).turn)
	at := place{k.b.Times(-turn), k.a.Times(2 * turn)}
	switch r.kind {
	case topOf:
		at.p.Y = at.p.Y.Add(k.b.Dot(k.b).Sqrt())
	case flankOf:
		at.p.X = at.p.X.Add(k.b.Dot(k.b).Sqrt().Times(int(r.root)))
	}
	return at
}

// compareX returns the sign of p.x − q.x.
func (s *Scene) compareX(p, q *point) int {
	if c, sure := compareWithin(p.xy.X, q.xy.X, p.slack.X+q.slack.X); sure {
		return c
	}
	return s.compareExactly(p, q, func(v exact.Vector) exact.Real { return v.X })
}

// compareY returns the sign of p.y − q.y.
func (s *Scene) compareY(p, q *point) int {
	if c, sure := compareWithin(p.xy.Y, q.xy.Y, p.slack.Y+q.slack.Y); sure {
		return c
	}
	return s.compareExactly(p, q, func(v exact.Vector) exact.Real { return v.Y })
}

// compare orders points by x, then y.
func (s *Scene) compare(p, q *point) int {
	if c := s.compareX(p, q); c != 0 {
		return c
	}
	return s.compareY(p, q)
}

// compareWithin doubles the slack, which covers the rounding of the test itself.
func compareWithin(a, b, slack float64) (c int, sure bool) {
	if a < b {
		c = -1
	}
	if a > b {
		c = 1
	}
	return c, slack == 0 || math.Abs(a-b) > 2*slack
}

func (s *Scene) compareExactly(p, q *point, axis func(exact.Vector) exact.Real) int {
	if s.sameRecipe(p.recipe, q.recipe) {
		return 0
	}
	a, b := s.locate(exact.Exact, *p, r2.Point{}), s.locate(exact.Exact, *q, r2.Point{})
	c, _ := axis(a.p).Mul(b.w).Sub(axis(b.p).Mul(a.w)).Sign()
	return c
}

// compareAlong orders two points of an edge, neither of them its end, in the edge's direction.
func (s *Scene) compareAlong(e int32, p, q *point) int {
	from, to := s.ends(e)
	order := s.compare(p, q)
	if !s.isArc(e) {
		if less(to, from) {
			return -order
		}
		return order
	}
	start := vertexAt(from)
	switch {
	case order == 0:
		return 0
	case s.compare(p, &start) == 0:
		return -1
	case s.compare(q, &start) == 0:
		return 1
	}
	// Three points of a circle, taken in order, turn the way the circle does.
	return -int(s.shape(e).turn) * exact.Sign(func(stage exact.Stage) exact.Real {
		return s.locate(stage, *p, from).p.Cross(s.locate(stage, *q, from).p)
	})
}
