package planar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
)

// Looking east and the sweep line must make the same faces.
func checkNestingsAgree(t *testing.T, s *Scene) {
	t.Helper()
	s.spareLooks = math.MaxInt
	s.makeFaces()
	want := slices.Clone(s.left)
	s.spareLooks = -1
	s.makeFaces()
	require.Equal(t, want, s.left)
}

func TestTheSweepLineLocatesDotsAsTheTreeDoes(t *testing.T) {
	var s Scene
	dimensions := map[int]int{}
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 9))
		var paths []curve.Path
		for range 40 {
			x, y := float64(rng.IntN(20))/2, float64(rng.IntN(20))/2
			paths = append(paths, line(x, y, x, y))
		}
		for len(paths) < 44 {
			if p := randomPath(rng, r3.Vector{}, 6, false); p.Length() > 0 {
				paths = append(paths, p)
			}
		}
		arrange(t, &s, paths...)
		checkSurveysAgree(t, &s)
		for dot := range 40 {
			s.spareLooks = math.MaxInt
			want := s.Locate(dot)
			s.spareLooks = -1
			got := s.Locate(dot)
			require.Equal(t, want.Dimension, got.Dimension, "seed %d", seed)
			switch dimensions[got.Dimension]++; got.Dimension {
			case 0:
				require.Equal(t, s.Node(want.Half), s.Node(got.Half), "seed %d", seed)
			case 1:
				require.Contains(t, slices.Concat(s.Bundle(want.Half), s.Bundle(s.Twin(want.Half))), got.Half, "seed %d", seed)
			default:
				require.Equal(t, want.Face, got.Face, "seed %d", seed)
			}
		}
	}
	assert.Len(t, dimensions, 3)
}

// Each of these has n rings whose boxes all overlap. The tree must give way after a number of steps
// in proportion to n, and the sweep line must then find how the rings nest.
func TestCrowdedScenesGoToTheSweepLine(t *testing.T) {
	const n = 500
	for name, tc := range map[string]struct {
		ring    func(i float64) curve.Path
		deepest int
	}{
		"concentric circles": {func(i float64) curve.Path {
			return arcs(900+3*i, 900+4*i, 900-4*i, 900+3*i, 900-3*i, 900-4*i, 900+4*i, 900-3*i, 900+3*i, 900+4*i)
		}, n},
		"slanted slats": {func(i float64) curve.Path { return line(2*i, 0, 2*i+1, 0, 2*i+9001, 9000, 2*i+9000, 9000, 2*i, 0) }, 1},
		"slanted crescents": {func(i float64) curve.Path {
			return arcs(9*i, 0, 9*i+50000, 40000, 9*i+90000, 90000, 9*i+50001, 40000, 9*i, 0)
		}, 1},
	} {
		var s Scene
		var paths []curve.Path
		for i := range n {
			paths = append(paths, tc.ring(float64(i+1)))
		}
		arrange(t, &s, paths...)
		assert.False(t, s.touched, name)
		assert.Negative(t, s.spareLooks, name)
		assert.Greater(t, s.spareLooks, -4*looksPerEdge*len(s.edges), name)
		deepest := 0
		for _, inside := range s.Faces() {
			deepest = max(deepest, len(inside))
		}
		assert.Equal(t, [2]int{n + 1, tc.deepest}, [2]int{s.NumFaces(), deepest}, name)
		assert.ErrorIs(t, s.meetAll(t.Context(), 0, stepsPerEdge*len(s.edges)/advanceShare), errCrowded, name)
	}
}

func TestAnEdgeMayComeToEveryBoxThatItDoesComeTo(t *testing.T) {
	rng, passed := rand.New(rand.NewPCG(3, 4)), 0
	random := func(size float64) r2.Point { return r2.Point{X: rng.NormFloat64(), Y: rng.NormFloat64()}.Mul(size) }
	for range 20_000 {
		w := motion{random(1e6), random(100), float64(rng.IntN(3)) * rng.NormFloat64()}
		radius := math.Pow(10, -4*rng.Float64())
		p := w.at(rng.Float64()).Add(random(1).Normalize().Mul(0.999 * radius))
		box := index.BoxOf(p, p.Add(random(float64(rng.IntN(3)))))
		require.True(t, w.mayCome(&box, radius))
		p = w.at(0.5).Add(random(50))
		if box = index.BoxOf(p, p).Grow(0.1); !w.mayCome(&box, radius) {
			passed++
		}
	}
	assert.Greater(t, passed, 18_000)
}
