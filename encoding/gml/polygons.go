package gml

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) linearRing(at site) primitive.Geometry {
	points, ok := r.positions(at, expectation{closed: true})
	if !ok {
		return nil
	}
	if points.Len() > 0 && !r.follows(at, points) && !r.onRhumbLines(at, points) {
		return surface.NewLinearRing(points).Tagged(r.tag(at))
	}
	path := r.linearPath(at, points, primitive.Tag{})
	if path == nil {
		return nil
	}
	return asGeometry(r.ringOf(at, r.tag(at), path))
}

func (r *reader) ring(at site) primitive.Geometry {
	paths, ok := members[curve.Path](r, at, "a curve")
	if !ok || !r.followBorders(at, paths) {
		return nil
	}
	return asGeometry(r.ringOf(at, r.tag(at), paths...))
}

func (r *reader) ringOf(at site, tag primitive.Tag, paths ...curve.Path) *surface.Ring {
	ring, err := surface.NewRing(paths...)
	if !r.built(at, err) {
		salvage(r, paths...)
		return nil
	}
	return ring.Tagged(tag)
}

// asGeometry and asPatch keep a nil pointer from becoming an interface value that is not nil.
func asGeometry[P interface {
	comparable
	primitive.Geometry
}](p P) primitive.Geometry {
	var none P
	if p == none {
		return nil
	}
	return p
}

func asPatch(p *surface.Polygon) surface.Patch {
	if p == nil {
		return nil
	}
	return p
}

// appendRings reads a boundary property. It takes any curve for a ring, as some writers put one there.
func (r *reader) appendRings(dst []*surface.Ring, property site) ([]*surface.Ring, bool) {
	paths, ok := held(r, property, "a ring", r.paths.take())
	for _, path := range paths {
		ring, isRing := path.(*surface.Ring)
		if !isRing {
			if ring = r.ringOf(property, path.Tag(), path); ring == nil {
				return dst, false
			}
		}
		dst = append(dst, ring)
	}
	r.paths = paths
	return dst, ok
}

// boundary reads the rings of a polygon or a planar patch. The exterior is nil if there is none.
func (r *reader) boundary(at site) (exterior *surface.Ring, holes []*surface.Ring, ok bool) {
	exteriors := r.rings.take()
	ok = true
	for e := range at.Children() {
		var sound bool
		switch e.Local() {
		case "exterior", "outerBoundaryIs":
			exteriors, sound = r.appendRings(exteriors, at.to(e))
		case "interior", "innerBoundaryIs":
			holes, sound = r.appendRings(holes, at.to(e))
		default:
			sound = r.mayPass(at, e)
		}
		ok = ok && sound
	}
	if r.rings = exteriors; len(exteriors) == 1 {
		return exteriors[0], holes, ok
	}
	if len(exteriors) > 1 {
		r.fail(at, valid.BadParameter, "the %s has %d exterior rings, but may have only one", at.Local(), len(exteriors))
		salvage(r, exteriors...)
		ok = false
	}
	return nil, holes, ok
}

func (r *reader) planar(at site) *surface.Polygon {
	exterior, holes, ok := r.boundary(at)
	if exterior == nil && !ok {
		salvage(r, holes...)
		return nil
	}
	p, err := surface.NewPolygon(exterior, holes...)
	switch {
	case !r.built(at, err):
		if salvage(r, holes...); exterior != nil {
			salvage(r, exterior)
		}
	case !ok:
		salvage(r, p.Tagged(r.tag(at)))
	default:
		return p.Tagged(r.tag(at))
	}
	return nil
}

// figure reads a patch that has one ring and no holes.
func (r *reader) figure(at site, build func(*surface.Ring) *surface.Polygon) *surface.Polygon {
	p := r.planar(at)
	if p == nil {
		return nil
	}
	if p.NumRings() > 1 {
		r.fail(at, valid.BadParameter, "a %s cannot have holes", at.Local())
		salvage(r, p)
		return nil
	}
	return build(p.Exterior()).Tagged(p.Tag())
}

// compact reads a polygon of GML 3.3 that lists its corners, and need not repeat the first.
func (r *reader) compact(at site, corners int, build func(*surface.Ring) *surface.Polygon) *surface.Polygon {
	points, ok := r.positions(at, expectation{count: corners})
	if !ok {
		return nil
	}
	if n := points.Len(); n > 0 && points.At(0) != points.At(n-1) {
		coords := points.AppendCoords(nil)
		var err error
		points, err = primitive.NewSequence(points.Space(), slices.Concat(coords, coords[:len(coords)/n]))
		if !r.built(at, err) {
			return nil
		}
	}
	tag := r.tag(at)
	path := r.compactPath(at, points, corners)
	if path == nil {
		return nil
	}
	ring := r.ringOf(at, primitive.Tag{Line: tag.Line}, path)
	if ring == nil {
		return nil
	}
	if build != nil {
		return build(ring).Tagged(tag)
	}
	p, err := surface.NewPolygon(ring)
	if !r.built(at, err) {
		return nil
	}
	return p.Tagged(tag)
}

func (r *reader) polygon(at site) primitive.Geometry { return asGeometry(r.face(at)) }
func (r *reader) polygonPatch(at site) surface.Patch { return asPatch(r.planar(at)) }
func (r *reader) triangle(at site) surface.Patch     { return asPatch(r.figure(at, surface.NewTriangle)) }
func (r *reader) rectangle(at site) surface.Patch    { return asPatch(r.figure(at, surface.NewRectangle)) }

func (r *reader) simplePolygon(at site) primitive.Geometry { return asGeometry(r.compact(at, 0, nil)) }

func (r *reader) simpleTriangle(at site) primitive.Geometry {
	return asGeometry(r.compact(at, 3, surface.NewTriangle))
}

func (r *reader) simpleRectangle(at site) primitive.Geometry {
	return asGeometry(r.compact(at, 4, surface.NewRectangle))
}

func (r *reader) simpleTrianglePatch(at site) surface.Patch {
	return asPatch(r.compact(at, 3, surface.NewTriangle))
}
