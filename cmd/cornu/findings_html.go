package main

import (
	"cmp"
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/page"
	"github.com/cornu-geo/cornu/internal/rulebook"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// drawingBudget is how many bytes of geometry a page holds. Browsers refuse text of twice that.
const drawingBudget = 256 << 20

// htmlFindings is one page. Package page describes the records that it is made from.
type htmlFindings struct {
	last   *drawing // the latest that was written
	spent  int      // bytes of drawings
	unseen int      // findings whose drawing was over the budget
}

func (*htmlFindings) header() []byte { return page.Head() }

func (h *htmlFindings) append(dst []byte, e *entry) []byte {
	for _, f := range e.findings {
		j := jsonText(nil).finding(f.place, f.Finding)
		switch {
		case f.drawing == nil:
		case f.drawing != h.last && h.spent+len(f.drawing.record) > drawingBudget:
			h.unseen++
		case f.drawing != h.last:
			dst, h.last, h.spent = page.AppendRecord(dst, f.drawing.record), f.drawing, h.spent+len(f.drawing.record)
			fallthrough
		default:
			j = j.key("drawn").integer(1).key("marked").array(len(f.Faces), func(j jsonText, i int) jsonText {
				return j.text(string(f.drawing.appendText(nil, f.Faces[i].Patch)))
			})
		}
		dst = page.AppendRecord(dst, j.end())
	}
	return dst
}

func (h *htmlFindings) footer(t tally, counts ruleCounts) (dst []byte) {
	for _, entry := range rulebook.Entries() {
		if counts[verdict{entry.Rule, valid.Error}]+counts[verdict{entry.Rule, valid.Warning}] > 0 {
			dst = page.AppendRecord(dst, jsonText(nil).begin().key("explains").text(string(entry.Rule)).
				key("meaning").text(entry.Meaning).key("fix").text(entry.Fix).end())
		}
	}
	dst = page.AppendRecord(dst, jsonText(nil).begin().key("unseen").integer(h.unseen).end())
	return append(page.AppendRecord(dst, summaryJSON(t)), page.Tail()...)
}

// A drawing is the geometry that some findings share.
type drawing struct {
	record    []byte
	tolerance float64 // metres
}

// draw gives the findings of one feature their drawings.
func draw(findings []finding) {
	type subject struct {
		first primitive.Geometry
		apart bool
	}
	drawings := map[subject]*drawing{}
	for i := range findings {
		if f := &findings[i]; len(f.shapes) > 0 {
			key := subject{f.shapes[0], showsGap(f.Rule)}
			if drawings[key] == nil {
				drawings[key] = newDrawing(f.subject())
			}
			f.drawing = drawings[key]
		}
	}
}

// Curves that WKT cannot hold are flattened to within a share of their length: finely in plan
// view, where a fault may be tiny, and coarsely in space, where patches take many triangles.
const planShare, spaceShare, finestMetres = 1e-7, 1e-3, 1e-5

func newDrawing(g primitive.Geometry) *drawing {
	space, share := g.Space(), planShare
	box := g.Envelope()
	size := box.Max().Distance(box.Min())
	if space.CRS.Geographic() {
		size = cmp.Or(g.Length(), box.Max().Z-box.Min().Z)
	}
	if space.Layout.HasZ() && g.Dimension() >= 2 {
		share = spaceShare
	}
	d := &drawing{tolerance: max(size*share, finestMetres)}
	j := jsonText(nil).begin().key("shape").text(string(d.appendText(nil, g)))
	if space.CRS.Geographic() {
		j = j.key("degrees").number(space.CRS.Unit().Degrees(1))
	} else {
		j = j.key("metres").number(space.CRS.Unit().Metres(1))
	}
	d.record = j.end()
	return d
}

// appendText appends nothing if the geometry has no text, which the page then says.
func (d *drawing) appendText(dst []byte, g primitive.Geometry) []byte {
	dst, _ = wkt.Append(dst, g, wkt.EncodeOptions{Tolerance: d.tolerance})
	return dst
}

func showsGap(rule valid.Rule) bool { return rule == valid.CurveGap || rule == valid.RingNotClosed }

// subject returns what a picture of the finding shows. For a gap that is the separate segments,
// as writing them together would bridge it.
func (f *finding) subject() primitive.Geometry {
	shapes := f.shapes
	if showsGap(f.Rule) && !slices.ContainsFunc(shapes, func(g primitive.Geometry) bool { return g.Dimension() > 2 }) {
		shapes = nil
		for _, g := range f.shapes {
			shapes = appendSegments(shapes, g)
		}
	}
	if len(shapes) == 1 {
		return shapes[0]
	}
	return complex.NewMultiGeometry(shapes...)
}

func appendSegments(dst []primitive.Geometry, g primitive.Geometry) []primitive.Geometry {
	switch g := g.(type) {
	case curve.Path:
		for i := range g.NumSegments() {
			if alone, err := curve.New(g.Segment(i)); err == nil {
				dst = append(dst, alone)
			}
		}
	case surface.Patch:
		for i := range g.NumRings() {
			dst = appendSegments(dst, g.Ring(i))
		}
	case surface.Sheet:
		for i := range g.NumPatches() {
			dst = appendSegments(dst, g.Patch(i))
		}
	case complex.Aggregate:
		for i := range g.NumMembers() {
			dst = appendSegments(dst, g.Geometry(i))
		}
	default:
		dst = append(dst, g)
	}
	return dst
}
