package planar

import (
	"iter"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// Pass says where in its path a chain is at some point.
type Pass struct {
	Chain, Segment, Span int
	Kind                 Kind
	// Vertex is set if the point is where the span starts, and not within it.
	Vertex bool
	// At is the point, in the coordinates of the path, rounded.
	At r2.Point
	// T is the parameter in the segment: to within rounding on a straight edge, else roughly.
	T float64
}

// Pass describes the start of a half.
func (s *Scene) Pass(h Half) Pass { return s.pass(s.stop(h)) }

func (s *Scene) pass(at *stop) Pass {
	e, form := s.edges[at.edge], s.shape(at.edge)
	t0, t1, along := form.t0, form.t1, 0.0
	if form.source == nil {
		t0, t1 = float64(e.span), float64(e.span+1)
	}
	if !at.vertex {
		from, to := s.ends(at.edge)
		gone, left := at.at.xy.Sub(from).Norm(), at.at.xy.Sub(to).Norm()
		along = gone / (gone + left)
	}
	return Pass{
		Chain: int(e.chain), Segment: int(e.segment), Span: int(e.span), Kind: form.kind,
		Vertex: at.vertex && (form.kind == Straight || form.kind == Bridge || form.t0 == float64(e.span)),
		At:     s.view.unproject(at.at.xy),
		T:      t0 + (t1-t0)*along,
	}
}

// Along describes the first edge of a half, whichever way the half runs.
func (s *Scene) Along(h Half) Pass {
	return s.pass(&stop{at: s.stop(h).at, edge: s.ray(h).edge})
}

// Node returns the node that a half leaves.
func (s *Scene) Node(h Half) int { return int(s.stop(h).node) }

// Crossings yields both passes through each crossing that [Scene.Survey] found, in no order.
// It is for a scene that is too tangled to arrange.
func (s *Scene) Crossings() iter.Seq2[Pass, Pass] {
	return func(yield func(Pass, Pass) bool) {
		for i := 0; i < len(s.stops); i++ {
			if s.stops[i].at.kind == stated {
				continue
			}
			if i++; !yield(s.pass(&s.stops[i-1]), s.pass(&s.stops[i])) {
				return
			}
		}
	}
}

// Winding returns +1 if a closed chain that does not cross itself runs counter-clockwise, and −1
// if it runs clockwise. A sliver does not change the answer. Call it after [Scene.Survey].
func (s *Scene) Winding(chain int) int {
	c := &s.chains[chain]
	if c.dot() {
		return 0
	}
	if len(s.shapes) == 1 || !slices.ContainsFunc(s.edges[c.first:c.last], func(e edge) bool { return e.shape != 0 }) {
		// The corner furthest west is convex, or the tip of a spike.
		west, x := int32(-1), index.Bounds(s.points[c.first:c.last]).MinX
		for v := c.first; v < c.last; v++ {
			if s.points[v].X == x && (west < 0 || s.points[v].Y < s.points[west].Y) {
				west = v
			}
		}
		west = max(west, c.first) // only a NaN equals nothing
		if turn := exact.Orient(s.points[s.before(west)], s.points[west], s.points[west+1]); turn != 0 {
			return turn
		}
	}
	area, doubt, origin := 0.0, 0.0, s.points[c.first]
	for e := c.first; e < c.last; e++ {
		from, to := s.ends(e)
		area += from.Sub(origin).Cross(to.Sub(from)) / 2
		if s.isArc(e) { // the lens over the chord of a minor arc is under half a disc
			form := s.shape(e)
			in, out := form.via.Sub(from), to.Sub(form.via)
			if doubt += to.Sub(from).Dot(to.Sub(from)) * math.Pi / 8; form.third != onArc || !(in.Dot(out) > 0) {
				doubt = math.Inf(1)
			}
		}
	}
	for e, unsure := c.first, math.Abs(area) <= doubt; unsure && e < c.last; e++ {
		if from, to := s.ends(e); s.isArc(e) {
			lens, _ := s.lens(e, from, to.Sub(from))
			area += lens
		}
	}
	if c.inverted {
		area = -area
	}
	switch {
	case area > 0:
		return 1
	case area < 0:
		return -1
	}
	return 0
}
