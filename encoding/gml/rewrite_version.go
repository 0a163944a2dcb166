package gml

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

const instanceSpace = "http://www.w3.org/2001/XMLSchema-instance"

// versionAt returns the version in which a geometry element is replaced.
func (ed *editor) versionAt(e xmlscan.Element) Version {
	if ed.Version != "" {
		return ed.Version
	}
	version := Version21
	for part := range within(e) {
		switch space := part.Name().Space; {
		case space != gmlSpace && part.Is(gmlElement):
			return Version32
		case !inVersion21(part.Local()) || part.Local() == "pointProperty" || part.Is(idAttr):
			version = Version311
		}
	}
	if _, modern := e.Name().Scope.Prefix(gml32Space, false); modern && !e.Is(gmlElement) {
		return Version32
	}
	return version
}

// within yields e and all the elements inside it.
func within(e xmlscan.Element) iter.Seq[xmlscan.Element] {
	return func(yield func(xmlscan.Element) bool) {
		for i := e.Index(); i < e.End(); i++ {
			if !yield(e.Tree().At(i)) {
				return
			}
		}
	}
}

// newSpace returns what a namespace becomes.
func (rw *rewriter) newSpace(space string) string {
	if rw.Version != "" && (space == gmlSpace || space == gml32Space) {
		return rw.Version.space()
	}
	return space
}

// translate returns the declarations that are in force at some place of the new document.
func (rw *rewriter) translate(old *xmlscan.Scope) (scope *xmlscan.Scope) {
	for prefix, space := range old.Bindings() {
		scope = scope.With(prefix, rw.newSpace(space))
	}
	return scope
}

// isOutdated reports whether a geometry has an element that the version lacks or spells otherwise.
// Any other needs only its tags amended, which keeps its comments, units and declarations.
func (ed *editor) isOutdated(geometry xmlscan.Element) bool {
	if ed.Version == "" {
		return false
	}
	for e := range within(geometry) {
		space, local := e.Name().Space, e.Local()
		switch {
		case !e.Is(gmlElement):
			if ed.Version == Version21 {
				return true
			}
		case space == "":
			return true
		case ed.Version == Version21:
			if !inVersion21(local) || local == "pointProperty" || e.Is(standardProperty|srsDimensionAttr) || e.Is(hrefAttr) && space != gmlSpace ||
				strings.HasPrefix(local, "Multi") && !e.Is(srsNameAttr) {
				return true
			}
		case space != gmlSpace && space != gml32Space: // GML 3.3
			if !ed.Version.modern() {
				return true
			}
		case ed.Version == Version33 && (local == "Polygon" || local == "Curve" || local == "MultiPoint" || local == "Tin"),
			space == gmlSpace && (local == "coordinates" || local == "coord" || strings.HasSuffix(local, "BoundaryIs")),
			space != ed.Version.space() && differsByVersion(e):
			return true
		}
	}
	return false
}

// differsByVersion reports whether GML 3.1.1 and 3.2 write a part of a geometry differently.
func differsByVersion(e xmlscan.Element) bool {
	switch e.Local() {
	case "Solid", "Shell", "MultiLineString", "MultiPolygon", "GeometryCollection", "Cone", "Cylinder", "Sphere",
		"PolyhedralSurface", "TriangulatedSurface", "polygonPatches", "trianglePatches", "Tin", "CircleByCenterPoint", "axisLabels":
		return true
	}
	return bytes.ContainsRune(e.Attr(uomAttr), '[') // a symbol such as [nmi_i] is no URI, which 3.1.1 demands
}

// converted returns an element that is copied into new geometry.
func (ed *editor) converted(e xmlscan.Element) []byte {
	var changes []change
	for part := range within(e) {
		changes = ed.retag(changes, part, false)
		if ed.Version != "" {
			ed.loseElement(part)
		}
	}
	return applied(e.Source(), changes)
}

// retag appends the changes that the version makes to the tags of an element that is copied.
func (ed *editor) retag(changes []change, e xmlscan.Element, isFeature bool) []change {
	if ed.Version == "" {
		return changes
	}
	_, moves := e.Name().Scope.Prefix(otherSpace(ed.Version), false)
	id := false
	for a := range e.Attributes() {
		switch {
		case a.Declares, a.Space == instanceSpace && a.Local == "schemaLocation":
			if value := ed.attributeValue(a); !bytes.Equal(value, a.Value.Bytes) {
				changes = append(changes, replacing(a.Value, string(value)))
				ed.loseSchema(e)
			}
		case isGMLSpace(a.Space) && a.Local == "id":
			if id = true; ed.Version == Version21 {
				changes = append(changes, ed.oldID(e, a))
			}
		case a.Space == "" && (a.Local == "fid" || a.Local == "gid" && e.Is(gmlElement)):
			if name := ed.newIDName(e, moves); name != "" && !id && isPlainName(string(a.Value.Bytes)) {
				changes, id = append(changes, replacing(a.Name, name)), true
			}
		case ed.Version == Version311 && a.Space == "" && a.Local == "universal" && e.Is(topologyElement):
			if universal, _ := boolean(a.Value.Bytes); universal { // without the mark it would be an ordinary one, and faulty
				ed.lose(e, Unconverted, "GML 3.1.1 has no universal %s, which is copied as it is", e.Local())
			} else {
				changes = append(changes, replacing(a.Whole, ""))
			}
		case !ed.Version.modern() && a.Space == "" && e.Is(gmlElement) && (a.Local == "aggregationType" || a.Local == "owns"):
			ed.lose(e, Dropped, "GML %s has no attribute %s, so that was left out", ed.Version, a.Local)
			changes = append(changes, replacing(a.Whole, ""))
		}
	}
	if !id && moves && ed.Version.modern() && (isFeature || wantsID(e)) {
		end := e.Offset() + 1 + int64(len(e.Spelling()))
		changes = append(changes, change{from: end, to: end, text: []byte(" " + ed.newIDName(e, true) + `="` + stemFor(e.StartTag()) + `"`)})
	}
	return ed.rename(changes, e)
}

func otherSpace(v Version) string {
	if v.modern() {
		return gmlSpace
	}
	return gml32Space
}

func wantsID(e xmlscan.Element) bool {
	kind := kindOf(e)
	return isShape(e) && geometryReader(kind) != nil && !strings.HasSuffix(kind, "Ring") && kind != "Shell" ||
		e.Is(gmlElement) && slices.Contains([]string{"TimeInstant", "TimePeriod"}, kind)
}

// oldID turns a gml:id into the attribute of GML 2.
func (ed *editor) oldID(e xmlscan.Element, a xmlscan.Attribute) change {
	name := "fid"
	if isShape(e) {
		name = "gid"
	}
	if own := e.AttrNamed(name); len(own) > 0 {
		if !bytes.Equal(own, a.Value.Bytes) {
			ed.lose(e, Dropped, "elements with both a gml:id and a %s keep only the latter", name)
		}
		return replacing(a.Whole, "")
	}
	return replacing(a.Name, name)
}

// newIDName returns what stands before the value of a gml:id that an element gains, or "" if it keeps
// its fid or gid.
func (ed *editor) newIDName(e xmlscan.Element, moves bool) string {
	if ed.Version == Version21 || ed.Version.modern() && !moves {
		return ""
	}
	for a := range e.Attributes() {
		if isGMLSpace(a.Space) && a.Local == "id" {
			return ""
		}
	}
	m := markup{surroundings: surroundings{scope: ed.translate(e.Name().Scope)}}
	prefix := m.need(ed.Version.space())
	return strings.TrimPrefix(string(m.buf)+" ", " ") + prefix + ":id"
}

// attributeValue returns a value as it is written, unless it names a namespace that changes.
func (ed *editor) attributeValue(a xmlscan.Attribute) []byte {
	if a.Declares {
		return []byte(ed.newSpace(string(a.Value.Bytes)))
	}
	if a.Space != instanceSpace || a.Local != "schemaLocation" || ed.Version == "" {
		return a.Value.Bytes
	}
	words, changed := strings.Fields(string(a.Value.Bytes)), false
	for i := 0; i+1 < len(words); i += 2 {
		location := "http://schemas.opengis.net/gml/" + schemaPath(ed.Version)
		moves := ed.newSpace(words[i]) != words[i]
		if moves || words[i] == gmlSpace && strings.Contains(words[i+1], "/2.") != (ed.Version == Version21) {
			words[i], words[i+1], changed = ed.Version.space(), location, true
		}
	}
	if !changed {
		return a.Value.Bytes
	}
	return []byte(strings.Join(words, " "))
}

func schemaPath(v Version) string {
	switch v {
	case Version21:
		return "2.1.2/gml.xsd"
	case Version311:
		return "3.1.1/base/gml.xsd"
	}
	return "3.2.1/gml.xsd"
}

// loseSchema warns that an element changes under the document's own schema. A lone geometry has none.
func (ed *editor) loseSchema(e xmlscan.Element) {
	if e.Depth() > 0 || !e.Is(gmlElement) {
		ed.lose(e, Unconverted, "the application schema is not converted: the document needs one that imports GML %s", ed.Version)
	}
}
