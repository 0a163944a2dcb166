package planar

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// plain reports whether a chain of the draft is only lines and arcs that stand as they were drawn.
func (s *Scene) plain(c *chain) bool {
	return s.soft == nil && s.view.turn == 0 &&
		!slices.ContainsFunc(s.next.edges[c.first:c.last], func(e edge) bool { return s.shapes[e.shape].kind == Chord })
}

// writePlain is [Scene.write] for a plain chain with neither heights nor measures, whose edges
// need not be traced to their sources.
func (s *Scene) writePlain(c *chain, space primitive.Space) (curve.Path, error) {
	points, edges := s.next.points[c.first:c.last+1], s.next.edges[c.first:c.last]
	s.coords, s.runs = slices.Grow(s.coords[:0], 2+4*len(edges)), slices.Grow(s.runs[:0], len(edges))
	coords, runs := s.coords[:2+4*len(edges)], s.runs[:len(edges)]
	coords[0], coords[1] = points[0].X, points[0].Y
	// No branch could predict the arcs, so every edge writes a middle point, and only an arc keeps it.
	last, count, before := 0, 0, -1
	for i := range edges {
		form, arc := &s.shapes[edges[i].shape], 0
		if form.kind == Arc {
			arc = 1
		}
		coords[2*last+2], coords[2*last+3] = form.via.X, form.via.Y
		last += 1 + arc
		coords[2*last], coords[2*last+1] = points[i+1].X, points[i+1].Y
		if arc != before {
			count++
		}
		runs[count-1], before = curve.Run{Last: last, Arcs: arc == 1}, arc
	}
	runs = runs[:count]
	sequence, err := primitive.NewSequence(space, coords[:2*last+2])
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
