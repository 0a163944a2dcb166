package planar

import (
	"context"
	"errors"
	"slices"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// MaxCrossings is the limit for [Scene.Survey] that keeps an arrangement within a few gigabytes.
const MaxCrossings = 1 << 23

// ErrTangled means that the chains cross too often to be arranged. [Scene.Crossings] then gives
// the crossings that were found.
var ErrTangled = cause.Errorf(primitive.ErrTooComplex, "the curves cross too often")

// Survey finds where the chains meet themselves or one another, and reports whether they do
// anywhere. It gives up with [ErrTangled] once the crossings outnumber the edges by more
// than limit.
func (s *Scene) Survey(ctx context.Context, limit int) (touched bool, err error) {
	err = s.survey(ctx, limit)
	s.placeCrossings()
	return s.touched, err
}

// OnlyCrosses reports whether there is at least one place where two stated straight edges cross,
// only between chains that allowed accepts, and no other contact or dot. If not, it has done the
// work of [Scene.Survey].
func (s *Scene) OnlyCrosses(ctx context.Context, limit int, allowed func(a, b int) bool) (bool, error) {
	err := s.survey(ctx, limit)
	if err == nil && len(s.unplaced) > 0 && len(s.stops) == 0 && s.soft == nil && !slices.Contains(s.pinned, true) &&
		!slices.ContainsFunc(s.chains, func(c chain) bool { return c.dot() }) &&
		!slices.ContainsFunc(s.unplaced, func(r recipe) bool { return !allowed(int(s.edges[r.e].chain), int(s.edges[r.f].chain)) }) {
		return true, nil
	}
	s.placeCrossings()
	return false, err
}

func (s *Scene) survey(ctx context.Context, limit int) (err error) {
	s.settleView()
	err = s.refine(ctx)
	if s.forgetMeetings(); err != nil || len(s.chains) == 1 && s.starShaped(&s.chains[0]) {
		return err
	}
	if 0 < len(s.points) && len(s.points) <= index.SieveLimit {
		s.sieve() // the index is made later, if it comes to that
		return nil
	}
	s.index()
	limit += len(s.edges)
	if err = s.meetAll(ctx, limit, stepsPerEdge*len(s.edges)/advanceShare); errors.Is(err, errCrowded) {
		err = s.meetBySweep(ctx, limit, nil)
	}
	return err
}

// stepsPerEdge is how far pieces may be walked before the sweep line is the cheaper way. A step
// costs about a hundredth of what the line spends on an edge.
// Solving for an arc counts for more.
const stepsPerEdge, stepsPerArc = 48, 4

// A budget is paid out as the work gets on, but for one part in advanceShare. So a scene that is
// crowded throughout goes to the sweep line early, and little is thrown away.
const advanceShare = 8

var errCrowded = errors.New("too many boxes overlap")

// meetAll tries the pairs of pieces whose boxes meet, up to a budget of steps along them. Each
// piece adds to the budget, and so does each crossing, since the sweep line would have to halt there too.
func (s *Scene) meetAll(ctx context.Context, limit, budget int) (err error) {
	visits := 0
	s.tree.Pairs(func(a, b int) bool {
		p, q := &s.pieces[a], &s.pieces[b]
		s.meetPieces(*p, *q)
		budget -= p.charge() + q.charge()
		switch visits++; {
		case s.crossings > limit:
			err = ErrTangled
		case budget < stepsPerArc*s.arcTests-stepsPerEdge*s.crossings:
			err = errCrowded
		case visits%(1<<12) == 0:
			err = ctx.Err()
		}
		return err == nil
	})
	return err
}

// charge returns the steps of one walk along a piece, less its share of the budget the first time.
func (p *piece) charge() int {
	if p.walked {
		return p.edges()
	}
	p.walked = true
	return (1 - stepsPerEdge) * p.edges()
}

func (s *Scene) meetPieces(p, q piece) {
	if q.step == 0 {
		p, q = q, p
	}
	switch {
	case q.step == 0:
		s.meetArc(p.low, q.low)
	case p.step != 0:
		s.meetRuns(p, q)
	default:
		for f := min(q.low, q.high); f <= max(q.low, q.high); f++ {
			s.meetEdges(p.low, f)
		}
	}
}

// meetRuns walks two monotone runs side by side, and so tries only edges that overlap in x.
func (s *Scene) meetRuns(p, q piece) {
	// The edge e has its lower end at e+back and its upper end at e+1−back.
	pBack, qBack := (1-p.step)/2, (1-q.step)/2
	for e, f, curved := p.low, q.low, p.curved || q.curved; ; {
		a, b := s.points[e+pBack], s.points[e+1-pBack]
		c, d := s.points[f+qBack], s.points[f+1-qBack]
		switch {
		case curved && (s.isArc(e) || s.isArc(f)):
			s.meetEdges(e, f)
		case max(min(a.Y, b.Y), min(c.Y, d.Y))-min(max(a.Y, b.Y), max(c.Y, d.Y)) <= 0 && a.X <= d.X && c.X <= b.X:
			s.meetLines(e, f)
		}
		switch {
		case e != p.high && !less(d, b):
			e += p.step
		case f != q.high && !less(b, d):
			f += q.step
		default:
			return
		}
	}
}

// meetEdges records where any two edges meet.
func (s *Scene) meetEdges(e, f int32) {
	if !s.isArc(e) {
		e, f = f, e
	}
	if !s.isArc(e) {
		s.meetLines(f, e)
	} else if other := s.indexedBox(f); other.Meets(&s.shape(e).box) {
		s.meetArc(e, f)
	}
}
