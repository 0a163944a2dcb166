package delaunay

import (
	"math"
	"math/rand/v2"

	"github.com/golang/geo/r3"
)

// An input is points, and break lines that do not cross. Like real surveys it lies far from the
// origin.
type input struct {
	points []r3.Vector
	lines  [][]r3.Vector
}

// side is that of the square that the points fill, in metres.
const side = 1000

func at(x, y float64) r3.Vector { return r3.Vector{X: 500000 + x, Y: 5600000 + y, Z: 100} }

// A shape makes about n points.
type shape struct {
	name string
	make func(r *rand.Rand, n int) input
}

var shapes = []shape{
	{"uniform", uniform},
	{"grid", func(_ *rand.Rand, n int) input { return grid(n, 0) }},
	{"turned grid", func(_ *rand.Rand, n int) input { return grid(n, 0.5) }},
	{"clusters", clusters},
	{"contours", contours},
	{"break lines", breaklines},
}

func uniform(r *rand.Rand, n int) input {
	points := make([]r3.Vector, n)
	for i := range points {
		points[i] = at(side*r.Float64(), side*r.Float64())
	}
	return input{points: points}
}

func grid(n int, angle float64) input {
	rows := int(math.Sqrt(float64(n)))
	sin, cos := math.Sincos(angle)
	points := make([]r3.Vector, rows*rows)
	for i := range points {
		x, y := float64(i%rows), float64(i/rows)
		points[i] = at(cos*x-sin*y, sin*x+cos*y)
	}
	return input{points: points}
}

// clusters makes fifty normal clouds, from a decimetre to thirty metres wide.
func clusters(r *rand.Rand, n int) input {
	var clouds [50]struct{ x, y, spread float64 }
	for i := range clouds {
		clouds[i].x, clouds[i].y, clouds[i].spread = side*r.Float64(), side*r.Float64(), 0.1*math.Pow(300, r.Float64())
	}
	points := make([]r3.Vector, n)
	for i := range points {
		c := clouds[r.IntN(len(clouds))]
		points[i] = at(c.x+c.spread*r.NormFloat64(), c.y+c.spread*r.NormFloat64())
	}
	return input{points: points}
}

// contours makes a hundred wavy rings, along which the points are far closer than the rings are.
func contours(r *rand.Rand, n int) input {
	const rings = 100
	points := make([]r3.Vector, n)
	for i := range points {
		ring, turn := math.Modf(float64(i) * rings / float64(n))
		angle := 2 * math.Pi * turn
		radius := (ring+1)*side/2/rings*(1+0.2*math.Sin(5*angle)+0.05*math.Sin(17*angle+ring/20)) + 0.001*r.Float64()
		points[i] = at(radius*math.Cos(angle), radius*math.Sin(angle))
	}
	return input{points: points}
}

// breaklines adds a tenth as many segments to uniform points. They zigzag from west to east, each
// line in its own band, and each segment crosses about ten triangles.
func breaklines(r *rand.Rand, n int) input {
	in := uniform(r, n)
	steps := max(1, int(math.Sqrt(float64(n))/4))
	count := max(1, n/10/steps)
	for band := range count {
		line := make([]r3.Vector, steps+1)
		for i := range line {
			line[i] = at(side*float64(i)/float64(steps), side*(float64(band)+r.Float64())/float64(count))
		}
		in.lines = append(in.lines, line)
	}
	return in
}
