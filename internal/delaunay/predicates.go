package delaunay

import (
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// encircles reports whether d lies inside the circle of the counter-clockwise triangle abc.
// The four points are distinct.
func encircles(a, b, c, d r2.Point) bool {
	s := exact.InCircle(a, b, c, d)
	if s == 0 {
		return breakTie(a, b, c, d)
	}
	return s > 0
}

func (m *Mesh) encircles(a, b, c, d int32) bool {
	return encircles(m.points[a], m.points[b], m.points[c], m.points[d])
}

// breakTie decides for four points on one circle, as if the greatest lay just outside it. The
// circle through that one bulges on its side of the chord between the other two corners.
func breakTie(a, b, c, d r2.Point) bool {
	if alongX.before(a, b) {
		a, b, c = b, c, a
		if alongX.before(a, b) {
			a, b, c = b, c, a
		}
	} else if alongX.before(a, c) {
		a, b, c = c, a, b
	}
	return alongX.before(d, a) && exact.Orient(b, c, d) > 0
}

// between reports whether p lies strictly inside the circle with the diameter ab, and so is
// nearer to both ends than they are to each other.
func between(a, p, b r2.Point) bool { return exact.Cross(p, a, p.Ortho(), b.Ortho()) < 0 }

// axis is a total order of the plane: by one coordinate, then by the other.
type axis bool

const (
	alongX axis = false
	alongY axis = true
)

func (x axis) before(p, q r2.Point) bool {
	if x == alongY {
		return p.Y < q.Y || p.Y == q.Y && p.X < q.X
	}
	return p.X < q.X || p.X == q.X && p.Y < q.Y
}
