package delaunay

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/tin"
)

func TestTheAnswersForAGrid(t *testing.T) {
	answers, err := grid(100, 0).cornu(1).Work(t.Context(), new(harness.Clock))
	require.NoError(t, err)
	assert.InEpsilonSlice(t, []float64{162, 162 * (2 + math.Sqrt2)}, answers, sumError)
}

func BenchmarkBuild(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) {
			in := s.make(seeded(), 1_000_000)
			elements, err := in.elements()
			require.NoError(b, err)
			b.ReportAllocs()
			for b.Loop() {
				_, err := tin.Build(b.Context(), in.points, elements, tin.Options{Jobs: 1})
				require.NoError(b, err)
			}
		})
	}
}
