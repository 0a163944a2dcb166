package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// starShaped reports whether a closed chain is sure to circle a point in its middle once, without
// ever turning back. Then it cannot meet itself. Most plots and buildings are of that kind, and
// one pass over their edges spares looking at any pair.
func (s *Scene) starShaped(c *chain) bool {
	points := s.points[c.first : c.last+1]
	n := len(points) - 1
	if !c.closed || n < 3 {
		return false
	}
	middle := points[0].Add(points[n/4]).Add(points[n/2]).Add(points[3*n/4]).Mul(0.25)
	from, levels := points[0].Sub(middle), 0
	sense := math.Copysign(1, from.Cross(points[1].Sub(middle)))
	for _, p := range points[1:] {
		to := p.Sub(middle)
		if !(exact.Turn(from, to)*sense > 0) {
			return false
		}
		from, levels = to, levels+(above(from)^above(to))
	}
	for e := c.first; len(s.shapes) > 1 && e < c.last; e++ {
		if s.isArc(e) && !s.circles(e, middle, sense) {
			return false
		}
	}
	return levels == 2
}

func above(v r2.Point) int {
	if v.Y > 0 {
		return 1
	}
	return 0
}

// circles reports whether a minor arc is sure to keep going round a point in one sense. It does if
// its chord and its tangents at both ends do. The directions here add one rounding to the nine
// that headError allows sixteen for.
func (s *Scene) circles(e int32, middle r2.Point, sense float64) bool {
	from, to := s.ends(e)
	via, chord := s.shape(e).via, to.Sub(from)
	in, out := via.Sub(from), to.Sub(via)
	return in.Dot(out) > headError*taxicab(in)*taxicab(out)+headFloor &&
		s.heads(e, from, chord, from.Sub(middle).Ortho().Mul(sense)) &&
		s.heads(e, to, chord.Mul(-1), to.Sub(middle).Ortho().Mul(-sense))
}
