package valid_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/valid"
)

// Beside a pole the longitudes of a circle are mostly rounding.
func TestACircleThatGrazesAPoleIsJudged(t *testing.T) {
	t.Parallel()
	for _, latitude := range []float64{60, 89, -89} {
		pole := math.Copysign(90, latitude)
		past := func(metres float64) string {
			return circleAbout(8, latitude, math.Abs(geodesy.WGS84().MeridianArc(latitude, pole))+metres)
		}
		judge(t, onGlobe, valid.Options{Tolerance: valid.Exact}, []curved{
			{"short of it", area(past(-1e-6)), ""},
			{"through it", area(past(0)), ""},
			{"just round it", area(past(hair)), ""},
			{"a hole that fits", area(past(10*hair), circleAbout(0, pole, 9*hair)), ""},
			{"a hole that does not", area(past(10*hair), circleAbout(0, pole, 11*hair)), "rings-intersect"},
		})
	}
}

func TestVerticesAreCountedAsWrittenPastAPole(t *testing.T) {
	line := curveOf(geodesics(0, 80, 180, 80, 170, 70, 160, 75, 175, 72, 179, 70))
	findings := must(valid.Check(t.Context(), fromGML(onGlobe, line), valid.Options{Profile: valid.INSPIRE}))
	require.Len(t, findings, 1)
	require.Contains(t, findings[0].Message, "between vertices 2-3 and 4-5")
}

func TestACurvedPatchNeedsAnArea(t *testing.T) {
	row := xml("Row", posList([]float64{3, 0, 0, 0, 3, 0, -3, 0, 0}))
	judge(t, "EPSG:7415", valid.Options{}, []curved{
		{"a cylinder of no height", xml("Surface", xml("patches", xml("Cylinder", xml("rows", row, row)))), "too-few-points"},
	})
}

func TestAGapTooWideToMeasure(t *testing.T) {
	findings := must(valid.Check(t.Context(), fromGML("", curveOf(edges(0, 0, 1, 0), edges(1e200, 0, 1e200, 1))), valid.Options{}))
	require.Len(t, findings, 1)
	require.Contains(t, findings[0].Message, "a gap of over 1e150 m")
}

func TestLongitudesThatWouldOverflowAreJudgedAsWritten(t *testing.T) {
	polygon := parse("SRID=4326;POLYGON((1.3e308 0, 1.4e308 0, 1.4e308 9, 1.3e308 0), (1.39e308 1, 1.38e308 1, 1.39e308 2, 1.39e308 1))")
	findings := must(valid.Check(t.Context(), polygon, valid.Options{}))
	require.Len(t, findings, 1)
	require.Equal(t, valid.OutsideCRSArea, findings[0].Rule)

	open := parse("SRID=4326;POLYGON((-1.37e308 50, -1.37e308 0, 170 1, 10 3.5e307), (-170 1, -170 3.5e307, 3.5e307 3.5e307, 1.3e308 3.4e307, 10 5))")
	require.Equal(t, valid.RingNotClosed, must(valid.Check(t.Context(), open, valid.Options{}))[0].Rule)
}
