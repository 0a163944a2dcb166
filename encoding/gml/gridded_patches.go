package gml

import (
	"strconv"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) cone(at site) surface.Patch     { return r.gridded(at, surface.NewCone) }
func (r *reader) cylinder(at site) surface.Patch { return r.gridded(at, surface.NewCylinder) }
func (r *reader) sphere(at site) surface.Patch   { return r.gridded(at, surface.NewSphere) }

func (r *reader) gridded(at site, build func(...primitive.Sequence) (*surface.Grid, error)) surface.Patch {
	at.inSpace = true
	rows, ok := r.appendRows(nil, at)
	if !ok {
		return nil
	}
	g, err := build(rows...)
	if !r.built(at, err) {
		return nil
	}
	r.checkGridSize(at, "rows", len(rows))
	r.checkGridSize(at, "columns", rows[0].Len())
	return g.Tagged(r.tag(at))
}

// appendRows reads the rows of a grid. GML 3.2 has Row elements inside rows. GML 3.1.1 has row
// elements, after which rows and columns hold counts.
func (r *reader) appendRows(dst []primitive.Sequence, at site) ([]primitive.Sequence, bool) {
	ok := true
	for e := range at.Children() {
		sound := true
		switch local := e.Local(); {
		case local == "Row" || local == "row":
			var row primitive.Sequence
			row, sound = r.positions(r.enter(at.to(e)), expectation{})
			dst = append(dst, row)
		case local == "rows" && at.Local() != "rows":
			dst, sound = r.appendRows(dst, at.to(e))
		case local != "columns":
			sound = r.mayPass(at, e)
		}
		ok = ok && sound
	}
	return dst, ok
}

// checkGridSize reports a stated number of rows or columns that is wrong. The grid is read all the same.
func (r *reader) checkGridSize(at site, name string, count int) {
	r.checkCount(at, name, valid.BadParameter, count, name)
	for e := range at.Children() {
		if e.Local() != name || e.First().Exists() {
			continue
		}
		text := xmlscan.TrimSpace(e.Text())
		if stated, err := strconv.Atoi(string(text)); err != nil || stated != count {
			r.report(at.to(e), valid.BadParameter, "the %s states %s %s, but has %d", at.Local(), quote(text), name, count)
		}
	}
}
