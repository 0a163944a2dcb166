package topo

import (
	"context"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Draft is a topology as it was written, faults and all. Its primitives refer to each other by
// their places in these lists, and keep those as their numbers.
type Draft struct {
	Nodes  []DraftNode
	Edges  []DraftEdge
	Faces  []DraftFace
	Solids []DraftSolid
	// MarksUniversal says that the source can mark a universal face, so that a planar complex with
	// faces should have one.
	MarksUniversal bool
	// Partial says that primitives may be missing altogether, as from a file that is cut off.
	Partial bool
}

// Written is what any primitive of a [Draft] has.
type Written struct {
	Tag primitive.Tag
	// Geometry may be nil. A face may have a ring for its surface.
	Geometry primitive.Geometry
	// Partial says that some of it could not be read, so that what is missing is no further fault.
	Partial bool
}

// DraftNode is a node of a [Draft]. As in the other kinds, the coboundary is optional.
type DraftNode struct {
	Written
	Coboundary []Directed[Edge]
}

// DraftEdge is an edge of a [Draft].
type DraftEdge struct {
	Written
	Boundary   []Directed[Node]
	Coboundary []Directed[Face]
}

// DraftFace is a face of a [Draft].
type DraftFace struct {
	Written
	Boundary   []Directed[Edge]
	Coboundary []Directed[Solid]
	Isolated   []Node
	Universal  bool
}

// DraftSolid is a solid of a [Draft].
type DraftSolid struct {
	Written
	Boundary      []Directed[Face]
	IsolatedNodes []Node
	IsolatedEdges []Edge
	Universal     bool
}

// Assemble returns the complex that a draft describes, with its faults: those that
// [Complex.Check] finds with a tolerance in metres, and those in how it was written. The complex
// follows the boundaries where the draft contradicts itself, and an edge that lacks a node gets a
// new one. It can be edited if it is planar, has a universal face, and has no faults.
//
// Assemble fails with [ErrNotFound] if the draft refers to a primitive that it does not have.
func Assemble(ctx context.Context, d *Draft, tolerance float64) (*Complex, []Fault, error) {
	if err := d.checkNumbers(); err != nil {
		return nil, nil, err
	}
	k, err := newChecker(newComplex(d.space()), tolerance)
	if err != nil {
		return nil, nil, err
	}
	k.draft = d
	k.takeNodes()
	k.takeEdges()
	k.takeFaces()
	k.takeSolids()
	k.takeCoboundaries()
	if err := k.check(ctx); err != nil {
		return nil, nil, err
	}
	k.indexIsolated()
	k.partitioned = len(k.faults) == 0 && k.complete()
	return k.Complex, k.faults, nil
}

func (d *Draft) checkNumbers() error {
	var all Expression
	for _, n := range d.Nodes {
		all.Edges = append(all.Edges, n.Coboundary...)
	}
	for _, e := range d.Edges {
		all.Nodes, all.Faces = append(all.Nodes, e.Boundary...), append(all.Faces, e.Coboundary...)
	}
	for _, f := range d.Faces {
		all.Nodes, all.Edges, all.Solids = appendPlus(all.Nodes, f.Isolated), append(all.Edges, f.Boundary...), append(all.Solids, f.Coboundary...)
	}
	for _, s := range d.Solids {
		all.Nodes, all.Edges, all.Faces = appendPlus(all.Nodes, s.IsolatedNodes), appendPlus(all.Edges, s.IsolatedEdges), append(all.Faces, s.Boundary...)
	}
	strays := Expression{beyond(all.Nodes, len(d.Nodes)), beyond(all.Edges, len(d.Edges)), beyond(all.Faces, len(d.Faces)), beyond(all.Solids, len(d.Solids))}
	if strays.size() > 0 {
		return fmt.Errorf("%w: the draft refers to %.80s", ErrNotFound, strays)
	}
	return nil
}

func appendPlus[P Primitive](terms []Directed[P], primitives []P) []Directed[P] {
	for _, p := range primitives {
		terms = append(terms, Plus(p))
	}
	return terms
}

func beyond[P Primitive](terms []Directed[P], count int) []Directed[P] {
	return slices.DeleteFunc(terms, func(d Directed[P]) bool { return uint(d.Primitive()) < uint(count) })
}

// space is that of the first geometry, with the ordinates that all points and curves have.
func (d *Draft) space() (space primitive.Space) {
	seen := false
	see := func(g primitive.Geometry) {
		if g != nil && !g.IsEmpty() {
			if !seen {
				space, seen = g.Space(), true
			}
			space.Layout &= g.Space().Layout | primitive.XYM // nodes need no measures
		}
	}
	for _, e := range d.Edges {
		see(e.Geometry)
	}
	for _, n := range d.Nodes {
		see(n.Geometry)
	}
	for i := 0; i < len(d.Faces) && !seen; i++ {
		see(d.Faces[i].Geometry)
	}
	return space
}

// shape returns the geometry of a primitive, if it has one of the kind that it needs.
func shape[G primitive.Geometry, P Primitive](k *checker, p P, w Written, kind string) (g G, ok bool) {
	if w.Geometry == nil || w.Geometry.IsEmpty() {
		return g, false
	}
	if g, ok = w.Geometry.(G); !ok {
		report(k, GeometryMismatch, p, "the geometry is a %s, where %s is needed", w.Geometry.Type(), kind)
	}
	return g, ok
}

func (k *checker) takeNodes() {
	for i, written := range k.draft.Nodes {
		n := node{face: none}
		if point, ok := shape[*primitive.Point](k, Node(i), written.Written, "a point"); ok {
			n.at, n.placed = point.Position()
			n.at = k.fit(n.at)
		}
		k.nodes.add(n)
		k.nodes.tags = append(k.nodes.tags, written.Tag)
	}
}

func (k *checker) takeEdges() {
	for i, written := range k.draft.Edges {
		path, _ := shape[curve.Path](k, Edge(i), written.Written, "a curve")
		e := k.edges.add(edge{curve: path})
		k.edges.tags = append(k.edges.tags, written.Tag)
		k.takeEnds(e, written)
	}
	for _, e := range k.edges.items { // a node without a point is where its curves end
		if e.curve != nil {
			start, end := endsOf(e.curve)
			k.place(e.start, start)
			k.place(e.end, end)
		}
	}
}

func (k *checker) place(n Node, at r3.Vector) {
	if own := &k.nodes.items[n]; !own.placed {
		own.at, own.placed = k.fit(at), true
	}
}

func (k *checker) takeEnds(id Edge, written DraftEdge) {
	e, ends := &k.edges.items[id], written.Boundary
	if len(ends) != 2 {
		e.start, e.end = k.nodes.add(node{face: none}), k.nodes.add(node{face: none})
		if k.endless[id] = true; !written.Partial {
			report(k, EdgeEnds, id, "the edge needs a start node and an end node, but has %d nodes", len(ends))
		}
		return
	}
	e.start, e.end = ends[0].Primitive(), ends[1].Primitive()
	backwards := ends[1].Negative()
	if ends[0].Negative() == ends[1].Negative() {
		k.unsigned[id], backwards = true, e.curve != nil && k.runsFrom(e.curve, e.end, e.start)
		report(k, EdgeEnds, id, `both nodes of the edge are oriented "%c"; its start must be "-" and its end "+"`, ends[0].String()[0])
	}
	if backwards {
		e.start, e.end = e.end, e.start
	}
}

// runsFrom reports whether a path starts nearer to one node than to another.
func (k *checker) runsFrom(path curve.Path, n, other Node) bool {
	start, _ := endsOf(path)
	a, b := k.nodes.items[n], k.nodes.items[other]
	return a.placed && b.placed && k.apart(a.at, start) < k.apart(b.at, start)
}

func (k *checker) takeFaces() {
	for i, written := range k.draft.Faces {
		if path, ok := written.Geometry.(*surface.Ring); ok {
			written.Geometry, _ = surface.NewPolygon(path) // one ring always makes a polygon
		}
		sheet, _ := shape[surface.Sheet](k, Face(i), written.Written, "a surface")
		f := k.faces.add(face{sheet})
		k.faces.tags = append(k.faces.tags, written.Tag)
		k.rims.set(f, written.Boundary...)
		for _, n := range written.Isolated {
			if own := &k.nodes.items[n].face; *own == none {
				*own = f
			} else if *own != f {
				report(k, CoboundaryMismatch, n, "the node is isolated both in %s and in %s", name(k.Complex, *own), name(k.Complex, f))
			}
		}
		if written.Universal {
			takeUniversal(k, &k.outside, f)
		}
	}
}

func (k *checker) takeSolids() {
	k.nodeSolids, k.edgeSolids = map[Node]Solid{}, map[Edge]Solid{}
	for _, written := range k.draft.Solids {
		s := k.solids.add(struct{}{})
		k.solids.tags = append(k.solids.tags, written.Tag)
		k.shells.set(s, written.Boundary...)
		takeIsolated(k, k.nodeSolids, written.IsolatedNodes, s)
		takeIsolated(k, k.edgeSolids, written.IsolatedEdges, s)
		if written.Universal {
			takeUniversal(k, &k.outerSpace, s)
		}
	}
	switch {
	case !k.draft.MarksUniversal || k.draft.Partial:
	case len(k.draft.Solids) > 0 && k.outerSpace == none:
		warn(k, Universal, Solid(0), "no solid is marked as the universal one")
	case len(k.draft.Faces) > 0 && k.outside == none && k.planar():
		warn(k, Universal, Face(0), "no face is marked as the universal one")
	}
}

func takeIsolated[P Primitive](k *checker, containers map[P]Solid, inside []P, s Solid) {
	for _, p := range inside {
		if own, known := containers[p]; !known {
			containers[p] = s
		} else if own != s {
			report(k, CoboundaryMismatch, p, "it is isolated both in %s and in %s", name(k.Complex, own), name(k.Complex, s))
		}
	}
}

func takeUniversal[P Primitive](k *checker, universal *P, p P) {
	if *universal == none {
		*universal = p
	} else {
		report(k, Universal, p, "it is marked as universal, but so is %s", name(k.Complex, *universal))
	}
}
