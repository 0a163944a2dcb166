// Package sqlmm is what well-known text and well-known binary have in common: the geometry types of
// SQL/MM, and the ways from a [Tree] of them to geometry and back.
package sqlmm

import "slices"

// Type is a geometry type. Its value is its code in WKB.
type Type uint8

// The geometry types.
const (
	Point              Type = 1
	LineString         Type = 2
	Polygon            Type = 3
	MultiPoint         Type = 4
	MultiLineString    Type = 5
	MultiPolygon       Type = 6
	GeometryCollection Type = 7
	CircularString     Type = 8
	CompoundCurve      Type = 9
	CurvePolygon       Type = 10
	MultiCurve         Type = 11
	MultiSurface       Type = 12
	PolyhedralSurface  Type = 15
	TIN                Type = 16
	Triangle           Type = 17
	LinearRing         Type = 18 // only in text
)

var types = [...]struct {
	name    string
	members []Type // the first is the one whose name text leaves out
}{
	Point:              {"POINT", nil},
	LineString:         {"LINESTRING", nil},
	LinearRing:         {"LINEARRING", nil},
	CircularString:     {"CIRCULARSTRING", nil},
	CompoundCurve:      {"COMPOUNDCURVE", []Type{LineString, CircularString}},
	Polygon:            {"POLYGON", []Type{LineString}},
	Triangle:           {"TRIANGLE", []Type{LineString}},
	CurvePolygon:       {"CURVEPOLYGON", []Type{LineString, LinearRing, CircularString, CompoundCurve}},
	PolyhedralSurface:  {"POLYHEDRALSURFACE", []Type{Polygon}},
	TIN:                {"TIN", []Type{Triangle}},
	MultiPoint:         {"MULTIPOINT", []Type{Point}},
	MultiLineString:    {"MULTILINESTRING", []Type{LineString}},
	MultiCurve:         {"MULTICURVE", []Type{LineString, LinearRing, CircularString, CompoundCurve}},
	MultiPolygon:       {"MULTIPOLYGON", []Type{Polygon}},
	MultiSurface:       {"MULTISURFACE", []Type{Polygon, Triangle, CurvePolygon, PolyhedralSurface, TIN}},
	GeometryCollection: {"GEOMETRYCOLLECTION", nil},
}

// TypeNamed returns the type with a name in upper case.
func TypeNamed(name []byte) (Type, bool) {
	for t := range types {
		if len(name) > 0 && types[t].name == string(name) {
			return Type(t), true
		}
	}
	return 0, false
}

// TypeCoded returns the type with a WKB code, less its dimension.
func TypeCoded(code uint32) (Type, bool) {
	return Type(code), code <= uint32(Triangle) && types[code].name != ""
}

// String returns the name of the type in text.
func (t Type) String() string { return types[t].name }

// HasPositions reports whether the type is a list of positions, and not of members.
func (t Type) HasPositions() bool { return t != GeometryCollection && types[t].members == nil }

// Admits reports whether t can have a member of the other type.
func (t Type) Admits(member Type) bool {
	return t == GeometryCollection || slices.Contains(types[t].members, member)
}

// Implied returns the type of a member of t that does not name its own.
func (t Type) Implied() (Type, bool) {
	if types[t].members == nil {
		return 0, false
	}
	return types[t].members[0], true
}
