package delaunay

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/tin"
)

func TestTheSummaryOfAGrid(t *testing.T) {
	r, err := race(t.Context(), "", grid(100, 0), 1)
	require.NoError(t, err)
	assert.True(t, r.matches(summary{162, 162 * 3.414213562373095}))
	assert.False(t, r.matches(summary{162, 162 * 3.41421}))
}

func BenchmarkBuild(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) {
			in := s.make(rand.New(rand.NewPCG(1, 2)), 1_000_000)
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
