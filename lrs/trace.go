package lrs

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	// maxTracePoints stops a tolerance that is far too fine before it exhausts memory.
	maxTracePoints = 1 << 22
	// maxHalvings ends the search at a cusp, where the line leaps from one side to the other.
	maxHalvings = 40
	// trimReach is how many edges on each side of a corner are searched for their crossing.
	trimReach = 256
)

// A tracer draws the line between two places as a line string, from the start of the element
// towards its end.
type tracer struct {
	*liner
	from, to place
	breaks   []float64 // of the profile

	vertices []vertex
	heading  r2.Point // at the last vertex
	corner   int      // the vertex before an inside corner whose sides have not crossed yet, or 0
	err      error
}

// A vertex is in the coordinates of the track.
type vertex struct {
	r3.Vector
	m float64
}

func (l *liner) trace(a, b place) (curve.Path, error) {
	t := tracer{liner: l, from: a, to: b, breaks: l.options.Profile.breaks()}
	if b.distance < a.distance {
		t.from, t.to = b, a
	}
	i := l.track.segmentAt(t.from.distance)
	for first, last := range l.track.between(t.from.distance, t.to.distance) {
		t.segment(l.track.before[i], first, last.t)
		i++
	}
	if t.err != nil {
		return nil, t.err
	}
	if b.distance < a.distance {
		slices.Reverse(t.vertices)
	}
	var coords []float64
	for _, v := range t.vertices {
		coords = l.space.Layout.Append(coords, l.track.shaft.world(v.Vector), v.m)
	}
	points, err := primitive.NewSequence(l.space, coords)
	return curve.NewLineString(points), err
}

// A span is a smooth part of a segment, which starts at a distance.
type span struct {
	curve.Segment
	before float64
	end    float64 // the parameter
}

// segment traces from a spot to the parameter last, stopping wherever the line may have a corner.
func (t *tracer) segment(before float64, first spot, last float64) {
	for t0 := first.t; (t0 < last || len(t.vertices) == 0) && t.err == nil; {
		s := span{first.Segment, before, min(math.Floor(t0)+1, last)}
		next, _ := slices.BinarySearch(t.breaks, before+s.LengthTo(t0)+t.track.noise)
		if next < len(t.breaks) {
			if at := s.ParamAt(t.breaks[next] - before); at > t0 {
				s.end = min(s.end, at)
			}
		}
		if s.LengthTo(s.end) > s.LengthTo(t0) || len(t.vertices) == 0 && s.end == last {
			start, heading := t.sample(s, t0)
			t.turn(s, t0, start, heading)
			end, heading := t.sample(s, s.end)
			t.halve(s, t0, s.end, start, end, 0)
			t.heading = heading
		}
		t0 = s.end
	}
}

// placeAt interpolates the offsets.
func (t *tracer) placeAt(s span, param float64) place {
	a, b := t.from, t.to
	distance := s.before + s.LengthTo(param)
	u := min(max((distance-a.distance)/(b.distance-a.distance), 0), 1)
	return place{distance, a.right + u*(b.right-a.right), a.up + u*(b.up-a.up), a.vector.Add(b.vector.Sub(a.vector).Mul(u))}
}

func (t *tracer) sample(s span, param float64) (vertex, r2.Point) {
	on := spot{s.Segment, param}
	if param == s.end && param == math.Floor(param) && param > 0 {
		on.t = math.Nextafter(param, 0) // the heading of this span, not of the next
	}
	heading := t.track.heading(on)
	return t.vertexFacing(s, param, heading), heading
}

func (t *tracer) vertexFacing(s span, param float64, heading r2.Point) vertex {
	at := t.placeAt(s, param)
	p, err := t.pointFacing(s.At(param), heading, at)
	if at.right != 0 && heading == (r2.Point{}) {
		err = errPlumb(at.distance)
	}
	if err != nil {
		t.err = err
	}
	if ground := t.track.ground; ground != nil && len(t.vertices) > 0 {
		if _, plotted := s.Segment.(*curve.LineString); !plotted { // whose longitudes count as written
			p = ground.Near(p, t.vertices[len(t.vertices)-1].X*ground.Degrees)
		}
	}
	return vertex{p, curve.MeasureAt(s.Segment, param)}
}

// halve adds the vertices after a, up to b. An edge is taken if the line keeps within half the
// tolerance of it at three places; between those, an error that is a cubic adds under a tenth.
func (t *tracer) halve(s span, t0, t1 float64, a, b vertex, depth int) {
	for _, u := range [...]float64{0.5, 0.25, 0.75} {
		if t.err != nil || depth == maxHalvings {
			break
		}
		p, _ := t.sample(s, t0+u*(t1-t0))
		if t.track.apart(p.Vector, a.Add(b.Sub(a.Vector).Mul(u))) > t.tolerance/2 {
			middle, _ := t.sample(s, (t0+t1)/2)
			t.halve(s, t0, (t0+t1)/2, a, middle, depth+1)
			t.halve(s, (t0+t1)/2, t1, middle, b, depth+1)
			return
		}
	}
	t.add(b)
}

// turn joins the start of a span to the line so far.
func (t *tracer) turn(s span, param float64, start vertex, heading r2.Point) {
	n := len(t.vertices)
	if n > 0 && t.track.apart(t.vertices[n-1].Vector, start.Vector) <= t.tolerance/4 {
		return
	}
	right, angle := t.placeAt(s, param).right, math.Atan2(t.heading.Cross(heading), t.heading.Dot(heading))
	if math.Abs(angle) == math.Pi { // it turns back, so both sides are outside
		angle = math.Copysign(angle, right)
	}
	switch {
	case n == 0:
	case angle*right < 0:
		t.vertices, t.corner = append(t.vertices, start), n-1
		return
	case angle*right > 0:
		// A chord over the angle a lies r·a²/8 inside its arc, at most.
		steps := math.Ceil(math.Abs(angle) * math.Sqrt(math.Abs(right)/(4*t.tolerance)))
		for k := 1.0; k < steps && t.err == nil; k++ {
			sin, cos := math.Sincos(angle * k / steps)
			t.add(t.vertexFacing(s, param, t.heading.Mul(cos).Add(t.heading.Ortho().Mul(sin))))
		}
	}
	t.add(start)
}

// add appends a vertex. After an inside corner it cuts out the loop, once the two sides cross.
func (t *tracer) add(v vertex) {
	n := len(t.vertices)
	if n >= maxTracePoints {
		t.err = fmt.Errorf("%w: a tolerance of %v needs more than %d points", primitive.ErrParameter, t.tolerance, maxTracePoints)
		return
	}
	if n-t.corner > trimReach {
		t.corner = 0
	}
	for i := t.corner; i > max(t.corner-trimReach, 0); i-- {
		a := t.vertices[i-1]
		if u, ok := crossing(a.Vector, t.vertices[i].Vector, t.vertices[n-1].Vector, v.Vector); ok {
			t.vertices[i].Vector = a.Add(t.vertices[i].Sub(a.Vector).Mul(u))
			t.vertices, t.corner = t.vertices[:i+1], 0
			break
		}
	}
	t.vertices = append(t.vertices, v)
}

// crossing returns the fraction of the edge from a to b at which that from c to d crosses it, in plan.
func crossing(a, b, c, d r3.Vector) (u float64, ok bool) {
	ab, cd, ac := b.Sub(a), d.Sub(c), c.Sub(a)
	area := ab.Cross(cd).Z
	u, v := ac.Cross(cd).Z/area, ac.Cross(ab).Z/area
	return u, 0 < u && u <= 1 && 0 <= v && v < 1
}
