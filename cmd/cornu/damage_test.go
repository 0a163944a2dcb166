package main

import (
	"archive/zip"
	"compress/gzip"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func unhex(t *testing.T, digits string) string {
	t.Helper()
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return string(data)
}

func gzipOf(t *testing.T, content string) string {
	t.Helper()
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func zipOf(t *testing.T, content string) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	entry, err := w.Create("entry")
	require.NoError(t, err)
	_, err = io.WriteString(entry, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func TestACutOffFileGivesTheFindingsBeforeTheCut(t *testing.T) {
	const count = 301
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "POLYGON ((0 0, %d 4, %[1]d 0, 0 4, 0 0))\n", 1000+i*7919%8999)
	}
	inFolder(t, map[string]string{"sound.wkt": square})
	for _, to := range []string{"gml", "wkt", "wkb", "hexewkb", "geojson"} {
		plain := cornu(t, text.String(), "convert", "--to", to, "-").stdout
		all := cornu(t, plain, "validate", "--profile", "ogc", "--ignore", "missing-crs", "--format", "json", "-").records(t)
		require.Len(t, all, count+1)
		for packing, whole := range map[string]string{"plain": plain, "gzip": gzipOf(t, plain), "zip": zipOf(t, plain)} {
			cut := whole[:len(whole)*2/3]
			require.NoError(t, os.WriteFile("cut", []byte(cut), 0o600))
			for _, path := range []string{"cut", "-"} {
				about := fmt.Sprint(to, " ", packing, " ", path)
				out := cornu(t, cut, "validate", "--profile", "ogc", "--ignore", "missing-crs", "--format", "json", path, "sound.wkt")
				got := out.records(t)
				found := len(got) - 1
				assert.Equal(t, exitTrouble, out.status, about)
				assert.Regexp(t, `^cornu: \S+: (line|byte) [1-9]\d+.*(cut off|ends|odd number)`, out.stderr, about)
				assert.Greater(t, found, count/2, about)
				assert.Equal(t, found+1, got[found].Summary["geometries"], "%s: the sound file is read too", about)
				for i, r := range got[:found] {
					r.File = "-"
					require.Equal(t, all[i], r, about)
				}
			}
		}
	}
}

func TestACutOffListOfPointsNamesItsLine(t *testing.T) {
	var list strings.Builder
	for i := range 3000 {
		fmt.Fprintln(&list, i*7919%8999, i*104729%7919, i)
	}
	whole := gzipOf(t, list.String())
	for n := len(whole) - 3000; n < len(whole)-2990; n++ {
		out := cornu(t, whole[:n], "tin", "build", "-")
		assert.Regexp(t, `^cornu: -: line 2\d{3}: the gzip data is cut off\n$`, out.stderr)
		assert.Empty(t, out.stdout)
	}
}

func TestAnOutputInAGivenFolder(t *testing.T) {
	inFolder(t, map[string]string{"a.wkt": square})
	assert.Contains(t, cornu(t, "", "measure", ".", "-o", "a.wkt").stderr, "also an input")
	assert.Equal(t, exitOK, cornu(t, "", "convert", ".", "-o", "all.wkt").status)
	assert.Contains(t, cornu(t, "", "convert", ".", "-o", "all.wkt").stderr, "also an input")
	for range 2 {
		assert.Equal(t, exitOK, cornu(t, "", "validate", ".", "-o", "report.html").status, "a report is no input")
	}
	assert.Equal(t, square, folder(t)["a.wkt"])
}

func TestGeometryAfterALongPreamble(t *testing.T) {
	json := func(n int) string {
		return `{"about": "` + strings.Repeat("x", n) + `", "type": "Polygon", "coordinates": [[[0,0],[4,4],[4,0],[0,4],[0,0]]]}`
	}
	inFolder(t, map[string]string{"a.json": json(9000), "b.geojson": json(90_000), "c.xml": strings.Repeat("\n", 9000) + cadastre})
	assert.Contains(t, cornu(t, "", "validate", ".").stdout, "4 geometries: 3 errors")
}

func TestMetresTakenForLongitudes(t *testing.T) {
	inFolder(t, map[string]string{"m.geojson": `{"type":"LineString","coordinates":[[500000,10],[600000,50]]}`})
	for _, args := range []string{"buffer --distance 1 m.geojson", "distance m.geojson m.geojson"} {
		assert.Regexp(t, `^cornu: m.geojson.*many times round the earth`, cornu(t, "", strings.Fields(args)...).stderr)
	}
}
