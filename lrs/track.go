package lrs

import (
	"fmt"
	"iter"
	"math"
	"sort"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// roundoff is the relative error of a length along a curve: that of the polynomials that measure
// the curved kinds, 2⁻⁴⁷, twice over.
const roundoff = 0x1p-46

// A track is the geometry of an element, with the tables that find places on it. Its distances
// run from 0 to its length, in the element's own unit.
type track struct {
	path     curve.Path
	space    primitive.Space // of the segments
	segments []curve.Segment // those that have a length
	before   []float64       // the distance to the start of each segment, and to the end of the last
	spans    int
	ground   *globe.System // nil in a Cartesian system
	shaft    *shaft        // nil unless the segments stand in for those of the path
	metres   float64       // in a unit of length
	rise     float64       // units of height in a unit of length
	noise    float64       // the rounding error of a distance

	plan, solid func() *finder
	measures    func() (*scale, error)
}

func newTrack(path curve.Path) (*track, error) {
	t := &track{path: path, before: make([]float64, 1, path.NumSegments()+1)}
	measured, err := t.standIn()
	if err != nil {
		return nil, err
	}
	t.space = measured.Space()
	for i := range measured.NumSegments() {
		if s := measured.Segment(i); s.NumSpans() > 0 {
			if length := s.LengthTo(float64(s.NumSpans())); length != 0 {
				t.segments, t.before = append(t.segments, s), append(t.before, t.length()+length)
				t.spans += s.NumSpans()
			}
		}
	}
	if t.length() == 0 {
		return nil, fmt.Errorf("%w: the curve has the length 0", ErrNoGeometry)
	}
	system, size := t.space.CRS, t.segments[0].Start().Norm()
	if !(size+t.length() <= maxCoordinate) {
		return nil, fmt.Errorf("%w: the curve is too large to compute with", primitive.ErrCoordinates)
	}
	if system.Geographic() {
		ground := globe.Of(system)
		t.ground, t.metres, size = &ground, 1, ground.SemiMajorAxis()
	} else {
		t.metres = system.Unit().Metres(1)
	}
	t.rise, t.noise = t.metres/system.HeightUnit().Metres(1), roundoff*(size+t.length())
	t.plan = sync.OnceValue(func() *finder { return newFinder(t, false) })
	t.solid = sync.OnceValue(func() *finder { return newFinder(t, true) })
	t.measures = sync.OnceValues(t.readMeasures)
	return t, nil
}

func (t *track) length() float64 { return t.before[len(t.before)-1] }

// A spot is a place on a segment.
type spot struct {
	curve.Segment
	t float64
}

// segmentAt returns the number of the segment at a distance: the later one where two meet.
func (t *track) segmentAt(distance float64) int {
	return sort.Search(len(t.segments)-1, func(i int) bool { return t.before[i+1] > distance })
}

func (t *track) spotAt(distance float64) spot { return t.spotOn(t.segmentAt(distance), distance) }

// spotOn returns the place on segment i that is nearest to a distance.
func (t *track) spotOn(i int, distance float64) spot {
	s := t.segments[i]
	if distance >= t.before[i+1] {
		return spot{s, float64(s.NumSpans())}
	}
	return spot{s, s.ParamAt(distance - t.before[i])}
}

// between yields the first and the last spot on each segment between two distances, in order.
func (t *track) between(from, to float64) iter.Seq2[spot, spot] {
	return func(yield func(spot, spot) bool) {
		for i := t.segmentAt(from); yield(t.spotOn(i, from), t.spotOn(i, to)); i++ {
			if t.before[i+1] >= to {
				return
			}
		}
	}
}

func (s spot) position() r3.Vector { return s.At(s.t) }

// velocity returns the direction of travel in coordinates, even where the segment stands still.
func (s spot) velocity() r3.Vector {
	first, second := s.Derivatives(s.t)
	if first != (r3.Vector{}) {
		return first
	}
	arriving := s.t > 0 && (s.t == float64(s.NumSpans()) || s.t != math.Floor(s.t))
	if second != (r3.Vector{}) {
		return second.Mul(sign(arriving))
	}
	// A repeated point, or a stop of higher order. Look just beside it.
	const aside = 0x1p-40
	length := s.LengthTo(float64(s.NumSpans()))
	first, _ = s.Derivatives(s.ParamAt(s.LengthTo(s.t) + sign(arriving)*aside*length))
	return first
}

// heading returns the direction of travel seen from above, as a unit vector east and north. It is
// zero where the track is plumb.
func (t *track) heading(s spot) r2.Point {
	v := s.velocity()
	if t.ground != nil {
		state := t.ground.Moving(s.position(), v)
		v = r3.Vector{X: state.East, Y: state.North}
	}
	level := math.Sqrt(v.X*v.X + v.Y*v.Y)
	if !(level > roundoff*math.Abs(v.Z)) {
		return r2.Point{}
	}
	return r2.Point{X: v.X / level, Y: v.Y / level}
}

// rightOf turns a direction by a right angle, clockwise.
func rightOf(v r2.Point) r2.Point { return r2.Point{X: v.Y, Y: -v.X} }

// move returns p moved east and north by some lengths, along a geodesic on the ellipsoid.
func (t *track) move(p r3.Vector, by r2.Point) r3.Vector {
	if t.ground == nil {
		return r3.Vector{X: p.X + by.X, Y: p.Y + by.Y, Z: p.Z}
	}
	return moveOn(t.ground, p, by)
}

// step is the inverse of move.
func (t *track) step(from, to r3.Vector) r2.Point {
	if t.ground == nil {
		return r2.Point{X: to.X - from.X, Y: to.Y - from.Y}
	}
	return stepOn(t.ground, from, to)
}

// apart returns the distance between two points in space.
func (t *track) apart(a, b r3.Vector) float64 {
	return math.Hypot(t.step(a, b).Norm(), (b.Z-a.Z)/t.rise)
}

func moveOn(ground *globe.System, p r3.Vector, by r2.Point) r3.Vector {
	if by == (r2.Point{}) {
		return p
	}
	start := ground.Point(p)
	end, _ := ground.Direct(start, math.Atan2(by.X, by.Y)*(180/math.Pi), by.Norm())
	return ground.Near(ground.Position(end, p.Z), start.Lon)
}

func stepOn(ground *globe.System, from, to r3.Vector) r2.Point {
	way := ground.Inverse(ground.Point(from), ground.Point(to))
	east, north := deg.SinCos(way.StartAzimuth())
	return r2.Point{X: east, Y: north}.Mul(way.Length())
}
