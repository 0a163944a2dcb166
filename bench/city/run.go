// Package city times the validation of a city model against the time that it takes only to read
// it, whole process against whole process.
package city

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/cornu-geo/cornu/bench/harness"
)

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("city", flag.ExitOnError)
	count := flags.Int("count", 100000, "number of buildings")
	seed := flags.Uint64("seed", 1, "seed of the generator")
	runs := flags.Int("runs", 3, "timed runs of each program")
	keep := flags.String("dir", "", "keep the data in this `folder` instead of a temporary one")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *count < 1 || flags.NArg() > 0 {
		return errors.New("city takes only flags, with -count at least 1")
	}
	dir, remove, err := harness.Workspace(*keep)
	if err != nil {
		return err
	}
	defer remove()
	binary, err := harness.BuildCornu(ctx, dir)
	if err != nil {
		return err
	}
	reader := filepath.Join(dir, "read"+filepath.Ext(binary))
	if text, err := exec.CommandContext(ctx, "go", "build", "-o", reader, "github.com/cornu-geo/cornu/bench/city/read").CombinedOutput(); err != nil {
		return fmt.Errorf("building the reader: %w\n%s", err, text)
	}
	file, faulty := filepath.Join(dir, fmt.Sprintf("city-%d-%d.gml", *count, *seed)), 0
	size, err := harness.WriteFile(file, func(w io.Writer) (err error) {
		faulty, err = Generate(w, *count, *seed)
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%s\n\n%d buildings of %d to %d faces, %d with a fault, %.0f MB; %d runs each\n",
		harness.Machine(), *count, fewestFaces, mostFaces, faulty, float64(size)/1e6, *runs)
	results, err := harness.Race(ctx, *runs,
		harness.Contender{
			Name: "only reading", Command: []string{reader, file},
			Answer: func(text []byte) (string, error) { return strings.TrimSpace(string(text)), nil },
		},
		harness.Contender{
			Name: "cornu validate", Command: []string{binary, "validate", "--format", "json", file}, Statuses: []int{1},
			Answer: func(report []byte) (string, error) { return audit(report, faulty) },
		})
	if err != nil {
		return err
	}
	if err = harness.PrintTable(out, results); err == nil {
		_, err = fmt.Fprintf(out, "\n%.0f buildings validated a second\n", float64(*count)/results[1].Wall.Median().Seconds())
	}
	return err
}

// audit checks that a report faults as many buildings as were spoiled, and says how much was read.
func audit(report []byte, spoiled int) (string, error) {
	faulty := map[string]bool{}
	for decoder := json.NewDecoder(bytes.NewReader(report)); ; {
		var record struct {
			Feature string
			Summary *struct{ Geometries int }
		}
		switch err := decoder.Decode(&record); {
		case err != nil:
			return "", fmt.Errorf("the report has no summary: %w", err)
		case record.Summary == nil:
			faulty[record.Feature] = true
		case len(faulty) != spoiled:
			return "", fmt.Errorf("%d buildings have findings, but %d were given a fault", len(faulty), spoiled)
		default:
			return fmt.Sprintf("%d geometries", record.Summary.Geometries), nil
		}
	}
}
