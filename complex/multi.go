// Package complex has the geometries that are made of other geometries: composites, whose
// members join into one curve, surface or solid, and aggregates, whose members need not.
//
// Make an aggregate with [NewMultiPolygon] or one of its kin, and walk any through [Aggregate]:
//
//	if all, ok := g.(complex.Aggregate); ok {
//		for i := range all.NumMembers() {
//			visit(all.Geometry(i))
//		}
//	}
//
// A composite is no aggregate: it is one curve.Path, surface.Sheet or solid.Body. [Boundary],
// [Closure] and [Volume] take a geometry of any type.
package complex

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// Multi is an aggregate of geometries of type G. The zero value is empty.
type Multi[G primitive.Geometry] struct {
	sealed
	members []G
	space   primitive.Space
	tag     primitive.Tag
}

type sealed = seal.Mark

// The aggregates of ISO 19107.
type (
	// MultiPoint is an aggregate of points.
	MultiPoint = Multi[*primitive.Point]
	// MultiCurve is an aggregate of paths.
	MultiCurve = Multi[curve.Path]
	// MultiSurface is an aggregate of sheets.
	MultiSurface = Multi[surface.Sheet]
	// MultiSolid is an aggregate of solids and composite solids.
	MultiSolid = Multi[solid.Body]
	// MultiGeometry is an aggregate of any geometries.
	MultiGeometry = Multi[primitive.Geometry]
)

// MultiPolygon is the aggregate of Simple Features and GML 2. Unlike those of a [MultiSurface],
// its members must not overlap on the map even if they have heights.
type MultiPolygon = Multi[*surface.Polygon]

// Aggregate is a [Multi] of any member type.
type Aggregate interface {
	primitive.Geometry
	NumMembers() int
	// Geometry returns member i.
	Geometry(i int) primitive.Geometry
}

// NewMultiPoint returns the aggregate of some points.
func NewMultiPoint(members ...*primitive.Point) *MultiPoint { return NewMulti(members...) }

// NewMultiCurve returns the aggregate of some paths.
func NewMultiCurve(members ...curve.Path) *MultiCurve { return NewMulti(members...) }

// NewMultiSurface returns the aggregate of some sheets.
func NewMultiSurface(members ...surface.Sheet) *MultiSurface { return NewMulti(members...) }

// NewMultiPolygon returns the aggregate of some polygons.
func NewMultiPolygon(members ...*surface.Polygon) *MultiPolygon { return NewMulti(members...) }

// NewMultiSolid returns the aggregate of some solids.
func NewMultiSolid(members ...solid.Body) *MultiSolid { return NewMulti(members...) }

// NewMultiGeometry returns the aggregate of any geometries.
func NewMultiGeometry(members ...primitive.Geometry) *MultiGeometry { return NewMulti(members...) }

// NewMulti returns the aggregate of some members, for code that is generic in their type.
func NewMulti[G primitive.Geometry](members ...G) *Multi[G] {
	// This is short enough to be inlined, so an aggregate that is tagged at once is allocated once.
	m := new(Multi[G])
	m.fill(members)
	return m
}

func (m *Multi[G]) fill(members []G) {
	m.members, m.space = slices.Clone(members), mass.Space(members)
}

// Empty returns an aggregate with no members, which therefore needs its space stated.
func Empty[G primitive.Geometry](space primitive.Space) *Multi[G] { return &Multi[G]{space: space} }

// Tagged returns the same aggregate with a tag.
func (m *Multi[G]) Tagged(tag primitive.Tag) *Multi[G] {
	return &Multi[G]{members: m.members, space: m.space, tag: tag}
}

// NumMembers is the number of members.
func (m *Multi[G]) NumMembers() int { return len(m.members) }

// Member returns member i.
func (m *Multi[G]) Member(i int) G { return m.members[i] }

// Geometry implements [Aggregate].
func (m *Multi[G]) Geometry(i int) primitive.Geometry { return m.members[i] }

// Type follows from the type of the members.
func (m *Multi[G]) Type() primitive.Type {
	switch Aggregate(m).(type) {
	case *MultiPoint:
		return primitive.TypeMultiPoint
	case *MultiCurve:
		return primitive.TypeMultiCurve
	case *MultiSurface:
		return primitive.TypeMultiSurface
	case *MultiPolygon:
		return primitive.TypeMultiPolygon
	case *MultiSolid:
		return primitive.TypeMultiSolid
	}
	return primitive.TypeMultiGeometry
}

// Space is that of the first member, with every ordinate that any member has.
func (m *Multi[G]) Space() primitive.Space { return m.space }

// Tag implements [primitive.Geometry].
func (m *Multi[G]) Tag() primitive.Tag { return m.tag }

// Dimension implements [primitive.Geometry].
func (m *Multi[G]) Dimension() int {
	switch Aggregate(m).(type) {
	case *MultiCurve:
		return 1
	case *MultiSurface, *MultiPolygon:
		return 2
	case *MultiSolid:
		return 3
	}
	highest := 0
	for _, g := range m.members {
		highest = max(highest, g.Dimension())
	}
	return highest
}

// IsEmpty reports whether every member is empty.
func (m *Multi[G]) IsEmpty() bool { return mass.Empty(m.members) }

// Envelope implements [primitive.Geometry].
func (m *Multi[G]) Envelope() primitive.Envelope { return mass.Envelope(m.members) }

// Length is the sum over the members.
func (m *Multi[G]) Length() float64 { return mass.Length(m.members) }

// Area is the sum over the members.
func (m *Multi[G]) Area() float64 { return mass.Area(m.members) }

// Volume is the sum over the members that are solids.
func (m *Multi[G]) Volume() float64 { return mass.Volume(m.members) }

// Volume returns the volume of the solids in any geometry, which is 0 if it has none. A closed
// surface has none until it is made the shell of a solid; see [solid.NewShell].
func Volume(g primitive.Geometry) float64 { return mass.Volume([]primitive.Geometry{g}) }

// Centroid implements [primitive.Geometry].
func (m *Multi[G]) Centroid() (r3.Vector, bool) { return mass.Centroid(leaves(nil, m)) }

// leaves appends the geometries within g that are not aggregates. Nested aggregates have to be
// opened for a centroid, since their parts of lower dimension carry no weight.
func leaves(dst []primitive.Geometry, g primitive.Geometry) []primitive.Geometry {
	aggregate, ok := g.(Aggregate)
	if !ok {
		return append(dst, g)
	}
	for i := range aggregate.NumMembers() {
		dst = leaves(dst, aggregate.Geometry(i))
	}
	return dst
}
