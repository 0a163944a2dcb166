// Package splice cuts parts out of curves, and makes them meet exactly.
package splice

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// MoveEnds returns a segment with its first and last control points replaced, which closes the
// gaps that rounding leaves between the parts that [curve.Segment.Sub] cuts. It reports false, and
// returns the segment as it is, for a kind whose ends are not control points.
func MoveEnds(s curve.Segment, start, end r3.Vector) (curve.Segment, bool) {
	if s.Start() == start && s.End() == end {
		return s, true
	}
	if spline, ok := s.(curve.Spline); ok {
		if _, plain := s.(*curve.Bezier); !plain {
			s = spline.BSpline()
		}
	}
	controlled, ok := s.(interface{ Points() primitive.Sequence })
	if !ok || !curve.StatedEnds(s) || s.NumSpans() == 0 {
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
// it starts and ends at. With an error the segment has no meaning.
func through(s curve.Segment, points primitive.Sequence) (moved curve.Segment, err error) {
	switch s := s.(type) {
	case *curve.LineString:
		return curve.NewLineString(points), nil
	case *curve.ArcString:
		return curve.NewArcString(points, s.Reading())
	case *curve.Bezier:
		return curve.NewBezier(points, s.Degree())
	case *curve.BSpline:
		return curve.NewBSpline(points, s.Degree(), s.Knots(), s.Weights())
	case *curve.GeodesicString:
		return curve.NewGeodesicString(points)
	case *curve.RhumbString:
		return curve.NewRhumbString(points)
	case *curve.GeodesicArcString:
		return curve.ArcsThrough(points, curve.InPlan)
	}
	return nil, nil
}
