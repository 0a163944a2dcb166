package gml

import (
	"math"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// The functions in this file take only the segments that writer.equivalent returns.

type controlled interface{ Points() primitive.Sequence }

func (w *writer) segmentName(s curve.Segment) string {
	single := func(points int, one, many string) string {
		if s.(controlled).Points().Len() == points {
			return one
		}
		return many
	}
	switch s := s.(type) {
	case *curve.GeodesicString:
		return single(2, "Geodesic", "GeodesicString")
	case *curve.ArcString, *curve.GeodesicArcString:
		return single(3, "Arc", "ArcString")
	case *curve.Circle, *curve.GeodesicCircle:
		return "Circle"
	case *curve.BulgeString:
		return single(2, "ArcByBulge", "ArcStringByBulge")
	case centered:
		if w.isPlainCircle(s) {
			return "CircleByCenterPoint"
		}
		return "ArcByCenterPoint"
	case *curve.Clothoid:
		return "Clothoid"
	case *curve.CubicSpline:
		return "CubicSpline"
	case *curve.Bezier:
		return "Bezier"
	case *curve.BSpline:
		return "BSpline"
	case *curve.Offset:
		return "OffsetCurve"
	}
	return "LineStringSegment"
}

// segmentContent fills the element that segmentName names.
func (w *writer) segmentContent(s curve.Segment) {
	switch s := s.(type) {
	case *curve.BulgeString:
		w.bulges(w.Version.space(), s)
	case centered:
		w.centerArc(w.Version.space(), s, !w.isPlainCircle(s))
	case *curve.Clothoid:
		w.clothoid(s)
	case *curve.CubicSpline:
		atStart, atEnd := s.Tangents()
		w.posList(s.Points())
		w.vector("vectorAtStart", s.Space(), atStart)
		w.vector("vectorAtEnd", s.Space(), atEnd)
	case *curve.Bezier:
		order := s.Degree() + 1
		w.spline(s.Points(), s.Degree(), []curve.Knot{{Multiplicity: order}, {Value: 1, Multiplicity: order}}, nil)
	case *curve.BSpline:
		w.bSpline(s)
	case *curve.Offset:
		w.offset(s)
	case controlled:
		w.posList(s.Points())
	}
}

func (w *writer) bulges(space string, s *curve.BulgeString) {
	w.posList(s.Points())
	bulges, normals := s.Bulges(), s.Normals()
	for _, bulge := range bulges {
		w.start(space, "bulge")
		w.numbers(bulge)
		w.end()
	}
	for i := range bulges {
		w.start(space, "normal")
		if len(normals) == 0 {
			w.numbers(1)
		} else {
			w.direction(s.Space(), normals[i])
		}
		w.end()
	}
}

// A centered segment is an arc by centre, on the plane or on the ellipsoid.
type centered interface {
	curve.Segment
	Center() primitive.Sequence
	Radius() float64
}

// angles returns degrees from the first written axis towards the second.
func (w *writer) angles(s centered) (start, end float64) {
	axes := w.axesOf(s.Space().CRS)
	if geodesic, ok := s.(*curve.GeodesicCenterArc); ok {
		start, end = geodesic.Bearings()
		bearing := func(written float64) float64 { return 90 - fromEast(axes, written) }
		return tidy(fromFirst(axes, 90-start), start, bearing), tidy(fromFirst(axes, 90-end), end, bearing)
	}
	start, end = s.(*curve.CenterArc).Angles()
	angle := func(written float64) float64 { return fromEast(axes, written) }
	return tidy(fromFirst(axes, start), start, angle), tidy(fromFirst(axes, end), end, angle)
}

// fromFirst is the inverse of fromEast, but for rounding.
func fromFirst(axes crs.Axes, degrees float64) float64 {
	first := fromEast(axes, 0)
	if fromEast(axes, 1) < first {
		return first - degrees
	}
	return degrees - first
}

// tidy takes from an angle the noise of turning it twice, if it then still reads as it should.
func tidy(written, want float64, read func(float64) float64) float64 {
	const steps = 1e11 // in a degree; the noise is under 1e-13
	if short := math.Round(written*steps) / steps; read(short) == want {
		return short
	}
	return written
}

// isPlainCircle reports whether an arc is the circle that needs no angles. GML 3.2 allows it none.
func (w *writer) isPlainCircle(s centered) bool {
	start, end := w.angles(s)
	return start == 0 && end == 360
}

func (w *writer) centerArc(space string, s centered, withAngles bool) {
	w.attr("numArc", "1")
	w.positions("pos", s.Center())
	w.length(space, "radius", s.Space().CRS, s.Radius())
	if withAngles {
		start, end := w.angles(s)
		w.measure(space, "startAngle", "deg", start)
		w.measure(space, "endAngle", "deg", end)
	}
}

func (w *writer) clothoid(s *curve.Clothoid) {
	placement, space := s.Placement(), s.Space()
	w.gml("refLocation")
	w.gml("AffinePlacement")
	location := w.sequence(space, placement.Origin)
	w.positions("location", location)
	w.vector("refDirection", space, placement.X)
	w.vector("refDirection", space, placement.Y)
	w.leaf("inDimension", "2")
	w.leaf("outDimension", strconv.Itoa(location.Space().Layout.Stride()))
	w.end()
	w.end()
	from, to := s.Parameters()
	w.leaf("scaleFactor", strconv.FormatFloat(s.Scale(), 'f', -1, 64)) // a decimal has no exponent
	w.number("startParameter", from)
	w.number("endParameter", to)
}

func (w *writer) bSpline(s *curve.BSpline) {
	if !s.Rational() {
		w.spline(s.Points(), s.Degree(), s.Knots(), nil)
		return
	}
	w.lose(Unportable, "GML gives weights to knots, not to control points: rational splines list them in the order of their points, "+
		"which other programs may not expect")
	w.attr("interpolation", string(rationalSpline))
	w.spline(s.Points(), s.Degree(), spread(s.Knots(), s.Points().Len()), s.Weights())
}

// spread lists repeated knots several times, until there is a knot for each of n weights.
func spread(knots []curve.Knot, n int) (listed []curve.Knot) {
	spare := n - len(knots)
	for _, k := range knots {
		apart := min(spare, k.Multiplicity-1)
		listed = append(listed, slices.Repeat([]curve.Knot{{Value: k.Value, Multiplicity: 1}}, apart)...)
		listed = append(listed, curve.Knot{Value: k.Value, Multiplicity: k.Multiplicity - apart})
		spare -= apart
	}
	return listed
}

func (w *writer) spline(points primitive.Sequence, degree int, knots []curve.Knot, weights []float64) {
	w.posList(points)
	w.leaf("degree", strconv.Itoa(degree))
	for i, k := range knots {
		weight := 1.0
		if weights != nil {
			weight = weights[i]
		}
		w.gml("knot")
		w.gml("Knot")
		w.number("value", k.Value)
		w.leaf("multiplicity", strconv.Itoa(k.Multiplicity))
		w.number("weight", weight)
		w.end()
		w.end()
	}
}

func (w *writer) offset(s *curve.Offset) {
	base, _ := s.Base()
	w.member("offsetBase", base)
	w.length(w.Version.space(), "distance", s.Space().CRS, s.Distance())
	if reference := s.Reference(); reference != (r3.Vector{}) {
		w.vector("refDirection", s.Space(), reference)
	}
}
