package curve

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// MeasureAt returns the M value at t, or zero if the layout has none.
func MeasureAt(s Segment, t float64) float64 {
	if !s.Space().Layout.HasM() {
		return 0
	}
	if line, ok := s.(*LineString); ok && line.NumSpans() == 0 && !line.IsEmpty() {
		return line.points.M(0)
	} else if s.NumSpans() == 0 {
		return 0
	}
	return shapeOf(s).measure(locate(t, s.NumSpans()))
}

// MoveEnds returns a segment with its first and last control points replaced, which closes the
// gaps that rounding leaves between the parts that [Segment.Sub] cuts. It reports false, and
// returns the segment as it is, for a kind whose ends are not control points.
func MoveEnds(s Segment, start, end r3.Vector) (Segment, bool) {
	if s.Start() == start && s.End() == end {
		return s, true
	}
	if spline, ok := s.(Spline); ok {
		if _, plain := s.(*Bezier); !plain {
			s = spline.BSpline()
		}
	}
	controlled, ok := s.(interface{ Points() primitive.Sequence })
	if !ok || !s.statedEnds() || s.NumSpans() == 0 {
		return s, false
	}
	old := controlled.Points()
	var coords []float64
	for i := range old.Len() {
		p := old.At(i)
		switch i {
		case 0:
			p = start
		case old.Len() - 1:
			p = end
		}
		coords = s.Space().Layout.Append(coords, p, old.M(i))
	}
	points, err := primitive.NewSequence(s.Space(), coords)
	if err != nil {
		return s, false
	}
	if moved, err := through(s, points); err == nil && moved != nil {
		return moved, true
	}
	return s, false
}

// through returns a segment like s with other control points, or nil if its kind has none that
// it starts and ends at.
func through(s Segment, points primitive.Sequence) (moved Segment, err error) {
	switch s := s.(type) {
	case *LineString:
		return NewLineString(points), nil
	case *ArcString:
		return segmentOrNil(NewArcString(points, s.reading))
	case *Bezier:
		return segmentOrNil(NewBezier(points, s.degree))
	case *BSpline:
		return segmentOrNil(NewBSpline(points, s.degree, s.Knots(), s.weights))
	case *GeodesicString:
		return NewGeodesicString(points)
	case *RhumbString:
		return NewRhumbString(points)
	case *GeodesicArcString:
		return ArcsThrough(points, InPlan)
	}
	return nil, nil
}
