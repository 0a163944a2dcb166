package shell

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

func BenchmarkValidate(b *testing.B) {
	s, err := newMesh(1000000, false).solid()
	require.NoError(b, err)
	b.ReportAllocs()
	for b.Loop() {
		findings, err := valid.Check(b.Context(), s, valid.Options{})
		require.NoError(b, err)
		require.Empty(b, findings)
	}
}
