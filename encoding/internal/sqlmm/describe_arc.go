package sqlmm

import (
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// arcs returns the control points of a circular kind as a CIRCULARSTRING, or nil for any other.
func (d *describer) arcs(s curve.Segment) (coords []float64) {
	switch s := s.(type) {
	case *curve.ArcString:
		return d.arcString(s)
	case *curve.Circle:
		return d.appendPart(d.appendPoints(nil, s.Points()), s, 2)
	case *curve.BulgeString:
		points := s.Points()
		for t := range s.NumSpans() + 1 {
			m := points.M(t / 2)
			if t%2 == 1 {
				m = m/2 + points.M(t/2+1)/2
			}
			coords = d.layout.Append(coords, s.At(float64(t)), m)
		}
	case *curve.CenterArc:
		start, end := s.Angles()
		steps := 2.0
		if math.Abs(end-start) > 270 { // the ends of an almost whole turn fix its circle badly
			steps = 4
		}
		for k := 0.0; k <= steps; k++ {
			coords = d.layout.Append(coords, s.At(k/steps), s.Center().M(0))
		}
	}
	return coords
}

// arcString keeps the control points, but for a whole circle that runs clockwise, which three
// points cannot say.
func (d *describer) arcString(s *curve.ArcString) []float64 {
	points := s.Points()
	coords := d.layout.Append(nil, points.At(0), points.M(0))
	for i := 0; i < s.NumSpans(); i += 2 {
		from, to := points.At(i), points.At(i+2)
		if from.X == to.X && from.Y == to.Y && curve.Curvature(s, float64(i)) < 0 {
			coords = d.appendPart(d.appendPart(coords, s, i), s, i+1)
			continue
		}
		coords = d.layout.Append(coords, points.At(i+1), points.M(i+1))
		coords = d.layout.Append(coords, to, points.M(i+2))
	}
	return coords
}

// appendPart continues a CIRCULARSTRING by one span of a string of arcs or of a circle.
func (d *describer) appendPart(coords []float64, s curve.Segment, span int) []float64 {
	part := s.Sub(float64(span), float64(span+1)).(*curve.ArcString)
	return d.appendPoints(coords[:len(coords)-d.layout.Stride()], part.Points())
}

// sameArcError bounds, relative to the size of the coordinates, how far rounding its control
// points moves an arc: a few ulps, and room for points that are unevenly spaced.
const sameArcError = 0x1p-44

// readsBack reports whether a CIRCULARSTRING means the segment that it was made from. SQL/MM takes
// heights in plan view, so a tilted arc in space does not.
func (d *describer) readsBack(s curve.Segment, coords []float64) bool {
	if read, ok := s.(interface{ Reading() curve.Reading }); !d.layout.HasZ() || ok && read.Reading() == curve.InPlan {
		return true
	}
	points, err := primitive.NewSequence(primitive.Space{CRS: s.Space().CRS, Layout: d.layout}, coords)
	if err != nil {
		return false
	}
	read, err := curve.NewArcString(points, curve.InPlan)
	if err != nil {
		return false
	}
	spatial, err := curve.NewArcString(points, curve.InSpace)
	if err != nil {
		return false
	}
	for span := range read.NumSpans() {
		t := float64(span) + 0.5
		p := read.At(t)
		limit := sameArcError * (p.Norm() + read.Length())
		if p.Distance(spatial.At(t)) <= limit {
			continue
		}
		if _, apart := s.Closest(p); apart > limit { // bulges may have been in plan view all along
			return false
		}
	}
	return true
}
