package spline

import (
	"fmt"
	"slices"
)

// Control point i of a span is the blossom of the knots window[i:i+p]. Everything here replaces
// one argument of a blossom at a time, which takes a convex combination of two neighbours.

// clampStart makes a span start at x with a knot of full multiplicity, in place.
func clampStart(points []Point, window []float64, x float64) {
	p := len(points) - 1
	for r := range p {
		for i := range p - r {
			points[i] = Mix(points[i], points[i+1], (x-window[i+r])/(window[i+p]-window[i+r]))
		}
	}
	for i := range p {
		window[i] = x
	}
}

// clampEnd makes a span end at x with a knot of full multiplicity, in place.
func clampEnd(points []Point, window []float64, x float64) {
	p := len(points) - 1
	for r := range p {
		for i := p; i > r; i-- {
			points[i] = Mix(points[i-1], points[i], (x-window[i-1])/(window[i+p-r-1]-window[i-1]))
		}
	}
	for i := range p {
		window[p+i] = x
	}
}

// extract turns the control points of a span into its Bézier points, in place.
func extract(points []Point, window []float64) {
	p := len(points) - 1
	if p == 0 {
		return
	}
	scratch := append(make([]float64, 0, 2*UsualDegree), window...)
	if window[0] != window[p-1] {
		clampStart(points, scratch, window[p-1])
	}
	if window[p] != window[2*p-1] {
		clampEnd(points, scratch, window[p])
	}
}

// Extract turns the degree + 1 control points of a span into its Bézier points, in place.
func (k Knots) Extract(span int, points []Point) { extract(points, k.window(span)) }

// basis returns the basis function of control point i of a span, as the X of a Bézier curve that
// takes the place of scratch.
func basis(scratch []Point, window []float64, i int) Bezier {
	for j := range scratch {
		scratch[j] = Point{W: 1}
	}
	scratch[i].At.X = 1
	extract(scratch, window)
	return scratch
}

// Insert returns the same spline with one more knot, and so one more control point.
func (k Knots) Insert(points []Point, x float64) (Knots, []Point, error) {
	span, p := k.Locate(x), k.degree
	if lo, hi := k.Interval(span); !(lo <= x && x <= hi) {
		lo, _ = k.Interval(0)
		_, hi = k.Interval(k.NumSpans() - 1)
		return Knots{}, nil, fmt.Errorf("the knot %v lies outside the curve, which runs from %v to %v", x, lo, hi)
	}
	if i, _ := slices.BinarySearch(k.values, x); k.values[i+p-1] == x {
		return Knots{}, nil, fmt.Errorf("the knot %v already has the multiplicity %d that the degree allows", x, p)
	}
	first, window := k.First(span), k.window(span)
	refined := slices.Concat(points[:first+p], points[first+p-1:])
	for i := range p {
		refined[first+i+1] = Mix(points[first+i], points[first+i+1], (x-window[i])/(window[i+p]-window[i]))
	}
	return knotsOf(p, slices.Concat(k.values[:first+p+1], []float64{x}, k.values[first+p+1:])), refined, nil
}

// Cut returns the clamped spline from the fraction u0 of one span to the fraction u1 of the same
// or a later one. The points start with those of the first span, end with those of the last, and
// are overwritten. It reports false if the knots are too coarse to tell the two places apart.
func (k Knots) Cut(points []Point, first int, u0 float64, last int, u1 float64) (Knots, []Point, bool) {
	p := k.degree
	part := knotsOf(p, slices.Clone(k.values[k.First(first):k.First(last)+2*p+2]))
	part.rebase()
	x0, x1 := part.value(0, u0), part.value(last-first, u1)
	if x0 >= x1 {
		return Knots{}, nil, false
	}
	// Rounding may have moved an end onto a knot, which leaves nothing of its span.
	first, last = part.Locate(x0), part.Locate(x1)
	if lo, _ := part.Interval(last); lo == x1 {
		last--
	}
	from, to := part.First(first), part.First(last)
	clampStart(points[from:from+p+1], part.window(first), x0)
	clampEnd(points[to:to+p+1], part.window(last), x1)
	values := part.values[from : to+2*p+2]
	values[0], values[len(values)-1] = x0, x1
	return knotsOf(p, values), points[from : to+p+1], true
}

func (k Knots) value(span int, u float64) float64 {
	lo, hi := k.Interval(span)
	if u == 1 {
		return hi
	}
	return min(lo+(hi-lo)*u, hi)
}

// rebase moves knots that lie far from zero, such as time stamps, to start there, which frees
// digits for the values between them. Within a factor of two the subtraction is exact.
func (k Knots) rebase() {
	lo, hi := k.values[0], k.values[len(k.values)-1]
	if hi <= 2*lo || lo >= 2*hi {
		for i := range k.values {
			k.values[i] -= lo
		}
	}
}
