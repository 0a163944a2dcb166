package valid_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// mangle returns the faces of a heap of cubes after a few mishaps, each of which breaks a shell.
func (b builder) mangle(r *rand.Rand, mishaps int) faces {
	list := b.skin(blob(r, voxel{r.IntN(2), 0, 0}, r.IntN(3)), 2)
	for range mishaps {
		i := r.IntN(len(list))
		corners := make([]float64, 3*(3+r.IntN(2)))
		for k := range corners {
			corners[k] = float64(r.IntN(4)) + 0.0006*float64(r.IntN(8)/6*r.IntN(3))
		}
		list = with(list, i, [...]faces{{}, {list[i].Reverse()}, {list[i], list[i]}, {list[i], b.Face(corners...)}, {list[i], &surface.Polygon{}, b.Face(corners...)}}[r.IntN(5)]...)
	}
	return list
}

func TestMangledShapesAreJudgedAlikeEachTime(t *testing.T) {
	r, b := rand.New(rand.NewPCG(7, 8)), places(t)["askew"]
	for i := range 1500 {
		broken := b.mangle(r, 1)
		require.NotEmpty(t, rules(t, b.solid(broken), valid.Options{}), i)

		first, second := b.mangle(r, r.IntN(4)), b.mangle(r, r.IntN(2))
		g := [...]primitive.Geometry{b.solid(first, second), b.composite(first, second), must(surface.New(slices.Concat(first, second)...))}[i%3]
		opts := valid.Options{Tolerance: [...]float64{0, valid.Exact, 1.5}[r.IntN(3)], Spatial: true}
		findings := must(valid.Check(t.Context(), g, opts))
		rules(t, b.solid(broken), opts) // which leaves other things in the reused memory
		require.Equal(t, findings, must(valid.Check(t.Context(), g, opts)), i)
	}
}
