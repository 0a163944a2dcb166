// Package delaunay times the building of a TIN beside CGAL's triangulations with exact predicates
// and range insertion. Only the building is timed, and the meshes are compared.
package delaunay

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"text/tabwriter"

	"github.com/cornu-geo/cornu/bench/harness"
)

//go:embed peer/driver.cpp
var driverSource string

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("delaunay", flag.ExitOnError)
	count := flags.Int("count", 1_000_000, "number of points")
	runs := flags.Int("runs", 3, "timed runs of each program")
	only := flags.String("only", "", "the one shape of input to run")
	growth := flags.Bool("growth", true, "also time Cornu on ten times as many uniform points")
	keep := flags.String("dir", "", "keep the data and the driver in this folder")
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen := slices.DeleteFunc(slices.Clone(shapes), func(s shape) bool { return *only != "" && s.name != *only })
	if *count < 100 || *runs < 1 || flags.NArg() > 0 || len(chosen) == 0 {
		return errors.New("delaunay takes only flags, with -count at least 100, -runs at least 1, and after -only a name from its table")
	}
	dir, remove, err := harness.Workspace(*keep)
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	driver, err := buildDriver(ctx, dir)
	if err != nil {
		fmt.Fprintln(out, "skipped CGAL, which needs g++ and libcgal-dev:", err)
	} else {
		fmt.Fprintln(out, harness.Version(ctx, driver))
	}
	fmt.Fprintf(out, "\n%d points; median (fastest-slowest) of %d runs\n", *count, *runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "input\tCGAL\tCornu, 1 thread\tratio\t2 threads\tratio\tallocated a point\ttriangles")
	var base *result
	for _, s := range chosen {
		r, err := race(ctx, driver, s.make(rand.New(rand.NewPCG(1, 2)), *count), *runs)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if fmt.Fprintf(table, "%s\t%v\n", s.name, r); s.name == "uniform" {
			base = r
		}
	}
	if !*growth || base == nil {
		return table.Flush()
	}
	r, err := race(ctx, "", uniform(rand.New(rand.NewPCG(1, 2)), 10**count), *runs)
	if err != nil {
		return err
	}
	fmt.Fprintf(table, "uniform, 10 times\t%v\n\nTen times the points take %s as long on one thread, and %s on two.\n",
		r, ratio(r.ours[0], base.ours[0]), ratio(r.ours[1], base.ours[1]))
	return table.Flush()
}

func (r *result) String() string {
	return fmt.Sprintf("%s\t%s\t%s\t%s\t%s\t%d bytes\t%d", spread(r.theirs), spread(r.ours[0]), ratio(r.theirs, r.ours[0]),
		spread(r.ours[1]), ratio(r.theirs, r.ours[1]), r.bytesPerPoint, r.triangles)
}

func spread(t harness.Times) string {
	if len(t) == 0 {
		return "-"
	}
	return fmt.Sprintf("%.3f s (%.3f-%.3f)", t.Median().Seconds(), slices.Min(t).Seconds(), slices.Max(t).Seconds())
}

func ratio(a, b harness.Times) string {
	if len(a) == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1fx", a.Median().Seconds()/b.Median().Seconds())
}
