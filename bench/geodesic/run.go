// Package geodesic times the inverse and the direct geodesic problem on one thread, beside
// GeographicLib's C++. Only the solving is timed, and every answer is compared.
package geodesic

import (
	"context"
	_ "embed"
	"math/rand/v2"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/crs/geodesy"
)

//go:embed peer/driver.cpp
var driver string

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	peer, count, earth := s.Compile(ctx, harness.GeographicLib, driver), s.Size(200_000), geodesy.WGS84()
	for _, w := range works {
		problems, random := make([]problem, count), rand.New(rand.NewPCG(1, 2))
		var input []byte
		for i := range problems {
			problems[i] = w.make(random)
			input = harness.Append(input, problems[i][:]...)
		}
		cornu := harness.Call{Steps: count, Threads: 1, Work: func(_ context.Context, clock *harness.Clock) ([]float64, error) {
			answers := make([]float64, answerSize*count)
			clear(answers) // touches the pages, as the driver does
			clock.Start()
			for i, p := range problems {
				*(*answer)(answers[answerSize*i:]) = w.solve(earth, p)
			}
			clock.Stop()
			return answers, nil
		}}
		all := harness.Race(ctx, w.check(problems), cornu, peer.On(w.mode, count, input))
		s.Add(harness.Row{Work: "geodesic, " + w.name, Cornu: all[0], Peer: all[1], Goal: 1.2})
	}
	return nil
}
