package planar

import "github.com/cornu-geo/cornu/internal/grow"

// makeFaces gathers the halves that have one face on their left.
func (s *Scene) makeFaces() {
	s.findSummits()
	// Member 0 is the outside, and member h+1 the left of the half h.
	s.groups.Reset(1 + 2*len(s.stops))
	for _, h := range s.stars {
		s.groups.Join(int32(h)+1, int32(s.successor(h))+1)
	}
	s.nest()

	s.order = grow.Filled(s.order, len(s.groups), -1)
	s.order[0] = int32(Outside)
	s.left, s.firstSide = grow.Filled(s.left, 2*len(s.stops), 0), append(s.firstSide[:0], 0, 0)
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
	s.sides = grow.Filled(s.sides, len(s.stars), 0)
	for _, h := range s.stars {
		s.firstSide[s.left[h]]--
		s.sides[s.firstSide[s.left[h]]] = h
	}
	s.slivers, s.descent = grow.Filled(s.slivers, s.NumFaces(), unjudged), s.descent[:0]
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
