package gml

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// partsOf lists what an aggregate holds at any depth, or else g itself, less all that is empty.
func partsOf(g primitive.Geometry) (parts []primitive.Geometry) {
	if aggregate, ok := g.(complex.Aggregate); ok {
		for i := range aggregate.NumMembers() {
			parts = append(parts, partsOf(aggregate.Geometry(i))...)
		}
	} else if !g.IsEmpty() {
		parts = append(parts, g)
	}
	return parts
}

// positionsOf lists the points of a point set, or the vertices of a straight path. For anything
// else it returns nil.
func positionsOf(g primitive.Geometry) (positions []r3.Vector) {
	for _, part := range partsOf(g) {
		var points primitive.Sequence
		if point, ok := part.(*primitive.Point); ok {
			points = point.Points()
		} else if path, ok := part.(curve.Path); ok && path.NumSegments() == 1 {
			if line, ok := path.Segment(0).(*curve.LineString); ok {
				points = line.Points()
			}
		}
		if points.Len() == 0 {
			return nil
		}
		for i := range points.Len() {
			positions = append(positions, points.At(i))
		}
	}
	return positions
}

// segments writes the lines of one kind as a property of a gml:Tin.
func (tw *tinWriter) segments(kind tin.Kind, property string) {
	for _, e := range tw.tin.Elements() {
		if e.Kind != kind {
			continue
		}
		for _, line := range partsOf(e.Geometry) {
			tw.print("<", property, "><gml:LineStringSegment>")
			tw.posList(line.Space().Layout, positionsOf(line))
			tw.print("</gml:LineStringSegment></", property, ">\n")
		}
	}
}

var errCurvedElement = errors.New("only points, line strings and polygons of them can be written in a TIN")

func (tw *tinWriter) element(e tin.Element) error {
	if _, ok := new(big.Int).SetString(e.ID, 10); e.ID != "" && !ok {
		return fmt.Errorf("its ID is %q, which is not an integer", e.ID)
	}
	if points := positionsOf(e.Geometry); e.Geometry.Dimension() == 0 && len(points) > 0 {
		tw.wrap(e, func() { tw.multiPoint(e.Geometry.Space().Layout, points) })
		return nil
	}
	var err error
	for _, part := range partsOf(e.Geometry) {
		tw.wrap(e, func() { err = cmp.Or(err, tw.figure(part)) })
	}
	return err
}

// wrap writes a tinElement around a geometry.
func (tw *tinWriter) wrap(e tin.Element, geometry func()) {
	tw.print("<gmltin:tinElement>")
	tw.open("gmltin:TINElement")
	for _, property := range [][2]string{{"elementType", string(e.Kind)}, {"elementID", e.ID}, {"elementTag", e.Label}} {
		if property[1] != "" {
			tw.print("<gmltin:", property[0], ">", escaped(property[1]), "</gmltin:", property[0], ">")
		}
	}
	tw.print("<gmltin:elementGeometry>\n")
	geometry()
	tw.print("\n</gmltin:elementGeometry></gmltin:TINElement></gmltin:tinElement>\n")
}

func (tw *tinWriter) multiPoint(layout primitive.Layout, points []r3.Vector) {
	tw.open("gml:MultiPoint")
	tw.print("<gml:pointMembers>\n")
	for i := range points {
		tw.open("gml:Point")
		tw.coordinates("gml:pos", layout, points[i:i+1])
		tw.print("</gml:Point>\n")
	}
	tw.print("</gml:pointMembers></gml:MultiPoint>")
}

// figure writes a line string or a polygon.
func (tw *tinWriter) figure(g primitive.Geometry) error {
	polygon, isPolygon := g.(*surface.Polygon)
	if !isPolygon {
		tw.open("gml:LineString")
		defer tw.print("</gml:LineString>")
		return tw.line(g)
	}
	tw.open("gml:Polygon")
	defer tw.print("</gml:Polygon>")
	var err error
	for i, property := 0, "gml:exterior"; i < polygon.NumRings(); i, property = i+1, "gml:interior" {
		if ring := polygon.Ring(i); !ring.IsEmpty() {
			tw.print("<", property, "><gml:LinearRing>")
			err = cmp.Or(err, tw.line(ring))
			tw.print("</gml:LinearRing></", property, ">")
		}
	}
	return err
}

func (tw *tinWriter) line(g primitive.Geometry) error {
	positions := positionsOf(g)
	if g.Dimension() != 1 || positions == nil {
		return errCurvedElement
	}
	tw.posList(g.Space().Layout, positions)
	return nil
}
