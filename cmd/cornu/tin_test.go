package main

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func inSurvey(t *testing.T) {
	t.Helper()
	const hill = "0 0 0\n12 0 0\n12 12 0\n0 12 0\n6 6 6\n"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(hill))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	inFolder(t, map[string]string{
		"hill.xyz": hill, "hill.xyz.gz": packed.String(),
		"floor.wkt":    "TIN Z (((0 0 0, 12 0 0, 12 12 0, 0 0 0)), ((0 0 0, 12 12 0, 0 12 0, 0 0 0)))",
		"pond.wkt":     "POLYGON ((5 1, 7 1, 7 2, 5 2, 5 1))",
		"ridge.wkt":    "LINESTRING Z (6 6 6, 6 12 6)",
		"utm.csv":      "A,500000,5600000,1\nB,500009,5600000,2\nC,500000,5600009,3\n",
		"numbered.csv": "1,0.5,0.5,0.5\n2,0.5,9.5,0.5\n3,9.5,0.5,0.5\n4,0.5,0.5,7.5\n",
		"vague.csv":    "0.5,0.5,0.5,0.5\n",
		"places.csv":   "name;y;x\nA;6;1,5\nB;6;99\n",
		"line.xyz":     "0 0 0\n1 1 0\n2 2 0\n",
	})
}

func TestTINCommands(t *testing.T) {
	inSurvey(t)
	for _, c := range []struct{ args, stdout, stderr string }{
		{"sample --point 6,2 hill.xyz.gz", "6 2 2 45 180\n", ""},
		{"sample --point 6,9 --format json --breaklines ridge.wkt --max-length 12 hill.xyz", `"height":6,`, ""},
		{"sample --point 1,1 --format json floor.wkt", `{"east":1,"north":1,"height":0,"slope":0,"aspect":null}`, ""},
		{"sample --table places.csv --format csv hill.xyz", "east,north,height,slope,aspect\n1.5,6,1.5,45,270\n99,6,,,\n", "no terrain at 1 place"},
		{"sample --point 6,1.5 --element hole=pond.wkt hill.xyz", "6 1.5 - - -\n", "no terrain at 1 place"},
		{"volume --level 0 hill.xyz", "cut 288, fill 0, net 288, area 144\n", ""},
		{"volume --format json floor.wkt hill.xyz", `{"cut":0,"fill":288,"net":-288,"area":144}`, ""},
		{"volume --level 0 --boundary pond.wkt hill.xyz", "area 2\n", ""},
		{"contours --interval 6 --base 3 hill.xyz", "3 3 3", ""},
		{"contours --levels 7,8 hill.xyz", "EMPTY", "heights are 0 to 6"},
		{"build --element drape-void=pond.wkt hill.xyz", "\ng void\nf ", ""},
		{"build --to wkt floor.wkt", "TIN Z", ""},
		{"build --to gml --element hole=pond.wkt hill.xyz", "<gmltin:TIN", "GML 3.3"},
		{"build utm.csv", "v 500009 5600000 2\n", "read as --columns=-,east,north,height"},
		{"build --columns PNEZ numbered.csv", "v 0.5 9.5 0.5\n", "tin-height-conflict: one place has the heights 0.5 and 7.5; 0.5 is used (at 0.5 0.5)"},
	} {
		got := cornu(t, "", strings.Fields("tin "+c.args)...)
		assert.Equal(t, exitOK, got.status, c.args)
		assert.Contains(t, got.stdout, c.stdout, c.args)
		assert.Contains(t, got.stderr, c.stderr, c.args)
		assert.Equal(t, c.stderr == "", got.stderr == "", "%s: %s", c.args, got.stderr)
	}
}

func TestTINsGoThroughGML(t *testing.T) {
	inSurvey(t)
	for _, flags := range []string{"--breaklines ridge.wkt", "--element void=pond.wkt"} {
		want := cornu(t, "", strings.Fields("tin volume --level 0 hill.xyz "+flags)...)
		require.Equal(t, exitOK, cornu(t, "", strings.Fields("tin build -o hill.gml hill.xyz "+flags)...).status)
		assert.Equal(t, []string{"warning missing-crs"}, cornu(t, "", "validate", "--format", "json", "hill.gml").verdicts(t))
		again := cornu(t, readFile(t, "hill.gml"), "tin", "build", "--to", "gml3.3", "-")
		assert.Equal(t, want, cornu(t, again.stdout, "tin", "volume", "--level", "0", "-"))
	}
}

func TestTINRefusals(t *testing.T) {
	inSurvey(t)
	for args, want := range map[string]string{
		"":                                     "name what to do",
		"build":                                "name one point list",
		"build vague.csv":                      "name them with --columns",
		"build line.xyz":                       "line.xyz: no area to triangulate: all 3 points",
		"build pond.wkt":                       "pond.wkt:1: the Polygon is no TIN",
		"build --boundary ridge.wkt hill.xyz":  "ridge.wkt:1: bad parameter: a boundary needs polygons",
		"build --breaklines line.xyz hill.xyz": "has to be in GML, WKT or WKB",
		"build --element ditch=pond.wkt hill.xyz": "KIND is one of",
		"build --breaklines - -":                  "only one of the inputs",
		"build -o hill.xyz hill.xyz":              "is also an input",
		"sample hill.xyz":                         "[point table] is required",
		"contours --interval 0 hill.xyz":          "above 0",
		"volume hill.xyz":                         "one surface and --level",
	} {
		got := cornu(t, "", strings.Fields("tin "+args)...)
		assert.Equal(t, exitTrouble, got.status, args)
		assert.Contains(t, got.stderr, want, args)
	}
}
