package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

const (
	gmlSpace   = "http://www.opengis.net/gml" // and the start of the namespaces of 3.2 and 3.3
	xlinkSpace = "http://www.w3.org/1999/xlink"
)

// The classes of names. They are worked out once for each name, so that the walk through a
// document compares few strings.
const (
	gmlElement       xmlscan.Class = 1 << iota
	geometryElement                // is a geometry, a segment, a patch or an envelope by its name alone
	envelopeElement                // Envelope and its like
	geometryContent                // makes a geometry of the element around it
	standardProperty               // any GML object may start with these
	memberProperty                 // holds the features of a collection
	geometryProperty               // by its name, holds a geometry or refers to one
	boundsProperty                 // boundedBy
	identifierProperty
	templateProperty // holds the template of an implicit geometry, in CityGML
	topologyElement  // a primitive, an expression or a complex

	posListElement // these are most of a cadastre
	lineSegment
	arcSegment
	arcStringSegment

	idAttr    // gml:id and fid, which are unique in a document
	aliasAttr // gid and id, which name an element but promise nothing
	hrefAttr
	srsNameAttr
	srsDimensionAttr
	uomAttr
)

// A vocabulary classifies the names of one document.
type vocabulary struct {
	started bool
	bare    bool // the root is a geometry in no namespace, so names in none are GML's
}

func (v *vocabulary) classify(name xmlscan.Name, isAttr bool) xmlscan.Class {
	if isAttr {
		return attributeClass(name)
	}
	if !v.started {
		v.started, v.bare = true, name.Space == "" && gmlClass(name.Local)&geometryElement != 0
	}
	if isGMLSpace(name.Space) || v.bare && name.Space == "" {
		return gmlElement | gmlClass(name.Local)
	}
	return applicationClass(name)
}

func isGMLSpace(space string) bool {
	rest, ok := strings.CutPrefix(space, gmlSpace)
	return ok && (rest == "" || rest[0] == '/')
}

func attributeClass(name xmlscan.Name) xmlscan.Class {
	switch {
	case name.Local == "href" && name.Space == xlinkSpace:
		return hrefAttr
	case name.Local == "id" && isGMLSpace(name.Space):
		return idAttr
	case name.Local == "uom": // with a prefix on the axes of GML 3.1
		return uomAttr
	case name.Space != "":
		return 0
	}
	switch name.Local {
	case "fid":
		return idAttr
	case "gid", "id":
		return aliasAttr
	case "srsName":
		return srsNameAttr
	case "srsDimension", "dimension": // the latter in GML 3.0
		return srsDimensionAttr
	}
	return 0
}

func gmlClass(local string) xmlscan.Class {
	switch local {
	case "Envelope", "EnvelopeWithTimePeriod", "Box":
		return geometryElement | envelopeElement
	case "posList":
		return geometryContent | posListElement
	case "LineStringSegment":
		return geometryElement | lineSegment
	case "Arc":
		return geometryElement | arcSegment
	case "ArcString":
		return geometryElement | arcStringSegment
	case "pos", "coordinates", "coord", "segments", "patches", "polygonPatches", "trianglePatches",
		"exterior", "outerBoundaryIs", "baseCurve", "baseSurface", "pointMember", "pointMembers",
		"curveMember", "curveMembers", "surfaceMember", "surfaceMembers", "solidMember", "solidMembers",
		"geometryMember", "geometryMembers":
		return geometryContent
	case "metaDataProperty", "description", "descriptionReference", "name":
		return standardProperty
	case "identifier":
		return standardProperty | identifierProperty
	case "Node", "Edge", "Face", "TopoSolid", "TopoPoint", "TopoCurve", "TopoSurface", "TopoVolume", "TopoComplex":
		return topologyElement
	case "boundedBy":
		return boundsProperty
	case "featureMember", "featureMembers", "member", "members":
		return memberProperty
	}
	if geometryReader(local) != nil || segmentReader(local) != nil || patchReader(local) != nil {
		return geometryElement
	}
	return propertyClass(local)
}

func applicationClass(name xmlscan.Name) xmlscan.Class {
	switch local := name.Local; {
	case subtypeOf(name) != "":
		return geometryElement
	case local == "boundedBy":
		return boundsProperty
	case local == "relativeGMLGeometry", local == "relativeGeometry":
		return templateProperty | geometryProperty
	case local == "surfaceDataMember": // the textures of a CityGML appearance
		return 0
	case local == "member", local == "members", local == "imember", local == "feature",
		strings.HasSuffix(local, "Member") && !isObjectName(local), strings.HasSuffix(local, "Members") && !isObjectName(local),
		(local == "Insert" || local == "Replace") && strings.Contains(name.Space, "wfs"):
		return memberProperty
	}
	return propertyClass(name.Local)
}

// propertyClass recognises the usual names of geometry properties. Without the schema nothing
// else tells a link to a geometry from a link to a feature, which an extract may well lack.
func propertyClass(local string) xmlscan.Class {
	local = strings.TrimSuffix(strings.ToLower(local), "property")
	for _, end := range [...]string{"geometry", "geometrie", "geom", "multisurface", "multicurve", "multipoint"} {
		if strings.HasSuffix(local, end) {
			return geometryProperty
		}
	}
	switch local {
	case "point", "curve", "surface", "solid", "polygon", "linestring", "position",
		"lod1solid", "lod2solid", "lod3solid", "lod4solid":
		return geometryProperty
	}
	return 0
}

// isObjectName follows GML's convention that objects start with a capital and properties do not.
func isObjectName(local string) bool { return local[0] < 'a' || local[0] > 'z' }

// idOf returns the id of an element, or else what it has in place of one.
func idOf(e xmlscan.Element) []byte {
	if id := e.Attr(idAttr); len(id) > 0 {
		return id
	}
	return e.Attr(aliasAttr)
}

func hasID(e xmlscan.Element) bool { return len(e.Attr(idAttr)) > 0 }
