package grid

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// coordinates are those of a point in the index space. Axes that a grid lacks are zero.
type coordinates [maxAxes]float64

// A term is a vector with its multiple at each point. Every kind of grid is a sum of a few.
type term struct {
	offset r3.Vector
	spans  []int
	part   Frame     // of those axes
	values []float64 // in linear order; nil if the multiple is the index
}

func (v Vector) term(frame Frame, space primitive.Space) (term, error) {
	t := term{offset: v.Offset, spans: v.Spans}
	switch sorted := slices.Compact(slices.Sorted(slices.Values(v.Spans))); {
	case len(sorted) == 0 || len(sorted) < len(v.Spans) || sorted[0] < 0 || sorted[len(sorted)-1] >= len(frame.Low):
		return t, fmt.Errorf("%w: it must span some of the grid's axes, each once", ErrDefinition)
	case !(v.Offset.Norm() <= math.MaxFloat64) || v.Offset.Z != 0 && !space.Layout.HasZ():
		return t, fmt.Errorf("%w: it must be finite, and level if the origin has no height", ErrDefinition)
	case len(v.Coefficients) == 0 && len(v.Spans) == 1:
		return t, nil
	}
	t.part = frame.along(v.Spans)
	err := t.fill(v.Order, len(v.Coefficients), "coefficients", func(i int) float64 { return v.Coefficients[i] })
	return t, err
}

// fill lays a list of values over the term's part of the frame.
func (t *term) fill(order Order, count int, things string, value func(int) float64) error {
	if count != t.part.NumPoints() {
		return fmt.Errorf("%w: there are %d %s for %d grid points", ErrDefinition, count, things, t.part.NumPoints())
	}
	indices, err := order.Indices(t.part)
	if err != nil {
		return err
	}
	t.values = make([]float64, count)
	i := 0
	for index := range indices {
		at := 0
		for axis := len(index) - 1; axis >= 0; axis-- {
			at = at*t.part.size(axis) + index[axis] - t.part.Low[axis]
		}
		t.values[at] = value(i)
		i++
	}
	return nil
}

// arrayTerms makes a term of each ordinate.
func arrayTerms(frame Frame, points primitive.Sequence, order Order) ([]term, error) {
	units := []r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}[:dimensionOf(points.Space())]
	terms := make([]term, len(units))
	for i, unit := range units {
		terms[i] = term{offset: unit, spans: []int{0, 1, 2}[:len(frame.Low)], part: frame.clone()}
		if err := terms[i].fill(order, points.Len(), "positions", func(j int) float64 { return points.At(j).Dot(unit) }); err != nil {
			return nil, err
		}
	}
	if system := points.Space().CRS; system.Geographic() {
		terms[0].unwrap(system.WholeTurn())
	}
	return terms, nil
}

// unwrap makes longitudes run on from a neighbour's. A step of a whole turn is a grid that goes
// round the world.
func (t *term) unwrap(turn float64) {
	for i := 1; i < len(t.values); i++ {
		stride := 1
		for axis := 0; i%(stride*t.part.size(axis)) == 0; axis++ {
			stride *= t.part.size(axis)
		}
		if leap := t.values[i-stride] - t.values[i]; math.Abs(leap) > turn/2 && math.Abs(leap) != turn {
			t.values[i] += turn * math.Round(leap/turn)
		}
	}
}

// multiple interpolates between the values around some coordinates, and extrapolates beyond the last.
func (t *term) multiple(c *coordinates) float64 {
	if t.values == nil {
		return c[t.spans[0]]
	}
	return t.blend(c, len(t.spans)-1, 0)
}

// blend interpolates along the spans up to k, in the row of values that the later ones chose.
func (t *term) blend(c *coordinates, k, row int) float64 {
	if k < 0 {
		return t.values[row]
	}
	size, steps := t.part.size(k), c[t.spans[k]]-float64(t.part.Low[k])
	if size == 1 {
		return t.blend(c, k-1, row)
	}
	if whole := int(steps); float64(whole) == steps && 0 <= whole && whole < size {
		return t.blend(c, k-1, row*size+whole)
	}
	first := min(max(int(steps), 0), size-2)
	a, b := t.blend(c, k-1, row*size+first), t.blend(c, k-1, row*size+first+1)
	return a + (b-a)*(steps-float64(first))
}

// steady reports whether the term keeps to one direction along one axis.
func (t *term) steady() bool {
	if len(t.spans) > 1 {
		return false
	}
	for i := 1; i < len(t.values); i++ {
		if step := t.values[i] - t.values[i-1]; step == 0 || (step > 0) != (t.values[1] > t.values[0]) {
			return false
		}
	}
	return true
}

// indexAt is the inverse of multiple, for a steady term.
func (t *term) indexAt(multiple float64) float64 {
	if t.values == nil {
		return multiple
	}
	rising := t.values[1] > t.values[0]
	i := sort.Search(len(t.values)-2, func(i int) bool { return (t.values[i+1] > multiple) == rising })
	return float64(t.part.Low[0]+i) + (multiple-t.values[i])/(t.values[i+1]-t.values[i])
}
