package splice_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/primitive"
)

func TestUnwrapMovesOnlyLongitudes(t *testing.T) {
	for code, end := range map[int]float64{4326: 210, 25832: -150} {
		system, err := crs.EPSG(code)
		require.NoError(t, err)
		points, err := primitive.NewSequence(primitive.Space{CRS: system}, []float64{170, 10, 200, 5, -160, 5, -150, 5})
		require.NoError(t, err)
		path, err := curve.New(curve.NewLineString(points.Slice(0, 2)), curve.NewLineString(points.Slice(2, 4)))
		require.NoError(t, err)
		unwrapped, err := splice.Unwrap(path)
		require.NoError(t, err)
		assert.Equal(t, end, unwrapped.Segment(1).End().X)
		assert.Equal(t, -150.0, path.Segment(1).End().X, "the path itself stays as it was")
	}
}
