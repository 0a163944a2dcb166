package flatten

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func points(space primitive.Space, coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(space, coords))
}

// flattenAll notes some segments in turn, and returns the vertices of each.
func flattenAll(tolerance float64, ring bool, segments ...curve.Segment) (all []primitive.Sequence) {
	f := New(tolerance, 0.001)
	for _, s := range segments {
		f.Note(s)
		all = append(all, must(f.segment(s, ring)).Points())
	}
	return all
}

func TestSurveyedArcsShareTheirVertices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		center := r3.Vector{X: 5e5 + 100*random.Float64(), Y: 56e5 + 100*random.Float64()}
		radius, start, sweep := 5+200*random.Float64(), 7*random.Float64(), 0.2+2.8*random.Float64()
		surveyed := func(fractions ...float64) curve.Segment { // to the millimetre
			var coords []float64
			for _, f := range fractions {
				sin, cos := math.Sincos(start + f*sweep)
				coords = append(coords, math.Round(1e3*(center.X+radius*cos))/1e3, math.Round(1e3*(center.Y+radius*sin))/1e3)
			}
			return must(curve.NewArcString(points(primitive.Space{}, coords...), curve.InPlan))
		}
		first, second := surveyed(0, 0.2+0.6*random.Float64(), 1), surveyed(1, 0.2+0.6*random.Float64(), 0)
		flat := flattenAll(0.01, false, first, second)
		require.Equal(t, flat[0].AppendCoords(nil), flat[1].Reverse().AppendCoords(nil))
		for i := 1; i < flat[1].Len(); i++ {
			_, apart := second.Closest(flat[1].At(i).Add(flat[1].At(i - 1)).Mul(0.5))
			require.LessOrEqual(t, apart, 0.01)
		}
	}
}

func TestDifferentArcsStayApart(t *testing.T) {
	arc := func(rise float64) curve.Segment {
		return must(curve.NewArcString(points(primitive.Space{}, 0, 0, 5, rise, 10, 0), curve.InPlan))
	}
	flat := flattenAll(1, false, arc(1), arc(1.01), arc(-1))
	assert.Equal(t, []float64{1, 1.01, -1}, []float64{flat[0].At(1).Y, flat[1].At(1).Y, flat[2].At(1).Y})
}

func TestAnIslandFillsItsHole(t *testing.T) {
	island := must(curve.NewCircle(points(primitive.Space{}, 5, 0, 0, 5, -5, 0), curve.InPlan))
	hole := must(curve.NewCircle(points(primitive.Space{}, 3, 4, 4, -3, -3, -4), curve.InPlan))
	flat := flattenAll(0.01, true, island, hole)
	assert.Equal(t, flat[0].AppendCoords(nil), flat[1].Reverse().AppendCoords(nil))
	assert.Equal(t, hole.Start(), flattenAll(0.01, false, island, hole)[1].At(0), "only a ring may start elsewhere")
}

func TestACopySeesNoLaterCurves(t *testing.T) {
	arc := func(x, y float64) curve.Segment {
		return must(curve.NewArcString(points(primitive.Space{}, 5, 0, x, y, -5, 0), curve.InPlan))
	}
	f := New(10, 0.001)
	before := f
	f.Note(arc(3, 4))
	assert.Equal(t, r3.Vector{Y: 5}, must(before.segment(arc(0, 5), false)).At(1))
	assert.Equal(t, r3.Vector{X: 3, Y: 4}, must(f.segment(arc(0, 5), false)).At(1))
}

func TestGeodesicsCrossTheAntimeridian(t *testing.T) {
	space := primitive.Space{CRS: must(crs.EPSG(4326))}
	eastwards := must(curve.NewGeodesicString(points(space, 179.1, 50, -179.3, 51, -178, 50)))
	for _, s := range []curve.Segment{eastwards, eastwards.Reverse()} {
		line := curve.NewLineString(flattenAll(1, false, s)[0])
		assert.Equal(t, s.Start(), line.Start())
		for i := range line.NumSpans() {
			_, apart := s.Closest(line.At(float64(i) + 0.5))
			require.LessOrEqual(t, apart, 1.0)
		}
	}
}
