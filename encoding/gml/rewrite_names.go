package gml

import (
	"bytes"
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// The elements of GML 2.1, and those that only one of the later versions has. Each name has a space
// on both sides.
const (
	namesOf21 = " Box LineString LinearRing MultiGeometry MultiLineString MultiPoint MultiPolygon Point Polygon X Y Z " +
		"boundedBy centerLineOf centerOf coord coordinates coverage description edgeOf extentOf featureMember " +
		"geometryMember geometryProperty innerBoundaryIs lineStringMember lineStringProperty location multiCenterLineOf " +
		"multiCenterOf multiCoverage multiEdgeOf multiExtentOf multiGeometryProperty multiLineStringProperty multiLocation " +
		"multiPointProperty multiPolygonProperty multiPosition name null outerBoundaryIs pointMember pointProperty " +
		"polygonMember polygonProperty position "
	namesOnlyOf21  = " Box coverage geometryProperty "
	namesOnlyOf311 = " IndexMap MultiLineString MultiPolygon absoluteExternalPositionalAccuracy axisID boundingBox " +
		"boundingPolygon coord coordinateOperationID coordinateOperationName coordinateReferenceSystemRef covarianceMatrix " +
		"csID csName datumID datumName doubleOrNullTupleList ellipsoidID ellipsoidName groupID groupName includesCRS " +
		"innerBoundaryIs meridianID meridianName methodID methodName outerBoundaryIs parameterID parameterName " +
		"parameterValueGroup relativeInternalPositionalAccuracy row srsID srsName validArea verticalDatumType "
	namesOnlyOf32 = " AffineCS CoverageMappingRule DirectionDescription DynamicFeature DynamicFeatureCollection GeodeticCRS " +
		"ParameterValue ParameterValueGroup Row SecondDefiningParameter Shell TimeCS TimeReferenceSystem affineCS " +
		"anchorDefinition axis axisLabels baseGeodeticCRS baseGeographicCRS cartesianCS componentReferenceSystem conversion " +
		"coordOperation coordinateOperationAccuracy coordinateSystem cylindricalCS dataSourceReference descriptionReference " +
		"doubleOrNilReasonTupleList dynamicMembers ellipsoid ellipsoidalCS engineeringDatum fileReference formulaCitation " +
		"geodeticDatum identifier imageDatum includesSingleCRS linearCS locationName locationReference maximumValue method " +
		"minimumValue operationParameter parameter polarCS primeMeridian quantityTypeReference rangeMeaning sphericalCS " +
		"statusReference temporalDatum timeCS userDefinedCS usesAffineCS usesTimeCS verticalCS verticalDatum "
)

func among(names, local string) bool { return strings.Contains(names, " "+local+" ") }

func inVersion21(local string) bool { return among(namesOf21, local) }

// lacks reports whether a version has no counterpart of an element of GML.
func lacks(v Version, e xmlscan.Element) bool {
	local, space := newLocal(v, e.Local()), e.Name().Space
	switch {
	case !e.Is(gmlElement):
		return false
	case space != gmlSpace && space != gml32Space && space != "":
		return !v.modern()
	case v == Version21:
		return !inVersion21(local)
	case v == Version311:
		return among(namesOnlyOf21, local) || among(namesOnlyOf32, local) || local == "solidProperty" && isInside(e, "TopoSolid")
	}
	return space != gml32Space && (among(namesOnlyOf21, local) || among(namesOnlyOf311, local))
}

func isInside(e xmlscan.Element, parent string) bool {
	return e.Parent().Exists() && e.Parent().Is(gmlElement) && e.Parent().Local() == parent
}

// timeLocal returns the name that a version has for a child of an EnvelopeWithTimePeriod.
func timeLocal(v Version, e xmlscan.Element) string {
	switch local := e.Local(); {
	case v == Version311 && (local == "beginPosition" || local == "endPosition"):
		return "timePosition"
	case !v.modern() || local != "timePosition":
		return local
	case e == e.Parent().Child(local):
		return "beginPosition"
	}
	return "endPosition"
}

// newLocal returns the name that a version has for an element of GML outside geometry.
func newLocal(v Version, local string) string {
	renamed := func(two, three string) string {
		if v == Version21 {
			return two
		}
		return three
	}
	switch local {
	case "null", "Null":
		return renamed("null", "Null")
	case "featureMembers":
		return renamed("featureMember", local)
	case "multiLineStringProperty", "multiCurveProperty":
		return renamed("multiLineStringProperty", "multiCurveProperty")
	case "multiPolygonProperty", "multiSurfaceProperty":
		return renamed("multiPolygonProperty", "multiSurfaceProperty")
	case "lineStringProperty", "curveProperty":
		if v != Version311 {
			return renamed("lineStringProperty", "curveProperty")
		}
	case "polygonProperty", "surfaceProperty":
		if v != Version311 {
			return renamed("polygonProperty", "surfaceProperty")
		}
	}
	return local
}

// loseElement reports whether the version lacks an element that is copied, and says so.
func (ed *editor) loseElement(e xmlscan.Element) bool {
	if e.Depth() == 0 && !ed.Version.modern() && dialectOf(e, plainGML) == s100 {
		ed.lose(e, Unconverted, "S-100 allows only GML 3.2, so the result is outside its profile")
	}
	lacking := lacks(ed.Version, e)
	if lacking {
		ed.lose(e, Unconverted, "GML %s has no %s, which is copied as it is", ed.Version, e.Local())
	}
	return lacking
}

// rename gives an element of GML that is copied its name in the version.
func (ed *editor) rename(changes []change, e xmlscan.Element) []change {
	if !e.Is(gmlElement) {
		return changes
	}
	local, renamed := e.Local(), newLocal(ed.Version, e.Local())
	if strings.HasSuffix(local, "Position") && isInside(e, "EnvelopeWithTimePeriod") {
		renamed = timeLocal(ed.Version, e)
	}
	return renameTag(renameTag(changes, local, renamed, e.StartTag()), local, renamed, e.EndTag())
}

func renameTag(changes []change, local, renamed string, tag xmlscan.Span) []change {
	if renamed == local || len(tag.Bytes) == 0 {
		return changes
	}
	end := tag.Offset + 2 + int64(bytes.IndexAny(tag.Bytes[2:], " \t\r\n/>"))
	return append(changes, change{from: end - int64(len(local)), to: end, text: []byte(renamed)})
}

// retagLateEnds renames the end tags whose start tags were in an earlier batch.
func (ed *editor) retagLateEnds(changes []change, tree *xmlscan.Tree) []change {
	for name, tag := range tree.LateEnds() {
		if ed.Version != "" && (name.Space == gmlSpace || name.Space == gml32Space) {
			changes = renameTag(changes, name.Local, newLocal(ed.Version, name.Local), tag)
		}
	}
	return changes
}
