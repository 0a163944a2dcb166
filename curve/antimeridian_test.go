package curve

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func TestACurveRunsOnWhereItsSegmentsAreATurnApart(t *testing.T) {
	c := newChart(t, primitive.XY)
	// A box of two degrees by two. The first side ends at 181°, and the next starts at −179°.
	box, err := New(
		c.built(NewRhumbString(c.points(179, -1, -179, -1))), NewLineString(c.points(-179, -1, -179, 1)),
		c.built(NewRhumbString(c.points(-179, 1, 179, 1))), NewLineString(c.points(179, 1, 179, -1)))
	require.NoError(t, err)

	assert.Equal(t, primitive.EnvelopeOf(r3.Vector{X: 179, Y: -1}, r3.Vector{X: 181, Y: 1}), box.Envelope())
	centroid, _ := box.Centroid()
	assert.InDelta(t, 0, centroid.Distance(r3.Vector{X: 180}), 1e-12)
	assert.InDelta(t, 4, EnclosedMoments(box).Area.Z, 1e-11)
	flat, err := Flatten(box, 1)
	require.NoError(t, err)
	assert.Equal(t, []float64{179, -1, 181, -1, 181, 1, 179, 1, 179, -1}, flat.Points().AppendCoords(nil))
}
