package topo

import (
	"iter"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Complex is a maximal complex: some primitives, and all that bounds them. Any number of
// goroutines may read it, as long as none edits it. The slices that its methods return are the
// caller's own. For a primitive that it does not have, a method gives an empty answer.
type Complex struct {
	space primitive.Space
	nodes roster[Node, node]
	edges roster[Edge, edge]
	faces roster[Face, face]
	// A solid has nothing but its boundary.
	solids roster[Solid, struct{}]

	stars  lists[Node, Directed[Edge]]  // coboundaries
	wings  lists[Edge, Directed[Face]]  // coboundaries
	rims   lists[Face, Directed[Edge]]  // boundaries
	sides  lists[Face, Directed[Solid]] // coboundaries
	shells lists[Solid, Directed[Face]] // boundaries

	isolated    lists[Face, Node]
	nodeSolids  map[Node]Solid
	edgeSolids  map[Edge]Solid
	outside     Face  // the universal face, or none
	outerSpace  Solid // the universal solid, or none
	partitioned bool  // it is known to divide the whole plane, which edits rely on
	finder      finder
}

type node struct {
	at     r3.Vector
	face   Face // that it is isolated in, or none
	placed bool
}

type edge struct {
	start, end Node
	curve      curve.Path // nil if it was given none
}

type face struct {
	surface surface.Sheet // nil if only its edges give its shape
}

func newComplex(space primitive.Space) *Complex {
	return &Complex{space: space, outside: none, outerSpace: none}
}

// New returns a planar complex with nothing but the universal face, to be filled by edits.
func New(space primitive.Space) *Complex {
	c := newComplex(space)
	c.outside, c.partitioned = c.faces.add(face{}), true
	return c
}

// roster holds the primitives of one kind.
type roster[P Primitive, T any] struct {
	items   []T
	tags    []primitive.Tag // of those that were read
	removed map[P]bool
}

func (r *roster[P, T]) add(item T) P {
	r.items = append(r.items, item)
	return P(len(r.items) - 1)
}

func (r *roster[P, T]) has(p P) bool { return uint(p) < uint(len(r.items)) && !r.removed[p] }

func (r *roster[P, T]) remove(p P) {
	if r.removed == nil {
		r.removed = map[P]bool{}
	}
	var nothing T
	r.items[p], r.removed[p] = nothing, true
}

func (r *roster[P, T]) count() int { return len(r.items) - len(r.removed) }

func (r *roster[P, T]) all(yield func(P) bool) {
	for i := range r.items {
		if !r.removed[P(i)] && !yield(P(i)) {
			return
		}
	}
}

func (r *roster[P, T]) tag(p P) primitive.Tag {
	if uint(p) >= uint(len(r.tags)) {
		return primitive.Tag{}
	}
	return r.tags[p]
}

// Space returns the reference system and the layout of the geometry.
func (c *Complex) Space() primitive.Space { return c.space }

// Counts returns the number of nodes, edges, faces and solids, universal ones included.
func (c *Complex) Counts() (nodes, edges, faces, solids int) {
	return c.nodes.count(), c.edges.count(), c.faces.count(), c.solids.count()
}

// Nodes yields the nodes in order.
func (c *Complex) Nodes() iter.Seq[Node] { return c.nodes.all }

// Edges yields the edges in order.
func (c *Complex) Edges() iter.Seq[Edge] { return c.edges.all }

// Faces yields the faces in order, the universal one included.
func (c *Complex) Faces() iter.Seq[Face] { return c.faces.all }

// Solids yields the solids in order, the universal one included.
func (c *Complex) Solids() iter.Seq[Solid] { return c.solids.all }

// TagOf returns where a primitive was written, in a complex that [Assemble] made.
func TagOf[P Primitive](c *Complex, p P) primitive.Tag {
	switch p := any(p).(type) {
	case Node:
		return c.nodes.tag(p)
	case Edge:
		return c.edges.tag(p)
	case Face:
		return c.faces.tag(p)
	}
	return c.solids.tag(Solid(p))
}

// UniversalFace returns the face around everything, if there is one. In a planar complex from
// [Build] or [New] it is face 0.
func (c *Complex) UniversalFace() (Face, bool) { return c.outside, c.outside != none }

// UniversalSolid returns the solid that is all the space in no other, if there is one. In a
// complex that [Build] made of solids it is solid 0.
func (c *Complex) UniversalSolid() (Solid, bool) { return c.outerSpace, c.outerSpace != none }

// Ends returns the nodes that a directed edge runs from and to. They are negative if there is no
// such edge.
func (c *Complex) Ends(d Directed[Edge]) (from, to Node) {
	if !c.edges.has(d.Primitive()) {
		return none, none
	}
	e := &c.edges.items[d.Primitive()]
	if d.Negative() {
		return e.end, e.start
	}
	return e.start, e.end
}

func (c *Complex) tail(d Directed[Edge]) Node {
	from, _ := c.Ends(d)
	return from
}

func (c *Complex) head(d Directed[Edge]) Node { return c.tail(d.Reverse()) }

// Star returns the coboundary of a node: its edges, each directed towards it, so that one which
// starts there is negative. In a planar complex they are in clockwise order.
func (c *Complex) Star(n Node) []Directed[Edge] { return slices.Clone(c.stars.of(n)) }

// EdgeFaces returns the coboundary of an edge: the faces that have it in their boundary, with the
// sign that it has there. In a complex that [Build] made of solids they are in order round it,
// counter-clockwise as seen from its end.
func (c *Complex) EdgeFaces(e Edge) []Directed[Face] { return slices.Clone(c.wings.of(e)) }

// Left returns the face to the left of a directed edge, if there is one.
func (c *Complex) Left(d Directed[Edge]) (Face, bool) {
	f := c.left(d)
	return f, f != none
}

func (c *Complex) left(d Directed[Edge]) Face {
	for _, wing := range c.wings.of(d.Primitive()) {
		if wing.Negative() == d.Negative() {
			return wing.Primitive()
		}
	}
	return none
}

// Dangling reports whether an edge bounds nothing: it has no face, or one face on both sides.
func (c *Complex) Dangling(e Edge) bool { return reduced(c.wings.of(e)) == nil && c.edges.has(e) }

// FaceEdges returns the boundary of a face, one closed walk after another. An edge that dangles in
// the face comes twice, once each way.
func (c *Complex) FaceEdges(f Face) []Directed[Edge] { return slices.Clone(c.rims.of(f)) }

// FaceSolids returns the coboundary of a face: the solid behind it is positive, and the one in
// front of it negative.
func (c *Complex) FaceSolids(f Face) []Directed[Solid] { return slices.Clone(c.sides.of(f)) }

// SolidFaces returns the boundary of a solid, with each face directed outwards.
func (c *Complex) SolidFaces(s Solid) []Directed[Face] { return slices.Clone(c.shells.of(s)) }

// Isolated returns the nodes that lie in a face and have no edge.
func (c *Complex) Isolated(f Face) []Node { return slices.Clone(c.isolated.of(f)) }

// Container returns the face that a node is isolated in, if there is one.
func (c *Complex) Container(n Node) (Face, bool) {
	if !c.nodes.has(n) {
		return none, false
	}
	f := c.nodes.items[n].face
	return f, f != none
}

// SolidAround returns the solid that a node or an edge is isolated in, if there is one.
func SolidAround[P Node | Edge](c *Complex, p P) (s Solid, ok bool) {
	if n, isNode := any(p).(Node); isNode {
		s, ok = c.nodeSolids[n]
	} else {
		s, ok = c.edgeSolids[Edge(p)]
	}
	return s, ok
}

// Position returns where a node is. It reports false for one that was given no point.
func (c *Complex) Position(n Node) (r3.Vector, bool) {
	if !c.nodes.has(n) {
		return r3.Vector{}, false
	}
	return c.nodes.items[n].at, c.nodes.items[n].placed
}

// Curve returns the curve that an edge was given, or nil. [Complex.Path] also has a direction, and
// makes do with the nodes.
func (c *Complex) Curve(e Edge) curve.Path {
	if !c.edges.has(e) {
		return nil
	}
	return c.edges.items[e].curve
}

// Surface returns the surface that a face was given, or nil. The faces of a planar complex need
// none: [Complex.Realize] draws them from their edges.
func (c *Complex) Surface(f Face) surface.Sheet {
	if !c.faces.has(f) {
		return nil
	}
	return c.faces.items[f].surface
}

// indexIsolated lists the isolated nodes of each face.
func (c *Complex) indexIsolated() {
	c.isolated = gather(len(c.faces.items), func(yield func(Face, Node) bool) {
		for n := range c.nodes.items {
			if f := c.nodes.items[n].face; f != none && !yield(f, Node(n)) {
				return
			}
		}
	})
}

// indexStars lists the edges of each node, in no order round it.
func (c *Complex) indexStars() {
	c.stars = gather(len(c.nodes.items), func(yield func(Node, Directed[Edge]) bool) {
		for i, e := range c.edges.items {
			if !yield(e.start, Minus(Edge(i))) || !yield(e.end, Plus(Edge(i))) {
				return
			}
		}
	})
}
