package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

// EncodeTopology writes a document that is one maximal TopoComplex, with every boundary and
// coboundary. A primitive's id is its name, such as "e7". Each part becomes a subcomplex with its
// Name and Members, or the expression that its Element names. A complex has no place for
// expressions, so with any the document is a collection of features: the complex, and then each
// expression in its Feature.
//
// GML 3.1.1 cannot mark a face or a solid as universal, so there those are left out. So is a
// universal face that has no edges, which no version allows.
func (e *Encoder) EncodeTopology(c *topo.Complex, parts ...TopoCollection) error {
	if e.w != nil && e.w.Version == Version21 {
		return cause.Errorf(primitive.ErrUnsupported, "GML 2 has no topology")
	}
	nodes, edges, faces, solids := slices.Collect(c.Nodes()), slices.Collect(c.Edges()), slices.Collect(c.Faces()), slices.Collect(c.Solids())
	for _, part := range parts {
		x := part.Members
		if err := cmp.Or(part.checkExpression(), needAll(x.Nodes, nodes), needAll(x.Edges, edges), needAll(x.Faces, faces), needAll(x.Solids, solids)); err != nil {
			return fmt.Errorf("part %q: %w", part.Name, err)
		}
	}
	return e.document(func(w *writer) {
		t := topologyWriter{w, c, -1, -1}
		if f, ok := c.UniversalFace(); ok && (!w.Version.modern() || len(c.FaceEdges(f)) == 0) {
			t.omittedFace = f
		}
		if s, ok := c.UniversalSolid(); ok && (!w.Version.modern() || len(c.SolidFaces(s)) == 0) {
			t.omittedSolid = s
		}
		if slices.ContainsFunc(parts, TopoCollection.isExpression) {
			t.features(parts)
		} else {
			t.complex(parts)
		}
	})
}

// needAll checks that terms are among some sorted primitives. An edit may have removed one.
func needAll[P topo.Primitive](terms []topo.Directed[P], present []P) error {
	for _, d := range terms {
		if _, ok := slices.BinarySearch(present, d.Primitive()); !ok {
			return fmt.Errorf("%w: %v", topo.ErrNotFound, d.Primitive())
		}
	}
	return nil
}

type topologyWriter struct {
	*writer
	c            *topo.Complex
	omittedFace  topo.Face
	omittedSolid topo.Solid
}

const maximalID = "topology"

func (t topologyWriter) complex(parts []TopoCollection) {
	t.open("TopoComplex", maximalID)
	t.need(xlinkSpace)
	t.attr("isMaximal", "true")
	t.refer("maximalComplex", maximalID)
	for i, part := range parts {
		if !part.isExpression() {
			t.gml("subComplex")
			t.subcomplex("c"+strconv.Itoa(i), part)
			t.end()
		}
	}
	for n := range t.c.Nodes() {
		t.primitive("Node", n.String(), func() { t.node(n) })
	}
	for e := range t.c.Edges() {
		t.primitive("Edge", e.String(), func() { t.edge(e) })
	}
	for f := range t.c.Faces() {
		if f != t.omittedFace {
			t.primitive("Face", f.String(), func() { t.face(f) })
		}
	}
	for s := range t.c.Solids() {
		if s != t.omittedSolid {
			t.primitive("TopoSolid", s.String(), func() { t.solid(s) })
		}
	}
	t.end()
}

// open starts an object. Its id cannot be one that the writer invents for a geometry.
func (t topologyWriter) open(local, id string) {
	t.gml(local)
	t.idAttr(id, "")
}

func (t topologyWriter) refer(property, id string) { t.link(t.Version.space(), property, "#"+id) }

func (t topologyWriter) primitive(local, id string, content func()) {
	if t.err != nil {
		return
	}
	t.gml("topoPrimitiveMember")
	t.open(local, id)
	content()
	t.end()
	t.end()
}

func (t topologyWriter) subcomplex(id string, part TopoCollection) {
	t.open("TopoComplex", id)
	if part.Name != "" {
		t.leaf("name", part.Name)
	}
	t.refer("maximalComplex", maximalID)
	writeMembers(t, part.Members.Nodes, -1)
	writeMembers(t, part.Members.Edges, -1)
	writeMembers(t, part.Members.Faces, t.omittedFace)
	writeMembers(t, part.Members.Solids, t.omittedSolid)
	t.end()
}

func writeMembers[P topo.Primitive](t topologyWriter, terms []topo.Directed[P], omitted P) {
	told := map[P]bool{omitted: true}
	for _, d := range terms {
		if !told[d.Primitive()] {
			told[d.Primitive()] = true
			t.refer("topoPrimitiveMember", d.Primitive().String())
		}
	}
}

func writeDirected[P topo.Primitive](t topologyWriter, property string, omitted P, terms ...topo.Directed[P]) {
	for _, d := range terms {
		if name := d.String(); d.Primitive() != omitted {
			t.gml(property)
			t.attr("orientation", name[:1])
			t.attrIn(xlinkSpace, "href", "#"+name[1:])
			t.end()
		}
	}
}

func (t topologyWriter) node(n topo.Node) {
	if f, ok := t.c.Container(n); ok && f != t.omittedFace {
		t.refer("container", f.String())
	} else if s, ok := topo.SolidAround(t.c, n); ok && s != t.omittedSolid {
		t.refer("container", s.String())
	}
	writeDirected(t, "directedEdge", -1, t.c.Star(n)...)
	if point, err := t.c.Point(n); err == nil { // a node need not have one
		t.realization("pointProperty", point)
	}
}

func (t topologyWriter) edge(e topo.Edge) {
	if s, ok := topo.SolidAround(t.c, e); ok && s != t.omittedSolid {
		t.refer("container", s.String())
	}
	from, to := t.c.Ends(topo.Plus(e))
	writeDirected(t, "directedNode", -1, topo.Minus(from), topo.Plus(to))
	writeDirected(t, "directedFace", t.omittedFace, t.c.EdgeFaces(e)...)
	if path := t.c.Curve(e); path != nil {
		t.realization("curveProperty", path)
	}
}

func (t topologyWriter) face(f topo.Face) {
	if universal, _ := t.c.UniversalFace(); f == universal {
		t.attr("universal", "true")
	}
	if len(t.c.FaceEdges(f)) == 0 {
		t.fail(cause.Errorf(primitive.ErrUnsupported, "a face without edges, such as a whole sphere, cannot be written in GML"))
	}
	for _, n := range t.c.Isolated(f) {
		t.refer("isolated", n.String())
	}
	writeDirected(t, "directedEdge", -1, t.c.FaceEdges(f)...)
	writeDirected(t, "directedTopoSolid", t.omittedSolid, t.c.FaceSolids(f)...)
	if sheet := t.c.Surface(f); sheet != nil {
		t.spatial = len(t.c.FaceSolids(f)) > 0
		t.realization("surfaceProperty", sheet)
	}
}

func (t topologyWriter) solid(s topo.Solid) {
	if universal, _ := t.c.UniversalSolid(); s == universal {
		t.attr("universal", "true")
	}
	writeDirected(t, "directedFace", -1, t.c.SolidFaces(s)...)
}

func (t topologyWriter) realization(property string, g primitive.Geometry) {
	t.reserve(g)
	t.property(t.Version.space(), property, g)
	t.forget()
}

// reserve keeps a geometry from having an id that looks like that of a primitive or a complex.
func (t topologyWriter) reserve(g primitive.Geometry) {
	t.reserveID(g.Tag().ID)
	for part := range components(g) {
		t.reserve(part)
	}
}

func (t topologyWriter) reserveID(id string) {
	if len(id) > 1 {
		_, err := strconv.ParseUint(id[1:], 10, 32)
		if id == maximalID || err == nil && strings.ContainsAny(id[:1], "nefsc") {
			t.take(id)
		}
	}
}
