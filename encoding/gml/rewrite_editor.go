package gml

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// An editor rewrites one batch.
type editor struct {
	*rewriter
	r        *reader
	replaced map[int]change // by the index of the element
	losses   []Loss
}

// A change puts text in the place of some bytes of the document.
type change struct {
	from, to int64
	text     []byte
	losses   []Loss
}

func replacing(old xmlscan.Span, text string) change {
	return change{from: old.Offset, to: old.End(), text: []byte(text)}
}

// applied returns a span after changes that do not overlap.
func applied(old xmlscan.Span, changes []change) []byte {
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.from, b.from) })
	text, at := make([]byte, 0, len(old.Bytes)), old.Offset
	for _, c := range changes {
		text, at = append(append(text, old.Bytes[at-old.Offset:c.from-old.Offset]...), c.text...), c.to
	}
	return append(text, old.Bytes[at-old.Offset:]...)
}

func (ed *editor) lose(e xmlscan.Element, kind LossKind, format string, args ...any) {
	ed.losses = appendLoss(ed.losses, e.Line(), kind, format, args...)
}

// finish returns the new text of a batch.
func (ed *editor) finish(tree *xmlscan.Tree, units []unit) []byte {
	for _, at := range ed.r.sources.envelopes {
		ed.convertEnvelope(at)
	}
	features := map[int]bool{}
	for _, u := range units {
		if u.role == featureRole && ed.Version.modern() {
			features[u.Index()] = true
		}
	}
	changes := ed.r.sources.splits
	for i := 0; i < tree.Len(); {
		e := tree.At(i)
		c, ok := ed.replaced[i]
		if !ok {
			changes, i = ed.retag(changes, e, features[i]), i+1
			continue
		}
		for _, loss := range c.losses {
			ed.lose(e, loss.Kind, "%s", loss.Message)
		}
		changes, i = append(changes, c), e.End()
	}
	slices.SortStableFunc(ed.losses, func(a, b Loss) int { return cmp.Compare(a.Line, b.Line) })
	return applied(tree.Source(), ed.retagLateEnds(changes, tree))
}

// convertGeometry writes a geometry anew if the options call for that, and it has not been replaced.
func (ed *editor) convertGeometry(s source, g primitive.Geometry) error {
	if _, done := ed.replaced[s.at.Index()]; done || !s.at.Exists() {
		return nil
	}
	if ed.isOutdated(s.at.Element) {
		ed.loseSchema(s.at.Element)
	} else if !ed.Linear || ed.isLinear(s, g) {
		return nil
	}
	if g == nil {
		ed.lose(s.at.Element, Unconverted, "geometry that cannot be built is copied as it is")
		return nil
	}
	switch err := ed.replace(s, g, g); {
	case errors.Is(err, ErrKind):
		ed.lose(s.at.Element, Unconverted, "%s cannot be converted, and is copied as it is", s.at.Spelling())
	case err != nil:
		return fmt.Errorf("line %d: %w", s.at.Line(), err)
	}
	return nil
}

func (ed *editor) isLinear(s source, g primitive.Geometry) bool {
	rhumbs := ed.r.linearIsRhumb(s.at)
	return g != nil && allOf(g, func(s curve.Segment) bool { return asLine(s, rhumbs) != nil })
}

var errKeepsBrokenPart = errors.New("a part of the old geometry that is linked to cannot be built, and so cannot be kept")

// replace writes g in the place of an element that was read as shape.
func (ed *editor) replace(s source, shape, g primitive.Geometry) error {
	if g == nil {
		return errors.New("the geometry is nil")
	}
	o := &original{
		editor: ed, source: s, shape: shape, version: ed.versionAt(s.at.Element),
		byID: map[string]int{}, claimed: map[int]bool{}, heirs: map[int]site{},
	}
	o.list(s.at)
	w := o.newWriter()
	var err error
	if o.replacement, err = w.fitted(g); err != nil {
		return err
	}
	w.geometry(o.replacement)
	if own := ownProperties(s.at.Element); w.Version == Version21 && len(own) > 0 {
		w.besideGeometry(own)
	}
	if w.err == nil {
		old := s.at.Source()
		ed.replaced[s.at.Index()] = change{old.Offset, old.End(), w.buf, w.losses}
	}
	return w.err
}

func (o *original) newWriter() *writer {
	w := &writer{EncodeOptions: o.EncodeOptions, flattener: o.r.sources.flattener, old: o}
	w.Version, w.stem = o.version, stemFor(o.at.Element)+"."
	w.scope, w.system, w.spatial = o.translate(o.at.OuterScope()), o.systemIn(o.at), o.r.spatial(o.at)
	w.newline, w.indent = layoutIn(o.at.Element)
	return w
}

// stemFor returns the start of the ids that are invented for an element. It is a hash of the element
// and its place, so it needs no knowledge of other ids, and is the same in every run.
func stemFor(e xmlscan.Element) string {
	h := fnv.New64a()
	h.Write(strconv.AppendInt(nil, e.Offset(), 10))
	h.Write(e.Source().Bytes)
	return "g" + strconv.FormatUint(h.Sum64(), 36)
}

// layoutIn returns the line break and the step of indentation of an element that has them.
func layoutIn(e xmlscan.Element) (newline, indent string) {
	if !e.First().Exists() {
		return "", ""
	}
	margin := func(before int64) string {
		text := e.Source().Bytes[:before-e.Offset()]
		space := text[len(bytes.TrimRight(text, " \t\r\n")):]
		start := bytes.LastIndexByte(space, '\n')
		if start > 0 && space[start-1] == '\r' {
			start--
		}
		if start < 0 {
			return ""
		}
		return string(space[start:])
	}
	newline = margin(e.EndTag().Offset)
	if indent, ok := strings.CutPrefix(margin(e.First().Offset()), newline); ok && newline != "" {
		return newline, indent
	}
	return newline, ""
}

// besideGeometry writes the properties of a subtype after the plain geometry that GML 2 makes of it.
func (w *writer) besideGeometry(own []xmlscan.Element) {
	if w.old.at.Depth() == 0 || w.old.at.Name().Scope != w.old.at.OuterScope() {
		w.loseProperties(w.old.at)
		return
	}
	w.lose(Retyped, "%s became plain geometry of GML 2.1, and its own properties now follow it", w.old.at.Spelling())
	for _, e := range own {
		w.raw(w.newline)
		w.copy(e)
	}
}

// fitted returns g as the kind of the old element if it can be, since a schema may insist on that.
func (w *writer) fitted(g primitive.Geometry) (primitive.Geometry, error) {
	old := w.old.at
	kind := kindOf(old.Element)
	fitted, fits := asKind(kind, g)
	subtype := !old.Is(gmlElement)
	switch {
	case strings.Contains(kind, "Grid"), kind == horizontalAlignment, subtype && !fits && w.Version != Version21:
		return nil, fmt.Errorf("%w: a %s cannot hold a %v", ErrKind, old.Spelling(), g.Type())
	case w.Version == Version21:
		return g, nil
	case !fits && !strings.HasPrefix(kind, "Simple"):
		w.lose(Retyped, "a %s became a %v, which the schema of the document may not allow", kind, g.Type())
	}
	return fitted, nil
}

// asKind returns g as a kind of element, and whether it is one.
func asKind(kind string, g primitive.Geometry) (primitive.Geometry, bool) {
	if a, ok := g.(complex.Aggregate); ok && a.NumMembers() == 1 && !strings.HasPrefix(kind, "Multi") && kind != string(g.Type()) {
		if member, fits := asKind(kind, a.Geometry(0)); fits {
			return member, true
		}
	}
	switch own := string(g.Type()); {
	case kind == own, own == "MultiPolygon" && kind == "MultiSurface", own == "MultiCurve" && kind == "MultiLineString",
		own == "Ring" && kind == "LinearRing", own == "TriangulatedSurface" && strings.EqualFold(kind, "Tin"):
		return g, true
	case kind == "MultiGeometry", kind == "GeometryCollection":
		return complex.NewMultiGeometry(leaves(g)...), true
	}
	var fitted primitive.Geometry
	var err error
	switch g := g.(type) {
	case *primitive.Point:
		if kind == "MultiPoint" {
			fitted = complex.NewMultiPoint(g)
		}
	case curve.Path:
		fitted, err = pathAsKind(kind, g)
	case surface.Sheet:
		fitted, err = sheetAsKind(kind, g)
	case solid.Body:
		if kind == "MultiSolid" {
			fitted = complex.NewMultiSolid(g)
		}
	}
	if fitted == nil || err != nil {
		return g, false
	}
	return fitted, true
}

func pathAsKind(kind string, p curve.Path) (primitive.Geometry, error) {
	switch {
	case kind == "Curve":
		return curve.Join(p)
	case kind == "LineString" && p.NumSegments() == 1 && isLine(p.Segment(0)):
		return p.Segment(0).(*curve.LineString), nil
	case kind == "CompositeCurve":
		return complex.NewCompositeCurve(p)
	case kind == "MultiCurve", kind == "MultiLineString":
		return complex.NewMultiCurve(p), nil
	}
	return nil, nil
}

func sheetAsKind(kind string, s surface.Sheet) (primitive.Geometry, error) {
	polygon := onlyPolygon(s)
	switch {
	case kind == "Surface" && polygon != nil:
		return surface.New(polygon)
	case kind == "Surface":
		return surface.Join(s)
	case kind == "Polygon" && polygon != nil && polygon.Type() == primitive.TypePolygon:
		return polygon, nil
	case kind == "CompositeSurface":
		return complex.NewCompositeSurface(s)
	case kind == "MultiPolygon" && polygon != nil:
		return complex.NewMultiPolygon(polygon), nil
	case kind == "MultiSurface":
		return complex.NewMultiSurface(s), nil
	}
	return nil, nil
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
