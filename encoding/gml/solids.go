package gml

import (
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) shell(at site) primitive.Geometry {
	at.inSpace = true
	sheets, ok := members[surface.Sheet](r, at, "a surface")
	if !ok {
		return nil
	}
	return asGeometry(r.shellOf(at, r.tag(at), sheets...))
}

func (r *reader) shellOf(at site, tag primitive.Tag, sheets ...surface.Sheet) *solid.Shell {
	shell, err := solid.NewShell(sheets...)
	if !r.built(at, err) {
		salvage(r, sheets...)
		return nil
	}
	return shell.Tagged(tag)
}

// asShell takes any surface for a shell, as GML 3.1.1 does. A composite lends its members and its tag.
func (r *reader) asShell(property site, sheet surface.Sheet) *solid.Shell {
	switch sheet := sheet.(type) {
	case *solid.Shell:
		return sheet
	case *complex.CompositeSurface:
		sheets := make([]surface.Sheet, sheet.NumMembers())
		for i := range sheets {
			sheets[i] = sheet.Member(i)
		}
		return r.shellOf(property, sheet.Tag(), sheets...)
	}
	return r.shellOf(property, primitive.Tag{Line: sheet.Tag().Line}, sheet)
}

func (r *reader) appendShells(dst []*solid.Shell, property site) ([]*solid.Shell, bool) {
	sheets, ok := held(r, property, "a shell", make([]surface.Sheet, 0, 1))
	for _, sheet := range sheets {
		shell := r.asShell(property, sheet)
		if shell == nil {
			return dst, false
		}
		dst = append(dst, shell)
	}
	return dst, ok
}

func (r *reader) solid(at site) primitive.Geometry {
	at.inSpace = true
	var exteriors, cavities []*solid.Shell
	ok := true
	for e := range at.Children() {
		var sound bool
		switch e.Local() {
		case "exterior":
			exteriors, sound = r.appendShells(exteriors, at.to(e))
		case "interior":
			cavities, sound = r.appendShells(cavities, at.to(e))
		default:
			sound = r.mayPass(at, e)
		}
		ok = ok && sound
	}
	if len(exteriors) > 1 {
		r.fail(at, valid.BadParameter, "the %s has %d exterior shells, but may have only one", at.Local(), len(exteriors))
		ok = false
	}
	switch {
	case !ok:
		salvage(r, append(exteriors, cavities...)...)
		return nil
	case len(exteriors) == 1:
		return solid.New(exteriors[0], cavities...).Tagged(r.tag(at))
	case len(cavities) > 0:
		return solid.New(nil, cavities...).Tagged(r.tag(at))
	}
	return solid.Empty(r.emptySpace(at)).Tagged(r.tag(at))
}

func (r *reader) compositeSolid(at site) primitive.Geometry {
	bodies, ok := members[solid.Body](r, at, "a solid")
	if !ok {
		return nil
	}
	c, err := complex.NewCompositeSolid(bodies...)
	if !r.built(at, err) {
		salvage(r, bodies...)
		return nil
	}
	return c.Tagged(r.tag(at))
}

func (r *reader) multiSolid(at site) primitive.Geometry {
	return aggregate[solid.Body](r, at, "a solid")
}

func (r *reader) geometricComplex(at site) primitive.Geometry {
	var elements []primitive.Geometry
	ok := true
	for e := range at.Children() {
		var sound bool
		if e.Local() == "element" {
			elements, sound = held(r, at.to(e), "a geometry", elements)
		} else {
			sound = r.mayPass(at, e)
		}
		ok = ok && sound
	}
	if !ok {
		salvage(r, elements...)
		return nil
	}
	return complex.NewGeometricComplex(elements...).Tagged(r.tag(at))
}

// multiPolygon makes a MultiSurface if a member is some other surface than a polygon.
func (r *reader) multiPolygon(at site) primitive.Geometry {
	sheets, ok := members[surface.Sheet](r, at, "a surface")
	if !ok {
		return nil
	}
	if len(sheets) == 0 {
		return complex.Empty[*surface.Polygon](r.emptySpace(at)).Tagged(r.tag(at))
	}
	polygons := make([]*surface.Polygon, len(sheets))
	for i, sheet := range sheets {
		if polygons[i], ok = sheet.(*surface.Polygon); !ok {
			return complex.NewMultiSurface(sheets...).Tagged(r.tag(at))
		}
	}
	return complex.NewMultiPolygon(polygons...).Tagged(r.tag(at))
}
