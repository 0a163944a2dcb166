package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/bench/harness"
)

// With no compiler on the path the peers in C and C++ are skipped, and the rest must agree.
func TestBenchmarksInMemory(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	chosen, err := choose([]string{"shell", "geos", "buffer", "topo", "lrs", "delaunay", "geodesic"})
	require.NoError(t, err)
	for _, b := range chosen {
		t.Run(b.name, func(t *testing.T) {
			s := &harness.Session{Record: harness.Record{Scale: 0.001}, Dir: t.TempDir(), Cache: t.TempDir()}
			require.NoError(t, b.run(t.Context(), s))
			assert.False(t, s.Failed(), "%+v", s.Record)
			assert.NotEmpty(t, s.Rows[0].Cornu.Times)
			assert.NotEmpty(t, s.Rows[0].Peer.Missing)
		})
	}
}

func TestAnUnknownNameIsRefused(t *testing.T) {
	_, err := choose([]string{"geos", "-write"})
	assert.ErrorContains(t, err, `"-write" is no benchmark`)
}
