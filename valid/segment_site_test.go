package valid

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func TestEachSegmentOfALongRingHasTheSiteOfItsMember(t *testing.T) {
	points, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 1, 1})
	require.NoError(t, err)
	var members []curve.Path
	var lines []int
	for line := 1; line < 5*memberStride; line++ {
		var segments []curve.Segment
		for range line % 4 {
			segments, lines = append(segments, curve.NewLineString(points)), append(lines, line)
		}
		member, err := curve.New(segments...)
		require.NoError(t, err)
		members = append(members, member.Tagged(primitive.Tag{Line: line}))
	}
	ring, err := surface.NewRing(members...)
	require.NoError(t, err)
	var d drawing
	for segment, line := range lines {
		require.Equal(t, line, d.segmentSite(ring, segment, site{}).Line)
	}
	require.Len(t, d.offsets, 1)
}
