// Package geos times overlay, relations, point location, distance and validity on one thread,
// beside the C API of GEOS and beside peterstace/simplefeatures. The geometry is in memory before
// the clock starts, and every answer is compared.
package geos

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"text/tabwriter"

	"github.com/cornu-geo/cornu/bench/harness"
)

//go:embed peer/driver.c
var driverSource string

type settings struct {
	runs   int
	scale  float64
	only   string
	simple bool
	driver string // empty if GEOS is missing
}

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	var s settings
	flags := flag.NewFlagSet("geos", flag.ExitOnError)
	flags.IntVar(&s.runs, "runs", 5, "timed runs of Cornu and of GEOS")
	flags.Float64Var(&s.scale, "scale", 1, "factor on the size of each work")
	flags.StringVar(&s.only, "only", "", "run only the works whose names hold this text")
	flags.BoolVar(&s.simple, "simplefeatures", true, "run simplefeatures too, once")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if s.runs < 1 || !(s.scale > 0 && s.scale <= 1000) || flags.NArg() > 0 {
		return errors.New("geos takes only flags, with -runs at least 1 and -scale above 0 and up to 1000")
	}
	dir, remove, err := harness.Workspace("")
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	s.driver = filepath.Join(dir, "geos-driver")
	build := exec.CommandContext(ctx, "cc", "-O2", "-x", "c", "-", "-o", s.driver, "-lgeos_c")
	build.Stdin = strings.NewReader(driverSource)
	if text, err := build.CombinedOutput(); err != nil {
		s.driver = ""
		fmt.Fprintf(out, "skipped GEOS, which needs cc and libgeos-dev: %v %.200s\n", err, text)
	} else {
		fmt.Fprintln(out, harness.Version(ctx, s.driver))
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // the garbage collector gets no core of its own
	return s.print(ctx, out)
}

func (s settings) print(ctx context.Context, out io.Writer) error {
	fmt.Fprintf(out, "\none thread; time of one operation, median (fastest-slowest) of %d runs\n", s.runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "work\tsize\tCornu\tGEOS\tratio\tsimplefeatures\tratio\tanswers")
	err := fmt.Errorf("no work has %q in its name", s.only)
	for _, w := range works {
		if !strings.Contains(w.name, s.only) {
			continue
		}
		var row string
		if row, err = w.race(ctx, s); err != nil {
			return errors.Join(table.Flush(), fmt.Errorf("%s: %w", w.name, err))
		}
		fmt.Fprintf(table, "%s\t%d\t%s\n", w.name, w.scaled(s.scale), row)
	}
	return errors.Join(table.Flush(), err)
}

func (w *work) scaled(scale float64) int {
	const least = 8 // vertices of a ring
	return max(least, int(float64(w.size)*scale))
}
