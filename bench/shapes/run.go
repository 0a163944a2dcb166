// Package shapes times the cornu command on valid input of the kinds that make geometry engines
// quadratic, each at a size and at ten times that.
package shapes

import (
	"context"
	"io"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
)

// limit is the time after which a run is stopped and reported.
const limit = 10 * time.Second

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	cornu, err := s.Build(ctx, "cmd/cornu")
	if err != nil {
		return err
	}
	for _, shape := range shapes {
		g := harness.Growth{Work: "validate " + shape.name, Size: s.Size(shape.size / 10)}
		for i, series := range []*harness.Series{&g.Small, &g.Large} {
			var geometries int
			file, _, err := s.WriteFile("shape.gml", func(w io.Writer) (err error) {
				geometries, err = shape.generate(w, g.Size*(1+9*i))
				return err
			})
			if err != nil {
				return err
			}
			validate := harness.Validate(cornu, file)
			validate.Limit = limit
			if *series = harness.Race(ctx, harness.Exactly(float64(geometries), 0), validate)[0]; series.Failure != "" {
				break
			}
		}
		s.AddGrowth(g)
	}
	return nil
}
