package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// held appends the geometries that a property holds or refers to, which must be of type G. It
// reports false if any is not or cannot be built; the others are appended all the same.
func held[G primitive.Geometry](r *reader, property site, want string, dst []G) ([]G, bool) {
	ok := true
	add := func(g primitive.Geometry, at site, rule valid.Rule) {
		if member, fits := g.(G); fits {
			dst = append(dst, member)
			return
		}
		if ok = false; g != nil {
			r.fail(at, rule, "the %s gives a %s, where %s is needed", property.Local(), g.Type(), want)
		}
	}
	for e := range property.Children() {
		add(r.geometry(property.to(e)), property.to(e), valid.BadParameter)
	}
	if property.First().Exists() {
		return dst, ok
	}
	if href := property.Attr(hrefAttr); len(href) > 0 {
		add(r.follow(property, href), property, valid.UnresolvedReference)
	} else if ok = r.plainlyEmpty(property); ok && !strings.HasSuffix(property.Local(), "Members") {
		r.report(property, valid.EmptyGeometry, "the %s holds no geometry and refers to none", property.Local())
	}
	return dst, ok
}

// members reads all the member properties of an aggregate, a composite or a ring. If one
// member fails, the others are salvaged.
func members[G primitive.Geometry](r *reader, at site, want string) ([]G, bool) {
	count := 0
	for range at.Children() {
		count++
	}
	all := make([]G, 0, count)
	ok := true
	for e := range at.Children() {
		var sound bool
		if local := e.Local(); strings.HasSuffix(local, "Member") || strings.HasSuffix(local, "Members") {
			all, sound = held(r, at.to(e), want, all)
		} else {
			sound = r.mayPass(at, e)
		}
		ok = ok && sound
	}
	if !ok {
		salvage(r, all...)
	}
	return all, ok
}

// base reads the base of an orientable curve or surface, and whether it is reversed.
func base[G primitive.Geometry](r *reader, at site, property, want string) (g G, reversed, ok bool) {
	var bases []G
	if e := at.Child(property); e.Exists() {
		if bases, ok = held[G](r, at.to(e), want, nil); !ok {
			return g, false, false
		}
	}
	switch sign := strings.TrimSpace(string(at.AttrNamed("orientation"))); {
	case len(bases) != 1:
		r.fail(at, valid.BadParameter, "the %s needs one %s, but has %d", at.Local(), property, len(bases))
	case sign != "" && sign != "+" && sign != "-":
		r.fail(at, valid.BadParameter, `the orientation is %s, but must be "+" or "-"`, quote([]byte(sign)))
	default:
		return bases[0], sign == "-", true
	}
	salvage(r, bases...)
	return g, false, false
}

func aggregate[G primitive.Geometry](r *reader, at site, want string) primitive.Geometry {
	switch all, ok := members[G](r, at, want); {
	case !ok:
		return nil
	case len(all) == 0:
		return complex.Empty[G](r.emptySpace(at)).Tagged(r.tag(at))
	default:
		return complex.NewMulti(all...).Tagged(r.tag(at))
	}
}

func (r *reader) multiPoint(at site) primitive.Geometry {
	return aggregate[*primitive.Point](r, at, "a point")
}

func (r *reader) multiCurve(at site) primitive.Geometry {
	return aggregate[curve.Path](r, at, "a curve")
}

func (r *reader) multiSurface(at site) primitive.Geometry {
	return aggregate[surface.Sheet](r, at, "a surface")
}

func (r *reader) multiGeometry(at site) primitive.Geometry {
	return aggregate[primitive.Geometry](r, at, "a geometry")
}
