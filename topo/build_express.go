package topo

import (
	"math"
	"slices"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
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
	around := make([]bool, len(b.chains))
	amiss := slices.Repeat([]int32{1}, len(b.chains)) // for an exterior, the rings that keep its patch off the face
	var patches planar.Odd
	patches.Reset(len(b.chains))
	b.scene.Tour(func(i int32) {
		exterior, step := b.chains[i].exterior, int32(1)
		if around[i] = !around[i]; around[i] == (i == exterior) {
			step = -1
		}
		if amiss[exterior] += step; amiss[exterior] == 0 || amiss[exterior] == step {
			patches.Toggle(exterior)
		}
	}, func(f planar.Face) bool {
		for k := 0; b.faceOf[f] != none && k < len(patches.Members); k++ {
			i := patches.Members[k]
			x := &all[b.chains[i].feature]
			covering[i], x.Faces = true, append(x.Faces, Plus(b.faceOf[f]))
		}
		return true
	})
	for i := range all {
		slices.Sort(all[i].Faces)
		all[i].Faces = slices.Compact(all[i].Faces)
	}
	return covering
}

// closeSeams makes one edge of each two that enclose nothing. The scene follows most kinds of curve
// by chords, which can part and meet again where the curves through the same nodes do not.
func (c *Complex) closeSeams(expressions []Expression) {
	instead := map[Edge]Directed[Edge]{}
	for f := range c.Faces() {
		if rim := c.rims.of(f); len(rim) == 2 && f != c.outside && c.isSeam(f) {
			lost := rim[1]
			instead[lost.Primitive()] = rim[0].times(!lost.Negative())
			c.merge(lost.Primitive(), f, c.left(lost.Reverse()))
		}
	}
	for i := 0; len(instead) > 0 && i < len(expressions); i++ {
		x := &expressions[i]
		x.Faces = present(x.Faces, c.faces.has)
		for j, d := range x.Edges {
			for !c.edges.has(d.Primitive()) {
				d = instead[d.Primitive()].times(d.Negative())
			}
			x.Edges[j] = d
		}
	}
}

func (c *Complex) isSeam(f Face) bool {
	rim := c.rims.of(f)
	path, err := c.Path(rim...)
	if err != nil || len(c.isolated.of(f)) > 0 || !slices.ContainsFunc(appendSegments(nil, path), byChords) {
		return false
	}
	return math.Abs(curve.SignedArea(path)) <= mass.InUnit(analysis.Resolution, c.space.CRS)*path.Length()
}

func byChords(s curve.Segment) bool {
	_, arcs := s.(*curve.ArcString)
	return !arcs && isCurved(s)
}
