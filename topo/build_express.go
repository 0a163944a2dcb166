package topo

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/planar"
)

// express returns the expression of each feature.
func (b *planeBuilder) express(features int) []Expression {
	all := make([]Expression, features)
	covering := b.expressFaces(all)
	for i, c := range b.chains {
		if c.exterior != none && (int(c.exterior) != i || covering[i]) {
			continue
		}
		x := &all[c.feature]
		if n, ok := b.dots[i]; ok {
			x.Nodes = append(x.Nodes, Plus(n))
		}
		for h := range b.scene.Halves(i) {
			if b.edgeOf[h] != none {
				x.Edges = append(x.Edges, b.edgeOf[h])
			}
		}
	}
	return all
}

// expressFaces gives each feature the faces that its patches cover, and marks the exterior chains
// of the patches that cover any.
func (b *planeBuilder) expressFaces(all []Expression) (covering []bool) {
	covering = make([]bool, len(b.chains))
	holed := make([]planar.Face, len(b.chains)) // for an exterior, the last face seen in a hole of it
	for f, around := range b.scene.Faces() {
		if b.faceOf[f] == none {
			continue
		}
		for _, i := range around {
			if exterior := b.chains[i].exterior; exterior != i {
				holed[exterior] = f
			}
		}
		for _, i := range around {
			if c := b.chains[i]; c.exterior == i && holed[i] != f {
				covering[i] = true
				all[c.feature].Faces = append(all[c.feature].Faces, Plus(b.faceOf[f]))
			}
		}
	}
	for i := range all {
		slices.Sort(all[i].Faces)
		all[i].Faces = slices.Compact(all[i].Faces)
	}
	return covering
}
