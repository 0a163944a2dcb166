// Package shell times the validation of one large shell in memory, beside CGAL's test for
// self-intersection. CGAL starts from a finished mesh. Cornu starts from separate polygons, so it
// also checks each, welds them, and checks that they close and face outwards.
package shell

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/valid"
)

//go:embed peer/driver.cpp
var driverSource string

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("shell", flag.ExitOnError)
	count := flags.Int("count", 1000000, "number of triangles")
	runs := flags.Int("runs", 5, "timed runs of each program")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *count < 1 || *runs < 1 || flags.NArg() > 0 {
		return errors.New("shell takes only flags, with -count and -runs at least 1")
	}
	dir, remove, err := harness.Workspace("")
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	contenders := []contender{cornu("Cornu, all cores", 0), cornu("Cornu, one thread", 1)}
	if driver, err := buildDriver(ctx, dir); err != nil {
		fmt.Fprintln(out, "skipped CGAL, which needs g++ and libcgal-dev:", err)
	} else {
		fmt.Fprintln(out, harness.Version(ctx, driver))
		contenders = append(contenders, cgal(driver))
	}
	// A small shell with a dent shows that each can also say yes.
	if _, err := race(ctx, contenders, dir, min(*count, 20000), true, 1); err != nil {
		return err
	}
	times, err := race(ctx, contenders, dir, *count, false, *runs)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\na valid shell of %d triangles; %d runs each\n", len(newMesh(*count, false).triangles), *runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "program\tmedian\tfastest-slowest\tratio")
	for i, t := range times {
		fmt.Fprintf(table, "%s\t%.3f s\t%.3f-%.3f s\t%.2fx\n", contenders[i].name, t.Median().Seconds(),
			slices.Min(t).Seconds(), slices.Max(t).Seconds(), t.Median().Seconds()/times[0].Median().Seconds())
	}
	return table.Flush()
}

// A contender says whether a shell crosses itself. It may take it as a solid or from a file.
type contender struct {
	name  string
	check func(ctx context.Context, s *solid.Solid, file string) (crosses bool, took time.Duration, err error)
}

// race lets the contenders take turns, and checks every answer.
func race(ctx context.Context, contenders []contender, dir string, count int, dented bool, runs int) ([]harness.Times, error) {
	m, file := newMesh(count, dented), filepath.Join(dir, "mesh")
	s, err := m.solid()
	if err == nil {
		_, err = harness.WriteFile(file, m.write)
	}
	if err != nil {
		return nil, err
	}
	times := make([]harness.Times, len(contenders))
	for range runs {
		for i, c := range contenders {
			crosses, took, err := c.check(ctx, s, file)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			if crosses != dented {
				return nil, fmt.Errorf("%s answers %v to whether the shell crosses itself", c.name, crosses)
			}
			times[i] = append(times[i], took)
		}
	}
	return times, nil
}

func cornu(name string, jobs int) contender {
	return contender{name, func(ctx context.Context, s *solid.Solid, _ string) (bool, time.Duration, error) {
		runtime.GC() // twice, to empty the pools: like CGAL, each run starts without working memory
		runtime.GC()
		start := time.Now()
		findings, err := valid.Check(ctx, s, valid.Options{Jobs: jobs})
		took := time.Since(start)
		for _, f := range findings {
			if f.Rule != valid.ShellSelfIntersection {
				err = errors.New(f.Message)
			}
		}
		return len(findings) > 0, took, err
	}}
}

func cgal(driver string) contender {
	return contender{"CGAL does_self_intersect, one thread", func(ctx context.Context, _ *solid.Solid, file string) (crosses bool, took time.Duration, err error) {
		printed, err := exec.CommandContext(ctx, driver, file).Output()
		if err == nil {
			_, err = fmt.Fscan(bytes.NewReader(printed), &took, &crosses)
		}
		return crosses, took, err
	}}
}

func buildDriver(ctx context.Context, dir string) (string, error) {
	driver := filepath.Join(dir, "driver")
	build := exec.CommandContext(ctx, "g++", "-std=c++17", "-O3", "-DNDEBUG", "-x", "c++", "-", "-o", driver, "-lmpfr", "-lgmp")
	build.Stdin = strings.NewReader(driverSource)
	if text, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w %.200s", err, text)
	}
	return driver, nil
}
