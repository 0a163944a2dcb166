package geodesic

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

func TestEveryNumberOfAnAnswerIsCompared(t *testing.T) {
	for _, w := range works {
		p := w.make(rand.New(rand.NewPCG(3, 4)))
		ours := w.solve(geodesy.WGS84(), p)
		for i := range ours {
			theirs := ours
			theirs[i] += 1e-6
			_, err := w.compare([]problem{p}, []answer{ours}, []answer{theirs})
			assert.Error(t, err, "%s, number %d", w.name, i)
		}
	}
}

func TestAMissingPeerIsSkippedByName(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var out strings.Builder
	require.NoError(t, Run(t.Context(), []string{"-count", "10", "-runs", "1"}, &out))
	assert.Contains(t, out.String(), "skipped GeographicLib")
	assert.Contains(t, out.String(), "direct")
}
