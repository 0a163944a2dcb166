package gml

import (
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// The three tables in this file say which function reads each element. They are switches
// because those need no work at start-up. Each function is given the setting inside its element.

func geometryReader(local string) func(*reader, site) primitive.Geometry {
	switch local {
	case "Point":
		return (*reader).point
	case "LineString":
		return (*reader).lineString
	case "Curve":
		return (*reader).curve
	case horizontalAlignment:
		return (*reader).alignment
	case "OrientableCurve":
		return (*reader).orientableCurve
	case "CompositeCurve":
		return (*reader).compositeCurve
	case "SimpleArc", "SimpleArcString", "SimpleCircle", "SimpleArcByBulge", "SimpleArcStringByBulge",
		"SimpleArcByCenterPoint", "SimpleCircleByCenterPoint":
		return (*reader).simpleCurve
	case "LinearRing":
		return (*reader).linearRing
	case "Ring":
		return (*reader).ring
	case "Polygon":
		return (*reader).polygon
	case "SimplePolygon":
		return (*reader).simplePolygon
	case "SimpleTriangle":
		return (*reader).simpleTriangle
	case "SimpleRectangle":
		return (*reader).simpleRectangle
	case "Surface":
		return (*reader).surface
	case "PolyhedralSurface":
		return (*reader).polyhedralSurface
	case "TriangulatedSurface":
		return (*reader).triangulatedSurface
	case "OrientableSurface":
		return (*reader).orientableSurface
	case "CompositeSurface":
		return (*reader).compositeSurface
	case "MultiPoint":
		return (*reader).multiPoint
	case "SimpleMultiPoint":
		return (*reader).simpleMultiPoint
	case "MultiCurve", "MultiLineString":
		return (*reader).multiCurve
	case "MultiSurface":
		return (*reader).multiSurface
	case "MultiPolygon":
		return (*reader).multiPolygon
	case "Shell":
		return (*reader).shell
	case "Solid":
		return (*reader).solid
	case "CompositeSolid":
		return (*reader).compositeSolid
	case "GeometricComplex":
		return (*reader).geometricComplex
	case "MultiSolid":
		return (*reader).multiSolid
	case "MultiGeometry", "GeometryCollection":
		return (*reader).multiGeometry
	case "Tin", "TIN":
		return (*reader).tin
	case "Grid", "RectifiedGrid",
		"ReferenceableGridByArray", "ReferenceableGridByTransformation", "ReferenceableGridByVectors":
		return (*reader).anyGrid
	}
	return nil
}

func segmentReader(local string) func(*reader, site) curve.Segment {
	switch local {
	case "LineStringSegment":
		return (*reader).lineStringSegment
	case "Arc":
		return (*reader).arc
	case "ArcString":
		return (*reader).arcString
	case "Circle":
		return (*reader).circle
	case "ArcByBulge":
		return (*reader).arcByBulge
	case "ArcStringByBulge":
		return (*reader).arcStringByBulge
	case "ArcByCenterPoint":
		return (*reader).arcByCenter
	case "CircleByCenterPoint":
		return (*reader).circleByCenter
	case "Geodesic":
		return (*reader).geodesic
	case "GeodesicString":
		return (*reader).geodesicString
	case "Clothoid":
		return (*reader).clothoid
	case "CubicSpline":
		return (*reader).cubicSpline
	case "BSpline":
		return (*reader).bSpline
	case "Bezier":
		return (*reader).bezier
	case "OffsetCurve":
		return (*reader).offsetCurve
	case "S100_ArcByCenterPoint":
		return (*reader).s100Arc
	case "S100_CircleByCenterPoint":
		return (*reader).s100Circle
	case "S100_GM_SplineCurve", "S100_GM_PolynomialSpline":
		return (*reader).s100Spline
	case "S100_GM_Curve":
		return (*reader).anyInterpolation
	}
	return nil
}

func patchReader(local string) func(*reader, site) surface.Patch {
	switch local {
	case "PolygonPatch":
		return (*reader).polygonPatch
	case "Triangle":
		return (*reader).triangle
	case "Rectangle":
		return (*reader).rectangle
	case "SimpleTrianglePatch":
		return (*reader).simpleTrianglePatch
	case "Cone":
		return (*reader).cone
	case "Cylinder":
		return (*reader).cylinder
	case "Sphere":
		return (*reader).sphere
	}
	return nil
}

//nolint:unparam // it has the signature of a reader
func unsupported[T any](r *reader, at site) T {
	var none T
	r.fail(at, valid.UnsupportedGeometry, "%s is not a kind of geometry that can be read here", at.Local())
	return none
}

// geometry reads any geometry element. A segment or a patch that stands alone, as they do in
// some application schemas, is taken as a curve or a surface.
func (r *reader) geometry(at site) primitive.Geometry {
	at = r.enter(at)
	kind := kindOf(at.Element)
	if read := geometryReader(kind); read != nil {
		return read(r, at)
	}
	if segmentReader(kind) != nil {
		return r.loneSegment(at, kind)
	}
	if read := patchReader(kind); read != nil {
		return read(r, at)
	}
	return unsupported[primitive.Geometry](r, at)
}
