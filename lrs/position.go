package lrs

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Position is a place on an element or beside it: what ISO 19148 calls a distance expression,
// with its method. Position{Along: 250, Lateral: 3.5} is enough for most.
type Position struct {
	// Method is nil for the element's default.
	Method *Method
	// Along is the measure, in the method's unit.
	Along float64
	// From names the referent where a relative method starts, and Towards one that it faces,
	// which may lie back along the element.
	From, Towards string
	// Region tells apart the stations that an [Equation] makes occur twice. It is 1 before the
	// first equation, 2 after it, and so on; 0 means the only place that has the station.
	Region int

	// Lateral is level and square to the element, and Vertical is plumb. Both are in the method's
	// offset unit and positive directions.
	Lateral, Vertical float64
	// LateralFrom and VerticalFrom are where those offsets start, or nil for the element itself.
	LateralFrom, VerticalFrom *OffsetReferent
	// Vector is an offset east, north and up, in the method's offset unit. It is added last.
	Vector r3.Vector
}

// A place is a position in the element's own unit and direction.
type place struct {
	distance  float64
	right, up float64
	vector    r3.Vector
}

// place leaves the offsets relative to their referents.
func (e *Element) place(p *Position) (place, error) {
	if !finite(p.Along, p.Lateral, p.Vertical, p.Vector.X, p.Vector.Y, p.Vector.Z) {
		return place{}, fmt.Errorf("%w: the measure and the offsets must be finite", primitive.ErrParameter)
	}
	m := e.method(p.Method)
	distance, backwards, err := e.distance(m, p)
	if err != nil {
		return place{}, err
	}
	at := place{distance: distance}
	if p.Lateral != 0 || p.Vertical != 0 || p.Vector != (r3.Vector{}) {
		size, err := e.size(m.OffsetUnit)
		if err != nil {
			return place{}, err
		}
		at.right, at.up, at.vector = p.Lateral*size*sign(m.Left != backwards), p.Vertical*size*sign(m.Down), p.Vector.Mul(size)
	}
	return at, nil
}

// express is the inverse of place.
func (e *Element) express(at place, method *Method) (Position, error) {
	m := e.method(method)
	p := Position{Method: method}
	backwards, err := e.measure(m, at.distance, &p)
	if err == nil && !finite(p.Along) {
		return Position{}, errVast
	}
	if err != nil || at == (place{distance: at.distance}) {
		return p, err
	}
	size, err := e.size(m.OffsetUnit)
	if err != nil {
		return Position{}, err
	}
	// Adding zero turns −0 into 0.
	p.Lateral, p.Vertical = at.right/size*sign(m.Left != backwards)+0, at.up/size*sign(m.Down)+0
	p.Vector = at.vector.Mul(1 / size)
	return p, nil
}

// distance returns how far from the start a position lies, and whether its measure grows towards
// the start.
func (e *Element) distance(m *Method, p *Position) (distance float64, backwards bool, err error) {
	switch {
	case m.Type != Relative && (p.From != "" || p.Towards != ""):
		return 0, false, fmt.Errorf("%w: a method of the type %v measures from no referent", ErrReferent, m.Type)
	case e.hasEquations(m):
		distance, err = e.stationDistance(p.Along, p.Region)
		return distance, false, err
	case p.Region != 0 && p.Region != 1:
		return 0, false, fmt.Errorf("%w: the method has no equations, and so no region %d", ErrOffEnd, p.Region)
	case m.Type == LocalInterpolative:
		s, size, err := e.scale(m)
		if err != nil {
			return 0, false, err
		}
		distance, err = s.distance(p.Along*size, e.slack)
		return distance, s.falling, err
	}
	r, err := e.ruler(m)
	if err == nil && (p.From != "" || p.Towards != "") {
		r, err = e.rulerFrom(m, r, p.From, p.Towards)
	}
	if err != nil {
		return 0, false, err
	}
	distance = r.distance(p.Along)
	if !(-e.slack <= distance && distance <= e.length+e.slack) {
		first, last := r.measure(0), r.measure(e.length)
		return 0, false, errOutside(p.Along, min(first, last), max(first, last))
	}
	return min(max(distance, 0), e.length), r.step < 0, nil
}

var errVast = fmt.Errorf("%w: the measures of the element are too large to compute with", primitive.ErrParameter)

func errOutside(along, least, most float64) error {
	if !finite(least, most) {
		return errVast
	}
	return fmt.Errorf("%w: the measure is %.12g, but those of the element run from %.12g to %.12g", ErrOffEnd, along, least+0, most+0)
}

// measure is the inverse of distance.
func (e *Element) measure(m *Method, distance float64, p *Position) (backwards bool, err error) {
	switch {
	case e.hasEquations(m):
		p.Along, p.Region = e.station(distance)
		return false, nil
	case m.Type == LocalInterpolative:
		s, size, err := e.scale(m)
		if err != nil {
			return false, err
		}
		p.Along, err = s.measure(distance, e.slack)
		p.Along /= size
		return s.falling, err
	}
	r, err := e.ruler(m)
	if err != nil {
		return false, err
	}
	if m.Type == Relative {
		p.From, r = e.referentBefore(m, r, distance)
	}
	p.Along = r.measure(distance)
	return r.step < 0, nil
}

// A ruler maps measures evenly to distances.
type ruler struct {
	origin, start float64 // a distance, and the measure there
	step          float64 // the distance from one measure to the next; negative if that is backwards
}

func (r ruler) distance(measure float64) float64 { return r.origin + (measure-r.start)*r.step }
func (r ruler) measure(distance float64) float64 { return r.start + (distance-r.origin)/r.step }

// ruler returns how a method measures where no referent is named.
func (e *Element) ruler(m *Method) (r ruler, err error) {
	r.start = e.start(m)
	switch o := &e.options; {
	case m.Type == Absolute, m.Type == Relative:
		r.step, err = e.size(m.Unit)
	case m.Type != Interpolative:
		err = fmt.Errorf("%w: there is no %v", ErrMethod, m.Type)
	case m.Unit.Symbol == percent:
		r.step = e.length / 100
	case m.Unit.Symbol == unity:
		r.step = e.length
	case o.Measure != 0 && m.Unit.same(o.MeasureUnit):
		r.step = e.length / o.Measure
	case o.Measure != 0 && m.Unit.Metres > 0 && o.MeasureUnit.Metres > 0:
		r.step = e.length / o.Measure * (m.Unit.Metres / o.MeasureUnit.Metres)
	case m.Unit.Metres > 0, m.Unit == Unit{}:
		r.step, err = e.size(m.Unit)
	default:
		err = fmt.Errorf("%w: the element has no measure in %q", ErrMethod, m.Unit.Symbol)
	}
	if m.Reverse && m.Type == Absolute {
		r.origin, r.step = e.length, -r.step
	}
	return r, err
}

// Translate returns the same place by another method, or by the default for nil. A relative
// method measures from the last of its referents at or before the place.
func (e *Element) Translate(p Position, to *Method) (Position, error) {
	at, err := e.place(&p)
	if err != nil {
		return Position{}, err
	}
	q, err := e.express(at, to)
	if err != nil {
		return Position{}, err
	}
	q.LateralFrom, q.VerticalFrom = p.LateralFrom, p.VerticalFrom
	return q, nil
}
