package gml

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A LinearPosition is a PositionExpression of GML 3.3: a place along a linear element.
// Element.Locate(Position) gives its coordinates.
type LinearPosition struct {
	Property string // the name of the element around it, without its prefix
	ID       string
	Line     int
	// Element has the referents that the position names, each at its true length from the start.
	Element  *lrs.Element
	Position lrs.Position
}

// readPosition adds a PositionExpression to the feature, unless it is part of another. Its
// content has been searched for geometry and links, whose faults need no second finding.
func (r *reader) readPosition(at site) {
	for e := at.Element; e != r.unit.Element; {
		if e = e.Parent(); e.Local() == at.Local() {
			return
		}
	}
	if !at.gives("distanceExpression") {
		r.warn(at, valid.BadParameter, "the %s has no distance, and so names no place", at.Local())
		return
	}
	r.beginGeometry(at.Element)
	before := len(r.feature.Findings)
	if p := r.linearPosition(at); p != nil {
		if at.Element != r.unit.Element {
			p.Property = at.Parent().Local()
		}
		p.ID, p.Line = string(idOf(at.Element)), at.Line()
		r.feature.Positions = append(r.feature.Positions, *p)
	}
	all := r.feature.Findings
	r.feature.Findings = all[:before+len(slices.DeleteFunc(all[before:], func(f valid.Finding) bool {
		return before > 0 && all[before-1].Line == f.Line && all[before-1].Message == f.Message
	}))]
}

func (r *reader) linearPosition(at site) *LinearPosition {
	element := linearObject(r, at, "linearElement", (*reader).linearElement)
	if element == nil {
		return nil
	}
	method := new(element.Options().Method)
	if at.gives("lrm") {
		if method = linearObject(r, at, "lrm", (*reader).linearMethod); method == nil {
			return nil
		}
	}
	p := &LinearPosition{Element: element, Position: lrs.Position{Method: new(*method)}}
	if !r.within(at, "distanceExpression", func(at site) bool { return r.distanceExpression(at, p) }) {
		return nil
	}
	// A position may be sound and yet have no coordinates, for want of a curve.
	_, err := p.Element.Translate(p.Position, &lrs.Method{})
	if err == nil {
		if _, err = p.Element.Locate(p.Position); errors.Is(err, lrs.ErrNoGeometry) {
			err = nil
		}
	}
	if !r.placed(at, err) {
		return nil
	}
	return p
}

// within reads what a property holds or refers to, where its meaning depends on the referrer.
func (r *reader) within(at site, property string, read func(site) bool) bool {
	at, ok := r.required(at, property)
	return ok && r.inside(at, read)
}

func (r *reader) inside(at site, read func(site) bool) bool {
	switch {
	case at.First().Exists():
		return read(r.enter(at.to(at.First())))
	case len(at.href()) == 0:
		r.fail(at, valid.BadParameter, "the %s holds nothing and refers to nothing", at.Local())
		return false
	}
	fetch := func(from site, href []byte) (site, *document, error) {
		t, err := r.locate(from, href)
		if err != nil {
			return site{}, nil, err
		}
		return r.opener(t, r.reload)(from, href)
	}
	return r.visit(at, at.href(), fetch, func(at site) bool { return read(r.enter(at)) })
}

func (r *reader) distanceExpression(at site, p *LinearPosition) bool {
	along, ok := r.required(at, "distanceAlong")
	if !ok {
		return false
	}
	q, m := &p.Position, p.Position.Method
	if q.Along, ok = r.amount(along, cmp.Or(m.Unit, p.Element.Unit())); !ok {
		return false
	}
	if at.gives("referent") && !r.within(at, "referent", func(at site) bool { return r.alongReferent(at, p) }) {
		return false
	}
	unit := cmp.Or(m.OffsetUnit, p.Element.Unit())
	var lateralOK, verticalOK bool
	q.Lateral, q.LateralFrom, lateralOK = r.offsetExpression(at, "lateral", unit)
	q.Vertical, q.VerticalFrom, verticalOK = r.offsetExpression(at, "vertical", unit)
	if e := at.Child("vectorOffsetExpression"); e.Exists() {
		vector, found := r.required(at.to(e), "offsetVector")
		if ok = found; ok {
			q.Vector, ok = r.direction(vector, r.vectorAxes(at, p.Element))
		}
	}
	return ok && lateralOK && verticalOK
}

// vectorAxes returns the axes of an offset vector that names no system: those in force, or else
// those of its element.
func (r *reader) vectorAxes(at site, e *lrs.Element) crs.Axes {
	if s := r.systemAt(at); s != nil && !s.linear {
		_, axes := r.crsAt(at)
		return axes
	}
	return e.Space().CRS.Axes(r.opts.AxisOrder != EastNorth)
}

// offsetExpression reads the lateral or the vertical offset, if there is one.
func (r *reader) offsetExpression(at site, way string, unit lrs.Unit) (offset float64, from *lrs.OffsetReferent, ok bool) {
	if at = at.to(at.Child(way + "OffsetExpression")); !at.Exists() {
		return 0, nil, true
	}
	offset, ok = r.amount(at, unit)
	name, href := xmlscan.TrimSpace(at.AttrNamed(way+"OffsetReferent")), xmlscan.TrimSpace(at.AttrNamed("featureGeometry"))
	if len(name)+len(href) == 0 {
		return offset, nil, ok
	}
	from = &lrs.OffsetReferent{Name: string(name)}
	if len(href) > 0 {
		c := linked(r, at, href, (*reader).carrier)
		if c == nil {
			return 0, nil, false
		}
		from.Line = c.element
	}
	return offset, from, ok
}

// alongReferent gives the position its referents, and its element their places.
func (r *reader) alongReferent(at site, p *LinearPosition) bool {
	options := p.Element.Options()
	for i, name := range [...]*string{&p.Position.From, &p.Position.Towards} {
		property := [...]string{"fromReferent", "towardsReferent"}[i]
		if i > 0 && !at.gives(property) {
			break
		}
		shared := linearObject(r, at, property, (*reader).referent)
		if shared == nil {
			return false
		}
		referent := *shared
		if referent.Owner != nil && referent.Owner.Path() == p.Element.Path() && referent.Owner.Options().ID == options.ID {
			referent.Owner = nil
		}
		if *name = referent.Name; referent.Location != nil || referent.Point != nil {
			options.Referents = append(options.Referents, referent)
		} else if p.Position.Method.Posts { // "MP 12" is implied by its number
			*name = cmp.Or(referent.Name[len(strings.TrimRight(referent.Name, "0123456789")):], referent.Name)
		}
	}
	e, err := p.Element.With(options)
	p.Element = e
	return r.placed(at, err)
}

// referent reads a Referent. Its location becomes a true length, which needs no other referent.
func (r *reader) referent(at site) *lrs.Referent {
	if !strings.HasSuffix(at.Local(), "Referent") && !at.Child("ownedBy").Exists() {
		r.fail(at, valid.BadReferent, "it is a %s, where a Referent is needed", at.Local())
		return nil
	}
	referent := &lrs.Referent{
		Name: cmp.Or(ownText(at, "name"), string(idOf(at.Element)), "unnamed"), Type: lrs.ReferentType(childText(at.Element, "type")),
	}
	if at.gives("location") {
		p := linearObject(r, at, "location", (*reader).linearPosition)
		if p == nil {
			return nil
		}
		location, err := p.Element.Translate(p.Position, &lrs.Method{})
		if !r.placed(at, err) {
			return nil
		}
		referent.Owner, referent.Location = p.Element, &location
	} else if at.gives("position") {
		property := at.to(at.Child("position"))
		if referent.Point = remembered(r, property, []byte(referent.Name), target{doc: r.doc, near: property}, (*reader).pointIn); referent.Point == nil {
			return nil
		}
	}
	return referent
}

// pointIn reads a property that holds one point, or refers to it.
func (r *reader) pointIn(property site) *primitive.Point {
	points, ok := held[*primitive.Point](r, property, "a point", nil)
	if !ok {
		return nil
	}
	if len(points) != 1 || points[0].IsEmpty() {
		r.fail(property, valid.BadCoordinates, "the %s does not give one position", property.Local())
		return nil
	}
	return points[0]
}
