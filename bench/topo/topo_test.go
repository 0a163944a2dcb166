package topo

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/topo"
)

func TestAMissingParcelIsNoticed(t *testing.T) {
	coords := rings(500)
	all := harness.Race(t.Context(), recovered(coords), cornu(coords), cornu(coords[2*ringPoints:]))
	assert.Empty(t, all[0].Failure)
	assert.Contains(t, all[1].Failure, "499, not 500")
}

func BenchmarkBuild(b *testing.B) {
	features, err := polygons(rings(100000))
	require.NoError(b, err)
	for _, snap := range []float64{0, 0.001} {
		b.Run(fmt.Sprint("snap=", snap), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := topo.Build(b.Context(), features, topo.BuildOptions{Tolerance: snap})
				require.NoError(b, err)
			}
		})
	}
}
