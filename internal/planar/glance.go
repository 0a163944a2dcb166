package planar

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// A Glance is the filter before a [Scene]. Nearly every parcel is a few rings that come nowhere near
// meeting, and a Glance proves that in floating point. It never finds a fault: where it is not sure,
// the scene decides.
//
// It sees each edge as a chord with a slope, the tangent of the angle by which the edge may leave
// its chord at either end. A minor arc stays within that angle, over its chord, and within slope/4
// of the chord's length from it. If those regions meet only at their joints, the arcs can be pressed
// flat without any touching another, so the rings are as simple, nested and oriented as their chords.
type Glance struct {
	points []r2.Point // edge i runs from points[i] to points[i+1]
	slopes []float64  // for each point up to the last arc; 0 if the edge is straight
	arcs   []int32
	starts []int // of each ring, and then the number of points
	runs   []curve.Run
	sieve  index.Sieve
	box    index.Box
}

const (
	// glanceSlack is added to every slope. A difference of two points, and a product of two
	// differences, errs by an angle of a few times 2⁻⁵³, which moves a slope of up to steepestArc by
	// 17 times as much. That is still 2¹⁵ times less than this.
	glanceSlack = 0x1p-30
	steepestArc = 4

	// An arc may be taken as straight if it bends by 2⁻⁵⁰ of its coordinates. This is well clear of it.
	flattestArc = 0x1p-40

	// With coordinates under glanceCeiling no product overflows, and glanceFloor is far above what
	// one can lose to underflow.
	glanceCeiling, glanceFloor = 0x1p200, 0x1p-500
)

// Reset removes all rings.
func (g *Glance) Reset() {
	g.points, g.slopes, g.arcs, g.starts = g.points[:0], g.slopes[:0], g.arcs[:0], append(g.starts[:0], 0)
}

// Add adds a ring. It reports false unless that is a short one of straight edges and flat arcs in
// the given space, which join and close exactly.
func (g *Glance) Add(ring curve.Path, space primitive.Space) bool {
	var points primitive.Sequence
	start := len(g.points)
	if g.runs, points = curve.AppendRuns(g.runs[:0], ring); len(g.runs) > 0 {
		if points.Space() != space || points.At(0) != points.At(points.Len()-1) || !g.addRuns(points, g.runs) {
			return false
		}
	} else if !g.addSegments(ring, space) {
		return false
	}
	g.starts = append(g.starts, len(g.points))
	return len(g.points)-start > 3 && len(g.points) <= index.SieveLimit
}

func (g *Glance) addSegments(ring curve.Path, space primitive.Space) bool {
	var first, before primitive.Sequence
	for i := range ring.NumSegments() {
		var points primitive.Sequence
		var run [1]curve.Run
		switch segment := ring.Segment(i).(type) {
		case *curve.LineString:
			points = segment.Points()
		case *curve.ArcString:
			points, run[0].Arcs = segment.Points(), true
		}
		if run[0].Last = points.Len() - 1; run[0].Last < 1 || points.Space() != space {
			return false
		}
		if i == 0 {
			first = points
		} else if g.points = g.points[:len(g.points)-1]; before.At(before.Len()-1) != points.At(0) {
			return false
		}
		if before = points; !g.addRuns(points, run[:]) {
			return false
		}
	}
	return first.Len() > 0 && first.At(0) == before.At(before.Len()-1)
}

// addRuns adds some points, and then turns the middle point of each arc into its slope.
func (g *Glance) addRuns(points primitive.Sequence, runs []curve.Run) bool {
	start := len(g.points)
	if start+points.Len() > 2*index.SieveLimit {
		return false
	}
	if g.points = points.AppendPlan(g.points); len(runs) == 1 && !runs[0].Arcs {
		return true
	}
	if space := points.Space(); space.Layout.HasZ() || space.CRS.Geographic() {
		return !slices.ContainsFunc(runs, func(r curve.Run) bool { return r.Arcs }) // those are no circles in this plane
	}
	known := len(g.slopes)
	g.slopes = slices.Grow(g.slopes, len(g.points)-known)[:len(g.points)]
	clear(g.slopes[known:])
	all, from, kept := g.points, start, start
	for _, run := range runs {
		for ; !run.Arcs && from < start+run.Last; from, kept = from+1, kept+1 {
			all[kept+1] = all[from+1]
		}
		for ; from < start+run.Last; from, kept = from+2, kept+1 {
			if g.slopes[kept] = slopeOf(all[kept], all[from+1], all[from+2]); g.slopes[kept] == 0 {
				return false
			}
			all[kept+1], g.arcs = all[from+2], append(g.arcs, int32(kept))
		}
	}
	g.points, g.slopes = all[:kept+1], g.slopes[:kept+1]
	return true
}

// slopeOf returns that of the arc through three points, or 0 if it is too steep or too flat. The
// angle between its two chords is the one by which it leaves the whole chord.
func slopeOf(from, via, to r2.Point) float64 {
	in, out := via.Sub(from), to.Sub(via)
	sin, cos, reach := math.Abs(in.Cross(out)), in.Dot(out), taxicab(in)+taxicab(out)
	if sin > flattestArc*(taxicab(from)+reach)*reach+glanceFloor && sin < steepestArc*cos {
		return sin / cos
	}
	return 0
}

func (g *Glance) slope(e int) float64 {
	if e < len(g.slopes) {
		return g.slopes[e] + glanceSlack
	}
	return glanceSlack
}

// Apart reports whether it is sure that no ring meets itself or another, or repeats a point.
func (g *Glance) Apart() bool {
	if g.box = g.sieve.Load(g.points); !(max(g.box.MaxX, g.box.MaxY, -g.box.MinX, -g.box.MinY) < glanceCeiling) {
		return false
	}
	for _, e := range g.arcs {
		from, to := g.points[e], g.points[e+1]
		height := g.slope(int(e)) / 4
		x, y := height*math.Abs(to.Y-from.Y), height*math.Abs(to.X-from.X)
		box := index.BoxOf(from, to)
		box = index.Box{MinX: box.MinX - x, MinY: box.MinY - y, MaxX: box.MaxX + x, MaxY: box.MaxY + y}
		g.sieve.Set(int(e), box)
		g.box = g.box.Union(box)
	}
	for i, end := range g.starts[1:] {
		if first := g.starts[i]; !foldsShow(end-1-first, first >= len(g.slopes)) && !g.jointsOpen(first, end-1) {
			return false
		}
		g.sieve.Drop(end - 1)
	}
	for e, f := range g.sieve.Pairs {
		if !g.closes(e, f) && !g.clears(e, f) && !g.clears(f, e) {
			return false
		}
	}
	return true
}

// jointsOpen reports whether the edges from first up to end leave each joint in directions that
// their slopes cannot close. For an angle α between chords that is sin(α − φ − ψ) > 0, divided by
// cos φ cos ψ.
func (g *Glance) jointsOpen(first, end int) bool {
	in, s := g.points[end].Sub(g.points[end-1]), g.slope(end-1)
	for e := first; e < end; e++ {
		out, t := g.points[e+1].Sub(g.points[e]), g.slope(e)
		if !(math.Abs(in.Cross(out))*(1-s*t)+in.Dot(out)*(s+t) > glanceFloor) {
			return false
		}
		in, s = out, t
	}
	return true
}

// closes reports whether two edges are the first and the last of a ring.
func (g *Glance) closes(e, f int) bool {
	i := slices.Index(g.starts, e)
	return i >= 0 && g.starts[i+1] == f+2
}

// clears reports whether edge f is sure to lie to one side of edge e, or beyond one of its ends.
func (g *Glance) clears(e, f int) bool {
	a, b, c, d := g.points[e], g.points[e+1], g.points[f], g.points[f+1]
	u, near, far := b.Sub(a), c.Sub(a), d.Sub(a)
	// These are distances times the length of u, for which its taxicab length is a bound.
	length := taxicab(u)
	along := length*(g.slope(f)/4*taxicab(d.Sub(c))+glanceSlack*(length+taxicab(near))) + glanceFloor
	across := along + length*length*g.slope(e)/4
	return min(u.Cross(near), u.Cross(far)) > across || max(u.Cross(near), u.Cross(far)) < -across ||
		min(u.Dot(near), u.Dot(far))-u.Dot(u) > along || max(u.Dot(near), u.Dot(far)) < -along
}

// Box returns a box around the rings, to within rounding where there are arcs. Like the methods
// below, it is for rings that are [Glance.Apart].
func (g *Glance) Box() index.Box { return g.box }

func (g *Glance) ring(i int) []r2.Point { return g.points[g.starts[i]:g.starts[i+1]] }

// Winding returns +1 if a ring is sure to run counter-clockwise, −1 if clockwise, and else 0.
func (g *Glance) Winding(ring int) int {
	points := g.ring(ring)
	area, origin, before, at := 0.0, points[0].X, points[0].Y, points[1]
	for _, next := range points[2:] {
		area, before, at = area+(at.X-origin)*(next.Y-before), at.Y, next
	}
	// At most 2⁸ terms, none larger than the box, pass through at most 2⁹ roundings of 2⁻⁵³.
	if math.Abs(area) > glanceSlack*(g.box.MaxX-g.box.MinX)*(g.box.MaxY-g.box.MinY)+glanceFloor {
		return int(math.Copysign(1, area))
	}
	return 0
}

// Surrounds reports whether one ring lies around another.
func (g *Glance) Surrounds(outer, inner int) (inside bool) {
	points, p := g.ring(outer), g.points[g.starts[inner]]
	for i, to := range points[1:] {
		if from := points[i]; from.Y > p.Y != (to.Y > p.Y) && exact.Orient(from, to, p) > 0 == (to.Y > p.Y) {
			inside = !inside
		}
	}
	return inside
}
