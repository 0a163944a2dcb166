package lrs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// A scale maps measures to distances by interpolating between ticks.
type scale struct {
	ticks   []tick // at least two, in order along the element
	falling bool   // the measures fall along it; those of the ticks are then negated
}

type tick struct{ distance, measure float64 }

// newScale checks that the measures of some ticks run one way.
func newScale(ticks []tick) (*scale, error) {
	if len(ticks) < 2 || ticks[0].measure == ticks[len(ticks)-1].measure {
		return nil, fmt.Errorf("%w: the curve needs M values that differ from its start to its end", ErrMethod)
	}
	s := &scale{ticks, ticks[len(ticks)-1].measure < ticks[0].measure}
	way := sign(s.falling)
	for i := range ticks {
		if ticks[i].measure *= way; i > 0 && ticks[i].measure < ticks[i-1].measure {
			return nil, fmt.Errorf("%w: the measures turn back from %.12g to %.12g, at a length of %.12g from the start",
				ErrMethod, way*ticks[i-1].measure, way*ticks[i].measure, ticks[i].distance)
		}
	}
	return s, nil
}

// readMeasures makes a tick of each known M value at the end of a span.
func (t *track) readMeasures() (*scale, error) {
	var ticks []tick
	for i, s := range t.segments {
		for end := range s.NumSpans() + 1 {
			if m := curve.MeasureAt(s, float64(end)); !math.IsNaN(m) {
				ticks = append(ticks, tick{t.before[i] + s.LengthTo(float64(end)), m})
			}
		}
	}
	return newScale(ticks)
}

// scale returns the ticks of a local interpolative method, and how many of their units make one
// of the method's. They are in the unit of the default method, if that is of this type.
func (e *Element) scale(m *Method) (s *scale, size float64, err error) {
	if err := e.needCurve(); err != nil {
		return nil, 0, err
	}
	size = 1
	if own := &e.options.Method; own.Type == LocalInterpolative && !m.Unit.same(own.Unit) {
		asked, askedErr := e.size(m.Unit)
		stored, storedErr := e.size(own.Unit)
		if err := cmp.Or(askedErr, storedErr); err != nil {
			return nil, 0, err
		}
		size = asked / stored
	}
	if s = e.marks; s == nil {
		s, err = e.track.measures()
	}
	return s, size, err
}

// distance returns the first place that has a measure.
func (s *scale) distance(measure, slack float64) (float64, error) {
	way, first, last := sign(s.falling), s.ticks[0], s.ticks[len(s.ticks)-1]
	m := measure * way
	margin := roundoff*math.Abs(m) + slack*(last.measure-first.measure)/max(last.distance-first.distance, slack)
	if !(first.measure-margin <= m && m <= last.measure+margin) {
		a, b := first.measure*way, last.measure*way
		return 0, errOutside(measure, min(a, b), max(a, b))
	}
	m = min(m, last.measure)
	i := sort.Search(len(s.ticks), func(i int) bool { return s.ticks[i].measure >= m })
	if i == 0 {
		return first.distance, nil
	}
	a, b := s.ticks[i-1], s.ticks[i]
	return b.distance - (b.distance-a.distance)*((b.measure-m)/(b.measure-a.measure)), nil
}

func (s *scale) measure(distance, slack float64) (float64, error) {
	first, last := s.ticks[0], s.ticks[len(s.ticks)-1]
	if distance < first.distance-slack || distance > last.distance+slack {
		return 0, fmt.Errorf("%w: no M value is known at a length of %.12g from the start", ErrMethod, distance)
	}
	distance = min(distance, last.distance)
	i := sort.Search(len(s.ticks), func(i int) bool { return s.ticks[i].distance >= distance })
	m := first.measure
	if i > 0 {
		a, b := s.ticks[i-1], s.ticks[i]
		m = b.measure - (b.measure-a.measure)*((b.distance-distance)/(b.distance-a.distance))
	}
	return m*sign(s.falling) + 0, nil
}

// Mark is a surveyed point on or beside an element, and the measure that is written on it.
type Mark struct {
	Point   r2.Point
	Measure float64
}

// Calibrate returns an element whose default method agrees with some marks, which are in that
// method's unit and may come in any order. Between two marks the difference is spread evenly.
// Beyond the outermost, measures run on by true length. The method becomes [LocalInterpolative],
// and its start value and equations are dropped.
func (e *Element) Calibrate(marks ...Mark) (*Element, error) {
	options := e.Options()
	step, err := e.size(options.Method.Unit)
	if err != nil {
		return nil, err
	}
	ticks, err := e.ticksAt(marks)
	if err != nil {
		return nil, err
	}
	first, last := ticks[0], ticks[len(ticks)-1]
	step *= sign(last.measure < first.measure || len(ticks) == 1 && options.Method.Reverse)
	ticks = slices.Concat([]tick{{0, first.measure - first.distance/step}}, ticks,
		[]tick{{e.length, last.measure + (e.length-last.distance)/step}})
	calibrated := Element{track: e.track}
	if calibrated.marks, err = newScale(ticks); err != nil {
		return nil, err
	}
	options.Method.Type, options.Method.Reverse, options.Start, options.Equations = LocalInterpolative, false, 0, nil
	return calibrated.With(options)
}

func (e *Element) ticksAt(marks []Mark) ([]tick, error) {
	if len(marks) == 0 {
		return nil, fmt.Errorf("%w: there are no marks to calibrate to", curve.ErrTooFewPoints)
	}
	ticks := make([]tick, len(marks))
	for i, mark := range marks {
		at, err := e.beside(r3.Vector{X: mark.Point.X, Y: mark.Point.Y}, e.Space())
		if err == nil && !finite(mark.Measure) {
			err = fmt.Errorf("%w: the measure must be finite", primitive.ErrParameter)
		}
		if err != nil {
			return nil, fmt.Errorf("mark %d: %w", i+1, err)
		}
		ticks[i] = tick{at.distance, mark.Measure}
	}
	slices.SortStableFunc(ticks, func(a, b tick) int { return cmp.Compare(a.distance, b.distance) })
	return ticks, nil
}
