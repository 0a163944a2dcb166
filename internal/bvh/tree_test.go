package bvh_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/internal/bvh"
)

// scatter returns boxes on a lattice, so that many just touch, and some that upset a grid.
func scatter(r *rand.Rand, n int) ([]bvh.Box, *bvh.Tree) {
	boxes, tree := make([]bvh.Box, n), new(bvh.Tree)
	for i := range boxes {
		boxes[i] = bvh.At(float32(r.IntN(40)), float32(r.IntN(40)), float32(r.IntN(9))).Grow(float32(r.IntN(3)) / 2)
		switch {
		case i == 5:
			boxes[i] = bvh.At(1e30, 0, 0)
		case i == 6 && n%2 == 1:
			boxes[i].MaxZ = float32(math.Inf(1))
		case i > 2500:
			boxes[i] = bvh.At(3, 3, 3)
		}
	}
	tree.Build(n, func(i int32) bvh.Box { return boxes[i] })
	return boxes, tree
}

func meet(a, b bvh.Box) bool {
	return !(a.MaxX < b.MinX || b.MaxX < a.MinX || a.MaxY < b.MinY || b.MaxY < a.MinY || a.MaxZ < b.MinZ || b.MaxZ < a.MinZ)
}

func collect(unordered bool, joins ...bvh.Join) (pairs []int) {
	for _, join := range joins {
		join.Pairs(func(a, b int32) bool {
			if unordered {
				a, b = min(a, b), max(a, b)
			}
			pairs = append(pairs, int(a)<<16|int(b))
			return true
		})
	}
	slices.Sort(pairs)
	return pairs
}

func TestAgreesWithTryingEveryPair(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 8, 9, 100, 700, 701, 2800} {
		boxes, tree := scatter(r, n)
		others, other := scatter(r, 300)
		var within, between, searched []int
		for i, a := range boxes {
			for k := i + 1; k < n; k++ {
				if meet(a, boxes[k]) {
					within = append(within, i<<16|k)
				}
			}
			for k, b := range others {
				if meet(a, b) {
					between = append(between, i<<16|k)
				}
			}
			other.Search(a, func(k int32) { searched = append(searched, i<<16|int(k)) })
		}
		slices.Sort(searched)
		assert.Equal(t, within, collect(true, tree.Join(tree)), n)
		assert.Equal(t, between, collect(false, tree.Join(other)), n)
		assert.Equal(t, between, searched, n)
		if n > 0 {
			assert.Equal(t, within, collect(true, tree.Join(tree).Split(nil, 50)...), n)
		}
	}
}

func TestPairsStopsWhenAsked(t *testing.T) {
	_, tree := scatter(rand.New(rand.NewPCG(3, 4)), 700)
	visits := 0
	assert.False(t, tree.Join(tree).Pairs(func(_, _ int32) bool { visits++; return visits < 10 }))
	assert.Equal(t, 10, visits)
}

func TestAroundIsTheBoxOfItsCorners(t *testing.T) {
	values := []float32{float32(math.Inf(-1)), -1e30, -2.5, -1e-44, 0, 1e-44, 1, 2.5, float32(math.Inf(1))}
	r := rand.New(rand.NewPCG(5, 6))
	pick := func() float32 { return values[r.IntN(len(values))] }
	for range 500 {
		var corners [3]bvh.Corner
		var want bvh.Box
		for i := range corners {
			x, y, z := pick(), pick(), pick()
			box := bvh.At(x, y, z)
			if corners[i] = bvh.CornerAt(x, y, z); i == 0 {
				want = box
			}
			want.Extend(&box)
		}
		assert.Equal(t, want, bvh.Around(&corners[0], &corners[1], &corners[2]))
	}
}
