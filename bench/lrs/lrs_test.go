package lrs

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
)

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
