package brep

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/disjoint"
)

// half is one side of one triangle. Half 3t+i leaves corner i of triangle t.
type half int32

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
	m.sortHalves()
	m.around = slices.Grow(m.around[:0], len(m.keys))[:len(m.keys)]
	m.border, m.crowds, m.clashes, m.mostCrowded = m.border[:0], m.crowds[:0], 0, 0
	for v := range m.Marks {
		m.Marks[v] &= Suspect | Unstated
	}
	for v := range m.Points {
		keys := m.keys[m.starts[v]:m.starts[v+1]]
		slices.Sort(keys)
		for len(keys) > 0 {
			n := 1
			for n < len(keys) && keys[n]>>32 == keys[0]>>32 {
				n++
			}
			m.linkEdge(int32(v), keys[:n])
			keys = keys[n:]
		}
	}
}

// sortHalves lists the halves by their lower vertex. A key holds the higher vertex, then the
// half, and last whether it runs from the higher to the lower.
func (m *Mesh) sortHalves() {
	starts := filled(m.starts, len(m.Points)+2, 0)
	for _, t := range m.Triangles {
		starts[min(t[0], t[1])+2]++
		starts[min(t[1], t[2])+2]++
		starts[min(t[2], t[0])+2]++
	}
	for v := range m.Points {
		starts[v+2] += starts[v+1]
	}
	keys := slices.Grow(m.keys[:0], 3*len(m.Triangles))[:3*len(m.Triangles)]
	for i, t := range m.Triangles {
		for k, to := range [3]int32{t[1], t[2], t[0]} {
			start := &starts[min(t[k], to)+1]
			keys[*start] = uint64(max(t[k], to))<<32 | uint64(3*i+k)<<1 | uint64(uint32(to-t[k])>>31)
			*start++
		}
	}
	m.starts, m.keys = starts, keys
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
