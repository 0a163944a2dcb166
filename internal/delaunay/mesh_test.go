package delaunay

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// forShapes runs a check on seeded samples of every shape.
func forShapes(t *testing.T, check func(t *testing.T, r *rand.Rand, points []r2.Point)) {
	t.Helper()
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			for seed := range 4 {
				r := rand.New(rand.NewPCG(uint64(seed), 1))
				check(t, r, sample(r, 20+r.IntN(50), shape.point))
			}
		})
	}
}

func TestBuildIsDelaunay(t *testing.T) {
	forShapes(t, func(t *testing.T, _ *rand.Rand, points []r2.Point) {
		t.Helper()
		m := build(t, points)
		requireDelaunay(t, m)
		for i, p := range points {
			require.Equal(t, p, m.points[m.VertexOf(i)])
			require.Equal(t, slices.Index(points, p), int(m.source[m.VertexOf(i)]))
		}
	})
}

func TestInsertingGivesTheSameMeshAsBuilding(t *testing.T) {
	forShapes(t, func(t *testing.T, _ *rand.Rand, points []r2.Point) {
		t.Helper()
		m := build(t, points[:15])
		for _, p := range points[15:] {
			v := m.Insert(p, 0)
			require.Equal(t, p, m.points[v])
		}
		require.Equal(t, edgeSet(build(t, points)), edgeSet(m))
	})
}

func TestSegmentsThatCrossAndOverlap(t *testing.T) {
	forShapes(t, func(t *testing.T, r *rand.Rand, points []r2.Point) {
		t.Helper()
		m := build(t, points[:15])
		for range 25 {
			m.Constrain(m.Insert(points[r.IntN(len(points))], 0), m.Insert(points[r.IntN(len(points))], 0))
			m.Swap(r.IntN(m.NumTriangles()), r.IntN(m.NumTriangles()))
		}
		requireDelaunay(t, m)
		requireChains(t, m)
	})
}

func TestLongSegmentsSideBySideCrossFewTriangles(t *testing.T) {
	slats := func(n int) *Mesh {
		var points []r2.Point
		for i := range n {
			x := float64(i)
			points = append(points, r2.Point{X: x}, r2.Point{X: x + 1e5, Y: 1e5}, r2.Point{X: x + 5e4 + 0.5, Y: 5e4})
		}
		m, segments := build(t, points), make([][2]int32, n)
		for i := range segments {
			segments[i] = [2]int32{m.VertexOf(3 * i), m.VertexOf(3*i + 1)}
		}
		require.NoError(t, m.ConstrainAll(t.Context(), segments))
		require.Equal(t, segments, m.segments)
		return m
	}
	small, large := slats(300), slats(3000)
	requireDelaunay(t, small)
	requireChains(t, small)
	assert.Less(t, large.cavity.crossed, 15*small.cavity.crossed)
}

func TestTouchedFindsWhatAScanFinds(t *testing.T) {
	forShapes(t, func(t *testing.T, _ *rand.Rand, points []r2.Point) {
		t.Helper()
		m := build(t, points[:15])
		for i := 10; i < len(points); i++ {
			p, q := points[i-1], points[i]
			var want []int
			for u := range m.NumTriangles() {
				e := Edge(3 * u)
				if !m.Outer(u) && (m.meets(e, p, q) || m.meets(e+1, p, q) || m.meets(e+2, p, q) ||
					min(m.side(e, p), m.side(e+1, p), m.side(e+2, p)) > 0) {
					want = append(want, u)
				}
			}
			require.Equal(t, want, slices.Sorted(m.Touched(p, q, 0)))
		}
	})
}

func TestThreadsChangeNothing(t *testing.T) {
	points := sample(rand.New(rand.NewPCG(1, 2)), 5*taskSize, func(r *rand.Rand) r2.Point {
		// Ties and duplicates, and so lopsided that tasks nest deeply.
		return r2.Point{X: float64(r.IntN(60)), Y: float64(r.IntN(60))}.Mul(math.Ldexp(1, r.IntN(20)))
	})
	one := build(t, points)
	for _, workers := range []int{2, 7} {
		var m Mesh
		require.NoError(t, m.Build(t.Context(), slices.Clone(points), workers))
		assert.True(t, slices.Equal(one.half, m.half) && slices.Equal(one.points, m.points))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, new(Mesh).Build(ctx, points, 2), context.Canceled)
}

func TestPointsWithoutArea(t *testing.T) {
	for name, points := range map[string][]r2.Point{
		"none":      nil,
		"two":       {{X: 1}, {Y: 1}},
		"one place": slices.Repeat([]r2.Point{{X: 1, Y: 2}}, 100),
		"a line": sample(rand.New(rand.NewPCG(1, 1)), 100, func(r *rand.Rand) r2.Point {
			return r2.Point{X: 3, Y: -2}.Mul(float64(r.IntN(50)))
		}),
	} {
		assert.ErrorIs(t, new(Mesh).Build(t.Context(), points, 1), ErrNoArea, name)
	}
}

func TestTheEndsOfTheNumberRange(t *testing.T) {
	for _, size := range []float64{math.MaxFloat64, 1e200, 1e-200, 8 * math.SmallestNonzeroFloat64} {
		points := []r2.Point{{X: -size, Y: -size}, {X: size, Y: size}, {X: -size, Y: size}, {X: size, Y: -size / 2}}
		m := build(t, points)
		m.Constrain(m.VertexOf(0), m.VertexOf(1))
		m.Constrain(m.VertexOf(2), m.VertexOf(3))
		requireDelaunay(t, m)
		assert.Len(t, m.points, 5)
	}
}

func BenchmarkBuild(b *testing.B) {
	points := sample(rand.New(rand.NewPCG(1, 2)), 1_000_000, shapes[0].point)
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, new(Mesh).Build(b.Context(), slices.Clone(points), 1))
	}
}
