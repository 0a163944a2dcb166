package curve

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// Points from a small grid repeat, line up and double back. Each kind must refuse them or cope.
func TestSplinesAndConicsOnAGrid(t *testing.T) {
	s := site{Rand: rand.New(rand.NewPCG(5, 6))}
	built := map[int]int{}
	const kinds, rounds = 7, 400
	for i := range kinds * rounds {
		layout := primitive.Layout(s.IntN(4))
		grid := func(n int) primitive.Sequence {
			var coords []float64
			for range n {
				coords = layout.Append(coords, utm.Add(r3.Vector{X: float64(s.IntN(4)), Y: float64(s.IntN(4)), Z: float64(s.IntN(2))}), 1)
			}
			return netOf(t, layout, coords...)
		}
		var segment Segment
		var err error
		switch degree := 1 + s.IntN(4); i % kinds {
		case 0:
			segment, err = NewBezier(grid(2*degree+1), degree)
		case 1:
			knots, value := make([]Knot, degree+6), 0.0
			for j := range knots {
				value += float64(s.IntN(2))
				knots[j] = Knot{value, 1}
			}
			segment, err = NewBSpline(grid(5), degree, knots, s.numbers(5*s.IntN(2), 0.1, 9))
		case 2:
			segment, err = NewCubicSpline(grid(1+degree), r3.Vector{X: float64(s.IntN(2))}, r3.Vector{})
		case 3:
			segment, err = NewPolynomialSpline(grid(3), degree, SplineOptions{})
		case 4:
			segment, err = NewBlendedParabolic(grid(4))
		case 5:
			segment, err = NewConic(grid(5), Reading(s.IntN(2)))
		case 6:
			segment, err = NewElliptical(grid(4), Reading(s.IntN(2)))
		}
		if err != nil {
			continue
		}
		built[i%kinds]++
		last := float64(segment.NumSpans())
		cut := []float64{s.between(0, last), 1, math.Nextafter(1, 0), math.Nextafter(1, 2)}[s.IntN(4)]
		require.Less(t, segment.Length(), 1e3, "case %d", i)
		require.InDelta(t, segment.Length(), segment.Sub(0, cut).Length()+segment.Sub(cut, last).Reverse().Length(), 2e-8, "case %d", i)
	}
	require.Len(t, built, kinds)
}
