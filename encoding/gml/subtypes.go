package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// A verdict about an element that is still open may be unsure. Once it is yes or no, it stays so.
type verdict uint8

const (
	no verdict = iota
	yes
	unsure
)

// isGeometry says whether e is a geometry or an envelope. A subtype in another namespace shows
// itself by its first content after the standard properties, since its own content comes last.
func isGeometry(e xmlscan.Element) verdict {
	if e.Is(geometryElement) {
		return yes
	}
	switch first := firstContent(e); {
	case first.Exists() && first.Is(geometryContent):
		return yes
	case first.Exists() || e.Closed():
		return no
	}
	return unsure
}

// isShape reports whether e is a geometry that counts as one, which an envelope does not.
func isShape(e xmlscan.Element) bool { return isGeometry(e) == yes && !e.Is(envelopeElement) }

func firstContent(e xmlscan.Element) xmlscan.Element {
	for child := range e.Children() {
		if !child.Is(standardProperty) {
			return child
		}
	}
	return xmlscan.Element{}
}

// kindOf returns the name of the GML element that a geometry element is, or is derived from.
func kindOf(e xmlscan.Element) string {
	if e.Is(gmlElement) {
		return e.Local()
	}
	if kind := subtypeOf(*e.Name()); kind != "" {
		return kind
	}
	if first := firstContent(e); first.Exists() && first.Is(geometryContent) {
		return kindByContent(e, first)
	}
	return e.Local()
}

// subtypeOf knows the subtypes of AIXM and S-100 by name, since they may have no GML content.
func subtypeOf(name xmlscan.Name) string {
	if isHorizontalAlignment(name) {
		return horizontalAlignment
	}
	switch local := strings.TrimPrefix(name.Local, "Elevated"); local {
	case "Point", "MultiPoint", "Curve", "CompositeCurve", "OrientableCurve", "Surface", "Polygon":
		if strings.HasPrefix(name.Space, aixmSpace) || strings.HasPrefix(name.Space, ihoSpace+"s100gml") {
			return local
		}
	}
	return ""
}

func kindByContent(e, first xmlscan.Element) string {
	composite := "Multi"
	if strings.Contains(e.Local(), "Composite") {
		composite = "Composite"
	}
	switch first.Local() {
	case "segments":
		return "Curve"
	case "patches", "polygonPatches", "trianglePatches":
		if isTIN(e) {
			return "TIN"
		}
		return "Surface"
	case "exterior", "outerBoundaryIs":
		if inner := first.First(); inner.Exists() && (inner.Local() == "Shell" || inner.Local() == "CompositeSurface") {
			return "Solid"
		}
		return "Polygon"
	case "baseCurve":
		return "OrientableCurve"
	case "baseSurface":
		return "OrientableSurface"
	case "pointMember", "pointMembers":
		return "MultiPoint"
	case "curveMember", "curveMembers":
		return composite + "Curve"
	case "surfaceMember", "surfaceMembers":
		return composite + "Surface"
	case "solidMember", "solidMembers":
		return composite + "Solid"
	case "geometryMember", "geometryMembers":
		return "MultiGeometry"
	}
	return kindByPositions(e, first)
}

// kindByPositions tells apart the subtypes that start with positions, where only the name says
// how they are joined.
func kindByPositions(e, first xmlscan.Element) string {
	if strings.HasPrefix(e.Local(), "S100_") {
		return e.Local() // these have meanings of their own, whatever they are named after
	}
	for _, kind := range [...]string{
		"CircleByCenterPoint", "ArcByCenterPoint", "ArcStringByBulge", "ArcByBulge", "ArcString", "Arc", "Circle",
		"Geodesic", "Clothoid", "Spline", "Bezier",
	} {
		if strings.HasSuffix(strings.TrimSuffix(e.Local(), "Segment"), kind) {
			return kind
		}
	}
	count := 0
	for child := range e.Children() {
		if child.Is(geometryContent) {
			count++
		}
	}
	switch {
	case strings.Contains(e.Local(), "MultiPoint"):
		return "SimpleMultiPoint"
	case count > 1, first.Local() == "posList",
		first.Local() == "coordinates" && !strings.Contains(e.Local(), "Point"):
		return "LineString"
	}
	return "Point"
}
