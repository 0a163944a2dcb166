// Package bspline times batches of points on a cubic B-spline, on one thread, beside SciPy.
package bspline

import (
	"context"
	_ "embed"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

//go:embed peer/driver.py
var driver string

const (
	degree, controls, batches = 3, 100, 50
	// agreement is how far apart, in metres, the two answers may lie. SciPy sums four
	// products of whole coordinates, whose last place is 1e-9 m, and takes about
	// as many roundings for each factor.
	agreement = 1e-8
)

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	spline, input, err := road()
	if err != nil {
		return err
	}
	// The knots are whole numbers, so both take the same parameters. Those ascend, which suits
	// SciPy's search best.
	params := make([]float64, s.Size(100_000))
	for i := range params {
		params[i] = (controls - degree) * float64(i) / float64(len(params))
	}
	cornu := harness.Call{Steps: batches * len(params), Threads: 1, Work: func(_ context.Context, clock *harness.Clock) (answers []float64, _ error) {
		points := spline.AppendAt(nil, params)
		clock.Start()
		for range batches {
			points = spline.AppendAt(points[:0], params)
		}
		clock.Stop()
		for _, p := range points {
			answers = append(answers, p.X, p.Y)
		}
		return answers, nil
	}}
	scipy := s.SciPy(ctx, driver).On(strconv.Itoa(batches), cornu.Steps, harness.Append(input, params...))
	all := harness.Race(ctx, harness.Within(0, agreement), cornu, scipy)
	s.Add(harness.Row{Work: "cubic B-spline points, ascending", Cornu: all[0], Peer: all[1], Goal: 8})
	return nil
}

// road makes a winding road at UTM coordinates, and the same as the driver reads it.
func road() (spline *curve.BSpline, input []byte, err error) {
	random := rand.New(rand.NewPCG(1, 1))
	var coords []float64
	x, y, heading := 500e3, 5700e3, 0.0
	for range controls {
		heading += random.Float64() - 0.5
		x, y = x+50*math.Cos(heading), y+50*math.Sin(heading)
		coords = append(coords, x, y)
	}
	knots, knotsErr := curve.QuasiUniformKnots.Knots(degree, controls)
	net, netErr := primitive.NewSequence(primitive.Space{}, coords)
	if err := errors.Join(knotsErr, netErr); err != nil {
		return nil, nil, err
	}
	input = harness.Append(nil, degree, controls)
	for _, k := range knots {
		input = harness.Append(input, slices.Repeat([]float64{k.Value}, k.Multiplicity)...)
	}
	spline, err = curve.NewBSpline(net, degree, knots, nil)
	return spline, harness.Append(input, coords...), err
}
