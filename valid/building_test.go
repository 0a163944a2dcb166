package valid

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/surface"
)

// A sphere with a control point at 10⁹ takes seconds to mesh, so this mesh only has the count of one.
func TestAContortedGridIsRefused(t *testing.T) {
	ball := testshape.New(t).Ball(3)
	patches := []surface.Patch{ball.Patch(0)}
	mesh, err := surface.NewMesh(ball, curvedShare*6)
	require.NoError(t, err)
	require.NoError(t, contorted(mesh, patches))
	for len(mesh.Patches) < 2_000_000 {
		mesh.Patches = append(mesh.Patches, mesh.Patches...)
	}
	assert.ErrorContains(t, contorted(mesh, patches), "far astray")
}
