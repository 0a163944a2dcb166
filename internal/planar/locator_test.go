package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/require"
)

func TestInnerGridsKnowTheDepthAmongNestedSquares(t *testing.T) {
	const n = 600
	l := NewLocator(nil)
	for r := 1.0; r <= n; r++ {
		l.AddRing(line(-r, -r, r, -r, r, r, -r, r, -r, -r), false)
	}
	l.Build(math.MaxInt)
	require.NotEmpty(t, l.root.inner)
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		p := r2.Point{X: float64(rng.IntN(2*n)-n) + 0.5, Y: float64(rng.IntN(2*n)-n) + 0.5}
		require.Equal(t, Spot{Depth: n - int32(max(math.Abs(p.X), math.Abs(p.Y)))}, l.Locate(p), "%v", p)
	}
}
