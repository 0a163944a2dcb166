package flatten

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Each side of a bend is surveyed to the millimetre, and divided at places of its own.
func TestNeighboursAlongPartOfAnArcShareItsVertices(t *testing.T) {
	const tolerance, stations = 0.02, 20
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		center := r3.Vector{X: 5e5 + 100*random.Float64(), Y: 56e5 + 100*random.Float64()}
		radius, start, sweep := 10+200*random.Float64(), 7*random.Float64(), 0.3+2.7*random.Float64()
		var sides [2][]primitive.Geometry
		for i := range sides {
			stops := append([]int{0, stations}, random.Perm(stations)[:random.IntN(4)]...)
			slices.Sort(stops)
			stops = slices.Compact(stops)
			if i == 1 {
				slices.Reverse(stops)
			}
			for k := range stops[1:] {
				var coords []float64
				for _, f := range [...]float64{0, 0.4 + 0.2*random.Float64(), 1} {
					sin, cos := math.Sincos(start + sweep*(float64(stops[k])+f*float64(stops[k+1]-stops[k]))/stations)
					coords = append(coords, math.Round(1000*(center.X+radius*cos))/1000, math.Round(1000*(center.Y+radius*sin))/1000)
				}
				sides[i] = append(sides[i], must(curve.New(must(curve.NewArcString(points(primitive.Space{}, coords...), curve.InPlan)))))
			}
		}
		f := New(tolerance, 0.001)
		f.Foresee(slices.Values(slices.Concat(sides[:]...)))
		var vertices [2][]r3.Vector
		for i, side := range sides {
			for _, g := range side {
				flat, _, err := f.Geometry(g)
				require.NoError(t, err)
				line := flat.(curve.Path).Segment(0)
				for k := range line.NumSpans() + 1 {
					vertices[i] = append(vertices[i], line.At(float64(k)))
				}
			}
			vertices[i] = slices.Compact(vertices[i])
		}
		slices.Reverse(vertices[1])
		require.Equal(t, vertices[0], vertices[1])
		for k, p := range vertices[0][1:] {
			require.InDelta(t, radius, p.Add(vertices[0][k]).Mul(0.5).Distance(center), tolerance)
		}
	}
}
