package planar

import (
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// pencil holds the equation for the points where a circle meets a line or another circle.
//
// Those points lie on the line n·p + k = 0: the other line, or the two circles' radical axis.
// Its points are p = (−k·n + t·n⊥)/|n|², and the circle holds those with a·t² + β·t + γ = 0.
// For concentric circles, and for one circle taken twice, n is zero; every root is then the
// place 0/0, which no edge spans.
type pencil struct {
	circle
	turn          int
	n             exact.Vector
	k, norm, beta exact.Real
}

// pencil returns the equation for the arc e and the edge f, about an end of e.
func (s *Scene) pencil(stage exact.Stage, e, f int32, origin r2.Point) pencil {
	p := pencil{circle: s.carrier(stage, e, origin), turn: int(s.shape(e).turn)}
	other := s.carrier(stage, f, origin)
	p.n, p.k = other.b, other.c
	if s.isArc(f) {
		p.n, p.k = other.b.Mul(p.a).Sub(p.b.Mul(other.a)), other.c.Mul(p.a) // p.c is zero
	}
	p.norm, p.beta = p.n.Dot(p.n), p.n.Cross(p.b)
	return p
}

// discriminant is positive for two points, zero for a tangent, and negative for none.
func (p pencil) discriminant() exact.Real {
	gamma := p.k.Mul(p.a.Mul(p.k).Sub(p.b.Dot(p.n)))
	return p.beta.Mul(p.beta).Sub(p.a.Mul(gamma).Times(4))
}

// root returns one of the points. The discriminant must not be negative.
func (p pencil) root(which int8) place {
	t := p.discriminant().Sqrt().Times(int(which)).Sub(p.beta)
	twice := p.a.Times(2)
	return place{
		p.n.Left().Mul(t).Sub(p.n.Mul(p.k.Mul(twice))).Times(p.turn),
		twice.Mul(p.norm).Times(p.turn),
	}
}

// otherRoot returns the second point when the origin is the first. Then k and γ are zero, and
// no square root is needed.
func (p pencil) otherRoot() place {
	return place{p.n.Left().Mul(p.beta).Times(-p.turn), p.a.Mul(p.norm).Times(p.turn)}
}
