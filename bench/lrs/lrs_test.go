package lrs

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
)

func TestAnswersAreCompared(t *testing.T) {
	took, err := compare([]string{"1500", "7.0000001", "0"}, []float64{7, 0})
	require.NoError(t, err)
	assert.Equal(t, 1500*time.Nanosecond, took)
	for _, printed := range []string{"1500 7", "1500 7.001 0", "1500 nan 0"} {
		_, err := compare(strings.Fields(printed), []float64{7, 0})
		assert.Error(t, err, printed)
	}
}

func TestAMissingPeerIsSkippedByName(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var out strings.Builder
	require.NoError(t, Run(t.Context(), []string{"-segments", "40", "-points", "100", "-runs", "1"}, &out))
	assert.Contains(t, out.String(), "skipped GEOS")
	assert.Regexp(t, "project one point .* not compared\n", out.String())
}

func benchmark(b *testing.B, work func(*trial, int) (float64, float64, error)) {
	b.Helper()
	const queries = 1 << 16
	for i, build := range [...]func(int) (curve.Path, error){winding, designed} {
		for _, segments := range [...]int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("route=%s/segments=%d", [...]string{"edges", "curves"}[i], segments), func(b *testing.B) {
				t, err := newTrial(build, segments, queries)
				require.NoError(b, err)
				_, _, err = work(t, 0)
				b.ReportAllocs()
				for i := 0; b.Loop() && err == nil; i++ {
					_, _, err = work(t, i%queries)
				}
				require.NoError(b, err)
			})
		}
	}
}

func BenchmarkLocate(b *testing.B)  { benchmark(b, (*trial).locate) }
func BenchmarkProject(b *testing.B) { benchmark(b, (*trial).project) }
