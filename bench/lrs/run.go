// Package lrs times locating and projecting on a long route, beside GEOSInterpolate and
// GEOSProject. GEOS has no index for either, so it answers only the first few of Cornu's queries,
// and each of those answers is compared.
package lrs

import (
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
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
)

//go:embed peer/driver.c
var driverSource string

// agreement is in metres. It is the rounding of a sum of 100,000 lengths that comes to 1,000 km.
const agreement = 1e-6

type settings struct {
	segments, points, peerPoints, runs int
	driver                             string // empty if GEOS is missing
}

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	var s settings
	flags := flag.NewFlagSet("lrs", flag.ExitOnError)
	flags.IntVar(&s.segments, "segments", 100_000, "segments of each route")
	flags.IntVar(&s.points, "points", 1_000_000, "queries for Cornu")
	flags.IntVar(&s.peerPoints, "peer-points", 200, "queries for GEOS")
	flags.IntVar(&s.runs, "runs", 3, "timed runs")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if min(s.segments, s.points, s.peerPoints, s.runs) < 1 || flags.NArg() > 0 {
		return errors.New("lrs takes only flags, each at least 1")
	}
	dir, remove, err := harness.Workspace("")
	if err != nil {
		return err
	}
	defer remove()
	fmt.Fprintln(out, harness.Machine())
	s.driver, s.peerPoints = filepath.Join(dir, "lrs-driver"), min(s.peerPoints, s.points)
	build := exec.CommandContext(ctx, "cc", "-O2", "-x", "c", "-", "-o", s.driver, "-lgeos_c")
	build.Stdin = strings.NewReader(driverSource)
	if text, err := build.CombinedOutput(); err == nil {
		fmt.Fprintln(out, harness.Version(ctx, s.driver))
	} else {
		s.driver = ""
		fmt.Fprintf(out, "skipped GEOS, which needs cc and libgeos-dev: %v %.200s\n", err, text)
	}
	fmt.Fprintf(out, "\n%d segments, %d queries in random order; median (fastest-slowest) of %d runs\n", s.segments, s.points, s.runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "route\twork\tCornu\tGEOS\tratio\tanswers")
	return errors.Join(s.route(ctx, table, "edges", winding), s.route(ctx, table, "arcs and clothoids", designed), table.Flush())
}

func (s settings) route(ctx context.Context, table io.Writer, name string, build func(int) (curve.Path, error)) error {
	t, err := newTrial(build, s.segments, s.points)
	if err != nil {
		return err
	}
	start := time.Now()
	if _, _, err := t.project(0); err != nil {
		return err
	}
	fmt.Fprintf(table, "%s\tbuild the index, once\t%v\t-\t-\t-\n", name, time.Since(start).Round(time.Millisecond/10))
	for i, answer := range [...]func(int) (float64, float64, error){t.locate, t.project} {
		work := [...]string{"locate", "project"}[i]
		row, err := s.race(ctx, t, work, answer)
		if err != nil {
			return fmt.Errorf("%s: %w", work, err)
		}
		fmt.Fprintf(table, "%s\t%s one point\t%s\n", name, work, row)
	}
	var all []lrs.Projection
	var times harness.Times
	for range s.runs {
		start := time.Now()
		if all, err = t.route.AppendProjections(ctx, all[:0], t.points); err != nil {
			return err
		}
		times = append(times, time.Since(start))
	}
	fmt.Fprintf(table, "%s\tproject all, on all cores\t%s\t-\t-\t-\n", name, each(times, 1))
	return nil
}

// race lets the two take turns, and returns the cells of a row. GEOS has only line strings.
func (s settings) race(ctx context.Context, t *trial, work string, answer func(int) (float64, float64, error)) (string, error) {
	line, straight := t.route.Path().(*curve.LineString)
	answers := make([]float64, 2*s.points)
	var ours, theirs harness.Times
	for range s.runs {
		start, err := time.Now(), ctx.Err()
		for i := 0; i < s.points && err == nil; i++ {
			answers[2*i], answers[2*i+1], err = answer(i)
		}
		ours = append(ours, time.Since(start))
		if err == nil && straight && s.driver != "" {
			var took time.Duration
			took, err = s.peer(ctx, t, line, work, answers[:2*s.peerPoints])
			theirs = append(theirs, took)
		}
		if err != nil {
			return "", err
		}
	}
	if theirs == nil {
		return each(ours, s.points) + "\t-\t-\tnot compared", nil
	}
	ratio := theirs.Median().Seconds() / float64(s.peerPoints) / (ours.Median().Seconds() / float64(s.points))
	return fmt.Sprintf("%s\t%s\t%.0fx\tagree", each(ours, s.points), each(theirs, s.peerPoints), ratio), nil
}

// peer times GEOS on the first queries, and holds it to Cornu's answers.
func (s settings) peer(ctx context.Context, t *trial, line *curve.LineString, work string, expected []float64) (time.Duration, error) {
	numbers := line.Points().AppendCoords([]float64{float64(line.Points().Len())})
	for i, p := range t.points[:s.peerPoints] {
		if work == "locate" {
			p.X = t.distances[i]
		}
		numbers = append(numbers, p.X, p.Y)
	}
	file := s.driver + ".bin"
	if _, err := harness.WriteFile(file, func(w io.Writer) error { return binary.Write(w, binary.NativeEndian, numbers) }); err != nil {
		return 0, err
	}
	printed, err := exec.CommandContext(ctx, s.driver, work, file).Output()
	if err != nil {
		return 0, fmt.Errorf("GEOS: %w", err)
	}
	return compare(strings.Fields(string(printed)), expected)
}

// compare returns the time that the driver printed first, if the answers after it are as expected.
func compare(printed []string, expected []float64) (time.Duration, error) {
	if len(printed) != 1+len(expected) {
		return 0, fmt.Errorf("GEOS printed %d numbers, not %d", len(printed), 1+len(expected))
	}
	for i, ours := range expected {
		if theirs, err := strconv.ParseFloat(printed[i+1], 64); err != nil || !(math.Abs(theirs-ours) <= agreement) {
			return 0, fmt.Errorf("to query %d GEOS answers %s, and Cornu %v", i/2+1, printed[i+1], ours)
		}
	}
	return time.ParseDuration(printed[0] + "ns")
}

// each returns the time of one of some queries.
func each(times harness.Times, queries int) string {
	one := func(d time.Duration) time.Duration {
		d /= time.Duration(queries)
		return d.Round(time.Duration(math.Pow10(len(strconv.FormatInt(int64(d), 10)) - 3))) // three digits
	}
	return fmt.Sprintf("%v (%v-%v)", one(times.Median()), one(slices.Min(times)), one(slices.Max(times)))
}
