package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

func TestIndexAgreesWithTryingEverything(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	for _, space := range []primitive.Space{flatland, lonLat} {
		place := func() r3.Vector {
			return r3.Vector{X: math.Remainder(150+60*rng.Float64(), 360), Y: 85 * rng.Float64()}
		}
		geometries := []primitive.Geometry{shape("POINT EMPTY")}
		for range 150 {
			geometries = append(geometries, pathAlong(anySegment(rng, space, place(), 1)))
		}
		x := sure(analysis.NewIndex(geometries...))
		for range 8 {
			query := pointAt(space, place())
			var distances []float64
			for _, g := range geometries[1:] {
				distances = append(distances, sure(analysis.Distance(t.Context(), g, query)))
			}
			sorted := slices.Sorted(slices.Values(distances))
			nearest := sure(x.Nearest(t.Context(), query, 7))
			require.Len(t, nearest, 7)
			for i, n := range nearest {
				assert.Equal(t, sorted[i], n.Distance)
				assert.Equal(t, distances[n.Index-1], n.Distance)
			}
			assert.Equal(t, nearest, sure(x.Within(t.Context(), query, sorted[6])))
		}
	}
}

func TestIndexSearch(t *testing.T) {
	x := sure(analysis.NewIndex(
		shape("SRID=4326;POINT(-179 0)"), shape("SRID=4326;POINT(179 0)"), shape("POLYGON EMPTY"), shape("SRID=4326;POINT(0 0)"),
		pathAlong(geodesics(170, 5, -170, 5)), shape("SRID=4326;LINESTRING(-180 9,180 9)")))
	search := func(west, east float64) []int {
		return slices.Sorted(x.Search(primitive.EnvelopeOf(r3.Vector{X: west, Y: -9}, r3.Vector{X: east, Y: 9})))
	}
	assert.Equal(t, []int{0, 1, 4, 5}, search(178, 182))
	assert.Equal(t, []int{4, 5}, search(-175, -174))
	assert.Equal(t, []int{3, 5}, search(0, 0))
	assert.Equal(t, []int{0, 1, 3, 4, 5}, search(math.Inf(-1), math.Inf(1)))
	assert.Len(t, sure(x.Nearest(t.Context(), shape("POINT(0 0)"), 99)), 5)

	_, err := x.Nearest(t.Context(), shape("SRID=25832;POINT(0 0)"), 1)
	assert.ErrorIs(t, err, analysis.ErrMixedCRS)
	_, err = x.Within(t.Context(), shape("POINT(0 0)"), math.NaN())
	assert.ErrorIs(t, err, primitive.ErrParameter)

	empty := sure(analysis.NewIndex())
	assert.Empty(t, slices.Collect(empty.Search(shape(box4).Envelope())))
	assert.Empty(t, sure(empty.Nearest(t.Context(), shape(box4), 1)))
}
