package index

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTreeAgreesWithTryingEveryBox(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() Box {
		x, y := float64(rng.IntN(60)), float64(rng.IntN(60))
		return Box{x, y, x + float64(rng.IntN(5)), y + float64(rng.IntN(5))}
	}
	var tree Tree
	for _, n := range []int{0, 1, 2, flatLimit, flatLimit + 1, 64, 65, 513, 700} {
		tree.Reset()
		boxes := make([]Box, n)
		for i := range boxes {
			boxes[i] = random()
			tree.Add(boxes[i])
		}
		tree.Build()
		query := random().Grow(6)
		var wantPairs, gotPairs, wantHits, gotHits []int
		for i := range boxes {
			if boxes[i].Meets(&query) {
				wantHits = append(wantHits, i)
			}
			for j := i + 1; j < n; j++ {
				if boxes[i].Meets(&boxes[j]) {
					wantPairs = append(wantPairs, i*n+j)
				}
			}
		}
		tree.Search(query, func(i int) bool { gotHits = append(gotHits, i); return true })
		tree.Pairs(func(i, j int) bool { gotPairs = append(gotPairs, min(i, j)*n+max(i, j)); return true })
		slices.Sort(gotHits)
		slices.Sort(gotPairs)
		require.Equal(t, wantHits, gotHits, "%d boxes", n)
		require.Equal(t, wantPairs, gotPairs, "%d boxes", n)

		p, want, got := r2.Point{X: query.MinX, Y: query.MaxY}, math.Inf(1), math.Inf(1)
		toCorner := func(i int) float64 {
			d := p.Sub(r2.Point{X: boxes[i].MaxX, Y: boxes[i].MinY})
			return d.Dot(d)
		}
		for i := range boxes {
			want = min(want, toCorner(i))
		}
		tree.Around(p, func(i int) float64 { got = min(got, toCorner(i)); return got })
		require.Equal(t, math.Float64bits(want), math.Float64bits(got), "%d boxes", n)
	}
	visits := 0
	tree.Pairs(func(int, int) bool { visits++; return false })
	assert.Equal(t, 1, visits)
}

func TestHilbertStepsToANeighbour(t *testing.T) {
	const side = 32
	var cells [side * side][2]int
	for x := range side {
		for y := range side {
			cells[hilbert(uint32(x), uint32(y))] = [2]int{x, y}
		}
	}
	for i := 1; i < len(cells); i++ {
		dx, dy := cells[i][0]-cells[i-1][0], cells[i][1]-cells[i-1][1]
		require.Equal(t, 1, dx*dx+dy*dy, "step %d", i)
	}
}
