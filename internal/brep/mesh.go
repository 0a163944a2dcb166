package brep

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/grow"
)

// Mesh is one surface: faces, each cut into triangles. Add the faces, call [Mesh.Link], and then
// ask about it.
type Mesh struct {
	// Points and Marks have an entry for each vertex.
	Points []r3.Vector
	Marks  []Mark
	// Triangles run counter-clockwise as seen from the front. Those of a face stand together.
	Triangles [][3]int32
	Faces     []Face

	model  *Model
	welded []int32 // for each vertex, its number in the model
	faceOf []int32 // for each triangle
	links
	trees
	low, high r3.Vector // around the vertices, while collisions are looked for
	fans      []fan     // for each vertex, or empty
	hut       hut

	outward bool // whether the front of a closed mesh is its outside
}

// Face is a run of triangles.
type Face struct {
	// Class is the same for faces with the same edges, and for no others, after [Model.Match].
	Class int32
	first int32
	Shape Shape
	// Turned says that the face now looks the other way than when it was added.
	Turned bool
}

// Shape says how far the triangles of a face can be trusted.
type Shape uint8

// The shapes.
const (
	// Flat is a face whose triangles are known not to cross each other.
	Flat Shape = iota
	// Curved is a face that its triangles only approximate.
	Curved
	// Vague is a face whose boundary does not fix its inside. It is tested for no contacts.
	Vague
)

// Mark is a set of facts about a vertex.
type Mark uint8

// The marks. The first two are for the caller to set.
const (
	// Suspect is a vertex of a face that was left out. Gaps around it are to be expected.
	Suspect Mark = 1 << iota
	// Unstated is a vertex that divides an edge which the data states in one piece.
	Unstated

	open    // on an edge of one triangle
	crowded // on an edge of more than two
	pinched // where surfaces touch that share no edge there
	stray   // not joined to the main part of the mesh
)

func (m *Mesh) reset(model *Model, faces, vertices int) {
	m.reserving.Wait()
	m.model, m.indexed = model, false
	m.Points, m.Marks, m.welded = m.Points[:0], grow.By(m.Marks[:0], vertices), grow.By(m.welded[:0], vertices)
	if !m.isFirst() {
		m.Points = grow.By(m.Points, vertices)
	}
	m.Triangles, m.faceOf = grow.By(m.Triangles[:0], faces), grow.By(m.faceOf[:0], faces)
	m.Faces = grow.By(m.Faces[:0], faces)
}

// Vertex returns the vertex at a position, which is new unless one is within the tolerance.
func (m *Mesh) Vertex(p r3.Vector) int32 { return m.adopt(m.model.welded.Add(p)) }

// Pin returns the vertex that is exactly at a position. It is for computed positions, which may
// lie closer together than the tolerance.
func (m *Mesh) Pin(p r3.Vector) int32 { return m.adopt(m.model.welded.Pin(p)) }

func (m *Mesh) adopt(welded int32) int32 {
	model := m.model
	if int(welded) == len(model.local) {
		model.local = append(model.local, 0)
	}
	if v := model.local[welded]; int(v) < len(m.welded) && m.welded[v] == welded {
		return v
	}
	model.local[welded] = int32(len(m.Points))
	if m.Marks, m.welded = append(m.Marks, 0), append(m.welded, welded); m.isFirst() {
		m.Points = model.welded.Points
	} else {
		m.Points = append(m.Points, model.welded.Points[welded])
	}
	return model.local[welded]
}

// isFirst reports whether the mesh numbers its vertices as the model does, and so shares its points.
func (m *Mesh) isFirst() bool { return m == m.model.Meshes[0] }

// ClearFaces removes the faces, and keeps the vertices.
func (m *Mesh) ClearFaces() {
	m.Faces, m.Triangles, m.faceOf = m.Faces[:0], m.Triangles[:0], m.faceOf[:0]
}

// AddFace starts a face. One that gets no triangles takes part in nothing.
func (m *Mesh) AddFace(shape Shape) {
	m.Faces = append(m.Faces, Face{first: int32(len(m.Triangles)), Shape: shape})
}

// AddTriangle adds a triangle to the last face, unless two of its vertices are the same.
func (m *Mesh) AddTriangle(a, b, c int32) {
	if a != b && b != c && c != a {
		m.Triangles, m.faceOf = append(grow.By(m.Triangles, 1), [3]int32{a, b, c}), append(grow.By(m.faceOf, 1), int32(len(m.Faces)-1))
	}
}

// span returns the triangles of the faces from first up to end.
func (m *Mesh) span(first, end int32) (from, to int32) {
	if int(end) < len(m.Faces) {
		return m.Faces[first].first, m.Faces[end].first
	}
	return m.Faces[first].first, int32(len(m.Triangles))
}

func (m *Mesh) trianglesOf(face int32) [][3]int32 {
	from, to := m.span(face, face+1)
	return m.Triangles[from:to]
}

// RemoveCopies takes the triangles from each face that is of the same class as an earlier one,
// marks their vertices as suspect, and links the mesh again. It returns each original and copy.
func (m *Mesh) RemoveCopies() (pairs [][2]int32) {
	m.keys = m.keys[:0]
	for f, face := range m.Faces {
		m.keys = append(m.keys, uint64(face.Class)<<32|uint64(f))
	}
	slices.Sort(m.keys)
	m.seen = grow.Filled(m.seen, len(m.Faces), false)
	var first uint64
	for i, key := range m.keys {
		if i == 0 || key>>32 != first>>32 {
			first = key
		} else {
			pairs, m.seen[int32(key)] = append(pairs, [2]int32{int32(first), int32(key)}), true
		}
	}
	if pairs == nil {
		return nil
	}
	m.rebuild(func(_ int32, t [3]int32, face int32) {
		if !m.seen[face] {
			m.AddTriangle(t[0], t[1], t[2])
			return
		}
		for _, v := range t {
			m.Marks[v] |= Suspect
		}
	})
	m.Link()
	return pairs
}

// rebuild starts every face again, and has replace add what stands for each old triangle.
func (m *Mesh) rebuild(replace func(t int32, triangle [3]int32, face int32)) {
	m.ahead.Wait()
	m.spare = append(m.spare[:0], m.Triangles...)
	faces := m.Faces
	m.Triangles, m.faceOf, m.indexed = m.Triangles[:0], m.faceOf[:0], false
	for f := range faces {
		t, end := faces[f].first, int32(len(m.spare))
		if f+1 < len(faces) {
			end = faces[f+1].first
		}
		m.Faces, faces[f].first = faces[:f+1], int32(len(m.Triangles))
		for ; t < end; t++ {
			replace(t, m.spare[t], int32(f))
		}
	}
}

// Inside returns a position within a face that has triangles.
func (m *Mesh) Inside(face int32) r3.Vector {
	t := m.corners(m.Faces[face].first)
	return m.model.tidy(t[0].Mul(0.5).Add(t[1].Mul(0.25)).Add(t[2].Mul(0.25)))
}

func (m *Mesh) corners(t int32) triangle {
	v := &m.Triangles[t]
	return triangle{m.Points[v[0]], m.Points[v[1]], m.Points[v[2]]}
}

// localCorners is corners in the frame.
func (m *Mesh) localCorners(t int32) triangle {
	c := m.corners(t)
	return triangle{m.model.Local(c[0]), m.model.Local(c[1]), m.model.Local(c[2])}
}
