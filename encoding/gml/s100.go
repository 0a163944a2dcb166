package gml

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) s100Arc(at site) curve.Segment    { return r.bearingArc(at, false) }
func (r *reader) s100Circle(at site) curve.Segment { return r.bearingArc(at, true) }

// bearingArc reads an arc whose angles run clockwise from north, whatever the order of the axes.
func (r *reader) bearingArc(at site, whole bool) curve.Segment {
	center, ok := r.positions(at, expectation{count: 1})
	if !ok {
		return nil
	}
	system := center.Space().CRS
	radius, ok := r.length(at, "radius", system)
	start, startOK := r.bearing(at, "startAngle", whole, 0)
	sweep, sweepOK := r.bearing(at, "angularDistance", whole, 360)
	if !ok || !startOK || !sweepOK {
		return nil
	}
	if start < 0 || start > 360 {
		r.report(at, valid.BadParameter, "the startAngle is %s, but a bearing is from 0 to 360", formatNumber(start))
	}
	if whole && math.Abs(math.Abs(sweep)-360) > turnRounding {
		r.fail(at, valid.BadParameter, "the angularDistance is %s, but that of a circle is 360 or -360", formatNumber(sweep))
		return nil
	} else if whole {
		sweep = math.Copysign(360, sweep)
	}
	if !system.Geographic() || center.Len() == 0 {
		s, err := curve.NewCenterArc(center, radius, 90-start, 90-start-sweep)
		return r.builtSegment(at, s, err)
	}
	start += northAt(center.At(0), system)
	s, err := curve.NewGeodesicCenterArc(center, radius, start, start+sweep)
	return r.builtSegment(at, s, err)
}

// bearing reads an angle of S-100, which is in degrees without saying so.
func (r *reader) bearing(at site, local string, optional bool, usual float64) (float64, bool) {
	switch e := at.Child(local); {
	case optional && (!e.Exists() || len(xmlscan.TrimSpace(e.Text())) == 0):
		return usual, true
	case e.Exists() && len(e.Attr(uomAttr)) > 0:
		return r.angle(at, local)
	}
	return r.real(at, local)
}

// northAt returns the azimuth from which bearings count. At a pole they count from the prime
// meridian, while azimuths count from the meridian that the position states.
func northAt(center r3.Vector, system *crs.CRS) float64 {
	switch lon, lat := system.Unit().Degrees(center.X), system.Unit().Degrees(center.Y); lat {
	case 90:
		return math.Remainder(lon+180, 360)
	case -90:
		return math.Remainder(-lon, 360)
	}
	return 0
}

// s100Spline reads S100_GM_SplineCurve and its subtype S100_GM_PolynomialSpline.
func (r *reader) s100Spline(at site) curve.Segment {
	form, ok := r.basis(at, []byte(childText(at.Element, "knotSpec")))
	if !ok || !r.controlPoints(at, &form) {
		return nil
	}
	how, interpolating := interpolationOf(at), at.Local() == "S100_GM_PolynomialSpline"
	switch {
	case how == bezierSpline:
		return r.splineOf(at, &form, (*splineForm).bezier)
	case how == bSpline, how == rationalSpline, how == unstated && !interpolating,
		// GML calls its own B-splines polynomialSpline, and a whole knot vector shows that sense.
		how == polynomialSpline && !interpolating && form.pointsNeeded() == form.points.Len():
		return r.splineOf(at, &form, (*splineForm).bSpline)
	case form.weights != nil:
		r.fail(at, valid.BadParameter, "the %s is rational, which only a B-spline or a Bézier spline can be", at.Local())
		return nil
	case how == unstated, how == polynomialSpline, how == cubicSpline:
		return r.splineThrough(at, &form)
	}
	return r.interpolate(at, form.points, how)
}

// controlPoints reads the points of a spline of S-100, and the weights that a rational one has in them.
func (r *reader) controlPoints(at site, form *splineForm) (ok bool) {
	rational := interpolationOf(at) == rationalSpline
	if e := at.Child("isRational"); e.Exists() {
		if stated, known := boolean(e.Text()); known {
			rational = stated
		} else {
			r.warn(at.to(e), valid.BadParameter, "isRational is %s, so it is taken to be %t", quote(xmlscan.TrimSpace(e.Text())), rational)
		}
	}
	form.weights = nil
	form.points, ok = r.positions(at, expectation{count: form.pointsNeeded(), homogeneous: rational})
	if !ok || !rational || form.points.Len() == 0 {
		return ok
	}
	space := form.points.Space()
	stride := space.Layout.Stride()
	if stride < 3 {
		r.fail(at, valid.BadCoordinates, "the %s is rational, but its control points have no weights", at.Local())
		return false
	}
	var coords []float64
	for point := range slices.Chunk(form.points.AppendCoords(nil), stride) {
		weight := point[stride-1]
		if form.weights = append(form.weights, weight); !(weight > 0) {
			r.fail(at, valid.BadParameter, "the weight of control point %d is %s; it must be above zero", len(form.weights), formatNumber(weight))
			return false
		}
		for _, v := range point[:stride-1] {
			coords = append(coords, v/weight)
		}
	}
	r.dimension, space.Layout = stride-1, layoutOf(stride-1)
	var err error
	form.points, err = primitive.NewSequence(space, coords)
	return r.built(at, err)
}

// homogeneousDimension returns how many numbers each point of a pos or a posList has with its
// weight, or 0 after failing. An srsDimension may count the weight or not, so it comes last.
func (r *reader) homogeneousDimension(at site, system *crs.CRS, coords []float64, want expectation) int {
	if at.Local() == "pos" {
		return len(coords)
	}
	flat, solid, stride := fit(at, coords, 3, want), fit(at, coords, 4, want), 3
	switch {
	case flat == 0 && solid == 0:
		r.fail(at, valid.BadCoordinates, "the posList has %d numbers, which make homogeneous positions of neither 3 nor 4", len(coords))
		return 0
	case solid > flat, solid == flat && (system.Dimension() == 3 || at.dimension == 4):
		stride = 4
	}
	r.checkCount(at, "count", valid.BadCoordinates, len(coords)/stride, "positions")
	return stride
}

// splineThrough reads a spline that passes through its points. Its knots are their parameters.
func (r *reader) splineThrough(at site, form *splineForm) curve.Segment {
	var options curve.SplineOptions
	switch n := form.points.Len(); {
	case len(form.knots) == n:
		for _, k := range form.knots {
			options.Parameters = append(options.Parameters, k.Value)
		}
	case len(form.knots) > 0:
		r.fail(at, valid.BadParameter, "the %s has %d distinct knots, but needs one for each of its %d points, or none",
			at.Local(), len(form.knots), n)
		return nil
	case form.spec == curve.UniformKnots || form.spec == curve.QuasiUniformKnots:
		for i := range n {
			options.Parameters = append(options.Parameters, float64(i))
		}
	}
	var startOK, endOK bool
	options.Start, startOK = r.derivatives(at, "derivativeAtStart")
	options.End, endOK = r.derivatives(at, "derivativeAtEnd")
	if !startOK || !endOK {
		return nil
	}
	s, err := curve.NewPolynomialSpline(form.points, form.degree, options)
	return r.builtSegment(at, s, err)
}

// derivatives reads the offsets of some vectors of S-100. Their origins say nothing new.
func (r *reader) derivatives(at site, local string) (list []r3.Vector, ok bool) {
	for e := range at.Children() {
		if e.Local() != local {
			continue
		}
		offset, ok := r.required(at.to(e), "offset")
		if !ok {
			return nil, false
		}
		v, ok := r.direction(offset, r.writtenAt(at))
		if !ok {
			return nil, false
		}
		written, _ := appendList(nil, offset.Element) // it has just been read
		r.checkDimension(at.to(e), "dimension", len(written), "the amount of numbers in the offset")
		list = append(list, v)
	}
	return list, true
}
