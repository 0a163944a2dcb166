package report

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/bench/harness"
)

func records() []harness.Record {
	const s = time.Second
	ours := harness.Series{Times: []time.Duration{3 * s, s, 2 * s}, PeakMemory: 30e6}
	peer := harness.Series{Name: "peer", Steps: 2, Times: []time.Duration{16 * s, 20 * s}}
	return []harness.Record{{
		Benchmark: "b", Machine: "abacus", Scale: 1, Peers: []string{"peer 1.0"}, Failure: "exit status 2",
		Rows: []harness.Row{
			{Work: "a & b", Cornu: ours, Peer: peer, Goal: 5},
			{Work: "c", Cornu: ours, Peer: harness.Series{Name: "gone", Missing: "tool"}, Goal: 2},
		},
		Growths: []harness.Growth{{Work: "d", Size: 1000, Small: ours, Large: harness.Series{Failure: "a|b\nc"}}},
	}}
}

func TestTables(t *testing.T) {
	text := regexp.MustCompile(" +").ReplaceAllString(Tables(records()), " ")
	for _, line := range []string{
		"Machine: abacus.", "Peers: peer 1.0.",
		"| a & b | peer | 4.5x | 5x, missed | 2 s (1-3) | 9 s (8-10) | 30 / - | |",
		"| c | gone | | 2x | 2 s (1-3) | skipped: needs tool | 30 / - | |",
		`| d | 1,000 | 2 s (1-3) | failed: a\|b c | | 30 to - |`,
		"The benchmark `b` did not finish: exit status 2",
	} {
		assert.Contains(t, strings.Split(text, "\n"), line)
	}
}

func TestRewriteKeepsTheProse(t *testing.T) {
	docs := t.TempDir()
	page := filepath.Join(docs, "performance.md")
	require.NoError(t, os.Mkdir(filepath.Join(docs, "images"), 0o777))
	require.NoError(t, os.WriteFile(page, []byte("above\n"+begin+"stale\n"+end+"below\n"), 0o666))
	require.NoError(t, Rewrite(docs, records()))
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^above\n.*4\.5x.*below\n$`, string(text))
	assert.NotContains(t, string(text), "stale")
	assert.NoError(t, xml.Unmarshal([]byte(chart(records())), new(struct{})))
}
