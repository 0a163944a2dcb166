// Package topo times the building of a planar topology from adjoining parcels, beside GEOS noding
// and polygonizing the same rings. The geometry is in memory before the clock starts. Cornu also
// finds each parcel's faces and the order of the edges at each node, which GEOS does not give.
package topo

import (
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/topo"
)

//go:embed peer/driver.c
var driver string

// areaError is relative, and covers the order in which the areas are added up.
const areaError = 1e-9

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	count := s.Size(100_000)
	coords := rings(count)
	geos := s.Compile(ctx, harness.GEOS, driver).On(strconv.Itoa(ringPoints), 1, harness.Append(nil, coords...))
	all := harness.Race(ctx, recovered(coords), cornu(coords), geos)
	work := fmt.Sprintf("topology of %s adjoining parcels", harness.Count(count))
	s.Add(harness.Row{Work: work, Cornu: all[0], Peer: all[1], Goal: 3, Note: "all cores against one"})

	coords = rings(10 * count)
	large := harness.Race(ctx, recovered(coords), cornu(coords))
	s.AddGrowth(harness.Growth{Work: "topology of adjoining parcels", Size: count, Small: all[0], Large: large[0]})
	return nil
}

// recovered wants as many faces as there are parcels, with the same area.
func recovered(coords []float64) harness.Check {
	var faces, area float64
	for r := range slices.Chunk(coords, 2*ringPoints) {
		faces++
		for i := 2; i+3 < len(r); i += 2 {
			area += ((r[i]-r[0])*(r[i+3]-r[1]) - (r[i+2]-r[0])*(r[i+1]-r[1])) / 2
		}
	}
	return func(_, answers []float64) error { return harness.Within(areaError, 0)([]float64{faces, area}, answers) }
}

func cornu(coords []float64) harness.Call {
	return harness.Call{Work: func(ctx context.Context, clock *harness.Clock) ([]float64, error) {
		features, err := polygons(coords)
		if err != nil {
			return nil, err
		}
		clock.Start()
		c, expressions, err := topo.Build(ctx, features, topo.BuildOptions{})
		clock.Stop()
		if err != nil {
			return nil, err
		}
		var all topo.Expression
		for _, x := range expressions {
			all.Faces = append(all.Faces, x.Faces...)
		}
		whole, err := c.Realize(all)
		if err != nil {
			return nil, err
		}
		_, _, faces, _ := c.Counts()
		return []float64{float64(faces - 1), whole.Area()}, nil
	}}
}
