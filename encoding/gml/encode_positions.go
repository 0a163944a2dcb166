package gml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// A namedSystem is a reference system with an srsName, and the axes which that spelling implies.
type namedSystem struct {
	crs  *crs.CRS
	name string
	axes crs.Axes
}

// spellings lists the names that a system may go by, the best first.
func spellings(system *crs.CRS, eastFirst bool) []string {
	short := system.String()
	authority, code, _ := strings.Cut(short, ":")
	urn := "urn:ogc:def:crs:" + authority + "::" + code
	if horizontal, vertical, compound := strings.Cut(code, "+"); compound {
		urn = "urn:ogc:def:crs,crs:" + authority + "::" + horizontal + ",crs:EPSG::" + strings.TrimPrefix(vertical, "EPSG:")
	}
	if eastFirst && authority == "EPSG" {
		return []string{short, urn}
	}
	return []string{urn, short}
}

// named returns a system under the name that it is written with.
func (w *writer) named(system *crs.CRS) namedSystem {
	if known, ok := w.old.named(system); ok {
		return known
	}
	if w.lastNamed.crs != system {
		w.lastNamed = w.findName(system)
	}
	return w.lastNamed
}

func (w *writer) findName(system *crs.CRS) namedSystem {
	if system.Known() {
		eastFirst := w.AxisOrder == EastNorth || w.AxisOrder != Authority && w.Version == Version21
		for _, name := range spellings(system, eastFirst) {
			if read, authority, err := crs.Parse(name); err == nil && read.Equal(system) {
				return w.old.asRead(namedSystem{system, name, read.Axes(authority)})
			}
		}
		w.lose(Unportable, "the reference system %q has no registered name, so readers will not know it", system)
	}
	return namedSystem{crs: system, name: system.String()}
}

// enter brings a system into force inside the open element.
func (w *writer) enter(system *crs.CRS) {
	switch {
	case system.Equal(w.system.crs):
	case system == nil:
		w.lose(Unportable, "parts without a reference system will be read in that of the geometry around them")
	default:
		w.system = w.named(system)
		w.attr("srsName", w.system.name)
	}
}

// dimension returns how many numbers a position is written with.
func (w *writer) dimension(layout primitive.Layout) int {
	if layout.HasM() && (!layout.HasZ() || !w.old.hasMeasures()) {
		w.lose(Dropped, "GML has no place for measures (M), so they were left out")
		layout &= primitive.XYZ
	}
	return layout.Stride()
}

// posList writes the control points of a curve.
func (w *writer) posList(points primitive.Sequence) { w.positions("posList", points) }

// positions writes an element that holds coordinates. GML 2 has only one such.
func (w *writer) positions(local string, points primitive.Sequence) {
	dimension, within := w.dimension(points.Space().Layout), byte(' ')
	if w.Version == Version21 {
		w.gml("coordinates")
		within = ','
	} else {
		w.gml(local)
		if system := points.Space().CRS; system != nil {
			w.enter(system)
		}
		w.attr("srsDimension", strconv.Itoa(dimension))
	}
	w.content()
	for i := range points.Len() {
		if i > 0 {
			w.buf = append(w.buf, ' ')
		}
		numbers := asWritten(w.system.axes, points.At(i))
		if dimension == 4 {
			numbers[3] = points.M(i)
		}
		w.buf = decimal.Append(w.buf, numbers[0])
		for _, v := range numbers[1:dimension] {
			w.buf = decimal.Append(append(w.buf, within), v)
		}
	}
	w.end()
}

func asWritten(axes crs.Axes, p r3.Vector) (numbers [4]float64) {
	numbers[0], numbers[1] = axes.FromEastNorth(p.X, p.Y)
	numbers[2] = axes.Up(p.Z)
	return numbers
}

// sequence wraps computed positions, without measures.
func (w *writer) sequence(space primitive.Space, positions ...r3.Vector) primitive.Sequence {
	space.Layout &= primitive.XYZ
	points, err := mass.Project(space, positions...)
	w.fail(err)
	return points
}

// axesOf returns the axes that positions in a system will be written in.
func (w *writer) axesOf(system *crs.CRS) crs.Axes {
	if system == nil || system.Equal(w.system.crs) {
		return w.system.axes
	}
	return w.named(system).axes
}

// vector writes a direction that belongs to a segment in some space.
func (w *writer) vector(local string, space primitive.Space, v r3.Vector) {
	w.gml(local)
	w.direction(space, v)
	w.end()
}

func (w *writer) direction(space primitive.Space, v r3.Vector) {
	numbers := asWritten(w.axesOf(space.CRS), v)
	if space.Layout.HasZ() || v.Z != 0 {
		w.numbers(numbers[:3]...)
	} else {
		w.numbers(numbers[:2]...)
	}
}

func (w *writer) number(local string, v float64) {
	w.gml(local)
	w.numbers(v)
	w.end()
}

func (w *writer) measure(space, local, uom string, v float64) {
	w.start(space, local)
	w.attr("uom", uom)
	w.numbers(v)
	w.end()
}

// length writes a length that is in the unit which lengths have in a system.
func (w *writer) length(space, local string, system *crs.CRS, v float64) {
	unit := system.Unit()
	if system.Geographic() {
		unit = crs.Metre()
	}
	symbols := []string{"m", "km", "urn:ogc:def:uom:EPSG::9002", "urn:ogc:def:uom:EPSG::9003"} // the two feet, as URIs for GML 3.1.1
	if i := slices.IndexFunc(symbols, func(symbol string) bool {
		named, err := crs.ParseUnit(symbol)
		return err == nil && named.Metres(1) == unit.Metres(1)
	}); i >= 0 {
		w.measure(space, local, symbols[i], v)
	} else {
		w.measure(space, local, "m", unit.Metres(v))
	}
}
