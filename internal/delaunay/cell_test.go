package delaunay

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/require"
)

func TestPartitionAtEveryLength(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := range 6 * block {
		input, source := make([]r2.Point, n), make([]int32, n)
		for i := range input {
			input[i], source[i] = r2.Point{X: float64(r.IntN(8)), Y: float64(r.IntN(8))}, int32(i)
		}
		points, x, cut := slices.Clone(input), axis(n%2 == 0), float64(r.IntN(9))
		lows := partition(points, source, x, cut)
		for i, p := range points {
			low := x == alongX && p.X < cut || x == alongY && p.Y < cut
			require.True(t, p == input[source[i]] && low == (i < lows), "point %d of %d", i, n)
		}
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(source))), n)
	}
}
