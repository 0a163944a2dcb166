package complex

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// collection lets a complex have the methods of a MultiGeometry without exposing one.
type collection = MultiGeometry

// GeometricComplex is an [Aggregate] of elements of any dimension that meet only along their
// boundaries. It should hold those boundaries too, as a [Closure] does. Its measures are sums over
// its elements. The zero value is empty.
type GeometricComplex struct{ collection }

// NewGeometricComplex returns the complex of some elements.
func NewGeometricComplex(elements ...primitive.Geometry) *GeometricComplex {
	return &GeometricComplex{*NewMulti(elements...)}
}

// Tagged returns the same complex with a tag.
func (c *GeometricComplex) Tagged(tag primitive.Tag) *GeometricComplex {
	return &GeometricComplex{*c.collection.Tagged(tag)}
}

// Type is [primitive.TypeGeometricComplex].
func (c *GeometricComplex) Type() primitive.Type { return primitive.TypeGeometricComplex }

// Closure returns the complex of a geometry's primitives and all that bounds them: its solids,
// then its faces, its curves and edges, and its points and vertices. What several share is there
// once; see [surface.DistinctPatches] and [surface.DistinctEdges]. Elements that cross are not cut where they do.
func Closure(g primitive.Geometry) *GeometricComplex {
	parts := sortOut(leaves(nil, g))
	var elements []primitive.Geometry
	for _, s := range parts.body().solids {
		if !s.IsEmpty() {
			elements = append(elements, s)
		}
		for i := range s.NumShells() {
			parts.sheets = append(parts.sheets, s.Shell(i))
		}
	}
	faces := surface.DistinctPatches(parts.sheets...)
	for _, face := range faces {
		elements = append(elements, face)
	}
	wire := wireframe{edges: map[[2]r3.Vector][]curve.Path{}}
	for _, path := range parts.paths {
		wire.add(path)
	}
	for _, edge := range surface.DistinctEdges(faces...) {
		path, _ := curve.New(edge) // one segment cannot disagree with another
		wire.add(path)
	}
	for _, path := range wire.paths {
		elements = append(elements, path)
		ends := endsOf(path)
		parts.points = append(parts.points, ends[:]...)
	}
	seen := map[r3.Vector]bool{}
	for _, point := range parts.points {
		if p, ok := point.Position(); ok && !seen[p] {
			elements, seen[p] = append(elements, point), true
		}
	}
	return &GeometricComplex{collection{members: elements, space: g.Space()}}
}

// wireframe is a set of paths, none of which repeats another.
type wireframe struct {
	paths []curve.Path
	edges map[[2]r3.Vector][]curve.Path // by their ends, the lesser first
}

// add opens a composite into its members.
func (w *wireframe) add(path curve.Path) {
	if composite, ok := path.(*CompositeCurve); ok {
		for _, member := range composite.members {
			w.add(member)
		}
		return
	}
	if path.IsEmpty() {
		return
	}
	ends := [2]r3.Vector{path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()}
	slices.SortFunc(ends[:], r3.Vector.Cmp)
	if !slices.ContainsFunc(w.edges[ends], func(other curve.Path) bool { return follows(path, other) }) {
		w.paths, w.edges[ends] = append(w.paths, path), append(w.edges[ends], path)
	}
}

// repeatShare is how near, relative to its length, a path must keep to another with the same
// ends to be a repeat of it. It allows for control points of an arc that were rounded.
const repeatShare = 1e-3

// follows reports whether the middle of every span of a lies on b.
func follows(a, b curve.Path) bool {
	reach := repeatShare * a.Length()
	for i := range a.NumSegments() {
		for t := range a.Segment(i).NumSpans() {
			p, near := a.Segment(i).At(float64(t)+0.5), false
			for j := 0; j < b.NumSegments() && !near; j++ {
				_, distance := b.Segment(j).Closest(p)
				near = distance <= reach
			}
			if !near {
				return false
			}
		}
	}
	return true
}
