//go:build peers

package main

import (
	"encoding/csv"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// curvedShapes have arcs of every sweep, far from the origin.
const curvedShapes = `SRID=25832;CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (500080 5600000, 500040 5600040, 500000 5600000), (500000 5600000, 500080 5600000)), (500030 5600010, 500040 5600020, 500050 5600010, 500030 5600010))
SRID=25832;CURVEPOLYGON (CIRCULARSTRING (500100 5600000, 500140 5600000, 500100 5600000))
SRID=25832;CIRCULARSTRING (500000 5600050, 500030 5600080, 500030 5600020, 500031 5600010, 500050 5599990)
SRID=25832;MULTIPOLYGON (((500000 5600100, 500000 5600130, 500040.25 5600100, 500000 5600100)), ((500050 5600100, 500060 5600100, 500060 5600110, 500050 5600100)))
SRID=25832;MULTICURVE ((500000 5600140, 500003 5600144), CIRCULARSTRING (500010 5600140, 500015 5600145, 500020 5600140))
`

func ogr(t *testing.T, arguments ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), arguments[0], arguments[1:]...)
	var complaints strings.Builder
	command.Stderr = &complaints
	out, err := command.Output()
	require.NoError(t, err, complaints.String())
	assert.Empty(t, complaints.String())
	return string(out)
}

// measuredByGDAL returns the length and the area of each feature in a file.
func measuredByGDAL(t *testing.T, file string) (rows [][2]float64) {
	t.Helper()
	table, err := csv.NewReader(strings.NewReader(ogr(t,
		"ogr2ogr", "-f", "CSV", "/vsistdout/", file, "-nlt", "NONE", "-dialect", "SQLite",
		"-sql", "SELECT CASE ST_Dimension(geometry) WHEN 1 THEN ST_Length(geometry) ELSE ST_Perimeter(geometry) END + 0.0, ST_Area(geometry) FROM shapes",
	))).ReadAll()
	require.NoError(t, err)
	for _, fields := range table[1:] {
		length, err := strconv.ParseFloat(fields[0], 64)
		require.NoError(t, err)
		area, _ := strconv.ParseFloat(fields[1], 64) // a line may have none
		rows = append(rows, [2]float64{length, area})
	}
	return rows
}

func TestGDALMeasuresWhatIsWritten(t *testing.T) {
	want := cornu(t, curvedShapes, "measure", "--format", "json", "-").records(t)
	// Chords that stray by e lose under e/3r of an arc's length, and under e times that length in area.
	const leastRadius = 5
	for format, stray := range map[string]float64{"geojson": 1e-3, "wkt": 1e-6, "hexewkb": 1e-6} {
		text, file := cornu(t, curvedShapes, "convert", "--to", format, "-").stdout, "shapes.geojson"
		if format != "geojson" {
			text, file = "geometry,n\n\""+strings.ReplaceAll(strings.TrimSpace(text), "\n", "\",1\n\"")+"\",1\n", "shapes.csv"
		}
		inFolder(t, map[string]string{file: text})
		if format != "geojson" {
			ogr(t, "ogr2ogr", "shapes.geojson", file, "-oo", "GEOM_POSSIBLE_NAMES=geometry", "-oo", "KEEP_GEOM_COLUMNS=NO",
				"-nlt", "CONVERT_TO_LINEAR", "--config", "OGR_ARC_STEPSIZE", "0.02")
		}
		got := measuredByGDAL(t, "shapes.geojson")
		require.Len(t, got, len(want), format)
		for i, row := range want {
			assert.InEpsilon(t, row.Length, got[i][0], stray/3/leastRadius, "%s %d", format, i)
			assert.InDelta(t, row.Area, got[i][1], stray*row.Length, "%s %d", format, i)
		}
	}
}

func TestGDALPlacesTheLayers(t *testing.T) {
	inFolder(t, map[string]string{
		"shapes.geojson":   cornu(t, curvedShapes, "convert", "--to", "geojson", "-").stdout,
		"findings.geojson": cornu(t, "", "validate", "--format", "geojson", faulty).stdout,
	})
	assert.Contains(t, ogr(t, "ogrinfo", "-al", "-so", "shapes.geojson"), `ID["EPSG",25832]`)
	info := ogr(t, "ogrinfo", "-al", "findings.geojson")
	for _, want := range []string{`ID["EPSG",25832]`, "Geometry: Point", "rule (String) = ring-self-intersection", "line (Integer) = 62", "POINT (500082.5 5600020"} {
		assert.Contains(t, info, want)
	}
}

func TestWhatGDALWritesIsRead(t *testing.T) {
	inFolder(t, map[string]string{"ours.geojson": cornu(t, curvedShapes, "convert", "--to", "geojson", "-").stdout})
	ogr(t, "ogr2ogr", "theirs.geojson", "ours.geojson")
	ours, theirs := cornu(t, "", "measure", "--format", "json", "ours.geojson").records(t), cornu(t, "", "measure", "--format", "json", "theirs.geojson").records(t)
	require.Len(t, theirs, strings.Count(curvedShapes, "\n"))
	for i, row := range ours {
		assert.Equal(t, "EPSG:25832", theirs[i].CRS)
		assert.InDeltaSlice(t, []float64{row.Length, row.Area}, []float64{theirs[i].Length, theirs[i].Area}, 1e-6)
	}
}
