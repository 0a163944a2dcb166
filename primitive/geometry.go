// Package primitive holds what every geometry is made of: positions, coordinate sequences,
// envelopes and affine maps. It also has the point, and the [Geometry] interface.
//
// A position is an [r3.Vector]: X is east, Y is north and Z is up, whatever order the source
// wrote them in. Z is zero where there are no heights.
//
// To make a geometry, choose a [Space], put the coordinates in a [Sequence], and hand that to
// [NewPoint] or to a constructor of package curve. Packages surface, solid and complex build on
// those. Or read one with wkt.Unmarshal, and print any with wkt.Marshal.
//
// Every geometry has the measures of [Geometry]. For its parts, switch on its type: it is a
// *[Point], a curve.Path, a surface.Sheet, a solid.Body, a complex.Aggregate or a *grid.Grid.
package primitive

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/seal"
)

// Geometry is a set of positions in one reference system. All geometries are immutable and
// safe for concurrent use. Only Cornu's types can implement the interface, or any that embeds it,
// so these may gain methods.
//
// Measures are in the unit of the reference system, and are true 3D values where there are
// heights. In a geographic system they are metres and square metres on the ellipsoid.
type Geometry interface {
	Type() Type
	Space() Space
	Tag() Tag
	// Dimension is 0 for points, 1 for curves, 2 for surfaces and 3 for solids. An aggregate
	// has the highest dimension among its members.
	Dimension() int
	IsEmpty() bool
	// Envelope is the smallest box around the true shape.
	Envelope() Envelope
	// Length is the length of the curves plus the perimeter of the surfaces.
	Length() float64
	Area() float64
	// Centroid is the centre of mass of the parts of highest dimension. It reports false for
	// an empty geometry.
	Centroid() (r3.Vector, bool)

	onlyCornu
}

type (
	onlyCornu = seal.Sealed
	sealed    = seal.Mark
)

// Type names a kind of geometry, as GML does.
type Type string

// The kinds of geometry.
const (
	TypePoint               Type = "Point"
	TypeLineString          Type = "LineString"
	TypeCurve               Type = "Curve"
	TypeOrientableCurve     Type = "OrientableCurve"
	TypeCompositeCurve      Type = "CompositeCurve"
	TypeRing                Type = "Ring"
	TypePolygon             Type = "Polygon"
	TypeTriangle            Type = "Triangle"
	TypeRectangle           Type = "Rectangle"
	TypeSurface             Type = "Surface"
	TypePolyhedralSurface   Type = "PolyhedralSurface"
	TypeTriangulatedSurface Type = "TriangulatedSurface"
	TypeOrientableSurface   Type = "OrientableSurface"
	TypeCompositeSurface    Type = "CompositeSurface"
	TypeCone                Type = "Cone"
	TypeCylinder            Type = "Cylinder"
	TypeSphere              Type = "Sphere"
	TypeBilinearGrid        Type = "BilinearGrid"
	TypeBicubicGrid         Type = "BicubicGrid"
	TypeBSplineSurface      Type = "BSplineSurface"
	TypeShell               Type = "Shell"
	TypeSolid               Type = "Solid"
	TypeCompositeSolid      Type = "CompositeSolid"
	TypeGeometricComplex    Type = "GeometricComplex"
	TypeMultiPoint          Type = "MultiPoint"
	TypeMultiCurve          Type = "MultiCurve"
	TypeMultiSurface        Type = "MultiSurface"
	TypeMultiPolygon        Type = "MultiPolygon"
	TypeMultiSolid          Type = "MultiSolid"
	TypeMultiGeometry       Type = "MultiGeometry"
)

// Tag says where a geometry was written, so that a finding can point there. It has no
// geometric meaning.
type Tag struct {
	ID   string // the gml:id, or empty
	Line int    // the line in the source, from 1; 0 if there is none
}
