package gml

import (
	"errors"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// linearTolerance is in metres. It is how far a written measure may overshoot its element, and
// how far a line that follows an element may stray where it cannot be exact.
const linearTolerance = 0.001

// A carrier is the curve of a curve, a feature or an edge, as an element without options.
type carrier struct {
	element *lrs.Element // nil if there is no curve
	id      string
}

// linearElement reads a LinearElement. A curve may stand in its place, as in DIGGS.
func (r *reader) linearElement(at site) *lrs.Element {
	if isShape(at.Element) || at.Child("horizontal").Exists() {
		return r.elementOn(at, r.carrierHere(at), lrs.Options{})
	}
	if !at.Child("defaultLRM").Exists() && !strings.HasSuffix(at.Local(), "LinearElement") {
		r.fail(at, valid.BadParameter, "it is a %s, where a LinearElement or a curve is needed", at.Local())
		return nil
	}
	options, ok := r.elementOptions(at)
	if !ok {
		return nil
	}
	for _, local := range [...]string{"curve", "feature", "edge"} {
		if at.gives(local) {
			return r.elementOn(at, r.carrierIn(at.to(at.Child(local))), options)
		}
	}
	if at.Child("feature").Exists() || at.Child("edge").Exists() { // one that is not known
		return r.elementOn(at, &carrier{}, options)
	}
	r.fail(at, valid.BadParameter, "the %s has no curve, feature or edge", at.Local())
	return nil
}

func (r *reader) elementOn(at site, c *carrier, options lrs.Options) (e *lrs.Element) {
	if c == nil {
		return nil
	}
	var err error
	if options.ID = c.id; c.element == nil {
		e, err = lrs.NewElement(nil, options)
	} else {
		options.Rounding = linearTolerance / c.element.Unit().Metres
		e, err = c.element.With(options)
	}
	r.placed(at, err)
	return e
}

func (r *reader) elementOptions(at site) (options lrs.Options, ok bool) {
	if at.gives("defaultLRM") {
		method := linearObject(r, at, "defaultLRM", (*reader).linearMethod)
		if method == nil {
			return options, false
		}
		options.Method = *method
	}
	if e := at.Child("measure"); e.Exists() {
		if options.Measure, ok = r.real(at, "measure"); !ok {
			return options, false
		}
		options.MeasureUnit = r.weightUnit(e.Attr(uomAttr))
	}
	for e := range at.Children() {
		if e.Local() != "startValue" {
			continue
		}
		start, ok := r.startValue(at.to(e))
		if !ok {
			return options, false
		}
		if start.Method == options.Method {
			options.Start = start.Value
		} else {
			options.Starts = append(options.Starts, start)
		}
	}
	return options, true
}

func (r *reader) startValue(at site) (lrs.StartValue, bool) {
	method := linked(r, at, xmlscan.TrimSpace(at.AttrNamed("lrm")), (*reader).linearMethod)
	if method == nil {
		return lrs.StartValue{}, false
	}
	value, ok := r.amount(at, method.Unit)
	return lrs.StartValue{Method: *method, Value: value}, ok
}

// carrierIn reads the curve, the feature or the edge of a property. A feature or an edge in a
// file that was not given can still be measured by its stated length.
func (r *reader) carrierIn(property site) (c *carrier) {
	if e := property.First(); e.Exists() {
		c = r.carrierHere(property.to(e))
	} else if _, err := r.locate(property, property.href()); errors.Is(err, errNotGiven) && property.Local() != "curve" {
		return &carrier{id: string(property.href())}
	} else {
		c = linked(r, property, property.href(), (*reader).carrier)
	}
	if c == nil || c.element == nil || strings.TrimSpace(string(property.AttrNamed("orientation"))) != "-" {
		return c
	}
	return r.carrierOf(property, curve.NewOrientable(c.element.Path(), true), c.id)
}

// carrierHere reads a carrier that is written in place. Its geometry is reported on by itself.
func (r *reader) carrierHere(at site) *carrier {
	if r.trail.following() {
		return r.carrier(at)
	}
	return remembered(r, at, idOf(at.Element), target{doc: r.doc, near: at}, (*reader).carrier)
}

func (r *reader) carrier(at site) *carrier {
	id, source := string(idOf(at.Element)), at
	if !isShape(at.Element) {
		if source = r.curveInside(at); !source.Exists() {
			return &carrier{id: id}
		}
	}
	if !isShape(source.Element) {
		c := linked(r, source, source.href(), (*reader).carrier)
		if c == nil {
			return nil
		}
		return &carrier{c.element, id}
	}
	g := r.geometry(source)
	if all, ok := g.(complex.Aggregate); ok && all.NumMembers() == 1 && all.Type() == primitive.TypeMultiCurve {
		g = all.Geometry(0)
	}
	path, ok := g.(curve.Path)
	if !ok {
		if g != nil {
			r.fail(source, valid.BadParameter, "it is a %s, where one curve is needed", g.Type())
		}
		return nil
	}
	return r.carrierOf(source, path, id)
}

func (r *reader) carrierOf(at site, path curve.Path, id string) *carrier {
	e, err := lrs.NewElement(path, lrs.Options{})
	if !r.placed(at, err) {
		return nil
	}
	return &carrier{e, id}
}

// curveInside returns the first curve of a feature or an edge, or the property that refers to it.
// Properties with the usual names for a centre line come first.
func (r *reader) curveInside(at site) site {
	at = r.enter(at)
	isUsual := func(e xmlscan.Element) bool {
		local := strings.ToLower(e.Local())
		return slices.ContainsFunc([]string{"geometry", "geom", "curve", "curveproperty", "horizontal", "centerline", "centreline", "centerlineof"},
			func(end string) bool { return strings.HasSuffix(local, end) })
	}
	for _, usual := range [...]bool{true, false} {
		for e := range at.Children() {
			switch local := e.Local(); {
			case isUsual(e) != usual, strings.HasPrefix(local, "directed"), isLinearObject(local):
			case isGeometry(e) == yes:
				if kind := kindOf(e); strings.HasSuffix(kind, "Curve") || strings.HasSuffix(kind, "LineString") ||
					kind == horizontalAlignment || strings.HasPrefix(kind, "SimpleArc") {
					return at.to(e)
				}
			case e.First().Exists():
				if found := r.curveInside(at.to(e)); found.Exists() {
					return found
				}
			case usual && len(e.Attr(hrefAttr)) > 0:
				return at.to(e)
			}
		}
	}
	return site{}
}
