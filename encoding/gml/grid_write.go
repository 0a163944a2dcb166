package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	gridSpace = gmlSpace + "/3.3/rgrid"
	// indexSystem is OGC's name for the indices of any grid of two axes.
	indexSystem = "http://www.opengis.net/def/crs/OGC/0/Index2D"
)

// grid writes a grid as its own kind. The referenceable ones are of GML 3.3, which extends 3.2.
func (w *writer) grid(g *grid.Grid) {
	kind, frame := g.Type(), g.Frame()
	if kind == grid.TypeByTransformation && (!w.Version.modern() || len(frame.Low) != 2 || g.Space().Layout.HasZ() || !g.Space().CRS.Known()) {
		w.lose(Retyped, "a grid by an affine transformation became the RectifiedGrid of the same points")
		kind = grid.TypeRectified
	}
	space := w.Version.space()
	if kind != grid.TypeGrid && kind != grid.TypeRectified {
		space = gridSpace
	}
	if space == gridSpace && !w.Version.modern() {
		w.fail(fmt.Errorf("%w: a %v cannot be written in GML %s", ErrKind, kind, w.Version))
		return
	}
	w.beginIn(space, string(kind), g)
	w.attr("dimension", strconv.Itoa(len(frame.Low)))
	labels := w.gridFrame(frame)
	origin, vectors := g.Vectors()
	switch kind {
	case grid.TypeRectified:
		w.gridOrigin(space, g, origin)
		for _, v := range vectors {
			w.vector("offsetVector", g.Space(), v.Offset)
		}
	case grid.TypeByArray:
		points, order := g.Array()
		w.posList(points)
		w.sequenceRule(order, len(labels))
	case grid.TypeByVectors:
		w.gridOrigin(space, g, origin)
		for _, v := range vectors {
			w.gridAxis(g, v, labels)
		}
	case grid.TypeByTransformation:
		w.transformation(origin, vectors[0].Offset, vectors[1].Offset)
	}
	w.finish()
}

// gridFrame returns the labels as they were written.
func (w *writer) gridFrame(frame grid.Frame) []string {
	w.gml("limits")
	w.gml("GridEnvelope")
	w.leaf("low", joinNumbers("%d", frame.Low))
	w.leaf("high", joinNumbers("%d", frame.High))
	w.end()
	w.end()
	labels := frame.Labels
	if labels == nil || slices.ContainsFunc(labels, func(label string) bool { return !isPlainName(label) }) {
		if labels != nil {
			w.lose(Renamed, "the labels of some grid axes are no XML names, and were changed")
		}
		labels = make([]string, len(frame.Low))
		for i := range labels {
			labels[i] = "axis" + strconv.Itoa(i+1)
		}
	}
	if w.Version.modern() {
		w.leaf("axisLabels", strings.Join(labels, " "))
		return labels
	}
	for _, label := range labels {
		w.leaf("axisName", label)
	}
	return labels
}

func joinNumbers(format string, numbers []int) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = fmt.Sprintf(format, n)
	}
	return strings.Join(words, " ")
}

// leafIn writes an element that holds only text.
func (w *writer) leafIn(space, local, text string) {
	w.start(space, local)
	w.text(text)
	w.end()
}

// vectorIn writes a direction that has as many coordinates as the positions of a space.
func (w *writer) vectorIn(namespace, local string, space primitive.Space, v r3.Vector) {
	numbers := asWritten(w.axesOf(space.CRS), v)
	w.start(namespace, local)
	if space.CRS != nil && !space.CRS.Equal(w.system.crs) {
		w.attr("srsName", w.named(space.CRS).name)
	}
	w.numbers(numbers[:(space.Layout & primitive.XYZ).Stride()]...)
	w.end()
}

func (w *writer) gridOrigin(space string, g *grid.Grid, origin r3.Vector) {
	point, _ := primitive.NewPoint(w.sequence(g.Space(), origin)) // one position is always a point
	w.start(space, "origin")
	w.element(point)
	w.end()
}

func (w *writer) sequenceRule(order grid.Order, axes int) {
	for axis := len(order.Axes); axis < axes; axis++ {
		order.Axes = append(order.Axes, axis+1)
	}
	w.start(gridSpace, "sequenceRule")
	w.attr("axisOrder", joinNumbers("%+d", order.Axes))
	w.text(string(cmp.Or(order.Rule, grid.Linear)))
	w.end()
}

func (w *writer) gridAxis(g *grid.Grid, v grid.Vector, labels []string) {
	w.start(gridSpace, "generalGridAxis")
	w.start(gridSpace, "GeneralGridAxis")
	w.vectorIn(gridSpace, "offsetVector", g.Space(), v.Offset)
	w.start(gridSpace, "coefficients")
	w.numbers(v.Coefficients...)
	w.end()
	spanned := make([]string, len(v.Spans))
	for i, axis := range v.Spans {
		spanned[i] = labels[axis]
	}
	w.leafIn(gridSpace, "gridAxesSpanned", strings.Join(spanned, " "))
	w.sequenceRule(v.Order, len(v.Spans))
	w.end()
	w.end()
}

// definition starts an object that needs an identifier as well as an id.
func (w *writer) definition(space, local string) (id string) {
	id = w.object(space, local, "")
	w.gml("identifier")
	w.attr("codeSpace", featureSpace)
	w.text(id)
	w.end()
	return id
}

// transformation writes the affine map to the system in force.
func (w *writer) transformation(origin, x, y r3.Vector) {
	space := w.Version.space()
	w.start(gridSpace, "transformation")
	w.definition(space, "Transformation")
	w.leaf("scope", "Places the points of a grid.")
	w.leaf("operationVersion", "1")
	w.link(space, "sourceCRS", indexSystem)
	w.link(space, "targetCRS", w.system.name)
	w.link(space, "method", "urn:ogc:def:method:EPSG::"+affineMethod)
	_, codes := affineParameters()
	for i, code := range codes {
		uom := "1"
		if i%3 == 0 { // the others are coefficients
			uom = strings.ReplaceAll(w.system.crs.Unit().String(), " ", "_")
		}
		w.gml("parameterValue")
		w.gml("ParameterValue")
		w.measure(space, "value", uom, asWritten(w.system.axes, [...]r3.Vector{origin, x, y}[i%3])[i/3])
		w.link(space, "operationParameter", "urn:ogc:def:parameter:EPSG::"+code)
		w.end()
		w.end()
	}
	w.end()
	w.end()
}
