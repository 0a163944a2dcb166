// Package hull finds the convex hull of points and circular arcs in the plane.
//
// The hull of the points is exact. Arcs are then weighed against it, and against each other, by
// how far each reaches in every direction. Where the lead changes, their common tangent lies.
package hull

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// roundError bounds, relative to the largest coordinate, the error of a position on an arc.
const roundError = 0x1p-50

// Side is a part of a hull, which ends where the next one starts.
type Side struct {
	From r2.Point
	Via  r2.Point // of an arc
	Arc  bool
}

// Builder collects what a hull is to hold. The zero value is empty.
type Builder struct {
	points []r2.Point
	arcs   []site
}

// AddPoint adds a point.
func (b *Builder) AddPoint(p r2.Point) { b.points = append(b.points, p) }

// AddArc adds the arc through three points, given its velocity at the start, which is as long as
// the arc, and its curvature, which is positive to the left.
func (b *Builder) AddArc(from, via, to, velocity r2.Point, curvature float64) {
	b.points = append(b.points, from, via, to)
	sweep, heading := velocity.Norm()*math.Abs(curvature), math.Atan2(velocity.Y, velocity.X)
	if !(sweep > 0) {
		return
	}
	if curvature < 0 {
		from, to, heading = to, from, heading-sweep+math.Pi
	}
	normal := math.Mod(heading-math.Pi/2+2*wholeTurn, wholeTurn)
	b.arcs = append(b.arcs, site{from, via, to, 1 / math.Abs(curvature), normal, min(sweep, wholeTurn)})
}

// Sides returns the hull, counter-clockwise. It has one side if it is a point, and two straight
// ones if it is a line.
func (b *Builder) Sides(ctx context.Context) ([]Side, error) {
	corners := convex(b.points)
	var c contest
	for _, p := range corners {
		c.rounding = max(c.rounding, roundError*max(math.Abs(p.X), math.Abs(p.Y)))
	}
	arcs := slices.DeleteFunc(b.arcs, func(s site) bool { return s.sagitta(s.sweep) <= c.rounding })
	if len(arcs) > 0 {
		leaders := c.merge(c.among(ctx, arcs), cornerLeads(corners))
		if sides := c.trace(leaders); sides != nil {
			return sides, ctx.Err()
		}
	}
	sides := make([]Side, len(corners))
	for i, p := range corners {
		sides[i].From = p
	}
	return sides, ctx.Err()
}

// convex sorts some points, and returns the corners of their hull counter-clockwise from the west.
func convex(points []r2.Point) (corners []r2.Point) {
	slices.SortFunc(points, func(a, b r2.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	for range 2 { // the lower side, then the upper
		first := len(corners)
		for _, p := range points {
			for n := len(corners); n > first+1 && exact.Orient(corners[n-2], corners[n-1], p) <= 0; n-- {
				corners = corners[:n-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(points)
	}
	return corners
}

// bow is an arc of the hull, with the points that may lie between it and the next.
type bow struct {
	sides  []Side
	to     r2.Point
	beyond []r2.Point
}

// trace turns the leads all round into sides. It returns nil if no arc is left.
func (c *contest) trace(leads []lead) (sides []Side) {
	start := 0.0
	if n := len(leads); n > 1 && leads[0].site == leads[n-1].site && leads[0].site.normal+leads[0].site.sweep > wholeTurn &&
		wholeTurn-leads[n-2].until+leads[0].until <= leads[0].site.sweep+angleError {
		start, leads = leads[n-2].until-wholeTurn, leads[:n-1]
	}
	bows := []bow{{}} // the first gathers the points before any arc
	for _, l := range leads {
		from, to := l.site.at(start, c.rounding), l.site.at(l.until, c.rounding)
		if last := &bows[len(bows)-1]; l.site.sagitta(l.until-start) <= c.rounding {
			last.beyond = append(last.beyond, from, to)
		} else {
			bows = append(bows, bow{sides: l.site.sides(start, l.until, c.rounding), to: to})
		}
		start = l.until
	}
	last := &bows[len(bows)-1]
	last.beyond, bows = append(last.beyond, bows[0].beyond...), bows[1:]
	for i, b := range bows {
		sides = c.appendWay(append(sides, b.sides...), b.to, bows[(i+1)%len(bows)].sides[0].From, b.beyond)
	}
	return sides
}

// appendWay appends the straight sides from the end of an arc to the start of the next. Taking the
// hull of the points between them once more puts right what ties have disordered.
func (c *contest) appendWay(sides []Side, from, to r2.Point, points []r2.Point) []Side {
	near := func(p, q r2.Point) bool { return p.Sub(q).Norm() <= 4*c.rounding }
	if near(from, to) {
		return sides
	}
	across := to.Sub(from).Normalize()
	points = slices.DeleteFunc(points, func(p r2.Point) bool {
		return across.Cross(p.Sub(from)) >= -c.rounding || near(p, from) || near(p, to)
	})
	corners := convex(append(points, from, to))
	for i := slices.Index(corners, from); corners[i] != to; i = (i + 1) % len(corners) {
		sides = append(sides, Side{From: corners[i]})
	}
	return sides
}
