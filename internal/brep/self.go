package brep

import (
	"cmp"
	"context"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/exact"
)

// Collision is a place where faces meet other than at the edges and vertices that they share.
type Collision struct {
	Contact Contact
	Faces   [2]int32 // the earlier first; the same if a curved face meets itself
	At      r3.Vector
	Others  []int32 // further faces that the same line of contact runs through
}

// hit is two triangles that collide, the earlier first.
type hit struct {
	a, b    int32
	contact Contact
}

const (
	// partSize is the most triangles on either side of one part of a search. The parts, and so
	// the results, are the same for any number of workers.
	partSize = 1 << 13
	// hitsPerPart ends a part that has found more than anyone would read.
	hitsPerPart = 1 << 12
	// visitsPerPoll is how many pairs are tested between looks at the context.
	visitsPerPoll = 1 << 14
)

// Collisions returns one collision for each connected line or area of contact. Where the faces
// of a mesh do not join, they must touch beside the gap. So if both of two faces reach an open
// or crowded edge, only contacts of at least the kind atGaps count between them.
func (m *Mesh) Collisions(ctx context.Context, atGaps Contact, workers int) []Collision {
	m.seen = filled(m.seen, len(m.Faces), false) // the faces that reach a gap
	for t := 0; t < len(m.Triangles) && !m.Closed(); t++ {
		if v := m.Triangles[t]; (m.Marks[v[0]]|m.Marks[v[1]]|m.Marks[v[2]])&(open|crowded) != 0 {
			m.seen[m.faceOf[t]] = true
		}
	}
	whole := m.index().Join(m.index())
	if len(m.Triangles) <= partSize {
		return m.gather(m.search(ctx, whole, atGaps))
	}
	parts := whole.Split(nil, partSize)
	hits := make([][]hit, len(parts))
	var group errgroup.Group
	group.SetLimit(workers)
	for i, part := range parts {
		group.Go(func() error {
			hits[i] = m.search(ctx, part, atGaps)
			return nil
		})
	}
	_ = group.Wait() // no search fails
	return m.gather(slices.Concat(hits...))
}

func (m *Mesh) search(ctx context.Context, part bvh.Join, atGaps Contact) (hits []hit) {
	visits := 0
	part.Pairs(func(a, b int32) bool {
		if visits++; visits%visitsPerPoll == 0 && ctx.Err() != nil {
			return false
		}
		f, g := m.faceOf[a], m.faceOf[b]
		if f == g && m.Faces[f].Shape != Curved {
			return true
		}
		kind := m.collide(a, b)
		if kind == Apart || m.Faces[f].Shape == Vague || m.Faces[g].Shape == Vague || kind < atGaps && m.seen[f] && m.seen[g] {
			return true
		}
		hits = append(hits, hit{min(a, b), max(a, b), kind})
		return len(hits) < hitsPerPart
	})
	return hits
}

// collide returns the contact of two triangles, if it is more than the corners that they share.
func (m *Mesh) collide(a, b int32) Contact {
	s, t := &m.Triangles[a], &m.Triangles[b]
	if m.clearOfPlane(s, t) || m.clearOfPlane(t, s) || m.clearInView(s, t) {
		return Apart
	}
	shared := Apart
	for _, v := range s {
		if has(t, v) {
			shared++ // to Point, Edge, and then beyond what may be shared
		}
	}
	first, second := m.corners(a), m.corners(b)
	if kind, _ := contact(&first, &second); kind > shared {
		return kind
	}
	return Apart
}

func has(t *[3]int32, v int32) bool { return t[0] == v || t[1] == v || t[2] == v }

// clearOfPlane reports whether the corners of t that s lacks are surely on one side of s.
func (m *Mesh) clearOfPlane(s, t *[3]int32) bool {
	var plane exact.Plane
	plane.Set(&m.Points[s[0]], &m.Points[s[1]], &m.Points[s[2]])
	sum, n := 0, 0
	for _, v := range t {
		if !has(s, v) {
			sum, n = sum+plane.Guess(&m.Points[v]), n+1
		}
	}
	return n > 0 && (sum == n || sum == -n)
}

// clearInView reports whether, seen along an axis, a side of either triangle has the other
// beyond it, but for shared corners. That settles most neighbours in one plane.
func (m *Mesh) clearInView(s, t *[3]int32) bool {
	origin := m.Points[s[0]]
	axis := m.Points[s[1]].Sub(origin).Cross(m.Points[s[2]].Sub(origin)).LargestComponent()
	at := func(v int32) r2.Point { return exact.Drop(m.Points[v], axis) }
	own, other := [3]r2.Point{at(s[0]), at(s[1]), at(s[2])}, [3]r2.Point{at(t[0]), at(t[1]), at(t[2])}
	return beyondASide(s, t, &own, &other) || beyondASide(t, s, &other, &own)
}

func beyondASide(s, t *[3]int32, own, other *[3]r2.Point) bool {
	turn := exact.Orient(own[0], own[1], own[2])
	for k, next := range [3]int{1, 2, 0} {
		beyond := turn != 0 && !has(t, s[(k+2)%3])
		for i := 0; i < len(t) && beyond; i++ {
			beyond = t[i] == s[k] || t[i] == s[next] || exact.Orient(own[k], own[next], other[i]) == -turn
		}
		if beyond {
			return true
		}
	}
	return false
}

// gather joins hits that are on one line of contact: those whose triangles are neighbours on
// both sides, or lie in the same two faces.
func (m *Mesh) gather(hits []hit) (collisions []Collision) {
	if len(hits) == 0 {
		return nil
	}
	slices.SortFunc(hits, func(g, h hit) int {
		return cmp.Or(cmp.Compare(h.contact, g.contact), cmp.Compare(g.a, h.a), cmp.Compare(g.b, h.b))
	})
	m.sets.Reset(len(hits))
	first := map[[2]int32]int32{}
	note := func(i int, a, b int32) {
		key := [2]int32{min(a, b), max(a, b)}
		if other, ok := first[key]; ok {
			m.sets.Join(other, int32(i))
		} else {
			first[key] = int32(i)
		}
	}
	for i, h := range hits {
		note(i, ^m.faceOf[h.a], ^m.faceOf[h.b])
		for k := range 9 {
			note(i, m.Triangles[h.a][k/3], m.Triangles[h.b][k%3])
		}
	}
	index := map[int32]int{}
	for i, h := range hits {
		faces, set := [2]int32{m.faceOf[h.a], m.faceOf[h.b]}, m.sets.Find(int32(i))
		if set == int32(i) {
			index[set] = len(collisions)
			collisions = append(collisions, Collision{Contact: h.contact, Faces: faces, At: place(m, h.a, m, h.b)})
		}
		c := &collisions[index[set]]
		c.Others = append(c.Others, slices.DeleteFunc(faces[:], func(f int32) bool { return f == c.Faces[0] || f == c.Faces[1] })...)
	}
	for i := range collisions {
		slices.Sort(collisions[i].Others)
		collisions[i].Others = slices.Compact(collisions[i].Others)
	}
	return collisions
}
