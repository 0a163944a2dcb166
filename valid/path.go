package valid

import (
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
)

// line checks a path that is a geometry of its own, and so may cross itself.
func (c *checker) line(path curve.Path, s site) {
	if c.empty(path, s) {
		return
	}
	name := subject{noun: "curve"}
	if c.path(path, name, s) && c.wants(NotSimple) {
		c.simple(path, name, s)
	}
}

// path checks the segments of a path that is not empty, and their joints. It reports whether
// the path has any length.
func (c *checker) path(path curve.Path, name subject, s site) (moves bool) {
	for i := range path.NumSegments() {
		segment := path.Segment(i)
		if system := segment.Space().CRS; system != c.system {
			c.useCRS(system, c.segmentSite(path, i, s), segment.Start())
		}
		if i > 0 {
			c.joint(path, i, name, s)
		}
		if c.segment(path, i, name, s) {
			moves = true
		} else if path.NumSegments() > 1 && segment.NumSpans() == 0 {
			c.report(TooFewPoints, c.segmentSite(path, i, s), segment.Start(),
				"segment %d of %v has one point; it needs at least 2", i+1, name)
		}
	}
	if !moves {
		c.broken++
		c.report(TooFewPoints, s, path.Segment(0).Start(), "%v has no length: all of it lies at one position", name)
	}
	return moves
}

// segment checks one segment, and reports whether it has any length.
func (c *checker) segment(path curve.Path, i int, name subject, s site) (moves bool) {
	segment := path.Segment(i)
	if points, ok := vertices(segment); ok {
		if points.Len() > 1 && !c.wants(RepeatedPoint) && points.At(0).X != points.At(1).X {
			return true
		}
		repeats, first := c.countRepeats(points)
		if moves = repeats < points.Len()-1; repeats > 0 && (moves || path.NumSegments() > 1) {
			c.reportRepeats(path, i, first, repeats, name, s)
		}
		return moves
	}
	moves = segment.Start() != segment.End() || segment.Length() > 0
	switch arc := segment.(type) {
	case *curve.ArcString:
		for span := 0; span < arc.NumSpans(); span += 2 {
			c.arc(path, i, span, arc.Turn(span/2) != 0 || written.Bends(arc, span), name, s)
		}
	case *curve.GeodesicArcString:
		for span := 0; span < arc.Points().Len()-1; span += 2 {
			_, _, round := arc.Circle(span / 2)
			c.arc(path, i, span, round, name, s)
		}
	case *curve.Circle:
		c.arc(path, i, 0, written.Bends(arc, 0), name, s)
	case *curve.GeodesicCircle:
		_, _, round := arc.Circle()
		c.arc(path, i, 0, round, name, s)
	case *curve.CenterArc, *curve.GeodesicCenterArc:
		if !moves {
			c.report(DegenerateArc, c.segmentSite(path, i, s), arc.Start(),
				"the arc by centre in segment %d of %v is a single position: its radius is zero or its angles are equal", i+1, name)
		}
	}
	return moves
}

// vertices returns the points of a segment that has an edge from each to the next.
func vertices(segment curve.Segment) (primitive.Sequence, bool) {
	switch s := segment.(type) {
	case *curve.LineString:
		return s.Points(), true
	case *curve.GeodesicString:
		return s.Points(), true
	case *curve.RhumbString:
		return s.Points(), true
	}
	return primitive.Sequence{}, false
}

// arcPoints returns the points of a string of arcs through three points each.
func arcPoints(segment curve.Segment) (primitive.Sequence, bool) {
	switch s := segment.(type) {
	case *curve.ArcString:
		return s.Points(), true
	case *curve.GeodesicArcString:
		return s.Points(), true
	}
	return primitive.Sequence{}, false
}

// countRepeats counts the points that equal the one before, and gives the first of them.
func (c *checker) countRepeats(points primitive.Sequence) (count, first int) {
	layout := points.Space().Layout
	heights, stride := layout.HasZ() && !c.flat(), layout.Stride()
	for i, rest := 1, c.flatten(points); len(rest) > stride+1; i, rest = i+1, rest[stride:] {
		if rest[0] == rest[stride] && rest[1] == rest[stride+1] && (!heights || rest[2] == rest[stride+2]) {
			if count++; count == 1 {
				first = i
			}
		}
	}
	return count, first
}

// flatten returns the coordinates of a sequence, in memory that the next call reuses.
func (c *checker) flatten(points primitive.Sequence) []float64 {
	c.coords = points.AppendCoords(c.coords[:0])
	return c.coords
}

func (c *checker) reportRepeats(path curve.Path, i, first, repeats int, name subject, s site) {
	if !c.wants(RepeatedPoint) {
		return
	}
	s, at, of := c.segmentSite(path, i, s), path.Segment(i).At(float64(first)), ofSegment(path, i)
	if repeats == 1 {
		c.report(RepeatedPoint, s, at, "%v repeats a point: vertices %d and %d%s are the same", name, first, first+1, of)
		return
	}
	c.report(RepeatedPoint, s, at, "%v repeats %d points, first at vertices %d and %d%s", name, repeats, first, first+1, of)
}

// arc reports the three points from a span on, unless they are round.
func (c *checker) arc(path curve.Path, i, span int, round bool, name subject, s site) {
	if round {
		return
	}
	segment, t := path.Segment(i), float64(span)
	cause := "lie in a straight line"
	if from, via, to := segment.At(t), segment.At(t+1), segment.At(t+2); from == via || via == to {
		cause = "are not all different"
	}
	c.report(DegenerateArc, c.segmentSite(path, i, s), segment.At(t+1),
		"%v has an arc that is taken as straight: vertices %d-%d%s %s", name, span+1, span+3, ofSegment(path, i), cause)
}
