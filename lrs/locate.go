package lrs

import (
	"fmt"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Locate returns the coordinates of a position. At a corner, a lateral offset is square to the
// part of the curve that follows. On the ellipsoid it runs along a geodesic, and longitudes run
// on past 180° as the curve's do. It takes logarithmic time and allocates nothing.
func (e *Element) Locate(p Position) (r3.Vector, error) {
	at, err := e.fix(&p)
	if err != nil {
		return r3.Vector{}, err
	}
	point, err := e.point(e.track.spotAt(at.distance), at)
	return e.track.shaft.world(point), err
}

// fix returns the place of a position, with offsets from the element itself.
func (e *Element) fix(p *Position) (place, error) {
	if err := e.needCurve(); err != nil {
		return place{}, err
	}
	at, err := e.place(p)
	if err == nil && p.LateralFrom != nil {
		err = p.LateralFrom.addLateral(e, &at)
	}
	if err == nil && p.VerticalFrom != nil {
		err = p.VerticalFrom.addVertical(e, &at)
	}
	return at, err
}

// point returns a place, which lies at s, in the coordinates of the track.
func (e *Element) point(s spot, at place) (r3.Vector, error) {
	var heading r2.Point
	if at.right != 0 {
		if heading = e.track.heading(s); heading == (r2.Point{}) {
			return r3.Vector{}, errPlumb(at.distance)
		}
	}
	return e.pointFacing(s.position(), heading, at)
}

func errPlumb(distance float64) error {
	return fmt.Errorf("%w: at a length of %.12g the element is plumb, and has no left or right", ErrMethod, distance)
}

// pointFacing applies the profile and the offsets of a place to a point of the track.
func (e *Element) pointFacing(p r3.Vector, heading r2.Point, at place) (_ r3.Vector, err error) {
	if profile := e.options.Profile; profile != nil {
		if p.Z, _, err = profile.at(at.distance, e.slack); err != nil {
			return r3.Vector{}, err
		}
	}
	p = e.track.move(p, rightOf(heading).Mul(at.right).Add(r2.Point{X: at.vector.X, Y: at.vector.Y}))
	p.Z += (at.up + at.vector.Z) * e.track.rise
	if !finite(p.X, p.Y, p.Z) {
		return r3.Vector{}, fmt.Errorf("%w: the offset is too large to compute with", primitive.ErrParameter)
	}
	return p, nil
}

// OffsetReferent is a line from which an offset is measured, such as the back of a kerb.
type OffsetReferent struct {
	Name string
	// Line is its geometry. Without one the position can be translated, but not located.
	Line *Element
}

func (r *OffsetReferent) check(e *Element) error {
	if r.Line == nil || r.Line.track == nil {
		return fmt.Errorf("%w: the offset is from %q, whose line is not known", ErrNoGeometry, r.Name)
	}
	return e.sameSystem(r.Line.Space())
}

// addLateral adds the offset at which the line crosses the perpendicular to e. It starts at the
// nearest place on the line, and goes on by Newton's method.
func (r *OffsetReferent) addLateral(e *Element, at *place) error {
	if err := r.check(e); err != nil {
		return err
	}
	own, line := e.track, r.Line.track
	s := own.spotAt(at.distance)
	foot, heading := s.position(), own.heading(s)
	if heading == (r2.Point{}) {
		return errPlumb(at.distance)
	}
	distance := line.plan().nearest(line.shaft.local(own.shaft.world(foot))).distance
	const maxSteps = 32 // a line that runs beside the element takes two or three
	for range maxSteps {
		there := line.spotAt(distance)
		away := own.step(foot, own.shaft.local(line.shaft.world(there.position())))
		miss := away.Dot(heading)
		if math.Abs(miss) <= own.noise+line.noise {
			at.right += away.Dot(rightOf(heading))
			return nil
		}
		if distance -= miss / line.heading(there).Dot(heading); !finite(distance) {
			break
		}
		distance = min(max(distance, 0), line.length())
	}
	return fmt.Errorf("%w: %q does not run beside the element at a length of %.12g", ErrReferent, r.Name, at.distance)
}

// addVertical adds the height of the line above e, where it is nearest to the place in plan view.
func (r *OffsetReferent) addVertical(e *Element, at *place) error {
	if err := r.check(e); err != nil {
		return err
	}
	if !r.Line.Space().Layout.HasZ() {
		return fmt.Errorf("%w: the vertical offset is from %q, which has no heights", ErrReferent, r.Name)
	}
	own, line := e.track, r.Line.track
	p, err := e.point(own.spotAt(at.distance), place{distance: at.distance, right: at.right})
	if err != nil {
		return err
	}
	near := line.plan().nearest(line.shaft.local(own.shaft.world(p)))
	base, err := r.Line.point(near.spot, place{distance: near.distance})
	at.up += (own.shaft.local(line.shaft.world(base)).Z - p.Z) / own.rise
	return err
}
