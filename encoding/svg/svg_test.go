package svg

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

// drawing returns a picture of one geometry, with room for 100 pixels inside its margins.
func drawing(t *testing.T, text, title string, opts EncodeOptions) string {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	var out strings.Builder
	opts.Size = 100 + 2*margin
	e := NewEncoder(&out, opts)
	require.NoError(t, e.Encode(Item{Geometry: g, Title: title}))
	require.NoError(t, e.Close())
	return out.String()
}

func TestPaths(t *testing.T) {
	for text, want := range map[string]string{
		"LINESTRING (500000 5600000, 500010 5600005)":                 "M12 62L112 12",
		"POLYGON ((0 0, 4 0, 4 4, 0 0), (2 1, 3 2, 3 1, 2 1))":        "M12 112L112 112L112 12L12 112ZM62 87L87 62L87 87L62 87Z",
		"POLYGON ((0 0, 4 0, 4 4, 0 1))":                              "M12 112L112 112L112 12L12 87",
		"CIRCULARSTRING (0 0, 1 1, 2 0)":                              "M12 62A50 50 0 0 1 62 12A50 50 0 0 1 112 62",
		"CIRCULARSTRING Z (2 0 0, 1 1 50, 0 0 100)":                   "M112 62A50 50 0 0 0 62 12A50 50 0 0 0 12 62",
		"CIRCULARSTRING (0 0, 1 1, 2 2)":                              "M12 112L62 62L112 12",
		"CURVEPOLYGON (CIRCULARSTRING (1 0, -1 0, 1 0))":              "M112 62A50 50 0 0 0 62 12A50 50 0 0 0 12 62A50 50 0 0 0 62 112A50 50 0 0 0 112 62Z",
		"COMPOUNDCURVE ((0 0, 2 0), CIRCULARSTRING (2 0, 3 1, 2 2))":  "M12 78.667L78.667 78.667A33.333 33.333 0 0 0 112 45.333A33.333 33.333 0 0 0 78.667 12",
		"SRID=4326;LINESTRING (0 59, 2 61)" /* cos 60° narrows it */ : "M12 112L62 12",
	} {
		assert.Equal(t, want, regexp.MustCompile(` d="(.*?)"`).FindStringSubmatch(drawing(t, text, "", EncodeOptions{}))[1], text)
	}
}

func TestTitlesStayText(t *testing.T) {
	var picture struct {
		Title string `xml:"g>title"`
	}
	require.NoError(t, xml.Unmarshal([]byte(drawing(t, "POINT (1 2)", "</title><script>&\x01\xff", EncodeOptions{})), &picture))
	assert.Equal(t, "</title><script>&\ufffd\ufffd", picture.Title)
}

func TestHeightsAreLostOnlyInThePlan(t *testing.T) {
	var lost []string
	warn := func(l encoding.Loss) { lost = append(lost, l.String()) }
	assert.Contains(t, drawing(t, "LINESTRING Z (0 0 0, 0 0 9)", "", EncodeOptions{Slant: true, Warn: warn}), `"M12 112L12 12"`)
	assert.Contains(t, drawing(t, "LINESTRING Z (0 0 0, 0 0 9)", "", EncodeOptions{Warn: warn}), `"M12 12L12 12"`)
	assert.Equal(t, []string{"heights were left out"}, lost)
}

func TestExtremes(t *testing.T) {
	assert.Contains(t, drawing(t, "POLYGON EMPTY", "", EncodeOptions{}), `viewBox="0 0 24 24"`)
	g, err := wkt.Unmarshal([]byte("LINESTRING (-1e308 0, 1e308 0)"))
	require.NoError(t, err)
	e := NewEncoder(new(strings.Builder), EncodeOptions{})
	require.NoError(t, e.Encode(Item{Geometry: g}))
	assert.ErrorContains(t, e.Close(), "too large")
}
