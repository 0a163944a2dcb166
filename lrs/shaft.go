package lrs

import (
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// A shaft is a plane in metres around the top of a borehole that is given in longitude and
// latitude, where heights add nothing to lengths. Distances and bearings from the top are true.
type shaft struct {
	ground globe.System
	top    r3.Vector
}

// standIn returns the path to measure. That is the track's own, unless it is a geographic line
// string that climbs or falls further than it travels.
func (t *track) standIn() (curve.Path, error) {
	space := t.path.Space()
	if !space.CRS.Geographic() || !space.Layout.HasZ() || t.path.IsEmpty() {
		return t.path, nil
	}
	s, box := &shaft{globe.Of(space.CRS), t.path.Segment(0).Start()}, t.path.Envelope()
	if (box.Max().Z-box.Min().Z)*s.ground.Metres <= t.path.Length() {
		return t.path, nil
	}
	var coords []float64
	for i := range t.path.NumSegments() {
		line, ok := t.path.Segment(i).(*curve.LineString)
		if !ok {
			return t.path, nil
		}
		for points, j := line.Points(), 0; j < points.Len(); j++ {
			coords = space.Layout.Append(coords, s.local(points.At(j)), points.M(j))
		}
	}
	t.shaft = s
	points, err := primitive.NewSequence(primitive.Space{Layout: space.Layout}, coords)
	return curve.NewLineString(points), err
}

// local converts from the path's coordinates to those of the segments. A nil shaft changes nothing.
func (s *shaft) local(p r3.Vector) r3.Vector {
	if s == nil {
		return p
	}
	level := stepOn(&s.ground, s.top, p)
	return r3.Vector{X: level.X, Y: level.Y, Z: p.Z * s.ground.Metres}
}

// world is the inverse of local.
func (s *shaft) world(p r3.Vector) r3.Vector {
	if s == nil {
		return p
	}
	world := moveOn(&s.ground, s.top, r2.Point{X: p.X, Y: p.Y})
	world.Z = p.Z / s.ground.Metres
	return world
}

// restore returns a part of the stand-in as one of the path, which is in the given space.
func (s *shaft) restore(part curve.Segment, space primitive.Space) (curve.Segment, error) {
	line, ok := part.(*curve.LineString)
	if s == nil || !ok {
		return part, nil
	}
	var coords []float64
	for points, i := line.Points(), 0; i < points.Len(); i++ {
		coords = space.Layout.Append(coords, s.world(points.At(i)), points.M(i))
	}
	points, err := primitive.NewSequence(space, coords)
	return curve.NewLineString(points), err
}
