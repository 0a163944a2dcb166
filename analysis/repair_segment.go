package analysis

import (
	"cmp"
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
)

// segment returns what a segment should be: itself, or nothing, or the same shape without repeated
// points and without arcs that are straight.
func (r *repairer) segment(s curve.Segment, name string, note noter) []curve.Segment {
	if s.NumSpans() == 0 || !r.KeepRepeats && s.Start() == s.End() && s.Length() == 0 {
		note(s.Start(), "left out a segment of %s that has no length", name)
		return nil
	}
	if r.KeepRepeats {
		return []curve.Segment{s}
	}
	switch s := s.(type) {
	case *curve.LineString:
		return r.withoutRepeats(s, s.Points(), straightThrough, name, note)
	case *curve.GeodesicString:
		return r.withoutRepeats(s, s.Points(), curve.NewGeodesicString, name, note)
	case *curve.RhumbString:
		return r.withoutRepeats(s, s.Points(), curve.NewRhumbString, name, note)
	case *curve.ArcString:
		return r.withoutStraightArcs(s, s.Points(), s.Reading(), name, note, func(arc int) bool { return written.Bends(s, 2*arc) })
	case *curve.GeodesicArcString:
		return r.withoutStraightArcs(s, s.Points(), curve.InPlan, name, note, func(arc int) bool {
			_, _, round := s.Circle(arc)
			return round
		})
	case *curve.Circle:
		if !written.Bends(s, 0) {
			note(s.Start(), "wrote a circle of %s as straight lines, since its points lie in line", name)
			points, _, _ := r.distinct(r.pick(s.Points(), 0, 1, 2, 0))
			return []curve.Segment{curve.NewLineString(points)}
		}
	}
	return []curve.Segment{s}
}

func straightThrough(points primitive.Sequence) (curve.Segment, error) {
	return curve.NewLineString(points), nil
}

func (r *repairer) pick(points primitive.Sequence, indices ...int) primitive.Sequence {
	var coords []float64
	for _, i := range indices {
		coords = points.Space().Layout.Append(coords, points.At(i), points.M(i))
	}
	return r.sequence(points.Space(), coords)
}

// distinct drops each point that equals the one before. It returns the first of those, and whether
// any had a measure of its own.
func (r *repairer) distinct(points primitive.Sequence) (rest primitive.Sequence, first int, measured bool) {
	kept := append(make([]int, 0, points.Len()), 0)
	for i := 1; i < points.Len(); i++ {
		if points.At(i) != points.At(i-1) {
			kept = append(kept, i)
		} else {
			first, measured = cmp.Or(first, i), measured || points.M(i) != points.M(i-1) && !math.IsNaN(points.M(i))
		}
	}
	if first == 0 {
		return points, 0, false
	}
	return r.pick(points, kept...), first, measured
}

type threader func(primitive.Sequence) (curve.Segment, error)

func (r *repairer) withoutRepeats(s curve.Segment, points primitive.Sequence, thread threader, name string, note noter) []curve.Segment {
	rest, first, measured := r.distinct(points)
	if first == 0 {
		return []curve.Segment{s}
	}
	also := ""
	if measured {
		also = ", and the measures given there"
	}
	note(points.At(first), "dropped %s from %s%s", counted(points.Len()-rest.Len(), "repeated point"), name, also)
	mended, err := thread(rest)
	if r.fail(err) {
		mended = s
	}
	return []curve.Segment{mended}
}

// withoutStraightArcs divides a string of arcs into runs of true arcs and runs of lines.
func (r *repairer) withoutStraightArcs(s curve.Segment, points primitive.Sequence, reading curve.Reading, name string, note noter, round func(arc int) bool) []curve.Segment {
	var segments []curve.Segment
	arcs, run := points.Len()/2, []int{0}
	for arc := range arcs {
		if run = append(run, 2*arc+1, 2*arc+2); arc+1 < arcs && round(arc+1) == round(arc) {
			continue
		}
		if round(arc) && len(run) == points.Len() {
			return []curve.Segment{s}
		}
		part := r.pick(points, run...)
		var segment curve.Segment
		var err error
		if round(arc) {
			segment, err = curve.ArcsThrough(part, reading)
		} else {
			note(part.At(1), "wrote %s of %s straight, since the points lie in line", counted(len(run)/2, "arc"), name)
			if part, _, _ = r.distinct(part); part.Len() > 1 {
				segment, err = curve.NewGeodesicString(part)
			}
		}
		if run = append(run[:0], 2*arc+2); !r.fail(err) && segment != nil {
			segments = append(segments, segment)
		}
	}
	return segments
}
