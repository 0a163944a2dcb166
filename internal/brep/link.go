package brep

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/grow"
)

// half is one side of one triangle. Half 3t+i leaves corner i of triangle t.
type half int32

const noHalf = -1

func (h half) next() half {
	if h%3 == 2 {
		return h - 2
	}
	return h + 1
}

func (h half) prev() half {
	if h%3 == 0 {
		return h + 2
	}
	return h - 1
}

func (m *Mesh) from(h half) int32 { return m.Triangles[h/3][h%3] }
func (m *Mesh) to(h half) int32   { return m.from(h.next()) }
func (m *Mesh) face(h half) int32 { return m.faceOf[h/3] }

// links is how the triangles of a mesh join.
type links struct {
	around      []half // for each half the next on its edge, in rising order and back to the first
	border      []half // those that are alone on their edge
	crowds      []half // the first on each edge that has more than two
	clashes     int    // edges along which two triangles run the same way
	mostCrowded int    // the most triangles on one crowded edge

	starts []int32
	keys   []uint64
	spare  [][3]int32
	seen   []bool
	sets   disjoint.Sets
}

// twin returns the other half on an edge that has just two.
func (l *links) twin(h half) (half, bool) {
	g := l.around[h]
	return g, g != h && l.around[g] == h
}

// Closed reports whether every edge has just two triangles.
func (m *Mesh) Closed() bool { return len(m.border) == 0 && len(m.crowds) == 0 }

// Link finds the triangles on each edge.
func (m *Mesh) Link() {
	m.border, m.crowds, m.clashes, m.mostCrowded = m.border[:0], m.crowds[:0], 0, 0
	for v := range m.Marks {
		m.Marks[v] &= Suspect | Unstated
	}
	for v, last := range m.chainHalves() {
		// A key holds the higher vertex, then the half, and last whether it runs from the higher to the lower.
		keys := m.keys[:0]
		for h := half(last); h != noHalf; h = m.around[h] {
			from, to := m.from(h), m.to(h)
			keys = append(keys, uint64(max(from, to))<<32|uint64(h)<<1|uint64(bit(from > to)))
		}
		slices.Sort(keys)
		for m.keys = keys; len(keys) > 0; {
			n := 1
			for n < len(keys) && keys[n]>>32 == keys[0]>>32 {
				n++
			}
			m.linkEdge(int32(v), keys[:n])
			keys = keys[n:]
		}
	}
}

// chainHalves returns for each vertex the last of the halves whose lower end it is. Until its edge
// is linked, each leads to the one before it by [links.around].
func (m *Mesh) chainHalves() []int32 {
	m.reserving.Wait()
	m.starts = grow.Filled(m.starts, len(m.Points), noHalf)
	m.around = grow.By(m.around[:0], 3*len(m.Triangles))[:3*len(m.Triangles)]
	for i, t := range m.Triangles {
		for k, to := range [3]int32{t[1], t[2], t[0]} {
			last := &m.starts[min(t[k], to)]
			m.around[3*i+k], *last = half(*last), int32(3*i+k)
		}
	}
	return m.starts
}

func (m *Mesh) linkEdge(low int32, keys []uint64) {
	halfOf := func(key uint64) half { return half(uint32(key) >> 1) }
	last := halfOf(keys[len(keys)-1])
	for _, key := range keys {
		m.around[last], last = halfOf(key), halfOf(key)
	}
	mark := crowded
	switch len(keys) {
	case 1:
		m.border, mark = append(m.border, last), open
	case 2:
		m.clashes += int(^(keys[0] ^ keys[1]) & 1)
		return
	default:
		m.crowds, m.mostCrowded = append(m.crowds, m.around[last]), max(m.mostCrowded, len(keys))
	}
	m.Marks[low] |= mark
	m.Marks[keys[0]>>32] |= mark
}
