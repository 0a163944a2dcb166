package geos

import (
	"context"
	"slices"
	"strings"

	"github.com/golang/geo/r3"
	"github.com/peterstace/simplefeatures/geom"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A work is one row of the table.
type work struct {
	name string // with # for the size
	goal float64
	size int // given to data
	// data returns the input as WKT.
	data func(ctx context.Context, size int) ([][]byte, error)
	operation
}

// A new work is a row here. A new operation also needs its function in
// peer/driver.c.
var works = []work{
	{"validity of a parcel in memory", 5, 20_000, asTheyCome, validity},
	{"intersect two parcels", 4, 1000, parcelPairs, intersection},
	{"relate two parcels", 4, 1000, parcelPairs, relate},
	{"prepared point in polygon, # vertices", 5, 100_000, coastAndPoints, locate},
	{"intersect two rings of # vertices", 2, 100_000, coasts(0.1), intersection},
	{"distance of two rings of # vertices", 0, 100_000, coasts(3), distance},
	{"union of # adjoining parcels", 1.5, 10_000, adjoining, union},
	{"union of # overlapping parcels", 1.5, 10_000, overlapping, union},
}

// An operation is one thing to compute, as each library does it.
type operation struct {
	mode string // its name in the driver
	// steps says into how many timed steps an input of some geometries falls.
	steps  func(geometries int) int
	cornu  func(ctx context.Context, in []primitive.Geometry) (step, error)
	simple func(in []geom.Geometry) step // nil if simplefeatures has none
}

// A step computes answer i.
type step func(i int) (answer, error)

// An answer is a number, or a geometry whose area is taken after the timing.
type answer struct {
	number float64
	area   func() float64
}

func (a answer) value() float64 {
	if a.area != nil {
		return a.area()
	}
	return a.number
}

func cornuArea(g primitive.Geometry, err error) (answer, error) {
	return answer{area: func() float64 { return g.Area() }}, err
}

func simpleArea(g geom.Geometry, err error) (answer, error) {
	return answer{area: func() float64 { return g.Area() }}, err
}

func truth(v bool) answer {
	if v {
		return answer{number: 1}
	}
	return answer{}
}

// matrixNumber reads a DE-9IM matrix as a number in base 4.
func matrixNumber(matrix string, err error) (a answer, _ error) {
	for _, c := range matrix {
		a.number = 4*a.number + float64(strings.IndexRune("F012", c))
	}
	return a, err
}

func pairs(geometries int) int { return geometries / 2 }

var intersection = operation{
	"intersection", pairs,
	func(ctx context.Context, in []primitive.Geometry) (step, error) {
		return func(i int) (answer, error) { return cornuArea(analysis.Intersection(ctx, in[2*i], in[2*i+1])) }, nil
	},
	func(in []geom.Geometry) step {
		return func(i int) (answer, error) { return simpleArea(geom.Intersection(in[2*i], in[2*i+1])) }
	},
}

var relate = operation{
	"relate", pairs,
	func(ctx context.Context, in []primitive.Geometry) (step, error) {
		return func(i int) (answer, error) {
			m, err := analysis.Relate(ctx, in[2*i], in[2*i+1])
			return matrixNumber(m.String(), err)
		}, nil
	},
	func(in []geom.Geometry) step {
		return func(i int) (answer, error) { return matrixNumber(geom.Relate(in[2*i], in[2*i+1])) }
	},
}

var distance = operation{
	"distance", pairs,
	func(ctx context.Context, in []primitive.Geometry) (step, error) {
		return func(i int) (answer, error) {
			d, err := analysis.Distance(ctx, in[2*i], in[2*i+1])
			return answer{number: d}, err
		}, nil
	},
	func(in []geom.Geometry) step {
		return func(i int) (answer, error) {
			d, _ := geom.Distance(in[2*i], in[2*i+1])
			return answer{number: d}, nil
		}
	},
}

var locate = operation{
	"locate", func(geometries int) int { return geometries - 1 },
	func(_ context.Context, in []primitive.Geometry) (step, error) {
		// Locate takes a position, where GEOS 3.11 takes a point geometry.
		positions := make([]r3.Vector, len(in)-1)
		for i, point := range in[1:] {
			positions[i], _ = point.Centroid()
		}
		prepared, err := analysis.Prepare(in[0])
		return func(i int) (answer, error) { return truth(prepared.Locate(positions[i]) != primitive.Exterior), nil }, err
	},
	nil,
}

var union = operation{
	"union", func(int) int { return 1 },
	func(ctx context.Context, in []primitive.Geometry) (step, error) {
		return func(int) (answer, error) { return cornuArea(analysis.Union(ctx, in...)) }, nil
	},
	func(in []geom.Geometry) step {
		return func(int) (answer, error) { return simpleArea(geom.UnionMany(in)) }
	},
}

func hasError(findings []valid.Finding) bool {
	return slices.ContainsFunc(findings, func(f valid.Finding) bool { return f.Severity == valid.Error })
}

var validity = operation{
	"validity", func(geometries int) int { return geometries },
	func(ctx context.Context, in []primitive.Geometry) (step, error) {
		return func(i int) (answer, error) {
			findings, err := valid.Check(ctx, in[i], valid.Options{Profile: valid.OGC})
			return truth(!hasError(findings)), err
		}, nil
	},
	func(in []geom.Geometry) step {
		return func(i int) (answer, error) { return truth(in[i].Validate() == nil), nil }
	},
}
