package geos

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnswersAreCompared(t *testing.T) {
	assert.NoError(t, compare([]float64{0, 2500}, []float64{0, 2500 + 1e-7}, relativeError))
	for _, theirs := range [][]float64{{0}, {1, 2500}, {0, 2500.001}, {0, math.NaN()}} {
		assert.Error(t, compare([]float64{0, 2500}, theirs, relativeError))
	}
}

func TestAMissingPeerIsSkippedByName(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var out strings.Builder
	require.NoError(t, Run(t.Context(), []string{"-scale", "0.005", "-runs", "1"}, &out))
	assert.Contains(t, out.String(), "skipped GEOS")
	assert.Regexp(t, "intersect two parcels .* agree\n", out.String())
	for _, w := range works {
		assert.Contains(t, out.String(), w.name)
	}
}
