package topo

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/topo"
)

func TestAnswersAreChecked(t *testing.T) {
	assert.NoError(t, race(t.Context(), []*contender{{name: "Cornu", count: 500, build: cornu}}, 1))
	short := func(ctx context.Context, coords []float64) (lap, error) { return cornu(ctx, coords[2*ringPoints:]) }
	assert.ErrorContains(t, race(t.Context(), []*contender{{name: "short", count: 500, build: short}}, 1), "499 faces")
}

func BenchmarkBuild(b *testing.B) {
	features, err := polygons(rings(100000))
	require.NoError(b, err)
	for _, snap := range []float64{0, 0.001} {
		b.Run(fmt.Sprint("snap=", snap), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := topo.Build(b.Context(), features, topo.BuildOptions{Snap: snap})
				require.NoError(b, err)
			}
		})
	}
}
