package lrs

import (
	"cmp"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Cut returns the element's own curve from one position to another, backwards if they are in
// that order. Arcs stay arcs and clothoids clothoids. Offsets and the profile play no part.
func (e *Element) Cut(from, to Position) (*curve.Curve, error) {
	a, fromErr := e.place(&from)
	b, toErr := e.place(&to)
	if err := cmp.Or(e.needCurve(), fromErr, toErr); err != nil {
		return nil, err
	}
	return e.track.cut(a.distance, b.distance)
}

func (t *track) cut(from, to float64) (*curve.Curve, error) {
	var parts []curve.Segment
	for first, last := range t.between(min(from, to), max(from, to)) {
		part, err := t.shaft.restore(first.Sub(first.t, last.t), t.path.Space())
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	c, err := curve.New(parts...)
	if err != nil || from <= to {
		return c, err
	}
	return curve.Reverse(c), nil
}

// Line returns the line through two positions or more that follows the element between them, as
// a fence or a lane does. Its offsets change evenly with the distance.
//
// Where they do not change, the line is exact: the element's own segments, or a [curve.Offset] of
// them. Elsewhere, along a profile, and with a vector offset on the ellipsoid, it is a line string
// within maxError, which is in the element's own unit. Either goes round the outside of a
// corner on an arc, and is cut short on the inside.
func (e *Element) Line(maxError float64, positions ...Position) (*curve.Curve, error) {
	if !(maxError > 0) {
		return nil, fmt.Errorf("%w: the greatest error is %v; it must be above zero", primitive.ErrParameter, maxError)
	}
	if len(positions) < 2 {
		return nil, fmt.Errorf("%w: a line needs 2 positions, but has %d", curve.ErrTooFewPoints, len(positions))
	}
	l := liner{Element: e, space: e.Space(), tolerance: maxError}
	places, err := l.plan(positions)
	if err != nil {
		return nil, err
	}
	if err := l.draw(places); err != nil {
		return nil, err
	}
	return curve.New(l.segments...)
}

// A liner draws one line along an element.
type liner struct {
	*Element
	space     primitive.Space // of the line
	tolerance float64

	segments []curve.Segment
	spans    int       // of those that follow the element
	end      r3.Vector // of the line so far
	stated   bool      // end is a control point, and must be met exactly
}

// plan returns the places of the positions, less those in the midst of a stretch at one offset.
func (l *liner) plan(positions []Position) ([]place, error) {
	places := make([]place, 0, len(positions))
	for i := range positions {
		at, err := l.fix(&positions[i])
		if err != nil {
			return nil, fmt.Errorf("position %d: %w", i+1, err)
		}
		if at.up != 0 || at.vector.Z != 0 {
			l.space.Layout |= primitive.XYZ
		}
		if n := len(places); n >= 2 {
			a, b := places[n-2], places[n-1]
			if a.level(b) && b.level(at) && (b.distance-a.distance)*(at.distance-b.distance) > 0 {
				places = places[:n-1]
			}
		}
		places = append(places, at)
	}
	return places, nil
}

// level reports whether two places have the same offsets.
func (p place) level(q place) bool {
	p.distance = q.distance
	return p == q
}

func (l *liner) draw(places []place) (err error) {
	l.stated = true
	if l.end, err = l.world(places[0]); err != nil {
		return err
	}
	for i := 1; i < len(places); i++ {
		a, b := places[i-1], places[i]
		if a.distance != b.distance {
			if err := l.follow(a, b); err != nil {
				return err
			}
			if i < len(places)-1 {
				continue
			}
		}
		p, err := l.world(b)
		if err == nil {
			err = l.bridge(p, true, i == len(places)-1 && len(l.segments) == 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *liner) world(at place) (r3.Vector, error) {
	p, err := l.point(l.track.spotAt(at.distance), at)
	return l.track.shaft.world(p), err
}

// bridge draws straight on to a point, unless the line is there already.
func (l *liner) bridge(to r3.Vector, stated, always bool) error {
	if !always && (to == l.end || (!stated || !l.stated) && l.apart(to, l.end) <= l.track.noise) {
		return nil
	}
	if ground := l.track.ground; ground != nil && ground.Near(to, l.end.X*ground.Degrees) == l.end && to != l.end {
		return nil // the same place, a turn away
	}
	points, err := mass.Project(l.space, l.end, to)
	l.segments, l.end, l.stated = append(l.segments, curve.NewLineString(points)), to, true
	return err
}

// apart returns the distance between two points of the line.
func (l *liner) apart(a, b r3.Vector) float64 {
	return l.track.apart(l.track.shaft.local(a), l.track.shaft.local(b))
}

// follow adds the stretch between two places at different distances.
func (l *liner) follow(a, b place) error {
	part, err := l.stretch(a, b)
	if err != nil {
		return err
	}
	first, last := part.Segment(0), part.Segment(part.NumSegments()-1)
	if err := l.bridge(first.Start(), curve.StatedEnds(first), false); err != nil {
		return err
	}
	for i := range part.NumSegments() {
		l.segments, l.spans = append(l.segments, part.Segment(i)), l.spans+part.Segment(i).NumSpans()
	}
	// A few positions that go to and fro on a long element must not exhaust memory.
	const maxPasses = 8
	if limit := maxTracePoints + maxPasses*l.track.spans; l.spans > limit {
		return fmt.Errorf("%w: the line has more than the limit of %d spans", primitive.ErrParameter, limit)
	}
	l.end, l.stated = last.End(), curve.StatedEnds(last)
	return nil
}

func (l *liner) stretch(a, b place) (curve.Path, error) {
	t := l.track
	plain := a == place{distance: a.distance}
	bent := t.shaft != nil && !plain || t.ground != nil && (a.vector.X != 0 || a.vector.Y != 0) // no shift in the coordinates
	if !a.level(b) || l.space != t.path.Space() || bent {
		return l.trace(a, b)
	}
	cut, err := t.cut(a.distance, b.distance)
	if err != nil || plain {
		return cut, err
	}
	if edge, ok := cut.Segment(0).(*curve.LineString); ok && edge.NumSpans() == 1 && cut.NumSegments() == 1 && t.ground == nil {
		return l.trace(a, b) // which is exact here, and of a kind that every format holds
	}
	if a.right != 0 {
		offset, err := curve.NewOffset(cut, a.right*sign(a.distance < b.distance), r3.Vector{})
		if err != nil { // too near a pole, or plumb, which the trace will say
			return l.trace(a, b)
		}
		if cut, err = curve.New(offset); err != nil {
			return nil, err
		}
	}
	return shifted(cut, r3.Vector{X: a.vector.X, Y: a.vector.Y, Z: (a.vector.Z + a.up) * t.rise})
}

func shifted(c *curve.Curve, by r3.Vector) (_ *curve.Curve, err error) {
	if by == (r3.Vector{}) {
		return c, nil
	}
	parts := make([]curve.Segment, c.NumSegments())
	for i := range parts {
		if parts[i], err = c.Segment(i).Transform(primitive.Translation(by)); err != nil {
			return nil, err
		}
	}
	return curve.New(parts...)
}
