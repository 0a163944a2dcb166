// Package fresnel times batches of Fresnel integrals on one thread: Cornu beside
// SciPy. Each side times itself, so start-up does not count.
package fresnel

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
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/internal/fresnel"
)

//go:embed peer.py
var peerScript string

// agreement is how far apart the answers may lie, for each unit of 1 + x. SciPy
// rounds the phase πx²/2, which moves its answer by about x ulps.
const agreement = 1e-15

// A job is the work that both sides do.
type job struct {
	x       []float64
	batches int
}

// Run parses the flags in args, runs the benchmark and prints its table to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("fresnel", flag.ExitOnError)
	limit := flags.Float64("limit", 10, "the largest argument")
	count := flags.Int("count", 100000, "arguments in a batch")
	batches := flags.Int("batches", 50, "batches in a run")
	runs := flags.Int("runs", 5, "timed runs of each program")
	python := flags.String("python", "python3", "the Python `program` that has SciPy")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if !(*limit > 0) || min(*count, *batches, *runs) < 1 || flags.NArg() > 0 {
		return errors.New("fresnel takes only flags, all of them above zero")
	}
	j, random := job{make([]float64, *count), *batches}, rand.New(rand.NewPCG(1, 1))
	for i := range j.x {
		j.x[i] = *limit * random.Float64()
	}
	fmt.Fprintf(out, "%s\n\n%d batches of %d arguments from 0 to %g; %d runs each\n",
		harness.Machine(), *batches, *count, *limit, *runs)
	if harness.Version(ctx, *python, "-c", "import scipy; print(scipy.__version__)") == "" {
		fmt.Fprintf(out, "skipped: %s has no SciPy\n", *python)
		*python = ""
	}
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "order\tprogram\tmedian an argument\tfastest-slowest\tratio\tanswer")
	if err := j.race(ctx, table, "random", *python, *runs); err != nil {
		return err
	}
	slices.Sort(j.x)
	return errors.Join(j.race(ctx, table, "ascending", *python, *runs), table.Flush())
}

// race lets the two sides take turns, and prints a row for each. An empty python skips SciPy.
func (j job) race(ctx context.Context, table io.Writer, order, python string, runs int) error {
	var ours, theirs harness.Times
	n := len(j.x)
	answer, gap := make([]float64, 2*n), 0.0
	for range runs {
		start := time.Now()
		for range j.batches {
			fresnel.Fill(answer[:n], answer[n:], j.x)
		}
		ours = append(ours, time.Since(start))
		if python == "" {
			continue
		}
		wall, peer, err := j.scipy(ctx, python)
		if err == nil {
			gap, err = j.compare(answer, peer)
		}
		if err != nil {
			return err
		}
		theirs = append(theirs, wall)
	}
	work := float64(j.batches * n)
	row := func(name string, t harness.Times, answer string) {
		fmt.Fprintf(table, "%s\t%s\t%.1f ns\t%.1f-%.1f ns\t%.1fx\t%s\n", order, name, float64(t.Median())/work,
			float64(slices.Min(t))/work, float64(slices.Max(t))/work, float64(t.Median())/float64(ours.Median()), answer)
	}
	row("Cornu", ours, "-")
	if python != "" {
		row("SciPy", theirs, fmt.Sprintf("the same within %.1e", gap))
	}
	return nil
}

// scipy returns the time that SciPy took, and every C followed by every S.
func (j job) scipy(ctx context.Context, python string) (time.Duration, []float64, error) {
	var stdin, stderr bytes.Buffer
	if err := binary.Write(&stdin, binary.LittleEndian, j.x); err != nil {
		return 0, nil, err
	}
	peer := exec.CommandContext(ctx, python, "-c", peerScript, strconv.Itoa(j.batches))
	peer.Stdin, peer.Stderr = &stdin, &stderr
	numbers := make([]float64, 1+2*len(j.x))
	output, err := peer.Output()
	if err == nil {
		_, err = binary.Decode(output, binary.LittleEndian, numbers)
	}
	if err != nil {
		return 0, nil, fmt.Errorf("SciPy: %w: %.500s", err, &stderr)
	}
	return time.Duration(numbers[0]), numbers[1:], nil
}

// compare returns the widest gap between the two answers, or an error if they disagree.
func (j job) compare(ours, theirs []float64) (widest float64, err error) {
	for i := range ours {
		x, gap := j.x[i%len(j.x)], math.Abs(ours[i]-theirs[i])
		if !(gap <= agreement*(1+x)) {
			return 0, fmt.Errorf("at %v Cornu has %v, and SciPy %v", x, ours[i], theirs[i])
		}
		widest = max(widest, gap)
	}
	return widest, nil
}
