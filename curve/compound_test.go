package curve_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func TestCompound(t *testing.T) {
	points, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 3, 0, 4, 1, 3, 2, 1, 2, 0, 2})
	require.NoError(t, err)
	c, err := curve.NewCompound(points, []curve.Run{{Last: 1}, {Last: 3, Arcs: true}, {Last: 5}})
	require.NoError(t, err)
	assert.InDelta(t, 6+math.Pi, c.Length(), 1e-15)
	assert.Equal(t, 1, c.Segment(1).(*curve.ArcString).Turn(0))

	for _, runs := range [][]curve.Run{{{Last: 3}}, {{Last: 6}}, {{Last: 5, Arcs: true}}, {{Last: 5}, {Last: 5}}} {
		_, err := curve.NewCompound(points, runs)
		assert.ErrorIs(t, err, primitive.ErrParameter, "%v", runs)
	}
	_, err = curve.NewCompound(points.Slice(0, 1), nil)
	assert.ErrorIs(t, err, primitive.ErrParameter, "a point that no run holds must not vanish")
}

func TestCompoundGivesBackItsOwnCopyOfTheRuns(t *testing.T) {
	points, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 3, 0, 4, 1, 3, 2})
	require.NoError(t, err)
	runs := []curve.Run{{Last: 1}, {Last: 3, Arcs: true}}
	c, err := curve.NewCompound(points, runs)
	require.NoError(t, err)
	runs[1].Arcs = false
	kept, same := curve.AppendRuns(nil, c)
	assert.Equal(t, points, same)
	assert.Equal(t, []curve.Run{{Last: 1}, {Last: 3, Arcs: true}}, kept)
	assert.Same(t, c.Segment(1), c.Tagged(primitive.Tag{ID: "a"}).Segment(1))
}
