package gml

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// equivalent returns segments that can be written as they are, and that read back as s. That is s
// itself where it can be. It returns nil if s has to be flattened.
func (w *writer) equivalent(s curve.Segment) []curve.Segment {
	segments := w.equivalentInGML(s)
	for i := 0; i < len(segments) && w.hydrographic != ""; i++ {
		if !w.needsS100(segments[i]) {
			continue
		}
		if segments[i] = w.inS100(segments[i]); segments[i] == nil {
			return nil
		}
	}
	return segments
}

func (w *writer) equivalentInGML(s curve.Segment) []curve.Segment {
	if line := asLine(s, w.old.readsRhumbs()); line != nil {
		return []curve.Segment{line}
	}
	if w.straight() {
		return nil
	}
	switch s := s.(type) {
	case *curve.GeodesicString, *curve.GeodesicArcString, *curve.GeodesicCircle, *curve.BulgeString,
		*curve.CenterArc, *curve.GeodesicCenterArc, *curve.Clothoid:
	case *curve.ArcString:
		return w.equivalentArcs(s, s.Points(), s.Reading())
	case *curve.Circle:
		return w.equivalentArcs(s, s.Points(), s.Reading())
	case *curve.Bezier: // the schema allows one span
		spans := make([]curve.Segment, s.NumSpans())
		for i := range spans {
			spans[i] = s.Sub(float64(i), float64(i+1))
		}
		return spans
	case *curve.CubicSpline: // the schema has no natural ends
		if atStart, atEnd := s.Tangents(); atStart == (r3.Vector{}) || atEnd == (r3.Vector{}) {
			return equivalentSpline(s.BSpline())
		}
	case *curve.Offset:
		base, ok := s.Base()
		if !ok || !allOf(base, func(s curve.Segment) bool { return w.equivalent(s) != nil }) {
			return nil
		}
	case interface{ BSpline() *curve.BSpline }: // the other splines, and the conics
		return equivalentSpline(s.BSpline())
	case *curve.Image:
		return w.equivalentImage(s)
	default:
		return nil
	}
	return []curve.Segment{s}
}

// equivalentSpline clamps a rational spline that has more knots than weights, since GML lists the
// two together.
func equivalentSpline(s *curve.BSpline) []curve.Segment {
	fits := func(s *curve.BSpline) bool { return !s.Rational() || len(s.Knots()) <= s.Points().Len() }
	if !fits(s) {
		part, ok := s.Sub(0, float64(s.NumSpans())).(*curve.BSpline)
		if !ok || !fits(part) {
			return nil
		}
		s = part
	}
	return []curve.Segment{s}
}

// sameShapeError bounds, relative to the size of the coordinates, how far rounding its control
// points moves an arc: a few ulps, and room for points that are unevenly spaced.
const sameShapeError = 0x1p-42

// sameShape compares two segments at the same fractions of their lengths.
func sameShape(a, b curve.Segment) bool {
	samples := 2 * a.NumSpans()
	for i := range samples {
		f := (float64(i) + 0.5) / float64(samples)
		p, q := a.At(a.ParamAt(f*a.Length())), b.At(b.ParamAt(f*b.Length()))
		if !(p.Distance(q) <= sameShapeError*(p.Norm()+a.Length())) {
			return false
		}
	}
	return true
}

// equivalentArcs deals with what three points do not say: which way a whole circle runs, and how
// heights are read. More points tell the first, and bulges the second.
func (w *writer) equivalentArcs(s curve.Segment, points primitive.Sequence, own curve.Reading) []curve.Segment {
	reading := curve.InPlan
	if w.spatial {
		reading = curve.InSpace
	}
	if (own == reading || !s.Space().Layout.HasZ()) && !hasWholeCircle(points) {
		return []curve.Segment{s}
	}
	var read curve.Segment
	var err error
	if _, whole := s.(*curve.Circle); whole {
		read, err = curve.NewCircle(points, reading)
	} else {
		read, err = curve.NewArcString(points, reading)
	}
	if err == nil && sameShape(s, read) {
		return []curve.Segment{s}
	}
	w.dimension(s.Space().Layout) // the rest have no measures
	halves := make([]r3.Vector, 2*s.NumSpans()+1)
	for i := range halves {
		halves[i] = s.At(float64(i) / 2)
	}
	if read, err = curve.NewArcString(w.sequence(s.Space(), halves...), reading); err == nil && sameShape(s, read) {
		return []curve.Segment{read}
	}
	if read, err = w.bulgesThrough(s.Space(), halves, own); err == nil && sameShape(s, read) {
		return []curve.Segment{read}
	}
	return nil
}

func hasWholeCircle(points primitive.Sequence) bool {
	for i := 0; i+2 < points.Len(); i += 2 {
		if from, to := points.At(i), points.At(i+2); from.X == to.X && from.Y == to.Y {
			return true
		}
	}
	return false
}

// bulgesThrough returns the arcs whose ends and middles alternate in a list.
func (w *writer) bulgesThrough(space primitive.Space, halves []r3.Vector, reading curve.Reading) (curve.Segment, error) {
	ends := []r3.Vector{halves[0]}
	var bulges []float64
	var normals []r3.Vector
	for i := 0; i+2 < len(halves); i += 2 {
		chord := halves[i+2].Sub(halves[i])
		lift := halves[i+1].Sub(halves[i]).Sub(chord.Mul(0.5))
		if ends = append(ends, halves[i+2]); reading == curve.InSpace {
			bulges, normals = append(bulges, lift.Norm()), append(normals, lift.Normalize())
		} else {
			bulges = append(bulges, lift.Dot(r3.Vector{X: -chord.Y, Y: chord.X}.Normalize()))
		}
	}
	return curve.NewBulgeString(w.sequence(space, ends...), bulges, normals)
}

// equivalentImage returns the image of circular arcs as a rational spline, unless they climb.
func (w *writer) equivalentImage(s *curve.Image) []curve.Segment {
	source, affine := s.Source()
	switch source.(type) {
	case *curve.ArcString, *curve.Circle, *curve.BulgeString, *curve.CenterArc:
	default:
		return nil
	}
	const quarters = 4 // of a span, which is at most a whole turn
	corners, weights := []r3.Vector{s.Start()}, []float64{1}
	knots := []curve.Knot{{Multiplicity: 3}}
	for i := range quarters * s.NumSpans() {
		at := func(u float64) float64 { return (float64(i) + u) / quarters }
		from, middle, to := source.At(at(0)), source.At(at(0.5)), source.At(at(1))
		half := to.Sub(from).Mul(0.5)
		lift := middle.Sub(from).Sub(half)
		// The tangents meet 1+1/w times as far out as the middle, with w the cosine of half the sweep.
		weight := math.Cos(2 * math.Atan2(lift.Norm(), half.Norm()))
		corner := from.Add(half.Add(lift.Mul(1 + 1/weight)))
		corners, weights = append(corners, affine.Apply(corner), s.At(at(1))), append(weights, weight, 1)
		knots = append(knots, curve.Knot{Value: float64(i + 1), Multiplicity: 2})
	}
	knots[len(knots)-1].Multiplicity = 3
	if slices.ContainsFunc(corners, func(p r3.Vector) bool { return !finite(p.Norm()) }) {
		return nil
	}
	spline, err := curve.NewBSpline(w.sequence(s.Space(), corners...), 2, knots, weights)
	if err != nil || !sameShape(s, spline) {
		return nil
	}
	w.dimension(s.Space().Layout)
	return []curve.Segment{spline}
}
