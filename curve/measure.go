package curve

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
