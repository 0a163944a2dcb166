package gml

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) cubicSpline(at site) curve.Segment {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	if degree := xmlscan.TrimSpace(at.AttrNamed("degree")); len(degree) > 0 && string(degree) != "3" {
		r.report(at, valid.BadParameter, "the degree of the %s is %s, but must be 3", at.Local(), quote(degree))
	}
	atStart, startOK := r.endTangent(at, "vectorAtStart")
	atEnd, endOK := r.endTangent(at, "vectorAtEnd")
	if !startOK || !endOK {
		return nil
	}
	s, err := curve.NewCubicSpline(points, atStart, atEnd)
	return r.builtSegment(at, s, err)
}

// endTangent reads the direction at one end of a cubic spline. Without one the end is natural.
func (r *reader) endTangent(at site, local string) (v r3.Vector, ok bool) {
	if e := at.Child(local); e.Exists() {
		if v, ok = r.direction(at.to(e), r.writtenAt(at)); !ok || v != (r3.Vector{}) {
			return v, ok
		}
	}
	r.report(at, valid.BadParameter, "the %s has no direction as its %s, so that end is taken to have no curvature", at.Local(), local)
	return v, true
}

// A splineForm is a spline as it is written.
type splineForm struct {
	points  primitive.Sequence
	degree  int
	knots   []curve.Knot // distinct
	spec    curve.KnotSpec
	weights []float64
}

func (r *reader) bSpline(at site) curve.Segment { return r.weightedKnots(at, (*splineForm).bSpline) }
func (r *reader) bezier(at site) curve.Segment  { return r.weightedKnots(at, (*splineForm).bezier) }

// weightedKnots reads a spline of GML, which has a weight with each knot where it needs one with
// each control point.
func (r *reader) weightedKnots(at site, build func(*splineForm) (curve.Segment, error)) curve.Segment {
	form, ok := r.basis(at, at.AttrNamed("knotType"))
	points, pointsOK := r.positions(at, expectation{count: form.pointsNeeded()})
	if !ok || !pointsOK {
		return nil
	}
	form.points = points
	polynomial, _ := boolean(at.AttrNamed("isPolynomial"))
	switch {
	case len(form.weights) == 0 || slices.Min(form.weights) == slices.Max(form.weights):
		form.weights = nil
	case len(form.weights) != points.Len():
		r.fail(at, valid.BadParameter, "the %d weights of the knots differ, so the %s needs one for each of its %d control points",
			len(form.weights), at.Local(), points.Len())
		return nil
	case polynomial || kindOf(at.Element) == "Bezier":
		r.report(at, valid.BadParameter, "the %s should be polynomial, but its weights differ", at.Local())
	}
	return r.splineOf(at, &form, build)
}

func (r *reader) splineOf(at site, form *splineForm, build func(*splineForm) (curve.Segment, error)) curve.Segment {
	s, err := build(form)
	if err == nil && !form.knotsFitSpec() {
		r.warn(at, valid.BadParameter, "the knots of the %s do not have the multiplicities of the type %q; they are used as listed",
			at.Local(), form.spec)
	}
	return r.builtSegment(at, s, err)
}

// basis reads the degree and the knots of a spline.
func (r *reader) basis(at site, spec []byte) (form splineForm, ok bool) {
	form.spec = curve.KnotSpec(xmlscan.TrimSpace(spec))
	form.degree, ok = r.whole(at, "degree")
	ok = ok && r.admitsDegree(at, form.degree)
	for property := range at.Children() {
		if property.Local() != "knot" {
			continue
		}
		knot := at.to(property)
		if property.Child("Knot").Exists() {
			knot = at.to(property.Child("Knot"))
		}
		ok = r.addKnot(&form, knot) && ok
	}
	return form, ok
}

// admitsDegree fails unless the degree of a spline is within the limit.
func (r *reader) admitsDegree(at site, degree int) bool {
	most := r.opts.Limits.Max(limit.Degree)
	if int64(degree) <= most {
		return true
	}
	past := &limit.Error{Name: limit.Degree, Max: most}
	r.failWith(at, valid.Finding{Rule: valid.BadParameter, Limit: past, Message: fmt.Sprintf("the %s is of degree %d, %v", at.Local(), degree, past)})
	return false
}

// addKnot takes a value that is listed several times running as one knot.
func (r *reader) addKnot(form *splineForm, at site) bool {
	value, valueOK := r.real(at, "value")
	multiplicity, ok := r.whole(at, "multiplicity")
	if at.Child("weight").Exists() {
		weight, weightOK := r.real(at, "weight")
		form.weights, ok = append(form.weights, weight), ok && weightOK
	}
	if last := len(form.knots) - 1; last >= 0 && form.knots[last].Value == value {
		form.knots[last].Multiplicity += multiplicity
	} else {
		form.knots = append(form.knots, curve.Knot{Value: value, Multiplicity: multiplicity})
	}
	return ok && valueOK
}

// pointsNeeded returns the number of control points that the knots call for, or 0.
func (f *splineForm) pointsNeeded() int {
	sum := 0
	for _, k := range f.knots {
		sum += k.Multiplicity
	}
	return max(0, sum-f.degree-1)
}

func (f *splineForm) knotsFitSpec() bool {
	if len(f.knots) == 0 || !slices.Contains([]curve.KnotSpec{curve.UniformKnots, curve.QuasiUniformKnots, curve.PiecewiseBezierKnots}, f.spec) {
		return true
	}
	pattern, _ := f.spec.Knots(f.degree, f.points.Len()) // none, if the points do not fit the type
	return slices.EqualFunc(f.knots, pattern, func(a, b curve.Knot) bool { return a.Multiplicity == b.Multiplicity })
}

func (f *splineForm) bSpline() (s curve.Segment, err error) {
	knots := f.knots
	if len(knots) == 0 && f.spec != "" {
		if knots, err = f.spec.Knots(f.degree, f.points.Len()); err != nil {
			return nil, err
		}
	}
	return curve.NewBSpline(f.points, f.degree, knots, f.weights)
}

// bezier gives a [curve.Bezier] unless the weights or the knots need a B-spline.
func (f *splineForm) bezier() (curve.Segment, error) {
	spans := *f
	spans.spec = curve.PiecewiseBezierKnots
	s, err := spans.bSpline()
	if err != nil || f.weights != nil || len(f.knots) > 2 || !spans.knotsFitSpec() {
		return s, err
	}
	return curve.NewBezier(f.points, f.degree)
}
