package planar

import (
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// Begin starts a closed chain that has no path, which spares building segments that are only
// drawn. A scene with such a chain must be Cartesian, hold only straight and circular edges, and
// be written out in [primitive.XY]. It makes room for some edges, half of them arcs.
func (s *Scene) Begin(at r2.Point, edges int) {
	s.points, s.edges = grow.By(s.points, edges+1), grow.By(s.edges, edges+1)
	s.shapes = grow.By(s.shapes, edges/2)
	if len(s.chains) == 0 {
		s.view.center(r3.Vector{X: at.X, Y: at.Y})
	}
	s.chains = append(s.chains, chain{first: int32(len(s.points)), closed: true})
	s.points = append(s.points, at)
}

// LineTo adds a straight edge to the chain that was begun, unless it would have no length.
func (s *Scene) LineTo(to r2.Point) {
	if to != s.points[len(s.points)-1] {
		s.points = append(s.points, to)
		s.edges = append(s.edges, edge{chain: int32(len(s.chains) - 1)})
	}
}

// ArcTo adds the arc through a point, or a straight edge if that is in line.
func (s *Scene) ArcTo(via, to r2.Point) {
	turn := exact.Orient(s.points[len(s.points)-1], via, to)
	if s.LineTo(to); turn != 0 {
		s.edges[len(s.edges)-1].shape = int32(len(s.shapes))
		s.shapes = append(s.shapes, shape{})
		form := &s.shapes[len(s.shapes)-1] // filled in place, which is quicker than copying one in
		form.kind, form.turn, form.via = Arc, int8(turn), via
	}
}

// Close leads the chain that was begun back to its start.
func (s *Scene) Close() {
	id := len(s.chains) - 1
	s.LineTo(s.points[s.chains[id].first])
	s.chains[id].last = int32(len(s.edges))
	s.edges = append(s.edges, edge{chain: int32(id)})
}

// Loop returns the one chain of a scene as a path, without arranging it. [Scene.Survey] must have
// found that it does not meet itself. This uses up the scene.
func (s *Scene) Loop(out Output) (curve.Path, error) {
	s.swap()
	return s.write(&s.next.chains[0], out)
}
