package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/grow"
)

// Where two knitted curves touch, they lie within the resolution for a while, and so share a few
// edges. Those edges are grazes. Curves that truly run together can part only where one of them
// ends or changes its form, so a shared stretch is a graze unless it has such a point at each end.

// Grazes reports whether a half only seems to coincide with others, because its curve touches
// theirs.
func (s *Scene) Grazes(h Half) bool {
	if s.soft == nil {
		return false
	}
	if s.findGrazes(); !h.Forward() {
		h = s.Twin(h)
	}
	return s.grazes[h>>1]
}

// Contact returns the node that stands for all those that grazes join to the given one.
func (s *Scene) Contact(node int) int {
	if s.soft == nil {
		return node
	}
	s.findGrazes()
	return int(s.contacts[node])
}

func (s *Scene) firm(node int) bool {
	at := &s.stop(s.Star(node)[0]).at
	return at.kind == stated && !s.soft[at.xy]
}

func (s *Scene) findGrazes() {
	if s.contacts != nil {
		return
	}
	s.grazes = make([]bool, len(s.stops))
	s.groups.Reset(s.NumNodes())
	for chain := range s.chains {
		var run []Half // since the last firm node
		for h := range s.Halves(chain) {
			if run = append(run, h); s.firm(s.Node(s.Twin(h))) {
				s.judgeRun(run)
				run = run[:0]
			}
		}
		s.judgeRun(run)
	}
	s.contacts = make([]int32, s.NumNodes())
	best := grow.Filled(nil, s.NumNodes(), int32(-1))
	for node := range s.contacts {
		if group := s.groups.Find(int32(node)); best[group] < 0 || s.firm(node) {
			best[group] = int32(node)
		}
	}
	for node := range s.contacts {
		if s.contacts[node] = best[s.groups.Find(int32(node))]; s.firm(node) {
			s.contacts[node] = int32(node)
		}
	}
}

func (s *Scene) judgeRun(run []Half) {
	shared := len(run) > 0 && s.firm(s.Node(run[0])) && s.firm(s.Node(s.Twin(run[len(run)-1])))
	for _, h := range run {
		shared = shared && len(s.Bundle(h)) > 1
	}
	for _, h := range run {
		from, to := s.stop(h), s.stop(s.Twin(h))
		if !shared && len(s.Bundle(h)) > 1 && (s.soft[from.at.xy] || s.soft[to.at.xy]) {
			s.grazes[h>>1] = true
			s.groups.Join(from.node, to.node)
		}
	}
}

// polishReach, in resolutions, is how far the end of a part may move to where the true curves
// meet. That covers crossings down to about a degree.
const polishReach = 64

// polish finds where the curves at a node really meet, if any of them is drawn by chords. The
// search goes no further than reach.
func (s *Scene) polish(node int, reach float64) r2.Point {
	star := s.Star(node)
	at := s.stop(star[0]).at.xy
	if s.soft == nil || s.firm(node) {
		return at
	}
	var first Half
	var a track
	for _, h := range star {
		e := s.ray(h).edge
		source, _, _ := s.source(e)
		if source == nil || a.source != nil && h == first.Opposite() {
			continue
		}
		b := track{source, s.parameter(e, s.markOf(h))}
		if a.source == nil {
			first, a = h, b
		} else if s.shape(e).kind == Chord || s.shape(s.ray(first).edge).kind == Chord {
			if p, ok := s.view.meet(a, b, at); ok && p.Sub(at).Norm() <= reach {
				return p
			}
		}
	}
	return at
}

// polishEnds notes the true ends of some halves, for when they are written out.
func (s *Scene) polishEnds(halves []Half) {
	if s.soft == nil {
		return
	}
	if s.polished == nil {
		s.polished = map[r2.Point]r2.Point{}
	}
	rounded := s.rounded
	note := func(h Half) {
		if at := s.stop(h).at.xy; len(s.Star(s.Node(h))) > 2 {
			s.polished[at] = s.polish(s.Node(h), polishReach*s.view.resolution)
		}
	}
	for i, h := range halves {
		if i == 0 || s.Twin(halves[i-1]) != h.Opposite() {
			note(h)
		}
	}
	note(s.Twin(halves[len(halves)-1]))
	s.rounded = rounded
}

// Meeting returns the position of a node, and the parameter at which a half's chain passes it.
// For curves that touch, it is where their tangents agree.
func (s *Scene) Meeting(h Half) Pass {
	pass, e := s.Along(h), s.ray(h).edge
	at := s.polish(s.Node(h), math.Inf(1))
	sourced := s.sourced
	s.sourced = true
	if pass.T = s.parameter(e, s.markOf(h)); at != s.stop(h).at.xy {
		if source, _, _ := s.source(e); source != nil {
			pass.T = s.view.foot(track{source, pass.T}, at, 0, float64(source.NumSpans()))
		}
	}
	pass.At, s.sourced = s.view.unproject(at), sourced
	return pass
}
