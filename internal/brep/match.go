package brep

import (
	"cmp"
	"slices"
)

type matching struct {
	signatures []signature
	outlines   [2][]uint64
}

// signature is a hash of the edges of a face.
type signature struct {
	hash       uint64
	mesh, face int32
}

// Match finds the faces that have the same edges, in one mesh or in several, and gives every face
// its [Face.Class]. It cuts the faces of a class into the same triangles: one that is not quite
// planar would otherwise cross its twin. Call Link after it.
func (m *Model) Match() {
	m.signatures = m.signatures[:0]
	class := int32(0)
	for i, mesh := range m.Meshes {
		for f := range int32(len(mesh.Faces)) {
			mesh.Faces[f].Class = class
			if class++; len(mesh.trianglesOf(f)) > 0 {
				m.signatures = append(m.signatures, signature{mesh.hash(f), int32(i), f})
			}
		}
	}
	slices.SortFunc(m.signatures, func(a, b signature) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		return cmp.Or(cmp.Compare(a.mesh, b.mesh), cmp.Compare(a.face, b.face))
	})
	var first signature
	for i, s := range m.signatures {
		if i == 0 || s.hash != first.hash {
			first = s
		} else if opposite, same := m.compare(first, s); same {
			m.copyFace(first, s, opposite)
		}
	}
}

// edge names the edge from one vertex to another in the model, and in its last bit the direction.
func (m *Mesh) edge(from, to int32) uint64 {
	a, b := m.welded[from], m.welded[to]
	return uint64(min(a, b))<<33 | uint64(max(a, b))<<1 | uint64(uint32(b-a)>>31)
}

// hash mixes the edges of a face. In a flat one the inner edges come twice, and cancel.
func (m *Mesh) hash(face int32) uint64 {
	var outline, all uint64
	for _, t := range m.trianglesOf(face) {
		for k := range t {
			const odd = 0x9e3779b97f4a7c15
			h := m.edge(t[k], t[(k+1)%3]) >> 1 * odd
			h = (h ^ h>>32) * odd
			outline, all = outline^h^h>>29, all+h
		}
	}
	if m.Faces[face].Shape == Curved {
		return all
	}
	return outline
}

// appendOutline appends the edges that hash mixes, in order.
func (m *Mesh) appendOutline(edges []uint64, face int32) []uint64 {
	for _, t := range m.trianglesOf(face) {
		edges = append(edges, m.edge(t[0], t[1]), m.edge(t[1], t[2]), m.edge(t[2], t[0]))
	}
	slices.Sort(edges)
	outline := edges[:0]
	for _, e := range edges {
		if n := len(outline); n > 0 && outline[n-1] == e^1 && m.Faces[face].Shape != Curved {
			outline = outline[:n-1]
		} else {
			outline = append(outline, e)
		}
	}
	return outline
}

func (m *Model) compare(a, b signature) (opposite, same bool) {
	first, second := m.Meshes[a.mesh].appendOutline(m.outlines[0][:0], a.face), m.Meshes[b.mesh].appendOutline(m.outlines[1][:0], b.face)
	m.outlines = [2][]uint64{first, second}
	return !slices.Equal(first, second), slices.EqualFunc(first, second, func(e, f uint64) bool { return e>>1 == f>>1 })
}

func (m *Model) copyFace(first, second signature, opposite bool) {
	source, target := m.Meshes[first.mesh], m.Meshes[second.mesh]
	target.ahead.Wait()
	target.Faces[second.face].Class = source.Faces[first.face].Class
	from, to := source.trianglesOf(first.face), target.trianglesOf(second.face)
	if len(from) != len(to) || target.Faces[second.face].Shape == Curved {
		return
	}
	for _, t := range to {
		for _, v := range t {
			m.local[target.welded[v]] = v
		}
	}
	for i, t := range from {
		if opposite {
			t[1], t[2] = t[2], t[1]
		}
		to[i] = [3]int32{m.local[source.welded[t[0]]], m.local[source.welded[t[1]]], m.local[source.welded[t[2]]]}
	}
	target.indexed = false
}
