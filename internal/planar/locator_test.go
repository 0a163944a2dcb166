package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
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

// agree holds that two spots are the same, but for the depth on a ring.
func agree(t *testing.T, want, got Spot, p r2.Point) {
	t.Helper()
	if want.OnRing {
		got.Depth = want.Depth
	}
	require.Equal(t, want, got, "at %v", p)
}

func TestTheSweepLineFindsTheSpotsThatTheGridDoes(t *testing.T) {
	seen := map[Spot]bool{}
	for seed := range uint64(80) {
		rng, l := rand.New(rand.NewPCG(seed, 3)), NewLocator(nil)
		for range 6 {
			if path := randomPath(rng, r3.Vector{}, 6, false); rng.IntN(3) == 0 {
				l.AddLine(path)
			} else {
				l.AddRing(path, rng.IntN(3) == 0)
			}
		}
		l.Build(math.MaxInt)
		points := make([]r2.Point, 200)
		for i := range points {
			points[i] = r2.Point{X: float64(rng.IntN(26) - 2), Y: float64(rng.IntN(26) - 2)}.Mul(0.5)
		}
		spots := must(l.sweep(t.Context(), points))
		require.Len(t, spots, len(points))
		for i, p := range points {
			agree(t, l.Locate(p), spots[i], p)
			seen[spots[i]] = true
		}
	}
	assert.Greater(t, len(seen), 12)
}

func TestPointsAmongSlatsGoToTheSweepLine(t *testing.T) {
	const n, width = 2000, 1.0 / 1024
	for _, system := range []*crs.CRS{nil, must(crs.EPSG(4326))} {
		l, rng := NewLocator(system), rand.New(rand.NewPCG(4, 5))
		var points []r2.Point
		for i := range n {
			x, y := 160+2*width*float64(i), float64(rng.IntN(32))
			slat := []float64{x, 0, x + width, 0, x + width + 32, 32, x + 32, 32, x, 0}
			l.AddRing(curve.NewLineString(must(primitive.NewSequence(primitive.Space{CRS: system}, slat))), false)
			points = append(points, r2.Point{X: x + y + width*float64(rng.IntN(4))/2 - 360*float64(rng.IntN(4)/3), Y: y})
		}
		l.Build(n)
		batch, told := l.Batch(), 0
		visit := func(p r2.Point, spot Spot) bool {
			require.Equal(t, points[told], p)
			agree(t, l.Locate(p), spot, p)
			told++
			return true
		}
		for _, p := range points {
			batch.Add(p, visit)
		}
		assert.Less(t, told, n/2)
		require.NoError(t, batch.Finish(t.Context(), visit))
		assert.Equal(t, n, told)
	}
}
