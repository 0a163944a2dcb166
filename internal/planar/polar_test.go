package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func TestGroundDeviationBoundsACircleAboutAPole(t *testing.T) {
	system, err := crs.EPSG(4326)
	require.NoError(t, err)
	random, v, bounded := rand.New(rand.NewPCG(1, 2)), view{system: system, turn: 360, pole: 1}, 0
	for range 300 {
		latitude := 90 - math.Pow(10, 4*random.Float64()-2)
		center, err := primitive.SequenceOf(primitive.Space{CRS: system}, r3.Vector{X: 8, Y: latitude})
		require.NoError(t, err)
		radius := system.Ellipsoid().MeridianArc(latitude, 90) * (0.7 + 0.6*random.Float64())
		start := 40*random.Float64() - 30
		arc, err := curve.NewGeodesicCenterArc(center, radius, start, start+0.1+20*random.Float64()*random.Float64())
		require.NoError(t, err)
		sag, cone, ok := v.groundDeviation(arc, 0, 1)
		if !ok {
			continue
		}
		bounded++
		from, to := v.project(arc.At(0), 0), v.project(arc.At(1), 0)
		before, chord := from, to.Sub(from)
		for k := 1.0; k <= 16; k++ {
			at := v.project(arc.At(k/16), 0)
			step := at.Sub(before)
			require.LessOrEqual(t, toLine(at, from, to), sag)
			require.LessOrEqual(t, math.Atan2(math.Abs(step.Cross(chord)), step.Dot(chord)), cone)
			before = at
		}
	}
	require.Greater(t, bounded, 200)
}
