// Package topo times the building of a planar topology from adjoining parcels, beside GEOS noding
// and polygonizing the same rings. The geometry is in memory before the clock starts. Cornu also
// finds each parcel's faces and the order of the edges at each node, which GEOS does not give.
package topo

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/topo"
)

//go:embed peer/driver.c
var driverSource string

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("topo", flag.ExitOnError)
	count := flags.Int("count", 100000, "number of parcels")
	runs := flags.Int("runs", 3, "timed runs of each program")
	growth := flags.Bool("growth", true, "time Cornu on ten times as many too")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *count < 1 || *runs < 1 || flags.NArg() > 0 {
		return errors.New("topo takes only flags, with -count and -runs at least 1")
	}
	dir, remove, err := harness.Workspace("")
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	contenders := []*contender{{name: "Cornu", count: *count, build: cornu}}
	driver := filepath.Join(dir, "driver")
	compile := exec.CommandContext(ctx, "cc", "-O2", "-x", "c", "-", "-o", driver, "-lgeos_c")
	compile.Stdin = strings.NewReader(driverSource)
	if text, err := compile.CombinedOutput(); err != nil {
		fmt.Fprintf(out, "skipped GEOS, which needs cc and libgeos-dev: %v %.200s\n", err, text)
	} else {
		fmt.Fprintln(out, harness.Version(ctx, driver))
		contenders = append(contenders, &contender{name: "GEOS UnaryUnion and Polygonize", count: *count, build: geos(driver)})
	}
	if *growth {
		contenders = append(contenders, &contender{name: "Cornu", count: 10 * *count, build: cornu})
	}
	if err := race(ctx, contenders, *runs); err != nil {
		return err
	}
	fmt.Fprintf(out, "\nadjoining parcels of %d vertices; %d runs each\n", ringPoints-1, *runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "program\tparcels\tmedian\tfastest-slowest\tratio")
	for _, c := range contenders {
		fmt.Fprintf(table, "%s\t%d\t%.3f s\t%.3f-%.3f s\t%.1fx\n", c.name, c.count, c.times.Median().Seconds(),
			slices.Min(c.times).Seconds(), slices.Max(c.times).Seconds(), c.times.Median().Seconds()/contenders[0].times.Median().Seconds())
	}
	return table.Flush()
}

type contender struct {
	name  string
	count int
	build func(ctx context.Context, coords []float64) (lap, error)
	times harness.Times
}

// A lap is one run, and the bounded faces that it found.
type lap struct {
	took  time.Duration
	faces int
	area  float64
}

// areaError is relative, and covers the order in which the areas are added up.
const areaError = 1e-9

// race lets the contenders take turns, and checks that each finds the parcels again.
func race(ctx context.Context, contenders []*contender, runs int) error {
	for range runs {
		for _, c := range contenders {
			coords := rings(c.count)
			l, err := c.build(ctx, coords)
			if err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			if want := shoelace(coords); l.faces != c.count || !(math.Abs(l.area-want) <= areaError*want) {
				return fmt.Errorf("%s finds %d faces of %v m², not %d of %v", c.name, l.faces, l.area, c.count, want)
			}
			c.times = append(c.times, l.took)
		}
	}
	return nil
}

func shoelace(coords []float64) (area float64) {
	for r := range slices.Chunk(coords, 2*ringPoints) {
		for i := 2; i+3 < len(r); i += 2 {
			area += ((r[i]-r[0])*(r[i+3]-r[1]) - (r[i+2]-r[0])*(r[i+1]-r[1])) / 2
		}
	}
	return area
}

func cornu(ctx context.Context, coords []float64) (l lap, err error) {
	features, err := polygons(coords)
	if err != nil {
		return l, err
	}
	runtime.GC()
	start := time.Now()
	c, expressions, err := topo.Build(ctx, features, topo.BuildOptions{})
	if l.took = time.Since(start); err != nil {
		return l, err
	}
	var all topo.Expression
	for _, x := range expressions {
		all.Faces = append(all.Faces, x.Faces...)
	}
	whole, err := c.Realize(all)
	if err != nil {
		return l, err
	}
	_, _, faces, _ := c.Counts()
	l.faces, l.area = faces-1, whole.Area()
	return l, nil
}

func geos(driver string) func(context.Context, []float64) (lap, error) {
	return func(ctx context.Context, coords []float64) (l lap, err error) {
		data, err := binary.Append(nil, binary.NativeEndian, coords)
		if err != nil {
			return l, err
		}
		command := exec.CommandContext(ctx, driver, strconv.Itoa(ringPoints))
		command.Stdin = bytes.NewReader(data)
		printed, err := command.Output()
		if err == nil {
			_, err = fmt.Fscan(bytes.NewReader(printed), &l.took, &l.faces, &l.area)
		}
		return l, err
	}
}
