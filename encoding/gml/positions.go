package gml

import (
	"bytes"
	"strconv"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// positions reads the control points of an element, in whichever of GML's forms they are
// written, as east, north and up.
func (r *reader) positions(at site, want expectation) (primitive.Sequence, bool) {
	start := len(r.coords)
	defer func() { r.coords = r.coords[:start] }()
	var space primitive.Space
	for e := range at.Children() {
		before := len(r.coords)
		run, ok := r.appendRun(at.to(e), want)
		switch {
		case !ok:
			return primitive.Sequence{}, false
		case len(r.coords) == before:
		case before == start:
			space = run
		case run.Layout != space.Layout:
			r.fail(at.to(e), valid.BadCoordinates, "this position has %d coordinates, but the first of the %s has %d",
				run.Layout.Stride(), at.Local(), space.Layout.Stride())
			return primitive.Sequence{}, false
		case run.CRS == nil || space.CRS == nil: // missing-crs says so
		case run.CRS != space.CRS && !run.CRS.SameHorizontal(space.CRS):
			r.report(at.to(e), valid.MixedCRS, "this position is in %q, but the first of the %s is in %q", run.CRS, at.Local(), space.CRS)
		}
	}
	if len(r.coords) == start {
		if !r.plainlyEmpty(at) {
			return primitive.Sequence{}, false
		}
		space = r.emptySpace(at)
	}
	points, err := primitive.NewSequence(space, r.coords[start:])
	return points, r.built(at, err)
}

// position reads an element that is written like a pos.
func (r *reader) position(at site) (primitive.Sequence, bool) {
	start := len(r.coords)
	defer func() { r.coords = r.coords[:start] }()
	space, ok := r.appendRun(at, expectation{single: true})
	if !ok {
		return primitive.Sequence{}, false
	}
	if len(r.coords) == start {
		r.fail(at, valid.BadCoordinates, "the %s has no coordinates", at.Local())
		return primitive.Sequence{}, false
	}
	point, err := primitive.NewSequence(space, r.coords[start:])
	return point, r.built(at, err)
}

// plainlyEmpty fails for an element without positions that holds something in their place.
func (r *reader) plainlyEmpty(at site) bool {
	if text := xmlscan.TrimSpace(at.Text()); len(text) > 0 {
		r.fail(at, valid.BadCoordinates, "the %s holds the text %s, where only elements belong", at.Local(), quote(text))
		return false
	}
	for e := range at.Children() {
		switch e.Local() {
		case "posList", "pos", "coordinates", "radius", "startAngle", "endAngle", "bulge", "normal",
			"degree", "knot", "vectorAtStart", "vectorAtEnd":
		default:
			if !r.mayPass(at, e) {
				return false
			}
		}
	}
	return true
}

// mayPass reports whether a child of a geometry says nothing about its shape, as a name or an
// application's own property does, and fails if not.
func (r *reader) mayPass(at site, e xmlscan.Element) bool {
	if e.Is(standardProperty) || !e.Is(gmlElement|geometryElement) {
		return true
	}
	r.fail(at.to(e), valid.UnsupportedGeometry, "%s cannot stand directly inside %s", e.Local(), at.Local())
	return false
}

// emptySpace returns the space of a geometry without positions.
func (r *reader) emptySpace(at site) primitive.Space {
	system, _ := r.crsAt(at)
	return primitive.Space{CRS: system, Layout: layoutOf(statedDimension(at, system))}
}

// appendRun adds the positions in one child to r.coords, if it has any.
func (r *reader) appendRun(at site, want expectation) (space primitive.Space, ok bool) {
	start, local := len(r.coords), at.Local()
	if want.single {
		local = "pos"
	}
	var dimension int
	var err error
	switch local {
	case "posList", "pos":
		if r.coords, err = appendListBy(r.columns.AppendList, r.coords, at.Element); err != nil {
			err = r.appendMended(at, start, err)
		}
	case "coordinates":
		r.coords, dimension, err = appendTuples(r.coords, at.Element)
	case "coord":
		r.coords, err = appendCoord(r.coords, at.Element)
		dimension = len(r.coords) - start
	case "pointProperty", "pointRep":
		return r.appendPoint(at)
	}
	if err != nil {
		r.fail(at, valid.BadCoordinates, "%v", err)
		return space, false
	}
	run := r.coords[start:]
	if len(run) == 0 {
		return space, true
	}
	at = r.enter(at)
	named := r.systemAt(at)
	if named.givesMeasures(at) {
		return r.locateRun(at, start, dimension)
	}
	system, axes := r.crsAt(at)
	r.noteUse(at, named)
	switch {
	case want.homogeneous && dimension == 0:
		dimension = r.homogeneousDimension(at, system, run, want)
	case local == "posList":
		dimension = r.listDimension(at, system, run, want)
	case local == "pos":
		dimension = r.posDimension(at, system, len(run))
	}
	if !r.usableDimension(at, dimension) {
		return space, false
	}
	r.dimension, r.axes = dimension, axes
	if axes != (crs.Axes{}) {
		toEastNorth(run, dimension, axes)
	}
	return primitive.Space{CRS: system, Layout: layoutOf(dimension)}, true
}

// appendMended reads a list again without the backslashes that wrapped lines leave at their
// ends, which can mean nothing else. It reports the fault if that helps, and else returns it.
func (r *reader) appendMended(at site, start int, fault error) error {
	text := bytes.ReplaceAll(at.Text(), []byte{'\\'}, []byte{' '})
	coords, stop := decimal.AppendList(r.coords[:start], text)
	if stop < len(text) || at.First().Exists() {
		return fault
	}
	r.coords = coords
	r.report(at, valid.BadCoordinates, "%v; it is read without the backslash", fault)
	return nil
}

func toEastNorth(coords []float64, dimension int, axes crs.Axes) {
	for c := coords; len(c) > 0; c = c[dimension:] {
		c[0], c[1] = axes.EastNorth(c[0], c[1])
		if dimension > 2 {
			c[2] = axes.Up(c[2])
		}
	}
}

func (r *reader) appendPoint(property site) (space primitive.Space, ok bool) {
	points, ok := held[*primitive.Point](r, property, "a point", nil)
	if !ok {
		return space, false
	}
	if len(points) != 1 || points[0].IsEmpty() {
		r.fail(property, valid.BadCoordinates, "the %s does not give one position", property.Local())
		return space, false
	}
	r.coords = points[0].Points().AppendCoords(r.coords)
	return points[0].Space(), true
}

// checkCount compares an attribute that declares a number of things with how many there are.
func (r *reader) checkCount(at site, attribute string, rule valid.Rule, actual int, things string) {
	if at.NumAttrs() > 0 && !countAgrees(at.Element, attribute, actual) {
		r.report(at, rule, "%s is %s, but the number of %s in the %s is %d",
			attribute, quote(xmlscan.TrimSpace(at.AttrNamed(attribute))), things, at.Local(), actual)
	}
}

func countAgrees(e xmlscan.Element, attribute string, actual int) bool {
	text := xmlscan.TrimSpace(e.AttrNamed(attribute))
	if len(text) == 0 {
		return true
	}
	stated, err := strconv.Atoi(string(text))
	return err == nil && stated == actual
}
