package crs

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

// Include adds what the URN or URL of an EPSG object says to d: the ellipsoid of a datum or an
// ellipsoid, the axes of a coordinate system, or both of a reference system. It reports whether
// it knows the name.
func (d *Definition) Include(name string) bool {
	name = strings.ToLower(strings.TrimSpace(name))
	if !strings.HasPrefix(name, "urn:") && !strings.Contains(name, "/def/") {
		return false // each type of object has its own codes, so EPSG:6326 could be any
	}
	if e, ok := epsg.FindEllipsoid(cmp.Or(codeOf(name, "ellipsoid"), epsg.EllipsoidOfDatum(codeOf(name, "datum")))); ok {
		d.Ellipsoid, _ = geodesy.NewEllipsoid(e.SemiMajorAxis, e.Flattening) // the tests build them all
		return true
	}
	if c, err := fromTable(epsg.SystemWithAxes(codeOf(name, "cs"))); err == nil {
		d.includeAxes(c)
		return true
	}
	c, _, err := parse(name)
	if err != nil {
		return false
	}
	d.includeAxes(c)
	d.Ellipsoid = cmp.Or(d.Ellipsoid, c.ellipsoid)
	return true
}

// codeOf returns the EPSG code in the name of an object of the given type, or 0.
func codeOf(name, object string) int {
	authority, code, _ := splitIdentifier(name, object)
	if n, err := strconv.Atoi(code); err == nil && authority == "epsg" {
		return n
	}
	return 0
}

func (d *Definition) includeAxes(c *CRS) {
	axis := func(unit Unit, reversed bool, forward, backward string) Axis {
		if reversed {
			return Axis{Direction: backward, Unit: unit}
		}
		return Axis{Direction: forward, Unit: unit}
	}
	if c.kind != Vertical {
		first, second := axis(c.unit, c.axes.west, "east", "west"), axis(c.unit, c.axes.south, "north", "south")
		if c.axes.swapped {
			first, second = second, first
		}
		d.Kind, d.Axes = c.kind, append(d.Axes, first, second)
	}
	if c.dimension != 2 {
		d.Axes = append(d.Axes, axis(c.heightUnit, c.axes.down, "up", "down"))
	}
}
