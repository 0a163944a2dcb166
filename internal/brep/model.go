// Package brep is the engine for surfaces in space. It welds faces into meshes of triangles,
// tells how the faces of a mesh join, and finds where meshes meet themselves and each other.
//
// The tolerance decides which vertices are the same. After that, contacts are decided exactly,
// on the coordinates as they are. Signs do not change when an axis is stretched, so degrees with
// heights need no conversion; only lengths and angles are taken in a local frame.
package brep

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/weld"
)

// Model is a set of meshes whose vertices are welded together. Reset keeps the memory, so a
// reused model allocates nothing while its meshes are sound.
type Model struct {
	mass.Frame // in metres
	// Meshes are in the order they were started.
	Meshes []*Mesh

	tolerance float64
	welded    weld.Set
	local     []int32 // for each welded vertex, its number in the last mesh to use it
	matching
	tree bvh.Tree // of whatever is being paired: meshes, or open edges
}

// Reset empties the model. The tolerance is in metres.
func (m *Model) Reset(frame mass.Frame, tolerance float64) {
	m.Frame, m.tolerance, m.Meshes, m.local = frame, tolerance, m.Meshes[:0], m.local[:0]
	m.welded.Reset(tolerance, frame.Scale)
}

// NewMesh starts a mesh of about so many faces. The one before it can take no more vertices.
func (m *Model) NewMesh(faces int) *Mesh {
	n := len(m.Meshes)
	if n == cap(m.Meshes) || m.Meshes[:n+1][n] == nil {
		m.Meshes = append(m.Meshes, new(Mesh))
	}
	m.Meshes = m.Meshes[:n+1]
	vertices := faces/2 + 2 // by Euler's formula, if the faces are triangles
	m.welded.Grow(vertices)
	m.local = grow.By(m.local, vertices)
	m.Meshes[n].reset(m, faces, vertices)
	return m.Meshes[n]
}

// Expect says that some positions will soon be made vertices, which makes that faster.
func (m *Model) Expect(positions []r3.Vector) { m.welded.Expect(positions) }

// A Group finds meshes by their place.
type Group struct{ tree bvh.Tree }

// NewGroup returns the group of n meshes, each of which must have a triangle.
func NewGroup(n int, mesh func(i int) *Mesh) *Group {
	g := new(Group)
	g.tree.Build(n, func(i int32) bvh.Box { return mesh(int(i)).index().Bounds() })
	return g
}

// Near returns, in rising order, the meshes whose boxes meet that of another.
func (g *Group) Near(other *Mesh) (near []int) {
	g.tree.Search(other.index().Bounds(), func(i int32) { near = append(near, int(i)) })
	slices.Sort(near)
	return near
}

// Neighbours visits each two of some meshes whose boxes come within a distance, the earlier
// first, until visit returns false. It reports whether it came to the end. Each mesh must have a
// triangle.
func (m *Model) Neighbours(meshes []*Mesh, metres float64, visit func(i, j int) bool) bool {
	m.tree.Build(len(meshes), func(i int32) bvh.Box { return widen(meshes[i].index().Bounds(), metres) })
	return m.tree.Join(&m.tree).Pairs(func(i, j int32) bool { return visit(int(min(i, j)), int(max(i, j))) })
}

func (m *Model) box(p r3.Vector) bvh.Box {
	p = m.Local(p)
	return bvh.At(float32(p.X), float32(p.Y), float32(p.Z))
}

// widen returns a box that holds all that is within some metres of b, whatever b lost by rounding.
func widen(b bvh.Box, metres float64) bvh.Box {
	const ulps, largest = 0x1p-21, 0x1p127 // of a float32
	size := max(-b.MinX, -b.MinY, -b.MinZ, b.MaxX, b.MaxY, b.MaxZ)
	return b.Grow(float32(metres) + (float32(metres)+min(size, largest))*ulps)
}
