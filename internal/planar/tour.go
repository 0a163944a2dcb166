package planar

import (
	"iter"

	"github.com/cornu-geo/cornu/internal/grow"
)

// walk is the state of a depth-first tour of the faces.
type walk struct {
	inside Odd     // the closed chains around the current face
	cursor []int32 // for each face its next side to try, or −1 before the first visit
	trail  []Half  // the halves crossed on the way in
}

// Faces yields every face, with the closed chains that surround it an odd number of times, in
// no order. The slice is reused.
func (s *Scene) Faces() iter.Seq2[Face, []int32] {
	return func(yield func(Face, []int32) bool) {
		inside := &s.walk.inside
		inside.Reset(len(s.chains))
		s.Tour(inside.Toggle, func(f Face) bool { return yield(f, inside.Members) })
	}
}

// Tour visits the faces in the order of [Scene.Faces], until visit returns false. On the way it
// tells of each closed chain that it enters or leaves. However deeply the chains nest, that is at
// most twice for each face.
func (s *Scene) Tour(cross func(chain int32), visit func(Face) bool) {
	w := &s.walk
	w.trail, w.cursor = w.trail[:0], grow.Filled(w.cursor, s.NumFaces(), -1)
	for chain := range s.chains {
		if c := &s.chains[chain]; c.inverted && c.closed {
			cross(int32(chain))
		}
	}
	for face := Outside; ; {
		if w.cursor[face] < 0 {
			if w.cursor[face] = s.firstSide[face]; !visit(face) {
				return
			}
		}
		var h Half
		switch {
		case w.cursor[face] < s.firstSide[face+1]:
			h = s.sides[w.cursor[face]]
			if w.cursor[face]++; w.cursor[s.Right(h)] >= 0 {
				continue
			}
			w.trail, face = append(w.trail, h), s.Right(h)
		case len(w.trail) == 0:
			return
		default:
			h = w.trail[len(w.trail)-1]
			w.trail, face = w.trail[:len(w.trail)-1], s.left[h]
		}
		if chain := s.stop(h).chain; s.chains[chain].closed {
			cross(chain)
		}
	}
}

// Odd is the set of the numbers that have been toggled an odd number of times.
type Odd struct {
	Members []int32 // in no order
	place   []int32 // for each number its index in Members, or −1
}

// Reset empties the set, for numbers below n, and keeps the memory.
func (o *Odd) Reset(n int) { o.Members, o.place = o.Members[:0], grow.Filled(o.place, n, -1) }

// Toggle adds a number, or takes it out again.
func (o *Odd) Toggle(i int32) {
	at := o.place[i]
	if at < 0 {
		o.place[i], o.Members = int32(len(o.Members)), append(o.Members, i)
		return
	}
	last := o.Members[len(o.Members)-1]
	o.Members[at], o.place[last] = last, at
	o.Members, o.place[i] = o.Members[:len(o.Members)-1], -1
}
