package planar

import "iter"

// makeFaces gathers the halves that have one face on their left.
func (s *Scene) makeFaces() {
	s.findSummits()
	// Member 0 is the outside, and member h+1 the left of the half h.
	s.groups.Reset(1 + 2*len(s.stops))
	for _, h := range s.stars {
		s.groups.Join(int32(h)+1, int32(s.successor(h))+1)
	}
	s.nest()

	s.order = filled(s.order, len(s.groups), -1)
	s.order[0] = int32(Outside)
	s.left, s.firstSide = filled(s.left, 2*len(s.stops), 0), append(s.firstSide[:0], 0, 0)
	for _, h := range s.stars {
		face := &s.order[s.groups.Find(int32(h)+1)]
		if *face < 0 {
			*face = int32(len(s.firstSide) - 1)
			s.firstSide = append(s.firstSide, 0)
		}
		s.left[h] = Face(*face)
		s.firstSide[*face]++
	}
	for f := 1; f < len(s.firstSide); f++ {
		s.firstSide[f] += s.firstSide[f-1]
	}
	s.sides = filled(s.sides, len(s.stars), 0)
	for _, h := range s.stars {
		s.firstSide[s.left[h]]--
		s.sides[s.firstSide[s.left[h]]] = h
	}
	s.slivers, s.descent = filled(s.slivers, s.NumFaces(), unjudged), s.descent[:0]
	s.seams = s.seams[:0]
	for f := range Face(s.NumFaces()) {
		s.seams = append(s.seams, s.isSeam(f))
	}
}

// NumFaces counts the faces, the outside included.
func (s *Scene) NumFaces() int { return len(s.firstSide) - 1 }

// Left returns the face to the left of a half. At its node, that is the face between it and the
// next half counter-clockwise.
func (s *Scene) Left(h Half) Face { return s.left[h] }

// Sides returns the halves that have a face on their left. The caller must not change it.
func (s *Scene) Sides(f Face) []Half { return s.sides[s.firstSide[f]:s.firstSide[f+1]] }

// Seam reports whether a face lies between two halves that coincide, and so has no points.
func (s *Scene) Seam(f Face) bool { return s.seams[f] }

func (s *Scene) isSeam(f Face) bool {
	sides := s.Sides(f)
	if f == Outside || len(sides) != 2 || s.successor(sides[0]) != sides[1] {
		return false
	}
	h, other := sides[0], s.Twin(sides[1])
	return h != other && h != s.Twin(other) && s.compareRays(&s.stop(h).at, s.ray(h), s.ray(other)) == 0
}

// walk is the state of a depth-first tour of the faces.
type walk struct {
	inside []int32 // the closed chains around the current face
	place  []int32 // for each chain its index in inside, or −1
	cursor []int32 // for each face its next side to try, or −1 before the first visit
	trail  []Half  // the halves crossed on the way in
}

// Faces yields every face, with the closed chains that surround it an odd number of times, in
// no order. The slice is reused.
func (s *Scene) Faces() iter.Seq2[Face, []int32] {
	return func(yield func(Face, []int32) bool) { s.tour(yield) }
}

func (s *Scene) tour(yield func(Face, []int32) bool) {
	w := &s.walk
	w.inside, w.trail = w.inside[:0], w.trail[:0]
	w.place, w.cursor = filled(w.place, len(s.chains), -1), filled(w.cursor, s.NumFaces(), -1)
	for chain := range s.chains {
		if s.chains[chain].inverted {
			s.toggle(Half(2 * s.firstStop[chain]))
		}
	}
	for face := Outside; ; {
		if w.cursor[face] < 0 {
			if w.cursor[face] = s.firstSide[face]; !yield(face, w.inside) {
				return
			}
		}
		if w.cursor[face] < s.firstSide[face+1] {
			h := s.sides[w.cursor[face]]
			w.cursor[face]++
			if beyond := s.left[s.Twin(h)]; w.cursor[beyond] < 0 {
				s.toggle(h)
				w.trail, face = append(w.trail, h), beyond
			}
			continue
		}
		if len(w.trail) == 0 {
			return
		}
		h := w.trail[len(w.trail)-1]
		s.toggle(h)
		w.trail, face = w.trail[:len(w.trail)-1], s.left[h]
	}
}

func (s *Scene) toggle(h Half) {
	w, chain := &s.walk, int32(s.Chain(h))
	switch at := w.place[chain]; {
	case !s.chains[chain].closed:
	case at < 0:
		w.place[chain] = int32(len(w.inside))
		w.inside = append(w.inside, chain)
	default:
		last := w.inside[len(w.inside)-1]
		w.inside[at], w.place[last] = last, at
		w.inside, w.place[chain] = w.inside[:len(w.inside)-1], -1
	}
}
