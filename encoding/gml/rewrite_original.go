package gml

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
)

// An original is an outermost geometry element that is being replaced. The elements of the new
// geometry inherit from those of the old that have their ids: the name of a subtype, attributes and
// properties. Nil stands for none, so that the encoder need not ask.
type original struct {
	*editor
	source
	shape, replacement primitive.Geometry
	unchanged          bool           // the replacement is the shape, if perhaps as another kind
	parts              []site         // the geometry elements, with the setting around each; the first is the outermost
	byID               map[string]int // an index into parts
	claimed            map[int]bool   // likewise
	rings              map[int]bool   // the lines on which a Ring starts, as most have no id to tell them by
	heirs              map[int]site   // what each open element inherits from, by its depth
	version            Version        // that is written
	room               int            // the offset at which the outermost element can take more properties

	disinherited map[primitive.Geometry]bool // new parts that may not have the ids that they carry
}

func (o *original) list(at site) {
	if len(o.parts) == 0 || isShape(at.Element) {
		if id := string(idOf(at.Element)); id != "" && o.byID[id] == 0 {
			o.byID[id] = len(o.parts)
		}
		if o.parts = append(o.parts, at); at.Local() == "Ring" {
			o.rings[at.Line()] = true
		}
	}
	inside := o.r.enter(at)
	for e := range at.Children() {
		if !isExtra(e) {
			o.list(inside.to(e))
		}
	}
}

// isExtra reports whether e is a property of a geometry that has no bearing on its shape.
func isExtra(e xmlscan.Element) bool {
	if e.Is(standardProperty) {
		return true
	}
	parent := e.Parent()
	return !e.Is(gmlElement) && !parent.Is(gmlElement) && isShape(parent) && !strings.HasPrefix(parent.Local(), "S100_")
}

// partFor returns the index of the element that g would inherit from.
func (o *original) partFor(g primitive.Geometry) (int, bool) {
	if o == nil {
		return 0, false
	}
	if g == o.replacement && !o.claimed[0] {
		return 0, true
	}
	i, ok := o.byID[g.Tag().ID]
	return i, ok && !o.claimed[i] && o.links[g] == "" && !o.disinherited[g]
}

// kindFor returns the kind of element that g would inherit from, or "".
func (o *original) kindFor(g primitive.Geometry) string {
	if i, ok := o.partFor(g); ok {
		return kindOf(o.parts[i].Element)
	}
	if o != nil && g.Type() == primitive.TypeRing && o.rings[g.Tag().Line] {
		return "Ring"
	}
	return ""
}

func (o *original) isSubtype(g primitive.Geometry) bool {
	i, ok := o.partFor(g)
	return ok && !o.parts[i].Is(gmlElement)
}

// href returns the link by which a part came into the geometry, or "". GML 2 gets a copy instead,
// as it may have no element for the target.
func (o *original) href(g primitive.Geometry) string {
	if o == nil || o.version == Version21 {
		return ""
	}
	return o.links[g]
}

// named returns a system as the old geometry spells it.
func (o *original) named(system *crs.CRS) (namedSystem, bool) {
	if o == nil {
		return namedSystem{}, false
	}
	for i := o.at.Index(); i < o.at.End(); i++ {
		if e := o.at.Tree().At(i); e.Is(srsNameAttr) {
			if named := o.systemIn(o.at.to(e)); named.crs.Equal(system) {
				return named, true
			}
		}
	}
	return namedSystem{}, false
}

// systemIn returns the system in force inside an element. One of measures counts as none, since
// positions are written as the places that they name.
func (o *original) systemIn(at site) namedSystem {
	at = o.r.enter(at)
	s := o.r.systemAt(at)
	if s == nil || s.linear {
		return namedSystem{}
	}
	system, axes := o.r.crsAt(at)
	return namedSystem{system, s.name, axes}
}

// asRead gives a new name the axes in which the document's reader takes it.
func (o *original) asRead(s namedSystem) namedSystem {
	if o != nil {
		at := o.at
		at.system = o.r.doc.systems.intern([]byte(s.name))
		_, s.axes = o.r.crsAt(at)
	}
	return s
}

func (o *original) namesSystem() bool { return o != nil && o.at.Is(srsNameAttr) }

func (o *original) readsRhumbs() bool { return o != nil && o.r.linearIsRhumb(o.at) }

// hasMeasures reports whether the document has four coordinates, which it then keeps.
func (o *original) hasMeasures() bool {
	return o != nil && o.shape != nil && o.shape.Space().Layout.HasM()
}

// inherit starts the element of a geometry, and returns the id that it inherits, if any.
func (w *writer) inherit(space, local string, g primitive.Geometry) (id string) {
	o := w.old
	i, ok := o.partFor(g)
	if !ok {
		w.start(space, local)
		return ""
	}
	old := o.parts[i]
	sameKind := kindOf(old.Element) == local && w.Version != Version21
	subtype := sameKind && !old.Is(gmlElement)
	// The prefix is chosen as if the old element's declarations were already made.
	inside := markup{surroundings: surroundings{scope: o.translate(old.Name().Scope)}}
	prefix, declared := inside.scope.Prefix(space, false)
	switch {
	case subtype:
		prefix, _, _ = strings.Cut(strings.TrimSuffix(string(old.Spelling()), old.Local()), ":")
		space, local = old.Name().Space, old.Local()
	case old.Name().Space == "" && old.Is(gmlElement): // so that the properties it keeps are GML's too
		prefix = ""
	case !declared:
		prefix = inside.freePrefix(space)
	}
	w.startAs(prefix, local)
	for prefix, space := range inside.scope.Bindings() {
		w.declare(prefix, space)
	}
	w.declare(prefix, space)
	o.claimed[i], o.heirs[len(w.stack)] = true, old
	w.inheritAttributes(old, sameKind)
	if id = string(idOf(old.Element)); id != "" && !hasID(old.Element) && !isPlainName(id) {
		w.lose(Renamed, "some ids are no XML names or are not unique, and were changed")
		return plainName(id)
	}
	return id
}

func (w *writer) inheritAttributes(old site, sameKind bool) {
	for a := range old.Attributes() {
		switch {
		case a.Declares, isGMLSpace(a.Space) && a.Local == "id":
		case a.Space == "" && slices.Contains([]string{"gid", "srsName", "srsDimension", "dimension", "orientation", "numArc", "interpolation"}, a.Local):
		case a.Space == "" && (a.Local == "id" || a.Local == "fid") && bytes.Equal(a.Value.Bytes, idOf(old.Element)):
		case a.Local == "aggregationType" && (!sameKind || !w.Version.modern()): // it follows from the kind
		case sameKind, a.Space == instanceSpace && len(w.stack) == 1, w.Version != Version21 && strings.HasSuffix(a.Local, "Labels"):
			w.buf = append(w.buf, applied(a.Whole, []change{replacing(a.Value, string(w.old.attributeValue(a)))})...)
		default:
			w.lose(Dropped, "the attribute %s of geometry has no place in what is written, and was left out", a.Name.Bytes)
		}
	}
}

// leadingProperties copies the name and the like of the element that the open one inherits from.
func (w *writer) leadingProperties() {
	if w.old == nil {
		return
	}
	old, ok := w.old.heirs[len(w.stack)]
	if !ok {
		return
	}
	if len(w.stack) == 1 {
		w.old.room = len(w.buf)
	}
	for e := range old.Children() {
		switch {
		case !e.Is(standardProperty):
		case w.Version == Version21:
			w.lose(Dropped, "geometry in GML 2.1 has no %s, so that was left out", e.Local())
		default:
			w.leading = append(w.leading, w.old.converted(e))
		}
	}
}

// trailingProperties copies the application's own properties, if the open element is of its type.
func (w *writer) trailingProperties() {
	if w.old == nil {
		return
	}
	old, ok := w.old.heirs[len(w.stack)]
	if !ok {
		return
	}
	delete(w.old.heirs, len(w.stack))
	if w.parent() == old.Local() && !old.Is(gmlElement) && w.Version != Version21 {
		for _, e := range ownProperties(old.Element) {
			w.copy(e)
		}
	} else if len(w.stack) > 1 && len(ownProperties(old.Element)) > 0 {
		w.loseProperties(old)
	}
	if len(w.stack) == 1 {
		w.keepOrphans()
	}
}

func (w *writer) loseProperties(old site) {
	w.lose(Dropped, "parts that are %s have no element of their own any more, so their properties were left out", old.Spelling())
}

func ownProperties(e xmlscan.Element) (own []xmlscan.Element) {
	for child := range e.Children() {
		if isExtra(child) && !child.Is(standardProperty) {
			own = append(own, child)
		}
	}
	return own
}

// copy writes an element of the old document, in the version that is written.
func (w *writer) copy(e xmlscan.Element) {
	w.beforeChild()
	w.buf = append(w.buf, w.old.converted(e)...)
}
