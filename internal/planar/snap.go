package planar

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// knitting is what [Scene.Knit] leaves behind.
type knitting struct {
	// soft holds the points that only sample a curve. It is nil unless the scene was knitted.
	soft map[r2.Point]bool
	// polished gives, for a node where chords meet, the point where their curves do.
	polished map[r2.Point]r2.Point
	grazes   []bool  // for each stop, whether the half that leaves it forwards is a graze
	contacts []int32 // for each node, the one that stands for its cluster of grazes
}

// maxTurns bounds a geographic ordinate, in whole turns. Up to there float64 still tells
// centimetres apart.
const maxTurns = 1e6

var errBothPoles = cause.Errorf(primitive.ErrUnsupported, "surfaces round both poles cannot be combined; take each hemisphere by itself")

// smallestArc keeps the fourth power of an arc's size, which cutting it needs, a normal number.
const smallestArc = 1e-60

var errTinyArc = fmt.Errorf("%w: an arc is too small to compute with", primitive.ErrCoordinates)

func (s *Scene) hasTinyArc() bool {
	for e := int32(0); int(e) < len(s.edges); e++ {
		if s.isArc(e) && taxicab(s.points[e+1].Sub(s.points[e])) < smallestArc {
			return true
		}
	}
	return false
}

// Knit joins whatever comes within the resolution, in a scene that has computed points. A curve
// that ends on another then has a node there, and curves that run together share their edges.
// A scene of stated lines and arcs is left exact. Call Knit before [Scene.Survey].
func (s *Scene) Knit(ctx context.Context) error {
	if s.view.turn != 0 && s.magnitude() > maxTurns*s.view.turn {
		return fmt.Errorf("%w: they are far too large to be longitudes and latitudes", primitive.ErrCoordinates)
	}
	if s.settleView(); slices.ContainsFunc(s.chains, func(c chain) bool { return c.inverted }) {
		return errBothPoles
	}
	var computed, central bool
	for i := range s.shapes {
		form := &s.shapes[i]
		// Only this near the origin can float64 hold a tiny arc.
		computed, central = computed || form.computed, central || form.kind == Arc && taxicab(form.via) < smallestArc*0x1p60
	}
	if central && s.hasTinyArc() {
		return errTinyArc
	}
	if !computed {
		return nil
	}
	if err := s.refine(ctx); err != nil {
		return err
	}
	s.soft = map[r2.Point]bool{}
	s.snap(s.view.resolution)
	return ctx.Err()
}

// rank says which of two near vertices stays: the lower.
type rank uint8

const (
	statedVertex rank = iota
	computedVertex
	sampleVertex
)

func (s *Scene) rank(v int32) rank {
	c := s.chainOf(v)
	if s.soft[s.points[v]] {
		return sampleVertex
	}
	if c.dot() {
		return statedVertex
	}
	in, out := s.shape(max(v-1, c.first)), s.shape(min(v, c.last-1))
	switch {
	case c.path != nil && v != c.first && v != c.last && out.kind == Chord && out.t0 != math.Trunc(out.t0):
		return sampleVertex
	case (in.computed || in.kind == Bridge) && (out.computed || out.kind == Bridge):
		return computedVertex
	}
	return statedVertex
}

// snap merges vertices within a radius of each other, and bends each edge through the vertices
// within that radius of it.
func (s *Scene) snap(radius float64) {
	targets := s.cluster(radius)
	s.clearDraft()
	s.radius, s.sourced = radius, s.sourced || s.soft != nil
	s.next.points, s.next.edges = grow.By(s.next.points, len(s.points)), grow.By(s.next.edges, len(s.edges))
	var marks []mark
	for _, c := range s.chains {
		s.beginChain(c, s.points[targets[c.first]])
		for e := c.first; e < c.last; e++ {
			a, b := mark{s.points[targets[e]], 0}, mark{s.points[targets[e+1]], 1}
			marks = append(s.near(marks[:0], e, targets), b)
			for _, m := range marks {
				s.copyPart(e, a, m, true)
				a = m
			}
		}
		s.endChain(s.edges[c.last])
	}
	s.adopt()
}

// snapSparing is [Scene.snap] for lines and arcs that are to be stored. A shallow arc becomes
// straight only where it would enclose a sliver with another edge between the same ends.
func (s *Scene) snapSparing(radius float64) {
	s.sparing = true
	s.snap(radius)
	s.sparing = false
	endsOf := func(e int32) [2]r2.Point {
		from, to := s.ends(e)
		if less(to, from) {
			from, to = to, from
		}
		return [2]r2.Point{from, to}
	}
	shallow := map[[2]r2.Point][]int32{}
	for e := range int32(len(s.edges)) {
		if s.isArc(e) && s.motion(e).sagitta(1) <= 2*radius {
			shallow[endsOf(e)] = append(shallow[endsOf(e)], e)
		}
	}
	straighten := func(arcs []int32) {
		for _, e := range arcs {
			s.shape(e).kind, s.shape(e).turn = Straight, 0
		}
	}
	for _, arcs := range shallow {
		if slices.ContainsFunc(arcs, func(e int32) bool { return s.shape(e).via != s.shape(arcs[0]).via }) {
			straighten(arcs)
		}
	}
	for e := int32(0); len(shallow) > 0 && int(e) < len(s.edges); e++ {
		if e != s.chainOf(e).last && !s.isArc(e) {
			straighten(shallow[endsOf(e)])
		}
	}
}

// cluster returns for each vertex the one that it moves to. It leaves them in the tree, as listed in
// order, but for those that only repeat that one.
func (s *Scene) cluster(radius float64) []int32 {
	s.tree.Reset()
	s.tree.Grow(len(s.points))
	ranks := make([]rank, len(s.points))
	for v, p := range s.points {
		s.tree.Add(index.BoxOf(p, p))
		ranks[v] = s.rank(int32(v))
	}
	s.tree.Build()
	targets := grow.Filled(nil, len(s.points), int32(-1))
	for turn := range sampleVertex + 1 {
		for v, p := range s.points {
			if ranks[v] != turn || targets[v] >= 0 {
				continue
			}
			if turn == sampleVertex {
				s.soft[p] = true
			}
			s.tree.Search(index.BoxOf(p, p).Grow(radius), func(w int) bool {
				if targets[w] < 0 && s.points[w].Sub(p).Norm() <= radius {
					targets[w] = int32(v)
				}
				return true
			})
		}
	}
	s.tree.Reset()
	s.order = s.order[:0]
	for v, p := range s.points {
		if target := int(targets[v]); target == v || s.points[target] != p {
			s.tree.Add(index.BoxOf(p, p))
			s.order = append(s.order, int32(v))
		}
	}
	s.tree.Build()
	return targets
}

// near appends, in order along an edge, the vertices that it has to pass through.
func (s *Scene) near(marks []mark, e int32, targets []int32) []mark {
	w := s.motion(e)
	s.tree.SearchWhere(s.box(e).Grow(s.radius), func(b *index.Box) bool { return w.mayCome(b, s.radius) }, func(item int) {
		i := s.order[item]
		v := targets[i]
		if v == targets[e] || v == targets[e+1] {
			return
		}
		// Whichever vertex of a cluster is near, the edge goes through the one that stays.
		fraction := w.fraction(s.points[i])
		if 0 < fraction && fraction < 1 && s.points[i].Sub(w.from).Sub(w.offset(fraction)).Norm() <= s.radius {
			marks = append(marks, mark{s.points[v], w.fraction(s.points[v])})
		}
	})
	slices.SortFunc(marks, func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.fraction, b.fraction), cmp.Compare(a.p.X, b.p.X), cmp.Compare(a.p.Y, b.p.Y))
	})
	return slices.Compact(marks)
}
