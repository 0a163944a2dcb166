package lrs

import (
	"fmt"
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Options says how an element is measured. The zero value measures true length from the start.
type Options struct {
	// ID names the feature, curve or edge. The default is the id in the path's tag.
	ID string
	// Method is used for every position that names none, and Start is its measure at the start
	// of the element.
	Method Method
	Start  float64
	// Starts holds the measures at the start by other methods. Those that are missing are 0.
	Starts []StartValue
	// Equations are the breaks in the stationing of Method, in order along the element.
	Equations []Equation
	Referents []Referent

	// Measure is the stated length or weight of the whole element. It is the range of an
	// interpolative method in its unit, such as the last address less the first, and the length
	// of an element that has no curve.
	Measure     float64
	MeasureUnit Unit

	// Profile gives heights to a curve that has none. Distances stay those of the plan.
	Profile *Profile
	// Rounding is how far, in the element's own unit, a rounded measure may overshoot an end
	// and still mean that end. The rounding of float64 is always allowed for.
	Rounding float64
}

// StartValue is the measure at the start of an element by one method, in that method's unit.
type StartValue struct {
	Method Method
	Value  float64
}

// Element is a line along which places are measured: a curve, the centre line of a feature, or
// a directed edge. It is immutable and safe for concurrent use.
type Element struct {
	track   *track // nil if there is no curve
	options Options
	length  float64
	metres  float64 // in the element's own unit; 0 for a mere weight
	slack   float64 // by which a distance may overshoot an end

	marks   *scale // from Calibrate; nil means the M values of the curve
	regions []region
	posts   posts
}

// NewElement returns the element along a path. With a nil path it is a feature or an edge that
// has only its [Options.Measure]: its positions can be translated and overlaid, but not located.
func NewElement(path curve.Path, options Options) (*Element, error) {
	var e Element
	if path != nil {
		var err error
		if e.track, err = newTrack(path); err != nil {
			return nil, err
		}
	}
	return e.With(options)
}

// With returns an element on the same curve with other options. The two share their index.
func (e *Element) With(options Options) (*Element, error) {
	next := &Element{track: e.track, marks: e.marks, options: options.clone()}
	if err := next.adopt(); err != nil {
		return nil, err
	}
	if err := next.divide(); err != nil {
		return nil, err
	}
	if err := next.placeReferents(); err != nil {
		return nil, err
	}
	return next, nil
}

// adopt checks the options, and derives the element's length from them or from its curve.
func (e *Element) adopt() error {
	o := &e.options
	switch {
	case !finite(o.Start, o.Measure, o.Rounding) || o.Rounding < 0,
		slices.ContainsFunc(o.Starts, func(s StartValue) bool { return !finite(s.Value) }):
		return fmt.Errorf("%w: the start values, the measure and the rounding must be finite, and the rounding not negative",
			primitive.ErrParameter)
	case e.track == nil && o.Measure == 0:
		return fmt.Errorf("%w: an element needs a curve or a measure", ErrNoGeometry)
	case e.track == nil:
		e.length, e.metres = max(o.Measure, -o.Measure), o.MeasureUnit.Metres
		if o.MeasureUnit == (Unit{}) {
			e.metres = 1
		}
		e.slack = max(o.Rounding, roundoff*e.length)
		return nil
	case o.Profile != nil && e.track.space.Layout.HasZ():
		return fmt.Errorf("%w: the curve has heights of its own, and cannot take a profile", primitive.ErrParameter)
	case o.ID == "":
		o.ID = e.track.path.Tag().ID
	}
	e.length, e.metres, e.slack = e.track.length(), e.track.metres, max(o.Rounding, e.track.noise)
	return nil
}

func (o Options) clone() Options {
	o.Starts, o.Equations, o.Referents = slices.Clone(o.Starts), slices.Clone(o.Equations), slices.Clone(o.Referents)
	for i := range o.Referents {
		if r := &o.Referents[i]; r.Location != nil {
			if r.Location = new(*r.Location); r.Location.Method != nil {
				r.Location.Method = new(*r.Location.Method)
			}
		}
	}
	return o
}

// Options returns the options of the element.
func (e *Element) Options() Options { return e.options.clone() }

// Path returns the curve, or nil if there is none.
func (e *Element) Path() curve.Path {
	if e.track == nil {
		return nil
	}
	return e.track.path
}

// Length returns the true length in the element's own unit, or the measure if there is no curve.
func (e *Element) Length() float64 { return e.length }

// Unit returns the element's own unit of length, for which the zero [Unit] stands.
func (e *Element) Unit() Unit {
	switch {
	case e.metres == 1:
		return Unit{"m", 1}
	case e.track == nil:
		return e.options.MeasureUnit
	}
	return Unit{e.track.space.CRS.Unit().String(), e.metres}
}

// Space returns the space of located positions, which have heights if the curve or a profile does.
func (e *Element) Space() primitive.Space {
	if e.track == nil {
		return primitive.Space{}
	}
	space := e.track.path.Space()
	if e.options.Profile != nil {
		space.Layout |= primitive.XYZ
	}
	return space
}

func (e *Element) needCurve() error {
	if e.track == nil {
		return fmt.Errorf("%w: the element %q has a measure, but no curve", ErrNoGeometry, e.options.ID)
	}
	return nil
}

// method returns m, or the default for nil.
func (e *Element) method(m *Method) *Method {
	if m == nil {
		return &e.options.Method
	}
	return m
}

// start returns the measure at the start of the element by a method.
func (e *Element) start(m *Method) float64 {
	for i := range e.options.Starts {
		if s := &e.options.Starts[i]; m.measuresLike(&s.Method) {
			return s.Value
		}
	}
	if m.measuresLike(&e.options.Method) {
		return e.options.Start
	}
	return 0
}
