package valid

import (
	"fmt"
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/written"
)

// joint checks that segment i starts where the one before it ends.
func (c *checker) joint(path curve.Path, i int, name subject, s site) {
	before, after := path.Segment(i-1), path.Segment(i)
	if before.End() == after.Start() {
		return
	}
	switch gap := c.gap(before, after); {
	case gap.excuse != "":
		c.warn(CurveGap, c.segmentSite(path, i, s), before.End(),
			"%v has a gap of %s between segments %d and %d, which is bridged: %s", name, metres(gap.metres), i, i+1, gap.excuse)
	case gap.open:
		c.report(CurveGap, c.segmentSite(path, i, s), before.End(), "%v has a gap of %s between segments %d and %d",
			name, metres(gap.metres), i, i+1)
	}
}

// closure checks that a ring ends where it starts.
func (c *checker) closure(ring curve.Path, name subject, s site) {
	last, first := ring.Segment(ring.NumSegments()-1), ring.Segment(0)
	if last.End() == first.Start() {
		return
	}
	switch gap := c.gap(last, first); {
	case gap.excuse != "":
		c.warn(RingNotClosed, s, last.End(),
			"%v ends %s from its start, which is bridged: %s", name, metres(gap.metres), gap.excuse)
	case gap.open:
		c.report(RingNotClosed, s, last.End(), "%v is not closed: it ends %s from its start%s", name, metres(gap.metres), runsOn(first))
	}
}

// runsOn explains an open ring that is several rings written as one, as some programs write holes.
func runsOn(first curve.Segment) string {
	points, _ := vertices(first)
	const least = 3 // points in a ring
	for i := least; i < points.Len()-least; i++ {
		if points.At(i) == points.At(0) {
			return fmt.Sprintf("; it is back there at vertex %d, so what follows may be meant as a hole, which needs a ring of its own", i+1)
		}
	}
	return ""
}

// gap is the way from the end of one segment to the start of another.
type gap struct {
	metres float64
	open   bool   // more than the tolerance allows
	excuse string // why an open gap is only a warning, if it is
}

const (
	// writtenRounding is how far two segments may disagree about one position that each has
	// written to fifteen digits.
	writtenRounding = 1e-14
	// aixmGap, relative to the radius, is what the rounded radii and bearings of published
	// airspace leave at an arc by centre.
	aixmGap = 0.01
)

func (c *checker) gap(before, after curve.Segment) gap {
	space, end := before.Space(), before.End()
	start := after.Start()
	if c.flat() {
		start.Z = end.Z
	}
	g := gap{metres: written.Apart(space, end, start)}
	if !space.CRS.SameHorizontal(after.Space().CRS) && space.CRS != nil && after.Space().CRS != nil {
		return g // mixed-crs says why the ends cannot be compared
	}
	allowed := 0.0
	if space.CRS.Geographic() && math.Abs(start.X-end.X) > 180 { // adding a whole turn rounds
		allowed = written.EndRounding * written.Magnitude(space, end)
	}
	if !curve.StatedEnds(before) || !curve.StatedEnds(after) {
		allowed = max(c.Tolerance, written.EndRounding*written.Magnitude(space, end))
	}
	switch g.open = g.metres > allowed; {
	case !g.open:
	case c.Profile == AIXM && g.metres < aixmGap*max(centerRadius(before), centerRadius(after)):
		g.excuse = "it is under 1% of the radius of the arc"
	case before != after && g.metres <= min(c.Tolerance, writtenRounding*written.Magnitude(space, end)):
		g.excuse = "the two positions differ only in their last digits"
	}
	return g
}

// centerRadius is the radius in metres of an arc by centre, and 0 for any other segment.
func centerRadius(segment curve.Segment) float64 {
	switch arc := segment.(type) {
	case *curve.CenterArc:
		return arc.Space().CRS.Unit().Metres(arc.Radius())
	case *curve.GeodesicCenterArc:
		return arc.Radius()
	}
	return 0
}
