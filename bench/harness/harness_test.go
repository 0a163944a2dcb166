package harness

import (
	"context"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func answering(v float64) Call {
	return Call{Work: func(_ context.Context, clock *Clock) ([]float64, error) {
		clock.Start()
		clock.Stop()
		return []float64{v}, nil
	}}
}

func TestRaceGoesOnWithoutThoseThatFail(t *testing.T) {
	all := Race(t.Context(), Within(0, 0), answering(7), answering(8),
		Process{Name: "absent", Needs: "peer-bin", Command: []string{"no-such-peer"}},
		Process{Command: []string{"go", "env", "-no-such-flag"}},
		Process{Command: []string{"go", "env"}, Limit: time.Nanosecond})
	assert.GreaterOrEqual(t, len(all[0].Times), fewRuns)
	assert.Equal(t, Series{Failure: "answer 1 is 8, not 7"}, all[1])
	assert.Equal(t, Series{Name: "absent", Missing: "peer-bin"}, all[2])
	assert.Contains(t, all[3].Failure, "exit status 2")
	assert.Equal(t, "stopped after 1ns", all[4].Failure)
}

func TestWithin(t *testing.T) {
	check, expected := Within(1e-9, 1e-6), []float64{0, 2500}
	assert.NoError(t, check(expected, []float64{1e-7, 2500 + 2e-6}))
	for _, answers := range [][]float64{{0}, {1, 2500}, {0, 2500.001}, {0, math.NaN()}} {
		assert.Error(t, check(expected, answers), answers)
	}
}

func TestTally(t *testing.T) {
	const findings = `{"feature":"a","severity":"error"}
{"feature":"a","severity":"error"}
{"feature":"b","severity":"warning"}
`
	answers, err := tally([]byte(findings + `{"summary":{"geometries":3}}`))
	require.NoError(t, err)
	assert.Equal(t, []float64{3, 1}, answers)
	_, err = tally([]byte(findings))
	assert.ErrorContains(t, err, "no summary")
}

func TestARecordIsKept(t *testing.T) {
	file := filepath.Join(t.TempDir(), "record.json")
	want := Record{Benchmark: "b", Rows: []Row{{Work: "w", Cornu: Series{Steps: 2, Times: []time.Duration{3, 1}}, Goal: 2}}}
	require.NoError(t, want.Save(file))
	got, found, err := Load(file)
	require.NoError(t, err)
	assert.True(t, found)
	assert.Equal(t, want, got)
}
