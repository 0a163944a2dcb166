package gml

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
	"github.com/cornu-geo/cornu/valid"
)

// tinParts is the content of a gml:Tin or a gmltin:TIN.
type tinParts struct {
	triangles []*surface.Polygon
	elements  []tin.Element
	options   tin.Options
}

// isTIN reports whether a subtype of a surface has the properties of a TIN.
func isTIN(e xmlscan.Element) bool {
	for child := range e.Children() {
		if local := child.Local(); child.Is(gmlElement) && (local == "tinElement" || local == "controlPoint" || local == "maxLength") {
			return true
		}
	}
	return false
}

// tin reads a TIN as its triangles are written. One that has none is triangulated.
func (r *reader) tin(at site) primitive.Geometry {
	parts := tinParts{options: tin.Options{Jobs: r.opts.Jobs}}
	parts.options.CRS, _ = r.crsAt(at)
	ok := true
	for e := range at.Children() {
		// Terrain has heights, even where only its horizontal system is named.
		at.inSpace = len(parts.triangles) == 0 || parts.triangles[0].Space().Layout.HasZ()
		ok = r.tinProperty(&parts, at, at.to(e)) && ok
	}
	if !ok {
		salvage(r, parts.triangles...)
		return nil
	}
	var t *tin.TIN
	var err error
	if len(parts.triangles) == 0 && len(parts.elements) > 0 {
		t, err = tin.Build(r.ctx, nil, parts.elements, parts.options)
	} else {
		t, err = tin.New(r.ctx, surface.NewTriangulated(parts.triangles...), parts.elements, parts.options)
	}
	if !r.built(at, err) {
		salvage(r, parts.triangles...)
		return nil
	}
	return t.Tagged(r.tag(at))
}

func (r *reader) tinProperty(parts *tinParts, at, property site) (ok bool) {
	switch property.Local() {
	case "patches", "trianglePatches", "polygonPatches":
		return r.tinTriangles(parts, property)
	case "breakLines":
		return r.tinLines(parts, property, tin.Breakline)
	case "stopLines":
		return r.tinLines(parts, property, tin.StopLine)
	case "controlPoint":
		points := r.simpleMultiPoint(property)
		if points != nil && !points.IsEmpty() {
			parts.elements = append(parts.elements, tin.Element{Kind: tin.RandomPoints, Geometry: points})
		}
		return points != nil
	case "tinElement":
		return r.tinElementProperty(parts, property)
	case "maxLength":
		if string(xmlscan.TrimSpace(property.Text())) == "INF" {
			return true
		}
		parts.options.MaxLength, ok = r.length(at, "maxLength", parts.options.CRS)
		return ok
	}
	return r.mayPass(at, property.Element)
}

func (r *reader) tinTriangles(parts *tinParts, list site) bool {
	ok := true
	for e := range list.Children() {
		patch := r.patch(list.to(e))
		if triangle, fits := patch.(*surface.Polygon); fits {
			parts.triangles = append(parts.triangles, triangle)
		} else if ok = false; patch != nil {
			r.fail(list.to(e), valid.BadParameter, "a %s cannot be a patch of a TIN", e.Local())
		}
	}
	return ok
}

// tinLines reads the segments in a property of a gml:Tin, each as an element.
func (r *reader) tinLines(parts *tinParts, list site, kind tin.Kind) bool {
	if !list.First().Exists() {
		return r.plainlyEmpty(list)
	}
	lines, ok := held[curve.Path](r, list, "a line", nil)
	for _, line := range lines {
		parts.elements = append(parts.elements, tin.Element{Kind: kind, Geometry: line})
	}
	return ok
}

func (r *reader) tinElementProperty(parts *tinParts, property site) bool {
	if property.First().Exists() {
		return r.tinElement(parts, property.to(property.First()))
	}
	href := property.Attr(hrefAttr)
	if len(href) == 0 {
		r.fail(property, valid.BadParameter, "the tinElement holds no TINElement and refers to none")
		return false
	}
	return r.visit(property, href, r.fetchTINElement, func(at site) bool { return r.tinElement(parts, at) })
}

func (r *reader) fetchTINElement(property site, href []byte) (site, *document, error) {
	t, err := r.locate(property, href)
	if err != nil {
		return site{}, nil, err
	}
	if name := t.describe().name.Local; !strings.HasSuffix(name, "Element") {
		return site{}, nil, fmt.Errorf("is a %s, which is no TINElement", name)
	}
	at, err := r.reload(t)
	return at, t.doc, err
}

func (r *reader) tinElement(parts *tinParts, at site) bool {
	at = r.enter(at)
	text := func(local string) string {
		if child := at.Child(local); child.Exists() {
			return string(xmlscan.TrimSpace(child.Text()))
		}
		return ""
	}
	e := tin.Element{Kind: tin.Kind(text("elementType")), ID: text("elementID"), Label: text("elementTag")}
	if _, err := strconv.Atoi(e.ID); e.ID != "" && errors.Is(err, strconv.ErrSyntax) {
		r.report(at, valid.BadParameter, "the elementID is %s, which is not an integer", quote([]byte(e.ID)))
	}
	property, ok := r.required(at, "elementGeometry")
	if !ok {
		return false
	}
	if slices.Contains([]tin.Kind{tin.DrapeVoid, tin.Hole, tin.StopLine}, e.Kind) {
		property.inSpace = false // these may well be flat
	}
	geometries, ok := held[primitive.Geometry](r, property, "a geometry", nil)
	for _, e.Geometry = range geometries {
		parts.elements = append(parts.elements, e)
	}
	return ok
}
