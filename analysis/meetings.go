package analysis

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
)

// Place is a position on a path.
type Place struct {
	Segment int
	T       float64 // the parameter in that segment
}

// Junction is a point that two paths share as seen from above, and its place on each.
type Junction struct {
	At   r2.Point
	A, B Place
}

// Meeting is a point or a stretch that two paths share.
type Meeting struct {
	// From and To are the ends of a stretch, in the direction of the first path. For a point
	// they are equal.
	From, To Junction
	// Stretch tells a stretch from a point, even if the stretch is closed.
	Stretch bool
	// Crosses is set if the first path passes from one side of the second to the other. It is
	// not where they only touch, or where either ends.
	Crosses bool
}

// Meetings returns everything that two paths share, in order along the first. A point that a
// path passes twice is listed for each pass.
func Meetings(ctx context.Context, a, b curve.Path) ([]Meeting, error) {
	s := newStage()
	defer s.release()
	if err := s.set(ctx, a, b); err != nil || len(s.roles) < 2 {
		return nil, err
	}
	scene := &s.scene
	halves := slices.Collect(scene.Halves(0))
	if len(halves) > 0 {
		halves = append(halves, scene.Twin(halves[len(halves)-1]).Opposite()) // stands for the end
	}
	var meetings []Meeting
	for i, h := range halves {
		for _, other := range scene.Star(scene.Node(h)) {
			// Take each pass of b once, and only where it does not arrive together with a.
			if scene.Chain(other) != 1 || !other.Forward() && !scene.Ends(other) ||
				i > 0 && (s.together(h.Opposite(), other) || s.together(h.Opposite(), other.Opposite())) {
				continue
			}
			meetings = append(meetings, s.meeting(halves[i:], other))
		}
	}
	return append(meetings, s.dotMeetings()...), nil
}

// exists reports whether a half is one, and not the way out past the end of its chain.
func (s *stage) exists(h planar.Half) bool { return slices.Contains(s.scene.Star(s.scene.Node(h)), h) }

func (s *stage) together(g, h planar.Half) bool {
	return s.exists(g) && slices.Contains(s.scene.Bundle(g), h)
}

// meeting follows a, along its halves, and the pass of b for as long as they run together.
func (s *stage) meeting(halves []planar.Half, b planar.Half) Meeting {
	scene := &s.scene
	if s.together(halves[0], b.Opposite()) {
		b = b.Opposite()
	}
	m := Meeting{From: s.junction(halves[0], b)}
	entryA, entryB := halves[0].Opposite(), b.Opposite()
	i := 0
	for ; s.together(halves[i], b); i++ {
		m.Stretch = m.Stretch || !scene.Grazes(b)
		b = scene.Twin(b).Opposite()
		if node := scene.Node(b); !m.Stretch && scene.Contact(node) == node {
			m.From = s.junction(halves[i+1], b)
		}
	}
	if m.To = m.From; m.Stretch {
		m.To = s.junction(halves[i], b)
	}
	if s.exists(entryA) && s.exists(entryB) && s.exists(halves[i]) && s.exists(b) {
		m.Crosses = s.leftOf(entryB, halves[0]) != s.leftOf(b, halves[i])
	}
	return m
}

// leftOf reports whether h lies to the left of the pass that leaves their node along ahead.
func (s *stage) leftOf(h, ahead planar.Half) bool {
	star := s.scene.Star(s.scene.Node(h))
	turn := func(g planar.Half) int {
		return (slices.Index(star, g) - slices.Index(star, ahead) + len(star)) % len(star)
	}
	return turn(h) < turn(ahead.Opposite())
}

func (s *stage) junction(a, b planar.Half) Junction {
	first, second := s.pass(a), s.pass(b)
	return Junction{first.At, Place{first.Segment, first.T}, Place{second.Segment, second.T}}
}

func (s *stage) pass(h planar.Half) planar.Pass {
	if !s.exists(h) {
		h = h.Opposite()
	}
	return s.scene.Meeting(h)
}

// dotMeetings returns the meeting, if any, of a path that has no extent from above.
func (s *stage) dotMeetings() []Meeting {
	if len(s.dots) != 1 || s.dotSide(0, &s.dots[0]) == exterior || s.dotSide(1, &s.dots[0]) == exterior {
		return nil
	}
	d := &s.dots[0]
	start := s.roles[d.chain].path.Segment(0).Start()
	j := Junction{At: r2.Point{X: start.X, Y: start.Y}}
	j.A, j.B = placeOf(s.roles[0].path, j.At), placeOf(s.roles[1].path, j.At)
	return []Meeting{{From: j, To: j}}
}

// placeOf returns the place on a path that is nearest to a point as seen from above.
func placeOf(path curve.Path, p r2.Point) (place Place) {
	best := math.Inf(1)
	for i := range path.NumSegments() {
		if t, distance := closestFromAbove(path.Segment(i), p); distance < best {
			place, best = Place{i, t}, distance
		}
	}
	return place
}
