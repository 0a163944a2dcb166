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
	points, edges := s.next.points[c.first:c.last+1], s.next.edges[c.first:c.last]
	coords, runs := s.coords[:0], s.runs[:0]
	coords = append(coords, points[0].X, points[0].Y)
	for i, e := range edges {
		round := e.shape != 0 && s.shapes[e.shape].kind == Arc
		if round {
			coords = append(coords, s.shapes[e.shape].via.X, s.shapes[e.shape].via.Y)
		}
		coords = append(coords, points[i+1].X, points[i+1].Y)
		if i == 0 || runs[len(runs)-1].Arcs != round {
			runs = append(runs, curve.Run{Arcs: round})
		}
		runs[len(runs)-1].Last = len(coords)/2 - 1
	}
	s.coords, s.runs = coords, runs
	sequence, err := primitive.NewSequence(space, coords)
	if err != nil {
		return nil, err
	}
	if len(runs) == 1 && !runs[0].Arcs {
		return curve.NewLineString(sequence), nil
	}
	path, err := curve.NewCompound(sequence, runs)
	if err != nil {
		return nil, err
	}
	return path, nil
}
