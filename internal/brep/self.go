package brep

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"github.com/cornu-geo/cornu/internal/bvh"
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
// Zero workers means one for each core.
func (m *Mesh) Collisions(ctx context.Context, atGaps Contact, workers int) []Collision {
	defer m.ahead.Wait()
	if len(m.Triangles) == 0 || m.isSoundHut() {
		return nil
	}
	if m.findPlanes(); m.starShaped() {
		return nil
	}
	m.seen = filled(m.seen, len(m.Faces), false) // the faces that reach a gap
	for t := 0; t < len(m.Triangles) && !m.Closed(); t++ {
		if v := m.Triangles[t]; (m.Marks[v[0]]|m.Marks[v[1]]|m.Marks[v[2]])&(open|crowded) != 0 {
			m.seen[m.faceOf[t]] = true
		}
	}
	if m.fans = m.fans[:0]; len(m.Triangles) >= fewestForFans {
		m.findFans()
	}
	whole := m.index().Join(m.index())
	if len(m.Triangles) <= partSize {
		return m.gather(m.search(ctx, whole, atGaps))
	}
	parts := whole.Split(nil, partSize)
	hits := make([][]hit, len(parts))
	var group errgroup.Group
	group.SetLimit(cmp.Or(workers, runtime.GOMAXPROCS(0)))
	for i, part := range parts {
		group.Go(func() error {
			hits[i] = m.search(ctx, part, atGaps)
			return nil
		})
	}
	_ = group.Wait() // no search fails
	return m.gather(slices.Concat(hits...))
}

// patience is how many pairs of some items are worth testing. That is all of them, unless thousands
// of faces could meet on one edge. Such a mesh has a knot, so it is known to be faulty.
func (m *Mesh) patience(items int) int {
	const mostPairsPerItem = 256
	if m.mostCrowded > mostPairsPerItem {
		return mostPairsPerItem * items
	}
	return math.MaxInt
}

func (m *Mesh) search(ctx context.Context, part bvh.Join, atGaps Contact) (hits []hit) {
	visits, patience := 0, m.patience(min(len(m.Triangles), partSize))
	part.Pairs(func(a, b int32) bool {
		if visits++; visits%visitsPerPoll == 0 && (visits > patience || ctx.Err() != nil) {
			return false
		}
		if len(m.fans) > 0 && m.sideBySide(a, b) {
			return true
		}
		f, g := m.faceOf[a], m.faceOf[b]
		if f == g && m.Faces[f].Shape != Curved {
			return true
		}
		kind := m.collide(a, b)
		if kind == Apart || m.vague(f) || m.vague(g) || kind < atGaps && m.seen[f] && m.seen[g] {
			return true
		}
		hits = append(hits, hit{min(a, b), max(a, b), kind})
		return len(hits) < hitsPerPart
	})
	return hits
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
