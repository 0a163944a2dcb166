package primitive_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func TestNewSequenceRefusesWhatIsNoPosition(t *testing.T) {
	for want, tc := range map[string]struct {
		layout primitive.Layout
		coords []float64
	}{
		"4 numbers do not make positions of 3": {primitive.XYZ, []float64{1, 2, 3, 4}},
		"position 2 holds NaN":                 {primitive.XY, []float64{1, 2, 3, math.NaN()}},
		"position 1 holds +Inf":                {primitive.XYM, []float64{1, 2, math.Inf(1)}},
		"unknown Layout(9)":                    {9, nil},
	} {
		_, err := primitive.NewSequence(primitive.Space{Layout: tc.layout}, tc.coords)
		assert.ErrorIs(t, err, primitive.ErrCoordinates)
		assert.ErrorContains(t, err, want)
	}
}

func TestSequence(t *testing.T) {
	coords := []float64{1, 2, 3, 4, -5, 6, 7, math.NaN()}
	s, err := primitive.NewSequence(primitive.Space{Layout: primitive.XYZM}, coords)
	require.NoError(t, err)
	coords[0] = 99
	assert.Equal(t, 2, s.Len())
	assert.Equal(t, []float64{1, 2, 3, 4}, s.Slice(0, 1).AppendCoords(nil))
	assert.Equal(t, r3.Vector{X: 1, Y: 2, Z: 3}, s.At(0))
	assert.Equal(t, r3.Vector{X: -5, Y: 6, Z: 7}, s.Reverse().At(0))
	assert.Equal(t, 4.0, s.Reverse().M(1))
	assert.Equal(t, primitive.EnvelopeOf(r3.Vector{X: -5, Y: 2, Z: 3}, r3.Vector{X: 1, Y: 6, Z: 7}), s.Envelope())

	moved, err := s.Transform(primitive.Scaling(2, 2, 1).Then(primitive.Translation(r3.Vector{X: 10})))
	require.NoError(t, err)
	assert.Equal(t, []float64{12, 4, 3, 4}, moved.AppendCoords(nil)[:4])
	_, err = s.Transform(primitive.Scaling(1e308, 1, 1))
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

func TestRotationIsCounterClockwise(t *testing.T) {
	got := primitive.Rotation(90 * s1.Degree).Apply(r3.Vector{X: 2, Z: 1})
	assert.Less(t, got.Distance(r3.Vector{Y: 2, Z: 1}), 1e-15)
}

func TestEnvelope(t *testing.T) {
	var empty primitive.Envelope
	box := primitive.EnvelopeOf(r3.Vector{X: 1, Y: 1}, r3.Vector{X: 3, Y: 2})
	assert.False(t, empty.Contains(r3.Vector{}))
	assert.Equal(t, box, empty.Union(box).Union(empty))
	assert.True(t, box.Contains(r3.Vector{X: 3, Y: 1}))
	assert.False(t, box.Contains(r3.Vector{X: 3, Y: 1, Z: 1}))
}

func TestPoint(t *testing.T) {
	_, ok := new(primitive.Point).Centroid()
	assert.False(t, ok)
	two, err := primitive.SequenceOf(primitive.Space{}, r3.Vector{}, r3.Vector{X: 1})
	require.NoError(t, err)
	_, err = primitive.NewPoint(two)
	assert.ErrorContains(t, err, "one position, not 2")
}

func TestSequenceOfLosesNoHeight(t *testing.T) {
	positions := []r3.Vector{{X: 1}, {X: 2, Z: 7.5}}
	for _, layout := range []primitive.Layout{primitive.XY, primitive.XYM} {
		_, err := primitive.SequenceOf(primitive.Space{Layout: layout}, positions...)
		require.ErrorIs(t, err, primitive.ErrCoordinates)
		assert.ErrorContains(t, err, "position 2 has the height 7.5")
	}
	points, err := primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, positions...)
	require.NoError(t, err)
	assert.Equal(t, positions[1], points.At(1))
}
