package tin

import (
	"context"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/mass"
)

// Check holds a TIN to its own elements, and returns up to [MaxFaults] faults of each rule. For
// one that was built here, those are the conflicts in its input.
//
// Overlaps are decided exactly. The tolerance, in metres, is how far a triangle may reach over a
// line, and how far heights may differ, before that is a fault.
func (t *TIN) Check(ctx context.Context, tolerance float64) ([]Fault, error) {
	r, err := newRecipe(t.elements, Options{CRS: t.space.CRS, MaxLength: t.maxLength, Tolerance: tolerance})
	if err != nil {
		return nil, err
	}
	box := t.Envelope()
	scale := scaleAt(r.CRS, (box.Min().Y+box.Max().Y)/2)
	// Vertices where lines cross are rounded, whoever computed them.
	rounding := 4 * delaunay.Resolution * max(stretch(box.Min(), scale).Norm(), stretch(box.Max(), scale).Norm())
	c := checker{recipe: r, given: t.given, faults: t.ground().faults.clone(), slack: max(mass.InUnit(tolerance, r.CRS), rounding)}
	c.heightSlack, c.heights = c.slack/scale.Z, t.space.Layout.HasZ()
	for _, f := range r.figures {
		if f.kind == ControlContour {
			c.levelness(f)
		}
	}
	if t.given != nil {
		c.laid, c.onContour, c.met = t.given.laid(), map[int32]bool{}, map[meeting]bool{}
		for _, f := range r.figures {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			c.figure(f)
		}
		c.triangles()
		c.joints()
		c.gaps()
	}
	return c.faults.list, ctx.Err()
}

type checker struct {
	*recipe
	given              *given
	laid               *laid
	faults             faults
	slack, heightSlack float64
	heights            bool
	trimmed            bool           // stop lines or the maximum length may have worn the outline away
	onContour          map[int32]bool // vertices of the mesh
	met                map[meeting]bool
}

func (c *checker) levelness(contour *figure) {
	first := contour.paths[0][0]
	for _, p := range contour.paths[0] {
		if math.Abs(p.Z-first.Z) > c.heightSlack {
			c.faults.add(ContourNotLevel, contour.tag, p, "the control contour starts at the height %v, and has %v here", first.Z, p.Z)
			return
		}
	}
}

func (c *checker) figure(f *figure) {
	if f.kind.Dimension() == 0 {
		for _, p := range f.paths[0] {
			c.controlPoint(f, p)
		}
		return
	}
	reported := map[int32]bool{}
	for a, b := range f.sides {
		for t := range c.laid.touched(plan(a), plan(b)) {
			if i := c.laid.owner[t]; i >= 0 && !reported[i] {
				reported[i] = c.crossing(f, int(i), a, b)
				c.along(f, t, a, b)
			}
		}
	}
}

func (c *checker) controlPoint(f *figure, p r3.Vector) {
	t, z, ok := c.laid.find(plan(p), present)
	if !ok {
		return // gaps answers for that
	}
	nearest := math.Inf(1)
	for _, corner := range c.laid.corners(t) {
		nearest = min(nearest, planDistance(c.CRS, p, corner))
	}
	if nearest > c.slack {
		c.faults.warn(PointUnused, f.tag, p, "the control point is not a corner of any triangle")
	} else if f.heights && c.heights && math.Abs(z-p.Z) > c.heightSlack {
		c.faults.warn(HeightConflict, f.tag, p, "the control point has the height %v, and the triangles have %v", p.Z, z)
	}
}

// crossing reports a fault, and true, if the side ab of a figure crosses given triangle i.
func (c *checker) crossing(f *figure, i int, a, b r3.Vector) bool {
	at, crosses := c.depthIn(c.given.corners(i), a, b)
	switch {
	case crosses && f.binding():
		c.faults.add(BreaklineCrossed, c.given.tag(i), at, "triangle %d lies across a %s", i+1, f.kind)
	case crosses && c.given.status[i] == Visible:
		c.faults.add(StopLineCrossed, c.given.tag(i), at, "triangle %d lies across a stop line", i+1)
	}
	return crosses
}

// depthIn returns a point of the segment ab that is more than the slack inside a triangle.
func (c *checker) depthIn(f facet, a, b r3.Vector) (r3.Vector, bool) {
	scale := scaleAt(c.CRS, a.Y)
	offset := func(from, to r3.Vector) r2.Point { return plan(stretch(to.Sub(from), scale)) }
	lo, hi := 0.0, 1.0
	for i, corner := range f {
		along := offset(corner, f[(i+1)%3]).Normalize()
		atA, atB := along.Cross(offset(corner, a))-c.slack, along.Cross(offset(corner, b))-c.slack
		switch {
		case atA <= 0 && atB <= 0:
			return r3.Vector{}, false
		case atA < 0:
			lo = max(lo, atA/(atA-atB))
		case atB < 0:
			hi = min(hi, atA/(atA-atB))
		}
	}
	p := plan(a).Add(plan(b.Sub(a)).Mul((lo + hi) / 2))
	return lift(p, f.height(p)), lo < hi
}

// along looks at the corners of triangle t of the mesh that lie on the side ab of a figure.
func (c *checker) along(f *figure, t int, a, b r3.Vector) {
	if !f.hard() || !c.heights {
		return
	}
	for _, v := range c.laid.mesh.Triangle(t) {
		p := c.laid.position(v)
		on := a.Add(b.Sub(a).Mul(shareOf(plan(a), plan(b), plan(p))))
		if c.met[meeting{v, f}] || planDistance(c.CRS, p, on) > c.slack {
			continue
		}
		c.met[meeting{v, f}], c.onContour[v] = true, c.onContour[v] || f.kind == ControlContour
		// Where the line is steep, a shift within the slack changes its height by more.
		steepness := math.Abs(b.Z-a.Z) / planDistance(c.CRS, a, b)
		if math.Abs(p.Z-on.Z) > c.heightSlack+steepness*c.slack {
			c.faults.warn(HeightConflict, f.tag, p, "the %s has the height %v, and the triangles have %v", f.kind, on.Z, p.Z)
		}
	}
}

// A meeting is a vertex of the mesh that lies on a figure.
type meeting struct {
	vertex int32
	figure *figure
}

func (c *checker) triangles() {
	for i, v := range c.given.triangles {
		f, tag := c.given.corners(i), c.given.tag(i)
		if c.MaxLength > 0 && c.tooLong(f, c.slack) {
			a, b := f.longestSide(c.CRS)
			c.faults.add(SideTooLong, tag, a.Add(b).Mul(0.5), "triangle %d has a side of %.6g, and the maximum length is %v",
				i+1, planDistance(c.CRS, a, b), c.MaxLength)
		}
		if c.given.bounded && c.solid(f) && c.given.zoneOf(f) == absent {
			c.faults.add(OutsideBoundary, tag, f.centroid(), "triangle %d lies outside the boundary", i+1)
		}
		on := func(k int) bool { return c.onContour[c.laid.mesh.VertexOf(int(v[k]))] }
		if len(c.onContour) > 0 && f[0].Z == f[1].Z && f[1].Z == f[2].Z && on(0) && on(1) && on(2) && c.solid(f) {
			c.faults.warn(LevelTriangle, tag, f.centroid(), "triangle %d is level, with all its corners on control contours", i+1)
		}
	}
}

// solid reports whether the middle of a triangle is more than the slack from all its sides.
func (c *checker) solid(f facet) bool { return f.width(c.CRS) > 3*c.slack }
