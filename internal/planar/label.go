package planar

import (
	"iter"

	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// Depths returns for each face how often the chains wind counter-clockwise around it, with each
// chain counted as often as its weight says. Only closed chains may have a weight. The result
// uses the memory of dst.
func (s *Scene) Depths(dst, weights []int32) []int32 {
	dst = grow.Filled(dst, s.NumFaces(), 0)
	for _, h := range s.descend() {
		step := weights[s.Chain(h)]
		if h.Forward() {
			step = -step
		}
		dst[s.Right(h)] = dst[s.left[h]] + step
	}
	return dst
}

// descend returns halves that lead from the outside to every face, nearest faces first.
func (s *Scene) descend() []Half {
	if len(s.descent) > 0 {
		return s.descent
	}
	s.order = grow.Filled(s.order, s.NumFaces(), 0)
	s.order[Outside] = 1
	for i, face := 0, Outside; ; i++ {
		for _, h := range s.Sides(face) {
			if beyond := s.Right(h); s.order[beyond] == 0 {
				s.order[beyond], s.descent = 1, append(s.descent, h)
			}
		}
		if i == len(s.descent) {
			return s.descent
		}
		face = s.Right(s.descent[i])
	}
}

// Right returns the face to the right of a half.
func (s *Scene) Right(h Half) Face { return s.left[s.Twin(h)] }

// Bundle returns the halves that coincide with h, itself included, from right to left.
func (s *Scene) Bundle(h Half) []Half {
	first, end := s.slot[h], s.slot[h]+1
	for s.seams[s.Right(s.stars[first])] {
		first--
	}
	for s.seams[s.left[s.stars[end-1]]] {
		end++
	}
	return s.stars[first:end]
}

// Bundles yields each edge of the arrangement once, as a [Scene.Bundle] whose first half is of
// the earliest chain.
func (s *Scene) Bundles() iter.Seq[[]Half] {
	return func(yield func([]Half) bool) {
		for i := 0; i < len(s.stars); {
			bundle := s.Bundle(s.stars[i])
			i += len(bundle)
			h := bundle[0]
			if from, to := s.Node(h), s.Node(s.Twin(h)); (from < to || from == to && h.Forward()) && !yield(bundle) {
				return
			}
		}
	}
}

// Halves yields the forward halves of a chain in their order.
func (s *Scene) Halves(chain int) iter.Seq[Half] {
	return func(yield func(Half) bool) {
		first, end := s.firstStop[chain], s.firstStop[chain+1]
		if !s.chains[chain].closed {
			end--
		}
		for i := first; i < end; i++ {
			if !yield(Half(2 * i)) {
				return
			}
		}
	}
}

// Ends reports whether an open chain starts or ends at the node of a half.
func (s *Scene) Ends(h Half) bool {
	from := s.stop(h)
	c := s.chainOf(from.edge)
	return !c.closed && from.vertex && (from.edge == c.first || from.edge == c.last)
}

// Site is the cell of the arrangement that a point lies in.
type Site struct {
	// Dimension is 0 at the node of Half, 1 within Half, and 2 in Face.
	Dimension int
	Half      Half
	Face      Face
}

// Dot returns where a chain is that has no edges, and false for any other chain.
func (s *Scene) Dot(chain int) (at [2]float64, ok bool) {
	c := &s.chains[chain]
	return [2]float64{s.points[c.first].X, s.points[c.first].Y}, c.dot()
}

// Locate returns the site of a dot.
func (s *Scene) Locate(chain int) Site {
	site := Site{Dimension: 2}
	if len(s.stars) == 0 {
		return site
	}
	if s.spareLooks < 0 {
		if s.dotSites == nil {
			s.locateBySweep()
		}
		return s.dotSites[chain]
	}
	p := s.points[s.chains[chain].first]
	at, box := vertexAt(p), index.BoxOf(p, p)
	s.needIndex()
	s.tree.Search(box, func(i int) bool {
		piece := s.pieces[i]
		s.spareLooks -= piece.edges()
		for e := min(piece.low, piece.high); e <= max(piece.low, piece.high); e++ {
			if from, to := s.ends(e); p == from || p == to || s.holds(e, p) {
				site = s.siteOn(at, ray{e, p != to})
				return false
			}
		}
		return true
	})
	if bounds := s.tree.Bounds(); site.Dimension == 2 && bounds.Meets(&box) {
		reach := (bounds.MaxX - bounds.MinX) / float64(len(s.pieces))
		if met := s.lookEast(&summit{at: at, width: reach}, bounds.MaxX); met.found {
			site.Face = s.Right(met.half)
		}
	}
	return site
}

// siteOn returns the site of a point from which a ray leaves.
func (s *Scene) siteOn(at point, r ray) Site {
	h := s.sight(at, r).half
	if s.compare(&s.stop(h).at, &at) == 0 {
		return Site{Dimension: 0, Half: h}
	}
	return Site{Dimension: 1, Half: h}
}
