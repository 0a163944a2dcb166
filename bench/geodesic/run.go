// Package geodesic times the inverse and the direct geodesic problem on one thread, beside
// GeographicLib's C++. Only the solving is timed, and every answer is compared.
package geodesic

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/crs/geodesy"
)

//go:embed peer/driver.cpp
var driverSource string

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("geodesic", flag.ExitOnError)
	count := flags.Int("count", 500000, "number of problems of each sort")
	runs := flags.Int("runs", 5, "timed runs of each program")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *count < 1 || *runs < 1 || flags.NArg() > 0 {
		return errors.New("geodesic takes only flags, with -count and -runs at least 1")
	}
	dir, remove, err := harness.Workspace("")
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	driver, err := buildDriver(ctx, dir)
	if err != nil {
		fmt.Fprintln(out, "skipped GeographicLib, which needs g++ and libgeographiclib-dev:", err)
	} else {
		fmt.Fprintln(out, harness.Version(ctx, driver))
	}
	fmt.Fprintf(out, "\n%d problems; median (fastest-slowest) of %d runs\n", *count, *runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "work\tCornu\tGeographicLib\tratio\tanswers differ by")
	for _, w := range works {
		row, err := w.race(ctx, driver, *count, *runs)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		fmt.Fprintf(table, "%s\t%s\n", w.name, row)
	}
	return table.Flush()
}

func buildDriver(ctx context.Context, dir string) (string, error) {
	driver := filepath.Join(dir, "driver")
	build := exec.CommandContext(ctx, "g++", "-O2", "-x", "c++", "-", "-o", driver, "-lGeographicLib")
	build.Stdin = strings.NewReader(driverSource)
	if text, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w %.200s", err, text)
	}
	return driver, nil
}

// race lets the two take turns, after a run each to warm up. With no driver Cornu runs alone.
func (w work) race(ctx context.Context, driver string, count, runs int) (row string, err error) {
	r, earth := rand.New(rand.NewPCG(1, 2)), geodesy.WGS84()
	problems, ours, theirs := make([]problem, count), make([]answer, count), make([]answer, count)
	for i := range problems {
		problems[i] = w.make(r)
	}
	var ourTimes, theirTimes harness.Times
	for range 1 + runs {
		start := time.Now()
		for i, p := range problems {
			ours[i] = w.solve(earth, p)
		}
		ourTimes = append(ourTimes, time.Since(start))
		if driver != "" {
			took, err := w.runDriver(ctx, driver, problems, theirs)
			if err != nil {
				return "", err
			}
			theirTimes = append(theirTimes, took)
		}
	}
	if ourTimes = ourTimes[1:]; driver == "" {
		return each(ourTimes, count) + "\t-\t-\t-", nil
	}
	theirTimes = theirTimes[1:]
	worst, err := w.compare(problems, ours, theirs)
	return fmt.Sprintf("%s\t%s\t%.2fx\t%.0f nm at most", each(ourTimes, count), each(theirTimes, count),
		theirTimes.Median().Seconds()/ourTimes.Median().Seconds(), worst*1e9), err
}

func each(t harness.Times, count int) string {
	n := time.Duration(count)
	return fmt.Sprintf("%d ns (%d-%d)", t.Median()/n, slices.Min(t)/n, slices.Max(t)/n)
}

func (w work) runDriver(ctx context.Context, driver string, problems []problem, answers []answer) (took time.Duration, err error) {
	in, out := driver+".in", driver+".out"
	data, err := binary.Append(nil, binary.NativeEndian, problems)
	if err == nil {
		err = os.WriteFile(in, data, 0o666)
	}
	if err != nil {
		return 0, err
	}
	printed, err := exec.CommandContext(ctx, driver, w.mode, in, out).Output()
	if err != nil {
		return 0, fmt.Errorf("GeographicLib: %w", err)
	}
	if _, err = fmt.Fscan(bytes.NewReader(printed), &took); err != nil {
		return 0, err
	}
	if data, err = os.ReadFile(out); err == nil {
		_, err = binary.Decode(data, binary.NativeEndian, answers)
	}
	return took, err
}
