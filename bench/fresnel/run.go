// Package fresnel times batches of Fresnel integrals on one thread, beside SciPy.
package fresnel

import (
	"context"
	_ "embed"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
)

//go:embed peer/driver.py
var driver string

const (
	batches = 50
	limit   = 10 // of the arguments
	// agreement is how far apart the answers may lie. SciPy rounds the phase πx²/2, which moves its
	// answer by about x ulps.
	agreement = 1e-15 * limit
)

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	scipy, n, random := s.SciPy(ctx, driver), s.Size(100_000), rand.New(rand.NewPCG(1, 1))
	x := make([]float64, n)
	for i := range x {
		x[i] = limit * random.Float64()
	}
	cornu := harness.Call{Steps: batches * n, Threads: 1, Work: func(_ context.Context, clock *harness.Clock) ([]float64, error) {
		answers := make([]float64, 2*n)
		curve.Fresnel(answers[:n], answers[n:], x)
		clock.Start()
		for range batches {
			curve.Fresnel(answers[:n], answers[n:], x)
		}
		clock.Stop()
		return answers, nil
	}}
	for _, order := range []string{"in random order", "ascending"} {
		all := harness.Race(ctx, harness.Within(0, agreement), cornu, scipy.On(strconv.Itoa(batches), cornu.Steps, harness.Append(nil, x...)))
		s.Add(harness.Row{Work: "Fresnel integrals from 0 to 10, " + order, Cornu: all[0], Peer: all[1], Goal: 3})
		slices.Sort(x)
	}
	return nil
}
