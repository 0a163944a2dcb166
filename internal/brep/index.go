package brep

import (
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/grow"
)

// trees find the triangles of a mesh by their place.
type trees struct {
	tree    bvh.Tree
	rounded []bvh.Corner  // the vertices, as the tree has them
	turned  *bvh.Oriented // of the same triangles, once it has been needed
	indexed bool

	reserving sync.WaitGroup // of the memory for the links and the tree
	ahead     sync.WaitGroup // of the tree being built; it must be waited for before a triangle changes
}

// ReserveAhead makes room for linking and searching a large mesh in the background, while its faces
// are added, unless there is to be only one worker. Touching fresh memory is half the work on it.
func (m *Mesh) ReserveAhead(triangles, workers int) {
	if workers != 1 && triangles > partSize {
		m.reserving.Go(func() {
			m.around = grow.By(m.around[:0], 3*triangles)
			m.rounded = grow.By(m.rounded[:0], triangles/2+2)
			m.tree.Reserve(triangles)
		})
	}
}

// boxOf returns the box of a triangle, once the mesh has its [Mesh.index].
func (m *Mesh) boxOf(t int32) bvh.Box {
	v := &m.Triangles[t]
	return bvh.Around(&m.rounded[v[0]], &m.rounded[v[1]], &m.rounded[v[2]])
}

// IndexAhead starts on the tree of a large mesh in the background, unless there is to be only one
// worker. [Mesh.Collisions] must follow.
func (m *Mesh) IndexAhead(workers int) {
	if workers != 1 && len(m.Triangles) > partSize {
		m.ahead.Go(m.buildIndex)
	}
}

// index returns the tree of the triangles.
func (m *Mesh) index() *bvh.Tree {
	if m.ahead.Wait(); !m.indexed {
		m.buildIndex()
	}
	return &m.tree
}

func (m *Mesh) buildIndex() {
	m.reserving.Wait()
	m.rounded = grow.By(m.rounded[:0], len(m.Points))
	for _, p := range m.Points {
		p = m.model.Local(p)
		m.rounded = append(m.rounded, bvh.CornerAt(float32(p.X), float32(p.Y), float32(p.Z)))
	}
	m.tree.Build(len(m.Triangles), m.boxOf)
	m.indexed, m.turned = true, nil
}

// slivers returns the tree for triangles that are too long and thin for [Mesh.index].
func (m *Mesh) slivers() *bvh.Oriented {
	if m.index(); m.turned == nil {
		m.turned = m.turnedTree(m.Triangles, func(t int32) int32 { return m.faceOf[t] })
	}
	return m.turned
}

// turnedTree returns the tree of some triangles, each of which lies in a face.
func (m *Mesh) turnedTree(triangles [][3]int32, face func(item int32) int32) *bvh.Oriented {
	points := make([]r3.Vector, len(m.Points))
	for v, p := range m.Points {
		points[v] = m.model.Local(p)
	}
	return bvh.NewOriented(points, triangles, func(item int32) int32 {
		if m.Faces[face(item)].Shape == Curved {
			return -1
		}
		return face(item)
	})
}
