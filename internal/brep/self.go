package brep

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/grow"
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
	if m.findBounds(); m.starShaped() {
		return nil
	}
	m.seen = grow.Filled(m.seen, len(m.Faces), false) // the faces that reach a gap
	for t := 0; t < len(m.Triangles) && !m.Closed(); t++ {
		if v := m.Triangles[t]; (m.Marks[v[0]]|m.Marks[v[1]]|m.Marks[v[2]])&(open|crowded) != 0 {
			m.seen[m.faceOf[t]] = true
		}
	}
	if m.fans = m.fans[:0]; len(m.Triangles) >= fewestForFans {
		m.findFans()
	}
	if !m.boxesPileUp() {
		if hits, ok := m.searchBoxes(ctx, atGaps, workers, pairBudget(len(m.Triangles))); ok {
			return m.gather(hits)
		}
	}
	return m.gather(m.searchSlivers(ctx, atGaps))
}

// boxesPileUp reports whether a sample shows that the search by boxes would go past its budget.
func (m *Mesh) boxesPileUp() bool {
	const samples, enough = 16, 4
	const many = 2 * pairsPerTriangle * samples / enough // a pair is counted from both sides
	if len(m.Triangles) < samples*many {
		return false
	}
	tree, piled := m.index(), 0
	for i := range samples {
		met := 0
		if tree.Search(m.boxOf(int32(len(m.Triangles)/samples*i)), func(int32) { met++ }); met > many {
			piled++
		}
	}
	return piled >= enough
}

// pairsPerTriangle is how many are tried by their boxes along the axes, before turned boxes are
// the cheaper way. An ordinary mesh has under a dozen.
const pairsPerTriangle = 48

func pairBudget(triangles int) int64 { return pairsPerTriangle*int64(triangles) + 4*visitsPerPoll }

// searchBoxes tries the pairs whose boxes meet, and reports false if they are more than a budget.
func (m *Mesh) searchBoxes(ctx context.Context, atGaps Contact, workers int, budget int64) (hits []hit, ok bool) {
	whole := m.index().Join(m.index())
	if len(m.Triangles) <= partSize {
		s := search{Mesh: m, atGaps: atGaps, room: hitsPerPart}
		whole.Pairs(func(a, b int32) bool {
			return s.try(a, b) && (s.visits%visitsPerPoll != 0 || s.visits <= budget && ctx.Err() == nil)
		})
		return s.hits, s.visits <= budget
	}
	return m.searchParts(ctx, whole.Split(nil, partSize), atGaps, workers, budget)
}

func (m *Mesh) searchParts(ctx context.Context, parts []bvh.Join, atGaps Contact, workers int, budget int64) (_ []hit, ok bool) {
	hits := make([][]hit, len(parts))
	var visits atomic.Int64
	var group errgroup.Group
	group.SetLimit(cmp.Or(workers, runtime.GOMAXPROCS(0)))
	for i := 0; i < len(parts) && visits.Load() <= budget; i++ {
		group.Go(func() error {
			s := search{Mesh: m, atGaps: atGaps, room: hitsPerPart}
			parts[i].Pairs(func(a, b int32) bool {
				return s.try(a, b) && (s.visits%visitsPerPoll != 0 || visits.Load()+s.visits <= budget && ctx.Err() == nil)
			})
			hits[i] = s.hits
			visits.Add(s.visits)
			return nil
		})
	}
	_ = group.Wait() // no search fails
	return slices.Concat(hits...), visits.Load() <= budget
}

// searchSlivers tries the pairs whose turned boxes meet.
func (m *Mesh) searchSlivers(ctx context.Context, atGaps Contact) []hit {
	s, patience := search{Mesh: m, atGaps: atGaps, room: hitsPerPart * (1 + len(m.Triangles)/partSize)}, int64(m.patience(len(m.Triangles)))
	m.slivers().Pairs(m.slivers(), 0, func(a, b int32) bool {
		return s.try(a, b) && (s.visits%visitsPerPoll != 0 || s.visits <= patience && ctx.Err() == nil)
	})
	return s.hits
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

// search collects the hits among some pairs of triangles.
type search struct {
	*Mesh
	atGaps Contact
	hits   []hit
	room   int
	visits int64
}

// try reports whether there is room for more hits.
func (s *search) try(a, b int32) bool {
	m := s.Mesh
	if s.visits++; len(m.fans) > 0 && m.sideBySide(a, b) {
		return true
	}
	f, g := m.faceOf[a], m.faceOf[b]
	if f == g && m.Faces[f].Shape != Curved {
		return true
	}
	kind := m.collide(a, b)
	if kind == Apart || m.vague(f) || m.vague(g) || kind < s.atGaps && m.seen[f] && m.seen[g] {
		return true
	}
	s.hits = append(s.hits, hit{min(a, b), max(a, b), kind})
	return len(s.hits) < s.room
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
