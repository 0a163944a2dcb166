// Package harness times whole programs in turn, checks that they give the same
// answer, and prints the comparison.
package harness

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// A Contender is one program's way of doing the work.
type Contender struct {
	Name    string
	Command []string
	// Before, if set, runs untimed before each run.
	Before func() error
	// Statuses lists the exit statuses other than 0 that are no failure.
	Statuses []int
	// Answer puts what the program printed into a form common to all contenders.
	Answer func(stdout []byte) (string, error)
}

// A Result is what was measured of one contender.
type Result struct {
	Name string
	// Missing is the program that is not installed, if the contender was skipped.
	Missing string
	Answer  string
	// Wall and CPU have an entry per run. CPU is user and system time on all cores.
	Wall, CPU Times
	// PeakMemory is the largest resident set in bytes, or 0 if the system does not tell.
	PeakMemory int64
}

// Times is a sample of durations.
type Times []time.Duration

// Median returns the middle value, or the mean of the two in the middle.
func (t Times) Median() time.Duration {
	sorted := slices.Sorted(slices.Values(t))
	return (sorted[(len(t)-1)/2] + sorted[len(t)/2]) / 2
}

// Race runs each contender once to warm the caches, then the given number of
// times. They take turns, so that a busy spell on the machine slows them all.
// It is an error if any two runs give different answers.
func Race(ctx context.Context, runs int, contenders ...Contender) ([]Result, error) {
	if runs < 1 {
		return nil, errors.New("there must be at least one run")
	}
	results := make([]Result, len(contenders))
	var first *Result
	for round := range 1 + runs {
		for i, c := range contenders {
			result := &results[i]
			result.Name = c.Name
			if _, err := exec.LookPath(c.Command[0]); err != nil {
				result.Missing = c.Command[0]
				continue
			}
			run, err := c.run(ctx)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.Name, err)
			}
			if first == nil {
				first = &run
			}
			if run.Answer != first.Answer {
				return nil, fmt.Errorf("%s answers %q, but %s %q", first.Name, first.Answer, c.Name, run.Answer)
			}
			if round > 0 {
				result.add(run)
			}
		}
	}
	return results, nil
}

func (r *Result) add(run Result) {
	r.Answer = run.Answer
	r.Wall = append(r.Wall, run.Wall...)
	r.CPU = append(r.CPU, run.CPU...)
	r.PeakMemory = max(r.PeakMemory, run.PeakMemory)
}

func (c Contender) run(ctx context.Context) (Result, error) {
	if c.Before != nil {
		if err := c.Before(); err != nil {
			return Result{}, err
		}
	}
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, c.Command[0], c.Command[1:]...)
	command.Stdout, command.Stderr = &stdout, &stderr
	start := time.Now()
	err := command.Run()
	wall, state := time.Since(start), command.ProcessState
	if err != nil && !slices.Contains(c.Statuses, state.ExitCode()) {
		return Result{}, fmt.Errorf("%w: %.500s", err, stderr.Bytes())
	}
	answer, err := c.Answer(stdout.Bytes())
	return Result{
		Name:       c.Name,
		Answer:     answer,
		Wall:       Times{wall},
		CPU:        Times{state.UserTime() + state.SystemTime()},
		PeakMemory: peakMemory(state),
	}, err
}
