package proximity

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// A family gives the vertices of its ring at x. Rings at different x do not meet.
type family func(x float64) []r3.Vector

func squares(x float64) []r3.Vector {
	return []r3.Vector{{X: x, Y: x}, {X: -x, Y: x}, {X: -x, Y: -x}, {X: x, Y: -x}}
}

func slats(x float64) []r3.Vector {
	return []r3.Vector{{X: x}, {X: x + 0.1}, {X: x + 1e5 + 0.1, Y: 1e5}, {X: x + 1e5, Y: 1e5}}
}

// shape returns n rings, or a point on each, between 2i + start and half a unit further.
func (f family) shape(t *testing.T, rng *rand.Rand, n int, start float64, points bool) *Shape {
	t.Helper()
	b := Builder{Space: NewSpace(nil, false)}
	for i := range n {
		ring := f(float64(2*i) + start + rng.Float64()/2)
		if points {
			b.AddPoint(along(ring[1], ring[2], rng.Float64()))
			continue
		}
		vertices, err := primitive.SequenceOf(primitive.Space{}, append(ring, ring[0])...)
		require.NoError(t, err)
		b.AddPath(curve.NewLineString(vertices), true)
	}
	shape, err := b.Shape()
	require.NoError(t, err)
	return shape
}

func TestCrowdedShapesAreRegrouped(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, f := range map[string]family{"squares": squares, "slats": slats} {
		for _, points := range []bool{false, true} {
			var steps [2]int
			for i, n := range [2]int{400, 4000} {
				a, b := f.shape(t, rng, n, 1, false), f.shape(t, rng, n, 2, points)
				s := search{Space: &a.space, ctx: t.Context()}
				s.across(a, b, math.Inf(1))
				require.NoError(t, s.err)
				if steps[i] = s.steps; i == 0 {
					plain := search{Space: &a.space, ctx: t.Context()}
					plain.run(&a.root, &b.root, math.Inf(1))
					assert.True(t, s.crowded, name)
					assert.InDelta(t, plain.best.distance, s.best.distance, a.root.rounding(), name)
				}
			}
			t.Log(name, points, steps)
			assert.Less(t, steps[1], 13*steps[0], name)
		}
	}
}
