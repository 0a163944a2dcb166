package curve

import (
	"math"

	"github.com/cornu-geo/cornu/internal/spline"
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

// measuresOf returns the measures of a sequence, or nil if it has none.
func measuresOf(points primitive.Sequence) []float64 {
	if !points.Space().Layout.HasM() {
		return nil
	}
	measures := make([]float64, points.Len())
	for i := range measures {
		measures[i] = points.M(i)
	}
	return measures
}

// lerpM interpolates measures, keeping an unknown one (NaN) away from the other end.
func lerpM(a, b, u float64) float64 {
	switch u {
	case 0:
		return a
	case 1:
		return b
	}
	if gain := b - a; finite(gain) {
		return max(min(a+gain*u, math.MaxFloat64), -math.MaxFloat64)
	}
	return a*(1-u) + b*u // of opposite signs, so this cannot overflow
}

// spreadMeasures gives a span the measures from the fraction u0 to u1 of the way from m0 to m1.
func spreadMeasures(span []spline.Point, m0, m1, u0, u1 float64) {
	for j := range span {
		span[j].M = lerpM(m0, m1, lerpM(u0, u1, float64(j)/float64(len(span)-1)))
	}
}
