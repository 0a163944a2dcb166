package gml

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// affineMethod is EPSG's code for the affine parametric transformation, which takes (s, t) to
// (A0 + A1·s + A2·t, B0 + B1·s + B2·t).
const affineMethod = "9624"

// affineParameters returns the names of its parameters, and their codes.
func affineParameters() (names, codes []string) {
	return []string{"A0", "A1", "A2", "B0", "B1", "B2"}, []string{"8623", "8624", "8625", "8639", "8640", "8641"}
}

// An operation is an affine map of coordinates as they are written, and the systems that it links.
type operation struct {
	primitive.Affine
	source, target *system
}

func (r *reader) gridByTransformation(at site, frame grid.Frame) *grid.Grid {
	property := at.Child("transformation")
	if !property.Exists() {
		property = at.Child("concatenatedOperation")
	}
	if !property.Exists() {
		r.fail(at, valid.BadParameter, "the %s has no transformation or concatenatedOperation", at.Local())
		return nil
	}
	op, ok := r.operation(at.to(property))
	if !ok {
		return nil
	}
	// The operation may run either way. The side that is the grid's srsName, or a known system, is the world.
	world, from, to := r.systemAt(at), r.systemAt(site{setting: setting{system: op.source}}), r.systemAt(site{setting: setting{system: op.target}})
	if op.source != nil && (world != nil && from.crs.Equal(world.crs) || world == nil && from.crs.Known() && (to == nil || !to.crs.Known())) {
		if op.Affine, ok = invertPlane(op.Affine); !ok {
			r.fail(at, valid.BadParameter, "the transformation leads to the grid, and has no inverse")
			return nil
		}
		op.target = op.source
	}
	at.system = cmp.Or(at.system, op.target)
	system, axes := r.crsAt(at)
	r.noteUse(at, r.systemAt(at))
	g, err := grid.NewByTransformation(frame, primitive.Space{CRS: system}, op.Then(eastNorthOf(axes)))
	return r.builtGrid(at, g, err)
}

func eastNorthOf(axes crs.Axes) (a primitive.Affine) {
	a.X.X, a.X.Y = axes.EastNorth(1, 0)
	a.Y.X, a.Y.Y = axes.EastNorth(0, 1)
	return a
}

func invertPlane(a primitive.Affine) (inverse primitive.Affine, ok bool) {
	scale := 1 / a.X.Cross(a.Y).Z
	inverse = primitive.Affine{X: r3.Vector{X: a.Y.Y, Y: -a.X.Y}.Mul(scale), Y: r3.Vector{X: -a.Y.X, Y: a.X.X}.Mul(scale)}
	inverse.Origin = inverse.Linear(a.Origin).Mul(-1)
	return inverse, !math.IsInf(scale, 0)
}

// operation reads a property that gives one affine transformation, or a chain of them.
func (r *reader) operation(property site) (op operation, ok bool) {
	if href := property.href(); !property.First().Exists() && len(href) > 0 {
		if _, err := r.locate(property, href); errors.Is(err, errNotGiven) {
			r.fail(property, valid.UnsupportedGeometry, "the transformation %s is not in the files that were given, and cannot be evaluated", quote(href))
			return op, false
		}
	}
	ok = r.inside(property, func(at site) bool {
		op.source, op.target = r.linkedSystem(at, "sourceCRS"), r.linkedSystem(at, "targetCRS")
		if at.Local() != "ConcatenatedOperation" {
			op.Affine, ok = r.affineTransformation(at)
			return ok
		}
		op.Affine = primitive.Translation(r3.Vector{})
		for e := range at.Children() {
			if local := e.Local(); local == "coordOperation" || local == "usesSingleOperation" || local == "usesOperation" {
				step, ok := r.operation(at.to(e))
				if !ok {
					return false
				}
				op.Affine, op.source = op.Then(step.Affine), cmp.Or(op.source, step.source)
				op.target = cmp.Or(r.linkedSystem(at, "targetCRS"), step.target)
			}
		}
		return true
	})
	return op, ok
}

func (r *reader) linkedSystem(at site, property string) *system {
	if e := at.Child(property); e.Exists() && len(e.Attr(hrefAttr)) > 0 {
		return r.systems.intern(r.doc, e.Attr(hrefAttr))
	}
	return nil
}

func (r *reader) affineTransformation(at site) (a primitive.Affine, ok bool) {
	method := namesOf(cmp.Or(at.Child("method"), at.Child("usesMethod")))
	if !slices.ContainsFunc(method, func(name string) bool {
		return lastPart(name) == affineMethod || strings.EqualFold(name, "affine parametric transformation")
	}) {
		r.fail(at, valid.UnsupportedGeometry, "the %s by the method %s cannot be evaluated; the affine parametric one (EPSG %s) can",
			at.Local(), quote([]byte(cmp.Or(method...))), affineMethod)
		return a, false
	}
	names, codes := affineParameters()
	targets := []*float64{&a.Origin.X, &a.X.X, &a.Y.X, &a.Origin.Y, &a.X.Y, &a.Y.Y}
	for e := range at.Children() {
		if !strings.HasSuffix(e.Local(), "Value") || !e.First().Exists() {
			continue
		}
		value := at.to(e.First())
		for _, name := range namesOf(cmp.Or(value.Child("operationParameter"), value.Child("valueOfParameter"))) {
			if i := max(slices.Index(names, lastPart(name)), slices.Index(codes, lastPart(name))); i >= 0 && targets[i] != nil {
				if *targets[i], ok = r.real(value, "value"); !ok {
					return a, false
				}
				targets[i] = nil
			}
		}
	}
	if i := slices.IndexFunc(targets, func(unset *float64) bool { return unset != nil }); i >= 0 {
		r.fail(at, valid.BadParameter, "the affine %s has no value for %s", at.Local(), names[i])
		return a, false
	}
	return a, true
}

// namesOf returns what a property calls a method or a parameter, the name for people first.
func namesOf(property xmlscan.Element) (names []string) {
	if !property.Exists() {
		return nil
	}
	if e := property.First(); e.Exists() {
		names = []string{childText(e, "name"), childText(e, "identifier")}
	}
	return append(names, string(property.Attr(hrefAttr)))
}

// lastPart returns the code at the end of a URN or a URL.
func lastPart(name string) string { return name[strings.LastIndexAny(name, ":/#")+1:] }
