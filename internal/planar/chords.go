package planar

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

const (
	// A chord is final once it is within this share of the resolution from its curve. With the
	// grid below, two final chords along one curve are then under 0.6 resolutions apart.
	finalSag = 1.0 / 4
	// Points that are computed along a curve go on a grid of at most this share of the
	// resolution. Two rings that share a curve then get the same chords, whichever way they run.
	gridStep = 1.0 / 16
	// widestCone, in radians, keeps the curve of a chord from looping or doubling back.
	widestCone = 0.5
	// finestSplit ends the bisection where a curve has no bound, as at a pole.
	finestSplit = 0x1p-40
	// maxEdges bounds the memory of a scene at a few hundred megabytes.
	maxEdges = 1 << 21
)

// ErrTooIntricate means that curves stay so close for so long that they cannot be followed down
// to the resolution.
var ErrTooIntricate = errors.New("the curves run too close together for too long")

func (p *pen) drawChords(first, end int) {
	for span := first; span < end; span++ {
		t := float64(span)
		p.chord(span, t, t+1, p.at(t+1), 0)
	}
}

// chord draws the source from t0 to t1, ending at the given point, and bisects it at least the
// given number of times.
func (p *pen) chord(span int, t0, t1 float64, to r2.Point, splits int) {
	middle, grid := (t0+t1)/2, p.grid()
	via := p.at(middle)
	via = r2.Point{X: math.Round(via.X/grid) * grid, Y: math.Round(via.Y/grid) * grid}
	form := shape{kind: Chord, computed: true, via: via, t0: t0, t1: t1, shift: p.shift}
	form.sag, form.cone = p.view.deviation(p.source, t0, t1)
	switch {
	case form.sag == 0 && t1-t0 == 1:
		p.line(to, span, shape{})
	case p.coarse(&form) && (splits > 0 || form.cone > widestCone) && len(p.edges) < maxEdges:
		p.chord(span, t0, middle, via, splits-1)
		p.chord(span, middle, t1, to, splits-1)
	default:
		p.line(to, span, form)
		p.rough = true
	}
}

// grid is a power of two, so that snapping to it is exact.
func (s *Scene) grid() float64 {
	_, exponent := math.Frexp(gridStep * s.view.resolution)
	return math.Ldexp(0.5, exponent)
}

func (s *Scene) coarse(form *shape) bool {
	return form.kind == Chord && !(form.sag <= finalSag*s.view.resolution) && form.t1-form.t0 > finestSplit*(1+form.t0)
}

// refine splits chords until each is final, or so far from everything else that it could be
// bent onto its curve without touching anything.
func (s *Scene) refine(ctx context.Context) error {
	for s.rough {
		if len(s.edges) >= maxEdges {
			return ErrTooIntricate
		}
		crowded, err := s.crowded(ctx)
		if err != nil || !slices.Contains(crowded, true) {
			return err
		}
		s.split(crowded)
	}
	return nil
}

// crowded marks the coarse chords whose curves may meet something.
func (s *Scene) crowded(ctx context.Context) ([]bool, error) {
	var edges []int32
	s.tree.Reset()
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
	marks, visits := make([]bool, len(s.edges)), 0
	s.tree.Pairs(func(i, j int) bool {
		e, f := edges[i], edges[j]
		coarseE, coarseF := s.coarse(s.shape(e)), s.coarse(s.shape(f))
		if !coarseE {
			e, f, coarseE, coarseF = f, e, coarseF, false
		}
		if (coarseE && !marks[e] || coarseF && !marks[f]) && !s.clear(e, f) {
			marks[e], marks[f] = true, marks[f] || coarseF
		}
		visits++
		return visits%(1<<12) != 0 || ctx.Err() == nil
	})
	return marks, ctx.Err()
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
		return other.kind == Chord && other.via == own.via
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

// split draws the scene again with each marked chord in four.
func (s *Scene) split(marks []bool) {
	points, edges, shapes := s.points, s.edges, s.shapes
	s.points, s.edges, s.shapes = nil, nil, []shape{{}}
	for i := range s.chains {
		c := &s.chains[i]
		first, last := c.first, c.last
		c.first = int32(len(s.points))
		s.points = append(s.points, points[first])
		for e := first; e < last; e++ {
			form := shapes[edges[e].shape]
			p := pen{s, c.path.Segment(int(edges[e].segment)), int32(i), edges[e].segment, form.shift}
			if marks[e] {
				p.chord(int(edges[e].span), form.t0, form.t1, points[e+1], 2)
			} else {
				p.line(points[e+1], int(edges[e].span), form)
			}
		}
		c.last = int32(len(s.edges))
		s.edges = append(s.edges, edges[last])
	}
}
