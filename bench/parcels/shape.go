package parcels

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	minVertices, maxVertices = 8, 80 // of an exterior ring

	holeShare    = 0.05
	invalidShare = 0.005

	// Lengths, in metres. The narrowest arm of a parcel is a quarter of minSide,
	// which leaves room for a hole between two edges that wander and bulge.
	minSide, maxSide = 32.0, 70.0
	maxWander        = 0.5
	maxSagitta       = 0.8
	holeRadius       = 1.5
)

type point struct{ x, y float64 }

// toward returns the point a share t of the way to q, and then left metres aside.
func (p point) toward(q point, t, left float64) point {
	dx, dy := q.x-p.x, q.y-p.y
	left /= p.distance(q)
	return point{p.x + t*dx - left*dy, p.y + t*dy + left*dx}
}

func (p point) distance(q point) float64 { return math.Hypot(q.x-p.x, q.y-p.y) }

// A ring lists each vertex once.
type ring []point

func (r ring) closed() []point { return append(slices.Clip(r), r[0]) }

// A plan is the corners of a kind of parcel, counter-clockwise in the unit square.
type plan struct {
	share   float64
	corners ring
	inside  point // where a hole has room
}

// The last two plans are not star-shaped: no point sees their whole boundary.
var plans = []plan{
	{0.45, ring{{0, 0}, {1, 0}, {0.9, 1}, {0.05, 0.9}}, point{0.5, 0.5}},
	{0.20, ring{{0, 0}, {1, 0}, {1, 0.5}, {0.45, 0.5}, {0.45, 1}, {0, 1}}, point{0.25, 0.25}},
	{0.20, ring{{0, 0}, {1, 0}, {1, 1}, {0.7, 1}, {0.7, 0.4}, {0.3, 0.4}, {0.3, 1}, {0, 1}}, point{0.5, 0.2}},
	{0.15, ring{{0, 0}, {0.65, 0}, {0.65, 0.7}, {1, 0.7}, {1, 1}, {0.35, 1}, {0.35, 0.3}, {0, 0.3}}, point{0.5, 0.15}},
}

func randomPlan(random *rand.Rand) plan {
	left := random.Float64()
	for _, p := range plans {
		if left -= p.share; left < 0 {
			return p
		}
	}
	return plans[0]
}

func between(random *rand.Rand, low, high float64) float64 {
	return low + (high-low)*random.Float64()
}

// newParcel returns the rings of a parcel around centre, the exterior first,
// and whether it was given a fault.
func newParcel(random *rand.Rand, centre point) (rings []ring, faulty bool) {
	p := randomPlan(random)
	width, depth := between(random, minSide, maxSide), between(random, minSide, maxSide)
	sin, cos := math.Sincos(between(random, 0, 2*math.Pi))
	place := func(q point) point {
		x, y := (q.x-0.5)*width, (q.y-0.5)*depth
		return point{centre.x + x*cos - y*sin, centre.y + x*sin + y*cos}
	}
	var corners ring
	for _, corner := range p.corners {
		corners = append(corners, place(corner))
	}
	exterior := subdivide(random, corners, minVertices+random.IntN(maxVertices-minVertices+1))
	switch chance := random.Float64(); {
	case chance < invalidShare/3: // a stretch of the boundary digitised backwards
		twisted := slices.Clone(exterior)
		if slices.Reverse(twisted[:len(twisted)/2]); twisted.crossesItself() {
			return []ring{twisted}, true
		}
	case chance < invalidShare*2/3: // a hole across the boundary
		return []ring{exterior, hole(corners[0])}, true
	case chance < invalidShare: // a hole outside
		return []ring{exterior, hole(place(point{-0.2, -0.2}))}, true
	case chance < invalidShare+holeShare:
		return []ring{exterior, hole(place(p.inside))}, false
	}
	return []ring{exterior}, false
}

// crossesItself tries every pair of edges, in the whole millimetres that are written. A few shapes
// stay simple when a stretch is reversed.
func (r ring) crossesItself() bool {
	r = slices.Clone(r)
	for i, p := range r {
		r[i] = point{math.Round(p.x * 1000), math.Round(p.y * 1000)}
	}
	side := func(a, b, p point) float64 { return (b.x-a.x)*(p.y-a.y) - (b.y-a.y)*(p.x-a.x) }
	for i := range r {
		for j := i + 2; j < len(r) && j-i < len(r)-1; j++ {
			a, b, c, d := r[i], r[i+1], r[j], r[(j+1)%len(r)]
			if side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}

// subdivide adds boundary marks, nearly in line, until the ring has n vertices.
func subdivide(random *rand.Rand, corners ring, n int) ring {
	marks := make([]int, len(corners))
	for range n - len(corners) {
		marks[random.IntN(len(marks))]++
	}
	out := make(ring, 0, n)
	for i, from := range corners {
		to, step := corners[(i+1)%len(corners)], 1/float64(marks[i]+1)
		wander := min(maxWander, 0.1*step*from.distance(to))
		out = append(out, from)
		for j := range marks[i] {
			along := (float64(j+1) + between(random, -0.3, 0.3)) * step
			out = append(out, from.toward(to, along, between(random, -wander, wander)))
		}
	}
	return out
}

// hole returns a clockwise hexagon.
func hole(centre point) ring {
	out := make(ring, 6)
	for i := range out {
		sin, cos := math.Sincos(-float64(i) * math.Pi / 3)
		out[i] = point{centre.x + holeRadius*cos, centre.y + holeRadius*sin}
	}
	return out
}

// arcMiddle returns the middle of a shallow arc, on either side of the chord.
func arcMiddle(random *rand.Rand, from, to point) point {
	sagitta := min(maxSagitta, between(random, 0.02, 0.08)*from.distance(to))
	return from.toward(to, 0.5, math.Copysign(sagitta, random.Float64()-0.5))
}
