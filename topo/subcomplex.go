package topo

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/primitive"
)

// Subcomplex is a part of a [Complex] that holds the boundary of each of its members, and what is
// isolated in them. It has a meaning until the complex is edited. The zero value is empty.
type Subcomplex struct {
	maximal *Complex
	members Expression // sorted and positive
}

// Closure returns the least subcomplex that has the primitives of an expression.
func (c *Complex) Closure(x Expression) *Subcomplex {
	var m Expression
	m.Solids = present(x.Solids, c.solids.has)
	m.Faces = present(slices.Concat(x.Faces, expand(m.Solids, c.shells.of)), c.faces.has)
	m.Edges = present(slices.Concat(x.Edges, expand(m.Faces, c.rims.of), isolatedIn(c.edgeSolids, m.Solids)), c.edges.has)
	m.Nodes = slices.Concat(x.Nodes, expand(m.Edges, c.edgeNodes), isolatedIn(c.nodeSolids, m.Solids))
	for _, f := range m.Faces {
		for _, n := range c.isolated.of(f.Primitive()) {
			m.Nodes = append(m.Nodes, Plus(n))
		}
	}
	m.Nodes = present(m.Nodes, c.nodes.has)
	return &Subcomplex{c, m}
}

func present[P Primitive](terms []Directed[P], has func(P) bool) []Directed[P] {
	return slices.DeleteFunc(support(terms), func(d Directed[P]) bool { return !has(d.Primitive()) })
}

func isolatedIn[P Primitive](containers map[P]Solid, solids Volume) (inside []Directed[P]) {
	if len(solids) == 0 {
		return nil
	}
	for p, s := range containers {
		if holds(solids, s) {
			inside = append(inside, Plus(p))
		}
	}
	return inside
}

func holds[P Primitive](members []Directed[P], p P) bool {
	_, found := slices.BinarySearch(members, Plus(p))
	return found
}

func position[P Primitive](members []Directed[P], p P) int32 {
	i, _ := slices.BinarySearch(members, Plus(p))
	return int32(i)
}

// Whole returns all of a complex as a subcomplex.
func (c *Complex) Whole() *Subcomplex {
	return &Subcomplex{c, Expression{c.nodes.terms(), c.edges.terms(), c.faces.terms(), c.solids.terms()}}
}

func (r *roster[P, T]) terms() (all []Directed[P]) {
	for p := range r.all {
		all = append(all, Plus(p))
	}
	return all
}

// Maximal returns the complex that s is a part of.
func (s *Subcomplex) Maximal() *Complex {
	if s.maximal == nil {
		return newComplex(primitive.Space{})
	}
	return s.maximal
}

// IsMaximal reports whether s is all of its complex.
func (s *Subcomplex) IsMaximal() bool {
	nodes, edges, faces, solids := s.Maximal().Counts()
	return s.members.size() == nodes+edges+faces+solids
}

// Members returns the primitives in order, each once and positive.
func (s *Subcomplex) Members() Expression { return Expression{}.Add(s.members) }

// Contains reports whether s is a supercomplex of sub, or the same.
func (s *Subcomplex) Contains(sub *Subcomplex) bool {
	a, b := s.members, sub.members
	return s.maximal == sub.maximal &&
		holdsAll(a.Nodes, b.Nodes) && holdsAll(a.Edges, b.Edges) && holdsAll(a.Faces, b.Faces) && holdsAll(a.Solids, b.Solids)
}

func holdsAll[P Primitive](members, others []Directed[P]) bool {
	return !slices.ContainsFunc(others, func(d Directed[P]) bool { return !holds(members, d.Primitive()) })
}

// bounded returns the members without the universal face and solid.
func (s *Subcomplex) bounded() Expression {
	m := s.members
	m.Faces = without(m.Faces, Plus(s.Maximal().outside))
	m.Solids = without(m.Solids, Plus(s.Maximal().outerSpace))
	return m
}

func without[T comparable](list []T, unwanted ...T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return slices.Contains(unwanted, item) })
}

// Components returns the connected parts, in the order of their first nodes. The universal face
// and solid join nothing, and are in no part.
func (s *Subcomplex) Components() []*Subcomplex {
	c, m := s.Maximal(), s.bounded()
	// Nodes, faces and solids are numbered on from each other. An edge goes with its start.
	nodeAt := func(n Node) int32 { return position(m.Nodes, n) }
	faceAt := func(f Face) int32 { return int32(len(m.Nodes)) + position(m.Faces, f) }
	solidAt := func(v Solid) int32 { return int32(len(m.Nodes)+len(m.Faces)) + position(m.Solids, v) }
	var sets disjoint.Sets
	sets.Reset(len(m.Nodes) + len(m.Faces) + len(m.Solids))
	for _, d := range m.Edges {
		sets.Join(nodeAt(c.tail(d)), nodeAt(c.head(d)))
		if v, ok := c.edgeSolids[d.Primitive()]; ok && holds(m.Solids, v) {
			sets.Join(nodeAt(c.tail(d)), solidAt(v))
		}
	}
	for _, d := range m.Nodes {
		if v, ok := c.nodeSolids[d.Primitive()]; ok && holds(m.Solids, v) {
			sets.Join(nodeAt(d.Primitive()), solidAt(v))
		}
	}
	for _, f := range m.Faces {
		for _, d := range c.rims.of(f.Primitive()) {
			sets.Join(faceAt(f.Primitive()), nodeAt(c.tail(d)))
		}
		for _, n := range c.isolated.of(f.Primitive()) {
			sets.Join(faceAt(f.Primitive()), nodeAt(n))
		}
		for _, v := range c.sides.of(f.Primitive()) {
			if holds(m.Solids, v.Primitive()) {
				sets.Join(faceAt(f.Primitive()), solidAt(v.Primitive()))
			}
		}
	}

	var parts []*Subcomplex
	named := make([]*Subcomplex, len(sets))
	part := func(i int32) *Expression {
		name := sets.Find(i)
		if named[name] == nil {
			named[name] = &Subcomplex{maximal: c}
			parts = append(parts, named[name])
		}
		return &named[name].members
	}
	for _, d := range m.Nodes {
		p := part(nodeAt(d.Primitive()))
		p.Nodes = append(p.Nodes, d)
	}
	for _, d := range m.Edges {
		p := part(nodeAt(c.tail(d)))
		p.Edges = append(p.Edges, d)
	}
	for _, d := range m.Faces {
		p := part(faceAt(d.Primitive()))
		p.Faces = append(p.Faces, d)
	}
	for _, d := range m.Solids {
		p := part(solidAt(d.Primitive()))
		p.Solids = append(p.Solids, d)
	}
	return parts
}
