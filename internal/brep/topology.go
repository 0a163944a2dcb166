package brep

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/grow"
)

// Knot is a place where a mesh is not one sheet: an edge of more than two faces, or a vertex
// where faces touch that share no edge there.
type Knot struct {
	From, To r3.Vector // the same for a vertex
	Faces    []int32   // on the edge, or one from each fan around the vertex
	Edges    int       // that join this one, itself included; 0 for a vertex
}

// Knots returns one knot for each connected set of crowded edges, and one for each other vertex
// with faces all round it, and more besides. It leaves out edges between suspect vertices,
// and those of vague faces.
func (m *Mesh) Knots() []Knot { return m.appendPinches(m.crowdedEdges()) }

func (m *Mesh) crowdedEdges() (knots []Knot) {
	if len(m.crowds) == 0 {
		return nil
	}
	m.sets.Reset(len(m.Points))
	for _, h := range m.crowds {
		m.sets.Join(m.from(h), m.to(h))
	}
	for _, h := range m.border { // as of a partition, which meets the walls on both sides
		if m.Marks[m.from(h)]&m.Marks[m.to(h)]&crowded != 0 {
			m.sets.Join(m.from(h), m.to(h))
		}
	}
	index := map[int32]int{}
	for _, h := range m.crowds {
		faces := []int32{m.face(h)}
		for g := m.around[h]; g != h; g = m.around[g] {
			faces = append(faces, m.face(g))
		}
		if m.Marks[m.from(h)]&m.Marks[m.to(h)]&Suspect != 0 || slices.ContainsFunc(faces, m.vague) {
			continue
		}
		set := m.sets.Find(m.from(h))
		if _, known := index[set]; !known {
			index[set] = len(knots)
			knots = append(knots, Knot{From: m.Points[m.from(h)], To: m.Points[m.to(h)], Faces: slices.Compact(faces)})
		}
		knots[index[set]].Edges++
	}
	return knots
}

func (m *Mesh) vague(face int32) bool { return m.Faces[face].Shape == Vague }

func (m *Mesh) appendPinches(knots []Knot) []Knot {
	const unseen = -1
	m.seen = grow.Filled(m.seen, len(m.around), false)
	m.starts = grow.Filled(m.starts, len(m.Points), unseen) // for each vertex its first corner, doubled, and 1 if a fan is whole
	for h := range half(len(m.around)) {
		if m.seen[h] {
			continue
		}
		v, whole := m.from(h), int32(0)
		if m.fan(h, h) {
			whole = 1
		} else {
			m.fan(h, h.prev())
		}
		if m.starts[v] == unseen {
			m.starts[v] = 2*int32(h) + whole
			continue
		}
		if m.starts[v] |= whole; m.starts[v]&1 == 1 && m.Marks[v]&(crowded|pinched) == 0 {
			m.Marks[v] |= pinched
			knots = append(knots, Knot{From: m.Points[v], To: m.Points[v], Faces: []int32{m.face(half(m.starts[v] / 2)), m.face(h)}})
		}
	}
	return knots
}

// fan goes round the vertex of a corner, leaving by one of the corner's sides, and notes the
// corners that it passes. It reports whether it came all the way round.
func (m *Mesh) fan(corner, side half) bool {
	v := m.from(corner)
	for {
		m.seen[corner] = true
		g, ok := m.twin(side)
		if !ok {
			return false
		}
		if corner, side = g.next(), g.next(); m.from(g) == v {
			corner, side = g, g.prev()
		}
		if m.seen[corner] {
			return true
		}
	}
}

// Part is a set of faces that join each other.
type Part struct {
	First int32
	Size  int
}

// Parts divides the faces from first up to end by the edges that they share. It returns nothing
// if they are all one, and else the largest part first.
func (m *Mesh) Parts(first, end int32) []Part {
	m.joinByEdges(first, end)
	return m.parts(first, end)
}

func (m *Mesh) joinByEdges(first, end int32) {
	m.sets.Reset(int(end - first))
	from, to := m.span(first, end)
	for h := half(3 * from); h < half(3*to); h++ {
		if g := m.around[h]; g > h && g < half(3*to) && m.face(g) != m.face(h) {
			m.sets.Join(m.face(h)-first, m.face(g)-first)
		}
	}
}

func (m *Mesh) parts(first, end int32) (parts []Part) {
	m.starts = grow.Filled(m.starts, int(end-first), 0)
	count := 0
	for f := first; f < end; f++ {
		if len(m.trianglesOf(f)) > 0 {
			size := &m.starts[m.sets.Find(f-first)]
			if *size++; *size == 1 {
				count++
			}
		}
	}
	if count < 2 {
		return nil
	}
	largest := 0
	for f, size := range m.starts {
		if size > 0 {
			if parts = append(parts, Part{first + int32(f), int(size)}); int(size) > parts[largest].Size {
				largest = len(parts) - 1
			}
		}
	}
	return slices.Concat(parts[largest:largest+1], parts[:largest], parts[largest+1:])
}

// Islands is [Mesh.Parts] for all the faces, where a shared vertex is enough to join two. All
// suspect vertices count as one, since a face that was left out may have joined them.
func (m *Mesh) Islands() []Part {
	n := int32(len(m.Faces))
	m.sets.Reset(int(n))
	const unseen = -1
	m.starts = grow.Filled(m.starts, len(m.Points)+1, unseen) // a face at each vertex
	for t, triangle := range m.Triangles {
		for _, v := range triangle {
			if m.Marks[v]&Suspect != 0 {
				v = int32(len(m.Points))
			}
			if other := m.starts[v]; other != unseen && other != m.faceOf[t] {
				m.sets.Join(other, m.faceOf[t])
			}
			m.starts[v] = m.faceOf[t]
		}
	}
	islands := m.parts(0, n)
	for t := 0; islands != nil && t < len(m.Triangles); t++ {
		if m.sets.Find(m.faceOf[t]) != islands[0].First {
			for _, v := range m.Triangles[t] {
				m.Marks[v] |= stray
			}
		}
	}
	return islands
}

// Hole is a loop of edges that have a face on one side only.
type Hole struct {
	Loop  []r3.Vector // its first position is not repeated
	Faces []int32     // along each edge
}

// Holes returns the holes that nothing else explains. It leaves out open edges that lead to a
// suspect vertex, to one of [Mesh.Knots], or to one of the lesser [Mesh.Islands]; call those first.
func (m *Mesh) Holes() (holes []Hole) {
	if len(m.border) == 0 {
		return nil
	}
	m.sets.Reset(len(m.Points))
	for _, h := range m.border {
		m.sets.Join(m.from(h), m.to(h))
	}
	explained, edges := map[int32]bool{}, map[int32][]half{}
	for _, h := range m.border {
		from, to := m.from(h), m.to(h)
		if (m.Marks[from]|m.Marks[to])&(Suspect|crowded|pinched|stray) != 0 {
			explained[m.sets.Find(from)] = true
		}
		edges[from], edges[to] = append(edges[from], h), append(edges[to], h)
	}
	m.seen = grow.Filled(m.seen, len(m.around), false)
	for _, h := range m.border {
		if !m.seen[h] && !explained[m.sets.Find(m.from(h))] {
			holes = m.appendLoops(holes, m.to(h), edges)
		}
	}
	return holes
}

// appendLoops walks from a vertex along open edges that it has not seen, and cuts off a loop
// whenever it comes to a vertex again. It goes against the halves where it can, so that a loop
// runs as the ring of the missing face would.
func (m *Mesh) appendLoops(holes []Hole, v int32, edges map[int32][]half) []Hole {
	var path []int32
	var faces []int32
	place := map[int32]int{}
	for {
		if i, again := place[v]; again {
			hole := Hole{Faces: slices.Clone(faces[i:])}
			for _, u := range path[i:] {
				hole.Loop = append(hole.Loop, m.Points[u])
				delete(place, u)
			}
			holes, path, faces = append(holes, hole), path[:i], faces[:i]
		}
		edges[v] = slices.DeleteFunc(edges[v], func(h half) bool { return m.seen[h] })
		if len(edges[v]) == 0 {
			return holes
		}
		h := edges[v][max(0, slices.IndexFunc(edges[v], func(h half) bool { return m.to(h) == v }))]
		m.seen[h], place[v] = true, len(path)
		path, faces, v = append(path, v), append(faces, m.face(h)), m.from(h)+m.to(h)-v
	}
}
