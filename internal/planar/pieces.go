package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// piece is a run of edges that is monotone in the order of [less], or one arc that turns back in
// x. Either way it cannot meet itself.
type piece struct {
	low, high int32 // its edges in that order; for a lone arc, both are the arc
	step      int32 // ±1 from low to high; 0 for a lone arc
	curved    bool  // whether it has an arc
	walked    bool  // by the survey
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
				s.pieces = append(s.pieces, piece{low: e, high: e, curved: true})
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
	s.pieces = grow.By(s.pieces, more)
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
		s.pieces = append(s.pieces, piece{low: first, high: last, step: 1, curved: curved})
		s.tree.Add(index.Box{MinX: points[0].X, MinY: low, MaxX: points[n].X, MaxY: high})
	} else {
		s.pieces = append(s.pieces, piece{low: last, high: first, step: -1, curved: curved})
		s.tree.Add(index.Box{MinX: points[n].X, MinY: low, MaxX: points[0].X, MaxY: high})
	}
	return last + 1
}
