package analysis_test

import (
	"context"
	"testing"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

// benchmarkPairs times an operation on two parcels that overlap, and on two long rings.
func benchmarkPairs[T any](b *testing.B, operation func(context.Context, primitive.Geometry, primitive.Geometry) (T, error)) {
	b.Helper()
	for _, tc := range []struct {
		name     string
		radius   float64
		vertices int
	}{{"parcels", 30, 44}, {"rings", 1000, 100_000}} {
		b.Run(tc.name, func(b *testing.B) {
			first := wavyRing(farEast, tc.radius, tc.vertices)
			second := wavyRing(farEast.Add(r3.Vector{X: 0.5, Y: 0.3}.Mul(tc.radius)), tc.radius, tc.vertices)
			b.ReportAllocs()
			for b.Loop() {
				sure(operation(b.Context(), first, second))
			}
		})
	}
}

func BenchmarkRelate(b *testing.B) { benchmarkPairs(b, analysis.Relate) }

func BenchmarkIntersection(b *testing.B) { benchmarkPairs(b, analysis.Intersection) }

func BenchmarkUnion(b *testing.B) {
	const side = 32
	parcels := make([]primitive.Geometry, side*side)
	for i := range parcels {
		parcels[i] = wavyRing(farEast.Add(r3.Vector{X: float64(i % side), Y: float64(i / side)}.Mul(50)), 30, 44)
	}
	b.ReportAllocs()
	for b.Loop() {
		sure(analysis.Union(b.Context(), parcels...))
	}
}
