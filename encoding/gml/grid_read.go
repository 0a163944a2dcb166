package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// anyGrid reads the Grid of GML 3.2 and its four subtypes.
func (r *reader) anyGrid(at site) primitive.Geometry {
	// Here "dimension" counts the axes, and is not the old name of srsDimension.
	if at.dimension = 0; len(at.AttrNamed("srsDimension")) > 0 {
		if n, err := wholeNumber("srsDimension", at.AttrNamed("srsDimension")); err == nil && 1 <= n && n <= 4 {
			at.dimension = int8(n)
		} else {
			at.dimension = badDimension
		}
	}
	frame, ok := r.gridFrame(at)
	if !ok {
		return nil
	}
	kind := primitive.Type(kindOf(at.Element))
	if kind != grid.TypeGrid && len(frame.Low) > 3 {
		r.fail(at, valid.UnsupportedGeometry, "the %s has %d axes, and only those of up to 3 can be placed", at.Local(), len(frame.Low))
		return nil
	}
	var g *grid.Grid
	switch kind {
	case grid.TypeRectified:
		g = r.rectifiedGrid(at, frame)
	case grid.TypeByArray:
		g = r.gridByArray(at, frame)
	case grid.TypeByVectors:
		g = r.gridByVectors(at, frame)
	case grid.TypeByTransformation:
		g = r.gridByTransformation(at, frame)
	default:
		plain, err := grid.New(frame)
		g = r.builtGrid(at, plain, err)
	}
	if g == nil {
		return nil
	}
	return g.Tagged(r.tag(at))
}

func (r *reader) builtGrid(at site, g *grid.Grid, err error) *grid.Grid {
	if !r.built(at, err) {
		return nil
	}
	return g
}

func (r *reader) gridFrame(at site) (frame grid.Frame, ok bool) {
	limits := at
	for _, local := range [...]string{"limits", "GridEnvelope"} {
		if limits, ok = r.required(limits, local); !ok {
			return frame, false
		}
	}
	low, lowOK := parameter(r, limits, "low", wholeNumbers)
	high, highOK := parameter(r, limits, "high", wholeNumbers)
	if frame.Low, frame.High = low, high; !lowOK || !highOK {
		return frame, false
	}
	r.checkCount(at, "dimension", valid.BadParameter, len(low), "axes")
	for e := range at.Children() {
		switch e.Local() {
		case "axisLabels":
			frame.Labels = append(frame.Labels, strings.Fields(string(e.Text()))...)
		case "axisName":
			frame.Labels = append(frame.Labels, string(xmlscan.TrimSpace(e.Text())))
		}
	}
	return frame, true
}

func wholeNumbers(e xmlscan.Element) (numbers []int, err error) {
	for field := range strings.FieldsSeq(string(e.Text())) {
		n, err := strconv.Atoi(field)
		if err != nil {
			return nil, fmt.Errorf("the %s holds %s, where whole numbers are needed", e.Local(), quote([]byte(field)))
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}

// gridOrigin also returns the axes in which the origin is written, and so the offset vectors.
func (r *reader) gridOrigin(at site) (origin primitive.Sequence, axes crs.Axes, ok bool) {
	if at, ok = r.required(at, "origin"); !ok {
		return origin, axes, false
	}
	if at.Child("pos").Exists() { // as WCS 1.0 has it
		origin, ok = r.positions(at, expectation{count: 1})
	} else if point := r.pointIn(at); point != nil {
		origin = point.Points()
	} else {
		ok = false
	}
	return origin, r.axes, ok
}

func (r *reader) rectifiedGrid(at site, frame grid.Frame) *grid.Grid {
	origin, axes, ok := r.gridOrigin(at)
	var offsets []r3.Vector
	for e := range at.Children() {
		if e.Local() == "offsetVector" {
			v, sound := r.direction(at.to(e), axes)
			offsets, ok = append(offsets, v), ok && sound
		}
	}
	if !ok {
		return nil
	}
	g, err := grid.NewRectified(frame, origin, offsets...)
	return r.builtGrid(at, g, err)
}

func (r *reader) gridByArray(at site, frame grid.Frame) *grid.Grid {
	points, pointsOK := r.positions(at, expectation{count: frame.NumPoints()})
	order, orderOK := r.sequenceRule(at)
	if !pointsOK || !orderOK {
		return nil
	}
	g, err := grid.NewByArray(frame, points, order)
	return r.builtGrid(at, g, err)
}

func (r *reader) gridByVectors(at site, frame grid.Frame) *grid.Grid {
	origin, axes, ok := r.gridOrigin(at)
	var vectors []grid.Vector
	for e := range at.Children() {
		if e.Local() == "generalGridAxis" {
			ok = r.inside(at.to(e), func(at site) bool {
				v, sound := r.gridVector(at, frame, axes)
				vectors = append(vectors, v)
				return sound
			}) && ok
		}
	}
	if !ok {
		return nil
	}
	g, err := grid.NewByVectors(frame, origin, vectors...)
	return r.builtGrid(at, g, err)
}

func (r *reader) gridVector(at site, frame grid.Frame, axes crs.Axes) (v grid.Vector, ok bool) {
	offset, ok := r.required(at, "offsetVector")
	if ok {
		v.Offset, ok = r.direction(offset, axes)
	}
	if ok {
		v.Coefficients, ok = parameter(r, at, "coefficients", func(e xmlscan.Element) ([]float64, error) { return appendList(nil, e) })
	}
	if ok {
		v.Order, ok = r.sequenceRule(at)
	}
	for label := range strings.FieldsSeq(childText(at.Element, "gridAxesSpanned")) {
		if v.Spans = append(v.Spans, slices.Index(frame.Labels, label)); !slices.Contains(frame.Labels, label) {
			r.fail(at, valid.BadParameter, "the gridAxesSpanned has %s, which is none of the grid's axisLabels", quote([]byte(label)))
			return v, false
		}
	}
	// The standard counts the spanned axes. Some writers count those of the grid.
	if slices.ContainsFunc(v.Order.Axes, func(axis int) bool { return max(axis, -axis) > len(v.Spans) }) {
		for i, axis := range v.Order.Axes {
			if k := slices.Index(v.Spans, max(axis, -axis)-1); k >= 0 {
				v.Order.Axes[i] = (k + 1) * cmp.Compare(axis, 0)
			}
		}
	}
	return v, ok
}

// sequenceRule reads that child. With none, the order is linear.
func (r *reader) sequenceRule(at site) (order grid.Order, ok bool) {
	if at = at.to(at.Child("sequenceRule")); !at.Exists() {
		return order, true
	}
	order.Rule = grid.Rule(xmlscan.TrimSpace(at.Text()))
	text := string(at.AttrNamed("axisOrder"))
	if text == "" { // the older form, as in "+x-y"
		text = strings.NewReplacer("x", "1 ", "y", "2 ").Replace(string(at.AttrNamed("order")))
	}
	for field := range strings.FieldsSeq(text) {
		axis, err := strconv.ParseInt(field, 10, 16)
		if err != nil {
			r.fail(at, valid.BadParameter, `the order of the axes has %s, where a signed number such as "+1" is needed`, quote([]byte(field)))
			return order, false
		}
		order.Axes = append(order.Axes, int(axis))
	}
	return order, true
}
