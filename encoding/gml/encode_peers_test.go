//go:build peers

package gml

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/tin"
)

// writeSpecimens saves a collection with a feature for each specimen.
func writeSpecimens(t *testing.T, all []specimen, opts EncodeOptions) (path string) {
	t.Helper()
	var doc bytes.Buffer
	e := NewEncoder(&doc, opts)
	for _, s := range all {
		require.NoError(t, e.EncodeFeature(&Feature{Geometries: []Geometry{{Shape: s.Geometry}}, Properties: []Property{{"label", s.name}}}))
	}
	require.NoError(t, e.Close())
	path = filepath.Join(t.TempDir(), "specimens.gml")
	require.NoError(t, os.WriteFile(path, doc.Bytes(), 0o600))
	return path
}

// assertValid runs xmllint. CORNU_XSD names a folder that holds the schemas of schemas.opengis.net,
// and a catalog.xml that maps their addresses to it.
func assertValid(t *testing.T, version Version, path string) {
	t.Helper()
	schemas := os.Getenv("CORNU_XSD")
	if schemas == "" {
		t.Skip("CORNU_XSD does not name the official schemas")
	}
	schema := "../../docs/schema/features-" + string(min(version, Version32)) + ".xsd"
	lint := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", schema, path)
	lint.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(schemas, "catalog.xml"))
	said, err := lint.CombinedOutput()
	assert.NoError(t, err, "GML %s: %.3000s", version, said)
}

func TestOutputIsValidByTheSchemas(t *testing.T) {
	all := append(specimens(t, 0), terrains(t)...)
	for _, from := range allVersions {
		assertValid(t, from, writeSpecimens(t, all, EncodeOptions{Version: from, Tolerance: 0.05, Linear: true}))
		path := writeSpecimens(t, all, EncodeOptions{Version: from, Tolerance: 0.05})
		assertValid(t, from, path)
		for _, to := range allVersions {
			var out bytes.Buffer
			d := NewDecoder(bytes.NewReader(sure(os.ReadFile(path))), Options{})
			for _, err := range Rewrite(t.Context(), &out, d, EncodeOptions{Version: to, Tolerance: 0.05}, leaveAlone) {
				require.NoError(t, err)
			}
			rewritten := filepath.Join(t.TempDir(), fmt.Sprint(from, "-to-", to, ".gml"))
			require.NoError(t, os.WriteFile(rewritten, out.Bytes(), 0o600))
			assertValid(t, to, rewritten)
		}
	}
}

// gdalMeasures prints the label, length and area of each feature as GDAL reads it, with its arcs.
const gdalMeasures = `
import csv, sys
from osgeo import gdal
gdal.UseExceptions()
gdal.SetConfigOption("OGR_ARC_STEPSIZE", "0.005")  # degrees; it flattens most compound rings to find their area
source = gdal.OpenEx(sys.argv[1], open_options=["WRITE_GFS=NO"])
def measures(g):
    if g is None:
        return -1, -1
    if g.GetGeometryName().startswith(("MULTI", "GEOMETRYCOLLECTION")):
        parts = [measures(part) for part in g]
        return sum(p[0] for p in parts), sum(p[1] for p in parts)
    if g.GetDimension() == 2:
        return sum(ring.Length() for ring in g), g.Area()
    return (g.Length() if g.GetDimension() else 0), 0
for f in source.GetLayer():
    csv.writer(sys.stdout).writerow([f["label"], *measures(f.GetGeometryRef())])
`

func TestGDALReadsTheSameMeasures(t *testing.T) {
	// GDAL measures in plan view, reads no splines, clothoids or OrientableCurves, and follows links only on request.
	kinds := "|line|arc|arcs|circle|clockwise whole arc|circle by centre|point|line string|composite curve|" +
		"polygon|curved polygon|orientable surface|points|polygons|surfaces|"
	for _, version := range allVersions[:3] {
		var chosen []specimen
		for _, s := range specimens(t, 0) {
			kind, system, _ := strings.Cut(s.name, " in EPSG:")
			if system == "31467" && (strings.Contains(kinds, "|"+kind+"|") || version == Version21 && s.Dimension() == 1 && kind != "curves" && !s.IsEmpty()) {
				chosen = append(chosen, s)
			}
		}
		const tolerance = 1e-5
		gdal := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", gdalMeasures, writeSpecimens(t, chosen, EncodeOptions{Version: version, Tolerance: tolerance}))
		gdal.Stderr = os.Stderr
		rows := sure(csv.NewReader(bytes.NewReader(sure(gdal.Output()))).ReadAll())
		require.Len(t, rows, len(chosen), version)
		require.GreaterOrEqual(t, len(rows), 15)
		for i, s := range chosen {
			slack := 1e-7 // GDAL finds the centre of an arc in coordinates of several million
			if version == Version21 {
				slack = tolerance
			}
			assert.Equal(t, s.name, rows[i][0])
			assert.InDelta(t, s.Length(), sure(strconv.ParseFloat(rows[i][1], 64)), 10*slack, "length of %s, GML %s", s.name, version)
			assert.InDelta(t, s.Area(), sure(strconv.ParseFloat(rows[i][2], 64)), slack*s.Length(), "area of %s, GML %s", s.name, version)
		}
	}
}

func terrains(t *testing.T) []specimen {
	t.Helper()
	points := []r3.Vector{{Z: 1}, {X: 90, Z: 2}, {X: 90, Y: 90}, {Y: 90, Z: 4}}
	elements := []tin.Element{
		{Kind: tin.Breakline, Geometry: fromWKT("LINESTRING Z (10 10 5, 80 20 6)")},
		{Kind: tin.Hole, Geometry: fromWKT("POLYGON ((40 50, 70 50, 70 70, 40 50))"), ID: "7", Label: "pond"},
	}
	return []specimen{
		{"plain TIN", sure(tin.Build(t.Context(), points, elements[:1], tin.Options{})), same},
		{"TIN with a hole", sure(tin.Build(t.Context(), points, elements, tin.Options{})), same},
	}
}
