package planar

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// refine splits chords until each is final, or so far from everything else that it could be
// bent onto its curve without touching anything.
func (s *Scene) refine(ctx context.Context) error {
	for s.rough {
		if s.turnToPole(); s.spareSplits <= 0 {
			return ErrTooIntricate
		}
		work, err := s.crowded(ctx)
		if err != nil || len(work.cuts) == 0 && !slices.Contains(work.marks, true) {
			return err
		}
		s.split(work)
	}
	return nil
}

// refinement is one round of work on the chords.
type refinement struct {
	marks []bool          // the chords to bisect
	cuts  map[int32][]cut // those to divide at vertices that lie on their curves
}

type cut struct {
	at r2.Point
	t  float64
}

// crowded finds the coarse chords whose curves may meet something.
func (s *Scene) crowded(ctx context.Context) (refinement, error) {
	edges := make([]int32, 0, len(s.edges))
	s.tree.Reset()
	s.tree.Grow(len(s.edges))
	for i := range s.chains {
		if c := &s.chains[i]; c.dot() {
			edges = append(edges, c.first)
			s.tree.Add(s.extent(c).Grow(s.view.resolution))
		}
		for e := s.chains[i].first; e < s.chains[i].last; e++ {
			edges = append(edges, e)
			s.tree.Add(s.box(e).Grow(s.shape(e).sag + s.view.resolution))
		}
	}
	s.tree.Build()
	work, visits := refinement{make([]bool, len(s.edges)), map[int32][]cut{}}, 0
	marks, limit := work.marks, maxTests*(len(edges)+maxSplits)
	s.spareFeet = maxFeet*len(edges) + maxSplits/4
	try := func(e, f int32, coarseF bool) {
		if !s.clear(e, f) {
			cutE, cutF := s.findCuts(work.cuts, e, f), coarseF && s.findCuts(work.cuts, f, e)
			if !cutE && !cutF {
				marks[e], marks[f] = true, marks[f] || coarseF
			}
		}
	}
	// Stated edges and final chords have nothing to ask of each other, however their boxes overlap.
	for i := 0; i < len(edges) && visits <= limit && (i%(1<<8) != 0 || ctx.Err() == nil); i++ {
		if e := edges[i]; s.coarse(s.shape(e)) {
			s.tree.Search(s.box(e).Grow(s.shape(e).sag+s.view.resolution), func(j int) bool {
				if f, coarseF := edges[j], s.coarse(s.shape(edges[j])); f > e || !coarseF {
					try(e, f, coarseF)
					visits++
				}
				if s.spareFeet < 0 {
					limit = 0
				}
				return visits <= limit
			})
		}
	}
	if visits > limit {
		return work, ErrTooIntricate
	}
	return work, ctx.Err()
}

// sharedSag, in resolutions, is how much two chords must bend for their agreement to show that
// they follow one curve. Curves that only touch agree for a sixteenth of that length.
const sharedSag = 64

// findCuts notes the ends of f that lie on the curve of the chord e, and reports whether there are
// any. A stated vertex there becomes a node. A sample counts only if the two follow one curve;
// they then get the same chords, however each was written, and need not be refined.
func (s *Scene) findCuts(cuts map[int32][]cut, e, f int32) (found bool) {
	own, other := s.shape(e), s.shape(f)
	for v := f; v <= min(f+1, s.chainOf(f).last); v++ {
		t, on := s.onCurve(e, s.points[v])
		if end := [2]float64{other.t0, other.t1}[v-f]; on && other.kind == Chord && end != math.Trunc(end) {
			on = min(own.sag, other.sag) > sharedSag*s.view.resolution && (s.follows(e, f, 0.5) || s.follows(f, e, 0.5) || s.follows(e, f, 0.1+0.8*float64(v-f)))
		}
		if on {
			cuts[e], found = append(cuts[e], cut{s.points[v], t}), true
		}
	}
	return found
}

// onCurve reports whether a point lies on the curve of a chord, clear of its ends, and where.
func (s *Scene) onCurve(e int32, p r2.Point) (t float64, ok bool) {
	a, b := s.ends(e)
	form, near := s.shape(e), s.view.resolution
	if toLine(p, a, b) > form.sag+near || p.Sub(a).Norm() <= near || p.Sub(b).Norm() <= near {
		return 0, false
	}
	t = form.t0 + (form.t1-form.t0)*max(0, min(s.motion(e).fraction(p), 1))
	s.spareFeet--
	t = s.view.foot(track{form.source, t}, p, form.t0, form.t1)
	return t, form.t0 < t && t < form.t1 && s.view.project(form.source.At(t), form.shift).Sub(p).Norm() <= finalSag*near
}

// follows reports whether the curve of the chord f, at a fraction of its way, is on that of e.
func (s *Scene) follows(e, f int32, fraction float64) bool {
	form := s.shape(f)
	_, on := s.onCurve(e, s.view.project(form.source.At(form.t0+(form.t1-form.t0)*fraction), form.shift))
	return on
}

// clear reports whether the curve of the chord e is sure to meet that of the edge f just as the
// two edges meet: nowhere, at a shared end, or all along.
func (s *Scene) clear(e, f int32) bool {
	a, b := s.ends(e)
	own, other := s.shape(e), s.shape(f)
	if p := s.points[f]; s.chainOf(f).dot() {
		return p == a || p == b || toLine(p, a, b) > own.sag+s.view.resolution
	}
	c, d := s.ends(f)
	atStart, atEnd := a == c || a == d, b == c || b == d
	switch {
	case atStart && atEnd:
		// Three places, not evenly spaced, since mirrored curves agree in the middle.
		return other.kind == Chord && s.follows(e, f, 0.21) && s.follows(e, f, 0.5) && s.follows(e, f, 0.83)
	case atStart || atEnd:
		end, cone := a, own.cone+other.cone
		if atEnd {
			end = b
		}
		if other.kind == Arc {
			cone += math.Atan2(s.halfSweep(f))
		}
		u, v := s.chordFrom(e, end), s.chordFrom(f, end)
		return math.Atan2(math.Abs(u.Cross(v)), u.Dot(v)) > cone+s.view.resolution/min(u.Norm(), v.Norm())
	}
	return s.distance(a, b, f) > own.sag+other.sag+s.view.resolution
}

// distance returns a lower bound on the distance from the straight line ab to an edge.
func (s *Scene) distance(a, b r2.Point, e int32) float64 {
	c, d := s.ends(e)
	apart := min(toLine(a, c, d), toLine(b, c, d), toLine(c, a, b), toLine(d, a, b))
	if exact.Orient(a, b, c) != exact.Orient(a, b, d) && exact.Orient(c, d, a) != exact.Orient(c, d, b) {
		apart = 0
	}
	if !s.isArc(e) {
		return apart
	}
	center, radius, slack := s.disc(e)
	inner, outer := toLine(center, a, b), max(a.Sub(center).Norm(), b.Sub(center).Norm())
	fromCircle := max(inner-radius, radius-outer) - 2*slack
	if sin, cos := s.halfSweep(e); cos >= 0 {
		return max(fromCircle, apart-d.Sub(c).Norm()*sin/(1+cos)/2)
	}
	return fromCircle
}

func toLine(p, a, b r2.Point) float64 {
	v, w := b.Sub(a), p.Sub(a)
	return w.Sub(v.Mul(max(0, min(w.Dot(v)/v.Dot(v), 1)))).Norm()
}

// split draws the scene again with each chord divided at its cuts or, if marked, in four.
func (s *Scene) split(work refinement) {
	points, edges, shapes := s.points, s.edges, s.shapes
	more := 0
	for _, marked := range work.marks {
		if marked {
			more += 3
		}
	}
	s.points, s.edges = make([]r2.Point, 0, len(points)+more), make([]edge, 0, len(edges)+more)
	s.shapes = make([]shape, 1, len(shapes)+more)
	for i := range s.chains {
		c := &s.chains[i]
		first, last := c.first, c.last
		c.first = int32(len(s.points))
		s.points = append(s.points, points[first])
		for e := first; e < last; e++ {
			form := shapes[edges[e].shape]
			p := pen{s, c.path.Segment(int(edges[e].segment)), int32(i), edges[e].segment, form.shift}
			switch span, cuts := int(edges[e].span), work.cuts[e]; {
			case cuts != nil:
				slices.SortFunc(cuts, func(a, b cut) int { return cmp.Compare(a.t, b.t) })
				for _, c := range append(cuts, cut{points[e+1], form.t1}) {
					if c.t > form.t0 {
						p.chord(span, form.t0, c.t, c.at, 0)
					}
					form.t0 = c.t
				}
			case work.marks[e]:
				p.chord(span, form.t0, form.t1, points[e+1], 2)
			default:
				p.line(points[e+1], span, form)
			}
		}
		c.last = int32(len(s.edges))
		s.edges = append(s.edges, edges[last])
	}
}
