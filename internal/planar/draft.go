package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// draft is a set of chains drawn from parts of the scene's edges, to be written out or to
// replace them. It shares the scene's shapes.
type draft struct {
	next struct {
		points []r2.Point
		edges  []edge
		chains []chain
	}
	rounded bool    // whether any point of it is not exactly where it should be
	sourced bool    // whether straight edges have to remember their source too
	radius  float64 // of the snapping in progress, if any
	sparing bool    // whether that leaves shallow arcs curved
	arcs    map[[2]r2.Point][]r2.Point
}

// mark is a point on an edge, or one that stands in for it.
type mark struct {
	p        r2.Point
	fraction float64
}

func (d *draft) clearDraft() {
	clear(d.next.chains)
	d.next.points, d.next.edges, d.next.chains = d.next.points[:0], d.next.edges[:0], d.next.chains[:0]
	d.rounded, d.radius, d.arcs = false, 0, nil
}

func (d *draft) beginChain(c chain, at r2.Point) {
	c.first = int32(len(d.next.points))
	d.next.chains, d.next.points = append(d.next.chains, c), append(d.next.points, at)
}

func (d *draft) endChain(last edge) {
	last.chain, last.shape = int32(len(d.next.chains)-1), 0
	d.next.chains[last.chain].last = int32(len(d.next.edges))
	d.next.edges = append(d.next.edges, last)
}

func (d *draft) pen() r2.Point { return d.next.points[len(d.next.points)-1] }

func (d *draft) push(to r2.Point, e edge) {
	e.chain = int32(len(d.next.chains) - 1)
	d.next.points = append(d.next.points, to)
	d.next.edges = append(d.next.edges, e)
}

// adopt makes the draft the scene's content. Its chords are not refined again.
func (s *Scene) adopt() {
	s.swap()
	s.rough = false
	s.clearDraft()
}

func (s *Scene) swap() {
	s.points, s.next.points = s.next.points, s.points
	s.edges, s.next.edges = s.next.edges, s.edges
	s.chains, s.next.chains = s.next.chains, s.chains
}

// copyPart draws an edge from one mark, where the pen stands, to another. If it has shrunk to
// nothing, the edge before it takes over its parameters.
func (s *Scene) copyPart(e int32, a, b mark, forward bool) {
	switch kind := s.shape(e).kind; {
	case kind == Arc:
		s.copyArc(e, a, b, forward)
	case kind == Chord:
		s.pushPart(e, *s.shape(e), a, b)
	case s.sourced:
		form := *s.shape(e)
		form.kind = Straight
		s.pushPart(e, form, a, b)
	case b.p != s.pen():
		s.push(b.p, edge{})
	}
}

func (s *Scene) pushPart(e int32, form shape, a, b mark) {
	form.source, _, _ = s.source(e)
	form.t0, form.t1 = s.parameter(e, a), s.parameter(e, b)
	if b.p == s.pen() {
		if n := len(s.next.edges); n > int(s.next.chains[len(s.next.chains)-1].first) {
			if last := &s.shapes[s.next.edges[n-1].shape]; last.source == form.source && last.t1 == form.t0 && last.source != nil {
				last.t1 = form.t1
			}
		}
		return
	}
	at := s.edges[e]
	at.shape = int32(len(s.shapes))
	s.shapes = append(s.shapes, form)
	s.push(b.p, at)
}

// parameter returns the parameter of a mark in the source of its edge.
func (s *Scene) parameter(e int32, m mark) float64 {
	source, t0, t1 := s.source(e)
	switch {
	case m.fraction <= 0:
		return t0
	case m.fraction >= 1:
		return t1
	case source == nil || s.shape(e).kind == Straight || !s.sourced:
		return t0 + (t1-t0)*m.fraction
	case s.isArc(e): // its spans may differ much in length
		from, to := source.LengthTo(t0), source.LengthTo(t1)
		return s.view.foot(track{source, source.ParamAt(from + (to-from)*m.fraction)}, m.p, t0, t1)
	}
	return s.view.foot(track{source, t0 + (t1-t0)*m.fraction}, m.p, t0, t1)
}

const (
	// flatError is the sagitta, relative to its coordinates, below which an arc is drawn straight.
	// It is four times the limit at which package curve takes three points to lie in line.
	flatError = 0x1p-48
	// widestArc, in radians, keeps the ends of an arc far enough apart to fix its circle.
	widestArc = 1.5 * math.Pi
)

func (s *Scene) copyArc(e int32, a, b mark, forward bool) {
	form := *s.shape(e)
	if !forward {
		form.turn = -form.turn
	}
	from, to := s.ends(e)
	share := math.Abs(b.fraction - a.fraction)
	if form.third == onArc && share == 1 && (s.pen() == from && b.p == to || s.pen() == to && b.p == from) && s.radius == 0 {
		s.pushPart(e, form, a, b)
		return
	}
	w := s.motion(e)
	middle := mark{fraction: (a.fraction + b.fraction) / 2}
	middle.p = w.at(middle.fraction)
	stated := false
	if form.third == onArc { // a stated point near the middle keeps the circle exactly
		via := mark{form.via, w.fraction(form.via)}
		off := math.Abs(via.fraction - middle.fraction)
		if stated = off < 0.3*share; stated {
			middle = via
		} else if off < 0.49*share && form.source != nil && form.source.Space().Layout != 0 {
			s.copyArc(e, a, via, forward) // it has a height or a measure of its own
			s.copyArc(e, via, b, forward)
			return
		}
	}
	s.rounded = s.rounded || !stated
	if share*math.Abs(w.angle) > widestArc {
		s.copyArc(e, a, middle, forward)
		s.copyArc(e, middle, b, forward)
		return
	}
	form.third, form.via = onArc, s.sharedVia(s.pen(), middle.p, b.p, w)
	flat := flatError * max(math.Abs(b.p.X), math.Abs(b.p.Y))
	if !s.sparing {
		flat = max(flat, s.radius)
	}
	if w.sagitta(share) <= 2*flat || exact.Orient(s.pen(), form.via, b.p) != int(form.turn) {
		form.kind, form.turn, s.rounded = Straight, 0, true
		if s.soft != nil { // it is still the arc when it is written out
			form.kind = Chord
		}
	}
	s.pushPart(e, form, a, b)
}

// sharedVia returns the middle point of an arc with the same ends that was drafted earlier and
// lies within the radius of w, so that the two become one. Otherwise it returns via.
func (s *Scene) sharedVia(from, via, to r2.Point, w motion) r2.Point {
	if s.radius == 0 {
		return via
	}
	ends := [2]r2.Point{from, to}
	if less(to, from) {
		ends = [2]r2.Point{to, from}
	}
	for _, other := range s.arcs[ends] {
		if other.Sub(w.from).Sub(w.offset(w.fraction(other))).Norm() <= 2*s.radius &&
			exact.Orient(from, to, other) == exact.Orient(from, to, via) {
			return other
		}
	}
	if s.arcs == nil {
		s.arcs = map[[2]r2.Point][]r2.Point{}
	}
	s.arcs[ends] = append(s.arcs[ends], via)
	return via
}

// copyHalves drafts one chain along halves that follow each other.
func (s *Scene) copyHalves(halves []Half, closed bool) {
	s.beginChain(chain{closed: closed}, s.stop(halves[0]).at.xy)
	for i := 0; i < len(halves); i++ {
		first := halves[i]
		for i+1 < len(halves) && s.continues(halves[i], halves[i+1]) {
			i++
		}
		s.copyRun(first, s.Twin(halves[i]))
	}
	s.endChain(edge{})
}

// continues reports whether h goes on from g within one edge, so that no vertex is needed.
func (s *Scene) continues(g, h Half) bool { return s.Twin(g) == h.Opposite() && !s.stop(h).vertex }

// copyRun drafts a chain's edges from the stop of h, in its direction, up to the stop of back.
func (s *Scene) copyRun(h, back Half) {
	e, last, forward := s.ray(h).edge, s.ray(back).edge, h.Forward()
	a, end := s.markOf(h), s.markOf(back)
	// On the last edge already, the run may still have to go all the way round.
	for round := e == last && !s.ahead(h, back); e != last || round; round = false {
		if forward {
			s.copyPart(e, a, mark{s.points[e+1], 1}, true)
			e = s.vertex(e + 1)
			a = mark{s.points[e], 0}
		} else {
			s.copyPart(e, a, mark{s.points[e], 0}, false)
			e = s.before(e)
			a = mark{s.points[e+1], 1}
		}
	}
	s.copyPart(e, a, end, forward)
}

// ahead reports whether, on one edge, the stop of back lies ahead of that of h.
func (s *Scene) ahead(h, back Half) bool {
	if s.stop(h).vertex || s.stop(back).vertex {
		return true
	}
	return h>>1 != back>>1 && (back > h) == h.Forward()
}

// markOf returns the start of a half as a mark on its first edge.
func (s *Scene) markOf(h Half) mark {
	from := s.stop(h)
	if from.vertex {
		return mark{from.at.xy, float64(h & 1)}
	}
	s.rounded = s.rounded || from.at.kind != stated
	return mark{from.at.xy, s.motion(from.edge).fraction(from.at.xy)}
}
