package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const (
	faulty = "../../testdata/parcels.gml"
	mended = "../../testdata/parcels-valid.gml"
	shapes = "../../testdata/shapes.wkt"

	square = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\n"
	bowTie = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))\n"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func cornu(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// A record is any line of JSON that the command prints.
type record struct {
	File                                  string
	Line                                  int
	Feature, Geometry, ID, Rule, Severity string
	Type, CRS                             string
	Length, Area                          float64
	At, Centroid                          []float64
	Summary                               map[string]int
}

func (o outcome) records(t *testing.T) []record {
	t.Helper()
	var records []record
	for line := range strings.Lines(o.stdout) {
		var r record
		require.NoError(t, json.Unmarshal([]byte(line), &r), line)
		records = append(records, r)
	}
	return records
}

// verdicts returns "severity rule" for each finding.
func (o outcome) verdicts(t *testing.T) []string {
	t.Helper()
	var verdicts []string
	for _, r := range o.records(t) {
		if r.Summary == nil {
			verdicts = append(verdicts, r.Severity+" "+r.Rule)
		}
	}
	return verdicts
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(content)
}

// inFolder moves the test into a new folder that holds the given files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	t.Chdir(dir)
}

// document returns a GML feature F around some properties, which start on line 2.
func document(properties string) string {
	return `<F gml:id="F" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink">` +
		"\n" + properties + "</F>"
}
