package planar

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// piece is a run of edges that is monotone in the order of [less], or one arc that turns back in
// x. Either way it cannot meet itself.
type piece struct {
	low, high int32 // its edges in that order; for a lone arc, both are the arc
	step      int32 // ±1 from low to high; 0 for a lone arc
	curved    bool  // whether it has an arc
}

func (p piece) edges() int { return int(1 + (p.high-p.low)*p.step) }

// pieceEdges limits a piece, so that its box stays near its edges.
const pieceEdges = 16

// needIndex makes the index, unless it is there.
func (s *Scene) needIndex() {
	if !s.indexed {
		s.index()
	}
}

// index cuts the chains into pieces and puts those in the tree.
func (s *Scene) index() {
	s.pieces, s.indexed = s.pieces[:0], true
	s.tree.Reset()
	for i := range s.chains {
		for e, last := s.chains[i].first, s.chains[i].last; e < last; {
			if len(s.pieces) == piecesToJudgeBy {
				s.expectPieces(e)
			}
			if s.isArc(e) && !s.monotone(e) {
				s.pieces = append(s.pieces, piece{e, e, 0, true})
				s.tree.Add(s.shape(e).box)
				e++
			} else {
				e = s.addRun(e, min(last, e+pieceEdges))
			}
		}
	}
	s.tree.Build()
}

// piecesToJudgeBy is how many pieces show how many a large scene will have.
const piecesToJudgeBy = 1 << 12

// expectPieces makes room for the pieces from an edge on, if they are like those before it.
func (s *Scene) expectPieces(e int32) {
	more := int(1.1 * piecesToJudgeBy * float64(len(s.edges)-int(e)) / float64(e))
	s.pieces = slices.Grow(s.pieces, more)
	s.tree.Grow(more)
}

// monotone notes the box of an arc, and reports whether it is sure never to turn back in x.
func (s *Scene) monotone(e int32) bool {
	form := s.shape(e)
	form.box = s.box(e)
	from, to := s.ends(e)
	chord := to.Sub(from)
	ahead := r2.Point{X: math.Copysign(1, chord.X)}
	return s.heads(e, from, chord, ahead) && s.heads(e, to, chord.Mul(-1), ahead.Mul(-1))
}

// indexedBox is the box of an edge of an indexed scene.
func (s *Scene) indexedBox(e int32) index.Box {
	if s.isArc(e) {
		return s.shape(e).box
	}
	return index.BoxOf(s.ends(e))
}

// addRun adds the longest monotone piece from first on, and returns the edge after it.
func (s *Scene) addRun(first, limit int32) int32 {
	points := s.points[first : limit+1]
	rising, curved := less(points[0], points[1]), false
	low, high := points[0].Y, points[0].Y
	n := 0
	for ; n+1 < len(points) && less(points[n], points[n+1]) == rising; n++ {
		if e := first + int32(n); s.isArc(e) {
			if n > 0 && !s.monotone(e) {
				break
			}
			box := &s.shape(e).box
			low, high, curved = min(low, box.MinY), max(high, box.MaxY), true
		}
		low, high = min(low, points[n+1].Y), max(high, points[n+1].Y)
	}
	last := first + int32(n) - 1
	if rising {
		s.pieces = append(s.pieces, piece{first, last, 1, curved})
		s.tree.Add(index.Box{MinX: points[0].X, MinY: low, MaxX: points[n].X, MaxY: high})
	} else {
		s.pieces = append(s.pieces, piece{last, first, -1, curved})
		s.tree.Add(index.Box{MinX: points[n].X, MinY: low, MaxX: points[0].X, MaxY: high})
	}
	return last + 1
}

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
	if 0 < len(s.points) && len(s.points) <= sieveLimit {
		s.sieve() // the index is made later, if it comes to that
		return nil
	}
	s.index()
	limit += len(s.edges)
	if err = s.meetAll(ctx, limit, stepsPerEdge*len(s.edges)); errors.Is(err, errCrowded) {
		err = s.meetBySweep(ctx, limit)
	}
	return err
}

// stepsPerEdge is how far pieces may be walked before the sweep line is the cheaper way. A step
// costs about a hundredth of what the line spends on an edge.
// Solving for an arc counts for more.
const stepsPerEdge, stepsPerArc = 48, 4

var errCrowded = errors.New("too many boxes overlap")

// meetAll tries the pairs of pieces whose boxes meet, up to a budget of steps along them. Each
// crossing adds to the budget, since the sweep line would have to halt there too.
func (s *Scene) meetAll(ctx context.Context, limit, budget int) (err error) {
	visits := 0
	s.tree.Pairs(func(a, b int) bool {
		p, q := s.pieces[a], s.pieces[b]
		s.meetPieces(p, q)
		budget -= p.edges() + q.edges()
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
