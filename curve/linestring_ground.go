package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/mass"
)

// This file measures a line string in a geographic system. Its edges are straight in longitude
// and latitude, so its speed on the ground changes along each of them.

func (l *LineString) geographic() bool { return l.Space().CRS.Geographic() }

// groundLength returns the length, and fills in that to each point if there is a table.
func (l *LineString) groundLength(table []float64) float64 {
	system, sum := globe.Of(l.Space().CRS), 0.0
	p := system.Point(l.Start())
	for i := 1; i < l.points.Len(); i++ {
		q := system.Point(l.points.At(i))
		sum, p = sum+system.LinearLength(p, q), q
		if table != nil {
			table[i] = sum
		}
	}
	return sum
}

func (l *LineString) groundLengthTo(t float64) float64 {
	i, _ := locate(t, l.NumSpans())
	system, table := globe.Of(l.Space().CRS), l.lengthTable()
	return min(table[i]+system.LinearLength(system.Point(l.points.At(i)), system.Point(l.At(t))), table[i+1])
}

// groundParamAt corrects the parameter t, at which the edge would reach a distance if its speed
// were steady, by Newton's method inside a bracket.
func (l *LineString) groundParamAt(distance, t float64) float64 {
	// After a step this short the error is its square, below the rounding error.
	const lastStep, maxSteps = 0x1p-30, 64
	i, u := locate(t, l.NumSpans())
	if u == 0 || u == 1 {
		return t
	}
	system := globe.Of(l.Space().CRS)
	edge := system.Linear(l.points.At(i), l.points.At(i+1))
	distance -= l.lengthTable()[i]
	lo, hi := 0.0, 1.0
	for range maxSteps {
		at := edge.At(u)
		step := (distance - system.LinearLength(edge.From, at.Point)) / at.Speed()
		if math.Abs(step) < lastStep {
			return float64(i) + clamp(u+step, 1)
		}
		if step > 0 {
			lo = u
		} else {
			hi = u
		}
		if u += step; !(lo < u && u < hi) {
			u = (lo + hi) / 2
		}
	}
	return float64(i) + u
}

func (l *LineString) groundCentroid() (r3.Vector, bool) {
	var center mass.Center
	system := globe.Of(l.Space().CRS)
	center.Add(l.Start(), 0)
	for i := range l.NumSpans() {
		edge := system.Linear(l.points.At(i), l.points.At(i+1))
		globe.Integrate(edge.Bend(), func(u, weight float64) {
			center.Add(lerp(l.points.At(i), l.points.At(i+1), u), weight*edge.At(u).Speed())
		})
	}
	return center.Position()
}

// groundClosest halves the line string, and passes over each part that is too short to come
// nearer to p than the best position so far.
func (l *LineString) groundClosest(p r3.Vector) (t, distance float64) {
	system, table := globe.Of(l.Space().CRS), l.lengthTable()
	apart := func(i int) float64 {
		d := system.Apart(p, l.points.At(i))
		if d < distance {
			t, distance = float64(i), d
		}
		return d
	}
	var search func(i, j int, di, dj float64)
	search = func(i, j int, di, dj float64) {
		switch {
		case i == j || !((di+dj-(table[j]-table[i]))/2 < distance):
		case j == i+1:
			edge := &plottedEdge{}
			edge.init(edge, l.Space(), 1, l.points.At(i), l.points.At(j))
			if u, d := edge.Closest(p); d <= distance {
				t, distance = float64(i)+u, d
			}
		default:
			k := (i + j) / 2
			dk := apart(k)
			if di <= dj {
				search(i, k, di, dk)
				search(k, j, dk, dj)
			} else {
				search(k, j, dk, dj)
				search(i, k, di, dk)
			}
		}
	}
	distance = math.Inf(1)
	search(0, l.NumSpans(), apart(0), apart(l.NumSpans()))
	return t, distance
}

// plottedEdge hands one edge to the engine for smooth segments.
type plottedEdge struct{ smooth }

func (e *plottedEdge) anchor(int) r3.Vector { return e.start }

func (e *plottedEdge) jet(_ int, u float64) jet {
	chord := e.end.Sub(e.start)
	return jet{offset: chord.Mul(u), first: chord}
}

func (l *LineString) groundArea(lat float64) (area float64) {
	system := globe.Of(l.Space().CRS)
	p := system.Point(l.Start())
	for i := 1; i < l.points.Len(); i++ {
		q := system.Point(l.points.At(i))
		area, p = area+system.LinearArea(p, q, lat), q
	}
	return area
}

func (l *LineString) sampleGround(add sampler) {
	system := globe.Of(l.Space().CRS)
	for i := range l.NumSpans() {
		sampleEdge(system, l.points.At(i), l.points.At(i+1), add)
	}
}

func sampleEdge(system globe.System, from, to r3.Vector, add sampler) {
	edge := to.Sub(from)
	globe.Integrate(system.Linear(from, to).Bend(), func(u, weight float64) { add(from.Add(edge.Mul(u)), edge, weight) })
}
