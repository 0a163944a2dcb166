package gml

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

// FitsTin reports whether the gml:Tin of GML 3.2 can hold all that a TIN has: only points, break
// lines and stop lines, without ids or labels.
func FitsTin(t *tin.TIN) bool {
	return !slices.ContainsFunc(t.Elements(), func(e tin.Element) bool {
		return e.ID != "" || e.Label != "" || e.Kind != tin.RandomPoints && e.Kind != tin.Breakline && e.Kind != tin.StopLine
	})
}

// WriteTin writes a TIN as a document that is one gml:Tin of GML 3.2. It fails unless [FitsTin].
func WriteTin(w io.Writer, t *tin.TIN) error {
	if !FitsTin(t) {
		return errors.New("a gml:Tin cannot hold the elements of this TIN; a gmltin:TIN can")
	}
	tw := newTINWriter(w, t, "gml:Tin")
	tw.triangles("<gml:Triangle><gml:exterior><gml:LinearRing>", "</gml:LinearRing></gml:exterior></gml:Triangle>\n", 4)
	tw.segments(tin.StopLine, "gml:stopLines")
	tw.segments(tin.Breakline, "gml:breakLines")
	tw.maxLength("gml:maxLength", cmp.Or(t.MaxLength(), noMaxLength))
	tw.print("<gml:controlPoint>")
	listed, others := tw.controlPoints()
	tw.posList(t.Space().Layout, slices.Concat(listed, others))
	tw.print("</gml:controlPoint>\n</gml:Tin>\n")
	return tw.Flush()
}

// WriteTIN writes a TIN as a document that is one gmltin:TIN of GML 3.3, with simple triangle
// patches. An element that is several lines or polygons becomes as many elements.
func WriteTIN(w io.Writer, t *tin.TIN) error {
	tw := newTINWriter(w, t, "gmltin:TIN")
	tw.triangles("<gmltin:SimpleTrianglePatch>", "</gmltin:SimpleTrianglePatch>\n", 3)
	for i, e := range t.Elements() {
		if err := tw.element(e); err != nil {
			return fmt.Errorf("element %d: %w", i+1, err)
		}
	}
	if _, others := tw.controlPoints(); len(others) > 0 {
		tw.wrap(tin.Element{Kind: tin.RandomPoints}, func() { tw.multiPoint(t.Space().Layout, others) })
	}
	if t.MaxLength() > 0 {
		tw.maxLength("gmltin:maxLength", t.MaxLength())
	}
	tw.print("</gmltin:TIN>\n")
	return tw.Flush()
}

// noMaxLength stands in where gml:Tin demands a limit: a million kilometres.
const noMaxLength = 1e9

type tinWriter struct {
	*bufio.Writer // which keeps its first error for Flush
	tin           *tin.TIN
	axes          crs.Axes
	id            string
	ids           int
}

// newTINWriter opens the root element.
func newTINWriter(w io.Writer, t *tin.TIN, root string) *tinWriter {
	tw := &tinWriter{Writer: bufio.NewWriterSize(w, 64<<10), tin: t, id: t.Tag().ID}
	if !isPlainName(tw.id) {
		tw.id = "tin"
	}
	tw.print(xml.Header, "<", root, ` xmlns:gml="`, gmlSpace, `/3.2"`)
	if strings.HasPrefix(root, "gmltin:") {
		tw.print(` xmlns:gmltin="`, gmlSpace, `/3.3/tin"`)
	}
	tw.print(` gml:id="`, tw.id, `"`)
	if name := urnOf(t.Space().CRS); name != "" {
		if system, authorityOrder, err := crs.Parse(name); err == nil {
			tw.axes = system.Axes(authorityOrder)
		}
		tw.print(` srsName="`, escaped(name), `"`)
	}
	tw.print(` srsDimension="`, dimensionOf(t.Space().Layout), "\">\n")
	return tw
}

// urnOf returns the name under which a system is read in the authority's axis order.
func urnOf(system *crs.CRS) string {
	codes, isEPSG := strings.CutPrefix(system.String(), "EPSG:")
	switch horizontal, vertical, compound := strings.Cut(codes, "+"); {
	case isEPSG && compound:
		return "urn:ogc:def:crs,crs:EPSG::" + horizontal + ",crs:EPSG::" + vertical
	case isEPSG:
		return "urn:ogc:def:crs:EPSG::" + codes
	}
	if code, isOGC := strings.CutPrefix(codes, "OGC:"); isOGC {
		return "urn:ogc:def:crs:OGC::" + code
	}
	return codes
}

// isPlainName reports whether an id is surely one that XML allows.
func isPlainName(id string) bool {
	return id != "" && !strings.ContainsAny(id[:1], "0123456789.-") &&
		!strings.ContainsFunc(id, func(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune("0123456789._-", r) })
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func dimensionOf(layout primitive.Layout) string {
	return strconv.Itoa((layout & primitive.XYZ).Stride())
}

func (tw *tinWriter) print(texts ...string) {
	for _, text := range texts {
		_, _ = tw.WriteString(text)
	}
}

// open starts an element that needs an id of its own.
func (tw *tinWriter) open(name string) {
	tw.ids++
	tw.print("<", name, ` gml:id="`, tw.id, ".", strconv.Itoa(tw.ids), `">`)
}

func (tw *tinWriter) posList(layout primitive.Layout, positions []r3.Vector) {
	tw.coordinates("gml:posList", layout, positions)
}

func (tw *tinWriter) coordinates(name string, layout primitive.Layout, positions []r3.Vector) {
	tw.print("<", name)
	if layout.HasZ() != tw.tin.Space().Layout.HasZ() {
		tw.print(` srsDimension="`, dimensionOf(layout), `"`)
	}
	separator := byte('>')
	for i, p := range positions {
		first, second := tw.axes.FromEastNorth(p.X, p.Y)
		text := tw.AvailableBuffer()
		for _, v := range []float64{first, second, tw.axes.Up(p.Z)}[:(layout & primitive.XYZ).Stride()] {
			text, separator = strconv.AppendFloat(append(text, separator), v, 'f', -1, 64), ' '
		}
		if _, _ = tw.Write(text); i >= 4 {
			separator = '\n'
		}
	}
	tw.print("</", name, ">")
}

// triangles writes the patches, each with its three corners or also the first again.
func (tw *tinWriter) triangles(before, after string, positions int) {
	tw.print("<gml:patches>\n")
	for i := range tw.tin.NumTriangles() {
		v := tw.tin.Triangle(i)
		a, b, c := tw.tin.Vertex(v[0]), tw.tin.Vertex(v[1]), tw.tin.Vertex(v[2])
		tw.print(before)
		tw.posList(tw.tin.Space().Layout, []r3.Vector{a, b, c, a}[:positions])
		tw.print(after)
	}
	tw.print("</gml:patches>\n")
}

func (tw *tinWriter) maxLength(name string, length float64) {
	if system := tw.tin.Space().CRS; !system.Geographic() {
		length = system.Unit().Metres(length)
	}
	tw.print("<", name, ` uom="m">`, strconv.FormatFloat(length, 'f', -1, 64), "</", name, ">\n")
}

// controlPoints returns the positions in the TIN's elements that are points, and the vertices
// that are not among them.
func (tw *tinWriter) controlPoints() (listed, others []r3.Vector) {
	known := map[r2.Point]bool{}
	for _, e := range tw.tin.Elements() {
		if e.Kind.Dimension() == 0 {
			listed = append(listed, positionsOf(e.Geometry)...)
		}
	}
	for _, p := range listed {
		known[r2.Point{X: p.X, Y: p.Y}] = true
	}
	for i := range tw.tin.NumVertices() {
		if p := tw.tin.Vertex(i); !known[r2.Point{X: p.X, Y: p.Y}] {
			others = append(others, p)
		}
	}
	return listed, others
}
