package planar

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// plain reports whether a chain of the draft is only lines and arcs that stand as they were drawn.
func (s *Scene) plain(c *chain) bool {
	return s.soft == nil && s.view.turn == 0 &&
		!slices.ContainsFunc(s.next.edges[c.first:c.last], func(e edge) bool { return e.shape != 0 && s.shapes[e.shape].kind == Chord })
}

// writePlain is [Scene.write] for a plain chain with neither heights nor measures, whose edges
// need not be traced to their sources.
func (s *Scene) writePlain(c *chain, space primitive.Space) (curve.Path, error) {
	arc := func(e int32) bool { return s.next.edges[e].shape != 0 && s.shapes[s.next.edges[e].shape].kind == Arc }
	runs := 1
	for e := c.first + 1; e < c.last; e++ {
		if arc(e) != arc(e-1) {
			runs++
		}
	}
	segments := make([]curve.Segment, 0, runs)
	coords := make([]float64, 0, 64)
	for e := c.first; e < c.last; {
		round := arc(e)
		coords = append(coords[:0], s.next.points[e].X, s.next.points[e].Y)
		for ; e < c.last && arc(e) == round; e++ {
			if round {
				via := s.shapes[s.next.edges[e].shape].via
				coords = append(coords, via.X, via.Y)
			}
			coords = append(coords, s.next.points[e+1].X, s.next.points[e+1].Y)
		}
		points, err := primitive.NewSequence(space, coords)
		if err != nil {
			return nil, err
		}
		if !round {
			segments = append(segments, curve.NewLineString(points))
			continue
		}
		arcs, err := curve.NewArcString(points, curve.InPlan)
		if err != nil {
			return nil, err
		}
		segments = append(segments, arcs)
	}
	return (&writer{segments: segments}).path()
}
