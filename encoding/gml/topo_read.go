package gml

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// A topologyReader makes a pass of its own over a document, since a primitive may refer to any other.
type topologyReader struct {
	*reader
	objects    []*topoObject
	byOffset   map[int64]*topoObject
	findings   map[int64][]valid.Finding
	topologies []*Topology
	cut        error // what ended the document early
}

// A topoObject is a primitive or a collection as it is written.
type topoObject struct {
	topo.Written
	kind          string
	offset        int64
	name, feature string
	marked        bool // as universal or maximal
	modern        bool // it is of GML 3.2, which can mark it
	links         []topoLink

	index      int32 // among the objects
	number     int32 // among the primitives of its kind in its topology
	collection *TopoCollection
}

// A topoLink is a property that holds an object or refers to one.
type topoLink struct {
	property string
	negative bool
	line     int
	offset   int64
	target   *topoObject // once all have been read
}

// readTopology reads up to the end of a document, or to where it is cut off.
func readTopology(ctx context.Context, doc *document, opts *Options) (*topologyReader, error) {
	t := &topologyReader{reader: newReader(ctx, doc, opts), byOffset: map[int64]*topoObject{}, findings: map[int64][]valid.Finding{}}
	t.feature, t.rereads.total = &Feature{}, newExpansion(&doc.limits)
	f := newFramer(doc, io.NewSectionReader(doc.text, 0, math.MaxInt64), batchSize)
	f.topology = true
	var tree xmlscan.Tree
	var units []unit
	for last := false; !last; {
		var err error
		units, err = f.next(&tree, units[:0])
		if last = err != nil; ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !errors.Is(err, io.EOF) {
			t.cut = err
		}
		for _, u := range units {
			if u.role == featureRole {
				t.feature.Profile = t.profile(u.site)
				t.begin(t.feature, u.site)
				t.search(u.site, u.around.id)
			}
			if t.rereads.settle(); t.rereads.err != nil {
				return nil, t.rereads.err
			}
		}
	}
	t.resolve()
	for _, group := range t.groups() {
		if err := t.assemble(group); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// search reads the objects in an element. The feature is the outermost that has an id.
func (t *topologyReader) search(at site, feature string) {
	if at.Is(topologyElement) {
		t.object(at, feature)
		return
	}
	if at.Element == t.unit.Element && hasID(at.Element) {
		feature = string(idOf(at.Element))
	}
	at = t.enter(at)
	for e := range at.Children() {
		if !e.Is(geometryElement) {
			t.search(at.to(e), feature)
		}
	}
}

func (t *topologyReader) object(at site, feature string) {
	o := &topoObject{kind: at.Local(), offset: at.Offset(), feature: feature, modern: at.Name().Space == gml32Space, index: int32(len(t.objects))}
	o.Tag = t.tag(at)
	for _, attribute := range [...]string{"universal", "isMaximal"} {
		value := string(xmlscan.TrimSpace(at.AttrNamed(attribute)))
		o.marked = o.marked || value == "true" || value == "1"
	}
	t.objects, t.byOffset[o.offset] = append(t.objects, o), o
	at = t.enter(at)
	for e := range at.Children() {
		switch property := at.to(e); {
		case linkKinds(o.kind, e.Local()) != nil:
			t.link(o, property)
		case e.Is(gmlElement) && (e.Local() == "isolated" || e.Local() == "container"): // which GML 3.1.1 allows in any primitive
			t.note(o, valid.Finding{Rule: valid.TopoCoboundary, Line: e.Line(), Message: fmt.Sprintf(
				"the %s cannot have the property %s: only a node lies isolated in a face, and a node or an edge in a solid", o.kind, e.Local())})
			t.search(property, feature)
		case e.Local() == "name":
			o.name = cmp.Or(o.name, string(xmlscan.TrimSpace(e.Text())))
		case e.Is(boundsProperty | standardProperty):
		case e.Is(geometryProperty), e.Local() == "centerLineOf", e.First().Exists() && isGeometry(e.First()) == yes:
			t.realization(o, property)
		default:
			t.search(property, feature)
		}
	}
}

// linkKinds returns what a property of an object may hold, or nil if it is no link.
func linkKinds(kind, property string) []string {
	switch kind + " " + property {
	case "Edge directedNode", "TopoPoint directedNode", "Face isolated":
		return []string{"Node"}
	case "Node directedEdge", "Face directedEdge", "TopoCurve directedEdge":
		return []string{"Edge"}
	case "Edge directedFace", "TopoSolid directedFace", "TopoSurface directedFace":
		return []string{"Face"}
	case "Face directedTopoSolid", "TopoVolume directedTopoSolid", "Edge container":
		return []string{"TopoSolid"}
	case "TopoSolid isolated":
		return []string{"Node", "Edge"}
	case "Node container":
		return []string{"Face", "TopoSolid"}
	case "TopoComplex maximalComplex", "TopoComplex superComplex", "TopoComplex subComplex":
		return []string{"TopoComplex"}
	case "TopoComplex topoPrimitiveMember", "TopoComplex topoPrimitiveMembers":
		return []string{"Node", "Edge", "Face", "TopoSolid"}
	}
	return nil
}

// realization reads the geometry of a primitive. GML 3.0 had other names for its property.
func (t *topologyReader) realization(o *topoObject, property site) {
	t.beginGeometry(property.Element)
	shapes, ok := held[primitive.Geometry](t.reader, property, "a geometry", nil)
	if o.Partial = o.Partial || !ok; len(shapes) > 0 && o.Geometry == nil {
		o.Geometry = shapes[0]
	}
}

func (t *topologyReader) link(o *topoObject, property site) {
	l := topoLink{property: property.Local(), line: property.Line()}
	switch sign := xmlscan.TrimSpace(property.AttrNamed("orientation")); string(sign) {
	case "", "+":
	case "-":
		l.negative = true
	default:
		t.lose(o, l, valid.BadParameter, "", `the orientation is %s, but must be "+" or "-"`, quote(sign))
		t.search(property, o.feature)
		return
	}
	for e := range property.Children() {
		l.offset = e.Offset()
		o.links = append(o.links, l)
		t.search(property.to(e), o.feature)
	}
	href := property.Attr(hrefAttr)
	if property.First().Exists() || len(href) == 0 && l.property == "topoPrimitiveMembers" {
		return
	}
	if len(href) == 0 {
		t.lose(o, l, valid.UnresolvedReference, "", "the %s holds nothing and refers to nothing", l.property)
		return
	}
	switch found, err := t.locate(property, href); {
	case errors.Is(err, errNotGiven):
		t.lose(o, l, valid.UnresolvedReference, valid.Warning, "the target of %s %v", quote(href), err)
	case errors.Is(err, errUnsearched) && found.doc == t.doc:
		o.Partial = true // it may lie past the cut, which is told by itself
	case err != nil:
		t.lose(o, l, valid.UnresolvedReference, "", "the target of %s %v", quote(href), err)
	case found.doc != t.doc:
		t.lose(o, l, valid.UnresolvedReference, valid.Warning, "the target of %s is in another file, and a topology is checked within one", quote(href))
	case found.entry != nil:
		l.offset = found.entry.offset
		o.links = append(o.links, l)
	default:
		l.offset = found.near.Offset()
		o.links = append(o.links, l)
	}
}

// lose reports a link that cannot be used.
func (t *topologyReader) lose(o *topoObject, l topoLink, rule valid.Rule, severity valid.Severity, format string, args ...any) {
	o.Partial = true
	t.note(o, valid.Finding{Rule: rule, Severity: severity, Line: l.line, Message: fmt.Sprintf(format, args...)})
}

func (t *topologyReader) note(o *topoObject, f valid.Finding) {
	f.Line, f.Geometry = cmp.Or(f.Line, o.Tag.Line), o.Tag.ID
	t.findings[o.offset] = append(t.findings[o.offset], f)
}
