package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const curvedParcel = `<?xml version="1.0"?>
<!-- one parcel -->
<Parcel xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="p"><owner>A &amp; B</owner>
<edge><gml:Curve gml:id="c" srsName="EPSG:25832"><gml:segments><gml:Arc><gml:posList>0 0 1 1 2 0</gml:posList></gml:Arc></gml:segments></gml:Curve></edge>
</Parcel>
`

func TestConvertCopiesGML(t *testing.T) {
	assert.Equal(t, outcome{stdout: curvedParcel}, cornu(t, curvedParcel, "convert", "--to", "gml", "-"))

	straight := strings.NewReplacer("gml:Arc", "gml:LineStringSegment", "<gml:posList>", `<gml:posList srsDimension="2">`).Replace(curvedParcel)
	assert.Equal(t, outcome{stdout: straight}, cornu(t, curvedParcel, "convert", "--to", "gml", "--linearize", "1", "-"))

	old := cornu(t, curvedParcel, "convert", "--to", "gml2", "-")
	assert.Contains(t, old.stdout, `<Parcel xmlns:gml="http://www.opengis.net/gml" fid="p"><owner>A &amp; B</owner>`)
	assert.Contains(t, old.stderr, ":4: GML 2.1 cannot hold all of the curves, so they were flattened to within 0.001 m; --linearize sets that\n")
}

// A half disc, with two neighbours that each have a part of its arc, and a whole disc in two halves.
func TestLinearizedNeighboursAlongPartOfAnArcStayNeighbours(t *testing.T) {
	inFolder(t, map[string]string{"a.wkt": `CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-25 0, 0 25, 25 0), (25 0, -25 0)))
CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (25 0, 24 7, 15 20), (15 20, 15 30, 30 30, 30 0, 25 0)))
CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (15 20, 0 25, -25 0), (-25 0, -30 0, -30 30, 15 30, 15 20)))
CURVEPOLYGON ((90 -9, 110 -9, 110 9, 90 9, 90 -9), CIRCULARSTRING (95 0, 105 0, 95 0))
CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (103 4, 96 3, 97 -4), (97 -4, 103 4)))
CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (97 -4, 104 -3, 103 4), (103 4, 97 -4)))`})
	require.Equal(t, exitOK, cornu(t, "", "convert", "a.wkt", "-o", "a.gml").status)
	for _, file := range []string{"a.wkt", "a.gml"} {
		for _, format := range []string{"wkt", "geojson", "gml", "gml2"} {
			flat := cornu(t, "", "convert", "--to", format, "--linearize", "0.01", file)
			assert.NotRegexp(t, "CIRCULAR|Arc", flat.stdout)
			assert.Contains(t, cornu(t, flat.stdout, "topo", "check", "--tolerance", "0", "-").stdout, "6 geometries: 0 errors", "%s to %s", file, format)
		}
	}
}

func TestConvertMakesGML(t *testing.T) {
	lone := cornu(t, "POINT (1 2)", "convert", "--to", "gml", "-")
	assert.Contains(t, lone.stdout, "?>\n<gml:Point ")

	several := cornu(t, "POINT M (1 2 3)\nPOINT M (4 5 6)", "convert", "--to", "gml3.1", "-")
	assert.Equal(t, 2, strings.Count(several.stdout, "<cornu:Feature "))
	assert.Equal(t, "cornu: GML has no place for measures (M), so they were left out\n", several.stderr)

	named := cornu(t, `{"type":"Feature","id":"w","properties":{"name":"<well>"},"geometry":null}`, "convert", "--to", "gml", "-")
	assert.Contains(t, named.stdout, "<name>&lt;well&gt;</name>")
}

func TestFailedConversionsLeaveTheOldFile(t *testing.T) {
	inFolder(t, map[string]string{"a.gml": curvedParcel, "b.wkt": "POINT (1 2)", "cut.gml": curvedParcel[:200], "out.gml": "old"})
	for want, inputs := range map[string][]string{
		"cut off":       {"cut.gml"},
		"one at a time": {"a.gml", "b.wkt"},
		"other files":   {"b.wkt", "a.gml"},
	} {
		got := cornu(t, "", append([]string{"convert", "-o", "out.gml"}, inputs...)...)
		assert.Equal(t, exitTrouble, got.status)
		assert.Contains(t, got.stderr, want)
		assert.Equal(t, "old", readFile(t, "out.gml"))
	}
	assert.Contains(t, cornu(t, "", "convert", "a.gml").stderr, "name the format with --to")
}

func TestLinearizedNeighboursShareVerticesInAnyFormat(t *testing.T) {
	const neighbours = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0)))\n" +
		"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-5 0, -4 3, 5 0), (5 0, 9 9, -9 9, -5 0))))"
	for _, format := range []string{"wkt", "wkb", "gml", "gml2"} {
		flat := cornu(t, neighbours, "convert", "--to", format, "--linearize", "0.01", "-")
		area := 0.0
		for _, line := range strings.Split(strings.TrimSpace(cornu(t, flat.stdout, "measure", "--format", "json", "-").stdout), "\n") {
			var row struct{ Area float64 }
			require.NoError(t, json.Unmarshal([]byte(line), &row))
			area += row.Area
		}
		assert.InDelta(t, 126, area, 1e-12, "together they are a trapezoid, in %s", format)
	}
}
