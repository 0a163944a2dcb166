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
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/valid"
)

// drawingBudget is how many bytes of geometry a page holds. Browsers refuse text of twice that.
const drawingBudget = 256 << 20

// htmlFindings is one page. Package page describes the records that it is made from.
type htmlFindings struct {
	// The latest drawing is of some shapes, whole or as their segments.
	shapes    []primitive.Geometry
	apart     bool
	tolerance float64 // metres

	spent  int // bytes of drawings
	unseen int // findings whose drawing was over the budget
}

func (*htmlFindings) header() []byte { return page.Head() }

func (h *htmlFindings) append(dst []byte, e entry) []byte {
	for _, f := range e.findings {
		j := jsonText(nil).finding(f.place, f.Finding)
		switch {
		case len(f.shapes) == 0:
		case h.spent > drawingBudget:
			h.unseen++
		default:
			if !slices.Equal(f.shapes, h.shapes) || showsGap(f.Rule) != h.apart {
				dst = page.AppendRecord(dst, h.draw(&f))
			}
			marked := f.marked()
			j = j.key("drawn").integer(1).key("marked").array(len(marked), func(j jsonText, i int) jsonText { return h.shape(j, marked[i]) })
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

// Curves that WKT cannot hold are flattened to within a share of their length: finely in plan
// view, where a fault may be tiny, and coarsely in space, where patches take many triangles.
const planShare, spaceShare, finestMetres = 1e-7, 1e-3, 1e-5

// draw returns the record for the geometry of a finding.
func (h *htmlFindings) draw(f *finding) []byte {
	g := f.subject()
	space, share := g.Space(), planShare
	box := g.Envelope()
	size := box.Max().Distance(box.Min())
	if space.CRS.Geographic() {
		size = cmp.Or(g.Length(), box.Max().Z-box.Min().Z)
	}
	if space.Layout.HasZ() && g.Dimension() >= 2 {
		share = spaceShare
	}
	h.shapes, h.apart, h.tolerance = f.shapes, showsGap(f.Rule), max(size*share, finestMetres)
	j := h.shape(jsonText(nil).begin().key("shape"), g)
	if space.CRS.Geographic() {
		j = j.key("degrees").number(space.CRS.Unit().Degrees(1))
	} else {
		j = j.key("metres").number(space.CRS.Unit().Metres(1))
	}
	return j.end()
}

// shape appends a string of WKT. It is empty if there is none, which the page then says.
func (h *htmlFindings) shape(j jsonText, g primitive.Geometry) jsonText {
	text, _ := wkt.Append(nil, g, wkt.EncodeOptions{Tolerance: h.tolerance})
	h.spent += len(text)
	return j.text(string(text))
}

// marked returns what a picture of the finding colours.
func (f *finding) marked() (shapes []primitive.Geometry) {
	for _, face := range f.Faces {
		shapes = append(shapes, face.Patch)
	}
	if f.between != nil {
		shapes = append(shapes, f.between.Shape)
	}
	return shapes
}

func showsGap(rule valid.Rule) bool { return rule == valid.CurveGap || rule == valid.RingNotClosed }

// subject returns what a picture of the finding shows. For a gap that is the separate segments,
// as writing them together would bridge it.
func (f *finding) subject() primitive.Geometry {
	shapes := slices.Concat(f.shapes, terrainElements(f.shapes))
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

// terrainElements returns the break lines and other elements of any TINs among the shapes.
func terrainElements(shapes []primitive.Geometry) (elements []primitive.Geometry) {
	for _, g := range shapes {
		if terrain, ok := g.(*tin.TIN); ok {
			for _, e := range terrain.Elements() {
				elements = append(elements, e.Geometry)
			}
		}
	}
	return elements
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
