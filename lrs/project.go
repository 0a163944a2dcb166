package lrs

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"github.com/cornu-geo/cornu/primitive"
)

// Projection is the position of a point, by the default method of an element.
type Projection struct {
	Position
	// Beyond is set if the point lies past an end of the element. The position is then that end,
	// and its offset is not square to the element.
	Beyond bool
}

// Project returns the place on the element that is nearest to a point in plan view, and the
// distance to it as a lateral offset. Of equally near places it takes the first. Outside a corner
// that place is the corner. Anywhere else, [Element.Locate] leads back to the point.
//
// The first call builds an index. Later ones take logarithmic time and allocate nothing.
func (e *Element) Project(p r2.Point) (Projection, error) {
	at, beyond, err := e.inPlan(r3.Vector{X: p.X, Y: p.Y})
	if err != nil {
		return Projection{}, err
	}
	position, err := e.express(at, nil)
	return Projection{position, beyond}, err
}

// ProjectInSpace returns the place on the element that is nearest to a point in three dimensions,
// as a borehole needs, and the way from there to the point as a vector offset. Where heights add
// nothing to lengths, with a profile or on the ellipsoid, the place is that of [Element.Project].
func (e *Element) ProjectInSpace(p r3.Vector) (Projection, error) {
	p, err := e.admit(p)
	if err != nil {
		return Projection{}, err
	}
	t, search := e.track, e.track.plan
	solid := t.ground == nil && t.space.Layout.HasZ()
	if solid {
		search = t.solid
	}
	near := search().nearest(p)
	foot, err := e.point(near.spot, place{distance: near.distance})
	if err != nil {
		return Projection{}, err
	}
	level := t.step(foot, p)
	ahead := level.Dot(t.heading(near.spot))
	if solid {
		ahead = p.Sub(foot).Dot(near.velocity().Normalize())
	}
	position, err := e.express(place{distance: near.distance, vector: r3.Vector{X: level.X, Y: level.Y, Z: (p.Z - foot.Z) / t.rise}}, nil)
	return Projection{position, e.isBeyond(near, ahead)}, err
}

// maxCoordinate keeps the squares of distances finite, and within what the curved kinds take.
const maxCoordinate = 1e50

// admit checks a point, and returns it in the coordinates of the track.
func (e *Element) admit(p r3.Vector) (r3.Vector, error) {
	if err := e.needCurve(); err != nil {
		return p, err
	}
	if !(max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) <= maxCoordinate) {
		return p, fmt.Errorf("%w: the point is not finite, or too large to compute with", primitive.ErrCoordinates)
	}
	ground := e.track.ground
	if shaft := e.track.shaft; shaft != nil {
		ground = &shaft.ground
	}
	if ground != nil && math.Abs(ground.Point(p).Lat) > 90 {
		return p, fmt.Errorf("%w: the latitude %v is beyond a pole; the longitude comes first", primitive.ErrCoordinates, p.Y)
	}
	return e.track.shaft.local(p), nil
}

func (e *Element) inPlan(p r3.Vector) (at place, beyond bool, err error) {
	if p, err = e.admit(p); err != nil {
		return at, false, err
	}
	t := e.track
	near := t.plan().nearest(p)
	away, heading := t.step(near.position(), p), t.heading(near.spot)
	ahead := away.Dot(heading)
	if beyond = e.isBeyond(near, ahead); !beyond && math.Abs(ahead) > t.noise {
		heading = t.bisector(near.distance) // outside a sharp corner, one side alone may mislead
	}
	return place{distance: near.distance, right: near.apart * sign(away.Dot(rightOf(heading)) < 0)}, beyond, nil
}

// isBeyond reports whether a point that is some way ahead of its nearest place is past an end.
func (e *Element) isBeyond(near hit, ahead float64) bool {
	t := e.track
	margin := e.slack + roundoff*near.apart
	return (ahead < -margin && near.distance <= t.noise || ahead > margin && near.distance >= e.length-t.noise) && !t.closed()
}

func (t *track) closed() bool {
	start, end := t.segments[0].Start(), t.segments[len(t.segments)-1].End()
	return start.Z == end.Z && t.step(start, end).Norm() <= t.noise
}

// bisector returns the sum of the headings just before and just after a distance.
func (t *track) bisector(distance float64) r2.Point {
	before, after := distance-t.noise, distance+t.noise
	if (before < 0 || after > t.length()) && t.closed() {
		before, after = t.length(), 0
	}
	return t.heading(t.spotAt(before)).Add(t.heading(t.spotAt(after)))
}

// beside returns the place of a point that has to lie beside the element.
func (e *Element) beside(p r3.Vector, space primitive.Space) (place, error) {
	if err := e.sameSystem(space); err != nil {
		return place{}, err
	}
	at, beyond, err := e.inPlan(p)
	if beyond {
		err = fmt.Errorf("%w: the point (%.12g, %.12g) lies beyond an end", ErrOffEnd, p.X, p.Y)
	}
	return at, err
}

func (e *Element) sameSystem(other primitive.Space) error {
	if own := e.Space().CRS; own != nil && other.CRS != nil && own != other.CRS && !own.SameHorizontal(other.CRS) {
		return fmt.Errorf("%w: the element is in %v, not in %v", ErrMethod, own, other.CRS)
	}
	return nil
}

// Transfer returns a position as one along another element, by that element's default method.
// If both have heights, the vertical offset keeps the height.
func (e *Element) Transfer(p Position, to *Element) (Position, error) {
	point, err := e.Locate(p)
	if err != nil {
		return Position{}, err
	}
	at, err := to.beside(point, e.Space())
	if err != nil {
		return Position{}, err
	}
	if t := to.track; e.Space().Layout.HasZ() && to.Space().Layout.HasZ() {
		foot, err := to.point(t.spotAt(at.distance), place{distance: at.distance})
		if err != nil {
			return Position{}, err
		}
		at.up = (t.shaft.local(point).Z - foot.Z) / t.rise
	} else if own, err := e.fix(&p); err == nil {
		at.up = own.up + own.vector.Z
	}
	return to.express(at, nil)
}

// projectBatch is how many points a worker takes at once: a few milliseconds of work.
const projectBatch = 2048

// AppendProjections appends the [Element.Project] of each point to dst, on all cores. Its error
// is that of the first point that has one.
func (e *Element) AppendProjections(ctx context.Context, dst []Projection, points []r2.Point) ([]Projection, error) {
	all := slices.Grow(dst, len(points))[:len(dst)+len(points)]
	results, faults := all[len(dst):], make([]error, len(points)/projectBatch+1)
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for first := 0; first < len(points); first += projectBatch {
		workers.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			for i := first; i < min(first+projectBatch, len(points)); i++ {
				var err error
				if results[i], err = e.Project(points[i]); err != nil {
					faults[first/projectBatch] = fmt.Errorf("point %d: %w", i+1, err)
					break
				}
			}
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return dst, err
	}
	for _, err := range faults {
		if err != nil {
			return dst, err
		}
	}
	return all, nil
}
