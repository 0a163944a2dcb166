package gml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// An editor rewrites one batch.
type editor struct {
	*rewriter
	r        *reader
	replaced map[int]change // by the index of the element
	stays    map[int]bool   // likewise: geometry that should be replaced, but cannot be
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
	changes := ed.r.sources.collections
	told := 0 // the end of the last element that cannot be converted, whose content needs no more words
	for i := 0; i < tree.Len(); {
		e := tree.At(i)
		for len(units) > 0 && units[0].end() <= i {
			units = units[1:]
		}
		inUnit := len(units) > 0 && units[0].Index() <= i && units[0].role != containerRole
		c, ok := ed.replaced[i]
		if !ok {
			changes = ed.retag(changes, e, inUnit && units[0].Index() == i && units[0].role == featureRole)
			if ed.Version != "" && i >= told && (ed.stays[i] || ed.loseElement(e)) && inUnit {
				told = e.End()
			}
			i++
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
func (ed *editor) convertGeometry(s source, g primitive.Geometry, findings []valid.Finding) error {
	if _, done := ed.replaced[s.at.Index()]; done || !s.at.Exists() {
		return nil
	}
	if ed.isOutdated(s.at.Element) {
		ed.loseSchema(s.at.Element)
	} else if !ed.Linear || ed.isLinear(s, g) {
		return nil
	}
	ed.stays[s.at.Index()] = true
	if g == nil {
		ed.lose(s.at.Element, Unconverted, "geometry that cannot be built is copied as it is")
		return nil
	}
	switch err := ed.replace(s, g, g); {
	case errors.Is(err, ErrKind):
		ed.lose(s.at.Element, Unconverted, "%s cannot be converted, and is copied as it is", s.at.Spelling())
	case err != nil:
		return fmt.Errorf("line %d: %w", s.at.Line(), err)
	case slices.ContainsFunc(findings, s.isMended):
		ed.lose(s.at.Element, Unportable, "geometry with faults in its coordinates or parameters was written as it is read, so those faults no longer show")
	}
	return nil
}

// isMended reports whether a finding is about how this geometry is written, and not about its shape.
func (s source) isMended(f valid.Finding) bool {
	last := s.at.Tree().At(s.at.End() - 1)
	return (f.Rule == valid.BadCoordinates || f.Rule == valid.BadParameter) && s.at.Line() <= f.Line && f.Line <= last.Line()
}

func (ed *editor) isLinear(s source, g primitive.Geometry) bool {
	rhumbs := ed.r.linearIsRhumb(s.at)
	return g != nil && allOf(g, func(s curve.Segment) bool { return asLine(s, rhumbs) != nil })
}

// replace writes g in the place of an element that was read as shape.
func (ed *editor) replace(s source, shape, g primitive.Geometry) error {
	if g == nil {
		return cause.Errorf(primitive.ErrParameter, "the geometry is nil")
	}
	o := &original{
		editor: ed, source: s, shape: shape, unchanged: g == shape, version: ed.versionAt(s.at.Element),
		byID: map[string]int{}, claimed: map[int]bool{}, rings: map[int]bool{}, heirs: map[int]site{},
		disinherited: map[primitive.Geometry]bool{},
	}
	o.list(s.at)
	w := o.newWriter()
	var err error
	if o.replacement, err = w.fitted(g); err != nil {
		return err
	}
	if ed.SpareLinked && !o.unchanged {
		o.disinherit(o.replacement)
	}
	w.geometry(o.replacement)
	if !s.at.Is(gmlElement) && w.Version != Version21 && w.err == nil && !bytes.HasPrefix(w.buf[1:], s.at.Spelling()) {
		return fmt.Errorf("%w: a %s cannot hold this %v", ErrKind, s.at.Spelling(), g.Type())
	}
	w.loseDeclarations()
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
	w.Version, w.stem = o.version, stemFor(o.at.Source())+"."
	w.scope, w.system, w.spatial = o.translate(o.at.OuterScope()), o.systemIn(o.at), o.r.spatial(o.at)
	w.flattener.Rhumbs, w.hydrographic = o.readsRhumbs(), o.s100Space()
	w.newline, w.indent = layoutIn(o.at.Element)
	return w
}

// stemFor returns the start of the ids that are invented in some text. It is a hash of the text and
// its place, so it needs no knowledge of other ids, and is the same in every run.
func stemFor(text xmlscan.Span) string {
	h := fnv.New64a()
	h.Write(strconv.AppendInt(nil, text.Offset, 10))
	h.Write(text.Bytes)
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

// loseDeclarations reports what the old segments said of their smoothness, which no geometry holds.
func (w *writer) loseDeclarations() {
	for e := range within(w.old.at.Element) {
		if tag := e.StartTag().Bytes; !w.straight() && bytes.Contains(tag, []byte("numDerivative")) {
			w.lose(Dropped, "curves that were written anew no longer declare their continuity")
		}
	}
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
