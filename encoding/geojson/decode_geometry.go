package geojson

import (
	"bytes"
	"errors"
	"strings"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

var typeNames = [...]string{
	sqlmm.Point: "Point", sqlmm.LineString: "LineString", sqlmm.Polygon: "Polygon",
	sqlmm.MultiPoint: "MultiPoint", sqlmm.MultiLineString: "MultiLineString", sqlmm.MultiPolygon: "MultiPolygon",
	sqlmm.GeometryCollection: "GeometryCollection",
}

func typeNamed(name string) (sqlmm.Type, bool) {
	for t := sqlmm.Point; t <= sqlmm.GeometryCollection; t++ {
		if strings.EqualFold(name, typeNames[t]) {
			return t, true
		}
	}
	return 0, false
}

// build gives a feature the geometry in a token, or a finding that says why there is none.
func (d *Decoder) build(f *Feature, i int, around *crs.CRS) {
	system := d.system(i, around)
	if system != nil && !d.used[system] {
		if d.used[system] = true; d.first == nil {
			d.first = system
		} else if !system.SameHorizontal(d.first) {
			d.note(valid.MixedCRS, i, "this geometry is in %v, and an earlier one in %v", system, d.first)
		}
	}
	d.tree.Reset()
	d.geometry(i)
	var err error
	f.Geometry, err = d.tree.Build(system)
	if broken, ok := errors.AsType[*valid.FindingError](err); ok {
		f.Broken, d.findings = true, append(d.findings, broken.Finding)
	}
}

func (d *Decoder) refuse(rule valid.Rule, i int, format string, args ...any) {
	d.tree.Refuse(rule, d.tokens[i].line, nil, format, args...)
}

// geometry adds a geometry object to the tree.
func (d *Decoder) geometry(i int) {
	name := d.member(i, "type")
	t, known := typeNamed(d.str(name))
	key := "coordinates"
	if t == sqlmm.GeometryCollection {
		key = "geometries"
	}
	d.skipOthers(i, key)
	switch content := d.member(i, key); {
	case name < 0:
		d.refuse(valid.UnsupportedGeometry, i, `a geometry is an object with a "type", and this is %.40s`, d.raw(i))
	case !known:
		d.refuse(valid.UnsupportedGeometry, name, "%.40s is not a type of geometry in GeoJSON", d.raw(name))
	case !d.is(content, array):
		d.refuse(valid.BadCoordinates, i, "the %s has no array of %q", typeNames[t], key)
	case t == sqlmm.GeometryCollection:
		node := d.tree.Add(sqlmm.Node{Type: t, Line: d.tokens[i].line})
		for member := range d.items(content) {
			d.geometry(member)
			d.tree.Nodes[node].Count++
		}
	default:
		d.coordinates(sqlmm.Node{Type: t, Layout: d.layout(content), Line: d.tokens[i].line}, content)
	}
}

// layout is that of the first position in an array. A fourth number is taken as a measure.
func (d *Decoder) layout(i int) primitive.Layout {
	count := 0
	for k := i; k < d.tokens[i].next && (count == 0 || d.is(k, number)); k++ {
		if d.is(k, number) {
			count++
		}
	}
	switch count {
	case 3:
		return primitive.XYZ
	case 4:
		return primitive.XYZM
	}
	return primitive.XY
}

// coordinates adds a node, whose content is the array in token i.
func (d *Decoder) coordinates(n sqlmm.Node, i int) {
	node, start := d.tree.Add(n), len(d.tree.Coords)
	switch member, nested := n.Type.Implied(); {
	case !d.is(i, array):
		d.refuse(valid.BadCoordinates, i, "expected the array of a %s, not %.40s: a pair of brackets is missing", typeNames[n.Type], d.raw(i))
	case nested:
		for item := range d.items(i) {
			d.coordinates(sqlmm.Node{Type: member, Layout: n.Layout, Line: d.tokens[item].line}, item)
			d.tree.Nodes[node].Count++
		}
		return
	case n.Type == sqlmm.LineString:
		for item := range d.items(i) {
			d.position(item, n.Layout, start)
		}
	case d.tokens[i].next > i+1:
		d.position(i, n.Layout, start)
	}
	d.tree.Nodes[node].Count = len(d.tree.Coords) - start
}

// position adds to the coordinates of a node, which begin at start.
func (d *Decoder) position(i int, layout primitive.Layout, start int) {
	coords, numeric := d.tree.Coords, d.is(i, array)
	for k := i + 1; numeric && k < d.tokens[i].next; k++ {
		v, _ := decimal.Parse(bytes.TrimPrefix(d.raw(k), []byte{'"'})) // NaN is in quotes
		coords, numeric = append(coords, v), d.is(k, number)
	}
	count := len(coords) - len(d.tree.Coords)
	if numeric && count == layout.Stride() {
		d.tree.Coords = coords
		return
	}
	if d.tree.Refused() {
		return
	}
	line, at := d.tokens[i].line, sqlmm.LastPlace(d.tree.Coords[start:], layout)
	if numeric && 2 <= count && count <= primitive.XYZM.Stride() {
		d.tree.Refuse(valid.BadCoordinates, line, at, "the position %.60s has %d numbers, and the first has %d", d.raw(i), count, layout.Stride())
	} else {
		d.tree.Refuse(valid.BadCoordinates, line, at, "a position is an array of two to four numbers, and this is %.60s", d.raw(i))
	}
}
