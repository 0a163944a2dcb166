package harness

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// goEnv is a contender that answers with one of Go's settings.
func goEnv(name string) Contender {
	return Contender{
		Name:    name,
		Command: []string{"go", "env", name},
		Answer:  func(out []byte) (string, error) { return string(out), nil },
	}
}

func TestRace(t *testing.T) {
	present, prepared := goEnv("GOOS"), 0
	present.Before = func() error { prepared++; return nil }
	results, err := Race(t.Context(), 2, present, Contender{Name: "absent", Command: []string{"no-such-peer"}})
	require.NoError(t, err)
	assert.Equal(t, 3, prepared)
	assert.Len(t, results[0].Wall, 2)
	assert.Equal(t, Result{Name: "absent", Missing: "no-such-peer"}, results[1])
}

func TestRaceRefusesDisagreementAndFailure(t *testing.T) {
	_, err := Race(t.Context(), 1, goEnv("GOOS"), goEnv("GOARCH"))
	assert.ErrorContains(t, err, "but GOARCH")
	_, err = Race(t.Context(), 1, goEnv("-no-such-flag"))
	assert.ErrorContains(t, err, "exit status 2")
}

func TestPrintTable(t *testing.T) {
	const s = time.Second
	var out strings.Builder
	require.NoError(t, PrintTable(&out, []Result{
		{Name: "ours", Answer: "7", Wall: Times{3 * s, s, 2 * s}, CPU: Times{4 * s}, PeakMemory: 30e6},
		{Name: "peer", Answer: "7", Wall: Times{8 * s, 10 * s}, CPU: Times{9 * s}},
		{Name: "gone", Missing: "tool"},
	}))
	assert.Equal(t, `program   median    fastest-slowest   CPU       peak memory   ratio   answer
ours      2.000 s   1.000-3.000 s     4.000 s   30 MB         1.0x    7
peer      9.000 s   8.000-10.000 s    9.000 s   -             4.5x    7
gone      -         -                 -         -             -       skipped: tool is not installed
`, out.String())
}
