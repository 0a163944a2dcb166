package flatten

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func TestAdmitDrawsTheLineAtTheLimit(t *testing.T) {
	row := func(coords ...float64) primitive.Sequence {
		points, err := primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, coords)
		require.NoError(t, err)
		return points
	}
	arc, err := curve.NewArcString(row(-100, 0, 0, 0, 100, 0, 100, 0, 0), curve.InPlan)
	require.NoError(t, err)
	line, err := curve.New(arc)
	require.NoError(t, err)
	ball, err := surface.NewSphere(row(0, 0, -1, 0, 0, -1, 0, 0, -1), row(1, 0, 0, 0, 1, 0, -1, 0, 0), row(0, 0, 1, 0, 0, 1, 0, 0, 1))
	require.NoError(t, err)

	admit := func(g primitive.Geometry, metres, points float64) error {
		return Admit(g, metres, limit.Set{Points: int64(points)}, Kept{})
	}
	for _, metres := range []float64{1e-2, 1e-3, 1e-6} {
		chords := math.Pi / (2 * math.Acos(1-metres/100)) // each has the tolerance as its sagitta
		assert.NoError(t, admit(line, metres, 1.05*chords+3), metres)
		assert.ErrorIs(t, admit(line, metres, chords), limit.ErrExceeded, metres)
	}
	mesh, err := surface.NewMesh(ball, 1e-3)
	require.NoError(t, err)
	assert.NoError(t, admit(ball, 1e-3, float64(3*len(mesh.Triangles))))
	assert.ErrorIs(t, admit(ball, 1e-3, float64(3*len(mesh.Triangles)-1)), limit.ErrExceeded)

	for _, g := range []primitive.Geometry{line, ball} {
		assert.ErrorIs(t, admit(g, math.SmallestNonzeroFloat64, 0), limit.ErrExceeded)
		assert.NoError(t, Admit(g, 1e-300, limit.Set{}, Kept{
			Segment: func(curve.Segment) bool { return true }, Patch: func(surface.Patch) bool { return true },
		}))
	}
}
