package gml

import (
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// An interpolation is a value of the attribute of that name, in GML or in S-100.
type interpolation string

const (
	unstated         interpolation = ""
	linear           interpolation = "linear"
	loxodromic       interpolation = "loxodromic"
	geodesic         interpolation = "geodesic"
	threePointArc    interpolation = "circularArc3Points"
	bulgeArc         interpolation = "circularArc2PointWithBulge"
	centerPointArc   interpolation = "circularArcCenterPointWithRadius"
	elliptical       interpolation = "elliptical"
	conic            interpolation = "conic"
	clothoid         interpolation = "clothoid"
	blendedParabolic interpolation = "blendedParabolic"
	polynomialSpline interpolation = "polynomialSpline"
	cubicSpline      interpolation = "cubicSpline"
	rationalSpline   interpolation = "rationalSpline"
	bezierSpline     interpolation = "bezierSpline"
	bSpline          interpolation = "bSpline"
)

func interpolationOf(at site) interpolation {
	text := xmlscan.TrimSpace(at.AttrNamed("interpolation"))
	switch string(text) {
	case "none": // S-100's word for leaving it to the element
		return unstated
	case string(linear): // the usual value takes no allocation
		return linear
	}
	return interpolation(text)
}

// interpolationsOf returns what the schema of a segment allows, or nil if that is anything.
func interpolationsOf(kind string) []interpolation {
	switch kind {
	case "LineStringSegment":
		return []interpolation{linear}
	case "Geodesic", "GeodesicString":
		return []interpolation{geodesic}
	case "Arc", "ArcString", "Circle":
		return []interpolation{threePointArc}
	case "ArcByBulge", "ArcStringByBulge":
		return []interpolation{bulgeArc}
	case "ArcByCenterPoint", "CircleByCenterPoint", "S100_ArcByCenterPoint", "S100_CircleByCenterPoint":
		return []interpolation{centerPointArc}
	case "Clothoid":
		return []interpolation{clothoid}
	case "CubicSpline":
		return []interpolation{cubicSpline, polynomialSpline}
	case "BSpline", "Bezier":
		return []interpolation{polynomialSpline, rationalSpline, bSpline, bezierSpline}
	}
	return nil
}

// segment reads a segment. One that has nothing but positions follows its interpolation
// attribute even against its schema, since that is how writers get the kinds that GML lacks.
func (r *reader) segment(at site, kind string) curve.Segment {
	read, stated := segmentReader(kind), interpolationOf(at)
	if read == nil {
		if kind == "LineString" && !at.Is(gmlElement) && (stated != unstated || strings.HasSuffix(at.Local(), "LineStringSegment")) {
			return r.anyInterpolation(at)
		}
		return unsupported[curve.Segment](r, at)
	}
	if stated == unstated || kind == "LineStringSegment" && (stated == linear || stated == loxodromic && r.linearIsRhumb(at)) {
		return read(r, at)
	}
	switch allowed := interpolationsOf(kind); {
	case allowed == nil || slices.Contains(allowed, stated):
	case kind != "Circle" && (allowed[0] == linear || allowed[0] == geodesic || allowed[0] == threePointArc):
		s := r.anyInterpolation(at)
		if s != nil {
			r.warn(at, valid.BadParameter, "the interpolation of the %s should be %q; it is read as the stated %q", at.Local(), allowed[0], stated)
		}
		return s
	default:
		r.warn(at, valid.BadParameter, "the interpolation of the %s should be %q; the stated %s is ignored",
			at.Local(), allowed[0], quote([]byte(stated)))
	}
	return read(r, at)
}

// anyInterpolation reads a segment that has only positions and an interpolation.
func (r *reader) anyInterpolation(at site) curve.Segment {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	return r.interpolate(at, points, interpolationOf(at))
}

func (r *reader) interpolate(at site, points primitive.Sequence, how interpolation) curve.Segment {
	var s curve.Segment
	var err error
	switch how {
	case unstated, linear:
		return r.linearSegment(at, points)
	case loxodromic:
		s, err = curve.NewRhumbString(points)
	case geodesic:
		s, err = curve.NewGeodesicString(points)
	case threePointArc:
		s, err = curve.ArcsThrough(points, r.reading(at))
	case elliptical:
		s, err = curve.NewElliptical(points, r.reading(at))
	case conic:
		s, err = curve.NewConic(points, r.reading(at))
	case blendedParabolic:
		s, err = curve.NewBlendedParabolic(points)
	case cubicSpline:
		s, err = curve.NewPolynomialSpline(points, 3, curve.SplineOptions{})
	case polynomialSpline, bezierSpline, bSpline:
		return r.splineOfNoDegree(at, points, how)
	case bulgeArc, centerPointArc, clothoid, rationalSpline:
		r.fail(at, valid.BadParameter, "the interpolation %q needs parameters that the %s does not have", how, at.Local())
		return nil
	default:
		r.fail(at, valid.BadParameter, "the interpolation %s is none that GML or S-100 defines", quote([]byte(how)))
		return nil
	}
	return r.builtSegment(at, s, err)
}

// splineOfNoDegree makes the usual spline of a kind: one Bézier span, or else a cubic.
func (r *reader) splineOfNoDegree(at site, points primitive.Sequence, how interpolation) curve.Segment {
	form := splineForm{points: points, degree: max(1, min(3, points.Len()-1)), spec: curve.QuasiUniformKnots}
	var s curve.Segment
	var err error
	switch how {
	case polynomialSpline:
		s, err = curve.NewPolynomialSpline(points, form.degree, curve.SplineOptions{})
	case bezierSpline:
		if form.degree = max(1, points.Len()-1); !r.admitsDegree(at, form.degree) {
			return nil
		}
		s, err = form.bezier()
	default:
		s, err = form.bSpline()
	}
	if err == nil {
		r.warn(at, valid.BadParameter, "the %s states no degree for its %s, so that is taken to be %d", at.Local(), how, form.degree)
	}
	return r.builtSegment(at, s, err)
}

// builtSegment returns the result of a constructor, or nil after failing with its error.
func (r *reader) builtSegment(at site, s curve.Segment, err error) curve.Segment {
	if !r.built(at, err) {
		return nil
	}
	return s
}

// linearIsRhumb reports whether "linear" has the meaning of S-100 in a geographic system.
func (r *reader) linearIsRhumb(at site) bool {
	return at.dialect == s100 || r.opts.Profile == valid.S100
}

func (r *reader) onRhumbLines(at site, points primitive.Sequence) bool {
	return r.linearIsRhumb(at) && points.Len() > 1 && points.Space().CRS.Geographic()
}

func (r *reader) linearSegment(at site, points primitive.Sequence) curve.Segment {
	if r.follows(at, points) {
		return r.segmentAlong(at)
	}
	if r.onRhumbLines(at, points) {
		return r.interpolate(at, points, loxodromic)
	}
	if points.Len() == 0 {
		// A curve drops an empty segment, so the validator would never see it.
		r.report(at, valid.EmptyGeometry, "the %s has no positions", at.Local())
	}
	return curve.NewLineString(points)
}

// linearPath returns the path of a LineString or a LinearRing, or nil after failing.
func (r *reader) linearPath(at site, points primitive.Sequence, tag primitive.Tag) curve.Path {
	if r.follows(at, points) {
		return r.lineAlong(at, false, tag)
	}
	if !r.onRhumbLines(at, points) {
		if tag == (primitive.Tag{}) { // tagging makes a copy
			return curve.NewLineString(points)
		}
		return curve.NewLineString(points).Tagged(tag)
	}
	s := r.interpolate(at, points, loxodromic)
	if s == nil {
		return nil
	}
	path, err := curve.New(s)
	if !r.built(at, err) {
		return nil
	}
	return path.Tagged(tag)
}
