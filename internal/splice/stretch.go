package splice

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
)

func startOf(p curve.Path) r3.Vector { return p.Segment(0).Start() }
func endOf(p curve.Path) r3.Vector   { return p.Segment(p.NumSegments() - 1).End() }

// NearerEnd returns the end of p that is nearer to another path.
func NearerEnd(p, other curve.Path) r3.Vector {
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

// Stretch returns the part of a path between the places nearest to two positions, in whichever
// direction that takes. Around a closed path it goes the shorter way. An end within a tolerance in
// metres of its position is moved there.
func Stretch(path curve.Path, from, to r3.Vector, tolerance float64) (*curve.Curve, error) {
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
	if err != nil {
		return nil, err
	}
	if backwards {
		part = curve.Reverse(part)
	}
	return attach(part, from, to, tolerance)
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

// attach moves the ends of a stretch to two positions. One that is written in decimals is hardly
// ever on the path itself.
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
	segments[0], _ = MoveEnds(first, p, first.End()) // a computed end stays, and is as near as it need be
	return curve.New(segments...)
}
