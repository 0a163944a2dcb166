// Package delaunay times the building of a TIN beside CGAL's triangulations with exact predicates
// and range insertion. Only the building is timed, and the meshes are compared.
package delaunay

import (
	"context"
	_ "embed"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

//go:embed peer/driver.cpp
var driver string

// sumError is the relative rounding of a sum of millions of sides. It is a hundredth of what
// flipping one edge among a million points changes.
const sumError = 1e-10

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	cgal, count, check := s.Compile(ctx, harness.CGAL, driver), s.Size(1_000_000), harness.Within(sumError, 0)
	in := uniform(seeded(), count)
	even := harness.Race(ctx, check, in.cornu(1), in.cornu(2), cgal.On("build", 1, in.encode()))
	work := fmt.Sprintf("Delaunay, %s points, ", harness.Count(count))
	for i, threads := range []string{"one thread", "two threads"} {
		s.Add(harness.Row{
			Work: work + threads, Cornu: even[i], Peer: even[2], Goal: float64(2 + i),
			Note: fmt.Sprintf("%d bytes a point; goal: 120", even[i].Allocated/uint64(count)),
		})
	}
	for _, shape := range shapes[1:] {
		in := shape.make(seeded(), count)
		all := harness.Race(ctx, check, in.cornu(1), cgal.On("build", 1, in.encode()))
		s.Add(harness.Row{Work: work + shape.name, Cornu: all[0], Peer: all[1], Goal: 1, Note: "one thread"})
	}
	large := harness.Race(ctx, check, uniform(seeded(), 10*count).cornu(2))
	s.AddGrowth(harness.Growth{Work: "Delaunay of uniform points, two threads", Size: count, Small: even[1], Large: large[0]})
	return nil
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// cornu answers with the number of triangles and the sum of their perimeters, which tell meshes
// apart. Ties on a square grid change neither.
func (in input) cornu(threads int) harness.Call {
	return harness.Call{Threads: threads, Work: func(ctx context.Context, clock *harness.Clock) ([]float64, error) {
		elements, err := in.elements()
		if err != nil {
			return nil, err
		}
		clock.Start()
		terrain, err := tin.Build(ctx, in.points, elements, tin.Options{Jobs: threads})
		clock.Stop()
		if err != nil {
			return nil, err
		}
		perimeters := 0.0
		for i := range terrain.NumTriangles() {
			v := terrain.Triangle(i)
			a, b, c := terrain.Vertex(v[0]), terrain.Vertex(v[1]), terrain.Vertex(v[2])
			perimeters += a.Distance(b) + b.Distance(c) + c.Distance(a)
		}
		return []float64{float64(terrain.NumTriangles()), perimeters}, nil
	}}
}

func (in input) elements() (elements []tin.Element, err error) {
	for _, line := range in.lines {
		points, err := primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, line...)
		if err != nil {
			return nil, err
		}
		elements = append(elements, tin.Element{Kind: tin.Breakline, Geometry: curve.NewLineString(points)})
	}
	return elements, nil
}

// encode returns the input as the driver reads it.
func (in input) encode() []byte {
	points := append(slices.Concat(in.lines...), in.points...)
	data := harness.Append(nil, float64(len(points)))
	for _, p := range points {
		data = harness.Append(data, p.X, p.Y)
	}
	first := 0
	for _, line := range in.lines {
		for i := first + 1; i < first+len(line); i++ {
			data = harness.Append(data, float64(i-1), float64(i))
		}
		first += len(line)
	}
	return data
}
