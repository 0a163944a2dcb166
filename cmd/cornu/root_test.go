package main

import (
	"context"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWrongUsage(t *testing.T) {
	for args, want := range map[string]string{
		"":                                    "name a command",
		"valdate a":                           "validate",
		"validate":                            "name a file",
		"validate --colour a":                 "--colour",
		"validate --format csv a":             "one of text, json",
		"validate --profile lax a":            "inspire",
		"measure --tolerance -1 a":            "number of metres",
		"measure --tolerance NaN a":           "number of metres",
		"measure --crs EPSG:0 a":              "EPSG:0",
		"measure --axis-order yx a":           "east-north",
		"measure --jobs -2 a":                 "number of cores",
		"measure --limit deep=3 a":            "one of degree, depth",
		"measure --limit size=0 a":            "above 0",
		"measure --limit size=10000000000G a": "above 0",
		"measure --limit degree=65 a":         "no higher than 64",
		"measure --encoding runes a":          "unknown encoding",
		"measure -o main.go main.go":          "also an input",
	} {
		out := cornu(t, "", strings.Fields(args)...)
		assert.Equal(t, exitTrouble, out.status, args)
		assert.Empty(t, out.stdout, args)
		assert.Contains(t, out.stderr, want, args)
		assert.Contains(t, out.stderr, "--help", args)
	}
}

func TestHelpHasExamples(t *testing.T) {
	for _, args := range []string{"--help", "validate --help", "measure -h"} {
		out := cornu(t, "", strings.Fields(args)...)
		assert.Equal(t, exitOK, out.status, args)
		assert.Contains(t, out.stdout, "Examples:\n  cornu ", args)
	}
}

// folder returns the names and contents of the files in the current folder.
func folder(t *testing.T) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		files[entry.Name()] = readFile(t, entry.Name())
	}
	return files
}

func TestOutputFile(t *testing.T) {
	inFolder(t, map[string]string{"out": "old"})
	before, err := os.Stat("out")
	require.NoError(t, err)

	assert.Equal(t, exitTrouble, cornu(t, "", "validate", "-o", "out", "missing.gml").status)
	assert.Equal(t, map[string]string{"out": "old"}, folder(t))

	assert.Equal(t, outcome{status: exitInvalid}, cornu(t, bowTie, "validate", "-o", "out", "-"))
	assert.Equal(t, map[string]string{"out": cornu(t, bowTie, "validate", "-").stdout}, folder(t))
	after, err := os.Stat("out")
	require.NoError(t, err)
	assert.Equal(t, before.Mode(), after.Mode())

	out := cornu(t, square, "validate", "-o", "missing/out", "-")
	assert.Equal(t, exitTrouble, out.status)
	assert.Regexp(t, `^cornu: cannot write missing/out: [^\n]+\n$`, out.stderr)
}

func TestTheNameOfTheOutputChoosesTheFormat(t *testing.T) {
	inFolder(t, map[string]string{"a.wkt": square})
	for args, start := range map[string]string{
		"validate a.wkt -o out.HTML":               "<!",
		"validate a.wkt -o out.jsonl":              `{"summary"`,
		"validate a.wkt -o out.csv":                "1 file",
		"validate --format text a.wkt -o out.json": "1 file",
		"measure a.wkt -o out.csv":                 "file,line",
		"buffer --distance 1 a.wkt -o out.gml":     "<?xml",
		"convert a.wkt -o out.geojson":             `{"type"`,
	} {
		words := strings.Fields(args)
		require.Equal(t, exitOK, cornu(t, "", words...).status, args)
		assert.True(t, strings.HasPrefix(readFile(t, words[len(words)-1]), start), args)
	}
}

// endless is input that never ends, and calls a function at each read.
type endless struct {
	text   string
	at     int
	onRead func()
}

func (e *endless) Read(p []byte) (int, error) {
	e.onRead()
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestInterruptLeavesTheOldOutput(t *testing.T) {
	inFolder(t, map[string]string{"out": "old"})
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	reads := 0
	stdin := &endless{text: bowTie, onRead: func() {
		if reads++; reads == 10000 {
			interrupt()
		}
	}}
	var printed strings.Builder
	assert.Equal(t, exitInterrupted, run(ctx, []string{"validate", "-o", "out", "-"}, stdin, &printed, &printed))
	assert.Empty(t, printed.String())
	assert.Equal(t, map[string]string{"out": "old"}, folder(t))
}

func TestOutputThatFails(t *testing.T) {
	for cause, want := range map[error]outcome{
		syscall.EPIPE:  {status: exitPipeClosed},
		syscall.ENOSPC: {status: exitTrouble, stderr: "cornu: " + syscall.ENOSPC.Error() + "\n"},
	} {
		r, stdout := io.Pipe()
		r.CloseWithError(cause)
		var stderr strings.Builder
		status := run(t.Context(), []string{"measure", "-"}, &endless{text: square, onRead: func() {}}, stdout, &stderr)
		assert.Equal(t, want, outcome{status: status, stderr: stderr.String()})
	}
}

func TestProgressBar(t *testing.T) {
	watch := func(duration time.Duration) string {
		var screen strings.Builder
		synctest.Test(t, func(*testing.T) {
			c := &console{stderr: &screen}
			stop := c.showProgress(1000, func() int64 { return 250 })
			time.Sleep(duration)
			c.say("a note")
			time.Sleep(progressInterval)
			stop()
		})
		return screen.String()
	}
	assert.Equal(t, "cornu: a note\n", watch(0))
	assert.Regexp(t, `^\r.*25%.*\r +\rcornu: a note\n.*25%.*\r +\r$`, watch(progressDelay+progressInterval/2))
}
