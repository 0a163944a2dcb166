package bspline

import (
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunSkipsAMissingPeer(t *testing.T) {
	var out strings.Builder
	require.NoError(t, Run(t.Context(), []string{"-points", "100", "-python", "no-such-python"}, &out))
	assert.Contains(t, out.String(), "skipped: no-such-python has no SciPy")
}

func TestCompareRefusesDisagreement(t *testing.T) {
	ours := []r3.Vector{{X: 1}, {X: 2}}
	gap, err := compare(ours, [][2]float64{{1, 1e-9}, {2, 0}})
	require.NoError(t, err)
	assert.Equal(t, 1e-9, gap)
	_, err = compare(ours, [][2]float64{{1, 0}, {2, 1e-6}})
	assert.ErrorContains(t, err, "point 2")
	_, err = compare(ours, nil)
	assert.ErrorContains(t, err, "0 from SciPy")
}
