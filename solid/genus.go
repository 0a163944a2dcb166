package solid

import (
	"errors"
	"fmt"

	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/surface"
)

// ErrNotClosed is wrapped by the error for a shell that has no genus.
var ErrNotClosed = errors.New("the shell is not a closed surface")

// Genus counts the handles of the shell: 0 for a box or a sphere, 1 for a ring. The shell must be
// closed, with two faces that agree on each edge and one fan of them around each vertex.
func (s *Shell) Genus() (int, error) {
	mesh, err := surface.NewMesh(s, coarseTolerance(s))
	if err != nil {
		return 0, err
	}
	// Corner 3t+k is vertex k of triangle t. Corners that meet across an edge are in one fan.
	corners := 3 * len(mesh.Triangles)
	leaving := make(map[[2]int32]int32, corners)
	ends := func(c int32) (from, to int32) { return mesh.Triangles[c/3][c%3], mesh.Triangles[c/3][(c+1)%3] }
	for c := range int32(corners) {
		from, to := ends(c)
		leaving[[2]int32{from, to}] = c
	}
	var fans, parts disjoint.Sets
	fans.Reset(corners)
	parts.Reset(len(mesh.Triangles))
	for c := range int32(corners) {
		from, to := ends(c)
		back, paired := leaving[[2]int32{to, from}]
		if !paired || leaving[[2]int32{from, to}] != c {
			return 0, fmt.Errorf("%w: the edge from %v to %v does not have one face on each side", ErrNotClosed, mesh.Vertices[from], mesh.Vertices[to])
		}
		fans.Join(c, back-back%3+(back+1)%3)
		parts.Join(c/3, back/3)
	}
	fanAt := map[int32]int32{}
	for c := range int32(corners) {
		vertex, _ := ends(c)
		if fan, seen := fanAt[vertex]; seen && fan != fans.Find(c) {
			return 0, fmt.Errorf("%w: it touches itself at %v", ErrNotClosed, mesh.Vertices[vertex])
		}
		fanAt[vertex] = fans.Find(c)
	}
	euler := len(fanAt) - corners/2 + len(mesh.Triangles)
	return parts.Count() - euler/2, nil
}

// Genus is the sum over the shells, which is the number of independent loops through the solid.
func (s *Solid) Genus() (int, error) {
	sum := 0
	for i, shell := range s.shells {
		genus, err := shell.Genus()
		if err != nil {
			return 0, fmt.Errorf("shell %d: %w", i+1, err)
		}
		sum += genus
	}
	return sum, nil
}
