package gml

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) clothoid(at site) curve.Segment {
	space, placement, ok := r.placement(at)
	scale, scaleOK := r.real(at, "scaleFactor")
	from, fromOK := r.real(at, "startParameter")
	to, toOK := r.real(at, "endParameter")
	if !ok || !scaleOK || !fromOK || !toOK {
		return nil
	}
	s, err := curve.NewClothoid(space, placement, scale, from, to)
	return r.builtSegment(at, s, err)
}

// cartesian fails for a segment that has a meaning only in a Cartesian system, and is not in one.
func (r *reader) cartesian(at site, space primitive.Space) bool {
	if space.CRS.Geographic() {
		r.fail(at, valid.UnsupportedGeometry, "the %s needs Cartesian coordinates, but %v is geographic", at.Local(), space.CRS)
	}
	return !space.CRS.Geographic()
}

// placement reads the AffinePlacement of a plane figure.
func (r *reader) placement(segment site) (space primitive.Space, placement primitive.Affine, ok bool) {
	at := segment
	for _, local := range [...]string{"refLocation", "AffinePlacement"} {
		if at, ok = r.required(at, local); !ok {
			return space, placement, false
		}
	}
	location, ok := r.required(at, "location")
	if !ok {
		return space, placement, false
	}
	origin, ok := r.position(location)
	if !ok {
		return space, placement, false
	}
	space = origin.Space()
	directions, ok := r.refDirections(at, space)
	if !ok {
		return space, placement, false
	}
	r.checkDimension(at, "inDimension", len(directions), "the number of refDirections")
	r.checkDimension(at, "outDimension", space.Layout.Stride(), "the dimension of the location")
	return space, primitive.Affine{Origin: origin.At(0), X: directions[0], Y: directions[1]}, true
}

// refDirections reads at least two directions, in the axes of the position that was read last.
func (r *reader) refDirections(at site, space primitive.Space) (directions []r3.Vector, ok bool) {
	for e := range at.Children() {
		if e.Local() != "refDirection" {
			continue
		}
		v, ok := r.direction(at.to(e), r.axes)
		if !ok {
			return nil, false
		}
		if v.Z != 0 && !space.Layout.HasZ() && len(directions) < 2 {
			r.fail(at.to(e), valid.BadParameter, "the refDirection leaves the plane, but the location has no height")
			return nil, false
		}
		directions = append(directions, v)
	}
	if len(directions) < 2 {
		r.fail(at, valid.BadParameter, "the %s needs 2 refDirections to place a plane curve, but has %d", at.Local(), len(directions))
	}
	return directions, len(directions) >= 2
}

// checkDimension compares a child that declares a dimension, if there is one, with the real one.
func (r *reader) checkDimension(at site, local string, actual int, what string) {
	e := at.Child(local)
	if !e.Exists() {
		return
	}
	if stated, err := wholeNumber(local, e.Text()); err != nil {
		r.report(at.to(e), valid.BadParameter, "%v", err)
	} else if stated != actual {
		r.report(at.to(e), valid.BadParameter, "the %s is %d, but %s is %d", local, stated, what, actual)
	}
}
