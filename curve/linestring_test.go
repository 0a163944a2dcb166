package curve_test

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func TestAnEdgeLongerThanFloat64HasAMiddle(t *testing.T) {
	points, err := primitive.NewSequence(primitive.Space{}, []float64{-1e308, 2, 1e308, 4})
	require.NoError(t, err)
	assert.Equal(t, r3.Vector{Y: 3}, curve.NewLineString(points).At(0.5))
}
