package gml

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/valid"
)

// writtenAt returns the axes of a segment's vectors and angles, which are those of its first position.
func (r *reader) writtenAt(segment site) crs.Axes {
	at := segment
	for e := firstContent(at.Element); e.Exists(); e = firstContent(e) {
		at = r.enter(at.to(e))
	}
	if system, axes := r.crsAt(at); system != nil {
		return axes
	}
	return r.axes // only a point or a curve that it refers to names a system
}

// direction reads an element that is a vector, in some axes unless it names a system of its own.
func (r *reader) direction(at site, axes crs.Axes) (v r3.Vector, ok bool) {
	if len(at.Attr(srsNameAttr)) > 0 {
		_, axes = r.crsAt(r.enter(at))
	}
	written, err := appendList(nil, at.Element)
	if err == nil {
		v, err = vector(axes, written)
	}
	if err == nil && !(finite(v.X) && finite(v.Y) && finite(v.Z)) {
		err = errors.New("its numbers are not all finite")
	}
	if err != nil {
		r.fail(at, valid.BadParameter, "the %s cannot be used: %v", at.Local(), err)
	}
	return v, err == nil
}

// vector returns a direction as east, north and up.
func vector(axes crs.Axes, written []float64) (r3.Vector, error) {
	if len(written) != 2 && len(written) != 3 {
		return r3.Vector{}, fmt.Errorf("a vector needs 2 or 3 numbers, but this has %d", len(written))
	}
	var v r3.Vector
	v.X, v.Y = axes.EastNorth(written[0], written[1])
	if len(written) == 3 {
		v.Z = axes.Up(written[2])
	}
	return v, nil
}

// length reads a child that is a length, in the unit that lengths have in a reference system.
func (r *reader) length(at site, local string, system *crs.CRS) (float64, bool) {
	own := system.Unit()
	if system.Geographic() {
		own = crs.Metre()
	}
	v, unit, ok := r.measure(at, local, own)
	if unit.Metres(1) == own.Metres(1) {
		return v, ok
	}
	return unit.Metres(v) / own.Metres(1), ok
}

// angle reads a child that is an angle, in degrees.
func (r *reader) angle(at site, local string) (float64, bool) {
	v, unit, ok := r.measure(at, local, crs.Degree())
	return unit.Degrees(v), ok
}

// measure reads a child that is a number with a unit of the same kind as usual.
func (r *reader) measure(at site, local string, usual crs.Unit) (v float64, unit crs.Unit, ok bool) {
	if v, ok = r.real(at, local); !ok {
		return 0, usual, false
	}
	at = at.to(at.Child(local))
	uom := at.Attr(uomAttr)
	if len(uom) == 0 {
		r.warn(at, valid.BadParameter, "the %s has no uom, so its unit is taken to be the %v", local, usual)
		return v, usual, true
	}
	switch unit, err := r.unitOf(uom); {
	case err != nil:
		r.fail(at, valid.BadParameter, "the unit of the %s cannot be used: %v", local, err)
	case unit.IsAngle() != usual.IsAngle():
		r.fail(at, valid.BadParameter, "the %s cannot be measured in %s", local, quote(uom))
	default:
		return v, unit, true
	}
	return 0, usual, false
}

// required returns a child, and fails if there is none.
func (r *reader) required(at site, local string) (site, bool) {
	e := at.Child(local)
	if !e.Exists() {
		r.fail(at, valid.BadParameter, "the %s has no %s", at.Local(), local)
	}
	return at.to(e), e.Exists()
}

// real reads a child that is a number.
func (r *reader) real(at site, local string) (float64, bool) {
	return parameter(r, at, local, number)
}

// whole reads a child that is a count.
func (r *reader) whole(at site, local string) (int, bool) {
	return parameter(r, at, local, func(e xmlscan.Element) (int, error) { return wholeNumber(local, e.Text()) })
}

func parameter[T any](r *reader, at site, local string, parse func(xmlscan.Element) (T, error)) (v T, ok bool) {
	if at, ok = r.required(at, local); !ok {
		return v, false
	}
	v, err := parse(at.Element)
	if err != nil {
		r.fail(at, valid.BadParameter, "%v", err)
	}
	return v, err == nil
}

func wholeNumber(name string, text []byte) (int, error) {
	text = xmlscan.TrimSpace(text)
	n, err := strconv.ParseInt(string(text), 10, 32)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("the %s is %s, which is not a whole number from 0 to %d", name, quote(text), math.MaxInt32)
	}
	return int(n), nil
}

// boolean reads the truth values of XML Schema.
func boolean(text []byte) (v, ok bool) {
	switch string(xmlscan.TrimSpace(text)) {
	case "true", "1":
		return true, true
	case "false", "0":
		return false, true
	}
	return false, false
}
