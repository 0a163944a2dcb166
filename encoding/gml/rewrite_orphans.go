package gml

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

var errKeepsBrokenPart = errors.New("a part of the old geometry that is linked to cannot be built, and so cannot be kept")

// keepOrphans deals with the parts of the old geometry that have no heir. One that something links
// to is written among the metadata of the outermost element, where it is found but not counted. So is
// one with properties, if the geometry is only being converted.
func (w *writer) keepOrphans() {
	o := w.old
	w.content()
	body, room := len(w.buf), o.room
	for i, part := range o.parts {
		if o.claimed[i] {
			continue
		}
		described := len(ownProperties(part.Element)) > 0 || firstContent(part.Element) != part.First()
		switch linked := o.isLinkedTo(part.Element); {
		case w.Version != Version21 && (linked || described && o.unchanged):
			w.orphan(part)
		case linked:
			w.lose(Dropped, "GML 2.1 has no element for some parts of geometry that are linked to, so those links lead nowhere")
		case described:
			w.loseProperties(part)
		}
	}
	if len(w.buf) > body {
		room += bytes.IndexByte(w.buf[room:], '>') + 1 // attributes may have followed
		w.buf = slices.Concat(w.buf[:room], w.buf[body:], w.buf[room:body])
	}
}

func (w *writer) orphan(part site) {
	g := w.old.reread(part)
	if g == nil {
		w.fail(errKeepsBrokenPart)
		return
	}
	w.survey(g)
	w.gml("metaDataProperty")
	w.gml("GenericMetaData")
	outermost := w.outermost
	if g.Type() == primitive.TypeRing {
		w.outermost = len(w.stack) // where a ring is written as one
	}
	w.element(g)
	w.outermost = outermost
	w.end()
	w.end()
}

// disinherit finds the parts of g that would change a valid part which is linked to. The old part
// is then an orphan.
func (o *original) disinherit(g primitive.Geometry) {
	for part := range components(g) {
		if o.links[part] != "" {
			continue
		}
		if i := o.byID[part.Tag().ID]; i > 0 && o.isLinkedTo(o.parts[i].Element) {
			old := o.reread(o.parts[i])
			o.disinherited[part] = old != nil && !sameValue(old, part) && o.isValid(old, o.parts[i])
		}
		o.disinherit(part)
	}
}

func (o *original) isValid(g primitive.Geometry, at site) bool {
	opts := valid.Options{Profile: o.r.opts.Profile, Tolerance: o.r.opts.Tolerance, Spatial: o.r.spatial(at), Jobs: 1}
	findings, err := valid.Check(o.r.ctx, g, opts)
	return err == nil && !slices.ContainsFunc(findings, func(f valid.Finding) bool { return f.Severity == valid.Error })
}

// isLinkedTo reports whether any link in the document may lead to an element.
func (ed *editor) isLinkedTo(e xmlscan.Element) bool {
	id, identifier := idOf(e), childText(e, "identifier")
	if len(id) == 0 && identifier == "" {
		return false
	}
	ed.finding.Do(func() { ed.linked = linkedNames(ed.r.ctx, ed.r.doc, ed.Version == Version21) })
	return ed.linked == nil || ed.linked[string(id)] || ed.linked[string(plainIdentifier([]byte(identifier)))]
}

// reread builds a part of the old geometry again. What there was to find has been found.
func (o *original) reread(part site) primitive.Geometry {
	r := newReader(o.r.ctx, o.r.doc, o.r.opts)
	r.sources = o.r.sources
	r.begin(&Feature{}, o.at)
	r.root = o.at.Element
	return r.geometry(part)
}

// linkedNames reads the document once more, for the names that its links lead to. It returns nil if
// it cannot. If outsideGeometry is set it leaves out the links from one geometry to another.
func linkedNames(ctx context.Context, doc *document, outsideGeometry bool) map[string]bool {
	names := map[string]bool{}
	f := newFramer(doc, io.NewSectionReader(doc.text, 0, math.MaxInt64), batchSize)
	var tree xmlscan.Tree
	var units []unit
	var err error
	for err == nil && ctx.Err() == nil {
		units, err = f.next(&tree, units[:0])
		for i := 0; i < tree.Len(); i++ {
			e := tree.At(i)
			if outsideGeometry && e.Closed() && isShape(e) {
				i = e.End() - 1
			} else if href := e.Attr(hrefAttr); len(href) > 0 {
				names[string(plainIdentifier(fragmentID(href[bytes.IndexByte(href, '#')+1:])))] = true
			}
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil
	}
	return names
}
