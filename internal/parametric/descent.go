package parametric

import (
	"math"

	"github.com/golang/geo/r3"
)

// descent finds a local minimum within one cell, by Newton's method kept to the cell.
type descent struct {
	shape Shape
	cell  Cell
	goal  objective
}

// probe is the objective at one place.
type probe struct {
	cell  Cell
	t     [2]float64
	at    r3.Vector
	value float64
	noise float64 // what the rounding of the position can do to the value
	slope [2]float64
}

// All but the last are fractions of a cell.
const (
	leastStep   = 0x1p-46 // a shorter step moves the position by its rounding only
	longestStep = 0.25    // a longer one might leave the dip that the sample showed
	// curvatureStep is the width of the differences that give second derivatives from first ones.
	// They only steer, so their error of that order slows the descent but does not move its end.
	curvatureStep = 0x1p-24
	maxSteps      = 60
)

// positionError is the relative error of an evaluated position: a few roundings.
const positionError = 0x1p-50

func (d *descent) probe(t [2]float64) probe {
	jet := d.shape.Jet(d.cell, t[0], t[1])
	value, gradient := d.goal(jet.At)
	noise := positionError * (math.Abs(value) + gradient.Norm()*jet.At.Norm())
	return probe{d.cell, t, jet.At, value, noise, [2]float64{gradient.Dot(jet.U), gradient.Dot(jet.V)}}
}

func (d *descent) from(t [2]float64) probe {
	p := d.probe(t)
	for range maxSteps {
		h := d.curvature(p)
		next, ok := d.along(p, newton(p, h))
		for axis := 0; axis < 2 && !ok; axis++ {
			next, ok = d.along(p, downhill(p, h, axis))
		}
		if !ok {
			break
		}
		p = next
	}
	return p
}

func (d *descent) curvature(p probe) (h [2][2]float64) {
	for axis := range 2 {
		t, step := p.t, math.Copysign(curvatureStep, 0.5-p.t[axis])
		t[axis] += step
		q := d.probe(t)
		h[axis] = [2]float64{(q.slope[0] - p.slope[0]) / step, (q.slope[1] - p.slope[1]) / step}
	}
	return h
}

// held reports whether the slope presses a parameter against the border of the cell.
func (p probe) held(axis int) bool {
	return p.t[axis] == 0 && p.slope[axis] > 0 || p.t[axis] == 1 && p.slope[axis] < 0
}

// newton returns the step to the bottom of the bowl, or none if there is no bowl.
func newton(p probe, h [2][2]float64) [2]float64 {
	mixed := (h[0][1] + h[1][0]) / 2
	if p.held(0) || p.held(1) || !(h[0][0] > 0 && h[1][1] > 0) {
		return [2]float64{}
	}
	// In a valley that curves or is level the determinant is nothing or less. Its size, kept
	// above its own error, still sends the step along the valley floor.
	det := max(math.Abs(h[0][0]*h[1][1]-mixed*mixed), curvatureStep*h[0][0]*h[1][1])
	step := [2]float64{(mixed*p.slope[1] - h[1][1]*p.slope[0]) / det, (mixed*p.slope[0] - h[0][0]*p.slope[1]) / det}
	if step[0]*p.slope[0]+step[1]*p.slope[1] > 0 {
		return [2]float64{-step[0], -step[1]}
	}
	return step
}

// downhill returns a step along one parameter. It leaves a ridge even where that is level.
func downhill(p probe, h [2][2]float64, axis int) (step [2]float64) {
	switch slope, bend := p.slope[axis], h[axis][axis]; {
	case p.held(axis):
	case bend > 0:
		step[axis] = -slope / bend
	case slope != 0:
		step[axis] = -math.Copysign(longestStep, slope)
	case bend < 0:
		step[axis] = math.Copysign(longestStep, 0.5-p.t[axis])
	}
	return step
}

// along shortens a step until it leads lower. Near the bottom the value drowns in its rounding
// long before the slope does, so there a step counts that halves the slope.
func (d *descent) along(p probe, step [2]float64) (probe, bool) {
	length := max(math.Abs(step[0]), math.Abs(step[1]))
	for k := min(1, longestStep/length); k*length > leastStep; k /= 4 {
		t := [2]float64{min(max(p.t[0]+k*step[0], 0), 1), min(max(p.t[1]+k*step[1], 0), 1)}
		if t == p.t {
			break
		}
		q := d.probe(t)
		before, after := step[0]*p.slope[0]+step[1]*p.slope[1], step[0]*q.slope[0]+step[1]*q.slope[1]
		if q.value < p.value-p.noise {
			return q, true
		}
		if q.value <= p.value+p.noise && -k*before <= 4*p.noise {
			return q, k == 1 && math.Abs(after) < math.Abs(before)/2
		}
	}
	return p, false
}
