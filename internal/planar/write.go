package planar

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Output says how chains become paths again.
type Output struct {
	Space primitive.Space
	// Ground, unless it is nil, gives a vertex without a height that of the area it lies in, or NaN.
	Ground func(r2.Point) float64
	// Height gives a height where nothing that a path is made of has one.
	Height func(r2.Point) float64
}

// leg is a stretch of the draft that becomes one edge, one arc or one part of another curve.
type leg struct {
	shape
	from, to r2.Point
}

// corner is where two legs meet. Unknown ordinates are NaN.
type corner struct {
	r3.Vector
	m float64
}

// write returns a chain of the draft as a path.
func (s *Scene) write(c *chain, out Output) (curve.Path, error) {
	if out.Space.Layout == primitive.XY && (len(s.shapes) == 1 || s.plain(c)) {
		return s.writePlain(c, out.Space)
	}
	legs := s.legs(c)
	corners := s.corners(legs, c.closed, out)
	w := writer{Output: out, view: &s.view}
	for i, l := range legs {
		w.add(l, corners[i], corners[i+1])
	}
	return w.path()
}

// legs puts together the edges that were one before they were sampled, and moves their ends to
// where the true curves meet.
func (s *Scene) legs(c *chain) []leg {
	var legs []leg
	for e := c.first; e < c.last; e++ {
		l := leg{s.shapes[s.next.edges[e].shape], s.next.points[e], s.next.points[e+1]}
		if n := len(legs) - 1; n >= 0 && l.source != nil {
			last := &legs[n]
			if last.source == l.source && last.kind == l.kind && last.t1 == l.t0 && (last.t1-last.t0)*(l.t1-l.t0) >= 0 &&
				(l.kind == Chord || l.kind == Straight && s.soft[l.from] && l.t0 != math.Trunc(l.t0)) {
				last.to, last.t1 = l.to, l.t1
				continue
			}
		}
		legs = append(legs, l)
	}
	for i := range legs {
		l := &legs[i]
		s.moveEnd(l, &l.from, &l.t0)
		s.moveEnd(l, &l.to, &l.t1)
	}
	return legs
}

func (s *Scene) moveEnd(l *leg, end *r2.Point, t *float64) {
	if p, ok := s.polished[*end]; ok {
		if *end = p; l.kind == Chord {
			*t = s.view.foot(track{l.source, *t}, p, 0, float64(l.source.NumSpans()))
		}
	}
}

func (v *view) corner(p r2.Point, source curve.Segment, t float64) corner {
	if v.pole != 0 {
		p = v.unproject(p)
	}
	c := corner{r3.Vector{X: p.X, Y: p.Y, Z: math.NaN()}, math.NaN()}
	if source != nil && source.Space().Layout.HasZ() {
		c.Z = source.At(t).Z
	}
	if source != nil && source.Space().Layout.HasM() {
		c.m = curve.MeasureAt(source, t)
	}
	return c
}

// corners returns the ends of the legs. Where two disagree about the height it is their mean,
// unless one of them cannot be moved.
func (s *Scene) corners(legs []leg, closed bool, out Output) []corner {
	n := len(legs)
	corners := make([]corner, n+1)
	for i := range corners {
		in, on := &legs[max(i-1, 0)], &legs[min(i, n-1)]
		if closed {
			in, on = &legs[(i+n-1)%n], &legs[i%n]
		}
		a, b := s.view.corner(in.to, in.source, in.t1), s.view.corner(on.from, on.source, on.t0)
		switch {
		case !closed && i == 0:
			a = b
		case !closed && i == n:
		case on.fixed():
			a.Z, a.m = mean(b.Z, b.Z), mean(a.m, b.m)
		case !in.fixed():
			a.Z, a.m = mean(a.Z, b.Z), mean(a.m, b.m)
		}
		if math.IsNaN(a.Z) && out.Ground != nil {
			a.Z = out.Ground(r2.Point{X: a.X, Y: a.Y})
		}
		corners[i] = a
	}
	if out.Space.Layout.HasZ() {
		fillHeights(corners, closed, out.Height)
	}
	return corners
}

// fixed reports whether a leg keeps its own ends, and has heights there.
func (l *leg) fixed() bool {
	return l.kind == Chord && !curve.StatedEnds(l.source) && l.source.Space().Layout.HasZ()
}

func mean(a, b float64) float64 {
	switch {
	case math.IsNaN(a):
		return b
	case math.IsNaN(b) || a == b:
		return a
	}
	return a/2 + b/2
}

// fillHeights interpolates unknown heights, by distance, between the known ones on either side.
func fillHeights(corners []corner, closed bool, otherwise func(r2.Point) float64) {
	n := len(corners)
	if closed {
		n--
	}
	apart := func(i int) float64 {
		a, b := corners[i%n], corners[(i+1)%n]
		return math.Hypot(b.X-a.X, b.Y-a.Y)
	}
	for i := range n {
		if math.IsNaN(corners[i].Z) || !math.IsNaN(corners[(i+1)%n].Z) {
			continue
		}
		end, total := i+1, apart(i)
		for ; math.IsNaN(corners[end%n].Z); end++ {
			total += apart(end)
		}
		for j, gone := i+1, 0.0; j < end && (closed || end < n); j++ {
			gone += apart(j - 1)
			corners[j%n].Z = corners[i].Z + (corners[end%n].Z-corners[i].Z)*gone/total
		}
	}
	for i := range corners {
		if c := &corners[i]; i == n {
			c.Z = corners[0].Z
		} else if math.IsNaN(c.Z) {
			c.Z = otherwise(r2.Point{X: c.X, Y: c.Y})
		}
	}
}

// Position returns a node as a point, with the mean height and measure of the chains there.
func (s *Scene) Position(node int, out Output) (*primitive.Point, error) {
	star := s.Star(node)
	at := s.Meeting(star[0]).At
	z, m := math.NaN(), math.NaN()
	for i := 0; i < len(star) && out.Space.Layout != primitive.XY; i++ {
		source, _, _ := s.source(s.ray(star[i]).edge)
		if i == 0 || s.Chain(star[i]) != s.Chain(star[0]) {
			c := s.view.corner(at, source, s.Meeting(star[i]).T)
			if z, m = mean(z, c.Z), mean(m, c.m); i > 0 {
				break
			}
		}
	}
	if math.IsNaN(z) && out.Space.Layout.HasZ() {
		z = out.Height(at)
	}
	position, err := primitive.NewSequence(out.Space, out.Space.Layout.Append(nil, r3.Vector{X: at.X, Y: at.Y, Z: z}, m))
	if err != nil {
		return nil, err
	}
	return primitive.NewPoint(position)
}
