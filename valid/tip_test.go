package valid_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// A ring goes out along a parabola, and comes back along one that ends some way above its start.
func TestAFineTipIsNoSpike(t *testing.T) {
	points := func(values ...float64) primitive.Sequence {
		sequence, err := primitive.NewSequence(primitive.Space{}, values)
		require.NoError(t, err)
		return sequence
	}
	for apart, spike := range map[float64]bool{0: true, 1e-4: false, 1e-3: false} {
		out, err := curve.NewBezier(points(0, 0, 2, 1, 4, 0), 2)
		require.NoError(t, err)
		back, err := curve.NewBezier(points(4, 0, 2, 1, 0, apart), 2)
		require.NoError(t, err)
		path, err := curve.New(out, back, curve.NewLineString(points(0, apart, -1, 1, -1, -1, 0, 0)))
		require.NoError(t, err)
		ring, err := surface.NewRing(path)
		require.NoError(t, err)
		polygon, err := surface.NewPolygon(ring)
		require.NoError(t, err)
		findings, err := valid.Check(t.Context(), polygon, valid.Options{Profile: valid.OGC})
		require.NoError(t, err)
		if !spike {
			assert.Empty(t, findings, "%v apart", apart)
		} else if assert.Len(t, findings, 1) {
			assert.Contains(t, findings[0].Message, "runs back over itself")
		}
	}
}

func TestCurvesThatAreMeasurablyApartMakeNoSpike(t *testing.T) {
	parabola := func(coords ...float64) curve.Segment {
		return must(curve.NewBezier(must(primitive.NewSequence(primitive.Space{}, coords)), 2))
	}
	lens := func(apart float64) primitive.Geometry {
		sides := must(curve.New(parabola(0, 0, 2, 2, 4, 0), parabola(4, 0, 2, 2+2*apart, 0, 0)))
		return must(surface.NewPolygon(must(surface.NewRing(sides))))
	}
	assert.NotContains(t, brief(t, lens(1e-6), valid.Options{}), "ring-self-intersection")
	assert.Contains(t, brief(t, lens(0), valid.Options{}), "ring-self-intersection ")
}
