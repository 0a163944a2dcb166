package solid

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/surface"
)

// Boundary returns the shells that bound a body, the exterior first. Those of one solid are its
// own. Those of several are made of the faces that are [surface.ExposedPatches], so that a hollow which
// the members enclose together is a cavity.
func Boundary(b Body) []*Shell {
	if b.NumSolids() == 1 {
		return slices.DeleteFunc(slices.Clone(b.Solid(0).shells), (*Shell).IsEmpty)
	}
	skins := make([]surface.Sheet, b.NumSolids())
	for i := range skins {
		skins[i] = joined(b.Solid(i).shells)
	}
	shells := separate(surface.ExposedPatches(skins...))
	volumes := make(map[*Shell]float64, len(shells))
	for _, shell := range shells {
		volumes[shell] = math.Abs(shell.SignedVolume())
	}
	slices.SortStableFunc(shells, func(a, b *Shell) int { return cmp.Compare(volumes[b], volumes[a]) })
	return shells
}

// joined returns all the faces of some shells.
func joined(shells []*Shell) *surface.Surface {
	sheets := make([]surface.Sheet, len(shells))
	for i, shell := range shells {
		sheets[i] = shell
	}
	s, _ := surface.Join(sheets...) // none is nil
	return s
}

// coarseShare is the tolerance, relative to the size of a sheet, of a mesh that only has to show
// how the patches join and roughly where they lie.
const coarseShare = 1.0 / 256

// coarseTolerance is never zero, which a curved sheet would refuse even if it has no size.
func coarseTolerance(s surface.Sheet) float64 {
	_, size := mass.FrameAround(s.Space(), s.Envelope())
	return max(size*coarseShare, math.SmallestNonzeroFloat64)
}

// separate makes a shell of each set of faces that join along edges. Faces whose joints cannot
// be told, because they have no mesh, stay with the first shell.
func separate(faces []surface.Patch) []*Shell {
	all, _ := surface.New(faces...) // none is nil
	var groups disjoint.Sets
	groups.Reset(len(faces))
	meshed := make([]bool, len(faces))
	if mesh, err := surface.NewMesh(all, coarseTolerance(all)); err == nil {
		first := map[edge]int32{}
		for t, e := range edgesOf(mesh) {
			face := mesh.Patches[t]
			if other, known := first[e]; known {
				groups.Join(face, other)
			}
			first[e], meshed[face] = face, true
		}
	}
	var members [][]surface.Sheet
	places := map[int32]int{}
	for i, face := range faces {
		group := groups.Find(int32(i))
		if !meshed[i] {
			group = groups.Find(int32(max(0, slices.Index(meshed, true))))
		}
		if _, known := places[group]; !known {
			places[group], members = len(members), append(members, nil)
		}
		sheet, _ := face.(surface.Sheet) // every kind of patch is a sheet of itself
		members[places[group]] = append(members[places[group]], sheet)
	}
	shells := make([]*Shell, len(members))
	for i, sheets := range members {
		shells[i], _ = NewShell(sheets...)
	}
	return shells
}

// edge is two vertices of a mesh, the lower first.
type edge [2]int32

// edgesOf yields each triangle with each of its edges.
func edgesOf(mesh *surface.Mesh) iter.Seq2[int, edge] {
	return func(yield func(int, edge) bool) {
		for t, corners := range mesh.Triangles {
			for k, a := range corners {
				if b := corners[(k+1)%3]; !yield(t, edge{min(a, b), max(a, b)}) {
					return
				}
			}
		}
	}
}
