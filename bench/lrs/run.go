// Package lrs times locating and projecting on a long route, beside GEOSInterpolate and
// GEOSProject. GEOS has no index for either, so it answers only the first few of Cornu's queries,
// and each of those answers is compared.
package lrs

import (
	"context"
	_ "embed"
	"fmt"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
)

//go:embed peer/driver.c
var driver string

// agreement is in metres. It is the rounding of a sum of 100,000 lengths that comes to 1,000 km.
const agreement = 1e-6

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	geos, segments := s.Compile(ctx, harness.GEOS, driver), s.Size(100_000)
	singles, compared := s.Size(200_000), s.Size(200)
	check := func(expected, answers []float64) error {
		return harness.Within(0, agreement)(expected[:2*compared], answers[:min(len(answers), 2*compared)])
	}
	for i, build := range []func(int) (curve.Path, error){winding, designed} {
		t, err := newTrial(build, segments, s.Size(1_000_000))
		if err != nil {
			return err
		}
		route := fmt.Sprintf(" on %s %s", harness.Count(segments), [...]string{"edges", "arcs and clothoids"}[i])
		for k, query := range []func(int) (float64, float64, error){t.locate, t.project} {
			work := [...]string{"locate", "project"}[k]
			contenders := []harness.Contender{oneByOne(query, singles)}
			if line, ok := t.route.Path().(*curve.LineString); ok { // GEOS has only line strings
				contenders = append(contenders, geos.On(work, compared, t.encode(line, work, compared)))
			}
			all := append(harness.Race(ctx, check, contenders...), harness.Series{})
			s.Add(harness.Row{Work: work + route, Cornu: all[0], Peer: all[1], Note: all[0].AllocationNote()})
		}
		work := fmt.Sprintf("project %s points%s", harness.Count(len(t.points)), route)
		s.Add(harness.Row{Work: work, Cornu: harness.Race(ctx, check, t.batch())[0], Note: "one batch, all cores"})
	}
	return nil
}

func oneByOne(query func(int) (float64, float64, error), n int) harness.Call {
	return harness.Call{Steps: n, Threads: 1, Work: func(_ context.Context, clock *harness.Clock) ([]float64, error) {
		answers := make([]float64, 2*n)
		_, _, err := query(0) // builds the index
		clock.Start()
		for i := 0; i < n && err == nil; i++ {
			answers[2*i], answers[2*i+1], err = query(i)
		}
		clock.Stop()
		return answers, err
	}}
}

func (t *trial) batch() harness.Call {
	return harness.Call{Work: func(ctx context.Context, clock *harness.Clock) (answers []float64, err error) {
		all := make([]lrs.Projection, 0, len(t.points))
		clock.Start()
		all, err = t.route.AppendProjections(ctx, all, t.points)
		clock.Stop()
		for _, p := range all {
			answers = append(answers, p.Along, 0)
		}
		return answers, err
	}}
}

// encode returns the route and the first n queries as the driver reads them.
func (t *trial) encode(line *curve.LineString, work string, n int) []byte {
	input := harness.Append(nil, line.Points().AppendCoords([]float64{float64(line.Points().Len())})...)
	for i, p := range t.points[:n] {
		if work == "locate" {
			p.X = t.distances[i]
		}
		input = harness.Append(input, p.X, p.Y)
	}
	return input
}
