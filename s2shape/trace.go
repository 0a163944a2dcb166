package s2shape

import (
	"fmt"
	"math"

	"github.com/golang/geo/s2"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// maxVertices stops a tolerance that is far too fine before it exhausts memory.
const maxVertices = 1 << 24

// tracer gathers vertices, between which great circles follow a path.
type tracer struct {
	vertices []s2.Point
	system   globe.System
	allowed  float64 // the tolerance, in radians
}

func trace(p curve.Path, tolerance float64) ([]s2.Point, error) {
	if _, err := systemOf(p.Space().CRS); err != nil {
		return nil, err
	}
	if !(tolerance > 0) {
		return nil, fmt.Errorf("%w: the tolerance is %v; it must be above zero", primitive.ErrParameter, tolerance)
	}
	var t tracer
	for i := range p.NumSegments() {
		if err := t.addSegment(p.Segment(i), tolerance); err != nil {
			return nil, fmt.Errorf("segment %d: %w", i+1, err)
		}
	}
	return t.vertices, nil
}

func (t *tracer) addSegment(s curve.Segment, tolerance float64) (err error) {
	if t.system, err = systemOf(s.Space().CRS); err != nil {
		return err
	}
	widest, _ := t.system.Radii(90)
	t.allowed = tolerance / widest
	// Between its vertices each of these keeps to a known curvature on the unit sphere.
	bending := t.linearBending
	switch s.(type) {
	case *curve.GeodesicString:
		bending = t.geodesicBending
	case *curve.LineString:
	default:
		if s, err = s.Flatten(tolerance / 2); err != nil {
			return err
		}
		t.allowed /= 2
	}
	t.add(t.system.Point(s.Start()))
	for i := range s.NumSpans() {
		size, bend := bending(t.system.Point(s.At(float64(i))), t.system.Point(s.At(float64(i+1))))
		// An edge strays by an eighth of its bending, and one of s2 must be well short of half a turn.
		pieces := math.Ceil(max(1, size, math.Sqrt(bend/(8*t.allowed))))
		if !(pieces+float64(len(t.vertices)) <= maxVertices) {
			return fmt.Errorf("%w: a tolerance of %v needs more than %d points", primitive.ErrParameter, tolerance, maxVertices)
		}
		for k := 1.0; k <= pieces; k++ {
			t.add(t.system.Point(s.At(float64(i) + k/pieces)))
		}
	}
	return nil
}

func (t *tracer) add(p geodesy.Point) {
	if v, n := onSphere(p), len(t.vertices); n == 0 || !t.vertices[n-1].ApproxEqual(v) {
		t.vertices = append(t.vertices, v)
	}
}

// linearBending bounds, in radians, the length of a line that is straight in longitude and
// latitude, and its acceleration along the sphere.
func (t *tracer) linearBending(p, q geodesy.Point) (size, bend float64) {
	east, north := math.Abs(q.Lon-p.Lon)*degree, math.Abs(q.Lat-p.Lat)*degree
	return east + north, east * (2*north + east/2)
}

// geodesicBending is the same for a geodesic. The unit normal along it leaves a great circle with
// a curvature under 2e², which is under 4f.
func (t *tracer) geodesicBending(p, q geodesy.Point) (size, bend float64) {
	size = t.system.Distance(p, q) / t.system.SemiMinorAxis()
	return size, 4 * t.system.Flattening() * size * size
}
