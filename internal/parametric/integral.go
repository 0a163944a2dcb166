package parametric

import (
	"math"
	"sync"

	"github.com/golang/geo/r3"
	"gonum.org/v1/gonum/integrate/quad"
)

// Area returns the area of a shape, and its first moment about the origin.
func Area(s Shape) (area float64, moment r3.Vector) {
	sum := integrate(s, r3.Vector{}, (*revolution).area, func(_, normal r3.Vector) float64 { return normal.Norm() })
	return sum.weight, sum.moment
}

// Cone returns the volume of the cone from an apex over a shape, and its first moment about the
// apex. The volume counts as positive where the shape faces away from the apex.
func Cone(s Shape, apex r3.Vector) (volume float64, moment r3.Vector) {
	sum := integrate(s, apex, (*revolution).cone, func(r, normal r3.Vector) float64 { return r.Dot(normal) })
	return sum.weight / 3, sum.moment.Mul(0.25)
}

const (
	// A cell is done when a better rule changes the sum by under this part of its size: about
	// what rounding does.
	settled = 0x1p-50
	// These end the work on a cell whose integrand is not smooth, as where the surface folds. The
	// cells of a shape share allBoxes, so that the time stays in proportion to their number.
	leastBoxes, mostBoxes, allBoxes = 4, 256, 4096
)

type gaussRule struct{ x, weight []float64 }

// The two short rules settle the small cells of a dense grid. The long one integrates the moments
// of an eighth of a sphere to the last digits.
var gauss = sync.OnceValue(func() (rules struct{ shortest, short, long gaussRule }) {
	for n, g := range map[int]*gaussRule{4: &rules.shortest, 5: &rules.short, 12: &rules.long} {
		*g = gaussRule{make([]float64, n), make([]float64, n)}
		quad.Legendre{}.FixedLocations(g.x, g.weight, 0, 1)
	}
	return rules
})

// load is the integral of a density and of its moment. The size is the scale of its rounding: the
// integral if nothing cancelled, and each derivative were off by as much as a position is large.
type load struct {
	weight, size float64
	moment       r3.Vector
	reach        float64 // the largest |r|
}

func (l load) add(o load) load {
	return load{l.weight + o.weight, l.size + o.size, l.moment.Add(o.moment), max(l.reach, o.reach)}
}

func (l load) apart(o load) float64 {
	if l.reach == 0 {
		return 0
	}
	return math.Abs(l.weight-o.weight) + l.moment.Distance(o.moment)/l.reach
}

// box is a part of a cell: a range of u and a range of v.
type box [2][2]float64

func (b box) halves(axis int) [2]box {
	h := [2]box{b, b}
	middle := (b[axis][0] + b[axis][1]) / 2
	h[0][axis][1], h[1][axis][0] = middle, middle
	return h
}

type integrator struct {
	shape   Shape
	origin  r3.Vector
	density func(r, normal r3.Vector) float64
	cell    Cell
}

// integrate takes the closed form for each cell that has one.
func integrate(s Shape, origin r3.Vector, closed func(*revolution, r3.Vector) load, density func(r, normal r3.Vector) float64) (sum load) {
	nu, nv := s.NumSpans()
	boxes := min(max(allBoxes/(nu*nv), leastBoxes), mostBoxes)
	for c := range cells(s) {
		if r, ok := revolutionOf(s, c); ok {
			sum = sum.add(closed(&r, origin))
		} else {
			sum = sum.add((&integrator{s, origin, density, c}).adapt(boxes))
		}
	}
	return sum
}

func (in *integrator) rule(g gaussRule, b box) (sum load) {
	width, height := b[0][1]-b[0][0], b[1][1]-b[1][0]
	for i, u := range g.x {
		var line load
		for j, v := range g.x {
			jet := in.shape.Jet(in.cell, b[0][0]+u*width, b[1][0]+v*height)
			r, share := jet.At.Sub(in.origin), g.weight[i]*g.weight[j]*width*height
			w, du, dv := share*in.density(r, jet.U.Cross(jet.V)), jet.U.Norm(), jet.V.Norm()
			bound := r.Normalize().Mul(du*dv + jet.At.Norm()*(du+dv))
			line = line.add(load{w, share * in.density(r, bound), r.Mul(w), r.Norm()})
		}
		sum = sum.add(line)
	}
	return sum
}

// A trial is a box, halved along the axis where that makes the most difference.
type trial struct {
	halves [2]box
	loads  [2]load
	change float64
}

func (in *integrator) try(b box, whole load) (best trial) {
	total := 0.0
	for axis := range 2 {
		t := trial{halves: b.halves(axis)}
		t.loads = [2]load{in.rule(gauss().long, t.halves[0]), in.rule(gauss().long, t.halves[1])}
		t.change = whole.apart(t.loads[0].add(t.loads[1]))
		if total += t.change; axis == 0 || t.change > best.change {
			best = t
		}
	}
	best.change = total
	return best
}

// adapt integrates the cell, always dividing the box that is least certain.
func (in *integrator) adapt(maxBoxes int) load {
	whole := box{{0, 1}, {0, 1}}
	if sum := in.rule(gauss().short, whole); sum.apart(in.rule(gauss().shortest, whole)) <= settled*sum.size {
		return sum
	}
	trials := []trial{in.try(whole, in.rule(gauss().long, whole))}
	for {
		var sum load
		change, worst := 0.0, 0
		for i, t := range trials {
			sum, change = sum.add(t.loads[0]).add(t.loads[1]), change+t.change
			if t.change > trials[worst].change {
				worst = i
			}
		}
		if !(change > settled*sum.size) || len(trials) == maxBoxes {
			return sum
		}
		t := trials[worst]
		trials[worst] = in.try(t.halves[0], t.loads[0])
		trials = append(trials, in.try(t.halves[1], t.loads[1]))
	}
}
