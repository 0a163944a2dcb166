// Package city times the validation of a city model against the time that it takes only to read
// it, whole process against whole process.
package city

import (
	"context"
	"fmt"
	"io"

	"github.com/cornu-geo/cornu/bench/harness"
)

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	cornu, err := s.Build(ctx, "cmd/cornu")
	if err != nil {
		return err
	}
	reader, err := s.Build(ctx, "bench/city/read")
	if err != nil {
		return err
	}
	count, spoiled := s.Size(100_000), 0
	file, megabytes, err := s.WriteFile("city.gml", func(w io.Writer) (err error) {
		spoiled, err = Generate(w, count, 1)
		return err
	})
	if err != nil {
		return err
	}
	all := harness.Race(ctx, audit(spoiled), harness.Validate(cornu, file),
		harness.Process{Name: "only reading", Command: []string{reader, file}, Answers: harness.Numbers})
	nanoseconds, _, _ := all[0].Each()
	s.Add(harness.Row{
		Work:  fmt.Sprintf("validate %s buildings, %.0f MB", harness.Count(count), megabytes),
		Cornu: all[0], Peer: all[1], Goal: 1.0 / 3,
		Note: harness.Count(int(float64(count)*1e9/max(nanoseconds, 1))) + " a second; goal: 150 MB",
	})
	return nil
}

// audit wants as many geometries from both, and from the validator the spoiled buildings too.
func audit(spoiled int) harness.Check {
	return func(expected, answers []float64) error {
		return harness.Within(0, 0)([]float64{expected[0], float64(spoiled)}[:len(answers)], answers)
	}
}
