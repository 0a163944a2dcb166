package gml

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/valid"
)

// writtenAt returns the axes of a segment's vectors and angles, which are those of its first position.
func (r *reader) writtenAt(segment site) crs.Axes {
	at := segment
	for e := firstContent(at.Element); e.Exists(); e = firstContent(e) {
		at = r.enter(at.to(e))
	}
	_, axes := r.crsAt(at)
	return axes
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
	e := at.Child(local)
	if !e.Exists() {
		r.fail(at, valid.BadParameter, "the %s has no %s", at.Local(), local)
		return 0, usual, false
	}
	at = at.to(e)
	v, err := number(e)
	if err != nil {
		r.fail(at, valid.BadParameter, "%v", err)
		return 0, usual, false
	}
	uom := e.Attr(uomAttr)
	if len(uom) == 0 {
		r.warn(at, valid.BadParameter, "the %s has no uom, so its unit is taken to be the %v", local, usual)
		return v, usual, true
	}
	switch unit, err = r.unitOf(uom); {
	case err != nil:
		r.fail(at, valid.BadParameter, "the unit of the %s cannot be used: %v", local, err)
	case unit.IsAngle() != usual.IsAngle():
		r.fail(at, valid.BadParameter, "the %s cannot be measured in %s", local, quote(uom))
	default:
		return v, unit, true
	}
	return 0, usual, false
}
