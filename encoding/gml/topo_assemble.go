package gml

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// resolve gives each link its target, and drops those that lead to the wrong kind of thing.
func (t *topologyReader) resolve() {
	for _, o := range t.objects {
		kept := o.links[:0]
		for _, l := range o.links {
			kinds := linkKinds(o.kind, l.property)
			if l.target = t.byOffset[l.offset]; l.target != nil && slices.Contains(kinds, l.target.kind) {
				kept = append(kept, l)
			} else if l.target == nil && t.cut != nil { // it may be in the feature that is cut
				o.Partial = true
			} else {
				t.lose(o, l, valid.UnresolvedReference, "", "what the %s gives is no %s", l.property, strings.Join(kinds, " or "))
			}
		}
		o.links = kept
	}
}

// groups divides the objects into topologies: what is linked to a complex goes with it, and all
// the rest together.
func (t *topologyReader) groups() (groups [][]*topoObject) {
	var sets disjoint.Sets
	sets.Reset(len(t.objects))
	for _, o := range t.objects {
		for _, l := range o.links {
			sets.Join(o.index, l.target.index)
		}
	}
	hasComplex := map[int32]bool{}
	for _, o := range t.objects {
		if o.kind == "TopoComplex" {
			hasComplex[sets.Find(o.index)] = true
		}
	}
	places := map[int32]int{}
	for _, o := range t.objects {
		set := sets.Find(o.index)
		if !hasComplex[set] {
			set = -1
		}
		if _, known := places[set]; !known {
			places[set], groups = len(groups), append(groups, nil)
		}
		groups[places[set]] = append(groups[places[set]], o)
	}
	return groups
}

// termsOf returns the primitives of one kind that some properties of an object give.
func termsOf[P topo.Primitive](o *topoObject, kind string, properties ...string) (terms []topo.Directed[P]) {
	for _, l := range o.links {
		if l.target.kind == kind && slices.Contains(properties, l.property) {
			d := topo.Plus(P(l.target.number))
			if l.negative {
				d = d.Reverse()
			}
			terms = append(terms, d)
		}
	}
	return terms
}

func (t *topologyReader) assemble(group []*topoObject) error {
	kinds := map[string][]*topoObject{}
	for _, o := range group {
		o.number, kinds[o.kind] = int32(len(kinds[o.kind])), append(kinds[o.kind], o)
	}
	tolerance, err := valid.Options{Profile: t.opts.Profile, Tolerance: t.opts.Tolerance}.EffectiveTolerance()
	if err != nil {
		return err
	}
	draft := draftOf(group)
	draft.Partial = t.cut != nil
	c, faults, err := topo.Assemble(t.ctx, draft, tolerance)
	if err != nil {
		return err
	}
	for _, fault := range faults {
		f := valid.Finding{Rule: valid.Rule(fault.Rule), Message: fault.Message}
		if fault.Warning {
			f.Severity = valid.Warning
		}
		if fault.At != nil {
			f.At = blame.Place(*fault.At, c.Space().Layout)
		}
		t.note(subjectOf(fault.Subject, kinds), f)
	}
	t.topologies = append(t.topologies, &Topology{c, collectionsOf(group)})
	for _, o := range kinds["TopoCurve"] {
		t.checkTopoCurve(o, c, len(draft.Nodes))
	}
	for _, o := range kinds["TopoComplex"] {
		t.checkTopoComplex(o)
	}
	for _, o := range kinds["TopoPoint"] {
		if n := len(o.links); n != 1 && !o.Partial {
			t.note(o, valid.Finding{Rule: valid.TopoCollection, Message: fmt.Sprintf("the TopoPoint needs one node, but has %d", n)})
		}
	}
	return nil
}

func subjectOf(x topo.Expression, kinds map[string][]*topoObject) *topoObject {
	switch {
	case x.Nodes != nil:
		return kinds["Node"][x.Nodes[0].Primitive()]
	case x.Edges != nil:
		return kinds["Edge"][x.Edges[0].Primitive()]
	case x.Faces != nil:
		return kinds["Face"][x.Faces[0].Primitive()]
	}
	return kinds["TopoSolid"][x.Solids[0].Primitive()]
}

func draftOf(group []*topoObject) *topo.Draft {
	d := &topo.Draft{}
	for _, o := range group {
		nodes, edges := termsOf[topo.Node](o, "Node", "directedNode"), termsOf[topo.Edge](o, "Edge", "directedEdge")
		faces, solids := termsOf[topo.Face](o, "Face", "directedFace"), termsOf[topo.Solid](o, "TopoSolid", "directedTopoSolid")
		switch d.MarksUniversal = d.MarksUniversal || o.modern; o.kind {
		case "Node":
			d.Nodes = append(d.Nodes, topo.DraftNode{Written: o.Written, Coboundary: edges})
		case "Edge":
			d.Edges = append(d.Edges, topo.DraftEdge{Written: o.Written, Boundary: nodes, Coboundary: faces})
		case "Face":
			d.Faces = append(d.Faces, topo.DraftFace{Written: o.Written, Boundary: edges, Coboundary: solids, Universal: o.marked})
		case "TopoSolid":
			d.Solids = append(d.Solids, topo.DraftSolid{Written: o.Written, Boundary: faces, Universal: o.marked})
		}
	}
	for _, o := range group { // either of the two may say that one is isolated in the other
		for _, l := range o.links {
			switch l.property {
			case "isolated":
				isolate(d, l.target, o)
			case "container":
				isolate(d, o, l.target)
			}
		}
	}
	return d
}

func isolate(d *topo.Draft, inner, outer *topoObject) {
	if outer.kind == "Face" {
		f := &d.Faces[outer.number]
		f.Isolated = append(f.Isolated, topo.Node(inner.number))
	} else if s := &d.Solids[outer.number]; inner.kind == "Node" {
		s.IsolatedNodes = append(s.IsolatedNodes, topo.Node(inner.number))
	} else {
		s.IsolatedEdges = append(s.IsolatedEdges, topo.Edge(inner.number))
	}
}

func collectionsOf(group []*topoObject) (all []*TopoCollection) {
	const member, members = "topoPrimitiveMember", "topoPrimitiveMembers"
	for _, o := range group {
		if !strings.HasPrefix(o.kind, "Topo") || o.kind == "TopoSolid" {
			continue
		}
		o.collection = &TopoCollection{Element: o.kind, Tag: o.Tag, Name: o.name, Feature: o.feature, Members: topo.Expression{
			Nodes:  termsOf[topo.Node](o, "Node", "directedNode", member, members),
			Edges:  termsOf[topo.Edge](o, "Edge", "directedEdge", member, members),
			Faces:  termsOf[topo.Face](o, "Face", "directedFace", member, members),
			Solids: termsOf[topo.Solid](o, "TopoSolid", "directedTopoSolid", member, members),
		}}
		all = append(all, o.collection)
	}
	nested := map[[2]*topoObject]bool{}
	for _, o := range group {
		for _, l := range o.links {
			super, sub := l.target, o
			if l.property == "subComplex" {
				super, sub = sub, super
			}
			if pair := [2]*topoObject{super, sub}; l.target.kind == "TopoComplex" && super != sub && !nested[pair] {
				nested[pair] = true
				super.collection.Subcomplexes = append(super.collection.Subcomplexes, sub.collection)
			}
		}
	}
	return all
}

// checkTopoCurve looks for gaps. Nodes beyond those written stand in for ends that are not known.
func (t *topologyReader) checkTopoCurve(o *topoObject, c *topo.Complex, written int) {
	edges := o.collection.Members.Edges
	for i := 1; i < len(edges) && !o.Partial; i++ {
		_, end := c.Ends(edges[i-1])
		if start, _ := c.Ends(edges[i]); start == end || int(max(start, end)) >= written {
			continue
		}
		f := valid.Finding{Rule: valid.TopoCollection, Line: o.links[i].line, Message: fmt.Sprintf(
			"the TopoCurve has a gap: its edge number %d does not start where the one before it ends", i+1)}
		if at, ok := c.Position(end); ok {
			f.At = blame.Place(at, c.Space().Layout)
		}
		t.note(o, f)
	}
}

func (t *topologyReader) checkTopoComplex(o *topoObject) {
	for _, l := range o.links {
		var message string
		switch other := l.target != o; {
		case l.property == "maximalComplex" && other && o.marked:
			message = "the complex is marked as maximal, but names another as its maximal complex"
		case l.property == "maximalComplex" && other && slices.ContainsFunc(l.target.links[:min(len(l.target.links), 1)], func(m topoLink) bool {
			return m.property == "maximalComplex" && m.target != l.target
		}):
			message = "its maximal complex is itself a part of another"
		case l.property == "superComplex" && other && o.marked:
			message = "the complex is marked as maximal, but has a supercomplex"
		case l.property == "subComplex" && other && l.target.marked:
			message = "a complex that is marked as maximal cannot be a subcomplex"
		default:
			continue
		}
		t.note(o, valid.Finding{Rule: valid.TopoCollection, Line: l.line, Message: message})
	}
}
