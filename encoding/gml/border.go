package gml

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// followBorders cuts each member of a ring that is the whole curve of an AIXM GeoBorder down to
// the stretch between its neighbours.
func (r *reader) followBorders(ring site, paths []curve.Path) bool {
	n := len(paths)
	if len(r.borders) == 0 || n == 1 || slices.ContainsFunc(paths, curve.Path.IsEmpty) {
		return true
	}
	for i, border := range paths {
		if !r.borders[border] {
			continue
		}
		before, after := paths[(i+n-1)%n], paths[(i+1)%n]
		from, to := endOf(before), startOf(after)
		if r.borders[before] {
			from = nearerEnd(before, border)
		}
		if r.borders[after] {
			to = nearerEnd(after, border)
		}
		part, err := stretch(border, from, to)
		if err == nil {
			tolerance, _ := r.validOptions().EffectiveTolerance() // the options have been checked
			part, err = attach(part, from, to, tolerance)
		}
		if !r.built(ring, err) {
			return false
		}
		paths[i] = part.Tagged(border.Tag())
	}
	return true
}

func startOf(p curve.Path) r3.Vector { return p.Segment(0).Start() }
func endOf(p curve.Path) r3.Vector   { return p.Segment(p.NumSegments() - 1).End() }

// nearerEnd returns the end of p at which it meets another border.
func nearerEnd(p, other curve.Path) r3.Vector {
	if nearest(other, startOf(p)).distance < nearest(other, endOf(p)).distance {
		return startOf(p)
	}
	return endOf(p)
}

// A station is a place on a path.
type station struct {
	segment     int
	t, distance float64
}

func nearest(path curve.Path, p r3.Vector) station {
	best := station{distance: math.Inf(1)}
	for i := range path.NumSegments() {
		if t, distance := path.Segment(i).Closest(p); distance < best.distance {
			best = station{i, t, distance}
		}
	}
	return best
}

// stretch returns the part of a path between the places nearest to two positions, in whichever
// direction that takes. Around a closed path it goes the shorter way.
func stretch(path curve.Path, from, to r3.Vector) (*curve.Curve, error) {
	a, b := nearest(path, from), nearest(path, to)
	backwards := a.segment > b.segment || a.segment == b.segment && a.t > b.t
	if backwards {
		a, b = b, a
	}
	part, err := curve.New(between(path, a, b)...)
	if err == nil && startOf(path) == endOf(path) && 2*part.Length() > path.Length() {
		last := path.NumSegments() - 1
		end := station{segment: last, t: float64(path.Segment(last).NumSpans())}
		part, err = curve.New(append(between(path, b, end), between(path, station{}, a)...)...)
		backwards = !backwards
	}
	if err == nil && backwards {
		part = curve.Reverse(part)
	}
	return part, err
}

func between(path curve.Path, a, b station) []curve.Segment {
	var parts []curve.Segment
	for i := a.segment; i <= b.segment; i++ {
		s := path.Segment(i)
		t0, t1 := 0.0, float64(s.NumSpans())
		if i == a.segment {
			t0 = a.t
		}
		if i == b.segment {
			t1 = b.t
		}
		if t0 < t1 {
			parts = append(parts, s.Sub(t0, t1))
		}
	}
	return parts
}

// attach moves the ends of a stretch of border onto those of its neighbours, where they are within
// a tolerance in metres. A position that is written in decimals is hardly ever on the border itself.
func attach(part *curve.Curve, from, to r3.Vector, tolerance float64) (_ *curve.Curve, err error) {
	if system := part.Space().CRS; !system.Geographic() {
		tolerance /= system.Unit().Metres(1)
	}
	for _, end := range [...]r3.Vector{from, to} {
		if part, err = startAt(part, end, tolerance); err != nil {
			return nil, err
		}
		part = curve.Reverse(part)
	}
	return part, nil
}

// startAt moves the start of a path to p, if that is within a tolerance. A stub that is no longer
// than that goes, since it could come to point backwards.
func startAt(path *curve.Curve, p r3.Vector, tolerance float64) (*curve.Curve, error) {
	if path.IsEmpty() || startOf(path) == p {
		return path, nil
	}
	if _, distance := path.Segment(0).Sub(0, 0).Closest(p); distance > tolerance {
		return path, nil
	}
	segments := make([]curve.Segment, path.NumSegments())
	for i := range segments {
		segments[i] = path.Segment(i)
	}
	for len(segments) > 1 && segments[0].Length() <= tolerance {
		segments = segments[1:]
	}
	first := segments[0]
	if first.NumSpans() > 1 && first.LengthTo(1) <= tolerance {
		first = first.Sub(1, float64(first.NumSpans()))
	}
	var err error
	if segments[0], err = withStart(first, p); err != nil {
		return nil, err
	}
	return curve.New(segments...)
}

// withStart returns a string of edges or arcs with another first point. Any other kind is left as it is.
func withStart(s curve.Segment, p r3.Vector) (curve.Segment, error) {
	stated, ok := s.(interface{ Points() primitive.Sequence })
	if !ok {
		return s, nil
	}
	old := stated.Points()
	coords := old.AppendCoords(nil)
	copy(coords, old.Space().Layout.Append(nil, p, old.M(0)))
	points, err := primitive.NewSequence(old.Space(), coords)
	if err != nil {
		return nil, err
	}
	switch s := s.(type) {
	case *curve.LineString:
		return curve.NewLineString(points), nil
	case *curve.GeodesicString:
		return curve.NewGeodesicString(points)
	case *curve.RhumbString:
		return curve.NewRhumbString(points)
	case *curve.ArcString:
		return curve.NewArcString(points, s.Reading())
	case *curve.GeodesicArcString:
		return curve.ArcsThrough(points, curve.InPlan)
	}
	return s, nil
}
