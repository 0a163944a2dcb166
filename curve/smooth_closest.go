package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

// Closest implements [Segment].
func (s *smooth) Closest(p r3.Vector) (t, distance float64) {
	if s.spans == 0 {
		return 0, math.Inf(1)
	}
	n := nearest{smooth: s, target: p, table: s.cellTable(), distance: math.Inf(1), reach: math.Inf(1)}
	first, last := n.probe(0), n.probe(len(n.table))
	n.slack = 4 * fitError * (first.distance + last.along)
	n.search(first, last)
	if !(n.distance <= n.reach+n.slack) { // only where a span has run out of cells
		return n.reachedAt, n.reach
	}
	return n.t, n.distance
}

// nearest is a search for the closest position. Distance is flat around its minimum, and
// comparing distances would fix the place to half the digits. So probes only prune, and the
// answer is a zero of the slope or the end of a span.
type nearest struct {
	*smooth
	target           r3.Vector
	table            []cell
	t, distance      float64 // the best answer so far
	reachedAt, reach float64 // the best probe so far
	slack            float64 // the error of a length or a distance
}

// probe is the start of a cell: how far along the curve it is, and how far from the target.
type probe struct {
	cell            int
	along, distance float64
}

func (n *nearest) probe(i int) probe {
	span, u := n.spans-1, 1.0
	if i < len(n.table) {
		span, u = n.table[i].span, n.table[i].u0
	}
	distance, _ := n.gap(span, u)
	if distance < n.reach {
		n.reachedAt, n.reach = float64(span)+u, distance
	}
	return probe{i, n.lengthTo(span, u), distance}
}

// gap returns the distance to the target, and the slope of half its square.
func (n *nearest) gap(span int, u float64) (distance, slope float64) {
	anchor, j := n.shape.anchor(span), n.shape.jet(span, u)
	system := n.space.CRS
	if !system.Geographic() {
		away := anchor.Sub(n.target).Add(j.offset)
		return away.Norm(), away.Dot(j.first)
	}
	p, unit := anchor.Add(j.offset), system.Unit()
	way := system.Ellipsoid().Inverse(
		geodesy.Point{Lon: unit.Degrees(n.target.X), Lat: unit.Degrees(n.target.Y)},
		geodesy.Point{Lon: unit.Degrees(p.X), Lat: max(-90, min(unit.Degrees(p.Y), 90))})
	distance = way.Length()
	return distance, distance * direction(90-way.EndAzimuth()).Dot(scaled(j.first, metresPerUnit(system, p.Y)))
}

// search looks between two probes. No position there is nearer than half of what is left of
// their two distances after the length between them is taken off.
func (n *nearest) search(a, b probe) {
	if !((a.distance+b.distance-(b.along-a.along))/2 <= min(n.reach, n.distance)+n.slack) {
		return
	}
	if b.cell == a.cell+1 {
		n.searchCell(&n.table[a.cell], a, b)
		return
	}
	middle := n.probe((a.cell + b.cell) / 2)
	if a.distance <= b.distance {
		n.search(a, middle)
		n.search(middle, b)
	} else {
		n.search(middle, b)
		n.search(a, middle)
	}
}

func (n *nearest) searchCell(c *cell, a, b probe) {
	slope := func(u float64) float64 {
		_, slope := n.gap(c.span, u)
		return slope
	}
	try := func(u float64) {
		if distance, _ := n.gap(c.span, u); distance < n.distance {
			n.t, n.distance = float64(c.span)+u, distance
		}
	}
	if c.u0 == 0 && slope(0) >= 0 {
		try(0)
	}
	length := b.along - a.along
	z := zeroSearch{noise: roundoff * (a.distance + length) * length / c.width()}
	z.run(c.u0, c.u1, slope, try)
	if c.u1 == 1 && slope(1) <= 0 {
		try(1)
	}
}
