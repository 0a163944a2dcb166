package analysis_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

var (
	flatland = primitive.Space{}
	upland   = primitive.Space{Layout: primitive.XYZ}
	lonLat   = primitive.Space{CRS: sure(crs.EPSG(4326))}
	farEast  = r3.Vector{X: 500_000, Y: 6_000_000}
)

func pointAt(space primitive.Space, p r3.Vector) *primitive.Point {
	return sure(primitive.NewPoint(sure(primitive.SequenceOf(space, p))))
}

func pathAlong(segments ...curve.Segment) *curve.Curve { return sure(curve.New(segments...)) }

func geodesics(values ...float64) curve.Segment {
	return sure(curve.NewGeodesicString(coords(lonLat, values...)))
}

// scattered returns n positions in a cube of a given side.
func scattered(rng *rand.Rand, space primitive.Space, corner r3.Vector, side float64, n int) primitive.Sequence {
	positions := make([]r3.Vector, n)
	for i := range positions {
		positions[i] = corner.Add(r3.Vector{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}.Mul(side))
	}
	return sure(mass.Project(space, positions...))
}

// anySegment returns a segment of a random kind, about a cube of a given side.
func anySegment(rng *rand.Rand, space primitive.Space, corner r3.Vector, side float64) curve.Segment {
	points := func(n int) primitive.Sequence { return scattered(rng, space, corner, side, n) }
	angle := 360 * rng.Float64()
	if space.CRS.Geographic() {
		switch rng.IntN(4) {
		case 0:
			return curve.NewLineString(points(4))
		case 1:
			return sure(curve.NewGeodesicString(points(3)))
		case 2:
			return sure(curve.NewRhumbString(points(3)))
		}
		return sure(curve.ArcAround(points(1), side*30_000, angle, angle+200))
	}
	switch rng.IntN(8) {
	case 0:
		return curve.NewLineString(points(2 + rng.IntN(20)))
	case 1:
		return sure(curve.NewArcString(points(5), curve.Reading(rng.IntN(2))))
	case 2:
		return sure(curve.NewCircle(points(3), curve.Reading(rng.IntN(2))))
	case 3:
		return sure(curve.NewCenterArc(points(1), side*rng.Float64(), angle, angle+720*(rng.Float64()-0.5)))
	case 4:
		return sure(curve.NewBulgeString(points(3), []float64{side * rng.NormFloat64() / 4, side * 1e-7}, nil))
	case 5:
		return sure(curve.NewBezier(points(4), 3))
	case 6:
		return sure(curve.NewBlendedParabolic(points(5)))
	}
	return sure(curve.NewClothoid(space, primitive.Translation(points(1).At(0)), side/2, -side*rng.Float64(), side))
}

// along returns n+1 positions on each span of a segment.
func along(s curve.Segment, n int) (positions []r3.Vector) {
	for i := range n*s.NumSpans() + 1 {
		positions = append(positions, s.At(float64(i)/float64(n)))
	}
	return positions
}

// wavyRing returns a polygon of n vertices whose radius swings by a tenth.
func wavyRing(center r3.Vector, radius float64, n int) *surface.Polygon {
	positions := make([]r3.Vector, n+1)
	for i := range positions {
		angle := 2 * math.Pi * float64(i%n) / float64(n)
		sin, cos := math.Sincos(angle)
		positions[i] = center.Add(r3.Vector{X: cos, Y: sin}.Mul(radius * (1 + 0.1*math.Sin(37*angle))))
	}
	return enclose(curve.NewLineString(sure(primitive.SequenceOf(flatland, positions...))))
}

// soundPlot returns a valid polygon of straight, circular and parabolic sides.
func soundPlot(t *testing.T, rng *rand.Rand, origin r3.Vector, kinds int, onGrid bool) *surface.Polygon {
	t.Helper()
	_, polygon := validPolygon(t, func() plot { return randomPlot(rng, origin, kinds, onGrid) })
	return polygon
}
