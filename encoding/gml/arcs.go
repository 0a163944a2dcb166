package gml

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// checkSingle reports a string of arcs or geodesics that is written as one. It is read all the same.
func (r *reader) checkSingle(at site, points primitive.Sequence, count int) {
	if count > 0 && points.Len() > count {
		r.report(at, valid.BadParameter, "the %s has %d positions, but should have %d", at.Local(), points.Len(), count)
	}
}

// reading says what an arc with heights is: a circle in space in a building model, and one in
// plan view on a map.
func (r *reader) reading(at site) curve.Reading {
	if r.spatial(at) {
		return curve.InSpace
	}
	return curve.InPlan
}

// arcsOf returns a segment of some arcs after checking its numArc, or nil if err is not.
func (r *reader) arcsOf(at site, arcs int, s curve.Segment, err error) curve.Segment {
	if !r.built(at, err) {
		return nil
	}
	r.checkCount(at, "numArc", valid.BadParameter, arcs, "arcs")
	return s
}

func (r *reader) arc(at site) curve.Segment       { return r.threePointArcs(at, 3) }
func (r *reader) arcString(at site) curve.Segment { return r.threePointArcs(at, 0) }

func (r *reader) threePointArcs(at site, count int) curve.Segment {
	points, ok := r.positions(at, expectation{count: count})
	if !ok {
		return nil
	}
	s, err := curve.ArcsThrough(points, r.reading(at))
	if err == nil {
		r.checkSingle(at, points, count)
	}
	return r.arcsOf(at, points.Len()/2, s, err)
}

func (r *reader) circle(at site) curve.Segment {
	points, ok := r.positions(at, expectation{count: 3})
	if !ok {
		return nil
	}
	s, err := curve.CircleThrough(points, r.reading(at))
	return r.arcsOf(at, 1, s, err)
}

func (r *reader) arcByBulge(at site) curve.Segment       { return r.bulgeArcs(at, 2) }
func (r *reader) arcStringByBulge(at site) curve.Segment { return r.bulgeArcs(at, 0) }

func (r *reader) bulgeArcs(at site, count int) curve.Segment {
	points, ok := r.positions(at, expectation{count: count})
	if !ok {
		return nil
	}
	if system := points.Space().CRS; system.Geographic() {
		r.fail(at, valid.UnsupportedGeometry, "a bulge has no meaning in the geographic system %v", system)
		return nil
	}
	var bulges, signs []float64
	var normals []r3.Vector
	for e := range at.Children() {
		var err error
		var v []float64
		switch e.Local() {
		case "bulge":
			bulges = append(bulges, 0)
			bulges[len(bulges)-1], err = number(e)
		case "normal":
			if v, err = appendList(nil, e); len(v) == 1 {
				signs = append(signs, v[0])
			} else if err == nil {
				normals = append(normals, r3.Vector{})
				normals[len(normals)-1], err = vector(r.writtenAt(at), v)
			}
		}
		if err != nil {
			r.fail(at.to(e), valid.BadParameter, "%v", err)
			return nil
		}
	}
	if max(len(signs), len(normals)) != len(bulges) || min(len(signs), len(normals)) > 0 {
		r.fail(at, valid.BadParameter, "each of the %d bulges needs a normal, all as one number or all as vectors", len(bulges))
		return nil
	}
	for i, sign := range signs {
		bulges[i] *= sign
	}
	s, err := curve.NewBulgeString(points, bulges, normals)
	if err == nil {
		r.checkSingle(at, points, count)
	}
	return r.arcsOf(at, len(bulges), s, err)
}

func (r *reader) arcByCenter(at site) curve.Segment    { return r.centerArc(at, false) }
func (r *reader) circleByCenter(at site) curve.Segment { return r.centerArc(at, true) }

func (r *reader) centerArc(at site, whole bool) curve.Segment {
	center, ok := r.positions(at, expectation{count: 1})
	if !ok {
		return nil
	}
	radius, ok := r.length(at, "radius", center.Space().CRS)
	start, startOK := 0.0, true
	if !whole || at.Child("startAngle").Exists() {
		start, startOK = r.angle(at, "startAngle")
	}
	end, endOK := start, true
	if !whole || at.Child("endAngle").Exists() {
		end, endOK = r.angle(at, "endAngle")
	}
	if !ok || !startOK || !endOK {
		return nil
	}
	if whole {
		end = start + r.wholeTurn(at, end-start)
	}
	axes := r.writtenAt(at)
	s, err := curve.ArcAround(center, radius, fromEast(axes, start), fromEast(axes, end))
	return r.arcsOf(at, 1, s, err)
}

// turnRounding, in degrees, is what radians written to four decimals leave of a whole turn.
const turnRounding = 0.006

// wholeTurn returns the sweep of a circle whose angles differ by some degrees. They are equal
// before GML 3.3, and there a whole turn apart, which gives the direction.
func (r *reader) wholeTurn(at site, apart float64) float64 {
	if math.Abs(math.Remainder(apart, 360)) > turnRounding {
		r.warn(at, valid.BadParameter, "the angles of the %s are %s° apart, but it is read as a whole circle", at.Local(), formatNumber(apart))
	} else if apart < -180 {
		return -360
	}
	return 360
}

// fromEast turns degrees from the first written axis towards the second into degrees
// counter-clockwise from east.
func fromEast(axes crs.Axes, degrees float64) float64 {
	x1, y1 := axes.EastNorth(1, 0)
	x2, y2 := axes.EastNorth(0, 1)
	first := math.Round(math.Atan2(y1, x1) * (180 / math.Pi))
	if x1*y2 < y1*x2 {
		return first - degrees
	}
	return first + degrees
}
