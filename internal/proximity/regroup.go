package proximity

import (
	"errors"
)

const (
	// stepsPerSpan is how far a search may go before regrouping both shapes is the cheaper way.
	stepsPerSpan = 8
	// fewestSpans is the least that are worth it. Among fewer, many steps only mean that curves
	// are being bisected.
	fewestSpans = 256
)

var errCrowded = errors.New("too many capsules overlap")

// across looks for a pair of pieces from two shapes that is nearer than limit.
//
// A shape is grouped path by path, which is quick to do. But the capsule of a ring is a disc, so
// nested rings, slats and the turns of a spiral all overlap. Past a budget the search starts again
// on spans that are grouped by where they lie, and keeps what it has found.
func (s *search) across(a, b *Shape, limit float64) {
	if spans := a.spans + b.spans; spans >= fewestSpans {
		s.budget = stepsPerSpan * spans
	}
	if s.run(&a.root, &b.root, limit); errors.Is(s.err, errCrowded) {
		s.err, s.budget, s.crowded = nil, 0, true
		p, q := a.regrouped(), b.regrouped()
		s.visit(p, q, s.bound(p, q))
	}
}

// regrouped returns the tree of the shape's single spans, whatever their paths.
func (s *Shape) regrouped() *piece {
	s.regrouping.Do(func() {
		s.byPlace = new(cluster(s.space.appendSpans(make([]piece, 0, s.spans), &s.root)))
	})
	return s.byPlace
}

func (s *Space) appendSpans(spans []piece, p *piece) []piece {
	switch {
	case p.halves != nil:
		return s.appendSpans(s.appendSpans(spans, &p.halves[0]), &p.halves[1])
	case !p.is(straight):
		return append(spans, *p)
	}
	for t := p.t0; t < p.t1; t++ {
		spans = append(spans, s.cut(p.source, t, t+1))
	}
	return spans
}
