package lrs

import (
	"math"
	"math/rand/v2"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// winding returns a line string of edges from 5 to 15 m long, whose heading wanders.
func winding(edges int) (curve.Path, error) {
	random := rand.New(rand.NewPCG(1, 2))
	coords, heading := []float64{500000, 5600000}, 0.0
	for i := range edges {
		heading += 0.05 * random.NormFloat64()
		length := 5 + 10*random.Float64()
		coords = append(coords, coords[2*i]+length*math.Cos(heading), coords[2*i+1]+length*math.Sin(heading))
	}
	points, err := primitive.NewSequence(primitive.Space{}, coords)
	return curve.NewLineString(points), err
}

// designed returns a road of straights, clothoids and arcs, in turn.
func designed(parts int) (curve.Path, error) {
	random := rand.New(rand.NewPCG(3, 4))
	road := lrs.NewAlignment(primitive.Space{}, curve.Pose{Position: r3.Vector{X: 500000, Y: 5600000}})
	for range max(parts/4, 1) {
		radius := math.Copysign(300+900*random.Float64(), random.NormFloat64())
		road.Straight(50+100*random.Float64()).Clothoid(60, radius).Arc(50+100*random.Float64(), radius).Clothoid(60, math.Inf(1))
	}
	return road.Curve()
}

// A trial is a route with random queries: distances along it, and points up to 50 m beside those.
type trial struct {
	route     *lrs.Element
	distances []float64
	points    []r2.Point
}

func newTrial(build func(int) (curve.Path, error), segments, queries int) (*trial, error) {
	path, err := build(segments)
	if err != nil {
		return nil, err
	}
	t, random := &trial{}, rand.New(rand.NewPCG(5, 6))
	if t.route, err = lrs.NewElement(path, lrs.Options{}); err != nil {
		return nil, err
	}
	for range queries {
		along := t.route.Length() * random.Float64()
		p, err := t.route.Locate(lrs.Position{Along: along, Lateral: 100*random.Float64() - 50})
		if err != nil {
			return nil, err
		}
		t.distances, t.points = append(t.distances, along), append(t.points, r2.Point{X: p.X, Y: p.Y})
	}
	return t, nil
}

// locate and project answer query i with two numbers, as the driver does.

func (t *trial) locate(i int) (x, y float64, err error) {
	p, err := t.route.Locate(lrs.Position{Along: t.distances[i]})
	return p.X, p.Y, err
}

func (t *trial) project(i int) (along, zero float64, err error) {
	p, err := t.route.Project(t.points[i])
	return p.Along, 0, err
}
