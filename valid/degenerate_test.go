package valid_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

// The circle misses the pole by a tenth of a millimetre, where its longitudes are mostly rounding.
func TestACircleThatGrazesAPoleIsGivenUp(t *testing.T) {
	t.Parallel()
	judge(t, onGlobe, valid.Options{}, []curved{{"circle", area(circleAbout(8, 89, 111693.865)), "unsupported-geometry"}})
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
