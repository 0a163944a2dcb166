package planar

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
)

// Sliver says whether a face is really there.
type Sliver uint8

// The verdicts, from the most real to the least.
const (
	// Real is any face that the data plainly makes. Faces between stated straight edges always
	// are.
	Real Sliver = iota
	// Rounding is a face no wider than the tolerance, where a curved edge leaves a shared vertex
	// almost along its neighbour.
	Rounding
	// Noise is a face that this engine made: by chords or computed points, or by a bridge.
	Noise

	unjudged
)

// outline sums up the border of a face.
type outline struct {
	origin                       r2.Point
	area, perimeter              float64 // square metres and metres
	bridge                       float64 // the longest
	whole                        float64 // the length of all the edges that it has a part of
	straight, curved             int     // edges
	computed, chords, manyChains bool
	corners                      int // nodes where more than two halves meet
	atVertex                     bool
}

// Sliver judges a face, given a tolerance in metres that must be the same for the whole scene.
func (s *Scene) Sliver(f Face, tolerance float64) Sliver {
	if f == Outside || len(s.shapes) == 1 {
		return Real
	}
	if s.slivers[f] == unjudged {
		s.slivers[f] = s.judge(f, tolerance)
	}
	return s.slivers[f]
}

func (s *Scene) judge(f Face, tolerance float64) Sliver {
	o := s.outline(f)
	// A thin lens has two thirds of its length times its width as area.
	width := 3 * math.Abs(o.area) / o.perimeter
	if o.perimeter == 0 {
		width = 0
	}
	switch {
	case o.corners == 0 || s.Seam(f):
		return Real
	case o.computed && width <= s.view.resolution*s.view.metres.Y:
		return Noise
	case o.bridge > 0 && width <= 2*o.bridge && !o.manyChains && (o.computed || o.straight+o.curved <= 2 && 4*o.perimeter < o.whole):
		return Noise // the neighbours of a gap overshoot, and so cross near their ends
	case width <= tolerance && o.curved > 0 && o.straight <= 1 && (o.atVertex || o.corners == 1 || o.chords):
		return Rounding
	}
	return Real
}

// hairline reports whether a ring, written from a chain of the draft, follows a curve and is no
// wider than twice the resolution. Chords may take almost one resolution off its width, so the
// next scene could find it to be noise.
func (s *Scene) hairline(c *chain, ring curve.Path) bool {
	if s.soft == nil || !slices.ContainsFunc(s.next.edges[c.first:c.last], func(e edge) bool { return s.shapes[e.shape].kind == Chord }) {
		return false
	}
	width := 2 * s.view.resolution
	if s.view.turn != 0 {
		width *= s.view.metres.Y
	}
	return 3*math.Abs(curve.SignedArea(ring)) <= width*ring.Length()
}

func (s *Scene) outline(f Face) outline {
	sides := s.Sides(f)
	o := outline{origin: s.stop(sides[0]).at.xy}
	for _, h := range sides {
		from := s.stop(h)
		o.manyChains = o.manyChains || s.Chain(h) != s.Chain(sides[0])
		if len(s.Star(int(from.node))) > 2 {
			o.corners++
			o.atVertex = o.atVertex || from.at.kind == stated
		}
		if h.Forward() {
			s.walkHalf(&o, h, 1)
		} else {
			s.walkHalf(&o, s.Twin(h), -1)
		}
	}
	return o
}

// walkHalf adds the edges of a forward half to an outline.
func (s *Scene) walkHalf(o *outline, h Half, sense float64) {
	from, end := s.stop(h), s.stop(s.Twin(h))
	e, at := from.edge, from.at.xy
	for wrapped := s.Twin(h) < h+2; ; {
		if e == end.edge && !wrapped {
			if !end.vertex {
				s.leg(o, e, at, end.at.xy, sense)
			}
			return
		}
		s.leg(o, e, at, s.points[e+1], sense)
		next := s.vertex(e + 1)
		e, at, wrapped = next, s.points[next], wrapped && next > e
	}
}

// leg adds the part of an edge between two of its points.
func (s *Scene) leg(o *outline, e int32, from, to r2.Point, sense float64) {
	scale, chord := s.view.metres, to.Sub(from)
	area, length := from.Sub(o.origin).Cross(chord)/2, math.Hypot(chord.X*scale.X, chord.Y*scale.Y)
	form := s.shape(e)
	switch form.kind {
	case Straight:
		o.straight++
	case Bridge:
		o.bridge = max(o.bridge, length)
	case Chord:
		o.curved, o.chords = o.curved+1, true
	case Arc:
		o.curved++
		lens, stretch := s.lens(e, from, chord)
		area, length = area+lens, length*stretch
	}
	o.computed = o.computed || form.computed
	o.area += sense * area * scale.X * scale.Y
	o.perimeter += length
	o.whole += s.points[e+1].Sub(s.points[e]).Norm() * scale.Y
}

// lens returns the signed area between a part of an arc and its chord, and the ratio of their
// lengths.
func (s *Scene) lens(e int32, from, chord r2.Point) (area, stretch float64) {
	start, one := vertexAt(from), exact.Filter.Of(1)
	direction := s.direction(exact.Filter, &start, ray{e, true})
	var tangent r2.Point
	tangent.X, _ = exact.Quotient(direction.X, one)
	tangent.Y, _ = exact.Quotient(direction.Y, one)
	half := math.Atan2(tangent.Cross(chord), tangent.Dot(chord))
	sin, cos := math.Sincos(half)
	// Below this the series is good to six digits, and the closed form starts to lose them.
	const seriesLimit = 1e-3
	if math.Abs(sin) < seriesLimit && (cos > 0 || sin == 0) {
		return chord.Dot(chord) * half / 6, 1
	}
	return chord.Dot(chord) * (half - sin*cos) / (4 * sin * sin), half / sin
}
