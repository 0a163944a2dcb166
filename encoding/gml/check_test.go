package gml

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

func TestCheckCoversTheIntactPartsByTheFeaturesProfile(t *testing.T) {
	const doc = `<MultiCurve xmlns="http://www.opengis.net/gml/3.2" srsName="EPSG:3857">
		<curveMember><LineString><posList>0 0 0 0 1 1</posList></LineString></curveMember>
		<curveMember><LineString><posList>0 0 x 1</posList></LineString></curveMember></MultiCurve>`
	var got []string
	for f, err := range NewDecoder(strings.NewReader(doc), Options{Profile: valid.INSPIRE}).Features(t.Context()) {
		require.NoError(t, err)
		findings, err := f.Check(t.Context(), valid.Options{})
		require.NoError(t, err)
		for _, finding := range findings {
			got = append(got, strings.Join(strings.SplitN(finding.String(), ": ", 4)[:3], " "))
		}
	}
	assert.Equal(t, []string{"line 2 error repeated-point", "line 3 error bad-coordinates"}, got)
}
