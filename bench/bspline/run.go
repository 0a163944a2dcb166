// Package bspline times batches of points on a cubic B-spline, on one thread:
// Cornu beside SciPy. Each side times itself, so start-up does not count.
package bspline

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

//go:embed peer.py
var peerScript string

const (
	degree = 3
	// agreement is how far apart, in metres, the two answers may lie. SciPy sums four
	// products of whole coordinates, whose last place is 1e-9 m, and takes about
	// as many roundings for each factor.
	agreement = 1e-8
)

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("bspline", flag.ExitOnError)
	controls := flags.Int("controls", 100, "number of control points")
	points := flags.Int("points", 100000, "points in a batch")
	batches := flags.Int("batches", 50, "batches in a run")
	runs := flags.Int("runs", 5, "timed runs of each program")
	python := flags.String("python", "python3", "the Python `program` that has SciPy")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *controls <= degree || min(*points, *batches, *runs) < 1 || flags.NArg() > 0 {
		return errors.New("bspline takes only flags, with -controls at least 4 and the other counts at least 1")
	}
	j, spline, err := generate(*controls, *points, *batches)
	if err != nil {
		return err
	}
	scipy := harness.Version(ctx, *python, "-c", "import scipy; print('SciPy', scipy.__version__)")
	var ours, theirs harness.Times
	var gap float64
	answer := spline.AppendAt(nil, j.Params)
	for range *runs {
		start := time.Now()
		for range j.Batches {
			answer = spline.AppendAt(answer[:0], j.Params)
		}
		ours = append(ours, time.Since(start))
		if scipy == "" {
			continue
		}
		peer, err := j.runPeer(ctx, *python)
		if err != nil {
			return err
		}
		if gap, err = compare(answer, peer.Points); err != nil {
			return err
		}
		theirs = append(theirs, peer.Wall)
	}

	fmt.Fprintf(out, "%s\n\n%d control points, %d batches of %d points; %d runs each\n",
		harness.Machine(), *controls, *batches, *points, *runs)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	row := func(name string, times harness.Times, note string) {
		each := func(d time.Duration) float64 { return float64(d) / float64(*batches) / float64(*points) }
		fmt.Fprintf(table, "%s\t%.1f ns\t%.1f-%.1f ns\t%.1fx\t%s\n", name, each(times.Median()),
			each(slices.Min(times)), each(slices.Max(times)), times.Median().Seconds()/ours.Median().Seconds(), note)
	}
	fmt.Fprintln(table, "program\tmedian a point\tfastest-slowest\tratio\tanswer")
	row("Cornu", ours, "-")
	if scipy == "" {
		fmt.Fprintf(table, "SciPy\t-\t-\t-\tskipped: %s has no SciPy\n", *python)
	} else {
		row(scipy, theirs, fmt.Sprintf("the same within %.1e m", gap))
	}
	return table.Flush()
}

// A job is the work that both sides do. The knots are whole numbers, so both
// take the same parameters. Those ascend, which suits SciPy's search best.
type job struct {
	Degree, Batches       int
	Knots, Coords, Params []float64
}

// generate makes a winding road at UTM coordinates.
func generate(controls, points, batches int) (job, *curve.BSpline, error) {
	j := job{Degree: degree, Batches: batches}
	random := rand.New(rand.NewPCG(1, 1))
	x, y, heading := 500e3, 5700e3, 0.0
	for range controls {
		heading += random.Float64() - 0.5
		x, y = x+50*math.Cos(heading), y+50*math.Sin(heading)
		j.Coords = append(j.Coords, x, y)
	}
	for i := range points {
		j.Params = append(j.Params, float64(controls-degree)*float64(i)/float64(points))
	}
	knots, knotsErr := curve.QuasiUniformKnots.Knots(degree, controls)
	net, netErr := primitive.NewSequence(primitive.Space{}, j.Coords)
	if err := errors.Join(knotsErr, netErr); err != nil {
		return j, nil, err
	}
	for _, k := range knots {
		j.Knots = append(j.Knots, slices.Repeat([]float64{k.Value}, k.Multiplicity)...)
	}
	spline, err := curve.NewBSpline(net, degree, knots, nil)
	return j, spline, err
}

type peerResult struct {
	Wall   time.Duration
	Points [][2]float64
}

func (j job) runPeer(ctx context.Context, python string) (result peerResult, err error) {
	input, err := json.Marshal(j)
	if err != nil {
		return result, err
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, python, "-c", peerScript)
	command.Stdin, command.Stderr = bytes.NewReader(input), &stderr
	output, err := command.Output()
	if err != nil {
		return result, fmt.Errorf("SciPy: %w: %.500s", err, stderr.Bytes())
	}
	err = json.Unmarshal(output, &result)
	return result, err
}

// compare returns the widest gap between the two answers, or an error if they disagree.
func compare(ours []r3.Vector, theirs [][2]float64) (widest float64, err error) {
	if len(ours) != len(theirs) {
		return 0, fmt.Errorf("there are %d points from Cornu, but %d from SciPy", len(ours), len(theirs))
	}
	for i, p := range ours {
		gap := math.Hypot(p.X-theirs[i][0], p.Y-theirs[i][1])
		if !(gap <= agreement) {
			return 0, fmt.Errorf("point %d lies %g m from SciPy's", i+1, gap)
		}
		widest = max(widest, gap)
	}
	return widest, nil
}
