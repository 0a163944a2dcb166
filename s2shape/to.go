// Package s2shape converts geometry in a geographic reference system to and from the shapes of
// [s2], for its cell coverings and indexes.
//
// A position keeps its longitude and geodetic latitude, as is the custom with s2. Heights and
// measures are dropped, and no datum or prime meridian is changed.
//
// [Point], [Polyline], [Polygon] and [Rect] lead to s2, and the functions named From lead back.
package s2shape

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// ErrNotGeographic is wrapped by the error for a reference system with no longitude and latitude.
var ErrNotGeographic = errors.New("not a geographic reference system")

const degree = math.Pi / 180 // in radians

func systemOf(c *crs.CRS) (globe.System, error) {
	if !c.Geographic() {
		return globe.System{}, fmt.Errorf("%w: %q", ErrNotGeographic, c)
	}
	return globe.Of(c), nil
}

// onSphere is exact at the poles and the antimeridian, so that a place there has one vector.
func onSphere(p geodesy.Point) s2.Point {
	sinLon, cosLon := deg.SinCos(p.Lon)
	sinLat, cosLat := deg.SinCos(p.Lat)
	return s2.Point{Vector: r3.Vector{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}}
}

// Point converts a point that is not empty.
func Point(p *primitive.Point) (s2.Point, error) {
	system, err := systemOf(p.Space().CRS)
	if err != nil {
		return s2.Point{}, err
	}
	position, ok := p.Position()
	if !ok {
		return s2.Point{}, fmt.Errorf("%w: s2 has no empty point", curve.ErrTooFewPoints)
	}
	return onSphere(system.Point(position)), nil
}

// Polyline returns a polyline that strays no further than the tolerance, in metres, from a path.
// Gaps are bridged by edges of s2.
func Polyline(p curve.Path, tolerance float64) (*s2.Polyline, error) {
	vertices, err := trace(p, tolerance)
	if err != nil {
		return nil, err
	}
	return (*s2.Polyline)(&vertices), nil
}

// Polygon converts a surface, or an aggregate of surfaces that do not overlap. Its boundary
// strays no further than the tolerance, in metres. The rings may run either way.
func Polygon(g primitive.Geometry, tolerance float64) (*s2.Polygon, error) {
	loops, err := appendLoops(nil, g, tolerance)
	if err != nil {
		return nil, err
	}
	// In s2 the whole world has no loop to put holes in, so it is the outside of its holes.
	count := len(loops)
	loops = slices.DeleteFunc(loops, (*s2.Loop).IsFull)
	polygon := s2.PolygonFromLoops(loops)
	if len(loops) < count {
		polygon.Invert()
	}
	if err := polygon.Validate(); err != nil {
		return nil, fmt.Errorf("s2 cannot hold the polygon: %w", err)
	}
	return polygon, nil
}

func appendLoops(loops []*s2.Loop, g primitive.Geometry, tolerance float64) (_ []*s2.Loop, err error) {
	switch g := g.(type) {
	case surface.Sheet:
		for i, ring := range surface.Boundary(g) {
			loop, err := loopOf(ring, tolerance)
			if err != nil {
				return nil, fmt.Errorf("ring %d: %w", i+1, err)
			}
			loops = append(loops, loop)
		}
	case complex.Aggregate:
		for i := range g.NumMembers() {
			if loops, err = appendLoops(loops, g.Geometry(i), tolerance); err != nil {
				return nil, fmt.Errorf("member %d: %w", i+1, err)
			}
		}
	default:
		return nil, fmt.Errorf("%w: a %s is no surface", primitive.ErrParameter, g.Type())
	}
	return loops, nil
}

func loopOf(ring *surface.Ring, tolerance float64) (*s2.Loop, error) {
	vertices, err := trace(ring, tolerance)
	if err != nil {
		return nil, err
	}
	vertices, area := withoutSeams(vertices), ring.SignedArea()
	switch {
	case len(vertices) < 3 && math.Abs(area) > ring.Space().CRS.Ellipsoid().Area()/2:
		return s2.FullLoop(), nil
	case len(vertices) < 3:
		return nil, fmt.Errorf("%w: the ring encloses nothing", curve.ErrTooFewPoints)
	case area < 0:
		slices.Reverse(vertices)
	}
	return s2.LoopFromPoints(vertices), nil
}

// withoutSeams drops the closing vertex of a ring, and each stretch that it runs out and back
// along, as a ring that is drawn on a map does to reach a pole.
func withoutSeams(vertices []s2.Point) (ring []s2.Point) {
	for _, v := range vertices {
		if n := len(ring); n >= 2 && ring[n-2].ApproxEqual(v) {
			ring = ring[:n-1]
		} else {
			ring = append(ring, v)
		}
	}
	if n := len(ring); n > 1 && ring[0].ApproxEqual(ring[n-1]) {
		ring = ring[:n-1]
	}
	for n := len(ring); n >= 3 && ring[1].ApproxEqual(ring[n-1]); n = len(ring) {
		ring = ring[1 : n-1]
	}
	return ring
}

// Rect returns a rectangle of latitude and longitude that holds a geometry.
func Rect(g primitive.Geometry) (s2.Rect, error) {
	system, err := systemOf(g.Space().CRS)
	if err != nil || g.IsEmpty() {
		return s2.EmptyRect(), err
	}
	if aggregate, ok := g.(complex.Aggregate); ok { // whose members may lie on both sides of the antimeridian
		rect := s2.EmptyRect()
		for i := range aggregate.NumMembers() {
			member, err := Rect(aggregate.Geometry(i))
			if err != nil {
				return s2.EmptyRect(), fmt.Errorf("member %d: %w", i+1, err)
			}
			rect = rect.Union(member)
		}
		return rect, nil
	}
	// margin, in radians, covers the rounding between degrees, vectors and radians.
	const margin = 0x1p-48
	box := g.Envelope()
	low, high := system.Point(box.Min()), system.Point(box.Max())
	rect := s2.FullRect()
	rect.Lat = rect.Lat.Intersection(r1.Interval{Lo: low.Lat * degree, Hi: high.Lat * degree}.Expanded(margin))
	if high.Lon-low.Lon < 360-margin/degree {
		rect.Lng = s1.IntervalFromEndpoints(deg.Wrap(low.Lon)*degree, deg.Wrap(high.Lon)*degree).Expanded(margin)
	}
	return rect.PolarClosure(), nil
}
