package planar

import (
	"context"
	"errors"

	"github.com/cornu-geo/cornu/internal/index"
)

// piece is one arc, or a run of straight edges that is monotone in the order of [less]. Either
// way it cannot meet itself.
type piece struct {
	low, high int32 // its edges in that order; for an arc, both are the arc
	step      int32 // ±1 from low to high; 0 for an arc
}

// pieceEdges limits a piece, so that its box stays near its edges.
const pieceEdges = 16

// index cuts the chains into pieces and puts those in the tree.
func (s *Scene) index() {
	s.pieces = s.pieces[:0]
	s.tree.Reset()
	for i := range s.chains {
		for e, last := s.chains[i].first, s.chains[i].last; e < last; {
			if s.isArc(e) {
				s.pieces = append(s.pieces, piece{e, e, 0})
				s.tree.Add(s.box(e))
				e++
			} else {
				e = s.addRun(e, min(last, e+pieceEdges))
			}
		}
	}
	s.tree.Build()
}

// addRun adds the longest piece of straight edges from first on, and returns the edge after it.
func (s *Scene) addRun(first, limit int32) int32 {
	from, to := s.ends(first)
	rising, box := less(from, to), index.BoxOf(from, to)
	e := first + 1
	for ; e < limit && less(to, s.points[e+1]) == rising && !s.isArc(e); e++ {
		to = s.points[e+1]
		box.MinY, box.MaxY = min(box.MinY, to.Y), max(box.MaxY, to.Y)
	}
	if rising {
		box.MaxX = to.X
		s.pieces = append(s.pieces, piece{first, e - 1, 1})
	} else {
		box.MinX = to.X
		s.pieces = append(s.pieces, piece{e - 1, first, -1})
	}
	s.tree.Add(box)
	return e
}

// ErrTangled means that the chains cross too often to be arranged. [Scene.Crossings] then gives
// the crossings that were found.
var ErrTangled = errors.New("the curves cross too often")

// Survey finds where the chains meet themselves or one another, and reports whether they do
// anywhere. It gives up with [ErrTangled] once the crossings outnumber the edges by more
// than limit.
func (s *Scene) Survey(ctx context.Context, limit int) (touched bool, err error) {
	s.settleView()
	if err := s.refine(ctx); err != nil {
		return false, err
	}
	s.index()
	s.noding = noding{pinned: filled(s.pinned, len(s.points), false), stops: s.stops[:0]}
	limit += len(s.edges)
	visits := 0
	s.tree.Pairs(func(a, b int) bool {
		s.meetPieces(s.pieces[a], s.pieces[b])
		if visits++; s.crossings > limit {
			err = ErrTangled
		} else if visits%(1<<12) == 0 {
			err = ctx.Err()
		}
		return err == nil
	})
	return s.touched, err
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
		arc := s.box(p.low)
		for f := min(q.low, q.high); f <= max(q.low, q.high); f++ {
			if box := index.BoxOf(s.ends(f)); box.Meets(&arc) {
				s.meetArc(p.low, f)
			}
		}
	}
}

// meetRuns walks two monotone runs side by side, and so tries only edges that overlap in x.
func (s *Scene) meetRuns(p, q piece) {
	// The edge e has its lower end at e+back and its upper end at e+1−back.
	pBack, qBack := (1-p.step)/2, (1-q.step)/2
	for e, f := p.low, q.low; ; {
		a, b := s.points[e+pBack], s.points[e+1-pBack]
		c, d := s.points[f+qBack], s.points[f+1-qBack]
		if a.X <= d.X && c.X <= b.X &&
			(a.Y <= c.Y || a.Y <= d.Y || b.Y <= c.Y || b.Y <= d.Y) &&
			(a.Y >= c.Y || a.Y >= d.Y || b.Y >= c.Y || b.Y >= d.Y) {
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
