package gml

import (
	"math"
	"strconv"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// The schemas of S-100 have no curved segment of GML but the geodesics. Geometry that is written into
// one of its datasets gets the segments of S-100 instead.

// s100Space returns the namespace of those segments, or "" if they are not to be written.
func (o *original) s100Space() string {
	if o == nil || o.at.dialect != s100 || !o.version.modern() {
		return ""
	}
	for space := range o.at.Name().Scope.Spaces() {
		if strings.HasPrefix(space, ihoSpace+"s100gml") && !strings.HasSuffix(space, "+EXT") {
			return space
		}
	}
	for e := range within(o.at.Element) {
		if strings.HasPrefix(e.Local(), "S100_") {
			return e.Name().Space
		}
	}
	return ""
}

// needsS100 reports whether a segment has to become one of S-100. It may stay of a kind that the old
// geometry has, since some products allow more than the profile does.
func (w *writer) needsS100(s curve.Segment) bool {
	name := w.segmentName(s)
	if w.hydrographic == "" || name == "LineStringSegment" || strings.HasPrefix(name, "Geodesic") {
		return false
	}
	for e := range within(w.old.at.Element) {
		if e.Local() == name {
			return false
		}
	}
	return true
}

// inS100 returns a segment of GML as one that S-100 has, or nil if it has to be flattened.
func (w *writer) inS100(s curve.Segment) curve.Segment {
	switch s := s.(type) {
	case *curve.ArcString, *curve.GeodesicArcString:
		return s
	case interface{ BSpline() *curve.BSpline }:
		return s.BSpline()
	case centered:
		if _, _, ok := bearings(s); ok {
			return s
		}
	case *curve.Circle, *curve.GeodesicCircle, *curve.BulgeString:
	default:
		return nil
	}
	// Two arcs for each span, as one cannot be a whole turn.
	points := make([]r3.Vector, 4*s.NumSpans()+1)
	for i := range points {
		points[i] = s.At(float64(i) / 4)
	}
	w.dimension(s.Space().Layout)
	arcs, err := curve.ArcsThrough(w.sequence(s.Space(), points...), curve.InPlan)
	if err != nil || s.Space().Layout.HasZ() && !s.Space().CRS.Geographic() && !sameShape(s, arcs) {
		return nil
	}
	return arcs
}

// bearings returns where an arc starts and how far it turns, clockwise from north. It reports whether
// those are whole tenths of a degree, which is all that S-100 allows.
func bearings(s centered) (start, sweep float64, ok bool) {
	var end float64
	if geodesic, is := s.(*curve.GeodesicCenterArc); is {
		north := northAt(s.Center().At(0), s.Space().CRS)
		start, end = geodesic.Bearings()
		start, end = start-north, end-north
	} else {
		start, end = s.(*curve.CenterArc).Angles()
		start, end = 90-start, 90-end
	}
	const noise = 1e-12 // in degrees: a few ulps of the angles that have been added
	first, turn := math.Round(start*10), math.Round((end-start)*10)
	ok = math.Abs(first/10-start) <= noise && math.Abs(turn/10-(end-start)) <= noise && math.Abs(turn) <= 3600
	return math.Mod(math.Mod(first, 3600)+3600, 3600) / 10, turn / 10, ok
}

// s100Segment writes a segment that inS100 has returned.
func (w *writer) s100Segment(s curve.Segment) {
	space := w.hydrographic
	switch s := s.(type) {
	case centered:
		start, sweep, _ := bearings(s)
		if math.Abs(sweep) == 360 {
			w.start(space, "S100_CircleByCenterPoint")
		} else {
			w.start(space, "S100_ArcByCenterPoint")
		}
		w.positions("pos", s.Center())
		w.length(space, "radius", s.Space().CRS, s.Radius())
		w.leafIn(space, "startAngle", strconv.FormatFloat(start, 'f', 1, 64))
		w.leafIn(space, "angularDistance", strconv.FormatFloat(sweep, 'f', 1, 64))
	case *curve.BSpline:
		w.start(space, "S100_GM_SplineCurve")
		w.s100Spline(s)
	case controlled:
		w.start(space, "S100_GM_Curve")
		w.attr("interpolation", string(threePointArc))
		w.posList(s.Points())
	}
	w.end()
}

func (w *writer) s100Spline(s *curve.BSpline) {
	space := w.hydrographic
	w.attr("interpolation", string(bSpline))
	if s.Rational() {
		w.homogeneous(s.Points(), s.Weights())
	} else {
		w.posList(s.Points())
	}
	w.leafIn(space, "degree", strconv.Itoa(s.Degree()))
	for _, k := range s.Knots() {
		w.start(space, "knot")
		w.start(space, "Knot")
		w.start(space, "value")
		w.numbers(k.Value)
		w.end()
		w.leafIn(space, "multiplicity", strconv.Itoa(k.Multiplicity))
		w.end()
		w.end()
	}
	w.leafIn(space, "isRational", strconv.FormatBool(s.Rational()))
}

// homogeneous writes each coordinate of a point times its weight, and then the weight.
func (w *writer) homogeneous(points primitive.Sequence, weights []float64) {
	w.gml("posList")
	if system := points.Space().CRS; system != nil {
		w.enter(system)
	}
	dimension := min(3, w.dimension(points.Space().Layout))
	w.attr("count", strconv.Itoa(points.Len()))
	var numbers []float64
	for i, weight := range weights {
		written := asWritten(w.system.axes, points.At(i).Mul(weight))
		numbers = append(append(numbers, written[:dimension]...), weight)
	}
	w.numbers(numbers...)
	w.end()
}
