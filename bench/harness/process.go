package harness

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// A Process is a whole program, timed from its start to its end.
type Process struct {
	Name    string // empty for Cornu
	Command []string
	// Needs names the package to install if the program is missing.
	Needs string
	// Before, if set, runs untimed before each run.
	Before func() error
	// Statuses lists the exit statuses other than 0 that are no failure.
	Statuses []int
	// Limit, if set, is the time after which the program is stopped.
	Limit time.Duration
	// Answers reads what the program printed.
	Answers func(stdout []byte) ([]float64, error)
}

func (p Process) series() Series {
	if _, err := exec.LookPath(p.Command[0]); err != nil && p.Needs != "" {
		return Series{Name: p.Name, Missing: p.Needs}
	}
	return Series{Name: p.Name}
}

func (p Process) run(ctx context.Context) (l lap, err error) {
	if p.Before != nil {
		if err := p.Before(); err != nil {
			return l, err
		}
	}
	forgetMemory()
	if p.Limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, p.Limit, fmt.Errorf("stopped after %v", p.Limit))
		defer cancel()
	}
	command, start := exec.CommandContext(ctx, p.Command[0], p.Command[1:]...), time.Now()
	printed, err := output(command)
	l.took = time.Since(start)
	switch {
	case ctx.Err() != nil:
		return l, context.Cause(ctx)
	case err != nil && !slices.Contains(p.Statuses, command.ProcessState.ExitCode()):
		return l, err
	}
	l.peakMemory = peakMemory(command.ProcessState)
	l.answers, err = p.Answers(printed)
	return l, err
}

// output is Cmd.Output, with the program's complaint in the error.
func output(command *exec.Cmd) ([]byte, error) {
	printed, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%w: %.500s", err, bytes.TrimSpace(exit.Stderr))
	}
	return printed, err
}

// Validate returns the cornu command at work on a file. Its answers are the number of geometries,
// and the number of features that have an error.
func Validate(cornu, file string) Process {
	return Process{Command: []string{cornu, "validate", "--format", "json", file}, Statuses: []int{1}, Answers: tally}
}

func tally(report []byte) ([]float64, error) {
	faulty := map[string]bool{}
	for decoder := json.NewDecoder(bytes.NewReader(report)); ; {
		var record struct {
			Feature, Severity string
			Summary           *struct{ Geometries float64 }
		}
		switch err := decoder.Decode(&record); {
		case err != nil:
			return nil, fmt.Errorf("the report has no summary: %w", err)
		case record.Summary != nil:
			return []float64{record.Summary.Geometries, float64(len(faulty))}, nil
		case record.Severity == "error":
			faulty[record.Feature] = true
		}
	}
}

// Numbers reads the output of a program that prints nothing else, one to a line.
func Numbers(printed []byte) (numbers []float64, err error) {
	err = json.Unmarshal(slices.Concat([]byte("["), bytes.Join(bytes.Fields(printed), []byte(",")), []byte("]")), &numbers)
	return numbers, err
}
