package analysis_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// petals returns n triangles with one corner at a hub, which fan out over an angle.
func petals(rng *rand.Rand, hub r3.Vector, n int, angle float64) (rings []*surface.Ring) {
	start := 7 * rng.Float64()
	for i := range n {
		corner := func(share float64) r3.Vector {
			sin, cos := math.Sincos(start + angle*(float64(i)+share)/float64(n))
			return hub.Add(r3.Vector{X: cos, Y: sin}.Mul(1 + 9*rng.Float64()))
		}
		rings = append(rings, surface.NewLinearRing(sure(primitive.SequenceOf(flatland, hub, corner(0), corner(0.5), hub))))
	}
	return rings
}

// rays returns the first edge of each ring.
func rays(rings []*surface.Ring) (lines []primitive.Geometry) {
	for _, ring := range rings {
		lines = append(lines, pathAlong(ring.Segment(0).Sub(0, 1)))
	}
	return lines
}

func TestBufferRoundAHubAgreesWithDistance(t *testing.T) {
	kind := 0
	seeded(t, 20, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		hub, distance := nearOrFar(rng), []float64{0.01, 0.5, 3, 30}[rng.IntN(4)]
		rings := petals(rng, hub, 12+rng.IntN(50), []float64{1, 3, 6}[rng.IntN(3)])
		var members []primitive.Geometry
		switch kind++; kind % 5 {
		case 0:
			members = rays(rings)
		case 1:
			for _, ring := range rings {
				members = append(members, sure(surface.NewPolygon(ring)))
			}
		case 2:
			var segments []curve.Segment
			for _, ring := range rings {
				segments = append(segments, ring.Segment(0))
			}
			members = append(members, pathAlong(segments...))
		case 3:
			distance = -min(distance, 1)
			fallthrough
		default:
			members = append(members, sure(surface.NewPolygon(wavyRing(hub, 15, 40).Exterior(), rings...)))
		}
		checkBuffer(t, rng, complex.NewMultiGeometry(members...), distance, 1e-6)
	})
}

func TestBufferRoundAHubIsTheUnionOfItsParts(t *testing.T) {
	lines := rays(petals(rand.New(rand.NewPCG(1, 2)), farEast, 60, 2))
	for _, style := range []analysis.BufferOptions{{}, {Join: analysis.MitreJoin}, {Cap: analysis.SquareCap}, {Cap: analysis.FlatCap}} {
		var want primitive.Geometry = new(complex.MultiPolygon)
		for _, line := range lines {
			want = sure(analysis.Union(t.Context(), want, buffered(t, line, 2, style)))
		}
		whole := buffered(t, complex.NewMultiGeometry(lines...), 2, style)
		assert.InDelta(t, 0, sure(analysis.SymDifference(t.Context(), whole, want)).Area(), 1e-6)
	}
}

// Exact arithmetic allocates, and crossing every two caps at the hub would take a great deal of it.
func TestBufferRoundAHubNeedsLittleExactArithmetic(t *testing.T) {
	const n = 500
	star := complex.NewMultiGeometry(rays(petals(rand.New(rand.NewPCG(3, 4)), farEast, n, 6))...)
	allocations := testing.AllocsPerRun(1, func() { sure(analysis.Buffer(t.Context(), star, 0.01, analysis.BufferOptions{})) })
	assert.Less(t, allocations, 200.0*n)
}
