package valid

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func TestARingThatWindsRoundTheGlobe(t *testing.T) {
	system, err := crs.EPSG(4326)
	require.NoError(t, err)
	rules := func(coords ...float64) (rules []Rule) {
		points, err := primitive.NewSequence(primitive.Space{CRS: system}, coords)
		require.NoError(t, err)
		ring, err := surface.NewRing(curve.NewLineString(points))
		require.NoError(t, err)
		findings, err := Check(t.Context(), ring, Options{})
		require.NoError(t, err)
		for _, f := range findings {
			rules = append(rules, f.Rule)
		}
		return rules
	}
	assert.ElementsMatch(t, []Rule{RingNotClosed, BadCoordinates, OutsideCRSArea}, rules(6.9, 50, 7, 50, 7, 51, 690000, 50), "a lost decimal point")
	assert.Equal(t, []Rule{OutsideCRSArea}, rules(0, 0, 9000, 0, 9000, 10, 0, 0), "closed and straight")
}
