package topo

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/disjoint"
)

// Euler returns the Euler characteristic of the space that the members fill, less the universal
// face and solid. Where faces are discs and solids are balls it is nodes − edges + faces − solids;
// holes, cavities and tunnels are allowed for. A face is taken to have no handles.
func (s *Subcomplex) Euler() int {
	c, m := s.Maximal(), s.bounded()
	sum := len(m.Nodes) - len(m.Edges)
	for _, f := range m.Faces {
		sum += 2 - c.countRims(f.Primitive()) // a sphere, less a disc for each
	}
	for _, v := range m.Solids {
		sum -= c.Closure(Expression{Faces: reduced(c.shells.of(v.Primitive()))}).Euler() / 2
	}
	// What is isolated in a solid was a part of it already.
	return sum - len(isolatedIn(c.nodeSolids, m.Solids)) + len(isolatedIn(c.edgeSolids, m.Solids))
}

// countRims counts the connected parts of the boundary of a face, and its isolated nodes.
func (c *Complex) countRims(f Face) int {
	rim := c.rims.of(f)
	nodes := support(expand(rim, c.edgeNodes))
	var sets disjoint.Sets
	sets.Reset(len(nodes))
	for _, d := range rim {
		sets.Join(position(nodes, c.tail(d)), position(nodes, c.head(d)))
	}
	count := len(c.isolated.of(f))
	for i := range int32(len(nodes)) {
		if sets.Find(i) == i {
			count++
		}
	}
	return count
}

// Betti returns the number of components, of independent loops or tunnels, and of enclosed voids in
// the space that the members fill, less the universal face and solid.
func (s *Subcomplex) Betti() [3]int {
	components, voids := len(s.Components()), 0
	if !s.Maximal().partitioned { // faces in a plane enclose nothing
		m := s.bounded()
		voids = s.Maximal().countShells(m.Faces) - len(m.Solids)
	}
	return [3]int{components, components + voids - s.Euler(), voids}
}

// countShells counts the independent closed surfaces that some faces form. It eliminates modulo 2,
// which for a complex in space gives the same count as over the integers.
func (c *Complex) countShells(faces Surface) (closed int) {
	pivots := map[Directed[Edge]][]Directed[Edge]{} // reduced boundaries, by their last edges
	for _, f := range faces {
		rim := oddTerms(c.rims.of(f.Primitive()), nil)
		for len(rim) > 0 && pivots[rim[len(rim)-1]] != nil {
			rim = oddTerms(rim, pivots[rim[len(rim)-1]])
		}
		if len(rim) == 0 {
			closed++
		} else {
			pivots[rim[len(rim)-1]] = rim
		}
	}
	return closed
}

// oddTerms returns what two lists have an odd number of times, in order and positive.
func oddTerms[P Primitive](a, b []Directed[P]) []Directed[P] {
	all := slices.Concat(a, b)
	slices.Sort(all)
	odd := all[:0]
	for _, d := range all {
		if n := len(odd) - 1; n >= 0 && odd[n].Primitive() == d.Primitive() {
			odd = odd[:n]
		} else {
			odd = append(odd, Plus(d.Primitive()))
		}
	}
	return odd
}
