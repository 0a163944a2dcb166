package planar

import (
	"container/heap"
	"slices"
)

// sweepHalves passes a sweep line over a scene whose stars are in order. At each halt, visit gets
// for each strand on the line the half that runs along it, with the north to its left.
func (s *Scene) sweepHalves(visit func(l *sweepLine, halves []Half)) {
	l := s.newSweepLine()
	for node := range s.NumNodes() {
		if at := s.stop(s.Star(node)[0]); !at.vertex {
			heap.Push(&l.ahead, at.at)
		}
	}
	halves := make([]Half, len(l.all))
	for l.advance() {
		for _, i := range l.leaving {
			halves[i] = s.sight(l.at, l.all[i].ray).half
		}
		slices.SortFunc(l.leaving, func(i, k int32) int {
			if c := l.compareOnward(&l.at, i, k); c != 0 {
				return c
			}
			return s.compareCoincident(halves[i], halves[k])
		})
		visit(l, halves)
	}
}

// nestBySweep does the work of [Scene.nest]: what lies under the lowest half that leaves a point
// lies above the strand below it.
func (s *Scene) nestBySweep() {
	s.sweepHalves(func(l *sweepLine, halves []Half) {
		if len(l.leaving) == 0 || len(l.arriving) > 0 {
			return // no connected set starts here
		}
		around := int32(0)
		if l.under != none {
			around = int32(halves[l.under]) + 1
		}
		s.groups.Join(int32(s.Twin(halves[l.leaving[0]]))+1, around)
	})
}

// locateBySweep finds the sites of all the dots.
func (s *Scene) locateBySweep() {
	s.dotSites = make([]Site, len(s.chains))
	s.sweepHalves(func(l *sweepLine, halves []Half) {
		site := Site{Dimension: 2}
		switch {
		case len(l.dots) == 0:
		case len(l.leaving) > 0:
			site = s.siteOn(l.at, l.all[l.leaving[0]].ray)
		case len(l.arriving) > 0:
			last := l.all[l.arriving[0]]
			site = s.siteOn(l.at, ray{last.edge, !last.forward})
		case l.under != none:
			site.Face = s.Left(halves[l.under])
		}
		for _, v := range l.dots {
			s.dotSites[s.edges[v].chain] = site
		}
	})
}
